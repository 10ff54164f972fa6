package lp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/testkit"
)

// program is a problem with its bounds.
type program struct {
	Problem
	lo, hi []float64
}

func (p *program) bounds(v int) (lo, hi float64) { return p.lo[v], p.hi[v] }

// draw returns prerequisites, groups, covers and budgets whose limits are near one hidden point.
func draw(r *rand.Rand, n, rows int) *program {
	p, hidden := new(program), make([]float64, n)
	for j := range n {
		p.Cost = append(p.Cost, float64(r.IntN(200)-60))
		p.lo, p.hi, hidden[j] = append(p.lo, 0), append(p.hi, float64(1+r.IntN(2))), r.Float64()
	}
	p.Rows.reset()
	shape := r.IntN(4)
	for i := range rows {
		length, sum, reach := []int{2, 2 + r.IntN(4), 2 + r.IntN(12), 2}[shape], 0.0, 0.0
		if i < shape {
			length = n
		}
		for j := range n {
			if r.IntN(n-j) < length {
				a := float64(1 - 2*r.IntN(2))
				if i < shape || shape == 2 {
					a = float64(1+r.IntN(64)) / 64
				}
				p.Rows.add(int32(j), a)
				length, sum, reach = length-1, sum+a*hidden[j], reach+2*math.Abs(a)
			}
		}
		p.Rows.endLine()
		lo, hi := -reach, math.Ceil(4*sum)/4
		switch r.IntN(8) {
		case 0, 1:
			lo, hi = math.Floor(4*sum)/4, reach
		case 2:
			lo = hi - float64(r.IntN(2))/4
		}
		p.lo, p.hi = append(p.lo, lo), append(p.hi, hi)
	}
	p.Columns.transpose(&p.Rows, n)
	return p
}

// dualBound is the bound that some multipliers prove, for the costs times a factor.
func (p *program) dualBound(y []float64, factor float64) (bound float64) {
	n, _ := p.Size()
	for j := range n {
		d := factor * p.Cost[j]
		index, value := p.Columns.line(j)
		for k, i := range index {
			d -= value[k] * y[i]
		}
		bound += max(d*p.lo[j], d*p.hi[j])
	}
	for i, multiplier := range y {
		bound += max(multiplier*p.lo[n+i], multiplier*p.hi[n+i])
	}
	return bound
}

// solveAndCheck holds the end of a solve against the problem itself, and returns the optimum or NaN.
func (p *program) solveAndCheck(t *testing.T, s *Simplex, w *Workspace) float64 {
	t.Helper()
	n, rows := p.Size()
	y := make([]float64, rows)
	switch status := s.Solve(math.Inf(-1), 100*(n+rows), w); status {
	case Infeasible:
		w.Ray(func(i int, multiplier float64) { y[i] = multiplier })
		if bound := p.dualBound(y, 0); bound >= 0 {
			t.Fatalf("the ray gives the bound %g", bound)
		}
		return math.NaN()
	case CutOff, Unfinished:
		t.Fatalf("the status is %d", status)
	case Optimal:
	}
	x, value := make([]float64, n+rows), 0.0
	for j := range n {
		x[j], value = s.Value(j), value+p.Cost[j]*s.Value(j)
		index, amount := p.Columns.line(j)
		for k, i := range index {
			x[n+int(i)] += amount[k] * x[j]
		}
	}
	for v := range x {
		if x[v] < p.lo[v]-1e-7 || x[v] > p.hi[v]+1e-7 {
			t.Fatalf("index %d is %g, outside %g to %g", v, x[v], p.lo[v], p.hi[v])
		}
	}
	for i := range y {
		y[i] = s.Reduced(n + i)
	}
	if bound := p.dualBound(y, 1); math.Abs(bound-value) > 1e-5 || math.Abs(s.Objective()-value) > 1e-5 {
		t.Fatalf("the values give %g, the multipliers %g, and the simplex says %g", value, bound, s.Objective())
	}
	return value
}

