package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/paretopack/paretopack/internal/command/page"
	"github.com/paretopack/paretopack/internal/study"
)

const (
	maxBody     = page.MaxFile
	maxQuestion = 16 << 20 // each pin is a flag

	maxAtOnce    = 4
	maxWait      = 2 * time.Second  // for one of those places
	transferTime = 30 * time.Second // to send or to receive one body
)

// Limits bounds the searches of a server.
type Limits struct {
	Time    time.Duration // of one request
	Memory  int64         // of all requests together, in bytes
	Threads int           // of one request
}

// memoryEach returns the memory of one request.
func (l Limits) memoryEach() int64 { return max(1, l.Memory/maxAtOnce) }

func (l Limits) each() study.Limits { return study.Limits{Threads: l.Threads, Memory: l.memoryEach()} }

// admit takes one of the places for requests at work.
func (s *Server) admit(ctx context.Context) (leave func(), err error) {
	select {
	case s.slots <- struct{}{}:
		return func() { <-s.slots }, nil
	case <-ctx.Done():
		return nil, refusal{http.StatusServiceUnavailable, "the request was cancelled"}
	case <-time.After(maxWait):
		return nil, refusal{http.StatusTooManyRequests, fmt.Sprintf("the limit of %d requests at once is reached; try again in a moment", maxAtOnce)}
	}
}

// admitWithBody is admit for a request that brings a file. A body is read only once the
// request has its place, so that few are in memory at once.
func (s *Server) admitWithBody(w http.ResponseWriter, r *http.Request) (body []byte, leave func(), err error) {
	if r.ContentLength > maxBody {
		return nil, nil, page.TooLarge(maxBody, "")
	}
	leave, err = s.admit(r.Context())
	if err != nil {
		return nil, nil, err
	}
	body, err = readBody(w, r, maxBody)
	if err == nil {
		err = page.CheckSize(body)
	}
	if err != nil {
		leave()
		return nil, nil, err
	}
	return body, leave, nil
}

func readBody(w http.ResponseWriter, r *http.Request, limit int) ([]byte, error) {
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Now().Add(transferTime))
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, int64(limit)))
	if errors.As(err, new(*http.MaxBytesError)) {
		return nil, page.TooLarge(limit, "")
	} else if err != nil {
		return nil, fmt.Errorf("the body did not arrive whole: %w", err)
	}
	_ = control.SetReadDeadline(time.Time{}) // or its end would cancel the search
	return body, nil
}
