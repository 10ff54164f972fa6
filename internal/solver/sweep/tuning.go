package sweep

// None of these thresholds bears on the optimum. They are chosen for the least work on
// Jooken's family. Other values that do no better stand at the end of a comment.
//
// On that family the work is 5 times as much without moving prices, 4 times without the
// limit on free items, 1.4 times without the beam search, and 1.3 times without light
// blocks. Raising the target helps only on larger instances, where it saves over a third.
// Splitting blocks helps only on other classes, up to 17 times.

// tuning holds the thresholds that tests shrink.
type tuning struct {
	firstWidth int // hulls in a list of the first sweep; 128 and 256 do as well
	firstDepth int // states in a first descent and a beam search's; 32 costs a tenth more
	beamShare  int // a sweep is this many times wider than its beam search; 4, 16, 64

	largestBlock int // items; it keeps a block's sort under a millisecond
	stride       int // single items between two prunings; 2 and 4 do as well

	aspiringWork int64 // that the sweeps do before the target is raised; 8 and 128 Mi
	firstReach   int64 // how far below the bound it is put then; 256 does as well

	// patience is the descents' work for each item before blocks may split. On the
	// textbook classes 2,000 costs a fifth more.
	patience int64

	// Threads join in after soloWork, some 5 ms. A piece is what one of them does at a
	// time. Pieces of 2^16 pairs left twice as much of the work to one thread.
	soloWork                int64
	piecePairs, pieceStates int

	cells int // of a thread's table; 512 takes a sixth longer, and 8,192 no less
}

var (
	measured = tuning{
		firstWidth: 64, firstDepth: 16, beamShare: 32,
		largestBlock: 4096, stride: 3,
		aspiringWork: 32 << 20, firstReach: 64,
		patience: 200,
		soloWork: 2 << 20, piecePairs: 1 << 13, pieceStates: 1 << 12,
		cells: 2048,
	}
	tiny = tuning{
		firstWidth: 1, firstDepth: 1, beamShare: 1,
		largestBlock: 8, stride: 2,
		aspiringWork: 500, firstReach: 1,
		piecePairs: 2, pieceStates: 2,
		cells: 2,
	}
)

// These serve tiny searches as they are.
const (
	descentShare     = 8 // a round's sweeps work this many times more than its descents; 2, 16
	descentsPerSweep = 4 // the ratio of their work at which blocks split; 1 does as well
	depthPerMatch    = 2 // a block allows fewer matches than the depth; 4 does as well
	depthPerFree     = 4 // and fewer free items; 2 costs two fifths more, and 8 about the same
	reachFactor      = 3 // from one raised target to the next; 4
	restartShare     = 4 // the width falls this many times with the target; 2, 8
)

// The work of each operation, in sums of two hulls. These are rough ratios from a
// profile. A unit takes 2 to 4 ns.
const (
	stateWork = 3  // a real subset meets an item
	testWork  = 20 // a hull or subset is tested against a list
	rankWork  = 50 // its best completion is found
	sortWork  = 20 // a number takes part in a sort
)

// keptBytes is the most memory that outlives a search.
const keptBytes = 4 << 20
