package table

// This file guesses the weight, the value and the quantity from the headers. It takes
// a column only if no other could serve, and otherwise asks.

import (
	"math"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// candidates returns the free columns whose header has one of the meanings and no other.
func (c *chooser) candidates(m meaning) []int {
	return c.filled(func(s sense) bool { return s.number() != 0 && s.number()&^m == 0 })
}

// filled returns the table's free columns whose header passes a test. Those with
// numbers in them shut out those without.
func (c *chooser) filled(test func(sense) bool) []int {
	all := c.where(func(i int) bool { return c.free(i) && test(c.senses[i]) && !c.beside(i) })
	if filled := slices.DeleteFunc(slices.Clone(all), func(i int) bool { return c.counts[i] == 0 }); len(filled) > 0 {
		return filled
	}
	return all
}

func (c *chooser) recogniseNumbers(o Options) (err error) {
	if c.quantity == none && !o.NoQuantity {
		named := c.where(func(i int) bool { return c.free(i) && bareHeader(c.header.Text(i)) == "quantity" })
		if len(named) > 0 {
			c.quantity, err = c.only("quantity", named, false)
			if err != nil {
				return err
			}
		}
	}
	if o.Packing != nil && (o.Packing.Bins || c.body.onlyColumn() == none) {
		return c.recogniseForPacking(o.Packing)
	}
	if (c.rules.OneColumn || c.body.onlyColumn() != none) && c.takeOnlyColumn() {
		return nil
	}
	weights, values := c.weightsAndValues()
	if c.weight == none && c.value == none && len(weights) == 0 && len(values) == 0 && !c.rules.OptionalWeight {
		return message.New("no_column", "no header names a %s or a value", message.Weight).
			Advise("choose them with %s and %s from the columns %s", message.Option("weight"), message.Option("value"), c.listAll()).
			Ask("weight", c.choices(c.inUse())...)
	}
	if c.weight == none && (!c.rules.OptionalWeight || len(weights) == 1 && c.counts[weights[0]] == c.fullest) {
		c.weight, err = c.only("weight", weights, c.value == none && len(values) != 1)
		if err != nil {
			return err
		}
	}
	if c.value == none && c.rules.OneColumn && len(values) == 0 {
		c.value = c.weight
		c.guess("value", "%s is also taken for the value, so any plan with the exact sum will do", c.value)
	}
	if c.value == none {
		c.value, err = c.only("value", values, false)
	}
	return err
}

// weightsAndValues returns the columns that could be the weight, and the value.
func (c *chooser) weightsAndValues() (weights, values []int) {
	values = c.candidates(valueWord)
	if c.rules.OneColumn { // a bank's "Wert" is a date
		values = slices.DeleteFunc(values, func(i int) bool { _, mostly := c.body.numeric(i); return c.counts[i] == 0 || !mostly })
	}
	if c.value == none && c.rules.Minimize && len(c.unruled(values)) == 0 {
		if costs := c.unruled(c.candidates(costWord)); len(costs) == 1 {
			c.value = costs[0]
		}
	}
	weights = c.candidates(weightWord | costWord)
	if c.value == none && c.costIsValue() {
		values, weights = c.candidates(costWord), c.candidates(weightWord)
		if len(values) == 1 && c.senses[values[0]].meaning&priceWord == 0 {
			c.guess("value", "%s is taken for the value, so the plan spends as much as it can", values[0])
		}
	}
	if !slices.ContainsFunc(c.unruled(weights), func(i int) bool { return c.counts[i] > 0 }) {
		if amounts := c.unruled(c.filled(sense.amount)); len(amounts) > 0 && (len(weights) == 0 || c.counts[amounts[0]] > 0) {
			weights = c.withRivals(amounts)
		}
	}
	if c.weight == none {
		weights = c.preferOwnName(c.preferTotal("weight", c.preferLikeCapacity(c.preferUnruled(weights))))
	}
	if c.value == none && len(values) == 0 && !c.rules.OneColumn {
		values = c.priceBesideWeight(weights)
	}
	if c.value == none {
		values = c.preferTotal("value", c.preferUnruled(values))
	}
	return weights, values
}

// guess tells of a column that was taken for a role on weak evidence. The column is the format's first argument.
func (c *chooser) guess(role, format string, column int, args ...any) {
	c.guesses = append(c.guesses, message.New("column_guessed", format, slices.Insert(args, 0, any(source.Quote(c.title(column))))...).
		Advise("%s chooses another column", message.Option(role)).Ask(role))
}

// withRivals adds the columns that may as well be meant as an amount such as "Tax amount" or
// "Net amount", when an exact sum is asked for.
func (c *chooser) withRivals(amounts []int) []int {
	s := c.senses[amounts[0]]
	if !c.rules.OneColumn || len(amounts) > 1 || s.exact && s.meaning&partWord == 0 {
		return amounts
	}
	return slices.DeleteFunc(c.figures(), func(i int) bool {
		other := c.senses[i]
		whole := other.known && other.meaning&(totalWord|wholeWord) != 0
		return i != amounts[0] && !whole && (s.meaning&partWord == 0 || other.meaning&(partWord|otherWord|countWord) != 0)
	})
}

// preferOwnName returns the one column whose header says just "weight", or else all of the columns.
func (c *chooser) preferOwnName(columns []int) []int {
	own := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return !c.saysWeight(i) })
	if len(own) != 1 || len(columns) == 1 {
		return columns
	}
	c.guess("weight", "%s is taken for the %s, as its header says so", own[0], message.Weight)
	return own
}

