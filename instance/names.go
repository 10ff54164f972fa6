package instance

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// Find returns the position in Problem.Items of the item with this name. Failing
// that, it looks without regard to case and spacing, then without an id at the end of
// the items' names, and takes "#7" for the item with index 7.
// The error for an unknown name suggests the nearest, and that for
// a repeated one lists the rows.
func (in *Instance) Find(name string) (int, error) {
	found := in.matches(name)
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, in.repeated(name, found)
	case !in.Named() || len(in.names) == 0:
		return 0, message.New("unknown_item", "there is no item %q; the %d items have no names, so give a number from 1", name, len(in.Problem.Items))
	}
	return 0, message.New("unknown_item", "no item is named %q; the nearest is %s", name, source.Quote(in.nearest(name)))
}

// trailingID matches the id that some exports put after a name: "Ann Lee (1234)", "Search [WEB-2]", "Van #7".
var trailingID = lazy.Regexp(`\s*(\([^()\s]*\d[^()\s]*\)|\[[^\[\]\s]*\d[^\[\]\s]*\]|#\d+|\s(- )?(\pL+-\d+|\d{4,}))$`)

func (in *Instance) matches(name string) []int {
	if in.Named() {
		folded := table.Fold(name)
		if found := in.where(func(i int) bool { return in.ItemName(i) == name }); found != nil {
			return found
		}
		if found := in.where(func(i int) bool { return table.Fold(in.ItemName(i)) == folded }); found != nil {
			return found
		}
		if found := in.where(func(i int) bool {
			return folded != "" && table.Fold(trailingID().ReplaceAllString(in.names[i], "")) == folded
		}); found != nil {
			return found
		}
	}
	digits, marked := strings.CutPrefix(strings.TrimSpace(name), "#")
	if index, err := strconv.Atoi(digits); err == nil && (marked || !in.Named()) {
		return in.where(func(i int) bool { return in.Index(i) == index })
	}
	return nil
}

func (in *Instance) where(keep func(i int) bool) (found []int) {
	for i := range in.Problem.Items {
		if keep(i) {
			found = append(found, i)
		}
	}
	return found
}

func (in *Instance) repeated(name string, found []int) error {
	rows := make([]string, len(found))
	for k, i := range found {
		rows[k] = fmt.Sprintf("%s (#%d)", in.table.RowName(int(in.rows[i])), in.Index(i))
	}
	return message.New("repeated_name", `%d items are named %q: %s; give one by its number, such as "#%d"`, len(found), name, source.List(rows), in.Index(found[0]))
}

func (in *Instance) nearest(name string) string {
	return table.Nearest(name, func(yield func(string) bool) {
		in.every(func(i int) bool { return yield(in.ItemName(i)) })
	})
}

// findAll returns the items named, in order and each once. An entry that is no
// item's name may be a list of names.
func (in *Instance) findAll(flag string, entries []string) (positions []int, err error) {
	for _, entry := range entries {
		names := strings.Split(entry, ",")
		if len(names) > 1 && (in.matches(entry) != nil || in.matches(names[0]) == nil) {
			names = []string{entry}
		}
		for _, name := range names {
			i, err := in.Find(name)
			if err != nil {
				return nil, message.New("in_option", "%s: %w", message.Option(flag), err)
			}
			positions = append(positions, i)
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions), nil
}

// findChoices sets the must-haves and the exclusions, to which it adds the items
// that the file rules out.
func (in *Instance) findChoices(o Options, ruledOut map[int]string) (err error) {
	p := &in.Problem
	p.Include, err = in.findAll("include", o.Include)
	if err != nil {
		return err
	}
	p.Exclude, err = in.findAll("exclude", o.Exclude)
	if err != nil {
		return err
	}
	for _, i := range p.Include {
		if why := ruledOut[i]; why != "" {
			return message.New("ineligible", "%s: %s is %s", message.Option("include"), source.Quote(in.ItemName(i)), why)
		}
	}
	p.Exclude = slices.AppendSeq(p.Exclude, maps.Keys(ruledOut))
	slices.Sort(p.Exclude)
	p.Exclude = slices.Compact(p.Exclude)
	return nil
}

// applyChoices is findChoices for a problem without rules, where choices that allow
// no plan are an error.
func (in *Instance) applyChoices(o Options, ruledOut map[int]string) error {
	if err := in.findChoices(o, ruledOut); err != nil {
		return err
	}
	p := &in.Problem
	var weight int64
	for _, i := range p.Include {
		if slices.Contains(p.Exclude, i) {
			return message.New("included_and_excluded", "%s is given to both %s and %s", source.Quote(in.ItemName(i)), message.Option("include"), message.Option("exclude"))
		}
		if in.quantity(i) == 0 {
			return message.New("no_units", "%s: the quantity of %s is 0", message.Option("include"), source.Quote(in.ItemName(i)))
		}
		weight += p.Items[i].Weight
	}
	if weight > p.Capacity {
		return message.New("must_haves_too_heavy", "the must-haves come to %s, which is %s over the %s of %s", in.Weights.Text(weight), in.Weights.Text(weight-p.Capacity), message.Capacity, in.Weights.Text(p.Capacity)).
			Advise("drop an %s or raise %s", message.Option("include"), message.Option("capacity"))
	}
	return nil
}

func (in *Instance) quantity(i int) int64 {
	if in.Problem.Quantities == nil {
		return 1
	}
	return in.Problem.Quantities[i]
}
