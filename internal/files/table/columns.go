package table

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// none stands for a column or row that is not there.
const none = -1

// chooser settles which column is which.
type chooser struct {
	grid     *Grid
	header   *Row
	tiers    []*Row // the rows that a header of two was joined from
	body     sample
	senses   []sense             // one for each column
	byHeader [3]map[string][]int // see matches
	counts   []int               // how many numbers each has in the body
	fullest  int                 // the largest of these
	rules    RuleOptions
	capacity string
	ruled    map[int]bool // the columns that rules use
	budgets  []string     // those that a rule limits over all items
	setAside map[int]bool // those of them that cannot be the weight or the value

	name, weight, value, quantity int
	formulas                      [2]*computed // of the weight and the value, or nil
	guesses                       []*message.Message
}

func (t *Table) newChooser(header *Row, body sample, tiers ...*Row) *chooser {
	c := &chooser{grid: &t.grid, header: header, tiers: tiers, body: body, rules: t.options.Rules, capacity: t.options.Capacity, name: none, weight: none, value: none, quantity: none}
	longest, _ := body.width()
	c.counts = make([]int, max(longest, len(header.Cells)))
	for i := range c.counts {
		c.senses = append(c.senses, senseOf(header.Text(i)))
		for _, row := range body {
			if cell := row.cell(i); cell.Text != "" && (cell.isNumber() || cell.Marks&Uncomputed != 0) {
				c.counts[i]++
			}
		}
		c.fullest = max(c.fullest, c.counts[i])
	}
	if c.rules.Columns != nil {
		var used []string
		used, c.budgets = c.rules.Columns(c.names)
		c.ruled = c.findAll(used)
	}
	return c
}

// findAll returns the columns that some choices name, and passes over those that name none.
func (c *chooser) findAll(choices []string) map[int]bool {
	columns := map[int]bool{}
	for _, choice := range choices {
		for _, column := range c.matches(choice) {
			columns[column] = true
		}
	}
	return columns
}

// choose takes the columns that the user named, and recognises the others.
//
// The table alone decides them, so that adding a rule never moves the weight. Only where
// the table leaves a doubt are the rules' columns set aside: one with a budget of its own
// is not what the capacity limits. The one exception is the least total of a value that a
// rule has a target on. Nobody asks for that, so a cost is minimised instead, with a notice.
func (c *chooser) choose(o Options) error {
	if o.Earlier {
		c.setAside = c.ruled
		return c.chooseOnce(o)
	}
	err := c.chooseOnce(o)
	undecided := err != nil || c.weight == none || c.rules.Minimize && o.Value == "" && c.ruled[c.value] && c.senses[c.value].number() == valueWord
	if !undecided || len(c.ruled) == 0 {
		return err
	}
	alone := *c
	c.setAside = c.ruled
	failed := c.chooseOnce(o) != nil
	guessed := !failed && o.Weight == "" && !c.rules.OptionalWeight && c.weight != alone.weight
	if failed || guessed && c.senses[c.weight].number()&costWord == 0 && c.passesOver(costWord) {
		*c = alone
		return err
	}
	if guessed && c.passesOver(weightWord|costWord) {
		c.guess("weight", "%s is taken for the %s, since rules limit the other columns that could be", c.weight, message.Weight)
	}
	if err == nil && c.rules.Minimize && c.value != alone.value {
		c.guess("value", "%s is taken for the value to minimise, since a rule limits %s", c.value, source.Quote(c.title(alone.value)))
	}
	return nil
}

// passesOver reports whether a column of this meaning was set aside though it has no budget of
// its own. A rule on the cost of each department is no sign that the capacity is one of hours.
func (c *chooser) passesOver(m meaning) bool {
	budgets := c.findAll(c.budgets)
	return slices.ContainsFunc(c.candidates(m), func(i int) bool { return c.ruled[i] && !budgets[i] })
}

func (c *chooser) chooseOnce(o Options) error {
	c.name, c.weight, c.value, c.quantity, c.guesses = none, none, none, none, nil
	for k, given := range [...]struct {
		option string
		choice *string
	}{{"weight", &o.Weight}, {"value", &o.Value}} {
		var err error
		c.formulas[k], err = c.findFormula(given.option, *given.choice, o)
		if err != nil {
			return err
		}
		if c.formulas[k] != nil {
			*given.choice = ""
		}
	}
	for _, given := range []struct {
		option, choice string
		column         *int
	}{{"name", o.Name, &c.name}, {"weight", o.Weight, &c.weight}, {"value", o.Value, &c.value}, {"quantity", o.Quantity, &c.quantity}} {
		var err error
		*given.column, err = c.find(given.option, given.choice)
		if err != nil {
			return err
		}
	}
	if err := c.recogniseBeside(o); err != nil {
		return err
	}
	if c.name == none {
		c.name = c.recogniseName()
	}
	return nil
}

// columnNumber returns the position that a choice such as "2" stands for.
func columnNumber(choice string, width int) int {
	if n, err := strconv.Atoi(strings.TrimSpace(choice)); err == nil && 1 <= n && n <= width {
		return n - 1
	}
	return none
}

// matches returns the columns that a choice names: by number, by their header, or by
// their header without the units.
func (c *chooser) matches(choice string) []int {
	if n, err := strconv.Atoi(strings.TrimSpace(choice)); err == nil {
		if found := c.where(func(i int) bool { return c.number(i) == n }); found != nil {
			return found
		}
	}
	return c.byName(choice)
}

