package fanuc

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// travel stages a move from the programmed point to another, with no cutter
// compensation.
func (in *interpreter) travel(kind stream.Kind, to geom.Pose) *staged {
	op := in.emit(kind)
	op.Path.From, op.Path.To, in.at = in.at, to, to
	if kind == stream.Rapid && !in.parameters.on(straightRapid) {
		op.Flags |= stream.DogLeg
	}
	if kind == stream.Feed && in.g[feedGroup] == gPerRev {
		op.Flags |= stream.PerRev
	}
	if in.g[pathGroup] == gExactStopMode || in.block.is(exactStopOnce, gExactStop) {
		op.Flags |= stream.ExactStop
	}
	return &in.staged[len(in.staged)-1]
}

// target takes the block's axis words. A Z word brings the length offset up to date.
func (in *interpreter) target(updateLength bool) geom.Pose {
	words := in.block.waiting & allAxes
	to := in.endPoint(in.position(), words)
	if updateLength && words&bit('Z') != 0 {
		in.appliedLength = in.lengthOffset()
	}
	at := in.toMachine(to)
	at[geom.A] = in.turnTo(words)
	return at
}

// move is G0, G1, G2 or G3.
func (in *interpreter) move() {
	b, code, plane := &in.block, in.g[motionGroup], in.plane()
	isArc := code == gClockwise || code == gAnticlockwise
	if b.waiting&allAxes == 0 && (!isArc || b.waiting&(centers|bit('R')) == 0) {
		in.watchLookAhead(false)
		return
	}
	if in.rigid {
		in.fail(illegalRigidBlock, message.New("fanuc.move-after-m29"))
	}
	path := geom.Path{From: in.at, To: in.target(!isArc || plane == geom.XY)}
	if in.cylinder.radius != 0 {
		in.unroll(&path)
	}
	kind, rate := stream.Rapid, 0.0
	if in.moved = true; code != gRapid {
		kind, rate = stream.Feed, in.feedRate(in.rpm())
	}
	if path.To[geom.A] != path.From[geom.A] {
		rate = in.turningFeed(&path, rate)
	}
	factor, round := 1.0, true
	if in.transform.changes {
		factor, round = in.transform.frame.OnPlane(plane)
	}
	if !round && (isArc || b.has(corner)) {
		in.unsupported(message.New("fanuc.function.uneven-arc"))
	}
	if isArc {
		path.Follow(plane, in.arc(path.Curve(plane), (code == gClockwise) == (factor > 0), math.Abs(factor)))
	}

	move := in.travel(kind, path.To)
	move.op.Path, move.op.Feed = path, rate
	move.how = contour.Treatment{Plane: plane, Compensate: in.g[radiusGroup] != gNoRadius}
	if move.how.Compensate {
		move.how.Offset = in.radiusOffset() * math.Copysign(1, factor)
	}
	if kind == stream.Feed && b.has(corner) {
		in.amount(corner)
		move.how.Corner, move.how.Round = in.length(corner)*math.Abs(factor), b.round
	}
	in.watchLookAhead(move.how.Compensate && path.Curve(plane).Len() > geom.Epsilon)
}

// watchLookAhead warns where the real control, which sees across only one block
// without a move in the plane, would cut a corner differently.
func (in *interpreter) watchLookAhead(movesInPlane bool) {
	switch {
	case in.g[radiusGroup] == gNoRadius:
		in.idleBlocks = 0
	case movesInPlane:
		if in.idleBlocks > 2 {
			in.warn(message.New("fanuc.look-ahead", in.idleBlocks-1))
		}
		in.idleBlocks = 1
	case in.idleBlocks > 0:
		in.idleBlocks++
	}
}

