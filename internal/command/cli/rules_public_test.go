package cli

import (
	"flag"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/testkit"
)

var allRules = flag.Bool("all-rules", false, "solve every public problem with rules, not only the quick ones")

// fields splits a command line at the spaces outside single quotes.
func fields(line string) (args []string) {
	for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1) {
		args = append(args, strings.Trim(word, "'"))
	}
	return args
}

func TestPublicProblemsWithRules(t *testing.T) {
	const quickSeconds = 0.3 // for CBC
	list := testkit.Shared(t, "data/rules/expected.tsv")
	for _, line := range strings.Split(strings.TrimSuffix(readFile(t, list), "\n"), "\n")[1:] {
		cells := strings.Split(line, "\t")
		file, flags, want := cells[0], fields(cells[1]), cells[2]
		seconds, err := strconv.ParseFloat(cells[4], 64)
		if quick := err == nil && seconds <= quickSeconds || strings.HasPrefix(file, "pabulib") || strings.Contains(cells[1], "--exact"); !quick && !*allRules {
			continue
		}
		t.Run(file, func(t *testing.T) {
			t.Chdir(filepath.Join(filepath.Dir(list), filepath.Dir(file)))
			name, code := filepath.Base(file), exitDone
			if want == "infeasible" {
				code = exitInfeasible
			}
			result := run(t, append([]string{"solve", name, "--json"}, flags...)...).exits(code).stdout
			wantValues(t, result, want)
			runWith(t.Context(), t, result, "verify", name, "-").exits(exitDone)

			converted := run(t, append([]string{"convert", name, "--to", "json"}, flags...)...).exits(exitDone).stdout
			wantValues(t, runWith(t.Context(), t, converted, "solve", "-", "--json").exits(code).stdout, want)
		})
	}
}

func TestPublicORLibraryFile(t *testing.T) {
	path := testkit.Shared(t, "data/rules/orlib/mknap1.txt")
	if got := values(solveJSON(t, exitDone, path)); got != "3800 8706.1 4015 6120 12400 10618 16537" {
		t.Errorf("the optima are %s", got)
	}
}

// The release solved such a file for its whole budget alone, and its results must still open.
func TestPublicCategoryBudgets(t *testing.T) {
	path := testkit.Shared(t, "data/rules/pabulib/Netherlands_Amsterdam_166.pb")
	plain := run(t, "solve", path, "--json", "--method", "layers").exits(exitDone).says("not budget_per_category").stdout
	if r := decodeLines[record.Record](t, plain)[0]; r.Schema != 1 || r.Value != "4096" {
		t.Errorf("the plain problem has schema %d and value %s", r.Schema, r.Value)
	}
	run(t, "layers", path).exits(exitDone).says("not budget_per_category")
	released := strings.Replace(plain, `,"flags":{"method":"layers"}`, "", 1)
	results := tempFile(t, "results", released)
	run(t, "verify", path, results).exits(exitDone).says("whole budget alone")
	run(t, "solve", path, "--json", "--output", results, "--resume").exits(exitDone).says("--reread")
	wantValues(t, readFile(t, results), "4096")
	run(t, "solve", path, "--json", "--output", results, "--resume", "--reread").exits(exitDone)
	wantValues(t, readFile(t, results), "3802")
}
