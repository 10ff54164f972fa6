package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/instance"
)

// frame is the two axes of a chart.
type frame struct {
	X, Y        axis
	Description string // for those who cannot see the chart
}

// spot is a place in a frame, from 0 to 1 rightwards and downwards.
type spot struct{ X, Y Fraction }

// Fraction is a share of a length, from 0 to 1.
type Fraction float64

// Share returns part as a fraction of whole, or the nearer of 0 and 1.
func Share(part, whole int64) Fraction {
	if whole == 0 {
		return 0
	}
	return min(1, max(0, Fraction(part)/Fraction(whole)))
}

// String gives a length as SVG takes it.
func (f Fraction) String() string { return strconv.FormatFloat(100*float64(f), 'f', 2, 64) + "%" }

func (f *frame) place(x, y int64) spot { return spot{f.X.place(float64(x)), f.Y.place(float64(y))} }

// gridSize is the width and height of the grid on which paths are drawn.
const gridSize = 1000

func (s spot) onGrid() (x, y int) { return int(s.X*gridSize + 0.5), int(s.Y*gridSize + 0.5) }

// staircase returns a path that goes across and then up to each spot in turn. It
// skips the steps that are too small to see, which bounds its length.
func staircase(spots []spot) string {
	x, y := spots[0].onGrid()
	path := fmt.Appendf(nil, "M%d %d", x, y)
	for i, s := range spots[1:] {
		if nextX, nextY := s.onGrid(); nextY != y || i+2 == len(spots) {
			x, y = nextX, nextY
			path = fmt.Appendf(path, "H%dV%d", x, y)
		}
	}
	return string(path)
}

// polyline returns a path that goes straight to each spot in turn.
func polyline(spots []spot) string {
	path := []byte("M")
	for _, s := range spots {
		x, y := s.onGrid()
		path = fmt.Appendf(path, " %d %d", x, y)
	}
	return string(path)
}

type axis struct {
	Title   string
	Ticks   []tick
	Longest int // the length of the longest label

	lo, hi   float64 // the ends, as powers of ten if log is set
	log      bool
	vertical bool
}

type axisKind int

const (
	vertical axisKind = 1 << iota
	// mayBeLog makes an axis logarithmic where most numbers would crowd its start.
	mayBeLog
)

type tick struct {
	At    Fraction
	Label string
	Minor bool // left out on a narrow screen
}

// newAxis returns an axis that holds the numbers, of which there is at least one.
func newAxis(title string, unit instance.Unit, numbers []int64, kind axisKind) axis {
	sorted := slices.Sorted(slices.Values(numbers))
	least, median, most := sorted[0], sorted[len(sorted)/2], sorted[len(sorted)-1]
	a := axis{Title: title, vertical: kind&vertical != 0, log: kind&mayBeLog != 0 && least >= 0 && median < most/7}
	var marks []float64
	if a.log {
		a.Title += " (log scale)"
		firstPositive, _ := slices.BinarySearch(sorted, 1)
		marks = a.spanLog(float64(sorted[firstPositive]), float64(most), least == 0)
	} else {
		marks = a.spanLinear(float64(least), float64(most))
	}
	for i, label := range tickLabels(marks, unit) {
		a.Ticks = append(a.Ticks, tick{At: a.place(marks[i]), Label: label, Minor: i%2 == 1})
		a.Longest = max(a.Longest, len(label))
	}
	if len(marks)*(a.Longest+1) <= 36 {
		for i := range a.Ticks {
			a.Ticks[i].Minor = false
		}
	}
	return a
}

// spanLinear sets the ends and returns the ticks. The axis starts at zero, unless
// the numbers lie close together far from it.
func (a *axis) spanLinear(least, most float64) (marks []float64) {
	if spread := most - least; least > 0 && (spread > most/4 || spread < most/1e6) {
		least = 0
	}
	most = max(most, 0, least+1)
	margin := (most - least) / 25
	a.lo, a.hi = least-margin, most+margin
	if least == 0 {
		a.lo = 0
	}
	step := 1.0
	for i := 0; (a.hi-a.lo)/step > 6.5; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	for n := math.Ceil(a.lo / step); n*step <= a.hi; n++ {
		marks = append(marks, n*step)
	}
	return marks
}

// spanLog is spanLinear for positive numbers. Any zero lies on the axis's start.
func (a *axis) spanLog(least, most float64, withZero bool) (marks []float64) {
	a.lo, a.hi = math.Log10(least), math.Log10(most)
	margin := max(a.hi-a.lo, 1) / 25
	a.lo, a.hi = a.lo-margin, a.hi+margin
	multiples := []float64{1}
	if a.hi-a.lo < 3.5 {
		multiples = []float64{1, 3}
	}
	for power := max(0, math.Floor(a.lo)); power <= a.hi; power += math.Ceil((a.hi - a.lo) / 7) {
		for _, m := range multiples {
			if at := power + math.Log10(m); at >= a.lo && at <= a.hi {
				marks = append(marks, m*math.Pow10(int(power)))
			}
		}
	}
	if withZero {
		a.lo -= 2 * margin
		return append([]float64{0}, marks...)
	}
	return marks
}

func (a *axis) place(x float64) Fraction {
	if a.log {
		x = math.Log10(max(x, 0))
	}
	along := min(max((x-a.lo)/(a.hi-a.lo), 0), 1)
	if a.vertical {
		return Fraction(1 - along)
	}
	return Fraction(along)
}

// tickLabels writes round numbers of steps in the user's units: short as in 250k
// where the largest has over four digits, and as in 2e+15 past the suffixes.
func tickLabels(marks []float64, unit instance.Unit) []string {
	scale := math.Pow10(unit.Decimals)
	labels := make([]string, len(marks))
	for i, mark := range marks {
		x, suffix := mark/scale, ""
		if size := math.Abs(x); max(marks[len(marks)-1], -marks[0])/scale >= 1e4 && size >= 1e3 && size < 1e15 {
			thousands := int(math.Log10(size)+1e-9) / 3
			x, suffix = x/math.Pow10(3*thousands), " kMBT"[thousands:thousands+1]
		}
		labels[i] = minus.Replace(strconv.FormatFloat(x, 'g', 12, 64)) + suffix
		if x == 0 {
			labels[i] = "0"
		}
	}
	return labels
}

// Room returns for how many letters the style sheet is to leave room beside the axis.
func (a axis) Room() int { return min(12, (a.Longest+1)/2*2) }
