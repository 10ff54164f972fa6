package server

import (
	"net/http"
	"slices"
	"sync"

	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/study"
)

// maxPlans is how many plans of one file are kept, which is enough for several tabs.
const maxPlans = 16

// plans holds the plans that were last sent for a file, so that a download or a further
// question is about the plan on the screen.
type plans struct {
	lock   sync.Mutex
	recent []keptPlan // the last one is the newest
}

type keptPlan struct {
	key   string // of the flags
	plan  model.Plan
	match study.Match
}

func (p *plans) remember(key string, s *study.Study) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.recent = slices.DeleteFunc(p.recent, func(kept keptPlan) bool { return kept.key == key })
	p.recent = append(p.recent[max(0, len(p.recent)+1-maxPlans):], keptPlan{key, s.Plan, s.Match})
}

// recall gives a study the plan that was sent for these flags.
func (p *plans) recall(key string, s *study.Study) error {
	p.lock.Lock()
	defer p.lock.Unlock()
	at := slices.IndexFunc(p.recent, func(kept keptPlan) bool { return kept.key == key })
	if at < 0 {
		return refusal{http.StatusConflict, "This plan is no longer in memory. Reload the page to find it again."}
	}
	s.Plan, s.Match = p.recent[at].plan, p.recent[at].match
	return nil
}
