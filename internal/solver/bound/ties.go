package bound

// Any set of ties may be in the base, and the bound is the same. A search does best
// from one that is close to the capacity, with light ties both in it and out of it.

import (
	"math/bits"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// takeTie adds tie i to Base.
func (r *Relaxation) takeTie(i int) {
	r.Base.Add(i)
	r.Total = r.Total.Plus(r.Items[i])
}

// NextTie returns the first tie from position i on that is in Base, or that is
// not. It returns -1 if there is none.
func (r *Relaxation) NextTie(i int, inBase bool) int {
	for ; i < len(r.Items); i = i | 63 + 1 {
		word := r.Ties[i>>6] & r.Base[i>>6]
		if !inBase {
			word ^= r.Ties[i>>6]
		}
		word >>= i & 63
		if word != 0 {
			return i + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// liftTies takes every tie out of Base, sets Lightest, and returns the ties' weight.
func (r *Relaxation) liftTies(run *knapsack.Run) (weight int64) {
	r.Lightest = r.Lightest[:0]
	for i := range r.Ties.All() {
		r.Lightest, weight = append(r.Lightest, int32(i)), weight+r.Items[i].Weight
		if r.Base.Has(i) {
			r.Base.Remove(i)
			r.Total = r.Total.Plus(r.Items[i].Times(-1))
		}
	}
	run.SortByWeight(r.Items, r.Lightest)
	return weight
}

// Balance chooses the ties of a linear relaxation afresh. From the heaviest down,
// it takes those that keep the room left at about half the weight still to come.
// Break then means nothing.
func (r *Relaxation) Balance(run *knapsack.Run) {
	toCome := r.liftTies(run)
	for _, i := range slices.Backward(r.Lightest) {
		weight := r.Items[i].Weight
		if room := r.Capacity - r.Total.Weight; room >= max(weight, toCome/2) {
			r.takeTie(int(i))
		}
		toCome -= weight
	}
}

// balanceAtCount takes ties until Base has so many items. It starts from the
// lightest, and swaps light for heavy while they fit.
func (r *Relaxation) balanceAtCount(run *knapsack.Run, count int) {
	r.liftTies(run)
	ties := r.Lightest
	count = min(max(count-r.Base.Count(), 0), len(ties))
	weight := func(k int) int64 { return r.Items[ties[k]].Weight }
	room, light := r.Capacity-r.Total.Weight, 0
	for k := range count {
		room -= weight(k)
	}
	for heavy := len(ties) - 1; light < count && heavy >= count; heavy-- {
		if more := weight(heavy) - weight(light); more <= room {
			r.takeTie(int(ties[heavy]))
			room, light = room-more, light+1
		}
	}
	for _, i := range ties[light:count] {
		r.takeTie(int(i))
	}
	r.Lightest = ties[:0] // neighbours in weight would swap for next to nothing
}
