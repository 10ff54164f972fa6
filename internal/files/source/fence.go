package source

import (
	"strings"

	"github.com/paretopack/paretopack/internal/base/lazy"
)

var (
	lineEnds  = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	fenceLine = lazy.Regexp("(?m)^ {0,3}(?:```+|~~~+) ?[\\w.-]* *$")

	// figureLine matches a line that could be a row of a table.
	figureLine = lazy.Regexp(`(?m)^.*[,;|\t] *\d.*$`)
)

// unfence narrows the text to its first Markdown code block, unless a table comes
// before that. Lines keep their numbers.
func (s *Source) unfence() error {
	head := s.Head()
	if !strings.Contains(head, "```") && !strings.Contains(head, "~~~") {
		return nil
	}
	head = lineEnds.Replace(head)
	fence := fenceLine().FindStringIndex(head)
	if fence == nil {
		return nil
	}
	before := head[:fence[0]]
	if len(figureLine().FindAllString(before, 2)) > 1 || strings.Count(before, `"`)%2 == 1 { // or it is in a quoted cell
		return nil
	}
	text, err := s.Bytes()
	if err != nil {
		return err
	}
	block, after := lineEnds.Replace(text)[fence[1]:], ""
	if end := fenceLine().FindStringIndex(block); end != nil {
		block, after = block[:end[0]], block[end[1]:]
	}
	s.Unfenced = strings.TrimSpace(before) != "" || strings.TrimSpace(after) != ""
	_, err = s.start(strings.NewReader(strings.Repeat("\n", strings.Count(before, "\n")) + block))
	return err
}
