package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/present/record"
)

// TestEachFormWorksInEveryCommand takes each sentence of testdata/language through all commands.
func TestEachFormWorksInEveryCommand(t *testing.T) {
	dir := filepath.Join("testdata", "language")
	_, cases, _ := strings.Cut(readFile(t, filepath.Join(dir, "expected.tsv")), "\n")
	for line := range strings.Lines(cases) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		file, optimum := filepath.Join(dir, fields[0]), fields[2]
		with := func(args ...string) ran {
			return run(t, append(append(args, file), shellWords(fields[1])...)...).exits(exitDone)
		}
		proof := filepath.Join(t.TempDir(), "plan.vipr")
		stored := with("solve", "--json", "--proof", proof).stdout
		converted := runWith(t.Context(), t, with("convert", "--to", "json").stdout, "solve", "-", "--json").exits(exitDone).stdout
		for _, text := range []string{stored, converted, with("explain", "--json").stdout, with("top", "--json").stdout} {
			first := decodeLines[struct {
				record.Totals
				Then []record.Tie
			}](t, text)[0]
			var ties []string
			for _, tie := range first.Then {
				ties = append(ties, tie.Value.String())
			}
			if first.Value.String() != optimum || strings.Join(ties, " ") != fields[3] {
				t.Errorf("%s: %+v, want %s then %q", fields[1], first, optimum, fields[3])
			}
		}
		run(t, "verify", file, tempFile(t, "plan.json", stored), "--proof", proof).exits(exitDone)
		with("curve", "--json", "--points", "2").prints(`{"capacity":120,"value":` + optimum)
		with("report", "--output", "-").prints("Proved optimal")
		with("convert", "--to", "lp").prints("Subject To")
	}
}

func TestAMistakeLeadsToWhatWasMeant(t *testing.T) {
	const small = "testdata/language/small.csv"
	for rule, hint := range map[string]string{
		"count distinct team >= 2":                 "is: distinct team",
		"cost / risk <= 9":                         "cost - 5 * risk <= 0",
		"count <= 1 per region, team":              "per region per team",
		"avg risk <= 3":                            "write: average risk",
		"average(risk) <= 3":                       "write: average risk",
		"averge risk <= 3":                         "write: average risk",
		"average rsk <= 3":                         `at character 9: "rsk" is none of the columns`,
		"unique team >= 2":                         "write: distinct team",
		"sum of cost <= 3":                         "write: cost",
		"max risk <= 3":                            "count = 0 where risk > 3",
		"count <= 1 where region = North or South": "write: region in (North, ...)",
		"count <= 1 where region not in (North)":   "region != A and region != B",
		"count <= 1 where tags has PF":             `the nearest is "pg"`,
		"count <= 1 where region < 3":              "compare numbers or dates",
		"average risk <= 30% of the plan":          "no total to take a share of",
	} {
		run(t, "solve", small, "--weight", "cost", "--capacity", "120", "--rule", rule).exits(exitFailed).says(hint)
	}
	for rule, hint := range map[string]string{
		"count <= 1 where tags contains PG":     "tags has urgent",
		"count <= 1 where risk between 2 and 4": "risk >= 2 and risk <= 4",
		"team = a requires team = b":            "the word for a condition is needs",
	} {
		run(t, "solve", small, "--weight", "cost", "--capacity", "120", "--rule", rule).exits(exitUsage).says(hint)
	}
	runWith(t.Context(), t, "name,2027,2028,value\na,5,1,9\n", "solve", "-", "--rule", "2027 <= 2028").exits(exitDone).says("not as the column")
	for rule, notice := range map[string]string{
		"cost >= 10% where region = North": `"10% of the plan"`,
		"count >= 1 where tags = PG":       "write: tags has PG",
		"cost + 2029 <= 9000":              "2029 in",
	} {
		run(t, "solve", small, "--weight", "cost", "--capacity", "120", "--rule", rule).exits(exitDone).says(notice)
	}
}

