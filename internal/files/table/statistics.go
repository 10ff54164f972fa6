package table

import (
	"math"
	"slices"
	"sync"
)

// This file finds rows such as Max, Min and Mean, by working out what they would say.
// Those are also the names of people, departments and price plans, so a label needs the
// numbers that it names, and those must be more than chance.

// findStatistics judges each run of rows that are called a statistic, against the whole
// table and against the section above. Such rows vouch for each other.
func (f *finder) findStatistics() {
	const apartBits, labelBits, leastDoubt = 12, 4, 9
	isItem := func(l *line) bool { return !l.divides() && l.label != statisticLabel && l.label != meansTotal }
	whole := sync.OnceValue(func() statistics { return statisticsOf(f.lines, isItem) })
	section := 0
	for i := 0; i < len(f.lines); i++ {
		if l := &f.lines[i]; l.label != statisticLabel {
			if isItem(l) && i > 0 && (!isItem(&f.lines[i-1]) || l.gap) {
				section = i
			}
			continue
		}
		end := i + 1
		for end < len(f.lines) && f.lines[end].label == statisticLabel {
			end++
		}
		run, above := f.lines[i:end], statisticsOf(f.lines[section:i], isItem)
		bits, proved, wrong := 0.0, map[string]bool{}, 0
		for k := range run {
			own := max(f.statisticBits(&run[k], whole()), f.statisticBits(&run[k], above))
			if own > 0 && !proved[run[k].name] {
				bits += own + min(own, labelBits)
				proved[run[k].name] = true
			} else if !run[k].invalid {
				wrong++
			}
		}
		opens, closes := i == 0, end == len(f.lines)
		trailing := len(f.lines)-end < len(run) // the few rows after it may be more statistics
		switch {
		case !opens && f.lines[i-1].label == meansTotal, !closes && f.lines[end].label == meansTotal:
			bits += wholeTableBits
		case run[0].gap, !opens && !isItem(&f.lines[i-1]), opens && !closes && f.lines[end].gap:
			bits += apartBits
		case !opens && !trailing && isItem(&f.lines[end]):
			bits -= apartBits / 2
		}
		for k := range run {
			switch l := &run[k]; {
			case len(proved) > 0 && bits >= wholeTableBits && (proved[l.name] || len(proved) >= wrong), l.invalid && (closes || len(proved) > 0):
				l.verdict = summary
			case bits >= leastDoubt && (len(proved) > 0 || len(run) > 1):
				l.doubt()
			}
		}
		for k := end; trailing && run[0].verdict == summary && k < len(f.lines); k++ {
			f.lines[k].doubt()
		}
		i, section = end-1, end
	}
	f.findClosingStatistics(isItem)
}

// findClosingStatistics leaves out the last rows, whatever they are called, if an empty
// row sets them off and each is another statistic of the rows above.
func (f *finder) findClosingStatistics(isItem func(*line) bool) {
	const mostRows, leastBits = 8, 4
	for start := len(f.lines) - 2; start > 2 && start >= len(f.lines)-mostRows; start-- {
		if !f.lines[start].gap {
			continue
		}
		run, above := f.lines[start:], statisticsOf(f.lines[:start], isItem)
		bits, seen := 0.0, map[[2]float64]bool{}
		for k := range run {
			own := f.statisticBits(&run[k], above)
			if own == 0 || seen[run[k].x] {
				return
			}
			bits, seen[run[k].x] = bits+own, true
		}
		for k := range run {
			run[k].doubt()
			if bits >= leastBits {
				run[k].verdict = summary
			}
		}
		return
	}
}

// statistics is what spreadsheets say of the items' weights and values.
type statistics struct {
	least, largest, mean, median [2]float64
	others                       [][2]float64 // the count, the range, and both kinds of variance and standard deviation
}

// statisticBits returns the surprise that a line shows the statistic that its label names, or 0 if it does not.
func (f *finder) statisticBits(l *line, s statistics) float64 {
	named := append([][2]float64{s.mean, s.median}, s.others...)
	switch {
	case s.others == nil || l.has == [2]bool{}:
		return 0
	case l.sense.meaning&leastWord != 0:
		named = [][2]float64{s.least}
	case l.sense.meaning&largestWord != 0:
		named = [][2]float64{s.largest}
	case l.sense.meaning&totalWord != 0:
		named = named[:2]
	case l.label != statisticLabel:
		named = append(named[:2], s.least, s.largest)
	}
	best := 0.0
	for _, statistic := range named {
		bits := 0.5 - math.Log2(float64(len(named)))
		for k, x := range l.x {
			if !l.has[k] {
				continue
			}
			last, _ := grainOf([]line{*l}, k)
			if math.Abs(x-statistic[k]) > last*0.5001 {
				bits = math.Inf(-1)
			}
			spread := s.largest[k] - s.least[k]
			if k == 1 && l.has[0] {
				spread = min(spread, 4*f.scatter)
			}
			// The ends and the median are copies of one row, which many digits do not make surer.
			if copies := statistic == s.least || statistic == s.largest || statistic == s.median; copies {
				bits += min(math.Log2(max(1, spread/f.grain[k])), 3.5)
			} else {
				bits += math.Log2(max(1, spread/4/max(last, f.grain[k])))
			}
		}
		if !math.IsInf(bits, -1) {
			best = max(best, bits, 0.5)
		}
	}
	return best
}

func statisticsOf(lines []line, isItem func(*line) bool) (s statistics) {
	others := make([][2]float64, 6)
	for k := range 2 {
		var xs []float64
		var sum, squares float64
		for i := range lines {
			if x := lines[i].x[k]; isItem(&lines[i]) {
				xs, sum, squares = append(xs, x), sum+x, squares+x*x
			}
		}
		if len(xs) < 2 {
			return s
		}
		slices.Sort(xs)
		last, n := len(xs)-1, float64(len(xs))
		s.least[k], s.largest[k], s.mean[k], s.median[k] = xs[0], xs[last], sum/n, (xs[last/2]+xs[len(xs)/2])/2
		spread := max(0, squares-sum*sum/n)
		for i, x := range []float64{n, xs[last] - xs[0], spread / n, spread / (n - 1), math.Sqrt(spread / n), math.Sqrt(spread / (n - 1))} {
			others[i][k] = x
		}
	}
	s.others = others
	return s
}
