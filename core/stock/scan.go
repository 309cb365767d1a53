package stock

import (
	"math"

	"cavaco/core/geom"
)

// visitor takes an interval of a sweep that meets material on the ray along an axis through a
// node, and reports whether to go on.
type visitor func(axis geom.Axis, node [3]int, in *interval) bool

// scan visits each place where a sweep meets material, and reports whether it came to the last. It sets s.near if
// the sweep so much as comes close to material. Most of the time of cutting is spent here, so an
// interval gets its normals only where they will be on the part.
func (s *Stock) scan(w *sweep, visit visitor) bool { return s.scanPast(&wake{}, w, visit) }

// scanPast is scan, but may leave out a wake.
func (s *Stock) scanPast(k *wake, w *sweep, visit visitor) bool {
	s.awaitSecond()
	switch box := w.box(); {
	case !box.Overlaps(s.blank.Box):
		return true
	case w.angle != 0:
		return s.scanSlanted(w, &box, visit)
	default:
		return s.scanUpright(k, w, &box, visit) && s.scanLevel(&s.caster, k, w, &box, geom.X, visit) && s.scanLevel(&s.caster, k, w, &box, geom.Y, visit)
	}
}

func (s *Stock) scanUpright(behind *wake, w *sweep, box *geom.Box, visit visitor) bool {
	c, g, x := &s.section, w.glide(), s.grid[geom.X]
	c.face(w, geom.X)
	c.shadow()
	for j, lastJ := s.grid[geom.Y].between(c.min.Y, c.max.Y); j <= lastJ; j++ {
		y, from, to := s.grid[geom.Y].at(j), math.Inf(1), math.Inf(-1)
		if w.turn == 0 {
			lo, hi := c.ends(y)
			from, to = behind.clip(geom.X, lo.at, hi.at, y, y)
		} else {
			s.found = c.along(s.found[:0], y)
			for n := range s.found {
				from, to = geom.Min(from, s.found[n].lo), geom.Max(to, s.found[n].hi)
			}
		}
		for i, lastI := x.between(from, to); i <= lastI; i++ {
			r := s.rays[geom.Z].at(j*x.nodes + i)
			if !r.meets(box.Min.Z, box.Max.Z) {
				continue
			}
			lo, hi, ok := g.over(geom.Vec2{X: x.at(i), Y: y})
			if s.near = s.near || ok; ok && r.meets(lo, hi) {
				if g.interval(&s.met, lo, hi); !visit(geom.Z, [3]int{i, j}, &s.met) {
					return false
				}
			}
		}
	}
	return true
}

// visitFound visits those of the intervals that have been found that meet the material of a ray, which is at a place in its bundle.
func (c *caster) visitFound(rays *bundle, i int, axis geom.Axis, node [3]int, visit visitor) bool {
	for n := range c.found {
		in := &c.found[n]
		if c.near = true; rays.at(i).meets(in.lo, in.hi) && !visit(axis, node, in) {
			return false
		}
	}
	return true
}
