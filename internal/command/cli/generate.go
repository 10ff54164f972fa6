package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/generate"
)

// The default ranges are those of the published instances.
const textbookRange, jookenRange = 1e4, 1e10

func (a *app) generateCommand() *cobra.Command {
	spec := generate.Spec{Items: 1000, Jooken: generate.DefaultJooken()}
	family := jookenFlags(&spec.Jooken)
	cmd := &cobra.Command{
		Use:   "generate CLASS",
		Short: "Print a random instance of a benchmark class",
		Long: `Print a random instance in the plain format. The same flags give the same
instance on every machine.

CLASS is one of Pisinger's textbook classes, where R is the range:
  uncorrelated   weight and value from 1 to R
  weak           value within R/10 of the weight
  strong         value = weight + R/10
  inverse        weight = value + R/10
  almost         value within R/500 of weight + R/10
  subsetsum      value = weight
  similar        weight from R to R + R/1000, value from 1 to 1000
  span-uncorrelated, span-weak, span-strong
                 multiples of two items of that class
  mstr           value = weight + 3R/10 if 6 divides the weight, else + 2R/10
  ceiling        value = weight rounded up to a multiple of 3
  circle         values on an arc of an ellipse
or the hard family of Jooken, Leyman and De Causmaecker, where R is the capacity:
  jooken         groups of items near R/2, R/4, R/8..., and one of small items
or a price list of up to about R, whose kind the seed draws too:
  mixed          such as price tags with a tax, or round prices with a fee`,
		Example: `  paretopack generate strong --items 10000 --range 1e7 --seed 3 > strong.kp
  paretopack generate jooken --groups 14 --epsilon 0.0001 | paretopack solve -`,
		ValidArgs: generate.Classes(),
		Args:      oneClass,
		RunE: func(_ *cobra.Command, args []string) error {
			spec.Class = args[0]
			return a.generate(spec, family)
		},
	}
	f := cmd.Flags()
	f.Var(whole[int]{&spec.Items}, "items", "the number of items")
	f.Var(whole[int64]{&spec.Range}, "range", "the range R, such as 1000 or 1e7 (default 1e4, and 1e10 for jooken)")
	f.Uint64Var(&spec.Seed, "seed", 1, "the seed `N` of the random numbers")
	f.Func("capacity", "the capacity as a `SHARE` of the total weight (default 50%, and R for jooken)", func(text string) (err error) {
		number, isShare := strings.CutSuffix(text, "%")
		spec.Percent, err = strconv.ParseFloat(number, 64)
		if err != nil || !isShare || spec.Percent == 0 {
			return errors.New("want a share above zero, such as 30%")
		}
		return nil
	})
	f.AddFlagSet(family)
	return cmd
}

func jookenFlags(j *generate.Jooken) *pflag.FlagSet {
	f := &pflag.FlagSet{}
	f.Var(whole[int]{&j.Groups}, "groups", "jooken: the number of groups")
	f.Float64Var(&j.Fraction, "fraction", j.Fraction, "jooken: the share `X` of the items that are small")
	f.Float64Var(&j.Epsilon, "epsilon", j.Epsilon, "jooken: the share `X` of R that is added to each large item")
	f.Var(whole[int64]{&j.Small}, "small", "jooken: the range of the small items, and of the noise on the others")
	f.Float64Var(&j.Base, "base", j.Base, "jooken: each group's items are `X` times the size of the next's")
	return f
}

func oneClass(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return usagef("generate takes one CLASS: %s", strings.Join(generate.Classes(), ", "))
	}
	return nil
}

func (a *app) generate(spec generate.Spec, family *pflag.FlagSet) (err error) {
	usualRange := int64(jookenRange)
	if spec.Class != generate.JookenClass {
		usualRange = textbookRange
		family.VisitAll(func(f *pflag.Flag) {
			if f.Changed {
				err = usagef("--%s is only for the class jooken", f.Name)
			}
		})
	}
	if err != nil {
		return err
	}
	if spec.Range == 0 {
		spec.Range = usualRange
	}
	items, capacity, err := spec.Instance()
	if err != nil {
		return usagef("%w", err)
	}
	in := instance.Instance{Problem: paretopack.Problem{Items: generate.As[paretopack.Item](items), Capacity: capacity}}
	return in.Write(a.out, "kp")
}

// whole is a flag for a whole number from 1, which may be written as 1e7.
type whole[N int | int64] struct{ n *N }

func (whole[N]) Type() string     { return "N" }
func (w whole[N]) String() string { return strconv.FormatInt(int64(*w.n), 10) }

func (w whole[N]) Set(text string) error {
	number, err := decimal.Parse(text)
	n, ok := number.Scale(0, decimal.Nearest)
	*w.n = N(n)
	if err != nil || !ok || number.Places > 0 || n < 1 || int64(*w.n) != n {
		return errors.New("want a whole number from 1, such as 1000 or 1e7")
	}
	return nil
}
