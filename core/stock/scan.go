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

func (s *Stock) scanLevel(scratch *caster, behind *wake, w *sweep, box *geom.Box, axis geom.Axis, visit visitor) bool {
	c, in := &scratch.section, &scratch.met
	c.face(w, axis)
	u, _ := across(axis)
	beside := s.grid[u]
	firstI, lastI := beside.between(behind.clip(u, box.Min.At(u), box.Max.At(u), box.Min.At(axis), box.Max.At(axis)))
	for k, lastK := s.grid[geom.Z].between(box.Min.Z, box.Max.Z); k <= lastK; k++ {
		// A level at which the whole box is empty, as it is above an earlier pass, is not sliced.
		rays, row := &s.rays[axis], k*beside.nodes
		i := firstI
		for from, to := box.Min.At(axis), box.Max.At(axis); i <= lastI && !rays.at(row+i).meets(from, to); {
			i++
		}
		if i > lastI || !c.slice(s.grid[geom.Z].at(k)) {
			continue
		}
		first, last := beside.between(c.min.Y, c.max.Y)
		for i = max(i, first); i <= min(last, lastI); i++ {
			r, y := rays.at(row+i), beside.at(i)
			if !r.meets(c.min.X, c.max.X) {
				continue
			}
			if w.turn != 0 {
				if scratch.found = c.along(scratch.found[:0], y); !s.visitFound(scratch, axis, [3]int{i, i, k}, visit) {
					return false
				}
				continue
			}
			lo, hi := c.ends(y)
			if lo.at >= hi.at {
				continue
			}
			if scratch.near = true; !r.meets(lo.at, hi.at) {
				continue
			}
			if in.lo, in.hi = lo.at, hi.at; r.holds(lo.at) {
				in.loNormal = c.normalAt(lo, y)
			}
			if r.holds(hi.at) {
				in.hiNormal = c.normalAt(hi, y)
			}
			if !visit(axis, [3]int{i, i, k}, in) {
				return false
			}
		}
	}
	return true
}

// visitFound visits those of the intervals that have been found that meet a ray's material.
func (s *Stock) visitFound(scratch *caster, axis geom.Axis, node [3]int, visit visitor) bool {
	for n := range scratch.found {
		in := &scratch.found[n]
		if scratch.near = true; s.ray(axis, node).meets(in.lo, in.hi) && !visit(axis, node, in) {
			return false
		}
	}
	return true
}
