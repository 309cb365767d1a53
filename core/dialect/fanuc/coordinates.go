package fanuc

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// transform is rotation, scaling and mirroring. A programmed point goes through
// them in that order, so a mirror reverses the sense of a rotation.
type transform struct {
	rotation, scaling geom.Frame
	angle             float64 // degrees
	mirrorAt, mirror  geom.Vec
	// frame is all three, from the program's coordinates to the local system's.
	frame, inverse geom.Frame
	changes        bool // frame is not the identity
}

func noTransform() transform {
	same := geom.Identity()
	return transform{rotation: same, scaling: same, mirror: geom.Vec{X: 1, Y: 1, Z: 1}, frame: same, inverse: same}
}

// zero is the machine position at which the active system's coordinates are zero.
func (in *interpreter) zero() (zero geom.Pose) {
	work := &in.offsets.Work[in.work]
	for axis := range zero {
		zero[axis] = work[axis] + in.offsets.Common[axis] + in.shift[axis] + in.local[axis]
	}
	zero[geom.Z] += in.appliedLength
	return zero
}

// position is the programmed point in the program's own coordinates.
func (in *interpreter) position() geom.Vec {
	at := in.at.Linear().Sub(in.zero().Linear())
	if !in.transform.changes {
		return at
	}
	return in.transform.inverse.Point(at)
}

// toMachine undoes position.
func (in *interpreter) toMachine(p geom.Vec) geom.Pose {
	if in.transform.changes {
		p = in.transform.frame.Point(p)
	}
	at := in.at.WithLinear(p.Add(in.zero().Linear()))
	if size := at.Linear().Len(); !(size <= 10*maxMeasure) {
		in.fail(scaledTooFar, message.New("fanuc.too-far", size))
		return in.at
	}
	return at
}

// endPoint takes the block's axis words, and gives the point that they lead to
// from another, both in the program's coordinates.
func (in *interpreter) endPoint(from geom.Vec, words letters) geom.Vec {
	to := from
	if in.g[polarGroup] == gPolar {
		first, second, _ := in.plane().Axes()
		if inPlane := bit(axisLetter(first)) | bit(axisLetter(second)); words&inPlane != 0 {
			to = in.plane().Join(in.polarPoint(in.plane().Flat(from), words), in.plane().Height(from))
			words &^= inPlane
		}
	}
	for axis := geom.X; axis <= geom.Z; axis++ {
		if letter := axisLetter(axis); words&bit(letter) != 0 {
			value := in.length(letter)
			if in.incremental(letter) {
				value += from.At(axis)
			}
			to = to.With(axis, value)
		}
	}
	return to
}

// polarPoint reads the plane's first axis as a radius and its second as an angle.
// An absolute radius starts at the origin, an incremental one at the tool. What
// is left out, and what an incremental angle adds to, is the tool's own radius
// and angle about the origin.
func (in *interpreter) polarPoint(from geom.Vec2, words letters) geom.Vec2 {
	first, second, _ := in.plane().Axes()
	radiusWord, angleWord := axisLetter(first), axisLetter(second)
	pole, radius := geom.Vec2{}, from.Len()
	if radius > geom.Epsilon {
		in.polarAngle = from.Angle()
	}
	if words&bit(angleWord) != 0 {
		if !in.incremental(angleWord) {
			in.polarAngle = 0
		}
		in.polarAngle += geom.Radians(in.measure(angleWord))
	}
	if words&bit(radiusWord) != 0 {
		if radius = in.length(radiusWord); in.incremental(radiusWord) {
			pole = from
		}
	}
	return pole.Add(geom.Polar(radius, in.polarAngle))
}

// turnTo takes the block's A, if it is among some words, and gives that axis's machine position.
func (in *interpreter) turnTo(words letters) float64 {
	switch {
	case words&bit('A') == 0:
		return in.at[geom.A]
	case in.incremental('A'):
		return in.at[geom.A] + in.measure('A')
	default:
		return in.zero()[geom.A] + in.measure('A')
	}
}

// eachAxis takes the block's axis words, up to a last axis, as plain values.
func (in *interpreter) eachAxis(last geom.Axis, use func(axis geom.Axis, value float64)) {
	for axis := geom.X; axis <= last; axis++ {
		if in.block.has(axisLetter(axis)) {
			use(axis, in.coordinate(axis))
		}
	}
}

// center takes the axis words as the centre of a transformation. An axis that is
// left out has the tool's position.
func (in *interpreter) center() geom.Vec {
	center := in.position()
	in.eachAxis(geom.Z, func(axis geom.Axis, value float64) { center = center.With(axis, value) })
	return center
}

