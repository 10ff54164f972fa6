package answers

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"net/url"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/command/flags"
	"github.com/paretopack/paretopack/internal/command/resultfile"
)

// Request is one command with its flags. No flag of it names a path.
type Request struct {
	Command string // solve, explain, top or curve
	Input   flags.Input

	// The limits are zero where none was given. A server lowers them to its own.
	TimeLimit   flags.TimeSpan
	MemoryLimit flags.ByteSize
	Threads     flags.Positive

	Solve   SolveFlags
	Explain ExplainFlags
	Top     TopFlags
	Curve   CurveFlags

	stored resultfile.Flags // as they were given
}

// Parse reads a command's flags from query parameters, such as capacity=500 and
// k=3. A flag that takes no value is set by an empty one. Errors are a [UsageError].
func Parse(command string, query url.Values) (*Request, error) {
	r := &Request{Command: command}
	f := pflag.NewFlagSet(command, pflag.ContinueOnError)
	own, known := map[string]func(*pflag.FlagSet){
		"solve": r.Solve.AddFlags, "explain": r.Explain.AddFlags, "top": r.Top.AddFlags, "curve": r.Curve.AddFlags,
	}[command]
	if !known {
		return nil, Usagef("%q is not one of: solve, explain, top, curve", command)
	}
	own(f)
	r.Input.AddFlags(f)
	f.Var(&r.TimeLimit, "time-limit", "")
	f.Var(&r.MemoryLimit, "memory-limit", "")
	f.Var(&r.Threads, "threads", "")
	f.Bool("json", true, "")
	for _, name := range slices.Sorted(maps.Keys(query)) {
		flag := f.Lookup(name)
		if len(name) == 1 {
			flag = f.ShorthandLookup(name)
		}
		if flag == nil {
			return nil, Usagef("%s has no parameter %q", command, name)
		}
		for _, value := range query[name] {
			if err := f.Set(flag.Name, cmp.Or(value, flag.NoOptDefVal)); err != nil {
				return nil, UsageError{err}
			}
		}
	}
	if err := r.prepare(); err != nil {
		return nil, UsageError{err}
	}
	r.stored = r.Solve.Stored(r.Input.Options, r.TimeLimit, r.MemoryLimit)
	return r, nil
}

func (r *Request) prepare() (err error) {
	switch r.Command {
	case "solve":
		err = r.Solve.Validate(r.Input.Options)
	case "curve":
		err = r.Curve.Prepare(&r.Input.Options)
	}
	return cmp.Or(err, flags.Say(r.Input.Validate()))
}

// File is an input as a request has read it. It may be answered many times, also at once.
type File struct {
	Instances []*instance.Instance // only solve takes more than one
	blanks    []*resultfile.Answer
}

// Read reads a file's content with the request's flags. The name is what answers
// and errors call it.
func (r *Request) Read(name string, content []byte) (*File, error) {
	f := new(File)
	err := Guard(func() error {
		f.blanks = resultfile.OpenStream(bytes.NewReader(content), name, r.stored)
		return ExplainRefusal(f.blanks[0].Err)
	})
	if err != nil {
		return nil, err
	}
	for _, blank := range f.blanks {
		r.Input.Annotate(blank.Instance)
		f.Instances = append(f.Instances, blank.Instance)
	}
	if r.Command != "solve" {
		_, err = Only(f.Instances, name)
	}
	return f, err
}

// Only returns the instance of a file, and refuses a file that holds several.
func Only(all []*instance.Instance, name string) (*instance.Instance, error) {
	if len(all) > 1 {
		return nil, fmt.Errorf("%s: holds %d instances; choose one by name or number, such as --instance 1", name, len(all))
	}
	return all[0], nil
}

// Progress is how far an answer has come. While the best plan is sought, it has the
// Value and Bound so far, in the user's units. After that it has Done of Total items,
// plans or capacities instead.
type Progress struct {
	Value, Bound string
	Done, Total  int64
}

// Answer writes what the command prints with --json, and returns the status behind
// its exit code. Unless progress is nil, it is called as the work goes on, and
// should return quickly. The answer ends early, as on Ctrl-C, when ctx does.
func (r *Request) Answer(ctx context.Context, w io.Writer, f *File, progress func(Progress)) (paretopack.Status, error) {
	overall := paretopack.Optimal
	err := Guard(func() error {
		for _, blank := range f.blanks {
			status, err := r.answer(ctx, w, *blank, r.asker(blank.Instance, progress))
			if err != nil {
				return err
			}
			if overall == paretopack.Optimal {
				overall = status
			}
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	return overall, nil
}

func (r *Request) asker(in *instance.Instance, progress func(Progress)) *Asker {
	a := &Asker{In: in, Options: []paretopack.Option{paretopack.Threads(int(r.Threads)), paretopack.MemoryLimit(int64(r.MemoryLimit))}}
	if progress != nil {
		a.Tally = func(done, total int64) { progress(Progress{Done: done, Total: total}) }
		a.Options = append(a.Options, paretopack.Progress(func(value, bound int64) {
			progress(Progress{Value: in.Values.Format(value), Bound: in.Values.Format(bound)})
		}))
	}
	return a
}

func (r *Request) answer(ctx context.Context, w io.Writer, answer resultfile.Answer, a *Asker) (paretopack.Status, error) {
	if r.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(r.TimeLimit))
		defer cancel()
	}
	switch r.Command {
	case "explain":
		e, err := a.Explain(ctx, r.Explain)
		if err != nil {
			return 0, err
		}
		return e.Status, e.WriteJSON(w)
	case "top":
		for list := r.Top.Start(); ; {
			batch, err := a.Top(ctx, list)
			if err != nil {
				return 0, err
			}
			if err := batch.WriteJSON(w); err != nil || list.Done {
				return batch.Status, err
			}
		}
	case "curve":
		c, err := a.Curve(ctx, r.Curve)
		if err != nil {
			return 0, err
		}
		return c.Status, c.WriteJSON(w)
	}
	answer.Memory = int64(r.MemoryLimit)
	if r.Solve.Solve(ctx, &answer, a.Options...); answer.Err != nil {
		return 0, answer.Err
	}
	return answer.Plan.Status, answer.WriteJSON(w)
}
