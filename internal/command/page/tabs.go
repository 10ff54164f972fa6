package page

import (
	"context"
	"sync"
)

// tabs knows what each browser tab is waiting for. A tab has at most one request of each
// kind at work, however fast its user is.
type tabs struct {
	lock sync.Mutex
	jobs map[jobKey]*job
}

type jobKey struct{ tab, kind string }

type job struct {
	turn int // counts the tab's requests, which may arrive out of order
	// cancel drops the request. stop ends its search, which then answers with what it has.
	cancel, stop context.CancelFunc
	done         chan struct{}
}

// begin cancels the tab's earlier request of this kind, and waits for its end. It returns
// a context for the request, one for its search, and a function to call at its end.
func (t *tabs) begin(ctx context.Context, key jobKey, turn int) (request, search context.Context, end func()) {
	j := &job{turn: turn, done: make(chan struct{})}
	request, j.cancel = context.WithCancel(ctx)
	search, j.stop = context.WithCancel(request)

	t.lock.Lock()
	earlier := t.jobs[key]
	if earlier != nil && earlier.turn > j.turn {
		t.lock.Unlock()
		j.cancel()
		return request, search, func() {}
	}
	if t.jobs == nil {
		t.jobs = map[jobKey]*job{}
	}
	t.jobs[key] = j
	t.lock.Unlock()

	if earlier != nil {
		earlier.cancel()
		<-earlier.done
	}
	return request, search, func() {
		j.cancel()
		close(j.done)
		t.lock.Lock()
		defer t.lock.Unlock()
		if t.jobs[key] == j {
			delete(t.jobs, key)
		}
	}
}

// stop ends the search for a tab's question of one kind.
func (t *tabs) stop(tab, kind string) {
	t.lock.Lock()
	defer t.lock.Unlock()
	if j := t.jobs[jobKey{tab, kind}]; j != nil {
		j.stop()
	}
}
