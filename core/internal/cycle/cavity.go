package cycle

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// Cavity is a pocket or a slot whose wall is everywhere about as far from a middle line.
type Cavity struct {
	// Room is from the middle line to the wall.
	Room float64
	// Start is where roughing goes down, and Hub is where the ways to the wall begin.
	Start, Hub geom.Vec2
	// core runs over the whole middle line from Start to Hub.
	core area.Path
	// ring is the counter-clockwise loop some way out from the middle line. It starts
	// just that far from Hub.
	ring func(out float64) area.Path
}

// RectangularPocket is turned by an angle about its centre.
func RectangularPocket(center, size geom.Vec2, corner, angle float64) Cavity {
	if size.Y > size.X {
		size, angle = geom.Vec2{X: size.Y, Y: size.X}, angle+math.Pi/2
	}
	room, reach := size.Y/2, (size.X-size.Y)/2
	end := geom.Polar(reach, angle)
	right, left := center.Add(end), center.Sub(end)
	return Cavity{
		Room: room, Start: center, Hub: center,
		core: area.Path{{From: center, To: right}, {From: right, To: left}, {From: left, To: center}},
		ring: func(out float64) area.Path {
			return area.Rectangle(geom.Vec2{X: reach + out, Y: out}, max(0, corner-(room-out))).Place(center, angle)
		},
	}
}

// CircularPocket is approached along the first axis.
func CircularPocket(center geom.Vec2, radius float64) Cavity {
	return Cavity{Room: radius, Start: center, Hub: center, ring: func(out float64) area.Path {
		return area.Path{geom.Circle(center, out)}
	}}
}

// Slot has round ends about the ends of its middle line, a line or a counter-clockwise
// arc whose radius is at least half the width.
func Slot(middle geom.Curve, width float64) Cavity {
	return Cavity{Room: width / 2, Start: middle.From, Hub: middle.To, core: area.Path{middle}, ring: func(out float64) area.Path {
		left, _ := middle.Offset(out, 0)
		right, _ := middle.Offset(-out, 0)
		tip := middle.To.Add(middle.Tangent(middle.To).Scale(out))
		return area.Path{
			{From: tip, To: left.To, Center: middle.To, Sweep: math.Pi / 2},
			area.Path{left}.Reverse()[0],
			{From: left.From, To: right.From, Center: middle.From, Sweep: math.Pi},
			right,
			{From: right.To, To: tip, Center: middle.To, Sweep: math.Pi / 2},
		}
	}}
}

// Rough clears a cavity from the inside out and leaves an allowance on its wall, for
// which there must be room. The tool starts above Start and ends above it.
func (v Cavity) Rough(p *Pen, c Cut, allowance float64) {
	out := max(0, v.Room-allowance-c.Radius)
	c.infeeds(p, func(above, z float64) {
		p.RapidZ(above + c.Clearance)
		v.enter(p, c, out, above, z)
		p.follow(v.core, c.Feed)
		rings := p.Count(out, c.Stepover)
		for i := 1; i <= rings && !p.Spent(); i++ {
			p.follow(c.directed(v.ring(out*float64(i)/float64(rings))), c.Feed)
		}
		if rings > 0 {
			off := min(out, max(c.Clearance, 0.1)) / out
			p.halfTurn(p.At.XY().Lerp(v.Hub, off), c.Turn, c.Feed)
		}
		p.RapidZ(z + c.Clearance)
		if len(v.core) > 0 && v.core[0].IsArc() {
			p.RapidZ(c.Rim + c.Clearance) // the way back crosses a bent slot's wall
		}
		p.Rapid(v.Start.AtZ(p.At.Z))
	})
}

// Cramped reports whether a cutter of a radius can do no more than drill the cavity.
func (v Cavity) Cramped(radius float64) bool { return v.Room-radius+v.core.Len() < snug }

// enter goes down to a level at Start.
func (v Cavity) enter(p *Pen, c Cut, out, above, z float64) {
	if c.Entry.Slope == 0 {
		p.FeedZ(z, c.Plunge)
		return
	}
	reach := min(out, helixRadius*c.Radius)
	across := v.Start.Add(geom.Vec2{X: reach})
	p.FeedZ(above, c.Plunge)
	switch {
	case c.Entry.Helix && reach > geom.Epsilon:
		p.line(across, c.Feed)
		p.helix(v.Start, z, c.Turn, c.Entry)
		p.line(v.Start, c.Feed)
	case v.core.Len() > 2*reach && v.Start == v.Hub:
		p.ramp(v.core.Head(rampLength*c.Radius), z, c.Entry)
	case v.core.Len() > 2*reach:
		p.ramp(v.core, z, c.Entry)
	default:
		other := v.Start.Sub(geom.Vec2{X: reach})
		p.ramp(area.Path{{From: v.Start, To: across}, {From: across, To: other}}, z, c.Entry)
	}
}

// Finish mills the wall, onto which it comes from Hub on a half circle. The tool starts
// above Hub and ends there at the bottom.
func (v Cavity) Finish(p *Pen, c Cut) {
	p.RapidZ(c.Top + c.Clearance)
	c.infeeds(p, func(_, z float64) {
		p.FeedZ(z, c.Plunge)
		v.Lap(p, c)
	})
}

// Lap goes from Hub once round the wall and back, at the tool's level.
func (v Cavity) Lap(p *Pen, c Cut) {
	if wall := c.directed(v.ring(max(0, v.Room-c.Radius))); len(wall) > 0 {
		p.halfTurn(wall.Start(), c.Turn, c.Feed)
		p.follow(wall, c.Feed)
		p.halfTurn(v.Hub, c.Turn, c.Feed)
	}
}

// Groove mills to and fro along a line, with an infeed at each end. The tool starts above
// its start and ends at the bottom.
func Groove(p *Pen, line geom.Curve, c Cut) {
	c.infeeds(p, func(_, z float64) {
		p.FeedZ(z, c.Plunge)
		p.line(line.To, c.Feed)
		line.From, line.To = line.To, line.From
	})
}

// MillBore opens the hole under the tool from one radius to another. Each Stepover is
// a helix that falls by Step in a turn, or less if Entry's slope says so, and then a level
// circle. The tool ends in the middle, at the bottom.
func MillBore(p *Pen, c Cut, from, to float64) {
	center := p.At.XY()
	p.RapidZ(c.Top + c.Clearance)
	if to-c.Radius < geom.Epsilon {
		p.FeedZ(c.Bottom, c.Feed)
		return
	}
	// The first helix may be as wide as leaves no core standing.
	first := min(to, max(from+c.Stepover, c.Radius+c.Stepover/2))
	more := p.Count(to-first, c.Stepover)
	for i := 0; i <= more && !p.Spent(); i++ {
		radius := first + (to-first)*float64(i)/float64(max(1, more)) - c.Radius
		e := Entry{Slope: c.Step / (2 * math.Pi * radius), Feed: c.Feed}
		if c.Entry.Slope > 0 {
			e.Slope = min(e.Slope, c.Entry.Slope)
		}
		p.RapidZ(c.Top + c.Clearance)
		p.halfTurn(center.Add(geom.Vec2{X: radius}), c.Turn, c.Feed)
		p.helix(center, c.Bottom, c.Turn, e)
		p.Arc(p.At, center, c.Turn*2*math.Pi, c.Feed)
		p.halfTurn(center, c.Turn, c.Feed)
	}
}
