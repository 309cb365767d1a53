package machine

import (
	"cmp"
	"math"

	"cavaco/core/cutting"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

const (
	// longestWindow is the most travel, in mm, over which what a tool removes is averaged.
	longestWindow = 4
	// stall is the load at which the spindle stops, as a multiple of what it is rated for.
	stall = 2
	// doubt is how far past a limit the estimate must be when the material is not known.
	doubt = 2
)

// engagement is what the tool has removed over the last stretch of its feed moves. It is
// weighed at fixed distances, so the result does not depend on who looks at the stock.
type engagement struct {
	way       geom.Vec // the travel so far along each axis, without signs
	travelled float64
	feed      float64 // the fastest so far
	data      cutting.Data
}

// Cutting is what the cut under way asks of the tool. In the air, it has only the speed and the chip load.
func (m *Machine) Cutting() cutting.Data {
	switch feeds := m.stroke.active && m.stroke.op.Kind == stream.Feed && m.axes.Moving() && !m.axes.Resting(); {
	case m.tool == nil:
		return cutting.Data{}
	case feeds && m.engagement.data.Removal > 0:
		return m.engagement.data
	case m.tool.HasInsert() && feeds:
		return m.turned(stock.Removal{}, &engagement{feed: m.Feed()}).Data()
	case m.tool.HasInsert():
		return m.turned(stock.Removal{}, &engagement{}).Data()
	case feeds:
		return (&cutting.Cut{Tool: m.tool, Feed: m.Feed(), RPM: m.RPM()}).Data()
	}
	return (&cutting.Cut{Tool: m.tool, RPM: m.RPM()}).Data()
}

// Load is the part of the spindle's power at a speed that a cut takes.
func (p *Profile) Load(d cutting.Data, rpm float64) float64 {
	return d.Power / (p.Power * geom.Clamp(math.Abs(rpm)/p.BaseRPM, 1e-6, 1))
}

func (m *Machine) material() *cutting.Material { return cmp.Or(m.setup.Material, cutting.Materials[0]) }

func (m *Machine) window() float64 {
	if m.tool.HasInsert() {
		return max(longestWindow/2, math.Abs(m.stroke.op.Lead))
	}
	return max(min(m.tool.Diameter/2, longestWindow), 2*m.setup.Stock.Pitch())
}

// sweepRadius is the mm that the tip travels over the part for a degree of A.
func (m *Machine) sweepRadius() float64 {
	if part := m.setup.Stock; part.Blank().Turns {
		return geom.Radians(geom.YZ.Flat(m.Tip().Add(m.setup.Origin).Sub(part.Box().Center())).Len())
	}
	return 0
}

// weighs reports whether a stroke's engagement is to be followed. With nobody to show it to,
// that is not worth dividing a long move for, if even a full slot would do no harm.
func (m *Machine) weighs(s *stroke) bool {
	if !s.cuts || s.op.Kind != stream.Feed {
		return false
	}
	if m.setup.MaxBlocks == 0 || s.length < 2*m.window() || m.tool.Lathe {
		return true
	}
	track, t := s.path.Track(), m.tool
	depth := geom.Clamp(m.setup.Stock.Bounds().Max.Z+t.Length()-track.Box().Min.Z, 0, t.Cutter().Height)
	slot := cutting.Cut{Tool: t, Material: m.material(), Area: t.Diameter * depth, Depth: depth, Reach: depth, Feed: s.op.Feed, RPM: m.spindle.commanded}
	if s.path.From[geom.Z] != s.path.To[geom.Z] && depth > 0 {
		slot.Area += math.Pi * t.Diameter * t.Diameter / 4
	}
	d := slot.Data()
	return max(d.Strain, d.Heat, m.setup.Profile.Load(d, slot.RPM)) > 0.7 || s.path.From[geom.A] != s.path.To[geom.A]
}

// engage follows the stroke to a fraction of it, unless the tool breaks on the way.
func (m *Machine) engage(to float64) bool {
	s, e := &m.stroke, &m.engagement
	e.feed = geom.Max(e.feed, math.Hypot(m.Feed(), 60*m.velocity[geom.A]*s.perDegree))
	for window := m.window(); ; {
		room := (window - e.travelled) / s.length
		step := geom.Min(room, to-s.engaged)
		s.engaged, e.travelled, e.way = s.engaged+step, e.travelled+step*s.length, e.way.Add(s.way.Scale(step))
		if step < room {
			return true
		}
		s.done = s.engaged
		m.settle()
		feed := e.feed
		if h, harms := m.weigh(); harms && !m.meet(h) {
			return false
		}
		e.feed = min(feed, math.Hypot(m.Feed(), 60*m.velocity[geom.A]*s.perDegree))
	}
}

// weigh closes a window.
func (m *Machine) weigh() (h hazard, harms bool) {
	e, taken, t := m.engagement, m.setup.Stock.TakeRemoval(), m.tool
	track := m.stroke.path.Track()
	cut := cutting.Cut{
		Tool: t, Material: m.material(), Area: taken.Volume.Z / e.travelled, Depth: min(taken.Box.Size().Z, t.Cutter().Height),
		Reach: max(0, taken.Box.Max.Z+t.Length()-track.At(m.stroke.done)[geom.Z]), Feed: e.feed, RPM: m.RPM(), Plunges: e.way.Z > 0.9*e.travelled,
	}
	// A thin wall lies between the upright rays, and is seen by those that cross it.
	if level := e.way.XY(); !cut.Plunges && cut.Area < cut.Depth*min(cut.Depth, 4*m.setup.Stock.Pitch()) && level.Len() > 0 {
		cut.Area = (taken.Volume.Y*level.X*level.X + taken.Volume.X*level.Y*level.Y) / level.Dot(level) / e.travelled
	}
	if cut.Plunges && t.Shape == tool.Drill && cut.Area > 0 {
		cut.Reach = max(cut.Reach, cut.Depth)
	}
	d := cut.Data()
	if t.HasInsert() {
		turn := m.turned(taken, &e)
		d, cut.Depth = turn.Data(), turn.Width
	}
	load := m.setup.Profile.Load(d, cut.RPM)
	m.engagement, m.use.PeakLoad = engagement{data: d}, max(m.use.PeakLoad, load)
	if t.Shape == tool.Tap || t.Broken {
		return h, false
	}
	limit := 1.0
	if m.setup.Material == nil {
		limit = doubt
	}
	figures := []any{t.Number, round(d.ChipLoad, 1000), round(cut.Depth, 10), round(d.Removal, 10), m.material().Name, round(100*load, 1)}
	switch h.at = m.stroke.done; {
	case m.setup.Unknown[t.Number]:
		return h, false
	case d.Strain > limit:
		h.kind, h.message, h.breaks = ToolOverload, message.New("finding.tool-overload", figures...), true
	case load > stall*limit:
		h.kind, h.message = SpindleOverload, message.New("finding.spindle-overload", figures...)
	case d.Strain > 1 || load > 1.1:
		m.warnOnce(message.New("machine.heavy-cut", figures...))
	case d.Heat > 1 && m.setup.Material != nil:
		m.warnOnce(message.New("machine.too-fast", t.Number, round(d.Speed, 1), m.material().Name, round(d.Speed/d.Heat, 1)))
	}
	return h, h.kind != "" && m.found[h.kind] < maxFindings
}

func round(v, parts float64) float64 { return math.Round(v*parts) / parts }

// warnOnce is for what would be said again at each move of a tool.
func (m *Machine) warnOnce(why *message.Message) {
	for _, w := range m.warnings {
		if w.Message.Key == why.Key && w.Message.Args[0] == why.Args[0] {
			return
		}
	}
	m.warn(m.stroke.op.Place, why)
}

// toolOf is what is left of a tool.
func (m *Machine) toolOf(number int) *tool.Tool {
	return cmp.Or(m.stumps[number], m.setup.Tools[number])
}

func (m *Machine) breakTool() {
	m.tool = m.tool.Stump()
	m.stumps[m.tool.Number], m.shownReach = m.tool, m.tool.Reach()
}

// HasBroken reports whether any tool is broken.
func (m *Machine) HasBroken() bool { return len(m.stumps) > 0 }

// Mend puts new tools of the same lengths in the place of the broken ones. It gives the reason if it cannot.
func (m *Machine) Mend() *message.Message {
	whole := m.setup.Tools[m.setup.Magazine.Spindle.Holds]
	if m.UnderWay() {
		return message.New("refusal.mend-running")
	}
	if whole != m.tool {
		if _, inside := m.Stock().Overlap(whole.Cutter().Shrink(touchDepth), m.Position()); inside {
			return message.New("refusal.mend-low")
		}
	}
	clear(m.stumps)
	m.tool, m.shownReach = whole, whole.Reach()
	return nil
}
