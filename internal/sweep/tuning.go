package sweep

// tuning holds the thresholds. None of them bears on the optimum. Unless its comment
// says otherwise, each was halved and doubled on a sample of Jooken's instances and
// on larger ones of that family, and kept where neither was a tenth faster.
type tuning struct {
	firstWidth int // hulls in a list of the first sweep
	firstDepth int // subsets in the list of a first or scouting descent
	scoutShare int // a scout's width is this many times less than the sweep's

	largestBlock int // items; a bound on the time between two polls
	stride       int // items between two prunings

	aspiringWork int64 // that the sweeps do before the target is raised
	firstReach   int64 // how far below the bound it is put then

	patience int64 // a descent's work for each item before the blocks are split

	// Threads join in after some 5 ms of work. A piece is what one of them does at a
	// time. It takes about as long as waking one, or longer.
	soloWork                int64
	piecePairs, pieceStates int

	cells     int // of a thread's table, which should stay in its cache
	trailBits int // decisions in a link
}

var (
	measured = tuning{
		firstWidth: 64, firstDepth: 16, scoutShare: 32,
		largestBlock: 4096, stride: 3,
		aspiringWork: 32 << 20, firstReach: 64,
		patience: 200,
		soloWork: 2 << 20, piecePairs: 1 << 13, pieceStates: 1 << 12,
		cells: 2048, trailBits: 32,
	}
	tiny = tuning{
		firstWidth: 1, firstDepth: 1, scoutShare: 1,
		largestBlock: 8, stride: 2,
		aspiringWork: 500, firstReach: 1,
		patience:   0,
		piecePairs: 2, pieceStates: 2,
		cells: 2, trailBits: 3,
	}
)

// These were measured in the same way, and serve tiny searches as they are.
const (
	descentShare     = 8 // a round's sweeps work this many times more than its descents
	descentsPerSweep = 4 // the ratio of their work at which the blocks are split
	depthPerMatch    = 2 // a block allows fewer matches than the depth
	depthPerDoubt    = 4 // and fewer free items still
	reachFactor      = 3 // from one raised target to the next
)

// The work of each operation, in units of a sum of two hulls. They are read off a
// profile, where that sum takes about a nanosecond.
const (
	stateWork = 3  // a real subset meets an item
	testWork  = 20 // a hull or subset is tested against a list
	rankWork  = 50 // its best completion is found
	sortWork  = 20 // a number takes part in a sort
)

// keptBytes is the most memory that outlives a search.
const keptBytes = 4 << 20
