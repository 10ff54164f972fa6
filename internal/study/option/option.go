package option

// This file sets and lists options by their names.

import (
	"iter"
	"slices"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// Usage is the code of an error in the options themselves, as opposed to one in a file.
const Usage message.Code = "usage"

// Misuse marks an error as one in the options.
func Misuse(err error) error { return message.New(Usage, "%w", err) }

// Options yields the options of these groups, in the order of the table.
func (g Group) Options() iter.Seq[*Option] {
	return func(yield func(*Option) bool) {
		for i := range Table {
			if Table[i].Group&g != 0 && !yield(&Table[i]) {
				return
			}
		}
	}
}

// Find returns the option of these groups that has this name in any spelling, or nil.
func (g Group) Find(name string) *Option {
	for o := range g.Options() {
		if name != "" && (name == o.Name || name == o.Short || name == o.Alias) {
			return o
		}
	}
	return nil
}

// In returns the option's value among v.
func (o *Option) In(v *Values) Value { return o.field(v) }

// IsSwitch reports whether the option is given without a value.
func (o *Option) IsSwitch() bool {
	_, ok := o.field(new(Values)).(*Switch)
	return ok
}

// Set gives the option a value, or adds one to a list. It notes where a second text replaces
// a first, since someone who gives two weights or two capacities may well expect two budgets.
func (o *Option) Set(v *Values, text string) error {
	value := o.field(v)
	if earlier, single := value.(*Text); single && o.Group&Input != 0 && *earlier != "" && string(*earlier) != text {
		notice := message.New("repeated_option", "%s is given more than once, so %s is dropped and only the last counts", message.Option(o.Name), source.Quote(string(*earlier)))
		if o.Name == "weight" || o.Name == "capacity" {
			notice.Advise("for a second budget, add a rule such as %s", message.Set("rule", "hours <= 8"))
		}
		v.Notices = append(v.Notices, notice)
	}
	return value.Set(text)
}

// Setting is the name of an option and one value for it.
type Setting [2]string

// List is some settings, in order. The page keeps all of the user's choices as one.
type List []Setting

// Parse returns the values that a list gives to the options of some groups. The command
// is what an error calls them. A switch is turned on by an empty value.
func (l List) Parse(command string, groups Group) (*Values, error) {
	v := new(Values)
	v.AllowRules = true
	for _, s := range l {
		o := groups.Find(s[0])
		if o == nil {
			return nil, Misuse(message.New("unknown_option", "%s has no parameter %q", command, s[0]))
		}
		if err := o.Set(v, s[1]); err != nil {
			return nil, Misuse(message.New("bad_value", "invalid argument %q for %q flag: %w", s[1], o.spelling(), err))
		}
	}
	return v, nil
}

func (o *Option) spelling() string {
	if o.Short != "" {
		return "-" + o.Short + ", --" + o.Name
	}
	return "--" + o.Name
}

// List returns the settings that give v's options of some groups.
func (v *Values) List(groups Group) List {
	var l List
	for o := range groups.Options() {
		for _, text := range o.field(v).Given() {
			l = append(l, Setting{o.Name, text})
		}
	}
	return l
}

// Over returns the options of some groups in base, with those of v in their place. Of an
// option in the group Rules that is a list, the entries of both count.
func (v *Values) Over(base *Values, groups Group) *Values {
	both := new(Values)
	for o := range groups.Options() {
		texts := o.field(v).Given()
		if _, list := o.field(v).(*Texts); texts == nil || list && o.Group == Rules {
			texts = slices.Concat(o.field(base).Given(), texts)
		}
		for _, text := range texts {
			_ = o.field(both).Set(text) // it was accepted once
		}
	}
	return both
}

// Without returns the list without the settings of some options.
func (l List) Without(names ...string) List {
	return slices.DeleteFunc(slices.Clone(l), func(s Setting) bool { return slices.Contains(names, s[0]) })
}

// WithoutGroup returns the list without the options of some groups.
func (l List) WithoutGroup(groups Group) List {
	return slices.DeleteFunc(slices.Clone(l), func(s Setting) bool { return groups.Find(s[0]) != nil })
}

// With returns the list with one more setting.
func (l List) With(s Setting) List { return append(slices.Clip(l), s) }

// Has reports whether the list sets an option.
func (l List) Has(name string) bool {
	return slices.ContainsFunc(l, func(s Setting) bool { return s[0] == name })
}
