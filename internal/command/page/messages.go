package page

// This file words errors and notices for the page, which has menus and buttons where the
// command has flags.

import (
	"cmp"
	"errors"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/ruletext"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// voice is how the page words a message.
var voice = message.Voice{
	Terms: view.Voice.Terms,
	Setting: func(s message.Setting) string {
		return strings.TrimSpace(cmp.Or(controls[s.Option], s.Option) + " " + s.Value)
	},
	HasControls: true,
	Own:         ownWords,
}

// controls names the options that the page knows by other words.
var controls = map[string]string{
	"capacity": "the budget", "weight": "the cost", "value": "the value", "include": "a pinned item", "exclude": "a banned item",
	"needs": "the prerequisites", "conflicts": "the conflicts", "must": "the must-haves", "name": "the names", "into": "the number of bins",
	"goal": "the goal", "exact": "matching a payment",
}

// ownWords leaves out what the page shows anyway: which file is meant, and where a rule is typed.
func ownWords(m *message.Message) *message.Message {
	switch m.Code {
	case "in_file", study.InInstance:
		if inner, ok := errors.AsType[*message.Message](m.Unwrap()[0]); ok && inner.LacksSubject {
			return message.New(m.Code, "the file %w", m.Args[1])
		}
		return message.New(m.Code, "%w", m.Args[1])
	case "rule_fault":
		return message.New(m.Code, "%v: %w", m.Args[0], m.Args[2])
	case "no_capacity":
		return message.Predicate(m.Code, "gives no budget")
	}
	return view.Voice.Own(m)
}

// sentence words a message as a sentence of the page.
func sentence(err error) string {
	return view.Sentence(strings.TrimSuffix(view.Clip(voice.Say(err), view.LongestSentence), ".")) + "."
}

type obstacle struct {
	Message string   `json:"message"`
	Flag    string   `json:"flag"`
	Choices []choice `json:"choices"`
}

type choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// newObstacle turns an error that an option settles into a menu.
func newObstacle(err error) *obstacle {
	remedy := message.RemedyOf(err)
	if remedy.Option == "capacity" && errors.As(err, new(*ruletext.Error)) { // the amount is a rule's, which no budget mends
		remedy = message.Remedy{}
	}
	o := &obstacle{Message: sentence(err), Flag: remedy.Option, Choices: []choice{}}
	for _, c := range remedy.Choices {
		o.Choices = append(o.Choices, choice{c.Value, view.Clip(c.Label, view.LongestName)})
	}
	return o
}

type notice struct {
	Text string `json:"text"`
	// Offer is the setting that the notice suggests. It gives a column by its header, if that is unique.
	Offer *option.Setting `json:"offer"`
}

func newNotices(messages []*message.Message) []notice {
	all := []notice{}
	for _, m := range messages {
		n := notice{Text: sentence(m)}
		if len(m.Remedy.Choices) == 1 {
			n.Offer = &option.Setting{m.Remedy.Option, m.Remedy.Choices[0].Value}
		}
		all = append(all, n)
	}
	return all
}
