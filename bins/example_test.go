package bins_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paretopack/paretopack/bins"
)

// Cut seven posts and five rails from bars of 6 m, with a saw that takes 3 mm.
func ExampleSolve() {
	r, err := bins.Solve(context.Background(), bins.Problem{
		Items:      []bins.Item{{Weight: 2400}, {Weight: 1150}},
		Quantities: []int64{7, 5},
		Bins:       []bins.Bin{{Capacity: 6000}},
		Kerf:       3,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value)
	for _, b := range r.Bins {
		fmt.Println(b.Count, "bars with", b.Items)
	}
	// Output:
	// optimal 4
	// 3 bars with [{0 2} {1 1}]
	// 1 bars with [{0 1} {1 2}]
}

// Load two vans that limit weight and volume with the most valuable parcels.
func ExampleSolve_value() {
	r, err := bins.Solve(context.Background(), bins.Problem{
		Goal: bins.Value,
		Items: []bins.Item{
			{Weight: 300, Sizes: []int64{100}, Value: 50},
			{Weight: 100, Sizes: []int64{900}, Value: 40},
			{Weight: 450, Sizes: []int64{500}, Value: 90},
			{Weight: 200, Sizes: []int64{700}, Value: 30},
		},
		Bins: []bins.Bin{{Capacity: 400, Limits: []int64{1000}}, {Capacity: 500, Limits: []int64{800}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, r.LeftOut)
	// Output: optimal 180 [{3 1}]
}
