package layers_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/layers"
)

// Statement 1: if an item is not dominated by an item a of an earlier layer, then
// neither are its dominators. So a layer's group follows it without a gap.
func TestStatement1(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		for k := 1; k <= s.Layers; k++ {
			layer := s.Layer(k)
			for j := k + 1; j <= s.Layers; j++ {
				inGroup := false
				for _, a := range layer.Items {
					for _, g := range s.Layer(j).Items {
						if !layers.Dominates(p.Items[a], p.Items[g]) {
							inGroup = true
							checkDominatorsOf(t, p, s, g, a)
						}
					}
				}
				if inGroup != (j <= k+layer.Depth) {
					t.Fatalf("layer %d has depth %d, but layer %d in its group: %v", k, layer.Depth, j, inGroup)
				}
			}
		}
	})
}

// checkDominatorsOf wants a dominator of g in each layer between those of a and g,
// and none of them comparable with a.
func checkDominatorsOf(t *rapid.T, p paretopack.Problem, s *layers.Structure, g, a int) {
	for k := s.LayerOf(a) + 1; k < s.LayerOf(g); k++ {
		found := false
		for _, d := range s.Layer(k).Items {
			if layers.Dominates(p.Items[d], p.Items[g]) {
				found = true
				if layers.Dominates(p.Items[a], p.Items[d]) || layers.Dominates(p.Items[d], p.Items[a]) {
					t.Fatalf("item %d is comparable with %d, a dominator of %d", a, d, g)
				}
			}
		}
		if !found {
			t.Fatalf("item %d has no dominator in layer %d", g, k)
		}
	}
}

func TestEveryMemberKeepsToTheStructure(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		family, _ := bruteForce(p)
		for i := range p.Items {
			layer, verdict := s.LayerOf(i), s.Verdict(i)
			if layer > 0 && layer <= s.FixedLayers && verdict != paretopack.Always ||
				s.CutoffLayer > 0 && layer >= s.CutoffLayer && verdict != paretopack.Never {
				t.Fatalf("item %d of layer %d is %v in %+v", i, layer, verdict, s)
			}
			for _, member := range family {
				if verdict != paretopack.Open && slices.Contains(member, i) != (verdict == paretopack.Always) {
					t.Fatalf("item %d is %v, but %v is a member", i, verdict, member)
				}
			}
		}
	})
}

func TestResidualProblemAndRunningWeights(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		residual, positions := s.Residual()
		var outside []int
		for i := range p.Items {
			if !slices.Contains(positions, i) && s.Verdict(i) == paretopack.Always {
				outside = append(outside, i)
			}
		}
		_, whole := bruteForce(p)
		if _, rest := bruteForce(residual); whole != totals(p, outside).Value+rest {
			t.Fatalf("the optimum is %d, but that of %+v is %d", whole, residual, rest)
		}
		var running int64
		for k := 1; k <= s.Layers; k++ {
			if k > s.FixedLayers {
				running += totals(p, s.Layer(k).Items).Weight
			}
			if s.Layer(k).RunningWeight != running || k == s.FillingLayer && s.FillingWeight != running {
				t.Fatalf("layer %d: %+v, want the running weight %d", k, s.Layer(k), running)
			}
		}
	})
}

func TestAnalyzeRefuses(t *testing.T) {
	items := []paretopack.Item{{Weight: 2, Value: 3}, {Weight: 4, Value: 5}}
	for name, p := range map[string]paretopack.Problem{
		"negative capacity": {Items: items, Capacity: -1},
		"heavy must-have":   {Items: items, Capacity: 3, Include: []int{1}},
		"quantity":          {Items: items, Capacity: 9, Quantities: []int64{1, 2}},
	} {
		if _, err := layers.Analyze(t.Context(), p); err == nil || errors.Is(err, layers.ErrQuantities) != (name == "quantity") {
			t.Errorf("%s: error %v", name, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := layers.Analyze(ctx, uncorrelated(t, 20000)); !errors.Is(err, context.Canceled) {
		t.Errorf("with a finished context: error %v", err)
	}
}

func TestQuantitiesOfZeroAndOneUnderTheLargestCapacity(t *testing.T) {
	items := []paretopack.Item{{Weight: 2, Value: 3}, {Weight: 4, Value: 5}}
	p := paretopack.Problem{Items: items, Capacity: math.MaxInt64, Quantities: []int64{0, 1}}
	s := analyze(t, p)
	if got := members(t, p, s.Family()); !sameSets(got, [][]int{{1}}) || s.ResidualCapacity != math.MaxInt64-4 {
		t.Errorf("members %v, residual capacity %d", got, s.ResidualCapacity)
	}
}
