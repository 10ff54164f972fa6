// Package paretopack solves the 0/1 knapsack problem exactly: of some items, each
// with a weight and a value, it finds the most valuable selection within a
// capacity, and proves that none is better.
//
// [Solve] finds that selection, and a [Solver] does so for many problems in the same
// memory. [Explain], [Top] and [Curve] answer the questions that follow: why each item
// is in or out, which selections come next, and what another capacity would give.
//
// Numbers are integers, and so is every step of a proof. Package rules adds
// rules, package bins packs several bins, and package proof writes proofs for others to
// check. Package instance reads named items with decimals from files, and package layers
// has the Pareto-layer method of Chebakov and Serebryanaya.
package paretopack