// arc takes R, or I, J and K, and bends a chord into the arc that they describe.
// The chord is already transformed, and has grown by a factor.
func (in *interpreter) arc(chord geom.Curve, clockwise bool, factor float64) geom.Curve {
	b, plane := &in.block, in.plane()
	first, second, normal := plane.Axes()
	tolerance := in.parameters.thousandths(arcTolerance)
	if word := 'I' + byte(normal); b.has(word) && b.value[word-'A'] == 0 {
		b.take(word)
	}
	if b.has('R') {
		radius, span := in.length('R')*factor, chord.From.Dist(chord.To)
		if span <= geom.Epsilon {
			in.warn(message.New("fanuc.null-arc", b.word('R')))
			return chord
		}
		if span/2 > math.Abs(radius)+tolerance {
			in.fail(radiusTolerance, message.New("fanuc.radius-too-small", math.Abs(radius)/in.unit(), span/in.unit(), span/2/in.unit()))
		}
		return geom.ArcByRadius(chord.From, chord.To, radius, clockwise)
	}

	firstWord, secondWord := 'I'+byte(first), 'I'+byte(second)
	toCenter := plane.Flat(in.transform.frame.Direction(plane.Join(geom.Vec2{X: in.length(firstWord), Y: in.length(secondWord)}, 0)))
	if toCenter.Len() <= geom.Epsilon {
		in.fail(noArcRadius, message.New("fanuc.no-radius", in.g[motionGroup], in.g[planeGroup], string(rune(min(firstWord, secondWord))), string(rune(max(firstWord, secondWord)))))
		return chord
	}
	arc := geom.ArcByCenter(chord.From, chord.To, chord.From.Add(toCenter), clockwise)
	if start, end := arc.Radius(), arc.To.Dist(arc.Center); math.Abs(start-end) > tolerance {
		k := 1 / (factor * in.unit())
		in.fail(radiusTolerance, message.New("fanuc.radii-differ", in.describe(arc.Center), in.describe(arc.From), start*k, in.describe(arc.To), end*k, tolerance/in.unit()))
	}
	return arc
}

// describe gives a point of the working plane as the program would write it.
func (in *interpreter) describe(p geom.Vec2) *message.Message {
	plane, zero := in.plane(), in.zero().Linear()
	first, second, _ := plane.Axes()
	first, second = min(first, second), max(first, second)
	at := in.transform.inverse.Point(plane.Join(p, plane.Height(in.at.Linear())).Sub(zero)).Scale(1 / in.unit())
	return message.New("point", first, at.At(first), second, at.At(second))
}

// rapidInMachine goes to a point of the machine.
func (in *interpreter) rapidInMachine(to geom.Pose) {
	in.travel(stream.Rapid, to).op.Flags |= stream.Machine
}

// moveInMachine is G53, which is always a rapid.
func (in *interpreter) moveInMachine() {
	if in.g[distanceGroup] == gIncremental {
		in.warn(message.New("fanuc.g53-incremental"))
		in.moveOrDrill()
		return
	}
	in.requireAxis(gMachine)
	if in.g[motionGroup] != gRapid && in.block.given&bit('F') != 0 {
		in.warn(message.New("fanuc.g53-rapid"))
	}
	if in.block.has('Z') {
		in.appliedLength = in.lengthOffset()
	}
	to := in.at
	in.moved = true
	in.eachAxis(geom.A, func(axis geom.Axis, value float64) { to[axis] = value })
	in.rapidInMachine(to)
}

// returnToReference is G28 and G30: the named axes go through the programmed
// point to a reference point.
func (in *interpreter) returnToReference(code gCode) {
	b, number := &in.block, 1
	if in.g[cycleGroup] != gNoCycle {
		in.fail(referenceInCycle, message.New("fanuc.reference-in-cycle", code, in.g[cycleGroup]))
	}
	if code == gReference {
		if number = 2; b.has('P') {
			number = in.countIn('P', 2, len(in.build.References), illegalReference)
		}
	}
	in.requireAxis(code)
	words := b.waiting & allAxes
	in.travel(stream.Rapid, in.target(!in.incremental('Z')))
	to := in.at
	for axis := geom.X; axis <= geom.A; axis++ {
		if words&bit(axisLetter(axis)) != 0 {
			to[axis] = in.build.References[number-1][axis]
		}
	}
	if words&bit('Z') != 0 {
		in.appliedLength = in.lengthOffset()
	}
	in.rapidInMachine(to)
}

// dwell is G4: X in seconds or P in milliseconds. With neither it is an exact stop.
func (in *interpreter) dwell() {
	var seconds float64
	if in.block.has('X') {
		in.amount('X')
		seconds = in.measure('X')
	} else if in.block.has('P') {
		seconds = float64(in.count('P')) / 1000
	}
	in.emit(stream.Dwell).Value = seconds
}
