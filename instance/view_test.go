package instance_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/table"
)

func TestViewTellsWhatBecameOfEachRow(t *testing.T) {
	w := &table.Watch{Reader: strings.NewReader("Plan\n" + header + rows("North,, / a,1,2 / b,x,4 / c,5,6 / Total,6,8"))}
	_, err := instance.Read(w, "file", options{Capacity: "9"})
	if message.RemedyOf(err).Option != "skip-invalid" {
		t.Errorf("got %v, want a question about --skip-invalid", err)
	}
	var got []string
	for _, row := range w.View(10).Rows {
		got = append(got, fmt.Sprint(row.Number, " ", row.Index, " ", row.Reason))
	}
	want := []string{"1 0 above the header", "3 0 a heading", "4 1 ", `5 0 column "cost": "x" is not a number`, "6 3 ", "7 0 a totals row"}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestCachedWorkbook(t *testing.T) {
	data := book(t, sheetHeader+sheetRow(number("1"), number("2")+`<c r="ZZ2"><v>7</v></c>`))
	var cache table.Cache
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			w := &table.Watch{Reader: strings.NewReader(data), Cache: &cache}
			all, err := instance.Read(w, "file", options{Capacity: "1000", Value: "702"})
			if err != nil || summary(all[0]) != "a=1/7" || !slices.Contains(w.View(1).Numbers, 702) {
				t.Errorf("got %v, with the columns %v", err, w.View(1).Numbers)
			}
		})
	}
	group.Wait()
}
