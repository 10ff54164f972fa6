package record

import (
	"encoding/json"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// number returns x steps of a unit as an exact JSON number.
func number(u instance.Unit, x int64) json.Number { return json.Number(u.Format(x)) }

// notices words a study's notices as the command does.
func notices(s *study.Study) []string { return message.Command.SayAll(s.Notices) }

// Totals is what results say of a plan. Without a plan there is only a capacity, and
// with rules there may be no capacity.
type Totals struct {
	Value    json.Number `json:"value,omitempty"`
	Weight   json.Number `json:"weight,omitempty"`
	Capacity json.Number `json:"capacity,omitempty"`
	Bound    json.Number `json:"bound,omitempty"`
}

func totals(s *study.Study) (t Totals) {
	if s.HasCapacity() {
		t.Capacity = number(s.In.Weights, s.Capacity())
	}
	if !s.Plan.Missing {
		t.Value, t.Bound = number(s.In.Values, s.Plan.Value), number(s.In.Values, s.Plan.Bound)
		t.Weight = number(s.In.Weights, s.Plan.Weight)
	}
	return t
}

// Findings is what results add for a problem with rules.
type Findings struct {
	Minimize        bool        `json:"minimize,omitempty"`
	Conflict        []string    `json:"conflict,omitempty"`
	ConflictMinimal *bool       `json:"conflict_minimal,omitempty"`
	NearestBelow    json.Number `json:"nearest_below,omitempty"`
	NearestAbove    json.Number `json:"nearest_above,omitempty"`
	Unique          *bool       `json:"unique,omitempty"`
	Then            []Tie       `json:"then,omitempty"`
	Bonuses         []Bonus     `json:"bonuses,omitempty"`
}

// Tie is a plan's total of a goal that breaks ties.
type Tie struct {
	Goal  string      `json:"goal"`
	Value json.Number `json:"value"`
}

func ties(s *study.Study, changes []model.Change) (all []Tie) {
	for _, tie := range s.Ties(changes) {
		all = append(all, Tie{tie.Goal, number(tie.Unit, tie.Total)})
	}
	return all
}

// Bonus is an amount for choosing some items together. If it is earned, the total value has it.
type Bonus struct {
	Bonus  string      `json:"bonus"`
	Value  json.Number `json:"value"`
	Earned bool        `json:"earned"`
}

func findings(s *study.Study) Findings {
	f := Findings{Minimize: s.Minimizes(), Unique: s.Match.Unique, Conflict: s.Clash(), Then: ties(s, nil)}
	for _, bonus := range s.Bonuses() {
		f.Bonuses = append(f.Bonuses, Bonus{bonus.Text, number(s.In.Values, bonus.Value), bonus.Earned})
	}
	if f.Conflict != nil {
		f.ConflictMinimal = new(!s.Plan.Unnarrowed)
	}
	if s.Match.Below != nil {
		f.NearestBelow = number(s.In.Weights, *s.Match.Below)
	}
	if s.Match.Above != nil {
		f.NearestAbove = number(s.In.Weights, *s.Match.Above)
	}
	return f
}

// Use is how much of a rule a plan uses. Without a plan there is only the limit.
type Use struct {
	Rule  string      `json:"rule"`
	Group string      `json:"group,omitempty"` // the text after where or per
	Used  json.Number `json:"used,omitempty"`
	Limit json.Number `json:"limit,omitempty"`
	Tight bool        `json:"tight,omitempty"` // Used is Limit
}

// uses returns the use of the capacity and of each rule on a sum. It is nil for a
// problem without rules.
func uses(s *study.Study) []Use {
	if !s.Ruled() {
		return nil
	}
	all, uses := []Use{}, s.Uses()
	for _, statement := range s.Statements {
		for k := statement.First; k < statement.End && study.HasAmount(&statement); k++ {
			all = append(all, newUse(s, uses, k))
		}
	}
	return all
}

func newUse(s *study.Study, uses study.Uses, k int) Use {
	use := uses.Of(k)
	if !s.Problem.Rows[k].IsSum() || s.In.Rules.Statement(k).Kind == instance.Condition {
		return Use{Rule: use.Text}
	}
	row := Use{Rule: use.Text, Group: use.Group, Limit: number(use.Unit, use.Limit), Tight: use.Tight}
	if !use.Empty {
		row.Used = number(use.Unit, use.Used)
	}
	return row
}
