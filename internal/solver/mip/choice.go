package mip

import (
	"slices"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// choice solves the multiple-choice knapsack problem with an expanding core (Pisinger 1995).
//
// The relaxation picks a base option in each block, and a price on weight at which no
// option is worth more, net of its price, than its block's base. The search keeps the
// undominated totals that changes in the core's blocks reach. The next block to join the
// core is, in turn, the one that gains most per weight added and the one that loses least
// per weight shed. So a total with room left can gain no more than that room at the best
// rate outside the core, and one that is too heavy must lose its excess at the cheapest.
// A total whose bound does not beat the best value is dropped.
type choice struct {
	*blocks
	capacity int64
	base     []int32       // by block, in options
	total    knapsack.Item // of the base options
	price    knapsack.Item // as a value per weight
	up, down []slope       // the blocks' best ways from their bases, best last
	inCore   []bool

	// A state's value counts from least, because the list takes no negative ones.
	least         int64
	states, spare []pareto.State
	history       pareto.History
	decisions     []change // by their numbers in the history
	merger        pareto.Merger
	mergerBytes   int64
	level         kernel.Level
	memory        knapsack.Account
}

// slope is a change of a block's option, with its weight and value as magnitudes.
type slope struct {
	knapsack.Item
	block, option int32
}

// change takes an option in place of its block's base.
type change struct{ block, option int32 }

func steeper(a, b slope) int { return wide.Compare(b.Value, a.Weight, a.Value, b.Weight) }

// choose returns an option for each block, if some beat the floor within the capacity. It
// returns none if the best solution is the tree's, which is then in the outcome.
func (s *Solver) choose(b *blocks, capacity, floor int64, watch watcher) (picks []int32, o Outcome) {
	c := &choice{blocks: b, capacity: capacity, inCore: make([]bool, b.count())}
	o = Outcome{nil, floor, floor}
	c.relax()
	if c.total.Weight > capacity {
		return nil, o
	}
	c.least, c.level, c.memory = b.model.worst, kernel.For(s.run), knapsack.Account{Run: s.run}
	defer c.memory.Keep(0)
	c.history.Start(0, s.run.Tiny)
	c.rank()
	first := c.open()
	o.Bound = max(floor, c.total.Value+wide.Mul(capacity-c.total.Weight, c.price.Value).Div(c.price.Weight))
	var best []int
	var excess int64 // of the best state
	tree := s.newRival(b.model, watch)
	for turn := 0; ; turn++ {
		if fitting := pareto.UpTo(c.states, 0); fitting > 0 && c.states[fitting-1].Value+c.least > o.Value {
			o.Units, o.Value, best = nil, c.states[fitting-1].Value+c.least, slices.AppendSeq(best[:0], c.history.Taken(c.states[fitting-1]))
			excess = c.states[fitting-1].Excess
			watch(o.Value, o.Bound, true)
		}
		tree.offer(&o)
		c.prune(o.Value)
		if len(c.states) == 0 || o.Proved() {
			o.Bound = o.Value
			break
		}
		if s.stopped() {
			break
		}
		work, ok := c.expand(c.nextBlock(turn), o.Value)
		s.work += work
		if !ok { // short of memory, branch and bound takes over
			break
		}
	}
	s.work += 64 * int64(len(c.options))
	watch(o.Value, o.Bound, o.Value > floor)
	if o.Value == floor || o.Units != nil {
		return nil, o
	}
	// What the changes leave unexplained of the best state's weight tells the first block's option.
	rest := excess + capacity - c.total.Weight
	for _, number := range best {
		change := c.decisions[number]
		rest -= c.options[change.option].Weight - c.options[c.base[change.block]].Weight
		c.base[change.block] = change.option
	}
	if first >= 0 {
		weight := c.options[c.base[first]].Weight + rest
		c.base[first] = c.start[first] + int32(slices.IndexFunc(c.of(first), func(o option) bool { return o.Weight == weight }))
	}
	return c.base, o
}

// open makes the first states. If a block has very many options, as a long chain has, merging each
// would take long. Then those are the first states, and it returns that block. Otherwise it returns -1.
func (c *choice) open() (first int) {
	for block := range c.count() {
		if len(c.of(block)) > len(c.of(first)) {
			first = block
		}
	}
	base, options := c.options[c.base[first]], c.of(first)
	if len(options) <= 256 && !c.memory.Run.Tiny {
		options = []option{base}
		first = -1
	} else {
		c.enter(first)
	}
	c.states = pareto.Make(len(options))
	for i, o := range options {
		total := c.total.Plus(o.Item).Plus(base.Times(-1))
		c.states[i] = pareto.State{Excess: total.Weight - c.capacity, Value: total.Value - c.least}
	}
	return first
}

// enter adds a block to the core.
func (c *choice) enter(block int) {
	c.inCore[block] = true
	c.up, c.down = c.outside(c.up), c.outside(c.down)
}

// relax solves the relaxation: it takes the steps of each block's upper convex hull,
// steepest first, until one does not fit. That step's slope is the price.
func (c *choice) relax() {
	var steps []slope
	c.base = make([]int32, c.count())
	for block := range c.count() {
		options, first := c.of(block), len(steps)
		c.base[block], c.total = c.start[block], c.total.Plus(options[0].Item)
		for i := 1; i < len(options); i++ {
			step := slope{options[i].Plus(options[i-1].Times(-1)), int32(block), c.start[block] + int32(i)}
			for len(steps) > first && steeper(step, steps[len(steps)-1]) <= 0 {
				step.Item, steps = step.Plus(steps[len(steps)-1].Item), steps[:len(steps)-1]
			}
			steps = append(steps, step)
		}
	}
	slices.SortFunc(steps, steeper)
	c.price = knapsack.Item{Weight: 1}
	for _, step := range steps {
		if c.total.Weight+step.Weight > c.capacity {
			c.price = step.Item
			break
		}
		c.base[step.block], c.total = step.option, c.total.Plus(step.Item)
	}
}

// rank orders the blocks by their steepest way up from the base and their flattest way down.
func (c *choice) rank() {
	for block, base := range c.base {
		var up, down slope
		for at := c.start[block]; at < c.start[block+1]; at++ {
			way := slope{c.options[at].Plus(c.options[base].Times(-1)), int32(block), at}
			if at > base && (up.Weight == 0 || steeper(way, up) < 0) {
				up = way
			}
			way.Item = way.Times(-1)
			if at < base && (down.Weight == 0 || steeper(way, down) > 0) {
				down = way
			}
		}
		if up.Weight > 0 {
			c.up = append(c.up, up)
		}
		if down.Weight > 0 {
			c.down = append(c.down, down)
		}
	}
	slices.SortFunc(c.up, func(a, b slope) int { return steeper(b, a) })
	slices.SortFunc(c.down, steeper)
}

// outside drops the core's blocks from the end of a ranking.
func (c *choice) outside(ranking []slope) []slope {
	for len(ranking) > 0 && c.inCore[ranking[len(ranking)-1].block] {
		ranking = ranking[:len(ranking)-1]
	}
	return ranking
}

// nextBlock adds a block to the core. There is one, or prune would have left no state.
func (c *choice) nextBlock(turn int) int {
	ranking := c.up
	if len(c.up) == 0 || turn%2 == 1 && len(c.down) > 0 {
		ranking = c.down
	}
	block := int(ranking[len(ranking)-1].block)
	c.enter(block)
	return block
}

// prune drops the states that cannot beat the floor.
func (c *choice) prune(floor int64) {
	up, down := knapsack.Item{Weight: 1}, knapsack.Item{}
	if len(c.up) > 0 {
		up = c.up[len(c.up)-1].Item
	}
	if len(c.down) > 0 {
		down = c.down[len(c.down)-1].Item
	}
	kept := c.states[:0]
	for _, s := range c.states {
		rate := up
		if s.Excess > 0 {
			rate = down
		}
		if rate.Weight > 0 && !wide.Mul(-s.Excess, rate.Value).Less(wide.Mul(floor+1-s.Value-c.least, rate.Weight)) {
			kept = append(kept, s)
		}
	}
	c.states = kept
}

// expand adds each option of a block to the states, but for those that lose more at the
// price than the gap allows. It returns the work done, and false if a limit stops it.
func (c *choice) expand(block int, floor int64) (work int64, ok bool) {
	// Each option shifts the states as they were before the block. Those stay at the
	// front of the list, so that the history keeps their trails too.
	base, n := c.options[c.base[block]].Item, len(c.states)
	list, rest := c.states, 0
	for at := c.start[block]; at < c.start[block+1]; at++ {
		by := c.options[at].Plus(base.Times(-1))
		with := c.total.Plus(by)
		if at == c.base[block] || wide.Mul(c.capacity-with.Weight, c.price.Value).Less(wide.Mul(floor+1-with.Value, c.price.Weight)) {
			continue
		}
		yes, ok := c.history.Decide(&c.memory, list)
		size := 2*n + len(list[rest:]) + kernel.CorePadding
		if more := 4*pareto.StateBytes*int64(len(list)) - c.mergerBytes; more > 0 {
			ok, c.mergerBytes = ok && c.memory.Grant(more), c.mergerBytes+more
		}
		if !ok || c.memory.Run.Stopped() || !buffer.Resize(&c.memory, &c.spare, size) {
			return work, false
		}
		c.decisions = append(c.decisions, change{int32(block), at})
		out := c.spare
		copy(out, list[:n])
		merged := c.merger.Merge(c.level, out[n:], pareto.Segment{Plain: list[rest:], Shifted: list[:n], Floor: pareto.NoFloor},
			&pareto.State{Excess: by.Weight, Value: by.Value, Trail: yes}, new(kernel.Cutoff))
		list, c.spare, rest = out[:n+len(merged)], list, n
		work += 8 * int64(len(merged))
	}
	c.states = list[:copy(list, list[rest:])]
	return work + 4*int64(len(c.states)), true
}
