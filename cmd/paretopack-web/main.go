//go:build js

// Command paretopack-web is the solver as WebAssembly, for the single HTML file and the npm
// package. scripts/build-web builds both, and solver.js is the other side of this file.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"
	"time"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/command/api"
	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// memory is the limit of one search. WebAssembly has 4 GiB in all, and several may run at once.
const memory = 1 << 30

var (
	host    = js.Global().Get("host")
	service = page.Service{Time: time.Minute, Limits: study.Limits{Threads: 1, Memory: memory}}
	// running holds what cancels each call. There is only one thread, so it needs no lock.
	running = map[int]context.CancelFunc{}
)

// request is a call of the page, or else one of the package's commands.
type request struct {
	page.Call
	Command string
	Flags   option.List
	Bins    []byte `json:"-"`
}

func main() {
	var parked []chan struct{}
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		for _, search := range parked {
			close(search)
		}
		parked = nil
		return nil
	})
	knapsack.Pause = func() {
		turn := make(chan struct{})
		parked = append(parked, turn)
		if len(parked) == 1 {
			host.Call("later", resume)
		}
		<-turn
	}
	cancel := js.FuncOf(func(_ js.Value, args []js.Value) any {
		if cancel := running[args[0].Int()]; cancel != nil {
			cancel()
		}
		return nil
	})
	host.Call("ready", js.FuncOf(begin), cancel)
	select {}
}

// begin starts a call, given its number, its request as JSON, its body and any table of bins.
func begin(_ js.Value, args []js.Value) any {
	id, text, body, bins := args[0].Int(), args[1].String(), bytesOf(args[2]), bytesOf(args[3])
	ctx, cancel := context.WithCancel(context.Background())
	running[id] = cancel
	go func() {
		defer cancel()
		var r request
		lines := false
		err := json.Unmarshal([]byte(text), &r)
		r.Body, r.Bins = body, bins
		if err == nil && r.Command != "" {
			lines, err = r.answer(ctx, output(id))
		} else if err == nil {
			err = service.Answer(ctx, r.Call, output(id))
		}
		delete(running, id)
		if err != nil {
			host.Call("fail", id, message.Command.Say(err), message.Find(err, page.NoSuchFile) != nil)
		} else {
			host.Call("end", id, lines)
		}
	}()
	return nil
}

// answer writes what a command prints with --json, and reports whether that is a list of lines.
func (r *request) answer(ctx context.Context, w output) (lines bool, err error) {
	if len(r.Bins) > 0 {
		r.Flags = r.Flags.With(option.Setting{"into", string(r.Bins)})
	}
	asked, err := api.Parse(r.Command, r.Flags)
	if err != nil {
		return false, err
	}
	asked.Limits.Threads = 1
	if asked.Limits.Memory == 0 || asked.Limits.Memory > 2*memory {
		asked.Limits.Memory = memory
	}
	all, err := asked.Read("request", r.Body)
	if err != nil {
		return false, err
	}
	_, err = asked.Answer(ctx, w, all)
	return asked.Lines(all), err
}

func bytesOf(array js.Value) []byte {
	content := make([]byte, array.Length())
	js.CopyBytesToGo(content, array)
	return content
}

// output passes on the answer to the call of this number.
type output int

func (id output) Write(part []byte) (int, error) {
	array := js.Global().Get("Uint8Array").New(len(part))
	js.CopyBytesToJS(array, part)
	host.Call("write", int(id), array)
	return len(part), nil
}
