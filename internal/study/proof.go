package study

import (
	"context"
	"errors"
	"io"

	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/proof"
	"github.com/paretopack/paretopack/internal/proof/check"
)

// ProofStopped is the code of the error of a proof that a limit or an interrupt prevented.
const ProofStopped message.Code = "proof_stopped"

// WriteProof writes a proof in the VIPR format that the plan is optimal, or that there is
// none. Unless it finds one of at most maxBytes, or of 1 GiB for 0, it writes nothing.
func (s *Study) WriteProof(ctx context.Context, w io.Writer, maxBytes int64) error {
	if !s.Proved() && s.Plan.Status != model.Infeasible {
		return message.New(ProofStopped, "the search stopped before it had proved an optimum")
	}
	limits := proof.Limits{Size: maxBytes, Memory: s.proofMemory()}
	if maxBytes < 1 {
		limits.Size = proof.DefaultSize
	}
	claim := check.Claim{Infeasible: s.Plan.Missing, Value: s.Plan.Value}
	err := Guard(func() error { return proof.Write(ctx, w, s.Problem, claim, s.Problem.UnitsOf(&s.Plan), limits) })
	switch {
	case errors.Is(err, proof.ErrTooLarge):
		return message.New(ProofStopped, "%w", err).Advise("a higher %s may allow it", message.Option("proof-limit"))
	case errors.Is(err, proof.ErrMemory):
		return message.New(ProofStopped, "%w", err).Advise("a higher %s may allow it", message.Option("memory-limit"))
	case errors.Is(err, context.DeadlineExceeded):
		return message.New(ProofStopped, "the proof would pass the time limit").Advise("a higher %s may allow it", message.Option("time-limit"))
	case errors.Is(err, context.Canceled):
		return message.New(ProofStopped, "the proof was interrupted")
	case errors.Is(err, proof.ErrNotOptimal):
		return message.New("internal", "internal error, please report it and do not trust the answer: %w", err)
	}
	return err
}

// CheckProof returns nil only if r holds a valid proof that the study's problem has this
// optimum, in steps of its values, or for nil that it has no plan. It solves nothing.
func (s *Study) CheckProof(ctx context.Context, r io.Reader, optimum *int64) error {
	claim := check.Claim{Infeasible: true}
	if optimum != nil {
		claim = check.Claim{Value: *optimum}
	}
	return proof.Check(ctx, r, s.Problem, claim, s.proofMemory())
}

func (s *Study) proofMemory() int64 {
	if s.Limits.Memory < 1 {
		return machine.DefaultMemoryLimit()
	}
	return s.Limits.Memory
}
