package source

import (
	"sync/atomic"
	"unsafe"
)

// Long is the size of text past which going over all of it holds a page up.
const Long = 256 << 10

// Remembered is what was last worked out from a long text. Whoever shows, traces or runs a program
// then does not have to read it all again. Any goroutine may use it.
type Remembered[T any] struct{ last atomic.Pointer[worked[T]] }

type worked[T any] struct {
	text   string
	result T
}

// Of gives what work does, which must depend on the text alone and never be changed. work is given its
// result for an earlier text, or else the zero value.
func (r *Remembered[T]) Of(text string, work func(before T) T) T {
	var before T
	if len(text) <= Long {
		return work(before)
	}
	if last := r.last.Load(); last != nil {
		// Comparing the bytes would take as long as much of the work.
		if before = last.result; len(last.text) == len(text) && unsafe.StringData(last.text) == unsafe.StringData(text) {
			return before
		}
	}
	now := &worked[T]{text, work(before)}
	r.last.Store(now)
	return now.result
}
