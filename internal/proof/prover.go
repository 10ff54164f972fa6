package proof

import (
	"slices"

	"github.com/paretopack/paretopack/internal/solver/lp"
)

// tuning holds what tests force, so that small problems reach every path.
type tuning struct {
	restartLeaves  int  // a subtree is presolved afresh if its sibling had so many leaves
	restartColumns int  // and if it has at least so many columns
	treeOnly       bool // forbids dynamic programming
}

// prover holds what all the programs of one search share.
type prover struct {
	*ledger
	tuning
	workspace lp.Workspace
	costs     [][2]pseudocost // by variable, downwards and upwards
	leaves    int
	depth     int
}

func newProver(l *ledger, t tuning) *prover {
	s := &prover{ledger: l, tuning: t, costs: make([][2]pseudocost, l.variables)}
	s.workspace.Limits = s
	return s
}

// Stopped and Grant are the limits of the simplex method.
func (s *prover) Stopped() bool { return s.stopped() }

func (s *prover) Grant(bytes int64) bool {
	if s.err == nil && s.held+bytes > s.limits.Memory {
		s.err = ErrMemory
	}
	return s.err == nil
}

func (s *prover) fail(err error) line {
	if s.err == nil {
		s.err = err
	}
	return line{}
}

// refute derives a contradiction from a program, or sets the ledger's error.
func (s *prover) refute(p *program) line {
	p, contradiction := p.presolve()
	if p == nil {
		s.leaves++
		return contradiction
	}
	if len(p.columns) == 0 {
		return s.fail(ErrNotOptimal)
	}
	if slices.ContainsFunc(p.rows, func(r row) bool { return p.magnitude(r) > 1.5*maxTotal }) {
		return s.fail(errNumbers)
	}
	if s.depth == 0 && !s.treeOnly {
		if found := s.refuteAsKnapsack(p); found != nil {
			return found.write()
		}
	}
	if s.stopped() {
		return line{}
	}
	return s.newTree(p).root()
}

// refuteAsKnapsack tries dynamic programming, which suits one budget or one equation.
func (s *prover) refuteAsKnapsack(p *program) *refutation {
	const segmentBytes, segmentMemory = 130, 64 // about the least that a segment takes
	bySize, byMemory := s.limits.Size/segmentBytes, s.limits.Memory/segmentMemory
	maxSize := int(min(bySize, byMemory, 1<<28)) + 16
	switch {
	case len(p.rows) == 2:
		found, tooLarge := p.refuteBudget(p.rows[1], maxSize)
		// With one unit of each item, a tree has more leaves than the table has states.
		if tooLarge && !slices.ContainsFunc(p.columns, func(c column) bool { return c.high-c.low > 1 }) {
			if byMemory < bySize {
				s.fail(ErrMemory)
			}
			s.fail(ErrTooLarge)
		}
		return found
	case len(p.rows) == 3 && slices.Equal(p.rows[1].entries, negated(p.rows[2].entries)):
		// A plan that is short of the budget must lose more than it could gain in value.
		penalty := int64(min(2*p.magnitude(p.rows[0]), maxTotal)) + 1
		if target, ok := p.add(weighted{p.rows[0], 1}, weighted{p.rows[2], penalty}); ok {
			found, _ := (&program{p.ledger, p.columns, []row{target}}).refuteBudget(p.rows[1], maxSize)
			return found
		}
	}
	return nil
}
