package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/paretopack/paretopack/instance"
)

// entry is one row of a list: a file, the flags of `paretopack solve`, and the optimum or
// else the best value, if one is known.
type entry struct{ folder, file, flags, optimum, best string }

// suite is the folder that the list puts the file in.
func (e entry) suite() string { return path.Dir(e.file) }

func (o *options) entries(scratch string, out io.Writer) (all []entry, err error) {
	lists := o.lists
	if o.draws > 0 || len(o.scale) > 0 {
		list, err := o.drawAll(cmp.Or(o.keep, scratch))
		if err != nil {
			return nil, err
		}
		lists = append(lists, list)
		_, _ = fmt.Fprintf(out, "Drawn with --seed %d.\n\n", o.seed)
	}
	for _, list := range lists {
		text, err := os.ReadFile(list)
		if err != nil {
			return nil, err
		}
		var header []string
		for line := range strings.Lines(string(text)) {
			cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
			if header == nil {
				header = cells
				continue
			}
			cell := func(name string) string {
				if at := slices.Index(header, name); at >= 0 && at < len(cells) {
					return cells[at]
				}
				return ""
			}
			e := entry{filepath.Dir(list), cell("file"), cell("flags"), cell("optimum"), cell("best")}
			if cell("proved") == "yes" {
				e.optimum = e.best
			}
			all = append(all, e)
		}
	}
	return all, nil
}

var word = regexp.MustCompile(`'[^']*'|\S+`)

func (e entry) arguments() []string {
	words := word.FindAllString(e.flags, -1)
	for i := range words {
		words[i] = strings.Trim(words[i], "'")
	}
	return words
}

// read loads the entry's problem. A rules file is looked for beside it.
func (e entry) read() (*instance.Instance, error) {
	o, f := instance.Options{AllowRules: true}, pflag.NewFlagSet("flags", pflag.ContinueOnError)
	for name, field := range map[string]*string{"name": &o.Name, "weight": &o.Weight, "value": &o.Value, "quantity": &o.Quantity, "capacity": &o.Capacity} {
		f.StringVar(field, name, "", "")
	}
	var files []string
	for name, field := range map[string]*[]string{"rule": &o.Rules, "rules": &files, "needs": &o.Needs, "conflicts": &o.Conflicts, "must": &o.Must, "bonus": &o.Bonus} {
		f.StringArrayVar(field, name, nil, "")
	}
	for name, field := range map[string]*bool{"unlimited": &o.Unlimited, "exact": &o.Exact, "minimize": &o.Minimize} {
		f.BoolVar(field, name, false, "")
	}
	if err := f.Parse(e.arguments()); err != nil {
		return nil, err
	}
	for _, name := range files {
		text, err := os.ReadFile(filepath.Join(e.folder, e.suite(), name))
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(text)) {
			line = strings.TrimSpace(line)
			if line != "" && line[0] != '#' {
				o.Rules = append(o.Rules, line)
			}
		}
	}
	all, err := instance.ReadFile(filepath.Join(e.folder, e.file), o)
	if err != nil {
		return nil, err
	}
	if all[0].Rules == nil {
		return nil, fmt.Errorf("it has no rules")
	}
	return all[0], nil
}
