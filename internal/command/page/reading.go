package page

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/files/table"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
	"github.com/paretopack/paretopack/internal/study/option"
)

// reading is a file as some flags have read it.
type reading struct {
	study *study.Study
	watch *table.Watch
	key   string // the same for readings that give the same table
	// err says why the user's own flags give no problem. There may still be an instance,
	// from fewer flags, to show the table by.
	err error
}

func (fs *files) read(f *file, flags option.List) reading {
	r := reading{watch: f.watch()}
	r.study, r.err = fs.readStudy(r.watch, f, flags)
	r.key = tableKey(f, flags, r.err == nil)
	return r
}

// view returns the table as it was read, or nil if the file holds none.
func (r reading) view() *table.View { return r.watch.View(2 * maxRows) }

func tableKey(f *file, flags option.List, readable bool) string {
	return digest(f.ID, digestOf(flags.Without("capacity", "include", "exclude")), strconv.FormatBool(readable))
}

func (fs *files) readStudy(watch *table.Watch, f *file, flags option.List) (*study.Study, error) {
	values, err := fs.values(flags)
	if err != nil {
		return nil, err
	}
	all, err := study.ReadSummed(watch, f.Name, f.checksum[:], values)
	if err != nil {
		return nil, err
	}
	one, err := study.Only(all, f.Name)
	if err == nil && one.Items() > maxRows {
		return nil, message.New("too_many_rows", "the file has more than the page's limit of %s items. The command paretopack solve reads larger files", view.Number(maxRows))
	}
	return one, err
}

// anyCount is a rule that every plan keeps.
var anyCount = option.Setting{"rule", "count at least 0"}

// readLeniently shows the table even if the budget, a pin or a rule is at fault.
func (fs *files) readLeniently(f *file, flags option.List) reading {
	own := fs.read(f, flags)
	if own.err == nil {
		return own
	}
	// Without rules, the reader refuses pins that outweigh the budget. With one they
	// are a clash, which the page can mark.
	asked := message.RemedyOf(own.err).Option
	if asked != "" && asked != "capacity" && own.watch.Table != nil && faultyFlag(flags, own.err) < 0 {
		return own
	}
	if asked == "" && flags.Has("include") {
		if r := fs.read(f, flags.With(anyCount)); r.err == nil && outweighed(r.study) {
			r.key = tableKey(f, flags, true)
			return r
		}
	}
	plain := flags.Without("capacity", "include", "exclude")
	for _, fewer := range []option.List{plain.With(option.Setting{"capacity", "100%"}), plain.With(anyCount), plain.WithoutGroup(option.Rules|option.Pack).Without("where", binsFlag).With(option.Setting{"capacity", "100%"})} {
		if r := fs.read(f, fewer); r.err == nil {
			r.err = own.err
			return r
		}
	}
	return own
}

func outweighed(s *study.Study) bool { return s.HasCapacity() && s.MustHavesWeight() > s.Capacity() }

// refs returns what --include calls each item: its name, unless that is shared or could
// be mistaken.
func refs(in *instance.Instance) []string {
	all, holders, likeNumbers := make([]string, len(in.Problem.Items)), map[string]int{}, map[string]bool{}
	for i := range all {
		all[i] = in.ItemName(i)
		holders[all[i]]++
		if strings.Contains(all[i], "#") {
			likeNumbers[table.Fold(all[i])] = true
		}
	}
	for i, name := range all {
		if !in.Named() || holders[name] > 1 || name != view.Clip(name, view.LongestName) || strings.TrimSpace(name) == "" {
			for all[i] = "#" + strconv.Itoa(in.Index(i)); likeNumbers[table.Fold(all[i])]; {
				all[i] = "#0" + all[i][1:] // a name would be found first
			}
		}
	}
	return all
}

// respellPins gives each item that the command line pins or bans a flag of its own,
// spelled as the page spells it.
func (fs *files) respellPins(f *file, flags option.List) option.List {
	r := fs.readLeniently(f, flags)
	if r.study == nil {
		return flags
	}
	spelled, all := flags.Without(pinFlags...), refs(r.study.In)
	for _, pin := range flags {
		if !slices.Contains(pinFlags, pin[0]) {
			continue
		}
		names := []string{pin[1]}
		if _, err := r.study.In.Find(pin[1]); err != nil {
			names = strings.Split(pin[1], ",")
		}
		for _, name := range names {
			if i, err := r.study.In.Find(name); err == nil {
				name = all[i]
			}
			if !slices.Contains(spelled, option.Setting{pin[0], name}) {
				spelled = spelled.With(option.Setting{pin[0], name})
			}
		}
	}
	return spelled
}
