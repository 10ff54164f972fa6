package instance

import (
	"cmp"
	"math/big"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/scale"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// draft is an instance while it is read: its items are still in decimals.
type draft struct {
	Instance
	list       scale.List
	capacity   *big.Rat // the file's, or nil
	valueStyle table.Style
	stated     fileRules
	ruledOut   map[int]string // the items that the file does not allow, and why
}

func (d *draft) ruleOut(item int, why string) {
	if d.ruledOut == nil {
		d.ruledOut = map[int]string{}
	}
	d.ruledOut[item] = why
}

// notice adds a notice, and returns it so that it can be given a remedy.
func (in *Instance) notice(code message.Code, format string, args ...any) *message.Message {
	m := message.New(code, format, args...)
	message.Note(in, m)
	return m
}

// noteSource records how the text was decoded, and an option that had no effect.
func (d *draft) noteSource(src *source.Source, o Options) {
	d.recoded = src.Recoded || src.Workbook
	if src.Guessed != "" {
		message.Note(d, guessNote(src))
	}
	if src.Unfenced {
		d.notice("code_block", "only the first code block is read; the text around it is left out")
	}
	if o.Sheet != "" && !src.Workbook {
		d.notice("no_effect", "%s has no effect, since this is no workbook", message.Option("sheet"))
	}
	if o.Separator != "" && (d.table == nil || d.table.Account(nil).Separator == "") {
		d.notice("no_effect", "%s has no effect, since this is no table of text", message.Option("separator"))
	}
	if o.SkipHidden && !src.Workbook {
		d.notice("no_effect", "%s has no effect, since only a workbook knows which rows are hidden", message.Option("skip-hidden"))
	}
}

func guessNote(src *source.Source) *message.Message {
	return message.New("encoding_guessed", "the text is not UTF-8 and is read as %s", src.Guessed).
		Advise("if names look wrong, add %s", message.Option("encoding")).Ask("encoding")
}

// add appends an item, whose value is a share of its weight if o says so.
func (d *draft) add(weight, value decimal.Number, o *Options) error {
	if o.ValueIs == "rate" {
		share, exact, err := weight.Percent(value)
		if err != nil {
			return message.New("bad_rate", "%v%% of %v %w", value, weight, err)
		}
		value, d.Rounded = share, d.Rounded || !exact
	}
	d.list.Add(weight, value)
	return nil
}

// finish settles the capacity, scales the numbers and finds the named items.
func (d *draft) finish(o Options) (*Instance, error) {
	d.marks.given = o.notation()
	d.takeBudget(o)
	if len(d.list.Items) == 0 {
		d.notice("no_items", "there are no items")
	}
	if d.table != nil {
		defer d.table.Forget()
	}
	d.Problem.Items, d.Problem.Quantities = d.list.Items, d.list.Quantities
	if d.hasRules(o) {
		return d.finishRules(o)
	}
	if o.Where != nil || d.stated.options.Where != nil {
		if err := d.newBuilder(o).filter(); err != nil {
			return nil, err
		}
	}
	capacity, err := d.settleCapacity(o)
	if err != nil {
		return nil, err
	}
	scaled, err := d.list.Scale(capacity)
	if err != nil {
		return nil, err
	}
	in := d.Instance
	in.Problem, in.Weights.Decimals, in.Values.Decimals = scaled.Problem, scaled.WeightDecimals, scaled.ValueDecimals
	in.Rounded = in.Rounded || scaled.Rounded
	if given, used := exactText(capacity), in.Weights.Format(in.Problem.Capacity); given != used && !in.Rounded {
		in.notice("capacity_shown_as", "the %s %s is shown as %s, which allows the same plans", message.Capacity, given, used)
	}
	return &in, in.applyChoices(o, d.ruledOut)
}

func (d *draft) settleCapacity(o Options) (*big.Rat, error) {
	if o.Capacity == "" && d.capacity != nil {
		return d.capacity, nil
	}
	text := cmp.Or(o.Capacity, o.DefaultCapacity)
	if text == "" {
		return nil, message.Predicate("no_capacity", "gives no %s or budget", message.Capacity).
			Advise("add one, such as %s or %s", message.Set("capacity", "5000"), message.Set("capacity", "40%")).
			Ask("capacity")
	}
	m := d.marks
	if o.Capacity == "" {
		m.style = table.Style{} // a default is not the user's, so it knows nothing of the column
	}
	capacity, doubtful, err := m.amount(text, d.weightOnOffer)
	if err != nil {
		return nil, message.New("in_option", "%s %w", message.Option("capacity"), err)
	}
	if doubtful {
		d.notice("capacity_read_as", "%s %s is read as %s", message.Option("capacity"), text, m.describe(capacity))
	}
	return capacity, nil
}

func (d *draft) weightOnOffer() *big.Rat {
	list := d.list
	list.Quantities = d.offeredUnits()
	return list.TotalWeight()
}

// stateCapacity takes the capacity that a file gives as text, unless the user
// overrides it.
func (d *draft) stateCapacity(what, text string, o Options) (err error) {
	if text == "" || o.Capacity != "" {
		return nil
	}
	var doubtful bool
	d.capacity, doubtful, err = (marks{given: o.notation()}).amount(text, d.list.TotalWeight)
	if err != nil {
		return message.New("in_file_amount", "the %s %w", what, err)
	}
	if doubtful {
		d.notice("file_amount_read_as", "the %s %s is read as %s", what, source.Quote(text), exactText(d.capacity))
	}
	return nil
}
