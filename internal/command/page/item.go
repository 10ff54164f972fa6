package page

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

type detail struct {
	Sentences []string `json:"sentences"`
	Added     []string `json:"added"`
	Dropped   []string `json:"dropped"`
}

// item says why one item is in or out, and what reversing that would swap.
func (c *call) item() error {
	shown, err := c.shown()
	if err != nil {
		return err
	}
	if c.Item < 0 || c.Item >= shown.Items() || shown.Pack != nil {
		return errors.New("there is no such item")
	}
	ctx, cancel := context.WithTimeout(c.search, c.limit())
	defer cancel()
	e, err := shown.Explain(ctx, c.Item)
	if err != nil {
		return err
	}
	return reply(c.out, detail{sentences(shown, e), shown.Swapped(e.Changes, 1), shown.Swapped(e.Changes, -1)})
}

func sentences(s *view.View, e *study.Explanation) (all []string) {
	if !s.Proved() {
		return []string{"The reason is not known, because " + s.Stopped(e.Status)}
	}
	d := e.Items[0]
	if reason := e.Reason(0).Say(voice); reason != "" {
		all = append(all, view.Sentence(view.Clip(reason, 2*view.LongestName))+".")
	}
	switch loss, least, possible := s.Reversal(e, 0); {
	case !possible && all == nil:
		all = append(all, action(d)+" is impossible.")
	case !possible:
	case !e.Proved(0):
		all = append(all, fmt.Sprintf("%s loses %s. That is not proved more exactly, because %s", action(d), loss, s.Stopped(e.Status)))
	case least == 0:
		all = append(all, action(d)+" loses nothing: another plan is just as good.")
	default:
		all = append(all, fmt.Sprintf("%s loses %s: the best total is then %s.", action(d), loss, s.Value(d.Flipped)))
	}
	if d.RangeProved && !s.Exact() && (d.Lowest != math.MinInt64 || d.Highest != math.MaxInt64) {
		all = append(all, fmt.Sprintf("The plan stays best while this item’s %s is %s.", s.Columns.Value, view.ValueRange(d, s.Value)))
	}
	return all
}
