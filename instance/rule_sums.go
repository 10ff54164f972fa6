package instance

// This file holds the rules that limit a count or the total of a column.

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/rules"
)

// sum is a rule whose columns and amount are known.
type sum struct {
	text  string
	of    *field // nil for a count
	kind  rules.Kind
	limit *big.Rat
	where *field // nil, or the column that must hold is
	is    string
	per   *field
}

// comparison writes the first part of the rule, such as "cost <= 500".
func (s *sum) comparison() string {
	return s.of.header + " " + ruletext.Sign(s.kind) + " " + exactText(s.limit)
}

// field is a column that rules use, with one entry for each item. Its numbers and
// its texts are each read when they are first needed.
type field struct {
	header  string
	column  *column // nil if it comes from no table
	numbers []decimal.Number
	marks   marks
	texts   []string
	grouping
}

// field finds a column for the option that flag names.
func (b *builder) field(flag, choice string) (*field, error) {
	if f := b.found[choice]; f != nil {
		return f, nil
	}
	if b.table == nil {
		return b.ownField(flag, choice)
	}
	c, err := b.column(flag, choice)
	if err != nil {
		return nil, err
	}
	if b.byPosition[c.position] == nil {
		b.byPosition[c.position] = &field{header: c.header, column: &c}
	}
	b.found[choice] = b.byPosition[c.position]
	return b.found[choice], nil
}

// ownField finds a column of a format that has no table.
func (b *builder) ownField(flag, choice string) (*field, error) {
	named := map[string]*field{"weight": b.weights, "value": b.values}
	for _, f := range b.stated.fields {
		named[f.header] = f
	}
	if len(b.stated.fields) > 0 {
		named["w1"] = b.weights
	}
	if f := named[table.Fold(choice)]; f != nil {
		return f, nil
	}
	headers := slices.Sorted(maps.Keys(named))
	return nil, message.New("unknown_column", "%s is none of the columns: %s; the nearest is %q",
		source.Quote(choice), source.List(headers), table.Nearest(choice, slices.Values(headers)))
}

func (f *field) readNumbers(o Options) (err error) {
	if f.numbers == nil && f.column != nil {
		f.numbers, f.marks, err = f.column.numbers(o)
	}
	return err
}

func (f *field) readTexts() []string {
	switch {
	case f.texts != nil:
	case f.column != nil:
		f.texts = f.column.texts()
	default:
		for _, x := range f.numbers {
			f.texts = append(f.texts, x.String())
		}
	}
	return f.texts
}

func (b *builder) addSums() error {
	for _, s := range b.stated.sums {
		if err := b.addSum(Sum, s); err != nil {
			return err
		}
	}
	for _, text := range b.options.Rules {
		rule, err := ruletext.Parse(text)
		if err != nil {
			return err
		}
		s, err := b.resolve(&rule)
		if err != nil {
			return err
		}
		if err := b.addSum(Sum, s); err != nil {
			return err
		}
	}
	return nil
}

// resolve finds a rule's columns and reads its amount. Errors point into the rule.
func (b *builder) resolve(rule *ruletext.Rule) (s *sum, err error) {
	s = &sum{text: rule.Text, kind: rule.Kind}
	for _, c := range []struct {
		part  ruletext.Part
		field **field
	}{{rule.Quantity, &s.of}, {rule.Where, &s.where}, {rule.Per, &s.per}} {
		if !c.part.Given {
			continue
		}
		if *c.field, err = b.field("rule", c.part.Text); err != nil {
			if c.field == &s.of && table.Nearest(c.part.Text, b.headers("count")) == "count" {
				err = message.New("unknown_column", `%s is no column; the nearest is "count"`, source.Quote(c.part.Text))
			}
			return nil, rule.Fault(c.part, err)
		}
	}
	if s.of != nil {
		if err := s.of.readNumbers(b.options); err != nil {
			return nil, rule.Fault(rule.Quantity, err)
		}
	} else {
		b.noteCountColumn()
	}
	if s.limit, err = b.amount(rule.Amount.Text, s.of); err != nil {
		return nil, rule.Fault(rule.Amount, err)
	}
	if s.where != nil {
		if s.is, err = b.category(s.where, rule.Is.Text); err != nil {
			return nil, rule.Fault(rule.Is, err)
		}
	}
	return s, nil
}

// noteCountColumn says once that the word count does not mean a column of that name.
func (b *builder) noteCountColumn() {
	if b.counted {
		return
	}
	b.counted = true
	if f, _ := b.field("rule", "count"); f != nil && f.header != b.Columns.Quantity {
		b.notice("count_column", `count in a rule is the number of units chosen; for the total of column %s, write it in double quotes`, source.Quote(f.header))
	}
}

