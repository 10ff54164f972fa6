package page

// The page keeps all of the user's choices as a list of flags, so that one list is undone,
// saved and carried over. This file reads that list, and works out the changes to it that
// need the table.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// Two flags are the page's own: one stands for the command pack, and one names the open
// file that holds the bins.
const packFlag, binsFlag = "pack", "bins"

// pinFlags are the options that pin or ban an item.
var pinFlags = []string{"include", "exclude"}

func keyOfSetting(s option.Setting) string { return s[0] + "=" + s[1] }

func digestOf(l option.List) string {
	keys := make([]string, len(l))
	for i, s := range l {
		keys[i] = keyOfSetting(s)
	}
	return digest(keys...)
}

// valueOf returns the last value that a list gives an option, or "".
func valueOf(l option.List, name string) (value string) {
	for _, s := range l {
		if s[0] == name {
			value = s[1]
		}
	}
	return value
}

// values returns the options that some flags stand for.
func (fs *files) values(flags option.List) (*option.Values, error) {
	v, err := flags.Without(packFlag, binsFlag).Parse("the page", option.Input|option.Pack)
	if err != nil {
		return nil, err
	}
	v.Packs = flags.Has(packFlag)
	if !v.Packs {
		return v, nil
	}
	bins, err := fs.bins(flags)
	if err != nil {
		return nil, err
	}
	if bins != nil {
		v.Into = option.InlineBins(bins.content)
	}
	return v, study.Check(v)
}

// changed is the answer to a question about a change of the choices.
type changed struct {
	Flags option.List `json:"flags"`
	// Notes says what no longer applies, or why there are no flags.
	Notes []string `json:"notes"`
}

func (c *call) accept(flags option.List, notes ...string) error {
	return reply(c.out, changed{append(option.List{}, flags...), append([]string{}, notes...)})
}

func (c *call) refuse(why string) error { return reply(c.out, changed{Notes: []string{why}}) }

// check refuses flags that bring a fault which those of From do not have. One that only
// leaves a question open is none.
func (c *call) check() error {
	err := c.files.read(c.file, c.Flags).err
	if err == nil || message.Find(err, "no_capacity") != nil || len(message.RemedyOf(err).Choices) > 0 {
		return c.accept(c.Flags)
	}
	if earlier := c.files.read(c.file, c.From.Flags).err; earlier != nil && earlier.Error() == err.Error() {
		return c.accept(c.Flags)
	}
	return c.refuse(sentence(err))
}

// budget moves the budget by an amount with a sign, such as +10% or -50k.
func (c *call) budget() error {
	r := c.files.read(c.file, c.Flags)
	if r.err != nil || r.study.Pack != nil || !r.study.HasCapacity() {
		return c.refuse("There is no budget to change yet. Type an amount without a sign.")
	}
	amount, others := strings.TrimSpace(strings.TrimLeft(c.Text, "+-")), c.Flags.Without("capacity")
	own, step := big.NewInt(r.study.Capacity()), new(big.Int)
	var share option.Percentage
	if strings.HasSuffix(amount, "%") && share.Set(amount) == nil {
		step.Quo(step.Mul(own, share.Share.Num()), share.Share.Denom())
	} else if alone := c.files.read(c.file, others.Without(pinFlags...).With(option.Setting{"capacity", amount})); alone.err != nil {
		return c.refuse(sentence(alone.err))
	} else if alone.study.In.Weights != r.study.In.Weights {
		return c.refuse("That amount has other decimals than the budget. Type the new budget in full.")
	} else {
		step.SetInt64(alone.study.Capacity())
	}
	if strings.HasPrefix(c.Text, "-") {
		step.Neg(step)
	}
	own.Add(own, step)
	if !own.IsInt64() || own.Sign() < 0 && !r.study.Exact() {
		return c.refuse("That would take the budget out of range.")
	}
	return c.accept(others.With(option.Setting{"capacity", budgetText(r.study.In, own.Int64())}))
}

// take pins and bans until the best plan is the shown one with the question's units. The
// items in which the two differ may not be enough, as a third plan may share those.
func (c *call) take() error {
	r := c.files.readLeniently(c.file, c.Flags)
	if err := c.recall(r); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(c.search, c.limit())
	defer cancel()
	best := r.study
	target, names, flags := best.Plan.Units(best.Items()), refs(best.In), c.Flags
	for item, units := range c.Units {
		target[item], _ = units.Int64()
	}
	for range 100 {
		before := len(flags)
		for i, units := range best.Plan.Units(best.Items()) {
			if units != target[i] {
				flags = append(slices.Clip(flags), holding(best, names[i], i, target[i]))
			}
		}
		if len(flags) == before {
			return c.accept(flags)
		}
		r = c.files.read(c.file, flags)
		if r.err != nil {
			break
		}
		best = c.viewOf(r.study).Study
		if best.Solve(ctx) != nil || !best.Proved() {
			break
		}
	}
	return c.refuse("No pins were found that give this plan.")
}

// holding returns the flag that gives an item so many units.
func holding(s *study.Study, ref string, item int, units int64) option.Setting {
	switch {
	case units == 0:
		return option.Setting{"exclude", ref}
	case s.Problem.Quantity(item) == 1:
		return option.Setting{"include", ref}
	}
	return option.Setting{"rule", fmt.Sprintf("count = %d where %s = %s", units, ruletext.Quote(s.In.Columns.Name), ruletext.Quote(ref))}
}

// faultyFlag returns the position of the sentence that an error is in, or -1.
func faultyFlag(flags option.List, err error) int {
	fault, ok := errors.AsType[*ruletext.Error](err)
	return slices.IndexFunc(flags, func(s option.Setting) bool {
		return ok && s[0] == fault.Option && strings.TrimSpace(s[1]) == strings.TrimSpace(fault.Text)
	})
}

// quoted puts a text of the user's into a sentence.
func quoted(text string) string { return "“" + view.Clip(text, view.LongestName) + "”" }
