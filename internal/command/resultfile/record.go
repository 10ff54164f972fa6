// Package resultfile is the JSON form of a result of the solve command. People keep
// these for years: fields may be added, but none renamed or given a new meaning.
package resultfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// The versions of the format. A result has the second only if it has rules, which a
// reader of the first would pass over.
const (
	PlainSchema = 1
	RulesSchema = 2
)

// Record is one result.
type Record struct {
	Header
	Items []Item `json:"items"`
}

// Header is a result without its items. An error has none of the totals.
type Header struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	Status   string `json:"status"`
	Error    string `json:"error,omitempty"`
	Totals
	Seconds json.Number `json:"seconds,omitempty"`
	Rounded bool        `json:"rounded,omitempty"`
	Origin
	// Memory is the bytes that a search had when it ran out of them.
	Memory  int64    `json:"memory,omitempty"`
	Notices []string `json:"notices,omitempty"`
	Findings
	Rules []Use `json:"rules,omitzero"`
}

// Origin tells what was solved, and how.
type Origin struct {
	File   string `json:"file"`
	Part   int    `json:"part,omitempty"`   // the instance's place, from 1, in a file of several
	SHA256 string `json:"sha256,omitempty"` // of the file; empty if it could not be read
	Flags  Flags  `json:"flags,omitzero"`
}

// Item is a chosen item. Weight and Value are those of one unit.
type Item struct {
	Index  int         `json:"index"`
	Name   string      `json:"name"`
	Weight json.Number `json:"weight"`
	Value  json.Number `json:"value"`
	Count  int64       `json:"count"`
}

// Flags holds the flags that were given and can change a result.
type Flags struct {
	InputFlags
	Method      string `json:"method,omitempty"`
	Gap         string `json:"gap,omitempty"`
	TimeLimit   string `json:"time_limit,omitempty"`
	MemoryLimit int64  `json:"memory_limit,omitempty"`
}

// InputFlags converts to and from instance.Options.
type InputFlags struct {
	Capacity        string   `json:"capacity,omitempty"`
	DefaultCapacity string   `json:"-"`
	Format          string   `json:"format,omitempty"`
	Encoding        string   `json:"encoding,omitempty"`
	Sheet           string   `json:"sheet,omitempty"`
	Instance        string   `json:"instance,omitempty"`
	Decimal         string   `json:"decimal,omitempty"`
	Name            string   `json:"name,omitempty"`
	Weight          string   `json:"weight,omitempty"`
	Value           string   `json:"value,omitempty"`
	Quantity        string   `json:"quantity,omitempty"`
	FillDown        []string `json:"fill_down,omitempty"`
	Separator       string   `json:"separator,omitempty"`
	HeaderRow       string   `json:"header_row,omitempty"`
	KeepRows        bool     `json:"keep_rows,omitempty"`
	SkipRows        string   `json:"skip_rows,omitempty"`
	ValueIs         string   `json:"value_is,omitempty"`
	Include         []string `json:"include,omitempty"`
	Exclude         []string `json:"exclude,omitempty"`
	SkipInvalid     bool     `json:"skip_invalid,omitempty"`
	SkipHidden      bool     `json:"skip_hidden,omitempty"`
	Rules           []string `json:"rules,omitempty"`
	Needs           []string `json:"needs,omitempty"`
	Conflicts       []string `json:"conflicts,omitempty"`
	Must            []string `json:"must,omitempty"`
	Unlimited       bool     `json:"unlimited,omitempty"`
	Exact           bool     `json:"exact,omitempty"`
	Minimize        bool     `json:"minimize,omitempty"`
	AllowRules      bool     `json:"-"`
}

// SameInput reports whether two origins have the same content, read and solved
// with the same flags but for the limits.
func (o *Origin) SameInput(other *Origin) bool {
	mine, _ := json.Marshal(o.Flags.InputFlags) // only what a result holds counts
	theirs, _ := json.Marshal(other.Flags.InputFlags)
	return o.SHA256 == other.SHA256 && o.Flags.Method == other.Flags.Method && bytes.Equal(mine, theirs)
}

// ErrNoResult is the error for JSON of some other kind.
var ErrNoResult = errors.New("not a result of solve --json")

// ParseHeader reads a result but for its items.
func ParseHeader(text []byte) (Header, error) {
	var h Header
	err := json.Unmarshal(text, &h)
	switch {
	case h.Schema > RulesSchema:
		return h, fmt.Errorf("a result of schema %d needs a newer paretopack", h.Schema)
	case err != nil || h.Schema < PlainSchema || h.Status == "":
		return h, ErrNoResult
	}
	return h, nil
}
