//go:build !js

package knapsack

// Breathe lets a JavaScript host handle its events during a long search. Here there is none.
func Breathe() {}
