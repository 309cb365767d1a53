package stock

import (
	"math"

	"cavaco/core/geom"
)

// Sketch emits the surface within one brick, for drawing. It is the same shape
// as Surface gives, in far fewer triangles whose corners need not meet: walls,
// floors and straight edges along an axis are each made of long strips.
func (s *Stock) Sketch(brick int, look *Look, emit func(*Triangle)) {
	if s.spun != nil {
		s.sketchSpun(brick, look, emit)
		return
	}
	m := &s.sketcher
	m.Stock, m.look, m.emit, m.flats = s, look, emit, m.flats[:0]
	if !m.load(brick) {
		return
	}
	m.each(func(at [3]int, c cell) {
		if !m.extrude(at, c, geom.Z) && !m.extrude(at, c, geom.X) && !m.extrude(at, c, geom.Y) {
			m.fill(at, c)
		}
	})
	for _, f := range m.flats {
		m.quad(f.from, f.to, f.length)
	}
}

// extrude meshes a cell whose surface does not change along an axis, together
// with the like cells that follow it.
func (m *mesher) extrude(at [3]int, c cell, axis geom.Axis) bool {
	var ok bool
	if m.ring, ok = m.profile(m.ring[:0], c, axis); !ok {
		return false
	}
	length := m.grid[axis].pitch
	for at[axis]++; at[axis] < brickCells && m.todo[at[1]][at[0]]>>at[2]&1 != 0; at[axis]++ {
		if m.next, ok = m.profile(m.next[:0], m.cell(at), axis); !ok {
			break
		}
		m.todo[at[1]][at[0]] &^= 1 << at[2]
		length += m.grid[axis].pitch
	}
	for i := 1; i < len(m.ring); i++ {
		m.strip(m.ring[i-1], m.ring[i], geom.Vec{}.With(axis, length))
	}
	return true
}

// profile is the surface's outline on the cell's low face across an axis, if the
// high face has the same one and nothing lies between.
func (m *mesher) profile(ring []vertex, c cell, axis geom.Axis) ([]vertex, bool) {
	low := [3]uint8{0x55, 0x33, 0x0f}[axis]
	if c.inside&low != c.inside>>(1<<axis)&low || len(loops[c.inside]) != 1 {
		return ring, false
	}
	loop := loops[c.inside][0]
	first := 0
	for loop[first].face != axis || loop[first].edge.corner>>axis&1 != 0 {
		first++
	}
	// The loop has two crossings on the low face, then two on the high one.
	a, b := m.on(&c, loop[first].edge), m.on(&c, loop[(first+1)&3].edge)
	if !alike(a, m.on(&c, loop[(first+3)&3].edge), axis) || !alike(b, m.on(&c, loop[(first+2)&3].edge), axis) {
		return ring, false
	}
	ring = m.crease(append(ring, *a), c, a, b, axis)
	return append(ring, *b), true
}

// alike reports whether two vertices differ only along an axis.
func alike(a, b *vertex, axis geom.Axis) bool {
	apart := a.at.Sub(b.at).With(axis, 0)
	return a.normal == b.normal && a.face == b.face && apart.Dot(apart) <= graze*graze
}

// flat is a rectangle: a segment drawn out along a vector.
type flat struct {
	from, to vertex
	length   geom.Vec
}

// strip emits a segment drawn out along a vector. Strips of one plane that lie
// side by side become one.
func (m *mesher) strip(from, to vertex, length geom.Vec) {
	if n := from.normal; n != to.normal || from.face != to.face || math.Abs(n.X+n.Y+n.Z) != 1 {
		m.quad(from, to, length)
		return
	}
	for i := range m.flats {
		switch f := &m.flats[i]; {
		case f.length != length || f.from.normal != from.normal || f.from.face != from.face:
		case f.to.at == from.at && inLine(f.from.at, to.at, from.normal):
			f.to = to
			return
		case f.from.at == to.at && inLine(from.at, f.to.at, from.normal):
			f.from = from
			return
		}
	}
	m.flats = append(m.flats, flat{from, to, length})
}

func inLine(a, b, normal geom.Vec) bool { return math.Abs(a.Sub(b).Dot(normal)) < graze }

func (m *mesher) quad(from, to vertex, length geom.Vec) {
	farFrom, farTo := from, to
	farFrom.at, farTo.at = from.at.Add(length), to.at.Add(length)
	m.add(&from, &to, &farTo)
	m.add(&from, &farTo, &farFrom)
}
