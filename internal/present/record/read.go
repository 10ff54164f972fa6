package record

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// Entry is a stored result whose items are not yet decoded.
type Entry struct {
	Header
	text json.RawMessage
}

// ReadAll reads every result in r, however they are laid out in lines.
func ReadAll(r io.Reader) ([]*Entry, error) {
	var entries []*Entry
	for decoder := json.NewDecoder(r); ; {
		e := new(Entry)
		err := decoder.Decode(&e.text)
		switch {
		case err == nil:
			e.Header, err = ParseHeader(e.text)
		case errors.Is(err, io.EOF):
			return entries, nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			err = errors.New("cut short; solve --resume mends this")
		case errors.As(err, new(*json.SyntaxError)):
			err = ErrNoResult
		}
		if err != nil {
			return nil, fmt.Errorf("result %d: %w", len(entries)+1, err)
		}
		entries = append(entries, e)
	}
}

// Record decodes the whole result.
func (e *Entry) Record() (*Record, error) {
	r := new(Record)
	if err := json.Unmarshal(e.text, r); err != nil {
		return nil, errors.New("its items are not as solve writes them")
	}
	return r, nil
}
