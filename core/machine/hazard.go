package machine

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// The kinds of finding.
const (
	RapidIntoStock   = "rapid-into-stock"
	SpindleStopped   = "spindle-stopped"
	SpindleReversed  = "spindle-reversed"
	ShankContact     = "shank-contact"
	HolderCollision  = "holder-collision"
	FixtureCollision = "fixture-collision"
	Overtravel       = "overtravel"
	ToolOverload     = "tool-overload"
	SpindleOverload  = "spindle-overload"
	TapPitch         = "tap-pitch"
	TapHole          = "tap-hole"
	BrokenTool       = "broken-tool"
)

// Emergency is the code of the alarm that the emergency stop leaves.
const Emergency = "emergency"

const (
	// touchDepth is how far, in mm, two things must overlap to be in contact. It
	// lets a tool slide along the surface that it has just cut.
	touchDepth = 0.01
	// maxFindings of one kind are reported; after that, the kind is not looked for.
	maxFindings = 50
)

// hazard is a finding that waits on a path.
type hazard struct {
	at      float64 // fraction of the path
	kind    string
	message *message.Message
	// alarm is the control's number, if it stops the machine by itself.
	alarm string
	// breaks is true if the tool snaps. mild is as for Note.
	breaks, mild bool
	// part is what meets the stock, or the fixture if there is one.
	part    *part
	fixture *Fixture
}

func nearer(a, b hazard) int { return cmp.Compare(a.at, b.at) }

func (m *Machine) record(finding Note) {
	same := func(n Note) bool { return n.Code == finding.Code && n.Place == finding.Place }
	if m.found[finding.Code]++; !slices.ContainsFunc(m.findings, same) {
		m.findings = append(m.findings, finding)
		m.noteEvent(Event{Finding: &finding})
	} else if m.axes.Wandering() {
		m.found[finding.Code]--
	}
}

// part is a piece of what the head carries.
type part struct {
	solid  geom.Solid
	offset geom.Vec
	role   role
}

type role uint8

const (
	cutter role = iota
	shank
	holder
	nose
)

func (m *Machine) nameOf(r role) *message.Message {
	if r == nose && m.setup.Profile.Lathe {
		return message.New("part.turret")
	}
	return [...]*message.Message{
		cutter: message.New("part.cutter"), shank: message.New("part.shank"),
		holder: message.New("part.holder"), nose: message.New("part.nose"),
	}[r]
}

// standing reports whether a boring tool is held still, when it takes less room
// than its turning edge.
func (m *Machine) standing() bool { return m.spindle.oriented && m.tool.Shape == tool.Bore }

// carried appends the parts that travel with the head, from the lowest.
func (m *Machine) carried(parts []part) []part {
	if t := m.tool; t != nil {
		if bar, insert, reach := t.Standing(); m.standing() {
			parts = append(parts, part{solid: bar, role: cutter}, part{insert, geom.Polar(reach, geom.Radians(m.spindle.angle)).AtZ(0), cutter})
		} else {
			parts = append(parts, part{solid: t.Cutter(), role: cutter})
		}
		if t.Shank().Height > 0 {
			parts = append(parts, part{solid: t.Shank(), role: shank})
		}
		for _, solid := range t.Holder() {
			parts = append(parts, part{solid: solid, role: holder})
		}
	}
	return append(parts, part{solid: m.setup.Profile.Nose(), role: nose})
}

// foresee appends all that will go wrong along a path of a move.
func (m *Machine) foresee(hazards []hazard, op *stream.Op, path *geom.Path) []hazard {
	track := path.Track()
	box := track.Box()
	if reach := m.setup.Profile.Reach().Grow(geom.Vec{X: 1e-4, Y: 1e-4, Z: 1e-4}); !reach.Holds(box) {
		hazards = m.overtravel(hazards, &track, reach)
	}
	var room [6]part
	for _, p := range m.carried(room[:0]) {
		solid := p.solid.Shrink(touchDepth)
		if p.role == cutter && m.mayPress(path) {
			solid = p.solid.Shrink(touchDepth + maxPress)
		}
		swept := solid.Swept(box.Move(p.offset))
		if swept.Overlaps(m.setup.Stock.Bounds()) && (p.role != cutter || !m.leavesThread(op, path)) {
			hazards = m.meetStock(hazards, op, p, solid, path.Move(p.offset))
		}
		for i := range m.setup.Fixtures {
			if !swept.Overlaps(m.setup.Fixtures[i].Box) {
				continue
			}
			f := m.setup.Fixtures[i]
			if f.Kind == Riser && p.role == cutter || m.found[FixtureCollision] >= maxFindings {
				continue
			}
			f.Box = f.Box.Move(p.offset.Scale(-1))
			if at, hits := firstOnChords(&track, func(from, to geom.Vec) bool { return f.hits(&solid, from, to) }); hits {
				hazards = append(hazards, hazard{at: at, kind: FixtureCollision, message: message.New("finding.fixture-collision", m.nameOf(p.role), f.Kind.name()), part: new(p), fixture: &m.setup.Fixtures[i]})
			}
		}
	}
	if m.tool != nil && m.tool.Lathe && m.cuttingFault(op) == "" {
		hazards = m.foreseeOffCentre(hazards, path)
	}
	if t := m.tool; t != nil && t.Shape == tool.Tap && !m.setup.Unknown[t.Number] && m.cuttingFault(op) == "" {
		hazards = m.foreseeTap(hazards, op, path)
	}
	return hazards
}

