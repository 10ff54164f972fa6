// Package batch runs many instances: it lists the files and shares them out
// among machines, shares out one machine's threads and memory, puts the results
// in input order, and keeps them in a file that survives a crash.
package batch

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/files/filename"
)

// File is one input.
type File struct {
	Path string
	Size int64 // in bytes; a guess for a compressed file

	// The file's instances belong to this run from first on, at every stride.
	first, stride int
}

// Holds reports whether the file's instance i, from 0, is in this run's shard.
func (f File) Holds(i int) bool { return f.stride == 0 || i%f.stride == f.first }

// List returns the files at paths, in order. A folder stands for the files in it
// and below it, by name, but for hidden ones. A path that cannot be read is
// listed too, so that it gets an error in its turn.
func List(paths []string) []File {
	var files []File
	for _, path := range paths {
		files = appendFiles(files, path, nil)
	}
	return files
}

// Distinct returns each file once, by the first of its paths, and leaves out the
// file at except.
func Distinct(files []File, except string) []File {
	seen := map[string]bool{filename.Key(except): true}
	return slices.DeleteFunc(files, func(f File) bool {
		key := filename.Key(f.Path)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// appendFiles follows links, but not back to one of the folders above path.
func appendFiles(files []File, path string, above []os.FileInfo) []File {
	info, err := os.Stat(path)
	switch {
	case err != nil || path == "-":
		return append(files, File{Path: path})
	case info.Mode().IsRegular() || !info.IsDir() && above == nil:
		return append(files, File{Path: path, Size: info.Size() * packing(path)})
	case !info.IsDir() || slices.ContainsFunc(above, func(a os.FileInfo) bool { return os.SameFile(a, info) }):
		return files
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return append(files, File{Path: path})
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			files = appendFiles(files, filepath.Join(path, entry.Name()), append(above, info))
		}
	}
	return files
}

// packing guesses how many bytes of text one byte of a file holds.
func packing(path string) int64 {
	if ending := strings.ToLower(filepath.Ext(path)); ending == ".gz" || ending == ".xlsx" {
		return 8
	}
	return 1
}

// Shard returns share k of n, for k from 1, in the order of files. The files are
// dealt out in the order of their paths' bytes, which no locale changes. With
// fewer files than shares, the instances in each are dealt out.
func Shard(files []File, k, n int) []File {
	byPath := make([]int, len(files))
	for i := range byPath {
		byPath[i] = i
	}
	slices.SortStableFunc(byPath, func(i, j int) int {
		return cmp.Compare(filepath.ToSlash(files[i].Path), filepath.ToSlash(files[j].Path))
	})
	share := slices.Clone(files)
	for rank, i := range byPath {
		share[i].first = ((k-1-rank)%n + n) % n
		if len(files) < n {
			share[i].stride = n
		}
	}
	return slices.DeleteFunc(share, func(f File) bool { return f.stride == 0 && f.first > 0 })
}
