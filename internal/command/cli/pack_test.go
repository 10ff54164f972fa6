package cli

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/present/record"
)

// words splits a command line at spaces, in which _ stands for a space within a word.
func words(line string) []string {
	all := strings.Fields(line)
	for at := range all {
		all[at] = strings.ReplaceAll(all[at], "_", " ")
	}
	return all
}

// inFolder makes a fresh folder with some files the working one.
func inFolder(t *testing.T, namesAndContents ...string) {
	t.Chdir(t.TempDir())
	for pair := range slices.Chunk(namesAndContents, 2) {
		writeFile(t, pair[0], pair[1])
	}
}

// packed runs pack, has verify check its result, and returns that.
func packed(t *testing.T, code int, args ...string) record.Record {
	t.Helper()
	out := run(t, append([]string{"pack", "--json"}, args...)...).exits(code).stdout
	runWith(t.Context(), t, out, "verify", args[0], "-").exits(exitDone)
	return decodeLines[record.Record](t, out)[0]
}

func TestPackSolvesTheCases(t *testing.T) {
	t.Chdir("testdata/bins")
	for line, want := range map[string]string{
		"discs.csv --capacity 25025314816 --together together":                                                                           "5",
		"payments.csv --into payments-bins.csv --goal match --window day=7":                                                              "3201.14",
		"vans.csv --into vans-bins.csv":                                                                                                  "8640",
		"cut-list.csv --into cut-list-bins.csv --goal fewest --bin-count available --bin-cost cost --kerf 3":                             "290.5",
		"test-shards.csv --into test-shards-bins.csv --goal even --together together --match pinned --rule count_<=_1_per_apart_per_bin": "1148",
		`lorries.csv --into lorries-bins.csv --goal fewest --bin-count available --bin-cost cost --together order --match only
			--rule distinct_class_<=_1_per_bin --rule kg_>=_bin_"least_kg"_per_bin`: "2260",
	} {
		if r := packed(t, exitDone, words(line)...); r.Schema != 3 || string(r.Value) != want || r.Bound != r.Value {
			t.Errorf("%s: got %+v, want %s", line, r.Header, want)
		}
	}
}

