package message

import (
	"errors"
	"io"
	"testing"
)

func TestEachVoiceWordsAMessageItsOwnWay(t *testing.T) {
	inner := New("no_capacity", "gives no %s", Capacity).Advise("add %s or %s", Set("capacity", "40%"), Option("keep-rows")).Ask("capacity")
	err := New("in_file", "%s: %w", "--weight.csv", inner)
	page := Voice{Terms: map[Term]string{Capacity: "budget"}, HasControls: true}
	for want, got := range map[string]string{
		`--weight.csv: gives no capacity; add --capacity 40% or --keep-rows`:                Command.Say(err),
		`--weight.csv: gives no capacity; add Options.Capacity = "40%" or Options.KeepRows`: err.Error(),
		`--weight.csv: gives no budget`:                                                     page.Say(err),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if Find(err, "no_capacity") != inner || Find(err, "other") != nil || RemedyOf(err).Option != "capacity" {
		t.Error("the inner message is not found by its code and its remedy")
	}
}

func TestAMessageWrapsItsErrors(t *testing.T) {
	if err := New("outer", "a %w", New("inner", "b %w", io.EOF)); !errors.Is(err, io.EOF) || err.Error() != "a b EOF" {
		t.Errorf("got %v", err)
	}
}
