// Package report makes one HTML page that presents a plan: its totals, its use of each
// rule, the items and their layers, the reason for each decision, the curve and the
// runners-up. Where the rules allow no plan, it shows their clash.
//
// Ask finds the answers, and Write lays them out. Each section of the page has a
// file that turns them into text for the template. The charts come from package view.
package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/paretopack/paretopack/internal/present/view"
)

// maxBytes keeps a page small enough to mail. Long names can pass it before
// [view.MaxShown] items do.
const maxBytes = 4 << 20

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	ownScript string

	// script has the one module that it imports in place of the import.
	script = view.Ring + regexp.MustCompile(`(?m)^import .*`).ReplaceAllString(ownScript, "")
)

// page is what the template is given.
type page struct {
	*Answers
	shown []int // the items that get a dot and a row, ascending

	Title      string
	Quantities bool
}

// Write writes the page.
func Write(w io.Writer, a *Answers) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"style":      func() template.CSS { return template.CSS(view.Theme + style) },
		"script":     func() template.JS { return template.JS(script) },
		"scriptHash": scriptHash,
		"heading":    view.Heading,
		"splitAfter": strings.SplitAfter,
	}).Parse(view.Charts + layout)
	if err != nil {
		return err
	}
	p := &page{Answers: a, Title: view.Clip(filepath.Base(a.In.Name), view.LongestName), Quantities: a.In.Problem.Quantities != nil}
	var text bytes.Buffer
	for most := view.MaxShown; ; most /= 2 {
		text.Reset()
		if !a.Plan.Missing {
			p.shown = a.Thin(most, a.explanation.Items)
		}
		if err := t.Execute(&text, p); err != nil {
			return err
		}
		if text.Len() <= maxBytes || len(p.shown) <= 1 {
			_, err = text.WriteTo(w)
			return err
		}
	}
}

// scriptHash lets the page's policy allow its own script and no other.
func scriptHash() string {
	sum := sha256.Sum256([]byte(script))
	return base64.StdEncoding.EncodeToString(sum[:])
}
