package cli

// This file makes flags of the table of options.

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack/internal/study/option"
)

// addOptions defines a flag for each option of some groups. What v holds now is its default.
func addOptions(f *pflag.FlagSet, v *option.Values, groups option.Group) {
	for o := range groups.Options() {
		addOption(f, o.Name, o.Short, optionFlag{o, v})
		if o.Alias != "" {
			addOption(f, o.Alias, "", optionFlag{o, v}).Hidden = true
		}
	}
}

func addOption(f *pflag.FlagSet, name, short string, value optionFlag) *pflag.Flag {
	flag := f.VarPF(value, name, short, value.option.Help)
	if value.option.IsSwitch() {
		flag.NoOptDefVal = "true"
	}
	return flag
}

// optionFlag is an option as a pflag.Value.
type optionFlag struct {
	option *option.Option
	values *option.Values
}

func (f optionFlag) Set(text string) error { return f.option.Set(f.values, text) }
func (f optionFlag) Type() string          { return f.option.In(f.values).Type() }
func (f optionFlag) String() string        { return strings.Join(f.option.In(f.values).Given(), ", ") }

// valueFlag is a value of an option's kind as a pflag.Value, for a flag that only the command has.
type valueFlag struct{ option.Value }

func (f valueFlag) String() string { return strings.Join(f.Given(), ", ") }
