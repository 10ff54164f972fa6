package knapsack

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"strings"
	"sync/atomic"
)

// Technique is a set of the solvers' techniques. Tests and the benchmarks switch them
// off to check and to measure each; the optimum never depends on them.
type Technique uint64

// The techniques. Each has one meaning, and a name in techniqueNames.
const (
	// For one budget. Without Core the sweeps always run.
	Fixing      Technique = 1 << iota // reduced-cost fixing between searches
	Dominance                         // the always and never verdicts
	Lattice                           // divisibility of weights and values
	Cardinality                       // bounds on the number of items
	Merging                           // identical and proportional items as bundles
	Diving                            // the depth-first opening of the core search
	Pairing                           // the base and the states paired with outside items and lists
	Table                             // a dense table in place of the core search's list
	Core                              // the core search, and the search by cases that uses it
	Sweeps                            // the coarse-to-fine sweeps
	Branching                         // splits into cases, each with prices of its own
	Directions                        // cases by sums of approximate units
	Residues                          // the group relaxation
	Deepening                         // core searches above a falling floor
	Neighbours                        // local search for an exact fill
	Ratios                            // the core search's order by loss per weight
	Meeting                           // pairs made for one range of weights at a time
	Bulk                              // a division in place of states for the break item's units
	Tilting                           // a case's search guided by other prices than its own
	Kernels                           // assembly kernels; off means the portable twins

	// For the questions about one budget. What they leave takes a solve each.
	Windows        // one list of states for a run of capacities
	Neighbourhoods // two lists of cheap subsets for all reversals or runners-up

	// With rules.
	DominatedColumns // the never test with every row as a criterion
	OneRow           // models that are still one knapsack go to the solver for one budget
	MultipleChoice   // dynamic programming for one budget over small blocks
	ConflictGraph    // the search on bit sets for one budget with many conflicts
	ExplicitInverse  // for a basis of few rows; off means a sparse LU for all
	ReducedCosts     // reduced-cost fixing in the tree
	Guides           // branches on the number of units and on rounded prices
	Restarts         // a fresh start once the root has fixed much
	Rounding         // a greedy pass that follows the relaxation
	RedundantRows    // rows that follow from others are dropped
	Aggregation      // variables that are equal or complementary become one
	ParallelColumns  // equal items become one with a quantity
	Congruences      // divisibility in equations
	Dives            // rounding and solving the relaxation in turn
	RINS             // searches around the relaxation and the best plan
	RelatedRepair    // searches that undo related choices of the best plan
	RandomRepair     // searches that undo random choices of the best plan
	ExactFill        // the solver for one budget finishes a plan
	CoverCuts        // lifted covers of single rows
	GomoryCuts       // mixed-integer rounding of the tableau's rows
	LagrangianStart  // the relaxation first pays for its long rows at prices
	ImpliedBoundCuts // bounds that a row's heaviest variable implies
	MIRCuts          // mixed-integer rounding of single rows
	FirstPlan        // a greedy pass over a large model, before presolve
	SteepestEdge     // dual steepest-edge pricing; its gains are all pivots
	BoundFlipping    // long steps in the ratio test
	DualFixing       // variables that no row holds back go to their better bound
	Components       // independent parts solved apart
	StrongBranching  // branches tried out before they are trusted
	Shrinking        // deep nodes move to smaller models

	// With bins.
	BinGreedy    // bins filled one at a time
	BinCounting  // bounds on the number of bins from sizes and counts
	BinRepair    // local search that removes overflow
	BinPrices    // the linear program over patterns
	BinDives     // patterns fixed as that program uses them
	BinDominance // fillings left out of bin completion
	BinMemory    // remainders that are known to fail
	BinPooling   // the choice of items and bins with all room pooled
	BinParts     // independent parts solved apart
	BinPatterns  // all search by patterns; off means one variable for each item and bin

	endOfTechniques

	// AllTechniques is the set of them all.
	AllTechniques = endOfTechniques - 1
	// OneBudget is the set of those for one budget and its questions.
	OneBudget = DominatedColumns - 1
	// WithRules is the set of those for problems with rules.
	WithRules = BinGreedy - DominatedColumns
)