func TestPackReadsTablesAsPeopleWriteThem(t *testing.T) {
	const items = "box,weight (kg),value\na,600,5\nb,500,4\nc,400,4\n"
	for _, c := range []struct{ items, bins, flags, want, notice string }{
		{items, "van,weight (t)\nA,0.9\n", "", "8", ""},
		{items, "van;weight (kg)\nA;1000,5\n", "", "9", ""},
		{items, "van,capacity\nA,900\n", "", "8", `column "capacity" of the bins is taken to limit`},
		{items, "Our fleet\n\nvan,weight (kg)\nA,400\nB,500\nC,100\nTotal,1000\n", "", "8", "total"},
		{items, "van,weight (kg),note\nA,,big\nB,10,small\n", "", "13", "sets no limit"},
		{items, "van,weight (kg),available\nA,600,3\n", "", "5", "--bin-count available"},
		{items, `[{"van": "A", "weight (kg)": 900}]`, "", "8", ""},
		{items, "weight (kg)\n400\n500\n", "", "8", ""},
		{items, "runner\nA\nB\n", "--goal even", "900", ""},
		{items, "van,weight (kg)\nA,1000\n", "--bonus 3_for_b_and_c", "11", ""},
		{items, "van,weight (kg)\nA,600\n", "--goal fewest --where value_=_4", "2", ""},
		{"id,kg,value\n1,6,5\n2,5,4\n3,4,4\n", "id,kg\n1,9\n", "", "8", ""},
		{"talk,length\na,0:45:00\nb,0:30:00\nc,0:50:00\n", "room,length\nHall,1:15:00\n", "--goal fewest", "2", ""},
		{"invoice,amount,date\na,10,2026-01-30\nb,10,2026-02-20\nc,5,2026-01-01\n", "payment,amount,date\nP,10,2026-02-02\nQ,15,2026-02-21\n", "--goal match --window date=7", "10", ""},
		{"invoice,amount,customer\na,10,\"Smith, Inc\"\nb,7,\"Jones, Inc\"\n", "payment,amount,customer\nP,7,\"smith, inc\"\nQ,7,\"Jones, Inc\"\n", "--goal match --match customer --tolerance 2.5", "7", ""},
		{"player,position,salary,points\na,RB,5,9\nb,WR/TE,5,8\nc,QB,5,7\nd,RB,9,20\n", "slot,position\nRB,RB\nFLEX,RB/WR\n", "--goal value --match position --rule count_<=_1_per_bin --rule salary_<=_12", "20", "match no bin"},
		{"player,position,points\na,WR/TE,9\nb,QB,8\n", "Roster\n\nslot,position\nA,RB/WR\nB,RB\n", "--match position", "9", ""},
		{"player,position,salary,points\na,RB,5,9\nb,QB,5,8\n", "slot,position\n1,RB\n2,QB\n", "--match position", "17", ""},
		{"invoice,amount\na,98\nb,990\n", "payment,amount\nP,100\nQ,1000\n", "--goal match --tolerance 1%", "990", ""},
		{"entry,debit,credit\na,50,0\nb,0,20\nc,7,0\n", "payment,amount\nP,30\n", "--goal match --weight debit_-_credit", "30", "is taken to limit"},
		{"piece,length,qty\na,6,3\n", "bar,length\nA,10\n", "--goal fewest", "1", "--quantity"},
		{"exam,clashes\na,\"b,c\"\nb,c\nc,\nd,a\n", "day\nany\n", "--goal fewest --conflicts clashes", "3", ""},
	} {
		inFolder(t, "items.csv", c.items, "bins.csv", c.bins)
		r := packed(t, exitDone, words("items.csv --into bins.csv "+c.flags)...)
		if notices := strings.Join(r.Notices, "\n"); string(r.Value) != c.want || !strings.Contains(notices, c.notice) {
			t.Errorf("%q %s: got %s and the notices %q, want %s and %q", c.bins, c.flags, r.Value, notices, c.want, c.notice)
		}
	}
}

func TestPackReadsBPP(t *testing.T) {
	inFolder(t, "a.txt", "3\n10\n6 2\n4\t2\n5\n", "short.txt", "3\n10\n6\n")
	for _, line := range []string{"a.txt", "a.txt --format bpp"} {
		if r := packed(t, exitDone, words(line)...); r.Value != "3" || r.Bins[0].Count != 2 || r.Bins[0].Index != 1 || r.Bins[1].Index != 1 {
			t.Errorf("%s: got %+v", line, r)
		}
	}
	run(t, "pack", "short.txt").exits(exitFailed).says("ends after 1 of the 3 items")
}

func TestPackSaysWhyNothingFits(t *testing.T) {
	inFolder(t, "items.csv", "box,kg,order,only,must,value\na,6,x,,yes,1\nb,5,x,,,1\nc,4,,Nowhere,,1\nd,6,,,yes,1\n")
	for flags, why := range map[string]string{
		"--capacity 5":                                             "a fits no bin: its kg is 6, and the largest limit is 5.",
		"--capacity 10 --together order":                           "The group of a, b fits no bin: its kg is 11",
		"--capacity 10 --into 2 --goal fewest":                     "comes to 21, which is 1 more than the 20 that all bins hold",
		"--capacity 10 --into 1 --must must":                       "comes to 12, which is 2 more",
		"--into 2 --goal even --match only":                        "c may go into no bin.",
		"--capacity 7 --into 3 --goal fewest":                      "keep this.\n  the capacity of 7\n",
		"--capacity 99 --together order --rule count_<=_1_per_bin": "these together.\n  count <= 1 per bin\n  items with the same order stay together\nWithout",
	} {
		run(t, words("pack items.csv "+flags)...).exits(exitInfeasible).prints("Proved infeasible", why)
		if r := packed(t, exitInfeasible, words("items.csv "+flags)...); r.Status != "infeasible" || r.Conflict == nil || r.Bins != nil {
			t.Errorf("%s: got %+v", flags, r)
		}
	}
}

