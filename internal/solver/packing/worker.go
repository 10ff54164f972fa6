package packing

import (
	"encoding/binary"
	"slices"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
	"github.com/paretopack/paretopack/internal/solver/packing/simplex"
)

// worker is one method's place in a tree of narrower and narrower tasks.
type worker struct {
	*search
	clock  *clock
	pricer *pattern.Pricer
	filler *filler

	// rest bounds what is still to be placed and paid for, beside the bins of path,
	// which cost spent.
	rest  box
	path  []fill
	spent int64
	// placed bounds the number of all units in rest. Only a search with an empty path narrows it.
	placed model.Range
	// target is the most cost of interest, unless a plan already costs no more.
	target int64

	// steps is how long the pricer may look for each pattern.
	steps int
	// unused holds relaxations whose memory can be used again.
	unused []*relaxation
}

var anyNumber = model.Range{Low: -1, High: model.MaxPackUnits + 1}

func (s *search) newWorker(c *clock) *worker {
	w := &worker{search: s, clock: c, filler: s.newFiller(c), rest: s.clone(), target: s.best}
	_, bonus := s.bonuses()
	w.placed, w.spent = anyNumber, -bonus
	w.pricer = pattern.NewPricer(s.Shape, s.level, c.spend)
	w.steps = int(s.little(2000, 2))
	cells := 2048
	if s.Plain && s.largestRoom() < 4*int64(cells) {
		cells *= 4 // an exact table spares the walks all backtracking
	}
	for cells = int(s.little(int64(cells), 2)); cells > 1 && !w.widen(cells); {
		cells /= 4
	}
	return w
}

// widen gives the pricer's tables so many cells in a row, if there is memory for that.
func (w *worker) widen(cells int) bool {
	const mostBytes = 96 << 20
	bytes := w.pricer.Bytes(int(min(int64(cells), w.largestRoom()+1)))
	if bytes > mostBytes || !w.account.Reserve(bytes) {
		return false
	}
	w.pricer.Cells = cells
	return true
}

// cutoff returns the most that a plan of interest costs.
func (w *worker) cutoff() int64 { return min(w.target, w.best-1) }

// over reports whether the worker should leave what it is doing. What it has not
// finished then proves nothing.
func (w *worker) over() bool { return w.clock.expired() || w.ended() }

// place is a worker's place, to which it can go back.
type place struct {
	rest   box
	placed model.Range
	depth  int
	spent  int64
}

func (w *worker) here() place {
	w.clock.spend(2 * len(w.cost))
	return place{w.rest.clone(), w.placed, len(w.path), w.spent}
}

func (w *worker) backTo(p place) {
	copy(w.rest.low, p.rest.low)
	copy(w.rest.high, p.rest.high)
	w.placed, w.path, w.spent = p.placed, w.path[:p.depth], p.spent
}

// fix adds up to so many bins of a pattern to the path. Where a part of a bin is valid,
// units of which there are too few are left out.
func (w *worker) fix(p pattern.Pattern, count int64) {
	for count > 0 && w.rest.high[w.classes()+p.Type] > 0 {
		if w.Monotone {
			p = w.clipped(p)
		}
		times := min(count, w.rest.high[w.classes()+p.Type])
		for _, part := range p.Parts {
			times = min(times, w.rest.high[part.Class]/part.Units)
		}
		if times == 0 || len(p.Parts) == 0 {
			return
		}
		w.use(w.classes()+p.Type, times)
		for _, part := range p.Parts {
			w.use(int(part.Class), times*part.Units)
		}
		w.path = append(w.path, fill{p, times})
		count -= times
	}
}

func (w *worker) use(j int, times int64) {
	w.rest.low[j] = max(w.rest.low[j]-times, 0)
	w.rest.high[j] -= times
	w.spent += times * w.cost[j]
}

// clipped returns a pattern without the units that are no longer there.
func (w *worker) clipped(p pattern.Pattern) pattern.Pattern {
	if w.hasUnitsFor(p) {
		return p
	}
	var parts []pattern.Part
	for _, part := range p.Parts {
		if units := min(part.Units, w.rest.high[part.Class]); units > 0 {
			parts = append(parts, pattern.Part{Class: part.Class, Units: units})
		}
	}
	return pattern.Pattern{Type: p.Type, Parts: parts}
}

func (w *worker) hasUnitsFor(p pattern.Pattern) bool {
	for _, part := range p.Parts {
		if part.Units > w.rest.high[part.Class] {
			return false
		}
	}
	return true
}

// afford gives up the bins that a plan within the cutoff cannot pay for, and reports
// whether there may still be such a plan.
func (w *worker) afford() bool {
	least, _ := w.span(w.rest)
	slack := w.cutoff() - w.spent - least
	if slack < 0 {
		return false
	}
	for j := w.classes(); j < len(w.cost); j++ {
		if w.cost[j] > 0 {
			w.rest.high[j] = min(w.rest.high[j], w.rest.low[j]+slack/w.cost[j])
		}
	}
	return w.hasRoom(w.rest)
}

// classesLeft returns the number of classes of which a unit is left.
func (w *worker) classesLeft() (classes int) {
	for _, units := range w.rest.high[:w.classes()] {
		if units > 0 {
			classes++
		}
	}
	return classes
}

// finishGreedily offers the path with the rest packed greedily.
func (w *worker) finishGreedily() bool {
	x := slices.Clone(w.rest.high)
	for i, cost := range w.cost[:w.classes()] {
		if cost >= 0 && w.Monotone {
			x[i] = w.rest.low[i]
		}
	}
	if only := w.onlyType(); only >= 0 {
		// A plan that misses the target may still be the best so far.
		x[w.classes()+only] = w.high[w.classes()+only]
	}
	return w.offer(append(w.filler.pack(x, 0), w.path...))
}

// key returns some numbers as the key of a map.
func key(numbers []int64) string {
	bytes := make([]byte, 0, len(numbers)+8)
	for _, x := range numbers {
		bytes = binary.AppendUvarint(bytes, uint64(x))
	}
	return string(bytes)
}

// blank returns a relaxation with memory for so many rows, or nil if there is none.
func (w *worker) blank(rows int) *relaxation {
	r := &relaxation{}
	if last := len(w.unused) - 1; last >= 0 {
		r, w.unused = w.unused[last], w.unused[:last]
	}
	if more := simplex.Bytes(rows) - r.bytes; more > 0 {
		if !w.account.Reserve(more) {
			return nil
		}
		r.bytes += more
	}
	return r
}

func (w *worker) release(r *relaxation) {
	if r != nil {
		w.unused = append(w.unused, r)
	}
}
