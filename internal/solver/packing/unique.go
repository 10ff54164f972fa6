package packing

import (
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/solver/kernel"
	"github.com/paretopack/paretopack/internal/solver/packing/pattern"
)

// OnlyFillings tells for each of some valid bins whether no other units could fill it,
// wherever those are now. It counts the valid fillings of the bin's type up to two, with
// equal items kept apart. An entry is nil where that takes too long.
func OnlyFillings(run *knapsack.Run, p *model.Packing, bins []model.Bin) []*bool {
	const bytesForSums, allSteps, leastSteps = 128 << 20, 40_000_000, 20_000
	maker := &compiler{Packing: p}
	maker.makeLots()
	for _, l := range maker.lots {
		l.alone = true
	}
	c := maker.finish()
	c.Foresee(c.high, min(bytesForSums, run.Spare()/2))
	merged := make([]int, len(p.Types))
	for number, types := range c.types {
		for _, binType := range types {
			merged[binType] = number
		}
	}
	clock := newClock(run)
	pricer := pattern.NewPricer(c.Shape, kernel.For(run), clock.spend)
	pricer.Set(make([]int64, c.classes()), c.high[:c.classes()], c.high[c.classes():])
	only, known := make([]*bool, len(bins)), map[int]*bool{}
	for at, b := range bins {
		binType := merged[b.Type]
		if _, asked := known[binType]; !asked && !clock.stopped {
			known[binType] = nil
			if count, sure := pricer.Count(binType, 2, max(allSteps/len(bins), leastSteps)); sure {
				known[binType] = new(count == 1)
			}
		}
		only[at] = known[binType]
	}
	return only
}
