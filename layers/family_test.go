package layers_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/layers"
)

func TestFamilyMatchesBruteForceAndHoldsAnOptimum(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		want, optimum := bruteForce(p)
		got := members(t, p, s.Family())
		if !sameSets(got, want) {
			t.Fatalf("family %v, want %v", got, want)
		}
		if !slices.ContainsFunc(got, func(items []int) bool { return totals(p, items).Value == optimum }) {
			t.Fatalf("no member of %v is worth %d", got, optimum)
		}
	})
}

func TestPartsPartitionTheFamily(t *testing.T) {
	eachProblem(t, func(t *rapid.T, p paretopack.Problem, s *layers.Structure) {
		want, _ := bruteForce(p)
		var got [][]int
		for i := range s.Parts() {
			start := s.Layer(s.StartLayer).Items
			for k := range 2 {
				for _, member := range members(t, p, s.Part(i+1).Shard(k+1, 2)) {
					got = append(got, member)
					if !slices.Contains(member, start[i]) || holdsAny(member, start[:i]) {
						t.Fatalf("%v is in part %d", member, i+1)
					}
				}
			}
		}
		if s.StartLayer == 0 || p.Items[s.Layer(s.StartLayer).Items[0]].Weight > s.ResidualCapacity {
			want = want[1:] // the fixed layers alone are in no part
		}
		if !sameSets(got, want) {
			t.Fatalf("the parts hold %v, want %v", got, want)
		}
	})
}

func TestCountPassesSixtyFourBits(t *testing.T) {
	const n, k = 300, 140
	p := paretopack.Problem{Items: slices.Repeat([]paretopack.Item{{Weight: 1 << 40, Value: 7}}, n), Capacity: k<<40 + 5}
	s := analyze(t, p)
	for f, want := range map[layers.Family]*big.Int{
		s.Family(): new(big.Int).Binomial(n, k),
		s.Part(3):  new(big.Int).Binomial(n-3, k-1),
	} {
		if got, err := f.Count(t.Context()); err != nil || got.Cmp(want) != 0 {
			t.Errorf("Count = %v, %v; want %v", got, err, want)
		}
	}
}

// The shares of a large family must not change: a run may mix releases.
func TestShardsOfALargeFamilyAreEvenAndStable(t *testing.T) {
	if testing.Short() {
		t.Skip("walks a million branches")
	}
	f := analyze(t, generated(t, "weak", 60, 1000, 1)).Family()
	whole, _ := f.Count(t.Context())
	var counts []int64
	var sum int64
	for k := range 3 {
		count, _ := f.Shard(k+1, 3).Count(t.Context())
		counts, sum = append(counts, count.Int64()), sum+count.Int64()
	}
	if want := []int64{256393754, 256288275, 256514279}; sum != whole.Int64() || !slices.Equal(counts, want) {
		t.Errorf("shards of %v members have %v, want %v", whole, counts, want)
	}
}

func TestFamilyStopsWithItsContext(t *testing.T) {
	f := analyze(t, uncorrelated(t, 1000)).Family()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	seen := 0
	for range f.Members(ctx) {
		seen++
		if seen == 10 {
			cancel()
		}
	}
	if count, err := f.Count(ctx); seen != 10 || count != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("%d members seen; Count = %v, %v", seen, count, err)
	}
}
