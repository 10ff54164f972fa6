package main

import (
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// set is some problems with the limits within which their proofs should be written.
type set struct {
	name    string
	folders []string // under the data folder
	time    time.Duration
	bytes   int64
	sampled bool
}

var sets = []set{
	{"tables, planning, language", []string{"formats/tables", "formats/pabulib", "rules/planning", "rules/pabulib", "language"}, 5 * time.Second, 1e9, false},
	{"classic", []string{"bench/classic"}, 10 * time.Second, 1e8, true},
	{"lifelike", []string{"bench/lifelike"}, 30 * time.Second, 1e9, true},
	{"budgets", []string{"rules/budgets"}, 30 * time.Second, 1e9, true},
}

// problem is a file and the flags of solve, which are meant for the file's own folder.
type problem struct {
	path  string
	flags []string
}

var word = regexp.MustCompile(`'[^']*'|\S+`)

// problems lists a folder's rows of the nearest expected.tsv, or else its files.
func problems(data, folder string) (all []problem, err error) {
	top, _, _ := strings.Cut(folder, "/")
	list, err := os.ReadFile(filepath.Join(data, top, "expected.tsv"))
	if os.IsNotExist(err) {
		files, err := os.ReadDir(filepath.Join(data, folder))
		for _, file := range files {
			all = append(all, problem{path: filepath.Join(data, folder, file.Name())})
		}
		return all, err
	}
	for _, row := range strings.Split(string(list), "\n")[1:] {
		cells := strings.Split(row, "\t")
		if len(cells) < 2 || path.Dir(path.Join(top, cells[0])) != folder {
			continue
		}
		flags := word.FindAllString(cells[1], -1)
		for i := range flags {
			flags[i] = strings.Trim(flags[i], "'")
		}
		all = append(all, problem{filepath.Join(data, top, cells[0]), flags})
	}
	return all, err
}

// draw returns the set's problems that the options pick, and how many it has.
func (o *options) draw(s set) (picked []problem, total int, err error) {
	for _, folder := range s.folders {
		more, err := problems(o.data, folder)
		if err != nil {
			return nil, 0, err
		}
		picked = append(picked, more...)
	}
	total = len(picked)
	picked = slices.DeleteFunc(picked, func(p problem) bool { return !o.match.MatchString(filepath.ToSlash(p.path)) })
	if s.sampled {
		random := rand.New(rand.NewPCG(o.seed, 0)) //nolint:gosec // a repeatable sample
		random.Shuffle(len(picked), func(i, j int) { picked[i], picked[j] = picked[j], picked[i] })
		picked = picked[:min(len(picked), (len(picked)*o.sample+99)/100)]
	}
	return picked, total, nil
}
