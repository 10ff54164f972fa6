package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/model"
)

const (
	maxStairs = 24
	// labelGap is the height of a layer's label, as a share of the plot's.
	labelGap = 0.055
)

// Plot shows the items by weight and value, on their layers.
type Plot struct {
	Notes     []string
	Frame     frame
	Bands     []stair // the area under the first layer of each role
	Stairs    []stair
	Dots      []dot
	MarkScale float64
	Legend    []legendEntry
}

type stair struct {
	Layer    int // from 1
	Role     role
	Path     string
	LabelY   Fraction // near where it meets the right edge
	Labelled bool
}

type dot struct {
	spot
	Item int
	Role role
	In   bool
}

type legendEntry struct {
	Role          role
	Name, Meaning string
}

// Plot has a dot for each item that is shown. It is nil without any, or without a layering.
func (s *View) Plot(l *Layering, shown []int) *Plot {
	if l == nil || len(shown) == 0 {
		return nil
	}
	v := &Plot{Frame: s.plotFrame(), MarkScale: min(1, max(0.5, math.Round(800/math.Sqrt(float64(len(shown))))/100))}
	for _, in := range []bool{false, true} { // the chosen ones lie on top
		for _, i := range shown {
			if it := s.In.Problem.Items[i]; (s.Plan.UnitsOf(i) > 0) == in {
				v.Dots = append(v.Dots, dot{v.Frame.place(it.Weight, it.Value), i, l.role(l.LayerOf(i)), in})
			}
		}
	}
	v.addStairs(l, s.In.Problem.Items)
	v.addLegend(l)

	var thinned []string
	if n := s.Items(); len(shown) < n {
		thinned = append(thinned, fmt.Sprintf("%s of the %s items", Number(len(shown)), Number(n)))
	}
	if n := l.Layers; len(v.Stairs) < n {
		thinned = append(thinned, fmt.Sprintf("the staircases of %d of the %s layers", len(v.Stairs), Number(n)))
	}
	if thinned != nil {
		v.Notes = []string{"The plot is thinned to " + strings.Join(thinned, ", and ") + "."}
	}
	if l.Status != model.Optimal {
		v.Notes = append(v.Notes, "The layers are left out, because "+s.Stopped(l.Status))
	}
	return v
}

// plotFrame spans all items, as the staircases pass through those left out too.
func (s *View) plotFrame() frame {
	weights := outline(s.In.Problem.Items, func(it paretopack.Item) int64 { return it.Weight })
	values := outline(s.In.Problem.Items, func(it paretopack.Item) int64 { return it.Value })
	c := s.Columns
	return frame{
		X:           newAxis(c.Weight, s.In.Weights, weights, mayBeLog),
		Y:           newAxis(c.Value, s.In.Values, values, mayBeLog|vertical),
		Description: fmt.Sprintf("The items by %s and %s, on their layers. The table has the same facts.", c.Weight, c.Value),
	}
}

// outline returns what an axis needs of some items' numbers: all of a few, and of many an
// even sample with the extremes.
func outline(items []paretopack.Item, number func(paretopack.Item) int64) (numbers []int64) {
	for _, i := range spread(len(items), MaxShown) {
		numbers = append(numbers, number(items[i]))
	}
	if len(numbers) == len(items) {
		return numbers
	}
	least, most, leastPositive := numbers[0], numbers[0], int64(math.MaxInt64)
	for _, it := range items {
		x := number(it)
		least, most = min(least, x), max(most, x)
		if x > 0 {
			leastPositive = min(leastPositive, x)
		}
	}
	return append(numbers, least, most, min(leastPositive, most))
}

// addStairs draws the first layer of each role, and an even choice of the others.
func (v *Plot) addStairs(l *Layering, items []paretopack.Item) {
	every, lastLabel := (l.Layers+maxStairs-1)/maxStairs, Fraction(-1)
	for _, s := range l.spans() {
		for k := s.first; k <= s.last; k += every {
			next := v.stair(l, items, k)
			next.Labelled = next.LabelY > lastLabel && lastLabel+labelGap <= 1
			if next.Labelled {
				next.LabelY = max(next.LabelY, lastLabel+labelGap)
				lastLabel = next.LabelY
			}
			v.Stairs = append(v.Stairs, next)
			if k == s.first {
				next.Path += fmt.Sprintf("V%dZ", gridSize)
				v.Bands = append(v.Bands, next)
			}
		}
	}
}

// stair runs from the bottom edge, through layer k's items, to the right edge.
// Under it lies all that those items dominate.
func (v *Plot) stair(l *Layering, items []paretopack.Item, k int) stair {
	spots := []spot{{Y: 1}}
	for _, i := range l.Layer(k) {
		at, last := v.Frame.place(items[i].Weight, items[i].Value), spots[len(spots)-1]
		if len(spots) == 1 || (last.Y-at.Y)*gridSize >= 0.5 { // lower steps cannot be seen
			spots = append(spots, at)
		}
	}
	spots[0].X = spots[1].X
	end := spots[len(spots)-1].Y
	return stair{Layer: k, Role: l.role(k), Path: staircase(append(spots, spot{1, end})), LabelY: end}
}

var meanings = map[role]legendEntry{
	fixed:  {Name: "Fixed", Meaning: "taken whole, before any search."},
	open:   {Name: "Open", Meaning: "the choice is made here."},
	cutOff: {Name: "Cut off", Meaning: "the room runs out before these."},
	aside:  {Name: "No layer", Meaning: "pinned, banned, free or worthless."},
}

func (v *Plot) addLegend(l *Layering) {
	for _, s := range l.spans() {
		layers := "layer " + Number(s.last)
		if s.last > s.first {
			layers = fmt.Sprintf("layers %s–%s", Number(s.first), Number(s.last))
		}
		entry := legendEntry{s.role, meanings[s.role].Name + ", " + layers, meanings[s.role].Meaning}
		if l.underRules {
			entry.Name, entry.Meaning = Sentence(layers), "the rules may call for an item of any layer."
		}
		v.Legend = append(v.Legend, entry)
	}
	if slices.ContainsFunc(v.Dots, func(d dot) bool { return d.Role == aside }) {
		v.Legend = append(v.Legend, legendEntry{aside, meanings[aside].Name, meanings[aside].Meaning})
	}
}
