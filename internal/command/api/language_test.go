package api

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/command/verify"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// casesPerCheck times -rapid.checks is the number of problems.
const casesPerCheck = 8

var askEvery = flag.Uint64("ask-every", 1, "ask a further question of one problem in so many")

// Every problem is solved and its result verified, and may then get one further question.
func TestSentencesMeanWhatTheySay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		for k := range uint64(casesPerCheck) {
			c := trial{T: t, drawn: draw(rand.New(rand.NewPCG(seed, k)))}
			c.all = c.plans(c.capacity)
			s := c.checkSolve(c.table(), c.settings.With(option.Setting{"separator", ","}).With(option.Setting{"header-row", "1"}))
			if c.Uint64N(*askEvery) == 0 {
				pick(c.Rand, c.checkConverted, c.checkExplain, c.checkTop, c.checkTop, c.checkCurve, c.checkVerifyRefuses)(s)
			}
		}
	})
}

type trial struct {
	*rapid.T
	*drawn
	all []plan
}

func (c *trial) require(holds bool, format string, args ...any) {
	if !holds {
		c.Fatalf("%s\n%q\n%s", fmt.Sprintf(format, args...), c.settings, c.table())
	}
}

func ask[Line any](c *trial, command, file string, settings option.List) (*study.Study, []Line) {
	request, err := Parse(command, settings.With(option.Setting{"threads", "1"}))
	c.require(err == nil, "%s: %v", command, err)
	studies, err := request.Read("items", []byte(file))
	c.require(err == nil, "%s: %v\n%s", command, err, file)
	var out bytes.Buffer
	_, err = request.Answer(context.Background(), &out, studies)
	c.require(err == nil, "%s: %v", command, err)
	var lines []Line
	for text := range bytes.Lines(out.Bytes()) {
		var line Line
		c.require(json.Unmarshal(text, &line) == nil, "%s answers %s", command, text)
		lines = append(lines, line)
	}
	return studies[0], lines
}

func is(n json.Number, thousandths int64) bool {
	x, ok := new(big.Rat).SetString(string(n))
	return ok && x.Cmp(big.NewRat(thousandths, 1000)) == 0
}

func (c *trial) planOf(r *record.Record) plan {
	p := make(plan, len(c.rows))
	for _, it := range r.Items {
		p[it.Index-1] = it.Count
	}
	return p
}

func (c *trial) checkSolve(file string, settings option.List) *study.Study {
	s, results := ask[record.Record](c, "solve", file, settings)
	r := &results[0]
	err := verify.Check(s.In, r)
	c.require(err == nil, "verify: %v\n%s", err, file)
	if c.all == nil {
		c.require(r.Status == "infeasible", "there is no plan, but the result is %+v", r)
		return s
	}
	p := c.planOf(r)
	best := r.Status == "optimal" && c.allows(p, c.capacity) && slices.Equal(c.score(p), c.score(c.all[0]))
	c.require(best && is(r.Value, c.value(p)) && len(r.Then) == len(c.goals)-1, "the best is %v, but the result is %+v\n%s", c.all[0], r, file)
	if r.Unique != nil {
		c.require(*r.Unique == (len(c.all) == 1), "unique is %v among %v", *r.Unique, c.all)
	}
	return s
}

func (c *trial) checkConverted(s *study.Study) {
	if s.Ruled() { // without rules, the items that are not on offer are left out
		var file bytes.Buffer
		c.require(s.In.Write(&file, "json") == nil, "cannot convert")
		c.checkSolve(file.String(), option.List{{"keep-rows", ""}})
	}
}

// checkVerifyRefuses gives verify a plan that was drawn at random, with true totals.
func (c *trial) checkVerifyRefuses(s *study.Study) {
	p, r := make(plan, len(c.rows)), record.Record{Header: record.Header{Status: "time_limit", Totals: record.Totals{Capacity: json.Number(tenths(c.capacity))}}}
	for i, it := range c.rows {
		p[i] = c.Int64N(it.quantity + 1)
		if p[i] > 0 {
			value := json.Number(s.In.Values.Format(s.Problem.Items[i].Value))
			r.Items = append(r.Items, record.Item{Index: i + 1, Weight: json.Number(tenths(it.numbers["cost"])), Value: value, Count: p[i]})
		}
	}
	r.Value = json.Number(big.NewRat(c.value(p), 1000).FloatString(3))
	r.Bound, r.Weight = r.Value, json.Number(tenths(c.total(p, func(it row) int64 { return it.numbers["cost"] }, nil)))
	err := verify.Check(s.In, &r)
	c.require((err == nil) == c.allows(p, c.capacity), "verify says %v of %v", err, p)
}

