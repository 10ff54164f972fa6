package option

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/paretopack/paretopack/internal/files/escape"
)

// Stored is the options that can change a result, in the JSON form that a result keeps.
type Stored struct{ Values }

// Stored returns what a result keeps of v.
func (v *Values) Stored() Stored {
	s := Stored{*v}
	s.Notices = nil
	if s.Gap.Share != nil && s.Gap.Share.Sign() == 0 {
		s.Gap = Percentage{}
	}
	return s
}

// MarshalJSON writes an object with a field for each option that is given.
func (s Stored) MarshalJSON() (text []byte, err error) {
	text = append(text, '{')
	for _, o := range Table {
		value := o.field(&s.Values)
		if o.Key == "" || value.Given() == nil {
			continue
		}
		if len(text) > 1 {
			text = append(text, ',')
		}
		text = append(escape.AppendString(text, o.Key), ':')
		text, err = escape.AppendJSON(text, value)
		if err != nil {
			return nil, err
		}
	}
	return append(text, '}'), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (s *Stored) UnmarshalJSON(text []byte) error {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(text, &fields); err != nil {
		return err
	}
	for _, o := range Table {
		field, given := fields[o.Key]
		if o.Key == "" || !given {
			continue
		}
		if err := json.Unmarshal(field, o.field(&s.Values)); err != nil {
			return fmt.Errorf("%s: %w", o.Key, err)
		}
	}
	return nil
}

// SameProblem reports whether two sets of options read and solve a file alike, but for the limits.
func (s *Stored) SameProblem(other *Stored) bool {
	return s.Method == other.Method && slices.Equal(s.List(Input|Pack), other.List(Input|Pack))
}
