package model

// This file converts between the public types and the model's. The public packages
// import this one, so their types are named here only by their shape, which the compiler
// checks. Slices of the same shape are viewed in place, and never copied.

import (
	"unsafe"

	"github.com/paretopack/paretopack/internal/base/knapsack"
)

type (
	item interface{ ~struct{ Weight, Value int64 } }
	term interface {
		~struct {
			Item   int
			Amount int64
		}
	}
	change interface {
		~struct {
			Item  int
			Units int64
		}
	}
	plain[I item] = struct {
		Items            []I
		Capacity         int64
		Quantities       []int64
		Include, Exclude []int
	}
	ruled[R, N, G any] = struct {
		Values, Quantities []int64
		Rules              []R
		Minimize           bool
		Indicators         []N
		Then               []G
	}
	result[S ~int] = struct {
		Status               S
		Value, Weight, Bound int64
		Selected             []int
		Counts               []int64
	}
	rule[K ~int, T term] = struct {
		Kind        K
		Terms       []T
		Limit       int64
		Item, Other int
		Tolerance   int64
	}
	indicator interface {
		~struct {
			Items []int
			All   bool
		}
	}
	goal[T term] = struct {
		Terms    []T
		Minimize bool
	}
)

// FromPlain returns a paretopack.Problem as a problem with one budget. Its rows are
// appended to spare[:0].
func FromPlain[I item, P ~plain[I]](problem P, spare []Row) Problem {
	p := plain[I](problem)
	rows := spare[:0]
	rows = append(rows, Row{Kind: Capacity, Limit: p.Capacity})
	for _, i := range p.Include {
		rows = append(rows, Row{Kind: Include, Item: i})
	}
	for _, i := range p.Exclude {
		rows = append(rows, Row{Kind: Exclude, Item: i})
	}
	return Problem{Items: knapsack.Items(p.Items), Quantities: p.Quantities, Rows: rows}
}

// FromRules returns a rules.Problem as the model's. Its items get the weights of weighed, unless that is nil.
func FromRules[P ~ruled[R, N, G], R ~rule[K, T], N indicator, G ~goal[T], K ~int, T term, I item](problem P, weighed []I) *Problem {
	p := ruled[R, N, G](problem)
	items := make([]knapsack.Item, len(p.Values))
	copy(items, knapsack.Items(weighed))
	for i, value := range p.Values {
		items[i].Value = value
	}
	return &Problem{
		Items: items, Quantities: p.Quantities, Rows: RowsOf(p.Rules), Minimize: p.Minimize,
		Indicators: view[Indicator](p.Indicators), Then: view[Criterion](p.Then),
	}
}

// Budget returns the problem of some items and one capacity.
func Budget(items []knapsack.Item, quantities []int64, capacity int64) *Problem {
	return &Problem{Items: items, Quantities: quantities, Rows: []Row{{Kind: Capacity, Limit: capacity}}}
}

// ResultOf returns a plan as a paretopack.Result.
func ResultOf[R ~result[S], S ~int](p *Plan) R {
	return R(result[S]{S(p.Status), p.Value, p.Weight, p.Bound, p.Selected, p.Counts})
}

// FromResult returns a paretopack.Result as a plan.
func FromResult[R ~result[S], S ~int](public R) Plan {
	r := result[S](public)
	return Plan{Status: Status(r.Status), Value: r.Value, Weight: r.Weight, Bound: r.Bound, Selected: r.Selected, Counts: r.Counts}
}

// RowsOf views a slice of rules.Rule as rows.
func RowsOf[K ~int, T term, R ~rule[K, T]](rules []R) []Row { return view[Row](rules) }

// RulesOf views rows as a slice of rules.Rule.
func RulesOf[R ~rule[K, T], K ~int, T term](rows []Row) []R { return view[R](rows) }

// ChangesOf views changes as a slice of paretopack.Change, which is nil if there are none.
func ChangesOf[C change](changes []Change) []C {
	if len(changes) == 0 {
		return nil
	}
	return view[C](changes)
}

// PointsOf views points as a slice of paretopack.Point.
func PointsOf[P ~struct{ Capacity, Value int64 }](points []Point) []P { return view[P](points) }

// DecisionsOf views decisions as a slice of paretopack.Decision.
func DecisionsOf[D ~struct {
	Count                 int64
	Layer                 int
	ByRank                V
	Reversible            bool
	Flipped, FlippedBound int64
	Lowest, Highest       int64
	RangeProved           bool
}, V ~int](decisions []Decision) []D {
	return view[D](decisions)
}

func view[To, From any](from []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(from))), len(from))
}
