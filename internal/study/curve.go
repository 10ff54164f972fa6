package study

import (
	"cmp"
	"context"
	"errors"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/answer"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study/option"
)

// maxSteps is the most steps that a curve lists. They take 80 MB.
const maxSteps = 5_000_000

// PrepareCurve checks a curve's range. Unless a rule is to vary, it has the file read
// with the range's end as the capacity.
func PrepareCurve(v *option.Values) error {
	for _, end := range []message.Setting{message.Set("from", v.From), message.Set("to", v.To)} {
		if (instance.Options{Capacity: end.Value, Exact: v.Exact || v.Vary != ""}).Validate() != nil { // Exact allows a minus
			return misuse("bad_range", "%s needs a number from 0 or a percentage, not %q", message.Option(end.Option), end.Value)
		}
	}
	if v.Vary != "" {
		addVaried(v.Vary, &v.Options)
		return nil
	}
	v.To = cmp.Or(v.To, v.Capacity)
	v.Capacity, v.DefaultCapacity = v.To, "100%"
	return nil
}

// Curve is the optimum as a function of the capacity, or of a rule's amount.
type Curve struct {
	model.Curve
	model.Span
	Suffix string           // "%" for a share of the plan
	Unit   instance.Unit    // of the points' capacities
	Kind   model.Kind       // of the limit that they are
	Varied string           // the rule whose amount moves, or "" for the capacity
	Notice *message.Message // why the curve does not span its range, if it does not

	exact map[int64]string // the range's ends as given, which may have more decimals than the unit
}

// Curve answers the curve command, for a file that was read as [PrepareCurve] says.
func (s *Study) Curve(ctx context.Context) (*Curve, error) {
	c := &Curve{Unit: s.In.Weights, exact: map[int64]string{}}
	if err := s.findSpan(c); err != nil {
		return nil, err
	}
	var err error
	c.Curve, err = answer.Curve(s.run(ctx), s.Problem, c.Span)
	if errors.Is(err, model.ErrTooManySteps) {
		err = message.New("too_many_steps", "%w to list", err).Offer("points", "100").
			Advise("%s gives exact values at 100 capacities, or narrow it with %s and %s", message.Set("points", "100"), message.Option("from"), message.Option("to"))
	}
	if err != nil {
		return nil, s.failed(err)
	}
	s.explainEnds(ctx, c)
	return c, nil
}

// findSpan sets the rows that vary and their range, which by default lies between 0 and their limit.
func (s *Study) findSpan(c *Curve) (err error) {
	o := s.options
	c.Rows = []int{0}
	switch {
	case o.Vary != "":
		c.Rows, err = s.findVaried(o.Vary)
		if err != nil {
			return err
		}
		c.Varied = s.In.Rules.Statement(c.Rows[0]).Text
		if len(c.Rows) == 1 {
			c.Varied = s.In.Rules.Text(c.Rows[0])
		}
	case !s.HasCapacity():
		return option.Misuse(message.New("nothing_to_vary", "there is no %s to vary", message.Capacity).
			Advise("add %s, or name a rule with %s", message.Option("capacity"), message.Option("vary")))
	}
	c.Span = s.span(c.Rows)
	c.Most, c.Sampled = cmp.Or(int(o.Points), maxSteps), o.Points > 0
	if !s.Ruled() {
		return c.findRange(o, s.Capacity(), s.In.ParseWeight)
	}
	first := c.Rows[0]
	use := s.limitOf(first)
	c.Unit, c.Suffix, c.Kind = use.Unit, use.Suffix, s.Problem.Rows[first].Kind
	return c.findRange(o, use.Limit, func(amount string) (int64, string, error) { return s.In.ParseLimit(first, amount) })
}

// findRange sets the range, and notes how its ends were given.
func (c *Curve) findRange(o *option.Values, limit int64, parse func(amount string) (steps int64, exact string, err error)) (err error) {
	c.From, c.To = min(0, limit), max(0, limit)
	if o.To != "" {
		var end string
		c.To, end, err = parse(o.To)
		if err != nil {
			return misuse("bad_range", "%s: %w", message.Option("to"), err)
		}
		c.From = min(c.From, c.To)
		if o.Vary == "" {
			c.To = limit
		}
		if c.Sampled {
			c.exact[c.To] = end
		}
	}
	if o.From != "" {
		var start string
		c.From, start, err = parse(o.From)
		if err != nil {
			return misuse("bad_range", "%s: %w", message.Option("from"), err)
		}
		if c.From > c.To {
			return option.Misuse(message.New("bad_range", "%s is beyond the end of the range, %s", message.Set("from", start), c.Unit.Text(c.To)).
				Advise("set %s", message.Option("to")))
		}
		c.exact[c.From] = cmp.Or(c.exact[c.From], start)
	}
	return nil
}

// explainEnds says why a curve starts late or ends early.
func (s *Study) explainEnds(ctx context.Context, c *Curve) {
	if len(c.Points) == 0 {
		if s.Ruled() && c.Status == model.Optimal {
			c.Status = model.Infeasible
			c.Notice = message.New("no_curve", "No plan keeps the rules at any amount tried, from %s to %s; solve names the rules that clash.", c.Unit.Text(c.From), c.Unit.Text(c.To))
		}
		return
	}
	first, last := c.Points[0].Capacity, c.Points[len(c.Points)-1].Capacity
	switch late := first > c.From; {
	case late && !s.Ruled() && c.Most != 1:
		c.Notice = message.New("late_curve", "The curve starts at %s, as the must-haves need that much.", c.Unit.Text(first))
	case !s.Ruled() || c.Sampled:
	case late:
		c.Notice = message.New("late_curve", "The curve starts at %s, as less allows no plan.", c.Unit.Text(first))
	case c.Kind == model.AtLeast && c.Status == model.Optimal && s.allowsNoPlanAtEnd(ctx, c.Span):
		c.Notice = message.New("short_curve", "The curve ends at %s, as more allows no plan.", c.Unit.Text(last))
	}
}

func (s *Study) allowsNoPlanAtEnd(ctx context.Context, span model.Span) bool {
	span.From, span.Most, span.Sampled = span.To, 1, true
	end, err := answer.Curve(s.aside(ctx), s.Problem, span)
	return err == nil && end.Status == model.Optimal && len(end.Points) == 0
}

// CapacityText writes a point's capacity for people.
func (c *Curve) CapacityText(capacity int64) string {
	if text, ok := c.exact[capacity]; ok && text != c.Unit.Format(capacity) {
		return text + c.Suffix
	}
	return c.Unit.Text(capacity) + c.Suffix
}

// AppendCapacity appends a point's capacity as an exact number.
func (c *Curve) AppendCapacity(line []byte, capacity int64) []byte {
	if text, ok := c.exact[capacity]; ok {
		return append(line, text...)
	}
	return c.Unit.Append(line, capacity)
}