// headers yields one more word, and then the headers of the columns.
func (b *builder) headers(more string) func(func(string) bool) {
	headers := []string{more, b.weights.header, b.values.header}
	for _, c := range b.columns() {
		headers = append(headers, c.header)
	}
	return slices.Values(headers)
}

// columns returns all columns of the table, if there is one.
func (b *builder) columns() (all []column) {
	for i := 0; b.table != nil && i < b.table.Width(); i++ {
		all = append(all, column{&b.Instance, i, b.table.Header(i)})
	}
	return all
}

func isShare(amount string) bool { return strings.Contains(amount, "%") }

// amount reads the limit on a column, or on the count if that is nil, and says how it
// read one that is not plain.
func (b *builder) amount(text string, of *field) (*big.Rat, error) {
	x, doubtful, err := of.amount(text, b.options.notation(), len(b.list.Items), b.list.Quantities)
	switch m := of.marksOr(b.options.notation()); {
	case err != nil:
	case m.isShare(text):
		b.notice("share_read_as", "%s in a rule is read as %s, that share of the total over all items", source.Quote(text), exactText(x))
	case doubtful:
		b.notice("limit_read_as", "%s in a rule is read as %s", source.Quote(text), m.describe(x))
	}
	return x, err
}

// marksOr returns how the column's amounts are written, or those of a count if f is nil.
func (f *field) marksOr(given decimal.Notation) marks {
	if f == nil {
		return marks{given: given}
	}
	return f.marks
}

// amount reads an amount of the column, or a count if f is nil. A share is one of the
// total over all units of the n items.
func (f *field) amount(text string, given decimal.Notation, n int, quantities []int64) (x *big.Rat, doubtful bool, err error) {
	m := f.marksOr(given)
	if m.isShare(text) && slices.Contains(quantities, rules.Unlimited) {
		return nil, false, message.New("no_total", "unlimited quantities have no total to take a share of; give a number")
	}
	size, negative := cutMinus(text)
	x, doubtful, err = m.amount(size, func() *big.Rat {
		total := new(big.Rat)
		for i := range n {
			amount := f.number(i).Rat()
			if quantities != nil {
				amount.Mul(amount, new(big.Rat).SetInt64(quantities[i]))
			}
			total.Add(total, amount)
		}
		return total
	})
	if err == nil && negative {
		x.Neg(x)
	}
	return x, doubtful, err
}

// number returns what one unit of an item adds to the column, or to a count if f is nil.
func (f *field) number(i int) decimal.Number {
	if f == nil {
		return decimal.Number{Digits: 1}
	}
	return f.numbers[i]
}

// addSum adds a sum's rules, whose amounts and limits scale fills in.
func (b *builder) addSum(kind StatementKind, s *sum) error {
	statement := Statement{Kind: kind, Text: s.text, sum: s}
	if s.of != nil {
		statement.Unit.clock = s.of.marks.style.Fields
	}
	made := []rules.Rule{{Kind: s.kind}}
	items := b.every
	if s.where != nil {
		statement.Column, statement.Groups = s.where.header, []string{s.is}
		items = slices.Values(b.groups(s.where)[s.is])
	}
	if s.per == nil {
		if s.where == nil {
			made[0].Terms = make([]rules.Term, 0, len(b.list.Items))
		}
		for i := range items {
			made[0].Terms = append(made[0].Terms, rules.Term{Item: i})
		}
		return b.state(statement, made)
	}
	// Every text of the column is a group, even if where leaves it without items.
	statement.Column, statement.Groups, made = s.per.header, nil, nil
	groups, places := b.groups(s.per), map[string]int{}
	for i := range b.every {
		if text := s.per.group(i); text != "" && groups[text][0] == i {
			places[text] = len(made)
			statement.Groups, made = append(statement.Groups, text), append(made, rules.Rule{Kind: s.kind})
		}
	}
	var loose []int
	for i := range items {
		if k, grouped := places[s.per.group(i)]; grouped {
			made[k].Terms = append(made[k].Terms, rules.Term{Item: i})
		} else {
			loose = append(loose, i)
		}
	}
	if made == nil {
		b.notice("idle_rule", "rule %s has no effect, since column %s is empty", source.Quote(s.text), source.Quote(s.per.header))
	} else {
		b.noteLoose(s.per, loose)
	}
	return b.state(statement, made)
}