// byName returns the columns that a choice names by their header.
func (c *chooser) byName(choice string) []int {
	for k, key := range []func(string) string{trim, Fold, bareHeader} {
		if c.byHeader[k] == nil {
			c.byHeader[k] = c.index(key)
		}
		if want := key(choice); want != "" && c.byHeader[k][want] != nil {
			return c.byHeader[k][want]
		}
	}
	return nil
}

// index returns the columns by a key of their header. The lower row of a header of two
// serves where the whole does not.
func (c *chooser) index(key func(string) string) map[string][]int {
	whole, lower := map[string][]int{}, map[string][]int{}
	for i := range c.senses {
		text := key(c.header.Text(i))
		whole[text] = append(whole[text], i)
		if c.tiers != nil {
			text = key(c.tiers[1].Text(i))
			lower[text] = append(lower[text], i)
		}
	}
	maps.Copy(lower, whole)
	return lower
}

// find returns the one column that an option's choice names, or none for an empty choice.
func (c *chooser) find(option, choice string) (int, error) {
	if choice == "" {
		return none, nil
	}
	subject := message.New("choice", "%s %q", message.Option(option), choice)
	if option == "rule" { // whose error already says where it stands
		subject = message.New("choice", "%q", choice)
	}
	switch found := c.matches(choice); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return none, message.New("several_columns", "%v could be any of the columns %s; give its number", subject, c.list(found)).Ask(option, c.choices(found)...)
	}
	err := message.New("unknown_column", "%v is none of the columns: %s", subject, c.listAll())
	if nearest := Nearest(choice, slices.Values(c.header.texts(len(c.senses)))); nearest != "" {
		err.Advise("the nearest is %s", source.Quote(nearest))
	}
	return none, err.Ask(option, c.choices(c.inUse())...)
}

// FindAll returns the positions of all columns that a choice names.
func (t *Table) FindAll(choice string) []int { return t.chooser.matches(choice) }

// bareHeader drops accents, punctuation and brackets, but keeps any digits.
func bareHeader(header string) string {
	outside, _, _ := strings.Cut(header, "(")
	digits := strings.FieldsFunc(outside, func(r rune) bool { return r < '0' || r > '9' })
	return strings.Join(append(words(header), digits...), " ")
}

func (c *chooser) number(column int) int { return c.grid.columnNumber(column) }

func (c *chooser) where(keep func(column int) bool) (columns []int) {
	for i := range c.senses {
		if keep(i) {
			columns = append(columns, i)
		}
	}
	return columns
}

func (c *chooser) free(i int) bool {
	return i != c.name && i != c.weight && i != c.value && i != c.quantity && !c.inFormula(forWeight, i)
}

// recogniseName takes the likeliest column. A wrong choice changes no number, so
// it never asks.
func (c *chooser) recogniseName() int {
	text := func(i int) bool {
		_, mostly := c.body.numeric(i)
		return !mostly || c.worded(i)
	}
	says := func(i int, m meaning) bool { return c.senses[i].meaning&m != 0 }
	for _, test := range []func(int) bool{
		func(i int) bool { return says(i, nameWord) && c.senses[i].known },
		func(i int) bool { return says(i, thingWord) && c.senses[i].exact && text(i) },
		func(i int) bool {
			return c.rules.OneColumn && c.senses[i].identifies() && !says(i, periodWord) && !c.serial(i)
		},
		func(i int) bool { return says(i, nameWord|detailWord) && text(i) && !c.repeats(i) },
		func(i int) bool { return text(i) && !c.repeats(i) },
		func(i int) bool { return says(i, thingWord|codeWord) && c.senses[i].known },
		text,
	} {
		if found := c.where(func(i int) bool { return c.free(i) && test(i) }); len(found) > 0 {
			return found[0]
		}
	}
	return none
}

// worded reports whether most of a column's numbers are like 2:30 or 5k, which may
// as well be times of day or names.
func (c *chooser) worded(column int) bool {
	count := 0
	for _, row := range c.body {
		if cell := row.cell(column); cell.isNumber() && (cell.read().Valid == 0 || cell.read().Power > 0) {
			count++
		}
	}
	return 2*count > c.counts[column]
}

// repeats reports whether a column has as few different texts as a category.
func (c *chooser) repeats(column int) bool {
	texts := map[string]bool{}
	for _, row := range c.body {
		texts[row.Text(column)] = true
	}
	return 2*len(texts) <= len(c.body)
}

// inUse returns the columns that have a header or a number.
func (c *chooser) inUse() []int {
	return c.where(func(i int) bool {
		some, _ := c.body.numeric(i)
		return some || c.header.Text(i) != ""
	})
}

func (c *chooser) title(column int) string {
	return cmp.Or(c.header.Text(column), cmp.Or(c.grid.ColumnWord, "column")+" "+strconv.Itoa(c.number(column)))
}

func (c *chooser) choices(columns []int) (choices []message.Choice) {
	for _, i := range columns {
		choices = append(choices, message.Choice{Value: strconv.Itoa(c.number(i)), Label: c.title(i)})
	}
	return choices
}

func (c *chooser) listAll() string { return c.list(c.inUse()) }

func (c *chooser) list(columns []int) string {
	var texts []string
	for _, i := range columns {
		text := strconv.Itoa(c.number(i))
		if header := c.header.Text(i); header != "" {
			text += " " + source.Quote(header)
		}
		texts = append(texts, text)
	}
	return source.List(texts)
}
