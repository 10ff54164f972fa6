package paretopack

import "github.com/paretopack/paretopack/internal/base/knapsack"

// Result is the best selection found and what is proved about it.
type Result struct {
	// Status is Optimal, or why the search stopped.
	Status Status

	// Value and Weight are the selection's totals. No selection is worth more
	// than Bound, which equals Value when Status is Optimal.
	Value, Weight, Bound int64

	// Selected holds the chosen positions in Problem.Items, ascending from 0.
	Selected []int

	// Counts holds how many units of each selected item are chosen, in the order
	// of Selected. It is nil when Problem.Quantities is.
	Counts []int64
}

// Status says how a search ended. The zero Status comes only with an error.
type Status int

// The ways in which a search ends.
const (
	// Optimal means that the answer is proved.
	Optimal = Status(knapsack.Optimal)
	// TimedOut means that the context's deadline passed.
	TimedOut = Status(knapsack.TimedOut)
	// OutOfMemory means that going on would have passed the memory limit.
	OutOfMemory = Status(knapsack.OutOfMemory)
	// Interrupted means that the context was cancelled.
	Interrupted = Status(knapsack.Interrupted)
	// Infeasible means that no plan keeps the rules. Only package rules returns it.
	Infeasible = Status(knapsack.Infeasible)
	// WithinGap means that the value came as close to the bound as [Gap] asks, before
	// it was proved.
	WithinGap = Status(knapsack.WithinGap)
)

// String returns "optimal", "time_limit", "memory_limit", "interrupted",
// "infeasible" or "gap_limit", and "error" for any other Status.
func (s Status) String() string { return knapsack.Status(s).String() }
