// Package cycle holds the moves of canned cycles, free of any control's syntax.
// A dialect works out the planes and values; a cycle makes the moves.
package cycle

import (
	"math"

	"cavaco/core/geom"
)

// Machine is what a cycle drives. Points are machine coordinates.
type Machine interface {
	Rapid(to geom.Vec)
	Feed(to geom.Vec, rate float64)
	// Tap feeds with overrides and feed hold locked out. A lead other than 0 ties
	// the spindle to the axis; see stream.Op.
	Tap(to geom.Vec, rate, lead float64)
	Dwell(seconds float64)
	// Spindle takes rpm: clockwise when positive, 0 to stop.
	Spindle(rpm float64)
	// Orient holds the spindle with the cutting edge at an angle from +X, in degrees.
	Orient(degrees float64)
	// AwaitOperator stops until the operator lets the program go on.
	AwaitOperator()
}

// Hole is what all hole cycles share. The tool starts above the hole.
type Hole struct {
	At geom.Vec2
	// Feeding goes from Retract to Bottom; the cycle ends at Return. All are Z levels.
	Retract, Bottom, Return float64
	Feed                    float64 // mm/min
	Dwell                   float64 // seconds at the bottom
	RPM                     float64 // signed, as for Machine.Spindle
	// Out, if not 0, is the feed at which a reamer or a boring bar passes along the wall.
	Out float64
	// Skew turns an oriented cutting edge from pointing straight away from its shift, in degrees.
	Skew float64
}

// Pecks divide a hole. The zero value makes it in one go.
type Pecks struct {
	Depth float64
	// Air lengthens the first peck, for a control that counts from the surface.
	Air float64
	// Clearance is how far short of the last bottom each peck starts feeding.
	Clearance float64
	// Full takes the tool out to the retract plane between pecks, to clear the
	// chips. Otherwise it backs off by Clearance, only to break them.
	Full bool
}

// Count is how many pecks reach the bottom of a hole.
func (p Pecks) Count(h Hole) int {
	if p.Depth <= 0 {
		return 1
	}
	return int(geom.Clamp(math.Ceil((math.Abs(h.Bottom-h.Retract)-p.Air)/p.Depth-1e-9), 1, math.MaxInt32))
}

func (h Hole) level(z float64) geom.Vec { return h.At.AtZ(z) }

// depth is the point a distance into the hole, and never outside its two ends.
func (h Hole) depth(d float64) geom.Vec {
	total := h.Bottom - h.Retract
	return h.level(h.Retract + math.Copysign(geom.Clamp(d, 0, math.Abs(total)), total))
}

func (h Hole) dwell(m Machine) {
	if h.Dwell > 0 {
		m.Dwell(h.Dwell)
	}
}

// Drill feeds to the bottom, in pecks if there are any, and comes out at rapid.
func Drill(m Machine, h Hole, pecks Pecks) {
	m.Rapid(h.level(h.Retract))
	for i, n := 1, pecks.Count(h); i < n; i++ {
		reached := pecks.Air + float64(i)*pecks.Depth
		m.Feed(h.depth(reached), h.Feed)
		if pecks.Full {
			m.Rapid(h.level(h.Retract))
		}
		m.Rapid(h.depth(reached - pecks.Clearance))
	}
	m.Feed(h.level(h.Bottom), h.Feed)
	h.dwell(m)
	m.Rapid(h.level(h.Return))
}

// Tapping is how a thread is cut. The hole's RPM turns the tap inwards.
type Tapping struct {
	Rigid bool
	Pecks Pecks
	// Out is the speed of withdrawal as a multiple of the cutting speed.
	Out float64
}

// Tap feeds in, reverses the spindle and feeds out.
func Tap(m Machine, h Hole, t Tapping) {
	stroke := func(to geom.Vec, turn float64) {
		if t.Rigid {
			m.Tap(to, h.Feed*math.Abs(turn), math.Copysign(h.Feed/h.RPM, h.RPM*turn))
			return
		}
		m.Tap(to, h.Feed*math.Abs(turn), 0)
	}
	reverse := func(turn float64) {
		if !t.Rigid {
			m.Spindle(h.RPM * turn)
		}
	}
	m.Rapid(h.level(h.Retract))
	if t.Rigid {
		m.Spindle(0)
	}
	for i, n := 1, t.Pecks.Count(h); i <= n; i++ {
		in, out := h.level(h.Bottom), h.level(h.Retract)
		if reached := t.Pecks.Air + float64(i)*t.Pecks.Depth; i < n {
			in, out = h.depth(reached), h.depth(reached-t.Pecks.Clearance)
		}
		stroke(in, 1)
		h.dwell(m)
		reverse(-t.Out)
		stroke(out, -t.Out)
		reverse(1)
	}
	m.Rapid(h.level(h.Return))
}
