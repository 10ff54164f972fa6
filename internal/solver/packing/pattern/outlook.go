package pattern

// A least fill, an exact sum or a negative amount can be judged only once the bin is
// complete. To give up sooner, a search looks at what the classes still to come could
// add: at least and at most, and for the first such row, which sums exactly.

const mostWatchedRows = 4

// outlook tells what the classes from each position of a shelf on can add to the late rows.
type outlook struct {
	least, most [][]int64 // by watched row and position
	// sums has, for each position, a bit for each sum of the first late row, plus offset.
	sums   [][]uint64
	offset int64
}

// Foresee prepares the bins' CanEnd for at most so many units of each class. It spends
// up to so many bytes on exact sums, and returns how many.
func (s *Shape) Foresee(supply []int64, bytes int64) (used int64) {
	if s.Monotone {
		return 0
	}
	for at := range s.Shelves {
		shelf := &s.Shelves[at]
		shelf.outlook = &outlook{}
		for _, row := range s.late[:min(len(s.late), mostWatchedRows)] {
			s.watch(shelf, row, supply)
		}
		if len(s.Sets) == 0 {
			used += s.listSums(int32(at), supply, bytes/int64(len(s.Shelves)))
		}
	}
	return used
}

func (s *Shape) watch(shelf *Shelf, row int32, supply []int64) {
	n := len(shelf.Classes)
	least, most := make([]int64, n+1), make([]int64, n+1)
	for _, uses := range s.Sets {
		for _, use := range uses {
			if use.Row == row {
				least[n] += min(use.Amount, 0)
				most[n] += max(use.Amount, 0)
			}
		}
	}
	for k := n - 1; k >= 0; k-- {
		class := shelf.Classes[k]
		amount := s.Classes[class].Amount(row) * supply[class]
		least[k] = least[k+1] + min(amount, 0)
		most[k] = most[k+1] + max(amount, 0)
	}
	shelf.outlook.least = append(shelf.outlook.least, least)
	shelf.outlook.most = append(shelf.outlook.most, most)
}

func (s *Shape) listSums(at int32, supply []int64, bytes int64) int64 {
	shelf, row := &s.Shelves[at], s.late[0]
	o, n := shelf.outlook, len(shelf.Classes)
	highest := int64(0)
	for _, t := range s.Types {
		if t.Shelf == at {
			highest = max(highest, t.High[row])
		}
	}
	o.offset = -o.least[0][0]
	words := (highest+2*o.offset)/64 + 1
	if words > bytes/8/int64(n+1) {
		return 0
	}
	o.sums = make([][]uint64, n+1)
	o.sums[n] = make([]uint64, words)
	o.sums[n][o.offset/64] = 1 << (o.offset % 64)
	for k := n - 1; k >= 0; k-- {
		class := shelf.Classes[k]
		o.sums[k] = append([]uint64(nil), o.sums[k+1]...)
		AddSums(o.sums[k], s.Classes[class].Amount(row), supply[class])
	}
	return 8 * words * int64(n+1)
}

// AddSums extends a set of sums, held as bits, by up to so many units of an amount.
func AddSums(sums []uint64, amount, units int64) {
	for piece := int64(1); units > 0; piece *= 2 {
		orShifted(sums, amount*min(piece, units))
		units -= piece
	}
}

func orShifted(words []uint64, by int64) {
	n, size := int64(len(words)), max(by, -by)
	whole, rest := size/64, uint(size%64)
	if whole >= n {
		return
	}
	if by > 0 {
		for i := n - 1; i > whole; i-- {
			words[i] |= words[i-whole]<<rest | words[i-whole-1]>>(64-rest)
		}
		words[whole] |= words[0] << rest
		return
	}
	for i := range n - whole - 1 {
		words[i] |= words[i+whole]>>rest | words[i+whole+1]<<(64-rest)
	}
	words[n-whole-1] |= words[n-1] >> rest
}

// CanEnd reports false only if no units of the classes from a position of its shelf on
// can make the bin valid.
func (b *Bin) CanEnd(position int) bool {
	t := &b.shape.Types[b.Type]
	o := b.shape.Shelves[t.Shelf].outlook
	if o == nil {
		return true
	}
	for k := range o.least {
		row := b.shape.late[k]
		if b.load[row]+o.least[k][position] > t.High[row] || b.load[row]+o.most[k][position] < t.Low[row] {
			return false
		}
	}
	if o.sums == nil {
		return true
	}
	row, sums := b.shape.late[0], o.sums[position]
	from := max(t.Low[row]-b.load[row]+o.offset, 0)
	to := min(t.High[row]-b.load[row]+o.offset, 64*int64(len(sums))-1)
	if to-from > 512 {
		return true
	}
	for at := from; at <= to; at = at | 63 + 1 {
		word := sums[at/64] >> (at % 64)
		if span := to - at + 1; span < 64 {
			word &= 1<<span - 1
		}
		if word != 0 {
			return true
		}
	}
	return false
}
