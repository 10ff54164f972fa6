//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/testkit"
)

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	prompt       = regexp.MustCompile(`(?m)^\$ `)
	commandLine  = regexp.MustCompile(`^(?:.*\\\n)*.*\n`)
	runnable     = regexp.MustCompile(`^(paretopack|cat|head|tail|cut|echo|printf) `)

	// Times vary: a JSON field, and the column of a batch's table.
	times = regexp.MustCompile(`(?m)("seconds":)[\d.]+|^(\w+ +[\d.]+ +[\d.]+) +\d+\.\d{3}\b`)
)

// TestDocs runs the commands in the console blocks of each page, in order, in a
// folder that has the examples. The lines after a command are both of its
// streams, where "..." stands for any lines, or for any text within a line.
func TestDocs(t *testing.T) {
	root := testkit.Root(t)
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	top, _ := filepath.Glob(filepath.Join(root, "*.md"))
	commands := 0
	for _, page := range append(top, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			d := newDesk(t)
			text, err := os.ReadFile(page)
			d.must(err)
			d.must(os.CopyFS(d.path("examples"), os.DirFS(filepath.Join(root, "examples"))))
			d.must(os.Symlink(filepath.Join(root, "..", "shared"), d.path("../shared")))
			for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
				for _, shown := range prompt.Split(block[1], -1)[1:] {
					commands += d.checkShown(shown)
				}
			}
		})
	}
	if commands == 0 {
		t.Error("found no command in the docs")
	}
}

// checkShown takes a command with its output, and returns 1 if it ran it.
func (d *desk) checkShown(shown string) int {
	command := commandLine.FindString(shown)
	want := shown[len(command):]
	command = strings.ReplaceAll(command, "go run ./cmd/paretopack", "paretopack")
	if !runnable.MatchString(command) {
		return 0
	}
	if strings.Contains(command, "../shared") {
		testkit.Shared(d.t, "data")
	}
	got, code := d.try(command)
	if !outputPattern(want).MatchString(timeless(got)) || code != 0 && strings.Trim(want, ".\n") == "" {
		d.t.Errorf("$ %sexits with %d and prints\n%s\nbut the page shows\n%s", command, code, got, want)
	}
	return 1
}

func timeless(output string) string {
	return strings.TrimRight(times.ReplaceAllString(output, "$1$2"), "\n") + "\n"
}

func outputPattern(shown string) *regexp.Regexp {
	var pattern strings.Builder
	for line := range strings.Lines(timeless(shown)) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`))
		}
	}
	return regexp.MustCompile("^" + pattern.String() + "$")
}
