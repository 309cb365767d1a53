package game

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// mostGarbage is how many bytes are allocated between two collections. WebAssembly collects on the one thread
// that draws, in one piece: seldom is best, but the more there is to sweep, the longer an input waits.
const mostGarbage = 32 << 20

// paceCollector keeps to that, from now on, however large the heap is.
func paceCollector() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(min(max(100*mostGarbage/max(1, live[0].Value.Uint64()), 12), 400)))
	// The next collection finds this unreachable.
	runtime.AddCleanup(new([32]byte), func(struct{}) { paceCollector() }, struct{}{})
}
