package report

import (
	_ "embed"
	"html/template"
	"io"
	"path/filepath"
	"strconv"

	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/present/view"
	"github.com/paretopack/paretopack/internal/study"
)

var (
	//go:embed packing.html
	packingLayout string
	//go:embed packing.css
	packingStyle string
)

// WritePacking writes a page for printing that draws each bin of a plan as a bar.
func WritePacking(w io.Writer, s *study.Study) error {
	const mostCuts, colours = 60, 6
	t, err := template.New("packing").Funcs(template.FuncMap{
		"style":   func() template.CSS { return template.CSS(view.Theme + packingStyle) },
		"percent": func(share float64) string { return strconv.FormatFloat(100*share, 'f', 3, 64) },
		"colour":  func(it view.PackedItem) int { return it.Index % colours },
		// Each unit is a piece of its own, unless they would be too many to tell apart.
		"pieces": func(it view.PackedItem) []view.PackedItem {
			if it.Units > mostCuts {
				return []view.PackedItem{it}
			}
			pieces := make([]view.PackedItem, it.Units)
			for at := range pieces {
				pieces[at] = view.PackedItem{Index: it.Index, Name: it.Name, Weight: it.Weight, Units: 1, Length: it.Length / float64(it.Units)}
			}
			return pieces
		},
	}).Parse(packingLayout)
	if err != nil {
		return err
	}
	v := view.NewPacking(s)
	return t.Execute(w, struct {
		*view.Packing
		Title, Verdict string
		Proved         bool
	}{v, view.Clip(filepath.Base(s.In.Name), view.LongestName), terminal.PackVerdict(s, v), s.Proved()})
}
