package machine

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/internal/motion"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

const (
	// opsPerTick bounds the work of a tick, so that a loop without motion still
	// lets time pass and RESET through.
	opsPerTick  = 32
	maxWarnings = 200
)

func (m *Machine) tick() {
	before, active := m.Commanded(), m.Working()
	if m.clock++; m.SingleBlock != m.singleBlock {
		m.singleBlock = m.SingleBlock
		m.planner.SetSingleBlock(m.SingleBlock)
	}
	if m.axes == m.hand || m.manual.orders != (orders{}) {
		m.moveByHand()
	}
	if m.Working() {
		m.millis++
		if m.use.Millis++; m.stroke.active && m.stroke.op.Kind == stream.Feed {
			m.use.FeedMillis++
		}
		for n := 0; n < opsPerTick && m.axes == m.planner && !m.planner.Moving() && m.begin(m.planner.Peek()); n++ {
		}
	}
	m.aimSpindle()
	m.spindle.step(m.setup.Profile)
	if m.velocity = (geom.Pose{}); m.axes.Moving() {
		m.axes.SetOverride(m.override())
		m.axes.Step()
		m.velocity = m.Commanded().Sub(before).Scale(1 / motion.Tick)
		m.follow(before)
	}
	if m.timeline != nil && (active || m.velocity != geom.Pose{}) {
		m.keepTime()
	}
	if m.state == Stopping && m.axes.Resting() {
		if m.rewind(); m.emergency {
			m.Raise(Emergency, message.New("alarm.emergency"))
		}
	}
}

// uninterruptible reports whether a thread is being cut or a tool is in the
// changer's arm. Feed hold waits for both.
func (m *Machine) uninterruptible() bool {
	return m.flags&(stream.Tapping|stream.Threading) != 0 || m.changing
}

func (m *Machine) aimSpindle() {
	override := float64(m.SpindleOverride) / 100
	if m.flags&(stream.Tapping|stream.Threading) != 0 {
		override = 1
	}
	m.keepSpeed()
	m.spindle.aim(m.setup.Profile, override)
}

// override is the factor on the programmed speed of the run under way.
func (m *Machine) override() float64 {
	feed := float64(m.FeedOverride) / 100
	switch {
	case m.state == Stopping:
		return 0
	case m.axes == m.hand:
		return m.handOverride()
	case m.flags&(stream.Tapping|stream.Threading) != 0:
		return 1
	case m.state != Running:
		return 0
	case m.rapid:
		return min(feed, 1)
	case m.flags&stream.PerRev != 0:
		return feed * float64(m.SpindleOverride) / 100
	default:
		return feed
	}
}

// begin works on the next operation while the axes are at rest. It reports
// whether the one after it can follow within this tick.
func (m *Machine) begin(op *stream.Op) bool {
	switch {
	case m.DoorOpen && !m.DoorBypass && m.locked == nil && (op.Moves() || op.Kind == stream.Tool || op.Kind == stream.Spindle && op.Value != 0):
		m.raise(Note{Code: stream.Invalid, Place: op.Place, Message: message.New("alarm.door")}, m.Position())
		return false
	case op.Moves():
		m.flags, m.rapid = op.Flags, op.Kind == stream.Rapid
		if m.aimSpindle(); m.rapid {
			op.Path.From = m.Commanded()
		} else if !m.spindle.atSpeed() {
			return false
		}
		if op.Flags&stream.Skip == 0 || m.endAtTouch(&op.Path) {
			m.planner.Launch()
			return false
		}
	case op.Kind == stream.Block:
		if m.flags = 0; m.state == Held {
			return false
		}
		if m.SingleBlock && m.blockBegun {
			m.state = Paused
			return false
		}
	case op.Kind == stream.Alarm:
		m.raise(Note{Code: op.Name, Place: op.Place, Message: op.Message}, m.Position())
		return false
	}
	if !m.carryOut(op) {
		return false
	}
	m.waited = 0
	if m.planner.Pop(); op.Kind == stream.End {
		m.rewind()
	}
	return m.state == Running
}

