package proof

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"github.com/paretopack/paretopack/internal/proof/check"
)

// document is a finished ledger. It holds the given lines, and then only those steps on
// which the last one rests, so whatever the search derived in vain costs no bytes.
type document struct {
	*ledger
	program check.Program
	claim   check.Claim
	plan    []int64 // the units of the program's variables

	lastUse       []int32 // for each line, the last that cites it, or 0
	index         []int32 // for each line, its number in the text
	givens, steps int32
}

// record is a line as a page stores it.
type record struct {
	id        int32
	why       reason
	head      []byte
	citations []byte
}

func (p *page) record(i int, id int32) record {
	data := p.data[p.starts[i]:]
	if i+1 < len(p.starts) {
		data = p.data[p.starts[i]:p.starts[i+1]]
	}
	size, n := binary.Uvarint(data[1:])
	rest := data[1+n:]
	return record{id, reason(data[0]), rest[:size], rest[size:]}
}

// cited yields each cited line, with the text of its multiplier.
func (r record) cited(yield func(int32, []byte) bool) {
	for rest := r.citations; len(rest) > 0; {
		back, n := binary.Uvarint(rest)
		end := n + slices.Index(rest[n:], 0)
		if !yield(r.id-int32(back), rest[n:end]) {
			return
		}
		rest = rest[end+1:]
	}
}

// kept yields the given lines or the needed steps, in order.
func (d *document) kept(givens bool) iter.Seq[record] {
	return func(yield func(record) bool) {
		id, left := int32(0), d.givens
		for _, p := range d.pages {
			for i := range p.starts {
				isGiven := reason(p.data[p.starts[i]]) == given
				if isGiven {
					left--
				}
				if isGiven == givens && (isGiven || d.lastUse[id] > 0) && !yield(p.record(i, id)) {
					return
				}
				id++
			}
			if d.stopped() || givens && left == 0 {
				return
			}
		}
	}
}

// trim finds the steps that the last line needs, and numbers them.
func (d *document) trim() {
	d.lastUse, d.index = make([]int32, d.lines), make([]int32, d.lines)
	id := d.lines - 1
	d.lastUse[id] = id
	for _, p := range slices.Backward(d.pages) {
		for i := len(p.starts) - 1; i >= 0; i, id = i-1, id-1 {
			r := p.record(i, id)
			if r.why == given {
				d.givens++
			} else if d.lastUse[id] > 0 {
				d.steps++
				for cited := range r.cited {
					d.lastUse[cited] = max(d.lastUse[cited], id)
				}
			}
		}
	}
	next := int32(0)
	for _, givens := range []bool{true, false} {
		for r := range d.kept(givens) {
			d.index[r.id] = next
			next++
		}
	}
}

// counter counts the bytes that would be written.
type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

// deliver writes the proof to w, unless it is too large.
func (d *document) deliver(w io.Writer) error {
	d.trim()
	// A citation takes at least two bytes of a record, and grows by at most ten.
	if most := 6*d.held + 64*int64(d.lines) + 256*int64(d.variables+4); most > d.limits.Size {
		var size counter
		if err := d.write(&size); err != nil {
			return err
		}
		if int64(size) > d.limits.Size {
			return ErrTooLarge
		}
	}
	return d.write(w)
}

func (d *document) write(to io.Writer) error {
	w := bufio.NewWriterSize(to, 1<<16)
	d.writeVariables(w)
	goal := "max"
	if d.program.Minimize {
		goal = "min"
	}
	printf(w, "OBJ %s\n%s\nCON %d %d\n", goal, appendTerms(nil, d.program.Objective)[1:], d.givens, len(d.program.Bounds))
	for r := range d.kept(true) {
		_, _ = w.Write(append(d.appendConstraint(w.AvailableBuffer(), r), '\n')) // Flush reports a failure
	}
	if d.claim.Infeasible {
		printf(w, "RTP infeas\nSOL 0\n")
	} else {
		printf(w, "RTP range %d %d\nSOL 1\n%s\n", d.claim.Value, d.claim.Value, d.solution())
	}
	printf(w, "DER %d\n", d.steps)
	var text []byte
	for r := range d.kept(false) {
		text = d.appendStep(text[:0], r)
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	if d.err != nil {
		return d.err
	}
	return w.Flush()
}

// printf leaves a failure for Flush to report.
func printf(w *bufio.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// writeVariables names the problem's variables x1, x2 and so on, and all others y1, y2.
func (d *document) writeVariables(w *bufio.Writer) {
	own := d.program.Variables - len(d.program.Switches)
	printf(w, "VER 1.1\nVAR %d\n", d.variables)
	for v := range d.variables {
		if v < own {
			printf(w, "x%d\n", v+1)
		} else {
			printf(w, "y%d\n", v+1-own)
		}
	}
	printf(w, "INT %d\n", d.variables)
	for v := range d.variables {
		printf(w, "%d\n", v)
	}
}

// solution returns the text of the plan, extended to the defined variables.
func (d *document) solution() []byte {
	values := make([]*big.Int, 0, d.variables)
	for _, units := range d.plan {
		values = append(values, big.NewInt(units))
	}
	for _, def := range d.definitions {
		value, amount := new(big.Int).Set(def.constant), new(big.Int)
		for _, t := range def.terms {
			value.Add(value, amount.Mul(amount.SetInt64(t.Amount), values[t.Variable]))
		}
		values = append(values, value)
	}
	var terms []byte
	count := 0
	for v, value := range values {
		if value.Sign() != 0 {
			terms = value.Append(append(appendNumber(terms, int64(v)), ' '), 10)
			count++
		}
	}
	return fmt.Appendf(nil, "plan %d%s", count, terms)
}

// appendConstraint names a constraint by its number, in base 36 to save bytes.
func (d *document) appendConstraint(text []byte, r record) []byte {
	return append(append(strconv.AppendInt(text, int64(d.index[r.id]), 36), ' '), r.head...)
}

func (d *document) appendStep(text []byte, r record) []byte {
	text = d.appendConstraint(text, r)
	text = append(text, [...]string{assumed: " { asm", added: " { lin", rounded: " { rnd", joined: " { uns"}[r.why]...)
	if r.why == added || r.why == rounded {
		count := int64(0)
		for range r.cited {
			count++
		}
		text = appendNumber(text, count)
	}
	for cited, multiplier := range r.cited {
		text = append(appendNumber(text, int64(d.index[cited])), multiplier...)
	}
	lastUse := int64(d.index[d.lastUse[r.id]])
	if r.id == d.lines-1 {
		lastUse = -1
	}
	return append(appendNumber(append(text, " }"...), lastUse), '\n')
}
