package check

import (
	"math"
	"slices"
)

// Each step of a proof states a constraint and gives one of four reasons for it:
//
//	asm  it is assumed, and so rests on itself
//	lin  it follows from a sum of multiples of earlier constraints
//	rnd  likewise, after rounding the limit of a sum that can only be whole
//	uns  it follows both where a whole sum is at most b and where it is at least b+1
//
// A step rests on all the assumptions of the steps that it cites. Only uns drops any.

// maxNumber is the most bytes in a number that the checker computes.
const maxNumber = 4 * maxWord

// derivation is the state of the section DER.
type derivation struct {
	index   int           // of the step in hand; the program's constraints come first
	live    []*page       // the earlier steps that may still be cited
	expired []int         // those whose last use is the step in hand
	spare   []*constraint // forgotten steps, whose memory is used again

	sum     constraint // the sum of multiples, for lin and rnd
	place   []int      // for each variable, 1 + its position in sum.terms, or 0
	scratch []int
}

// page holds the live steps among some consecutive ones. It is dropped when it is empty.
type page struct {
	steps [pageSteps]*constraint
	held  int
}

const pageSteps, pageBytes = 64, 600

// derivations checks every step, and returns the last.
func (c *checker) derivations() *constraint {
	c.place = make([]int, len(c.integer))
	step := &constraint{limit: zero}
	c.index = len(c.given)
	for n := c.section("DER"); n > 0 && c.err == nil; n-- {
		step = c.blank()
		c.constraint(step)
		c.expect("{")
		c.reason(step)
		c.expect("}")
		step.lastUse = c.within(c.word(), -1, math.MaxInt32, "the step's last use")
		if step.lastUse < 0 || step.lastUse > c.index {
			c.remember(step)
		}
		c.forget()
		c.index++
	}
	return step
}

func (c *checker) blank() *constraint {
	if len(c.spare) == 0 {
		return new(constraint)
	}
	step := c.spare[len(c.spare)-1]
	c.spare = c.spare[:len(c.spare)-1]
	step.assumptions = step.assumptions[:0]
	return step
}

func (c *checker) remember(step *constraint) {
	at := c.index / pageSteps
	for len(c.live) <= at {
		c.live = append(c.live, nil)
	}
	if c.live[at] == nil {
		c.live[at] = new(page)
		c.charge(pageBytes)
	}
	c.live[at].steps[c.index%pageSteps] = step
	c.live[at].held++
	c.hold(step)
}

// recall returns nil for a step that is forgotten.
func (c *checker) recall(index int) *constraint {
	if at := index / pageSteps; at < len(c.live) && c.live[at] != nil {
		return c.live[at].steps[index%pageSteps]
	}
	return nil
}

func (c *checker) forget() {
	for _, index := range c.expired {
		step := c.recall(index)
		if step == nil { // cited twice
			continue
		}
		p := c.live[index/pageSteps]
		p.steps[index%pageSteps] = nil
		p.held--
		if p.held == 0 {
			c.live[index/pageSteps] = nil
			c.charge(-pageBytes)
		}
		c.charge(-step.bytes)
		if step.bytes < 1024 && len(c.spare) < 1024 {
			c.spare = append(c.spare, step)
		}
	}
	c.expired = c.expired[:0]
}

// cited reads the index of an earlier constraint, and returns both.
func (c *checker) cited() (int, *constraint) {
	index := c.within(c.word(), 0, c.index-1, "an earlier constraint")
	if index < len(c.given) {
		return index, c.given[index]
	}
	step := c.recall(index)
	if step == nil || step.lastUse >= 0 && step.lastUse < c.index {
		c.fail("constraint %d is cited after its last use", index)
		return index, &constraint{limit: zero}
	}
	if step.lastUse == c.index {
		c.expired = append(c.expired, index)
	}
	return index, step
}

func (c *checker) reason(step *constraint) {
	switch word := c.word(); string(word) {
	case "asm":
		step.assumptions = append(step.assumptions, c.index)
	case "lin":
		c.combine(step)
		c.conclude(&c.sum, step)
	case "rnd":
		c.combine(step)
		c.round()
		c.conclude(&c.sum, step)
	case "uns":
		c.unsplit(step)
	default:
		c.unexpected(word, "the reason asm, lin, rnd or uns")
	}
}

func (c *checker) conclude(known, step *constraint) {
	if !known.implies(step) {
		c.fail("constraint %d does not follow from its reason", c.index)
	}
}

