package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"github.com/paretopack/paretopack/internal/command/verify"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
)

// This file is verify for a plan that is given as a table.

// scoreJSON is a plan's score beside the best plan.
type scoreJSON struct {
	Instance string      `json:"instance"`
	Valid    bool        `json:"valid"`
	Error    string      `json:"error,omitempty"`
	Value    json.Number `json:"value"`
	Weight   json.Number `json:"weight"`
	verify.Conditions

	// Status is that of the search for the best plan. Best and Loss are left out if it found none.
	Status string      `json:"status"`
	Best   json.Number `json:"best_value,omitempty"`
	Loss   json.Number `json:"loss,omitempty"`
}

// scoreOwnColumn scores the plan that the input itself holds.
func (v *verification) scoreOwnColumn(ctx context.Context, path string) error {
	content, err := v.readAll(path)
	plan := &verify.Source{Path: path, Content: content}
	if err != nil || !verify.HasPlan(plan, v.options.Options) {
		return usagef(`verify needs an input FILE and then a RESULT file, or one table with a column "chosen"`)
	}
	v.stdin = bytes.NewReader(content)
	return v.score(ctx, path, plan)
}

func (v *verification) score(ctx context.Context, path string, plan *verify.Source) error {
	if !verify.HasPlan(plan, v.options.Options) {
		return fmt.Errorf(`%s: is %w, nor a table with a column "chosen"`, plan.Path, record.ErrNoResult)
	}
	s, err := v.load(path, &v.options)
	if err != nil {
		return err
	}
	counts, err := verify.ReadPlan(s.In, plan, v.options.Options)
	if err != nil {
		return err
	}
	ctx, release := v.options.start(ctx, s)
	defer release()
	if err := s.Solve(ctx); err != nil {
		return err
	}
	score := verify.ScorePlan(s.In, counts)
	row := scoreJSON{
		Instance: s.In.Name, Valid: score.Fault == nil, Value: score.Value, Weight: score.Weight,
		Conditions: verify.ConditionsOf(s.In), Status: s.Plan.Status.String(),
	}
	if !s.Plan.Missing {
		row.Best = json.Number(s.In.Values.Format(s.Plan.Value))
	}
	if !row.Valid {
		row.Error = say(score.Fault)
	} else if s.Proved() {
		row.Loss = score.Distance(s.In, s.Plan.Value)
	}
	if v.asJSON {
		v.out.JSON(row)
	} else {
		v.printScore(s, plan.Path, &row)
	}
	if !row.Valid {
		return errReported
	}
	return outcome(s.Plan.Status)
}

func (v *verification) printScore(s *study.Study, path string, row *scoreJSON) {
	totals := "value " + string(row.Value)
	if s.Weighted() {
		totals += ", weight " + string(row.Weight)
	}
	if s.HasCapacity() {
		totals += ", capacity " + s.In.Weights.Format(s.Capacity())
	}
	if row.Valid {
		v.out.Printf("ok      %s: %s\n", terminal.Printable(path), totals)
	} else {
		v.out.Printf("FAILED  %s: %s; %s\n", terminal.Printable(path), totals, terminal.Printable(row.Error))
	}
	v.printConditions(row.Conditions)
	switch {
	case s.Plan.Missing:
		v.out.Printf("%s\n", terminal.Printable(terminal.NoPlan(s)[0]))
	case !s.Proved():
		v.out.Printf("The best plan found has the value %s. It is not proved optimal: stopped by %s.\n", row.Best, terminal.StopCause(s.Plan.Status))
	case !row.Valid:
		v.out.Printf("The optimum is %s.\n", row.Best)
	case row.Loss == "0":
		v.out.Printf("The optimum is %s, so this plan is optimal.\n", row.Best)
	default:
		v.out.Printf("The optimum is %s, which is better by %s.\n", row.Best, row.Loss)
	}
	v.out.Printf("%s", terminal.HowRead(s))
}
