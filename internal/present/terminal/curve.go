package terminal

import (
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// Curve writes the points of a curve.
func Curve(out *Writer, s *study.Study, g *study.Curve) {
	points, axis, title := g.Points, "capacity", "Capacity"
	if len(points) == 0 && g.Status == model.Infeasible {
		return
	}
	if g.Varied != "" {
		axis, title = "amount", "Amount"
		out.Printf("The amount of %s varies.\n", Printable(source.Quote(g.Varied)))
	}
	what := "The best value at the start, and at each capacity where it rises"
	switch {
	case g.Sampled:
		what = "The best value at evenly spread " + map[string]string{"capacity": "capacities", "amount": "amounts"}[axis]
	case g.Kind == model.Exactly:
		what = "The best value at each " + axis + " that some plan meets exactly"
	case s.Ruled():
		what = "The best value at the start, and at each " + axis + " where it changes"
	}
	out.Printf("%s. Each is proved.\n%s\n", what, HowRead(s))
	change := map[bool]string{false: "Gain", true: "Change"}[s.Ruled()]
	out.Stream(NewTable(Right(title), Right("Value"), Right(change)), len(points), func(k int, cells []string) []string {
		cells = append(cells, g.CapacityText(points[k].Capacity), s.In.Values.Text(points[k].Value))
		if k == 0 {
			return cells
		}
		step := points[k].Value - points[k-1].Value
		if step < 0 {
			return append(cells, s.In.Values.Text(step))
		}
		return append(cells, "+"+s.In.Values.Text(step))
	})
}
