package binning

// This file reads the two columns of a window, as numbers or as dates.

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

var datePattern = regexp.MustCompile(`^(\d{1,4})([-/.])(\d{1,2})[-/.](\d{1,4})\.?([ T]\d.*)?$`)

// moments returns the number, or the day, of each item and each bin.
func (b *builder) moments(items, bins *column) (starts, ends []*big.Rat, err error) {
	if row := slices.Index(items.texts, ""); row >= 0 {
		return nil, nil, items.fault(row, "is neither a number nor a date")
	}
	if row := slices.Index(bins.texts, ""); row >= 0 {
		return nil, nil, b.inBins(bins.fault(row, "is neither a number nor a date"))
	}
	if _, err := readDays(items.texts[:1], true); err == nil || datePattern.MatchString(items.texts[0]) {
		return b.days(items, bins)
	}
	if _, err := items.readNumbers(); err != nil {
		return nil, nil, err
	}
	if err := b.readBinNumbers(bins); err != nil {
		return nil, nil, err
	}
	for _, x := range items.values {
		starts = append(starts, x.Rat())
	}
	for _, x := range bins.values {
		ends = append(ends, x.Rat())
	}
	return starts, ends, nil
}

// days reads the dates of both tables in one order of day and month, and refuses to guess it.
func (b *builder) days(items, bins *column) (starts, ends []*big.Rat, err error) {
	texts := slices.Concat(items.texts, bins.texts)
	days, dayFirstErr := readDays(texts, true)
	others, monthFirstErr := readDays(texts, false)
	switch {
	case dayFirstErr != nil && monthFirstErr != nil:
		return nil, nil, message.New("bad_date", "column %s: %w", source.Quote(items.header), dayFirstErr)
	case dayFirstErr != nil:
		days = others
	case monthFirstErr == nil && !slices.Equal(days, others):
		return nil, nil, message.New("ambiguous_date", "the dates in column %s could have the day or the month first", source.Quote(items.header)).
			Advise("write them as 2026-03-31")
	}
	var all []*big.Rat
	for _, day := range days {
		all = append(all, big.NewRat(day, 1))
	}
	return all[:len(items.texts)], all[len(items.texts):], nil
}

func readDays(texts []string, dayFirst bool) (days []int64, err error) {
	for _, text := range texts {
		date, ok := readDate(text, dayFirst)
		if !ok {
			return nil, message.New("bad_date", "%s is not a date such as 2026-03-31", source.Quote(text))
		}
		days = append(days, date.Unix()/(24*60*60))
	}
	return days, nil
}

func readDate(text string, dayFirst bool) (time.Time, bool) {
	for _, layout := range []string{"2 Jan 2006", "2 January 2006", "2-Jan-2006", "2-Jan-06", "Jan 2, 2006", "January 2, 2006"} {
		if date, err := time.Parse(layout, text); err == nil {
			return date, true
		}
	}
	parts := datePattern.FindStringSubmatch(text)
	if parts == nil {
		return time.Time{}, false
	}
	year, _ := strconv.Atoi(parts[4])
	month, _ := strconv.Atoi(parts[3])
	day, _ := strconv.Atoi(parts[1])
	switch {
	case len(parts[1]) == 4:
		year, day = day, year
	case !dayFirst && parts[2] != ".": // with dots, the day is always first
		day, month = month, day
	}
	if year < 100 {
		year += 2000
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return date, date.Day() == day && int(date.Month()) == month
}
