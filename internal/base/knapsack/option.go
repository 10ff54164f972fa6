package knapsack

import "math/big"

// Settings is what the options of one call add up to.
type Settings struct {
	Threads     int   // below 1 for the default
	MemoryLimit int64 // below 1 for the default
	Progress    func(value, bound int64)
	// Tally hears how much of a question is answered: items, plans or limits. It takes one call at a time.
	Tally    func(done, total int64)
	Gap      *big.Rat // nil to search until the optimum is proved
	Off      Technique
	Counters *Counters // nil unless a benchmark wants them
	// Tiny shrinks every width, budget and threshold, so that small inputs reach
	// every path, the parallel ones included. It is for tests.
	Tiny bool
}

// Option is one setting. It is a plain value, so passing one allocates nothing.
// The public option type converts to and from it.
type Option struct{ setting setting }

type setting struct {
	kind   optionKind
	number int64
	report func(value, bound int64)
	share  *big.Rat
	counts *Counters
}

type optionKind uint8

const (
	threads optionKind = iota + 1
	memoryLimit
	progress
	gap
	without
	counters
	tiny
)

// WithThreads sets Settings.Threads.
func WithThreads(n int) Option { return Option{setting{kind: threads, number: int64(n)}} }

// WithMemoryLimit sets Settings.MemoryLimit.
func WithMemoryLimit(bytes int64) Option { return Option{setting{kind: memoryLimit, number: bytes}} }

// WithProgress sets Settings.Progress.
func WithProgress(report func(value, bound int64)) Option {
	return Option{setting{kind: progress, report: report}}
}

// WithGap sets Settings.Gap to a copy of share, or to nil unless that is positive.
func WithGap(share *big.Rat) Option {
	if share == nil || share.Sign() <= 0 {
		return Option{setting{kind: gap}}
	}
	return Option{setting{kind: gap, share: new(big.Rat).Set(share)}}
}

// Without adds to Settings.Off.
func Without(t Technique) Option { return Option{setting{kind: without, number: int64(t)}} }

// WithCounters sets Settings.Counters.
func WithCounters(c *Counters) Option { return Option{setting{kind: counters, counts: c}} }

// WithTiny sets Settings.Tiny.
func WithTiny() Option { return Option{setting{kind: tiny}} }

// Apply records one option.
func (s *Settings) Apply(option Option) {
	switch o := option.setting; o.kind {
	case threads:
		s.Threads = int(o.number)
	case memoryLimit:
		s.MemoryLimit = o.number
	case progress:
		s.Progress = o.report
	case gap:
		s.Gap = o.share
	case without:
		s.Off |= Technique(o.number)
	case counters:
		s.Counters = o.counts
	case tiny:
		s.Tiny = true
	}
}

// IsWithinGap reports, exactly, whether a gap is set and bound exceeds value by at
// most that share of the larger of their magnitudes.
func (s *Settings) IsWithinGap(value, bound int64) bool {
	if s.Gap == nil {
		return false
	}
	allowed, short := big.NewInt(max(bound, -value)), big.NewInt(bound)
	short.Sub(short, big.NewInt(value)).Mul(short, s.Gap.Denom())
	return short.Cmp(allowed.Mul(allowed, s.Gap.Num())) <= 0
}
