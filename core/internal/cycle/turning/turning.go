// Package turning holds the moves of a lathe's cycles, free of any control's syntax: stock removal,
// grooves, standard undercuts and threads. A point is (Z, X) in mm, with X as a radius. The cycles allow
// for the nose themselves, so their moves are those of the tip that the tool is measured to.
package turning

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/message"
	"cavaco/core/tool"
)

// Tool is what the control knows of the tool.
type Tool struct {
	NoseRadius  float64
	Orientation int
	// Clearance is as tool.Tool gives it. With none, the edges are taken to clear everything.
	Clearance float64
	// Width is a blade's.
	Width float64
}

func (t Tool) way() geom.Vec2 { return tool.NoseWay(t.Orientation) }

// point is the angle between the edges of the insert that has this Clearance.
func (t Tool) point() float64 {
	upright := tool.Tool{Orientation: t.Orientation}
	at0 := upright.Clearance()
	upright.Angle = 1
	return (at0 - t.Clearance) / (at0 - upright.Clearance())
}

// Kind is what a Move does.
type Kind uint8

const (
	Rapid Kind = iota
	Feed
	Threading
	Dwell
)

// Move is one step of a cycle.
type Move struct {
	Kind Kind
	geom.Curve
	// Rate is a feed as the cycle was given it, the lead of a thread, or the seconds of a dwell.
	Rate float64
	// Angle is that of the spindle at which a thread's pass starts, in degrees.
	Angle float64
}

// Plan is all that a cycle does.
type Plan struct {
	Moves []Move
	// Warning says why the part will not be quite as programmed, if it will not.
	Warning *message.Message
}

// FaultKind sorts faults, so that a dialect can give them its own numbers.
type FaultKind uint8

const (
	BadValue FaultKind = iota
	BadContour
	BadOrientation
	BladeTooWide
	BadGroove
	BadThread
	TooSmall
	TooLong
)

// Fault is a cycle that cannot be run.
type Fault struct {
	Kind    FaultKind
	Message *message.Message
}

const (
	mostMoves = 100_000
	// usualLift is how far a tool stands off the work, in mm, unless it is told.
	usualLift = 1
)

// view is the plane turned or mirrored so that a cycle need know one case only: the material is below,
// the tool comes down along Y, and cuts run towards -X.
type view struct{ origin, x, y geom.Vec2 }

func (v view) in(p geom.Vec2) geom.Vec2 {
	return geom.Vec2{X: p.Sub(v.origin).Dot(v.x), Y: p.Sub(v.origin).Dot(v.y)}
}

func (v view) out(p geom.Vec2) geom.Vec2 { return v.origin.Add(v.x.Scale(p.X)).Add(v.y.Scale(p.Y)) }

func (v view) curve(c geom.Curve, point func(geom.Vec2) geom.Vec2) geom.Curve {
	return geom.Curve{From: point(c.From), To: point(c.To), Center: point(c.Center), Sweep: c.Sweep * v.x.Cross(v.y)}
}

// pen draws, in a view, the way of a point of the tool that lies at a shift from its tip.
type pen struct {
	view
	Plan
	at geom.Vec2
}

func newPen(v view, tip, shift geom.Vec2) *pen {
	at := v.in(tip.Add(shift))
	v.origin = v.origin.Sub(shift)
	return &pen{view: v, at: at}
}

func (p *pen) spent() bool { return len(p.Moves) > mostMoves }

// count is how many steps cover a distance. It is bounded, so that a tiny step spends the pen.
func count(distance, step float64) int {
	return int(geom.Clamp(math.Ceil(distance/step-1e-9), 1, mostMoves+1))
}

func (p *pen) add(kind Kind, c geom.Curve, rate float64) {
	if c.From = p.at; (kind == Dwell || c.Len() > 1e-6) && !p.spent() {
		p.Moves, p.at = append(p.Moves, Move{Kind: kind, Curve: p.curve(c, p.out), Rate: rate}), c.To
	}
}

func (p *pen) rapid(x, y float64)              { p.add(Rapid, geom.Curve{To: geom.Vec2{X: x, Y: y}}, 0) }
func (p *pen) feed(to geom.Vec2, rate float64) { p.add(Feed, geom.Curve{To: to}, rate) }

func (p *pen) dwell(seconds float64) {
	if seconds > 0 {
		p.add(Dwell, geom.Curve{To: p.at}, seconds)
	}
}

// over goes to a point one axis at a time, and along at the higher of the two levels.
func (p *pen) over(x, y float64) {
	p.rapid(p.at.X, max(p.at.Y, y))
	p.rapid(x, p.at.Y)
	p.rapid(x, y)
}

// follow feeds to the start of a path and along it.
func (p *pen) follow(path area.Path, rate float64) {
	for _, c := range path {
		p.feed(c.From, rate)
		p.add(Feed, c, rate)
	}
}

func (p *pen) plan() (Plan, *Fault) {
	if p.spent() {
		return Plan{}, &Fault{TooLong, message.New("turning.too-many", mostMoves)}
	}
	return p.Plan, nil
}

// nosePath is the way of the nose's centre over a path that runs towards -X. It leaves out what is too tight for the nose.
func nosePath(path area.Path, radius float64) area.Path {
	if radius < 0.001 {
		return path
	}
	if runs := path.Reverse().Beside(radius); len(runs) == 1 {
		return runs[0].Reverse()
	}
	return skylineOver(path, radius, geom.Vec2{}).path()
}

// broken joins points by lines. Each inner one has a size: a radius if positive, or else a chamfer, by
// its own length or by its legs. It reports false if they do not fit.
func broken(points []geom.Vec2, sizes []float64, byLegs bool) (path area.Path, fits bool) {
	at := points[0]
	line := func(to, way geom.Vec2) bool {
		if to.Dist(at) > 1e-6 {
			path = append(path, geom.Curve{From: at, To: to})
		}
		return to.Sub(at).Dot(way) > -1e-6
	}
	for i, size := range sizes {
		corner := points[i+1]
		in, out := corner.Sub(points[i]).Unit(), points[i+2].Sub(corner).Unit()
		turn, leg := in.AngleTo(out), -size
		if size > 0 {
			leg = size * math.Tan(math.Abs(turn)/2)
		} else if !byLegs {
			leg /= 2 * math.Cos(turn/2)
		}
		c := geom.Curve{From: corner.Sub(in.Scale(leg)), To: corner.Add(out.Scale(leg))}
		if !line(c.From, in) {
			return nil, false
		}
		if size > 0 {
			c.Center, c.Sweep = c.From.Add(in.Left().Scale(math.Copysign(size, turn))), turn
		}
		if at = c.To; leg > 1e-6 {
			path = append(path, c)
		}
	}
	last := len(points) - 1
	fits = line(points[last], points[last].Sub(points[last-1]).Unit())
	return path, fits
}
