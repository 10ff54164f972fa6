package study

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/layers"
)

func TestVerdicts(t *testing.T) {
	rows := []struct {
		weight, value, quantity int64
		want                    string
	}{
		{4, 1, 1, "always: it is a must-have"},
		{1, 99, 1, "never: it is excluded"},
		{1, 99, 0, "never: its quantity is 0"},
		{1, 0, 1, "never: it adds no value"},
		{0, 5, 1, "always: it takes no room"},
		{1, 50, 2, "always: it fits, and no other item is cheaper or better"},
		{2, 40, 1, "always: it fits even beside the 1 item that it does not beat"},
		{3, 9, 1, ""},
		{3, 9, 1, ""},
		{7, 8, 1, "never: the 4 items that are no dearer and no worse leave no room for it (f, g, h, i)"},
		{8, 7, 1, "never: the 5 items that are no dearer and no worse leave no room for it (f, g, h, i and 1 more)"},
		{9, 6, 1, "never: the must-haves leave no room for it"},
		{13, 5, 1, "never: it is over the capacity on its own"},
	}
	p := paretopack.Problem{Capacity: 12, Include: []int{0}, Exclude: []int{1}}
	for _, row := range rows {
		p.Items, p.Quantities = append(p.Items, paretopack.Item{Weight: row.weight, Value: row.value}), append(p.Quantities, row.quantity)
	}
	e, err := paretopack.Explain(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	w := newRankReasons(p, rank(p), func(i int) string { return string(rune('a' + i)) })
	for i, row := range rows {
		if got := w.of(i, model.Verdict(e.Items[i].ByRank)).Say(message.Command); got != row.want {
			t.Errorf("item %d: %q, want %q", i, got, row.want)
		}
	}
	if got := w.inFull(10, model.Never, 9).Say(message.Command); !strings.HasSuffix(got, "(f, g, h, i, j)") {
		t.Errorf("in full: %q", got)
	}
}

func TestVerdictsCountAndNameTheRightItems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := paretopack.Problem{Capacity: 9}
		for _, x := range rapid.SliceOfN(rapid.Int64Range(0, 35), 1, 30).Draw(t, "items") {
			p.Items = append(p.Items, paretopack.Item{Weight: 1 + x/6, Value: 1 + x%6})
		}
		beats := func(a, b paretopack.Item) bool { return a != b && a.Weight <= b.Weight && a.Value >= b.Value }
		w := newRankReasons(p, rank(p), strconv.Itoa)
		for i, it := range p.Items {
			dominators := len(slices.DeleteFunc(slices.Clone(p.Items), func(other paretopack.Item) bool { return !beats(other, it) }))
			unbeaten := len(slices.DeleteFunc(slices.Clone(p.Items), func(other paretopack.Item) bool { return beats(it, other) })) - 1
			never := w.of(i, model.Never).Say(message.Command)
			if !strings.Contains(never, fmt.Sprintf("the %d item", dominators)) || never != w.inFull(i, model.Never, 4).Say(message.Command) {
				t.Fatalf("item %d has %d dominators: %q", i, dominators, never)
			}
			if got := w.of(i, model.Always).Say(message.Command); got != "always: "+always(unbeaten).Error() {
				t.Fatalf("item %d leaves %d unbeaten: %q", i, unbeaten, got)
			}
		}
	})
}

func rank(p paretopack.Problem) *layers.Ranking {
	ranking, _ := layers.Rank(context.Background(), p) // the tests' problems are valid
	return ranking
}
