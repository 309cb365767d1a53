package cycle

import (
	"math"

	"cavaco/core/geom"
)

// MoveLimit is the most moves that one Pen makes.
const MoveLimit = 100_000

// Pen is a Mill that knows where the tool is. It drops moves of no length, takes an
// infinite feed as a rapid, and bounds the work: once it is Spent it moves no more, and
// the cycle's moves are to be thrown away.
type Pen struct {
	Mill
	At    geom.Vec
	moves int
	// edge, if not 0, makes the feed on arcs hold that far to the right of the path.
	edge float64
}

// Spent reports whether the cycle asked for more than MoveLimit moves.
func (p *Pen) Spent() bool { return p.moves > MoveLimit }

func (p *Pen) giveUp() { p.moves = MoveLimit + 1 }

// Count is how many steps cover a distance. It is 0 once the pen is spent, which ends
// every loop of a cycle.
func (p *Pen) Count(distance, step float64) int {
	if distance <= geom.Epsilon || p.Spent() {
		return 0
	}
	if n := math.Ceil(distance/step - 1e-9); n >= 0 && n <= MoveLimit {
		return max(1, int(n))
	}
	p.giveUp()
	return 0
}

func (p *Pen) reach(to geom.Vec, closed bool) bool {
	if !closed && p.At.Dist(to) < geom.Epsilon {
		return false
	}
	p.At = to
	p.moves++
	return !p.Spent()
}

func (p *Pen) Rapid(to geom.Vec) {
	if p.reach(to, false) {
		p.Mill.Rapid(to)
	}
}

func (p *Pen) Feed(to geom.Vec, rate float64) {
	if math.IsInf(rate, 1) {
		p.Rapid(to)
	} else if p.reach(to, false) {
		p.Mill.Feed(to, rate)
	}
}

func (p *Pen) Tap(to geom.Vec, rate, lead float64) {
	if p.reach(to, false) {
		p.Mill.Tap(to, rate, lead)
	}
}

func (p *Pen) Arc(to geom.Vec, center geom.Vec2, sweep, rate float64) {
	radius := to.XY().Dist(center)
	if radius*math.Abs(sweep) < 1e-4 {
		p.Feed(to, rate)
		return
	}
	if contact := radius + p.edge*math.Copysign(1, sweep); contact > geom.Epsilon {
		rate *= radius / contact
	}
	if p.reach(to, true) {
		p.Mill.Arc(to, center, sweep, rate)
	}
}

func (p *Pen) Dwell(seconds float64) {
	if seconds > 0 && !p.Spent() {
		p.Mill.Dwell(seconds)
	}
}

// RapidZ goes straight up or down.
func (p *Pen) RapidZ(z float64) { p.Rapid(p.At.XY().AtZ(z)) }

// FeedZ feeds straight up or down.
func (p *Pen) FeedZ(z, rate float64) { p.Feed(p.At.XY().AtZ(z), rate) }

// Over takes the tool to above another point, rising first if it is below a safe level.
func (p *Pen) Over(to geom.Vec2, safe float64) {
	if p.At.XY().Dist(to) > geom.Epsilon {
		p.RapidZ(max(p.At.Z, safe))
		p.Rapid(to.AtZ(p.At.Z))
	}
}

func (p *Pen) line(to geom.Vec2, rate float64) { p.Feed(to.AtZ(p.At.Z), rate) }

// curve follows a curve from its start, to end at a level.
func (p *Pen) curve(c geom.Curve, z, rate float64) {
	p.Arc(c.To.AtZ(z), c.Center, c.Sweep, rate)
}

// follow feeds to the start of a path and along it.
func (p *Pen) follow(path []geom.Curve, rate float64) {
	for _, c := range path {
		if p.Spent() {
			return
		}
		p.line(c.From, rate)
		p.curve(c, p.At.Z, rate)
	}
}

// halfTurn goes to a point on a half circle, counter-clockwise when turn is 1.
func (p *Pen) halfTurn(to geom.Vec2, turn, rate float64) {
	p.Arc(to.AtZ(p.At.Z), p.At.XY().Lerp(to, 0.5), turn*math.Pi, rate)
}
