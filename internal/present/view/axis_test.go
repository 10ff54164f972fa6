package view

import (
	"strings"
	"testing"

	"github.com/paretopack/paretopack/instance"
)

func TestAxes(t *testing.T) {
	for _, c := range []struct {
		numbers  []int64
		decimals int
		want     string
	}{
		{[]int64{15000, 90000, 260000}, 0, "0 50k 100k 150k 200k 250k"},
		{[]int64{5, 20, 30}, 2, "0 0.05 0.1 0.15 0.2 0.25 0.3"},
		{[]int64{-200, 100, 300}, 0, "−200 −100 0 100 200 300"},
		{[]int64{100000, 100100}, 0, "100k 100.02k 100.04k 100.06k 100.08k 100.1k"},
		{[]int64{0, 900, 1000, 2000, 3e6}, 0, "0 1k 10k 100k 1M"},
		{[]int64{0}, 0, "0 1"},
	} {
		var labels []string
		for _, tick := range newAxis("", instance.Unit{Decimals: c.decimals}, c.numbers, mayBeLog).Ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v: got %s, want %s", c.numbers, got, c.want)
		}
	}
}
