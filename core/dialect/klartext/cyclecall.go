package klartext

import (
	"math"
	"slices"
	"strconv"

	"cavaco/core/dialect/klartext/cycles"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The Q parameters that most cycles and both pattern cycles share.
const (
	qClearance       = 200
	qSurface         = 203
	qSecondClearance = 204
	qBetweenHigh     = 301
	qOnArc           = 365
)

// startsSpindle are the cycles that need no M3.
var startsSpindle = []int{17, 207, 209, 241}

// callCycle is CYCL CALL, alone, at a position, or on a pattern.
func (in *interpreter) callCycle() {
	onPattern, atPosition := in.s.accept("PAT"), in.s.accept("POS")
	in.move(func(in *interpreter, m *motion) {
		switch {
		case onPattern && in.pattern == nil:
			in.fail(message.New("tnc.none-selected", "PATTERN DEF, SEL PATTERN"))
		case onPattern:
			high, rapid := in.position().Z, m.rapid
			in.atPoints(*in.pattern, func(_ int, at geom.Vec) cycles.Values {
				in.goOver(at, max(high, in.clearHeight(at.Z, qSecondClearance)), rapid)
				return nil
			})
		case atPosition:
			at, _ := in.target(in.position().With(geom.Z, 0))
			in.goOver(at, in.clearHeight(at.Z, qSecondClearance), m.rapid)
			in.later(func() { in.runCycle(at.Z, nil) })
		default:
			in.later(func() { in.runCycle(0, nil) })
		}
	})
}

// clearHeight is a clearance above the surface of the cycle that is defined. An older
// cycle knows no surface, and starts where the tool is.
func (in *interpreter) clearHeight(lift float64, clearance int) float64 {
	if in.cycle == nil || parameterOf(in.cycle.cycle, qSurface) == nil {
		return math.Inf(-1)
	}
	q := in.values(in.cycle)
	return lift + q(qSurface) + max(q(qClearance), q(clearance))
}

// goOver moves in the plane to a point, no lower than some height.
func (in *interpreter) goOver(to geom.Vec, height float64, rapid bool) {
	if from := in.position(); from.Z < height {
		mill{in}.Rapid(from.With(geom.Z, height))
	}
	if s := in.travel(stream.Rapid, in.toMachine.Point(to.With(geom.Z, in.position().Z))); !rapid {
		in.pace(&s.op, in.feed)
	}
}

// atPoints runs the cycle at each point, as a block of its own. reach takes the tool
// there, and may give other values for the cycle.
func (in *interpreter) atPoints(points []geom.Vec, reach func(i int, at geom.Vec) cycles.Values) {
	for i, at := range points {
		in.later(func() {
			if i > 0 {
				in.emit(stream.Block).State = in.state()
			}
			in.runCycle(at.Z, reach(i, at))
		})
	}
}

// runPatternCycle is cycle 220 or 221, whose clearances and surface count for the cycle that it runs.
func (in *interpreter) runPatternCycle(d *definition) {
	q, m := in.values(d), mill{in}
	points, fault := d.cycle.Points(q)
	in.fail(fault)
	near, far := q(qSurface)+q(qClearance), q(qSurface)+max(q(qClearance), q(qSecondClearance))
	low := q(qBetweenHigh) == 0
	in.atPoints(points, func(i int, at geom.Vec) cycles.Values {
		height := far
		if i > 0 && low {
			height = near
		}
		m.Rapid(in.position().With(geom.Z, height))
		if center := (geom.Vec2{X: q(216), Y: q(217)}); i > 0 && parameterOf(d.cycle, qOnArc) != nil && q(qOnArc) == 1 {
			m.Arc(at.With(geom.Z, height), center, points[i-1].XY().Sub(center).AngleTo(at.XY().Sub(center)), in.build.MaxFeed)
		}
		m.Rapid(at.With(geom.Z, height))
		if m.Rapid(at.With(geom.Z, near)); !low || i == len(points)-1 || in.cycle == nil {
			return nil
		}
		values := in.values(in.cycle)
		return func(number int) float64 {
			if number == qSecondClearance {
				number = qClearance
			}
			return values(number)
		}
	})
}

// runCycle runs the last one defined, where the tool is.
func (in *interpreter) runCycle(lift float64, values cycles.Values) {
	d := in.cycle
	switch in.spend(1); {
	case in.reading != nil:
		in.reading.mark(in)
		return
	case d == nil:
		in.fail(message.New("tnc.no-cycle"))
		return
	case in.side != 0:
		in.fail(message.New("tnc.under-compensation", "CYCL CALL"))
		return
	case lift != 0 && d.number < contourData:
		in.unsupported(message.New("tnc.function.lifted-cycle", d.number))
		return
	case d.program != "":
		in.callAsCycle(d)
		return
	case in.perRev:
		in.unsupported(message.New("tnc.function.cycle-per-turn"))
	case in.speed == 0 || in.turning == 0 && !slices.Contains(startsSpindle, d.number):
		in.fail(message.New("tnc.cycle-needs-spindle", d.number))
	}
	if values == nil {
		values = in.values(d)
	}
	if values = in.withFeeds(d, values); in.edge != contour.NoArcs && (d.number == 208 || d.number > 250) {
		in.warn(message.New("tnc.edge-feed-in-cycle", d.number))
	}
	scale, t := in.transform.scale, &in.tool
	call := cycles.Call{
		Mill: mill{in}, Q: values, At: in.position(), Lift: lift, RPM: min(in.speed, in.build.MaxRPM), Turning: in.turning, Mirrored: in.handedness() < 0, Warn: in.warn,
		Crosswise: d.crosswise, Function: in.coolantFunction, Roughing: in.roughingRadius(d, values) / scale,
		Tool: cycles.Tool{
			Radius: in.radius() / scale, CornerRadius: (t.corner + in.deltas.corner) / scale, CutLength: t.cutLength / scale, Pitch: t.pitch,
			PlungeAngle: t.plungeAngle, PointAngle: t.pointAngle,
		},
	}
	if d.number > contourData && d.number <= 25 {
		call.Outlines = in.outlines()
	}
	if in.slip = (geom.Vec{}); in.check(d) {
		in.fail(d.cycle.Machine(&call))
		in.spend((len(in.staged) - in.mark) / 2)
	}
	in.heading = geom.Vec{}
}

// callAsCycle runs the program of cycle 12. It has its own cycles, and M89 does not reach into it.
func (in *interpreter) callAsCycle(d *definition) {
	caller, everyMove := in.running(), in.everyMove
	if in.callFile(d.program); in.running() != caller {
		in.everyMove = false
		in.running().back = func() { in.cycle, in.everyMove = d, everyMove }
	}
}

// roughingRadius is that of the other tool that an SL cycle names. -1 names the one before this.
func (in *interpreter) roughingRadius(d *definition, values cycles.Values) float64 {
	q, names := map[int]int{21: 13, 22: 18, 24: 438, 25: 18}[d.number]
	if !names || values(q) == 0 {
		return 0
	}
	key := in.previousTool
	if values(q) > 0 {
		key = strconv.FormatFloat(values(q), 'f', -1, 64)
	}
	rough, fault := readTool(in.ahead.tools, key)
	if def, ok := in.defined[rough.number]; ok {
		return def.radius + rough.dr
	}
	in.fail(fault)
	return rough.radius + rough.dr
}

func (in *interpreter) coolantFunction(number int) bool {
	switch number {
	case 7, 8:
		in.atStart(number, nil)
	case 9:
		in.atEnd(number)
	}
	return number >= 7 && number <= 9
}

// mill stages a cycle's moves as part of the current block.
type mill struct{ in *interpreter }

func (m mill) Rapid(to geom.Vec) { m.in.travel(stream.Rapid, m.in.toMachine.Point(to)) }

func (m mill) feed(path geom.Path, rate float64) *stream.Op {
	if rate <= 0 && m.in.reading == nil {
		m.in.fail(message.New("tnc.no-feed"))
	}
	path = m.in.onMachine(path)
	op := &m.in.travel(stream.Feed, path.To.Linear()).op
	op.Path, op.Feed = path, m.in.limited(&path, rate)
	return op
}

func (m mill) Feed(to geom.Vec, rate float64) {
	// A hole gets its whole depth.
	if from := m.in.position(); from.XY().Dist(to.XY()) < geom.Epsilon {
		m.feed(geom.Line(from, to), rate).Flags |= stream.ExactStop
	} else {
		m.feed(geom.Line(from, to), rate)
	}
}

func (m mill) Arc(to geom.Vec, center geom.Vec2, sweep, rate float64) {
	path := geom.Line(m.in.position(), to)
	path.Follow(geom.XY, geom.Curve{From: path.From.Linear().XY(), To: to.XY(), Center: center, Sweep: sweep})
	m.feed(path, rate)
}

// Tap keeps the pitch whatever the scale and M103.
func (m mill) Tap(to geom.Vec, rate, lead float64) {
	op := m.feed(geom.Line(m.in.position(), to), rate)
	if op.Feed, op.Lead, op.Flags = rate, lead, stream.Tapping; rate > m.in.build.MaxFeed {
		m.in.fail(message.New("tnc.range", "F", rate, 0, m.in.build.MaxFeed))
	}
	inwards := op.Path.To[geom.Z] < op.Path.From[geom.Z]
	if lead < 0 == inwards && lead != 0 || lead == 0 && m.in.turning < 0 {
		op.Flags |= stream.LeftHand
	}
}

func (m mill) Dwell(seconds float64)  { m.in.emit(stream.Dwell).Value = seconds }
func (m mill) Orient(degrees float64) { m.in.emit(stream.Orient).Value = m.in.onSpindle(degrees) }
func (m mill) AwaitOperator()         { m.in.emit(stream.Stop).Name = stream.StopManual }

func (m mill) Spindle(rpm float64) {
	m.in.emit(stream.Spindle).Value = geom.Clamp(rpm, -m.in.build.MaxRPM, m.in.build.MaxRPM)
}

// onSpindle takes an angle of the program's plane to the machine's.
func (in *interpreter) onSpindle(degrees float64) float64 {
	return geom.Degrees(in.toMachine.Direction(geom.Polar(1, geom.Radians(degrees)).AtZ(0)).XY().Angle())
}
