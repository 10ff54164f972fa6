package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// The examples with rules, and their flags.
const (
	squad    = "players.csv --capacity 50 --rules squad.rules"
	roadmap  = "roadmap.csv --capacity 400000 --rule 'hours <= 1000' --needs 'depends on' --conflicts excludes --must required"
	shopping = "foods.csv --value price --minimize --unlimited --rule 'protein >= 120'"
)

// inExamples returns a function that runs a command line in the folder of examples.
func inExamples(t *testing.T) func(line string, more ...string) ran {
	t.Chdir(filepath.Dir(example))
	return func(line string, more ...string) ran {
		t.Helper()
		return run(t, append(fields(line), more...)...)
	}
}

func TestMistypedRulesGetTheirPlaceAndTheNearestMatch(t *testing.T) {
	do := inExamples(t)
	const solve = "solve players.csv --capacity 50 "
	do(solve+"--rule 'count =< 3'").exits(exitUsage).says("at character 7", "the nearest is <=")
	do(solve+"--rule 'count <= 3 per clb'").exits(exitFailed).says("at character 16", `"club"`)
	do(solve+"--rule 'count = 1 where position = GKP'").exits(exitFailed).says("at character 28", `the nearest is "GK"`)
	do(solve + "--rule 'cuont = 1'").exits(exitFailed).says(`the nearest is "count"`)
	do(solve+"--rules", tempFile(t, "r", "# mine\n\ncount = 7\ncount <= 2 per tem\n")).exits(exitFailed).says("r: line 4")
	do(solve + "--rules missing").exits(exitFailed).says("--rules missing")
	typo := tempFile(t, "t.csv", strings.Replace(readFile(t, "roadmap.csv"), "95000,,,", "95000,Web shp,,", 1))
	do("solve --capacity 1 --weight cost --needs 'depends on'", typo).exits(exitFailed).says("12", `the nearest is "Web shop"`)
	do("solve foods.csv --value price --unlimited --rule 'protein >= 1'").exits(exitFailed).says("no rule limits the units of \"")
}

func TestNoCommandIgnoresARule(t *testing.T) {
	do := inExamples(t)
	file := tempFile(t, "squad.json", do("convert --to json "+squad).exits(exitDone).stdout)
	for _, command := range []string{"layers", "subsets", "solve --method layers"} {
		do(command + " " + squad).exits(exitUsage).says("cannot keep rules")
		do(command, file).exits(exitFailed).says("has rules", "only one capacity")
	}
	for _, format := range []string{"kp", "csv"} {
		do("convert --to " + format + " " + squad).exits(exitFailed).says("cannot hold rules")
	}
}

func TestVerifyFindsEachBrokenRule(t *testing.T) {
	do := inExamples(t)
	plain := tempFile(t, "plain", do("solve roadmap.csv --capacity 400000 --weight cost --json").stdout)
	for flags, fault := range map[string]string{
		"--rule 'hours <= 1000'": `"hours <= 1000": it has`, "--needs 'depends on'": "needs",
		"--conflicts excludes": "Web shop conflicts with Marketplace listing", "--must required": "Security audit is a must-have",
		"--rule 'count <= 1 per team'": "per team: ", "--exact --capacity 400001": "capacity",
	} {
		do("verify "+flags+" roadmap.csv", plain).exits(exitFailed).prints("FAILED", fault)
	}
	ruled := do("solve --json "+squad).exits(exitDone).prints(`"schema":2`, `"count <= 2 per club"]`).stdout
	do("verify players.csv", tempFile(t, "ruled", ruled)).exits(exitDone).prints("totals and rules")
	for _, c := range [][3]string{
		{`"rule":"count = 7","used":7`, `"rule":"count = 7","used":6`, "has the use 6"},
		{`"count <= 2 per club"]`, `"count <= 1 per club"]`, "breaks the rule"},
		{`"status":"optimal"`, `"status":"infeasible"`, "contradict"},
	} {
		do("verify players.csv", tempFile(t, "forged", strings.Replace(ruled, c[0], c[1], 1))).exits(exitFailed).prints(c[2])
	}
}

func TestExactSums(t *testing.T) {
	do := inExamples(t)
	do("solve invoices.csv --exact --capacity 8752.65").exits(exitDone).prints("This is the only match", "CN-0207")
	do("solve invoices.csv --exact --capacity 10002.50").exits(exitInfeasible).prints("below is 9985.85", "above is 10002.65")
	do("solve invoices.csv --exact --capacity 10002.50 --json").prints(`"nearest_below":9985.85,"nearest_above":10002.65`)
	do("solve invoices.csv --exact --capacity=-315.60").exits(exitDone).prints("1 of 9")
	twice := tempFile(t, "t.csv", "note,amount\na,1\nb,5\nc,2\nd,4\ne,0\n")
	do("solve --exact --capacity 6", twice).exits(exitDone).prints("not the only match")
	do("top --exact --capacity 6", twice).exits(exitDone).prints("\n   2  ", "no other match")
	do("solve --exact --capacity 3", twice).exits(exitDone).prints("not the only match")
}

