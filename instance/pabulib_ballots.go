package instance

// This file adds up the ballots of a Pabulib file whose projects lack their totals.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/decimal"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// count is the sum of the ballots so far.
type count struct {
	kind         string         // the file's vote_type
	longest      int            // ordinal: the points of a first choice
	unlisted     *big.Rat       // scoring: the points of a project that a ballot leaves out
	rows         map[string]int // in the projects, by id
	votes        []int64
	scores       []big.Rat
	ballots      int64
	vote, points int // the columns of a ballot
}

// countBallots gives the projects a column of votes, and for ballots with points or
// ranks one of scores, where the value would be such a column that they lack.
func (p *pabulib) countBallots(g table.Grid, o Options) error {
	kind := table.Fold(p.meta["vote_type"])
	scored := slices.Contains([]string{"cumulative", "scoring", "ordinal"}, kind)
	wanted := map[string]bool{table.Fold(o.Value): true}
	if (o.Value == "" || p.meta[thresholdKey] != "") && p.column("score") == "" {
		wanted["score"], wanted["votes"] = wanted["score"] || scored, wanted["votes"] || !scored
	}
	missing := slices.DeleteFunc([]string{"votes", "score"}, func(header string) bool { return !wanted[header] || p.column(header) != "" })
	if len(missing) == 0 {
		return nil
	}
	c, err := p.count(g, kind)
	switch {
	case err != nil:
		return err
	case c.ballots == 0 && p.column("votes") != "":
		p.notices = append(p.notices, message.New("votes_for_score", "the projects have no score and there are no ballots to count, so their votes are used"))
		return nil
	case c.ballots == 0:
		return nil // the table says that it has no value
	}
	width := len(p.projects[0].Cells)
	for k, row := range p.projects {
		totals := map[string]table.Cell{"votes": {Text: "votes"}, "score": {Text: "score"}}
		if k > 0 {
			totals["votes"] = table.Cell{Text: strconv.FormatInt(c.votes[k], 10), Typed: true}
			totals["score"] = table.Cell{Text: exactText(c.score(k)), Typed: true}
		}
		row.Cells = append(row.Cells, make([]table.Cell, max(0, width-len(row.Cells)))...)
		for j, header := range missing {
			row.Cells = slices.Insert(row.Cells, width+j, totals[header])
		}
	}
	how := ""
	if kind == "ordinal" && slices.Contains(missing, "score") {
		how = fmt.Sprintf(", with %d points for a first choice and one less for each next", c.longest)
	}
	p.notices = append(p.notices, message.New("ballots_counted", "the projects have no %s, so the %d ballots are counted%s", strings.Join(missing, " or "), c.ballots, how))
	if n, err := strconv.ParseInt(p.meta["num_votes"], 10, 64); err == nil && n != c.ballots {
		p.notices = append(p.notices, message.New("miscounted", "num_votes is %d, but %d ballots are listed", n, c.ballots))
	}
	return nil
}

func (p *pabulib) count(g table.Grid, kind string) (*count, error) {
	n := len(p.projects)
	c := &count{kind: kind, longest: n - 1, rows: map[string]int{}, votes: make([]int64, n), scores: make([]big.Rat, n), unlisted: new(big.Rat), vote: -1}
	if most, err := strconv.Atoi(p.meta["max_length"]); err == nil && 0 < most && most < n {
		c.longest = most
	}
	if x, err := decimal.Parse(p.meta["default_score"]); err == nil && kind == "scoring" {
		c.unlisted = x.Rat()
	}
	id := position(p.projects[0], "project_id")
	for k, row := range p.projects[1:] {
		c.rows[row.Text(id)] = k + 1
	}
	for row := range g.Rows {
		var err error
		switch {
		case p.ballots == 0:
			return c, nil
		case row.Number <= p.ballots || row.Blank():
		case len(c.rows) < n-1:
			return nil, message.New("uncountable_ballots", "the projects lack their totals, and the ballots cannot be counted unless each project has a project_id of its own")
		case c.vote >= 0:
			err = cmp.Or(row.Fault, c.add(row))
		default:
			c.vote, c.points = position(row, "vote"), position(row, "points")
			if c.vote < 0 {
				err = message.New("uncountable_ballots", `the ballots have no column "vote"`)
			}
		}
		if err != nil {
			return nil, message.New("at_line", "line %d: %w", row.Number, err)
		}
	}
	return c, nil
}

func (c *count) add(ballot *table.Row) error {
	ids, points := commaList(ballot.Text(c.vote)), commaList(ballot.Text(c.points))
	if (c.kind == "cumulative" || c.kind == "scoring" || points != nil) && len(points) != len(ids) {
		return message.New("bad_ballot", "the ballot has %d projects but points for %d", len(ids), len(points))
	}
	c.ballots++
	for place, id := range ids {
		k, known := c.rows[id]
		if !known {
			return message.New("bad_ballot", "the ballot names the project %s, which is not listed", source.Quote(id))
		}
		given := decimal.Number{Digits: 1}
		if points != nil {
			var err error
			given, err = decimal.Parse(points[place])
			if err != nil {
				return message.New("bad_ballot", "%s in the ballot's points %w", source.Quote(points[place]), err)
			}
		} else if c.kind == "ordinal" {
			given.Digits = int64(max(0, c.longest-place))
		}
		c.votes[k]++
		c.scores[k].Add(&c.scores[k], given.Rat())
	}
	return nil
}

func (c *count) score(k int) *big.Rat {
	score := new(big.Rat).SetInt64(c.ballots - c.votes[k])
	return score.Add(score.Mul(score, c.unlisted), &c.scores[k])
}
