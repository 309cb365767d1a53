package machine

import (
	"math"

	"cavaco/core/cutting"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// The lathe's chuck, in mm. Its jaws stand out from its face, and from the blank.
const (
	latheChuckRadius, latheChuckLength = 105, 90
	latheJawLength, LatheJawHeight     = 45, 32
	latheLongest                       = 350
)

// turret is its section, from the station that is in use.
var turret = geom.Convex{{Y: -30}, {X: 90, Y: -30}, {X: 90, Y: 270}, {Y: 270}}

// inLathe is Clamp.
func (p *Profile) inLathe(blank stock.Blank, grip float64) (geom.Vec, []Fixture, error) {
	size, most := blank.Box.Size(), p.MaxBlank()
	if !blank.Cylinder || blank.Axis != geom.Z || blank.Box.Center().XY().Len() > geom.Epsilon {
		return geom.Vec{}, nil, message.New("lathe.not-round")
	} else if size.X > most.X || size.Z > most.Z {
		return geom.Vec{}, nil, message.New("stock.too-large", size.X, size.Y, size.Z, p.Name, most.X, most.Y, most.Z)
	}
	round := func(radius, from, to float64) geom.Box {
		return geom.Box{Min: geom.Vec{Z: p.ChuckZ + from}, Max: geom.Vec{Z: p.ChuckZ + to}}.Grow(geom.Vec{X: radius, Y: radius})
	}
	grip = geom.Clamp(grip, 1, min(latheJawLength, size.Z))
	held := size.X / 2
	if part, _ := stock.New(blank, 0); blank.Outline != nil { // one that spins is never too fine
		held = part.Extent(blank.Box.Min.Z, blank.Box.Min.Z+grip-geom.Epsilon).Max.X
	}
	return geom.Vec{Z: p.ChuckZ + latheJawLength - grip - blank.Box.Min.Z},
		[]Fixture{{LatheChuck, round(latheChuckRadius, -latheChuckLength, 0)}, {LatheJaws, round(held+LatheJawHeight, 0, latheJawLength)}}, nil
}

// lathe is what only that has.
type lathe struct {
	// constant is the operation that has asked for a cutting speed, while that holds.
	constant *stream.Op
	// teeth are those of the stroke, if it cuts a thread. The last such has ended at threadEnd, with
	// the spindle some part of a turn from the next tooth.
	teeth     stock.Teeth
	threadEnd geom.Pose
	toTooth   float64
}

// keepSpeed follows the tool's radius with the spindle.
func (m *Machine) keepSpeed() {
	if op := m.lathe.constant; op != nil && m.spindle.commanded != 0 && m.manual.programRPM == nil {
		rpm := 1000 * op.Feed / (2 * math.Pi * math.Abs(m.Commanded()[geom.X]-op.Path.Center.X))
		m.spindle.commanded = math.Copysign(min(rpm, math.Abs(op.Value)), op.Value)
	}
}

// countTeeth finds where along a stroke a thread's groove lies in the plane of the tool.
func (m *Machine) countTeeth(s *stroke) {
	l, travel := &m.lathe, s.path.To.Sub(s.path.From)
	turns := max(math.Abs(travel[geom.X]), math.Abs(travel[geom.Z])) / math.Abs(s.op.Lead)
	if l.teeth = (stock.Teeth{}); s.op.Flags&stream.Threading == 0 || turns == 0 || s.op.Lead == 0 {
		return
	}
	// In a chain of threads the spindle is waited for once.
	if s.path.From != l.threadEnd {
		l.toTooth = math.Mod(math.Mod(-s.op.Value/360, 1)+1, 1)
	}
	l.teeth = stock.Teeth{First: l.toTooth / turns, Every: 1 / turns}
	l.threadEnd, l.toTooth = s.path.To, math.Mod(math.Mod(l.toTooth-turns+1e-9, 1)+1, 1)
}

// leavesThread reports whether a path pulls the insert out of the groove that it has just cut. The
// section has that groove at whole turns only.
func (m *Machine) leavesThread(op *stream.Op, path *geom.Path) bool {
	return m.tool.HasInsert() && op.Flags&stream.Threading == 0 && m.stroke.op.Path.From == m.lathe.threadEnd &&
		geom.ZX.Flat(path.To.Sub(path.From).Linear()).Dot(tool.NoseWay(m.tool.Orientation)) > 0
}

// turned is the cut of an insert over a window.
func (m *Machine) turned(taken stock.Removal, e *engagement) *cutting.Turn {
	c := &cutting.Turn{Tool: m.tool, Material: m.material(), Diameter: 2 * math.Abs(m.Tip().X), Feed: e.feed, RPM: m.RPM()}
	if taken.Volume.Z > 0 {
		// The section of the chip is Volume over the way that the edge has gone through the material.
		middle := taken.Box.Center().X
		c.Width, c.Diameter = taken.Volume.Z/(2*math.Pi*middle)/e.travelled, 2*taken.Box.Max.X
		c.Sideways = m.tool.Shape == tool.Groove && e.way.Z > e.way.X != (m.tool.Orientation == 7)
	}
	return c
}

// foreseeOffCentre appends the breaking of a drill or a tap that is fed into a part off its axis.
func (m *Machine) foreseeOffCentre(hazards []hazard, path *geom.Path) []hazard {
	t := m.tool
	off := max(math.Abs(path.From[geom.X]), math.Abs(path.To[geom.X]))
	if t.Shape != tool.Drill && t.Shape != tool.Tap || off < t.Diameter/50 || m.found[ToolOverload] >= maxFindings {
		return hazards
	}
	if at, touches := m.setup.Stock.Touch(t.Cutter().Shrink(touchDepth), nil, *path); touches {
		return append(hazards, hazard{at: at, kind: ToolOverload, message: message.New("finding.off-centre", t.Number, round(off, 1000)), breaks: true})
	}
	return hazards
}