// combine reads multiples of constraints and adds them up in c.sum.
func (c *checker) combine(step *constraint) {
	sum := constraint{terms: c.sum.terms[:0], sense: exactly, limit: zero}
	for n := c.within(c.word(), 0, c.index, "a number of multipliers"); n > 0 && c.err == nil; n-- {
		index, part := c.cited()
		if part.citedBy == c.index {
			c.fail("constraint %d stands twice in one sum", index)
		}
		part.citedBy = c.index
		times := c.value(c.word())
		if sense := part.sense * times.sign(); sense*sum.sense < 0 {
			c.fail("constraint %d adds up inequalities of opposite senses", c.index)
		} else if sense != exactly {
			sum.sense = sense
		}
		sum.limit = c.addProduct(sum.limit, times, part.limit)
		for _, t := range part.terms {
			if c.place[t.variable] == 0 {
				sum.terms = append(sum.terms, term{t.variable, zero})
				c.place[t.variable] = len(sum.terms)
			}
			at := &sum.terms[c.place[t.variable]-1]
			at.amount = c.addProduct(at.amount, times, t.amount)
		}
		if len(part.terms) > maxWord {
			c.heed()
		}
		c.inherit(step, part, -1)
	}
	for _, t := range sum.terms {
		c.place[t.variable] = 0
	}
	sum.terms = slices.DeleteFunc(sum.terms, func(t term) bool { return t.amount.sign() == 0 })
	slices.SortFunc(sum.terms, byVariable)
	c.sum = sum
}

// addProduct returns sum + x*y, and refuses numbers that grow beyond reason.
func (c *checker) addProduct(sum, x, y number) number {
	sum = sum.plus(x.times(y))
	if sum.large != nil && sum.bytes() > maxNumber {
		c.fail("a number grows past the limit of %d bytes", maxNumber)
		return zero
	}
	return sum
}

func (c *checker) round() {
	switch {
	case !c.wholeSum(c.sum.terms):
		c.fail("constraint %d rounds a sum that need not be whole", c.index)
	case c.sum.sense == atMost:
		c.sum.limit = c.sum.limit.floor()
	case c.sum.sense == atLeast:
		c.sum.limit = c.sum.limit.negated().floor().negated()
	}
}

func (c *checker) unsplit(step *constraint) {
	var cases [2]*constraint
	for i := range cases {
		_, known := c.cited()
		index, assumed := c.cited()
		c.conclude(known, step)
		c.inherit(step, known, index)
		cases[i] = assumed
	}
	low, high := cases[0], cases[1]
	if low.sense == atLeast {
		low, high = high, low
	}
	opposite := low.sense == atMost && high.sense == atLeast && sameSum(low.terms, high.terms)
	if !opposite || !c.wholeSum(low.terms) || !low.limit.isWhole() || low.limit.plus(one).compare(high.limit) != 0 {
		c.fail("the two cases of constraint %d do not cover every plan", c.index)
	}
}

// inherit makes step rest on the assumptions of from as well, except for one.
func (c *checker) inherit(step, from *constraint, except int) {
	if len(from.assumptions) == 0 {
		return
	}
	merged, own := c.scratch[:0], step.assumptions
	for _, index := range from.assumptions {
		for len(own) > 0 && own[0] < index {
			merged, own = append(merged, own[0]), own[1:]
		}
		if index != except && (len(own) == 0 || own[0] != index) {
			merged = append(merged, index)
		}
	}
	merged = append(merged, own...)
	step.assumptions = append(step.assumptions[:0], merged...)
	c.scratch = merged
}

// wholeSum reports whether terms are whole multiples of integer variables.
func (c *checker) wholeSum(terms []term) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return !c.integer[t.variable] || !t.amount.isWhole() })
}

// absurd reports whether k is false whatever the variables are, such as 0 >= 1.
func (k *constraint) absurd() bool { return len(k.terms) == 0 && !holds(zero, k.sense, k.limit) }

// implies reports whether k is absurd, or limits the same sum as other at least as tightly.
func (k *constraint) implies(other *constraint) bool {
	return k.absurd() ||
		(k.sense == exactly || k.sense == other.sense) && holds(k.limit, other.sense, other.limit) && sameSum(k.terms, other.terms)
}

func sameSum(a, b []term) bool {
	return slices.EqualFunc(a, b, func(s, t term) bool { return s.variable == t.variable && s.amount.compare(t.amount) == 0 })
}
