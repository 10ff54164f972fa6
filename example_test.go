package paretopack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paretopack/paretopack"
)

func ExampleSolve() {
	r, err := paretopack.Solve(context.Background(), paretopack.Problem{
		Items:    []paretopack.Item{{Weight: 6, Value: 30}, {Weight: 5, Value: 22}, {Weight: 5, Value: 21}},
		Capacity: 10,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, r.Selected)
	// Output: optimal 43 [1 2]
}

func ExampleSolve_quantities() {
	r, err := paretopack.Solve(context.Background(), paretopack.Problem{
		Items:      []paretopack.Item{{Weight: 7, Value: 10}, {Weight: 5, Value: 7}, {Weight: 9, Value: 1}},
		Quantities: []int64{1_000_000_000, 1_000_000_000, 1},
		Include:    []int{2},
		Capacity:   7_000_000,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Value, r.Selected, r.Counts)
	// Output: 9999988 [0 1 2] [999998 1 1]
}

func ExampleSolver() {
	items := []paretopack.Item{{Weight: 6, Value: 30}, {Weight: 5, Value: 22}, {Weight: 5, Value: 21}}
	var solver paretopack.Solver
	for capacity := int64(9); capacity <= 11; capacity++ {
		r, err := solver.Solve(context.Background(), paretopack.Problem{Items: items, Capacity: capacity})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(capacity, r.Value, r.Selected)
	}
	// Output:
	// 9 30 [0]
	// 10 43 [1 2]
	// 11 52 [0 1]
}

func ExampleProgress() {
	p := paretopack.Problem{
		Items:    []paretopack.Item{{Weight: 6, Value: 30}, {Weight: 5, Value: 22}, {Weight: 5, Value: 21}},
		Capacity: 10,
	}
	_, err := paretopack.Solve(context.Background(), p, paretopack.Progress(func(value, bound int64) {
		fmt.Println("between", value, "and", bound)
	}))
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// between 30 and 47
	// between 43 and 47
	// between 43 and 43
}
