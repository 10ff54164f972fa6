package layers_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/layers"
)

// example is the one that docs/method.md works through.
var example = paretopack.Problem{
	Capacity: 17,
	Items: []paretopack.Item{
		{Weight: 1, Value: 12}, {Weight: 1, Value: 8}, {Weight: 2, Value: 2},
		{Weight: 3, Value: 9}, {Weight: 4, Value: 5}, {Weight: 6, Value: 6},
		{Weight: 7, Value: 11}, {Weight: 7, Value: 4}, {Weight: 9, Value: 1},
	},
}

func exampleStructure() *layers.Structure {
	s, err := layers.Analyze(context.Background(), example)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleAnalyze() {
	s, err := layers.Analyze(context.Background(), example)
	if err != nil {
		log.Fatal(err)
	}
	for k := 1; k <= s.Layers; k++ {
		fmt.Printf("layer %d: %+v\n", k, s.Layer(k))
	}
	fmt.Println("fixed:", s.FixedLayers, "filling:", s.FillingLayer, "cut-off:", s.CutoffLayer)
	// Output:
	// layer 1: {Items:[0] Weight:1 Depth:0 RunningWeight:0}
	// layer 2: {Items:[1 3 6] Weight:11 Depth:1 RunningWeight:11}
	// layer 3: {Items:[2 4 5] Weight:12 Depth:1 RunningWeight:23}
	// layer 4: {Items:[7] Weight:7 Depth:0 RunningWeight:30}
	// layer 5: {Items:[8] Weight:9 Depth:0 RunningWeight:39}
	// fixed: 1 filling: 3 cut-off: 5
}

func ExampleStructure_Verdict() {
	s := exampleStructure()
	for i := range example.Items {
		fmt.Print(" ", s.Verdict(i))
	}
	// Output: always always open always open open open never never
}

func ExampleStructure_Residual() {
	residual, positions := exampleStructure().Residual()
	fmt.Println(residual.Capacity, positions)
	// Output: 16 [1 3 6 2 4 5 7 8]
}

func ExampleStructure_Generating() {
	for g := range exampleStructure().Generating() {
		if g.RepeatOf != (layers.Label{}) {
			fmt.Println(g.Label, "repeats", g.RepeatOf)
			continue
		}
		fmt.Println(g.Label, g.Items, g.Value)
	}
	// Output:
	// H(1,1) [0 1 2 3 4 5] 42
	// H(1,2) [0 1 6 2 3] 42
	// H(2,1) repeats H(1,2)
	// H(3,1) repeats H(1,2)
}

func ExampleStructure_Trace() {
	for step := range exampleStructure().Trace(layers.Label{First: 1, Number: 2}) {
		if step.Taken {
			fmt.Printf("%v: item %d of %v leaves %d\n", step.Pass, step.Item, step.Free, step.Room)
		}
	}
	// Output:
	// seed: item 1 of [1 3 6] leaves 15
	// seed: item 6 of [2 3 6] leaves 8
	// side: item 2 of [2 3] leaves 6
	// top-up: item 3 of [3] leaves 3
}

func ExampleFamily_Members() {
	for member := range exampleStructure().Family().Members(context.Background()) {
		fmt.Println(member.Items, member.Weight, member.Value)
	}
	// Output:
	// [0 1 2 3 4 5] 17 42
	// [0 1 2 3 6] 14 42
	// [0 1 3 4 6] 16 45
}

func ExampleFamily_Count() {
	// Any 50 of 100 identical items make a member.
	p := paretopack.Problem{Capacity: 50}
	for range 100 {
		p.Items = append(p.Items, paretopack.Item{Weight: 1, Value: 1})
	}
	ctx := context.Background()
	s, err := layers.Analyze(ctx, p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Family().Count(ctx))
	fmt.Println(s.Part(51).Count(ctx))
	// Output:
	// 100891344545564193334812497256 <nil>
	// 1 <nil>
}

func ExampleFamily_Shard() {
	family := exampleStructure().Family()
	for k := 1; k <= 2; k++ {
		for member := range family.Shard(k, 2).Members(context.Background()) {
			fmt.Println("shard", k, member.Items)
		}
	}
	// Output:
	// shard 1 [0 1 2 3 4 5]
	// shard 1 [0 1 3 4 6]
	// shard 2 [0 1 2 3 6]
}

func ExampleSolve() {
	r, err := layers.Solve(context.Background(), example)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, r.Selected)
	// Output: optimal 45 [0 1 3 4 6]
}
