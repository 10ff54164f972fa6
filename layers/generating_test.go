package layers_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/layers"
)

func TestGeneratingSubsetsAreMembersWithRepeatsMarked(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		family, _ := bruteForce(p)
		all := slices.Collect(s.Generating())
		for i, g := range all {
			if want := totals(p, g.Items); !holdsSet(family, g.Items) || g.Weight != want.Weight || g.Value != want.Value {
				t.Fatalf("%+v is no member, or has the wrong totals", g)
			}
			var want layers.Label
			for _, earlier := range slices.Backward(all[:i]) {
				if len(earlier.Items) == len(g.Items) && holdsAll(earlier.Items, g.Items) {
					want = earlier.Label
				}
			}
			if g.RepeatOf != want {
				t.Fatalf("%v repeats %v, want %v", g.Label, g.RepeatOf, want)
			}
		}
	})
}

// Statement 2: where the start layer fills the room, the forward pass alone finishes
// H(1,1). It holds the whole start layer only if that fits exactly, and then no more.
func TestStatement2(t *testing.T) {
	eachProblem(t, func(t *rapid.T, _ paretopack.Problem, s *layers.Structure) {
		if s.StartLayer == 0 || s.FillingLayer != s.StartLayer {
			return
		}
		var taken []int
		for step := range s.Trace(layers.Label{First: 1, Number: 1}) {
			if step.Taken {
				taken = append(taken, step.Item)
				if step.Pass > layers.Forward || s.LayerOf(step.Item) > s.StartLayer+s.Layer(s.StartLayer).Depth {
					t.Fatalf("H(1,1) has the step %+v", step)
				}
			}
		}
		if start := s.Layer(s.StartLayer); holdsAll(taken, start.Items) && (start.Weight != s.ResidualCapacity || len(taken) != len(start.Items)) {
			t.Fatalf("H(1,1) takes %v, with all of %+v", taken, start)
		}
	})
}

// Statement 3: once the first free item does not fit, no item does.
func TestStatement3(t *testing.T) {
	eachStep(t, func(t *rapid.T, p paretopack.Problem, _ *layers.Structure, step layers.Step, left []int) {
		if !step.Taken && len(step.Free) > 0 && p.Items[step.Free[0]].Weight > step.Room &&
			slices.ContainsFunc(left, func(i int) bool { return p.Items[i].Weight <= step.Room }) {
			t.Fatalf("after %+v, one of %v fits", step, left)
		}
	})
}

func TestTraceListsTheFreeItems(t *testing.T) {
	eachStep(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure, step layers.Step, left []int) {
		free := slices.DeleteFunc(slices.Clone(left), func(i int) bool {
			return slices.ContainsFunc(left, func(j int) bool { return layers.Dominates(p.Items[j], p.Items[i]) })
		})
		additional := slices.DeleteFunc(slices.Clone(step.Free), func(i int) bool { return s.LayerOf(i) == s.StartLayer })
		if len(free) != len(step.Free) || !holdsAll(free, step.Free) || !slices.Equal(additional, step.Additional) {
			t.Fatalf("%+v, want the free items %v", step, free)
		}
		if step.Item >= 0 && !slices.Contains(free, step.Item) {
			t.Fatalf("%+v looks at an item that is not free", step)
		}
	})
}

// eachStep checks a property of each step, given the items not taken before it. It
// also checks that the steps add up to their subset.
func eachStep(t *testing.T, property func(*rapid.T, paretopack.Problem, *layers.Structure, layers.Step, []int)) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		for g := range s.Generating() {
			_, left := s.Residual()
			room, taken := s.ResidualCapacity, []int{}
			for step := range s.Trace(g.Label) {
				property(t, p, s, step, left)
				if step.Taken {
					room, taken = room-p.Items[step.Item].Weight, append(taken, step.Item)
					left = slices.DeleteFunc(left, func(i int) bool { return i == step.Item })
				}
				if step.Room != room {
					t.Fatalf("%+v, want the room %d", step, room)
				}
			}
			if room != p.Capacity-g.Weight || !slices.Equal(taken, g.Items[len(g.Items)-len(taken):]) {
				t.Fatalf("the trace takes %v for %+v", taken, g)
			}
		}
	})
}

func TestTraceOfAnUnknownLabelIsEmpty(t *testing.T) {
	s := analyze(t, example)
	for _, label := range []layers.Label{{}, {First: 5, Number: 1}, {First: 1, Number: 4}, {First: 1, Number: -1}} {
		if steps := slices.Collect(s.Trace(label)); len(steps) > 0 {
			t.Errorf("%v has the steps %v", label, steps)
		}
	}
}
