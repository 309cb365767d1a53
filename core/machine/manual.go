package machine

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/motion"
	"cavaco/core/stream"
)

// The feeds of moves by hand, in mm/min: of a handwheel's pulses, and of the way back
// to an interrupted program.
const (
	pulseFeed  = 3000
	returnFeed = 2000
)

// manual is the operator's use of the axes and the spindle.
type manual struct {
	orders
	// parked is the program's stroke, while the operator has the axes.
	parked stroke
	// programRPM is what the spindle of an interrupted program had, if the operator has taken it.
	programRPM *float64
	contact    contact
}

// orders are what the operator has asked for, and the axes have not finished.
type orders struct {
	jogAxis          geom.Axis
	jogSign, jogRate float64
	pulses           geom.Pose
	homing           bool
	// jogging is true while the move under way is a jog, and halting once it is to end.
	jogging, halting bool
}

// Jog moves an axis in the direction of a sign until Halt. Call it again to change the rate.
func (m *Machine) Jog(axis geom.Axis, sign, rate float64) {
	o := &m.manual.orders
	if o.jogging && (axis != o.jogAxis || sign != o.jogSign || rate == 0) {
		o.halting = true
	}
	o.jogAxis, o.jogSign, o.jogRate = axis, sign, rate
}

// Nudge moves an axis by a distance, after any that it has still to go.
func (m *Machine) Nudge(axis geom.Axis, by float64) { m.manual.pulses[axis] += by }

// Carry puts the axes of an idle machine somewhere, as if they had been left there.
func (m *Machine) Carry(to geom.Pose) { m.abandon(to) }

// Home takes Z to its reference point, and then the other axes.
func (m *Machine) Home() { m.manual.homing = true }

// Homing reports whether that is still going on.
func (m *Machine) Homing() bool { return m.manual.homing }

// Halt ends every move by hand.
func (m *Machine) Halt() { m.manual.orders = orders{halting: m.hand.Moving()} }

// Displaced reports whether the axes have been taken off an interrupted program's path.
func (m *Machine) Displaced() bool { return m.UnderWay() && m.Commanded() != m.planner.Position() }

// TurnSpindle starts or stops the spindle by hand. An interrupted program gets
// its own speed back with CycleStart.
func (m *Machine) TurnSpindle(rpm float64) {
	if m.Halt(); m.UnderWay() && m.manual.programRPM == nil {
		m.manual.programRPM = new(m.spindle.commanded)
	}
	m.spindle.command(rpm)
}

func (m *Machine) takeAxes(at geom.Pose) {
	m.settle()
	m.manual.parked, m.stroke, m.axes = m.stroke, stroke{}, m.hand
	m.hand.Read(nil, at)
}

// moveByHand sets off the next move by hand once the axes are at rest, and gives
// them back to a program that is to go on.
func (m *Machine) moveByHand() {
	o := &m.manual.orders
	if o.halting && m.hand.Resting() {
		m.settle()
		m.stroke.active, o.halting = false, false
		m.hand.Read(nil, inSteps(m.hand.Position()))
	}
	if m.hand.Moving() || m.state == Stopping || m.emergency || m.locked != nil && m.state != Running {
		return
	}
	if m.axes == m.planner {
		if m.state == Running || !m.planner.Resting() || m.uninterruptible() {
			return
		}
		m.takeAxes(m.Position())
	}
	from := m.hand.Position()
	op := stream.Op{Kind: stream.Feed, Path: geom.Path{From: from, To: from}}
	switch o.jogging = false; {
	case m.state == Running && from == m.planner.Position():
		if m.spindle.atSpeed() {
			m.stroke, m.axes = m.manual.parked, m.planner
			m.label()
		}
		return
	case m.state == Running:
		if m.aimSpindle(); !m.spindle.atSpeed() {
			return
		}
		op.Path.To, op.Feed = upFirst(from, m.planner.Position()), returnFeed
	case o.homing:
		home := vec(m.setup.Profile.Home).Pose()
		op.Kind, op.Flags, op.Path.To = stream.Rapid, stream.DogLeg, upFirst(from, home)
		// A lathe's tool comes out along X.
		if o.homing = from != home; m.setup.Profile.Lathe && from[geom.X] != home[geom.X] {
			op.Path.To = from
			op.Path.To[geom.X] = home[geom.X]
		}
	case o.pulses != geom.Pose{}:
		axis := geom.X
		for o.pulses[axis] == 0 {
			axis++
		}
		op.Path.To[axis], op.Feed = inSteps(from.Add(o.pulses))[axis], pulseFeed
		m.approach(axis, math.Copysign(1, o.pulses[axis]))
		o.pulses[axis] = 0
	case o.jogRate != 0:
		// It is aimed past the end of the travel, which stops it if nothing else does.
		op.Path.To[o.jogAxis] += o.jogSign * 3600
		op.Feed, o.jogging = m.setup.Profile.MaxJog/motion.MaxOverride, true
		m.approach(o.jogAxis, o.jogSign)
	}
	if op.Path.To != from {
		m.hand.Read(&alone{op}, from)
		m.hand.Launch()
	}
}

// inSteps is a pose in the control's whole thousandths.
func inSteps(p geom.Pose) geom.Pose {
	for axis := range p {
		p[axis] = math.Round(p[axis]*1000) / 1000
	}
	return p
}

// upFirst is the next point on a way between two poses that keeps the tool high.
func upFirst(from, to geom.Pose) geom.Pose {
	level := to
	if level[geom.Z] = from[geom.Z]; to[geom.Z] > from[geom.Z] {
		from[geom.Z] = to[geom.Z]
		return from
	}
	if level != from {
		return level
	}
	return to
}

func (m *Machine) handOverride() float64 {
	switch o := &m.manual.orders; {
	case o.halting:
		return 0
	case o.jogging:
		return motion.MaxOverride * min(1, o.jogRate/m.setup.Profile.MaxJog)
	case o.homing || m.state == Running:
		return min(1, float64(m.FeedOverride)/100)
	default:
		return 1
	}
}

// alone is a stream of one operation.
type alone struct{ op stream.Op }

func (a *alone) Next(op *stream.Op) { *op, a.op = a.op, stream.Op{Kind: stream.End} }
