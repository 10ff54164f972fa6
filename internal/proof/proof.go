// Package proof writes proofs in the VIPR format that a plan is optimal, or that there
// is none, and hands proofs to the checker in the package check.
//
// The engines log nothing. A second, simpler search is told the optimum, assumes a better
// value, and derives a contradiction. It presolves (presolve.go), and then refutes one
// budget by dynamic programming (knapsack.go, states.go, lemmas.go, cardinality.go), and
// anything else by branch and bound (tree.go). Floating point only steers it.
package proof

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/proof/check"
)

// DefaultSize is the limit on a proof's size where the user sets none.
const DefaultSize = 1 << 30

// Limits bounds a proof's text before any compression, and the memory for it, in bytes.
type Limits struct{ Size, Memory int64 }

// The reasons for which Write gives up, beside those of its context and its writer.
var (
	ErrTooLarge   = errors.New("the proof would pass its size limit")
	ErrMemory     = errors.New("the proof would pass the memory limit")
	ErrNotOptimal = errors.New("there is a better plan than the one to be proved")

	errBroken    = errors.New("the plan to be proved breaks a rule, or has another value")
	errNumbers   = errors.New("the numbers are too large for a proof: give the unlimited items a quantity")
	errUnlimited = errors.New("no proof was found, because nothing limits the units of some items: give them a quantity")
)

// Write writes a proof of the claim. Unless that says there is no plan, units holds the
// units of each item in a plan that reaches it. Write writes nothing until the whole proof
// is found and known to fit the limit. The same input gives the same bytes on every machine.
func Write(ctx context.Context, w io.Writer, p *model.Problem, claim check.Claim, units []int64, limits Limits) error {
	return write(ctx, w, p, claim, units, limits, tuning{restartLeaves: 48, restartColumns: 16})
}

func write(ctx context.Context, w io.Writer, p *model.Problem, claim check.Claim, units []int64, limits Limits, tuning tuning) error {
	const bytesPerItem = 2000
	if int64(len(p.Items))*bytesPerItem > limits.Memory {
		return ErrMemory
	}
	stated, err := statement(p)
	if err != nil {
		return err
	}
	if !claim.Infeasible && (len(units) != len(p.Items) || !p.Flat().Allows(units) || p.Worth(units) != claim.Value) {
		return errBroken
	}
	linear, err := stated.Linear(claim)
	if err != nil {
		return err
	}
	d := document{ledger: &ledger{ctx: ctx, limits: limits, variables: linear.Variables}, program: linear, claim: claim}
	if !claim.Infeasible {
		d.plan = slices.Clone(units)
		for _, item := range linear.Switches {
			d.plan = append(d.plan, min(units[item], 1))
		}
	}
	d.prove(newProver(d.ledger, tuning))
	if d.stopped() {
		return d.err
	}
	return d.deliver(w)
}

// prove states the program, and records steps of which the last is the claim.
func (d *document) prove(s *prover) {
	p := d.state()
	if d.claim.Infeasible {
		p.rows[0] = p.derive(nil, 0, added)
		d.step(absurdity, added, once(s.refute(p)))
		return
	}
	// The objective is either no better than the claim, or better by at least 1.
	sense, opposite, sign := byte('L'), byte('G'), int64(1)
	if d.program.Minimize {
		sense, opposite, sign = opposite, sense, -1
	}
	objective := func(sense byte, limit int64) []byte { return append(appendNumber([]byte{sense}, limit), " OBJ"...) }
	claim := objective(sense, d.claim.Value)
	noBetter, better := d.step(claim, assumed), d.step(objective(opposite, d.claim.Value+sign), assumed)
	p.rows[0] = row{better, scaled(d.program.Objective, -sign), -sign*d.claim.Value - 1}
	d.join(claim, noBetter, noBetter, s.refute(p), better)
}

// state records the bounds and rows, and returns them with a place for the cutoff.
func (d *document) state() *program {
	p := &program{ledger: d.ledger, columns: make([]column, d.program.Variables), rows: make([]row, 1)}
	give := func(r check.Row) line {
		return d.step(d.text([...]byte{check.AtMost: 'L', check.AtLeast: 'G', check.Exactly: 'E'}[r.Kind], r.Limit, r.Terms...), given)
	}
	for _, bound := range d.program.Bounds {
		v := bound.Terms[0].Variable
		if bound.Kind == check.AtLeast {
			p.columns[v] = column{variable: v, high: check.Unlimited, atLeast: give(bound)}
		} else {
			p.columns[v].high, p.columns[v].atMost = bound.Limit, give(bound)
		}
	}
	for _, r := range d.program.Rows {
		stated := give(r)
		for _, sign := range [...][]int64{check.AtMost: {1}, check.AtLeast: {-1}, check.Exactly: {1, -1}}[r.Kind] {
			half := row{stated, scaled(r.Terms, sign), sign * max(r.Limit, -math.MaxInt64)}
			if r.Kind == check.Exactly {
				half = p.derive(half.entries, half.limit, added, part{line: stated, num: sign, den: 1})
			}
			if sign > 0 || r.Limit != math.MinInt64 { // else it always holds, and cannot be negated
				p.rows = append(p.rows, half)
			}
		}
	}
	return p
}

func scaled(terms []check.Term, sign int64) []entry {
	entries := make([]entry, len(terms))
	for i, t := range terms {
		entries[i] = entry{t.Variable, sign * t.Amount}
	}
	return entries
}
