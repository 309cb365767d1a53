package cycle

import (
	"cmp"

	"cavaco/core/geom"
)

func (h Hole) feedIn(m Machine) {
	m.Rapid(h.level(h.Retract))
	m.Feed(h.level(h.Bottom), h.Feed)
	h.dwell(m)
}

// Ream feeds in and feeds out.
func Ream(m Machine, h Hole) {
	h.feedIn(m)
	m.Feed(h.level(h.Retract), cmp.Or(h.Out, h.Feed))
	m.Rapid(h.level(h.Return))
}

// Bore feeds in and comes out at rapid with the spindle stopped.
func Bore(m Machine, h Hole) {
	h.feedIn(m)
	m.Spindle(0)
	m.Rapid(h.level(h.Return))
	m.Spindle(h.RPM)
}

// BoreByHand stops at the bottom for the operator, whose withdrawal of the tool
// the move to the retract plane stands for.
func BoreByHand(m Machine, h Hole) {
	h.feedIn(m)
	m.Spindle(0)
	m.AwaitOperator()
	m.Rapid(h.level(h.Retract))
	m.Spindle(h.RPM)
	m.Rapid(h.level(h.Return))
}

// FineBore feeds in, and comes out with the cutting edge lifted off the wall by shift.
func FineBore(m Machine, h Hole, shift geom.Vec2) {
	h.feedIn(m)
	h.passOffCenter(m, shift, h.Bottom, h.Return)
}

// BackBore goes through the hole off centre to the retract plane, which is below
// the part, cuts upwards, and comes back out the same way. With an Out feed it
// leaves the counterbore before it shifts.
func BackBore(m Machine, h Hole, shift geom.Vec2) {
	h.passOffCenter(m, shift, h.Return, h.Retract)
	m.Feed(h.level(h.Bottom), h.Feed)
	h.dwell(m)
	from := h.Bottom
	if h.Out > 0 {
		from = h.Retract
		m.Feed(h.level(from), h.Out)
	}
	h.passOffCenter(m, shift, from, h.Return)
}

// passOffCenter travels between two levels with the edge pointing away from the shift.
func (h Hole) passOffCenter(m Machine, shift geom.Vec2, from, to float64) {
	m.Orient(geom.Degrees(geom.Vec2{}.Sub(shift).Angle()) + h.Skew)
	m.Rapid(h.At.Add(shift).AtZ(from))
	if h.Out > 0 {
		m.Feed(h.At.Add(shift).AtZ(to), h.Out)
	} else {
		m.Rapid(h.At.Add(shift).AtZ(to))
	}
	m.Rapid(h.level(to))
	m.Spindle(h.RPM)
}
