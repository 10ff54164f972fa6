package table

// This file splits CSV and its kin into cells. encoding/csv will not do: it knows
// no lone carriage return, and once it is lenient about quotes, one stray quote
// swallows the rows after it without a word.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
)

var errSwallowed = message.New("open_quote", "opens a quote that takes in the rows below it")

// Delimited returns the grid of a text. Without a separator, it takes the one in
// Excel's sep= line, or else the one that gives the likeliest table. That may also be
// spaces, or none at all for a single column.
func Delimited(text string, o Options) Grid {
	line, separator := 1, o.Separator
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		first := strings.TrimLeft(text[:end], `" `)
		if len(first) > len("sep=") && strings.EqualFold(first[:len("sep=")], "sep=") {
			separator, text, line = cmp.Or(separator, first[len("sep="):][:1]), cutLineEnd(text[end:]), 2
		}
	}
	if separator != "" && separator != "space" {
		return separated(text, separator, line)
	}
	best, bestMerit := Grid{}, merit{width: -1}
	consider := func(grid Grid) {
		if m := sampleOf(grid, o).merit(o); m.beats(bestMerit) {
			best, bestMerit = grid, m
		}
	}
	lines := split(text, noDelimiter, line)
	lines.Delimiter, lines.undelimited = 0, true
	if separator == "" {
		for _, likely := range []string{"tab", ";", "|", ","} { // commas also occur in numbers, so they lose ties
			consider(separated(text, likely, line))
		}
		if !bestMerit.named && isList(sampleOf(lines, o), o) {
			return lines
		}
		if bestMerit.named || bestMerit.regular || bestMerit.itemRows > 0 && bestMerit.width > 1 {
			return best
		}
		for _, wide := range []string{"│", "，"} {
			if strings.Contains(text[:min(len(text), 4096)], wide) {
				consider(separated(text, wide, line))
			}
		}
	}
	for _, pattern := range []*regexp.Regexp{phrasePattern(), wordPattern()} {
		grid := aligned(lines, pattern, o)
		m := sampleOf(grid, o).merit(o)
		if bestMerit.named && m.itemRows <= bestMerit.itemRows {
			break // single spaces only split the headers further
		}
		if separator != "" || m.named || m.itemRows > 0 && !bestMerit.named && (m.itemRows > bestMerit.itemRows || m.width > 1) {
			consider(grid)
		}
	}
	return best
}

func separated(text, separator string, line int) Grid {
	delimiter := separator[0]
	if separator == "tab" {
		delimiter = '\t'
	} else if len(separator) > 1 {
		text, delimiter = strings.ReplaceAll(text, separator, "\t"), '\t'
	}
	g := split(text, delimiter, line)
	g.separator = separator
	return g
}

// noDelimiter is a byte that UTF-8 never has.
const noDelimiter = 0xff

// isList reports whether lines hold one amount each, such as 1,200.50, so that their
// commas separate nothing. They do if the header has one, or the user names a second column.
func isList(lines sample, o Options) bool {
	if lines.onlyColumn() == none {
		return false
	}
	if position, _ := lines.header(o); position != none {
		header := lines[position].Text(0)
		_, unit, _ := strings.Cut(header, ", ")
		return !strings.ContainsAny(header, ",;|\t") || decimal.IsUnit(strings.TrimSuffix(Fold(unit), "."))
	}
	return !slices.ContainsFunc([]string{o.Name, o.Weight, o.Value, o.Quantity}, func(choice string) bool { return choice != "" && choice != "1" })
}

func split(text string, delimiter byte, line int) Grid {
	return Grid{Delimiter: delimiter, Rows: func(yield func(*Row) bool) {
		s := splitter{rest: text, delimiter: delimiter, line: line}
		s.ends[delimiter], s.ends['\n'], s.ends['\r'] = true, true, true
		for s.rest != "" && yield(s.next()) {
		}
	}}
}

type splitter struct {
	rest      string
	delimiter byte
	ends      [256]bool // the bytes that end a cell
	line      int
	row       Row
}

func (s *splitter) next() *Row {
	row, start := &s.row, s.rest
	row.Number, row.Cells, row.Fault = s.line, row.Cells[:0], nil
	for {
		text, quoted := "", false
		if s.rest != "" && s.rest[0] <= '"' { // a quote, or a space that may lead to one
			text, quoted = s.quoted()
		}
		if !quoted {
			text = s.bare()
		} else if len(text) > source.MaxLine {
			row.Fault = source.ErrTooLong
		}
		row.Cells = append(row.Cells, Cell{Text: text})
		if s.rest == "" || s.rest[0] != s.delimiter {
			break
		}
		s.rest = s.rest[1:]
	}
	if s.line > row.Number && row.Fault == nil && s.looksLikeRows(start[:len(start)-len(s.rest)]) {
		row.Fault = errSwallowed
	}
	s.rest = cutLineEnd(s.rest)
	s.line++
	return row
}

func (s *splitter) bare() string {
	rest, i := s.rest, 0
	for i < len(rest) && !s.ends[rest[i]] {
		i++
	}
	s.rest = rest[i:]
	return rest[:i]
}

// quoted reads a cell that is in quotes from end to end. Any other quote is part
// of the text, as in: "Big" screen, or: 13" laptop.
func (s *splitter) quoted() (text string, ok bool) {
	body := skipSpaces(s.rest)
	if body == "" || body[0] != '"' {
		return "", false
	}
	body = body[1:]
	end, doubled := 0, false
	for {
		i := strings.IndexByte(body[end:], '"')
		if i < 0 {
			return "", false
		}
		end += i
		if !strings.HasPrefix(body[end+1:], `"`) {
			break
		}
		end, doubled = end+2, true
	}
	rest := skipSpaces(body[end+1:])
	if rest != "" && !s.ends[rest[0]] {
		return "", false
	}
	text, s.rest = body[:end], rest
	s.line += lineEnds(text)
	if doubled {
		text = strings.ReplaceAll(text, `""`, `"`)
	}
	return text, true
}

// looksLikeRows reports whether each line of a row of several lines would be a
// full row with a number in it, were it not for the quotes.
func (s *splitter) looksLikeRows(lines string) bool {
	for line := range strings.FieldsFuncSeq(lines, func(r rune) bool { return r == '\n' || r == '\r' }) {
		texts := strings.Split(line, string(s.delimiter))
		if len(texts) != len(s.row.Cells) || !slices.ContainsFunc(texts, func(t string) bool { return Cell{Text: t}.isNumber() }) {
			return false
		}
	}
	return true
}

func skipSpaces(s string) string {
	for s != "" && s[0] == ' ' {
		s = s[1:]
	}
	return s
}

func cutLineEnd(s string) string { return strings.TrimPrefix(strings.TrimPrefix(s, "\r"), "\n") }

func lineEnds(s string) (count int) {
	for i := range len(s) {
		if s[i] == '\n' || s[i] == '\r' && !strings.HasPrefix(s[i+1:], "\n") {
			count++
		}
	}
	return count
}
