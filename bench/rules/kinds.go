package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// names joins some names as a cell that lists them.
func names(prefix string, numbers []int) string {
	slices.Sort(numbers)
	var list []string
	for _, number := range slices.Compact(numbers) {
		list = append(list, fmt.Sprint(prefix, number))
	}
	return strings.Join(list, ";")
}

// some returns up to so many numbers below a limit.
func (s *sheet) some(count, limit int) (numbers []int) {
	for ; count > 0 && limit > 0; count-- {
		numbers = append(numbers, s.IntN(limit))
	}
	return numbers
}

// incidence writes a table with a column of ones and zeros for each element, and a rule on each that occurs.
func (s *sheet) incidence(items, elements int, rule string, item func(i int) (value int, members []int)) {
	header, occurs := "name,value", make([]bool, elements)
	for e := range elements {
		header += fmt.Sprint(",e", e)
	}
	s.row("%s", header)
	for i := range items {
		value, members := item(i)
		cells := slices.Repeat([]string{"0"}, elements)
		for _, e := range members {
			cells[e], occurs[e] = "1", true
		}
		s.row("N%d,%d,%s", i, value, strings.Join(cells, ","))
	}
	for e := range elements {
		if occurs[e] {
			s.flag("--rule 'e%d %s'", e, rule)
		}
	}
}

// years has projects that may start in one of three years, under a budget for each year.
func years(s *sheet) {
	s.row("name,value,project,y0,y1,y2,y3,y4")
	projects := s.oneOf(30, 45, 60)
	for p := range projects {
		profile := s.some(s.between(1, 3), 2*s.skewed(300))
		value := 0
		for _, cost := range profile {
			value += cost * s.between(80, 220) / 100
		}
		for start := range s.between(1, 3) {
			var y [5]int
			copy(y[start:], profile)
			s.row("N%d_%d,%d,P%d,%d,%d,%d,%d,%d", p, start, value*(20-start)/20, p, y[0], y[1], y[2], y[3], y[4])
		}
	}
	s.flag("--rule 'count <= 1 per project'")
	for year := range 5 {
		s.flag("--rule 'y%d <= %d'", year, 70*projects)
	}
}

// lineUp has players who may fill one of several slots, under a cap on salaries.
func lineUp(s *sheet) {
	s.row("name,value,salary,player,slot,team")
	for p := range s.between(120, 400) {
		salary := 30 + min(s.skewed(18), 90)
		points, position, team := salary*s.between(35, 60), s.IntN(5), s.IntN(16)
		for _, slot := range []int{position, 5 + position/3, 7} {
			s.row("N%d_%d,%d,%d,P%d,S%d,T%d", p, slot, points, 100*salary, p, slot, team)
		}
	}
	s.flag("--rule 'salary <= 50000' --rule 'count = 1 per slot' --rule 'count <= 1 per player' --rule 'count <= 3 per team'")
}

// diet asks for the cheapest portions that keep eight nutrients in range.
func diet(s *sheet) {
	s.row("name,value,portions,n0,n1,n2,n3,n4,n5,n6,n7")
	for i := range s.oneOf(40, 80, 150) {
		cells := ""
		for range 8 {
			cells += fmt.Sprint(",", s.skewed(40)*min(s.IntN(4), 1))
		}
		s.row("N%d,%d,%d%s", i, 30+s.skewed(120), s.between(1, 5), cells)
	}
	s.flag("--quantity portions --minimize")
	for k := range 8 {
		s.flag("--rule 'n%d >= 1000' --rule 'n%d <= %d'", k, k, s.between(1200, 2500))
	}
}

// quotas shares a fund among regions, themes and applicants.
func quotas(s *sheet) {
	s.row("name,value,cost,region,theme,applicant")
	n, total := s.oneOf(150, 400, 1500), 0
	for i := range n {
		cost := 10 + s.skewed(200)
		total += cost
		s.row("N%d,%d,%d,R%d,T%d,A%d", i, cost*s.between(40, 100)/50+s.IntN(200), cost, s.IntN(6), s.IntN(4), s.IntN(n/2))
	}
	s.flag("--rule 'cost <= %d' --rule 'cost >= %d per region' --rule 'cost <= %d per theme'", total/5, total/36, total/18)
	s.flag("--rule 'count <= 1 per applicant' --rule 'count >= %d per theme'", n/25)
}

