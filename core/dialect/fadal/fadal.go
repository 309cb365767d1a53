// Package fadal is the language of the Fadal VMC-15: syntax, modal state, subroutines and
// macros. Compensation and the moves of hole cycles come from the contour and cycle packages.
package fadal

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// The sizes of the control's tables, each counted from 1.
const (
	Fixtures  = 48
	Registers = 99
	Variables = 100
	// MaxValue bounds a word and an offset.
	MaxValue = 99_999
)

// OverrideLock is the device that M49 switches on.
const OverrideLock = "override-lock"

// Dialect registers the language.
func Dialect() dialect.Dialect {
	d := dialect.Dialect{New: newControl, Survey: survey, MaxTool: Registers, KnowsTool: true}
	for e := range Fixtures {
		d.WorkSystems = append(d.WorkSystems, fmt.Sprint("E", e+1))
	}
	return d
}

// Tables are in mm, as the operator sees them. Entry 0 of each stays zero.
type Tables struct {
	// Fixture is from home. Length is the way from home down to where a tool touches Z zero.
	Fixture          [Fixtures + 1]geom.Vec
	Diameter, Length [Registers + 1]float64
	V                [Variables + 1]float64
}

// Control is what outlives a program.
type Control struct {
	Tables
	build dialect.Build
	// datum is the height, from home, of the surface that the tools were touched on. The operator never sees
	// it: it only parts a Length into the tool's own and the part's height, for those who judge the offsets.
	datum float64
	// serials has the next number of each phrase that has been engraved as a series.
	serials map[string]int
	// answers are for INPUT when nobody is there, and answer is what the operator has just typed.
	answers map[string]float64
	answer  *float64
	kept    modal
	begun   *dialect.Start
}

func newControl(build dialect.Build) (dialect.Control, error) {
	for _, name := range slices.Sorted(maps.Keys(build.Parameters)) {
		var n int
		if _, _ = fmt.Sscanf(name, "V%d", &n); n < 1 || n > Variables || name != fmt.Sprint("V", n) {
			return nil, message.New("fanuc.parameter-unknown", name, "V1–V100")
		}
	}
	return &Control{build: build, kept: powerOn(), answers: build.Parameters, serials: map[string]int{}}, nil
}

// PowerOn forgets the modal state.
func (c *Control) PowerOn() { c.kept = powerOn() }

// Home is the control's zero: the middle of the table, at the changer's height.
func (c *Control) Home() geom.Vec { return c.build.Reach.Center().With(geom.Z, c.build.ToolChangeZ) }

// Answer gives the INPUT that the machine waits at its value.
func (c *Control) Answer(value float64) { c.answer = &value }

// SetAnswers replaces what INPUT takes when nobody is there.
func (c *Control) SetAnswers(answers map[string]float64) { c.answers = answers }

// SetOrigin follows the shop's habit: E1 has no Z, and the tools' lengths hold the height of its part.
func (c *Control) SetOrigin(system int, at geom.Vec) {
	if at != (geom.Vec{}) {
		at = at.Sub(c.Home())
	} else if system > 0 {
		at.Z = c.datum
	}
	if system == 0 {
		for n := range c.Length {
			c.Lengthen(n, at.Z-c.datum)
		}
		c.datum = at.Z
	}
	c.Fixture[system+1] = at.With(geom.Z, at.Z-c.datum)
}

func (c *Control) SetTool(t *tool.Tool) {
	if c.Diameter[t.Number], c.Length[t.Number] = t.Diameter, 0; math.Abs(t.Length()) > geom.Epsilon {
		c.Length[t.Number] = c.datum + t.Length()
	}
}

func (c *Control) Lengthen(number int, by float64) {
	if number <= Registers && c.Length[number] != 0 {
		c.Length[number] += by
	}
}

func (c *Control) Origin(system int) geom.Vec {
	return c.Home().Add(c.Fixture[system+1]).Add(geom.Vec{Z: c.datum})
}

func (c *Control) Tool(number int) (length, radius float64) {
	if number < 1 || number > Registers {
		return 0, 0
	}
	return c.Length[number] - c.datum, c.Diameter[number] / 2
}

func (c *Control) Copy() dialect.Control {
	other := *c
	other.begun, other.serials = nil, maps.Clone(c.serials)
	return &other
}

func (c *Control) Idle() *stream.State { return c.kept.state(c.Home(), &c.Tables) }

// Reset keeps the unit, the speed and the offsets that were in use.
func (c *Control) Reset(last *stream.State) {
	c.kept, c.answer = powerOn(), nil
	if m, ok := last.Own.(shown); ok {
		c.kept.g[unitGroup], c.kept.speed, c.kept.e, c.kept.h, c.kept.d = m.g[unitGroup], m.speed, m.e, m.h, m.d
	}
}

func (c *Control) Begun() *dialect.Start { return c.begun }

func (c *Control) Start(run dialect.Run) stream.Source {
	if run.Machine != nil {
		c.begun = dialect.NewStart(c.Copy(), run)
	}
	in := &interpreter{
		control: c, Tables: c.Tables, modal: c.kept, run: run, at: run.From, loaded: run.Tool, serials: maps.Clone(c.serials),
		contour: contour.NewBuilder(run.From), warned: dialect.Warned{}, shelf: shelf{library: run.Library},
	}
	if in.turning, in.applied = 0, in.Length[in.h]; run.RPM != 0 {
		in.turning, in.speed = math.Copysign(1, run.RPM), math.Abs(run.RPM)
	}
	if !run.Typed {
		in.e, in.chosen = max(in.e, 1), false
	}
	main := in.shelf.programs(run.Main)[0]
	in.calls = []call{{program: main, next: max(main.body, run.Line-1)}}
	return in
}
