package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretopack/paretopack/internal/command/server"
	"github.com/paretopack/paretopack/internal/study/option"
)

// serveTime is the default time limit of one request.
const serveTime = option.TimeSpan(time.Minute)

type serve struct {
	*app
	options options
	port    uint16
	noOpen  bool
}

func (a *app) serveCommand() *cobra.Command {
	s := &serve{app: a, options: options{Values: option.Values{TimeLimit: serveTime}}}
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Open a page in the browser, to drop in a spreadsheet and try things",
		Long: `Open a local page on which to load a spreadsheet, move the budget, pin items, add
rules and download the plan. With a FILE, the page starts with it and its flags.

The first line of output is the page's address, which holds a secret token. Only
this machine can connect, and nothing is sent anywhere else. Programs can POST a
file to /api/solve, /api/explain, /api/top or /api/curve, with the flags as query
parameters and the header "Authorization: Bearer TOKEN".

--time-limit and --threads hold for each request, and --memory-limit for all
together. Ctrl-C stops the server.`,
		Example: `  paretopack serve
  paretopack serve examples/projects.csv --capacity 500000`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 1 {
				return usagef("serve takes at most one FILE, but got %d", len(args))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd.Context(), args) },
	}
	cmd.Flags().Uint16Var(&s.port, "port", 0, "listen on this `PORT` (default: a free one)")
	cmd.Flags().BoolVar(&s.noOpen, "no-open", false, "print the address, and do not open a browser")
	s.options.addInput(cmd)
	s.options.addLimits(cmd)
	return cmd
}

func (s *serve) run(ctx context.Context, paths []string) error {
	var content []byte
	var err error
	if len(paths) == 1 {
		content, err = s.content(paths[0])
		if err != nil {
			return fmt.Errorf("%s: %w", paths[0], cmp.Or(errors.Unwrap(err), err))
		}
	} else if s.options.List(option.Input) != nil {
		return usagef("the flags of an input need a FILE")
	}
	local, err := server.Listen(int(s.port), server.Limits{
		Time: time.Duration(s.options.TimeLimit), Memory: s.options.memoryLimit(), Threads: cmp.Or(int(s.options.Threads), runtime.GOMAXPROCS(0)),
	})
	if err != nil {
		return fmt.Errorf("%w; leave out --port to take a free one", err)
	}
	defer local.Close()
	if len(paths) == 1 {
		if err := local.Open(paths[0], content, s.options.List(option.Input)); err != nil {
			return fmt.Errorf("%s: %w", paths[0], err)
		}
	}
	ctx, release := interruptible(ctx)
	defer release()
	s.out.Printf("%s\n", local.Address())
	if err := s.out.Flush(); err != nil {
		return err
	}
	if s.noOpen || openBrowser(local.Address()) != nil {
		s.notice("Open this address in a browser. Ctrl-C stops the server.")
	} else {
		s.notice("The page opens in your browser; if not, open this address. Ctrl-C stops the server.")
	}
	return local.Serve(ctx)
}

// content reads one byte more than the server takes, so that it can refuse the file.
func (s *serve) content(path string) ([]byte, error) {
	from := s.stdin
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
		from = f
	}
	return io.ReadAll(io.LimitReader(from, server.MaxFile+1))
}

func openBrowser(address string) error {
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "darwin":
		opener = exec.Command("open", address)
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	if err := opener.Start(); err != nil {
		return err
	}
	go func() { _ = opener.Wait() }()
	return nil
}
