// Package kernel holds the solver's vector loops. Each has a portable twin that
// is always compiled and gives the same result, bit for bit, so that no answer
// depends on the CPU. The purego build tag leaves the assembly out.
//
// The assembly is written by the generator in gen, a module of its own.
package kernel

import "github.com/paretopack/paretopack/internal/base/knapsack"

//go:generate go -C gen run . -out ../relax_amd64.s -stubs ../relax_stubs_amd64.go -pkg kernel relax
//go:generate go -C gen run . -out ../core_amd64.s -stubs ../core_stubs_amd64.go -pkg kernel core
//go:generate go -C gen run . -out ../hull_amd64.s -stubs ../hull_stubs_amd64.go -pkg kernel hull
//go:generate go -C gen run . -out ../dense_amd64.s -stubs ../dense_stubs_amd64.go -pkg kernel dense

// Level is an instruction set. A CPU that has one has all those before it.
type Level int

// The instruction sets.
const (
	Portable Level = iota
	AVX2
	AVX512
)

// Best returns the highest level that this CPU and this build have.
func Best() Level { return best }

// For returns the level that a run may use.
func For(run *knapsack.Run) Level {
	if run.Uses(knapsack.Kernels) {
		return best
	}
	return Portable
}
