package binning

// This file reads the two columns of a window, as numbers or as dates.

import (
	"math/big"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/date"
	"github.com/paretopack/paretopack/internal/files/source"
)

// moments returns the number, or the day, of each item and each bin.
func (b *builder) moments(items, bins *column) (starts, ends []*big.Rat, err error) {
	if row := slices.Index(items.texts, ""); row >= 0 {
		return nil, nil, items.fault(row, "is neither a number nor a date")
	}
	if row := slices.Index(bins.texts, ""); row >= 0 {
		return nil, nil, b.inBins(bins.fault(row, "is neither a number nor a date"))
	}
	if date.Is(items.texts[0]) {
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

// days reads the dates of both tables in one order of day and month.
func (b *builder) days(items, bins *column) (starts, ends []*big.Rat, err error) {
	order := date.OrderOf(slices.Concat(items.texts, bins.texts))
	starts, err = items.days(order)
	if err != nil {
		return nil, nil, err
	}
	ends, err = bins.days(order)
	return starts, ends, b.inBins(err)
}

func (c *column) days(order date.Order) (days []*big.Rat, err error) {
	for row, text := range c.texts {
		day, err := date.Read(text, order)
		if err != nil {
			return nil, message.New("at_row", "%s, column %s: %w", c.table.RowName(int(c.rows[row])), source.Quote(c.header), err)
		}
		days = append(days, big.NewRat(int64(day), 1))
	}
	return days, nil
}
