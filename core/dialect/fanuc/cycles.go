package fanuc

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

const (
	maxRepeats = 9999
	maxPecks   = 20_000
)

// cycleData lasts from the first block of a canned cycle until it is cancelled.
// Levels are Z in the program's coordinates.
type cycleData struct {
	begun, hasBottom bool
	initial, retract float64
	// bottom is measured from the retract level if it was given under G91.
	bottom      float64
	fromRetract bool
	q, dwell    float64
	// holeWords are the X, Y and A of the block that is being repeated.
	holeWords letters
}

// runCycle takes a block in cycle mode. It drills if it has X, Y, Z or R.
func (in *interpreter) runCycle() {
	b, c := &in.block, &in.cycle
	drills := b.waiting&(allAxes|bit('R')) != 0
	in.appliedLength = in.lengthOffset()
	if !c.begun {
		c.begun, c.initial, c.retract = true, in.position().Z, in.position().Z
	}
	if b.has('R') {
		if c.retract = in.length('R'); in.incremental('R') {
			c.retract += c.initial
		}
	}
	if b.has('Z') {
		c.hasBottom, c.bottom, c.fromRetract = true, in.length('Z'), in.incremental('Z')
	}
	in.takeCycleOptions()
	repeats := 1
	if b.has('K') {
		repeats = in.countIn('K', 0, maxRepeats, tooManyDigits)
	}
	c.holeWords = b.waiting & allAxes
	b.waiting &^= allAxes
	if drills && repeats > 0 {
		in.holes = repeats
		in.drillHole()
	}
}

// takeCycleOptions takes Q and P. Both stay in force for later cycles, so a cycle
// that has no use for one keeps it, and says so.
func (in *interpreter) takeCycleOptions() {
	b, c, code := &in.block, &in.cycle, in.g[cycleGroup]
	taps := code == gTap || code == gLeftTap
	if b.has('Q') {
		switch c.q = math.Abs(in.length('Q')); {
		case taps && !in.parameters.on(tapPecks):
			in.warn(message.New("fanuc.tap-peck-off", b.word('Q')))
		case !taps && code != gChipBreak && code != gPeck && code != gFineBore && code != gBackBore:
			in.warn(message.New("fanuc.unused", b.word('Q')))
		}
	}
	if b.has('P') {
		if c.dwell = float64(in.count('P')) / 1000; !dwells(code) && c.dwell != 0 {
			in.warn(message.New("fanuc.unused", b.word('P')))
		}
	}
}

func dwells(code gCode) bool {
	return code != gChipBreak && code != gDrill && code != gPeck && code != gReam && code != gBore
}

// drillHole makes one of the block's holes.
func (in *interpreter) drillHole() {
	in.holes--
	c, code, m := &in.cycle, in.g[cycleGroup], cycleMachine{in}
	if !c.hasBottom {
		in.fail(stream.Invalid, message.New("fanuc.cycle-needs-z", code))
	}
	if f := &in.transform.frame; f.Z.X != 0 || f.Z.Y != 0 {
		in.unsupported(message.New("fanuc.function.tilted-cycle", code))
	}
	above := in.endPoint(in.position(), c.holeWords)
	level := func(z float64) float64 { return in.toMachine(above.With(geom.Z, z))[geom.Z] }
	hole := cycle.Hole{At: in.toMachine(above).Linear().XY(), Retract: level(c.retract), Bottom: level(c.bottom), Return: level(c.initial), RPM: in.rpm()}
	if c.fromRetract {
		hole.Bottom = level(c.retract + c.bottom)
	}
	if in.g[returnGroup] == gReturnR && code != gBackBore {
		hole.Return = hole.Retract
	}
	if upwards := hole.Bottom > hole.Retract; upwards != (code == gBackBore) {
		in.warn(message.New("fanuc.cycle-backwards", code))
	}
	if dwells(code) {
		hole.Dwell = c.dwell
	}
	if in.rigid {
		hole.RPM = in.rigidRPM(code)
	}
	hole.Feed = in.feedRate(hole.RPM)

	over := in.toMachine(above)
	over[geom.A], in.moved = in.turnTo(c.holeWords), true
	in.travel(stream.Rapid, over)
	switch code {
	case gChipBreak:
		cycle.Drill(m, hole, in.pecks(hole, chipBreakBackOff, false))
	case gPeck:
		cycle.Drill(m, hole, in.pecks(hole, peckClearance, in.parameters.on(fullPeckRetract)))
	case gTap, gLeftTap:
		cycle.Tap(m, hole, in.tapping(hole))
	case gReam, gDwellReam:
		cycle.Ream(m, hole)
	case gBore:
		cycle.Bore(m, hole)
	case gHandBore:
		cycle.BoreByHand(m, hole)
	case gFineBore:
		cycle.FineBore(m, hole, in.boringShift())
	case gBackBore:
		cycle.BackBore(m, hole, in.boringShift())
	default:
		cycle.Drill(m, hole, cycle.Pecks{})
	}
	in.spend(len(in.staged) / 2)
}

