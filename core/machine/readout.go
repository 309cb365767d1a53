package machine

import (
	"slices"

	"cavaco/core/geom"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// Setup is what the machine was made from.
func (m *Machine) Setup() *Setup { return &m.setup }

func (m *Machine) State() State    { return m.state }
func (m *Machine) Emergency() bool { return m.emergency }

// Finished reports whether the last run reached the program's end.
func (m *Machine) Finished() bool { return m.finished }

// Tested reports whether it has finished as a test, whatever Test has been set to since.
func (m *Machine) Tested() bool { return m.finished && m.tested }

// Alarm is nil unless the machine is Alarmed.
func (m *Machine) Alarm() *Note { return m.alarm }

// Pause is the reason of the program stop that the machine waits at, if any.
func (m *Machine) Pause() string { return m.pause }

// Position is the centre of the spindle's face, in machine coordinates.
func (m *Machine) Position() geom.Pose {
	if m.locked != nil {
		return *m.locked
	}
	return m.Commanded()
}

// Commanded is where the control has sent the axes. Only in a test are they elsewhere.
func (m *Machine) Commanded() geom.Pose { return m.axes.Position() }

// UnderWay reports whether a program has begun and not ended.
func (m *Machine) UnderWay() bool { return m.state == Running || m.state == Held || m.state == Paused }

// Working reports whether a program is running, or is held but has a tap or a tool
// change to finish.
func (m *Machine) Working() bool { return m.state == Running || m.state == Held && m.uninterruptible() }

// Settling reports whether the axes are braking, or have a handwheel's pulses to work off.
func (m *Machine) Settling() bool {
	return m.state == Stopping || m.manual.pulses != (geom.Pose{}) || m.state != Running && !m.manual.homing && m.manual.jogRate == 0 && (m.hand.Moving() || !m.axes.Resting())
}

// SpindleTarget is the speed that the spindle has or is ramping to.
func (m *Machine) SpindleTarget() float64 {
	m.aimSpindle()
	return m.spindle.target
}

// Clock is the milliseconds since the machine was made, and Blocks the blocks that it has run.
func (m *Machine) Clock() int  { return m.clock }
func (m *Machine) Blocks() int { return m.blocks }

// BlocksRun are those since the program last started.
func (m *Machine) BlocksRun() int { return m.blocks - m.blocksBefore }

// Message is what the program has told the operator, or nil. Acknowledge clears it.
func (m *Machine) Message() *Note { return m.message }
func (m *Machine) Acknowledge()   { m.message = nil }

// Reports are the latest lines that programs have printed.
func (m *Machine) Reports() []Note { return m.reports }

// Tip is the true place of the tool's tip, from the part's origin. During a tool
// change it eases from the old tool's tip to the new one's.
func (m *Machine) Tip() geom.Vec {
	return m.Position().Linear().Sub(m.setup.Origin).Sub(m.shownReach)
}

// ToGo is what is left of the move under way.
func (m *Machine) ToGo() geom.Pose {
	if !m.stroke.active || m.axes == m.hand {
		return geom.Pose{}
	}
	return m.stroke.op.Path.To.Sub(m.Commanded())
}

// Feed is the true speed of X, Y and Z in mm/min.
func (m *Machine) Feed() float64 { return 60 * m.velocity.Linear().Len() }

// Rapid reports whether the move under way is one.
func (m *Machine) Rapid() bool { return m.stroke.active && m.stroke.op.Kind == stream.Rapid }

// RPM is the spindle's true speed, positive when clockwise.
func (m *Machine) RPM() float64 {
	if lead := m.stroke.op.Lead; m.stroke.active && lead != 0 && m.stroke.op.Flags&stream.Threading == 0 {
		return m.Feed() / lead
	}
	return m.spindle.actual
}

// Tool is the tool in the spindle, or nil.
func (m *Machine) Tool() *tool.Tool { return m.tool }

// Changing reports whether the tool changer is at work.
func (m *Machine) Changing() bool { return m.changing }

// Device reports whether the device with one of the stream's names is on.
func (m *Machine) Device(name string) bool { return m.devices[name] }

// SwitchDevice is the operator's switch of such a device.
func (m *Machine) SwitchDevice(name string, on bool) { m.devices[name] = on }

// Parts is the count of the part counter.
func (m *Machine) Parts() int { return m.parts }

// Place is the block that is running, or that has the alarm.
func (m *Machine) Place() stream.Place { return m.place }

// Display is the control's state in that block, or at rest.
func (m *Machine) Display() *stream.State {
	if m.state == Ready || m.state == Stopping || m.state == Alarmed && m.place.Line == 0 {
		return m.setup.Control.Idle()
	}
	return m.display
}

// Millis is how long the program has run, leaving out the waits for the operator.
func (m *Machine) Millis() int { return m.millis }

// Findings are what this run would have broken on a real machine. The Code of
// each is its kind.
func (m *Machine) Findings() []Note { return m.findings }

// Warnings are what the control took, but was probably not meant.
func (m *Machine) Warnings() []Note { return m.warnings }

// Stock is the part, cut up to this moment.
func (m *Machine) Stock() *stock.Stock {
	// Short moves are cut some at a time, and looking must not change which go together.
	if s := &m.stroke; !s.active || m.axes != m.planner || m.axes.Resting() || !m.setup.Stock.Queues(&s.path) {
		m.settle()
		m.setup.Stock.Flush()
	}
	return m.setup.Stock
}

// Busy reports whether anything is going on that ends by itself.
func (m *Machine) Busy() bool {
	stalled := m.FeedOverride == 0 && m.Feed() == 0 && (m.ToGo() != geom.Pose{} || m.Homing() || m.Displaced())
	working := m.Working() || m.Homing() || m.Feed() > 0 || m.Changing()
	return working && !stalled || m.Settling() || m.RPM() != m.SpindleTarget()
}

// Coolant reports whether either kind is switched on.
func (m *Machine) Coolant() bool {
	return m.devices[stream.Coolant] || m.devices[stream.ThroughCoolant]
}

// Reported counts all the lines that programs have printed.
func (m *Machine) Reported() int { return m.reported }

// Uses are the tools of the last whole program, in the order of their first use.
func (m *Machine) Uses() []*Use { return m.uses }

// Harmed reports whether there is a finding that is not mild.
func (m *Machine) Harmed() bool {
	return slices.ContainsFunc(m.findings, func(n Note) bool { return !n.Mild })
}
