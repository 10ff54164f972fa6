package cli

import (
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/command/api"
	"github.com/paretopack/paretopack/internal/study/option"
)

func TestRequestAnswersWhatJSONPrints(t *testing.T) {
	seconds := regexp.MustCompile(`"seconds":[0-9.]+`)
	for _, line := range []string{
		"solve?capacity=40%25&include=Solar+roof&skip-invalid&time-limit=1m",
		"solve?capacity=500000&method=layers",
		"explain?capacity=500000",
		"explain?capacity=500000&item=Heat+recovery",
		"top?capacity=500000&k=4",
		"curve?from=480000&to=560000",
	} {
		address, _ := url.Parse(line)
		args := []string{address.Path, example, "--json"}
		var settings option.List
		for name, values := range address.Query() {
			for _, value := range values {
				settings = settings.With(option.Setting{name, value})
				args = append(args, strings.TrimSuffix("--"[:min(2, len(name))]+name+"="+value, "="))
			}
		}
		want := run(t, args...).exits(exitDone).stdout

		request, err := api.Parse(address.Path, settings)
		if err != nil {
			t.Fatal(err)
		}
		file, err := request.Read(example, []byte(readFile(t, example)))
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		if _, err := request.Answer(t.Context(), &got, file); err != nil {
			t.Fatal(err)
		}
		if seconds.ReplaceAllString(got.String(), "") != seconds.ReplaceAllString(want, "") {
			t.Errorf("%s answers\n%s, want\n%s", line, &got, want)
		}
	}
}

func TestRequestNamesNoPath(t *testing.T) {
	for _, name := range []string{"output", "o", "resume", "rules", "", "é"} {
		if _, err := api.Parse("solve", option.List{{name, example}}); message.Find(err, option.Usage) == nil {
			t.Errorf("parameter %q: error %v", name, err)
		}
	}
}
