// Package check checks proofs in the VIPR format of Cheung, Gleixner and Steffy. It
// imports only the standard library, and all its arithmetic is exact.
//
// A proof states an integer program, a claim about its optimum, and plans that reach
// the claim (this file). It then derives constraints one by one, of which the last
// says that no plan is better (derive.go). That it is the right program is checked
// apart (match.go), against the linear form of the caller's problem (problem.go).
package check

import (
	"cmp"
	"context"
	"io"
	"math"
	"slices"
)

// The senses of a constraint. Multiplying one by a negative number negates its sense.
const (
	atMost  = -1
	exactly = 0
	atLeast = 1
)

type term struct {
	variable int
	amount   number
}

// constraint says that the sum of terms is at most, exactly or at least limit, wherever
// the program's constraints and the assumptions hold.
type constraint struct {
	terms       []term // by ascending variable, none with an amount of zero
	sense       int
	limit       number
	assumptions []int // ascending indexes of constraints
	lastUse     int   // the index of the last constraint that may cite it, or -1
	citedBy     int   // the index of the last sum that cited it
	bytes       int   // the memory that it is charged
}

// checker holds what a proof states, and the derived constraints that are still needed.
type checker struct {
	scanner
	memory int64 // the bytes that it may still hold

	integer      []bool // for each variable
	objective    []term
	goal         int // the sense of a bound on the objective: atMost when maximising
	given        []*constraint
	infeasible   bool
	lower, upper *number // the claimed range of the optimum; nil for an open end

	derivation
}

// Proof returns nil only if in holds a valid proof of the claim about p. It reads in
// once, and refuses a proof that needs more than about memory bytes at a time.
func Proof(ctx context.Context, in io.Reader, p Problem, claim Claim, memory int64) error {
	want, err := p.Linear(claim)
	if err != nil {
		return err
	}
	c := readStatement(ctx, in, memory)
	if c.err != nil {
		return c.err
	}
	if err := c.match(want, claim); err != nil {
		return err
	}
	return c.readEvidence()
}

// Valid returns nil only if in holds a valid proof of its own claim about its own program.
func Valid(ctx context.Context, in io.Reader, memory int64) error {
	return readStatement(ctx, in, memory).readEvidence()
}

// readStatement reads the sections VER, VAR, INT, OBJ, CON and RTP.
func readStatement(ctx context.Context, in io.Reader, memory int64) *checker {
	c := &checker{scanner: scanner{ctx: ctx, in: in, buffer: make([]byte, 16*maxWord), line: 1}, memory: memory}
	c.expect("VER")
	if version := c.word(); string(version) != "1.0" && string(version) != "1.1" {
		c.unexpected(version, "the version 1.0 or 1.1")
	}
	for n := c.section("VAR"); n > 0 && c.err == nil; n-- {
		c.name()
		c.charge(64)
		c.integer = append(c.integer, false)
	}
	for n := c.section("INT"); n > 0 && c.err == nil; n-- {
		if v := c.variable(); c.err == nil {
			c.integer[v] = true
		}
	}
	c.expect("OBJ")
	c.goal = atLeast
	if c.either("max", "min") {
		c.goal = atMost
	}
	c.objective = c.terms(nil)
	n := c.section("CON")
	c.within(c.word(), 0, n, "the number of bounds")
	for ; n > 0 && c.err == nil; n-- {
		given := &constraint{lastUse: -1}
		c.constraint(given)
		c.hold(given)
		c.given = append(c.given, given)
	}
	c.expect("RTP")
	c.infeasible = c.either("infeas", "range")
	if !c.infeasible {
		c.lower = c.end("-inf")
		c.upper = c.end("inf")
	}
	return c
}

// readEvidence reads the sections SOL and DER, which must bear out the claim.
func (c *checker) readEvidence() error {
	reach, bound := c.lower, c.upper
	if c.goal == atLeast {
		reach, bound = bound, reach
	}
	reached := reach == nil
	for n := c.section("SOL"); n > 0 && c.err == nil; n-- {
		value := c.plan()
		reached = reached || holds(value, -c.goal, *reach)
	}
	if !reached {
		c.fail("no plan in the proof reaches the value that it claims")
	}
	last := c.derivations()
	switch {
	case len(c.word()) > 0:
		c.fail("there is more after the last step")
	case len(last.assumptions) > 0:
		c.fail("the last step still rests on the assumption %d", last.assumptions[0])
	case c.infeasible && !last.absurd():
		c.fail("the last step is no contradiction")
	case bound != nil && !last.implies(&constraint{terms: c.objective, sense: c.goal, limit: *bound}):
		c.fail("the last step is not the bound that the proof claims")
	}
	return c.err
}

