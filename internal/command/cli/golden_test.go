package cli

import (
	"context"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/paretopack/paretopack/internal/command/server"
)

var updateGolden = flag.Bool("update", false, "write today's answers into the scripts of testdata/golden")

// TestGoldenAnswers holds the text, JSON and HTTP answers still. Each script of
// testdata/golden adds answers to a transcript, and compares that with the one it holds.
//
//	show ARGS...       runs a command line; @name is an input of testdata/golden/inputs
//	post TARGET @name  sends an input to the HTTP API
func TestGoldenAnswers(t *testing.T) {
	inputs, err := filepath.Abs("testdata/golden/inputs")
	if err != nil {
		t.Fatal(err)
	}
	g := golden{inputs: inputs + string(filepath.Separator), address: listen(t)}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/golden", UpdateScripts: *updateGolden,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"show": g.show, "post": g.post},
	})
}

type golden struct{ inputs, address string }

func listen(t *testing.T) string {
	t.Helper()
	s, err := server.Listen(0, server.Limits{Time: time.Minute, Memory: 1 << 30, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	go func() { _ = s.Serve(t.Context()) }()
	return s.Address()
}

func (g golden) show(ts *testscript.TestScript, _ bool, args []string) {
	full := make([]string, len(args))
	for i, arg := range args {
		full[i] = arg
		if strings.HasPrefix(arg, "@") {
			full[i] = g.inputs + arg[1:]
		}
	}
	var stdout, stderr strings.Builder
	code := Run(context.Background(), full, strings.NewReader(""), &stdout, &stderr)
	g.record(ts, fmt.Sprintf("$ %q\n%s%s[exit %d]\n\n", args, stderr.String(), stdout.String(), code))
}

func (g golden) post(ts *testscript.TestScript, _ bool, args []string) {
	home, token, _ := strings.Cut(g.address, "/?token=")
	request, err := http.NewRequest(http.MethodPost, home+args[0], strings.NewReader(ts.ReadFile(g.inputs+args[1][1:])))
	ts.Check(err)
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	ts.Check(err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	ts.Check(err)
	header := response.Header
	g.record(ts, fmt.Sprintf("POST %q\n%d %s [%s]\n%s\n", args, response.StatusCode, header.Get("Content-Type"), header.Get("Paretopack-Status"), body))
}

var seconds = regexp.MustCompile(`("seconds":)[\d.]+`)

func (g golden) record(ts *testscript.TestScript, answer string) {
	answer = strings.NewReplacer(g.inputs, "", filepath.ToSlash(g.inputs), "", ts.Getenv("WORK"), "$WORK").Replace(answer)
	path := ts.MkAbs("transcript")
	earlier, _ := os.ReadFile(path) // there is none before the first answer
	ts.Check(os.WriteFile(path, append(earlier, seconds.ReplaceAllString(answer, "${1}0")...), 0o600))
}
