package table

import (
	"maps"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

// This file finds the columns that give each row's sign, currency or unit. Passed over in
// silence, they would make sums of unlike things.

// sides gives each word for a debit the number of its pair, and each word for a credit its negative.
var sides = func() map[string][]int {
	all := map[string][]int{}
	for i, pair := range strings.Fields(`d/c dr/cr db/cr debit/credit dbit/crdt s/h soll/haben débit/crédit debe/haber dare/avere af/bij
		debet/credit дебет/кредит расход/приход in/out -/+ withdrawal/deposit expense/income payment/refund invoice/credit_note 借/贷`) {
		debit, credit, _ := strings.Cut(strings.ReplaceAll(pair, "_", " "), "/")
		all[debit] = append(all[debit], i+1)
		all[credit] = append(all[credit], -i-1)
	}
	return all
}()

// signColumn is a column that says which rows' amounts are negative.
type signColumn struct {
	position int
	negative string // the text that says so, folded; empty if no column does
}

func isUnit(text string) bool { return decimal.IsUnit(text) || decimal.Ratio(text, "m") != nil }

// findQualifiers tells of each unused column that gives the rows different signs, currencies or units.
func (t *Table) findQualifiers() {
	c := t.chooser
	qualifies := func(i int) bool {
		marked := func(row *Row) bool { return sides[Fold(row.Text(i))] != nil || isUnit(Fold(row.Text(i))) }
		return c.senses[i].meaning&currencyWord != 0 && c.senses[i].known || slices.ContainsFunc(c.body, marked)
	}
	columns := c.where(func(i int) bool { return c.free(i) && !c.ruled[i] && c.counts[i] == 0 && qualifies(i) })
	if columns == nil {
		return
	}
	const mostTexts = 8
	counts, signed := make([]map[string]int, len(columns)), false
	for k := range counts {
		counts[k] = map[string]int{}
	}
	for row := range t.body {
		signed = signed || row.cell(t.weight.position).read().Any().Digits < 0
		for k, i := range columns {
			if text := Fold(row.Text(i)); text != "" && (len(counts[k]) < mostTexts || counts[k][text] > 0) {
				counts[k][text]++
			}
		}
	}
	for k, i := range columns {
		texts := slices.Sorted(maps.Keys(counts[k]))
		units := slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return !isUnit(text) })
		if debit, credit := opposites(texts); debit != "" && !signed && t.weight.marks.sided == 0 && len(texts) <= 3 {
			negative := credit
			if debit == "-" || counts[k][debit] < counts[k][credit] && credit != "+" {
				negative = debit
			}
			t.takeSigns(i, negative, len(texts) == 2)
		} else if len(texts) > 1 && (c.senses[i].meaning&currencyWord != 0 || len(units) > 1 && 2*len(units) > len(texts)) {
			t.notice("unit_column", "%s has several currencies or units (%s) but is not used, so the amounts are added up as they stand",
				t.column(i).label, source.List(texts))
		}
	}
}

// opposites returns a word for a debit and its word for a credit, if the texts have both.
func opposites(texts []string) (debit, credit string) {
	for _, a := range texts {
		for _, b := range texts {
			if slices.ContainsFunc(sides[a], func(pair int) bool { return pair > 0 && slices.Contains(sides[b], -pair) }) {
				return a, b
			}
		}
	}
	return "", ""
}

// takeSigns makes the rarer side of a ledger negative when an exact sum is asked for. Amounts
// that the user chose by their column stand as they are.
func (t *Table) takeSigns(column int, negative string, twoSided bool) {
	label, o := t.column(column).label, t.options
	if !twoSided || !o.Rules.OneColumn || o.Weight != "" || o.Earlier || t.chooser.ruled[t.weight.position] || t.sign.negative != "" {
		t.notice("sign_column", "%s tells debits from credits but is not used, so every amount counts as positive", label).
			Advise("give one side a minus sign if they offset each other")
		return
	}
	t.sign = signColumn{column, negative}
	weight := t.Header(t.weight.position)
	t.notice("signs_taken", "%s tells debits from credits, so an amount marked %q counts as negative, and a total of those needs a negative %s", label, negative, message.Capacity).
		Advise("%s takes the amounts as they stand", message.Set("weight", weight)).Offer("weight", weight)
}
