package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSubScaledIsTheSameAtEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		n, factor := round%6*DenseBlock, rng.NormFloat64()
		old, from := make([]float64, n+1), make([]float64, n+1)
		for i := range old {
			old[i], from[i] = rng.NormFloat64(), rng.NormFloat64()
		}
		want, sum := slices.Clone(old), 0.0
		for i := range n {
			want[i] -= float64(factor * from[i])
			sum += want[i] * want[i]
		}
		portable := SubScaled(Portable, slices.Clone(old)[:n], from, factor)
		for level := range Best() + 1 {
			got := slices.Clone(old)
			squares := SubScaled(level, got[:n], from, factor)
			if !slices.Equal(got, want) || squares != portable || math.Abs(squares-sum) > 1e-9 {
				t.Fatalf("level %d, %d numbers: got %v and %v", level, n, got, squares)
			}
		}
	}
}

func TestMaxPlus(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	number := func() int64 { return rng.Int64N(1<<61) - 1<<60 }
	for round := range 300 {
		n, value := round%35, number()
		kept, raised, want := make([]int64, n), make([]int64, n), make([]int64, n+1)
		for i := range n {
			kept[i], raised[i] = number(), number()
			want[i] = max(kept[i], raised[i]+value)
		}
		for level := range Best() + 1 {
			got := make([]int64, n+1)
			MaxPlus(level, got[:n], kept, raised, value)
			if !slices.Equal(got, want) {
				t.Fatalf("level %d, %d numbers: got %v, want %v", level, n, got, want)
			}
		}
	}
}
