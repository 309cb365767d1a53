// Package klartext is the conversational language of the Heidenhain TNC 640: syntax,
// modal state and errors. Corners and compensation come from the contour package, and
// cycles, free contours and tables from the packages below this one.
package klartext

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"sync"

	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

const (
	maxTool = 32_767
	presets = 100
	mmPerIn = 25.4
)

// The tables that the control always has.
const (
	ToolTable   = `table\TOOL.T`
	PresetTable = `table\PRESET.PR`
)

// Dialect registers the language. Its first work system is preset 1.
func Dialect() dialect.Dialect {
	var names []string
	for row := 1; row < presets; row++ {
		names = append(names, strconv.Itoa(row))
	}
	return dialect.Dialect{New: newControl, Survey: survey, WorkSystems: names, MaxTool: maxTool, KnowsTool: true}
}

// Control is what outlives a program.
type Control struct {
	build dialect.Build
	// A program is read ahead of the machine. It works on the memory in ahead, and
	// current follows as the machine comes to each block.
	current, ahead memory
	// kept is the modal state that the next program starts from.
	kept  modal
	idle  *stream.State
	begun *dialect.Start
}

func newControl(build dialect.Build) (dialect.Control, error) {
	if len(build.Parameters) > 0 {
		return nil, message.New("tnc.no-parameters", slices.Sorted(maps.Keys(build.Parameters))[0])
	}
	c := &Control{build: build}
	m := &c.current
	forget(m.values[:])
	m.tools, _ = table.New(ToolTable, false).WithRow("0")
	m.presets = newPresets()
	c.PowerOn()
	return c, nil
}

// newPresets is the table as a control comes with it. A table is never changed, so all can share it.
var newPresets = sync.OnceValue(func() *table.Table {
	t := table.New(PresetTable, false)
	for row := range presets {
		t, _ = t.WithRow(strconv.Itoa(row))
	}
	return t.With(1, "ACTNO", "1")
})

// PowerOn forgets all that the control does not keep without power.
func (c *Control) PowerOn() {
	forget(c.current.values[:firstQR])
	c.current.texts = nil
	c.keep(modal{tool: c.kept.tool}.afterEnd())
}

// keep makes a modal state the one at rest, with the tables as they now are.
func (c *Control) keep(m modal) {
	m.side, m.lookAhead = 0, 0
	m.preset, _ = c.current.activePreset()
	if data, fault := readTool(c.current.tools, m.tool.key); fault == nil {
		m.tool = data
	}
	c.kept, c.idle = m, nil
}

func (c *Control) SetOrigin(system int, at geom.Vec) {
	rows := []int{system + 1}
	if system == 0 {
		rows = append(rows, 0) // the datum that was last set by hand
	}
	for _, number := range rows {
		t, row := c.current.presets.WithRow(strconv.Itoa(number))
		c.current.presets = withPoint(t, row, at).With(row, "SPC", "")
	}
	if system == 0 {
		c.current.presets = Activated(c.current.presets, c.current.presets.Row("1"))
	}
	c.keep(c.kept)
}

func (c *Control) Copy() dialect.Control {
	other := *c
	other.begun = nil
	return &other
}

func (c *Control) Idle() *stream.State {
	if c.idle == nil {
		c.idle = c.kept.state()
	}
	return c.idle
}

// Reset leaves the transformations active, as the real control does until a program
// ends or is selected.
func (c *Control) Reset(last *stream.State) {
	m := *modalOf(last)
	m.turning, m.coolant, m.everyMove = 0, false, false
	c.keep(m)
}

// Select is the choice of a program, which resets what the last one left.
func (c *Control) Select() { c.keep(c.kept.afterEnd()) }

// HoldTool tells the control which tool is in the spindle.
func (c *Control) HoldTool(number int) {
	if m := c.kept; m.tool.number != number {
		m.tool, m.deltas = toolData{number: number, key: strconv.Itoa(number)}, deltas{}
		c.keep(m)
	}
}

func (c *Control) Begun() *dialect.Start { return c.begun }

func (c *Control) Start(run dialect.Run) stream.Source {
	if run.Machine != nil {
		c.begun = dialect.NewStart(c.Copy(), run)
	}
	c.HoldTool(run.Tool)
	if !run.Typed {
		forget(c.current.values[firstQL:firstQR])
	}
	c.ahead = c.current
	in := c.newInterpreter(run)
	if in.turning = 0; run.RPM != 0 {
		in.turning, in.speed = math.Copysign(1, run.RPM), math.Abs(run.RPM)
	}
	in.contour = contour.NewBuilder(run.From)
	in.begin()
	return in
}