func TestEveryEndingIsCertifiedAsBoundsChange(t *testing.T) {
	endings := map[bool]int{}
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 1))
		p, w := draw(r, 2+r.IntN(2<<r.IntN(8)), r.IntN(2<<r.IntN(8))), &Workspace{Switches: Switches{Sparse: seed%2 == 0, Tiny: seed%4 == 0, Unweighted: seed%7 == 0, ShortSteps: seed%11 == 0}}
		s, spare := new(Simplex), new(Simplex)
		s.Load(&p.Problem, p.bounds, w)
		for range 12 {
			endings[math.IsNaN(p.solveAndCheck(t, s, w))]++
			spare.CopyFrom(s, w)
			s, spare = spare, s
			j := r.IntN(len(p.Cost))
			p.lo[j] = float64(r.IntN(2))
			p.hi[j] = p.lo[j] + float64(r.IntN(2))
			s.SetBounds(j, p.lo[j], p.hi[j])
		}
	}
	if endings[true] < 500 || endings[false] < 500 {
		t.Errorf("%d solves were infeasible and %d optimal", endings[true], endings[false])
	}
}

func TestRowsAndColumnsCanBeAdded(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 2))
		p, s, w := new(program), new(Simplex), &Workspace{Switches: Switches{Sparse: seed%2 == 0}}
		s.Load(&p.Problem, p.bounds, w)
		for range 60 {
			n, rows := p.Size()
			column := r.IntN(2) == 0
			var terms []Term
			for i := range map[bool]int{true: rows, false: n}[column] {
				if r.IntN(3) == 0 {
					terms = append(terms, Term{int32(i), r.Float64()})
				}
			}
			if column {
				p.AddColumn(r.Float64(), terms)
			} else {
				p.AddRow(terms)
			}
			p.lo, p.hi = append(p.lo, 0), append(p.hi, 1)
			s.Extend(p.bounds, w)
			p.solveAndCheck(t, s, w)
		}
		if w.Pivots > 60*8 {
			t.Errorf("seed %d: 60 additions took %d pivots", seed, w.Pivots)
		}
	}
}

func TestOptimaAgreeWithHiGHS(t *testing.T) {
	if _, err := exec.LookPath("highs"); err != nil {
		testkit.Missing(t, "HiGHS is not installed")
	}
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 3))
		p, s, w := draw(r, 20<<(seed%7), 10<<(seed%7)), new(Simplex), new(Workspace)
		s.Load(&p.Problem, p.bounds, w)
		got, path := p.solveAndCheck(t, s, w), filepath.Join(t.TempDir(), "p.lp")
		if err := os.WriteFile(path, []byte(p.text()), 0o600); err != nil {
			t.Fatal(err)
		}
		command := exec.CommandContext(t.Context(), "highs", path)
		command.Dir = filepath.Dir(path)
		log, _ := command.Output()
		if strings.Contains(string(log), ": Infeasible") && math.IsNaN(got) {
			continue
		}
		found := regexp.MustCompile(`Objective value\s*:\s*(\S+)`).FindSubmatch(log)
		if found == nil {
			t.Fatalf("seed %d: %s", seed, log)
		}
		if want, _ := strconv.ParseFloat(string(found[1]), 64); !(math.Abs(got-want) < 1e-4) {
			t.Errorf("seed %d: got %g, and HiGHS %g", seed, got, want)
		}
	}
}

// text writes the program in the LP format.
func (p *program) text() string {
	var b strings.Builder
	n, rows := p.Size()
	b.WriteString("Maximize\n")
	for j, c := range p.Cost {
		fmt.Fprintf(&b, " %+g x%d\n", c, j)
	}
	b.WriteString("Subject To\n")
	for i := range rows {
		fmt.Fprintf(&b, " r%d: - x%d", i, n+i)
		index, value := p.Rows.line(i)
		for k, j := range index {
			fmt.Fprintf(&b, " %+g x%d\n", value[k], j)
		}
		b.WriteString(" = 0\n")
	}
	b.WriteString("Bounds\n")
	for v := range p.lo {
		fmt.Fprintf(&b, " %g <= x%d <= %g\n", p.lo[v], v, p.hi[v])
	}
	return b.String() + "End\n"
}
