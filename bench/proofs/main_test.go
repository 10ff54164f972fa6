package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/testkit"
)

// The planning set has every kind of rule, and a problem without a plan.
func TestPublicProblemsHaveProofs(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	data, command := testkit.Shared(t, "data"), filepath.Join(t.TempDir(), "paretopack.exe")
	if said, err := exec.CommandContext(t.Context(), "go", "build", "-o", command, "../../cmd/paretopack").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	var table strings.Builder
	err := run([]string{"--data", data, "--command", command, "--time-limit", "5m", "--match", `planning/(nfl|portfolio_40|shopping_30\.)|classic/.*_50_s000`}, &table)
	if err != nil || !strings.Contains(table.String(), "| 5 of 5 |") || !strings.Contains(table.String(), "| 13 of 13 |") {
		t.Errorf("%v\n%s", err, table.String())
	}
}
