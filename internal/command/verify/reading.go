package verify

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// This file checks a result under the reading that it was made with. A later release may
// guess better about a table, and that makes no fault of an earlier result.
//
// A result records its reading. Those of early releases do not, but their notices, whose
// words can no longer change, name the rows that they left out.

// Source is an input that can be read again.
type Source struct {
	Path    string
	Content []byte

	readings map[readingKey]*reading
}

type readingKey struct {
	options             string
	allowRules, earlier bool
}

type reading struct {
	instances []*instance.Instance
	err       error
}

// read keeps the last few readings, since a file may have the results of many instances.
func (f *Source) read(o instance.Options, earlier bool) *reading {
	const mostKept = 4
	key := readingKey{fmt.Sprintf("%q", (&option.Values{Options: o}).List(option.Input)), o.AllowRules, earlier}
	if r := f.readings[key]; r != nil {
		return r
	}
	if f.readings == nil || len(f.readings) == mostKept {
		f.readings = map[readingKey]*reading{}
	}
	r := new(reading)
	r.instances, r.err = instance.Read(&table.Watch{Reader: bytes.NewReader(f.Content), Earlier: earlier}, f.Path, o)
	if errors.Is(r.err, instance.ErrRules) { // whatever the result says, its plan must keep them
		o.AllowRules = true
		return f.read(o, earlier)
	}
	f.readings[key] = r
	return r
}

// instanceOf returns the instance that a result is for.
func (r *reading) instanceOf(h *record.Header) (*instance.Instance, error) {
	if r.err != nil {
		return nil, r.err
	}
	i := h.Part - 1
	if len(r.instances) == 1 {
		i = 0
	} else if i < 0 || i >= len(r.instances) || r.instances[i].Name != h.Instance {
		i = slices.IndexFunc(r.instances, func(in *instance.Instance) bool { return in.Name == h.Instance })
	}
	if i < 0 {
		return nil, errors.New("the input holds no instance of this name")
	}
	return r.instances[i], nil
}

// Outcome is what came of checking a result.
type Outcome struct {
	In    *instance.Instance // as the result read it; nil if it could not be read
	Fault error              // nil if the result is right

	// Difference says how today's reading differs from the result's. It is empty if it does not.
	Difference string
}

// Check checks a result of this very file, which is read with these options.
func (f *Source) Check(stored *record.Record, o instance.Options) Outcome {
	today := f.checkAs(stored, o, false)
	alike := ReadAlike(today.In, stored)
	if alike && (today.Fault == nil || stored.Reading != nil) {
		return today
	}
	var earlier Outcome
	for _, then := range likelyReadings(today.In, stored) {
		earlier = f.checkEarlier(stored, replay(then, o, stored.Reading != nil), 2)
		if earlier.Fault == nil {
			earlier.Difference = difference(today, earlier.In)
			return earlier
		}
	}
	if today.Fault == nil || alike || earlier.In == nil {
		return today
	}
	return earlier
}

// likelyReadings returns the reading that a result shows. The first release stored no notices.
// It left out totals below the last item, and sometimes a last row that is an item today.
func likelyReadings(today *instance.Instance, stored *record.Record) []study.Reading {
	if today == nil || stored.Reading != nil || stored.Notices != nil {
		return []study.Reading{readingOf(stored)}
	}
	rows := table.AccountOf(today).Rows
	if len(rows) == 0 {
		return []study.Reading{{}}
	}
	from := func(row int32) study.Reading { return study.Reading{SkipRows: fmt.Sprint(row, "-", math.MaxInt32)} }
	last := rows[len(rows)-1]
	return []study.Reading{from(last + 1), {}, *study.ReadingOf(today), from(last)}
}

// Consistent reports whether a result's items add up to its totals, whatever its input says.
func Consistent(stored *record.Record) bool {
	var weight, value big.Rat
	for _, item := range stored.Items {
		w, v, count := parse(item.Weight), parse(item.Value), big.NewRat(item.Count, 1)
		if w == nil || v == nil {
			return false
		}
		weight.Add(&weight, w.Mul(w, count))
		value.Add(&value, v.Mul(v, count))
	}
	w, v := parse(stored.Weight), parse(stored.Value)
	return w != nil && v != nil && w.Cmp(&weight) == 0 && v.Cmp(&value) == 0
}

func (f *Source) checkAs(stored *record.Record, o instance.Options, earlier bool) Outcome {
	in, err := f.read(o, earlier).instanceOf(&stored.Header)
	if err != nil {
		return Outcome{Fault: err}
	}
	return Outcome{In: in, Fault: Check(in, stored)}
}

