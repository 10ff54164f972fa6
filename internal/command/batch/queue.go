package batch

import (
	"io"
)

// Queue takes rows in any order and writes them in input order. It is not safe
// for concurrent use.
type Queue struct {
	w      io.Writer
	counts map[int]int // of rows, by file
	rows   map[place][]byte
	next   place
	held   int64
}

type place struct{ file, row int }

// NewQueue returns a queue that writes to w.
func NewQueue(w io.Writer) *Queue {
	return &Queue{w: w, counts: map[int]int{}, rows: map[place][]byte{}}
}

// Expect says how many rows a file will have. Files count from 0.
func (q *Queue) Expect(file, rows int) error {
	q.counts[file] = rows
	return q.advance()
}

// Put adds one of the rows expected of a file. It may be empty.
func (q *Queue) Put(file, row int, text []byte) error {
	q.rows[place{file, row}] = text
	q.held += int64(len(text))
	return q.advance()
}

// Held returns the size in bytes of the rows that wait for an earlier one.
func (q *Queue) Held() int64 { return q.held }

func (q *Queue) advance() error {
	for {
		if count, known := q.counts[q.next.file]; known && q.next.row == count {
			delete(q.counts, q.next.file)
			q.next = place{file: q.next.file + 1}
			continue
		}
		text, ready := q.rows[q.next]
		if !ready {
			return nil
		}
		delete(q.rows, q.next)
		q.held -= int64(len(text))
		q.next.row++
		if _, err := q.w.Write(text); err != nil {
			return err
		}
	}
}
