package batch

// This file decides which stored results stand when a run is resumed.

import (
	"cmp"
	"encoding/json"
	"math/big"
	"os"
	"path"
	"slices"

	"github.com/paretopack/paretopack/internal/files/filename"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// rowKey tells the instances of a result file apart.
type rowKey struct {
	file string
	part int
}

func keyOf(o *study.Origin) rowKey { return rowKey{filename.Key(o.File), o.Part} }

// contentKey recognises an input whose stored path leads nowhere from here.
type contentKey struct {
	name, checksum string
	part           int
}

func contentOf(o *study.Origin) contentKey {
	return contentKey{path.Base(o.File), o.SHA256, o.Part}
}

// remember notes a row of an earlier run. A later row counts, unless it is an error.
func (j *Journal) remember(r *row) {
	if j.earlier[r.key] != nil && r.Error != "" {
		return
	}
	j.earlier[r.key] = r
	if r.Error == "" {
		j.solved[r.key.file] = append(j.solved[r.key.file], r)
		if _, err := os.Stat(r.File); err != nil {
			j.astray[contentOf(&r.Origin)] = r
		}
	}
}

// find returns the earlier row of an instance. It may have been stored from another
// working folder, or before the input was moved.
func (j *Journal) find(now *study.Origin) *row {
	key := keyOf(now)
	if r := j.astray[contentOf(now)]; r != nil && j.earlier[key] == nil {
		delete(j.astray, contentOf(now))
		r.key, j.earlier[key] = key, r
	}
	return j.earlier[key]
}

// Keep returns an earlier result that still stands, and takes it into this run at
// the place of the given file. A result stands if its input and flags are the same,
// this run would get no further with the memory that it has, and valid accepts it.
func (j *Journal) Keep(file int, now *study.Origin, memory int64, valid func(*record.Record) bool) (record.Header, bool) {
	r := j.find(now)
	if r == nil || !r.SameInput(now) || !r.final(&now.Flags, memory) {
		return record.Header{}, false
	}
	line, stored := make([]byte, r.length), new(record.Record)
	if _, err := j.file.ReadAt(line, r.offset); err != nil || json.Unmarshal(line, stored) != nil || !valid(stored) {
		return record.Header{}, false
	}
	r.turn = file + 1
	return r.Header, true
}

// final reports whether a run with these limits would end as this row did.
func (r *row) final(now *option.Stored, memory int64) bool {
	then := &r.Flags
	switch sameGoal := then.Gap.Text == now.Gap.Text && then.TimeLimit == now.TimeLimit; r.Status {
	case model.Optimal.String():
		return true
	case model.Infeasible.String():
		return r.ConflictMinimal == nil || *r.ConflictMinimal || sameGoal && then.MemoryLimit == now.MemoryLimit
	case model.WithinGap.String():
		return then.Gap.Text == now.Gap.Text
	case model.TimedOut.String():
		return sameGoal && then.MemoryLimit == now.MemoryLimit
	case model.OutOfMemory.String():
		const anyMachine = 256 << 20 // what a result that does not say surely had, if it asked for it
		had := cmp.Or(r.Memory, min(int64(then.MemoryLimit), anyMachine))
		if then.MemoryLimit == now.MemoryLimit {
			had += had / 16 // what one machine offers varies a little
		}
		return sameGoal && memory <= had
	}
	return false
}

// Shields reports whether earlier results stay in place of a new row, and then takes
// them into this run. An error replaces no result, since its cause may be a forgotten
// flag or an input that is back tomorrow. An interrupt replaces only a worse result.
func (j *Journal) Shields(file int, h *record.Header) bool {
	var kept []*row
	switch r := j.find(&h.Origin); {
	case h.SHA256 == "": // the whole file could not be read
		kept = slices.DeleteFunc(slices.Clone(j.solved[filename.Key(h.File)]), func(r *row) bool { return j.earlier[r.key] != r })
	case r == nil || r.Error != "":
	case h.Error != "", h.Status == model.Interrupted.String() && r.SameInput(&h.Origin) && r.Status != model.Optimal.String() && !better(h, &r.Header):
		kept = []*row{r}
	}
	for _, r := range kept {
		r.turn, r.shielded = file+1, true
	}
	return len(kept) > 0
}

// better reports whether a has a plan that beats b's.
func better(a, b *record.Header) bool {
	x, found := new(big.Rat).SetString(string(a.Value))
	y, rivalled := new(big.Rat).SetString(string(b.Value))
	if !found || !rivalled {
		return found
	}
	return x.Cmp(y) != 0 && x.Cmp(y) < 0 == a.Minimize
}

// standing returns, in order, the rows that this run has not replaced.
func (j *Journal) standing() []*row {
	answered, read := map[rowKey]bool{}, map[string]*row{}
	for _, r := range j.rows {
		if r.turn == 0 {
			continue
		}
		answered[r.key] = true
		if !r.shielded && r.Error == "" {
			read[r.key.file] = r
		}
	}
	rows := slices.DeleteFunc(slices.Clone(j.rows), func(r *row) bool {
		now := read[r.key.file]
		return r.turn == 0 && (answered[r.key] || now != nil && !r.SameInput(&now.Origin))
	})
	slices.SortStableFunc(rows, func(a, b *row) int {
		if a.turn == 0 && b.turn == 0 {
			return 0
		}
		return cmp.Or(cmp.Compare(a.turn, b.turn), cmp.Compare(a.Part, b.Part))
	})
	return rows
}
