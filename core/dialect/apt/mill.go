package apt

import (
	"math"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// mill is the postprocessor's half: it takes locations in mm to the machine.
type mill struct {
	host    dialect.Control
	build   dialect.Build
	idle    stream.State
	display *stream.State
	contour *contour.Builder
	staged  []stream.Op

	axes geom.Pose
	// away is true when the axes have left the program's last location, as they do for a tool change.
	away bool
	tool int
	// checked is true once the tool has been held against CUTTER.
	checked    bool
	speed, rpm float64
	feed       rate
	feedUnit   word
	rapid      bool
	cooling    [2]bool
	// compensated is 1 for CUTCOM/LEFT.
	compensating bool
	compensated  float64
}

func (p *processor) emit(kind stream.Kind) *stream.Op {
	op := dialect.Extend(&p.staged)
	op.Kind, op.Place = kind, p.place
	return op
}

// warn says each thing once.
func (p *processor) warn(m *message.Message) {
	if key := m.Error(); !p.warned[key] {
		p.warned[key], p.emit(stream.Warning).Message = true, m
	}
}

// zero is the machine position that puts the tip on the part's origin.
func (p *processor) zero() geom.Vec {
	length, _ := p.host.Tool(p.tool)
	return p.host.Origin(p.idle.System).Add(geom.Vec{Z: length})
}

func (p *processor) state() *stream.State {
	// The offsets can change only on a machine, where an operator enters them.
	was, feed, speed := p.display, p.feed.mm, math.Abs(p.speed)
	if was == nil || was.Feed != feed || was.Speed != speed || was.Tool != p.tool || p.run.Machine != nil && was.Zero != p.zero().Pose() {
		now := p.idle
		now.Feed, now.Speed, now.Tool, now.Length, now.Zero = feed, speed, p.tool, p.tool, p.zero().Pose()
		p.display = &now
	}
	return p.display
}

// release passes a statement's operations on. The locations are those of the cutter's axis already,
// so CUTCOM makes up only for the difference between the control's radius and CUTTER's.
func (p *processor) release() {
	p.staged[0].State = p.state()
	how := contour.Treatment{Plane: geom.XY, Join: contour.Arcs}
	if p.compensating {
		if _, radius := p.host.Tool(p.tool); radius != 0 {
			how.Offset = (radius - p.cutter.Diameter/2) * p.compensated * p.handedness()
			how.Compensate = math.Abs(how.Offset) > geom.Epsilon
		}
	}
	var f *contour.Fault
	for i := 0; i < len(p.staged) && f == nil; i++ {
		f = p.contour.Add(&p.staged[i], how)
	}
	if f == nil && p.last != nil {
		f = p.contour.Finish()
	}
	if f != nil {
		p.place = f.Place
		fail(f.Message)
	}
}

func (p *processor) turn(rpm float64) { p.rpm, p.emit(stream.Spindle).Value = rpm, rpm }

func (p *processor) cool(device string, on bool) {
	if is := &p.cooling[pick(device == stream.Coolant, 0, 1)]; *is != on {
		op := p.emit(stream.Switch)
		*is, op.Name, op.Number = on, device, pick(on, 1, 0)
	}
}

// withdraw lifts the tool to the changer's height.
func (p *processor) withdraw() {
	if p.compensating {
		fail(message.New("apt.cutcom-on"))
	}
	p.travel(stream.Rapid, p.axes.Linear().With(geom.Z, p.build.ToolChangeZ)).Flags = stream.Machine
	p.away = true
}

// travel goes straight to a machine position.
func (p *processor) travel(kind stream.Kind, to geom.Vec) *stream.Op {
	op := p.emit(kind)
	op.Path = geom.Path{From: p.axes, To: p.axes.WithLinear(to)}
	p.axes = op.Path.To
	return op
}

func (p *processor) cut(to geom.Vec, feed rate) *stream.Op {
	perMinute := feed.mm
	if feed.mm == 0 {
		fail(message.New("apt.no-feed"))
	} else if feed.perRev {
		perMinute *= positive("SPINDL", math.Abs(p.rpm))
	}
	if perMinute > p.build.MaxFeed {
		p.warn(message.New("apt.too-fast", "FEDRAT", perMinute, p.build.MaxFeed))
	}
	p.checkTool()
	op := p.travel(stream.Feed, to)
	if op.Feed = min(perMinute, p.build.MaxFeed); feed.perRev {
		op.Flags = stream.PerRev
	}
	return op
}

// checkTool comes before a cut.
func (p *processor) checkTool() {
	if p.checked {
		return
	}
	p.checked = true
	p.mention(p.cutter)
	_, radius := p.host.Tool(p.tool)
	if p.tool == 0 && p.run.Machine != nil {
		fail(message.New("apt.no-tool"))
	} else if radius != 0 && p.cutter.Diameter != 0 && math.Abs(2*radius-p.cutter.Diameter) > 0.01 && !p.compensating {
		p.warn(message.New("apt.other-cutter", p.cutter.Diameter, p.tool, 2*radius))
	}
}

// arrive comes to a location from wherever the axes are: over it at the higher of the two levels, and then down.
func (p *processor) arrive(to geom.Vec, rapid bool) {
	if p.measured = true; !p.united {
		p.warn(message.New("apt.no-units"))
	}
	to, p.away = to.Add(p.zero()), false
	if to.Z > p.axes[geom.Z] {
		p.travel(stream.Rapid, p.axes.Linear().With(geom.Z, to.Z))
	}
	if p.travel(stream.Rapid, to.With(geom.Z, p.axes[geom.Z])); rapid {
		p.travel(stream.Rapid, to)
	} else {
		p.cut(to, p.feed)
	}
}

// follow makes a move. After a tool change, a cut begins where the program left off, if it had a place.
func (p *processor) follow(path geom.Path, placed bool) {
	if !placed || p.away && p.rapid && !path.IsArc() {
		p.arrive(path.To.Linear(), p.rapid)
		return
	} else if p.away {
		p.arrive(path.From.Linear(), true)
	}
	path = path.Move(p.zero())
	switch {
	case path.IsArc() && path.From.Linear().Dist(p.axes.Linear()) > 0.01:
		fail(message.New("apt.arc-adrift"))
	case path.IsArc():
		op := p.cut(path.To.Linear(), p.feed)
		op.Path.Center, op.Path.Axis, op.Path.Sweep = path.Center, path.Axis, path.Sweep
	case p.rapid:
		p.travel(stream.Rapid, path.To.Linear())
	default:
		p.cut(path.To.Linear(), p.feed)
	}
}
