package study

import (
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/study/option"
)

func FuzzWork(f *testing.F) {
	f.Add(`1,"command":"solve","options":[["capacity","1"],["cell","2:1=1"]],"table":{"text":"cost,value\n2,3\n"}}`)
	f.Add(`1,"command":"solve","options":[["cell","1:9=x"],[]],"table":{"base64":"AAAA"}}`)
	f.Fuzz(func(t *testing.T, rest string) {
		v, _ := option.List{}.Parse("solve", option.Input)
		if all, err := Read(strings.NewReader(`{"paretopack_work":`+rest), "work", v); (err == nil) == (len(all) == 0) {
			t.Errorf("got %d studies and the error %v", len(all), err)
		}
	})
}
