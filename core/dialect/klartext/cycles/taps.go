package cycles

import (
	"math"

	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

func tap(r *run) { r.tapFloating(r.fedHole(r.depth(201))) }

func (r *run) tapFloating(h cycle.Hole) {
	if h.RPM == 0 {
		r.fail(message.New("tnc-cycle.not-turning"))
	}
	if r.sound() {
		cycle.Tap(r.pen, h, cycle.Tapping{Out: 1})
	}
}

func tapRigid(r *run) { r.thread(r.hole(r.depth(201)), r.Q(239), cycle.Tapping{Out: 1}) }

func tapInPecks(r *run) {
	h := r.hole(r.depth(201))
	pecks := cycle.Pecks{Depth: r.Q(257), Air: r.Q(200), Clearance: r.Q(256) * math.Abs(r.Q(239))}
	if r.Q(256) == 0 {
		pecks.Clearance = math.Inf(1)
	}
	if r.sound() && (pecks.Depth == 0 || r.pen.Count(-r.Q(201), pecks.Depth) > 0) {
		r.pen.RapidZ(h.Retract)
		r.Orient(r.Q(336))
		r.thread(h, r.Q(239), cycle.Tapping{Pecks: pecks, Out: r.Q(403)})
	}
}

// thread taps rigidly. The pitch's sign turns the spindle, whatever M3 or M4 said, and
// afterwards the spindle does what it did before.
func (r *run) thread(h cycle.Hole, pitch float64, t cycle.Tapping) {
	switch {
	case pitch == 0:
		r.fail(message.New("tnc-cycle.no-pitch"))
	case r.RPM <= 0:
		r.fail(message.New("tnc-cycle.no-speed"))
	case r.Tool.Pitch != 0 && math.Abs(math.Abs(r.Tool.Pitch)-math.Abs(pitch)) > 0.001:
		r.fail(message.New("tnc-cycle.wrong-pitch", pitch, r.Tool.Pitch))
	}
	if r.sound() {
		h.RPM, h.Feed, t.Rigid = math.Copysign(r.RPM, pitch), r.RPM*math.Abs(pitch), true
		cycle.Tap(r.pen, h, t)
		r.Spindle(r.RPM * r.Turning)
	}
}
