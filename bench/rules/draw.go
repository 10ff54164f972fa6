package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// sheet is a drawn problem, as a table and the flags that go with it.
type sheet struct {
	*rand.Rand
	csv, flags strings.Builder
}

func (s *sheet) row(format string, cells ...any)  { fmt.Fprintf(&s.csv, format+"\n", cells...) }
func (s *sheet) flag(format string, parts ...any) { fmt.Fprintf(&s.flags, format+" ", parts...) }
func (s *sheet) between(low, high int) int        { return low + s.IntN(high-low+1) }
func (s *sheet) oneOf(sizes ...int) int           { return sizes[s.IntN(len(sizes))] }

// skewed returns a number near the median, and now and then one far above it.
func (s *sheet) skewed(median int) int { return 1 + int(float64(median)*math.Exp(s.NormFloat64())) }

// earlier names one of the 30 items before item i, once in so many times.
func (s *sheet) earlier(i, times int) string {
	if i == 0 || s.IntN(times) > 0 {
		return ""
	}
	return fmt.Sprint("N", s.between(max(i-30, 0), i-1))
}

var kinds = []struct {
	name string
	draw func(*sheet)
}{
	{"budgets", budgets}, {"groups", groups}, {"conflicts", conflicts}, {"unlimited", unlimited}, {"squads", squad},
	{"portfolios", portfolio}, {"prerequisites", prerequisites}, {"shopping", shopping}, {"invoices", invoices},
	{"years", years}, {"line-ups", lineUp}, {"diets", diet}, {"quotas", quotas}, {"covering", covering},
	{"auctions", auction}, {"crews", crews}, {"set-ups", setUps}, {"assignment", assignment}, {"depots", depots},
	{"releases", release}, {"trucks", trucks}, {"timetables", timetable}, {"stacks", stack}, {"bonuses", bonuses},
	{"departments", departments}, {"plants", plants}, {"lots", lots}, {"neighbours", neighbours}, {"shifts", shifts},
}

// drawAll writes the problems that the options ask for into a folder, and returns the path of their list.
func (o *options) drawAll(folder string) (string, error) {
	list := "file\tflags\n"
	var faults []error
	write := func(kind string, number int, stream uint64, draw func(*sheet)) {
		s := sheet{Rand: rand.New(rand.NewPCG(o.seed, stream))}
		draw(&s)
		name := fmt.Sprintf("%s/%d.csv", kind, number)
		faults = append(faults, os.MkdirAll(filepath.Join(folder, kind), 0o750))
		faults = append(faults, os.WriteFile(filepath.Join(folder, name), []byte(s.csv.String()), 0o600))
		list += name + "\t--name name --value value " + s.flags.String() + "\n"
	}
	for k, kind := range kinds {
		for i := range o.draws {
			write(kind.name, i, uint64(k)<<32+uint64(i), kind.draw)
		}
	}
	for _, kind := range scalable {
		for _, rows := range o.scale {
			write(kind.name, rows, uint64(rows), func(s *sheet) { kind.draw(s, rows) })
		}
	}
	path := filepath.Join(folder, "list.tsv")
	return path, errors.Join(append(faults, os.WriteFile(path, []byte(list), 0o600))...)
}

// budgets follows the recipe of Chu and Beasley (1998), with five budgets and 100 items.
func budgets(s *sheet) {
	s.row("name,value,w0,w1,w2,w3,w4")
	var totals [5]int
	for i := range 100 {
		weights, sum := "", 0
		for k := range totals {
			w := s.between(1, 1000)
			weights, sum, totals[k] = weights+fmt.Sprint(",", w), sum+w, totals[k]+w
		}
		s.row("N%d,%d%s", i, sum/5+s.IntN(500), weights)
	}
	quarters := s.between(1, 3)
	for k, total := range totals {
		s.flag("--rule 'w%d <= %d'", k, total*quarters/4)
	}
}

func groups(s *sheet) {
	s.row("name,value,weight,group")
	n, size, noise := s.oneOf(600, 3000), s.oneOf(3, 10, 30), s.oneOf(20, 200, 1000)
	for i := range n {
		w := s.between(1, 1000)
		s.row("N%d,%d,%d,G%d", i, w+s.between(1, noise), w, i/size)
	}
	s.flag("--weight weight --capacity %d --rule 'count %s per group'", n/size*s.between(300, 600), []string{"<= 1", "= 1", "<= 2"}[s.IntN(3)])
}

