package knapsack

// Stop says why work must end before it is done. It is all that an engine returns,
// and none of its values means success: an engine shows a proof only by bringing
// the bound down to the value (see Best).
type Stop int

// The reasons to stop. Each has the number of its Status.
const (
	NoStop      Stop = 0
	TimedOut    Stop = 2
	OutOfMemory Stop = 3
	Interrupted Stop = 4
	WithinGap   Stop = 6
	OutOfWork   Stop = 7 // only for a subroutine; see Run.StartWithin
)

// Error lets a Stop travel among other errors. Err leaves NoStop out.
func (s Stop) Error() string { return "the search stopped before its proof" }

// Err returns s as an error, which is nil for NoStop.
func (s Stop) Err() error {
	if s == NoStop {
		return nil
	}
	return s
}

// Status says how a search ended. It has the numbers of the public type.
type Status int

// The endings that are not a Stop.
const (
	Optimal    Status = 1
	Infeasible Status = 5
)

// Conclude returns the status of a search that has ended with this value and bound.
// It is Optimal only if the two meet. A search that ends without a proof and without
// a reason gets the zero Status, which stands for an error.
func Conclude(value, bound int64, stop Stop) Status {
	if bound <= value {
		return Optimal
	}
	return Status(stop)
}

// String returns the status as results spell it, and "error" for one that is none.
func (s Status) String() string {
	switch s {
	case Optimal:
		return "optimal"
	case Infeasible:
		return "infeasible"
	case Status(TimedOut):
		return "time_limit"
	case Status(OutOfMemory):
		return "memory_limit"
	case Status(Interrupted):
		return "interrupted"
	case Status(WithinGap):
		return "gap_limit"
	}
	return "error"
}
