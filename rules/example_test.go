package rules_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paretopack/paretopack/rules"
)

// projects has four projects and a budget of 10. Project 0 needs project 3, and 1 conflicts with 2.
func projects() rules.Problem {
	cost := []rules.Term{{Item: 0, Amount: 6}, {Item: 1, Amount: 4}, {Item: 2, Amount: 5}, {Item: 3, Amount: 3}}
	return rules.Problem{
		Values: []int64{30, 22, 21, 2},
		Rules: []rules.Rule{
			{Kind: rules.AtMost, Terms: cost, Limit: 10},
			{Kind: rules.Needs, Item: 0, Other: 3},
			{Kind: rules.Conflicts, Item: 1, Other: 2},
		},
	}
}

func ExampleSolve() {
	// The cheapest way to at least 50 g of protein, from any number of three foods.
	protein := []rules.Term{{Item: 0, Amount: 6}, {Item: 1, Amount: 21}, {Item: 2, Amount: 9}}
	r, err := rules.Solve(context.Background(), rules.Problem{
		Values:     []int64{30, 95, 42},
		Quantities: []int64{rules.Unlimited, rules.Unlimited, rules.Unlimited},
		Rules:      []rules.Rule{{Kind: rules.AtLeast, Terms: protein, Limit: 50}},
		Minimize:   true,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Value, r.Counts)
	// Output: optimal 232 [0 2 1]
}

func ExampleSolve_infeasible() {
	p := projects()
	both := []rules.Term{{Item: 1, Amount: 1}, {Item: 2, Amount: 1}}
	p.Rules = append(p.Rules, rules.Rule{Kind: rules.Exactly, Terms: both, Limit: 2})
	r, err := rules.Solve(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Conflict)
	// Output: infeasible [2 3]
}

func ExampleExplain() {
	e, err := rules.Explain(context.Background(), projects())
	if err != nil {
		log.Fatal(err)
	}
	for i, d := range e.Items {
		fmt.Printf("item %d: %d chosen, reversing it loses %d and breaks the rules %v\n", i, d.Count, e.Plan.Value-d.Flipped, d.Breaks)
	}
	// Output:
	// item 0: 1 chosen, reversing it loses 8 and breaks the rules []
	// item 1: 0 chosen, reversing it loses 8 and breaks the rules [0]
	// item 2: 0 chosen, reversing it loses 9 and breaks the rules [0]
	// item 3: 1 chosen, reversing it loses 10 and breaks the rules [1]
}

func ExampleTop() {
	ranking, err := rules.Top(context.Background(), projects(), rules.Listing{Plans: 3})
	if err != nil {
		log.Fatal(err)
	}
	for _, plan := range ranking.Plans {
		fmt.Println(plan.Value)
	}
	// Output:
	// 32
	// 24
	// 23
}

func ExampleWithout() {
	r, err := rules.Without(context.Background(), projects(), [][]int{{0}, {1}, {2}})
	if err != nil {
		log.Fatal(err)
	}
	for rule, s := range r.Sets {
		fmt.Println("without rule", rule, "the optimum is", s.Value)
	}
	// Output:
	// without rule 0 the optimum is 54
	// without rule 1 the optimum is 52
	// without rule 2 the optimum is 43
}

// Items 0 and 1 earn 6 more together. Between equally good plans, the one with fewer items wins.
func ExampleIndicator() {
	all := func(amounts ...int64) (terms []rules.Term) {
		for item, amount := range amounts {
			terms = append(terms, rules.Term{Item: item, Amount: amount})
		}
		return terms
	}
	best, err := rules.Solve(context.Background(), rules.Problem{
		Values:     []int64{3, 3, 7, 2, 5, 6}, // the last is the bonus
		Indicators: []rules.Indicator{{Items: []int{0, 1}, All: true}},
		Rules:      []rules.Rule{{Kind: rules.AtMost, Terms: all(3, 3, 4, 1, 4), Limit: 8}},
		Then:       []rules.Goal{{Terms: all(1, 1, 1, 1, 1), Minimize: true}},
	})
	fmt.Println(best.Status, best.Value, best.Counts, err)
	// Output: optimal 14 [1 1 0 1 0 1] <nil>
}