func (c *chooser) saysWeight(column int) bool {
	return c.senses[column].exact && c.counts[column] > 0 && slices.Contains(wordsForWeight, words(c.header.Text(column))[0])
}

// priceBesideWeight returns the one column of prices, if the weight is called so and there is
// no other price. What things weigh and what they fetch is the knapsack problem as books state it.
func (c *chooser) priceBesideWeight(weights []int) []int {
	weight := c.weight
	if len(weights) == 1 && weight == none {
		weight = weights[0]
	}
	prices := slices.DeleteFunc(c.candidates(costWord), func(i int) bool { return c.senses[i].meaning&priceWord == 0 })
	if weight == none || !c.saysWeight(weight) || len(prices) != 1 {
		return nil
	}
	c.guess("value", "%s is taken for the value, as no header names one", prices[0])
	return prices
}

// figures returns the free columns of numbers that say something about an item,
// unlike its code, its year or its place in the list.
func (c *chooser) figures() []int {
	return c.unruled(c.where(func(i int) bool {
		_, mostly := c.body.numeric(i)
		return c.free(i) && c.counts[i] > 0 && mostly && !c.beside(i) && !c.serial(i) &&
			!c.senses[i].identifies()
	}))
}

// serial reports whether a column only counts the rows. It must be the first, or have a header such as "#".
func (c *chooser) serial(column int) bool {
	if c.senses[column].meaning != 0 || column > 0 && len(c.header.Text(column)) > len("No.") || c.body.onlyColumn() != none {
		return false
	}
	next := int64(none)
	for _, row := range c.body {
		if w := row.cell(column).read(); w.Valid != 0 {
			x := w.Any()
			if x.Places > 0 || next == none && x.Digits > 1 || next != none && x.Digits != next {
				return false
			}
			next = x.Digits + 1
		}
	}
	return true
}

// takeOnlyColumn makes the one column of numbers both the weight and the value, if
// there is just one or the user has named one.
func (c *chooser) takeOnlyColumn() bool {
	others := slices.DeleteFunc(c.figures(), func(i int) bool { return c.senses[i].meaning&otherWord != 0 })
	given := max(c.weight, c.value)
	switch {
	case c.weight != none && c.value != none:
		return true
	case given == none && len(others) == 1:
		given = others[0]
	case given == none || len(others) > 0:
		return false
	}
	c.weight, c.value = given, given
	if !c.rules.OneColumn {
		c.guesses = append(c.guesses, message.New("one_column", "%s is both the %s and the value, so the plan comes as near to the %s as it can",
			source.Quote(c.title(given)), message.Weight, message.Capacity))
	}
	return true
}

func (c *chooser) unruled(columns []int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return c.setAside[i] })
}

func (c *chooser) preferUnruled(columns []int) []int {
	if others := c.unruled(columns); len(others) > 0 {
		return others
	}
	return columns
}

