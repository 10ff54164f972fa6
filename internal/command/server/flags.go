package server

import (
	"net/url"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/command/answers"
)

// flag is the name of a flag of the command, without dashes, and its value. The page
// keeps all of the user's choices as flags, so the command can always repeat its plan.
type flag [2]string

func (f flag) key() string { return f[0] + "=" + f[1] }

type flagList []flag

// The flags that pin or ban an item, that make rules, and that take no value.
var (
	pinFlags  = []string{"include", "exclude"}
	ruleFlags = []string{"rule", "needs", "conflicts", "must", "unlimited", "exact", "minimize"}
	switches  = []string{"skip-invalid", "skip-hidden", "keep-rows", "unlimited", "exact", "minimize"}
)

func (l flagList) without(names ...string) flagList {
	return slices.DeleteFunc(slices.Clone(l), func(f flag) bool { return slices.Contains(names, f[0]) })
}

func (l flagList) with(f flag) flagList { return append(slices.Clip(l), f) }

// first returns the first flag of a name.
func (l flagList) first(name string) (flag, bool) {
	if i := slices.IndexFunc(l, func(f flag) bool { return f[0] == name }); i >= 0 {
		return l[i], true
	}
	return flag{}, false
}

func (l flagList) digest() string {
	keys := make([]string, len(l))
	for i, f := range l {
		keys[i] = f.key()
	}
	return digest(keys...)
}

func (l flagList) parse() (*answers.Request, error) {
	query := url.Values{}
	for _, f := range l {
		query.Add(f[0], f[1])
	}
	return answers.Parse("solve", query)
}

// flagsOf returns the flags that give these options.
func flagsOf(o instance.Options) (l flagList) {
	on := func(set bool) []string { return map[bool][]string{true: {"true"}}[set] }
	for _, f := range []struct {
		name   string
		values []string
	}{
		{"format", []string{o.Format}}, {"encoding", []string{o.Encoding}}, {"sheet", []string{o.Sheet}}, {"instance", []string{o.Instance}},
		{"decimal", []string{o.Decimal}}, {"name", []string{o.Name}}, {"weight", []string{o.Weight}}, {"value", []string{o.Value}},
		{"quantity", []string{o.Quantity}}, {"value-is", []string{o.ValueIs}}, {"skip-invalid", on(o.SkipInvalid)}, {"skip-hidden", on(o.SkipHidden)},
		{"keep-rows", on(o.KeepRows)}, {"skip-rows", []string{o.SkipRows}}, {"header-row", []string{o.HeaderRow}}, {"separator", []string{o.Separator}}, {"fill-down", o.FillDown},
		{"capacity", []string{o.Capacity}}, {"rule", o.Rules}, {"needs", o.Needs}, {"conflicts", o.Conflicts}, {"must", o.Must},
		{"unlimited", on(o.Unlimited)}, {"exact", on(o.Exact)}, {"minimize", on(o.Minimize)}, {"include", o.Include}, {"exclude", o.Exclude},
	} {
		for _, value := range f.values {
			if value != "" {
				l = append(l, flag{f.name, value})
			}
		}
	}
	return l
}

// HasFlags reports whether the options say anything about a file.
func HasFlags(o instance.Options) bool { return flagsOf(o) != nil }

// command returns the command line that solves a file with these flags.
func (l flagList) command(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	words := []string{"paretopack", "solve", quote(path, runtime.GOOS)}
	for _, f := range l {
		if words = append(words, "--"+f[0]); !slices.Contains(switches, f[0]) {
			words = append(words, quote(f[1], runtime.GOOS))
		}
	}
	return strings.Join(words, " ")
}

var (
	plainWord        = regexp.MustCompile(`^[\pL\pN_./%+-]+$`)
	powerShellQuotes = regexp.MustCompile(`['‘’‚‛]`)
)

// quote makes text one word for a system's usual shell: PowerShell on Windows, else sh.
func quote(text, system string) string {
	switch {
	case plainWord.MatchString(text):
		return text
	case system == "windows":
		return "'" + powerShellQuotes.ReplaceAllString(text, "$0$0") + "'"
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
