// Package fanuc is the language of the Fanuc 0i-MC, as Romi sets it up on its D
// machines: syntax, modal state and alarms. Corners, compensation and the moves
// of cycles come from the contour and cycle packages.
package fanuc

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

const (
	basicSystems = 6  // G54 to G59
	extraSystems = 48 // G54.1 P1 to P48
	registers    = 400
)

// Dialect registers the language.
func Dialect() dialect.Dialect {
	return dialect.Dialect{New: newControl, Survey: survey, WorkSystems: workNames, MaxTool: registers}
}

var workNames = func() (names []string) {
	for i := range basicSystems {
		names = append(names, (gFirstWork + 10*gCode(i)).String())
	}
	for i := range extraSystems {
		names = append(names, fmt.Sprintf("%v P%d", gExtraWork, i+1))
	}
	return names
}()

// Control is what outlives a program.
type Control struct {
	build      dialect.Build
	offsets    Offsets
	parameters parameters
	shift      geom.Pose // of all work systems, by G92
	// kept is the modal state that the next program starts from.
	kept modal
	// A program is read ahead of the machine. It works on the variables in ahead, and
	// those in current follow as the machine comes to each block.
	current, ahead variables
	timerZero      [2]float64 // the clock's readings at which #3001 and #3002 were zero
	partsZero      float64
	stored         *geom.Vec // the first feature of O9834
	reported       [2]int    // the part and the feature that the last report was about
	idle           *interpreter
	begun          *dialect.Start
}

func newControl(build dialect.Build) (dialect.Control, error) {
	c := &Control{build: build, parameters: defaultParameters()}
	c.offsets.Work = make([]geom.Pose, basicSystems+extraSystems)
	c.offsets.Tools = make([]ToolOffset, registers+1)
	forget(c.current[:])
	c.PowerOn()
	return c, c.parameters.load(build.Parameters)
}

// PowerOn forgets all that the control does not keep without power.
func (c *Control) PowerOn() {
	c.kept, c.shift, c.stored = powerOn(), geom.Pose{}, nil
	forget(c.current[:firstKept])
}

// Offsets is what the control believes about the part and the tools. It need not
// be true.
type Offsets struct {
	// Work holds the work systems' origins in machine coordinates; Common is added
	// to them all.
	Work   []geom.Pose
	Common geom.Pose
	// Tools is indexed by register number. Register 0 stays zero.
	Tools []ToolOffset
}

// ToolOffset is one register, in mm. The wear is added to the geometry.
type ToolOffset struct {
	Length, LengthWear, Radius, RadiusWear float64
}

func (c *Control) Offsets() *Offsets { return &c.offsets }

func (c *Control) SetOrigin(system int, at geom.Vec) {
	c.offsets.Work[system], c.offsets.Common = at.Pose(), geom.Pose{}
}

func (c *Control) SetTool(t *tool.Tool) {
	c.offsets.Tools[t.Number] = ToolOffset{Length: t.Length(), Radius: t.Diameter / 2}
}

func (c *Control) Lengthen(number int, by float64) {
	if number < len(c.offsets.Tools) {
		c.offsets.Tools[number].Length += by
	}
}

func (c *Control) Origin(system int) geom.Vec {
	return c.offsets.Work[system].Add(c.offsets.Common).Linear()
}

func (c *Control) Tool(number int) (length, radius float64) {
	if number < 0 || number >= len(c.offsets.Tools) {
		return 0, 0
	}
	o := c.offsets.Tools[number]
	return o.Length + o.LengthWear, o.Radius + o.RadiusWear
}

func (c *Control) Copy() dialect.Control {
	other := *c
	other.begun = nil
	other.offsets.Work, other.offsets.Tools, other.idle = slices.Clone(c.offsets.Work), slices.Clone(c.offsets.Tools), nil
	return &other
}

func (c *Control) Idle() *stream.State {
	if c.idle == nil {
		c.idle = &interpreter{Control: c}
	}
	c.idle.modal = c.kept
	return c.idle.state()
}

func (c *Control) Reset(last *stream.State) {
	m := powerOn()
	for code, name := range codeNames {
		if g := groupOf[code]; g < oneShot && strings.Fields(last.Modes[g])[0] == name {
			m.g[g] = code
		}
	}
	m.work = slices.Index(workNames, last.Modes[workGroup])
	m.feed, m.speed, m.tool, m.h, m.d = last.Feed, last.Speed, cmp.Or(last.Tool, -1), last.Length, last.Radius
	c.kept = m.afterReset()
	forget(c.current[:localCount+1])
}

func (c *Control) Begun() *dialect.Start { return c.begun }

func (c *Control) Start(run dialect.Run) stream.Source {
	if run.Machine != nil {
		c.begun = dialect.NewStart(c.Copy(), run)
	}
	in := &interpreter{Control: c, modal: c.kept, run: run, contour: contour.NewBuilder(run.From), warned: dialect.Warned{}}
	in.at, in.turning, in.modalCalls = run.From, 0, slices.Clone(in.modalCalls)
	if run.RPM != 0 {
		in.turning, in.speed = math.Copysign(1, run.RPM), math.Abs(run.RPM)
	}
	if !run.Typed {
		forget(c.current[:localCount+1])
	}
	c.ahead = c.current
	in.tape = newTape(run.Main, run.Library)
	in.tape.windTo(run.Line)
	return in
}
