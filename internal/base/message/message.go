// Package message holds notices and errors as data. A message has a code, the arguments
// of its sentence, and a remedy. Each surface words it in a [Voice] of its own, so a
// program never has to read the English.
//
//	message.New("no_capacity", "gives no %s", message.Capacity).
//		Advise("add one, such as %s", message.Set("capacity", "5000")).
//		Ask("capacity")
//
// The command says "gives no capacity; add one, such as --capacity 5000". The library
// names the field Options.Capacity instead. The page says "gives no budget", and shows
// its control for that option.
//
// To wrap a message, make it an argument of another, with %w. Wrapping it with fmt.Errorf
// would fix its words in the library's voice.
package message

import "errors"

// Code names a kind of message in lower case, such as "no_capacity".
type Code string

// Message is a notice or an error.
type Message struct {
	Code Code
	// Args fill the sentence, as they would for fmt.Sprintf. A [Setting], a [Term], a
	// [List] and an error among them are worded by the voice.
	Args   []any
	Remedy Remedy
	// LacksSubject is set by [Predicate].
	LacksSubject bool

	format string
}

// Remedy says what the user can do about a message.
type Remedy struct {
	// Option is the option that settles the matter, by its flag's name without the
	// dashes. It is empty if there is none.
	Option string
	// Choices holds the values to offer for Option. There are none if it takes free text.
	Choices []Choice

	advice *Message // the remedy in words, with the punctuation that joins it to the message
}

// Choice is one value that a remedy's option may be given.
type Choice struct{ Value, Label string }

// New returns a message whose sentence is what fmt.Errorf would make of format and args.
func New(code Code, format string, args ...any) *Message {
	return &Message{Code: code, Args: args, format: format}
}

// Predicate is [New] for a sentence that lacks its subject, such as "has no header". The
// message that wraps it names the file or the cell that it is about.
func Predicate(code Code, format string, args ...any) *Message {
	return &Message{Code: code, Args: args, format: format, LacksSubject: true}
}

// Advise adds the remedy in words, after a semicolon, and returns m. A surface that has
// controls for the options leaves out advice that names one.
func (m *Message) Advise(format string, args ...any) *Message {
	m.Remedy.advice = New(m.Code, "; "+format, args...)
	return m
}

// Aside is [Message.Advise] with the advice in brackets.
func (m *Message) Aside(format string, args ...any) *Message {
	m.Remedy.advice = New(m.Code, " ("+format+")", args...)
	return m
}

// Unadvised returns m without its remedy, for a file to which the options do not apply.
func (m *Message) Unadvised() *Message {
	bare := *m
	bare.Remedy = Remedy{}
	return &bare
}

// Ask names the option that settles the matter, with the values to offer, and returns m.
func (m *Message) Ask(option string, choices ...Choice) *Message {
	m.Remedy.Option = option
	m.Remedy.Choices = choices
	return m
}

// Offer is [Message.Ask] with one value. A switch is offered as "true".
func (m *Message) Offer(option, value string) *Message {
	return m.Ask(option, Choice{Value: value, Label: value})
}

// Error words the message in the library's voice.
func (m *Message) Error() string { return Library.Say(m) }

// Unwrap returns the errors among the arguments.
func (m *Message) Unwrap() []error {
	var inner []error
	for _, arg := range m.Args {
		if err, ok := arg.(error); ok {
			inner = append(inner, err)
		}
	}
	return inner
}

// Find returns the outermost message in err that has this code, or nil.
func Find(err error, code Code) *Message {
	return first(err, func(m *Message) bool { return m.Code == code })
}

// RemedyOf returns the outermost remedy in err that names an option, or the zero Remedy.
func RemedyOf(err error) Remedy {
	if m := first(err, func(m *Message) bool { return m.Remedy.Option != "" }); m != nil {
		return m.Remedy
	}
	return Remedy{}
}

func first(err error, matches func(*Message) bool) *Message {
	m, ok := errors.AsType[*Message](err)
	if !ok {
		return nil
	}
	if matches(m) {
		return m
	}
	for _, inner := range m.Unwrap() {
		if found := first(inner, matches); found != nil {
			return found
		}
	}
	return nil
}

// Log holds the notices of one reading. It has no exported fields or methods, so a public
// type can embed it under a lower-case alias and export nothing, while [Of] still finds it.
type Log struct{ notices []*Message }

// Logged is a type that embeds a [Log].
type Logged interface{ log() *Log }

func (l *Log) log() *Log { return l }

// Of returns the notices of x.
func Of(x Logged) []*Message { return x.log().notices }

// Note adds notices to x.
func Note(x Logged, notices ...*Message) {
	l := x.log()
	l.notices = append(l.notices, notices...)
}
