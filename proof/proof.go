// Package proof writes and checks proofs that a plan is optimal, or that there is no plan.
//
// A proof is a text in the VIPR 1.1 format, which other programs can check too, such as
// viprchk. The checker here uses exact arithmetic and shares no code with the solvers.
package proof

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/model"
	certify "github.com/paretopack/paretopack/internal/proof"
	"github.com/paretopack/paretopack/internal/proof/check"
	"github.com/paretopack/paretopack/rules"
)

// ErrTooLarge is the error, as errors.Is sees it, of a proof that would pass the limit
// on its size or on memory.
var ErrTooLarge = errors.New("proof: too large")

// Claim says that a result is the optimum of a problem, or that the problem has no plan.
// It shares memory with both, which must not change while it is in use.
type Claim struct {
	problem model.Problem
	units   []int64 // nil without a plan
	claim   check.Claim
}

// Of returns the claim that r is the optimum of p.
func Of(p paretopack.Problem, r paretopack.Result) Claim {
	c := Claim{problem: model.FromPlain(p, nil), claim: check.Claim{Infeasible: r.Status == paretopack.Infeasible, Value: r.Value}}
	c.units = make([]int64, len(p.Items))
	for k, i := range r.Selected {
		if i < 0 || i >= len(c.units) {
			c.units = nil
			break
		}
		c.units[i] = 1
		if k < len(r.Counts) {
			c.units[i] = r.Counts[k]
		}
	}
	return c
}

// OfRules returns the claim that r is the optimum of p, or that p has no plan if r says so.
func OfRules(p rules.Problem, r rules.Result) Claim {
	return Claim{
		problem: *model.FromRules(p, []paretopack.Item(nil)),
		units:   r.Counts,
		claim:   check.Claim{Infeasible: r.Status == paretopack.Infeasible, Value: r.Value},
	}
}

// Write searches for a proof of the claim and writes it to w. It writes nothing unless it
// finds a proof of at most maxBytes, or of 1 GiB for maxBytes < 1. A false claim is an error.
//
// The search runs on one thread, and can take far longer than the solve. It holds the
// proof in memory until the end. Of the options, only [paretopack.MemoryLimit] applies.
func (c Claim) Write(ctx context.Context, w io.Writer, maxBytes int64, opts ...paretopack.Option) error {
	if maxBytes < 1 {
		maxBytes = certify.DefaultSize
	}
	err := certify.Write(ctx, w, &c.problem, c.claim, c.units, certify.Limits{Size: maxBytes, Memory: memoryLimit(opts)})
	if errors.Is(err, certify.ErrTooLarge) || errors.Is(err, certify.ErrMemory) {
		return fmt.Errorf("%w: %w", ErrTooLarge, err)
	}
	return err
}

// Check returns nil only if r holds a valid proof, gzipped or not, that is about the
// claim's problem and shows that the result's Value is its optimum. It does not look at
// the result's plan. Of the options, only [paretopack.MemoryLimit] applies.
func (c Claim) Check(ctx context.Context, r io.Reader, opts ...paretopack.Option) error {
	return certify.Check(ctx, r, &c.problem, c.claim, memoryLimit(opts))
}

func memoryLimit(opts []paretopack.Option) int64 {
	var settings knapsack.Settings
	for _, option := range opts {
		settings.Apply(knapsack.Option(option))
	}
	if settings.MemoryLimit < 1 {
		return machine.DefaultMemoryLimit()
	}
	return settings.MemoryLimit
}
