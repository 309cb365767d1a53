package stock

import (
	"math"
	"slices"

	"cavaco/core/geom"
)

// section is a sweep cut by a level plane. It answers for rays along X; for rays
// along Y, it holds the sweep with X and Y exchanged.
//
// The section of a straight sweep is the hull of a chain of circles. That of an
// arc is a piece of a ring, with a circle at each end.
type section struct {
	sweep   sweep
	swapped bool
	circles []circle
	// A flank is a tangent between two circles that follow each other.
	flanks []flank
	// The section lies between these, along the rays and across them.
	min, max geom.Vec2
}

type circle struct {
	center         geom.Vec2
	radius, height float64 // height on the body
	traced         bool    // by the body's edge passing through the plane
}

type flank struct {
	from, to, out geom.Vec2
}

// face prepares for slicing a sweep for rays along X or Y.
func (c *section) face(s *sweep, axis geom.Axis) {
	c.sweep, c.swapped = *s, axis == geom.Y
	if c.swapped {
		c.sweep.from, c.sweep.to, c.sweep.turn = swap(s.from), swap(s.to), -s.turn
		c.sweep.center = geom.Vec2{X: s.center.Y, Y: s.center.X}
	}
}

func swap(v geom.Vec) geom.Vec { return geom.Vec{X: v.Y, Y: v.X, Z: v.Z} }

// slice cuts the sweep at a level, and reports whether anything is there.
func (c *section) slice(z float64) bool {
	s, b := &c.sweep, c.sweep.body
	// The heights on the body that pass through the plane.
	start, end := z-s.from.Z, z-s.to.Z
	lo, hi := geom.Max(0, geom.Min(start, end)), geom.Min(b.Height, geom.Max(start, end))
	if lo > hi || hi <= 0 || lo >= b.Height {
		return false
	}
	c.circles = c.circles[:0]
	if hi-lo < 1e-9 && math.Abs(start-end) < 1e-9 {
		radius := b.RadiusAt(lo)
		c.circles = append(c.circles, circle{s.from.XY(), radius, lo, false}, circle{s.to.XY(), radius, lo, false})
	} else {
		add := func(height float64) {
			center := s.from.XY().Lerp(s.to.XY(), (height-start)/(end-start))
			c.circles = append(c.circles, circle{center, b.RadiusAt(height), height, height != start && height != end && (height == 0 || height == b.Height)})
		}
		add(lo)
		i, _ := slices.BinarySearch(b.levels, lo+1e-9)
		for ; i < len(b.levels) && b.levels[i] < hi; i++ {
			add(b.levels[i])
		}
		add(hi)
	}
	c.outline()
	return true
}

// shadow makes the section the whole sweep, seen from above.
func (c *section) shadow() {
	s := &c.sweep
	c.circles = append(c.circles[:0], circle{center: s.from.XY(), radius: s.body.Radius}, circle{center: s.to.XY(), radius: s.body.Radius})
	c.outline()
}

func (c *section) outline() {
	c.flanks = c.flanks[:0]
	c.min, c.max = c.circles[0].center, c.circles[0].center
	// An arc bulges beyond its ends by no more than its sagitta.
	var bulge float64
	if s := &c.sweep; s.turn != 0 {
		bulge = s.from.XY().Dist(s.center) * s.turn * s.turn / 8
	}
	for i, b := range c.circles {
		reach := b.radius + bulge
		c.min = geom.Vec2{X: geom.Min(c.min.X, b.center.X-reach), Y: geom.Min(c.min.Y, b.center.Y-reach)}
		c.max = geom.Vec2{X: geom.Max(c.max.X, b.center.X+reach), Y: geom.Max(c.max.Y, b.center.Y+reach)}
		if i == 0 || c.sweep.turn != 0 {
			continue
		}
		a := c.circles[i-1]
		between := b.center.Sub(a.center)
		if length := between.Len(); length > math.Abs(a.radius-b.radius)+geom.Epsilon {
			along, cos := between.Scale(1/length), (a.radius-b.radius)/length
			across := along.Left().Scale(math.Sqrt(1 - cos*cos))
			for _, out := range [2]geom.Vec2{along.Scale(cos).Add(across), along.Scale(cos).Sub(across)} {
				c.flanks = append(c.flanks, flank{a.center.Add(out.Scale(a.radius)), b.center.Add(out.Scale(b.radius)), out})
			}
		}
	}
}

// crossing is where a ray meets the outline of a section.
type crossing struct {
	at  float64
	out geom.Vec2
	on  *circle // nil on a flank
}

// along appends the section's intervals on the ray at y. They may overlap.
func (c *section) along(found []interval, y float64) []interval {
	if c.sweep.turn != 0 {
		return c.alongArc(found, y)
	}
	if lo, hi := c.ends(y); lo.at < hi.at {
		return append(found, interval{lo.at, hi.at, c.normalAt(lo, y), c.normalAt(hi, y)})
	}
	return found
}

