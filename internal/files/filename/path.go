// Package filename tells whether two paths lead to one file.
package filename

import "path/filepath"

// Resolve returns a path from the root, through no link. What does not exist is
// taken as it is spelt.
func Resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

// Key returns what all paths to one file, seen from the working folder, have in common.
func Key(path string) string {
	if id := fileID(path); id != "" {
		return id
	}
	return Resolve(path)
}
