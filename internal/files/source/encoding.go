package source

import (
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/paretopack/paretopack/internal/base/message"
)

const utf8Mark = "\xef\xbb\xbf"

// CheckEncoding returns an error unless name is empty or a known encoding.
func CheckEncoding(name string) error {
	_, err := named(name)
	return err
}

func named(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	// The index knows cp1251 and shift_jis, but not cp-1251 or 1251.
	for _, label := range []string{name, strings.ReplaceAll(name, "-", ""), "cp" + name} {
		if e, err := htmlindex.Get(label); err == nil {
			return e, nil
		}
	}
	return nil, message.New("unknown_encoding", "%s %q is unknown; try utf-8, utf-16, windows-1251, windows-1252 or shift_jis", message.Option("encoding"), name)
}

// decode has the source give UTF-8 from here on, as far as the head or the
// user tells the encoding. A byte-order mark overrules the user.
func (s *Source) decode(head, name string) error {
	e, err := named(name)
	if err != nil {
		return err
	}
	if marked := unicodeForm(head); marked != nil {
		e = marked
	}
	switch {
	case strings.HasPrefix(head, utf8Mark):
		s.Recoded = true
		_, err = s.reader.Discard(len(utf8Mark))
	case e != nil:
		s.Recoded = true
		head, err = s.start(e.NewDecoder().Reader(s.reader))
	}
	if err == nil && binary(head) {
		return message.Predicate("foreign_file", "is not text or an .xlsx workbook; save it as .csv or .xlsx")
	}
	return err
}

// unicodeForm recognises UTF-32 by its mark, and UTF-16 also by its zero bytes.
func unicodeForm(head string) encoding.Encoding {
	var zeros [2]int
	for i := range min(len(head), 1024) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	many := min(len(head), 1024) / 8
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"), zeros[1] > many+8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(head, "\xfe\xff"), zeros[0] > many+8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// binary reports whether head has more control characters than text would. Zero
// bytes count only at the start, since some exports pad their fields with them.
func binary(head string) bool {
	head = head[:min(len(head), 4096)]
	controls := 0
	for i := range len(head) {
		if c := head[i]; c > 0 && c < ' ' && (c < '\t' || c > '\r') && c != '\x1b' {
			controls++
		}
	}
	return controls > 8+len(head)/32 || strings.HasPrefix(head, "\x00")
}

// Text returns the whole input as valid UTF-8.
func (s *Source) Text() (string, error) { return s.text(s.reader) }

// TableText is Text within the limits on a table's lines.
func (s *Source) TableText() (string, error) { return s.text(&lineLimited{r: s.reader}) }

func (s *Source) text(r io.Reader) (string, error) {
	text, err := readAll(r, s.Size)
	if err != nil || utf8.ValidString(text) {
		return text, err
	}
	s.Recoded = true
	page, mixed := guess(text)
	if e, name := guessDoubleByte(text); e != nil && !mixed {
		s.Guessed = name
		return e.NewDecoder().String(text)
	}
	s.Guessed = "windows-1252"
	if page == charmap.Windows1251 {
		s.Guessed = "windows-1251"
	}
	if !mixed {
		return page.NewDecoder().String(text)
	}
	var b strings.Builder
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			r = page.DecodeByte(text[i])
		}
		b.WriteRune(r)
	}
	return b.String(), nil
}

// guess chooses a code page for text that is not UTF-8. Cyrillic letters come in
// whole words, while accented letters stand among ASCII ones. Mixed text is UTF-8
// but for some stray bytes.
func guess(text string) (page *charmap.Charmap, mixed bool) {
	var cyrillic, western, sound, stray int
	high := func(c byte) bool { return c >= 0xc0 }
	latin := func(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
	for i, r := range text {
		switch {
		case r < utf8.RuneSelf:
		case r != utf8.RuneError:
			sound++
		default:
			stray++
			before, after := text[max(i-1, 0)], text[min(i+1, len(text)-1)]
			if latin(before) || latin(after) {
				western++
			} else if high(text[i]) && high(after) {
				cyrillic++
			}
		}
	}
	if cyrillic > western {
		return charmap.Windows1251, sound >= stray
	}
	return charmap.Windows1252, sound >= stray
}
