package lp

import (
	"github.com/paretopack/paretopack/internal/base/machine"
	"github.com/paretopack/paretopack/internal/solver/kernel"
)

// Workspace is the scratch memory and the limits that one thread's simplexes share.
// The zero value is ready, and has no limits.
type Workspace struct {
	// Work counts what has been done, in units of about one term of a row.
	Work int64
	Counts
	// Limits, unless nil, can end a solve early.
	Limits Limits
	Switches

	rho     vector // a row of the basis's inverse, by row
	column  vector // the entering index's column of the tableau, by position
	other   vector // any further solve
	partial []Term // rho after the solve with U
	spike   []Term // column before the solve with U
	marks   marks
	sums    []float64
	raySign float64 // turns rho into the last ray

	alpha      []float64 // by variable: the leaving index's row of the tableau
	touched    []int32   // where alpha is not 0, unless it is dense
	dense      bool
	candidates []candidate

	wanted  []int32
	weights []float64 // by index, while positions change
	active  active
}

// Counts tells how often each technique was used.
type Counts struct{ Pivots, Flips, Inverses, PricedStarts int64 }

// Switches turn techniques off, to check and to measure them.
type Switches struct {
	Sparse     bool // no explicit inverse
	Unpriced   bool // Load always starts from the basis of all rows
	Unweighted bool // the largest violation leaves, and not the steepest edge
	ShortSteps bool // the ratio test flips no bounds
	// Tiny lets small problems take the paths that are meant for large ones.
	Tiny bool
}

// Limits is what a solve asks of its caller.
type Limits interface {
	// Stopped is asked every few pivots.
	Stopped() bool
	// Grant is asked for the memory that a factorisation needs beyond Bytes.
	Grant(bytes int64) bool
}

func (w *Workspace) stopped() bool { return w.Limits != nil && w.Limits.Stopped() }

// fit makes room for a problem. All vectors are 0 between two uses.
func (w *Workspace) fit(n, rows int) {
	if len(w.rho.value) < rows+block {
		for _, v := range [...]*vector{&w.rho, &w.column, &w.other} {
			v.value, v.index = make([]float64, rows+rows/8+block), v.index[:0]
		}
	}
	if len(w.alpha) < n {
		w.alpha = machine.Resize(w.alpha, n)
	}
}

// vector is a dense array with a list of the places where it may not be 0.
type vector struct {
	value []float64
	index []int32
}

// add may list a place twice, which a solve puts right.
func (v *vector) add(i int32, x float64) {
	if v.value[i] == 0 {
		v.index = append(v.index, i)
	}
	v.value[i] += x
}

func (v *vector) clear() {
	for _, i := range v.index {
		v.value[i] = 0
	}
	v.index = v.index[:0]
}

// pack writes v's entries over a list.
func (v *vector) pack(list []Term) []Term {
	list = machine.Resize(list, len(v.index))
	for k, i := range v.index {
		list[k] = Term{i, v.value[i]}
	}
	return list
}

// negligible is the size below which a result is taken for a rounded 0.
const negligible = 1e-14

// addMultiple adds f times x to y.
func addMultiple(y, x []float64, f float64) {
	x = x[:len(y)]
	const leastVector = 16
	i := 0
	if level := kernel.Best(); level != kernel.Portable && len(y) >= leastVector {
		i = len(y) - len(y)%kernel.DenseBlock
		kernel.SubScaled(level, y[:i], x, -f)
	}
	for ; i+4 <= len(y); i += 4 {
		a, b := (*[4]float64)(y[i:]), (*[4]float64)(x[i:])
		a[0] += float64(f * b[0])
		a[1] += float64(f * b[1])
		a[2] += float64(f * b[2])
		a[3] += float64(f * b[3])
	}
	for ; i < len(y); i++ {
		y[i] += float64(f * x[i])
	}
}