// preferLikeCapacity returns the one column of durations if the capacity is a duration,
// and otherwise the one column that is not of durations, or else all of the columns.
func (c *chooser) preferLikeCapacity(columns []int) []int {
	like := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return strings.Contains(c.capacity, ":") != c.timed(i) })
	if len(like) != 1 || len(columns) == 1 {
		return columns
	}
	c.guess("weight", "%s is taken for the %s, as it is written like the %s", like[0], message.Weight, message.Capacity)
	return like
}

// timed reports whether a column has numbers like 2:30.
func (c *chooser) timed(column int) bool {
	return slices.ContainsFunc(c.body, func(row *Row) bool { return strings.Contains(row.Text(column), ":") && row.cell(column).isNumber() })
}

// preferTotal returns the one column that is called a total and is the sum of the
// others in every row, or else all of the columns.
func (c *chooser) preferTotal(role string, columns []int) []int {
	for _, total := range columns {
		differs := func(row *Row) bool {
			sum := 0.0
			for _, i := range columns {
				sum += row.cell(i).read().Any().Float()
			}
			return math.Abs(sum-2*row.cell(total).read().Any().Float()) > 1e-3*math.Abs(sum)
		}
		if len(columns) > 2 && c.senses[total].meaning&totalWord != 0 && !slices.ContainsFunc(c.body, differs) {
			c.guess(role, "%s is taken for the %s, as it adds up the other columns of its kind", total, message.Term(role))
			return []int{total}
		}
	}
	return columns
}

// mightBeValue reports whether a column could be what the user wants most of. Beside
// a cost that is no price, so could a priority in words, or amounts like "90 people".
func (c *chooser) mightBeValue(column int, besidePrice bool) bool {
	const harmless = countWord | mustWord | needsWord | sideWord | otherWord | classWord | noteWord
	s := c.senses[column]
	switch {
	case !c.free(column), s.number()&valueWord == 0 && s.number() != 0:
		return false
	case s.number() != 0, s.meaning&meritWord != 0 && (c.counts[column] > 0 || !besidePrice):
		return true
	case c.counts[column] == 0:
		return !besidePrice && len(c.body) > 0 && s.meaning&^countWord == 0 && !c.setAside[column] && countPattern().MatchString(c.body[0].Text(column))
	case !slices.Contains(c.figures(), column), c.timed(column), s.meaning&ratioWord != 0, besidePrice && s.exact && s.amount():
		return false
	case !slices.ContainsFunc(c.body, func(row *Row) bool { _, mark := Yes(row.Text(column)); return !mark }):
		return false // it only says yes or no
	case s.meaning&budgetWord != 0 && s.meaning&countWord == 0:
		return c.varies(column) // or else it repeats the capacity
	}
	return !s.known || s.meaning&harmless == 0 || s.meaning&valueWord != 0
}

var countPattern = lazy.Regexp(`^[~≈]? ?\d[\d.,]*[ \pL+]*$`)

// costIsValue reports whether there is a weight that is no cost, and no column but a
// cost that might be the value.
func (c *chooser) costIsValue() bool {
	price := slices.ContainsFunc(c.candidates(costWord), func(i int) bool { return c.senses[i].meaning&priceWord != 0 })
	if c.where(func(i int) bool { return c.mightBeValue(i, price) }) != nil {
		return false
	}
	if c.weight != none {
		return c.senses[c.weight].number()&costWord == 0
	}
	return slices.ContainsFunc(c.candidates(weightWord|costWord), func(i int) bool { return c.senses[i].number() == weightWord })
}

// only returns the one column for a role, or else asks for it, and perhaps for the value too.
func (c *chooser) only(role string, columns []int, valueToo bool) (int, error) {
	if len(columns) == 1 {
		return columns[0], nil
	}
	format, args := "choose one with %s", []any{message.Option(role)}
	err := message.New("several_columns", "the %s could be any of the columns %s", message.Term(role), c.list(columns))
	if len(columns) == 0 {
		format, args = "choose it with %s from the columns %s", append(args, c.listAll())
		err, columns = message.New("no_column", "no header names a %s", message.Term(role)), c.inUse()
	}
	if valueToo {
		format, args = format+", and the value with %s", append(args, message.Option("value"))
	}
	return none, err.Advise(format, args...).Ask(role, c.choices(columns)...)
}
