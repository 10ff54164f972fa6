package page

import (
	"strings"
	"testing"
	"time"
)

func TestChoicesFollowHeadersAndNames(t *testing.T) {
	const old = "name,team,cost,value\na,x,6,30\nb,x,5,22\nb,y,4,21\nc,y,1,1\n"
	for _, c := range []struct {
		name, table, given, want string
		lost                     int
	}{
		{"items.csv", "price,name,team,cost,value\n9,a,x,6,30\n", "weight=3;capacity=9;rule=count <= 1 per 2", "weight=cost;capacity=9;rule=count <= 1 per team;name=name;value=value", 0},
		{"copy.csv", "name,team,cost,value\nb,y,4,21\nb,x,5,22\na,x,7,30\n", "capacity=9;include=#3;exclude=c", "capacity=9;name=name;weight=cost;value=value;include=#1", 1},
		{"items.csv", "name,team,cost,value\nb,y,4,99\nb,x,5,22\n", "capacity=9;include=#3", "capacity=9;name=name;weight=cost;value=value", 1},
		{"items.csv", "name,cost,value\nc,1,1\na,7,30\n", "capacity=9;cell=2:3=1;cell=5:4=8;needs=team", "capacity=9;name=name;weight=cost;value=value;cell=2:3=8", 2},
		{"other.csv", "name,team,cost,value\np,x,6,30\nq,x,5,22\n", "capacity=9", "", 1},
	} {
		page := newClient(t, time.Minute)
		flags := list(strings.Split(c.given, ";")...)
		got := page.propose("carry", question{File: page.open(c.name, c.table), Flags: flags, From: &question{File: page.open("items.csv", old), Flags: flags}})
		var keys []string
		for _, f := range got.Flags {
			keys = append(keys, keyOfSetting(f))
		}
		if strings.Join(keys, ";") != c.want || len(got.Notes) != c.lost {
			t.Errorf("%s: got %v with %q, want %s", c.given, keys, got.Notes, c.want)
		}
	}
}

func TestAStoppedPlanIsTakenBackOnlyIfItHolds(t *testing.T) {
	c := newClient(t, time.Minute)
	q := question{File: c.open("items.csv", items), Flags: list("capacity=10"), PlanOnly: true}
	key := (&call{question: q}).key()
	for plan, want := range map[string]string{`"Selected":[0],"Value":30`: "30", `"Selected":[0,1],"Value":52`: "43", `"Selected":[0],"Value":31`: "43", `"Selected":[7]`: "43"} {
		q.Stopped = `{"Key":"` + key + `","Plan":{"Bound":60,` + plan + `}}`
		same(t, c.ask(q).Plan.Value, want)
	}
}

func TestAmountsKeepTheLookOfTheSheet(t *testing.T) {
	c := newClient(t, time.Minute)
	for table, want := range map[string]string{
		"name;Total cost;value\na;1.250,50 €;2\n": "Total cost 1.250,50 €",
		"name,cost,value\na,\"$1,250\",2\n":       "Total cost $1,250",
		"name,cost,value\na,1250 kg,2\n":          "Total cost 1,250",
	} {
		p := c.change(table, "capacity=2000").Plan
		same(t, p.WeightLabel+" "+p.Weight, want)
	}
}