// end is a crossing whose normal has not been worked out. It is on a circle by its number, or on
// a flank by the complement of its number.
type end struct {
	at float64
	on int
}

// ends are those of a straight sweep's section on the ray at y. They are out of order if the ray misses it.
func (c *section) ends(y float64) (lo, hi end) {
	lo.at, hi.at = math.Inf(1), math.Inf(-1)
	for i := range c.circles {
		b := &c.circles[i]
		off := y - b.center.Y
		if square := b.radius*b.radius - off*off; square > 0 {
			half := math.Sqrt(square)
			if b.center.X-half < lo.at {
				lo = end{b.center.X - half, i}
			}
			if b.center.X+half > hi.at {
				hi = end{b.center.X + half, i}
			}
		}
	}
	for i := range c.flanks {
		if f := &c.flanks[i]; (f.from.Y-y)*(f.to.Y-y) < 0 {
			x := f.from.X + (f.to.X-f.from.X)*(y-f.from.Y)/(f.to.Y-f.from.Y)
			if f.out.X < 0 && x < lo.at {
				lo = end{x, ^i}
			} else if f.out.X > 0 && x > hi.at {
				hi = end{x, ^i}
			}
		}
	}
	return lo, hi
}

func (c *section) normalAt(e end, y float64) geom.Vec {
	if e.on < 0 {
		return c.normal(crossing{e.at, c.flanks[^e.on].out, nil})
	}
	b := &c.circles[e.on]
	return c.normal(crossing{e.at, geom.Vec2{X: e.at, Y: y}.Sub(b.center).Scale(1 / b.radius), b})
}

func (c *section) alongArc(found []interval, y float64) []interval {
	s, tool := &c.sweep, &c.circles[0]
	for i := range c.circles {
		if enter, leave, ok := c.circles[i].cross(y); ok {
			found = c.interval(found, enter, leave)
		}
	}
	radius := s.from.XY().Dist(s.center)
	outer, inner := circle{center: s.center, radius: radius + tool.radius}, circle{center: s.center, radius: radius - tool.radius}
	enter, leave, ok := outer.cross(y)
	if !ok {
		return found
	}
	parts := [2][2]crossing{{enter, leave}}
	if holeEnter, holeLeave, ok := inner.cross(y); ok {
		holeEnter.out, holeLeave.out = holeEnter.out.Scale(-1), holeLeave.out.Scale(-1)
		parts = [2][2]crossing{{enter, holeEnter}, {holeLeave, leave}}
	}
	// The ring counts between the radii through the arc's ends. The cut ends
	// that this leaves lie inside the two circles.
	for _, part := range parts {
		lo, hi := part[0], part[1]
		lo.on, hi.on = tool, tool
		for _, radial := range [2]geom.Vec2{s.from.XY().Sub(s.center).Scale(s.turn), s.center.Sub(s.to.XY()).Scale(s.turn)} {
			switch x := s.center.X + radial.X*(y-s.center.Y)/radial.Y; {
			case radial.Y > 0 && x < hi.at:
				hi = crossing{x, geom.Vec2{X: 1}, tool}
			case radial.Y < 0 && x > lo.at:
				lo = crossing{x, geom.Vec2{X: -1}, tool}
			case radial.Y == 0 && radial.X*(y-s.center.Y) < 0:
				hi = lo
			}
		}
		found = c.interval(found, lo, hi)
	}
	return found
}

func (b *circle) cross(y float64) (enter, leave crossing, ok bool) {
	off := y - b.center.Y
	if math.Abs(off) >= b.radius {
		return enter, leave, false
	}
	half, k := math.Sqrt(b.radius*b.radius-off*off), 1/b.radius
	return crossing{b.center.X - half, geom.Vec2{X: -half * k, Y: off * k}, b}, crossing{b.center.X + half, geom.Vec2{X: half * k, Y: off * k}, b}, true
}

func (c *section) interval(found []interval, lo, hi crossing) []interval {
	if lo.at >= hi.at {
		return found
	}
	return append(found, interval{lo.at, hi.at, c.normal(lo), c.normal(hi)})
}

func (c *section) normal(x crossing) geom.Vec {
	var normal geom.Vec
	switch s := &c.sweep; {
	case x.on != nil && !x.on.traced:
		normal = s.side(x.out, x.on.height, x.on.radius)
	case math.Abs(s.to.Z-s.from.Z) < 1e-9:
		normal = s.side(x.out, c.circles[0].height, c.circles[0].radius)
	default:
		normal = s.edge(x.out)
	}
	if c.swapped {
		return swap(normal)
	}
	return normal
}