func TestSumsOfColumnsAsWeightAndValue(t *testing.T) {
	const ledger = "Date,Text,Debit,Credit\n2027-01-04,Invoice 1,120.50,\n2027-01-05,Refund,,20.25\n2027-01-06,Invoice 2,75,\n2027-01-07,Invoice 3,31,\n,Total,226.50,20.25\n"
	const deals = "deal,hours,price,chance\nA,5,1000,30%\nB,5,400,90%\nC,6,2000,10%\nTotal,16,3400,\n"
	for _, c := range []struct{ table, flags, want string }{
		{ledger, "--weight 'Debit - Credit' --exact --capacity 100.25", `"value":100.25,"weight":100.25`},
		{ledger, "--weight 'Debit - Credit' --value count --minimize --exact --capacity 131 --tolerance 0.25", `"value":3,"weight":131.25`},
		{deals, "--value 'price * chance' --weight hours --capacity 100", `"value":860,"weight":16`},
		{deals, "--value count --weight hours --capacity 100", `"value":3,"weight":16`},
		{deals, "--value price --weight count --capacity 2", `"value":3000,"weight":2`},
		{deals, "--value price --weight hours --capacity 50% --where 'price < 2000'", `"value":1000,"weight":5,"capacity":5`},
		{"name,count,cost\na,7,1\nb,1,1\n", "--value count --capacity 1", `"value":7`},
	} {
		runWith(t.Context(), t, c.table, append([]string{"solve", "-", "--json"}, shellWords(c.flags)...)...).exits(exitDone).prints(c.want)
	}
	runWith(t.Context(), t, "name,a (k€),b (€),value\nx,1,2,3\n", "solve", "-", "--weight", "a + b", "--capacity", "9").exits(exitFailed).says("not in one unit")
}

func TestARowOfZeroGivesAnotherMatch(t *testing.T) {
	runWith(t.Context(), t, "invoice,amount\na,5\nb,0\nc,9\n", "solve", "-", "--exact", "--capacity", "5").exits(exitDone).prints("not the only match")
	runWith(t.Context(), t, "invoice,amount\na,5\nb,0\nc,9\n", "top", "-", "--exact", "--capacity", "5").exits(exitDone).prints("add or drop items of weight 0")
	runWith(t.Context(), t, "invoice,amount\na,5\nb,1\nc,9\n", "solve", "-", "--exact", "--capacity", "5").exits(exitDone).prints("This is the only match")
	runWith(t.Context(), t, "invoice,amount\na,5\nb,1\nc,9\n", "top", "-", "--exact", "--capacity", "5").exits(exitDone).prints("There is no other match.")
}

func TestCurvesOfAveragesAndShares(t *testing.T) {
	const table = "name,cost,value,risk\na,1,10,5\nb,1,5,1\nc,2,1,0\n"
	curve := func(flags string) ran {
		return runWith(t.Context(), t, table, append(shellWords(flags), "-", "--weight", "cost", "--capacity", "4", "--json")...).exits(exitDone)
	}
	curve("curve --rule 'average risk <= 3' --vary 'average risk'").prints(`{"capacity":0,"value":1}` + "\n" + `{"capacity":0.5,"value":6}` + "\n" + `{"capacity":2,"value":16}` + "\n")
	curve("curve --vary 'cost >= 100% of the plan where name = c' --from 40%").prints(`{"capacity":40,"value":16}` + "\n" + `{"capacity":50.01,"value":11}` + "\n" + `{"capacity":66.67,"value":1}` + "\n")
}

func TestTopWritesOnePlanARow(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plans.csv")
	runWith(t.Context(), t, "name,weight,value\n=a,1,10\nb,1,5\nc,2,1\n", "top", "-", "--capacity", "2", "--output", path).exits(exitDone).says("Wrote 2 plans")
	if got := readFile(t, path); got != "rank,value,weight,proved,item 1,item 2\n1,15,2,yes,'=a,b\n2,1,2,yes,c,\n" {
		t.Error(got)
	}
}

func TestALongTableOfRulesFollowsThePlan(t *testing.T) {
	table := "name,weight,value,team\n"
	for i := range 30 {
		table += string(rune('a'+i%26)) + string(rune('a'+i/26)) + ",1,5,t" + string(rune('a'+i%26)) + string(rune('a'+i/26)) + "\n"
	}
	out := runWith(t.Context(), t, table, "solve", "-", "--capacity", "20", "--rule", "count <= 1 per team").exits(exitDone).prints("10 groups that are not tight").stdout
	if strings.Index(out, "Chosen:") > strings.Index(out, "Rule ") {
		t.Error(out)
	}
}
