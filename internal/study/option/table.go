// Package option holds the one table of options. The command's flags, the parameters of
// the HTTP API, the page's choices and the flags of a stored result are all made from it.
// No option names a path; the command adds the flags that do.
package option

import (
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
)

// Values holds a value for each option. Zero means that it was not given.
type Values struct {
	instance.Options

	TimeLimit   TimeSpan
	MemoryLimit ByteSize
	Threads     Positive

	Method string
	Gap    Percentage

	Item Name

	Plans    Positive
	Within   Percentage
	Differ   Positive
	Exposure Percentage

	From, To, Vary string
	Points         Positive

	Packing

	// Notices tells what was odd about the options as they were given.
	Notices []*message.Message
}

// Group is a set of kinds of option. A command takes the options of some groups.
type Group uint

// The groups.
const (
	Reading Group = 1 << iota // how a file is read, and its budget
	Rules                     // what only a solver for rules can keep
	Limits
	Solve
	Explain
	Top
	Curve
	Pack

	// Input is all that decides which problem a file states.
	Input = Reading | Rules
)

// Option is one entry of the table.
type Option struct {
	// Name is the flag without its dashes. Short is its one letter, and Alias another spelling.
	Name, Short, Alias string
	Group              Group
	// Key is its field among a stored result's flags, or empty if it cannot change a result.
	Key string
	// Help describes it. A word in back quotes stands for its value.
	Help string

	field func(*Values) Value
}

