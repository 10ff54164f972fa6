// Package verify checks a stored result against its input. It shares no code
// with the engines: it adds up the decimals that the user sees, as fractions of
// any size. It does not prove optimality again.
package verify

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/present/record"
)

// Check returns the first fault of a result, or nil.
func Check(in *instance.Instance, r *record.Record) error {
	switch r.Status {
	case "optimal", "time_limit", "memory_limit", "gap_limit", "interrupted", "infeasible":
	case "error":
		return fmt.Errorf("there is no selection, only the error %q", r.Error)
	default:
		return fmt.Errorf("the status %q is unknown", r.Status)
	}
	c := newChecker(in)
	switch {
	case in.Rules == nil && (r.Status == "infeasible" || len(r.Rules) > 0):
		return errors.New("the result speaks of rules, but the input and the flags have none")
	case in.Rules != nil && (r.Status == "infeasible" || r.Value == ""):
		return c.noPlan(r)
	}
	for _, item := range r.Items {
		if err := c.take(item); err != nil {
			return fmt.Errorf("item %d %w", item.Index, err)
		}
	}
	tests := []func(*record.Record) error{c.mustHaves, c.fit, c.totals, c.bound, c.maximal}
	if in.Rules != nil {
		tests = []func(*record.Record) error{c.everyRule, c.totals, c.uses, c.ties, c.bound, c.unimprovable}
	}
	for _, test := range tests {
		if err := test(r); err != nil {
			return err
		}
	}
	return nil
}

// checker adds up a selection, in the steps of the instance's units.
type checker struct {
	*instance.Instance
	counts        []int64 // by position
	weight, value *big.Int
	sums          []big.Int           // for each rule
	ratios        map[string]*big.Rat // each average, and each share in per cent, by its rule
}

func newChecker(in *instance.Instance) *checker {
	return &checker{Instance: in, counts: make([]int64, len(in.Problem.Items)), weight: new(big.Int), value: new(big.Int)}
}

func (c *checker) take(item record.Item) error {
	i := sort.Search(len(c.counts), func(i int) bool { return c.Index(i) >= item.Index })
	if i == len(c.counts) || c.Index(i) != item.Index {
		return errors.New("is not in the input")
	}
	weight, value := big.NewInt(c.Problem.Items[i].Weight), big.NewInt(c.Problem.Items[i].Value)
	switch {
	case c.counts[i] > 0:
		return errors.New("is listed twice")
	case item.Count < 1 || item.Count > c.quantity(i):
		return fmt.Errorf("has the count %d, but the input offers %d", item.Count, c.quantity(i))
	case item.Name != "" && item.Name != string([]rune(c.ItemName(i))): // JSON has no stray bytes
		return fmt.Errorf("is named %q, but %q in the input", item.Name, c.ItemName(i))
	}
	if err := cmp.Or(same("weight", item.Weight, weight, c.Weights), same("value", item.Value, value, c.Values)); err != nil {
		return err
	}
	c.add(i, item.Count)
	return nil
}

func (c *checker) add(i int, count int64) {
	weight, value := big.NewInt(c.Problem.Items[i].Weight), big.NewInt(c.Problem.Items[i].Value)
	c.counts[i] = count
	c.weight.Add(c.weight, weight.Mul(weight, big.NewInt(count)))
	c.value.Add(c.value, value.Mul(value, big.NewInt(count)))
}

func (c *checker) quantity(i int) int64 {
	if c.Problem.Quantities == nil {
		return 1
	}
	return c.Problem.Quantities[i]
}

func (c *checker) mustHaves(*record.Record) error {
	for _, i := range c.Problem.Include {
		if c.counts[i] == 0 {
			return fmt.Errorf("item %d is a must-have, but is not chosen", c.Index(i))
		}
	}
	for _, i := range c.Problem.Exclude {
		if c.counts[i] > 0 {
			return fmt.Errorf("item %d is excluded, but is chosen", c.Index(i))
		}
	}
	return nil
}

func (c *checker) fit(*record.Record) error {
	if capacity := big.NewInt(c.Problem.Capacity); c.weight.Cmp(capacity) > 0 {
		return fmt.Errorf("the items weigh %s, over the capacity of %s", text(c.weight, c.Weights), text(capacity, c.Weights))
	}
	return nil
}

func (c *checker) totals(r *record.Record) (err error) {
	if c.Rules == nil || c.Rules.HasCapacity() || r.Capacity != "" {
		err = same("capacity", r.Capacity, big.NewInt(c.Problem.Capacity), c.Weights)
	}
	err = cmp.Or(err, same("total weight", r.Weight, c.weight, c.Weights), same("total value", r.Value, c.value, c.Values))
	if err != nil {
		return fmt.Errorf("the result %w", err)
	}
	return nil
}

func (c *checker) bound(r *record.Record) error {
	bound := parse(r.Bound)
	if bound == nil {
		return errors.New("the result has no bound")
	}
	side, worse, better := bound.Cmp(amount(c.value, c.Values)), "below", "above"
	if c.Rules != nil && c.Rules.Problem.Minimize {
		side, worse, better = -side, better, worse
	}
	switch {
	case side < 0:
		return fmt.Errorf("the bound %s is %s the value %s", r.Bound, worse, r.Value)
	case side > 0 && r.Status == "optimal":
		return fmt.Errorf("it is called optimal, but the bound %s is %s the value %s", r.Bound, better, r.Value)
	}
	return nil
}

// maximal refutes an optimum that leaves room for one more item of value.
func (c *checker) maximal(r *record.Record) error {
	if r.Status != "optimal" {
		return nil
	}
	spare := c.Problem.Capacity - c.weight.Int64()
	excluded := slices.Sorted(slices.Values(c.Problem.Exclude))
	for i, item := range c.Problem.Items {
		if item.Value > 0 && item.Weight <= spare && c.counts[i] < c.quantity(i) {
			if _, found := slices.BinarySearch(excluded, i); !found {
				return fmt.Errorf("it is called optimal, but there is room to add item %d", c.Index(i))
			}
		}
	}
	return nil
}

// same returns the end of a sentence if a stored number is not the true one.
func same(what string, stated json.Number, steps *big.Int, unit instance.Unit) error {
	switch number := parse(stated); {
	case number == nil:
		return fmt.Errorf("has no %s", what)
	case number.Cmp(amount(steps, unit)) != 0:
		return fmt.Errorf("has the %s %s, but the input gives %s", what, stated, text(steps, unit))
	}
	return nil
}

// parse returns nil for a number that is absent or absurdly long.
func parse(n json.Number) *big.Rat {
	const longest = 1000
	if len(n) > longest {
		return nil
	}
	number, _ := new(big.Rat).SetString(string(n))
	return number
}

func amount(steps *big.Int, unit instance.Unit) *big.Rat {
	return new(big.Rat).SetFrac(steps, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(unit.Decimals)), nil))
}

func text(steps *big.Int, unit instance.Unit) string {
	number := amount(steps, unit)
	decimals, _ := number.FloatPrec()
	return number.FloatString(decimals)
}
