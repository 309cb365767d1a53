package fadal

import (
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// arcTolerance is how far, in mm, an arc's end may lie off its circle.
const arcTolerance = 0.02

func letterOf(axis geom.Axis) byte { return 'X' + byte(axis) }

// frame takes the program's coordinates, in mm, to the machine's.
func (in *interpreter) frame() geom.Frame {
	f := geom.Identity()
	for _, t := range slices.Backward(in.turns) {
		f = f.Then(t.frame)
	}
	f.Origin = f.Origin.Add(in.zero(in.control.Home(), &in.Tables))
	return f
}

// position is the programmed point in the program's coordinates, in mm.
func (in *interpreter) position() geom.Vec { return in.frame().Inverse().Point(in.at.Linear()) }

// target takes the words of some axes, from the position. An axis that is not named stays where it is, whatever its offsets.
func (in *interpreter) target(from geom.Vec, last geom.Axis) geom.Vec {
	to := from
	for axis := geom.X; axis <= last; axis++ {
		if !in.block.has(letterOf(axis)) {
			continue
		}
		value := in.length(letterOf(axis))
		if in.g[distanceGroup] == gIncremental {
			if value += to.At(axis); axis == geom.Z {
				value += in.Length[in.h] - in.applied
			}
		}
		if to = to.With(axis, value); axis == geom.Z {
			in.applied = in.Length[in.h]
		}
	}
	return to
}

// travel stages a straight move to a point of the machine, with no compensation.
func (in *interpreter) travel(kind stream.Kind, to geom.Vec) *staged {
	if to.Len() > 10*MaxValue {
		in.invalid(message.New("fanuc.too-far", to.Len()))
	}
	op := in.emit(kind)
	op.Path = geom.Path{From: in.at, To: in.at.WithLinear(to)}
	if in.at = op.Path.To; kind == stream.Rapid {
		op.Flags = stream.DogLeg
	} else if in.g[pathGroup] == gExactStop {
		op.Flags = stream.ExactStop
	}
	return &in.staged[len(in.staged)-1]
}

func (in *interpreter) rapidInMachine(to geom.Vec) {
	in.travel(stream.Rapid, to).op.Flags |= stream.Machine
}

// rate takes a feed in the program's unit for a cut, and gives mm/min.
func (in *interpreter) rate(feed float64) float64 {
	switch {
	case feed <= 0:
		in.invalid(message.New("fadal.no-feed"))
	case in.run.Typed:
	case in.h == 0 && in.Fixture[in.e].Z == 0:
		in.warnOnce(message.New("fadal.no-h"))
	case in.h != 0 && in.Length[in.h] == 0 && in.Fixture[in.e].Z == 0:
		in.warnOnce(message.New("fadal.zero-length", in.h))
	case !in.chosen:
		in.warnOnce(message.New("fadal.no-e", in.e))
	}
	most := in.control.build.MaxFeed
	if feed *= in.unit(); feed > most {
		in.warn(message.New("fadal.feed-limited", feed, most))
	}
	return min(feed, most)
}

// move is G0, G1, G2 or G3.
func (in *interpreter) move() {
	b, code, plane, frame := &in.block, in.g[motionGroup], in.plane(), in.frame()
	isArc := code == gClockwise || code == gAnticlockwise
	if !b.waiting("XYZ") && (!isArc || !b.waiting("IJK")) {
		if b.has('F') {
			in.say(message.New("explain.sets-feed", dialect.Rate(in.feed, in.inch(), false)))
		}
		return
	}
	from := frame.Inverse().Point(in.at.Linear())
	to := in.target(from, geom.Z)
	factor, round := frame.OnPlane(plane)
	how := contour.Treatment{Plane: plane, Compensate: in.g[sideGroup] != gNoSide}
	if !round && (isArc || how.Compensate) {
		in.unsupported(message.New("fanuc.function.uneven-arc"))
	}
	if how.Compensate {
		if how.Offset = math.Copysign(1, factor) * in.side() * in.Diameter[in.d] / 2; how.Offset == 0 {
			in.warnOnce(message.New("fadal.zero-diameter", in.g[sideGroup], in.d))
		}
		if !in.intersect {
			how.Join = contour.Arcs
		}
	}
	told := dialect.Move{From: from, To: to, Plane: plane}
	if in.moved = true; code == gRapid {
		in.rapid(frame.Point(to), how)
		in.sayMove(told)
		return
	}
	rate := in.rate(in.feed)
	move := in.travel(stream.Feed, frame.Point(to))
	move.op.Feed, move.how = rate, how
	if index := len(in.staged) - 1; isArc {
		arc := in.arc(plane.Flat(from), plane.Flat(to), code == gClockwise)
		told.Center, told.Sweep = plane.Join(arc.Center, plane.Height(from)), arc.Sweep
		bend(&in.staged[index].op.Path, plane, frame.Point(told.Center), math.Copysign(1, factor)*arc.Sweep)
	}
	if in.run.Listen != nil {
		told.Rate = dialect.Rate(in.feed, in.inch(), false)
		in.sayMove(told)
	}
}

func bend(path *geom.Path, plane geom.Plane, center geom.Vec, sweep float64) {
	curve := path.Curve(plane)
	curve.Center, curve.Sweep = plane.Flat(center), sweep
	path.Follow(plane, curve)
}

// side is 1 under G41 and -1 under G42.
func (m *modal) side() float64 { return [...]float64{0, 1, -1}[(m.g[sideGroup]-gNoSide)/10] }

// rapid moves Z first, and then X and Y, each at its own speed. Without their offsets they are aimed at the machine.
func (in *interpreter) rapid(to geom.Vec, how contour.Treatment) {
	leg := func(to geom.Vec, ofMachine bool) {
		move := in.travel(stream.Rapid, to)
		if move.how = how; ofMachine {
			move.op.Flags |= stream.Machine
		}
	}
	across := in.block.has('X') || in.block.has('Y')
	if in.block.has('Z') {
		if across && to.Z < in.at[geom.Z] {
			in.account.dives = true
			in.say(message.New("fadal.says.z-first"))
		}
		if leg(in.at.Linear().With(geom.Z, to.Z), in.h == 0); across {
			in.staged[len(in.staged)-1].op.Flags |= stream.ExactStop
		}
	}
	if across {
		leg(to, in.e == 0)
	}
}

// arc takes R0, or I, J and K, in the program's coordinates.
func (in *interpreter) arc(from, to geom.Vec2, clockwise bool) geom.Curve {
	b, plane, k := &in.block, in.plane(), 1/in.unit()
	first, second, _ := plane.Axes()
	first, second = min(first, second), max(first, second)
	var given geom.Vec
	inherited, centered := in.center, false
	for _, axis := range []geom.Axis{first, second} {
		if letter := 'I' + byte(axis); b.has(letter) {
			given, centered = given.With(axis, in.length(letter)), true
			inherited = inherited.With(axis, given.At(axis))
		}
	}
	radius, span := in.r[0]*in.unit(), from.Dist(to)
	if b.r[0] != nil && !centered {
		if span <= geom.Epsilon {
			in.invalid(message.New("fadal.circle-by-radius"))
		} else if span/2 > math.Abs(radius)+arcTolerance || radius == 0 {
			in.invalid(message.New("fanuc.radius-too-small", math.Abs(in.r[0]), span*k, span/2*k))
		}
		return geom.ArcByRadius(from, to, radius, clockwise)
	}
	fits := func(toCenter geom.Vec) bool {
		center := from.Add(plane.Flat(toCenter))
		return from.Dist(center) > geom.Epsilon && math.Abs(from.Dist(center)-to.Dist(center)) <= arcTolerance
	}
	point := func(p geom.Vec2) *message.Message { return dialect.InPlane(plane.Join(p.Scale(k), 0), plane) }
	switch center := from.Add(plane.Flat(given)); {
	case fits(given):
	case fits(inherited):
		given = inherited
		in.warn(message.New("fadal.inherited-center", point(from.Add(plane.Flat(given)))))
	case center == from:
		in.account.arcLeftOn = !centered
		in.invalid(message.New("fadal.no-radius", in.g[motionGroup], string(rune('I'+first)), string(rune('I'+second))))
	default:
		in.invalid(message.New("fanuc.radii-differ", point(center), point(from), from.Dist(center)*k, point(to), to.Dist(center)*k, arcTolerance*k))
	}
	if in.center = given; b.r[0] != nil && math.Abs(math.Abs(radius)-given.Len()) > arcTolerance {
		in.invalid(message.New("fadal.radius-against-center", b.r[0].text, given.Len()*k))
	} else if b.r[0] != nil {
		in.warn(message.New("fadal.radius-and-center"))
	}
	return geom.ArcByCenter(from, to, from.Add(plane.Flat(given)), clockwise)
}
