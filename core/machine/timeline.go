package machine

import (
	"cavaco/core/cutting"
	"cavaco/core/geom"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// A timeline's memory is bounded. When its moments are too many, every second one goes.
const (
	momentEvery = 20 // ms
	mostMoments = 1 << 14
	mostEvents  = 2000
)

// Moment is the machine at one time.
type Moment struct {
	Millis    int
	Pose      geom.Pose
	Place     stream.Place
	Tool      *tool.Tool
	RPM, Feed float64
	Coolant   bool
	Cutting   cutting.Data

	moving bool
	cut    stock.Instant
}

// Event is a change to a Tool, or else a Finding.
type Event struct {
	Millis  int
	Tool    *tool.Tool
	Finding *Note
}

// timeline is all that has happened since a program last started. Its time passes only while the
// machine works or moves.
type timeline struct {
	moments     moments
	events      []Event
	now, every  int
	lastOfStock int // the number of the last move that the stock has been told of
}

// Record starts a timeline, if there is none. Each start of a whole program begins it anew.
func (m *Machine) Record() {
	if m.timeline == nil {
		m.timeline = &timeline{}
		m.recordAnew()
	}
}

func (m *Machine) recordAnew() {
	t := m.timeline
	m.Stock().Remember()
	t.now, t.every, t.events, t.lastOfStock = 0, momentEvery, nil, m.setup.Stock.Begin(stock.Label{})
	t.moments = moments{figures: t.moments.figures[:0]}
	t.moments.add(new(m.Now()))
}

// Now is the present moment.
func (m *Machine) Now() Moment {
	now := Moment{Pose: m.Position(), Place: m.place, Tool: m.tool, RPM: m.RPM(), Feed: m.Feed(), Coolant: m.Coolant(), Cutting: m.Cutting()}
	if t := m.timeline; t != nil {
		now.Millis, now.cut.Move = t.now, t.lastOfStock+1
	}
	if s := &m.stroke; s.active && m.locked == nil && s.move == now.cut.Move-1 {
		now.moving, now.cut = true, stock.Instant{Move: s.move, Done: s.done, Cuts: s.cuts, Path: s.path}
		if s.cuts {
			now.cut.Solid = s.cutter
		}
	}
	return now
}

func (m *Machine) keepTime() {
	t := m.timeline
	if t.now++; t.now%t.every != 0 {
		return
	}
	if t.moments.add(new(m.Now())); t.moments.len() > mostMoments {
		t.moments.thin()
		t.every *= 2
	}
}

func (m *Machine) noteEvent(e Event) {
	if t := m.timeline; t != nil && len(t.events) < mostEvents {
		e.Millis = t.now
		t.events = append(t.events, e)
	}
}

// Events are those of the timeline, in order.
func (m *Machine) Events() []Event {
	if m.timeline == nil {
		return nil
	}
	return m.timeline.events
}

// Review is a machine as it was. The machine must stand still, and not be stepped, until Close.
type Review struct {
	Moment
	m    *Machine
	part *stock.Past
}

// Review starts at the present of a machine that records.
func (m *Machine) Review() *Review {
	m.settle()
	return &Review{m.Now(), m, m.Stock().Past()}
}

func (r *Review) Setup() *Setup       { return &r.m.setup }
func (r *Review) Stock() *stock.Stock { return r.part.Stock }
func (r *Review) Now() Moment         { return r.Moment }

// Close has the machine's own stock tell where it differs from the last that was reviewed.
func (r *Review) Close() { r.part.Leave() }

// Seek goes to a time of the timeline. Between two moments of one move it is exact
// at a steady feed, and otherwise it takes the earlier. It goes on while more gives true, and reports whether
// it has arrived. If not, the stock is not to be looked at until a later call has.
func (r *Review) Seek(millis int, more func() bool) (arrived bool) {
	moments, next := &r.m.timeline.moments, r.m.Now()
	millis = max(0, min(millis, next.Millis))
	i := moments.after(millis)
	if r.Moment = moments.at(i - 1); i < moments.len() {
		next = moments.at(i)
	}
	switch share := float64(millis-r.Millis) / float64(next.Millis-r.Millis); {
	case millis == next.Millis:
		r.Moment = next
	case share > 0 && r.moving && next.moving && r.cut.Move == next.cut.Move:
		track := r.cut.Path.Track()
		r.cut.Done += share * (next.cut.Done - r.cut.Done)
		r.Pose = track.At(r.cut.Done)
	}
	r.Millis = millis
	return r.part.Seek(r.cut, more)
}
