package game

import "time"

// opening is the taking of files, on a goroutine that has the scene to itself. The last frame stays
// meanwhile, and input is kept for afterwards.
type opening struct {
	Aside
	since time.Time
	told  bool
}

// tellAfter is how long an opening may take before it says so.
const tellAfter = 80 * time.Millisecond

func (l *loop) open(d delivery) {
	l.opening, l.glide, l.chores.chore, l.outdated = &opening{since: time.Now()}, nil, nil, true
	l.opening.Aside = SetAside(func() { l.scene.Open(d.files, d.err) })
}

// stillOpening takes the place of a frame, unless the opening is over.
func (l *loop) stillOpening() bool {
	o := l.opening
	if o.Over() {
		l.opening = nil
		return false
	}
	l.waiting = append(l.waiting, l.host.events()...)
	if !o.told && time.Since(o.since) > tellAfter && l.canvas.Image != nil {
		o.told = true
		l.view.showCanvas(l.canvas.Image, l.canvas.Announce(l.page.Opening))
		l.host.announce(l.page.Opening)
	}
	return true
}
