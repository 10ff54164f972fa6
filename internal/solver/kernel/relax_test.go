package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// smallNumber favours ties and the ends of the range.
func smallNumber(rng *rand.Rand) int64 {
	return []int64{1, SmallLimit - 1, 1 + rng.Int64N(4), 1 + rng.Int64N(SmallLimit-1)}[rng.IntN(4)]
}

func smallPrice(rng *rand.Rand) Price {
	return Price{smallNumber(rng), smallNumber(rng), []int64{0, 0, 1, 1<<62 - 1, 1 - 1<<62}[rng.IntN(5)]}
}

// eachShortList calls check with random small items of every short length, at
// every level that this CPU has.
func eachShortList(check func(level Level, items []knapsack.Item, rng *rand.Rand)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := range 140 {
		for range 8 {
			items := make([]knapsack.Item, n)
			for i := range items {
				items[i] = knapsack.Item{Weight: smallNumber(rng), Value: smallNumber(rng)}
			}
			for level := range Best() + 1 {
				check(level, slices.Clone(items), rng)
			}
		}
	}
}

// fenced returns n zeros between two sentinels, and a check that these stand.
func fenced[T ~uint64](n int) (inner []T, intact func() bool) {
	all := make([]T, n+2)
	all[0], all[n+1] = math.MaxUint64, math.MaxUint64
	return all[1 : n+1 : n+1], func() bool { return all[0]&all[n+1] == math.MaxUint64 }
}

func TestPackAll(t *testing.T) {
	eachShortList(func(level Level, items []knapsack.Item, rng *rand.Rand) {
		out, intact := fenced[Packed](len(items))
		var got, twin Survey
		PackAll(Portable, &twin, items, out)
		clear(out)
		PackAll(level, &got, items, out)
		var weight, heaviest int64
		for _, it := range items {
			weight, heaviest = weight+it.Weight, max(heaviest, it.Weight)
		}
		same := slices.EqualFunc(out, items, func(p Packed, it knapsack.Item) bool { return p.Item() == it })
		if got != twin || !got.Small() || got.Weight != weight || got.Heaviest != heaviest || !same || !intact() {
			t.Fatalf("level %d, items %v: got %+v and %x", level, items, got, out)
		}
		if len(items) == 0 {
			return
		}
		it := &items[rng.IntN(len(items))]
		*[]*int64{&it.Weight, &it.Value}[rng.IntN(2)] = []int64{0, -1, SmallLimit, 1 << 32, math.MinInt64, math.MaxInt64}[rng.IntN(6)]
		PackAll(level, &got, items, out)
		if got.Small() {
			t.Fatalf("level %d takes %v for small", level, *it)
		}
	})
}

func TestPartition(t *testing.T) {
	eachShortList(func(level Level, items []knapsack.Item, rng *rand.Rand) {
		packed, packedIntact := fenced[Packed](len(items))
		out, outIntact := fenced[Packed](len(items))
		price := smallPrice(rng)
		var better, worse []Packed
		var want Sides
		for i, it := range items {
			packed[i] = Pack(it)
			if surplus := it.Value*price.Scale - it.Weight*price.PerWeight - price.PerItem; surplus > 0 {
				better, want.BetterWeight = append(better, packed[i]), want.BetterWeight+it.Weight
			} else if surplus < 0 {
				worse, want.WorseWeight = append(worse, packed[i]), want.WorseWeight+it.Weight
			}
		}
		want.Better, want.Worse = len(better), len(worse)
		got := Partition(level, packed, price, out)
		if got != want || !slices.Equal(packed[:got.Better], better) || !slices.Equal(out[:got.Worse], worse) || !packedIntact() || !outIntact() {
			t.Fatalf("level %d, items %v, %+v: got %+v, want %+v", level, items, price, got, want)
		}
	})
}

func TestClassify(t *testing.T) {
	eachShortList(func(level Level, items []knapsack.Item, rng *rand.Rand) {
		words := (len(items) + 63) / 64
		gaining, gainingIntact := fenced[uint64](words)
		near, nearIntact := fenced[uint64](words)
		price := smallPrice(rng)
		limit := []int64{0, 3, smallNumber(rng) * smallNumber(rng), math.MaxInt64}[rng.IntN(4)]
		wantGaining, wantNear, want := make([]uint64, words), make([]uint64, words), knapsack.Item{}
		for i, it := range items {
			surplus := it.Value*price.Scale - it.Weight*price.PerWeight - price.PerItem
			if surplus > 0 {
				wantGaining[i/64] |= 1 << (i % 64)
				want = want.Plus(it)
			}
			if -limit <= surplus && surplus <= limit {
				wantNear[i/64] |= 1 << (i % 64)
			}
		}
		got := Classify(level, items, price, limit, gaining, near)
		if got != want || !slices.Equal(gaining, wantGaining) || !slices.Equal(near, wantNear) || !gainingIntact() || !nearIntact() {
			t.Fatalf("level %d, items %v, %+v, limit %d: got %v, %x and %x", level, items, price, limit, got, gaining, near)
		}
	})
}
