package instance_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// wideTable returns a table with a rule for each of its many columns, most of whose cells are 0.
func wideTable(items, columns int) (string, options) {
	r := rand.New(rand.NewPCG(1, 1))
	var b strings.Builder
	o := options{Value: "cost", Minimize: true}
	b.WriteString("name,cost")
	for k := range columns {
		fmt.Fprint(&b, ",r", k)
		o.Rules = append(o.Rules, fmt.Sprint("r", k, " >= 1"))
	}
	for i := range items {
		fmt.Fprint(&b, "\nx", i, ",", 1+r.IntN(100))
		for range columns {
			b.WriteString(map[bool]string{false: ",0", true: ",1"}[r.IntN(20) == 0])
		}
	}
	return b.String(), o
}

func BenchmarkWideTable(b *testing.B) {
	text, o := wideTable(3000, 1500)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		mustRead(b, text, o)
	}
}
