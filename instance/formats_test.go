package instance_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/instance"
)

const (
	plain    = "2 10\n3 4\n5 6\n"
	jooken   = "2\n0 3 4\n1 5 6\n10\n"
	pisinger = "first\nn 2\nc 10\nz 999\ntime 0.00\n1,3,4,0\n2,5,6,1\n-----\n\n"
	pabulib  = "META\nkey;value\nbudget;10\nnum_projects;2\nPROJECTS\nproject_id;cost;votes\n7;4;3\n9;6;5\nVOTES\nvoter_id;vote\n1;7,9\n"
	numbered = "1=4/3 2=6/5 in 10"
)

func TestBenchmarkFormats(t *testing.T) {
	check(t, []example{
		{name: "plain", text: plain, want: numbered},
		{name: "two-line head", text: "# note\n2\r\n10\r\n\r\n 3\t4 \r\n5  6", want: numbered},
		{name: "tabs and returns", text: "2\t10\r3\t4\r5\t6\r", want: numbered},
		{name: "solution row", text: plain + "0 1\n", want: numbered},
		{name: "decimals", text: "2 0.3\n-3 0.125\n5e1 2\n", want: "1=0.125/-3 2=2/50 in 0.3"},
		{name: "decimal commas", text: "1 10\n0,5 2\n", says: "line 2|--decimal comma"},
		{name: "decimal commas, settled", text: "1 10,5\n0,5 2\n", options: options{Decimal: "comma"}, want: "1=2/0.5 in 10.5"},
		{name: "rates", text: "1 10\n50 4\n", options: options{ValueIs: "rate"}, want: "1=4/2 in 10"},
		{name: "no items", text: "0 10\n", want: "in 10", says: "no items"},
		{name: "truncated", text: "3 10\n3 4\n5 6\n", says: "file: line 3|2 of the 3"},
		{name: "half a row", text: "2 10\n3 4\n5", says: `line 3|found "5"`},
		{name: "too many", text: plain + "7 8\n", says: "line 4|2 items"},
		{name: "rows after the solution", text: plain + "1 1\n1 0\n", says: "line 5"},
		{name: "word", text: "2 10\n3 4\n5 six\n", says: `line 3: the weight "six" is not a number`},
		{name: "word among tabs", text: "1\t10\n5\tsix\n", says: `line 2: the weight "six"`},
		{name: "word for the capacity", text: "1 ten\n3 4\n", says: `line 1: the capacity "ten"`},
		{name: "negative weight", text: "1 10\n3 -4\n", says: "line 2|negative"},
		{name: "negative capacity", text: "1 -10\n3 4\n", says: "line 1|negative"},
		{name: "negative count", text: "-1 10\n", says: "line 1|number of items"},
		{name: "absurd count", text: "99999999999999999999 10\n", says: "line 1|50 million"},
		{name: "absurd number", text: "1 10\n1 9223372036854775808\n", says: "line 2|2^62"},
		{name: "columns", text: plain, options: options{Weight: "1"}, says: "--format csv"},

		{name: "Jooken", text: jooken, want: numbered},
		{name: "Jooken, no capacity", text: "2\n0 3 4\n1 5 6\n", says: "line 3|capacity"},
		{name: "Jooken, too few", text: "3" + jooken[1:], says: "line 4|item 3 of 3"},
		{name: "Jooken, too many", text: "1" + jooken[1:], says: "line 3|capacity"},
		{name: "forced", text: jooken, options: options{Format: "plain"}, says: "line 2"},

		{name: "Pisinger", text: pisinger, want: numbered},
		{name: "Pisinger, saved again", text: strings.ReplaceAll(strings.ReplaceAll(pisinger, "\n", ",,\r\n"), ",", ";"), want: numbered},
		{name: "Pisinger, too few", text: strings.Replace(pisinger, "n 2", "n 3", 1), says: "line 8|item 3 of 3"},
		{name: "Pisinger, too many", text: strings.Replace(pisinger, "n 2", "n 1", 1), says: "line 7|-----"},
		{name: "Pisinger, truncated", text: pisinger + "second\nn 1\n", says: "line 11|capacity"},
		{name: "Pisinger, chosen", text: pisinger + "second\nn 1\nc 5\n1,2,3,0", options: options{Instance: "second"}, want: "1=3/2 in 5"},
		{name: "Pisinger, unknown", text: pisinger, options: options{Instance: "2"}, says: `--instance|"first"`},
	})
}

// Rows of any shape give what the slow way gives, which a leading space forces.
func TestQuickRowsMatchSlowOnes(t *testing.T) {
	row := rapid.StringMatching(`[0-9]{1,10}[ \t][0-9]{1,10}\n|[0-9/:\x{b9}]{0,19} [0-9/:.]{0,19} ?\r?\n`)
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(row, 1, 4).Draw(t, "rows")
		outcome := func(indent string) string {
			text := fmt.Sprintln(len(rows), 5) + indent + strings.Join(rows, indent) + strings.Repeat(" ", 20)
			all, err := instance.Read(strings.NewReader(text), "file", options{})
			if err != nil {
				return err.Error()
			}
			return summary(all[0])
		}
		if quick, slow := outcome(""), outcome(" "); quick != slow {
			t.Errorf("got %s, want %s", quick, slow)
		}
	})
}

