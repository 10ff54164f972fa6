package report

import (
	"context"
	"fmt"
	"html"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/generate"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// paper is the worked example of docs/method.md. It has fixed, open and cut-off layers.
const paper = `name,cost,benefit
a,1,12
b,2,5
c,3,7
d,5,9
e,7,11
f,4,6
g,6,8
h,3,4
i,8,3
j,9,2
`

func read(t *testing.T, table, capacity string) *instance.Instance {
	t.Helper()
	all, err := instance.Read(strings.NewReader(table), "items.csv", instance.Options{Capacity: capacity})
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

func generated(t *testing.T, s generate.Spec) *instance.Instance {
	t.Helper()
	items, capacity, err := s.Instance()
	if err != nil {
		t.Fatal(err)
	}
	return &instance.Instance{Name: s.Class, Problem: paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity}}
}

func ask(ctx context.Context, t rapid.TB, in *instance.Instance, stage func(string)) *Answers {
	t.Helper()
	s := study.New(in, new(option.Values))
	if err := s.Solve(ctx); err != nil {
		t.Fatal(err)
	}
	a, err := Ask(ctx, s, stage)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func render(t rapid.TB, a *Answers) string {
	t.Helper()
	var page strings.Builder
	if err := Write(&page, a); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func whole(t *testing.T, in *instance.Instance) string {
	t.Helper()
	return render(t, ask(t.Context(), t, in, func(string) {}))
}

var markup = regexp.MustCompile(`(?s)<(style|script)[^>]*>.*?</(style|script)>|<[^>]*>`)

// says checks that the page's text holds each of the parts.
func says(t *testing.T, page string, parts ...string) {
	t.Helper()
	text := html.UnescapeString(strings.Join(strings.Fields(markup.ReplaceAllString(page, " ")), " "))
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("the page lacks %q:\n%.3000s", part, text)
		}
	}
}

func TestThePageOfTheWorkedExample(t *testing.T) {
	says(t, whole(t, read(t, paper, "13")),
		"Proved optimal", "Total benefit 35 Total cost 13 Budget 13 Spare 0", "Chosen: 4 of 10",
		"Fixed, layer 1:", "Open, layers 2–3:", "Cut off, layers 4–5:", "↑ benefit", "cost →",
		"j Out 9 2 5 14 up to 16 never: the 9 items", "needs 1 more budget, and adds 2", "+7.7% 14 37 +2",
		"Drop e Add f h 13 34 1")
}

func TestQuantitiesDecimalsAndMustHaves(t *testing.T) {
	in := &instance.Instance{Weights: instance.Unit{Decimals: 2}, Rounded: true, Problem: paretopack.Problem{
		Items:      []paretopack.Item{{Weight: 250, Value: 1000}, {Weight: 100, Value: -5}, {Weight: 300, Value: 1100}},
		Quantities: []int64{1e9, 1, 1}, Include: []int{1}, Capacity: 1150,
	}}
	message.Note(in, message.New("totals_row", "row 9 is a total"))
	says(t, whole(t, in), "Total value 4,095", "#1 3 7.50 3,000", "#2 pinned 1 1.00 −5", "3 of 1,000,000,000",
		"– impossible any always: it is pinned", "Drop #3 Add 1 × #1", "rounded numbers", "row 9 is a total")
}

func TestAStoppedPageSaysWhatIsMissing(t *testing.T) {
	in := generated(t, generate.Spec{Class: "strong", Items: 40, Range: 1e6})
	for stage, want := range map[string][]string{
		"trying other capacities": {"Proved optimal", "left out, because the run was interrupted"},
		"explaining each item":    {"Proved optimal", "Changes to the plan", "because the run was interrupted"},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		a := ask(ctx, t, in, func(s string) {
			if s == stage {
				cancel()
			}
		})
		cancel()
		says(t, render(t, a), want...)
		if a.Status() != model.Interrupted {
			t.Errorf("stopped at %q: status %v", stage, a.Status())
		}
	}

	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	in = generated(t, generate.Spec{Class: "jooken", Items: 400, Range: 1e10})
	page := render(t, ask(ctx, t, in, nil))
	says(t, page, "Not proved optimal", "none is worth more than", "--time-limit")
	if strings.Contains(page, "Proved optimal") {
		t.Error("an unproved plan is called optimal")
	}
}

func TestSamplesOfTheCurveAreOptima(t *testing.T) {
	in := generated(t, generate.Spec{Class: "uncorrelated", Items: 400, Range: 1e6})
	a := ask(t.Context(), t, in, func(string) {})
	if !a.curve.Sampled || len(a.curve.Points) != stridesBelow+1+stridesAbove {
		t.Fatalf("%d points, sampled: %v", len(a.curve.Points), a.curve.Sampled)
	}
	for _, point := range a.curve.Points {
		r, err := paretopack.Solve(t.Context(), paretopack.Problem{Items: in.Problem.Items, Capacity: point.Capacity})
		if err != nil || r.Value != point.Value {
			t.Errorf("%+v, but the optimum is %d: %v", point, r.Value, err)
		}
	}
	says(t, render(t, a), "The curve is sampled", "+25%")
}

func TestManyItemsWithLongNamesAreThinned(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a second")
	}
	var table strings.Builder
	table.WriteString("name,cost,benefit\n")
	for i, it := range generated(t, generate.Spec{Class: "uncorrelated", Items: 100_000, Range: 1e6}).Problem.Items {
		fmt.Fprintf(&table, "%d%s,%d,%d\n", i, strings.Repeat("<", 100), it.Weight, it.Value)
	}
	page := whole(t, read(t, table.String(), "5000000000"))
	if len(page) >= 5e6 {
		t.Errorf("the page has %d bytes", len(page))
	}
	says(t, page, "The plot is thinned to", "of the 100,000 items: the closest calls", "the staircases of", "most valuable are listed")
}

