package cli

import (
	"errors"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/present/terminal"
)

// closedPipe reports whether a write failed because nobody reads any more.
func closedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // as Windows numbers them
	if runtime.GOOS == "windows" {
		return errors.Is(err, brokenPipe) || errors.Is(err, noData)
	}
	return errors.Is(err, syscall.EPIPE)
}

// unbuffered hands each write over at once.
type unbuffered struct{ out *terminal.Writer }

func (u unbuffered) Write(p []byte) (int, error) {
	n, _ := u.out.Write(p)
	return n, u.out.Flush()
}

// addJSONFlag gives a command the --json flag.
func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print one JSON object a line, with exact numbers")
}

// tableFormat returns the format of a table that a path names by its ending, or "".
func tableFormat(path string) string {
	switch ending := strings.ToLower(filepath.Ext(path)); ending {
	case ".csv", ".tsv", ".xlsx":
		return ending[1:]
	}
	return ""
}
