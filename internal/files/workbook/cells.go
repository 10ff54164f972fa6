package workbook

// This file turns what either format stores in a cell into a cell of a grid.

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/table"
)

// cells is a sheet while it is read.
type cells struct {
	table.Store
	originals []table.Original
	hidden    [][2]int // runs of columns: the first position, and the one after the last
	from1904  bool
}

const noResult = "(a formula with no stored result)"

func (c *cells) grid() table.Grid {
	g := c.Grid(func(column int) bool {
		return slices.ContainsFunc(c.hidden, func(run [2]int) bool { return run[0] <= column && column < run[1] })
	})
	g.From1904 = c.from1904
	g.Original = func(origin int32) table.Original { return c.originals[origin-1] }
	return g
}

func (c *cells) hide(from, to int) {
	if len(c.hidden) < maxColumns {
		c.hidden = append(c.hidden, [2]int{from, to})
	}
}

// keep records how a cell was stored, and returns its Origin.
func (c *cells) keep(kind, value, format string) int32 {
	c.originals = append(c.originals, table.Original{Type: kind, Value: value, Format: format})
	return int32(len(c.originals))
}

func (c *cells) truth(yes bool) table.Cell {
	if yes {
		return table.Cell{Text: "TRUE", Origin: c.keep("b", "1", "")}
	}
	return table.Cell{Text: "FALSE", Origin: c.keep("b", "0", "")}
}

// number gives a number only where the user sees one or a duration, not for a date.
func (c *cells) number(stored string, f format) table.Cell {
	stored = strings.TrimSpace(stored)
	n, err := decimal.Parse(stored)
	if err != nil {
		return table.Cell{Text: stored}
	}
	cell := table.Cell{Text: n.String(), Typed: true}
	const firstDate, lastDate = 366, 3e6 // smaller numbers are times of day and durations
	switch days := n.Float(); {
	case f.look == percentLook:
		if percent, err := n.Shift(2); err == nil {
			cell.Text = percent.String() + "%"
		}
	case f.look == numberLook || math.Abs(days) > lastDate:
	case f.look == elapsedLook || f.look == timeLook && days < firstDate:
		cell.Text, cell.Typed = duration(days, f.seconds), days >= 0
		if f.short {
			cell.Marks = table.MinutesFirst
		}
	default:
		cell = table.Cell{Text: c.date(days)}
	}
	if f.code != "" || cell.Text != stored {
		cell.Origin = c.keep("n", stored, f.code)
		c.originals[cell.Origin-1].Unit, c.originals[cell.Origin-1].Power = f.unit, f.power
	}
	return cell
}

// moment reads a date, a time of day or a duration as ISO 8601 writes it, which is how
// OpenDocument and strict Office Open XML store them.
func (c *cells) moment(iso string, f format) table.Cell {
	seconds, isDuration := isoDuration(iso)
	fallback := "[h]:mm"
	if !isDuration {
		text := strings.TrimSuffix(strings.TrimPrefix(iso, "T"), "Z")
		if t, err := time.Parse(time.TimeOnly, text); err == nil {
			seconds = t.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)).Seconds()
		} else if t, err := time.Parse("2006-01-02T15:04:05", text+"T00:00:00"[min(max(0, len(text)-len(time.DateOnly)), len("T00:00:00")):]); err == nil {
			seconds, fallback = c.serial(t), "yyyy-mm-dd hh:mm:ss"
			if len(text) == len(time.DateOnly) {
				fallback = "yyyy-mm-dd"
			}
		} else {
			return table.Cell{Text: iso}
		}
	}
	if f.look == numberLook || f.look == percentLook {
		f = custom(fallback)
	}
	return c.number(strconv.FormatFloat(seconds/86400, 'f', -1, 64), f)
}

// serial returns the seconds since the workbook's day 0. It is the inverse of date.
func (c *cells) serial(t time.Time) float64 {
	const day = 86400
	seconds := float64(t.Unix()-dayZero.Unix()) + float64(t.Nanosecond())/1e9
	if c.from1904 {
		return seconds - to1904*day
	}
	if day <= seconds && seconds <= leapDay*day {
		return seconds - day
	}
	return seconds
}

var durationPattern = lazy.Regexp(`^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$`)

func isoDuration(text string) (seconds float64, ok bool) {
	parts := durationPattern().FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	for i, size := range []float64{86400, 3600, 60, 1} {
		x, _ := strconv.ParseFloat(parts[i+2], 64) // 0 for a part that is left out
		seconds += x * size
	}
	if parts[1] != "" {
		return -seconds, true
	}
	return seconds, true
}

func duration(days float64, withSeconds bool) string {
	milliseconds := int64(math.Round(days * 86400e3))
	if withSeconds || milliseconds%60e3 != 0 {
		return decimal.Number{Digits: milliseconds, Places: 3}.Clock(3)
	}
	return decimal.Number{Digits: milliseconds / 60e3}.Clock(2)
}

const to1904, leapDay = 1462, 60 // Excel counts a 29 February 1900

// dayZero is the day before day 1, as spreadsheets count from March 1900 on.
var dayZero = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

func (c *cells) date(days float64) string {
	if c.from1904 {
		days += to1904
	} else if 0 < days && days < leapDay {
		days++
	}
	t := time.Unix(dayZero.Unix()+int64(math.Round(days*86400)), 0).UTC()
	return strings.TrimSuffix(t.Format(time.DateTime), " 00:00:00")
}
