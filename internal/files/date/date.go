// Package date reads the dates of a column as days. A time of day after a date is passed over.
package date

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/base/lazy"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// Day counts days from 1 January 1970.
type Day int64

const secondsPerDay = 24 * 60 * 60

// String writes the day as 2027-01-31.
func (d Day) String() string { return time.Unix(int64(d)*secondsPerDay, 0).UTC().Format(time.DateOnly) }

// Order says which of day and month comes first in a date such as 03/04/2027.
type Order int

// The orders. With Unknown, only a date that has one reading is read.
const (
	Unknown Order = iota
	DayFirst
	MonthFirst
)

// fields matches three numbers or names, and what may follow them.
var fields = lazy.Regexp(`^(\d{1,4}|\pL{3,9})([-./ ]|\. )(\d{1,2}|\pL{3,9})(?:[-./ ]|[,.] )(\d{1,4})(?:$|[T, ]+\d{1,2}:\d\d)`)

// readings returns the day that a text means in each order, or nil where it means none.
func readings(text string) (dayFirst, monthFirst *Day) {
	f := fields().FindStringSubmatch(strings.TrimSpace(text))
	switch {
	case f == nil:
		return nil, nil
	case len(f[1]) == len("2027") && !isName(f[1]):
		dayFirst = day(f[1], f[3], f[4])
	case isName(f[1]):
		dayFirst = day(f[4], f[1], f[3])
	case isName(f[3]), f[2][0] == '.':
		dayFirst = day(f[4], f[3], f[1])
	default:
		return day(f[4], f[3], f[1]), day(f[4], f[1], f[3])
	}
	return dayFirst, dayFirst
}

func isName(field string) bool { return field[0] < '0' || field[0] > '9' }

var months = strings.Fields("january february march april may june july august september october november december")

func day(year, month, ofMonth string) *Day {
	y, _ := strconv.Atoi(year)
	m, _ := strconv.Atoi(month)
	d, _ := strconv.Atoi(ofMonth)
	if isName(month) {
		m = 1 + slices.IndexFunc(months, func(name string) bool { return strings.HasPrefix(name, strings.ToLower(month)) })
	}
	if len(year) == len("27") {
		y += map[bool]int{true: 2000, false: 1900}[y < 70]
	}
	t := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	if y < 1000 || int(t.Month()) != m || t.Day() != d {
		return nil
	}
	return new(Day(t.Unix() / secondsPerDay))
}

// Is reports whether a text is a date in some order.
func Is(text string) bool {
	dayFirst, monthFirst := readings(text)
	return dayFirst != nil || monthFirst != nil
}

// OrderOf returns the order that some of the texts show, as 31/01/2027 does.
func OrderOf(texts []string) Order {
	for _, text := range texts {
		switch dayFirst, monthFirst := readings(text); {
		case dayFirst != nil && monthFirst == nil:
			return DayFirst
		case dayFirst == nil && monthFirst != nil:
			return MonthFirst
		}
	}
	return Unknown
}

// Read returns the day of a text. It never guesses the order.
func Read(text string, order Order) (Day, error) {
	dayFirst, monthFirst := readings(text)
	switch {
	case order == DayFirst && dayFirst != nil, order == Unknown && dayFirst != nil && (monthFirst == nil || *dayFirst == *monthFirst):
		return *dayFirst, nil
	case order == MonthFirst && monthFirst != nil, order == Unknown && monthFirst != nil && dayFirst == nil:
		return *monthFirst, nil
	case dayFirst != nil && monthFirst != nil:
		return 0, message.New("ambiguous_date", "%s could be %v or %v", source.Quote(text), *dayFirst, *monthFirst).Advise("write the dates in that form")
	case dayFirst != nil || monthFirst != nil:
		return 0, message.New("mixed_dates", "%s has its day and month in another order than the other dates", source.Quote(text))
	}
	return 0, message.New("not_a_date", "%s is not a date such as 2027-01-31", source.Quote(text))
}
