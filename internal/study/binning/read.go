package binning

import (
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/study/option"
)

// builder makes a Job.
type builder struct {
	*Job
	options *option.Values
	items   *sheet
	bins    *sheet // nil without a table
	rules   []rule
}

// Check refuses options of pack that would be wrong with any file.
func Check(v *option.Values) error {
	_, counted := v.Into.Number()
	named, goal := v.Into.Text != "" && !counted, Goal(v.Goal)
	for _, c := range []struct {
		wrong  bool
		format string
		args   []any
	}{
		{goal != "" && !slices.Contains(Goals, goal), "%s is fewest, value, even or match, not %q", []any{message.Option("goal"), v.Goal}},
		{goal == Even && v.Into.Text == "", "%s needs a number of bins, such as %s", []any{message.Set("goal", "even"), message.Set("into", "8")}},
		{v.Tolerance != "" && goal != Match, "%s goes with %s", []any{message.Option("tolerance"), message.Set("goal", "match")}},
		{v.InOrder && v.Needs == nil, "%s goes with %s", []any{message.Option("in-order"), message.Option("needs")}},
		{v.Exact, "pack has no %s; to fill bins exactly, use %s", []any{message.Option("exact"), message.Set("goal", "match")}},
		{v.Minimize, "pack has no %s; for the least cost, use %s", []any{message.Option("minimize"), message.Set("goal", "fewest")}},
		{v.Unlimited, "pack has no %s; give each item a number with %s", []any{message.Option("unlimited"), message.Option("quantity")}},
		{v.Then != nil, "pack has no %s", []any{message.Option("then")}},
		{v.Bonus != nil && goal != Value && (goal != "" || v.Into.Text == ""), "%s goes with %s", []any{message.Option("bonus"), message.Set("goal", "value")}},
		{v.Method != "", "pack has no %s", []any{message.Option("method")}},
	} {
		if c.wrong {
			return option.Misuse(message.New("bad_option", c.format, c.args...))
		}
	}
	for _, setting := range v.List(option.Pack) {
		if slices.Contains([]string{"limit", "bin-count", "bin-cost", "bin-sheet", "window"}, setting[0]) && !named {
			return option.Misuse(message.New("bad_option", "%s needs a table of bins; name one with %s", message.Option(setting[0]), message.Option("into")))
		}
	}
	for _, window := range v.Windows {
		if _, _, err := splitWindow(window); err != nil {
			return option.Misuse(err)
		}
	}
	return checkRules(v, named)
}

// Read returns a job for each instance in r.
func Read(ctx context.Context, r io.Reader, name string, v *option.Values) ([]*Job, error) {
	bins, err := readBins(ctx, v)
	if err != nil {
		return nil, err
	}
	rules, err := restateRules(v, bins)
	if err != nil {
		return nil, err
	}
	o := v.Options
	o.Rules, o.AllowRules, o.Tolerance = textsOf(rules), true, ""
	watch, watched := r.(*table.Watch)
	if !watched {
		watch = &table.Watch{Reader: r}
	}
	watch.Packing = itemColumns(v, bins)
	instances, err := instance.ReadContext(ctx, watch, name, o)
	if err != nil {
		return nil, err
	}
	var jobs []*Job
	for _, in := range instances {
		b := &builder{Job: &Job{In: in, Rounded: in.Rounded}, options: v, items: newSheet(in, watch.Table), bins: bins, rules: rules}
		if err := b.build(); err != nil {
			return nil, message.New("in_instance", "%s: %w", in.Name, err)
		}
		jobs = append(jobs, b.Job)
	}
	return jobs, nil
}

// usedColumns returns the columns that options give another use than that of a limit.
func usedColumns(v *option.Values) []string {
	columns := slices.Concat(v.Together, v.MatchColumns, v.Needs, v.Conflicts, v.Must)
	for _, window := range v.Windows {
		column, _, _ := splitWindow(window)
		columns = append(columns, column)
	}
	return columns
}