func covering(s *sheet) {
	elements := s.oneOf(60, 120, 200)
	size, bySize := s.oneOf(5, 10), s.IntN(2)
	s.incidence(elements*s.oneOf(2, 4), elements, ">= 1", func(int) (int, []int) {
		members := s.some(s.between(2, 2*size), elements)
		return s.between(1, 100) + 4*bySize*len(members), members
	})
	s.flag("--minimize")
}

// auction has bids on bundles of goods that lie near each other.
func auction(s *sheet) {
	goods := s.oneOf(40, 60, 100)
	s.incidence(goods*s.oneOf(3, 5), goods, "<= 1", func(int) (int, []int) {
		first, members := s.IntN(goods), s.some(s.between(1, 7), 24)
		for k := range members {
			members[k] = (members[k] + first) % goods
		}
		return len(members) * s.between(80, 120+10*len(members)), members
	})
}

// crews covers every leg exactly once. A leg can always be flown alone, at a high price.
func crews(s *sheet) {
	legs := s.oneOf(25, 35, 50)
	s.incidence(legs*s.oneOf(5, 10), legs, "= 1", func(i int) (int, []int) {
		if i < legs {
			return 900, []int{i}
		}
		var members []int
		for leg := s.IntN(legs); leg < legs && len(members) < 6; leg += s.between(1, legs/3) {
			members = append(members, leg)
		}
		return 300 + len(members)*s.between(100, 250), members
	})
	s.flag("--minimize")
}

// setUps has orders that each need their family's set-up, which costs time and money.
func setUps(s *sheet) {
	s.row("name,value,minutes,needs")
	size := s.oneOf(10, 30, 60)
	for family := range s.oneOf(10, 30, 50) {
		s.row("S%d,%d,%d,", family, -size*s.between(3, 12), size*s.between(3, 10))
		for k := range s.between(size/2, size*3/2) {
			minutes := s.between(10, 100)
			s.row("N%d_%d,%d,%d,S%d", family, k, minutes+s.between(0, 40), minutes, family)
		}
	}
	s.flag("--weight minutes --capacity %d%% --needs needs", s.between(25, 55))
}

// assignment gives each job to one team, within the teams' hours.
func assignment(s *sheet) {
	s.row("name,value,hours,job,team")
	jobs, teams, trade := s.oneOf(30, 50, 80), s.oneOf(4, 6, 8), s.oneOf(0, 0, 1)
	for j := range jobs {
		for t := range teams {
			hours := s.between(5, 25)
			s.row("N%d_%d,%d,%d,J%d,T%d", j, t, s.between(10, 50)+trade*(25-hours), hours, j, t)
		}
	}
	s.flag("--minimize --rule 'count = 1 per job' --rule 'hours <= %d per team'", 12*jobs/teams)
}

// depots opens some of limited size, and serves each customer from one.
func depots(s *sheet) {
	s.row("name,value,load,depot,customer,needs")
	customers, count := s.oneOf(30, 50, 80), s.oneOf(8, 12, 16)
	places := make([][2]float64, count)
	for d := range places {
		places[d] = [2]float64{s.Float64(), s.Float64()}
		s.row("D%d,%d,%d,D%d,,", d, s.between(600, 1500), -customers*s.between(40, 80)/count, d)
	}
	for c := range customers {
		x, y, load := s.Float64(), s.Float64(), s.between(5, 35)
		for d, at := range places {
			s.row("N%d_%d,%d,%d,D%d,C%d,D%d", c, d, 1+int(15*float64(load)*math.Hypot(x-at[0], y-at[1])), load, d, c, d)
		}
	}
	s.flag("--minimize --needs needs --rule 'count = 1 per customer' --rule 'load <= 0 per depot'")
}

// release has features that need components, which need others.
func release(s *sheet) {
	s.row("name,value,days,team,needs")
	components, total := s.oneOf(100, 300, 800), 0
	for c := range components {
		days := s.between(2, 20)
		total += days
		s.row("C%d,0,%d,T%d,%s", c, days, s.IntN(4), names("C", s.some(s.IntN(3), c)))
	}
	for f := range components * 3 / 2 {
		days := s.between(1, 8)
		total += days
		s.row("F%d,%d,%d,T%d,%s", f, s.skewed(40), days, s.IntN(4), names("C", s.some(s.between(1, 3), components)))
	}
	s.flag("--needs needs --rule 'days <= %d' --rule 'days <= %d per team'", total*3/10, total*8/100)
}

