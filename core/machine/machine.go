// Package machine is the virtual machine tool: it runs a control's stream through
// the planner, turns the spindle, changes tools, cuts the stock and reports what
// a real machine would have broken.
//
// A machine has no clock. It is a function of its set-up and of the calls made
// to it between whole milliseconds, so every speed of playback makes the same part.
package machine

import (
	"maps"

	"cavaco/core/cutting"
	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/motion"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// Setup is what is truly on the machine, and the control that believes its own
// things about it.
type Setup struct {
	Profile *Profile
	Control dialect.Control
	Program Program
	Tools   map[int]*tool.Tool
	// Spares are the numbers of tools that nobody has described.
	// Unknown has those and the others whose size is a guess, of which no overload is claimed.
	Spares, Unknown map[int]bool
	// Material is nil if nobody has said what the blank is made of.
	Material *cutting.Material
	Magazine *Magazine
	Stock    *stock.Stock
	Fixtures []Fixture
	// Origin is the point of the part that its drawing calls zero.
	Origin geom.Vec
	// Shop is true if the operator is to find the offsets, and so must not be told them.
	Shop bool
	// MaxBlocks, if not 0, makes the run unattended, as for dialect.Run. Stops then
	// go on by themselves, and so does a crash, so that one run finds every fault.
	MaxBlocks int
}

// Program is what CycleStart starts.
type Program struct {
	Main    *source.File
	Library source.Library
	// Line, Typed and Tape are as for dialect.Run.
	Line        int
	Typed, Tape bool
	// Restart reads the program up to Line without moving, to have its modal state.
	// With Restore, the machine then fetches the tool, starts the spindle and goes there.
	Restart, Restore bool
}

// State is what the machine is doing.
type State uint8

const (
	Ready    State = iota // no program is under way
	Running               // a program is under way
	Held                  // by the operator, within a block
	Paused                // between blocks: single block or a program stop
	Stopping              // braking after RESET or the emergency stop
	Alarmed               // until RESET
)

// Switches are the operator's settings. They may be changed at any time.
type Switches struct {
	SingleBlock, OptionalStop, BlockDelete bool
	// Overrides are in percent. The feed override also slows rapids, but never
	// speeds them up.
	FeedOverride, SpindleOverride int
	// These two count when a program starts. Test runs it with the axes, the spindle
	// and the changer locked. DryRun, if not 0, is a feed that replaces the program's.
	Test   bool
	DryRun float64
	// With the door open, a program moves nothing unless the interlock is bypassed.
	DoorOpen, DoorBypass bool
}

// Note is something to tell the operator about a line.
type Note struct {
	// Code is an alarm's number or a finding's kind.
	Code    string
	Place   stream.Place
	Message *message.Message
	// Mild is true for a finding that spoils the part and breaks nothing. It stops no machine.
	Mild bool
	// Then is how things stood at a finding.
	Then *Circumstances
}

// Circumstances are those of a finding.
type Circumstances struct {
	Move  stream.Op
	State *stream.State
	Tool  *tool.Tool
	// Pose is where the axes were, and Contact the point that was hit, in machine coordinates.
	Pose    geom.Pose
	Contact geom.Vec
	ByHand  bool
}

// Use is what a run has had of one tool. Tool 0 is the empty spindle.
type Use struct {
	Tool               int
	Millis, FeedMillis int
	PeakLoad           float64
}

// Machine is one machine. Its power, its modes and their interlocks are its panel's.
type Machine struct {
	Switches
	setup Setup
	// The program has one planner and the operator another. axes is the one in charge.
	planner, hand, axes *motion.Planner
	manual              manual
	locked              *geom.Pose // where the axes stand during a test
	touched             bool       // the last skip move ended on a touch
	spindle             spindle
	tool                *tool.Tool
	stroke              stroke
	engagement          engagement
	stumps              map[int]*tool.Tool // of the tools that have broken
	tapped              []geom.Vec2
	devices             map[string]bool
	timeline            *timeline // nil unless it records
	uses                []*Use
	use                 *Use // of the tool in the spindle

	state     State
	emergency bool
	finished  bool
	tested    bool // the run that has finished was a test
	alarm     *Note
	pause     string // the reason of the Stop that paused it
	// blockBegun is true once this CYCLE START has begun a block.
	blockBegun  bool
	singleBlock bool // as the planner knows it
	waited      int  // ticks spent on the operation at hand
	flags       stream.Flags
	rapid       bool
	changing    bool
	lathe       lathe
	shownReach  geom.Vec // of the tool, easing over during a change

	place                        stream.Place
	display                      *stream.State
	velocity                     geom.Pose // per second
	millis, clock, parts, blocks int
	blocksBefore                 int // the program last started
	reported                     int
	findings, warnings, reports  []Note
	message                      *Note          // from the program to the operator
	found                        map[string]int // findings of each kind
}

// New makes a machine whose axes stand at a pose.
func New(setup Setup, at geom.Pose) *Machine {
	m := &Machine{
		Switches: Switches{FeedOverride: 100, SpindleOverride: 100},
		setup:    setup, planner: motion.NewPlanner(setup.Profile.limits(), at), hand: motion.NewPlanner(setup.Profile.limits(), at),
		tool: setup.Tools[setup.Magazine.Spindle.Holds], devices: map[string]bool{}, found: map[string]int{},
		stumps: map[int]*tool.Tool{},
	}
	m.takeUp()
	m.axes = m.planner
	m.rewind()
	return m
}

// CycleStart starts the program or lets it go on. It gives the reason if it cannot.
func (m *Machine) CycleStart() *message.Message {
	switch {
	case m.emergency:
		return message.New("refusal.emergency")
	case m.state == Alarmed:
		return message.New("refusal.alarm")
	case m.state == Stopping:
		return message.New("refusal.stopping")
	case m.state == Running:
		return nil
	case m.hand.Moving():
		return message.New("refusal.moving")
	case m.state == Ready:
		if refusal := m.start(); refusal != nil {
			return refusal
		}
	case m.manual.programRPM != nil:
		m.spindle.command(*m.manual.programRPM)
	}
	if m.state != Held {
		m.blockBegun = false
	}
	// After a withdrawal by hand, the cycle goes on from where the tool has been left.
	if m.pause == stream.StopManual {
		m.planner.Place(m.Position())
	}
	m.state, m.pause, m.message, m.manual.programRPM, m.manual.orders = Running, "", nil, nil, orders{}
	return nil
}

// TakeOver stops a machine that this one replaces, and keeps the operator's switches.
func (m *Machine) TakeOver(old *Machine) {
	old.Reset()
	m.Switches = old.Switches
	m.SetEmergency(old.emergency)
}

// Select chooses the program, while none is under way.
func (m *Machine) Select(program Program) { m.setup.Program = program }

// FeedHold brakes along the path and waits for CycleStart.
func (m *Machine) FeedHold() {
	if m.Halt(); m.state == Running {
		m.state = Held
	}
}

// Reset brakes, stops the spindle, clears an alarm and rewinds the program.
func (m *Machine) Reset() {
	m.setup.Control.Reset(m.Display())
	m.state, m.finished, m.message, m.manual.programRPM = Stopping, false, nil, nil
	m.findings, m.found = nil, map[string]int{}
	m.spindle.command(0)
	m.lathe.constant = nil
	m.switchOff()
}

// switchOff is the end of a program for the devices. The probe has its own battery.
func (m *Machine) switchOff() {
	maps.DeleteFunc(m.devices, func(name string, _ bool) bool { return name != stream.Probe })
}

// SetEmergency presses or releases the emergency stop. After it, the machine
// needs a Reset.
func (m *Machine) SetEmergency(pressed bool) {
	if m.emergency = pressed; pressed {
		m.Reset()
	}
}

// Step lets some milliseconds pass.
func (m *Machine) Step(millis int) {
	for range millis {
		m.tick()
	}
}

func (m *Machine) rewind() {
	m.state, m.alarm, m.pause, m.waited, m.flags = Ready, nil, "", 0, 0
	m.abandon(m.Position())
	m.place, m.display = stream.Place{}, m.setup.Control.Idle()
	m.changing, m.shownReach = false, m.tool.Reach()
}

// Raise is an alarm of the panel's. The axes must be at rest.
func (m *Machine) Raise(code string, why *message.Message) {
	m.raise(Note{Code: code, Message: why}, m.Position())
}

// raise stops the program where the axes now are.
func (m *Machine) raise(alarm Note, at geom.Pose) {
	m.display = m.Display()
	m.state, m.alarm, m.place, m.pause = Alarmed, &alarm, alarm.Place, ""
	if m.locked != nil {
		at = *m.locked
	}
	m.abandon(at)
}

func (m *Machine) abandon(at geom.Pose) {
	m.settle()
	m.stroke.active, m.flags = false, 0
	m.planner.Read(nil, at)
	m.hand.Read(nil, at)
	m.axes, m.locked, m.manual.orders, m.manual.programRPM = m.planner, nil, orders{}, nil
}
