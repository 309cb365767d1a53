package cycles

import (
	"fmt"
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

// The older cycles start with the tool at the set-up clearance above the surface.
var (
	setUp     = clearance.signed().worded(message.New("tnc-cycle.set-up"))
	oldDepth  = depth.worded(message.New("tnc-cycle.depth"))
	oldInfeed = infeed.signed().worded(message.New("tnc-cycle.peck"))
	oldDwell  = dwellBottom.worded(message.New("tnc-cycle.dwell"))
	oldPlunge = plungeFeed.worded(word("F"))
	oldFeed   = millFeed.worded(word("F"))
	oldTurn   = Parameter{Comment: word("DR"), Question: direction.Question, Unit: Turn, Default: 1, Min: -1, Max: 1, Figure: climb.Figure}
)

// A subBlock is one numbered line of an older cycle.
type subBlock []Parameter

var olderCycles = []*Cycle{
	older(1, message.New("tnc-cycle.1"), olderPecking, subBlock{oldInfeed}, subBlock{oldDwell}, subBlock{oldPlunge}),
	older(2, message.New("tnc-cycle.2"), olderTapping, subBlock{oldDwell}, subBlock{oldPlunge}),
	older(17, message.New("tnc-cycle.17"), olderRigidTapping, subBlock{pitch.worded(message.New("tnc-cycle.pitch"))}),
	older(3, message.New("tnc-cycle.3"), olderSlot, subBlock{oldInfeed, oldPlunge},
		subBlock{slotLength.signed().worded(word("X"))}, subBlock{slotWidth.signed().worded(word("Y"))}, subBlock{oldFeed}),
	older(4, message.New("tnc-cycle.4"), olderPocket, subBlock{oldInfeed, oldPlunge},
		subBlock{firstSide.worded(word("X"))}, subBlock{secondSide.worded(word("Y"))},
		subBlock{oldFeed, oldTurn, cornerRadius.worded(pocketRadius.Comment).added()}),
	older(5, message.New("tnc-cycle.5"), olderCircularPocket, subBlock{oldInfeed, oldPlunge},
		subBlock{pocketRadius}, subBlock{oldFeed, oldTurn}),
}

func (p Parameter) worded(word *message.Message) Parameter {
	p.Comment = word
	return p
}

// older makes a cycle whose first two sub-blocks are the set-up clearance and the depth.
// work gets the hole that those make, and the Qs of the other parameters in order.
func older(number int, name *message.Message, work func(r *run, h cycle.Hole, top float64, q []int), lines ...subBlock) *Cycle {
	var parameters []Parameter
	var qs []int
	for line, words := range append([]subBlock{{setUp}, {oldDepth}}, lines...) {
		for _, p := range words {
			p.Q, p.Line, p.Figure = Private+100*number+len(qs), line+1, p.Figure.titled(fmt.Sprint(number, ".", line+1))
			parameters, qs = append(parameters, p), append(qs, p.Q)
		}
	}
	return define(number, name, func(r *run) {
		// The oldest controls wrote the clearance and the infeed with the depth's sign.
		start := r.At.Z
		top := start - math.Abs(r.Q(qs[0]))
		work(r, cycle.Hole{At: r.At.XY(), Retract: start, Return: start, Bottom: top - r.depth(qs[1]), RPM: r.RPM * r.Turning}, top, qs[2:])
	}, parameters...)
}

// peckOlder drills as cycles 1 and 21 do. The tool comes back to 0.6 mm short of the last
// bottom, or in a hole of more than 30 mm to a fiftieth of its depth, at most 7 mm.
func (r *run) peckOlder(h cycle.Hole, top, peck float64) {
	stop := geom.Clamp((top-h.Bottom)/50, 0.6, 7)
	h.Out = math.Inf(1)
	r.pen.RapidZ(h.Retract)
	cycle.Peck(r.pen, h, cycle.Pecking{Surface: top, Clear: h.Retract, Depth: peck, FirstStop: stop, LastStop: stop})
	r.pen.RapidZ(h.Retract)
}

func olderPecking(r *run, h cycle.Hole, top float64, q []int) {
	if h.Dwell, h.Feed = r.Q(q[1]), r.feed(q[2]); r.sound() {
		r.peckOlder(h, top, math.Abs(r.Q(q[0])))
	}
}

func olderTapping(r *run, h cycle.Hole, _ float64, q []int) {
	h.Dwell, h.Feed = r.Q(q[0]), r.feed(q[1])
	r.tapFloating(h)
}

func olderRigidTapping(r *run, h cycle.Hole, _ float64, q []int) {
	r.thread(h, r.Q(q[0]), cycle.Tapping{Out: 1})
}

// olderCut reads the infeed and its feed. The stepover is a machine parameter, here one radius.
func (r *run) olderCut(h cycle.Hole, top float64, q []int, feed int, turn float64) cycle.Cut {
	return cycle.Cut{
		Top: top, Bottom: h.Bottom, Step: math.Abs(r.Q(q[0])), Rim: top, Clearance: h.Retract - top, Safe: h.Retract,
		Radius: r.radius(), Stepover: r.radius(), Turn: math.Copysign(1, turn), Feed: r.feed(feed), Plunge: r.feed(q[1]),
	}
}

// firstAxis is the angle of the axis that the first side is written with.
func (r *run) firstAxis() float64 {
	if r.Crosswise {
		return math.Pi / 2
	}
	return 0
}

// olderSlot starts with the cutter touching one end of the slot.
func olderSlot(r *run, h cycle.Hole, top float64, q []int) {
	c, length, width := r.olderCut(h, top, q, q[4], 1), math.Abs(r.Q(q[2])), math.Abs(r.Q(q[3]))
	r.fits(q[3], width, 0)
	if width > 4*c.Radius+1e-9 || length <= width {
		r.fail(message.New("tnc-cycle.slot-shape", length, width, 2*c.Radius))
	}
	if !r.sound() {
		return
	}
	along := geom.Polar(math.Copysign(1, r.Q(q[2])), r.firstAxis())
	at := func(fromEnd float64) geom.Vec2 { return h.At.Add(along.Scale(fromEnd - c.Radius)) }
	cycle.Groove(r.pen, geom.Curve{From: h.At, To: at(length - c.Radius)}, c)
	near, other := at(width/2), at(length-width/2)
	if r.pen.At.XY().Dist(near) > r.pen.At.XY().Dist(other) {
		near, other = other, near
	}
	r.pen.Feed(near.AtZ(c.Bottom), c.Feed)
	cycle.Slot(geom.Curve{From: other, To: near}, width).Lap(r.pen, c)
	r.pen.RapidZ(h.Return)
	r.home()
}

func olderPocket(r *run, h cycle.Hole, top float64, q []int) {
	c, size := r.olderCut(h, top, q, q[4], r.Q(q[5])), geom.Vec2{X: r.Q(q[2]), Y: r.Q(q[3])}
	for _, side := range q[2:4] {
		r.fits(side, r.atLeast(side, 2*r.Q(q[6])), 0)
	}
	if r.sound() {
		cycle.RectangularPocket(h.At, size, r.Q(q[6]), r.firstAxis()).Rough(r.pen, c, 0)
		r.pen.RapidZ(h.Return)
	}
}

func olderCircularPocket(r *run, h cycle.Hole, top float64, q []int) {
	c := r.olderCut(h, top, q, q[3], r.Q(q[4]))
	if r.fits(q[2], 2*r.Q(q[2]), 0); r.sound() {
		cycle.CircularPocket(h.At, r.Q(q[2])).Rough(r.pen, c, 0)
		r.pen.RapidZ(h.Return)
	}
}
