package main

import (
	"archive/tar"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/paretopack/paretopack"
)

// TestMain lets the test binary stand in for the worker and for peers.
func TestMain(m *testing.M) {
	switch {
	case isWorker(os.Args):
		main()
	case len(os.Args) > 2 && os.Args[1] == "--print":
		fmt.Println("a banner")
		fmt.Println(strings.Join(os.Args[2:len(os.Args)-1], " "))
	case len(os.Args) > 2 && os.Args[1] == "--hang":
		time.Sleep(time.Minute)
	default:
		// The race detector otherwise waits a second before each child exits.
		if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
			panic(err)
		}
		m.Run()
	}
}

// Both instances have the optimum 9.
var files = fstest.MapFS{
	"suite/weak_4.kp":                {Data: []byte("4 5\n1 1\n3 1\n2 2\n4 2\n")},
	"suite/n_2_c_7_g_2_f_0.1_s_1.in": {Data: []byte("2\n0 9 7\n1 8 1\n7\n")},
	"right.tsv":                      {Data: []byte("name\toptimum\nn_2_c_7_g_2_f_0.1_s_1\t9\n")},
	"wrong.tsv":                      {Data: []byte("suite\tfile\toptimum\nsuite\tweak_4.kp\t11\n")},
}

func enterFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", files); err != nil {
		t.Fatal(err)
	}
}

func peer(t *testing.T, name, args string) string {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return "--peer=" + name + "=" + self + " " + args
}

// expect runs the benchmark and looks for patterns in its output and its error.
func expect(t *testing.T, args []string, patterns ...string) {
	t.Helper()
	var out strings.Builder
	err := run(t.Context(), append(args, "--cold"), &out, &out)
	text := regexp.MustCompile(" +").ReplaceAllString(fmt.Sprint(&out, "error: ", err), " ")
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(text) {
			t.Errorf("no %q in:\n%s", pattern, text)
		}
	}
}

func TestPeersAndVariantsRunSideBySide(t *testing.T) {
	enterFolder(t)
	expect(t, []string{"suite", "--reference=right.tsv", "--threads=1,2", "--without=core+kernels", "--tsv=rows.tsv",
		peer(t, "good", "--print 9 2"), peer(t, "slow", "--print 9 31"), peer(t, "mute", "--print")},
		`2, of which 1 have a reference`, `\| c_7_g_2 \| 1 \|`, `\| weak \| 1 \|`,
		`\| good \| 2 \|.*\| 4.00 s \| 2.00 s \|`, `\| slow \| 0 \(2 timed out\) \|.*\| 60.0 s`,
		`\| mute \| 0 \(2 failed\)`, `\| 2 threads \| 2 \|`, `\| no core\+kernels \| 2 \|`, "error: <nil>")
	rows, err := os.ReadFile("rows.tsv")
	if err != nil || !strings.Contains(string(rows), "suite\tweak\tweak_4\tgood\tsolved\t9\t2.000000000\t") {
		t.Errorf("rows: %s %v", rows, err)
	}
}

func TestQuantitiesSetTheReferenceAside(t *testing.T) {
	enterFolder(t)
	expect(t, []string{"suite", "--reference=wrong.tsv", "--quantities=1000", "--without=core"}, "0 have a reference.*up to 1000 units", `\| no core \| 2 \|`, "error: <nil>")
	expect(t, []string{"suite", "--quantities=4000000000000000000"}, `could reach 2\^62`)
}

func TestWrongOptimaAreFaults(t *testing.T) {
	enterFolder(t)
	expect(t, []string{"suite", "--reference=wrong.tsv"}, "paretopack wrong: 9, but the reference has 11", "error: 1 answers")
	expect(t, []string{"suite", peer(t, "other", "--print 12 1")}, "other wrong: 12, but paretopack has 9", "error: 2 answers")
}

func TestAHungPeerIsKilled(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	o := solver{command: []string{self, "--hang"}}.solve(t.Context(), "file", 10*time.Millisecond, 0)
	if o.verdict != timedOut || o.seconds != 0.01 {
		t.Errorf("got %+v", o)
	}
}

func TestArchivesAndChangedInstances(t *testing.T) {
	enterFolder(t)
	file, err := os.Create("all.tar.gz")
	if err != nil {
		t.Fatal(err)
	}
	zipped := gzip.NewWriter(file)
	archive := tar.NewWriter(zipped)
	if err := errors.Join(archive.AddFS(os.DirFS("suite")), archive.Close(), zipped.Close(), file.Close()); err != nil {
		t.Fatal(err)
	}
	expect(t, []string{"all.tar.gz", "--match=weak", "--shuffle", "--capacity=100", "--reference=wrong.tsv", peer(t, "all", "--print 10 1")},
		"Instances: 1, of which 0", "error: <nil>")
	expect(t, []string{"--generate=strong,jooken", "--items=10", "--seeds=1", "--seed=5"}, "seed 5", `\| jooken \| 1 \|`, "error: <nil>")
}

func TestBadUsageIsRefused(t *testing.T) {
	enterFolder(t)
	for args, want := range map[string]string{
		"":                                  "name a suite",
		"suite --peer=nameless":             "NAME=COMMAND",
		"suite --without=luck":              "none of the techniques",
		"suite --sample=0":                  "no instance",
		"suite --reference=suite/weak_4.kp": "needs a column",
		filepath.Join("no", "such"):         "such",
	} {
		if err := run(t.Context(), strings.Fields(args), io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", args, err, want)
		}
	}
}

func TestRatiosAreGeometricMeans(t *testing.T) {
	rows := []row{
		{outcomes: []outcome{{seconds: 1}, {seconds: 2, peak: 7}}},
		{outcomes: []outcome{{seconds: 2}, {seconds: 16, peak: 5}}},
	}
	if got := tallyOf(rows, 1); threeDigits(got.ratio) != "4.00" || got.total != 18 || got.worst != 16 || got.peak != 7 {
		t.Errorf("got %+v", got)
	}
}

func TestFalseSelectionsAreCaught(t *testing.T) {
	p := paretopack.Problem{Items: []paretopack.Item{{Weight: 1, Value: 2}, {Weight: 2, Value: 3}}, Capacity: 2}
	for _, r := range []paretopack.Result{
		{Selected: []int{0, 0}, Weight: 2, Value: 4},
		{Selected: []int{0, 1}, Weight: 3, Value: 5},
		{Selected: []int{1}, Weight: 2, Value: 4},
		{Selected: []int{2}},
	} {
		r.Status, r.Bound = paretopack.Optimal, r.Value
		if checkSelection(p, r) == nil {
			t.Errorf("%+v passed", r)
		}
	}
}
