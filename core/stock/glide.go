package stock

import (
	"math"

	"cavaco/core/geom"
)

// glide is a sweep made ready for upright lines.
type glide struct {
	*sweep
	// A straight sweep goes so far along a level direction.
	along  geom.Vec2
	length float64
	// climbs is true if it goes up or down as well, at a slope whose angle has a sine.
	climbs      bool
	slope, sine float64
	// On the last line that over has found, the sweep is lowest so far away from the body's axis,
	// where the underside has risen by some height or has come to its rim.
	away           geom.Vec2
	distance, rise float64
	rim            bool
}

func (s *sweep) glide() glide {
	travel := s.to.XY().Sub(s.from.XY())
	g := glide{sweep: s, length: travel.Len()}
	if g.length >= geom.Epsilon && s.turn == 0 {
		g.along, g.slope = travel.Scale(1/g.length), (s.to.Z-s.from.Z)/g.length
		g.climbs, g.sine = g.slope != 0, g.slope/math.Sqrt(1+g.slope*g.slope)
	}
	return g
}

// under finds the sweep's interval on the upright line through p, if it has one.
func (s *sweep) under(p geom.Vec2, in *interval) bool {
	g := s.glide()
	lo, hi, ok := g.over(p)
	if ok {
		g.interval(in, lo, hi)
	}
	return ok
}

// over finds the heights between which the sweep is on the upright line through p.
func (g *glide) over(p geom.Vec2) (bottom, top float64, ok bool) {
	b := g.body
	if !g.climbs {
		g.away, g.rim = p.Sub(g.nearest(p)), false
		if g.distance = g.away.Len(); g.distance >= b.Radius {
			return 0, 0, false
		}
		g.rise = b.Rise(g.distance)
		return geom.Min(g.from.Z, g.to.Z) + g.rise, geom.Max(g.from.Z, g.to.Z) + b.Height, true
	}

	// p lies ahead of the start by "ahead" and off the line by "aside". The body
	// covers it while it is between lo and hi ahead of the body's own axis.
	off := p.Sub(g.from.XY())
	ahead, aside := off.Dot(g.along), g.along.Cross(off)
	half := math.Sqrt(geom.Max(0, b.Radius*b.Radius-aside*aside))
	lo, hi := geom.Max(-half, ahead-g.length), geom.Min(half, ahead)
	if lo >= hi {
		return 0, 0, false
	}
	lead := g.lowestLead(aside, half, lo, hi)
	g.away, g.rim = g.along.Scale(lead).Add(g.along.Left().Scale(aside)), math.Abs(lead) == half
	g.distance = math.Sqrt(lead*lead + aside*aside)
	g.rise = b.Rise(g.distance)
	return g.from.Z + g.slope*(ahead-lead) + g.rise, g.from.Z + geom.Max(g.slope*(ahead-lo), g.slope*(ahead-hi)) + b.Height, true
}

// interval adds the normals to what over has just found.
func (g *glide) interval(in *interval, lo, hi float64) {
	in.lo, in.hi, in.loNormal, in.hiNormal = lo, hi, geom.Vec{Z: -1}, geom.Vec{Z: 1}
	if g.rim {
		in.loNormal = g.edge(g.away.Unit())
	} else if g.rise > 0 {
		in.loNormal = g.side(g.away.Scale(1/g.distance), g.rise, g.distance)
	}
}

// lowestLead is how far ahead of the body's axis a point is, between lo and hi,
// when the climbing body reaches lowest over it. That height is convex in the
// lead, and least where the underside slopes as the path does.
func (g *glide) lowestLead(aside, half, lo, hi float64) float64 {
	b, slope := g.body, g.slope
	lead := math.Copysign(half, slope)
	switch {
	case b.Corner == b.Radius:
		lead = half * g.sine
	case math.Abs(slope)*b.Radius < b.Point:
		cone := b.Point / b.Radius
		lead = math.Abs(aside) * slope / math.Sqrt(cone*cone-slope*slope)
	case b.Corner > 0:
		descends := func(lead float64) bool {
			distance := math.Sqrt(lead*lead + aside*aside)
			out := geom.Max(0, distance-(b.Radius-b.Corner))
			return out*lead < slope*geom.Max(distance, geom.Epsilon)*math.Sqrt(geom.Max(0, b.Corner*b.Corner-out*out))
		}
		if descends(hi) {
			return hi
		}
		for descends(lo) && hi-lo > exactness/100 {
			if middle := (lo + hi) / 2; descends(middle) {
				lo = middle
			} else {
				hi = middle
			}
		}
		return lo
	}
	return geom.Clamp(lead, lo, hi)
}

// nearest is the point of the path closest to p, seen from above.
func (g *glide) nearest(p geom.Vec2) geom.Vec2 {
	from, to := g.from.XY(), g.to.XY()
	if g.turn == 0 {
		return from.Add(g.along.Scale(geom.Clamp(p.Sub(from).Dot(g.along), 0, g.length)))
	}
	radial := p.Sub(g.center)
	if from.Sub(g.center).Cross(radial)*g.turn > 0 && radial.Cross(to.Sub(g.center))*g.turn > 0 {
		return g.center.Add(radial.Unit().Scale(from.Dist(g.center)))
	}
	if p.Dist(from) < p.Dist(to) {
		return from
	}
	return to
}
