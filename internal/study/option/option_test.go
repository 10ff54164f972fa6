package option

import (
	"encoding/json"
	"reflect"
	"testing"
	"time"

	"github.com/paretopack/paretopack/instance"
)

// A field that is added to instance.Options must reach every surface through the table.
func TestEveryFieldOfTheReaderIsAnOption(t *testing.T) {
	var want Values
	for field, value := range reflect.ValueOf(&want.Options).Elem().Fields() {
		switch {
		case field.Name == "DefaultCapacity" || field.Name == "AllowRules" || !field.IsExported():
		case value.Kind() == reflect.String:
			value.SetString(field.Name)
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		default:
			value.Set(reflect.ValueOf([]string{field.Name, field.Name + "2"}))
		}
	}
	parsed, err := want.List(Input).Parse("solve", Input)
	if err != nil {
		t.Fatal(err)
	}
	parsed.AllowRules = false
	text, err := json.Marshal(want.Stored())
	if err != nil {
		t.Fatal(err)
	}
	var stored Stored
	if err := json.Unmarshal(text, &stored); err != nil {
		t.Fatal(err)
	}
	for way, got := range map[string]instance.Options{"a list": parsed.Options, "a result": stored.Options} {
		if !reflect.DeepEqual(got, want.Options) {
			t.Errorf("through %s: %+v, want %+v", way, got, want.Options)
		}
	}
}

func TestStoredFlagsKeepTheirForm(t *testing.T) {
	const released = `{"capacity":"40%","include":["a"],"skip_invalid":true,"method":"layers","gap":"0.5%","time_limit":"1m30s","memory_limit":1024}`
	var s Stored
	if err := json.Unmarshal([]byte(released), &s); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(s); string(again) != released || s.TimeLimit != TimeSpan(90*time.Second) {
		t.Errorf("%s, with the time %v", again, s.TimeLimit)
	}
}

func TestGivenOptionsReplaceStoredOnesButRulesAddUp(t *testing.T) {
	stored, _ := List{{"capacity", "5"}, {"weight", "w"}, {"include", "a"}, {"rule", "r"}}.Parse("verify", Input)
	given, _ := List{{"capacity", "6"}, {"include", "b"}, {"rule", "s"}}.Parse("verify", Input)
	want := List{{"capacity", "6"}, {"weight", "w"}, {"include", "b"}, {"rule", "r"}, {"rule", "s"}}
	if got := given.Over(stored, Input).List(Input); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
func TestSizesAndTimes(t *testing.T) {
	for text, want := range map[string]ByteSize{
		"100": 100, "2GiB": 2 << 30, "1.5 mib": 3 << 19, "2GB": 2e9, "4G": 4 << 30,
		"": 0, "0": 0, "-1": 0, "GiB": 0, "1.2.3": 0, "99999999TiB": 0,
	} {
		var got ByteSize
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("size %q: %d, %v", text, got, err)
		}
	}
	for text, want := range map[string]time.Duration{"0.5": time.Second / 2, "1m30s": 90 * time.Second, "0": 0, "NaN": 0, "soon": 0} {
		var got TimeSpan
		if err := got.Set(text); time.Duration(got) != want || (err != nil) != (want == 0) {
			t.Errorf("time %q: %d, %v", text, got, err)
		}
	}
}