func TestAnyProblemGivesASoundPage(t *testing.T) {
	size := rapid.SampledFrom([]int64{0, 1, 2, 3, 7, 1000, 1 << 40, 1<<57 - 1, 1 << 57})
	broken := regexp.MustCompile(`NaN|Inf|ZgotmplZ|%!|[xy]\d?="(-[\d.]+|1\d[1-9]\.\d+)%`)
	rapid.Check(t, func(t *rapid.T) {
		p := paretopack.Problem{Capacity: rapid.OneOf(size, rapid.Just[int64](math.MaxInt64)).Draw(t, "capacity")}
		for i := range rapid.IntRange(0, 5).Draw(t, "items") {
			sign := rapid.SampledFrom([]int64{1, 1, 1, -1}).Draw(t, "sign")
			p.Items = append(p.Items, paretopack.Item{Weight: size.Draw(t, "weight"), Value: sign * size.Draw(t, "value")})
			p.Quantities = append(p.Quantities, rapid.Int64Range(1, 3).Draw(t, "quantity"))
			if i == 0 && p.Items[0].Weight <= p.Capacity && rapid.Bool().Draw(t, "must-have") {
				p.Include = []int{0}
			}
		}
		in := &instance.Instance{Problem: p}
		a := ask(t.Context(), t, in, func(string) {})
		page := strings.NewReplacer(script, "", scriptHash(), "").Replace(render(t, a))
		if fault := broken.FindString(page); fault != "" || a.Status() != model.Optimal {
			t.Fatalf("status %v, and the page holds %q", a.Status(), fault)
		}
		for i, d := range a.explanation.Items {
			plotted := func(role string) bool {
				return strings.Contains(page, fmt.Sprintf(`id="dot%d" href="#mark-%s"`, i, role))
			}
			if d.Layer != a.layering.LayerOf(i) || plotted("fixed") && d.Count == 0 || plotted("cut") && d.Count > 0 && !slices.Contains(p.Include, i) {
				t.Fatalf("item %d is plotted against its decision %+v", i, d)
			}
		}
	})
}

func TestLabelsOfLowLayersStayOnThePlot(t *testing.T) {
	in := read(t, "name,cost,benefit\na,1,1000\nb,1,1000\nc,1,1000\nd,2,2\ne,3,1\n", "2")
	if page := whole(t, in); strings.Count(page, `<text class="layer`) != 2 {
		t.Error("want labels for layers 1 and 2 alone")
	}
}
