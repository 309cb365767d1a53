package game

import (
	"iter"
	"time"
)

// opening is the taking of files, in slices between which the page lives. The last frame stays
// meanwhile, and input is kept for afterwards.
type opening struct {
	next  func() (struct{}, bool)
	until time.Time
	since time.Time
	told  bool
}

// tellAfter is how long an opening may take before it says so.
const tellAfter = 150 * time.Millisecond

func (l *loop) open(d delivery) {
	o := &opening{since: time.Now()}
	over := false
	o.next, _ = iter.Pull(func(yield func(struct{}) bool) {
		defer func() { over = true }()
		l.scene.Open(d.files, d.err, func() {
			if !over && time.Now().After(o.until) {
				yield(struct{}{})
			}
		})
	})
	l.opening, l.glide, l.chores.chore, l.outdated = o, nil, nil, true
	if l.openOn(o.since.Add(choreSlice)) {
		l.chores.take(l.openOn)
	}
}

// openOn is a Chore.
func (l *loop) openOn(until time.Time) bool {
	o := l.opening
	if o == nil {
		return false
	}
	// A panic ends it too.
	o.until, l.opening = until, nil
	if _, more := o.next(); more {
		l.opening = o
	}
	return l.opening != nil
}

// showOpening takes the place of a frame.
func (l *loop) showOpening() {
	l.chores.take(l.openOn)
	l.chores.tick()
	if o := l.opening; o != nil && !o.told && time.Since(o.since) > tellAfter && l.canvas.Image != nil {
		o.told = true
		l.view.showCanvas(l.canvas.Image, l.canvas.Announce(l.page.Opening))
		l.host.announce(l.page.Opening)
	}
}