// trucks loads each parcel on at most one truck.
func trucks(s *sheet) {
	s.row("name,value,weight,parcel,truck")
	parcels, count := s.oneOf(40, 80, 160), s.oneOf(2, 3, 5)
	for p := range parcels {
		weight, value := s.between(10, 200), s.between(10, 200)
		for t := range count {
			s.row("N%d_%d,%d,%d,P%d,T%d", p, t, value, weight, p, t)
		}
	}
	s.flag("--rule 'count <= 1 per parcel' --rule 'weight <= %d per truck'", 45*parcels/count)
}

// timetable gives talks a slot and a room, so that no speaker is in two places.
func timetable(s *sheet) {
	s.row("name,value,talk,place,busy,minutes,slot")
	talks := s.oneOf(25, 35, 50)
	slots := talks / 5
	for t := range talks {
		speaker, minutes, interest := s.IntN(talks/3), 15*s.between(1, 4), s.skewed(50)
		for k, slot := range s.some(6, slots) {
			s.row("N%d_%d,%d,T%d,R%d_%d,B%d_%d,%d,S%d", t, k, interest+s.IntN(20), t, slot, s.IntN(4), speaker, slot, minutes, slot)
		}
	}
	s.flag("--rule 'count <= 1 per talk' --rule 'count <= 1 per place' --rule 'count <= 1 per busy' --rule 'minutes <= 135 per slot'")
}

// departments have a budget each, and share the staff.
func departments(s *sheet) {
	s.row("name,value,cost,staff,department")
	count, size := s.oneOf(10, 20, 40), s.oneOf(6, 12, 20)
	for i := range count * size {
		cost, staff := s.between(20, 400), s.between(1, 20)
		s.row("N%d,%d,%d,%d,D%d", i, cost+10*staff+s.IntN(200), cost, staff, i/size)
	}
	s.flag("--rule 'cost <= %d per department' --rule 'staff <= %d'", 70*size, count*size*7/2)
}

// plants are like depots, but only a plant's capacity says that it must be open to serve.
func plants(s *sheet) {
	s.row("name,value,load,plant,customer")
	customers, count := s.oneOf(20, 40, 60), s.oneOf(8, 12, 20)
	for p := range count {
		s.row("P%d,%d,%d,P%d,", p, s.between(200, 600), -customers*s.between(10, 20), p)
	}
	for c := range customers {
		load := s.between(5, 35)
		for k, p := range s.some(6, count) {
			s.row("N%d_%d,%d,%d,P%d,C%d", c, k, s.between(10, 200), load, p, c)
		}
	}
	s.flag("--minimize --rule 'count = 1 per customer' --rule 'load <= 0 per plant'")
}

// lots buys parts in quantities, from suppliers that each charge a fee.
func lots(s *sheet) {
	s.row("name,value,stock,units,part,needs")
	parts, suppliers := s.oneOf(15, 30, 50), s.oneOf(10, 20, 30)
	for k := range suppliers {
		s.row("S%d,%d,1,0,,", k, s.between(300, 1500))
	}
	for p := range parts {
		price := s.skewed(10)
		for k, supplier := range s.some(5, suppliers) {
			pack := s.oneOf(1, 5, 12)
			s.row("N%d_%d,%d,%d,%d,P%d,S%d", p, k, pack*price*s.between(90, 130)/100+1, s.between(30, 150)/pack, pack, p, supplier)
		}
	}
	s.flag("--minimize --quantity stock --needs needs --rule 'units >= 100 per part'")
}

// neighbours chooses sites of which no two are near each other, with no budget.
func neighbours(s *sheet) {
	s.row("name,value,conflicts")
	places := make([][2]float64, s.oneOf(200, 500, 1000))
	reach := math.Sqrt(float64(s.oneOf(2, 3, 4)) / float64(len(places)))
	for i := range places {
		places[i] = [2]float64{s.Float64(), s.Float64()}
		var near []int
		for j, at := range places[:i] {
			if math.Hypot(places[i][0]-at[0], places[i][1]-at[1]) < reach {
				near = append(near, j)
			}
		}
		s.row("N%d,%d,%s", i, s.between(50, 100), names("N", near))
	}
	s.flag("--conflicts conflicts")
}

// shifts staffs each hour with any number of people on shifts that have a break.
func shifts(s *sheet) {
	hours := s.oneOf(24, 48, 72)
	s.incidence(hours*3, hours, fmt.Sprint(">= ", s.between(3, 11)), func(i int) (int, []int) {
		length, rest := s.between(5, 9), s.between(2, 3)
		var members []int
		for k := range length {
			if k != rest {
				members = append(members, (i+k)%hours)
			}
		}
		return 20*length + s.IntN(20), members
	})
	s.flag("--minimize --unlimited")
}
