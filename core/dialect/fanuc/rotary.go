package fanuc

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// turningFeed is the feed of a move that turns A. It holds for the linear axes,
// unless A cannot keep up; for A alone it is in degrees.
func (in *interpreter) turningFeed(path *geom.Path, rate float64) float64 {
	if code := in.g[motionGroup]; code == gClockwise || code == gAnticlockwise || in.block.has(corner) {
		in.fail(illegalArcAxis, message.New("fanuc.arc-with-a"))
	}
	if in.g[radiusGroup] != gNoRadius {
		in.warn(message.New("fanuc.a-not-compensated"))
	}
	travel := path.To.Sub(path.From)
	if linear := travel.Linear().Len(); linear > geom.Epsilon {
		return min(rate, in.build.MaxTurn*linear/math.Abs(travel[geom.A]))
	}
	return min(rate/in.unit(), in.build.MaxTurn)
}

// cylinder is G07.1. While it has a radius, moves are worked out on the unrolled
// surface: Y stands for the distance round it, so arcs, corners and compensation
// are those of the XY plane. They are rolled up as they leave the contour.
type cylinder struct {
	radius float64
	start  geom.Pose // where the axes were when it began
	// The move that is being rolled up, and how many of its chords are out.
	move          stream.Op
	chords, taken int
}

// chordTolerance keeps an arc on a cylinder within 0.001 of a degree of its points.
const chordTolerance = 0.0002

func (c *cylinder) rolled(p geom.Pose) geom.Pose {
	if c.radius != 0 {
		p[geom.Y], p[geom.A] = c.start[geom.Y], c.start[geom.A]+geom.Degrees((p[geom.Y]-c.start[geom.Y])/c.radius)
	}
	return p
}

// programmedY is the Y that the program last gave.
func (in *interpreter) programmedY() float64 {
	return in.position().Y + in.cylinder.rolled(in.at)[geom.Y] - in.at[geom.Y]
}

// transforming is an active code that moves programmed points, or that holds moves
// back, and whether there is one.
func (in *interpreter) transforming() (gCode, bool) {
	for _, g := range []group{radiusGroup, cycleGroup, scaleGroup, rotateGroup, polarGroup, mirrorGroup} {
		if in.g[g] != groups[g][0] {
			return in.g[g], true
		}
	}
	return gCylinder, in.cylinder.radius != 0
}

func (in *interpreter) setCylinder() {
	if !in.block.has('A') || in.amount('A') != 0 && in.length('A') < 0.1 {
		in.fail(illegalCylinder, message.New("fanuc.cylinder-radius"))
	}
	if in.report(in.contour.Finish()); in.g[planeGroup] != gXY {
		in.fail(illegalCylinder, message.New("fanuc.cylinder-state", in.g[planeGroup]))
	}
	if code, ok := in.transforming(); ok && code != gCylinder {
		in.fail(illegalCylinder, message.New("fanuc.cylinder-state", code))
	}
	// The moves that were waiting leave under the old radius.
	radius := in.length('A')
	in.then = func() {
		in.at = in.cylinder.rolled(in.contour.At())
		in.cylinder, in.contour = cylinder{radius: radius, start: in.at}, contour.NewBuilder(in.at)
	}
}

func (in *interpreter) checkCylinderCodes(was [oneShot]gCode) {
	for _, g := range []group{planeGroup, cycleGroup, scaleGroup, workGroup, rotateGroup, polarGroup, mirrorGroup} {
		if in.g[g] != was[g] {
			in.fail(illegalOnCylinder, message.New("fanuc.not-on-cylinder", in.g[g]))
		}
	}
	if code, ok := in.block.code(oneShot); ok && !slices.Contains([]gCode{gDwell, gCylinder, gLookAhead, gContourControl, gCall}, code) {
		in.fail(illegalOnCylinder, message.New("fanuc.not-on-cylinder", code))
	}
}

// unroll turns the A of a move's end into a distance.
func (in *interpreter) unroll(path *geom.Path) {
	c, b := &in.cylinder, &in.block
	if in.g[motionGroup] == gRapid {
		in.fail(illegalOnCylinder, message.New("fanuc.not-on-cylinder", gRapid))
	}
	if words := b.given & (centers | bit('Y')); words != 0 {
		in.fail(illegalOnCylinder, message.New("fanuc.not-on-cylinder", b.word(words.first())))
	}
	if b.given&bit('A') != 0 {
		from := c.start[geom.Y]
		if in.incremental('A') {
			from = path.From[geom.Y]
		}
		path.To[geom.Y], path.To[geom.A] = from+c.radius*geom.Radians(path.To[geom.A]-c.start[geom.A]), c.start[geom.A]
	}
}

// finished gives the next operation that is ready for the machine.
func (in *interpreter) finished(op *stream.Op) bool {
	c := &in.cylinder
	if c.taken == c.chords {
		if ok := in.contour.Next(op); !ok || c.radius == 0 || !op.Moves() {
			return ok
		}
		track := op.Path.Track()
		c.move, c.chords, c.taken = *op, track.Chords(chordTolerance), 0
	}
	track := c.move.Path.Track()
	from, to := track.At(float64(c.taken)/float64(c.chords)), c.move.Path.To
	*op = c.move
	if c.taken++; c.taken < c.chords {
		to, op.Flags = track.At(float64(c.taken)/float64(c.chords)), op.Flags&^stream.ExactStop
	}
	op.Path = geom.Path{From: c.rolled(from), To: c.rolled(to)}
	// The feed is along the surface.
	travel := op.Path.To.Sub(op.Path.From)
	minutes := max(to.Sub(from).Len()/op.Feed, math.Abs(travel[geom.A])/in.build.MaxTurn)
	if op.Feed = travel.Linear().Len() / minutes; travel.Linear().Len() <= geom.Epsilon {
		op.Feed = math.Abs(travel[geom.A]) / minutes
	}
	return true
}
