package method

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// tally says how many nodes have each amount of room. The counts are big integers
// of one width, end to end, so that adding two tallies allocates nothing for each.
type tally struct {
	rooms  []int64 // ascending
	paid   int64   // to be subtracted from each room
	counts []big.Word
	width  int
	top    big.Word // the bits set in any count's highest word
	bytes  int64    // reserved for it
}

func (t *tally) count(i int) []big.Word { return t.counts[i*t.width : (i+1)*t.width] }

// room returns room i, or the largest number after the last.
func (t *tally) room(i int) int64 {
	if i == len(t.rooms) {
		return math.MaxInt64
	}
	return t.rooms[i] - t.paid
}

// note counts one node, with no less room than any before, in a tally of width 1.
func (t *tally) note(room int64) {
	if n := len(t.rooms); n == 0 || t.rooms[n-1] != room {
		t.rooms, t.counts = append(t.rooms, room), append(t.counts, 0)
	}
	t.counts[len(t.counts)-1]++
}

// split returns views of the nodes with less than room, and of the others.
func (t *tally) split(room int64) (less, others tally) {
	i, _ := slices.BinarySearch(t.rooms, room+t.paid)
	less, others = *t, *t
	less.rooms, less.counts = t.rooms[:i], t.counts[:i*t.width]
	others.rooms, others.counts = t.rooms[i:], t.counts[i*t.width:]
	return less, others
}

// pay returns a view of the nodes that can pay weight, after they have.
func (t *tally) pay(weight int64) tally {
	_, able := t.split(weight)
	able.paid += weight
	return able
}

// sumWidth is enough words for the sum of two of t's counts.
func (t *tally) sumWidth() int { return t.width + int(t.top>>(bits.UintSize-1)) }

// add returns the nodes of both tallies in new memory, or some of them once the
// budget has run out.
func (b *budget) add(x, y tally) tally {
	// Small weights bound the number of rooms better than the two lengths do.
	size, most := int64(len(x.rooms)+len(y.rooms)), int64(0)
	for _, t := range []*tally{&x, &y} {
		if len(t.rooms) > 0 {
			most = max(most, t.room(len(t.rooms)-1))
		}
	}
	size = max(0, min(size, most-min(x.room(0), y.room(0))+1))
	sum := tally{width: max(x.sumWidth(), y.sumWidth())}
	// Reserve twice the size, as the collector lets garbage grow to what is live.
	sum.bytes = 2 * 8 * size * int64(1+sum.width)
	if !b.Grant(sum.bytes) {
		return tally{}
	}
	sum.rooms, sum.counts = make([]int64, 0, size), make([]big.Word, size*int64(sum.width))
	for i, j := 0, 0; i+j < len(x.rooms)+len(y.rooms) && b.Spend(1); {
		room, count := min(x.room(i), y.room(j)), sum.count(len(sum.rooms))
		if x.room(i) == room {
			addWords(count, x.count(i))
			i++
		}
		if y.room(j) == room {
			addWords(count, y.count(j))
			j++
		}
		sum.rooms = append(sum.rooms, room)
		sum.top |= count[len(count)-1]
	}
	return sum
}

// addWords adds x to sum, which is wide enough for the result.
func addWords(sum, x []big.Word) {
	var word, carry uint
	for i := range x {
		word, carry = bits.Add(uint(sum[i]), uint(x[i]), carry)
		sum[i] = big.Word(word)
	}
	for i := len(x); carry != 0; i++ {
		word, carry = bits.Add(uint(sum[i]), 0, carry)
		sum[i] = big.Word(word)
	}
}
