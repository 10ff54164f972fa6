package proof_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/proof"
	"github.com/paretopack/paretopack/rules"
)

func Example() {
	ctx := context.Background()
	p := paretopack.Problem{Capacity: 10, Items: []paretopack.Item{{Weight: 6, Value: 30}, {Weight: 5, Value: 24}, {Weight: 5, Value: 23}}}
	r, err := paretopack.Solve(ctx, p)
	if err != nil {
		panic(err)
	}
	var text bytes.Buffer
	if err := proof.Of(p, r).Write(ctx, &text, 0); err != nil {
		panic(err)
	}
	fmt.Println(r.Value, proof.Of(p, r).Check(ctx, bytes.NewReader(text.Bytes())))

	p.Capacity = 11
	fmt.Println(proof.Of(p, r).Check(ctx, &text))
	// Output:
	// 47 <nil>
	// the proof is about another problem: its constraint 6 differs
}

func TestOneBudgetAndItsRulesHaveOneProof(t *testing.T) {
	items := []paretopack.Item{{Weight: 6, Value: 30}, {Weight: 5, Value: 24}, {Weight: 3, Value: 4}, {Weight: 1, Value: 9}}
	for _, capacity := range []int64{3, 20, 1000} {
		p := paretopack.Problem{Items: items, Capacity: capacity, Quantities: []int64{2, 3, 2, 1}, Include: []int{2}, Exclude: []int{3}}
		plain, err := paretopack.Solve(t.Context(), p)
		ruled, errRules := rules.Solve(t.Context(), rules.From(p))
		var text bytes.Buffer
		err = errors.Join(err, errRules, proof.Of(p, plain).Write(t.Context(), &text, 0))
		err = errors.Join(err, proof.OfRules(rules.From(p), ruled).Check(t.Context(), &text))
		if err != nil {
			t.Errorf("capacity %d: %v", capacity, err)
		}
	}
}

func TestNoPlanAndNoItems(t *testing.T) {
	odd := rules.Rule{Kind: rules.Exactly, Terms: []rules.Term{{Item: 0, Amount: 2}, {Item: 1, Amount: 4}}, Limit: 3}
	for _, p := range []rules.Problem{{}, {Values: []int64{1, 1}, Rules: []rules.Rule{odd}}} {
		r, err := rules.Solve(t.Context(), p)
		var text bytes.Buffer
		err = errors.Join(err, proof.OfRules(p, r).Write(t.Context(), &text, 0), proof.OfRules(p, r).Check(t.Context(), &text))
		if err != nil {
			t.Errorf("%+v: %v", p, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	p := paretopack.Problem{Capacity: 5, Items: []paretopack.Item{{Weight: 4, Value: 3}, {Weight: 5, Value: 4}}}
	best := paretopack.Result{Value: 4, Selected: []int{1}}
	for _, err := range []error{
		proof.Of(p, best).Write(t.Context(), io.Discard, 10),
		proof.Of(p, best).Write(t.Context(), io.Discard, 0, paretopack.MemoryLimit(10)),
	} {
		if !errors.Is(err, proof.ErrTooLarge) {
			t.Errorf("past a limit: %v", err)
		}
	}
	one, none := []int64{1}, rules.Result{Status: paretopack.Infeasible}
	for i, claim := range []proof.Claim{
		proof.Of(p, paretopack.Result{Value: 3, Selected: []int{0}}),
		proof.Of(p, paretopack.Result{Value: 5, Selected: []int{1}}),
		proof.Of(p, paretopack.Result{Value: 7, Selected: []int{0, 1}}),
		proof.Of(p, paretopack.Result{Selected: []int{2}}),
		proof.Of(paretopack.Problem{Include: []int{0}}, paretopack.Result{}),
		proof.OfRules(rules.From(p), none),
		proof.OfRules(rules.From(p), rules.Result{Status: paretopack.TimedOut}),
		proof.OfRules(rules.Problem{Values: one, Quantities: []int64{}}, none),
		proof.OfRules(rules.Problem{Values: one, Quantities: []int64{-1}}, none),
		proof.OfRules(rules.Problem{Values: one, Rules: []rules.Rule{{Kind: 99}}}, none),
		proof.OfRules(rules.Problem{Values: one, Rules: []rules.Rule{{Kind: rules.Needs, Other: 1}}}, none),
		proof.OfRules(rules.Problem{Values: one, Rules: []rules.Rule{{Terms: []rules.Term{{Item: -1}}}}}, none),
		proof.OfRules(rules.Problem{Values: one, Quantities: []int64{rules.Unlimited}}, rules.Result{Value: 1, Counts: one}),
	} {
		if claim.Write(t.Context(), io.Discard, 0) == nil || claim.Check(t.Context(), strings.NewReader("")) == nil {
			t.Errorf("the false or malformed claim %d was not refused", i)
		}
	}
}
