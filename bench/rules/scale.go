package main

// scalable holds the kinds that --scale draws at any number of rows.
var scalable = []struct {
	name string
	draw func(s *sheet, rows int)
}{
	{"teams-of-10", func(s *sheet, rows int) { teams(s, rows, 10) }},
	{"teams-of-100", func(s *sheet, rows int) { teams(s, rows, 100) }},
	{"chain", func(s *sheet, rows int) { forest(s, rows, func(i int) int { return i - 1 }) }},
	{"tree", func(s *sheet, rows int) { forest(s, rows, s.IntN) }},
}

func teams(s *sheet, rows, size int) {
	s.row("name,value,cost,team")
	for i := range rows {
		cost := s.between(1000, 100_000)
		s.row("N%d,%d,%d,T%d", i, cost+s.IntN(30_000), cost, s.IntN(rows/size))
	}
	s.flag("--weight cost --capacity %d --rule 'count <= 2 per team'", 70_000*(rows/size))
}

// forest has items that each need one earlier item.
func forest(s *sheet, rows int, parent func(i int) int) {
	s.row("name,value,cost,needs")
	s.row("N0,1000,1000,")
	for i := 1; i < rows; i++ {
		cost := s.between(1000, 100_000)
		s.row("N%d,%d,%d,N%d", i, cost+s.IntN(30_000), cost, parent(i))
	}
	s.flag("--weight cost --capacity 30%% --needs needs")
}
