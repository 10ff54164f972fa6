package program

// This file keeps any item from being in too many of the listed plans. Once an item has its
// share, a row rules it out and the search starts again. It must, because a plan that was
// passed over for having room for that item may now be the best that is left.

import (
	"slices"

	"github.com/paretopack/paretopack/internal/model"
)

// expose counts the items of a plan that was listed, and notes those that may be in no more.
func (l *lister) expose(plan []int64) {
	if l.exposure == 0 {
		return
	}
	if l.appearances == nil {
		l.appearances = make([]int, l.Visible())
		for _, r := range l.Rows {
			if r.Kind == model.AtLeast && len(r.Terms) == 1 && r.Terms[0].Amount > 0 && r.Limit > 0 && r.Terms[0].Item < l.Visible() {
				l.appearances[r.Terms[0].Item] = -l.want // a must-have never reaches its share
			}
		}
	}
	for i := range l.appearances {
		if plan[i] == 0 {
			continue
		}
		l.appearances[i]++
		if l.appearances[i] == l.exposure {
			l.bans = append(l.bans, model.Row{Kind: model.AtMost, Terms: []model.Term{{Item: i, Amount: 1}}})
		}
	}
}

// ban starts again without the items that have their share. No plan is worth more than bound.
func (l *lister) ban(bound int64) (err error) {
	for l.parts.Len() > 0 {
		l.pop()
	}
	l.program, err = l.leader.compiled(l.WithRows(slices.Concat(l.Rows, l.bans)))
	if err != nil {
		return err
	}
	l.bans, l.trial, l.spacing, l.spaced, l.idle = nil, nil, nil, 0, 0
	l.differ = max(l.differ, 1)
	l.restart(l.program, bound)
	return nil
}
