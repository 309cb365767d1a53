package cycles

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

var faceCycles = []*Cycle{
	define(232, message.New("tnc-cycle.232"), faceFromPoint,
		oldStrategy, startX.showing(face.arrow(-95, -45, -70, -45)), startY.showing(face.arrow(-70, -85, -70, -45)),
		faceTop, faceBottom, faceLength, faceWidth, infeed.on(step), floorAllowance.on(step), faceOverlap,
		millFeed.on(face), finishFeed.on(face), positionFeed.on(step), clearance.on(step), faceClearance, secondClearance.on(step)),
	define(233, message.New("tnc-cycle.233"), faceFromTool,
		operation, strategy, faceAxis, faceLength, faceWidth, faceTop, faceBottom, floorAllowance.on(step), infeed.on(step),
		faceOverlap, millFeed.on(face), finishFeed.on(face), positionFeed.on(step), faceClearance, clearance.on(step),
		secondClearance.on(step), firstLimit, secondLimit, thirdLimit, cornerRadius, sideAllowance,
		finishInfeed.on(step).added(), facePosition.added()),
}

var (
	faceLength, faceWidth = firstSide.signed().on(face), secondSide.signed().on(face)
	faceOverlap           = overlap.showing(face.line(Path, -85, -25, 85, -25, 85, 5, -85, 5).span(0, -25, 0, 5))
)

// facing has what 232 and 233 share: the face from a corner, with its rows along the
// first axis, and the Cut of its roughing.
func (r *run) facing(corner, size geom.Vec2) (cycle.Face, cycle.Cut) {
	for _, q := range []int{218, 219} {
		if r.Q(q) == 0 {
			r.positive(q)
		}
	}
	top, height := r.Q(227)+r.Lift, r.atLeast(227, r.Q(386))-r.Q(386)
	r.idle = height == 0
	r.atLeast(227, r.Q(386)+r.Q(369))
	c := cycle.Cut{
		Top: top, Bottom: top - height + r.Q(369), Rim: top, Clearance: r.Q(200), Safe: top + max(r.Q(200), r.Q(204)),
		Radius: r.radius(), Turn: r.turn(1), Feed: r.feed(207),
	}
	// The infeeds are all alike, and only the flat of the cutter counts for the stepover.
	c.Step = (c.Top - c.Bottom) / float64(max(1, r.pen.Count(c.Top-c.Bottom, r.infeed(202))))
	if c.Stepover = r.positive(370) * c.Radius; r.Tool.CornerRadius < c.Radius {
		c.Stepover = min(c.Stepover, 2*(c.Radius-r.Tool.CornerRadius))
	}
	f := cycle.Face{
		Origin: corner, Along: geom.Vec2{X: math.Copysign(1, size.X)}, Across: geom.Vec2{Y: math.Copysign(1, size.Y)},
		Length: math.Abs(size.X), Width: math.Abs(size.Y), Gap: r.Q(357), Shift: r.feed(253), OneWay: r.Q(389) >= 2,
	}
	if r.Q(389) == 0 || r.Q(389) == 2 {
		f.Overrun = c.Radius + f.Gap
	}
	return f, c
}

// lastInfeed is the Cut that takes the allowance Q369.
func (r *run) lastInfeed(c cycle.Cut) cycle.Cut {
	c.Top, c.Bottom, c.Step, c.Feed = c.Bottom, c.Bottom-r.Q(369), 0, r.feedOr(385, 207)
	return c
}

func faceFromPoint(r *run) {
	f, c := r.facing(geom.Vec2{X: r.Q(225), Y: r.Q(226)}, geom.Vec2{X: r.Q(218), Y: r.Q(219)})
	f.Onward = true
	if last := r.lastInfeed(c); r.sound() {
		r.pen.Over(f.Start(c, 0), c.Safe)
		f.Rows(r.pen, c, 0)
		f.Rows(r.pen, last, 0)
		r.pen.RapidZ(c.Safe)
	}
}

func faceFromTool(r *run) {
	corner, size := r.At.XY(), geom.Vec2{X: r.Q(218), Y: r.Q(219)}
	if r.Q(367) >= 0 {
		corner = r.middle(geom.Vec2{X: math.Abs(size.X), Y: math.Abs(size.Y)}, 0).Sub(size.Scale(0.5))
	}
	f, c := r.facing(corner, size)
	if r.Q(350) == 2 {
		f.Along, f.Across, f.Length, f.Width = f.Across, f.Along, f.Width, f.Length
	}
	walled := r.limit(&f)
	mill := func(c cycle.Cut) { f.Rows(r.pen, c, r.Q(368)) }
	if r.Q(389) == 4 {
		mill = func(c cycle.Cut) { f.Spiral(r.pen, c) }
		if walled {
			r.fail(message.New("unsupported", message.New("tnc-cycle.walled-spiral")))
		}
	}
	rough, hasWalls, hasFloor := r.stages(walled && r.Q(368) > 0)
	last := r.lastInfeed(c)
	if !r.sound() {
		return
	}
	r.pen.Over(f.Start(c, r.Q(368)), c.Safe)
	if rough {
		mill(c)
	}
	if hasFloor {
		mill(last)
	}
	if hasWalls {
		last.Top, last.Step = c.Top, r.Q(338)
		f.Wall(r.pen, last)
	}
	r.pen.RapidZ(c.Safe)
}

// limit puts up the walls of Q347 to Q349, and turns the face so that it starts at open sides.
func (r *run) limit(f *cycle.Face) (walled bool) {
	sides := map[float64]geom.Vec2{-1: {X: -1}, 1: {X: 1}, -2: {Y: -1}, 2: {Y: 1}}
	for _, q := range []int{347, 348, 349} {
		for i, outward := range []geom.Vec2{f.Along.Scale(-1), f.Along, f.Across.Scale(-1), f.Across} {
			if sides[r.Q(q)].Dot(outward) > 0 {
				f.Walls[i], walled = true, true
			}
		}
	}
	if f.Walls[0] && !f.Walls[1] {
		f.Origin, f.Along, f.Walls[0], f.Walls[1] = f.Origin.Add(f.Along.Scale(f.Length)), f.Along.Scale(-1), false, true
	}
	if f.Walls[2] && !f.Walls[3] {
		f.Origin, f.Across, f.Walls[2], f.Walls[3] = f.Origin.Add(f.Across.Scale(f.Width)), f.Across.Scale(-1), false, true
	}
	if f.Walls[1] && f.Walls[3] {
		f.Corner = r.Q(220)
	}
	if f.Corner != r.Q(220) || !walled && r.Q(368) > 0 {
		r.warn(message.New("tnc-cycle.no-limits", r.Q(220), r.Q(368)))
	}
	for i, side := range []float64{f.Length, f.Width} {
		q := 218 + (i+int(r.Q(350))-1)%2
		room := side / 2
		if f.Walls[2*i] {
			r.fits(q, side, r.Q(368))
		} else {
			room = side
		}
		if f.Corner > room {
			r.less(220, room)
		}
	}
	return walled
}
