package cycles

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

// radius is the cutter's, which a milling cycle cannot do without.
func (r *run) radius() float64 {
	if r.Tool.Radius < 0.001 {
		r.fail(message.New("tnc-cycle.no-radius", r.Tool.Radius))
		return 1
	}
	return r.Tool.Radius
}

// turn is the Cut's Turn for a choice of climb (1 or 0) or up-cut (-1).
func (r *run) turn(climb float64) float64 {
	if (climb < 0) != (r.Turning < 0) {
		return -1
	}
	return 1
}

// unmirrored undoes what a mirror image will do to a direction.
func (r *run) unmirrored(turn float64) float64 {
	if r.Mirrored {
		return -turn
	}
	return turn
}

// infeed is a plunging depth, which the control cuts down to the tool's LCUTS.
func (r *run) infeed(q int) float64 {
	if r.Tool.CutLength > 0 {
		return min(r.positive(q), r.Tool.CutLength)
	}
	return r.positive(q)
}

// cut has what the cycles 251 to 257 share, for roughing.
func (r *run) cut() cycle.Cut {
	depth := r.depth(201)
	return cycle.Cut{
		Top: r.surface(), Bottom: r.surface() - depth + r.less(369, depth), Step: r.infeed(202),
		Rim: r.surface(), Clearance: r.Q(200), Safe: r.safe(), Radius: r.radius(), Stepover: r.radius(),
		Turn: r.turn(r.Q(351)), Feed: r.feed(207), Plunge: r.feed(206),
	}
}

// finishing turns the Cut of roughing into those of the walls and of the floor.
func (r *run) finishing(c cycle.Cut) (walls, floor cycle.Cut) {
	c.Feed = r.feedOr(385, 207)
	walls, floor = c, c
	walls.Step = r.Q(338)
	floor.Top, floor.Bottom, floor.Step = c.Bottom, c.Bottom-r.Q(369), 0
	return walls, floor
}

// stages reads Q215. The control finishes only where an allowance is set.
func (r *run) stages(hasWalls bool) (rough, walls, floor bool) {
	rough, walls, floor = r.Q(215) != 2, r.Q(215) != 1 && hasWalls, r.Q(215) != 1 && r.Q(369) > 0
	if !rough && !walls && !floor {
		r.warn(message.New("tnc-cycle.nothing-to-finish"))
	}
	return rough, walls, floor
}

// entry is a helix or a ramp at the tool's ANGLE, which Q q asks for. 90° goes straight down.
func (r *run) entry(q int, helix bool, feed float64) cycle.Entry {
	if r.Tool.PlungeAngle <= 0 {
		r.fail(message.New("tnc-cycle.plunge-angle", r.name(q), r.Q(q)))
	}
	if r.Tool.PlungeAngle >= 90 {
		return cycle.Entry{}
	}
	return cycle.Entry{Slope: math.Tan(geom.Radians(r.Tool.PlungeAngle)), Helix: helix, Feed: feed}
}

// fits tests that a width takes the cutter and an allowance on each side.
func (r *run) fits(q int, width, allowance float64) {
	if width < 2*(r.radius()+allowance)-1e-9 {
		r.fail(message.New("tnc-cycle.tool-too-large", 2*r.radius(), allowance, r.name(q), r.Q(q)))
	}
}

// corners are a rectangle's, as the control numbers them.
var corners = map[float64]geom.Vec2{1: {X: -1, Y: -1}, 2: {X: 1, Y: -1}, 3: {X: 1, Y: 1}, 4: {X: -1, Y: 1}}

// middle is the centre of a turned rectangle that has the tool at its position Q367.
func (r *run) middle(size geom.Vec2, angle float64) geom.Vec2 {
	corner := corners[r.Q(367)]
	return r.At.XY().Sub(geom.Vec2{X: corner.X * size.X / 2, Y: corner.Y * size.Y / 2}.Rotate(angle))
}
