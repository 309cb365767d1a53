package fadal

import (
	"math"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// In mm: how far G73 backs off, and how far short of the last bottom a peck starts feeding without P.
const (
	chipBreakLift = 2
	peckClearance = 0.5
)

// cycleData lasts from the block that starts a cycle until G80. Levels are the program's Z, in mm.
type cycleData struct {
	begun, hasBottom         bool
	initial, retract, bottom float64
	q, p                     float64 // as written
}

// runCycle takes a block in cycle mode. Only a move in X or Y makes a hole.
func (in *interpreter) runCycle() {
	b, c, code := &in.block, &in.cycle, in.g[cycleGroup]
	if !c.begun {
		c.begun, c.initial = true, in.position().Z
		c.retract = c.initial
	}
	_, defines := b.code(cycleGroup)
	if defines {
		c.q, c.p = 0, 0
	}
	base := 0.0
	if in.g[distanceGroup] == gIncremental {
		base = c.initial
	}
	if b.r[0] != nil && !b.has('L') {
		c.retract = base + in.r[0]*in.unit()
	}
	if b.has('Z') {
		c.bottom, c.hasBottom = base+in.length('Z'), true
	}
	if b.has('Q') && (code < gNoCycle || code == gPeck || code == gTap || code == gRigid) {
		c.q = in.amount('Q')
	}
	if b.has('P') && !b.hasM(mCall) && !b.hasM(mReturn) && (dwells(code) || code == gChipBreak || code == gPeck) {
		c.p = in.amount('P')
	}
	switch _, meantToMove := b.code(motionGroup); {
	case !c.hasBottom:
		in.invalid(message.New("fanuc.cycle-needs-z", code))
	case !defines && b.has('Z') && (c.bottom >= c.retract || meantToMove || b.has('H')):
		in.invalid(message.New("fadal.cycle-left-on", code, in.account.since[cycleGroup].Line))
	case c.bottom >= c.retract:
		in.invalid(message.New("fadal.cycle-upwards", code))
	case b.waiting("XY"):
		in.drill(in.target(in.position(), geom.Y).XY())
	case defines || b.has('Z'):
		in.say(message.New("fadal.says.cycle", code, dialect.Shown(c.retract/in.unit()), dialect.Shown(c.bottom/in.unit())))
	}
}

func dwells(code gCode) bool { return code == gSpotDrill || code >= 880 }

// drill makes the cycle's hole at a point of the program.
func (in *interpreter) drill(at geom.Vec2) {
	c, code, k := &in.cycle, in.g[cycleGroup], 1/in.unit()
	if in.needPlainXY(code); in.failed() {
		return
	}
	hole := cycle.Hole{At: at, Retract: c.retract, Bottom: c.bottom, Return: max(c.initial, c.retract), RPM: in.rpm()}
	if in.g[returnGroup] == gReturnR {
		hole.Return = c.retract
	}
	if dwells(code) {
		hole.Dwell = c.p / 1000
	}
	feed, taps := in.feed, code/10 == gTap/10 || code/10 == gLeftTap/10
	if taps {
		feed = in.readyTap(&hole)
	}
	hole.Feed, in.moved, in.account.drills, in.applied = in.rate(feed), true, true, in.Length[in.h]
	pen, m := in.pen()
	if !in.block.has('L') {
		in.say(message.New("explain.fanuc.hole", in.named(cycleGroup), dialect.InPlane(at.AtZ(0).Scale(k), geom.XY),
			dialect.Shown(c.retract*k), dialect.Shown(c.bottom*k), dialect.Rate(feed, in.inch(), false)))
		in.say(message.New("explain.fanuc.hole.ends", dialect.Shown(hole.Return*k)))
	}
	pen.Over(at, c.retract)
	switch {
	case code == gChipBreak || code == gPeck:
		pecks := cycle.Pecks{Depth: c.q / k, Clearance: peckClearance, Full: code == gPeck}
		if c.p > 0 {
			pecks.Clearance = c.p / k
		}
		const mostPecks = 5000
		switch {
		case c.q == 0:
			in.invalid(message.New("fanuc.cycle-needs-q", code))
		case pecks.Count(hole) > mostPecks:
			in.fail(stream.Limit, message.New("limit.pecks", pecks.Depth, pecks.Count(hole), mostPecks))
		case code == gChipBreak:
			cycle.Drill(chipBreaker{pen, hole}, hole, pecks)
		default:
			cycle.Drill(pen, hole, pecks)
		}
	case taps:
		m.leftHand = code < gNoCycle
		cycle.Tap(pen, hole, cycle.Tapping{Rigid: code%10 == 1, Out: 1})
	case code == gFineBore:
		if c.q == 0 {
			in.warn(message.New("fanuc.no-shift", code))
		}
		cycle.FineBore(pen, hole, geom.Vec2{Y: c.q / k})
	case code == gBore:
		cycle.Bore(pen, hole)
	case code > gRigid:
		cycle.Ream(pen, hole)
	default:
		cycle.Drill(pen, hole, cycle.Pecks{})
	}
}

// readyTap gives the feed of a tap. With the lead in Q, F is the spindle's speed.
func (in *interpreter) readyTap(hole *cycle.Hole) (feed float64) {
	code, q := in.g[cycleGroup], in.cycle.q
	if feed = in.feed; q > 0 {
		in.speed, feed = in.feed, in.feed*q
	}
	if in.speed == 0 || in.speed > in.control.build.MaxRPM || feed*in.unit() > in.control.build.MaxFeed {
		in.invalid(message.New("fadal.tap-speed", code))
	}
	if in.turning = 1; code < gNoCycle {
		in.turning = -1
	}
	if hole.RPM = in.rpm(); code%10 == 0 {
		in.turnSpindle(in.turning)
	} else {
		in.turning = 0 // a rigid tap leaves it stopped
	}
	return feed
}

// needPlainXY is for what works out the tool's centre by itself.
func (in *interpreter) needPlainXY(name any) {
	if in.g[sideGroup] != gNoSide {
		in.invalid(message.New("fadal.cancel-first", name, in.g[sideGroup], gNoSide))
	} else if in.plane() != geom.XY {
		in.invalid(message.New("fadal.cancel-first", name, in.g[planeGroup], gXY))
	}
}

// chipBreaker backs off after each peck but the last.
type chipBreaker struct {
	*cycle.Pen
	hole cycle.Hole
}

func (c chipBreaker) Feed(to geom.Vec, rate float64) {
	if c.Pen.Feed(to, rate); to.Z > c.hole.Bottom {
		c.RapidZ(min(to.Z+chipBreakLift, c.hole.Retract))
	}
}

// pen draws in the program's coordinates, in mm, as part of the current block.
func (in *interpreter) pen() (*cycle.Pen, *mill) {
	m := &mill{in: in, frame: in.frame()}
	return &cycle.Pen{Mill: m, At: in.position()}, m
}

type mill struct {
	in       *interpreter
	frame    geom.Frame
	leftHand bool
}

func (m *mill) feed(to geom.Vec, rate float64) *stream.Op {
	op := &m.in.travel(stream.Feed, m.frame.Point(to)).op
	op.Feed = rate
	return op
}

func (m *mill) Rapid(to geom.Vec) { m.in.travel(stream.Rapid, m.frame.Point(to)) }

func (m *mill) Feed(to geom.Vec, rate float64) {
	if op := m.feed(to, rate); op.Path.To[geom.Z] != op.Path.From[geom.Z] {
		op.Flags |= stream.ExactStop
	}
}

func (m *mill) Arc(to geom.Vec, center geom.Vec2, sweep, rate float64) {
	factor, _ := m.frame.OnPlane(geom.XY)
	bend(&m.feed(to, rate).Path, geom.XY, m.frame.Point(center.AtZ(to.Z)), math.Copysign(1, factor)*sweep)
}

func (m *mill) Tap(to geom.Vec, rate, lead float64) {
	op := m.feed(to, rate)
	if op.Lead, op.Flags = lead, op.Flags|stream.Tapping; m.leftHand {
		op.Flags |= stream.LeftHand
	}
}

func (m *mill) Dwell(seconds float64) { m.in.emit(stream.Dwell).Value = seconds }
func (m *mill) Spindle(rpm float64)   { m.in.emit(stream.Spindle).Value = rpm }
func (m *mill) AwaitOperator()        { m.in.emit(stream.Stop).Name = stream.StopManual }

func (m *mill) Orient(degrees float64) {
	m.in.emit(stream.Orient).Value = geom.Degrees(m.frame.Direction(geom.Polar(1, geom.Radians(degrees)).AtZ(0)).XY().Angle())
}
