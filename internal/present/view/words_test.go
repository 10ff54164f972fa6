package view

import (
	"math"
	"strconv"
	"testing"

	"github.com/paretopack/paretopack/internal/model"
)

func TestValueRange(t *testing.T) {
	for want, d := range map[string]model.Decision{
		"any":        {Lowest: math.MinInt64, Highest: math.MaxInt64, RangeProved: true},
		"up to 5":    {Lowest: math.MinInt64, Highest: 5, RangeProved: true},
		"5 or more":  {Lowest: 5, Highest: math.MaxInt64, RangeProved: true},
		"5 to 7":     {Lowest: 5, Highest: 7, RangeProved: true},
		"only 5":     {Lowest: 5, Highest: 5, RangeProved: true},
		"not proved": {Lowest: 5, Highest: 7},
	} {
		if got := ValueRange(d, func(x int64) string { return strconv.FormatInt(x, 10) }); got != want {
			t.Errorf("%+v: %q, want %q", d, got, want)
		}
	}
}
