package instance_test

import (
	"strings"
	"testing"
)

// rows joins a header and rows that are written with " / " between them.
func rows(text string) string { return strings.ReplaceAll(text, " / ", "\n") + "\n" }

func TestRowsThatAreNoItems(t *testing.T) {
	const north, south = "Roof,1200,90\nBoiler,800,70\n", "Gym,500,40\nLift,700,65\nPaint,300,20\n"
	const all = "Roof=1200/90 Boiler=800/70 Gym=500/40 Lift=700/65 Paint=300/20"
	check(t, []example{
		{name: "subtotals above", text: header + "North site,2000,160\n" + north + "South site,1500,125\n" + south, want: all, says: `row 2 ("North site")|row 5`},
		{name: "subtotals below", text: header + north + "NORTH,2000,160\n" + south + "SOUTH,1500,125\n", want: all, says: "row 4|row 8"},
		{
			name: "few round subtotals that nothing sets apart", text: header + north + "North,2000,160\n" + south + "South,1500,125\n", says: "--skip-rows 4,8",
			want: "Roof=1200/90 Boiler=800/70 North=2000/160 Gym=500/40 Lift=700/65 Paint=300/20 South=1500/125",
		},
		{name: "subtotals of the weights alone", text: header + north + "North,2000,\n" + south + "South,1500,\n", want: all, says: "row 4|row 8"},
		{name: "subtotals with mean values", text: header + north + "North site,2000,80\n" + south + "South site,1500,42\n", want: all, says: "row 4|row 8"},
		{name: "labelled, a little off", text: header + north + "North total,2001,161\n" + south + "South total,1490,125\n", want: all, says: "row 4|row 8"},
		{name: "labelled, with other values", text: header + "North total,2000,7\n" + north + "South total,1500,9\n" + south, want: all, says: "row 2|row 5"},
		{name: "labelled, of small numbers", text: header + rows("a,1,2 / b,2,2 / X total,3,4 / c,1,1 / d,1,3 / Y total,2,4"), want: "a=1/2 b=2/2 c=1/1 d=1/3", says: "row 4|row 7"},
		{name: "two levels", text: header + "Programme,3500,285\nNorth,2000,160\n" + north + "South,1500,125\n" + south, want: all, says: "row 2|row 3|row 6"},
		{
			name: "one subtotal of three", text: header + rows("Roof,12371,93 / Boiler,8113,71 / Gym,4112,17 / North,24596,181 / Lift,700,65 / Paint,300,20"),
			want: "Roof=12371/93 Boiler=8113/71 Gym=4112/17 Lift=700/65 Paint=300/20", says: "row 5",
		},
		{name: "an outdated total at the top", text: header + "Total,3400,280\n" + north + south, want: all, says: "row 2"},
		{
			name: "outline", text: rows("WBS,Task,Cost,Benefit / 1,Site,30,7 / 1.1,Dig,10,3 / 1.2,Pour,20,4 / 2,Roof,45, / 2.1,Beams,15,5 / 2.2,Tiles,30,6 / 3,Paint,8,2"),
			want: "Dig=10/3 Pour=20/4 Beams=15/5 Tiles=30/6 Paint=8/2", says: "row 2|row 5",
		},
		{name: "indented", text: header + rows("Site,30,7 /   Dig,10,3 /   Pour,20,4 / Paint,8,2"), want: "Dig=10/3 Pour=20/4 Paint=8/2", says: "row 2"},
		{
			name: "pivot table", want: "Roof=1200/90 Boiler=800/70 Lift=700/65", says: "row 4|row 6|row 7",
			text: rows("Region,Task,Cost,Benefit / N,Roof,1200,90 / N,Boiler,800,70 / N Total,,2000,160 / S,Lift,700,65 / S Total,,700,65 / Grand Total,,2700,225"),
		},
		{name: "counted twice by the total", text: header + "North total,2000,160\n" + north + "South total,1500,125\n" + south + "Total,7000,570\n", want: all, says: "row 2|row 5|row 9"},
		{
			name: "without any names", text: rows("cost,value / 2048,161 / 1237,90 / 811,71 / 1111,82 / 411,17 / 700,65"),
			want: "1=1237/90 2=811/71 3=411/17 4=700/65", says: "row 2|row 5|--keep-rows",
		},
		{name: "formulas as text", text: header + north + "North,=SUM(B2:B3),=SUM(C2:C3)\n" + south, want: all, says: "row 4"},
		{name: "a formula along its row", text: header + "a,=SUM(D2:F2),1\n" + south, says: "row 2|not a number"},
		{name: "statistics above", text: header + "Max,1200,90\nMin,300,20\n" + north + south, want: all, says: "row 2|row 3"},
		{name: "one statistic", text: header + north + south + "Highest,1200,90\n", want: all + " Highest=1200/90", says: "--skip-rows 7"},
		{name: "statistics under any name", text: header + north + south + "\nTypical,700,57\nCheapest,300,20\n", want: all, says: "row 8|row 9"},
		{name: "headings", text: header + "NORTH\n" + north + "\nSouth,,\n" + south, want: all, says: "row 2|row 6|heading"},
		{name: "years at the top", text: header + "Year,2026,2027\n" + north + south, want: all, says: "row 2"},
		{name: "years with a label", text: header + "Fiscal year,2026,2026\n" + north + south, want: all, says: "row 2"},
		{name: "years in every cell", text: header + "2026,2026,2026\n" + north + south, want: all, says: "row 2"},
		{name: "years or an item", text: header + "As of,2026,2026\n" + north + south, want: "As of=2026/2026 " + all, says: "row 2|years"},
		{name: "many statistics", text: header + north + south + rows("Mean,700,57 / Mode,#N/A,#N/A / Variance,115000,745 / Range,900,70"), want: all, says: "row 7|row 10"},
		{name: "an unknown statistic", text: header + north + south + rows("Max,1200,90 / Min,300,20 / Spread,900,71"), want: all + " Spread=900/71", says: `row 9 ("Spread") looks like`},
		{name: "years further down", text: header + north + ",2026,2027\n" + south, want: all, says: "row 4|years"},
		{name: "a second table", text: clean + "\nname,value,cost\nc,1,2\n", options: options{SkipInvalid: true}, says: "row 5|second table"},
		{name: "no row left", text: header + "a,-1,2\n", options: options{SkipInvalid: true}, says: "no row is valid"},
	})
}

