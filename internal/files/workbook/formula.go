package workbook

// This file recognises the formulas that total a column, such as =SUM(B2:B9) or
// =B4+B8 in column B. It computes nothing.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/table"
)

var (
	// plainFormula drops what makes no difference, and what OpenDocument adds: of:=SUM([.B2:.B9]).
	plainFormula = strings.NewReplacer("OF:=", "", "$", "", "[.", " ", ":.", ":", "_XLFN.", "")

	// formulaWord matches a text in quotes, or else a reference or a name with any sheet
	// before it and any bracket after it.
	formulaWord      = lazy.Regexp(`"[^"]*"|(?:'[^']*')?[\pL\d_.!:]+\(?`)
	referencePattern = lazy.Regexp(`^([A-Z]{1,3})(\d*)(?::([A-Z]{1,3})(\d*))?$`)

	// Functions that only add up or round, and those that read other columns to choose or weigh the rows.
	adding   = strings.Fields("SUM( ROUND( ROUNDUP( ROUNDDOWN( IFERROR( IF(")
	choosing = strings.Fields("SUBTOTAL( AGGREGATE( SUMPRODUCT( SUMIF( SUMIFS(")
)

// formulaMarks returns the marks of a formula in a column, counted from 0. Only one that
// reads other cells of that same column can be a total: =SUM(B2:D2) is an item's cost.
func formulaMarks(formula string, column int) table.Marks {
	formula = plainFormula.Replace(strings.ToUpper(formula))
	var cells, ranges, foreign int
	var sums, chooses, other bool
	for _, word := range formulaWord().FindAllString(formula, -1) {
		parts := referencePattern().FindStringSubmatch(word)
		switch own := parts != nil && parts[1] == columnName(column); {
		case word[0] == '"' || '0' <= word[0] && word[0] <= '9' && !strings.ContainsAny(word, "!:"):
		case strings.HasSuffix(word, "("):
			sums, chooses = sums || word == "SUM(", chooses || slices.Contains(choosing, word)
			other = other || !slices.Contains(adding, word) && !slices.Contains(choosing, word)
		case own && parts[3] == parts[1]:
			ranges++
		case own && parts[3] == "" && parts[2] != "":
			cells++
		default:
			foreign++
		}
	}
	scaled := strings.ContainsAny(formula, "*/")
	switch {
	case strings.HasPrefix(strings.TrimLeft(formula, "=+"), "SUBTOTAL(10") && strings.Contains(formula, "["): // the totals row of a named table
		return table.Formula | table.ColumnSum
	case chooses && ranges > 0 && !other, sums && foreign == 0 && cells+ranges > 0 && !other && !scaled:
		return table.Formula | table.ColumnSum
	case ranges > 0 && (foreign == 0 || strings.Contains(formula, "AVERAGEIF")), foreign == 0 && cells > 1:
		return table.Formula | table.ColumnStatistic
	}
	return table.Formula
}

// columnName returns A for 0, and AA for 26.
func columnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return columnName(column/26-1) + columnName(column%26)
}

// columnOf returns the position of the column in a reference such as B7, or -1.
func columnOf(reference string) int {
	n := 0
	for i := 0; i < len(reference) && n <= maxColumns; i++ {
		letter := reference[i] | 0x20
		if letter < 'a' || letter > 'z' {
			break
		}
		n = n*26 + int(letter-'a') + 1
	}
	return n - 1
}

// CellName returns a reference such as B7, for a column from 0 and a row from 1.
func CellName(column, row int) string { return columnName(column) + strconv.Itoa(row) }

// rowOf returns the number of the row in a reference such as B7, or 0.
func rowOf(reference string) int {
	n, _ := strconv.Atoi(strings.TrimLeftFunc(reference, unicode.IsLetter))
	return n
}