var techniqueNames = map[Technique]string{
	// For one budget.
	Fixing:      "fixing",
	Dominance:   "dominance",
	Lattice:     "lattice",
	Cardinality: "cardinality",
	Merging:     "merging",
	Diving:      "diving",
	Pairing:     "pairing",
	Table:       "table",
	Core:        "core",
	Sweeps:      "sweeps",
	Branching:   "branching",
	Directions:  "directions",
	Residues:    "residues",
	Deepening:   "deepening",
	Neighbours:  "neighbours",
	Ratios:      "ratios",
	Meeting:     "meeting",
	Bulk:        "bulk",
	Tilting:     "tilting",
	Kernels:     "kernels",

	// For the questions about one budget.
	Windows:        "windows",
	Neighbourhoods: "neighbourhoods",

	// With rules.
	DominatedColumns: "dominated-columns",
	OneRow:           "one-row",
	MultipleChoice:   "multiple-choice",
	ConflictGraph:    "conflict-graph",
	ExplicitInverse:  "explicit-inverse",
	ReducedCosts:     "reduced-costs",
	Guides:           "guides",
	Restarts:         "restarts",
	Rounding:         "rounding",
	RedundantRows:    "redundant-rows",
	Aggregation:      "aggregation",
	ParallelColumns:  "parallel-columns",
	Congruences:      "congruences",
	Dives:            "dives",
	RINS:             "rins",
	RelatedRepair:    "related-repair",
	RandomRepair:     "random-repair",
	ExactFill:        "exact-fill",
	CoverCuts:        "cover-cuts",
	GomoryCuts:       "gomory-cuts",
	LagrangianStart:  "lagrangian-start",
	ImpliedBoundCuts: "implied-bound-cuts",
	MIRCuts:          "mir-cuts",
	FirstPlan:        "first-plan",
	SteepestEdge:     "steepest-edge",
	BoundFlipping:    "bound-flipping",
	DualFixing:       "dual-fixing",
	Components:       "components",
	StrongBranching:  "strong-branching",
	Shrinking:        "shrinking",

	// With bins.
	BinGreedy:    "bin-greedy",
	BinCounting:  "bin-counting",
	BinRepair:    "bin-repair",
	BinPrices:    "bin-prices",
	BinDives:     "bin-dives",
	BinDominance: "bin-dominance",
	BinMemory:    "bin-memory",
	BinPooling:   "bin-pooling",
	BinParts:     "bin-parts",
	BinPatterns:  "bin-patterns",
}

// Each yields the techniques of the set, one at a time.
func (t Technique) Each() iter.Seq[Technique] {
	return func(yield func(Technique) bool) {
		for rest := t & AllTechniques; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
	}
}

// String returns the names of the set, joined by "+".
func (t Technique) String() string {
	var names []string
	for one := range t.Each() {
		names = append(names, techniqueNames[one])
	}
	return strings.Join(names, "+")
}

// ParseTechniques reads what [Technique.String] writes.
func ParseTechniques(names string) (Technique, error) {
	all := slices.Collect(AllTechniques.Each())
	var set Technique
	for name := range strings.FieldsFuncSeq(names, func(r rune) bool { return r == '+' }) {
		at := slices.IndexFunc(all, func(t Technique) bool { return techniqueNames[t] == name })
		if at < 0 {
			return 0, fmt.Errorf("%q is none of the techniques %v", name, AllTechniques)
		}
		set |= all[at]
	}
	return set, nil
}

// Counters tells what each technique did. Several threads may count in it at once.
type Counters struct {
	// Work is that of the searches with rules, in units of about one term of a row.
	Work atomic.Int64
	each [64]Counter
}

// Counter is the count of one technique.
type Counter struct {
	// Calls is how often a search came to the technique while it was on.
	Calls atomic.Int64
	// Gains is what it achieved, in a unit of its own: variables fixed, cuts added,
	// better plans or bounds.
	Gains atomic.Int64
}

// Of returns the counter of one technique.
func (c *Counters) Of(t Technique) *Counter { return &c.each[bits.TrailingZeros64(uint64(t))] }

// Uses reports whether a technique is on, and if so counts a call of it.
func (s *Settings) Uses(t Technique) bool {
	if s.Off&t != 0 {
		return false
	}
	if s.Counters != nil {
		s.Counters.Of(t).Calls.Add(1)
	}
	return true
}

// Gained counts what a technique achieved.
func (s *Settings) Gained(t Technique, gains int) {
	if s.Counters != nil {
		s.Counters.Of(t).Gains.Add(int64(gains))
	}
}

// GainedIf counts one gain of a technique, if there was one.
func (s *Settings) GainedIf(t Technique, gained bool) {
	if gained {
		s.Gained(t, 1)
	}
}
