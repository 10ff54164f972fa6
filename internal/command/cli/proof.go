package cli

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/command/verify"
	"github.com/paretopack/paretopack/internal/files/filename"
	"github.com/paretopack/paretopack/internal/files/wholefile"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// checkProofFlags refuses what does not go with --proof, before any work.
func (s *solve) checkProofFlags() error {
	switch {
	case s.proof == "" && s.proofLimit > 0:
		return usagef("--proof-limit needs --proof")
	case s.proof == "":
		return nil
	case s.proof == "-":
		return usagef("--proof needs a file's name, since standard output has the plan")
	case s.output != "" && filename.Resolve(s.output) == filename.Resolve(s.proof):
		return usagef("--proof and --output need different files")
	case s.resume:
		return usagef("--proof does not go with --resume")
	}
	return nil
}

// errProofOfSeveral is the refusal of --proof for a batch.
var errProofOfSeveral = usagef("a proof is for one instance: name one file, and --instance if that holds several")

// saveProof follows a solve that began at start and ended with the error solved. The
// time limit holds for the two together.
func (s *solve) saveProof(ctx context.Context, input string, one *study.Study, start time.Time, solved error) error {
	if solved != nil && !errors.Is(solved, errInfeasible) && !errors.Is(solved, errStopped) {
		return solved
	}
	_ = s.out.Flush() // the plan comes first, and the proof may take long; Run reports a failure
	ctx, release := interruptible(ctx)
	defer release()
	if s.options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, start.Add(time.Duration(s.options.TimeLimit)))
		defer cancel()
	}
	stop := s.progress(func() string { return "writing a proof" })
	var failure error
	err := wholefile.Write(s.proof, func(w io.Writer) error {
		failure = s.writeProof(ctx, w, one)
		return failure
	}, input)
	stop()
	switch {
	case message.Find(failure, study.ProofStopped) != nil:
		s.notice("%s is not written: %s.", s.proof, say(failure))
		return errStopped
	case err != nil:
		return err
	case one.Plan.Status == model.Infeasible:
		s.notice("Wrote a proof that no plan exists to %s.", s.proof)
	case len(one.Problem.Then) > 0:
		s.notice("Wrote a proof of the optimum of the first goal, the total value, to %s. It does not cover --then.", s.proof)
	default:
		s.notice("Wrote a proof of the optimum to %s.", s.proof)
	}
	return solved
}

func (s *solve) writeProof(ctx context.Context, w io.Writer, one *study.Study) error {
	if !strings.EqualFold(filepath.Ext(s.proof), ".gz") {
		return one.WriteProof(ctx, w, int64(s.proofLimit))
	}
	zipped, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // it fails only for an unknown level
	if err := one.WriteProof(ctx, zipped, int64(s.proofLimit)); err != nil {
		return err
	}
	return zipped.Close()
}

// checkProof checks the proof against an instance, and a result that has passed its own checks.
func (v *verification) checkProof(ctx context.Context, in *instance.Instance, stored *record.Record) error {
	optimum, err := verify.Optimum(in, stored)
	if err != nil {
		return err
	}
	f, err := v.open(v.proof)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	defer v.progress(func() string { return "checking the proof" })()
	if err := study.New(in, new(option.Values)).CheckProof(ctx, f, optimum); err != nil {
		return fmt.Errorf("%s: %w", v.proof, err)
	}
	return nil
}