func TestAStopBeforeAnyPlanHasNoValue(t *testing.T) {
	inExamples(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, command := range []string{"solve", "explain", "top", "curve"} {
		r := runWith(ctx, t, "", fields(command+" --json "+squad)...).exits(exitStopped)
		if strings.Contains(r.stdout, `"value":0`) || strings.Contains(r.stdout, `"items"`) {
			t.Errorf("%s prints %s", command, r.stdout)
		}
		runWith(ctx, t, "", fields(command+" "+squad)...).exits(exitStopped)
	}
}

func TestBatchWithRulesResumes(t *testing.T) {
	dir, results := folder(t, worth(2), "1 5\n1 1\n"), filepath.Join(t.TempDir(), "results")
	args := []string{"solve", dir, "--json", "--output", results, "--resume", "--capacity", "7", "--rule"}
	run(t, append(args, "count = 2")...).exits(exitInfeasible).says("1 proved optimal, 1 infeasible")
	run(t, append(args, "count = 2")...).exits(exitInfeasible).says("2 from an earlier run")
	run(t, "verify", dir, results).exits(exitDone)
	run(t, append(args, "count = 1")...).exits(exitDone)
	wantValues(t, readFile(t, results), "2 1")
}

func TestExplainNamesTheRuleInTheWay(t *testing.T) {
	do := inExamples(t)
	do("explain "+roadmap).exits(exitDone).prints("needs Server upgrade, which is out", "always: it is a must-have", "Best without it")
	do("explain "+squad+" --item Dias").exits(exitDone).prints("club Northside already has 2", "Swap")
	do("explain "+shopping+" --json").exits(exitDone).prints(`"minimize":true`, `"value_without":0`)
	do("explain foods.csv --value protein --unlimited --rule 'price <= 5' --json").exits(exitDone).prints(`"value_without":null`)
	do("explain "+squad+" --capacity 30").exits(exitInfeasible).prints("Proved infeasible", "Best without it")
}

func TestTopSaysWhyItsListEnds(t *testing.T) {
	do := inExamples(t)
	do("top invoices.csv --exact --capacity 8752.65").exits(exitDone).prints("There is no other match")
	do("top " + squad + " --differ 14").exits(exitDone).prints("differs from all of these in at least 14 items")
	do("top " + roadmap + " -k 100").exits(exitDone).prints("Every other plan that keeps the rules")
}

func TestCurveVariesARule(t *testing.T) {
	do := inExamples(t)
	want := do("curve --json --vary 'hours <= 1000' " + roadmap).exits(exitDone).says("starts at 120").stdout
	for _, name := range []string{"hours", "HOURS at most 5"} {
		if got := do("curve --json "+roadmap+" --vary", name).exits(exitDone).stdout; got != want {
			t.Errorf("--vary %s gives\n%s, want\n%s", name, got, want)
		}
	}
	for _, point := range decodeLines[struct{ Capacity, Value int }](t, want) {
		wantValues(t, do("solve --json "+strings.Replace(roadmap, "1000", decimalOf(10*point.Capacity), 1)).stdout, decimalOf(10*point.Value))
	}
	do("curve " + squad + " --vary 'count <= 2 per club: Northside' --to 5").exits(exitDone).prints("Northside")
	do("curve "+squad+" --vary count").exits(exitUsage).says("not one of the rules", "count = 7")
	do("curve " + shopping).exits(exitUsage).says("--vary")
	do("curve " + shopping + " --vary protein --from 100 --points 3 --json").exits(exitDone).prints(`{"capacity":120,"value":4}`)
	do("curve " + squad + " --vary 'count >= 1 where position = DEF' --to 7").exits(exitDone).says("ends at 5")
	do("curve " + squad + " --to 20").exits(exitInfeasible).says("No plan")
	do("curve projects.csv --capacity 500000 --vary 'count <= 2' --json").exits(exitDone).prints(`{"capacity":2,"value":675000}`)
}

// A list of over 1,000 plans is worked out in batches, which must join up among ties.
func TestALongListUnderRulesHasEachPlanOnce(t *testing.T) {
	table := "weight,value\n" + strings.Repeat("1,1\n", 13)
	lines := runWith(t.Context(), t, table, "top", "-", "--rule", "count = 5", "--within", "0%", "--json").exits(exitDone).stdout
	plans, seen := decodeLines[listedPlan](t, lines), map[string]bool{}
	for _, plan := range plans {
		seen[fmt.Sprint(plan.Items)] = true
	}
	if len(plans) != 1287 || len(seen) != 1287 {
		t.Errorf("%d plans, of which %d differ; there are 1287 ways to choose 5 of 13", len(plans), len(seen))
	}
}

func TestRulesThatMayNotDoWhatIsMeantGetANotice(t *testing.T) {
	do := inExamples(t)
	do("solve players.csv --capacity 50 --rules", tempFile(t, "r", "# none yet\n")).exits(exitDone).says("holds no rule")
	for _, twin := range []string{"VALLEY", "Valley.", "Ｖａｌｌｅｙ"} {
		file := tempFile(t, "t.csv", strings.Replace(readFile(t, "players.csv"), "Valley", twin, 1))
		do("solve --capacity 50 --rules squad.rules", file).exits(exitDone).says(`in column "club" count as`)
	}
}
