package study

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Listing is how far a list of plans has come. The list is worked out in ever
// larger batches, so a very long one starts at once, and ends when nobody reads it
// any more.
type Listing struct {
	Listed, Most int  // the plans so far, and the most that are wanted
	Done         bool // no batch follows

	next    model.Listing
	earlier []model.Variant // the last batch under rules
}

// Listing returns the list that the options ask for, which has no plans yet.
func (s *Study) Listing() (*Listing, error) {
	const defaultPlans, firstBatch = 10, 1000
	o := s.options
	l := &Listing{Most: int(o.Plans), next: model.Listing{Within: o.Within.Share, Differ: int(o.Differ)}}
	switch {
	case l.Most > 0:
	case o.Within.Share != nil:
		l.Most = math.MaxInt
	default:
		l.Most = defaultPlans
	}
	if share := o.Exposure.Share; share != nil {
		plans := new(big.Int).Mul(share.Num(), big.NewInt(int64(l.Most)))
		plans.Quo(plans, share.Denom())
		if l.Most == math.MaxInt || plans.Sign() == 0 {
			return nil, option.Misuse(message.New("bad_exposure", "%s must come to at least one of the plans", message.Set("exposure", o.Exposure.Text)).
				Advise("ask for a number of them that allows this, with %s", message.Option("plans")))
		}
		if plans.Cmp(big.NewInt(int64(l.Most))) < 0 {
			l.next.Exposure = int(plans.Int64())
		}
	}
	l.next.Plans = min(l.Most, firstBatch)
	if l.next.Spaced() { // each plan depends on those before it, so a second batch could not join the first
		l.next.Plans = l.Most
	}
	return l, nil
}

// Batch is a list of plans as far as it has come.
type Batch struct {
	model.Ranking
	First int // the plans from here on are new
}

// Next returns the next batch of a list.
func (s *Study) Next(ctx context.Context, l *Listing) (*Batch, error) {
	ranking, err := s.Top(ctx, l.next)
	if err != nil {
		return nil, err
	}
	b := &Batch{Ranking: ranking, First: l.Listed}
	if b.Proved < l.Listed { // it was stopped before it caught up with the last batch
		b.Plans = nil
	} else if s.Ruled() {
		b.Plans = continued(l.earlier, b.Plans)
		l.earlier = b.Plans
	}
	l.Listed = max(l.Listed, len(b.Plans))
	l.Done = b.Status != model.Optimal || len(b.Plans) < l.next.Plans || l.next.Plans == l.Most
	l.next.Plans = min(l.Most, 8*l.next.Plans)
	return b, nil
}

// Top lists the best plans, of which the first is the study's.
func (s *Study) Top(ctx context.Context, l model.Listing) (model.Ranking, error) {
	ranking, err := answer.Top(s.run(ctx), s.Problem, s.known(), l)
	if err != nil {
		return model.Ranking{}, s.failed(err)
	}
	s.adopt(ctx, ranking.Best)
	return ranking, nil
}

// continued reorders a longer list to start with an earlier one. Under rules, the order
// of tied plans depends on how many are asked for.
func continued(earlier, longer []model.Variant) []model.Variant {
	if earlier == nil {
		return longer
	}
	listed, n := map[string]bool{}, len(longer)
	for _, plan := range earlier {
		listed[fmt.Sprint(plan.Changes)] = true
	}
	fresh := slices.DeleteFunc(longer, func(plan model.Variant) bool { return listed[fmt.Sprint(plan.Changes)] })
	return slices.Concat(earlier, fresh)[:n]
}

// ListsEveryMatch reports whether the problem is an exact sum whose list omits no match. A list
// omits a plan that a unit more or less would improve. That needs a tolerance or an item of weight 0.
func (s *Study) ListsEveryMatch() bool {
	weightless := func(it paretopack.Item) bool { return it.Weight == 0 }
	return s.Exact() && !s.Tolerant() && !slices.ContainsFunc(s.In.Problem.Items, weightless)
}
