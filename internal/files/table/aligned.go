package table

// This file splits text whose columns are set apart by spaces, as in a printout or
// in text copied from a PDF.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
)

var (
	errUnaligned = message.New("unaligned", "does not line up with the columns; separate the cells with tabs or commas")

	// A phrase is words with single spaces between them. A word takes a unit in brackets with it.
	phrasePattern = lazy.Regexp(`[^\t\pZ]+(?:\pZ[^\t\pZ]+)*`)
	wordPattern   = lazy.Regexp(`(?:\d[\x{a0}\x{202f}]\d|[^\t\pZ])+(?: \([^)\d][^)]*\))?`)
)

// piece is some text in a line, and the places that it takes up on a screen.
type piece struct {
	text       string
	start, end int
}

func pieces(line string, pattern *regexp.Regexp) (all []piece) {
	place, done := 0, 0
	for _, at := range pattern.FindAllStringIndex(line, -1) {
		start := place + utf8.RuneCountInString(line[done:at[0]])
		place, done = start+runewidth.StringWidth(line[at[0]:at[1]]), at[1]
		all = append(all, piece{line[at[0]:at[1]], start, place})
	}
	return all
}

// aligner splits lines into as many cells as the header has.
type aligner struct {
	pattern *regexp.Regexp
	width   int
	spans   []piece // where each column lies, if the columns line up
	name    int     // the column that takes any further words
}

// aligned returns the grid whose cells match the pattern. Lines is a grid with each line as one cell.
func aligned(lines Grid, pattern *regexp.Regexp, o Options) Grid {
	a := aligner{pattern: pattern}
	grid := Grid{undelimited: true, separator: "space", Rows: func(yield func(*Row) bool) {
		var out Row
		for line := range lines.Rows {
			out.Number = line.Number
			out.Cells, out.Fault = a.split(line.Cells[0].Text, out.Cells[:0])
			if !yield(&out) {
				return
			}
		}
	}}
	first := sampleOf(grid, o)
	header, _ := first.header(o)
	var full [][]piece
	if header != none {
		a.width = len(first[header].Cells)
	} else {
		_, a.width = first.width()
	}
	for _, line := range sampleOf(lines, o) {
		if all := pieces(line.Cells[0].Text, pattern); len(all) == a.width && (header == none || line.Number >= first[header].Number) {
			full = append(full, all)
		}
	}
	a.spans = spansOf(full)
	if len(full) > 0 {
		a.name = max(0, slices.IndexFunc(full[len(full)-1], func(p piece) bool { return !Cell{Text: p.text}.isNumber() }))
	}
	return grid
}

// spansOf returns the places that each column takes up, or nil if two overlap.
func spansOf(rows [][]piece) []piece {
	if len(rows) == 0 {
		return nil
	}
	spans := slices.Clone(rows[0])
	for _, row := range rows {
		for i, p := range row {
			spans[i].start, spans[i].end = min(spans[i].start, p.start), max(spans[i].end, p.end)
		}
	}
	for i := 1; i < len(spans); i++ {
		if spans[i].start <= spans[i-1].end {
			return nil
		}
	}
	return spans
}

func (a *aligner) split(line string, cells []Cell) ([]Cell, error) {
	for _, text := range a.pattern.FindAllString(line, -1) {
		cells = append(cells, Cell{Text: text})
	}
	if a.width == 0 || len(cells) == a.width || len(cells) == 0 || (&Row{Cells: cells}).Blank() {
		return cells, nil
	}
	if !hasDigit(line) { // a title or a heading
		return append(cells[:0], Cell{Text: line}), nil
	}
	words := pieces(line, wordPattern())
	if placed := a.place(words); placed != nil && a.pattern == phrasePattern() {
		return placed, nil
	}
	extra := len(words) - a.width
	if extra < 0 {
		return cells, errUnaligned
	}
	cells = cells[:0]
	for i, word := range words {
		if a.name < i && i <= a.name+extra {
			cells[a.name].Text += " " + word.text
		} else {
			cells = append(cells, Cell{Text: word.text})
		}
	}
	// In "Roof 1 200 90", the 1 may belong to the name or to the cost.
	if last := a.name + extra; extra > 0 && last+1 < len(words) && splitThousands(words[last].text, words[last+1].text) && !a.numbersNames(words[:last]) {
		return cells, errUnaligned
	}
	return cells, nil
}

// numbersNames reports whether a number after these words is likely to be part of the name, as in "Project 1".
func (a *aligner) numbersNames(words []piece) bool {
	return senseOf(words[len(words)-1].text).meaning&thingWord != 0
}

// place puts each word into the one column that it lies in. A word between two
// columns goes with the word before it.
func (a *aligner) place(words []piece) []Cell {
	cells, column := make([]Cell, len(a.spans)), none
	for _, word := range words {
		touches := func(span piece) bool { return word.start < span.end && span.start < word.end }
		if i := slices.IndexFunc(a.spans, touches); i != none {
			column = i
			if slices.ContainsFunc(a.spans[i+1:], touches) {
				return nil
			}
		} else if column == none || !strings.ContainsFunc(word.text, unicode.IsLetter) {
			return nil
		}
		cells[column].Text = strings.TrimPrefix(cells[column].Text+" "+word.text, " ")
	}
	return cells
}
