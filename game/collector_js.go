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
			h.lull.await()
			nextTask()
			collect(max(percent, 10))
			h.lull.wanted = false
		}
	}
}

// lull is a stop in drawing. With no graphics card, that takes the same cores as a collection, and would double its time.
type lull struct {
	wanted bool
	// These are when the last frame came, the last that was late, and the last that drew.
	ticked, late, drawn time.Time
}

// tick comes once in each frame.
func (l *lull) tick() {
	const late = 40 * time.Millisecond
	if time.Since(l.ticked) > late {
		l.late = time.Now()
	}
	l.ticked = time.Now()
}

// await stops the drawing until frames come on time again. If none has been late, as with a graphics card, it does not wait.
func (l *lull) await() {
	const calm, most = 120 * time.Millisecond, 500 * time.Millisecond
	l.wanted = time.Since(l.late) < 2*time.Second
	for start := time.Now(); l.wanted && min(l.ticked.Sub(l.late), l.ticked.Sub(l.drawn)) < calm && time.Since(start) < most; {
		time.Sleep(calm / 8)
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
