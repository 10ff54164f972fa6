package page

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study/option"
)

// maxFileRules is how many of a file's own rules the page lists.
const maxFileRules = 100

type plan struct {
	Status      string             `json:"status"`
	Found       bool               `json:"found"`
	Doubt       string             `json:"doubt"`
	Clash       []string           `json:"clash"`
	ValueLabel  string             `json:"valueLabel"`
	Value       string             `json:"value"`
	Change      string             `json:"change"`
	Better      bool               `json:"better"`
	Mark        string             `json:"mark"`
	Basis       string             `json:"basis"`
	WeightLabel string             `json:"weightLabel"`
	Weight      string             `json:"weight"`
	Capacity    string             `json:"capacity"`
	Filled      view.Fraction      `json:"filled"`
	At          [2]float64         `json:"at"`
	Chosen      []int              `json:"chosen"`
	Counts      []string           `json:"counts"`
	Rules       []rule             `json:"rules"`
	Notices     []notice           `json:"notices"`
	Wordings    map[string]wording `json:"wordings"`
	Extras      []string           `json:"extras"`
	Warning     string             `json:"warning"`
	Shortfall   string             `json:"shortfall"`
	Stopped     string             `json:"stopped"`
	Longer      string             `json:"longer"`
	Packing     *packing           `json:"packing"`
}

func newPlan(s *view.View, c *call, rules ruleList) *plan {
	p := &plan{
		Status: "stopped", Found: !s.Plan.Missing, Clash: []string{}, Basis: c.basis(), Chosen: []int{}, Extras: []string{},
		Rules: rules.messages(), Notices: newNotices(s.Notices), Wordings: map[string]wording{}, Longer: span(5 * c.limit()),
	}
	if settled(&s.Plan) {
		p.Status = s.Plan.Status.String()
	}
	if warning := s.Doubt(); warning != nil {
		p.Warning = sentence(warning)
	}
	if s.Pack != nil {
		p.addPacking(s)
		return p
	}
	p.Wordings = wordings(s.Study)
	p.Clash, p.Doubt, p.Chosen = clash(s, rules, p.Wordings), doubt(s), append(p.Chosen, s.Plan.Selected...)
	p.ValueLabel, p.WeightLabel, p.Value = view.Total(s.Columns.Value), view.Total(s.Columns.Weight), s.Value(s.Plan.Value)
	p.Filled, p.At = s.Filled(), [2]float64{float64(s.Capacity()), float64(s.Plan.Value)}
	if !s.Plan.Missing {
		p.Extras, p.Shortfall = append(p.Extras, s.Extras()...), shortfall(s)
	}
	if s.Weighted() && (!s.Exact() || s.Columns.Weight != s.Columns.Value) {
		p.Weight = s.Weight(s.Plan.Weight)
	}
	if s.HasCapacity() {
		p.Capacity = s.Weight(s.Capacity())
	}
	for _, units := range s.Plan.Counts {
		p.Counts = append(p.Counts, strconv.FormatInt(units, 10))
	}
	p.compare(s, c.Have.Mark)
	return p
}

// span words a time limit.
func span(d time.Duration) string {
	if d < 2*time.Minute {
		return d.Round(time.Millisecond).String()
	}
	return fmt.Sprintf("%.0f minutes", d.Minutes())
}

var paymentWords = lazy.Regexp(`(?i)invoice|payment|receipt|transaction|\bbills?\b|\bdue\b|outstanding|\bamount\b|rechnung|betrag|factur|montant|importe`)

// shortfall returns how far a plan stays under its budget, if the user may have meant an exact sum.
func shortfall(s *view.View) string {
	likely := s.Columns.Weight == s.Columns.Value || paymentWords().MatchString(s.Columns.Name+" "+s.Columns.Weight+" "+s.In.Name)
	if !likely || !s.HasCapacity() || s.Exact() || s.Plan.Weight == s.Capacity() {
		return ""
	}
	return s.Weight(s.Capacity() - s.Plan.Weight)
}