func TestPackRefusesWhatMakesNoSense(t *testing.T) {
	inFolder(t, "items.csv", "box,kg,quantity\na,6,2\nb,5,1\n", "bins.csv", "van,kg,have\nA,9,1.5\n", "many.csv", "box,kg,quantity\na,6,2000000000\n")
	for flags, says := range map[string]string{
		"--goal most":                         "fewest, value, even or match",
		"--goal even":                         "needs a number of bins",
		"--into 0":                            "a number of bins from 1",
		"--capacity 9 --proof p.vipr":         "pack writes no proofs yet",
		"--capacity 9 --exact":                "use --goal match",
		"--capacity 9 --tolerance 1":          "goes with --goal match",
		"--capacity 9 --in-order":             "goes with --needs",
		"--into 2 --bin-cost price":           "needs a table of bins",
		"--into bins.csv --window day":        "such as date=30",
		"--into bins.csv --rule kg_<=_bin_kg": `must end in "per bin"`,
		"--capacity 9 --output plan.pdf":      ".html",
	} {
		run(t, words("pack items.csv "+flags)...).exits(exitUsage).says(says)
	}
	for line, says := range map[string]string{
		"items.csv":                       "gives nothing that limits a bin",
		"items.csv --into 2 --capacity 9": "the goal is unclear",
		"items.csv --into lost.csv":       "--into lost.csv",
		"many.csv --capacity 9":           "limit of 1000000000 units",
		"items.csv --into bins.csv --goal fewest --bin-count have":  "is not a whole number",
		"items.csv --into bins.csv --goal fewest --limit quantity":  `no column is headed "quantity"`,
		"items.csv --into bins.csv --goal fewest --output bins.csv": "bins.csv",
	} {
		run(t, words("pack "+line)...).exits(exitFailed).says(says)
	}
	run(t, "solve", "items.csv", "--weight", "kg", "--value", "kg", "--capacity", "1400,3200").exits(exitDone).says("use paretopack pack")
	run(t, "solve", "items.csv", "--capacity", "1400,3200,900").exits(exitUsage).says("use paretopack pack")
}

func TestPackSaysWhichMatchesAreTheOnlyOnes(t *testing.T) {
	inFolder(t, "items.csv", "invoice,amount\na,10\nb,10\nc,7\nd,100\n", "bins.csv", "payment,amount\nP,10\nQ,107\nR,1\n")
	r := packed(t, exitDone, words("items.csv --into bins.csv --goal match")...)
	if len(r.Bins) != 2 || string(r.Bins[0].Unique) != "false" || string(r.Bins[1].Unique) != "true" || len(r.LeftOut) != 1 {
		t.Errorf("got %+v", r.Packed)
	}
}

func TestPackWritesTheRowsAndAPicture(t *testing.T) {
	inFolder(t, "items.csv", "box,kg,value\n<b>,6,5\nc,5,4\nd,9,1\n", "bins.csv", "van,kg\n=A,6\nB,5\n")
	for _, name := range []string{"plan.csv", "plan.xlsx", "plan.html"} {
		run(t, "pack", "items.csv", "--into", "bins.csv", "--output", name).exits(exitDone).prints("B: kg 5 of 5, spare 0", "Left out: d.")
	}
	if got := readFile(t, "plan.csv"); got != "box,kg,value,bin\n<b>,6,5,'=A\nc,5,4,B\nd,9,1,\n" {
		t.Errorf("the plan is %q", got)
	}
	run(t, words("pack plan.xlsx --into bins.csv --match bin")...).exits(exitDone).prints("=A: kg 6 of 6")
	if page := readFile(t, "plan.html"); !strings.Contains(page, "&lt;b&gt;") || !strings.Contains(page, `class="bar" style="width: 83.333%"`) {
		t.Errorf("the picture is %s", page)
	}
}

