package game

import "time"

// opening is the taking of files, on a goroutine that has the scene to itself. The last frame stays
// meanwhile, and input is kept for afterwards.
type opening struct {
	done  chan struct{}
	since time.Time
	told  bool
}

// tellAfter is how long an opening may take before it says so.
const tellAfter = 80 * time.Millisecond

func (l *loop) open(d delivery) {
	o := &opening{done: make(chan struct{}), since: time.Now()}
	l.opening, l.glide, l.chores.chore, l.outdated = o, nil, nil, true
	go func() {
		defer close(o.done)
		shield(func() { patiently(func() { l.scene.Open(d.files, d.err) }) })
	}()
}

// stillOpening takes the place of a frame, unless the opening is over.
func (l *loop) stillOpening() bool {
	o := l.opening
	select {
	case <-o.done:
		l.opening = nil
		return false
	default:
	}
	l.waiting = append(l.waiting, l.host.events()...)
	if !o.told && time.Since(o.since) > tellAfter && l.canvas.Image != nil {
		o.told = true
		l.view.showCanvas(l.canvas.Image, l.canvas.Announce(l.page.Opening))
		l.host.announce(l.page.Opening)
	}
	return true
}