// Table lists the options in the order in which the help shows them.
var Table = []Option{
	{Name: "capacity", Group: Reading, Key: "capacity", field: func(v *Values) Value { return (*Text)(&v.Capacity) },
		Help: "the capacity or budget: an `AMOUNT`, or 40% of the total weight (default: the file's)"},
	{Name: "name", Group: Reading, Key: "name", field: func(v *Values) Value { return (*Text)(&v.Name) },
		Help: "the `COLUMN` of names: a header, or a number from 1"},
	{Name: "weight", Group: Reading, Key: "weight", field: func(v *Values) Value { return (*Text)(&v.Weight) },
		Help: "the `COLUMN` of weights or costs, or a sum such as 'Debit - Credit'"},
	{Name: "value", Group: Reading, Key: "value", field: func(v *Values) Value { return (*Text)(&v.Value) },
		Help: "the `COLUMN` of values, count, or a sum such as 'price * chance'"},
	{Name: "quantity", Group: Reading, Key: "quantity", field: func(v *Values) Value { return (*Text)(&v.Quantity) },
		Help: "the `COLUMN` that says how many of each item there are, or none for one of each"},
	{Name: "value-is", Group: Reading, Key: "value_is", field: func(v *Values) Value { return (*Text)(&v.ValueIs) },
		Help: "`amount|rate`: a value counts as it stands, or as that percentage of the weight"},
	{Name: "include", Group: Reading, Key: "include", field: func(v *Values) Value { return (*Texts)(&v.Include) },
		Help: "the `NAME` of an item that must be chosen; may be repeated"},
	{Name: "exclude", Group: Reading, Key: "exclude", field: func(v *Values) Value { return (*Texts)(&v.Exclude) },
		Help: "the `NAME` of an item that must not be chosen; may be repeated"},
	{Name: "where", Group: Reading, Key: "where", field: func(v *Values) Value { return (*Texts)(&v.Where) },
		Help: "offer only the rows that pass a `TEST`, such as 'risk <= 3 and region = North'; may be repeated"},
	{Name: "skip-invalid", Group: Reading, Key: "skip_invalid", field: func(v *Values) Value { return (*Switch)(&v.SkipInvalid) },
		Help: "leave out rows with a missing or unreadable number, and list them"},
	{Name: "skip-hidden", Group: Reading, Key: "skip_hidden", field: func(v *Values) Value { return (*Switch)(&v.SkipHidden) },
		Help: "leave out a sheet's hidden and filtered rows"},
	{Name: "keep-rows", Group: Reading, Key: "keep_rows", field: func(v *Values) Value { return (*Switch)(&v.KeepRows) },
		Help: "leave out no row as a total, a subtotal or a statistic"},
	{Name: "skip-rows", Group: Reading, Key: "skip_rows", field: func(v *Values) Value { return (*Text)(&v.SkipRows) },
		Help: "leave out these `ROWS`, such as 2,6-7, numbered as the notices number them"},
	{Name: "header-row", Group: Reading, Key: "header_row", field: func(v *Values) Value { return (*Text)(&v.HeaderRow) },
		Help: "the `NUMBER` of the header's row, or none (default: from the content)"},
	{Name: "fill-down", Group: Reading, Key: "fill_down", field: func(v *Values) Value { return (*Texts)(&v.FillDown) },
		Help: "an empty cell of this `COLUMN` repeats the one above it; may be repeated"},
	{Name: "cell", Group: Reading, Key: "cells", field: func(v *Values) Value { return (*Texts)(&v.Cells) },
		Help: "`ROW:COLUMN=TEXT`: read this text in place of one cell, such as 7:3=1200; may be repeated"},
	{Name: "separator", Group: Reading, Key: "separator", field: func(v *Values) Value { return (*Text)(&v.Separator) },
		Help: "the `CHARACTER` between cells, or tab or space (default: from the content)"},
	{Name: "sheet", Group: Reading, Key: "sheet", field: func(v *Values) Value { return (*Text)(&v.Sheet) },
		Help: "the workbook's `SHEET`, by name or number (default: the first usable one)"},
	{Name: "instance", Group: Reading, Key: "instance", field: func(v *Values) Value { return (*Text)(&v.Instance) },
		Help: "one `INSTANCE` of a file that holds several, by name or number"},
	{Name: "decimal", Group: Reading, Key: "decimal", field: func(v *Values) Value { return (*Text)(&v.Decimal) },
		Help: "`point|comma`: the mark before the decimals (default: from the column)"},
	{Name: "encoding", Group: Reading, Key: "encoding", field: func(v *Values) Value { return (*Text)(&v.Encoding) },
		Help: "the text's `ENCODING`, such as windows-1251 (default: from the content)"},
	{Name: "format", Group: Reading, Key: "format", field: func(v *Values) Value { return (*Text)(&v.Format) },
		Help: "the `FORMAT`: csv, tsv, xlsx, ods, json, jsonl, pabulib, plain, pisinger, jooken, orlib or bpp (default: from the content)"},

	{Name: "rule", Group: Rules, Key: "rules", field: func(v *Values) Value { return (*Texts)(&v.Rules) },
		Help: "a `RULE` such as 'hours <= 400', 'count <= 3 per club' or 'average risk <= 3'; may be repeated"},
	{Name: "needs", Group: Rules, Key: "needs", field: func(v *Values) Value { return (*Texts)(&v.Needs) },
		Help: "the `COLUMN` that names the items that each one needs, separated by ;"},
	{Name: "conflicts", Group: Rules, Key: "conflicts", field: func(v *Values) Value { return (*Texts)(&v.Conflicts) },
		Help: "the `COLUMN` that names the items beside which each one cannot be chosen"},
	{Name: "must", Group: Rules, Key: "must", field: func(v *Values) Value { return (*Texts)(&v.Must) },
		Help: "the `COLUMN` that marks the must-haves with yes"},
	{Name: "unlimited", Group: Rules, Key: "unlimited", field: func(v *Values) Value { return (*Switch)(&v.Unlimited) },
		Help: "allow any number of units of each item"},
	{Name: "exact", Group: Rules, Key: "exact", field: func(v *Values) Value { return (*Switch)(&v.Exact) },
		Help: "the total weight must equal the capacity; weights may be negative"},
	{Name: "tolerance", Group: Rules, Key: "tolerance", field: func(v *Values) Value { return (*Text)(&v.Tolerance) },
		Help: "the `AMOUNT` by which an exact sum, or a bin's match, may miss"},
	{Name: "bonus", Group: Rules, Key: "bonus", field: func(v *Values) Value { return (*Texts)(&v.Bonus) },
		Help: "a `BONUS` for choosing items together, such as '150000 for Shop and Chat'; may be repeated"},
	{Name: "then", Group: Rules, Key: "then", field: func(v *Values) Value { return (*Texts)(&v.Then) },
		Help: "among the best plans, the best by a `GOAL` such as 'least cost' or 'most votes'; may be repeated"},
	{Name: "minimize", Alias: "minimise", Group: Rules, Key: "minimize", field: func(v *Values) Value { return (*Switch)(&v.Minimize) },
		Help: "seek the least total value that keeps the rules"},

	{Name: "method", Group: Solve, Key: "method", field: func(v *Values) Value { return (*method)(&v.Method) },
		Help: "`auto|layers`: the fastest search, or that of the Pareto-layer family (default: auto)"},
	{Name: "gap", Group: Solve, Key: "gap", field: func(v *Values) Value { return &v.Gap },
		Help: "stop once the plan is proved to be this close to the optimum, such as 0.01%"},

	{Name: "item", Group: Explain, field: func(v *Values) Value { return &v.Item },
		Help: "explain only the item of this `NAME`, with what would be swapped in and out"},

	{Name: "plans", Short: "k", Group: Top, field: func(v *Values) Value { return &v.Plans },
		Help: "list at most N plans (default: 10, or with --within all)"},
	{Name: "within", Group: Top, field: func(v *Values) Value { return &v.Within },
		Help: "only plans this close to the best value, such as 1%; 0% lists the optima"},
	{Name: "differ", Group: Top, field: func(v *Values) Value { return &v.Differ },
		Help: "only plans that each differ from all earlier ones in at least N items"},
	{Name: "exposure", Group: Top, field: func(v *Values) Value { return &v.Exposure },
		Help: "no item but a must-have is in more than this share of the plans, such as 40%"},

	{Name: "from", Group: Curve, field: func(v *Values) Value { return (*Text)(&v.From) },
		Help: "the lowest capacity: an `AMOUNT`, or 40% of the total weight (default: 0)"},
	{Name: "to", Group: Curve, field: func(v *Values) Value { return (*Text)(&v.To) },
		Help: "the highest capacity: an `AMOUNT`, or 40% of the total weight (default: the capacity)"},
	{Name: "points", Group: Curve, field: func(v *Values) Value { return &v.Points },
		Help: "give the best value at N evenly spread capacities, instead of every step"},
	{Name: "vary", Group: Curve, field: func(v *Values) Value { return (*Text)(&v.Vary) },
		Help: "move the amount of this `RULE` instead of the capacity; --from and --to are then its amounts"},

	{Name: "into", Group: Pack, Key: "into", field: func(v *Values) Value { return &v.Into },
		Help: "`N|FILE`: N equal bins, or a table with a row for each bin (default: as many as are needed)"},
	{Name: "goal", Group: Pack, Key: "goal", field: func(v *Values) Value { return (*Text)(&v.Goal) },
		Help: "`fewest|value|even|match`: place all in the fewest bins, the most value, all with the lightest heaviest bin, or fill bins exactly"},
	{Name: "limit", Group: Pack, Key: "limit", field: func(v *Values) Value { return (*Texts)(&v.Limit) },
		Help: "a `COLUMN` whose total in each bin is at most that bin's cell; may be repeated (default: each that both tables have)"},
	{Name: "bin-count", Group: Pack, Key: "bin_count", field: func(v *Values) Value { return (*Text)(&v.BinCount) },
		Help: "the `COLUMN` that says how many of each bin there are; empty is any number (default: one, or with fewest any number)"},
	{Name: "bin-cost", Group: Pack, Key: "bin_cost", field: func(v *Values) Value { return (*Text)(&v.BinCost) },
		Help: "the `COLUMN` that says what it costs to use one bin"},
	{Name: "bin-sheet", Group: Pack, Key: "bin_sheet", field: func(v *Values) Value { return (*Text)(&v.BinSheet) },
		Help: "the `SHEET` of the bins' workbook, by name or number"},
	{Name: "kerf", Group: Pack, Key: "kerf", field: func(v *Values) Value { return (*Text)(&v.Kerf) },
		Help: "the `AMOUNT` of weight that is lost between two neighbours in a bin, as to a saw"},
	{Name: "together", Group: Pack, Key: "together", field: func(v *Values) Value { return (*Texts)(&v.Together) },
		Help: "items with the same text in this `COLUMN` go into one bin, or all stay out"},
	{Name: "match", Group: Pack, Key: "match", field: func(v *Values) Value { return (*Texts)(&v.MatchColumns) },
		Help: "the `COLUMN` that lists where each item may go: by the bins' column of that header, or by their names"},
	{Name: "window", Group: Pack, Key: "window", field: func(v *Values) Value { return (*Texts)(&v.Windows) },
		Help: "`COLUMN=N`: an item's number or date is from 0 to N (days) before its bin's"},
	{Name: "in-order", Group: Pack, Key: "in_order", field: func(v *Values) Value { return (*Switch)(&v.InOrder) },
		Help: "what an item needs is in the same bin or an earlier one"},

	{Name: "time-limit", Group: Limits, Key: "time_limit", field: func(v *Values) Value { return &v.TimeLimit },
		Help: "stop after this long, such as 10s or 5m, with the best answer so far"},
	{Name: "memory-limit", Group: Limits, Key: "memory_limit", field: func(v *Values) Value { return &v.MemoryLimit },
		Help: "memory for the search, such as 2GiB (default: half of the machine's)"},
	{Name: "threads", Group: Limits, field: func(v *Values) Value { return &v.Threads },
		Help: "use at most N threads (default: all cores)"},
}
