package view

// This file holds the words that the terminal shares with the report and the page.

import (
	"math"

	"github.com/paretopack/paretopack/internal/base/message"
	"github.com/paretopack/paretopack/internal/model"
)

// RankNote says how far the verdicts reach.
const RankNote = `"Always" and "never" rest only on the order of the values, so they hold for any values in the same order.`

// ValueRange says for which values of one unit the plan stays best, such as "120 or
// more", or "not proved".
func ValueRange(d model.Decision, format func(value int64) string) string {
	switch noFloor, noCeiling := d.Lowest == math.MinInt64, d.Highest == math.MaxInt64; {
	case !d.RangeProved:
		return "not proved"
	case noFloor && noCeiling:
		return "any"
	case noFloor:
		return "up to " + format(d.Highest)
	case noCeiling:
		return format(d.Lowest) + " or more"
	case d.Lowest == d.Highest:
		return "only " + format(d.Lowest)
	}
	return format(d.Lowest) + " to " + format(d.Highest)
}

// Voice words messages for a planner, who knows a budget, costs and pinned items.
var Voice = message.Voice{
	Terms:   map[message.Term]string{message.Capacity: "budget", message.Weight: "cost"},
	Setting: message.Command.Setting,
	Own: func(m *message.Message) *message.Message {
		return map[message.Code]*message.Message{
			"must_have":    message.New(m.Code, "it is pinned"),
			"excluded":     message.New(m.Code, "it is banned"),
			"no_room_left": message.New(m.Code, "the pinned items leave no room for it"),
		}[m.Code]
	},
}
