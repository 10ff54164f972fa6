package report

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
)

const works = `name,team,cost,benefit,needs
Roof,North,50,90,
Lift,North,40,70,
Door,South,30,45,
Fence,South,20,20,Door
`

func withRules(t rapid.TB, o instance.Options) *instance.Instance {
	t.Helper()
	all, err := instance.Read(strings.NewReader(works), "works.csv", o)
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

func TestRulesShowTheirUseAndCost(t *testing.T) {
	says(t, whole(t, withRules(t, instance.Options{Capacity: "90", Rules: []string{"count <= 1 per team"}, Needs: []string{"needs"}})),
		"No plan that keeps the rules is worth more", "Total benefit 135",
		"(the budget) 80 90 0", "count <= 1 per team 25 North 1 1 South 1 1", "The prerequisites (1) 0",
		"The plan by team", "North 1 50 90 South 1 30 45", "the rules may call for an item of any layer", "Drop Roof Add Lift 70 115 20")
}

func TestThePlanByCategoryNamesGroupsThatNoRuleDoes(t *testing.T) {
	says(t, whole(t, withRules(t, instance.Options{Capacity: "90", Rules: []string{"count <= 1 where team = North"}})), "North 1 50 90 South 1 30 45")
}

func TestAnImpossibleProblemShowsItsClash(t *testing.T) {
	in := withRules(t, instance.Options{Capacity: "45", Include: []string{"Fence"}, Needs: []string{"needs"}, Rules: []string{"count <= 3"}})
	a := ask(t.Context(), t, in, nil)
	page := render(t, a)
	says(t, page, "Proved impossible", "cost <= 45 (the budget) Fence is pinned Fence needs Door Scope: 1 item pinned. The rules", "(1) in the clash", "count <= 3 3")
	if a.Status() != model.Infeasible || strings.Contains(page, "Chosen:") {
		t.Errorf("status %v, or the page lists a plan", a.Status())
	}
}

func TestTheLeastTotal(t *testing.T) {
	in := withRules(t, instance.Options{Value: "cost", Minimize: true, Rules: []string{"benefit >= 100"}})
	says(t, whole(t, in), "has a lower total", "Total cost 70", "benefit >= 100 110 100 70", "the best total rises")

	a := ask(t.Context(), t, in, func(string) {})
	a.Plan.Status, a.Plan.Bound = model.TimedOut, 64
	says(t, render(t, a), "Not proved optimal", "none has a total below 64, which is 6 less")
}

func TestAColumnOfRangesNeedsOneThatIsProved(t *testing.T) {
	for unlimited, want := range map[bool]bool{false: true, true: false} {
		in := withRules(t, instance.Options{Value: "cost", Minimize: true, Unlimited: unlimited, Rules: []string{"benefit >= 100"}})
		if got := strings.Contains(whole(t, in), "Plan holds if"); got != want {
			t.Errorf("with unlimited units %v, the column is there: %v", unlimited, got)
		}
	}
}

func TestAStoppedReportUnderRulesKeepsItsNoticesAndItsBound(t *testing.T) {
	a := ask(t.Context(), t, withRules(t, instance.Options{Capacity: "90", Rules: []string{"count <= 1 per team"}}), func(string) {})
	a.Plan.Status, a.Plan.Bound = model.TimedOut, 150
	says(t, render(t, a), "keeps the rules, and none is worth more than 150, which is 15 more", "How the file was read", "is not used, so no item needs another", "North 1 1")
}

func TestAnyRulesGiveASoundPageWhereverTheWorkStops(t *testing.T) {
	broken := regexp.MustCompile(`NaN|Inf|ZgotmplZ|%!|<no value>`)
	some := rapid.SliceOfN(rapid.SampledFrom([]string{"count = 2", "count >= 1 per team", "benefit >= 100", "cost <= 45 where team = North", "count <= 0"}), 0, 3)
	rapid.Check(t, func(t *rapid.T) {
		in := withRules(t, instance.Options{
			Weight: "cost", Value: "benefit",
			Capacity: rapid.SampledFrom([]string{"0", "50", "90", "500"}).Draw(t, "capacity"), Rules: some.Draw(t, "rules"), Needs: []string{"needs"},
			Exact: rapid.Bool().Draw(t, "exact"), Minimize: rapid.Bool().Draw(t, "minimize"), Unlimited: rapid.Bool().Draw(t, "unlimited"),
		})
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		stages := rapid.IntRange(0, 12).Draw(t, "stages before the stop")
		stage := func(string) {
			stages--
			if stages < 0 {
				cancel()
			}
		}
		stage("")
		a := ask(ctx, t, in, stage)
		page := strings.NewReplacer(script, "", scriptHash(), "").Replace(render(t, a))
		if fault := broken.FindString(page); fault != "" || strings.Contains(page, "Proved optimal") != a.Proved() {
			t.Fatalf("status %v, and the page holds %q", a.Plan.Status, fault)
		}
		if a.Status() == model.Interrupted && !strings.Contains(page, "interrupted") {
			t.Fatal("the page does not say that it is unfinished")
		}
	})
}
