package verify

import (
	"errors"
	"math/big"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/present/record"
)

// Optimum returns what a proof of the result must show: its value in steps of the
// instance's values, or nil if it says that no plan exists.
func Optimum(in *instance.Instance, r *record.Record) (*int64, error) {
	if r.Status == "infeasible" {
		return nil, nil
	}
	steps := parse(r.Value)
	if steps == nil || !steps.Quo(steps, amount(big.NewInt(1), in.Values)).IsInt() || !steps.Num().IsInt64() {
		return nil, errors.New("the result has no value that a proof could show")
	}
	return new(steps.Num().Int64()), nil
}
