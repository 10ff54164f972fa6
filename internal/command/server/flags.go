package server

import (
	"regexp"
	"runtime"
	"strings"

	"github.com/paretopack/paretopack/internal/study/option"
)

// The page keeps all of the user's choices as settings of options, so the command can
// always repeat its plan.

// pinFlags are the options that pin or ban an item.
var pinFlags = []string{"include", "exclude"}

func keyOfSetting(s option.Setting) string { return s[0] + "=" + s[1] }

func digestOf(l option.List) string {
	keys := make([]string, len(l))
	for i, s := range l {
		keys[i] = keyOfSetting(s)
	}
	return digest(keys...)
}

// commandLine returns the command line that solves a file with these flags.
func commandLine(path string, l option.List) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	words := []string{"paretopack", "solve", quote(path, runtime.GOOS)}
	for _, f := range l {
		words = append(words, "--"+f[0])
		if o := option.Input.Find(f[0]); o == nil || !o.IsSwitch() {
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
