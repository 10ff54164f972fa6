package proof

import (
	"context"
	"encoding/binary"
	"math"
	"math/big"
	"strconv"

	base "github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/wide"
	"github.com/paretopack/paretopack/internal/proof/check"
)

// A proof opens with its variables and its number of steps, and each step names its own
// last use. None of that is known before the search ends, so the search writes to a
// ledger in memory, and output.go turns the ledger into text.

// line is a constraint in the ledger. The search treats every constraint as an upper
// limit: one that is written as a lower limit is marked, and cited with the opposite sign.
type line struct {
	id    int32
	lower bool
}

// part is a multiple of a line: num/den times, unless large is set.
type part struct {
	line     line
	num, den int64
	large    *big.Rat
}

func once(l line) part { return part{line: l, num: 1, den: 1} }

func multiple(l line, x wide.Int) part {
	if x.Abs().Len() < 63 {
		return part{line: l, num: x.Int64(), den: 1}
	}
	return part{line: l, large: new(big.Rat).SetInt(exact(x))}
}

func exact(x wide.Int) *big.Int {
	n := big.NewInt(x.Shift(-64).Int64())
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(uint64(x.Low())))
}

// reason says why a line holds.
type reason byte

const (
	given   reason = iota // it is a bound, a row or a definition
	assumed               // asm
	added                 // lin
	rounded               // rnd
	joined                // uns
)

// page holds the records of consecutive lines. A record is the reason, the constraint's
// text, and for each cited line the distance back to it and the multiplier's text.
type page struct {
	data   []byte
	starts []int32
}

const pageBytes = 1 << 18

// definition says that a new variable is a sum of earlier ones plus a constant.
type definition struct {
	terms    []check.Term
	constant *big.Int
}

type ledger struct {
	ctx    context.Context
	limits Limits
	err    error // once set, nothing more is recorded, and the search winds down

	pages       []page
	lines       int32
	held        int64 // bytes in pages
	variables   int
	definitions []definition

	head, record []byte // scratch
}

// absurdity is the text of 0 <= -1.
var absurdity = []byte("L -1 0")

// text returns a constraint's text, which lasts until the next call.
func (l *ledger) text(sense byte, limit int64, terms ...check.Term) []byte {
	l.head = appendTerms(appendNumber(append(l.head[:0], sense), limit), terms)
	return l.head
}

func appendNumber(text []byte, x int64) []byte { return strconv.AppendInt(append(text, ' '), x, 10) }

func appendTerms(text []byte, terms []check.Term) []byte {
	text = appendNumber(text, int64(len(terms)))
	for _, t := range terms {
		text = appendNumber(appendNumber(text, int64(t.Variable)), t.Amount)
	}
	return text
}

// step records a constraint with its reason.
func (l *ledger) step(head []byte, why reason, parts ...part) line {
	if l.err != nil {
		return line{}
	}
	record := l.record[:0]
	record = append(record, byte(why))
	record = append(binary.AppendUvarint(record, uint64(len(head))), head...)
	for _, p := range parts {
		record = binary.AppendUvarint(record, uint64(l.lines-p.line.id))
		if why != joined {
			record = p.appendMultiplier(record)
		}
		record = append(record, 0)
	}
	l.record = record
	if len(l.pages) == 0 || len(l.pages[len(l.pages)-1].data)+len(record) > pageBytes {
		l.turnPage(max(len(record), pageBytes))
	}
	last := &l.pages[len(l.pages)-1]
	last.starts = append(last.starts, int32(len(last.data)))
	last.data = append(last.data, record...)
	l.held += int64(len(record))
	l.lines++
	return line{id: l.lines - 1, lower: head[0] == 'G'}
}

func (p part) appendMultiplier(text []byte) []byte {
	text = append(text, ' ')
	if p.large != nil && p.large.IsInt() && p.large.Num().BitLen() < 64 {
		p = part{line: p.line, num: p.large.Num().Int64(), den: 1}
	}
	if p.large != nil && p.line.lower {
		return append(text, new(big.Rat).Neg(p.large).RatString()...)
	} else if p.large != nil {
		return append(text, p.large.RatString()...)
	}
	if p.line.lower {
		p.num = -p.num
	}
	text = strconv.AppendInt(text, p.num, 10)
	if p.den != 1 {
		text = strconv.AppendInt(append(text, '/'), p.den, 10)
	}
	return text
}

// turnPage starts a page, and ends the search at a limit. A line's text is longer than
// its record by at least lineOverhead bytes, but lines that nothing cites are left out,
// so the ledger may grow a little past the size of the proof.
func (l *ledger) turnPage(size int) {
	const lineOverhead, lineMemory, slack = 20, 14, 16 << 20
	l.pages = append(l.pages, page{data: make([]byte, 0, size)})
	switch lines := int64(l.lines); {
	case l.held+lineOverhead*lines-slack > l.limits.Size, lines > math.MaxInt32-pageBytes:
		l.err = ErrTooLarge
	case l.held+lineMemory*lines > l.limits.Memory:
		l.err = ErrMemory
	default:
		l.stopped()
	}
}

// stopped reports whether the search must end.
func (l *ledger) stopped() bool {
	if l.err == nil {
		base.Breathe()
		l.err = l.ctx.Err()
	}
	return l.err != nil
}

// split assumes in turn that a whole sum is at most limit, and that it is more.
func (l *ledger) split(limit int64, terms ...check.Term) (atMost, more line) {
	atMost = l.step(l.text('L', limit, terms...), assumed)
	return atMost, l.step(l.text('G', limit+1, terms...), assumed)
}

// join records what follows from a under one half of a split, and from b under the other.
func (l *ledger) join(head []byte, a, aAssumes, b, bAssumes line) line {
	return l.step(head, joined, once(a), once(aAssumes), once(b), once(bAssumes))
}
