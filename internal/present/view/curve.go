package view

import (
	"fmt"
	"strings"

	"github.com/paretopack/paretopack/internal/study"
)

// NextStep says what a little more capacity would buy. The noun is what the reader calls it.
func (s *View) NextStep(c *study.Trace, noun string) string {
	if c.Sampled {
		return "The curve is sampled, not drawn step by step. Each dot is proved; the line between them is only a guide."
	}
	own := s.Capacity()
	next := c.After(own)
	switch {
	case len(c.Points) == 0:
		return fmt.Sprintf("No %s up to %s allows a plan.", noun, s.Weight(c.End))
	case next == 0:
		return fmt.Sprintf("The least %s that allows a plan is %s.", noun, s.Weight(c.Points[0].Capacity))
	case next == len(c.Points):
		return fmt.Sprintf("No %s up to %s gives a better plan.", noun, s.Weight(c.End))
	}
	step, effect := c.Points[next], "adds %s to"
	gain := step.Value - c.Points[next-1].Value
	if gain < 0 {
		gain, effect = -gain, "takes %s off"
	}
	total := strings.Replace(Total(s.Columns.Value), "Total", "total", 1)
	return fmt.Sprintf("The next step needs %s more %s, and "+effect+" the %s.", s.Weight(step.Capacity-own), noun, s.Value(gain), total)
}

// CurveChart draws a study.Trace, with a marker at the plan.
type CurveChart struct {
	Frame     frame
	Path      string
	Samples   []spot // nil if the path has every step
	Current   spot
	Label     string
	LabelLeft bool
}

// Chart returns nil for a curve without points.
func (s *View) Chart(c *study.Trace, noun string) *CurveChart {
	if len(c.Points) == 0 {
		return nil
	}
	first, last := c.Points[0], c.Points[len(c.Points)-1]
	v := &CurveChart{Frame: frame{
		X:           newAxis(noun+" ("+s.Columns.Weight+")", s.In.Weights, []int64{0, c.End}, 0),
		Y:           newAxis("best "+strings.Replace(Total(s.Columns.Value), "Total", "total", 1), s.In.Values, []int64{0, first.Value, last.Value}, vertical),
		Description: "The best total as the " + noun + " grows.",
	}}
	v.Current = v.Frame.place(s.Capacity(), s.Plan.Value)
	v.Label, v.LabelLeft = s.Weight(s.Capacity()), v.Current.X > 0.5
	spots := make([]spot, len(c.Points))
	for i, point := range c.Points {
		spots[i] = v.Frame.place(point.Capacity, point.Value)
	}
	if c.Sampled {
		v.Path, v.Samples = polyline(spots), spots
	} else {
		v.Path = staircase(append(spots, v.Frame.place(c.End, last.Value)))
	}
	return v
}

// Ends returns the capacities at the left and right edges, and the totals at the bottom
// and the top.
func (v *CurveChart) Ends() (x, y [2]float64) {
	return [2]float64{v.Frame.X.lo, v.Frame.X.hi}, [2]float64{v.Frame.Y.lo, v.Frame.Y.hi}
}
