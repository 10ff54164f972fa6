package view

import (
	_ "embed"
	"html/template"
	"strings"
	"sync"
)

var (
	// Theme is the style sheet of the colours, the type and the charts.
	//go:embed theme.css
	Theme string
	// Ring is the script that marks a dot of the plot.
	//go:embed ring.js
	Ring string
	// Charts defines the templates "plot", for a Plot, and "curve", for a CurveChart.
	//go:embed charts.html
	Charts string
)

var charts = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(Charts)) })

// HTML draws the plot.
func (v *Plot) HTML() (string, error) { return draw("plot", v) }

// HTML draws the curve.
func (v *CurveChart) HTML() (string, error) { return draw("curve", v) }

func draw[Chart *Plot | *CurveChart](name string, chart Chart) (string, error) {
	var html strings.Builder
	err := charts().ExecuteTemplate(&html, name, chart)
	return html.String(), err
}
