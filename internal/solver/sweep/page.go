package sweep

// A step cannot know how many sums it will keep. Growing buffers would leave more
// garbage than they hold, and the first touch of memory costs more than the sums do.
// So the threads write to pages of one size, which every step uses again.

import "github.com/paretopack/paretopack/internal/base/buffer"

// part is a stretch of a page.
type part struct {
	list
	ranks  []int64 // in a beam search
	first  int64   // the bucket where it began
	shift  uint    // of the buckets that it is merged into
	offset int     // in the whole list
}

// room returns how many more hulls p can take.
func (p *part) room() int { return cap(p.keys) - p.len() }

// pageTables is the size of a page, in full tables.
const pageTables = 2

// close hands in what a thread has written, and leaves it the rest of its page.
func (s *stepper) close(p *part) {
	if p.len() == 0 {
		return
	}
	s.report(p)
	s.lock.Lock()
	if buffer.Hold(s.meter, &s.parts, len(s.parts)+1) {
		s.parts = append(s.parts, *p)
	}
	s.lock.Unlock()
	n := p.len()
	*p = part{list: list{p.hulls[n:], p.keys[n:]}, ranks: p.ranks[len(p.ranks):]}
}

// makeRoom sees to it that p can take n more hulls, or halts the search.
func (s *stepper) makeRoom(p *part, n int) bool {
	if n <= p.room() {
		return true
	}
	s.close(p)
	if n <= p.room() {
		return true
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	if !buffer.Lengthen(s.meter, &s.pages, s.turned+1) {
		return false
	}
	page, size := &s.pages[s.turned], pageTables*s.cells
	if !page.hold(s.meter, size) || s.beam && !buffer.Hold(s.meter, &page.ranks, cap(page.keys)) {
		return false
	}
	*p = *page
	s.turned++
	return true
}

// shed drops the buffers that grow with the width.
func (s *stepper) shed() {
	for i := range s.pages {
		s.pages[i].drop(s.meter)
		buffer.Drop(s.meter, &s.pages[i].ranks)
	}
	for i := range s.workers {
		s.workers[i].part = part{}
	}
	clear(s.parts[:cap(s.parts)])
	buffer.Drop(s.meter, &s.keys)
	s.hulls = nil
}
