package view

import (
	"github.com/paretopack/paretopack/internal/model"
)

// TopSummary says which plans a list holds.
func (s *View) TopSummary(r model.Ranking) string {
	none := r.Status == model.Optimal && len(r.Plans) < 2
	switch {
	case s.ListsEveryMatch() && none:
		return "There are none: no other choice adds up to the amount."
	case s.Exact():
		return "The other choices that add up to the amount."
	case s.In.Rules != nil && none:
		return "There are none: every other plan breaks a rule, or gets better by adding or dropping one item."
	case s.Ruled():
		return "The next best plans that keep the rules, and that no single added or dropped item would improve."
	case none:
		return "There are none: every other plan has room for another item."
	}
	return "The next best plans that have no room for another item."
}

// TopDoubt says what a limit has left unproved in a list, if anything.
func (s *View) TopDoubt(r model.Ranking) string {
	switch {
	case r.Status == model.Optimal:
		return ""
	case len(r.Plans) < 2:
		return "The runners-up are left out, because " + s.Stopped(r.Status)
	}
	return "The list is unfinished, and a rank with “?” is not proved, because " + s.Stopped(r.Status) +
		" No plan that it lacks has a better total than " + s.Value(r.Plans[max(r.Proved, 1)-1].Value) + "."
}
