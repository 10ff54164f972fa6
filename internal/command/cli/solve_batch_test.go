package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/testkit"
)

// worth is a plain file with this optimum.
func worth(value int) string { return fmt.Sprintf("2 5\n%d 4\n1 3\n", value) }

// blocks is a Pisinger file with these optima.
func blocks(values ...int) string {
	var text []byte
	for i, v := range values {
		text = fmt.Appendf(text, "knapPI_%d\nn 1\nc 5\nz %d\ntime 0.00\n1,%d,4,1\n-----\n\n", i+1, v, v)
	}
	return string(text)
}

// folder holds the contents in files named a, b, c and so on.
func folder(t *testing.T, contents ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i, content := range contents {
		writeFile(t, filepath.Join(dir, string(rune('a'+i))), content)
	}
	return dir
}

// values sums up results as each one's optimum, or else its status.
func values(records []record.Record) string {
	var words []string
	for _, r := range records {
		if r.Status == "optimal" {
			words = append(words, string(r.Value))
		} else {
			words = append(words, r.Status)
		}
	}
	return strings.Join(words, " ")
}

func wantValues(t *testing.T, lines, want string) {
	t.Helper()
	if got := values(decodeLines[record.Record](t, lines)); got != want {
		t.Fatalf("results %q, want %q", got, want)
	}
}

func TestBatchKeepsOrderAndGoesOn(t *testing.T) {
	dir := folder(t, testkit.Endless(), worth(2), "rubbish", blocks(3, 4, 5), worth(6))
	writeFile(t, filepath.Join(dir, ".hidden"), "rubbish")
	for _, threads := range []string{"1", "3", "16"} {
		r := run(t, "solve", dir, "missing", filepath.Join(dir, "b"), "--json", "--time-limit", "50ms", "--threads", threads)
		wantValues(t, r.exits(1).says("9 results: 6 proved optimal, 1 not proved, 2 errors.").stdout, "time_limit 2 error 3 4 5 6 error 2")
	}
	run(t, "solve", filepath.Join(dir, "d")).exits(0).prints("Status", "optimal", "knapPI_3\n")
}

func TestInterruptedBatchIsNotDone(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	runWith(ctx, t, "", "solve", folder(t, worth(2), worth(3))).exits(3).says("Interrupted")
}

func TestShardsPartitionABatch(t *testing.T) {
	dir := folder(t, worth(2), blocks(3, 4, 5, 6), worth(7), worth(8))
	for n := 1; n <= 9; n++ {
		var all []string
		for k := 1; k <= n; k++ {
			share := values(solveJSON(t, 0, dir, "--shard", fmt.Sprintf("%d/%d", k, n)))
			all = append(all, strings.Fields(share)...)
		}
		slices.Sort(all)
		if strings.Join(all, "") != "2345678" {
			t.Errorf("%d shards solve %v", n, all)
		}
	}
	a, c := filepath.Join(dir, "a"), filepath.Join(dir, "c")
	if got := values(solveJSON(t, 0, c, a, "--shard", "1/2")); got != "2" {
		t.Errorf("the order of the arguments changed the share to %q", got)
	}
}

func TestResumeAfterACutAtAnyPlace(t *testing.T) {
	dir, results := folder(t, worth(2), blocks(3, 4)), filepath.Join(t.TempDir(), "results")
	args := []string{"solve", dir, "--json", "--output", results, "--resume"}
	run(t, args...).exits(0)
	whole := readFile(t, results)
	first := strings.Index(whole, "\n")
	for _, cut := range []int{0, 1, 30, first - 1, first, first + 1, first + 2, len(whole) - 40, len(whole) - 1, len(whole)} {
		writeFile(t, results, whole[:cut])
		run(t, args...).exits(0)
		after := readFile(t, results)
		wantValues(t, after, "2 3 4")
		if kept := whole[:strings.LastIndex(whole[:min(cut+1, len(whole))], "\n")+1]; !strings.HasPrefix(after, kept) {
			t.Errorf("cut at %d: solved a stored result again", cut)
		}
	}
	writeFile(t, results, whole[:30]+"\n"+whole[first+1:]+"\x00\x00")
	run(t, args...).exits(0).says("2 torn lines", "2 from an earlier run")
	wantValues(t, readFile(t, results), "2 3 4")
}

func TestResumeSolvesWhatChanged(t *testing.T) {
	dir := folder(t, worth(2), "rubbish", blocks(4, 5, 6))
	results := filepath.Join(dir, "results") // never taken for an input
	resume := func(code int, summary, want string, args ...string) {
		t.Helper()
		run(t, append([]string{"solve", "--json", "--output", results, "--resume"}, args...)...).exits(code).says(summary)
		wantValues(t, readFile(t, results), want)
	}
	resume(1, "1 error", "2 error 4 5 6", dir)
	writeFile(t, filepath.Join(dir, "b"), worth(3))
	resume(0, "(4 from", "2 3 4 5 6", dir)
	writeFile(t, filepath.Join(dir, "c"), blocks(4, 9))
	resume(0, "(2 from", "2 3 4 9", dir)
	resume(0, "(4 from", "2 3 4 9", dir+"/.", dir, "--threads", "1", "--time-limit", "1m")
	resume(0, "4 proved", "1 1 0 0", dir, "--capacity", "3")

	a := filepath.Join(dir, "a")
	resume(0, "1 proved", "1 0 0 2", a) // the rows of other inputs stay
	if err := os.Remove(a); err != nil {
		t.Fatal(err)
	}
	resume(1, "1 error", "1 0 0 2", a)
	writeFile(t, a, "rubbish")
	resume(1, "1 error", "1 0 0 2", a)

	writeFile(t, a, testkit.Endless())
	resume(3, "results: 0 proved", "1 0 0 time_limit", a, "--time-limit", "5ms")
	resume(3, "(1 from", "1 0 0 time_limit", a, "--time-limit", "5ms")
	resume(3, "results: 0 proved", "1 0 0 time_limit", a, "--time-limit", "6ms")
}

func TestResultFileIsNeverOverwritten(t *testing.T) {
	input := tempFile(t, "in.kp", worth(2))
	row := run(t, "solve", input, "--json").stdout
	for _, c := range []struct{ content, flag, want string }{
		{row, "--resume=false", "add --resume"},
		{"my notes", "--resume", "not a result"},
		{`{"capacity": 5, "items": []}`, "--resume", "not a result"},
		{"{\n\"capacity\": 5}\n", "--resume", "not a result"},
		{`{"schema":4,"status":{}}` + "\n", "--resume", "newer paretopack"},
	} {
		results := tempFile(t, "results", c.content)
		run(t, "solve", input, "--json", "--output", results, c.flag).exits(1).says(c.want)
		if after := readFile(t, results); after != c.content {
			t.Errorf("%q became %q", c.content, after)
		}
	}
}

func solveJSON(t *testing.T, code int, args ...string) []record.Record {
	t.Helper()
	return decodeLines[record.Record](t, run(t, append([]string{"solve", "--json"}, args...)...).exits(code).stdout)
}
