package scenes

import (
	"fmt"
	"iter"
	"runtime/debug"
	"time"

	"cavaco/lessons"
)

// task is long work that is done a little in each frame.
type task struct {
	next func() (string, bool)
	stop func()
}

// stopped unwinds a task that is given up.
type stopped struct{}

// startTask makes one that stops at each of its pauses.
func startTask(work func(lessons.Pause)) *task {
	t := &task{}
	t.next, t.stop = iter.Pull(func(yield func(string) bool) {
		defer func() {
			if why := recover(); why != nil && why != (stopped{}) {
				panic(fmt.Sprintf("%v\n\n%s", why, debug.Stack())) // iter.Pull would drop this stack
			}
		}()
		work(func(line string) {
			if !yield(line) {
				panic(stopped{})
			}
		})
	})
	return t
}

// startSliced makes one that stops only when it has had a frame's share of time.
func startSliced(work func(lessons.Pause)) *task {
	const share = 24 * time.Millisecond
	return startTask(func(pause lessons.Pause) {
		more := within(share)
		work(func(line string) {
			if !more() {
				pause(line)
				more = within(share)
			}
		})
	})
}

// step reports whether the task is over.
func (t *task) step() (over bool) {
	_, more := t.next()
	return !more
}
