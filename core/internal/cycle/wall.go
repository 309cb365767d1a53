package cycle

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// FinishWalls goes once round each loop of free, which is where the cutter's centre may
// be, at each infeed. It comes on and off on quarter circles, and ends at Safe.
func FinishWalls(p *Pen, free area.Area, c Cut) {
	for _, loop := range free {
		path := ledIn(free, c.directed(loop), c)
		p.Over(path.Start(), c.Safe)
		p.RapidZ(c.Rim + c.Clearance)
		c.infeeds(p, func(_, z float64) {
			p.line(path.Start(), c.Feed)
			p.FeedZ(z, c.Plunge)
			p.follow(path, c.Feed)
		})
		p.RapidZ(c.Safe)
	}
}

// ledIn starts a loop in the middle of its longest curve, with the largest arcs that fit.
func ledIn(free area.Area, loop area.Path, c Cut) area.Path {
	longest := slices.MaxFunc(loop, func(a, b geom.Curve) int { return int(math.Round((a.Len() - b.Len()) / snug)) })
	loop = loop.StartNear(area.At(longest, 0.5))
	start := loop.Start()
	along := loop[0].Tangent(start)
	for radius := c.Radius; radius > c.Radius/32; radius /= 2 {
		center := start.Add(along.Left().Scale(c.Turn * radius))
		on := geom.Curve{From: center.Sub(along.Scale(radius)), To: start, Center: center, Sweep: c.Turn * math.Pi / 2}
		off := geom.Curve{From: start, To: center.Add(along.Scale(radius)), Center: center, Sweep: on.Sweep}
		if free.Holds(on, off, geom.Curve{From: off.To, To: on.From}) {
			return slices.Concat(area.Path{on}, loop, area.Path{off})
		}
	}
	return loop
}

// Trace follows a path at each infeed and ends at Safe. It goes back to the start at
// Safe, or with toAndFro it mills the next infeed backwards.
func Trace(p *Pen, path area.Path, c Cut, toAndFro bool) {
	p.RapidZ(max(p.At.Z, c.Safe))
	c.infeeds(p, func(_, z float64) {
		p.Over(path.Start(), c.Safe)
		p.RapidZ(min(p.At.Z, c.Rim+c.Clearance))
		p.FeedZ(z, c.Plunge)
		p.follow(path, c.Feed)
		if toAndFro {
			path = path.Reverse()
		}
	})
	p.RapidZ(c.Safe)
}
