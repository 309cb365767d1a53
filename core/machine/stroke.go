package machine

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// stroke is the move under way, as the part feels it.
//
// The stock is cut along the programmed path, not along the interpolator's
// points, which lie within the path tolerance of it. That keeps the part exact,
// and the same at every override.
type stroke struct {
	active bool
	op     stream.Op
	// path is the op's own, or one tick's worth of a dog-leg rapid.
	path   geom.Path
	cuts   bool
	cutter geom.Solid // if it cuts
	// The tool has come a fraction done of the way; the stock is cut up to settled.
	done, settled float64
	// hazards lie ahead on the path, nearest first. They are all found before the
	// tool sets out, so where the machine stops does not depend on when it is looked at.
	hazards []hazard

	move int // as the stock numbers it
	// If the stroke is weighed, engaged is the fraction of it that has been counted. length
	// and way are its travel over the part, where a degree of A is perDegree mm.
	weighed                    bool
	engaged, length, perDegree float64
	way                        geom.Vec
}

// follow keeps up with a step of the planner, which began at a position.
func (m *Machine) follow(before geom.Pose) {
	for op := m.axes.Reached(); op != nil; op = m.axes.Reached() {
		if m.stroke.active && !m.advance(1) {
			return
		}
		m.settle()
		if m.stroke.active = op.Moves(); !op.Moves() {
			m.carryOut(op)
			continue
		}
		m.stroke.op = *op
		if !m.axes.Wandering() {
			m.setOut(op.Path)
		}
	}
	switch {
	case !m.stroke.active:
	case !m.axes.Moving() && m.stroke.path == m.stroke.op.Path:
		m.advance(1)
	case m.Commanded() == before:
	case m.axes.Wandering():
		m.setOut(geom.Path{From: before, To: m.Commanded()})
		m.advance(1)
		m.settle()
	case m.axes.Moving():
		m.advance(m.axes.Progress())
	}
	if !m.axes.Moving() {
		m.settle()
		m.stroke.active = false
	}
}

func (m *Machine) setOut(path geom.Path) {
	s := &m.stroke
	s.path, s.done, s.settled, s.engaged = path, 0, 0, 0
	if s.hazards, s.cuts, s.weighed = s.hazards[:0], false, false; m.locked != nil {
		return
	}
	s.hazards = m.foresee(s.hazards, &s.op, &path)
	if m.setup.Profile.Lathe {
		m.countTeeth(s)
	}
	slices.SortStableFunc(s.hazards, nearer)
	crashes := slices.ContainsFunc(s.hazards, func(h hazard) bool { return h.kind == RapidIntoStock })
	s.cuts = m.tool != nil && !m.standing() && (s.op.Kind == stream.Feed || crashes)
	// What only touches leaves no mark.
	if m.tool != nil && (m.tool.Shape == tool.Probe || m.axes == m.hand && m.spindle.commanded == 0) {
		s.cuts = false
	}
	m.label()
	if s.cuts {
		s.cutter = m.tool.Cutter()
		track, travel := path.Track(), path.To.Sub(path.From)
		s.perDegree, s.way = m.sweepRadius(), geom.Vec{X: math.Abs(travel[geom.X]), Y: math.Abs(travel[geom.Y]), Z: math.Abs(travel[geom.Z])}
		s.length = max(geom.Epsilon, math.Hypot(track.Len(), travel[geom.A]*s.perDegree))
		if path.IsArc() || travel[geom.A] != 0 {
			s.way.X, s.way.Y = s.length/math.Sqrt2, s.length/math.Sqrt2
		}
	}
	if s.weighed = m.weighs(s); !s.weighed || m.engagement.travelled == 0 {
		m.setup.Stock.TakeRemoval()
	}
	if !s.weighed {
		m.engagement = engagement{}
	}
}

// label tells the stock what makes the next cuts.
func (m *Machine) label() {
	place := m.stroke.op.Place
	m.stroke.move = m.setup.Stock.Begin(stock.Label{File: place.File, Line: int32(place.Line), Tool: int32(m.setup.Magazine.Spindle.Holds)})
	if m.timeline != nil {
		m.timeline.lastOfStock = m.stroke.move
	}
}

// advance takes the tool to a fraction of the path, unless something stops the
// machine on the way.
func (m *Machine) advance(to float64) bool {
	s := &m.stroke
	for len(s.hazards) > 0 && s.hazards[0].at <= to {
		h := s.hazards[0]
		if s.hazards = s.hazards[1:]; s.weighed && !m.engage(h.at) || !m.meet(h) {
			return false
		}
	}
	if s.weighed && !m.engage(to) {
		return false
	}
	s.done = geom.Max(s.done, to)
	return true
}

// meet makes a finding of a hazard, and reports whether the machine goes on.
func (m *Machine) meet(h hazard) bool {
	s, track := &m.stroke, m.stroke.path.Track()
	then := &Circumstances{Move: s.op, State: m.display, Tool: m.tool, Pose: track.At(h.at), ByHand: m.axes == m.hand}
	note := Note{Code: h.kind, Place: s.op.Place, Message: h.message, Mild: h.mild, Then: then}
	// It stops just short of the contact or the limit, so that it can be moved away.
	short := max(0, h.at-0.0003/max(track.Drift().Len(), track.Len(), geom.Epsilon))
	s.done = max(short, s.settled)
	m.settle()
	then.Contact = m.contact(&h, then.Pose)
	if m.record(note); h.mild || h.alarm == "" && m.setup.MaxBlocks > 0 {
		return true
	}
	note.Code = cmp.Or(h.alarm, note.Code)
	m.spindle.command(0)
	if m.raise(note, track.At(s.done)); h.breaks {
		m.breakTool()
	}
	return false
}

// settle cuts the stock up to where the tool is. A move that nobody looks at
// while it runs is cut in one piece.
func (m *Machine) settle() {
	if s := &m.stroke; s.active && s.cuts && s.done > s.settled {
		switch part := m.setup.Stock; {
		case m.lathe.teeth.Every > 0:
			part.Thread(s.cutter, s.path, s.settled, s.done, m.lathe.teeth)
		case part.Queues(&s.path):
			part.Queue(s.cutter, s.path, s.settled, s.done)
		default:
			part.Cut(s.cutter, s.path, s.settled, s.done)
		}
		s.settled = s.done
	}
}