// clash names the budget, the pins and the bans as the page does, and the other rules as the command does.
func clash(s *view.View, l ruleList, words map[string]wording) []string {
	all := []string{}
	for i, text := range s.Clash() {
		k := s.Plan.Clash[i]
		statement := s.In.Rules.Statement(k)
		kind := statement.Kind
		switch single := slices.IndexFunc(l.rules, func(r view.Rule) bool { return r.Item >= 0 && r.Has(k) }); {
		case kind == instance.Capacity && s.Exact():
			text = "Exactly the budget of " + s.Weight(s.Capacity())
		case kind == instance.Capacity:
			text = "The budget of " + s.Weight(s.Capacity())
		case single >= 0 && l.keys[single] != "":
			text = l.rules[single].Text + " is " + pinWords[kind]
		case words[statement.Text].Words != "":
			text = strings.Replace(text, statement.Text, words[statement.Text].Words, 1)
		}
		all = append(all, text)
	}
	return all
}

var pinWords = map[instance.StatementKind]string{instance.MustHaves: "pinned", instance.Exclusions: "banned"}

func doubt(s *view.View) string {
	switch {
	case s.Plan.Missing:
		return s.WhyNoPlan()
	case s.Plan.Status == model.Interrupted:
		return "You stopped the search. " + s.Bound()
	case !s.Proved():
		return s.Bound() + " The search ended because " + s.Stopped(s.Plan.Status)
	}
	return s.Matches()
}

// compare marks the plan with its total, and sets its change since the plan of an earlier
// mark. Totals of another column or in other steps are not compared. Nor is one that is not
// proved, which may differ only by how long its search ran.
func (p *plan) compare(s *view.View, earlier string) {
	if !s.Proved() {
		return
	}
	scale := fmt.Sprint(s.In.Values, s.In.Columns.Value)
	p.Mark = fmt.Sprintf("%d %s", s.Plan.Value, scale)
	digits, earlierScale, _ := strings.Cut(earlier, " ")
	if before, err := strconv.ParseInt(digits, 10, 64); err == nil && earlierScale == scale && before != s.Plan.Value {
		p.Change, p.Better = view.Signed(s.Value(s.Plan.Value-before), s.Plan.Value-before), s.Loss(before) > 0
	}
}

type rule struct {
	Key   string     `json:"key"`
	Text  string     `json:"text"`
	Clash bool       `json:"clash"`
	Uses  []view.Use `json:"uses"`
	More  int        `json:"more"`
}

// ruleList has the rules, pins and bans of a plan, each with the key of the flag that made it.
type ruleList struct {
	rules []view.Rule
	keys  []string // empty for a rule that the file states
}

func newRuleList(s *view.View, flags option.List) (l ruleList) {
	if s.Pack != nil {
		return l
	}
	type pin struct {
		kind instance.StatementKind
		item int
	}
	var singles []int
	pins := map[pin]string{}
	for _, f := range flags {
		if kind, isPin := map[string]instance.StatementKind{"include": instance.MustHaves, "exclude": instance.Exclusions}[f[0]]; isPin {
			if i, err := s.In.Find(f[1]); err == nil {
				singles, pins[pin{kind, i}] = append(singles, i), keyOfSetting(f)
			}
		}
	}
	fromFile := 0
	for _, r := range s.Rules(singles) {
		key := pins[pin{r.Kind, r.Item}]
		if r.Item < 0 {
			key = keyOf(r, flags)
		}
		if key == "" {
			fromFile++
			if r.Text == anyCount[1] || fromFile > maxFileRules && !r.Clash {
				continue
			}
		}
		l.rules, l.keys = append(l.rules, r), append(l.keys, key)
	}
	return l
}

const capacityKey = "capacity="

func keyOf(r view.Rule, flags option.List) string {
	name := map[instance.StatementKind]string{instance.Sum: "rule", instance.Condition: "rule", instance.Needs: "needs", instance.Conflicts: "conflicts", instance.MustHaves: "must"}[r.Kind]
	i := slices.IndexFunc(flags, func(f option.Setting) bool {
		return f[0] == name && (name != "rule" || view.Clip(strings.TrimSpace(f[1]), view.LongestName) == r.Text)
	})
	switch {
	case r.Kind == instance.Capacity:
		return capacityKey
	case i < 0:
		return ""
	}
	return keyOfSetting(flags[i])
}

func (l ruleList) messages() []rule {
	all := make([]rule, len(l.rules))
	for k, r := range l.rules {
		all[k] = rule{l.keys[k], r.Text, r.Clash, append([]view.Use{}, r.Uses...), r.More}
	}
	return all
}
