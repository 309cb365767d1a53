package render

import "math"

// row is the bricks that lie in a line along X, made ready for drawing all of the part again and again.
type row struct {
	// joined has the bricks that are the same all along X, with each run of like ones drawn out as one. On a
	// lattice it has the others too. Otherwise those are loose.
	joined mesh
	loose  []*mesh
	// cell is that of the lattice, if there is one.
	cell  float32
	ready bool
}

func (s *Scene) bricksOf(row int) []brick {
	length := s.part.BricksInRow()
	return s.bricks[row*length:][:length]
}

func (s *Scene) isRough(view View) bool { return view.Rough && !s.part.Blank().Spins }

// drawRow draws roughly, and gives the count of triangles that it has looked at.
func (s *Scene) drawRow(i int, l *Layer, p *projection) (effort int) {
	r := &s.rows[i]
	if cell := s.roughCell(p); !r.ready || r.cell != cell {
		effort = r.gather(s.bricksOf(i), cell)
	}
	if len(r.joined.triangles)+len(r.loose) == 0 || !p.bounds(r.joined.box).Overlaps(l.Rect) {
		return effort
	}
	r.joined.draw(l, p)
	for _, m := range r.loose {
		if p.bounds(m.box).Overlaps(l.Rect) {
			m.draw(l, p)
			effort += len(m.triangles)
		}
	}
	return effort + len(r.joined.triangles)
}

// roughCell is the lattice that the part is drawn on, in mm, or 0 for none. It is a power of two,
// so that zooming seldom changes it.
func (s *Scene) roughCell(p *projection) float32 {
	const pixels = 3
	_, power := math.Frexp(pixels / p.pixelsPerMM)
	cell := math.Ldexp(1, power-1)
	if cell < 1.5*s.part.Pitch() {
		return 0
	}
	return float32(cell)
}

// gather gives the count of triangles that it has copied or dropped.
func (r *row) gather(bricks []brick, cell float32) (effort int) {
	r.joined.clear()
	r.loose, r.cell, r.ready = r.loose[:0], cell, true
	for i := 0; i < len(bricks); i++ {
		first := &bricks[i].mesh
		if len(first.triangles) == 0 {
			continue
		}
		last := first
		for i+1 < len(bricks) && bricks[i+1].continues(last) {
			i++
			last = &bricks[i].mesh
		}
		if r.joined.box = r.joined.box.Join(first.box).Join(last.box); last == first && cell == 0 {
			r.loose = append(r.loose, first)
			continue
		}
		end, farEnd := float32(first.box.Max.X), float32(last.box.Max.X)
		for _, t := range first.triangles {
			for n := range t.at {
				if t.at[n][0] == end {
					t.at[n][0] = farEnd
				}
			}
			if cell == 0 || t.snap(cell) {
				r.joined.triangles = append(r.joined.triangles, t)
			}
		}
		effort += len(first.triangles)
	}
	return effort
}

// continues reports whether two meshes are one outline drawn out along X, the first from where the other ends.
func (m *mesh) continues(before *mesh) bool {
	start, joint, end := float32(before.box.Min.X), float32(before.box.Max.X), float32(m.box.Max.X)
	if len(m.triangles) != len(before.triangles) || start == joint {
		return false
	}
	for i := range m.triangles {
		a, b := &before.triangles[i], &m.triangles[i]
		for n := range a.at {
			from, to := &a.at[n], &b.at[n]
			if from[1] != to[1] || from[2] != to[2] || (from[0] != start || to[0] != joint) && (from[0] != joint || to[0] != end) || a.normal[n] != b.normal[n] {
				return false
			}
		}
		if a.material != b.material {
			return false
		}
	}
	return true
}

// snap moves the corners onto a lattice, and reports whether a triangle is left. Of small ones, few are.
func (t *triangle) snap(cell float32) bool {
	per := float64(1 / cell)
	for n := range t.at {
		at := &t.at[n]
		at[0], at[1], at[2] = float32(math.Floor(float64(at[0])*per+0.5))*cell, float32(math.Floor(float64(at[1])*per+0.5))*cell, float32(math.Floor(float64(at[2])*per+0.5))*cell
	}
	return t.at[0] != t.at[1] && t.at[1] != t.at[2] && t.at[0] != t.at[2]
}
