package lp

import (
	"math"
	"slices"
)

// A budget's row is long, and once it is tight every pivot touches every variable. With as
// many pivots as there are groups or prerequisites, that takes quadratic time.
//
// So the few long rows are first left out, and each is paid for at a price instead (Lagrangian
// relaxation). What remains falls into small pieces, and its pivots are cheap. Each solve of it
// gives a plane below the bound as a function of the prices. The next prices are the lowest
// point above all planes, within a box around the best so far.
// From the last basis, the whole problem is then only a few pivots away.

const (
	fewPivots      = 8 // a step that takes no more leaves little to do
	maxLongRows    = 24
	leastShortRows = 200 // for each long one
	leastVariables = 1000
)

// lagrangian is the search for the prices.
type lagrangian struct {
	whole *Simplex
	long  []longRow
	short Problem
	piece Simplex // of short
	// planes holds, for each solve, the objective and then each long row's sum.
	planes [][]float64
}

type longRow struct {
	row                  int
	lo, hi, reach        float64
	price, centre, width float64
}

// startByPrices finds a good first basis, and reports false if the problem does not suit that.
// The simplex has its problem and its bounds.
func (s *Simplex) startByPrices(w *Workspace) bool {
	g := lagrangian{whole: s}
	origin := g.split(w)
	if origin == nil || !w.hold(&s.granted, 2*s.Bytes()+64*s.length()) {
		return false
	}
	g.setCosts()
	g.piece.prepare(&g.short, func(v int) (lo, hi float64) { return s.lo[origin[v]], s.hi[origin[v]] }, w)
	g.piece.explicit = false
	g.piece.wantRows(w)
	g.piece.factorise(w)
	g.search(w)
	w.PricedStarts++
	s.granted += g.piece.granted
	g.handOver(origin, w)
	return true
}

// split makes the short problem, and returns for each of its indexes the whole one's, or nil.
func (g *lagrangian) split(w *Workspace) (origin []int32) {
	s, p := g.whole, g.whole.problem
	least, terms := max(s.n/32, 64), 0
	if w.Tiny {
		least = 4
	}
	isLong := func(i int) bool { return int(p.Rows.Start[i+1]-p.Rows.Start[i]) >= least }
	for i := range s.basic {
		if !isLong(i) {
			continue
		}
		if r, binds := s.describe(i); binds {
			g.long, terms = append(g.long, r), terms+int(p.Rows.Start[i+1]-p.Rows.Start[i])
		}
	}
	if len(g.long) == 0 || len(g.long) > maxLongRows || (s.n < leastVariables || len(s.basic) < leastShortRows*len(g.long)) && !w.Tiny {
		return nil
	}
	for j := range s.n {
		origin = append(origin, int32(j))
	}
	g.short.Rows.reset()
	for i := range s.basic {
		if !isLong(i) {
			g.short.Rows.addLine(p.Rows.line(i))
			origin = append(origin, int32(s.n+i))
		}
	}
	g.short.Cost = make([]float64, s.n)
	g.short.Columns.transpose(&g.short.Rows, s.n)
	// The rows that hold a variable share its worth.
	for k := range g.long {
		r := &g.long[k]
		share := min(float64(s.n)/float64(terms), 1)
		r.price, r.width = float64(r.price*share), float64(r.width*share)
		r.centre = r.price
	}
	w.Work += 4 * s.length()
	return origin
}

// describe returns a long row with a first guess at its price, and reports whether it can be broken.
func (s *Simplex) describe(i int) (r longRow, binds bool) {
	r = longRow{row: i, lo: s.lo[s.n+i], hi: s.hi[s.n+i]}
	var least, most, worth float64
	index, value := s.problem.Rows.line(i)
	for k, j := range index {
		a, b := float64(value[k]*s.lo[j]), float64(value[k]*s.hi[j])
		least, most, worth = least+min(a, b), most+max(a, b), worth+float64(math.Abs(s.cost[j])*(s.hi[j]-s.lo[j]))
	}
	r.reach = most - least + 1
	r.width = float64((worth + 1) / r.reach / 4)
	capped, floored := r.hi < most-1e-6, r.lo > least+1e-6
	if capped {
		r.price += float64(4 * r.width)
	}
	if floored {
		r.price -= float64(4 * r.width)
	}
	return r, capped || floored
}

func (g *lagrangian) setCosts() {
	copy(g.short.Cost, g.whole.problem.Cost)
	for _, r := range g.long {
		g.whole.problem.addRow(g.short.Cost, r.row, -r.price)
	}
}

