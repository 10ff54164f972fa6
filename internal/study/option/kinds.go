package option

// This file holds the kinds of value that an option can have.

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/paretopack/paretopack/internal/files/decimal"
)

// Value is the value of an option. Its JSON form is what a result stores.
type Value interface {
	Set(text string) error
	// Given returns the texts that Set needs to make this value, or nil if it was not given.
	Given() []string
	// Type names the value in the help, unless the option's own help does.
	Type() string
}

func given(is bool, text string) []string {
	if !is {
		return nil
	}
	return []string{text}
}

// Text is one text.
type Text string

func (*Text) Type() string      { return "TEXT" }
func (t *Text) Given() []string { return given(*t != "", string(*t)) }

func (t *Text) Set(text string) error {
	*t = Text(text)
	return nil
}

// Texts is an option that may be repeated.
type Texts []string

func (*Texts) Type() string      { return "TEXT" }
func (t *Texts) Given() []string { return *t }

func (t *Texts) Set(text string) error {
	*t = append(*t, text)
	return nil
}

// Name is a text that may be empty. It is nil unless it was given.
type Name struct{ Text *string }

func (*Name) Type() string { return "NAME" }

func (n *Name) Given() []string {
	if n.Text == nil {
		return nil
	}
	return []string{*n.Text}
}

func (n *Name) Set(text string) error {
	n.Text = &text
	return nil
}

// method is the text of an option whose default may be spelt out as auto.
type method string

func (*method) Type() string      { return "METHOD" }
func (m *method) Given() []string { return given(*m != "", string(*m)) }

func (m *method) Set(text string) error {
	if text == "auto" {
		text = ""
	}
	*m = method(text)
	return nil
}

// Switch is on or off. An empty text turns it on.
type Switch bool

func (*Switch) Type() string      { return "bool" }
func (s *Switch) Given() []string { return given(bool(*s), "true") }

func (s *Switch) Set(text string) error {
	on, err := strconv.ParseBool(cmp.Or(text, "true"))
	*s = Switch(on)
	return err
}

// Positive is a whole number from 1.
type Positive int

func (*Positive) Type() string      { return "N" }
func (p *Positive) Given() []string { return given(*p != 0, strconv.Itoa(int(*p))) }

func (p *Positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("want a whole number from 1")
	}
	*p = Positive(n)
	return nil
}

// TimeSpan is a duration such as 1m30s. A bare number counts seconds.
type TimeSpan time.Duration

func (*TimeSpan) Type() string { return "TIME" }

func (s *TimeSpan) Given() []string { return given(*s != 0, time.Duration(*s).String()) }

func (s *TimeSpan) MarshalText() ([]byte, error)    { return []byte(time.Duration(*s).String()), nil }
func (s *TimeSpan) UnmarshalText(text []byte) error { return s.Set(string(text)) }

func (s *TimeSpan) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("want a time above zero, such as 500ms, 10s or 5m")
	}
	*s = TimeSpan(d)
	return nil
}

// ByteSize is an amount of memory such as 1.5GiB.
type ByteSize int64

var byteUnits = map[string]float64{
	"": 1, "b": 1,
	"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
}

func (*ByteSize) Type() string      { return "SIZE" }
func (b *ByteSize) Given() []string { return given(*b != 0, strconv.FormatInt(int64(*b), 10)) }

func (b *ByteSize) Set(text string) error {
	unit := strings.TrimLeft(text, "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	size := number * byteUnits[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || size < 1 || size >= math.MaxInt64 {
		return errors.New("want a size above zero, such as 512MiB or 2GiB")
	}
	*b = ByteSize(size)
	return nil
}

// Percentage is an option such as 0.5% or 0,5%. Its Share is nil unless it is given.
type Percentage struct {
	Text  string
	Share *big.Rat
}

func (*Percentage) Type() string      { return "PERCENT" }
func (p *Percentage) Given() []string { return given(p.Share != nil, p.Text) }

func (p *Percentage) MarshalText() ([]byte, error)    { return []byte(p.Text), nil }
func (p *Percentage) UnmarshalText(text []byte) error { return p.Set(string(text)) }

func (p *Percentage) Set(text string) error {
	digits, marked := strings.CutSuffix(text, "%")
	n, err := decimal.Parse(strings.Replace(strings.TrimSpace(digits), ",", ".", 1))
	if err != nil || n.Digits < 0 || !marked && n.Digits != 0 {
		return errors.New("want a percentage such as 1% or 0.5%")
	}
	p.Text, p.Share = n.String()+"%", new(big.Rat).Quo(n.Rat(), big.NewRat(100, 1))
	return nil
}
