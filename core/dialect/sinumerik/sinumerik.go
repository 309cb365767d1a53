// Package sinumerik is the language of the Siemens 810D on a mill and the 802D on a
// lathe: syntax, modal state, frames, cycles and alarms. Corners and compensation come
// from the contour package, and the moves of most cycles from the cycle package.
package sinumerik

import (
	"maps"
	"slices"
	"strconv"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// The sizes of the control's memory.
const (
	Parameters = 300 // R0 to R299
	MaxTool    = 999
	MaxEdges   = 9
)

// Mill registers the language of the 810D.
func Mill() dialect.Dialect { return register(false) }

// Lathe registers the language of the 802D.
func Lathe() dialect.Dialect { return register(true) }

func register(lathe bool) dialect.Dialect {
	return dialect.Dialect{
		WorkSystems: systemNames(lathe), MaxTool: MaxTool, KnowsTool: true,
		New:    func(build dialect.Build) (dialect.Control, error) { return newControl(build, lathe) },
		Survey: func(main *source.File, library source.Library) dialect.Needs { return survey(main, library, lathe) },
	}
}

func systemNames(lathe bool) []string {
	if lathe {
		return []string{"G54", "G55", "G56", "G57", "G58", "G59"}
	}
	return []string{"G54", "G55", "G56", "G57", "G505", "G506", "G507", "G508"}
}

// Memory is what the control believes about the part and the tools, which need not be true, and
// its R parameters. Lengths are mm, and X on a lathe is a radius.
type Memory struct {
	Origins []geom.Vec
	Tools   map[int]Tool
	R       [Parameters]float64
}

// Tool has the offsets D1, D2... of one T number.
type Tool struct {
	Name  string `json:",omitempty"`
	Edges []Edge
}

// Edge is one offset of a tool. Wear is added to the geometry. Length 1 lies along Z on a mill;
// on a lathe it lies along X, and length 2 along Z.
type Edge struct {
	Length, Wear       [3]float64
	Radius, RadiusWear float64
	// Only a lathe's inserts have these: see tool.NoseWay and Tool.Clearance. Width is a blade's.
	Orientation      int     `json:",omitempty"`
	Clearance, Width float64 `json:",omitempty"`
}

func (e Edge) radius() float64 { return e.Radius + e.RadiusWear }

// Control is what outlives a program.
type Control struct {
	Memory
	build   dialect.Build
	lathe   bool
	systems []string
	// lengthsFollowPlane turns a mill's lengths with G18 and G19: setting 42940 is 0, not 17.
	lengthsFollowPlane bool
	// kept is the modal state that the next program starts from.
	kept  modal
	idle  *interpreter
	begun *dialect.Start
}

func newControl(build dialect.Build, lathe bool) (dialect.Control, error) {
	c := &Control{build: build, lathe: lathe, systems: systemNames(lathe)}
	c.Origins, c.Tools = make([]geom.Vec, len(c.systems)), map[int]Tool{}
	c.PowerOn()
	if lathe != build.Lathe {
		return c, message.New("sinumerik.wrong-machine")
	}
	for _, name := range slices.Sorted(maps.Keys(build.Parameters)) {
		value := build.Parameters[name]
		if c.lengthsFollowPlane = value == 0; lathe || name != "42940" || value != 0 && value != 17 {
			return c, message.New("sinumerik.setting", name, value)
		}
	}
	return c, nil
}

// PowerOn forgets all that the control does not keep without power.
func (c *Control) PowerOn() { c.kept = powerOn(c.lathe) }

// Systems are the names of the Origins.
func (c *Control) Systems() []string { return c.systems }

// Activate makes an edge of a tool the one that counts while no program runs.
func (c *Control) Activate(number, edge int) {
	c.kept.tool, c.kept.selected, c.kept.d = number, number, edge
}

// Select makes a work system the one in force.
func (c *Control) Select(system int) { c.kept.g[workGroup] = c.systems[system] }

func (c *Control) SetOrigin(system int, at geom.Vec) { c.Origins[system] = at }

func (c *Control) Origin(system int) geom.Vec { return c.Origins[system] }

func (c *Control) SetTool(t *tool.Tool) {
	reach := t.Reach()
	edges := []Edge{{Length: [3]float64{reach.Z}, Radius: t.Diameter / 2}}
	if c.lathe {
		edges[0].Length = [3]float64{reach.X, reach.Z}
	}
	if e := &edges[0]; t.HasInsert() {
		if e.Radius, e.Orientation, e.Width = t.NoseRadius, t.Orientation, t.Width; t.Shape == tool.Turn {
			e.Clearance = t.Clearance()
		}
	}
	if other := edges[0]; t.Shape == tool.Groove {
		across := 1
		if t.Orientation == 7 {
			across = 0
		}
		if other.Orientation = map[int]int{2: 1, 3: 4, 7: 7}[t.Orientation]; reach != (geom.Vec{}) {
			other.Length[across] -= t.Width
		}
		edges = append(edges, other)
	}
	c.Tools[t.Number] = Tool{t.Name, edges}
}

// Along is the index of the length that lies along an axis, as the control stands after a reset.
func (c *Control) Along(axis geom.Axis) int {
	if c.lathe {
		return [3]int{0, 2, 1}[axis]
	}
	return int(geom.Z - axis)
}

func (c *Control) Lengthen(number int, by float64) {
	for i := range c.Tools[number].Edges {
		c.Tools[number].Edges[i].Length[c.Along(geom.Z)] += by
	}
}

// edge is zero if there is none such.
func (c *Control) edge(number, d int) Edge {
	if edges := c.Tools[number].Edges; d >= 1 && d <= len(edges) {
		return edges[d-1]
	}
	return Edge{}
}

// Reach is the lengths of an edge of a tool along the axes, and Radius its radius, both with their wear.
func (c *Control) Reach(number, d int) geom.Vec { return c.reach(c.edge(number, d), geom.XY) }
func (c *Control) Radius(number, d int) float64 { return c.edge(number, d).radius() }

// reach is an edge's lengths along the axes.
func (c *Control) reach(e Edge, plane geom.Plane) geom.Vec {
	length := func(i int) float64 { return e.Length[i] + e.Wear[i] }
	if c.lathe {
		return geom.Vec{X: length(0), Z: length(1)}
	} else if !c.lengthsFollowPlane {
		plane = geom.XY
	}
	return plane.Join(geom.Vec2{X: length(2), Y: length(1)}, length(0))
}

func (c *Control) Tool(number int) (length, radius float64) {
	e := c.edge(number, 1)
	return c.reach(e, geom.XY).Z, e.radius()
}

func (c *Control) ToolX(number int) float64 { return c.reach(c.edge(number, 1), geom.XY).X }

// Clone shares nothing with the original.
func (m Memory) Clone() Memory {
	m.Origins, m.Tools = slices.Clone(m.Origins), maps.Clone(m.Tools)
	for number, t := range m.Tools {
		m.Tools[number] = Tool{t.Name, slices.Clone(t.Edges)}
	}
	return m
}

func (c *Control) Copy() dialect.Control {
	other := *c
	other.Memory, other.begun, other.idle = c.Clone(), nil, nil
	return &other
}

func (c *Control) Idle() *stream.State {
	if c.idle == nil {
		c.idle = &interpreter{Control: c}
	}
	c.idle.modal, c.idle.settled = c.kept, false
	return c.idle.state()
}

// Reset keeps the work system, the tool, its edge and the rpm.
func (c *Control) Reset(last *stream.State) {
	c.PowerOn()
	if was, ok := last.Own.(*shown); ok {
		c.kept.g[workGroup], c.kept.speed = was.g[workGroup], was.speed
		c.Activate(was.tool, was.d)
	}
}

func (c *Control) Begun() *dialect.Start { return c.begun }

func (c *Control) Start(run dialect.Run) stream.Source {
	if run.Machine != nil {
		c.begun = dialect.NewStart(c.Copy(), run)
	}
	in := &interpreter{Control: c, modal: c.kept, run: run, r: c.R, at: run.From.Linear(), contour: contour.NewBuilder(run.From)}
	in.shelf, in.warned = &shelf{library: run.Library}, dialect.Warned{}
	if in.tool != run.Tool {
		in.tool, in.selected, in.d = run.Tool, run.Tool, 1
	}
	if run.RPM != 0 {
		// A lathe's spindle may still be keeping a cutting speed, so it is told its rpm anew.
		in.turning, in.speed, in.spun.rpm = sign(run.RPM), run.RPM*sign(run.RPM), run.RPM*truth(!c.lathe)
	}
	main := in.shelf.programs(run.Main)[0]
	for _, p := range in.shelf.programs(run.Main) {
		if p.start.line <= run.Line {
			main = p
		}
	}
	in.levels = []*level{newLevel(main)}
	for top := in.level(); top.at.line < run.Line && !main.over(top.at); {
		_, top.at = main.read(top.at)
	}
	return in
}

func sign(v float64) float64 {
	if v < 0 {
		return -1
	}
	return 1
}

func parameterName(i int) string { return "R" + strconv.Itoa(i) }