// checkEarlier checks a result under its own reading. Where today's reader asks for a column
// that an early release chose unasked, it tries each answer, for so many columns.
func (f *Source) checkEarlier(stored *record.Record, o instance.Options, questions int) Outcome {
	const mostChoices = 8
	outcome := f.checkAs(stored, o, stored.Reading == nil)
	remedy := message.RemedyOf(outcome.Fault)
	column := map[string]*string{"weight": &o.Weight, "value": &o.Value}[remedy.Option]
	if stored.Reading != nil || column == nil || *column != "" || questions == 0 {
		return outcome
	}
	for _, choice := range remedy.Choices[:min(len(remedy.Choices), mostChoices)] {
		*column = choice.Value
		if answered := f.checkEarlier(stored, o, questions-1); answered.Fault == nil {
			return answered
		}
	}
	return outcome
}

// ReadAlike reports whether an instance was read as a result's was, as far as the result shows it.
func ReadAlike(in *instance.Instance, stored *record.Record) bool {
	if in == nil {
		return false
	}
	now := study.ReadingOf(in)
	switch {
	case now == nil:
		return true
	case stored.Reading != nil:
		return *now == *stored.Reading
	}
	return stored.Notices == nil || now.SkipRows == readingOf(stored).SkipRows
}

// earlyOmission matches the notices of early releases for a row that had an item's numbers.
var earlyOmission = lazy.Regexp(`^left out \w+ (\d+)(?: \(".*"\))?(?: as a totals row| as a subtotal.*| as the sum of rows below it| as a row of years|, below the totals|, which is worked out from other rows)$`)

// readingOf returns what a result shows of its reading.
func readingOf(stored *record.Record) study.Reading {
	if stored.Reading != nil {
		return *stored.Reading
	}
	var rows []string
	for _, notice := range stored.Notices {
		if found := earlyOmission().FindStringSubmatch(notice); found != nil {
			rows = append(rows, found[1])
		}
	}
	set, _ := table.ParseRows(strings.Join(rows, ","))
	return study.Reading{SkipRows: set.String()}
}

// replay returns the options that leave the reader nothing to guess. Those given stay.
func replay(r study.Reading, o instance.Options, recorded bool) instance.Options {
	if !o.KeepRows {
		o.KeepRows, o.SkipRows = true, strings.Trim(o.SkipRows+","+r.SkipRows, ",")
	}
	if !recorded {
		return o
	}
	o.Sheet, o.Name, o.Weight, o.Value = cmp.Or(o.Sheet, r.Sheet), cmp.Or(o.Name, r.Name), cmp.Or(o.Weight, r.Weight), cmp.Or(o.Value, r.Value)
	o.Quantity = cmp.Or(o.Quantity, r.Quantity, "none")
	if r.Separator != "" || r.Sheet != "" { // JSON and Pabulib have no choice of these
		o.Separator, o.HeaderRow = cmp.Or(o.Separator, r.Separator), cmp.Or(o.HeaderRow, strconv.Itoa(r.HeaderRow))
	}
	return o
}

// difference says how today's reading differs from an earlier one.
func difference(today Outcome, then *instance.Instance) string {
	if today.In == nil {
		return "today's reader stops: " + message.Command.Say(today.Fault)
	}
	var parts []string
	for _, c := range [][3]string{
		{"name", today.In.Columns.Name, then.Columns.Name}, {"weight", today.In.Columns.Weight, then.Columns.Weight},
		{"value", today.In.Columns.Value, then.Columns.Value}, {"quantity", today.In.Columns.Quantity, then.Columns.Quantity},
	} {
		if c[1] != c[2] {
			parts = append(parts, fmt.Sprintf("today the %s is %q, not %q", c[0], c[1], c[2]))
		}
	}
	now, before := table.AccountOf(today.In).Rows, table.AccountOf(then).Rows
	if rows := without(now, before); rows != nil {
		parts = append(parts, "today these rows are items too: "+rows.String())
	}
	if rows := without(before, now); rows != nil {
		parts = append(parts, "today these rows are left out: "+rows.String())
	}
	if parts == nil && today.Fault != nil {
		return "under today's reading, " + message.Command.Say(today.Fault)
	}
	return strings.Join(parts, "; ")
}

// without returns the rows that are not among the others. Both ascend.
func without(rows, others []int32) (rest table.RowSet) {
	for _, row := range rows {
		if _, found := slices.BinarySearch(others, row); !found {
			rest = rest.With(int(row), int(row))
		}
	}
	return rest
}
