package page

// This file carries choices over to another reading: of a newer copy of the table, another
// sheet, or another column of names. Columns are followed by their headers and rows by
// their names, never by their places. Whatever cannot be followed is dropped, and named.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

var (
	// frameFlags say where in a file the table is.
	frameFlags  = []string{"sheet", "instance", "format", "encoding", "separator", "header-row"}
	columnFlags = []string{"name", "weight", "value", "quantity", "fill-down", "needs", "conflicts", "must", "together", "match", "limit"}
	rowFlags    = []string{"include", "exclude", "cell", "skip-rows", "keep-rows"}
)

type carrier struct {
	*call
	old      reading
	from, to *table.View // without corrections; empty where there is no table
	same     bool        // they are one grid, so each row keeps its number
	notes    []string
}

// carry answers with no flags if a file of another name holds another table altogether.
func (c *call) carry() error {
	earlier, err := c.files.find(c.From.File)
	if err != nil {
		return err
	}
	k := &carrier{call: c, old: c.files.readLeniently(earlier, c.From.Flags), from: c.grid(earlier, c.From.Flags)}
	flags := k.frame(c.Flags.Without(rowFlags...), earlier)
	k.same = earlier == c.file && k.from.Sheet == k.to.Sheet && valueOf(flags, "instance") == valueOf(c.From.Flags, "instance")
	if !k.same {
		flags = k.columns(flags)
		k.to = c.grid(c.file, flags)
	}
	rows := k.matchRows()
	related := 2*len(rows) >= min(len(k.from.Rows), len(k.to.Rows)) && len(rows) > 0 && 2*shared(k.from, k.to) >= len(k.from.Headers)
	if earlier != c.file && !related && (earlier.Name != c.file.Name || earlier.Name == pastedName || isExample(earlier)) {
		return c.refuse("It is another table.")
	}
	flags = k.rows(flags, rows)
	for {
		err := c.files.read(c.file, flags).err
		at := faultyFlag(flags, err)
		if at < 0 {
			return c.accept(k.pins(flags, rows), k.notes...)
		}
		flags = slices.Delete(slices.Clone(flags), at, at+1)
		k.notes = append(k.notes, sentence(err))
	}
}

// grid returns a file's table as it stands in the file.
func (c *call) grid(f *file, flags option.List) *table.View {
	return cmp.Or(c.files.readLeniently(f, flags.Without(rowFlags...)).view(), &table.View{Roles: table.Roles{Name: -1, Weight: -1, Value: -1, Quantity: -1}})
}

func (k *carrier) lose(format string, args ...any) {
	k.notes = append(k.notes, fmt.Sprintf(format, args...))
}

// shared counts the headers of one table that another has too.
func shared(a, b *table.View) (n int) {
	for i := range a.Headers {
		if twin(a, b, i) >= 0 {
			n++
		}
	}
	return n
}

// twin returns the position in b of a's column i, or -1. Equal headers pair off in order.
func twin(a, b *table.View, i int) int {
	if i < 0 {
		return -1
	}
	these, those := headed(a, a.Headers[i]), headed(b, a.Headers[i])
	if len(these) != len(those) || a.Headers[i] == "" && len(a.Headers) != len(b.Headers) {
		return -1
	}
	return those[slices.Index(these, i)]
}

func headed(v *table.View, header string) (positions []int) {
	for i := range v.Headers {
		if table.Fold(v.Headers[i]) == table.Fold(header) {
			positions = append(positions, i)
		}
	}
	return positions
}

// columnOf returns the position of the column that a flag names, or -1.
func columnOf(v *table.View, ref string) int {
	if found := headed(v, ref); found != nil {
		return found[0]
	}
	number, _ := strconv.Atoi(ref)
	return slices.Index(v.Numbers, number)
}

