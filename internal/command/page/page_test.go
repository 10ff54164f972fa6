package page

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
	"github.com/paretopack/paretopack/internal/testkit"
)

const items = "name,team,cost,value\na,x,6,30\nb,x,5,22\nc,y,5,21\n"

// client calls a service of its own.
type client struct {
	testing.TB
	*Service
}

func newClient(tb testing.TB, timeLimit time.Duration) client {
	return client{tb, &Service{Time: timeLimit, Limits: study.Limits{Threads: 1, Memory: 512 << 20}}}
}

func (c client) call(name string, turn int, q question) (string, error) {
	var answer strings.Builder
	body, _ := json.Marshal(q)
	err := c.Answer(c.Context(), Call{Name: name, Turn: turn, Body: body}, &answer)
	return answer.String(), err
}

func (c client) open(name, content string) (id string) {
	c.Helper()
	o, err := c.files.take(name, []byte(content), nil)
	if err != nil {
		c.Fatal(err)
	}
	return o.ID
}

// ask returns all lines of the answer to a change as one update.
func (c client) ask(q question) (u update) {
	c.Helper()
	body, err := c.call("plan", 0, q)
	for line := range strings.Lines(body) {
		err = errors.Join(err, json.Unmarshal([]byte(line), &u))
	}
	if err != nil || u.Failure != "" {
		c.Errorf("%s: %v", body, err)
	}
	return u
}

// propose asks for a change of the flags.
func (c client) propose(name string, q question) (answer changed) {
	c.Helper()
	body, err := c.call(name, 0, q)
	if err := errors.Join(err, json.Unmarshal([]byte(body), &answer)); err != nil {
		c.Fatal(err)
	}
	return answer
}

// list reads flags such as "capacity=10".
func list(flags ...string) (l option.List) {
	for _, f := range flags {
		name, value, _ := strings.Cut(f, "=")
		l = l.With(option.Setting{name, value})
	}
	return l
}

// change asks about a table with flags such as "capacity=10".
func (c client) change(table string, flags ...string) update {
	c.Helper()
	return c.ask(question{File: c.open("items.csv", table), Flags: list(flags...)})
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
	same(t, u.Costs, map[string]string{"include=a": "Loses 13 value"})
	same(t, u.Reasons.Why, []string{"Pinned", "Never: the pinned items leave no room for it", "Never: the pinned items leave no room for it"})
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
	same(t, u.Plan.Clash, []string{"The budget of 10", "a is pinned", "b is pinned"})
	same(t, u.Curve.Note, "The least budget that allows a plan is 11.")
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
	admitted := make(chan struct{}, 3)
	c.Admit = func(context.Context) (func(), error) {
		admitted <- struct{}{}
		return func() {}, nil
	}
	go func() {
		body, _ := c.call("plan", 5, endless)
		ended <- body
	}()
	<-admitted
	if body, err := c.call("plan", 4, endless); err == nil {
		t.Errorf("an earlier turn got %.100s", body)
	}
	endless.Flags, endless.PlanOnly = option.List{{"capacity", "0"}}, true
	if body, err := c.call("plan", 6, endless); !strings.Contains(body, `"status":"optimal"`) {
		t.Errorf("a later turn got %.100s, %v", body, err)
	}
	if body := <-ended; strings.Contains(body, `"plan"`) {
		t.Error("the cancelled request got a plan")
	}
}

func TestTheFilesThatWereUsedLastAreKept(t *testing.T) {
	var kept files
	for k := range maxFiles + 1 {
		kept.add(&file{ID: fmt.Sprint(k)})
		if _, err := kept.find("0"); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := kept.find("1"); err == nil || len(kept.recent) != maxFiles {
		t.Errorf("%d files are kept: %v", len(kept.recent), err)
	}
}

func TestEachPinOfTheCommandLineBecomesAFlag(t *testing.T) {
	same(t, new(files).respellPins(newFile("items.csv", []byte(items)), option.List{{"include", "A,#2"}}), option.List{{"include", "a"}, {"include", "b"}})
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
