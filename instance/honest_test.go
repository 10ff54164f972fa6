package instance_test

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/files/table"
)

// This file measures the guesses about totals on seeded tables: how often an honest table,
// which has no totals, loses a row or gets a notice, and how often real subtotals are found.

var (
	honestTables = flag.Int("honest-tables", 2400, "how many tables without totals to read")
	honestSeed   = flag.Uint64("honest-seed", 1, "the seed of those tables")
	honestFolder = flag.String("honest-folder", "", "a folder to write those tables to")
)

type row struct {
	name          string
	weight, value float64
}

type draw func(r *rand.Rand) (weight, value float64)

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func upTo(r *rand.Rand, n int) float64 { return float64(1 + r.IntN(n)) }

// numbers draws weights and values in the ways that make chance sums likely.
var numbers = map[string]draw{
	"tiny":         func(r *rand.Rand) (float64, float64) { return upTo(r, 5), upTo(r, 5) },
	"small":        func(r *rand.Rand) (float64, float64) { return upTo(r, 15), upTo(r, 10) },
	"points":       func(r *rand.Rand) (float64, float64) { return pick(r, 1., 2, 3, 5, 8, 13, 21), upTo(r, 10) },
	"points twice": func(r *rand.Rand) (float64, float64) { return pick(r, 1., 2, 3, 5, 8, 13), pick(r, 1., 2, 3, 5, 8, 13) },
	"doubled":      func(r *rand.Rand) (float64, float64) { w := pick(r, 1., 2, 3, 5, 8, 13, 21); return w, 2 * w },
	"round":        func(r *rand.Rand) (float64, float64) { return 100 * upTo(r, 20), 5 * upTo(r, 20) },
	"thousands":    func(r *rand.Rand) (float64, float64) { return 5000 * upTo(r, 12), 5000 * upTo(r, 12) },
	"price list": func(r *rand.Rand) (float64, float64) {
		return pick(r, 10., 20, 25, 50, 75, 100, 150, 200, 250, 500), upTo(r, 5)
	},
	"skewed": func(r *rand.Rand) (float64, float64) {
		w := math.Exp(r.NormFloat64())
		return 500 * math.Ceil(6*w), 10 * math.Ceil(4*w*math.Exp(r.NormFloat64()/2))
	},
	"follow": func(r *rand.Rand) (float64, float64) { w := upTo(r, 30); return w, 2*w + upTo(r, 3) - 1 },
	"equal":  func(r *rand.Rand) (float64, float64) { w := upTo(r, 100); return w, w },
	"wide":   func(r *rand.Rand) (float64, float64) { return upTo(r, 100000), upTo(r, 1000) },
}

var (
	things = strings.Fields(`Roof Boiler Fence Van Alarm Forklift Laptops Signage Audit Lift Racks Portal Backup Yard Doors Paint
		Gym Canteen Printer Website Survey Garden Pump Crane Kiosk Shelving Lighting Drains Cameras Training Archive Lockers`)
	trickyNames = []string{
		"Total knee replacement", "Total refit", "Total Recall", "Colgate Total", "Sum insured review", "All-in-one printer", "Overall branding", "Total care",
		"Max", "Max Weber", "Phone Pro Max", "Maximum", "Minimum", "Media", "Social media", "Media room", "Average Joe", "Range", "Mode", "Count",
	}
)

// plainRows returns n unrelated rows, under names of one of several styles.
func plainRows(r *rand.Rand, numbers draw, n int) []row {
	rows, order, style := make([]row, n), r.Perm(len(things)), r.IntN(4)
	for i := range rows {
		thing := things[order[i%len(order)]]
		rows[i].name = []string{thing, thing, fmt.Sprint("Project ", i+1), thing + pick(r, "", " repair", " upgrade", " study", " hire")}[style]
		rows[i].weight, rows[i].value = numbers(r)
	}
	return rows
}

// shapes makes each kind of honest table, of about n rows.
var shapes = map[string]func(r *rand.Rand, numbers draw, n int) []row{
	"plain": plainRows,
	"sorted": func(r *rand.Rand, numbers draw, n int) []row {
		rows, sign := plainRows(r, numbers, n), pick(r, 1., -1)
		slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(sign*a.weight, sign*b.weight) })
		return rows
	},
	"start years": func(r *rand.Rand, numbers draw, n int) (rows []row) {
		years := 2 + r.IntN(2)
		for _, project := range plainRows(r, numbers, 1+n/years) {
			for year := range years {
				rows = append(rows, row{fmt.Sprint(project.name, " ", 2026+year), project.weight, project.value})
			}
		}
		return rows
	},
	"series": func(r *rand.Rand, numbers draw, n int) []row {
		rows, next := plainRows(r, numbers, min(n, 14)), pick(r,
			func(a, b float64) float64 { return a + b }, func(_, b float64) float64 { return 2 * b }, func(a, b float64) float64 { return 2*b - a })
		a, b, rate := 1.0, pick(r, 1., 2), pick(r, 0., 1, 2, 10)
		for i := range rows {
			rows[i].weight, rows[i].value = a, cmp.Or(rate*a, rows[i].value)
			a, b = b, next(a, b)
		}
		if r.IntN(2) == 0 {
			slices.Reverse(rows)
		}
		return rows
	},
	"tricky names": func(r *rand.Rand, numbers draw, n int) []row {
		rows := plainRows(r, numbers, n)
		for _, k := range r.Perm(len(trickyNames))[:1+r.IntN(3)] {
			rows[r.IntN(n)].name = trickyNames[k]
		}
		return rows
	},
	"ledger": func(r *rand.Rand, _ draw, n int) (rows []row) {
		rent := upTo(r, 300000) / 100
		for i := range n {
			amount := pick(r, rent, upTo(r, 200000)/100, upTo(r, 200000)/100, 50*upTo(r, 10))
			if i > 0 && r.IntN(4) == 0 {
				amount = -rows[max(0, i-1-r.IntN(2))].weight // a reversal
			}
			rows = append(rows, row{fmt.Sprint(pick(r, "INV-", "CN-", "RENT-"), 1000+r.IntN(9000)), amount, amount})
		}
		return rows
	},
}