// setTransform takes G50, G51, G50.1, G51.1, G68 and G69.
func (in *interpreter) setTransform() {
	b, t := &in.block, &in.transform
	if b.gGiven&(1<<mirrorGroup|1<<scaleGroup|1<<rotateGroup) == 0 {
		return
	}
	compose := func() {
		t.frame = t.rotation.Then(t.scaling).Then(geom.Scaling(t.mirrorAt, t.mirror))
		t.inverse, t.changes = t.frame.Inverse(), t.frame != geom.Identity()
	}
	// A new rotation or scaling replaces the old one, so its centre is read without it.
	if _, ok := b.code(rotateGroup); ok {
		t.rotation = geom.Identity()
	}
	if _, ok := b.code(scaleGroup); ok {
		t.scaling = geom.Identity()
	}
	compose()
	if code, ok := b.code(mirrorGroup); ok {
		in.setMirror(code == gMirror)
	}
	if b.is(scaleGroup, gScale) {
		t.scaling = geom.Scaling(in.center(), in.scaleFactors())
	}
	if b.is(rotateGroup, gRotate) {
		in.setRotation()
	} else if b.is(rotateGroup, gNoRotate) {
		t.angle = 0
	}
	compose()
}

// setMirror changes the axes that the block names. G50.1 alone clears them all.
func (in *interpreter) setMirror(on bool) {
	t, unmirrored := &in.transform, noTransform().mirror
	if in.block.waiting&linearAxes == 0 {
		if on {
			in.warn(message.New("fanuc.no-axis", gMirror))
		} else {
			t.mirror = unmirrored
		}
	}
	if in.block.has('A') {
		in.unsupported(message.New("fanuc.function.rotary-mirror"))
	}
	in.eachAxis(geom.Z, func(axis geom.Axis, value float64) {
		t.mirrorAt, t.mirror = t.mirrorAt.With(axis, value), t.mirror.With(axis, 1)
		if on {
			t.mirror = t.mirror.With(axis, -1)
		}
	})
	if in.g[mirrorGroup] = gMirror; t.mirror == unmirrored {
		in.g[mirrorGroup] = gNoMirror
	}
}

// scaleFactors takes P for all axes, or I, J and K for each, in thousandths.
func (in *interpreter) scaleFactors() geom.Vec {
	b, all := &in.block, in.parameters.thousandths(defaultScale)
	if b.has('P') {
		all = float64(in.countIn('P', 1, 999_999, illegalScale)) / 1000
	}
	factors := geom.Vec{X: all, Y: all, Z: all}
	for axis := geom.X; axis <= geom.Z; axis++ {
		switch letter := 'I' + byte(axis); {
		case !b.has(letter):
		case b.written(letter):
			in.fail(illegalPoint, message.New("fanuc.point", b.word(letter)))
		case b.take(letter) == 0:
			in.fail(illegalScale, message.New("fanuc.zero-scale", b.word(letter)))
		default:
			factors = factors.With(axis, b.take(letter)/1000)
		}
	}
	return factors
}

func (in *interpreter) setRotation() {
	b, t := &in.block, &in.transform
	if b.waiting&centers != 0 {
		in.unsupported(message.New("fanuc.function.rotation-3d"))
	}
	angle := in.parameters.thousandths(defaultRotation)
	if b.has('R') {
		if angle = in.measure('R'); math.Abs(angle) > 360 {
			in.fail(tooManyDigits, message.New("fanuc.out-of-range", b.word('R'), -360, 360))
		}
		if in.incremental('R') && in.parameters.on(incrementalRotation) {
			angle += t.angle
		} else if in.incremental('R') {
			in.warn(message.New("fanuc.rotation-absolute", b.word('R')))
		}
	}
	t.angle = math.Mod(angle, 360)
	t.rotation = geom.Rotation(in.plane(), in.center(), geom.Radians(t.angle))
}

// setLocal is G52.
func (in *interpreter) setLocal() {
	in.requireAxis(gLocal)
	in.eachAxis(geom.A, func(axis geom.Axis, value float64) { in.local[axis] = value })
}

// shiftOrigin is G92, which makes the tool's position read as given, and G92.1,
// which undoes that. Both clear G52 on their axes.
func (in *interpreter) shiftOrigin(set bool) (write func()) {
	in.requireAxis(in.block.g[oneShot])
	shift := in.shift
	in.eachAxis(geom.A, func(axis geom.Axis, value float64) {
		in.local[axis], shift[axis] = 0, 0
		if set {
			shift[axis] = in.shift[axis] + in.at[axis] - in.zero()[axis] - value
		}
	})
	return func() { in.shift = shift }
}

func (in *interpreter) requireAxis(code gCode) {
	if in.block.waiting&allAxes == 0 {
		in.warn(message.New("fanuc.no-axis", code))
	}
}
