package server

// This file words the reader's errors and notices for the page, which has menus and
// buttons where the command has flags.

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/command/view"
)

type obstacle struct {
	Message string   `json:"message"`
	Flag    string   `json:"flag"`
	Choices []choice `json:"choices"`
}

type choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// newObstacle turns an error that a flag settles into a menu.
func newObstacle(f *file, err error) *obstacle {
	o := &obstacle{Message: err.Error(), Choices: []choice{}}
	if rest, named := strings.CutPrefix(o.Message, f.Name+": "); named {
		if o.Message = rest; aboutFile.MatchString(rest) {
			o.Message = "the file " + rest
		}
	}
	if question := message.RemedyOf(err); question.Option != "" {
		o.Flag = question.Option
		for _, c := range question.Choices {
			o.Choices = append(o.Choices, choice{c.Value, view.Clip(strings.Replace(c.Label, "the item's weight", "the item's cost", 1), view.LongestName)})
		}
	}
	o.Message = forPage(o.Message)
	return o
}

var (
	aboutFile  = regexp.MustCompile(`^(is|has|holds|gives|looks|ends|starts|needs) `)
	flagAdvice = regexp.MustCompile(`; [^;"]*--[a-z].*$`)
	menuAdvice = regexp.MustCompile(`; --(sheet|name|weight|value|quantity) chooses .*$`)
	leadFlag   = regexp.MustCompile(`^--(capacity|include|exclude|needs|conflicts|must)\b`)
	// quotedOrNot cuts a message into the user's own texts, which are in quotes, and the rest.
	quotedOrNot  = regexp.MustCompile(`"(?:[^"\\]|\\.)*"?|[^"]+`)
	rulePosition = regexp.MustCompile(`, at character \d+`)
	flagNames    = map[string]string{
		"--capacity": "the budget", "--include": "a pinned item", "--exclude": "a banned item",
		"--needs": "the prerequisites", "--conflicts": "the conflicts", "--must": "the must-haves",
	}
)

// forPage makes a sentence of the command's message, without its advice on flags, for which
// the page has menus.
func forPage(message string) string {
	message = menuAdvice.ReplaceAllString(message, "; choose another under “Columns”")
	message = leadFlag.ReplaceAllStringFunc(flagAdvice.ReplaceAllString(message, ""), func(flag string) string { return flagNames[flag] })
	message = quotedOrNot.ReplaceAllStringFunc(view.Clip(message, view.LongestSentence), func(part string) string {
		if part[0] == '"' {
			return part
		}
		return readersTerms.Replace(rulePosition.ReplaceAllString(part, ""))
	})
	return view.Sentence(strings.TrimSuffix(message, ".")) + "."
}

// readersTerms puts the page's words for those of the reader's messages.
var readersTerms = strings.NewReplacer(" is the capacity:", " is used:", "no capacity or budget", "no budget", "capacity", "budget", "weight", "cost")

// inPageTerms calls the capacity what the page calls it.
var inPageTerms = strings.NewReplacer("the capacity", "the budget").Replace

type notice struct {
	Text string `json:"text"`
	// Offer is a flag that the notice suggests. A column in its value is given by number.
	Offer *flag `json:"offer"`
}

var (
	unusedColumn = regexp.MustCompile(` \(--([a-z]+) '?([^')]+)'? would use it\)(?:; |$)`)
	otherReading = regexp.MustCompile(`--(skip-hidden) would|--(decimal) (point|comma) would`)
)

// newNotices gives each suggestion of a flag a notice of its own.
func newNotices(texts []string) []notice {
	all := []notice{}
	for _, text := range texts {
		for at := unusedColumn.FindStringSubmatchIndex(text); at != nil; at = unusedColumn.FindStringSubmatchIndex(text) {
			all = append(all, notice{forPage(text[:at[0]]), &flag{text[at[2]:at[3]], text[at[4]:at[5]]}})
			text = text[at[1]:]
		}
		if m := otherReading.FindStringSubmatch(text); m != nil {
			all = append(all, notice{forPage(text), &flag{m[1] + m[2], cmp.Or(m[3], "true")}})
		} else if text != "" {
			all = append(all, notice{Text: forPage(text)})
		}
	}
	return all
}
