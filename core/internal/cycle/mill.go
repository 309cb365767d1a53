package cycle

import "cavaco/core/geom"

// Mill is a Machine that also cuts arcs.
type Mill interface {
	Machine
	// Arc feeds about an upright axis, counter-clockwise when the sweep is positive.
	// The sweep is in radians and may pass a whole turn. A change of Z makes a helix.
	Arc(to geom.Vec, center geom.Vec2, sweep, rate float64)
}
