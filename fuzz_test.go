package paretopack_test

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

// decodeProblem reads up to 14 items of six bytes each. Two give the weight and two the value,
// one shifts both, and the last draws a quantity, a must-have, an exclusion or a loss. The
// capacity is a share of the total, plus a little. There are at most 2^14 plans.
func decodeProblem(data []byte, share uint16, extra uint8) (p paretopack.Problem) {
	plans, quantities := int64(1), []int64{}
	var total, needed int64
	for b := range slices.Chunk(data, 6) {
		if len(b) < 6 {
			break
		}
		it := paretopack.Item{Weight: int64(binary.BigEndian.Uint16(b)) << (b[4] >> 4 * 5 / 2), Value: int64(binary.BigEndian.Uint16(b[2:])) << (b[4] & 15 * 5 / 2)}
		units := []int64{1, 2, 3, 7, 0, 1, 1, 1}[b[5]&7]
		plans *= max(2, units+1)
		if plans > 1<<14 {
			break
		}
		switch b[5] >> 3 {
		case 1:
			it.Value = -it.Value
		case 2:
			p.Exclude = append(p.Exclude, len(p.Items))
		case 3:
			p.Include, units, needed = append(p.Include, len(p.Items)), max(1, units), needed+it.Weight
		}
		p.Items, quantities, total = append(p.Items, it), append(quantities, units), total+units*it.Weight
	}
	if slices.ContainsFunc(quantities, func(units int64) bool { return units != 1 }) {
		p.Quantities = quantities
	}
	p.Capacity = max(needed, total>>16*int64(share)+(total&0xffff)*int64(share)>>16+int64(extra))
	return p
}

// FuzzSolve compares the solver with a list of every plan, with any techniques off.
func FuzzSolve(f *testing.F) {
	f.Add([]byte("\x00\x05\x00\x07\x00\x00\x00\x04\x00\x05\x00\x01\x00\x03\x00\x03\x00\x03\x00\x02\x00\x09\x00\x18"), uint16(1<<15), uint8(0), uint32(0), false)
	f.Add([]byte("Any text of six bytes to an item will do, and this one has a few more."), uint16(20_000), uint8(3), uint32(0), true)
	f.Add([]byte("\xff\xff\xff\xff\xff\x00\xff\xfe\xff\xfe\xff\x00\x00\x01\x00\x01\x00\x03"), uint16(1<<15), uint8(1), uint32(knapsack.Core), true)
	f.Fuzz(func(t *testing.T, data []byte, share uint16, extra uint8, off uint32, tiny bool) {
		p := decodeProblem(data, share, extra)
		all := everyChoice(p)
		optimum := all[0].value
		for _, c := range all {
			optimum = max(optimum, c.value)
		}
		if err := solveAndCheck(t, new(paretopack.Solver), p, optimum, variant(knapsack.Technique(off), tiny, 1)); err != nil {
			t.Fatalf("%+v: %v", p, err)
		}
	})
}
