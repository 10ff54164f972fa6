package cli

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/testkit"
)

// solveAndVerify returns the results of a folder, all proved and verified.
func solveAndVerify(t *testing.T, dir string) []record.Header {
	t.Helper()
	lines := run(t, "solve", dir, "--json").exits(0).stdout
	runWith(t.Context(), t, lines, "verify", dir, "-").exits(0)
	return decodeLines[record.Header](t, lines)
}

// wantOptima compares results with matches that each hold a name and its optimum.
func wantOptima(t *testing.T, results []record.Header, matches [][]string) {
	t.Helper()
	got := map[string]string{}
	for _, r := range results {
		got[filepath.Base(r.Instance)] = string(r.Value)
	}
	if len(matches) != len(results) {
		t.Errorf("%d results for %d known optima", len(results), len(matches))
	}
	for _, m := range matches {
		if got[m[1]] != m[2] {
			t.Errorf("%s: value %s, want %s", m[1], got[m[1]], m[2])
		}
	}
}

func TestSolvePublicBenchmarks(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds")
	}
	reference := readFile(t, testkit.Shared(t, "data/bench/reference.tsv"))
	for _, suite := range []string{"classic", "hard"} {
		optima := regexp.MustCompile(`(?m)^`+suite+`\t(\S+)\t(\d+)`).FindAllStringSubmatch(reference, -1)
		wantOptima(t, solveAndVerify(t, testkit.Shared(t, "data/bench/"+suite)), optima)
	}
}

func TestSolvePisingerBlocks(t *testing.T) {
	dir := testkit.Shared(t, "data/formats/pisinger")
	files, _ := filepath.Glob(filepath.Join(dir, "*"))
	stated := regexp.MustCompile(`(knapPI\S+)\s+n \d+\s+c \d+\s+z (\d+)`)
	var optima [][]string
	for _, file := range files {
		optima = append(optima, stated.FindAllStringSubmatch(readFile(t, file), -1)...)
	}
	wantOptima(t, solveAndVerify(t, dir), optima)
}
