package server

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretopack/paretopack/internal/study/option"
	"github.com/paretopack/paretopack/internal/testkit"
)

func (c client) open(name, content string) (id string) {
	c.Helper()
	_, body, _ := send(c.request(c.Context(), "/api/page/open?name="+url.QueryEscape(name), strings.NewReader(content)))
	var o opened
	if err := json.Unmarshal([]byte(body), &o); err != nil || o.ID == "" {
		c.Fatalf("%s: %v", body, err)
	}
	return o.ID
}

func questionBody(q question) io.Reader {
	body, _ := json.Marshal(q)
	return bytes.NewReader(body)
}

// ask returns all lines of the answer to a change as one update.
func (c client) ask(q question) (u update) {
	c.Helper()
	status, body, _ := send(c.request(c.Context(), "/api/page/plan?tab=t", questionBody(q)))
	for line := range strings.Lines(body) {
		if err := json.Unmarshal([]byte(line), &u); err != nil || status != 200 || u.Failure != "" {
			c.Errorf("%d %s: %v", status, line, err)
		}
	}
	return u
}

// change asks about a table with flags such as "capacity=10".
func (c client) change(table string, flags ...string) update {
	c.Helper()
	q := question{File: c.open("items.csv", table)}
	for _, f := range flags {
		name, value, _ := strings.Cut(f, "=")
		q.Flags = q.Flags.With(option.Setting{name, value})
	}
	return c.ask(q)
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAChangeGetsThePlanAndWhatFollows(t *testing.T) {
	c := newClient(t, time.Minute)
	u := c.change(items, "capacity=10", "include=a")
	same(t, u.Plan.Chosen, []int{0})
	same(t, u.Plan.Command, "paretopack solve items.csv --capacity 10 --include a")
	same(t, u.Costs, map[string]string{"include=a": "Costs 13"})
	same(t, u.Reasons.Why, []string{"Pinned", "Never: the must-haves leave no room for it", "Never: the must-haves leave no room for it"})
	same(t, u.Curve.Note, "The next step needs 1 more budget, and adds 22 to the total value.")

	q := question{File: c.open("items.csv", items), Flags: option.List{{"capacity", "10"}}, PlanOnly: true}
	q.Have.Table, q.Have.Mark = u.Table.Key, u.Plan.Mark
	u = c.ask(q)
	if u.Table != nil || u.Curve != nil || u.Plan.Change != "+13" || !u.Plan.Better {
		t.Errorf("got %+v with %+v", u, u.Plan)
	}
}

func TestReasonsUnderRulesFitARow(t *testing.T) {
	u := newClient(t, time.Minute).change("name,cost,value\na,6,30\nb,5,22\nc,4,21\nd,5,1\n", "capacity=9", "rule=count >= 2")
	same(t, u.Reasons.Why, []string{
		"Never: no plan allows it\nthe budget would be passed by 6", "Dropping it loses 21\nCount >= 2 would be missed by 1",
		"Always: every plan needs it\ncount >= 2 would be missed by 1", "Taking it loses 21",
	})
}

func TestTheTableIsShownWhateverStandsInThePlansWay(t *testing.T) {
	c := newClient(t, time.Minute)
	for want, flags := range map[string][]string{
		"The file gives no budget.":       nil,
		`The budget "x"`:                  {"capacity=x"},
		"A pinned item: no item is named": {"capacity=10", "include=z"},
		`Rule "colour <= 1"`:              {"rule=colour <= 1"},
	} {
		u := c.change(items, flags...)
		if u.Plan != nil || !strings.HasPrefix(u.Obstacle.Message, want) || u.Table.Rows[2].Item != 2 {
			t.Errorf("%v: got %+v with %+v", flags, u.Obstacle, u.Table)
		}
	}
	u := c.change(`{"capacity":1,"items":[{"weight":1,"value":1}]}` + "\n" + `{"capacity":2,"items":[{"weight":1,"value":1}]}`)
	same(t, fmt.Sprint(u.Obstacle.Flag, len(u.Obstacle.Choices)), "instance2")
}

func TestPinsOverTheBudgetAreAClash(t *testing.T) {
	u := newClient(t, time.Minute).change(items, "capacity=10", "include=a", "include=b", "exclude=c")
	var marked []string
	for _, r := range u.Plan.Rules {
		marked = append(marked, fmt.Sprint(r.Key, " ", r.Clash))
	}
	same(t, marked, []string{"capacity= true", "include=a true", "include=b true", "exclude=c false"})
	same(t, u.Plan.Clash, []clashing{{Text: "The budget of 10"}, {Text: "a is pinned"}, {Text: "b is pinned"}})
	same(t, u.Curve.Note, "The least budget that allows a plan is 11.")
	same(t, u.Plan.Command, "paretopack solve items.csv --capacity 10 --include a --include b --exclude c")
}

func TestEachRefNamesItsOwnItem(t *testing.T) {
	const table = "name,cost,value\nx,1,1\nx,2,3\nX,4,9\n\"x,X\",8,27\n#1,16,81\n,32,243\n" + "\"a\x1bb\",64,729\n"
	c := newClient(t, time.Minute)
	for i, ref := range c.change(table, "capacity=0").Table.Refs {
		u := c.change(table, fmt.Sprint("capacity=", 1<<i), "include="+ref)
		if u.Plan == nil || !slices.Equal(u.Plan.Chosen, []int{i}) || u.Reasons.Why[i] != "Pinned" {
			t.Errorf("%q for item %d: %+v %+v", ref, i, u.Plan, u.Obstacle)
		}
	}
}

func TestTheSlidersStopsAreReadBackExactly(t *testing.T) {
	c := newClient(t, time.Minute)
	for table, capacity := range map[string]string{
		"name;cost;value\na;0,125;1\nb;0,05;2\n": "0,1",
		"name,cost,value\na,1:30,1\nb,0:45,2\n":  "1:00",
	} {
		curve := c.change(table, "capacity="+capacity).Curve
		stride := curve.Last / float64(len(curve.Stops)-1)
		for _, k := range []int{0, 1, 7, len(curve.Stops) - 1} {
			if u := c.change(table, "capacity="+curve.Stops[k]); u.Plan == nil || u.Plan.At[0] != float64(k)*stride || len(u.Plan.Notices) > 0 {
				t.Errorf("the stop %q gives %+v %+v", curve.Stops[k], u.Plan, u.Obstacle)
			}
		}
	}
}

func TestNoticesOfferTheirFlags(t *testing.T) {
	u := newClient(t, time.Minute).change("name,cost,value,Depends on,Mandatory\na,1,5,b,no\nb,2,7,,yes\nc,4,2,,no\n", "capacity=3")
	same(t, u.Plan.Notices, []notice{
		{`Column "Depends on" is not used, so no item needs another.`, &option.Setting{"needs", "Depends on"}},
		{`Column "Mandatory" is not used, so no item has to be chosen.`, &option.Setting{"must", "Mandatory"}},
	})
}

func TestMessagesUseThePagesWordsButLeaveTheUsersAlone(t *testing.T) {
	c := newClient(t, time.Minute)
	same(t, c.change("name,net weight,price,value\na,1,2,3\n", "capacity=1").Obstacle.Message, `The cost could be any of the columns 2 "net weight", 3 "price".`)
	same(t, c.change(items, "rule=count <= the capacity").Obstacle.Message, `Rule "count <= the capacity": "the capacity" is not a number.`)
}

func TestANewChangeCancelsTheOldOneAndALateOneIsDropped(t *testing.T) {
	c := newClient(t, time.Hour)
	endless, ended := question{File: c.open("hard.txt", testkit.Endless())}, make(chan string)
	go func() {
		_, body, _ := send(c.request(t.Context(), "/api/page/plan?tab=t&turn=5", questionBody(endless)))
		ended <- body
	}()
	c.awaitBusy(1)
	if status, body, _ := send(c.request(t.Context(), "/api/page/plan?tab=t&turn=4", questionBody(endless))); status == 200 || len(c.slots) != 1 {
		t.Errorf("an earlier turn got %d %.100s", status, body)
	}
	endless.Flags, endless.PlanOnly = option.List{{"capacity", "0"}}, true
	c.expect(c.request(t.Context(), "/api/page/plan?tab=t&turn=6", questionBody(endless)), 200, `"status":"optimal"`)
	if body := <-ended; strings.Contains(body, `"plan"`) {
		t.Error("the cancelled request got a plan")
	}
}

func TestTheFilesThatWereUsedLastAreKept(t *testing.T) {
	var kept files
	for k := range maxFiles + 1 {
		kept.add(&file{opened: opened{ID: fmt.Sprint(k)}})
		if _, err := kept.find("0"); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := kept.find("1"); err == nil || len(kept.recent) != maxFiles {
		t.Errorf("%d files are kept: %v", len(kept.recent), err)
	}
}

func TestEachPinOfTheCommandLineBecomesAFlag(t *testing.T) {
	same(t, respellPins(newFile("items.csv", []byte(items), nil), option.List{{"include", "A,#2"}}), option.List{{"include", "a"}, {"include", "b"}})
}

func TestQuote(t *testing.T) {
	same(t, quote("Bob's $5", "linux"), `'Bob'\''s $5'`)
	same(t, quote("Bob’s $5", "windows"), `'Bob’’s $5'`)
	same(t, commandLine("-a.csv", option.List{{"exact", "true"}, {"include", "#2"}}), "paretopack solve ./-a.csv --exact --include '#2'")
}

// Whatever a planner brings, the page has a plan with a row for each item, or says why not.
func TestTheFilesFromTheField(t *testing.T) {
	if testing.Short() {
		t.Skip("reads dozens of files")
	}
	c := newClient(t, 5*time.Second)
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "data/field"), "*.*"))
	for _, path := range paths {
		content, _ := os.ReadFile(path)
		u := c.ask(question{File: c.open(path, string(content)), Flags: option.List{{"capacity", "40%"}}})
		rows := slices.DeleteFunc(u.Table.Rows, func(r row) bool { return r.Item < 0 })
		if (u.Plan == nil) == (u.Obstacle == nil) || len(rows) != len(u.Table.Names) {
			t.Errorf("%s: %d rows for %d items, %+v", filepath.Base(path), len(rows), len(u.Table.Names), u.Obstacle)
		}
	}
}
