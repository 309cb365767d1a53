package fanuc

import (
	"math"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The feeds of the probing cycles, in mm/min.
const (
	measuringFeed   = 1000
	positioningFeed = 3000
)

// skip stages a move that ends where a probe is touched. Once the machine has made
// it, done is told whether it was, and whether that can be known.
func (in *interpreter) skip(to geom.Pose, rate float64, done func(touched, known bool)) {
	moves := to.Sub(in.at).Len() > 1e-6
	op := &in.travel(stream.Feed, to).op
	op.Feed, op.Flags = rate, op.Flags|stream.Skip
	in.emit(stream.Sync)
	in.then = func() {
		var touched, known bool
		if m := in.run.Machine; m != nil {
			touched, known = m.Touched()
			in.at, touched = m.Commanded(), touched && moves
			in.contour = contour.NewBuilder(in.at)
		}
		in.skipped = in.at
		done(touched, known)
	}
}

// skipMove is G31.
func (in *interpreter) skipMove() {
	if in.g[radiusGroup] != gNoRadius {
		in.fail(skipInCompensation, message.New("fanuc.skip-in-compensation", in.g[radiusGroup]))
	}
	in.requireAxis(gSkip)
	in.skip(in.target(true), in.feedRate(in.rpm()), func(_, _ bool) {})
}

// probing is one call of a built-in cycle.
type probing struct {
	*interpreter
	*macroCall
}

// probingCycle runs a call if it is to a built-in cycle, and reports whether it is.
func (in *interpreter) probingCycle(c *macroCall) bool {
	p := probing{in, c}
	var run func()
	var arguments string
	switch c.program {
	case 9801:
		run, arguments = p.calibrateLength, "ZTQ"
	case 9803:
		run, arguments = p.calibrateRadius, "DQ"
	case 9810:
		run, arguments = p.protectedMove, "XYZFM"
	case 9811:
		run, arguments = p.surface, "XYZHMQSTW"
	case 9812:
		run, arguments = p.width, "XYZRHMQSTW"
	case 9814:
		run, arguments = p.diameter, "DZRHMQSTW"
	case 9815, 9816:
		run, arguments = p.corner, "XYIJBMQSW"
	case 9834:
		run, arguments = p.between, "XYZADBHMSTW"
	case 9851:
		run, arguments = p.calibrateSetter, "KSQ"
	case 9853:
		run, arguments = p.setTool, "TBDK"
	default:
		return false
	}
	for n, letter := range argumentLetters {
		if !math.IsNaN(c.arguments[n]) && !strings.ContainsRune(arguments, letter) {
			in.unsupported(message.New("probe.argument", c.program, string(letter)))
		}
	}
	if c.times != 1 {
		in.unsupported(message.New("probe.argument", c.program, "L"))
	}
	if code, ok := in.transforming(); ok {
		in.fail(probeFormat, message.New("probe.state", c.program, code))
	}
	if in.appliedLength = in.lengthOffset(); !in.failed() {
		// A cycle writes offsets, so the machine must have come to it.
		in.emit(stream.Sync)
		in.then = run
	}
	return true
}

func (p probing) given(letter byte) bool { return !math.IsNaN(p.raw(letter)) }

func (p probing) raw(letter byte) float64 {
	return p.arguments[strings.IndexByte(argumentLetters, letter)]
}

// size is an argument in mm, or a usual value.
func (p probing) size(letter byte, usual float64) float64 {
	if !p.given(letter) {
		return usual
	}
	return geom.Clamp(p.raw(letter)*p.unit(), -maxMeasure, maxMeasure)
}

// coordinateOf is an axis's argument as a place of the machine, or else the probe's own.
func (p probing) coordinateOf(axis geom.Axis) float64 {
	return p.zero()[axis] + p.size(axisLetter(axis), p.at[axis]-p.zero()[axis])
}

// need raises an alarm unless the arguments are sound, and reports whether all is well.
func (p probing) need(sound bool, what string) bool {
	if !sound {
		p.fail(probeFormat, message.New("probe.format", p.program, what))
	}
	return !p.failed()
}

// register is the tool offset that T names, or 0.
func (p probing) register() int {
	t := orZero(p.raw('T'))
	if !p.need(t == math.Trunc(t) && t >= 0 && t <= registers, "T1–T400") {
		return 0
	}
	return int(t)
}

// stylus has the radius that calibration found, or else that of the probe's own offset.
func (p probing) stylus() cycle.Stylus {
	r := &p.offsets.Tools[p.h]
	s := cycle.Stylus{Radius: p.calibrated(stylusRadius, r.Radius+r.RadiusWear), Overtravel: math.Abs(p.size('Q', 10))}
	if s.Radius <= 0 {
		p.fail(probeFormat, message.New("probe.no-radius"))
	}
	return s
}

func (p probing) needLength() {
	if p.g[lengthGroup] == gNoLength || p.h == 0 {
		p.fail(noToolLength, message.New("probe.no-length"))
	}
}

// strokes makes some strokes, and gives the touches to done.
func (p probing) strokes(strokes []cycle.Stroke, touches []geom.Vec, done func(touches []geom.Vec)) {
	if p.failed() {
		return
	}
	if len(strokes) == 0 {
		done(touches)
		return
	}
	stroke, rate := strokes[0], float64(positioningFeed)
	if stroke.Measures {
		rate = measuringFeed
		if !p.feels() {
			p.warn(message.New("probe.nominal"))
			stroke.To = stroke.Expected
		}
	}
	p.skip(p.at.WithLinear(stroke.To), rate, func(touched, known bool) {
		switch {
		case touched && !stroke.Measures:
			p.fail(pathObstructed, message.New("probe.obstructed"))
		case known && !touched && stroke.Measures:
			p.SetVariable(probeError, 2)
			p.fail(probeFailed, message.New("probe.failed"))
		case stroke.Measures:
			touches = append(touches, p.at.Linear())
		}
		p.strokes(strokes[1:], touches, done)
	})
}

// feels reports whether there is a part to touch.
func (p probing) feels() bool {
	if p.run.Machine == nil {
		return false
	}
	_, known := p.run.Machine.Touched()
	return known
}

// pretends reports whether the machine is locked, so that results must not reach the offsets.
func (p probing) pretends() bool { return p.run.Machine != nil && !p.feels() }

// protectedMove is O9810. With M1, a touch sets a flag in place of the alarm.
func (p probing) protectedMove() {
	if p.probeFeed = p.size('F', p.probeFeed); p.probeFeed <= 0 {
		p.fail(noProbeFeed, message.New("probe.no-feed"))
	}
	if p.given('Z') {
		p.needLength()
	}
	to := geom.Vec{X: p.coordinateOf(geom.X), Y: p.coordinateOf(geom.Y), Z: p.coordinateOf(geom.Z)}
	p.skip(p.at.WithLinear(to), min(p.probeFeed, p.build.MaxFeed), func(touched, _ bool) {
		if p.SetVariable(toleranceFlag, 0); touched {
			if p.SetVariable(toleranceFlag, 7); orZero(p.raw('M')) != 1 {
				p.fail(pathObstructed, message.New("probe.obstructed"))
			}
		}
	})
}
