package main

// The kinds here use the forms of rule that bring hidden variables or derived amounts.

// stack has 600 players of 24 teams, and asks that the quarterback brings a receiver of the same team.
func stack(s *sheet) {
	s.row("name,value,salary,position,team,game")
	positions := []string{"QB", "RB", "RB", "RB", "WR", "WR", "WR", "WR", "WR/RB", "TE", "TE", "DST"}
	for p := range 600 {
		salary, team := 25+min(s.skewed(14), 75), p/25
		s.row("N%d,%d,%d,%s,T%d,G%d", p, salary*(15+s.skewed(4)+s.IntN(10))+s.IntN(100), 100*salary, positions[p%len(positions)], team, team/2)
	}
	s.flag("--weight salary --capacity 50000 --rule 'count = 9' --rule 'distinct game >= 2' --rule 'count <= 4 per team'")
	s.flag("--rule 'count = 1 where position = QB' --rule 'count = 1 where position = DST'")
	s.flag("--rule 'count >= 2 where position has RB' --rule 'count >= 3 where position has WR' --rule 'count >= 1 where position = TE'")
	s.flag("--rule 'position = QB needs position in (WR, TE) per team'")
}

// bonuses has 200 projects with a regional share, a limit on the average risk, and 20 bonuses or penalties.
func bonuses(s *sheet) {
	s.row("name,value,cost,risk,region")
	const n = 200
	for i := range n {
		cost := 20 + s.skewed(300)
		s.row("N%d,%d,%d,%d,R%d", i, cost*s.between(60, 260)/100, cost, s.between(1, 5), s.IntN(5))
	}
	s.flag("--weight cost --capacity %d%% --rule 'cost >= 30%% of the plan where region = R0'", s.between(20, 40))
	s.flag("--rule 'average risk <= 2.%d'", s.between(4, 8))
	for range 20 {
		first := s.IntN(n - 1)
		s.flag("--bonus '%d for N%d and N%d'", s.skewed(200)*s.oneOf(1, 1, 1, -1), first, s.between(first+1, n-1))
	}
}
