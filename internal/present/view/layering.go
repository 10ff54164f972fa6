package view

import (
	"context"
	"slices"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/layers"
)

// role is what the layers say of an item. It is also a class in the style sheet.
type role string

const (
	fixed  role = "fixed"
	open   role = "open"
	cutOff role = "cut"
	aside  role = "aside" // in no layer
)

// Layering gives each layer its role. There are no layers if a limit stopped the work.
type Layering struct {
	*layers.Ranking
	Status model.Status // the ranking's
	// underRules is set where dominance settles nothing, because a rule may want the
	// dominated item. All layers are then open.
	underRules bool
}

// Layering returns the study's layers with their roles, or nil where layers mean nothing.
func (s *View) Layering(ctx context.Context) (*Layering, error) {
	ranking, err := s.Layers(ctx)
	if ranking == nil {
		return nil, err
	}
	return &Layering{Ranking: ranking, Status: model.Status(ranking.Status), underRules: s.Ruled()}, err
}

// role takes a layer from 1, or 0 for none.
func (l *Layering) role(layer int) role {
	switch {
	case l.Status != model.Optimal:
		return open
	case layer == 0:
		return aside
	case l.underRules:
		return open
	case layer <= l.FixedLayers:
		return fixed
	case layer < l.CutoffLayer:
		return open
	}
	return cutOff
}

// span is a run of layers with one role, from first to last.
type span struct {
	role        role
	first, last int
}

// spans leaves out the roles that no layer has.
func (l *Layering) spans() []span {
	if l.underRules && l.Layers > 0 {
		return []span{{open, 1, l.Layers}}
	}
	all := []span{{fixed, 1, l.FixedLayers}, {open, l.FixedLayers + 1, l.CutoffLayer - 1}, {cutOff, max(1, l.CutoffLayer), l.Layers}}
	return slices.DeleteFunc(all, func(s span) bool { return s.first > s.last })
}