func (c *trial) checkExplain(*study.Study) {
	_, answers := ask[struct {
		Items []struct {
			Count   int64
			Flipped json.Number `json:"flipped_value"`
			Breaks  []string
		}
	}](c, "explain", c.table(), c.settings.With(option.Setting{"rule", "count >= 0"}))
	items := answers[0].Items
	c.require(c.all == nil || len(items) == len(c.rows), "%d items are explained", len(items))
	var best plan
	for _, it := range items {
		best = append(best, it.Count)
	}
	for i, it := range items {
		at := slices.IndexFunc(c.all, func(p plan) bool { return p[i] > 0 != (it.Count > 0) })
		c.require(at < 0 && it.Flipped == "" || at >= 0 && is(it.Flipped, c.value(c.all[at])), "item %d is reversed at %q", i, it.Flipped)
		alone := slices.Clone(best)
		alone[i] = 1 - min(alone[i], 1)
		c.require(c.rows[i].quantity == 0 || c.allows(alone, c.capacity) == (it.Breaks == nil), "item %d breaks %q", i, it.Breaks)
	}
}

// checkTop follows the list, and asks of each plan that it is the best of those still allowed.
func (c *trial) checkTop(*study.Study) {
	const k = 6
	differ, exposure := pick(c.Rand, 1, 1, 2, 3), pick(c.Rand, k, k, 1, 3)
	settings := append(c.settings.With(option.Setting{"rule", "count >= 0"}), option.Setting{"k", strconv.Itoa(k)},
		option.Setting{"differ", strconv.Itoa(differ)}, option.Setting{"exposure", strconv.Itoa(100*exposure/k+1) + "%"})
	s, lines := ask[struct {
		Value         json.Number
		Items, Counts []int64
	}](c, "top", c.table(), settings)
	var listed []plan
	appearances := make([]int, len(c.rows))
	for rank := range min(k, len(lines)+1) {
		allowed := func(p plan) bool {
			for i, units := range p {
				if units > 0 && appearances[i] >= exposure && !required(s, i) {
					return false
				}
			}
			return c.allows(p, c.capacity)
		}
		open := func(p plan) bool {
			return allowed(p) && !c.improvable(p, allowed) && !slices.ContainsFunc(listed, func(q plan) bool { return distance(p, q) < differ })
		}
		at := slices.IndexFunc(c.all, open)
		if rank == len(lines) {
			c.require(at < 0, "%q: %v are listed, but there are more", settings, listed)
			return
		}
		p := make(plan, len(c.rows))
		for j, index := range lines[rank].Items {
			p[index-1] = append(lines[rank].Counts, slices.Repeat([]int64{1}, j+1)...)[j]
		}
		c.require(at >= 0 && (rank == 0 || open(p)) && slices.Equal(c.score(p), c.score(c.all[at])) && is(lines[rank].Value, c.value(p)), "%q: %v follows %v", settings, p, listed)
		listed = append(listed, p)
		for i, units := range p {
			appearances[i] += int(min(units, 1))
		}
	}
}

// required reports whether a rule on one item alone asks for it, as a must-have's does.
func required(s *study.Study, item int) bool {
	return slices.ContainsFunc(s.Problem.Rows, func(r model.Row) bool {
		return r.Kind == model.AtLeast && r.Limit > 0 && len(r.Terms) == 1 && r.Terms[0].Item == item && r.Terms[0].Amount > 0
	})
}

func (c *trial) improvable(p plan, allowed func(plan) bool) bool {
	for i := range p {
		for _, step := range []int64{1, -1} {
			q := slices.Clone(p)
			q[i] += step
			if side := slices.Compare(c.score(q), c.score(p)); (side > 0 || side == 0 && step < 0) && allowed(q) {
				return true
			}
		}
	}
	return false
}

func distance(p, q plan) (n int) {
	for i := range p {
		if p[i] != q[i] {
			n++
		}
	}
	return n
}

// checkCurve compares each point, and each whole capacity between the points.
func (c *trial) checkCurve(s *study.Study) {
	from := max(c.capacity-40, 0)
	_, points := ask[struct{ Capacity, Value json.Number }](c, "curve", c.table(), c.settings.With(option.Setting{"from", tenths(from)}))
	values := map[int64]json.Number{}
	for _, point := range points {
		capacity, _ := point.Capacity.Float64()
		values[int64(10*capacity+0.5)] = point.Value
	}
	var last json.Number
	for capacity := from; capacity <= c.capacity; capacity++ {
		value, listed := values[capacity]
		if listed {
			last = value
		}
		if listed || capacity%10 == 0 && s.HasCurve() {
			all := c.plans(capacity)
			c.require(all == nil && last == "" || all != nil && is(last, c.value(all[0])), "at %d the curve is %v", capacity, points)
		}
	}
}
