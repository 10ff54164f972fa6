package restate

import (
	"errors"
	"fmt"
	"math"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/model"
)

// MaxItems keeps positions within an int32.
const MaxItems = math.MaxInt32

// validate checks all but the must-haves and exclusions.
func validate(p *model.Problem) error {
	switch {
	case p.Capacity() < 0:
		return fmt.Errorf("the capacity is negative (%d)", p.Capacity())
	case len(p.Items) > MaxItems:
		return fmt.Errorf("%d items are more than the limit of %d", len(p.Items), MaxItems)
	case p.Quantities != nil && len(p.Quantities) != len(p.Items):
		return fmt.Errorf("there are %d quantities for %d items", len(p.Quantities), len(p.Items))
	}
	var weight, value int64
	for i, it := range p.Items {
		units := p.Quantity(i)
		switch {
		case it.Weight < 0:
			return fmt.Errorf("the weight of Items[%d] is negative (%d)", i, it.Weight)
		case units < 0:
			return fmt.Errorf("the quantity of Items[%d] is negative (%d)", i, units)
		case units > 1 && it.Weight > 0:
			units = max(1, min(units, p.Capacity()/it.Weight))
		}
		if weight = addUnits(weight, it.Weight, units); weight >= knapsack.MaxTotal {
			return errors.New("the total weight reaches the limit of 2^62")
		}
		if value = addUnits(value, it.Value, units); value >= knapsack.MaxTotal {
			return errors.New("the total value reaches the limit of 2^62")
		}
	}
	return nil
}

// addUnits returns total + |amount|·units, or MaxTotal and more where that is reached.
func addUnits(total, amount, units int64) int64 {
	if units != 1 || uint64(amount) >= knapsack.MaxTotal {
		amount = min(wide.Mul(amount, units).Abs().Int64(), knapsack.MaxTotal)
	}
	return total + amount
}