// contact is the point at which a hazard is met, with the axes at a pose. The stock must be cut up to there.
func (m *Machine) contact(h *hazard, at geom.Pose) geom.Vec {
	tip := at.Linear().Sub(m.tool.Reach())
	if h.part == nil {
		return tip
	}
	at = at.Add(h.part.offset.Pose())
	if h.fixture != nil {
		near := at.Linear().Add(geom.Vec{Z: h.part.solid.Base})
		if plate := h.part.solid.Plate; plate != nil {
			gap := func(p geom.Vec2) float64 {
				corner := at.Linear().Add(geom.Vec{X: p.Y, Z: p.X})
				return h.fixture.Box.Nearest(corner).Dist(corner)
			}
			p := slices.MinFunc(*plate, func(a, b geom.Vec2) int { return cmp.Compare(gap(a), gap(b)) })
			near = at.Linear().Add(geom.Vec{X: p.Y, Z: p.X})
		}
		return h.fixture.Box.Nearest(near)
	}
	if point, found := m.setup.Stock.Overlap(h.part.solid, at); found {
		return point
	}
	return tip
}

// firstOnChords finds where a test of straight stretches first holds along a track.
func firstOnChords(track *geom.Track, test func(from, to geom.Vec) bool) (float64, bool) {
	n := float64(track.Chords(touchDepth / 4))
	for i := 0.0; i < n; i++ {
		from, to := track.At(i/n).Linear(), track.At((i+1)/n).Linear()
		if test(from, to) {
			within := stock.FirstContact(from.Dist(to), func(a, b float64) bool { return test(from.Lerp(to, a), from.Lerp(to, b)) })
			return (i + within) / n, true
		}
	}
	return 0, false
}

func (m *Machine) overtravel(hazards []hazard, track *geom.Track, reach geom.Box) []hazard {
	at, leaves := firstOnChords(track, func(_, to geom.Vec) bool { return reach.Nearest(to) != to })
	if !leaves {
		return hazards
	}
	point := track.At(at).Linear()
	beyond, axis := point.Sub(reach.Nearest(point)), geom.X
	for a := geom.Y; a <= geom.Z; a++ {
		if math.Abs(beyond.At(a)) > math.Abs(beyond.At(axis)) {
			axis = a
		}
	}
	limits := m.setup.Profile.Reach()
	alarm, side, limit := "500", "+", limits.Max.At(axis)
	if beyond.At(axis) < 0 {
		alarm, side, limit = "501", "-", limits.Min.At(axis)
	}
	return append(hazards, hazard{at: at, kind: Overtravel, message: message.New("finding.overtravel", axis.String()+side, limit), alarm: alarm})
}

// meetStock appends the hazard, if any, of one part touching the stock.
func (m *Machine) meetStock(hazards []hazard, op *stream.Op, p part, solid geom.Solid, path geom.Path) []hazard {
	h, r := hazard{kind: HolderCollision}, p.role
	var leader *geom.Solid
	switch r {
	case cutter:
		h.kind = m.cuttingFault(op)
	case shank:
		h.kind = ShankContact
	}
	if r != cutter && m.tool != nil && !m.standing() {
		leader = new(m.tool.Cutter())
	}
	if h.kind == "" || m.found[h.kind] >= maxFindings {
		return hazards
	}
	var touches bool
	if h.at, touches = m.setup.Stock.Touch(solid, leader, path); !touches {
		return hazards
	}
	switch h.part = new(p); h.kind {
	case BrokenTool:
		h.message = message.New("finding.broken-tool", m.tool.Number)
	case RapidIntoStock:
		h.message = message.New("finding.rapid-into-stock", m.tool.Number)
	case SpindleStopped:
		h.message = message.New("finding.spindle-stopped", m.tool.Number)
		if m.tool.Shape == tool.Probe {
			h.message = message.New("finding.probe-crash")
		} else if m.axes == m.hand {
			h.message = message.New("finding.pressed", m.tool.Number, maxPress)
		}
	case SpindleReversed:
		h.message = message.New("finding.spindle-reversed", m.tool.Number)
	case ShankContact:
		h.message = message.New("finding.shank-contact", m.tool.Number, m.tool.Cutter().Height)
	default:
		h.message = message.New("finding.holder-collision", m.nameOf(r))
	}
	return append(hazards, h)
}

// cuttingFault is the kind of finding that it would be for the cutter to meet
// material in a move, or "" if it may cut.
func (m *Machine) cuttingFault(op *stream.Op) string {
	turn := cmp.Or(op.Lead, m.spindle.commanded)
	if op.Flags&stream.Threading != 0 {
		turn = m.spindle.commanded
	}
	left := m.tool.Hand == tool.LeftHand || m.tool.Hand == "" && m.tool.Shape == tool.Tap && op.Flags&stream.LeftHand != 0
	switch {
	case op.Kind == stream.Rapid || op.Flags&stream.Fast != 0:
		return RapidIntoStock
	case m.tool.Broken:
		return BrokenTool
	case turn == 0 || m.tool.Shape == tool.Probe:
		return SpindleStopped
	// An insert may be mounted face up or face down, unless its hand is given.
	case turn < 0 != left && (m.tool.Hand != "" || !m.tool.HasInsert()):
		return SpindleReversed
	default:
		return ""
	}
}
