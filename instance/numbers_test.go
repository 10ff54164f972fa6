package instance_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/instance"
)

func TestExactness(t *testing.T) {
	if got := optimum(t, mustRead(t, header+"a,0.1,1\nb,0.2,1", options{Capacity: "0.3"})); got != "2" {
		t.Errorf("0.1 and 0.2 in 0.3 give %s, want 2", got)
	}
	check(t, []example{
		{name: "large integers", text: header + "a,4611686018427387903,9007199254740993", want: "a=4611686018427387903/9007199254740993"},
		{name: "float noise", text: header + "a,0.30000000000000004,7164.3499999999995", want: "a=0.3/7164.35"},
		{
			name: "rounding", text: header + "a,0.111111111111111,0.111111111111111\nb,1000000,1000000",
			want: "a=0.111111111112/0.111111111111 b=1000000/1000000 rounded",
		},
		{name: "integers are not rounded", text: header + "a,4611686018427387903,1\nb,1,1", says: "total weight|2^62"},
		{name: "total value", text: header + "a,1,3e18\nb,1,-3e18", says: "total value|2^62"},
		{name: "only units that fit count", text: "cost,value,quantity\n10,1e12,1e18", want: "1=10/1000000000000x1000000000000000000"},
	})
}

func TestCapacity(t *testing.T) {
	const one, commas = header + "a,7,1", "name;cost;value\na;7,5;1"
	is := func(capacity string) options { return options{Capacity: capacity} }
	check(t, []example{
		{name: "share", text: one, options: is("40%"), want: "a=7/1 in 2.8"},
		{name: "share of all units", text: "cost,value,quantity\n0.5,1,3\n2,1,1", options: is("12,5 %"), want: "1=0.5/1x3 2=2/1x1 in 0.4375"},
		{name: "overrides", text: "1 5\n1 7", options: is("6.25"), want: "1=7/1 in 6.25"},
		{name: "money", text: one, options: is("$1,200,000"), want: "a=7/1 in 1200000"},
		{name: "thousands", text: one, options: is("1,500"), want: "a=7/1 in 1500", says: "read as 1500"},
		{name: "like the file", text: commas, options: is("1,125"), want: "a=7.5/1 in 1.125", says: "read as 1.125"},
		{name: "point beside commas", text: commas, options: is("2.5"), want: "a=7.5/1 in 2.5"},
		{name: "ambiguous", text: commas, options: is("500.000"), says: "500000 or 500"},
		{name: "too fine", text: header + "a,4e18,1", options: is("0.5"), want: "a=4000000000000000000/1 in 0", says: "same plans"},
		{name: "negative", text: one, options: is("-1"), says: "--capacity|negative"},
		{name: "multiplier", text: one, options: is("5k"), want: "a=7/1 in 5000"},
		{name: "unit", text: one, options: is("5 kg"), says: "bare number"},
	})
	if _, err := instance.Read(strings.NewReader(one), "file", options{}); err == nil || !strings.Contains(err.Error(), "Options.Capacity") {
		t.Errorf("without a capacity: %v", err)
	}
}

func TestParseWeight(t *testing.T) {
	in := mustRead(t, header+"a,2.5,1\nb,5,1", options{Capacity: "5"})
	for amount, want := range map[string]struct {
		steps int64
		exact string
	}{"3": {30, "3"}, "1.26": {12, "1.26"}, "50%": {37, "3.75"}} {
		if steps, exact, err := in.ParseWeight(amount); err != nil || steps != want.steps || exact != want.exact {
			t.Errorf("%s gives %d, %s, %v; want %v", amount, steps, exact, err, want)
		}
	}
}

func TestMustHaves(t *testing.T) {
	const text = header + "Solar roof,600.5,1\nShed,500,1\nShed,1,1\n\"Pool, indoor\",1,1\nGym,1,1\n"
	include := func(names ...string) options { return options{Include: names} }
	check(t, []example{
		{name: "unknown", text: text, options: include("Solar rof"), says: `--include|nearest is "Solar roof"`},
		{name: "part of a name", text: text, options: options{Exclude: []string{"pool"}}, says: `--exclude|nearest is "Pool, indoor"`},
		{name: "repeated", text: text, options: include("Shed"), says: "row 3 (#2), row 4 (#3)"},
		{name: "too heavy", text: text, options: include("Solar roof", "#2"), says: "1100.5|100.5 over"},
		{name: "both", text: text, options: options{Include: []string{"Gym"}, Exclude: []string{"gym"}}, says: "both"},
		{name: "none in stock", text: "name,cost,value,quantity\na,1,1,0", options: include("a"), says: "quantity"},
		{name: "nameless", text: "1 5\n1 1\n", options: include("2"), says: "no names"},
	})
	p := mustRead(t, text, options{Capacity: "700", Include: []string{"gym, solar  ROOF", "Gym"}, Exclude: []string{"Pool, indoor", "#3"}}).Problem
	if !slices.Equal(p.Include, []int{0, 4}) || !slices.Equal(p.Exclude, []int{2, 3}) {
		t.Errorf("includes %v and excludes %v", p.Include, p.Exclude)
	}
}
