//go:build unix

package filename

import (
	"fmt"
	"syscall"
)

// fileID returns a file's device and inode, which its hard links share too, or "".
func fileID(path string) string {
	var info syscall.Stat_t
	if syscall.Stat(path, &info) != nil || info.Ino == 0 {
		return ""
	}
	return fmt.Sprintf("%d:%d", info.Dev, info.Ino)
}
