package geom

import (
	"cmp"
	"math"
	"slices"
)

// Convex is a convex polygon. It runs counter-clockwise.
type Convex []Vec2

// Hull is the least one that holds some points.
func Hull(points ...Vec2) Convex {
	points = slices.SortedFunc(slices.Values(points), func(a, b Vec2) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	hull := make(Convex, 0, len(points)+1)
	for range 2 {
		start := len(hull)
		for _, p := range points {
			for n := len(hull); n >= start+2 && hull[n-1].Sub(hull[n-2]).Left().Dot(p.Sub(hull[n-2])) <= 1e-12; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:max(start, len(hull)-1)]
		slices.Reverse(points)
	}
	return hull
}

// Map is the hull of its corners, each taken somewhere.
func (c Convex) Map(to func(Vec2) Vec2) Convex {
	points := make([]Vec2, len(c))
	for i, p := range c {
		points[i] = to(p)
	}
	return Hull(points...)
}

// Swept is what it covers as its origin goes from one point to another.
func (c Convex) Swept(from, to Vec2) Convex {
	points := make([]Vec2, 0, 2*len(c))
	for _, p := range c {
		points = append(points, p.Add(from), p.Add(to))
	}
	return Hull(points...)
}

// Bounds are its lowest and highest coordinates.
func (c Convex) Bounds() (lo, hi Vec2) {
	lo, hi = Vec2{math.Inf(1), math.Inf(1)}, Vec2{math.Inf(-1), math.Inf(-1)}
	for _, p := range c {
		lo, hi = Vec2{min(lo.X, p.X), min(lo.Y, p.Y)}, Vec2{max(hi.X, p.X), max(hi.Y, p.Y)}
	}
	return lo, hi
}

// Clip is the part of it on the side of a line that a normal points to. It may be empty.
func (c Convex) Clip(through, normal Vec2) Convex { return c.clipInto(nil, through, normal) }

func (c Convex) clipInto(kept Convex, through, normal Vec2) Convex {
	for i, p := range c {
		q := c[(i+1)%len(c)]
		here, next := p.Sub(through).Dot(normal), q.Sub(through).Dot(normal)
		if here >= 0 {
			kept = append(kept, p)
		}
		if here*next < 0 {
			kept = append(kept, p.Lerp(q, here/(here-next)))
		}
	}
	return kept
}

// Shrink takes a margin off every side.
func (c Convex) Shrink(margin float64) Convex {
	kept, spare := slices.Clone(c), make(Convex, 0, len(c)+1)
	for i, p := range c {
		inwards := c[(i+1)%len(c)].Sub(p).Left().Unit()
		kept, spare = kept.clipInto(spare[:0], p.Add(inwards.Scale(margin)), inwards), kept
	}
	return Hull(kept...)
}

// Meets reports whether it has a point in a rectangle.
func (c Convex) Meets(lo, hi Vec2) bool {
	return len(c.Clip(lo, Vec2{X: 1}).Clip(lo, Vec2{Y: 1}).Clip(hi, Vec2{X: -1}).Clip(hi, Vec2{Y: -1})) > 0
}