// frame drops each flag about the table's place in the old file that hides it in the new one.
func (k *carrier) frame(flags option.List, earlier *file) option.List {
	if earlier != k.file && len(k.from.Sheets) > 1 && !flags.Has("sheet") {
		flags = flags.With(option.Setting{"sheet", k.from.Sheet})
	}
	k.to = k.grid(k.file, flags)
	for _, name := range frameFlags {
		if !flags.Has(name) || earlier == k.file && valueOf(flags, name) != valueOf(k.From.Flags, name) {
			continue
		}
		other := k.grid(k.file, flags.Without(name))
		if shared(k.from, other) > shared(k.from, k.to) || k.to.Headers == nil && other.Headers != nil {
			k.lose("The choice of %s %s does not fit this table.", strings.ReplaceAll(name, "-", " "), quoted(valueOf(flags, name)))
			flags, k.to = flags.Without(name), other
		}
	}
	return flags
}

// columns follows the columns that flags name, and holds on to those that were guessed.
func (k *carrier) columns(flags option.List) (kept option.List) {
	for _, s := range flags {
		at := columnOf(k.from, s[1])
		switch to := twin(k.from, k.to, at); {
		case s[0] == "rule":
			kept = append(kept, option.Setting{s[0], k.byHeaders(s[1])})
		case !slices.Contains(columnFlags, s[0]) || at < 0 || k.to.Headers == nil:
			kept = append(kept, s)
		case to >= 0:
			kept = append(kept, option.Setting{s[0], refOf(k.to, to)})
		default:
			k.lose("There is no column %s for %s any more.", quoted(cmp.Or(k.from.Headers[at], s[1])), cmp.Or(controls[s[0]], "the "+s[0]))
		}
	}
	for i, at := range []int{k.from.Roles.Name, k.from.Roles.Weight, k.from.Roles.Value, k.from.Roles.Quantity} {
		switch role, to := columnFlags[i], twin(k.from, k.to, at); {
		case at < 0 || flags.Has(role) || flags.Has(packFlag) && role == "value":
		case to >= 0:
			kept = append(kept, option.Setting{role, refOf(k.to, to)})
		default:
			k.lose("There is no column %s for %s any more.", quoted(k.from.Headers[at]), cmp.Or(controls[role], "the "+role))
		}
	}
	return kept
}

// byHeaders rewrites a rule that names a column by its number.
func (k *carrier) byHeaders(text string) string {
	rule, err := ruletext.Loosely(ruletext.Parse, text, func(ref string) bool { return columnOf(k.from, ref) >= 0 })
	numbered := func(c *ruletext.Column) bool {
		return columnOf(k.from, c.Text) >= 0 && len(headed(k.from, c.Text)) == 0
	}
	if err != nil || !slices.ContainsFunc(rule.Columns(), numbered) {
		return text
	}
	return rule.Write(func(c *ruletext.Column) string {
		if !numbered(c) {
			return c.Text
		}
		if to := twin(k.from, k.to, columnOf(k.from, c.Text)); to >= 0 {
			return refOf(k.to, to)
		}
		return cmp.Or(k.from.Headers[columnOf(k.from, c.Text)], "column "+c.Text)
	}, rule.Amount.Text)
}

// matchRows pairs each old row, by its number, with the only new row of its name. Where a
// name is shared or missing, all cells under the shared headers have to agree.
func (k *carrier) matchRows() map[int]table.ViewRow {
	var all [2][]int
	for i := range k.from.Headers {
		if j := twin(k.from, k.to, i); j >= 0 {
			all[0], all[1] = append(all[0], i), append(all[1], j)
		}
	}
	names := [2][]int{{k.from.Roles.Name}, {twin(k.from, k.to, k.from.Roles.Name)}}
	if names[1][0] < 0 {
		names[1][0] = k.to.Roles.Name
	}
	pairs := map[int]table.ViewRow{}
	for _, columns := range [][2][]int{all, names} {
		those := rowsBy(k.to, columns[1])
		for key, these := range rowsBy(k.from, columns[0]) {
			if len(these) == 1 && len(those[key]) == 1 {
				pairs[these[0].Number] = those[key][0]
			}
		}
	}
	if k.same {
		for _, row := range k.to.Rows {
			pairs[row.Number] = row
		}
	}
	return pairs
}

