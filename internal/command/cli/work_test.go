package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The files under testdata/work stand for what releases have saved. They must never change.
func TestEveryCommandOpensSavedWork(t *testing.T) {
	const solved, packed = "testdata/work/solve-1.paretopack.json", "testdata/work/pack-1.paretopack.json"
	content, err := os.ReadFile(solved)
	if err != nil {
		t.Fatal(err)
	}
	result := filepath.Join(t.TempDir(), "result.jsonl")
	for _, c := range []struct {
		line, stdin, want string
		code              int
	}{
		{"solve " + solved + " --json", "", `"value":46,`, 0},
		{"solve - --json", string(content), `"value":46,`, 0},
		{"solve " + solved + " --json --capacity 6", "", `"value":30,`, 0},
		{"solve " + solved + " --json --include Gate", "", `"value":70,`, 0},
		{"solve " + solved + " --json --cell 3:3=1", "", `"value":30,`, 0},
		{"explain " + solved + " --json", "", `"value":46,`, 0},
		{"top " + solved + " --json", "", `"rank":2,"value":30,`, 0},
		{"curve " + solved + " --json", "", `{"capacity":10,"value":46}`, 0},
		{"layers " + solved + " --json", "", `"layers"`, 0},
		{"subsets " + solved + " --json", "", `"value":46`, 0},
		{"convert " + solved + " --to csv", "", "Lift,5,25", 0},
		{"report " + solved + " --output " + result + ".html", "", "", 0},
		{"solve " + solved + " --json --output " + result, "", "", 0},
		{"verify " + solved + " " + result, "", "", 0},
		{"pack " + packed + " --json", "", `"value":16,`, 0},
		{"pack " + packed + " --json --rule count<=3", "", `"value":22,`, 0},
		{"pack " + packed + " --json --output " + result + "2", "", "", 0},
		{"verify " + packed + " " + result + "2", "", "", 0},
		{"solve " + packed, "", "open it with paretopack pack", 1},
		{"solve " + solved + " --cell 9:1=x", "", "no cell in row 9", 1},
		{"solve -", `{"paretopack_work": 2, "table": 5}`, "version 2", 1},
		{"solve -", string(content[:100]), "damaged", 1},
		{"solve -", strings.Replace(string(content), "weight", "output", 1), `"output"`, 1},
	} {
		var output strings.Builder
		if code := Run(t.Context(), strings.Fields(c.line), strings.NewReader(c.stdin), &output, &output); code != c.code || !strings.Contains(output.String(), c.want) {
			t.Errorf("%s exits with %d and prints\n%s\nwant %d and %s", c.line, code, &output, c.code, c.want)
		}
	}
}