// csvOf writes a table, with one column of amounts if it is a ledger.
func csvOf(rows []row, ledger bool) (string, options) {
	var b strings.Builder
	for _, row := range rows {
		fmt.Fprint(&b, row.name, ",", strconv.FormatFloat(row.weight, 'f', -1, 64))
		if !ledger {
			fmt.Fprint(&b, ",", strconv.FormatFloat(row.value, 'f', -1, 64))
		}
		b.WriteByte('\n')
	}
	if ledger {
		return "Document,Amount\n" + b.String(), options{Capacity: "100", Exact: true}
	}
	return header + b.String(), options{Capacity: "50%"}
}

func TestHonestTablesAreReadWhole(t *testing.T) {
	r := rand.New(rand.NewPCG(*honestSeed, 2))
	shapeNames, kinds := slices.Sorted(maps.Keys(shapes)), slices.Sorted(maps.Keys(numbers))
	lost, noticed := 0, map[string]int{}
	for i := range *honestTables {
		shape, kind := shapeNames[i%len(shapeNames)], pick(r, kinds...)
		rows := shapes[shape](r, numbers[kind], 3+r.IntN(pick(r, 8, 28)))
		text, o := csvOf(rows, shape == "ledger")
		if *honestFolder != "" {
			must(t, os.WriteFile(filepath.Join(*honestFolder, fmt.Sprintf("%s-%d.csv", shape, i)), []byte(text), 0o600))
		}
		if i%7 > 0 {
			o.Separator = "," // finding it would take most of the time
		}
		in := mustRead(t, text, o)
		if len(in.Problem.Items) != len(rows) {
			lost++
			t.Errorf("a table (%s, %s) loses a row: %q\n%s", shape, kind, in.Notices, text)
		}
		if table.AccountOf(in).Doubtful != nil {
			noticed[shape]++
		}
	}
	t.Logf("of %d tables, %d lose a row; notices about totals: %v", *honestTables, lost, noticed)
	for shape, count := range noticed {
		if 100*count*len(shapes) >= *honestTables+1000*len(shapes) { // with room for chance in a small sample
			t.Errorf("%d tables of the shape %q get a notice, which is over 1%%", count, shape)
		}
	}
}

// section returns n rows, and their sum under a name like theirs.
func section(r *rand.Rand, numbers draw, n int, sumAbove bool) []row {
	rows := plainRows(r, numbers, n)
	sum := row{name: pick(r, things...)}
	for _, row := range rows {
		sum.weight += row.weight
		sum.value += row.value
	}
	if sumAbove {
		return slices.Insert(rows, 0, sum)
	}
	return append(rows, sum)
}

// Subtotals without a label are left out, or at the least nearly always get a notice.
func TestUnlabelledSubtotalsAreFound(t *testing.T) {
	const tables = 100
	for kind, numbers := range numbers {
		r, missed, silent := rand.New(rand.NewPCG(3, 4)), 0, 0
		for i := range tables {
			var rows []row
			sections := 2 + r.IntN(4)
			for range sections {
				rows = append(rows, section(r, numbers, 2+r.IntN(5), i%2 == 0)...)
			}
			text, o := csvOf(rows, false)
			if in := mustRead(t, text, o); len(in.Problem.Items) != len(rows)-sections {
				missed++
				if table.AccountOf(in).Doubtful == nil {
					silent++
				}
			}
		}
		t.Logf("%s: %d of %d tables are not read rightly, %d of them without a doubt", kind, missed, tables, silent)
		if missed > tables/3 || silent > tables/30 || kind == "wide" && missed > 0 {
			t.Errorf("%s: too many", kind)
		}
	}
}

func TestSubtotalsOfLongTables(t *testing.T) {
	for _, sections := range []int{1, 3} {
		for _, above := range []bool{false, true} {
			r := rand.New(rand.NewPCG(5, 6))
			var rows []row
			for range sections {
				rows = append(rows, section(r, numbers["round"], 1500, above)...)
			}
			text, o := csvOf(rows, false)
			if in := mustRead(t, text, o); len(in.Problem.Items) != 1500*sections {
				t.Errorf("%d items, want %d: %q", len(in.Problem.Items), 1500*sections, in.Notices)
			}
		}
	}
}
