package game

import "time"

const (
	// presentSlice is a frame's time for painting the canvas and handing pixels to the graphics card. It has
	// less if it would otherwise be longer than longFrame.
	presentSlice, longFrame = 12 * time.Millisecond, 36 * time.Millisecond
	// longestHold is how long the screen waits for an Unfinished frame.
	longestHold = 150 * time.Millisecond
)

// presenting reports whether the last frame is yet to be mirrored, painted or uploaded. That goes on in the place of the next
// ones, so that input is taken in between. The screen stays as it is until all is there.
func (l *loop) presenting() bool {
	return l.unmirrored != nil || !l.canvas.Painted() || !l.view.uploaded()
}

// present is the rest of a frame that began at some time.
func (l *loop) present(began time.Time) {
	until := time.Now().Add(min(presentSlice, longFrame-time.Since(began)))
	// A new size has wiped the screen, so there is nothing to keep on it.
	if l.view.canvas.size != l.size {
		until = began.Add(time.Hour)
	}
	for l.presenting() && time.Now().Before(until) {
		switch {
		case l.unmirrored != nil:
			if l.host.mirror(l.unmirrored, l.scale/l.ratio, until) {
				l.unmirrored = nil
			}
		case !l.canvas.Painted():
			l.view.showCanvas(l.canvas.Image, l.canvas.PaintSome())
		default:
			l.view.uploadSome()
		}
	}
	l.held = l.presenting()
	l.host.setBusy(l.page.Busy || l.held || l.unanswered)
}

// hold is how long frames have been Unfinished.
type hold struct{ since time.Time }

func (h *hold) take(f *Frame) {
	if !f.Unfinished {
		h.since = time.Time{}
	} else if h.since.IsZero() {
		h.since = f.Now
	}
}

func (h *hold) holds(now time.Time) bool { return !h.since.IsZero() && now.Sub(h.since) < longestHold }
