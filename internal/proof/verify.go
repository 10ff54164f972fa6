package proof

import (
	"bufio"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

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
	stated, err := statement(p)
	if err != nil {
		return err
	}
	return check.Proof(ctx, in, stated, claim, memory)
}

// statement copies a problem into the checker's own types, unless it is malformed.
func statement(p *model.Problem) (check.Problem, error) {
	q := check.Problem{Minimize: p.Minimize}
	if p.Quantities != nil && len(p.Quantities) != len(p.Items) {
		return q, fmt.Errorf("there are %d quantities for %d items", len(p.Quantities), len(p.Items))
	}
	for i, it := range p.Items {
		if p.Quantity(i) < 0 || it.Value == math.MinInt64 {
			return q, fmt.Errorf("the quantity or the value of item %d is out of range", i)
		}
		q.Values, q.Most = append(q.Values, it.Value), append(q.Most, p.Quantity(i))
	}
	kinds := map[model.Kind]check.Kind{
		model.AtMost: check.AtMost, model.AtLeast: check.AtLeast, model.Exactly: check.Exactly,
		model.Needs: check.Needs, model.Conflicts: check.Conflicts,
	}
	for at, r := range p.Flat().Rows {
		kind, known := kinds[r.Kind]
		row := check.Row{Kind: kind, Terms: []check.Term{{Variable: r.Item}, {Variable: r.Other}}, Limit: r.Limit}
		if r.IsSum() {
			row.Terms = make([]check.Term, len(r.Terms))
			for k, t := range r.Terms {
				row.Terms[k] = times(t.Amount, t.Item)
			}
		}
		outside := func(t check.Term) bool {
			return t.Variable < 0 || t.Variable >= len(p.Items) || t.Amount == math.MinInt64
		}
		if !known || slices.ContainsFunc(row.Terms, outside) {
			return q, fmt.Errorf("the kind, an item or an amount of rule %d is out of range", at)
		}
		q.Rows = append(q.Rows, row)
	}
	return q, nil
}
