package report

import (
	"context"
	"math"
	"time"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

const (
	runnersUp = 5
	maxRules  = 200 // that get an entry, and so a solve for their cost

	// The curve reaches from 0 to one and a half times the capacity. Where it has
	// too many steps, it is sampled at strides of 5% of the capacity.
	stridesBelow, stridesAbove = 20, 10
)

// Answers is all that a page shows. A limit may have cut any part short.
type Answers struct {
	*view.View

	layering    *view.Layering // nil where layers mean nothing
	rules       []view.Rule
	moreRules   int
	costs       []view.Cost // of the rules
	costsStatus model.Status
	explanation *study.Explanation
	ranking     model.Ranking
	curve       *study.Trace // nil without a capacity to vary

	status model.Status
}

// Ask works out the answers about a study's plan. They need a proved one, and share the
// time that ctx leaves; stage hears each begin.
func Ask(ctx context.Context, s *study.Study, stage func(string)) (*Answers, error) {
	a := &Answers{View: view.Of(s), explanation: new(study.Explanation)}
	all := a.Rules(nil)
	a.rules, a.moreRules, a.status = all[:min(len(all), maxRules)], max(0, len(all)-maxRules), s.Plan.Status
	if !s.Proved() {
		return a, nil
	}
	// The explanations come last, as they can use any amount of time.
	questions := []struct {
		stage  string
		needed bool
		ask    func(context.Context) (model.Status, error)
	}{
		{"finding the layers", true, a.askLayers},
		{"finding what each rule costs", len(a.rules) > 0, a.askCosts},
		{"trying other capacities", s.HasCurve(), a.askCurve},
		{"finding the runners-up", true, a.askTop},
		{"explaining each item", true, a.askExplain},
	}
	for i, q := range questions {
		if !q.needed {
			continue
		}
		stage(q.stage)
		ctx, cancel := study.ShareTime(ctx, len(questions)-i)
		status, err := q.ask(ctx)
		cancel()
		if err != nil {
			return nil, err
		}
		if a.status == model.Optimal {
			a.status = status
		}
	}
	return a, nil
}

// Status is Optimal if every answer is whole, and else why the first is not.
func (a *Answers) Status() model.Status { return a.status }

func (a *Answers) askLayers(ctx context.Context) (_ model.Status, err error) {
	a.layering, err = a.Layering(ctx)
	if a.layering == nil || err != nil {
		return model.Optimal, err
	}
	return a.layering.Status, nil
}

func (a *Answers) askCosts(ctx context.Context) (_ model.Status, err error) {
	a.costs, a.costsStatus, err = a.Costs(ctx, a.rules)
	return a.costsStatus, err
}

func (a *Answers) askTop(ctx context.Context) (_ model.Status, err error) {
	a.ranking, err = a.Top(ctx, model.Listing{Plans: runnersUp + 1})
	return a.ranking.Status, err
}

func (a *Answers) askExplain(ctx context.Context) (_ model.Status, err error) {
	if a.layering != nil && a.layering.Status == model.OutOfMemory { // a decision for each item takes more than its layer
		a.explanation.Status = model.OutOfMemory
		return model.OutOfMemory, nil
	}
	a.explanation, err = a.Explain(ctx, model.AllItems)
	if err != nil {
		return 0, err
	}
	return a.explanation.Status, nil
}

func (a *Answers) askCurve(ctx context.Context) (_ model.Status, err error) {
	patience, end := time.Duration(math.MaxInt64), a.farthestCapacity()
	if deadline, ok := ctx.Deadline(); ok {
		patience = time.Until(deadline) / 3
	}
	var samples []int64
	for strides := int64(-stridesBelow); strides <= stridesAbove; strides++ {
		if capacity, ok := a.strideAway(strides, end); ok {
			samples = append(samples, capacity)
		}
	}
	a.curve, err = a.Trace(ctx, end, samples, patience)
	if err != nil {
		return 0, err
	}
	return a.curve.Status, nil
}

func (a *Answers) stride() int64 { return max(1, a.Capacity()/stridesBelow) }

// farthestCapacity returns where the curve ends: far enough for some item to fit.
func (a *Answers) farthestCapacity() int64 {
	p := a.In.Problem
	end := p.Capacity + min(stridesAbove*a.stride(), math.MaxInt64-p.Capacity)
	if a.layering != nil && a.layering.Layers > 0 {
		end = max(end, a.MustHavesWeight()+p.Items[a.layering.Layer(1)[0]].Weight)
	}
	return a.Reach(end)
}

// strideAway returns the capacity so many strides from the problem's own, and
// whether it is between 0 and end.
func (a *Answers) strideAway(strides, end int64) (int64, bool) {
	own, change := a.Capacity(), strides*a.stride()
	return own + change, change >= -own && change <= end-own
}
