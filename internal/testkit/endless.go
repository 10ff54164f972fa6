package testkit

import (
	"fmt"
	"math/rand/v2"
)

// Endless returns a plain file that no search proves while a test waits: the
// weights are huge and random, and each value is almost its weight.
func Endless() string {
	const items = 200
	random := rand.New(rand.NewPCG(1, 2))
	text := fmt.Appendln(nil, items, int64(items)<<51)
	for range items {
		weight := 1 + random.Int64N(1<<53)
		text = fmt.Appendln(text, weight+random.Int64N(1000), weight)
	}
	return string(text)
}
