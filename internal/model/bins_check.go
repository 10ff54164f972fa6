package model

import "slices"

// This file checks a packing against the problem as it was stated. It shares no code
// with the packer, which merges items, drops rows and reorders bins.

// Breach is one way in which bins fail a Packing.
type Breach struct {
	Kind BreachKind
	// Bin is a position among the bins, or -1.
	Bin int
	// At is the position of what is broken: a type, an item, or an entry of the list
	// that the Kind names.
	At int
}

// BreachKind says what is broken.
type BreachKind int

// The kinds of breach.
const (
	Malformed    BreachKind = iota // the bin is empty, or has a type, item or count that cannot be
	TooManyBins                    // of a type
	WrongUnits                     // of an item: more than there are, or fewer where all must be placed
	BrokenPlace                    // of an item
	BrokenBinRow                   // of BinRows
	BrokenGroup                    // of Together
	BrokenApart                    // of Apart
	BrokenOrder                    // of Before
)

// Check returns the first breach by some bins, which stand in their order, or nil.
// It leaves out the Rows, which [Problem.Allows] checks.
func (p *Packing) Check(bins []Bin) *Breach {
	if breach := p.checkCounts(bins); breach != nil {
		return breach
	}
	holders := make([][]Change, len(p.Items)) // for each item, each bin and its units there
	for at, b := range bins {
		for _, held := range b.Load {
			if !p.Allowed(held.Item, b.Type) {
				return &Breach{BrokenPlace, at, held.Item}
			}
			holders[held.Item] = append(holders[held.Item], Change{at, held.Units})
		}
	}
	for row := range p.BinRows {
		for at, sum := range p.sums(&p.BinRows[row], holders, len(bins)) {
			if allowed := p.BinRows[row].For(bins[at].Type); sum < allowed.Low || sum > allowed.High {
				return &Breach{BrokenBinRow, at, row}
			}
		}
	}
	return p.checkCompany(holders)
}

func (p *Packing) checkCounts(bins []Bin) *Breach {
	used, placed := make([]int64, len(p.Types)), make([]int64, p.Visible())
	for at, b := range bins {
		if b.Type < 0 || b.Type >= len(p.Types) || b.Count < 1 || b.Count > MaxPackUnits || len(b.Load) == 0 {
			return &Breach{Malformed, at, 0}
		}
		if len(p.Before) > 0 && at > 0 && b.Type < bins[at-1].Type {
			return &Breach{Malformed, at, 0}
		}
		used[b.Type] += b.Count
		if used[b.Type] > p.Types[b.Type].Count {
			return &Breach{TooManyBins, at, b.Type}
		}
		last := -1
		for _, held := range b.Load {
			if held.Item <= last || held.Item >= len(placed) || held.Units < 1 || held.Units > MaxPackUnits {
				return &Breach{Malformed, at, 0}
			}
			last = held.Item
			placed[held.Item] += b.Count * held.Units
			if placed[held.Item] > p.Quantity(held.Item) {
				return &Breach{WrongUnits, -1, held.Item}
			}
		}
	}
	for i, units := range placed {
		if p.Goal != MostValue && units < p.Quantity(i) {
			return &Breach{WrongUnits, -1, i}
		}
	}
	return nil
}

// Sums returns, for each of the BinRows, its sum in each of some well-formed bins.
func (p *Packing) Sums(bins []Bin) [][]int64 {
	holders := make([][]Change, len(p.Items))
	for at, b := range bins {
		for _, held := range b.Load {
			holders[held.Item] = append(holders[held.Item], Change{at, held.Units})
		}
	}
	all := make([][]int64, len(p.BinRows))
	for row := range all {
		all[row] = p.sums(&p.BinRows[row], holders, len(bins))
	}
	return all
}

func (p *Packing) sums(row *BinRow, holders [][]Change, bins int) []int64 {
	sums := make([]int64, bins)
	for _, t := range row.Terms {
		for _, in := range holders[t.Item] {
			sums[in.Item] += t.Amount * in.Units
		}
	}
	for _, t := range row.Present {
		counted := map[int]bool{}
		for _, item := range p.Sets[t.Item] {
			for _, in := range holders[item] {
				if !counted[in.Item] {
					sums[in.Item] += t.Amount
				}
				counted[in.Item] = true
			}
		}
	}
	return sums
}

func (p *Packing) checkCompany(holders [][]Change) *Breach {
	for at, group := range p.Together {
		first := slices.IndexFunc(group, func(item int) bool { return len(holders[item]) > 0 })
		if first < 0 {
			continue
		}
		home := holders[group[first]][0].Item
		for _, item := range group {
			if p.Quantity(item) > 0 && !slices.Equal(holders[item], []Change{{home, p.Quantity(item)}}) {
				return &Breach{BrokenGroup, home, at}
			}
		}
	}
	for at, pair := range p.Apart {
		for _, in := range holders[pair[0]] {
			shared := slices.ContainsFunc(holders[pair[1]], func(other Change) bool { return other.Item == in.Item })
			if shared && (pair[0] != pair[1] || in.Units > 1) {
				return &Breach{BrokenApart, in.Item, at}
			}
		}
	}
	for at, pair := range p.Before {
		first, second := holders[pair[0]], holders[pair[1]]
		if len(second) > 0 && (len(first) == 0 || first[0].Item > second[0].Item) {
			return &Breach{BrokenOrder, second[0].Item, at}
		}
	}
	return nil
}
