package layers_test

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/testkit"
	"github.com/paretopack/paretopack/layers"
)

// reference is a case worked out by brute force. Its items count from 1.
type reference struct {
	paretopack.Problem
	Layers     []referenceLayer
	Fixed      int   `json:"fixed_layers"`
	Residual   int64 `json:"residual_capacity"`
	Filling    int   `json:"filling_layer"`
	Cutoff     int   `json:"cutoff_layer"`
	Generating []referenceSubset
	Family     [][]int
	Optimum    int64
}

type referenceLayer struct {
	Items  []int
	Weight int64
	Depth  int
}

type referenceSubset struct {
	layers.Label
	Items []int
}

func fromOne(items []int) []int {
	numbers := []int{}
	for _, i := range items {
		numbers = append(numbers, i+1)
	}
	return numbers
}

func workOut(t *testing.T, p paretopack.Problem) reference {
	s := analyze(t, p)
	r := reference{
		Problem: p, Layers: []referenceLayer{}, Generating: []referenceSubset{},
		Fixed: s.FixedLayers, Residual: s.ResidualCapacity, Filling: s.FillingLayer, Cutoff: s.CutoffLayer,
	}
	for k := range s.Layers {
		layer := s.Layer(k + 1)
		r.Layers = append(r.Layers, referenceLayer{fromOne(layer.Items), layer.Weight, layer.Depth})
	}
	for g := range s.Generating() {
		r.Generating = append(r.Generating, referenceSubset{g.Label, fromOne(g.Items)})
	}
	for _, member := range members(t, p, s.Family()) {
		r.Family = append(r.Family, fromOne(member))
	}
	slices.SortFunc(r.Family, slices.Compare)
	result, err := layers.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	r.Optimum = result.Value
	return r
}

func analyze(tb testing.TB, p paretopack.Problem) *layers.Structure {
	tb.Helper()
	s, err := layers.Analyze(tb.Context(), p)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func TestReferenceCases(t *testing.T) {
	data, err := os.ReadFile(testkit.Shared(t, "data/method.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	cases := 0
	for line := range bytes.Lines(data) {
		cases++
		var want reference
		if err := json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		if got := workOut(t, want.Problem); !reflect.DeepEqual(got, want) {
			t.Errorf("case %d:\n got %+v\nwant %+v", cases, got, want)
		}
	}
	if cases != 300 {
		t.Errorf("%d cases, want 300", cases)
	}
}
