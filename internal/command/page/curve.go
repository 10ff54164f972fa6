package page

import (
	"context"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
)

const (
	maxStops = 250 // of the slider
	samples  = 24  // of a curve whose steps are too many
	// stepsPatience is how long the page waits for every step before it takes samples.
	stepsPatience = 500 * time.Millisecond
)

type curve struct {
	Key   string     `json:"key"`
	Basis string     `json:"basis"`
	Reach string     `json:"reach"`
	HTML  string     `json:"html"`
	X     [2]float64 `json:"x"`
	Y     [2]float64 `json:"y"`
	Stops []string   `json:"stops"`
	Last  float64    `json:"last"`
	Note  string     `json:"note"`
}

// sendCurve sends the budget's curve, unless the page has it. The note on the next step
// depends on the budget, so only a sampled curve, which is slow to find, is spared.
func (s *sequel) sendCurve(ctx context.Context) error {
	if !s.HasCurve() {
		note := "No budget is set, so only the rules limit the plan."
		if s.HasCapacity() {
			note = "The costs must add up to this amount."
			if !s.Exact() {
				note = "The negative costs must outweigh the others by this much."
			}
		}
		s.send(update{Curve: &curve{Basis: s.call.basis(), Stops: []string{}, Note: note}})
		return nil
	}
	end := s.reach()
	stride := roundStride(end)
	c := &curve{Basis: s.call.basis(), Reach: s.scaleMark() + strconv.FormatInt(end, 10), Stops: []string{}, Last: float64(end / stride * stride)}
	key := digest(c.Basis, c.Reach)
	if key == s.call.Have.Curve {
		return nil
	}
	var at []int64
	for k := range int64(samples + 1) {
		if x := end/samples*k + end%samples*k/samples; k == 0 || x > at[len(at)-1] {
			at = append(at, x)
		}
	}
	found, err := s.Trace(ctx, end, at, stepsPatience)
	if err != nil {
		return err
	}
	c.Note = s.NextStep(found, "budget")
	if found.Status != model.Optimal {
		c.Note = "Some budgets are left out, because " + s.Stopped(found.Status)
	} else if found.Sampled {
		c.Key = key
	}
	if chart := s.Chart(found, "budget"); chart != nil && end > 0 {
		c.X, c.Y = chart.Ends()
		for k := range end/stride + 1 {
			c.Stops = append(c.Stops, budgetText(s.In, k*stride))
		}
		c.HTML, err = chart.HTML()
	}
	s.send(update{Curve: c})
	return err
}

// scaleMark tells a reach for other weights from one for these.
func (s *sequel) scaleMark() string {
	return digest(s.In.Columns.Weight, s.In.Weights.Format(1)) + " "
}

// reach returns where the curve ends: where it did, if the page wants that, and else at about
// twice the budget, or where all items fit.
func (s *sequel) reach() int64 {
	p := s.In.Problem
	if digits, same := strings.CutPrefix(s.call.Have.Reach, s.scaleMark()); same {
		if end, err := strconv.ParseInt(digits, 10, 64); err == nil && end >= p.Capacity && end/20 <= p.Capacity {
			return s.Reach(end)
		}
	}
	total, heaviest := 0.0, 0.0
	for i, it := range p.Items {
		units := 1.0
		if p.Quantities != nil {
			units = float64(p.Quantities[i])
		}
		total, heaviest = total+units*float64(max(0, it.Weight)), max(heaviest, float64(it.Weight))
	}
	want := min(max(2*float64(p.Capacity), 1.5*float64(s.MustHavesWeight()), min(heaviest, 10*float64(p.Capacity))), total)
	if p.Capacity == 0 {
		want = min(max(want, 2*heaviest), total)
	}
	end := max(int64(min(want, math.MaxInt64/4)), p.Capacity)
	if stride := 10 * roundStride(end); end < math.MaxInt64-stride {
		end = (end + stride - 1) / stride * stride
	}
	return s.Reach(end)
}

// roundStride returns the least of 1, 2, 5, 10... by which the slider reaches end.
func roundStride(end int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, stride := range []int64{power, 2 * power, 5 * power} {
			if end/stride <= maxStops {
				return stride
			}
		}
	}
}

// budgetText writes a capacity so that --capacity reads it back without a doubt: 1.125
// could be over a thousand, and 1.1250 cannot.
func budgetText(in *instance.Instance, capacity int64) string {
	text := in.Weights.Text(capacity)
	if _, decimals, _ := strings.Cut(text, "."); len(decimals) == 3 {
		return text + "0"
	}
	return text
}

// nearby is the best total for a budget a little above or below the plan's.
type nearby struct {
	Change string `json:"change"`
	Budget string `json:"budget"`
	Text   string `json:"text"`
	Gain   string `json:"gain"`
}

func (s *sequel) sendNearby(ctx context.Context) error {
	own, rows := s.Capacity(), []nearby{}
	if !s.HasCurve() || own < 20 || s.Reach(own+own/10) < own+own/10 {
		s.send(update{Nearby: &rows})
		return nil
	}
	at := []int64{own - own/10, own - own/20, own + own/20, own + own/10}
	found, err := s.Trace(ctx, at[3], at, 0)
	if err != nil {
		return err
	}
	for k, capacity := range at {
		row := nearby{[]string{"−10%", "−5%", "+5%", "+10%"}[k], s.Weight(capacity), budgetText(s.In, capacity), "no plan"}
		if value, known := found.At(capacity); known {
			row.Gain = view.Signed(s.Value(value-s.Plan.Value), value-s.Plan.Value)
		} else if found.Status != model.Optimal {
			continue
		}
		rows = append(rows, row)
	}
	s.send(update{Nearby: &rows})
	return nil
}
