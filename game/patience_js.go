package game

import (
	"syscall/js"
	"time"

	"cavaco/internal/pause"
)

// patience is that of the goroutine which is running. It is nil unless that one may wait for the page.
// Whatever the page calls, and each frame, starts without any.
var patience *turn

// turn is how long a goroutine has had the thread.
type turn struct {
	since time.Time
	work  int // since the clock was last read
	// gaveWay, if there is one, hears of the first time that it does.
	gaveWay chan<- struct{}
}

func init() { pause.With(giveWay) }

// patiently lets the page have its turn at the pauses of some work. The page must not be waiting for that goroutine.
func patiently(gaveWay chan<- struct{}, work func()) {
	patience = &turn{since: time.Now(), gaveWay: gaveWay}
	defer impatient()
	work()
}

// awaitBriefly waits for some work to end or to give way, whichever it does first.
func awaitBriefly(over, gaveWay <-chan struct{}) {
	mine := patience
	select {
	case <-over:
	case <-gaveWay:
	}
	patience = mine
}

func impatient() { patience = nil }

func giveWay(work int) {
	t := patience
	if t == nil {
		return
	}
	if t.work += work; t.work < pause.Long/4 {
		return
	}
	if t.work = 0; time.Since(t.since) > hurriedSlice {
		nextTask()
	}
}

// await blocks until a promise settles, and gives its value or its reason.
func await(promise js.Value) (result js.Value, fulfilled bool) {
	done := make(chan struct{})
	settle := func(ok bool) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			result, fulfilled = args[0], ok
			close(done)
			return nil
		})
	}
	yes, no := settle(true), settle(false)
	defer yes.Release()
	defer no.Release()
	promise.Call("then", yes, no)
	block(done)
	return result, fulfilled
}

// block leaves the thread to the page until a channel is closed.
func block(done <-chan struct{}) {
	mine := patience
	if patience = nil; mine != nil && mine.gaveWay != nil {
		close(mine.gaveWay)
		mine.gaveWay = nil
	}
	<-done
	if patience = mine; mine != nil {
		mine.since = time.Now()
	}
}
