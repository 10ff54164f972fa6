package instance

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// Options says what a file does not. The zero value reads a file that needs no
// help. A field takes the same text as the command's flag of its name.
type Options struct {
	// Capacity is a number, or a share of the total weight such as "40%". It
	// overrides the file's. DefaultCapacity serves if neither gives one.
	Capacity, DefaultCapacity string

	// Format is plain, pisinger, jooken, csv, tsv, xlsx, ods, json, jsonl,
	// pabulib, orlib or bpp. Without it, the content decides.
	Format string

	// Encoding is that of a text file, such as "windows-1251".
	Encoding string

	// Sheet is a workbook's sheet, by name or by number from 1. The default is
	// the first with a usable table.
	Sheet string

	// Instance chooses one instance of a file that holds several, by name or by
	// number from 1.
	Instance string

	// Decimal is "point" or "comma": the mark before a number's decimals.
	Decimal string

	// Name, Weight, Value and Quantity each choose a column, by its header or by
	// its number from 1. The Quantity "none" offers one of each item.
	// Weight and Value may also be "count", or a sum such as "price * chance".
	Name, Weight, Value, Quantity string

	// FillDown chooses columns in which an empty cell repeats the one above it.
	FillDown []string

	// Cells corrects single cells of a table. Each is like "7:3=1200": a row and a column,
	// numbered as notices number them, and the text to read there.
	Cells []string

	// Separator is the character between the cells of a text file, or "tab" or "space".
	Separator string

	// HeaderRow is the number of the header's row, or "none".
	HeaderRow string

	// KeepRows leaves out no row as a total, a subtotal or a statistic.
	KeepRows bool

	// SkipRows lists rows to leave out, such as "2,6-7", numbered as the notices number
	// them. They are no items, and have no index.
	SkipRows string

	// ValueIs is "amount", or "rate" if a value is that percentage of the weight.
	ValueIs string

	// Include names the must-haves, and Exclude the items that are ruled out.
	// See [Instance.Find]. An entry may also list several names, with commas.
	Include, Exclude []string

	// SkipInvalid leaves out a table's rows that have an empty or unreadable
	// number or a negative weight, and lists them in the notices.
	SkipInvalid bool

	// SkipHidden leaves out the rows of a sheet that are hidden or filtered out.
	SkipHidden bool

	// Rules holds rules such as "count <= 3 per club", one an entry.
	Rules []string

	// Where holds tests such as "risk <= 3". Only the items that pass all are on offer.
	Where []string

	// Bonus holds amounts that are added to the value for choosing some items together,
	// such as "150000 for Web shop and Chat assistant".
	Bonus []string

	// Then holds goals that break ties between the best plans, such as "least cost", in turn.
	Then []string

	// Tolerance is by how much the total weight may miss the capacity under Exact.
	Tolerance string

	// Needs and Conflicts choose columns whose cells name other items: those that an
	// item needs, and those beside which it cannot be chosen. Must chooses columns
	// that mark the must-haves with yes.
	Needs, Conflicts, Must []string

	// Unlimited offers any number of units of each item. Exact asks for a total
	// weight equal to the capacity, and Minimize for the least total value.
	Unlimited, Exact, Minimize bool

	// AllowRules says that the caller solves [Instance.Rules] wherever that is set,
	// so that the rules which a file itself states can be kept. Each of the rule
	// fields above implies it. Without it, such a file gives [ErrRules], but for a
	// Pabulib file: that gives the problem of its whole budget, with a notice.
	AllowRules bool

	packing *table.Packing // set while a table is read for packing
	earlier bool           // as table.Options has it
}