func (in *interpreter) pecks(hole cycle.Hole, clearance parameter, full bool) cycle.Pecks {
	pecks := cycle.Pecks{Depth: in.cycle.q, Clearance: in.parameters.thousandths(clearance), Full: full}
	if pecks.Depth == 0 {
		in.fail(noPeckDepth, message.New("fanuc.cycle-needs-q", in.g[cycleGroup]))
	}
	if pecks.Count(hole) > maxPecks {
		in.fail(stream.Limit, message.New("limit.pecks", pecks.Depth, pecks.Count(hole), maxPecks))
		return cycle.Pecks{}
	}
	return pecks
}

// rigidRPM is the speed of a tap under M29, which the cycle turns by itself.
func (in *interpreter) rigidRPM(code gCode) float64 {
	rpm := min(in.speed, in.build.MaxRPM)
	switch {
	case code != gTap && code != gLeftTap:
		in.fail(illegalRigidBlock, message.New("fanuc.move-after-m29"))
	case rpm == 0:
		in.fail(illegalTapSpeed, message.New("fanuc.rigid-needs-s"))
	case code == gLeftTap:
		return -rpm
	}
	return rpm
}

func (in *interpreter) tapping(hole cycle.Hole) cycle.Tapping {
	t := cycle.Tapping{Rigid: in.rigid, Out: 1}
	if in.parameters.on(tapPecks) && in.cycle.q > 0 {
		t.Pecks = in.pecks(hole, tapBackOff, false)
	}
	if in.parameters.on(tapOutOverride) && in.parameters[tapOutPercent] > 0 {
		t.Out = min(in.parameters[tapOutPercent]/100, in.build.MaxFeed/hole.Feed, in.build.MaxRPM/math.Abs(hole.RPM))
	}
	return t
}

// boringShift is Q, along the direction that parameter 5101 gives.
func (in *interpreter) boringShift() geom.Vec2 {
	shift := geom.Vec2{X: in.cycle.q}
	if shift.X == 0 {
		in.warn(message.New("fanuc.no-shift", in.g[cycleGroup]))
	}
	if in.parameters.on(shiftAlongY) {
		shift = shift.Left()
	}
	if in.parameters.on(shiftNegative) {
		shift = shift.Scale(-1)
	}
	return shift
}

// cycleMachine stages a cycle's moves as part of the current block.
type cycleMachine struct{ in *interpreter }

func (m cycleMachine) Rapid(to geom.Vec) { m.in.travel(stream.Rapid, m.in.at.WithLinear(to)) }

func (m cycleMachine) Feed(to geom.Vec, rate float64) {
	op := &m.in.travel(stream.Feed, m.in.at.WithLinear(to)).op
	op.Feed, op.Flags = rate, op.Flags|stream.ExactStop
}

func (m cycleMachine) Tap(to geom.Vec, rate, lead float64) {
	op := &m.in.travel(stream.Feed, m.in.at.WithLinear(to)).op
	op.Feed, op.Lead, op.Flags = rate, lead, op.Flags|stream.Tapping
	if m.in.g[cycleGroup] == gLeftTap {
		op.Flags |= stream.LeftHand
	}
}

func (m cycleMachine) Dwell(seconds float64)  { m.in.emit(stream.Dwell).Value = seconds }
func (m cycleMachine) Spindle(rpm float64)    { m.in.emit(stream.Spindle).Value = rpm }
func (m cycleMachine) Orient(degrees float64) { m.in.emit(stream.Orient).Value = degrees }
func (m cycleMachine) AwaitOperator()         { m.in.emit(stream.Stop).Name = stream.StopManual }
