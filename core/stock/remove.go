package stock

import "cavaco/core/geom"

// rayLoss is what a sweep has taken from the rays along one axis: a length in all, within a stretch
// along them and between two nodes across them.
type rayLoss struct {
	length, lo, hi float64
	first, last    [3]int
}

// taker is the visitor that cuts, and notes it in the losses of the three axes.
func (s *Stock) taker(losses *[3]rayLoss) visitor {
	return func(axis geom.Axis, node [3]int, in *interval) bool {
		u, v := across(axis)
		a, b := node[u], node[v]
		i, l := b*s.grid[u].nodes+a, &losses[axis]
		lo, hi, length := s.rays[axis].remove(i, in)
		if l.length == 0 {
			l.lo, l.hi, l.first, l.last = lo, hi, node, node
		}
		l.length, l.lo, l.hi = l.length+length, geom.Min(l.lo, lo), geom.Max(l.hi, hi)
		l.first[u], l.first[v], l.last[u], l.last[v] = min(l.first[u], a), min(l.first[v], b), max(l.last[u], a), max(l.last[v], b)
		if s.album != nil {
			s.album.pages[axis][i/pageRays] = nil
		}
		return true
	}
}

// remove takes a sweep out of the rays. near is true if it has come close to material.
func (s *Stock) remove(w *sweep) (removed, near bool) {
	behind := wakeOf(w, &s.lastRemoved, s.blank.Box.Max.Z)
	if s.lastRemoved = *w; s.second != nil && w.angle == 0 && s.album == nil {
		return s.second.remove(s, behind, w)
	}
	var losses [3]rayLoss
	s.near = false
	s.scanPast(&behind, w, s.taker(&losses))
	removed = s.account(&losses)
	return removed, removed || s.near
}

// account adds what a sweep has taken to the Removal and the changes, and reports whether it is anything.
func (s *Stock) account(losses *[3]rayLoss) bool {
	lost := geom.EmptyBox()
	for axis := geom.X; axis <= geom.Z; axis++ {
		if l := &losses[axis]; l.length != 0 {
			lost = lost.Join(geom.Box{Min: s.node(l.first).With(axis, l.lo), Max: s.node(l.last).With(axis, l.hi)})
		}
	}
	if lost.Empty() {
		return false
	}
	s.changes.mark(s, lost)
	if s.removal.Volume != (geom.Vec{}) {
		lost = lost.Join(s.removal.Box)
	}
	x, y, z := s.grid[0].pitch, s.grid[1].pitch, s.grid[2].pitch
	s.removal = Removal{s.removal.Volume.Add(geom.Vec{X: losses[0].length * y * z, Y: losses[1].length * x * z, Z: losses[2].length * x * y}), lost}
	return true
}
