package instance

// This file holds the columns that rules use.

import (
	"maps"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/date"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// field is a column that rules use, with one entry for each item. Its numbers and
// its texts are each read when they are first needed.
type field struct {
	header  string
	column  *column // nil if it comes from no table
	numbers []decimal.Number
	empty   int           // how many of the numbers are empty cells
	worked  []decimal.Big // in place of numbers, for a sum of several factors
	marks   marks
	texts   []string
	grouping

	// What sentences are bound to. Each is made when it is first needed.
	asNumbers, asTexts, asCompared, asDates *ruletext.Cells
	notedEmpty                              bool
}

// field finds a column for the option that flag names.
func (b *builder) field(flag, choice string) (*field, error) {
	if f := b.found[choice]; f != nil {
		return f, nil
	}
	if b.table == nil {
		return b.ownField(choice)
	}
	c, err := b.column(flag, choice)
	if err != nil {
		return nil, err
	}
	b.found[choice] = b.fieldAt(c.position)
	return b.found[choice], nil
}

// factorField is field within a sum of several factors, where a header comes before a column's number.
func (b *builder) factorField(flag, choice string) (*field, error) {
	if b.table == nil {
		return b.ownField(choice)
	}
	position, err := b.table.FindFactor(flag, choice)
	if err != nil {
		return nil, err
	}
	return b.fieldAt(position), nil
}

func (b *builder) fieldAt(position int) *field {
	if b.byPosition[position] == nil {
		header := b.table.Header(position)
		b.byPosition[position] = &field{header: header, column: &column{&b.Instance, position, header}}
	}
	return b.byPosition[position]
}

// ownFields returns the columns of a format that has no table.
func (b *builder) ownFields() map[string]*field {
	named := map[string]*field{"weight": b.weights, "value": b.values}
	for _, f := range b.stated.fields {
		named[f.header] = f
	}
	if len(b.stated.fields) > 0 {
		named["w1"] = b.weights
	}
	return named
}

func (b *builder) ownField(choice string) (*field, error) {
	named := b.ownFields()
	if f := named[table.Fold(choice)]; f != nil {
		return f, nil
	}
	headers := slices.Sorted(maps.Keys(named))
	return nil, message.New("unknown_column", "%s is none of the columns: %s; the nearest is %q",
		source.Quote(choice), source.List(headers), table.Nearest(choice, slices.Values(headers)))
}

func (f *field) readNumbers(o Options) (err error) {
	if f.numbers == nil && f.column != nil {
		f.numbers, f.empty, f.marks, err = f.column.numbers(o)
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

// headers yields some words, and then the headers of the columns.
func (b *builder) headers(more ...string) func(func(string) bool) {
	headers := slices.Concat(more, []string{b.weights.header, b.values.header})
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

// marksOr returns how the column's amounts are written, or those of a count if f is nil.
func (f *field) marksOr(given decimal.Notation) marks {
	if f == nil {
		return marks{given: given}
	}
	return f.marks
}

// exact returns what one unit of a variable adds to the column, or to a count if f is nil.
func (f *field) exact(i int) decimal.Big {
	switch {
	case f == nil:
		return decimal.Number{Digits: 1}.Big()
	case f.worked != nil:
		return f.worked[i]
	}
	return f.numbers[i].Big()
}

// cells returns a column's numbers or its texts, for a sentence to be bound to.
func (b *builder) cells(f *field, numbers bool) (*ruletext.Cells, error) {
	if !numbers {
		return f.textCells(), nil
	}
	if err := f.readNumbers(b.options); err != nil {
		return nil, err
	}
	if f.column != nil && f.asNumbers == nil && f.empty > 0 {
		b.notice("empty_is_zero", "an empty cell in %s counts as 0; it has %d", f.marks.style.Label, f.empty)
	}
	return f.numberCells(), nil
}

func (f *field) numberCells() *ruletext.Cells {
	if f.asNumbers == nil {
		f.asNumbers = &ruletext.Cells{Header: f.header, Numbers: f.numbers}
	}
	return f.asNumbers
}

func (f *field) textCells() *ruletext.Cells {
	if f.asTexts == nil {
		f.asTexts = &ruletext.Cells{Header: f.header, Texts: f.readTexts()}
	}
	return f.asTexts
}

func (f *field) comparedCells() *ruletext.Cells {
	if f.asCompared == nil {
		f.asCompared = &ruletext.Cells{Header: f.header, Numbers: f.numbers}
		for _, text := range f.readTexts() {
			f.asCompared.Empty = append(f.asCompared.Empty, text == "")
		}
	}
	return f.asCompared
}

func (f *field) dateCells(order date.Order) (*ruletext.Cells, error) {
	if f.asDates != nil {
		return f.asDates, nil
	}
	days := make([]string, len(f.texts))
	for i, text := range f.texts {
		if text == "" {
			continue
		}
		day, err := date.Read(text, order)
		if err != nil {
			return nil, message.New("in_column", "in column %s, %w", source.Quote(f.header), err)
		}
		days[i] = day.String()
	}
	f.asDates = &ruletext.Cells{Header: f.header, Texts: days}
	return f.asDates, nil
}
