package klartext

import (
	"strconv"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/stream"
)

// modal is what stays in force from block to block. It is comparable, and what it points
// to is never changed.
type modal struct {
	inch, mainInch bool // of the running program, and of the one that was started

	tool         toolData
	deltas       deltas
	prepared     int
	previousTool string
	// turning is 1 after M3, -1 after M4 and 0 after M5. turned is the last that was not 0.
	speed, turning, turned float64
	coolant                bool

	feed, autoFeed feed
	perRev         bool    // M136
	plunge         float64 // the factor of M103, or 0
	edge           contour.Edge
	lookAhead      int
	liftOff, tcpm  bool
	// side is 1 under RL and -1 under RR.
	side float64

	preset    preset
	transform transform

	cycle       *definition // the one that a call runs
	everyMove   bool        // M89
	pattern     *[]geom.Vec
	contours    *[]string // the labels of cycle 14
	orientation float64
	tolerance   float64
	// These are names in the library.
	selected, datumTable, openTable, toolCorrections, planeCorrections string
}

// afterEnd is what the end of a program leaves.
func (m modal) afterEnd() modal {
	return modal{inch: m.mainInch, mainInch: m.mainInch, tool: m.tool, deltas: m.deltas, speed: m.speed, feed: m.feed, autoFeed: m.autoFeed, transform: neutral()}
}

// unit is the mm in one programmed unit of length.
func (m *modal) unit() float64 {
	if m.inch {
		return mmPerIn
	}
	return 1
}

// frame takes the program's coordinates to the machine's.
func (m *modal) frame() geom.Frame {
	toMachine := geom.Rotation(geom.XY, geom.Vec{}, geom.Radians(m.preset.rotation))
	toMachine.Origin = m.preset.origin.Add(geom.Vec{Z: m.tool.used + m.tool.dl + m.deltas.length})
	return m.transform.frame().Then(toMachine)
}

func (m modal) state() *stream.State {
	number := m.tool.number
	state := &stream.State{
		Feed: m.feed.value, Speed: m.speed, Tool: number, Length: number, Radius: number, Inch: m.inch,
		Zero: m.frame().Origin.Pose(), Own: &m,
	}
	if row, _ := strconv.Atoi(m.preset.key); m.preset.chosen {
		state.System, state.Chosen = max(0, row-1), m.preset.key
	}
	return state
}

func modalOf(state *stream.State) *modal {
	m, _ := state.Own.(*modal)
	return m
}

// preassigned gives the parameters that the control itself sets.
func (m *modal) preassigned(p Parameter) (value float64, ok bool) {
	switch p {
	case 108:
		return m.radius() / m.unit(), true
	case 109:
		return float64(geom.Z), true
	case 110:
		return m.spindleState(), true
	case 111:
		return truth(m.coolant), true
	case 112:
		return pocketOverlap, true
	case 113:
		return truth(m.mainInch), true
	case 114:
		return (m.tool.length + m.tool.dl + m.deltas.length) / m.unit(), true
	}
	return 0, false
}

// pocketOverlap is the builder's step-over for pockets, in tool radii.
const pocketOverlap = 1

// spindleState is 0 after M3 and 1 after M4, 2 more after M5, and -1 before any.
func (m *modal) spindleState() float64 {
	if m.turned == 0 {
		return -1
	}
	return truth(m.turned < 0) + 2*truth(m.turning == 0)
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// Status is what the control shows of its state in a block. Lengths are mm.
type Status struct {
	// Frame takes the program's coordinates to the machine's.
	Frame                  geom.Frame
	ToolKey, ToolName      string
	Length, Radius, DL, DR float64
	Side                   float64
	Preset                 string
	BasicRotation          float64
	Shift, Mirror          geom.Vec
	Rotation, Scale        float64
	Cycle                  int
	// LiftOff is true when NC STOP is to lift the tool off the part.
	LiftOff bool
}

// StatusOf reads a state of this dialect.
func StatusOf(state *stream.State) Status {
	m := modalOf(state)
	s := Status{
		Frame: m.frame(), ToolKey: m.tool.key, ToolName: m.tool.name, Length: m.tool.length, Radius: m.tool.radius,
		DL: m.tool.dl + m.deltas.length, DR: m.tool.dr + m.deltas.radius, Side: m.side, Preset: m.preset.key, BasicRotation: m.preset.rotation,
		Shift: m.transform.shift, Mirror: m.transform.mirror, Rotation: m.transform.angle, Scale: m.transform.scale, LiftOff: m.liftOff && m.tool.liftOff,
	}
	if m.cycle != nil {
		s.Cycle = m.cycle.number
	}
	return s
}
