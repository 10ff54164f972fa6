package cli

import (
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// The files in testdata/released were written by the two releases. Never write them afresh.
func TestReleasedResultsKeepTheirReading(t *testing.T) {
	first, second := readFile(t, "testdata/released/first.jsonl"), readFile(t, "testdata/released/second.jsonl")
	t.Chdir("testdata/reading")
	run(t, "verify", "story-points.csv", "numbered-rows.xlsx", tempFile(t, "results", first)).exits(exitDone).
		prints("value 60", "today these rows are left out: 2,6", "2 results")
	run(t, "verify", "story-points.csv", "rule-moves-weight.csv", "merged-category.xlsx", "group-spelling.csv", "custom-field.csv", tempFile(t, "results", second)).
		exits(exitDone).prints("value 42", "items too: 4,6,8", `today the weight is "Cost", not "Estimate (days)"`, "breaks the rule", "today's reader stops", "5 results")
	run(t, "verify", "story-points.csv", tempFile(t, "results", strings.Replace(second, `"value":42`, `"value":43`, 1))).exits(exitFailed).prints("total value 43")

	for stored, want := range map[string]string{first: "60", second: "42"} {
		line, _, _ := strings.Cut(stored, "\n")
		results := tempFile(t, "results", line+"\n")
		resume := []string{"solve", "story-points.csv", "--capacity", "30", "--json", "--output", results, "--resume"}
		if r := run(t, resume...).exits(exitDone).says("1 from an earlier run"); strings.Contains(r.stderr, "--reread") != (want == "42") {
			t.Errorf("with %s stored, it says %s", want, r.stderr)
		}
		wantValues(t, readFile(t, results), want)
		run(t, append(resume, "--reread")...).exits(exitDone)
		wantValues(t, readFile(t, results), "60")
	}
}

// A later release may guess otherwise. That is played here by a result whose flags are taken away.
func TestAResultRecordsItsReading(t *testing.T) {
	input := tempFile(t, "in.csv", "name,cost,hours,value\na,1,5,3\nb,2,1,4\nc,3,1,5\n")
	result := run(t, "solve", input, "--capacity", "5", "--weight", "3", "--skip-rows", "3", "--json").exits(exitDone).
		prints(`"reading":{"separator":",","header_row":1,"name":"name","weight":"hours","value":"value","skip_rows":"3"}`).stdout
	guessed := regexp.MustCompile(`"flags":\{.*?\}`).ReplaceAllString(result, `"flags":{"capacity":"5"}`)
	runWith(t.Context(), t, guessed, "verify", input, "-").exits(exitDone).prints("value 5", "checked as it was read then")
}

func TestAVerdictStatesItsScope(t *testing.T) {
	input := tempFile(t, "in.csv", "name,cost,value\nNorth,,\nGym,517,41\nPaint,322,33\nBoiler,839,74\nLift,700,65\nPond,9,1\n")
	flags := []string{input, "--capacity", "850", "--exclude", "Gym", "--exclude", "Lift", "--include", "Pond"}
	const doubt, scope = `But check row 5 ("Boiler"): it is chosen`, "Scope: 1 row left out, 2 items excluded, 1 item pinned."
	run(t, append([]string{"solve"}, flags...)...).exits(exitDone).prints("worth more.\n"+doubt, scope)
	run(t, append([]string{"explain"}, flags...)...).exits(exitDone).prints(doubt, scope)
	run(t, append([]string{"report", "--output", "-"}, flags...)...).exits(exitDone).
		prints("But check row 5", scope, "--capacity 850 --include Pond --exclude Gym", fmt.Sprintf("%x", sha256.Sum256([]byte(readFile(t, input)))), runtime.Version())
	result := run(t, append([]string{"solve", "--json", "--rule", "count <= 4"}, flags...)...).exits(exitDone).prints(`"doubtful":[3]`).stdout
	runWith(t.Context(), t, result, "verify", input, "-").exits(exitDone).prints(`pinned: "Pond"`, `excluded: "Gym", "Lift"`, `rules: "count <= 4"`)
	if out := run(t, "solve", input, "--capacity", "400").exits(exitDone).stdout; strings.Contains(out, "But check") {
		t.Errorf("warns of a row that is not chosen: %s", out)
	}
	run(t, "solve", tempFile(t, "none.csv", "name,cost,value\n"), "--rule", "count >= 1").exits(exitFailed).says("no items")
}

func TestVerifyScoresAPlan(t *testing.T) {
	input := tempFile(t, "in.csv", "Works\nname;cost;value\nRoof;10;1\nShed;20;3\nShed;25;5\nPool;40;9\nTotal;95;18\n")
	score := func(plan string, flags ...string) ran {
		return run(t, append([]string{"verify", input, tempFile(t, "plan.csv", plan), "--capacity", "50"}, flags...)...)
	}
	score("name,chosen\nroof,x\nShed,\nShed,yes\n").exits(exitDone).prints("value 6, weight 35", "The optimum is 10, which is better by 4.")
	score("chosen\titem\n1\tPool\n1\tRoof\n", "--json").exits(exitDone).prints(`"valid":true`, `"best_value":10,"loss":0`)
	score("name,cost,value,chosen\nRoof,10,1,0\nShed,20,3,1\nShed,25,5,0\nPool,40,9,1\nTotal,95,18,2\n").exits(exitFailed).prints("FAILED", "over the capacity", "optimum is 10")
	score("name,chosen\nRoof,1\nPool,1\n", "--rule", "count <= 1").exits(exitFailed).prints(`breaks the rule "count <= 1"`, "optimum is 9")
	score("name,chosen\nRoof,2\n").exits(exitFailed).prints("the input offers 1")
	score("name,chosen\nRooof,1\n").exits(exitFailed).says("row 2", `the nearest is "Roof"`)
	score("name,chosen\nRoof,maybe\n").exits(exitFailed).says("row 2", `"maybe"`)
	for _, name := range []string{"plan.csv", "plan.xlsx"} {
		plan := filepath.Join(t.TempDir(), name)
		run(t, "solve", input, "--capacity", "50", "--output", plan).exits(exitDone)
		run(t, "verify", input, plan, "--capacity", "50").exits(exitDone).prints("this plan is optimal")
		run(t, "verify", plan, "--capacity", "65").exits(exitDone).prints("The optimum is 14, which is better by 4.")
	}
	run(t, "verify", input).exits(exitUsage)
}

// stalled is an input that is slower than the time limit and its grace.
type stalled struct{ io.Reader }

func (s stalled) Read(p []byte) (int, error) {
	time.Sleep(200 * time.Millisecond)
	return s.Reader.Read(p)
}

func TestTheTimeLimitCoversReadingWithRules(t *testing.T) {
	v, err := option.List{{"rule", "count <= 1"}, {"time-limit", "1ms"}}.Parse("solve", option.Input|option.Limits)
	if err != nil {
		t.Fatal(err)
	}
	_, err = study.Read(stalled{strings.NewReader("name,value\na,1\n")}, "slow", v)
	if h := (&record.Result{Err: err}).Header(); h.Status != "time_limit" || h.Error != "" {
		t.Errorf("got %+v", h)
	}
}