// carryOut does one tick's worth of an operation that is not a move, and reports
// whether it is over.
func (m *Machine) carryOut(op *stream.Op) bool {
	if m.locked != nil && (op.Kind == stream.Spindle || op.Kind == stream.Orient || op.Kind == stream.Tool || op.Kind == stream.Switch) {
		return true
	}
	switch op.Kind {
	case stream.Block:
		m.place, m.display, m.blockBegun = op.Place, op.State, true
		m.blocks++
	case stream.Assign:
		op.Write()
	case stream.Warning:
		m.warn(op.Place, op.Message)
	case stream.Print:
		m.reported++
		m.reports = append(m.reports[max(0, len(m.reports)+1-maxWarnings):], Note{Place: op.Place, Message: op.Message})
	case stream.Dwell:
		return m.wait(op.Value)
	case stream.Spindle:
		if m.lathe.constant = nil; op.Name == stream.ConstantSpeed {
			m.lathe.constant = new(*op)
		}
		if op.Value == 0 {
			return m.stopSpindle()
		}
		if m.spindle.command(op.Value); m.tool != nil && m.tool.Shape == tool.Probe {
			m.warn(op.Place, message.New("machine.probe-turning"))
		}
	case stream.Orient:
		if !m.stopSpindle() || !m.wait(m.setup.Profile.OrientTime) {
			return false
		}
		m.spindle.oriented, m.spindle.angle = true, op.Value
	case stream.Tool:
		return m.stopSpindle() && m.changeTool(op)
	case stream.Switch:
		m.switchDevice(op.Name, op.Number != 0)
	case stream.Stop:
		if m.setup.MaxBlocks == 0 && (op.Name != stream.StopOptional || m.OptionalStop) {
			m.state, m.pause = Paused, op.Name
		}
		if op.Message != nil && m.setup.MaxBlocks > 0 {
			m.warn(op.Place, op.Message)
		} else if op.Message != nil {
			m.message = &Note{Place: op.Place, Message: op.Message}
		}
	case stream.End:
		if op.Name != stream.EndOpen {
			if !m.stopSpindle() {
				return false
			}
			m.switchOff()
		}
		m.finished, m.tested = true, m.Test
	}
	return true
}

func (m *Machine) warn(place stream.Place, why *message.Message) {
	if len(m.warnings) < maxWarnings {
		m.warnings = append(m.warnings, Note{Place: place, Message: why})
	}
}

// wait reports whether the operation at hand has had its time.
func (m *Machine) wait(seconds float64) bool {
	m.waited++
	return float64(m.waited) > math.Round(seconds/motion.Tick)
}

func (m *Machine) stopSpindle() bool {
	m.spindle.command(0)
	return m.spindle.actual == 0
}

func (m *Machine) switchDevice(name string, on bool) {
	switch name {
	case stream.PartCounter:
		m.parts++
	case stream.Orientation:
		m.spindle.oriented = false
	case stream.Door:
		m.DoorOpen = on && m.setup.MaxBlocks == 0
		if m.DoorOpen && !m.DoorBypass {
			m.spindle.command(0)
		}
	default:
		m.devices[name] = on
	}
}

// changeTool swaps the tools at the end of the changer's time.
func (m *Machine) changeTool(op *stream.Op) bool {
	magazine, time := m.setup.Magazine, m.setup.Profile.ToolChangeTime
	if magazine.Spindle.Listed == op.Number {
		return true
	}
	from, to, fault := magazine.plan(op.Number)
	if fault != nil {
		m.raise(Note{Code: stream.Invalid, Place: op.Place, Message: fault}, m.Position())
		return false
	}
	next := m.toolOf(magazine.holds(from))
	if m.changing = !m.wait(time); !m.changing {
		magazine.swap(from, to)
		m.tool, m.shownReach, m.manual.contact = next, next.Reach(), contact{}
		m.engagement = engagement{}
		m.takeUp()
		m.noteEvent(Event{Tool: next})
		if holds := magazine.Spindle.Holds; holds != op.Number {
			m.warn(op.Place, message.New("magazine.wrong-tool", op.Number, holds))
		} else if m.setup.Spares[holds] {
			m.warn(op.Place, message.New("assume.tool", holds, next.Describe()))
		}
		return true
	}
	// This curve starts and ends with no speed and no acceleration.
	t := float64(m.waited) * motion.Tick / time
	m.shownReach = m.tool.Reach().Lerp(next.Reach(), t*t*t*(10+t*(6*t-15)))
	return false
}

// takeUp counts the time from now on to the tool in the spindle.
func (m *Machine) takeUp() {
	number := m.setup.Magazine.Spindle.Holds
	if i := slices.IndexFunc(m.uses, func(u *Use) bool { return u.Tool == number }); i >= 0 {
		m.use = m.uses[i]
		return
	}
	m.use = &Use{Tool: number}
	m.uses = append(m.uses, m.use)
}
