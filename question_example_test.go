package paretopack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paretopack/paretopack"
)

// hike is a choice of four things for a pack that holds 10.
var hike = paretopack.Problem{
	Items:    []paretopack.Item{{Weight: 5, Value: 10}, {Weight: 4, Value: 40}, {Weight: 6, Value: 30}, {Weight: 3, Value: 50}},
	Capacity: 10,
}

func ExampleExplain() {
	e, err := paretopack.Explain(context.Background(), hike)
	if err != nil {
		log.Fatal(err)
	}
	for i, d := range e.Items {
		fmt.Printf("item %d: count %d, %s by rank, reversing costs %d\n", i, d.Count, d.ByRank, e.Plan.Value-d.Flipped)
	}
	// Output:
	// item 0: count 0, never by rank, reversing costs 30
	// item 1: count 1, always by rank, reversing costs 10
	// item 2: count 0, never by rank, reversing costs 10
	// item 3: count 1, always by rank, reversing costs 20
}

func ExampleExplainItem() {
	r, err := paretopack.ExplainItem(context.Background(), hike, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("it stays out up to a value of %d; taking it means %+v\n", r.Decision.Highest, r.Changes)
	// Output: it stays out up to a value of 40; taking it means [{Item:1 Units:-1} {Item:2 Units:1}]
}

func ExampleTop() {
	r, err := paretopack.Top(context.Background(), hike, 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the best holds", r.Best.Selected)
	for _, plan := range r.Plans {
		fmt.Printf("%d %+v\n", plan.Value, plan.Changes)
	}
	// Output:
	// the best holds [1 3]
	// 90 []
	// 80 [{Item:1 Units:-1} {Item:2 Units:1}]
	// 70 [{Item:2 Units:1} {Item:3 Units:-1}]
}

func ExampleCurve() {
	g, err := paretopack.Curve(context.Background(), hike, 0, 15, 100)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Points)
	// Output: [{0 0} {3 50} {7 90} {12 100} {13 120}]
}

func ExampleCurvePoints() {
	g, err := paretopack.CurvePoints(context.Background(), hike, 0, 15, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Points)
	// Output: [{0 0} {5 50} {10 90} {15 120}]
}
