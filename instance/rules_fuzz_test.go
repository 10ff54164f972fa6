package instance_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/rules"
)

// checkRuled checks that a file gives one printable line of error, or problems that can
// be written, that read back from JSON, and that package rules takes or refuses cleanly.
func checkRuled(t *testing.T, text string, o options) {
	o.AllowRules = true
	all, err := instance.Read(strings.NewReader(text), "file", o)
	if err != nil {
		checkLine(t, err.Error())
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for _, in := range all {
		checkLine(t, strings.Join(in.Notices, " "))
		if in.Rules == nil {
			checkUsable(t, in)
			continue
		}
		_, err := rules.Solve(stopped, in.Rules.Problem, paretopack.Threads(1))
		if err != nil && !errors.As(err, new(*rules.UnboundedError)) && !strings.Contains(err.Error(), "2^62") {
			t.Error(err)
		}
		for k := range in.Rules.Problem.Rules {
			if in.Rules.Text(k) == "" {
				t.Errorf("rule %d has no text", k)
			}
		}
		must(t, in.Write(io.Discard, "json"))
		if err := errors.Join(in.Write(io.Discard, "lp"), in.Write(io.Discard, "mps")); err != nil {
			checkLine(t, strings.ReplaceAll(err.Error(), "\n", " "))
		}
	}
}

func FuzzRuleFlags(f *testing.F) {
	f.Add(linked, "hours <= 3 where team = x", byte(0b111))
	f.Add(linked, `"cost" at least 40% per team`, byte(0b111000))
	f.Add("amount\n5\n-2.5\n", "count = 1", byte(0b1001000))
	f.Fuzz(func(t *testing.T, text, rule string, flags byte) {
		o := options{Rules: []string{rule}}
		for i, set := range []func(){
			func() { o.Needs = []string{"needs"} },
			func() { o.Conflicts = []string{"conflicts"} },
			func() { o.Must = []string{"must"} },
			func() { o.Capacity = "2.5" },
			func() { o.Unlimited = true },
			func() { o.Minimize = true },
			func() { o.Exact = true },
			func() { o.SkipInvalid = true },
		} {
			if flags>>i&1 != 0 {
				set()
			}
		}
		checkRuled(t, text, o)
	})
}

func FuzzFilesWithRules(f *testing.F) {
	for _, seed := range []string{
		orlib, categories, written(f, mustRead(f, linked, everyRule), "json"),
		`{"capacity": -3, "exact": true, "weights": [1, -4], "values": [3, 4], "size": [5, 6], "rules": ["size >= 6"]}`,
		"META\nbudget;9\nvote_type;cumulative\nmin_project_score_threshold;2\nPROJECTS\nproject_id;cost\n1;4\n2;6\nVOTES\nvoter_id;vote;points\na;1,2;3,1\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { checkRuled(t, text, options{}) })
}