// plan reads a solution, checks it against the program, and returns its objective value.
func (c *checker) plan() number {
	c.heed()
	c.name()
	values := slices.Repeat([]number{zero}, len(c.integer))
	for _, t := range c.terms(nil) {
		if c.integer[t.variable] && !t.amount.isWhole() {
			c.fail("the plan gives a fraction to the integer variable %d", t.variable)
		}
		values[t.variable] = t.amount
	}
	total := func(terms []term) number {
		sum := zero
		for _, t := range terms {
			sum = c.addProduct(sum, t.amount, values[t.variable])
		}
		return sum
	}
	for i, given := range c.given {
		if !holds(total(given.terms), given.sense, given.limit) {
			c.fail("the plan breaks constraint %d", i)
		}
	}
	return total(c.objective)
}

// holds reports whether x is at most, exactly or at least limit.
func holds(x number, sense int, limit number) bool {
	order := x.compare(limit)
	return order == 0 || order == sense
}

func (c *checker) section(keyword string) (entries int) {
	c.expect(keyword)
	return c.within(c.word(), 0, math.MaxInt32, "a count")
}

func (c *checker) name() {
	if len(c.word()) == 0 {
		c.unexpected(nil, "a name")
	}
}

func (c *checker) variable() int { return c.within(c.word(), 0, len(c.integer)-1, "a variable") }

// either reads one of two keywords, and reports whether it is the first.
func (c *checker) either(first, second string) bool {
	word := c.word()
	if string(word) != first && string(word) != second {
		c.unexpected(word, first+" or "+second)
	}
	return string(word) == first
}

// end reads one end of the claimed range.
func (c *checker) end(open string) *number {
	word := c.word()
	if string(word) == open {
		return nil
	}
	return new(c.value(word))
}

// constraint reads a name, a sense, a limit and terms.
func (c *checker) constraint(into *constraint) {
	c.name()
	switch word := c.word(); string(word) {
	case "L":
		into.sense = atMost
	case "E":
		into.sense = exactly
	case "G":
		into.sense = atLeast
	default:
		c.unexpected(word, "L, E or G")
	}
	into.limit = c.value(c.word())
	into.terms = c.terms(into.terms[:0])
}

// terms reads a sum into an empty slice. After a fault it is empty.
func (c *checker) terms(into []term) []term {
	word := c.word()
	if string(word) == "OBJ" {
		return append(into, c.objective...)
	}
	n, held := c.within(word, 0, len(c.integer), "a number of terms"), 0
	for into = slices.Grow(into, n); n > 0 && c.err == nil; n-- {
		t := term{variable: c.variable(), amount: c.value(c.word())}
		into = append(into, t)
		held += t.amount.bytes()
		c.charge(t.amount.bytes())
	}
	c.charge(-held)
	slices.SortFunc(into, byVariable)
	for i := 1; i < len(into); i++ {
		if into[i].variable == into[i-1].variable {
			c.fail("variable %d stands twice in one sum", into[i].variable)
		}
	}
	if c.err != nil {
		return nil
	}
	return slices.DeleteFunc(into, func(t term) bool { return t.amount.sign() == 0 })
}

func byVariable(a, b term) int { return cmp.Compare(a.variable, b.variable) }

// hold charges the memory of a constraint that is kept.
func (c *checker) hold(k *constraint) {
	k.bytes = 160 + 32*cap(k.terms) + 8*cap(k.assumptions) + k.limit.bytes()
	for _, t := range k.terms {
		k.bytes += t.amount.bytes()
	}
	c.charge(k.bytes)
}

func (c *checker) charge(bytes int) {
	c.memory -= int64(bytes)
	if c.memory < 0 {
		c.fail("checking it needs more than the memory limit")
	}
}
