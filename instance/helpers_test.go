package instance_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
)

type options = instance.Options

// example is an input with what it should give. A case whose want is empty must
// fail.
type example struct {
	name, text string
	options    options
	want       string // as summary writes it
	says       string // parts of the error or of the notices, with | between them
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			e.options.DefaultCapacity = "1000"
			all, err := instance.Read(strings.NewReader(e.text), "file", e.options)
			var got, said string
			if err != nil {
				said = message.Command.Say(err)
			} else {
				got, said = summary(all[0]), strings.Join(message.Command.SayAll(message.Of(all[0])), "\n")
			}
			if flag := regexp.MustCompile(`--[a-z]`); err == nil && slices.ContainsFunc(all[0].Notices, flag.MatchString) || flag.MatchString(fmt.Sprint(err)) {
				t.Errorf("the library's own words name a flag: %s", said)
			}
			if got != e.want {
				t.Errorf("got  %s\nwant %s\n%s", got, e.want, said)
			}
			if e.says == "" && said != "" {
				t.Errorf("says needlessly: %s", said)
			}
			for part := range strings.SplitSeq(e.says, "|") {
				if !strings.Contains(said, part) {
					t.Errorf("%q is not in: %s", part, said)
				}
			}
		})
	}
}

// summary writes "name=weight/value" for each item, and any capacity but 1000.
func summary(in *instance.Instance) string {
	var parts []string
	for i, it := range in.Problem.Items {
		part := fmt.Sprintf("%s=%s/%s", in.ItemName(i), in.Weights.Format(it.Weight), in.Values.Format(it.Value))
		if in.Problem.Quantities != nil {
			part += fmt.Sprintf("x%d", in.Problem.Quantities[i])
		}
		parts = append(parts, part)
	}
	if capacity := in.Weights.Format(in.Problem.Capacity); capacity != "1000" || parts == nil {
		parts = append(parts, "in "+capacity)
	}
	if in.Rounded {
		parts = append(parts, "rounded")
	}
	return strings.Join(parts, " ")
}

func mustRead(tb testing.TB, text string, o options) *instance.Instance {
	tb.Helper()
	all, err := instance.Read(strings.NewReader(text), "file", o)
	if err != nil {
		tb.Fatal(err)
	}
	return all[0]
}

func solve(t *testing.T, in *instance.Instance) paretopack.Result {
	t.Helper()
	r, err := paretopack.Solve(t.Context(), in.Problem)
	if err != nil || r.Status != paretopack.Optimal {
		t.Fatal(r.Status, err)
	}
	return r
}

func optimum(t *testing.T, in *instance.Instance) string {
	t.Helper()
	return in.Values.Format(solve(t, in).Value)
}

func must(tb testing.TB, errs ...error) {
	tb.Helper()
	for _, err := range errs {
		if err != nil {
			tb.Fatal(err)
		}
	}
}

func gzipped(tb testing.TB, text string) string {
	tb.Helper()
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, err := z.Write([]byte(text))
	must(tb, err, z.Close())
	return b.String()
}