func TestItemsThatLookLikeTotals(t *testing.T) {
	const three, want = header + "Ann,12,90\nBob,9,3\nCy,3,4\n", "Ann=12/90 Bob=9/3 Cy=3/4"
	check(t, []example{
		{name: "Max", text: three + "Max,8,70", want: want + " Max=8/70"},
		{name: "Max with the median", text: three + "Max,9,4", want: want + " Max=9/4"},
		{name: "an owner called Max", text: header + rows("Max,4,5 / Max,1,2 / Max,2,8 / Ann,7,6 / Bob,9,1"), want: "Max=4/5 Max=1/2 Max=2/8 Ann=7/6 Bob=9/1"},
		{name: "Total, as dear as the one row above", text: header + rows("Ann,12,90 / Total,12,7 / Cy,3,4"), want: "Ann=12/90 Total=12/7 Cy=3/4", says: "read as an item"},
		{name: "names with such words", text: three + rows("Mean Machine,8,70 / Count Basie,3,5 / Mad Max,5,5"), want: want + " Mean Machine=8/70 Count Basie=3/5 Mad Max=5/5"},
		{
			name: "two add up to a third", text: header + rows("Gym,517,41 / Paint,322,33 / Boiler,839,74 / Lift,700,65"),
			want: "Gym=517/41 Paint=322/33 Boiler=839/74 Lift=700/65", says: "row 4|read as an item",
		},
		{name: "decimals are no outline", text: rows("name,cost,value,salt / a,9,7,0 / b,1,3,0.1 / c,5,5,0.5"), want: "a=9/7 b=1/3 c=5/5"},
		{name: "versions", text: rows("name,cost,value / 1 base,30,7 / 1.1 fix,10,3 / 2 next,5,5"), want: "1 base=30/7 1.1 fix=10/3 2 next=5/5"},
	})
}
