// Package record writes a study and its answers as JSON, and reads results of solve back. People
// keep those for years: fields may be added, but none renamed or given a new meaning.
package record

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/paretopack/paretopack/internal/study"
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
	Packed
}

// Header is a result without its items. An error has none of the totals.
type Header struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	Status   string `json:"status"`
	Error    string `json:"error,omitempty"`
	// Goal and Limits are those of pack. The limits are headers.
	Goal   string   `json:"goal,omitempty"`
	Limits []string `json:"limits,omitempty"`
	Totals
	Seconds json.Number `json:"seconds,omitempty"`
	Rounded bool        `json:"rounded,omitempty"`
	study.Origin
	// Reading is nil if the file is no table, and in the results of early releases.
	Reading *study.Reading `json:"reading,omitempty"`
	// Doubtful has the indexes of the chosen items that look like totals of other rows.
	Doubtful []int `json:"doubtful,omitempty"`
	// Memory is the bytes that a search had when it ran out of them.
	Memory  int64    `json:"memory,omitempty"`
	Notices []string `json:"notices,omitempty"`
	Findings
	Rules []Use `json:"rules,omitzero"`
}

// Item is a chosen item. Weight and Value are those of one unit.
type Item struct {
	Index  int         `json:"index"`
	Name   string      `json:"name"`
	Weight json.Number `json:"weight"`
	Value  json.Number `json:"value"`
	Count  int64       `json:"count"`
}

// ErrNoResult is the error for JSON of some other kind.
var ErrNoResult = errors.New("not a result of solve --json")

// ParseHeader reads a result but for its items.
func ParseHeader(text []byte) (Header, error) {
	var h Header
	err := json.Unmarshal(text, &h)
	switch {
	case h.Schema > PackSchema:
		return h, fmt.Errorf("a result of schema %d needs a newer paretopack", h.Schema)
	case err != nil || h.Schema < PlainSchema || h.Status == "":
		return h, ErrNoResult
	}
	return h, nil
}
