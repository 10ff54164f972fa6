package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/present/record"
)

// TestFieldFiles solves small files in the shapes that users bring. Each has its right
// value, or another outcome that is also right: a stop or a notice that mentions a text.
func TestFieldFiles(t *testing.T) {
	solveExpected(t, filepath.Join("testdata", "field"))
}

// TestReadingFiles does the same for files that tempt a reader to solve another problem.
func TestReadingFiles(t *testing.T) {
	solveExpected(t, filepath.Join("testdata", "reading"))
}

func solveExpected(t *testing.T, dir string) {
	t.Helper()
	list, err := os.ReadFile(filepath.Join(dir, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	_, cases, _ := strings.Cut(string(list), "\n")
	for line := range strings.Lines(cases) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		file, flags, value := fields[0], shellWords(fields[1]), fields[2]
		outcome, text, _ := strings.Cut(fields[3], ":")
		t.Run(file, func(t *testing.T) {
			r := run(t, append([]string{"solve", filepath.Join(dir, file), "--json"}, flags...)...)
			if outcome == "stop" && r.code == 1 && strings.Contains(strings.ReplaceAll(r.stderr+r.stdout, file, ""), text) {
				return
			}
			result := decodeLines[record.Header](t, r.exits(0).stdout)[0]
			noticed := outcome == "notice" && strings.Contains(strings.Join(result.Notices, "\n"), text)
			if string(result.Value) != value && !noticed {
				t.Errorf("value %s with the notices %q; want %q or %q", result.Value, result.Notices, value, fields[3])
			}
		})
	}
}

func shellWords(line string) []string {
	words := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i := range words {
		words[i] = strings.Trim(words[i], "'")
	}
	return words
}
