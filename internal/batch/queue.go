package batch

// Queue takes rows in any order and gives them back in input order. The zero
// value is ready. It is not safe for concurrent use.
type Queue struct {
	counts map[int]int // of rows, by file
	rows   map[place][]byte
	next   place
	held   int64
}

type place struct{ file, row int }

// Expect says how many rows a file will have. Files count from 0.
func (q *Queue) Expect(file, rows int) {
	if q.counts == nil {
		q.counts, q.rows = map[int]int{}, map[place][]byte{}
	}
	q.counts[file] = rows
}

// Put adds one of the rows expected of a file. It may be empty.
func (q *Queue) Put(file, row int, text []byte) {
	q.rows[place{file, row}] = text
	q.held += int64(len(text))
}

// Pop returns the next row, if it is there.
func (q *Queue) Pop() (text []byte, ok bool) {
	for count, known := q.counts[q.next.file]; known && q.next.row == count; count, known = q.counts[q.next.file] {
		delete(q.counts, q.next.file)
		q.next = place{file: q.next.file + 1}
	}
	if text, ok = q.rows[q.next]; ok {
		delete(q.rows, q.next)
		q.held -= int64(len(text))
		q.next.row++
	}
	return text, ok
}

// Held returns the size in bytes of the rows that wait for an earlier one.
func (q *Queue) Held() int64 { return q.held }
