package stock

import "cavaco/core/geom"

// scanLevel is the part of a scan that takes the rays along X or Y.
func (s *Stock) scanLevel(scratch *caster, behind *wake, w *sweep, box *geom.Box, axis geom.Axis, visit visitor) bool {
	scratch.section.face(w, axis)
	u, _ := across(axis)
	ball, isBall := ballOf(&scratch.section)
	row := levelRow{caster: scratch, axis: axis, rays: &s.rays[axis], beside: &s.grid[u], visit: visit}
	first, last := row.beside.between(behind.clip(u, box.Min.At(u), box.Max.At(u), box.Min.At(axis), box.Max.At(axis)))
	for k, lastK := s.grid[geom.Z].between(box.Min.Z, box.Max.Z); k <= lastK; k++ {
		z := s.grid[geom.Z].at(k)
		row.k = k
		if c, level := ball.at(z); isBall && c != nil {
			if !row.scanCapsule(c, level, first, last) {
				return false
			}
			continue
		}
		// A level at which the whole box is empty, as it is above an earlier pass, is not sliced.
		i := first
		for from, to := box.Min.At(axis), box.Max.At(axis); i <= last && !row.ray(i).meets(from, to); {
			i++
		}
		if i <= last && scratch.section.slice(z) && !row.scanSection(i, last) {
			return false
		}
	}
	return true
}

// levelRow is the rays along an axis at one level, and the visitor of a scan.
type levelRow struct {
	*caster
	axis   geom.Axis
	rays   *bundle
	beside *scale
	k      int
	visit  visitor
}

func (l *levelRow) ray(i int) ray { return l.rays.at(l.k*l.beside.nodes + i) }

// scanSection takes the rays between two, with the section sliced at their level.
func (l *levelRow) scanSection(first, last int) bool {
	c, in := &l.section, &l.met
	from, to := l.beside.between(c.min.Y, c.max.Y)
	for i := max(first, from); i <= min(last, to); i++ {
		r, y := l.ray(i), l.beside.at(i)
		if !r.meets(c.min.X, c.max.X) {
			continue
		}
		if c.sweep.turn != 0 {
			if l.found = c.along(l.found[:0], y); !l.visitFound(l.rays, l.k*l.beside.nodes+i, l.axis, [3]int{i, i, l.k}, l.visit) {
				return false
			}
			continue
		}
		lo, hi := c.ends(y)
		if lo.at >= hi.at {
			continue
		}
		if l.near = true; !r.meets(lo.at, hi.at) {
			continue
		}
		if in.lo, in.hi = lo.at, hi.at; r.holds(lo.at) {
			in.loNormal = c.normalAt(lo, y)
		}
		if r.holds(hi.at) {
			in.hiNormal = c.normalAt(hi, y)
		}
		if !l.visit(l.axis, [3]int{i, i, l.k}, in) {
			return false
		}
	}
	return true
}

func (l *levelRow) scanCapsule(c *capsule, z float64, first, last int) bool {
	in, reach := &l.met, c.reach(z)
	from, to := l.beside.between(c.way.Min.Y-reach, c.way.Max.Y+reach)
	for i := max(first, from); i <= min(last, to); i++ {
		r, y := l.ray(i), l.beside.at(i)
		if !r.meets(c.way.Min.X-reach, c.way.Max.X+reach) {
			continue
		}
		if in.lo, in.hi = c.ends(y, z); in.lo >= in.hi {
			continue
		}
		if l.near = true; !r.meets(in.lo, in.hi) {
			continue
		}
		if r.holds(in.lo) {
			in.loNormal = c.normal(in.lo, y, z)
		}
		if r.holds(in.hi) {
			in.hiNormal = c.normal(in.hi, y, z)
		}
		if !l.visit(l.axis, [3]int{i, i, l.k}, in) {
			return false
		}
	}
	return true
}
