package instance

import (
	"fmt"

	"github.com/paretopack/paretopack/internal/decimal"
)

// ParseWeight reads an amount as [Options.Capacity] takes it. It returns the
// whole steps of Weights that fit in it, and the amount as [Unit.Format] would
// write it, which may have more decimals than a step.
func (in *Instance) ParseWeight(amount string) (steps int64, exact string, err error) {
	n, err := decimal.Parse(amount)
	if err != nil {
		return 0, "", fmt.Errorf("%q %w", amount, err)
	}
	steps, _ = n.Scale(in.Weights.Decimals, decimal.Down)
	return steps, n.String(), nil
}