func rowsBy(v *table.View, columns []int) map[string][]table.ViewRow {
	groups := map[string][]table.ViewRow{}
	for _, row := range v.Rows {
		key := ""
		for _, i := range columns {
			key += table.Fold(cell(row, i)) + "\x00"
		}
		if strings.Trim(key, "\x00") != "" {
			groups[key] = append(groups[key], row)
		}
	}
	return groups
}

// rows follows the corrections and the rows that were left out or taken back.
func (k *carrier) rows(flags option.List, pairs map[int]table.ViewRow) option.List {
	for _, s := range k.Flags {
		switch {
		case !slices.Contains(rowFlags, s[0]) || slices.Contains(pinFlags, s[0]):
		case k.same:
			flags = flags.With(s)
		case s[0] == "keep-rows":
			k.lose("Rows that you took back are judged afresh, as this table may have other totals.")
		case s[0] == "cell":
			flags = k.correction(flags, s[1], pairs)
		default:
			flags = k.skipped(flags, s[1], pairs)
		}
	}
	return flags
}

func (k *carrier) skipped(flags option.List, list string, pairs map[int]table.ViewRow) option.List {
	skipped, _ := table.ParseRows(list)
	var numbers []string
	for _, row := range k.from.Rows {
		if to, paired := pairs[row.Number]; skipped.Has(row.Number) && paired {
			numbers = append(numbers, strconv.Itoa(to.Number))
		} else if skipped.Has(row.Number) {
			k.lose("Row %d, which was left out, is not found again.", row.Number)
		}
	}
	if numbers == nil {
		return flags
	}
	return flags.With(option.Setting{"skip-rows", strings.Join(numbers, ",")})
}

// correction keeps a correction only while the cell that it corrects is unchanged.
func (k *carrier) correction(flags option.List, text string, pairs map[int]table.ViewRow) option.List {
	fix, _ := table.ParseCorrection(text)
	column := slices.Index(k.from.Numbers, fix.Column)
	at := slices.IndexFunc(k.from.Rows, func(row table.ViewRow) bool { return row.Number == fix.Row })
	row, paired := pairs[fix.Row]
	if to := twin(k.from, k.to, column); paired && at >= 0 && to >= 0 && !k.to.Turned && cell(row, to) == cell(k.from.Rows[at], column) {
		return flags.With(option.Setting{"cell", table.Correction{Row: row.Number, Column: k.to.Numbers[to], Text: fix.Text}.String()})
	}
	k.lose("Your correction to %s in row %d is dropped, as that cell has changed or gone.", quoted(fix.Text), fix.Row)
	return flags
}

// pins follows each pinned or banned item through its row, or without a table by its name.
func (k *carrier) pins(flags option.List, pairs map[int]table.ViewRow) option.List {
	now := k.files.readLeniently(k.file, flags).study
	var names []string
	if now != nil {
		names = refs(now.In)
	}
	for _, s := range k.Flags {
		if !slices.Contains(pinFlags, s[0]) {
			continue
		}
		item, label := -1, s[1]
		if k.old.study != nil && now != nil {
			item, label = follow(k.old.study, now, s[1], pairs)
		}
		switch {
		case item >= 0:
			flags = flags.With(option.Setting{s[0], names[item]})
		case (now == nil || k.old.study == nil) && (k.same || !strings.HasPrefix(s[1], "#")): // it is looked for once the table can be read
			flags = flags.With(s)
		default:
			k.lose("%s was %s, and is not found again.", quoted(label), map[string]string{"include": "pinned", "exclude": "banned"}[s[0]])
		}
	}
	return flags
}

// follow returns the new position of an old item, or -1, and what the item was called.
func follow(old, now *study.Study, ref string, pairs map[int]table.ViewRow) (item int, label string) {
	was, err := old.In.Find(ref)
	if err != nil {
		return -1, ref
	}
	oldRows, rows := table.AccountOf(old.In).Rows, table.AccountOf(now.In).Rows
	if oldRows != nil && rows != nil {
		return slices.Index(rows, int32(pairs[int(oldRows[was])].Number)), old.Label(was)
	}
	if !old.In.Named() || strings.HasPrefix(ref, "#") {
		return -1, old.Label(was)
	}
	return slices.Index(refs(now.In), ref), ref
}
