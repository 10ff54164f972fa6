package study

import (
	"strings"
	"testing"
)

func TestPanicBecomesAnError(t *testing.T) {
	if err := Guard(func() error { panic("oops") }); err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("got %v", err)
	}
}
