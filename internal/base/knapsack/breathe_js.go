package knapsack

import "time"

// Pause returns once the JavaScript host has had a turn. WebAssembly has one thread, so
// without that no timer fires and no request to stop arrives while a search runs. It is
// nil unless the program sets it: a search inside a callback of the host must not block.
var Pause func()

// breath is how long searches may keep the host waiting.
const breath = 30 * time.Millisecond

var lastPause time.Time

// Breathe calls Pause if that is due. Each search then parks in turn until the host has run.
func Breathe() {
	if Pause != nil && time.Since(lastPause) >= breath {
		Pause()
		lastPause = time.Now()
	}
}