func TestVerifyFindsEachFaultOfAPacking(t *testing.T) {
	inFolder(t, "items.csv", "box,kg,value,class\na,6,5,x\nb,5,4,y\nc,4,4,x\nd,9,1,y\n", "bins.csv", "van,kg\nA,10\nB,5\n")
	good := run(t, words("pack items.csv --into bins.csv --json")...).exits(exitDone).stdout
	for _, c := range [][3]string{
		{`"value":13`, `"value":14`, "has the value 14"},
		{`"bound":13`, `"bound":12`, "better than the bound"},
		{`"bound":13`, `"bound":14`, "called optimal"},
		{`"index":2,"name":"B"`, `"index":1,"name":"A"`, "uses more of bin"},
		{`"index":2,"name":"B"`, `"index":3,"name":"B"`, "not among the bins"},
		{`"index":2,"name":"b"`, `"index":4,"name":"d"`, `bin "B" breaks "the bins' limit on kg"`},
		{`"index":2,"name":"b"`, `"index":3,"name":"c"`, "places 2 of item 3"},
		{`"count":1,"weight":5`, `"count":1,"weight":4`, "has the weight 4"},
		{`"left_out":[{"index":4,"name":"d","count":1}]`, `"left_out":[]`, "left_out"},
		{`"into":"bins.csv"`, `"into":"gone.csv"`, "name that table with --into"},
	} {
		if !strings.Contains(good, c[0]) {
			t.Fatalf("%s lacks %s", good, c[0])
		}
		runWith(t.Context(), t, strings.Replace(good, c[0], c[1], 1), "verify", "items.csv", "-").exits(exitFailed).prints(c[2])
	}
	runWith(t.Context(), t, good, "verify", "items.csv", "-", "--rule", "count <= 1 per bin").exits(exitFailed).prints("count <= 1 per bin")
	runWith(t.Context(), t, good, "verify", "items.csv", "-", "--rule", "distinct class <= 1").exits(exitFailed).prints("the packing breaks")
}

func TestPackResumesABatchUnlessItsBinsChange(t *testing.T) {
	inFolder(t)
	if err := os.Mkdir("in", 0o700); err != nil {
		t.Fatal(err)
	}
	bins := filepath.Join("in", "bins.csv")
	writeFile(t, bins, "van,kg\nA,10\n")
	writeFile(t, filepath.Join("in", "a.csv"), "box,kg\na,6\nb,5\n")
	writeFile(t, filepath.Join("in", "b.csv"), "box,kg\na,6\nb,4\n")
	args := words("pack in --goal fewest --json --output results.jsonl --resume --into " + bins)
	run(t, args...).exits(exitDone).says("2 proved optimal")
	first := readFile(t, "results.jsonl")
	run(t, args...).exits(exitDone)
	if again := readFile(t, "results.jsonl"); again != first {
		t.Errorf("the results were solved again:\n%s%s", first, again)
	}
	run(t, "verify", "in", "results.jsonl").exits(exitDone).prints("2 results")
	writeFile(t, bins, "van,kg\nA,11\n")
	run(t, args...).exits(exitDone)
	if rows := decodeLines[record.Record](t, readFile(t, "results.jsonl")); len(rows) != 2 || rows[0].Value != "1" {
		t.Errorf("with larger bins: %+v", rows)
	}
}

func TestCtrlCLeavesAPackingAndItsBound(t *testing.T) {
	t.Chdir("testdata/bins")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	runWith(ctx, t, "", "pack", "vans.csv", "--into", "vans-bins.csv").exits(exitStopped).prints("Not proved optimal", "Upper bound", "Small: kg")
}
