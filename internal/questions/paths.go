package questions

// Where the gap is wide, far too many subsets are within it for a neighbourhood to list them,
// but often few are undominated. A ranking then keeps the list of undominated states after
// each flip. Those lists say exactly what the earlier flips can add to any choice of the later
// ones. So it walks back through them along the best path, and queues each turn that it does not
// take under the value of the best plan that way. The k shortest paths of a graph are
// found alike (Hoffman and Pavley 1959).
//
// The lists hold only states that lose less than some limit. Every plan above the level at that
// loss is covered by them, so the paths down to that level come in the right order.

import (
	"sort"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/queue"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/pareto"
)

// mostKept states take 128 MiB.
const mostKept = 1 << 23

// paths lists plans near the base of the linear relaxation.
type paths struct {
	*lister
	base   query
	memory knapsack.Account
	work   int64 // that it may still do, in states

	limit int64
	lists [][]knapsack.Item // the k-th covers the flips from the k-th cheapest on
}

// path has decided the flips before next, and can reach a value.
type path struct {
	knapsack.Item // what the flips that it has taken add
	cost, reach   int64
	next, age     int
	taken         *link
}

type link struct {
	before *link
	change model.Change
}

// listByPaths lists plans while their lists and paths cost less than so much work. Each round
// allows a quarter more loss than the level has, and at least one more unit of value.
func (l *lister) listByPaths(n *neighbourhood, work int64) {
	before := len(l.plans)
	p := paths{lister: l, work: work}
	n.query(&p.base)
	if l.run.Tiny {
		p.work = 200
	}
	for going := !n.failed && (n.stages != nil || n.grow(1)); going && l.going(); p.memory.Keep(0) {
		limit := p.base.gap(l.level - 1).Shift(-n.shift).Int64()
		p.limit = min(limit, dearest/2)
		p.limit, p.memory = min(p.limit+p.limit/4+1, n.omitted), knapsack.Account{Run: l.run}
		floor := p.base.bound(p.limit)
		going = floor < l.level && p.fill() && p.walk(floor)
	}
	l.run.Gained(knapsack.Neighbourhoods, len(l.plans)-before)
}

// fill makes the lists, dearest flip first, and reports whether it finished.
func (p *paths) fill() bool {
	n := p.base.neighbourhood
	flips := n.flips[:sort.Search(len(n.flips), func(k int) bool { return n.flips[k].cost >= p.limit })]
	low, high := p.model.Capacity, p.model.Capacity
	for _, f := range flips {
		low, high = low-max(f.Weight, 0), high-min(f.Weight, 0)
	}
	var list pareto.Traced
	var page []knapsack.Item
	ok := list.Start(p.run, &p.memory, pareto.State{Excess: n.total.Weight, Value: n.total.Value})
	p.lists = make([][]knapsack.Item, len(flips)+1)
	for k, kept := len(flips), 0; ok; k-- {
		size := len(list.States)
		p.work, kept = p.work-int64(size), kept+size
		if p.work < 0 || kept > mostKept || p.run.Stopped() {
			return false
		}
		if size > len(page) {
			page = nil
			if !buffer.Resize(&p.memory, &page, max(size, kept/2)) {
				return false
			}
		}
		p.lists[k], page = page[:size], page[size:]
		for i, x := range list.States {
			p.lists[k][i] = knapsack.Item{Weight: x.Excess, Value: x.Value}
		}
		if k == 0 {
			break
		}
		f := flips[k-1]
		low, high = low+max(f.Weight, 0), high+min(f.Weight, 0)
		ok = extendWithin(&list, pareto.State{Excess: f.Weight, Value: f.Value, Loss: f.cost}, &kernel.Cutoff{Gap: p.limit - 1}, low, high)
	}
	return ok
}

// aim sets the value that a path can reach, which is -1 if it leads to no plan.
func (p *paths) aim(x *path) {
	list, room := p.lists[x.next], p.model.Capacity-x.Weight
	x.reach = -1
	if n := sort.Search(len(list), func(i int) bool { return list[i].Weight > room }); n > 0 && x.cost < p.limit {
		x.reach = x.Value + list[n-1].Value
	}
}

// walk lists the plans down to a level, and reports whether it got there.
func (p *paths) walk(floor int64) bool {
	const pathBytes, stepWork = 160, 16
	n, ages := p.base.neighbourhood, 0
	open := queue.Queue[path]{Before: func(x, y path) bool { return x.reach > y.reach || x.reach == y.reach && x.age > y.age }}
	push := func(x path) bool {
		ages++
		if x.reach < max(floor, 0) {
			return true
		}
		x.age = ages
		open.Push(x)
		return p.memory.Reserve(pathBytes)
	}
	var x path
	p.aim(&x)
	var changes []model.Change
	ok := push(x)
	for open.Len() > 0 {
		if !ok || p.work < 0 {
			return false
		}
		x = open.Pop()
		p.level = min(p.level, x.reach)
		if !p.going() {
			return false
		}
		for ; x.next < len(p.lists)-1 && x.cost+n.flips[x.next].cost < p.limit; p.work -= stepWork {
			f := &n.flips[x.next]
			x.next++
			other := path{Item: x.Plus(f.Item), cost: x.cost + f.cost, next: x.next}
			p.aim(&other)
			if other.reach >= max(floor, 0) {
				other.taken = &link{x.taken, f.change}
			}
			if other.reach >= x.reach {
				p.aim(&x)
				x, other = other, x
			}
			ok = push(other) && ok
		}
		if total := n.total.Plus(x.Item); total.Weight <= p.model.Capacity && total.Value == p.level {
			changes = changes[:0]
			for at := x.taken; at != nil; at = at.before {
				changes = append(changes, at.change)
			}
			before := len(p.plans)
			p.list(candidate{total.Value, n, 0, int32(len(changes))}, changes)
			p.work += int64(len(p.plans)-before) * int64(x.next) * stepWork
		}
		p.work -= stepWork
	}
	p.level = min(p.level, floor)
	return p.err == nil
}
