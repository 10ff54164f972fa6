package binning

import (
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/study/option"
)

func TestOnlyTheWordsAboutBinsAreCut(t *testing.T) {
	for text, want := range map[string]sentence{
		"count <= 3":                                {before: "count <= 3"},
		"count<=3 PER  Bin ":                        {before: "count<=3 ", perBin: true},
		"count <= 1 per bin per club":               {before: "count <= 1 per club", perBin: true},
		`kg >= bin "least ""kg""" per bin`:          {"kg >= ", "", `least "kg"`, true},
		"kg at most bin max kg where a = b per bin": {"kg at most ", " where a = b", "max kg", true},
		"count <= 1 where a = bin 7 per bin":        {before: "count <= 1 where a = bin 7", perBin: true},
		`count <= 1 per "bin"`:                      {before: `count <= 1 per "bin"`},
		`count <= 1 where a = "x per bin"`:          {before: `count <= 1 where a = "x per bin"`},
		"cost per bin <= 5":                         {before: "cost per bin <= 5"},
		"count <= 1 per binder":                     {before: "count <= 1 per binder"},
	} {
		if got := cut(text); got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("3\n10\n6 2\n4\n5\n", "", "", "", uint8(0))
	f.Add("box,kg,day,value\na,6,1,2\nb,-5,2,3\n", "van,kg,least,day\nA,9,2,3\nB,,,4\n", "kg >= bin least per bin", "day=2", uint8(1))
	f.Add("box,kg,class\na,0.5,x\n", "3", "distinct class <= 1 per bin", "", uint8(2))
	f.Add("box,kg,day\na,1,2026-01-31\n", "van,kg,day\nA,1,1/2/2026\n", "", "day=30", uint8(3))
	f.Fuzz(func(t *testing.T, items, bins, rule, window string, goal uint8) {
		settings := option.List{{"goal", string(Goals[int(goal)%len(Goals)])}}
		for _, s := range []option.Setting{{"into", bins}, {"rule", rule}, {"window", window}} {
			if s[1] != "" {
				settings = append(settings, s)
			}
		}
		v, err := settings.Parse("pack", option.Input|option.Pack)
		if err != nil || Check(v) != nil {
			return
		}
		jobs, _ := Read(t.Context(), strings.NewReader(items), "items", v)
		for _, job := range jobs {
			if err := job.Problem.Validate(); err != nil || len(job.Kinds) != len(job.Problem.Types) {
				t.Errorf("a job was read that is not valid: %v", err)
			}
		}
	})
}
