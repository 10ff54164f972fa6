package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// A cover is a set of 0/1 items that together break a limit, so that not all can be chosen.
// Lifting then gives each other item, in turn, the largest amount for which the cut still
// holds (Gu, Nemhauser and Savelsbergh 1998). The items that the relaxation takes whole are
// at first taken for chosen, and are set free after the fractional ones.

// lifting is a cut over some items of a row: no choice of them within the room is worth more than limit.
type lifting struct {
	lightest    []int64 // by worth: the least weight of a choice that is worth at least so much
	room, limit int64
}

// maxWorth bounds a lifting's table.
const maxWorth = 512

// most returns what the best choice within some room is worth, or -1 if none fits.
func (f *lifting) most(room int64) int64 {
	fitting, _ := slices.BinarySearch(f.lightest, room+1)
	return int64(fitting) - 1
}

// include adds an item to the table.
func (f *lifting) include(weight, worth int64) {
	for range worth {
		f.lightest = append(f.lightest, math.MaxInt64)
	}
	for v := int64(len(f.lightest)) - 1; v > 0 && worth > 0; v-- {
		f.lightest[v] = min(f.lightest[v], f.lightest[max(v-worth, 0)]+weight)
	}
}

// liftUp takes in an item that was taken for left out, and returns its amount.
func (f *lifting) liftUp(weight int64) int64 {
	worth := f.limit - max(f.most(f.room-weight), 0)
	f.include(weight, worth)
	return worth
}

// liftDown takes in an item that was taken for chosen, and returns its amount.
func (f *lifting) liftDown(weight int64) int64 {
	f.room += weight
	worth := max(f.most(f.room)-f.limit, 0)
	f.limit += worth
	f.include(weight, worth)
	return worth
}

// items returns the 0/1 terms of a row, times a sign, with positive weights, the most chosen
// first. Its other variables are taken at the bounds that leave most room.
func (p *separator) items(row int, sign int64) []shifted {
	d, items := &p.node.domain, p.shifted[:0]
	index, amount := p.model.rows.line(row)
	for k, j := range index {
		if d.hi[j]-d.lo[j] != 1 || d.hi[j] > 1<<30 {
			continue
		}
		item := p.weighed(j, sign*amount[k])
		item.value = math.Round(item.value*1e6) / 1e6
		items = append(items, item)
	}
	slices.SortFunc(items, func(a, b shifted) int {
		return cmp.Or(cmp.Compare(b.value, a.value), cmp.Compare(b.amount, a.amount), cmp.Compare(a.index, b.index))
	})
	p.shifted = items
	p.scratch.Work += 48 * int64(len(items))
	return items
}

func (p *separator) separateCover(row int, sign, room int64) {
	// The cover is the first items that pass the room, without fractional ones that it can spare.
	var whole, cover, others []shifted
	excess := -room
	for _, item := range p.items(row, sign) {
		switch {
		case excess > 0 || item.amount >= room && item.value < 1:
			others = append(others, item)
			continue
		case item.value >= 1:
			whole = append(whole, item)
		default:
			cover = append(cover, item)
		}
		excess += item.amount
	}
	if excess <= 0 || len(cover) == 0 {
		return
	}
	for k := len(cover) - 2; k >= 0; k-- {
		if item := cover[k]; item.amount < excess {
			excess, cover, others = excess-item.amount, slices.Delete(cover, k, k+1), slices.Insert(others, 0, item)
		}
	}
	// Whole items join the cover, lightest first, until each of its items fits alone.
	f := lifting{lightest: []int64{0}, room: -excess, limit: -1}
	var heaviest int64
	for k := 0; k < len(cover) && k < maxWorth; k++ {
		f.include(cover[k].amount, 1)
		f.room, f.limit, heaviest = f.room+cover[k].amount, f.limit+1, max(heaviest, cover[k].amount)
		if last := len(whole) - 1; k == len(cover)-1 && last >= 0 && f.room < heaviest {
			cover, whole = append(cover, whole[last]), whole[:last]
		}
	}
	if len(cover) > maxWorth || f.room < 0 {
		return
	}
	p.lift(&f, cover, whole, others)
}

// lift completes the cut of a cover, and lists it.
func (p *separator) lift(f *lifting, cover, whole, others []shifted) {
	var settled int64
	add := func(item shifted, worth int64) {
		settled += p.addShifted(item, worth)
		p.scratch.Work += 8 + min(worth, 1)*int64(len(f.lightest))
	}
	for _, item := range cover {
		add(item, 1)
	}
	var later []shifted
	for _, item := range others {
		if item.value > 0 && item.amount <= f.room && len(f.lightest) < maxWorth {
			add(item, f.liftUp(item.amount))
		} else {
			later = append(later, item)
		}
	}
	for _, item := range whole {
		if len(f.lightest) > 4*maxWorth {
			p.sum.clear()
			return
		}
		add(item, f.liftDown(item.amount))
	}
	for _, item := range later {
		f.lightest = f.lightest[:min(int64(len(f.lightest)), f.limit+1)] // the room grows no more
		add(item, f.liftUp(item.amount))
	}
	p.keep(f.limit-settled, knapsack.CoverCuts)
}
