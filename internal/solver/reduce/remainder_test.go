package reduce

import (
	"slices"
	"testing"

	"github.com/paretopack/paretopack/internal/base/bitset"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

func TestFixingNothingKeepsWhatIsSettled(t *testing.T) {
	var p Remainder
	p.Start([]knapsack.Item{{Weight: 1, Value: 5}, {Weight: 2, Value: 7}, {Weight: 9, Value: 1}}, 4)
	p.Fix(bitset.Set{0b010}, bitset.Set{0b001})
	p.Fix(bitset.Set{0b0}, bitset.Set{0b1})
	p.Fix(nil, nil)
	var whole bitset.Set
	p.Lift(nil, &whole)
	if !slices.Equal(whole.Slice(), []int{0, 1}) || p.Outer(0) != 12 || p.Capacity != 1 {
		t.Errorf("items %v, worth %d, with room for %d", whole.Slice(), p.Outer(0), p.Capacity)
	}
}
