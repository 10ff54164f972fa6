package study

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/layers"
)

// Explanation says why items are in the study's plan or out of it.
type Explanation struct {
	model.Explanation
	// One is set if one item was asked about.
	One bool
	// Costs are those of the rules. Only [Study.ExplainAsAsked] finds them.
	Costs []Cost
	// Unworded is set if a limit came before the reasons for the verdicts.
	Unworded bool

	reason func(k int) Reason
}

// Reason says what settles an item, or which rules hold it in place. It has no parts if
// only the search decides.
type Reason struct {
	Verdict model.Verdict
	Parts   []*message.Message
}

// Say words the reason, such as "never: it is excluded".
func (r Reason) Say(voice message.Voice) string {
	text := strings.Join(voice.SayAll(r.Parts), "; ")
	if r.Verdict == model.Open || text == "" {
		return text
	}
	return r.Verdict.String() + ": " + text
}

// Reason returns the reason for Items[k].
func (e *Explanation) Reason(k int) Reason { return e.reason(k) }

// ExplainAsAsked answers the explain command: for the item that the options name, or else
// for all items and all rules.
func (s *Study) ExplainAsAsked(ctx context.Context) (*Explanation, error) {
	if s.options.Item.Text != nil {
		item, err := s.In.Find(*s.options.Item.Text)
		if err != nil {
			return nil, s.failed(message.New("bad_item", "%s: %w", message.Option("item"), err))
		}
		return s.Explain(ctx, item)
	}
	e, err := s.Explain(ctx, model.AllItems)
	if err != nil || !s.Ruled() {
		return e, err
	}
	var status model.Status
	e.Costs, status, err = s.ruleCosts(ctx)
	if e.Status == model.Optimal {
		e.Status = status
	}
	return e, err
}

// Explain gives the reason for one item, with the swap that reverses it, or for model.AllItems.
func (s *Study) Explain(ctx context.Context, item int) (*Explanation, error) {
	found, err := answer.Explain(s.run(ctx), s.Problem, s.known(), item)
	if err != nil {
		return nil, s.failed(err)
	}
	s.adopt(ctx, found.Plan)
	e := &Explanation{Explanation: found, One: item != model.AllItems, reason: func(int) Reason { return Reason{} }}
	switch {
	case s.Plan.Missing:
	case s.Ruled():
		reasons := s.ruleReasons()
		e.reason = func(k int) Reason { return reasons.of(e.First+k, e.Items[k].ByRank, e.Obstacles[k].Breaks, e.One) }
	default:
		err = s.failed(s.explainRanks(ctx, e))
	}
	return e, err
}

// explainRanks ranks the items for the reasons of their verdicts. It leaves that out if
// there is no verdict, or if the list is so long that this needs more than the limits have left.
func (s *Study) explainRanks(ctx context.Context, e *Explanation) error {
	const quick = 100_000   // items, whose reasons take a tenth of a second
	const namesInFull = 100 // of the items that crowd out the one asked about
	if !slices.ContainsFunc(e.Items, func(d model.Decision) bool { return d.ByRank != model.Open }) {
		return nil
	}
	options := s.limitOptions()
	if s.Items() <= quick {
		ctx, options = context.WithoutCancel(ctx), []paretopack.Option{paretopack.MemoryLimit(math.MaxInt64)}
	}
	e.Unworded = true
	if s.aside(ctx).Stopped() {
		return nil
	}
	ranking, err := layers.Rank(ctx, s.In.Problem, options...)
	if err != nil || ranking.Status != paretopack.Optimal {
		return err
	}
	e.Unworded = false
	reasons := newRankReasons(s.In.Problem, ranking, s.Label)
	e.reason = func(k int) Reason {
		if e.One {
			return reasons.inFull(e.First, e.Items[k].ByRank, namesInFull)
		}
		return reasons.of(k, e.Items[k].ByRank)
	}
	return nil
}

// Layers ranks the items. It returns nil where that means nothing: unless a light item
// of high value is a good one.
func (s *Study) Layers(ctx context.Context) (*layers.Ranking, error) {
	p := s.In.Problem
	if s.Ruled() {
		if !s.Weighted() || s.Minimizes() || s.Exact() || slices.ContainsFunc(p.Items, func(it paretopack.Item) bool { return it.Weight < 0 }) {
			return nil, nil
		}
		p = paretopack.Problem{Items: p.Items}
	}
	return layers.Rank(ctx, p, s.limitOptions()...)
}
