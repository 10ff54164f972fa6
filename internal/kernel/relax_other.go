//go:build !amd64 || purego

package kernel

import "github.com/paretopack/paretopack/internal/knap"

func packBlocks(Level, *Survey, []knap.Item, []Packed) int { return 0 }

func partitionBlocks(Level, *Sides, []Packed, Price, []Packed) int { return 0 }

func classifyBlocks(Level, *knap.Item, []knap.Item, Price, int64, []uint64, []uint64) int { return 0 }
