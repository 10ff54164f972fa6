package flags

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/source"
)

// Input holds the flags of every command that reads a file.
type Input struct {
	instance.Options
	Notices  []string // about the flags, for each instance
	replaced []replacement
}

// replacement is a flag that was given again, with another value.
type replacement struct{ flag, earlier string }

// AddFlags defines the input flags. None of them names a path.
func (in *Input) AddFlags(f *pflag.FlagSet) {
	in.AllowRules = true
	in.single(f, &in.Capacity, "capacity", "the capacity or budget: an `AMOUNT`, or 40% of the total weight (default: the file's)")
	in.single(f, &in.Name, "name", "the `COLUMN` of names: a header, or a number from 1")
	in.single(f, &in.Weight, "weight", "the `COLUMN` of weights or costs")
	in.single(f, &in.Value, "value", "the `COLUMN` of values")
	in.single(f, &in.Quantity, "quantity", "the `COLUMN` that says how many of each item there are, or none for one of each")
	in.single(f, &in.ValueIs, "value-is", "`amount|rate`: a value counts as it stands, or as that percentage of the weight")
	f.StringArrayVar(&in.Include, "include", nil, "the `NAME` of an item that must be chosen; may be repeated")
	f.StringArrayVar(&in.Exclude, "exclude", nil, "the `NAME` of an item that must not be chosen; may be repeated")
	f.BoolVar(&in.KeepRows, "keep-rows", false, "leave out no row as a total, a subtotal or a statistic")
	in.single(f, &in.SkipRows, "skip-rows", "the `ROWS` to leave out, such as 2,6-7, numbered as the notices number them")
	in.single(f, &in.HeaderRow, "header-row", "the `NUMBER` of the header's row, or none (default: from the content)")
	in.single(f, &in.Separator, "separator", "the `CHARACTER` between cells, or tab or space (default: from the content)")
	f.StringArrayVar(&in.FillDown, "fill-down", nil, "a `COLUMN` in which an empty cell repeats the one above it; may be repeated")
	f.BoolVar(&in.SkipInvalid, "skip-invalid", false, "leave out rows with a missing or unreadable number, and list them")
	f.BoolVar(&in.SkipHidden, "skip-hidden", false, "leave out a sheet's hidden and filtered rows")
	in.single(f, &in.Sheet, "sheet", "the workbook's `SHEET`, by name or number (default: the first usable one)")
	in.single(f, &in.Instance, "instance", "one `INSTANCE` of a file that holds several, by name or number")
	in.single(f, &in.Decimal, "decimal", "`point|comma`: the mark before the decimals (default: from the column)")
	in.single(f, &in.Encoding, "encoding", "the text's `ENCODING`, such as windows-1251 (default: from the content)")
	in.single(f, &in.Format, "format", "the `FORMAT`: csv, tsv, xlsx, ods, json, jsonl, pabulib, plain, pisinger, jooken or orlib (default: from the content)")
	f.StringArrayVar(&in.Rules, "rule", nil, "a `RULE` such as 'hours <= 400' or 'count <= 3 per club'; may be repeated")
	f.StringArrayVar(&in.Needs, "needs", nil, "the `COLUMN` that names the items that each one needs, separated by ;")
	f.StringArrayVar(&in.Conflicts, "conflicts", nil, "the `COLUMN` that names the items beside which each one cannot be chosen")
	f.StringArrayVar(&in.Must, "must", nil, "the `COLUMN` that marks the must-haves with yes")
	f.BoolVar(&in.Unlimited, "unlimited", false, "allow any number of units of each item")
	f.BoolVar(&in.Exact, "exact", false, "the total weight must equal the capacity; weights may be negative")
	f.BoolVar(&in.Minimize, "minimize", false, "seek the least total value that keeps the rules")
	f.BoolVar(&in.Minimize, "minimise", false, "the same as --minimize")
	f.Lookup("minimise").Hidden = true
}

// single defines a flag that takes one text, and notes if a second replaces it.
func (in *Input) single(f *pflag.FlagSet, value *string, name, usage string) {
	f.Func(name, usage, func(text string) error {
		if *value != "" && *value != text {
			in.replaced = append(in.replaced, replacement{name, *value})
		}
		*value = text
		return nil
	})
}

// Annotate adds the flags' notices to an instance's, and that a flag was repeated. Someone
// who gives two weights or two capacities may well expect two budgets.
func (in *Input) Annotate(to *instance.Instance) {
	to.Notices = append(to.Notices, in.Notices...)
	for _, r := range in.replaced {
		notice := fmt.Sprintf("--%s is given more than once, so %s is dropped and only the last counts", r.flag, source.Quote(r.earlier))
		if r.flag == "weight" || r.flag == "capacity" {
			notice += "; for a second budget, add a rule such as --rule 'hours <= 8'"
		}
		to.Notices = append(to.Notices, notice)
	}
}