// search moves the prices until that hardly changes the basis any more.
func (g *lagrangian) search(w *Workspace) {
	best, atEdge := math.Inf(1), true
	for step := 0; ; step++ {
		pivots := w.Pivots
		if g.piece.Solve(math.Inf(-1), 16*len(g.piece.x), w) != Optimal || step >= 24+8*len(g.long) || w.stopped() {
			return
		}
		if !atEdge && w.Pivots-pivots <= fewPivots {
			return
		}
		bound := g.addPlane()
		for k := range g.long {
			r := &g.long[k]
			switch {
			case bound >= best:
				r.width *= 0.7
			case math.Abs(r.price-r.centre) > 0.99*r.width:
				r.centre, r.width = r.price, float64(1.5*r.width)
			default:
				r.centre = r.price
			}
		}
		best, atEdge = min(best, bound), g.nextPrices(w)
		g.setCosts()
		w.fit(g.short.Size())
		g.piece.computeDuals(w)
		g.piece.computeValues(w)
		w.Work += g.whole.length()
	}
}

// addPlane records the last solve, and returns its bound.
func (g *lagrangian) addPlane() (bound float64) {
	plane := []float64{g.piece.objective}
	bound = g.piece.objective
	for _, r := range g.long {
		sum := 0.0
		index, value := g.whole.problem.Rows.line(r.row)
		for k, j := range index {
			sum += float64(value[k] * g.piece.x[j])
		}
		plane = append(plane, sum)
		plane[0] += float64(r.price * sum)
		bound += max(float64(r.price*r.lo), float64(r.price*r.hi))
	}
	g.planes = append(g.planes, plane)
	return bound
}

// nextPrices takes the prices from the dual of a small program: mix the solves so far within the
// long rows' limits, or else buy and sell room at the box's prices. It reports whether that does the latter.
func (g *lagrangian) nextPrices(w *Workspace) (atEdge bool) {
	var master Problem
	last, rows := g.planes[len(g.planes)-1], len(g.long)
	for _, plane := range g.planes {
		terms := []Term{{int32(rows), 1}}
		for k, r := range g.long {
			terms = slices.Insert(terms, k, Term{int32(k), plane[1+k] / r.reach})
		}
		master.Cost = append(master.Cost, plane[0]-last[0])
		master.Columns.addTerms(terms)
	}
	for k, r := range g.long {
		for _, way := range [...]float64{-1, 1} {
			master.Cost = append(master.Cost, (float64(way*r.centre)-r.width)*r.reach)
			master.Columns.addTerms([]Term{{int32(k), way}})
		}
	}
	master.Rows.transpose(&master.Columns, rows+1)
	var s Simplex
	n := len(master.Cost)
	s.prepare(&master, func(v int) (lo, hi float64) {
		switch {
		case v < n:
			return 0, 4
		case v < n+rows:
			return g.long[v-n].lo / g.long[v-n].reach, g.long[v-n].hi / g.long[v-n].reach
		}
		return 1, 1
	}, w)
	s.wantRows(w)
	s.factorise(w)
	s.Solve(math.Inf(-1), 16*n, w)
	for k := range g.long {
		r := &g.long[k]
		r.price = min(max(s.Reduced(n+k)/r.reach, r.centre-r.width), r.centre+r.width)
		atEdge = atEdge || math.Abs(r.price-r.centre) > 0.99*r.width
	}
	return atEdge
}

// handOver gives the whole problem the short one's basis. Under the costs less the prices, each
// long row that has a price then leaves that basis for its limit. Under the true costs, the same
// basis has the same reduced costs, but for the prices on those rows.
func (g *lagrangian) handOver(origin []int32, w *Workspace) {
	s := g.whole
	from := filled([]int32(nil), len(s.x), -1)
	for v, own := range origin {
		from[own] = int32(v)
	}
	w.wanted, w.weights = w.wanted[:0], w.weights[:len(s.x)]
	s.wantLike(&g.piece, from, w)
	s.cost = g.short.Cost
	s.factorise(w)
	for _, r := range g.long {
		v := s.n + r.row
		if r.price == 0 || !s.IsBasic(v) {
			continue
		}
		limit := r.lo
		if r.price > 0 {
			limit = r.hi
		}
		s.lo[v], s.hi[v] = limit, limit
		s.pivot(s.position[v], w)
	}
	for _, r := range g.long {
		s.lo[s.n+r.row], s.hi[s.n+r.row] = r.lo, r.hi
	}
	s.cost = s.problem.Cost
	s.refactor(w)
}
