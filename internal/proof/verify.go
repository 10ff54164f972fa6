package proof

import (
	"bufio"
	"compress/gzip"
	"context"
	"fmt"
	"io"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/proof/check"
)

// Check returns nil only if in holds a valid proof of the claim about p, gzipped or not.
func Check(ctx context.Context, in io.Reader, p *model.Problem, claim check.Claim, memory int64) error {
	buffered := bufio.NewReader(in)
	in = buffered
	if start, _ := buffered.Peek(2); string(start) == "\x1f\x8b" { // a failed read recurs in the checker
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return fmt.Errorf("the proof cannot be unzipped: %w", err)
		}
		in = unzipped
	}
	return check.Proof(ctx, in, statement(p), claim, memory)
}

// statement copies a problem into the checker's own types.
func statement(p *model.Problem) check.Problem {
	q := check.Problem{Minimize: p.Minimize}
	for i, it := range p.Items {
		q.Values, q.Most = append(q.Values, it.Value), append(q.Most, p.Quantity(i))
	}
	kinds := map[model.Kind]check.Kind{
		model.AtMost: check.AtMost, model.AtLeast: check.AtLeast, model.Exactly: check.Exactly,
		model.Needs: check.Needs, model.Conflicts: check.Conflicts,
	}
	for _, r := range p.Linear().Rows {
		row := check.Row{Kind: kinds[r.Kind], Limit: r.Limit}
		if !r.IsSum() {
			row.Terms = []check.Term{{Variable: r.Item}, {Variable: r.Other}}
		} else {
			for _, t := range r.Terms {
				row.Terms = append(row.Terms, times(t.Amount, t.Item))
			}
		}
		q.Rows = append(q.Rows, row)
	}
	return q
}
