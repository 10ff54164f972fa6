package server

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
	words "github.com/paretopack/paretopack/internal/command/flags"
	"github.com/paretopack/paretopack/internal/command/view"
	"github.com/paretopack/paretopack/internal/files/table"
)

// reading is a file as some flags have read it.
type reading struct {
	in    *instance.Instance
	watch *table.Watch
	key   string // the same for readings that give the same table
	// err says why the user's own flags give no problem. There may still be an instance,
	// from fewer flags, to show the table by.
	err error
}

func read(f *file, flags flagList) reading {
	r := reading{watch: f.watch()}
	r.in, r.err = readInstance(r.watch, f.Name, flags)
	r.key = tableKey(f, flags, r.err == nil)
	return r
}

func tableKey(f *file, flags flagList, readable bool) string {
	return digest(f.ID, flags.without("capacity", "include", "exclude").digest(), strconv.FormatBool(readable))
}

func readInstance(watch *table.Watch, name string, flags flagList) (*instance.Instance, error) {
	request, err := flags.parse()
	if err != nil {
		return nil, err
	}
	all, err := words.Spoken(instance.Read(watch, name, request.Input.Options))
	switch {
	case err != nil:
		return nil, err
	case len(all) > 1:
		names := make([]message.Choice, len(all))
		for i, in := range all {
			names[i] = message.Choice{Value: strconv.Itoa(i + 1), Label: in.Name}
		}
		return nil, message.New("several_problems", "holds %d problems", len(all)).Ask("instance", names...)
	case len(all[0].Problem.Items) > maxRows:
		return nil, fmt.Errorf("has more than the page's limit of %s items. The command paretopack solve reads larger files", view.Number(maxRows))
	}
	request.Input.Annotate(all[0])
	return all[0], nil
}

// anyCount is a rule that every plan keeps.
var anyCount = flag{"rule", "count at least 0"}

// readLeniently shows the table even if the budget, a pin or a rule is at fault.
func readLeniently(f *file, flags flagList) reading {
	own := read(f, flags)
	if own.err == nil {
		return own
	}
	// Without rules, the reader refuses pins that outweigh the budget. With one they
	// are a clash, which the page can mark.
	_, pinned := flags.first("include")
	if option := message.RemedyOf(own.err).Option; option != "" && option != "capacity" {
		return own
	} else if pinned && option == "" {
		if r := read(f, flags.with(anyCount)); r.err == nil && outweighed(r.in) {
			r.key = tableKey(f, flags, true)
			return r
		}
	}
	plain := flags.without("capacity", "include", "exclude")
	for _, fewer := range []flagList{plain.with(flag{"capacity", "100%"}), plain.with(anyCount), plain.without(ruleFlags...).with(flag{"capacity", "100%"})} {
		if r := read(f, fewer); r.err == nil {
			r.err = own.err
			return r
		}
	}
	return own
}

func outweighed(in *instance.Instance) bool {
	s := view.NewStudy(in)
	return s.HasCapacity() && s.MustHavesWeight() > in.Problem.Capacity
}

// refs returns what --include calls each item: its name, unless that is shared or could
// be mistaken.
func refs(in *instance.Instance) []string {
	all, holders, likeNumbers := make([]string, len(in.Problem.Items)), map[string]int{}, map[string]bool{}
	for i := range all {
		all[i] = in.ItemName(i)
		if holders[all[i]]++; strings.Contains(all[i], "#") {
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
func respellPins(f *file, flags flagList) flagList {
	r := readLeniently(f, flags)
	if r.in == nil {
		return flags
	}
	spelled, all := flags.without(pinFlags...), refs(r.in)
	for _, pin := range flags {
		if !slices.Contains(pinFlags, pin[0]) {
			continue
		}
		names := []string{pin[1]}
		if _, err := r.in.Find(pin[1]); err != nil {
			names = strings.Split(pin[1], ",")
		}
		for _, name := range names {
			if i, err := r.in.Find(name); err == nil {
				name = all[i]
			}
			if !slices.Contains(spelled, flag{pin[0], name}) {
				spelled = spelled.with(flag{pin[0], name})
			}
		}
	}
	return spelled
}
