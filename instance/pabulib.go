package instance

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/source"
	"github.com/paretopack/paretopack/internal/files/table"
)

// pabulibSection returns the name of the section that a line would start.
func pabulibSection(line string) string { return strings.ToUpper(strings.Trim(line, "\"; \t")) }

// readPabulib reads a participatory budget: the budgets and conditions from the
// section META, and the items from PROJECTS. The ballots in VOTES are read only if
// the projects lack their totals.
func readPabulib(src *source.Source, o Options) ([]*draft, error) {
	text, err := src.TableText()
	if err != nil {
		return nil, err
	}
	grid := table.Delimited(text, table.Options{Separator: ";"})
	p := splitPabulib(grid)
	if len(p.projects) == 0 {
		return nil, message.Predicate("no_projects", "has no section PROJECTS")
	}
	if err := p.countBallots(grid, o); err != nil {
		return nil, err
	}
	o.Name = cmp.Or(o.Name, p.column("name", "project_id"))
	o.Weight = cmp.Or(o.Weight, p.column("cost"))
	o.Value = cmp.Or(o.Value, p.column("score", "votes"))
	d, err := readGrid(src.Deadline, table.Grid{Rows: slices.Values(p.projects), Delimiter: ';', Records: true, RowWord: "line"}, o)
	if err != nil {
		return nil, err
	}
	message.Note(d, p.notices...)
	if rule := p.meta["rule"]; strings.Contains(rule, "exclusive") {
		d.notice("exclusions_not_kept", "the rule %s makes some projects exclude each other; the file does not say which, so those exclusions are not kept", source.Quote(rule)).
			Advise("%s rules a project out", message.Option("exclude"))
	}
	if n, err := strconv.Atoi(p.meta["num_projects"]); err == nil && n != len(p.projects)-1 {
		if p.ballots == 0 {
			return nil, message.New("truncated", "line %d: the file ends after %d projects, but num_projects is %d", p.projects[len(p.projects)-1].Number, len(p.projects)-1, n)
		}
		d.notice("miscounted", "num_projects is %d, but %d are listed", n, len(p.projects)-1)
	}
	return []*draft{d}, cmp.Or(p.ruleOutIneligible(d, o), p.stateBudgets(d, o), d.stateCapacity("budget", p.meta["budget"], o))
}

type pabulib struct {
	meta     map[string]string
	projects []*table.Row // with the header
	ballots  int          // the line that starts the section VOTES, or 0
	notices  []*message.Message
}

func splitPabulib(g table.Grid) *pabulib {
	p := &pabulib{meta: map[string]string{}}
	section := ""
	for row := range g.Rows {
		switch first := pabulibSection(row.Text(0)); {
		case first == "VOTES" && row.Text(1) == "":
			p.ballots = row.Number
			return p
		case (first == "META" || first == "PROJECTS") && row.Text(1) == "":
			section = first
		case section == "META":
			p.meta[strings.ToLower(row.Text(0))] = row.Text(1)
		case section == "PROJECTS" && !row.Blank():
			p.projects = append(p.projects, row.Clone())
		}
	}
	return p
}

// column returns the first of the headers that the projects have, or "".
func (p *pabulib) column(headers ...string) string {
	for _, header := range headers {
		if position(p.projects[0], header) >= 0 {
			return header
		}
	}
	return ""
}

// position returns where a row of headers has this one, or -1.
func position(row *table.Row, header string) int {
	return slices.IndexFunc(row.Cells, func(c table.Cell) bool { return table.Fold(c.Text) == header })
}

// commaList splits one of the format's lists.
func commaList(text string) (entries []string) {
	for entry := range strings.SplitSeq(text, ",") {
		entry = strings.TrimSpace(entry)
		if entry != "" {
			entries = append(entries, entry)
		}
	}
	return entries
}
