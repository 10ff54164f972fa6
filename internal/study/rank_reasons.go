package study

// This file gives the reasons for the verdicts of a problem with one budget.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/layers"
)

// rankReasons speaks of the items of one problem.
type rankReasons struct {
	problem            paretopack.Problem
	name               func(item int) string
	included, excluded map[int]bool
	ranking            *layers.Ranking
}

// newRankReasons returns the reasons for a problem, given its finished ranking and the names of its items.
func newRankReasons(p paretopack.Problem, ranking *layers.Ranking, name func(item int) string) *rankReasons {
	return &rankReasons{p, name, setOf(p.Include), setOf(p.Exclude), ranking}
}

func setOf(items []int) map[int]bool {
	set := make(map[int]bool, len(items))
	for _, i := range items {
		set[i] = true
	}
	return set
}

// of gives the reason for an item's verdict. Of the items
// that crowd it out, it names the few most valuable.
func (w *rankReasons) of(item int, verdict model.Verdict) Reason {
	return w.verdict(item, verdict, func() []int { return w.ranking.Rivals(item).Leaders })
}

// inFull is of with up to most names. It takes a pass over all items.
func (w *rankReasons) inFull(item int, verdict model.Verdict, most int) Reason {
	return w.verdict(item, verdict, func() (named []int) {
		items := w.problem.Items
		for j, other := range items {
			if layers.Dominates(other, items[item]) && w.ranking.LayerOf(j) > 0 {
				named = append(named, j)
			}
		}
		slices.SortStableFunc(named, func(i, j int) int {
			return cmp.Or(cmp.Compare(items[j].Value, items[i].Value), cmp.Compare(items[i].Weight, items[j].Weight))
		})
		return named[:min(most, len(named))]
	})
}

// verdict takes the dominators to name from named.
func (w *rankReasons) verdict(item int, verdict model.Verdict, named func() []int) Reason {
	if verdict == model.Open {
		return Reason{}
	}
	return Reason{verdict, []*message.Message{w.cause(item, verdict, named)}}
}

func (w *rankReasons) cause(item int, verdict model.Verdict, named func() []int) *message.Message {
	it := w.problem.Items[item]
	switch {
	case w.included[item]:
		return mustHave
	case w.excluded[item]:
		return excluded
	case w.problem.Quantities != nil && w.problem.Quantities[item] == 0:
		return noUnits
	case it.Value <= 0:
		return message.New("no_value", "it adds no value")
	case it.Weight == 0:
		return message.New("no_weight", "it takes no room")
	case verdict == model.Always:
		return always(w.ranking.Rivals(item).Unbeaten)
	case it.Weight > w.problem.Capacity:
		return message.New("too_heavy", "it is over the %s on its own", message.Capacity)
	case it.Weight > w.ranking.Room:
		return message.New("no_room_left", "the must-haves leave no room for it")
	}
	return w.never(w.ranking.Rivals(item).Dominators, named())
}

// The causes that are the same with rules.
var (
	mustHave = message.New("must_have", "it is a must-have")
	excluded = message.New("excluded", "it is excluded")
	noUnits  = message.New("no_units", "its quantity is 0")
)

func always(unbeaten int) *message.Message {
	switch unbeaten {
	case 0:
		return message.New("always_fits", "it fits, and no other item is cheaper or better")
	case 1:
		return message.New("always_fits", "it fits even beside the 1 item that it does not beat")
	}
	return message.New("always_fits", "it fits even beside all %d items that it does not beat", unbeaten)
}

func (w *rankReasons) never(dominators int, named []int) *message.Message {
	names := make([]string, len(named))
	for i, k := range named {
		names[i] = w.name(k)
	}
	list := strings.Join(names, ", ")
	if more := dominators - len(named); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	if dominators == 1 {
		return message.New("crowded_out", "the 1 item that is no dearer and no worse leaves no room for it (%s)", list)
	}
	return message.New("crowded_out", "the %d items that are no dearer and no worse leave no room for it (%s)", dominators, list)
}