func itemColumns(v *option.Values, bins *sheet) *table.Packing {
	goal := Goal(v.Goal)
	p := &table.Packing{Columns: usedColumns(v), Limits: v.Limit, MayBeBPP: v.Into.Text+v.Capacity == ""}
	p.NeedsValue, p.MayHaveValue = goal == Value, goal == Value || goal == "" && v.Into.Text != ""
	p.NeedsWeight = goal == Even || goal == Match || v.Capacity+v.Kerf != "" || bins == nil && len(v.Rules)+len(v.Conflicts) == 0
	if bins != nil && v.Limit == nil {
		for _, column := range bins.figures(append(usedColumns(v), v.BinCount, v.BinCost)) {
			p.Limits = append(p.Limits, bins.table.Header(column))
		}
	}
	return p
}

// readBins reads the table of the bins, if there is one.
func readBins(ctx context.Context, v *option.Values) (*sheet, error) {
	if v.Into.Unread() {
		return nil, message.New("bins_not_given", "%s is a number of bins or the table itself, with its line ends, and %s is neither", message.Option("into"), source.Quote(v.Into.Text)).Ask("into")
	}
	if v.Into.Table == "" {
		return nil, nil
	}
	o := instance.Options{Sheet: v.BinSheet, Decimal: v.Decimal, Encoding: v.Encoding, Quantity: "none"}
	read := func() (*sheet, error) {
		watch := &table.Watch{Reader: strings.NewReader(v.Into.Table), Packing: &table.Packing{Bins: true, Columns: append(usedColumns(v), v.BinCount, v.BinCost)}}
		all, err := instance.ReadContext(ctx, watch, v.Into.Text, o)
		if err != nil {
			return nil, err
		}
		if watch.Table == nil || watch.Table.Headed() == 0 && len(watch.Table.Figures()) > 0 {
			return nil, message.New("in_file", "%s: %w", v.Into.Text, message.Predicate("no_header", "is no table with a header"))
		}
		return newSheet(all[0], watch.Table), nil
	}
	bins, err := read()
	if err == nil && len(bins.table.Figures()) > 0 {
		return bins, nil
	}
	// Without numbers under it, nothing shows where the header is. It is the first of the
	// early rows that has the most cells, so that a title is passed over.
	const earlyRows = 5
	var widest *sheet
	for row := range earlyRows {
		o.HeaderRow, o.KeepRows = strconv.Itoa(row+1), true
		if plain, plainErr := read(); plainErr == nil && (widest == nil || plain.table.Headed() > widest.table.Headed()) {
			widest = plain
		}
	}
	if widest == nil || err != nil && len(widest.table.Figures()) > 0 {
		return bins, err
	}
	return widest, nil
}

func (b *builder) build() error {
	b.takeNotices()
	for _, step := range []func() error{b.chooseGoal, b.addItems, b.addKinds, b.addLimits, b.addRules, b.addTogether, b.addMatches, b.addWindows} {
		if err := step(); err != nil {
			return err
		}
	}
	if len(b.conditions) == 0 && b.Goal != Even {
		return message.Predicate("no_capacity", "gives nothing that limits a bin").
			Advise("add a %s such as %s, or a table of bins that shares a column of numbers with the items", message.Capacity, message.Set("capacity", "6000")).Ask("capacity")
	}
	b.Problem = b.with(b.conditions)
	return b.Problem.Validate()
}

// takeNotices takes the reader's notices, but for those that speak of one knapsack.
func (b *builder) takeNotices() {
	foreign := func(m *message.Message) bool {
		return slices.Contains([]message.Code{"one_column", "self_conflict", "all_zero", "negative_weight"}, m.Code)
	}
	b.Notices = slices.DeleteFunc(slices.Clone(message.Of(b.In)), foreign)
	if b.bins == nil {
		return
	}
	if t := b.bins.table; t.Width() == 1 && len(t.Figures()) == 0 {
		b.notice("in_bins", "in %s, %s is taken for the header, and is no bin", b.options.Into.Text, source.Quote(t.Header(0)))
	}
	for _, m := range message.Of(b.bins.in) {
		if !foreign(m) && !slices.Contains([]string{"weight", "value", "quantity", "capacity"}, m.Remedy.Option) {
			b.notice("in_bins", "in %s, %v", b.options.Into.Text, m.Unadvised())
		}
	}
}

func (b *builder) notice(code message.Code, format string, args ...any) *message.Message {
	m := message.New(code, format, args...)
	b.Notices = append(b.Notices, m)
	return m
}
