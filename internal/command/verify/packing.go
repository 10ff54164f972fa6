package verify

// This file checks a result of pack. It rebuilds the bins from the result, and has them
// checked against the problem as it was stated, by code that the packer does not use to search.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/binning"
	"github.com/paretopack/paretopack/internal/study/option"
)

// checkPacking reads an input as a stored result of pack says, and checks that result.
func (r *Results) checkPacking(f *Source, e *record.Entry, given *option.Values) (err error) {
	if r.Proof != nil {
		return errors.New("pack writes no proofs yet, so there is none to check")
	}
	v := given.Over(&e.Flags.Values, option.Input|option.Pack)
	v.Packs = true
	if v.Into.Unread() {
		if v.Into.Table, err = r.Bins(v.Into.Text, f.Path); err != nil {
			return err
		}
	}
	if err := study.Check(v); err != nil {
		return err
	}
	all, err := study.ReadSummed(bytes.NewReader(f.Content), f.Path, nil, v)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(all, func(s *study.Study) bool { return len(all) == 1 || s.Origin.Part == e.Part })
	if at < 0 {
		return fmt.Errorf("%s holds no instance of this name", f.Path)
	}
	if e.BinsSHA256 != "" && e.BinsSHA256 != all[at].Origin.BinsSHA256 {
		r.Notices = append(r.Notices, v.Into.Text+": differs from the bins that were packed, so a better packing may exist")
	}
	stored, err := e.Record()
	if err != nil {
		return err
	}
	return CheckPacking(all[at], stored)
}

// CheckPacking returns the first fault of a result of pack, or nil.
func CheckPacking(s *study.Study, r *record.Record) error {
	p := s.Pack
	switch stopped := slices.Contains([]string{"time_limit", "memory_limit", "gap_limit", "interrupted"}, r.Status); {
	case r.Status == "error":
		return fmt.Errorf("there is no packing, only the error %q", r.Error)
	case !stopped && r.Status != "optimal" && r.Status != "infeasible":
		return fmt.Errorf("the status %q is unknown", r.Status)
	case r.Goal != "" && r.Goal != string(p.Goal):
		return fmt.Errorf("it is for the goal %s, not %s", r.Goal, p.Goal)
	case r.Status == "infeasible" && (r.Value != "" || len(r.Bins) > 0):
		return errors.New("it is called infeasible, but has a packing")
	case r.Status == "infeasible", stopped && r.Value == "" && len(r.Bins) == 0:
		return nil
	}
	bins, err := binsOf(p, r)
	if err != nil {
		return err
	}
	if breach := p.Bare().Check(bins); breach != nil {
		return describe(p, r, bins, breach)
	}
	if text, at := p.Breach(bins); at >= 0 {
		return fmt.Errorf("bin %q breaks %q", r.Bins[at].Name, text)
	} else if text != "" {
		return fmt.Errorf("the packing breaks %q", text)
	}
	return cmp.Or(checkLeftOut(p, r, bins), checkTotals(p, r, bins))
}

func binsOf(p *study.Pack, r *record.Record) (bins []model.Bin, err error) {
	next := int64(1) // of the numbered bins, the first that no earlier entry has taken
	for _, stored := range r.Bins {
		kind := slices.IndexFunc(p.Kinds, func(k binning.Kind) bool { return int64(k.Index) == stored.Index })
		numbered := len(p.Kinds) == 1 && p.Kinds[0].Numbered
		if numbered && stored.Index >= next && stored.Count > 0 && stored.Count <= p.Problem.Types[0].Count-stored.Index+1 {
			kind, next = 0, stored.Index+stored.Count
		} else if numbered || kind < 0 {
			return nil, fmt.Errorf("bin %d is not among the bins, or is out of order", stored.Index)
		}
		if p.FromTable && stored.Name != string([]rune(p.Kinds[kind].Name)) {
			return nil, fmt.Errorf("bin %d is named %q, but %q in the input", stored.Index, stored.Name, p.Kinds[kind].Name)
		}
		b := model.Bin{Type: kind, Count: stored.Count}
		if b.Load, err = loadOf(p, stored.Items); err != nil {
			return nil, err
		}
		bins = append(bins, b)
	}
	return bins, nil
}

func loadOf(p *study.Pack, stored []record.Units) (load []model.Change, err error) {
	for _, units := range stored {
		i := sort.Search(p.Items(), func(i int) bool { return p.In.Index(i) >= units.Index })
		switch {
		case i == p.Items() || p.In.Index(i) != units.Index:
			return nil, fmt.Errorf("item %d is not in the input", units.Index)
		case units.Name != "" && units.Name != string([]rune(p.In.ItemName(i))): // JSON has no stray bytes
			return nil, fmt.Errorf("item %d is named %q, but %q in the input", units.Index, units.Name, p.In.ItemName(i))
		}
		load = append(load, model.Change{Item: i, Units: units.Count})
	}
	slices.SortFunc(load, func(a, b model.Change) int { return a.Item - b.Item })
	return load, nil
}

// describe words a breach of the quantities or of the counts of the bins.
func describe(p *study.Pack, r *record.Record, bins []model.Bin, breach *model.Breach) error {
	switch breach.Kind {
	case model.TooManyBins:
		return fmt.Errorf("it uses more of bin %q than the %d that there are", r.Bins[breach.Bin].Name, p.Problem.Types[breach.At].Count)
	case model.WrongUnits:
		placed := new(big.Int)
		for _, b := range bins {
			if at := slices.IndexFunc(b.Load, func(held model.Change) bool { return held.Item == breach.At }); at >= 0 {
				placed.Add(placed, new(big.Int).Mul(big.NewInt(b.Count), big.NewInt(b.Load[at].Units)))
			}
		}
		return fmt.Errorf("it places %v of item %d, but there are %d to place", placed, p.In.Index(breach.At), p.Problem.Quantity(breach.At))
	}
	return fmt.Errorf("bin %q is empty, lists an item twice, or has a count that cannot be", r.Bins[breach.Bin].Name)
}

func checkLeftOut(p *study.Pack, r *record.Record, bins []model.Bin) error {
	stored, err := loadOf(p, r.LeftOut)
	if err == nil && !slices.Equal(stored, p.LeftOut(bins)) {
		return errors.New("left_out does not list just the units that are in no bin")
	}
	return err
}

func checkTotals(p *study.Pack, r *record.Record, bins []model.Bin) error {
	for at, b := range bins {
		if err := same("weight", r.Bins[at].Weight, big.NewInt(p.Problem.WeightOf(b)), p.Weights); err != nil {
			return fmt.Errorf("bin %q %w", r.Bins[at].Name, err)
		}
	}
	value := big.NewInt(p.Problem.Score(bins))
	if err := same("value", r.Value, value, p.Unit); err != nil {
		return fmt.Errorf("the result %w", err)
	}
	bound := parse(r.Bound)
	if bound == nil {
		return errors.New("the result has no bound")
	}
	switch side := bound.Cmp(amount(value, p.Unit)); {
	case side != 0 && side < 0 != p.Minimizes():
		return fmt.Errorf("the value %s is better than the bound %s", r.Value, r.Bound)
	case side != 0 && r.Status == "optimal":
		return fmt.Errorf("it is called optimal, but the bound %s is not the value %s", r.Bound, r.Value)
	}
	return nil
}
