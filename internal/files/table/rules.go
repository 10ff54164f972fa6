package table

import (
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
)

// This file gives rules what they need of a table: any of its columns, as text or
// as numbers, for the rows that became items.

// Find returns the position of the column that an option's choice names: by its number
// from 1, by its header, or by its header without the units.
func (t *Table) Find(option, choice string) (int, error) {
	column, err := t.chooser.find(option, choice)
	if err == nil && column == none {
		err = message.New("no_column_given", "%s needs a column", message.Option(option))
	}
	return column, err
}

// Width returns the number of columns.
func (t *Table) Width() int { return len(t.chooser.senses) }

// Header returns a column's header, or calls it by its number if it has none.
func (t *Table) Header(column int) string { return t.chooser.title(column) }

// keptCells is the items' cells in the columns that rules have asked for. Wide tables are
// mostly empty cells and single digits, which share their places in the pool.
type keptCells struct {
	pool    []Cell           // an empty cell, the ten digits, and then each other cell
	columns map[int][]uint32 // for each item, its cell's place in the pool
}

const sharedCells = 11

func (k *keptCells) keep(c Cell) uint32 {
	switch {
	case c.Text == "":
		return 0
	case len(c.Text) == 1 && hasDigit(c.Text) && c.Origin == 0 && c.Marks&Uncomputed == 0:
		return 1 + uint32(c.Text[0]-'0')
	}
	k.pool = append(k.pool, c)
	return uint32(len(k.pool) - 1)
}

// cellsOf returns the places in the pool of a column's cells. A table may have thousands of
// columns under rules, so the first call keeps all that the rules name, and a call for
// any other keeps the rest. The table is thus split at most twice.
func (t *Table) cellsOf(column int, rows []int32) []uint32 {
	first := t.kept == nil
	if first {
		t.kept = &keptCells{pool: []Cell{{}}, columns: map[int][]uint32{}}
		for digit := range 10 {
			t.kept.pool = append(t.kept.pool, Cell{Text: strconv.Itoa(digit), Typed: t.grid.Sheet != ""})
		}
	}
	kept := t.kept
	if places, found := kept.columns[column]; found {
		return places
	}
	wanted := t.chooser.where(func(i int) bool { return kept.columns[i] == nil && (!first || i == column || t.chooser.ruled[i]) })
	block, item := make([]uint32, len(wanted)*len(rows)), 0
	for row := range t.body {
		if item < len(rows) && row.Number == int(rows[item]) {
			for k, i := range wanted {
				if place := kept.keep(row.cell(i)); place != 0 {
					block[k*len(rows)+item] = place
				}
			}
			item++
		}
	}
	for k, i := range wanted {
		kept.columns[i] = block[k*len(rows):][:len(rows)]
	}
	return kept.columns[column]
}

// Forget frees the cells that Texts and Numbers have kept.
func (t *Table) Forget() { t.kept = nil }

// Texts returns a column's text in each of the items' rows.
func (t *Table) Texts(column int, rows []int32) []string {
	texts := make([]string, len(rows))
	for i, place := range t.cellsOf(column, rows) {
		texts[i] = unguard(t.kept.pool[place].Text)
	}
	return texts
}

// Amounts is a column of exact numbers.
type Amounts struct {
	Values  []decimal.Number
	Empty   int // how many of them are empty cells
	Style   Style
	Notices []*message.Message
}

// Numbers returns a column's number in each of the items' rows. They may be negative. An
// empty cell counts as 0.
func (t *Table) Numbers(column int, rows []int32) (Amounts, error) {
	places := t.cellsOf(column, rows)
	scratch, n, pool := *t, t.column(column), t.kept.pool
	scratch.notices = nil
	for i, place := range places {
		if place >= sharedCells {
			n.observe(int(rows[i]), pool[place])
		} else if place > 0 {
			n.count++ // a digit shows nothing of how the column is written
		}
	}
	if err := scratch.settle(&n); err != nil {
		return Amounts{}, err
	}
	values, empty := make([]decimal.Number, len(rows)), 0
	for i, place := range places {
		if place == 0 {
			empty++
		}
		if place <= 1 { // it is 0 in any notation and unit
			continue
		}
		c := pool[place]
		x, err := n.parse(int(rows[i]), c)
		if err != nil {
			return Amounts{}, message.New("at_row", "%s, %w", t.RowName(int(rows[i])), n.fault(c, err))
		}
		values[i] = x
		n.style.Count(x, 1)
	}
	scratch.noteFractions(&n)
	return Amounts{values, empty, n.style, scratch.notices}, nil
}

// The words for yes, for no and for any number of units, in the languages of the headers.
var (
	yesWords = wordSet(`yes y x 1 true ✓ ✔ ☑ ✅ must required mandatory да д истина х + ja j wahr oui o vrai sí si s verdadero
		sim verdadeiro sì vero waar tak t prawda так істина evet e doğru 是 对 對 √ はい ○ 〇 ◯ 必須 必须`)
	noWords = wordSet(`no n 0 false - – — ☐ optional нет н ложь nein falsch non faux falso não nao nee onwaar nie fałsz
		ні хибність hayır hayir h yanlış 否 不 不是 いいえ 任意`)
	unlimitedWords = wordSet(`unlimited infinite inf ∞ неограниченно unbegrenzt illimité ilimitado illimitato onbeperkt
		nieograniczona необмежено sınırsız 无限 不限 無制限`)
)

func wordSet(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[Fold(word)] = true
	}
	return set
}

// Yes reads a cell that marks an item or not. An empty cell says no, and known is
// false for a text that says neither.
func Yes(text string) (yes, known bool) {
	word := strings.TrimRight(Fold(text), ".!\ufe0f")
	return yesWords[word], word == "" || yesWords[word] || noWords[word]
}
