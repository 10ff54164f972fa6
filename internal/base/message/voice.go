package message

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Setting is an argument that names an option, and perhaps a value for it.
type Setting struct{ Option, Value string }

// Option returns the argument that names an option, given as its flag without the dashes.
func Option(name string) Setting { return Setting{Option: name} }

// Set returns the argument that names an option with a value.
func Set(option, value string) Setting { return Setting{option, value} }

// Term is an argument for which a surface may have another word.
type Term string

// The terms that a planner knows as the budget and the cost.
const (
	Capacity Term = "capacity"
	Weight   Term = "weight"
)

// List is an argument that joins several messages.
type List struct {
	Parts     []*Message
	Separator string
}

// Voice is how one surface words messages.
type Voice struct {
	// Setting words an option.
	Setting func(Setting) string
	// Terms holds the surface's own words, where it has any.
	Terms map[Term]string
	// HasControls leaves out advice that names an option, since the surface shows a control.
	HasControls bool
	// Own may word a message anew, for a code that the surface treats in its own way.
	// It returns nil for the others.
	Own func(*Message) *Message
}

// Library names the fields of instance.Options. Command names the flags.
var (
	Library = Voice{Setting: asField}
	Command = Voice{Setting: asFlag}
)

// Say returns the text of a message, or of any other error.
func (v Voice) Say(err error) string {
	m, ok := errors.AsType[*Message](err)
	if !ok || !speaksAs(err, m) {
		return err.Error()
	}
	if v.Own != nil {
		if own := v.Own(m); own != nil {
			m = own
		}
	}
	text := v.sentence(m)
	if advice := m.Remedy.advice; advice != nil && (!v.HasControls || !advice.namesOption()) {
		text += v.sentence(advice)
	}
	return text
}

// speaksAs reports whether err is m, or wraps it without adding words of its own.
func speaksAs(err error, m *Message) bool {
	return err == error(m) || err.Error() == m.Error() //nolint:errorlint // only m itself will do
}

// SayAll returns the text of each message.
func (v Voice) SayAll(messages []*Message) []string {
	var texts []string
	for _, m := range messages {
		texts = append(texts, v.Say(m))
	}
	return texts
}

func (v Voice) sentence(m *Message) string {
	args := slices.Clone(m.Args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Setting:
			args[i] = v.Setting(arg)
		case Term:
			if word, ok := v.Terms[arg]; ok {
				args[i] = word
			}
		case List:
			args[i] = strings.Join(v.SayAll(arg.Parts), arg.Separator)
		case error:
			args[i] = errors.New(v.Say(arg))
		}
	}
	return fmt.Errorf(m.format, args...).Error()
}

func (m *Message) namesOption() bool {
	return slices.ContainsFunc(m.Args, func(arg any) bool {
		_, ok := arg.(Setting)
		return ok
	})
}

func asFlag(s Setting) string {
	switch {
	case s.Value == "":
		return "--" + s.Option
	case strings.ContainsAny(s.Value, " <>|;&()*"):
		return "--" + s.Option + " '" + s.Value + "'"
	}
	return "--" + s.Option + " " + s.Value
}

func asField(s Setting) string {
	field := "Options."
	for word := range strings.SplitSeq(s.Option, "-") {
		field += strings.ToUpper(word[:1]) + word[1:]
	}
	if s.Option == "rule" || s.Option == "cell" {
		field += "s"
	}
	if s.Value == "" {
		return field
	}
	return field + " = " + strconv.Quote(s.Value)
}
