package game

import "time"

// Glide moves the View on. Until there is input, most frames do only that, and the canvas is described as often
// as a control's screen changes. It also stands in, unseen, for the frames that a slow display leaves out, so that
// their work does not pile up. If it steps, time has passed since the last call. If it is seen, a frame shows the View next.
type Glide func(steps, seen bool)

const (
	// canvasEvery is the least time between two canvases while a Glide stands in for them.
	canvasEvery = 60 * time.Millisecond
	// glideEvery is a little longer than the frame of a common display.
	glideEvery = 18 * time.Millisecond
)

// duty is what a frame does, or the beat that stands in for a late one.
type duty int

const (
	rests duty = iota
	describes
	prepares // a canvas, for the late frame to show
	shows    // that canvas
	glides
	glidesUnseen
)

// glider shares the work of a moving picture out among frames and beats.
type glider struct {
	metronome
	glide Glide
	// described is when the canvas last was, and framed when the last frame ended.
	described, framed time.Time
	prepared          bool
}

func (g *glider) take(f *Frame) { g.glide, g.described, g.prepared = f.Glide, f.Now, f.Between }

func (g *glider) forFrame(now time.Time) duty {
	switch {
	case g.glide == nil:
		return describes
	case g.prepared:
		g.prepared = false
		return shows
	case now.Sub(g.described) < canvasEvery:
		return glides
	}
	return describes
}

func (g *glider) forBeat(now time.Time) duty {
	switch {
	case g.glide == nil || now.Sub(g.framed) < glideEvery:
		return rests
	case !g.prepared && now.Sub(g.described) >= canvasEvery:
		return prepares
	}
	return glidesUnseen
}

// standIn is a beat of the metronome. It reports whether there is still something to glide.
func (l *loop) standIn() bool {
	// An input takes the glide away.
	if l.glider.forBeat(time.Now()) != rests && !l.held && l.takeInput() {
		l.perform(l.glider.forBeat(time.Now()))
	}
	return l.glider.glide != nil
}

func (l *loop) perform(d duty) {
	began := time.Now()
	switch d {
	case rests:
		return
	case describes, prepares:
		l.describe(d == prepares)
	case shows:
		l.glider.glide(false, true)
	case glides, glidesUnseen:
		l.scene.Advance(time.Now())
		l.glider.glide(true, d == glides)
	}
	l.present(began)
}