func conflicts(s *sheet) {
	s.row("name,value,weight,conflicts")
	n, correlated := s.oneOf(60, 120, 500), s.IntN(2) == 0
	rarity := n / s.oneOf(1, 4, 10)
	for i := range n {
		var others []string
		for j := range i {
			if s.IntN(rarity) == 0 {
				others = append(others, fmt.Sprint("N", j))
			}
		}
		w, v := s.between(20, 100), s.between(1, 100)
		if correlated {
			v = w + 10
		}
		s.row("N%d,%d,%d,%s", i, v, w, strings.Join(others, ";"))
	}
	s.flag("--weight weight --capacity %d --conflicts conflicts", s.oneOf(450, 1000, 1500))
}

func unlimited(s *sheet) {
	s.row("name,value,weight")
	noise := s.oneOf(100, 1000, 10_000)
	for i := range s.oneOf(200, 2000) {
		w := s.between(10_000, 100_000)
		s.row("N%d,%d,%d", i, w+s.IntN(noise), w)
	}
	s.flag("--weight weight --capacity %d --unlimited", s.between(500_000, 2_000_000))
}

func squad(s *sheet) {
	s.row("name,value,cost,club,position")
	for i := range s.between(400, 900) {
		cost := 39 + min(s.skewed(8), 100)
		s.row("N%d,%d,%d,C%d,%c", i, s.IntN(2*cost), cost, s.IntN(20), "GDDDMMMMFF"[s.IntN(10)])
	}
	s.flag("--weight cost --capacity %d --rule 'count <= 3 per club'", s.between(850, 1050))
	for k, count := range []int{2, 5, 5, 3} {
		s.flag("--rule 'count = %d where position = %c'", count, "GDMF"[k])
	}
}

func portfolio(s *sheet) {
	s.row("name,value,y1,y2,y3,staff,department,alternative,needs,conflicts")
	const n = 200
	var totals [4]int
	for i := range n {
		size := s.skewed(300)
		a, b, c := s.IntN(size), s.IntN(size), s.IntN(size)
		staff, alternative := 1+(a+b+c)*s.between(5, 15)/1000, ""
		if s.IntN(5) == 0 {
			alternative = fmt.Sprint("A", s.IntN(n/15))
		}
		s.row("N%d,%d,%d,%d,%d,%d,D%d,%s,%s,%s", i, (a+b+c)*s.between(-10, 120), a, b, c, staff, s.IntN(6), alternative, s.earlier(i, 5), s.earlier(i, 20))
		totals = [4]int{totals[0] + a, totals[1] + b, totals[2] + c, totals[3] + staff}
	}
	for k, name := range []string{"y1", "y2", "y3", "staff"} {
		s.flag("--rule '%s <= %d'", name, totals[k]*s.between(33, 42)/100)
	}
	s.flag("--rule 'count <= 1 per alternative' --rule 'count >= 8 per department' --rule 'y1 <= %d per department'", totals[0]/10)
	s.flag("--needs needs --conflicts conflicts")
}

func prerequisites(s *sheet) {
	s.row("name,value,weight,needs")
	often := s.oneOf(2, 3, 6)
	for i := range s.oneOf(500, 5000) {
		w := 400 + s.skewed(500)
		s.row("N%d,%d,%d,%s", i, w*s.skewed(100)/100, w, strings.Trim(s.earlier(i, often)+";"+s.earlier(i, 20), ";"))
	}
	s.flag("--weight weight --capacity %d%% --needs needs", s.between(15, 60))
}

func shopping(s *sheet) {
	s.row("name,value,energy,protein,salt,stock")
	n := s.oneOf(30, 100, 300)
	for i := range n {
		energy, protein := s.between(50, 700), s.between(5, 300)
		s.row("N%d,%d,%d,%d,%d,%d", i, energy/3+protein/2+s.IntN(100), energy, protein, s.IntN(25), s.between(1, 6))
	}
	s.flag("--quantity stock --minimize --rule 'energy >= %d' --rule 'protein >= %d' --rule 'salt <= %d'", 150*n, 60*n, 3*n)
}

func invoices(s *sheet) {
	s.row("name,value")
	paid, n := 0, s.oneOf(25, 40, 60, 500)
	for i := range n {
		amount := s.skewed(100_000) * s.oneOf(1, 1, 1, 1, 1, 1, 1, -1)
		s.row("N%d,%d", i, amount)
		if amount > 0 && s.IntN(4) == 0 {
			paid += amount
		}
	}
	s.flag("--weight value --exact --capacity %d", paid)
}
