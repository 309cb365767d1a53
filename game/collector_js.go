package game

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// mostGarbage is how many bytes are allocated between two collections. WebAssembly collects on the one thread
// that draws, in one piece: seldom is best, but the more there is to sweep, the longer an input waits.
const mostGarbage = 32 << 20

// paceCollector gives each collection a task of its own, so that it does not lengthen a frame. The runtime
// starts one by itself only at twice as much garbage.
func (h *host) paceCollector() {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}}
	for percent := 0; ; time.Sleep(200 * time.Millisecond) {
		metrics.Read(heap)
		live := max(1, heap[0].Value.Uint64())
		if now := int(min(100*2*mostGarbage/live, 1000)); now != percent {
			percent = now
			debug.SetGCPercent(max(percent, 10))
		}
		if heap[1].Value.Uint64() > live+mostGarbage {
			h.awaitLull()
			nextTask()
			collect(max(percent, 10))
		}
	}
}

// awaitLull waits a while for the last frame to have been drawn. With no graphics card, that takes the same cores.
func (h *host) awaitLull() {
	const lull, most = 200 * time.Millisecond, 600 * time.Millisecond
	for start := time.Now(); time.Since(h.drawnAt) < lull && time.Since(start) < most; {
		time.Sleep(lull - time.Since(h.drawnAt))
	}
}

// trigger is allocated for no other end.
var trigger []byte

// collect starts a collection, which goes on until the end of the task. runtime.GC would
// yield after each span that it sweeps.
func collect(usualPercent int) {
	debug.SetGCPercent(0)
	trigger = make([]byte, 64<<10)
	runtime.KeepAlive(trigger)
	debug.SetGCPercent(usualPercent)
}
