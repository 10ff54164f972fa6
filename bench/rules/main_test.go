package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/testkit"
)

// The benchmark fails if two columns disagree, so this also checks package rules against CBC.
func TestDrawnProblemsAgreeWithCBC(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		testkit.Missing(t, "CBC is not installed")
	}
	var out strings.Builder
	args := []string{"--draw", "1", "--seed", "1", "--match", "squads|portfolios|prerequisites|unlimited", "--peer", "cbc", "--time-limit", "5s"}
	if err := run(t.Context(), args, &out); err != nil || !strings.Contains(out.String(), "| all | 4 |") {
		t.Fatalf("%v\n%s", err, &out)
	}
}

func TestQuestionsAgreeWithSeparateSolves(t *testing.T) {
	for question := range questions {
		var out strings.Builder
		args := []string{"--draw", "1", "--seed", "1", "--match", "squads", "--question", question}
		if err := run(t.Context(), args, &out); err != nil || !strings.Contains(out.String(), "| squads | 1 |") {
			t.Errorf("%s: %v\n%s", question, err, &out)
		}
	}
}

func TestAWrongOptimumIsAnError(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"a.csv":    "name,weight,value\nA,1,5\nB,1,4\n",
		"list.tsv": "file\tflags\toptimum\na.csv\t--capacity 2 --rule 'count <= 1'\t9\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	err := run(t.Context(), []string{filepath.Join(folder, "list.tsv")}, new(strings.Builder))
	if err == nil || !strings.Contains(err.Error(), "gives 5, not 9") {
		t.Errorf("got the error %v", err)
	}
}
