package apt

import (
	"cmp"
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// holes is a CYCLE, which each GOTO runs with its point as the top of a hole. Lengths are mm.
type holes struct {
	kind                      string
	depth, clearance, retract float64
	first, peck, dwell        float64
	feed                      rate
	off                       bool
	place                     stream.Place
}

var holeKinds = set("DRILL FACE DEEP DEEP2 BRKCHP TAP REAM BORE")

// setCycle takes words with their values, or the older depth, feed and clearance in that order.
func (p *processor) setCycle(a values) bool {
	switch form := a.form(); {
	case form == "INIT":
		return true
	case form == "OFF" || form == "NOMORE" || form == "ON":
		if p.holes != nil {
			p.holes.off = form != "ON"
		}
		return p.holes != nil || form != "ON"
	case len(a) == 0 || kindOf(a[0]) == "n":
		return false
	case !holeKinds[kindOf(a[0])]:
		lack("CYCLE/" + kindOf(a[0]))
	}
	h, feed, unit := &holes{kind: kindOf(a[0]), clearance: math.NaN(), place: p.place}, 0.0, p.feedUnit
	named := map[word]*float64{
		"FEDTO": &h.depth, "DEPTH": &h.depth, "RAPTO": &h.clearance, "CLEAR": &h.clearance, "RTRCTO": &h.retract, "RETURN": &h.retract,
		"1STPECK": &h.first, "SUBPECK": &h.peck, "STEP": &h.peck, "INCR": &h.peck, "DWELL": &h.dwell,
	}
	inOrder := []*float64{&h.depth, &feed, &h.clearance}
	for i := 1; i < len(a); i++ {
		name, isWord := a[i].(word)
		_, isUnit := feedUnits[name]
		switch valued := i+1 < len(a) && kindOf(a[i+1]) == "n"; {
		case isUnit:
			if unit = name; feed == 0 && valued {
				feed, i = a.n(i+1), i+1
			}
		case named[name] != nil && valued:
			*named[name], i = a.n(i+1), i+1
		case isWord && named[name] == nil:
			lack("CYCLE/" + h.kind + ", " + string(name))
		case !isWord && len(inOrder) > 0:
			*inOrder[0], inOrder = a.n(i), inOrder[1:]
		default:
			return false
		}
	}
	if h.feed = p.feed; feed != 0 {
		h.feed = p.rateIn(unit, feed)
	}
	if !(h.clearance >= 0) || h.depth == 0 {
		fail(message.New("apt.cycle-needs"))
	}
	h.depth, h.retract, h.peck = math.Abs(h.depth), max(h.retract, h.clearance), cmp.Or(h.peck, h.first)
	if h.kind == "DEEP" || h.kind == "DEEP2" || h.kind == "BRKCHP" || h.peck != 0 {
		const mostPecks = 5000
		if n := math.Ceil(h.depth / positive("STEP", h.peck)); n > mostPecks {
			fail(message.New("limit.pecks", h.peck*p.unit, n, mostPecks))
		}
	}
	for _, length := range []*float64{&h.depth, &h.clearance, &h.retract, &h.first, &h.peck} {
		*length *= p.unit
	}
	p.holes = h
	return true
}

// drill goes over at the height that the tool has, but never below the clearance.
func (p *processor) drill(at point) {
	const chipGap = 0.5
	h, m := p.holes, driller{p}
	p.record("GOTO", p.listed(at)...)
	top := p.inMM(at).Add(p.zero())
	hole := cycle.Hole{At: top.XY(), Retract: top.Z + h.clearance, Bottom: top.Z - h.depth, Return: top.Z + h.retract, Feed: h.feed.mm, Dwell: h.dwell, RPM: p.rpm}
	if h.feed.perRev || h.kind == "TAP" || h.kind == "BORE" {
		if rpm := positive("SPINDL", math.Abs(p.rpm)); h.feed.perRev {
			hole.Feed *= rpm
		}
	}
	if p.compensating {
		fail(message.New("apt.cutcom-on"))
	}
	if p.axes[geom.Z] < hole.Retract {
		m.Rapid(p.axes.Linear().With(geom.Z, hole.Retract))
	}
	m.Rapid(top.With(geom.Z, p.axes[geom.Z]))
	switch h.kind {
	case "TAP":
		cycle.Tap(m, hole, cycle.Tapping{Rigid: true, Out: 1, Pecks: cycle.Pecks{Depth: h.peck, Air: h.clearance, Clearance: chipGap}})
		m.Spindle(hole.RPM)
	case "REAM":
		cycle.Ream(m, hole)
	case "BORE":
		cycle.Bore(m, hole)
	default:
		cycle.Drill(m, hole, cycle.Pecks{Depth: h.peck, Air: h.clearance + cmp.Or(h.first, h.peck) - h.peck, Clearance: chipGap, Full: h.kind != "BRKCHP"})
	}
	p.at, p.placed, p.away, p.rapid = at.Add(geom.Vec{Z: h.retract / p.unit}), true, false, false
}

// driller is the cycle.Machine.
type driller struct{ p *processor }

func (d driller) Rapid(to geom.Vec)              { d.p.travel(stream.Rapid, to) }
func (d driller) Feed(to geom.Vec, feed float64) { d.p.cut(to, rate{mm: feed}) }
func (d driller) Dwell(seconds float64)          { d.p.emit(stream.Dwell).Value = seconds }
func (d driller) Spindle(rpm float64)            { d.p.turn(rpm) }
func (d driller) Orient(degrees float64)         { d.p.emit(stream.Orient).Value = degrees }
func (d driller) AwaitOperator()                 { d.p.emit(stream.Stop).Name = stream.StopManual }

func (d driller) Tap(to geom.Vec, feed, lead float64) {
	op := d.p.cut(to, rate{mm: feed})
	op.Flags, op.Lead = stream.Tapping, lead
}
