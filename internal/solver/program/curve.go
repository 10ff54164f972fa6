package program

import (
	"errors"
	"fmt"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/mip"
)

// Curve returns the optimum as the limit of some rows moves, as rules.Curve and
// rules.CurvePoints define it.
func Curve(run *knapsack.Run, p *model.Problem, s model.Span) (model.Curve, error) {
	c, err := newCurve(run, p, s)
	if err != nil {
		return model.Curve{}, err
	}
	find := c.steps
	if s.Sampled {
		find = c.samples
	}
	if err := find(s.From, s.Most); err != nil {
		return model.Curve{}, err
	}
	return model.Curve{Status: c.status(), Points: c.points}, nil
}

// steps finds each point at which the optimum changes.
func (c *curve) steps(from int64, most int) (err error) {
	for next, width := from, int64(1); next <= c.to && !c.stopped(); {
		next, width, err = c.round(next, width)
		if err != nil {
			return err
		}
		c.tally(next-from, c.to-from+1)
		const patience, slowSteps = 1 << 30, 2000
		expected := wide.Mul(int64(len(c.points)), c.to-from+1).Div(max(next-from, 1))
		if len(c.points) > most || c.work() > patience && next <= c.to && expected/4 > int64(min(most, slowSteps)) {
			return model.ErrTooManySteps
		}
	}
	n := len(c.points)
	if c.kind != model.AtLeast || c.stopped() || n == 0 || c.points[n-1].Capacity >= c.reach || c.reach >= c.to {
		return nil
	}
	if n == most {
		return model.ErrTooManySteps
	}
	c.points = append(c.points, model.Point{Capacity: c.reach, Value: c.points[n-1].Value})
	return nil
}

// samples finds the optimum at n evenly spread limits.
func (c *curve) samples(from int64, n int) error {
	if n < 1 {
		return errors.New("rules: a curve needs at least 1 point")
	}
	gaps := min(int64(n-1), c.to-from)
	for first := int64(0); first <= gaps && !c.stopped(); first += 256 {
		spans := make([]span, min(gaps-first+1, 256))
		for k := range spans {
			capacity := c.to - wide.Mul(c.to-from, gaps-first-int64(k)).Add(wide.From(max(gaps-1, 0))).Div(max(gaps, 1))
			spans[k] = span{from: capacity, to: capacity}
		}
		if err := c.trace(spans, mip.NoFloor, gaps+1); err != nil {
			return err
		}
		for k := 0; k < len(spans) && spans[k].whole; k++ {
			c.points = append(c.points, spans[k].points...)
		}
	}
	return nil
}

type curve struct {
	*team
	*model.Problem
	span   model.Span
	vary   []int
	kind   model.Kind
	to     int64
	points []model.Point
	reach  int64 // the last capacity so far that has a plan
	traced int64 // spans
	// oneByOne is set if no solve tells anything of the next capacity.
	oneByOne bool
}

// mostOneByOne is the widest range of which each capacity gets a solve.
const mostOneByOne = 20_000

func newCurve(run *knapsack.Run, p *model.Problem, s model.Span) (*curve, error) {
	vary, from, to := s.Rows, s.From, s.To
	switch {
	case len(vary) == 0:
		return nil, errors.New("rules: a curve needs a rule to vary")
	case from > to || tooLarge(from):
		return nil, fmt.Errorf("rules: a curve cannot go from %d to %d", from, to)
	}
	for _, at := range vary {
		if at < 0 || at >= len(p.Rows) || !p.Rows[at].IsSum() || p.Rows[at].Kind != p.Rows[vary[0]].Kind {
			return nil, fmt.Errorf("rules: rule %d cannot be varied: the rules of a curve are sums, of one kind", at)
		}
	}
	c := &curve{team: newTeam(run), Problem: p, span: s, vary: vary, kind: p.Rows[vary[0]].Kind, to: min(to, knapsack.MaxTotal-1)}
	c.oneByOne = s.Unsteady || c.kind == model.Exactly && (s.At != nil || p.Rows[vary[0]].Tolerance > 0)
	if c.oneByOne && !s.Sampled && c.to-from > mostOneByOne {
		return nil, model.ErrTooManySteps
	}
	return c, nil
}

// round adds the steps of a few spans of capacities, and returns where the next round
// starts and how wide its spans should be to hold a dozen steps each.
func (c *curve) round(next, width int64) (int64, int64, error) {
	var spans []span
	for from := next; len(spans) < 8 && from <= c.to; from = spans[len(spans)-1].to + 1 {
		spans = append(spans, span{from: from, to: from + min(width-1, c.to-from)})
	}
	floor := int64(mip.NoFloor)
	if n := len(c.points); n > 0 && c.kind == model.AtMost && !c.oneByOne {
		floor = c.Sign() * c.points[n-1].Value
	}
	if err := c.trace(spans, floor, 0); err != nil {
		return 0, 0, err
	}
	steps := 0
	for _, s := range spans {
		if !s.whole {
			return s.from, max(s.reach/4, 1), nil
		}
		for _, point := range s.points {
			if n := len(c.points); n == 0 || c.kind == model.Exactly || point.Value != c.points[n-1].Value {
				c.points = append(c.points, point)
			}
		}
		next, steps = s.to+1, len(s.points)
		if steps > 0 {
			c.reach = s.reach
		}
	}
	return next, max(wide.Mul(min(width, knapsack.MaxTotal/16), 16).Div(int64(max(steps, 2))), 1), nil
}

// trace finds the steps of each span that are above a floor. Unless total is 0, it tallies spans.
func (c *curve) trace(spans []span, floor, total int64) error {
	return c.each(len(spans), func(e *engine, k int) (bool, error) {
		if total > 0 {
			c.mutex.Lock()
			c.traced++
			c.tally(c.traced, total)
			c.mutex.Unlock()
		}
		return spans[k].trace(c, e, floor)
	})
}