// Validate returns an error for a field that would be wrong with any file.
func (o Options) Validate() error {
	for _, c := range []struct {
		flag, got string
		allowed   []string
	}{
		{"format", o.Format, []string{"plain", "pisinger", "jooken", "csv", "tsv", "xlsx", "ods", "json", "jsonl", "pabulib", "orlib", "bpp"}},
		{"decimal", o.Decimal, []string{"point", "comma"}},
		{"value-is", o.ValueIs, []string{"amount", "rate"}},
	} {
		if c.got != "" && !slices.Contains(c.allowed, c.got) {
			return message.New("bad_option", "%s %q is not one of: %s", message.Option(c.flag), c.got, strings.Join(c.allowed, ", "))
		}
	}
	for _, cell := range o.Cells {
		if _, ok := table.ParseCorrection(cell); !ok {
			return message.New("bad_option", "%s %q is not a row, a column and a text, as in 7:3=1200", message.Option("cell"), cell)
		}
	}
	for _, capacity := range []string{o.Capacity, o.DefaultCapacity} {
		if o.Exact {
			capacity, _ = cutMinus(capacity)
		}
		if _, err := readAmount(capacity); capacity != "" && err != nil {
			return message.New("in_option", "%s %w", message.Option("capacity"), err)
		}
	}
	return cmp.Or(o.validateLayout(), o.validateRules(), source.CheckEncoding(o.Encoding))
}

func (o Options) validateLayout() error {
	if _, ok := table.ParseRows(o.SkipRows); !ok {
		return message.New("bad_option", "%s %q is no list of rows, such as 2,6-7", message.Option("skip-rows"), o.SkipRows)
	}
	if o.HeaderRow != "" && o.headerRow() == 0 {
		return message.New("bad_option", "%s %q is neither a row's number nor none", message.Option("header-row"), o.HeaderRow)
	}
	if s := o.separator(); s != "tab" && s != "space" && (utf8.RuneCountInString(s) > 1 || strings.ContainsAny(s, "\"\r\n\x00\ufffd")) {
		return message.New("bad_option", "%s %q is not tab, space, or one character other than a quote", message.Option("separator"), o.Separator)
	}
	return nil
}

// headerRow returns HeaderRow as package table takes it, and 0 if it is not valid.
func (o Options) headerRow() int {
	if o.HeaderRow == "none" || o.HeaderRow == "0" {
		return table.NoHeader
	}
	n, _ := strconv.Atoi(strings.TrimSpace(o.HeaderRow))
	return max(0, n)
}

func (o Options) separator() string {
	switch {
	case o.Separator == "\t", o.Separator == `\t`, o.Separator == "" && o.Format == "tsv":
		return "tab"
	case o.Separator == " ":
		return "space"
	}
	return o.Separator
}

func (o Options) notation() decimal.Notation {
	return map[string]decimal.Notation{"point": decimal.Point, "comma": decimal.Comma}[o.Decimal]
}

func (o Options) table() table.Options {
	skipped, _ := table.ParseRows(o.SkipRows) // Validate has reported any error
	noQuantity := strings.EqualFold(o.Quantity, "none")
	if noQuantity {
		o.Quantity = ""
	}
	corrections := make([]table.Correction, len(o.Cells))
	for i, cell := range o.Cells {
		corrections[i], _ = table.ParseCorrection(cell)
	}
	return table.Options{
		Corrections: corrections,
		Name:        o.Name, Weight: o.Weight, Value: o.Value, Quantity: o.Quantity, NoQuantity: noQuantity, FillDown: o.FillDown,
		Separator: o.separator(), HeaderRow: o.headerRow(), KeepRows: o.KeepRows, SkipRows: skipped, Earlier: o.earlier,
		Notation: o.notation(), PercentSettled: o.ValueIs != "", Capacity: cmp.Or(o.Capacity, o.DefaultCapacity),
		SkipInvalid: o.SkipInvalid, SkipHidden: o.SkipHidden,
		Formula: formulaOf, Rules: o.tableRules(), Packing: o.packing,
	}
}

// choose returns the position of the name that the user chose, by the name
// itself or by its number from 1.
func choose(flag, choice string, names []string) (int, error) {
	if i := slices.IndexFunc(names, func(name string) bool { return table.Fold(name) == table.Fold(choice) }); i >= 0 {
		return i, nil
	}
	if n, err := strconv.Atoi(choice); err == nil && 1 <= n && n <= len(names) {
		return n - 1, nil
	}
	quoted, choices := make([]string, len(names)), make([]message.Choice, len(names))
	for i, name := range names {
		quoted[i], choices[i] = source.Quote(name), message.Choice{Value: strconv.Itoa(i + 1), Label: name}
	}
	return 0, message.New("unknown_choice", "%s %q is none of: %s", message.Option(flag), choice, source.List(quoted)).
		Ask(flag, choices...)
}
