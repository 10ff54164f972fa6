// Package answers works out what solve, explain, top and curve answer, and writes
// it as JSON. The command line and the server share it, so both say the same.
//
// An [Asker] puts one question to an instance. A [Request] is a whole command whose
// flags come as query parameters. Nothing here opens a path.
package answers

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/rules"
)

// Asker puts questions to one instance.
type Asker struct {
	In      *instance.Instance
	Options []paretopack.Option
	// Tally, unless nil, hears how much of an answer is done once the best plan is
	// known: items, plans or capacities.
	Tally func(done, total int64)
}

func (a *Asker) tallied(ctx context.Context) context.Context {
	a.Options = append(a.Options[:len(a.Options):len(a.Options)], paretopack.Option(knapsack.WithTally(a.Tally)))
	return ctx
}

// failed names the instance in any error of the library.
func (a *Asker) failed(err error) error {
	if err == nil {
		return nil
	}
	if endless, ok := errors.AsType[*rules.UnboundedError](err); ok {
		err = fmt.Errorf("there is no best plan, since no rule limits the units of %s and each one improves the total; give it a quantity, or add a capacity or a rule",
			source.Quote(Label(a.In, endless.Item)))
	}
	return fmt.Errorf("%s: %w", a.In.Name, err)
}

// UsageError is a mistake in the flags, as opposed to one in the file.
type UsageError struct{ error }

// Usagef returns a [UsageError].
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// Label names an item in a sentence.
func Label(in *instance.Instance, i int) string {
	if in.Named() {
		return in.ItemName(i)
	}
	return "#" + strconv.Itoa(in.Index(i))
}

// Minimizes reports whether an instance asks for the least total value.
func Minimizes(in *instance.Instance) bool { return in.Rules != nil && in.Rules.Problem.Minimize }

// Loss returns by how much a total value is worse than the best.
func Loss(in *instance.Instance, best, other int64) int64 {
	if Minimizes(in) {
		return other - best
	}
	return best - other
}

// number returns x steps of a unit as an exact JSON number.
func number(u instance.Unit, x int64) json.Number { return json.Number(u.Format(x)) }

// changeJSON is some units of an item that one plan has and another lacks.
type changeJSON struct {
	Index int    `json:"index"`
	Name  string `json:"name"`
	Count int64  `json:"count"`
}

// swapJSON is how a plan differs from the best.
type swapJSON struct {
	Added   []changeJSON `json:"added"`
	Removed []changeJSON `json:"removed"`
}

func newSwapJSON(in *instance.Instance, changes []paretopack.Change) swapJSON {
	s := swapJSON{[]changeJSON{}, []changeJSON{}}
	for _, c := range changes {
		side := &s.Added
		if c.Units < 0 {
			side = &s.Removed
		}
		*side = append(*side, changeJSON{in.Index(c.Item), in.ItemName(c.Item), max(c.Units, -c.Units)})
	}
	return s
}