// A file of many buffers, whose size is unknown, still has its lines counted.
func TestLongPlainFile(t *testing.T) {
	const n = 40000
	for _, end := range []string{"\n", "\r\n", "\r"} {
		var b strings.Builder
		fmt.Fprint(&b, n, " 5", end)
		for i := range n {
			fmt.Fprint(&b, i, " ", i%97, end)
		}
		all, err := instance.Read(iotest.HalfReader(strings.NewReader(b.String()+strings.Repeat("1    ", n))), "file", options{})
		must(t, err)
		for i, it := range all[0].Problem.Items {
			if it.Value != int64(i) || it.Weight != int64(i%97) {
				t.Fatalf("%q: item %d is %v", end, i, it)
			}
		}
		if _, err := instance.Read(strings.NewReader(b.String()+"x"), "file", options{}); err == nil || !strings.Contains(err.Error(), "line 40002:") {
			t.Errorf("%q: %v", end, err)
		}
	}
}

func TestJSON(t *testing.T) {
	const a, b = `{"name": "a", "weight": 1.125, "value": 2}`, `{"Value": "4", "WEIGHT": 3e0, "name": "\u0062", "tags": [{"x": "]"}]}`
	const want = "a=1.125/2 b=3/4"
	check(t, []example{
		{name: "object", text: `{"items": [` + a + "," + b + `], "capacity": 1.125}`, want: want + " in 1.125"},
		{name: "array", text: "\ufeff [\n" + a + ",\n" + b + "]", want: want},
		{name: "lines", text: `{"capacity": "50%"}` + "\n" + a + "\r\n\n" + b + "\n", want: want + " in 2.0625"},
		{name: "other words", text: `{"budget": 5, "projects": [{"title": "a", "cost": 1, "npv": 2}]}`, want: "a=1/2 in 5"},
		{name: "its own keys win", text: `[{"weight": 1, "cost": 2, "value": 3, "score": 4}]`, want: "1=1/3", says: `not used: "cost", "score"`},
		{name: "quantities", text: `[{"weight": 1, "value": 2, "quantity": 3}, {"weight": 1, "value": 2}]`, want: "1=1/2x3 2=1/2x1"},
		{name: "large integer", text: `[{"weight": 9007199254740993, "value": 1}]`, want: "1=9007199254740993/1"},
		{name: "several", text: `{"items": []} {"items": [` + a + `]}`, options: options{Instance: "2"}, want: "a=1.125/2"},
		{name: "an item named Total", text: `[` + a + `, {"name": "Total", "weight": 5, "value": 1}]`, want: "a=1.125/2 Total=5/1"},
		{name: "no items", text: `{"capacity": 3, "items": []}`, want: "in 3", says: "no items"},
		{name: "missing number", text: a + `{"name": "b", "weight": null, "value": 1}`, says: `item 2, column "weight"|--skip-invalid`},
		{name: "empty item", text: a + `{}`, says: "item 2"},
		{name: "key twice", text: `[{"weight": 1, "value": 1, "weight": 2}]`, says: `item 1|"weight" twice`},
		{name: "two capacities", text: `{"capacity": 1, "budget": 2, "items": []}`, says: "two capacities"},
		{name: "bad capacity", text: `{"capacity": -1, "items": []}`, says: "capacity|negative"},
		{name: "lists of numbers", text: `{"capacity": 5, "weights": [1], "values": [2]}`, want: "1=1/2 in 5"},
		{name: "lists as OR-Tools has them", text: `{"values": [2, 4], "weights": [[1, 3]], "capacities": [5]}`, want: "1=1/2 2=3/4 in 5"},
		{name: "lists for two capacities", text: `{"values": [2, 4], "weights": [[1, 3], [2, 2]], "capacities": [5, 6]}`, says: "not a number"},
		{name: "another key for the capacity", text: `{"maxWeight": 5, "limit": 9, "weights": [1], "values": [2]}`, want: "1=1/2 in 5", says: `not used: "limit"`},
		{name: "one list of numbers", text: `{"capacity": 5, "weights": [1]}`, says: "no array of items"},
		{name: "pairs", text: `[[1, 2]]`, says: "item 1: expected an object"},
		{name: "syntax", text: a + "\n" + a + "\n{,}\n" + a, says: "line 3: not valid JSON"},
		{name: "truncated", text: "[\n" + a, says: "line 2|unexpected end"},
		{name: "comment", text: "// note\n" + a, says: "line 1: not valid JSON"},
	})
}

func TestPabulib(t *testing.T) {
	const scored = "META\r\nbudget;10,5\r\nPROJECTS\r\nproject_id;cost;votes;score;name\r\n7;4.125;3;8;\"A; \"\"B\"\"\"\r\n"
	check(t, []example{
		{name: "votes", text: pabulib, want: "7=4/3 9=6/5 in 10"},
		{name: "score", text: scored, want: `A; "B"=4.125/8 in 10.5`, says: "read as 4.125"},
		{name: "chosen column", text: scored, options: options{Value: "votes", Name: "1", Decimal: "point", Capacity: "5"}, want: "7=4.125/3 in 5"},
		{name: "truncated", text: strings.Split(pabulib, "9;6")[0], says: "line 7|num_projects is 2"},
		{name: "bad cost", text: strings.Replace(pabulib, ";6;", ";x;", 1), says: `line 8, column "cost"`},
		{name: "no projects", text: "META\nbudget;1\n", says: "PROJECTS"},
		{name: "more budgets", text: strings.Replace(pabulib, "key;value", "budget_per_category;5,5", 1), want: "7=4/3 9=6/5 in 10", says: "budget_per_category"},
	})
}
