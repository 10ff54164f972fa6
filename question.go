package paretopack

import (
	"context"

	"github.com/paretopack/paretopack/internal/base/knapsack"
	"github.com/paretopack/paretopack/internal/model"
)

// Change says that one plan has Units more of an item than another, or fewer if
// Units is negative. Item is a position in Problem.Items.
type Change struct {
	Item  int
	Units int64
}

// ask starts a question about p.
func ask(ctx context.Context, p Problem, opts []Option) (*knapsack.Run, *model.Problem) {
	run := new(knapsack.Run)
	knapsack.Start(ctx, run, opts)
	return run, new(model.FromPlain(p, nil))
}
