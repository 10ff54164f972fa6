package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomHulls favours ties, zero and the ends of the range.
func randomHulls(rng *rand.Rand, n int) []Hull {
	hulls := make([]Hull, n)
	for i := range hulls {
		for lane := range Lanes {
			hulls[i][lane] = []int64{math.MinInt64, math.MaxInt64, rng.Int64N(3) - 1, int64(rng.Uint64())}[rng.IntN(4)]
		}
	}
	return hulls
}

func TestCompleting(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for want := range uint(1 << Fan) {
		both := randomHulls(rng, 2)
		var hulls [Fan]Hull
		for i := range hulls {
			sums := randomHulls(rng, 1)[0]
			for lane := range sums {
				sums[lane] = max(sums[lane], ^sums[lane])
			}
			if want>>i&1 == 0 {
				lane := rng.IntN(Lanes)
				sums[lane] = ^sums[lane]
			}
			for lane, sum := range sums {
				hulls[i][lane] = sum - both[0][lane] - both[1][lane]
			}
		}
		for level := range Best() + 1 {
			if got := Completing(level, &both[0], &both[1], &hulls); got != want {
				t.Fatalf("level %d, %v with %v: got %b, want %b", level, both, hulls, got, want)
			}
		}
	}
}

func TestCoverAll(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		hulls := [Fan]Hull(randomHulls(rng, Fan))
		want := emptyCell
		for _, h := range hulls {
			for lane := range h {
				want[lane] = max(want[lane], h[lane])
			}
		}
		for level := range Best() + 1 {
			var got [3]Hull
			CoverAll(level, &got[1], &hulls)
			if got != [3]Hull{1: want} {
				t.Fatalf("level %d, %v: got %v, want %v between zeros", level, hulls, got, want)
			}
		}
	}
}

func TestScatter(t *testing.T) {
	rng, table := rand.New(rand.NewPCG(7, 8)), NewTable(200)
	for trial := range 1000 {
		hulls, option := randomHulls(rng, trial%40), randomHulls(rng, 1)[0]
		shift, end := uint(rng.IntN(52)), []int{1, 2, 65, 200}[rng.IntN(4)]
		offset, keys := int64(rng.Uint64()), make([]int64, len(hulls))
		want, wantDone := map[int64]Hull{}, 0
		for i := range keys {
			cell := rng.Int64N(int64(end))
			if rng.IntN(40) == 0 {
				cell = []int64{-1, int64(end)}[rng.IntN(2)]
			}
			keys[i] = cell<<shift + rng.Int64N(1<<shift) - offset
			if wantDone == i && cell >= 0 && cell < int64(end) {
				var sum Hull
				sum.Sum(&hulls[i], &option)
				if old, ok := want[cell]; ok {
					sum.Cover(&old)
				}
				want[cell], wantDone = sum, i+1
			}
		}
		for level := range Best() + 1 {
			done := table.Scatter(level, hulls, keys, &option, offset, shift, end)
			got, cells := make([]Hull, table.Len()), make([]int64, table.Len())
			table.Drain(got, cells)
			same := slices.EqualFunc(cells, got, func(cell int64, h Hull) bool { return h == want[cell] })
			if done != wantDone || len(got) != len(want) || !same || !slices.IsSorted(cells) {
				t.Fatalf("level %d, trial %d: did %d of %d, got %v in cells %v, want %v", level, trial, done, wantDone, got, cells, want)
			}
		}
	}
}
