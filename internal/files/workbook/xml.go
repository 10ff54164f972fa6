package workbook

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
)

// element is an XML element whose start has been read. Its content is read by
// children or by text, or else it is passed over.
type element struct {
	xml.StartElement
	*parser
	level int
}

type parser struct {
	decoder *xml.Decoder
	depth   int
}

// parse calls visit for each child of a part's root element.
func (b *Book) parse(deadline *source.Deadline, part string, visit func(element) error) error {
	f := b.find(part)
	if f == nil {
		return message.New("missing_part", "%s is missing", part)
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	text := transform.NewReader(deadline.Reader(r), unicode.BOMOverride(transform.Nop)) // a part may be UTF-16
	p := &parser{decoder: xml.NewDecoder(text)}
	p.decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		if e, err := htmlindex.Get(name); err == nil && !strings.HasPrefix(strings.ToLower(name), "utf-") {
			return e.NewDecoder().Reader(r), nil
		}
		return r, nil
	}
	err = element{parser: p}.children(func(root element) error { return root.children(visit) })
	if errors.Is(err, io.EOF) { // the decoder reports any other end as an error of syntax
		return nil
	}
	return err
}

// content passes on what lies right inside the element. Either function may be nil.
func (e element) content(child func(element) error, text func([]byte) error) error {
	const deepest = 200
	for e.depth >= e.level {
		token, err := e.decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			e.depth++
			if e.depth > deepest {
				return message.New("too_deep", "elements are nested too deeply")
			}
			if e.depth == e.level+1 && child != nil {
				err = child(element{token, e.parser, e.depth})
			}
		case xml.EndElement:
			e.depth--
		case xml.CharData:
			if e.depth == e.level && text != nil {
				err = text(token)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e element) children(visit func(element) error) error { return e.content(visit, nil) }

// descendants visits the elements at any depth that visit does not read itself.
func (e element) descendants(visit func(element) error) error {
	return e.children(func(child element) error {
		if err := visit(child); err != nil || e.depth < child.level {
			return err
		}
		return child.descendants(visit)
	})
}

// cellText collects a cell's text, within the limit on its size.
type cellText []byte

func (t *cellText) add(more []byte) error {
	if len(*t)+len(more) > source.MaxLine {
		return refusal{source.ErrTooLong}
	}
	*t = append(*t, more...)
	return nil
}

func (e element) text() (string, error) {
	var t cellText
	err := e.content(nil, t.add)
	return string(t), err
}

func (e element) is(name string) bool { return e.Name.Local == name }

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// number returns an attribute that is a whole number from 0, or else the fallback.
func (e element) number(name string, fallback int) int {
	if text := e.attribute(name); text != "" {
		if n, err := strconv.ParseUint(text, 10, 30); err == nil || errors.Is(err, strconv.ErrRange) {
			return int(n)
		}
	}
	return fallback
}

func (e element) flag(name string) bool {
	value := e.attribute(name)
	return value == "1" || value == "true"
}
