package server

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/paretopack/paretopack/internal/study"
)

const (
	maxBody     = 64 << 20  // also after gunzipping
	maxUnzipped = 256 << 20 // the parts of a workbook, whose XML is several times as long as its text
	maxAnswer   = 256 << 20
	maxKept     = 256 << 20 // the files that pages have open
	maxRows     = 200_000   // on the page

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

func tooLarge(limit int, of string) error {
	return refusal{http.StatusRequestEntityTooLarge, fmt.Sprintf("the file is over the server's limit of %d MiB%s; the command paretopack solve reads larger ones", limit>>20, of)}
}

// admitWithBody is admit for a request that brings a file. A body is read only once the
// request has its place, so that few are in memory at once.
func (s *Server) admitWithBody(w http.ResponseWriter, r *http.Request) (body []byte, leave func(), err error) {
	if r.ContentLength > maxBody {
		return nil, nil, tooLarge(maxBody, "")
	}
	if leave, err = s.admit(r.Context()); err != nil {
		return nil, nil, err
	}
	if body, err = readBody(w, r, maxBody); err == nil {
		err = checkSize(body)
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
		return nil, tooLarge(limit, "")
	} else if err != nil {
		return nil, fmt.Errorf("the body did not arrive whole: %w", err)
	}
	_ = control.SetReadDeadline(time.Time{}) // or its end would cancel the search
	return body, nil
}

// checkSize refuses content that is too large, or would be once it is unpacked. A
// broken archive passes, so that the reader can say what is wrong with it.
func checkSize(content []byte) error {
	if len(content) > maxBody {
		return tooLarge(maxBody, "")
	}
	if packed, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
		if content, _ = io.ReadAll(io.LimitReader(packed, maxBody+1)); len(content) > maxBody {
			return tooLarge(maxBody, ", counted after gunzipping")
		}
	}
	if archive, _ := zip.NewReader(bytes.NewReader(content), int64(len(content))); archive != nil {
		var total uint64
		for _, part := range archive.File { // package zip reads no part beyond its stated size
			if total += min(part.UncompressedSize64, maxUnzipped+1); total > maxUnzipped {
				return tooLarge(maxUnzipped, " for an unzipped workbook")
			}
		}
	}
	return nil
}

// answerBuffer holds an answer until its status is known.
type answerBuffer struct{ content []byte }

func (b *answerBuffer) Write(p []byte) (int, error) {
	if len(b.content)+len(p) > maxAnswer {
		return 0, fmt.Errorf("the answer is over the server's limit of %d MiB; ask for less, or use the command", maxAnswer>>20)
	}
	b.content = append(b.content, p...)
	return len(p), nil
}
