package stock

import (
	"math"
	"math/bits"
	"slices"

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
	if !m.load(brick) || m.floor() {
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

// floor meshes a brick that has nothing but one level face, and reports whether it is such a one.
func (m *mesher) floor() bool {
	cells, row := m.todo[0][0], m.grid[geom.X].nodes
	if bits.OnesCount16(cells) != 1 || *m.look != (Look{}) || m.corner[0]+brickCells >= row || m.corner[1]+brickCells >= m.grid[geom.Y].nodes {
		return false
	}
	slots := m.rays[geom.Z].slots[m.corner[1]*row+m.corner[0]:]
	for j := range m.columns {
		for _, s := range slots[j*row:][:brickCells+1] {
			if s.count != 1 || s != slots[0] {
				return false
			}
		}
	}
	var ok bool
	if m.ring, ok = m.profile(m.ring[:0], m.cell([3]int{2: bits.TrailingZeros16(cells)}), geom.X); !ok || len(m.ring) != 2 {
		return false
	}
	from, to := m.ring[0], m.ring[1]
	far := &to
	if from.at.Y > to.at.Y {
		far = &from
	}
	// These are, to the last bit, the figures that its strips would have.
	var length geom.Vec
	for range brickCells {
		length.X += m.grid[geom.X].pitch
	}
	far.at.Y = m.grid[geom.Y].at(m.corner[1] + brickCells)
	m.quad(from, to, length)
	return true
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
	e := &prisms[axis][c.inside]
	if e[0] == e[1] {
		return ring, false
	}
	a, b := m.on(&c, e[0]), m.on(&c, e[1])
	if !alike(a, m.on(&c, e[3]), axis) || !alike(b, m.on(&c, e[2]), axis) {
		return ring, false
	}
	ring = m.crease(append(ring, *a), c, a, b, axis)
	return append(ring, *b), true
}

// prisms has the edges of the cells whose two faces across an axis are crossed alike, and once:
// two edges on the low face, then two on the high one. Other cells have none.
var prisms = func() (table [3][256][4]edge) {
	for axis, low := range [3]int{0x55, 0x33, 0x0f} {
		for inside, found := range loops {
			if inside&low != inside>>(1<<axis)&low || len(found) != 1 {
				continue
			}
			first := slices.IndexFunc(found[0], func(l link) bool { return int(l.face) == axis && l.edge.corner>>axis&1 == 0 })
			for i := range 4 {
				table[axis][inside][i] = found[0][(first+i)%4].edge
			}
		}
	}
	return table
}()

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
