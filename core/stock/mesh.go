package stock

import (
	"math/bits"

	"cavaco/core/geom"
	"cavaco/internal/pause"
)

// Triangle is a piece of the part's surface, counter-clockwise from outside.
type Triangle struct {
	At, Normal [3]geom.Vec
	Face       Face
}

// mesher builds the surface of one brick.
type mesher struct {
	*Stock
	look   *Look
	emit   func(*Triangle)
	corner [3]int
	// Bit k of a column is set when the node k above its foot is in the material.
	columns [brickCells + 1][brickCells + 1]uint16
	// Bit k of a column is set when that cell is still to be meshed.
	todo     [brickCells][brickCells]uint16
	ring     []vertex
	next     []vertex
	flats    []flat
	triangle Triangle
	// known has, for each edge of the brick, its place among the crossings, counted from 1.
	known     [brickCells + 1][brickCells + 1][brickCells + 1][3]uint16
	crossings []vertex
}

// load reads a brick, and reports whether the surface passes through it.
func (m *mesher) load(brick int) bool {
	m.corner = m.changes.corner(brick)
	var before ray
	var column uint16
	for j := range m.columns {
		for i := range m.columns[j] {
			m.columns[j][i] = 0
			node := [3]int{m.corner[0] + i, m.corner[1] + j}
			if node[0] >= m.grid[0].nodes || node[1] >= m.grid[1].nodes {
				continue
			}
			// Most rays end where the one before does.
			if r := m.rays[geom.Z].at(node[1]*m.grid[0].nodes + node[0]); len(r) != 1 || len(before) != 1 || r[0].lo.at != before[0].lo.at || r[0].hi.at != before[0].hi.at {
				before, column = r, m.column(r)
			}
			m.columns[j][i] = column
			if section := m.look.Section; section != nil {
				for k := range brickCells + 1 {
					if node[2] = m.corner[2] + k; section.Hides(m.node(node).Add(m.origin)) {
						m.columns[j][i] &^= 1 << k
					}
				}
			}
		}
	}
	var surface uint16
	for j := range m.todo {
		for i := range m.todo[j] {
			a, b, c, d := m.columns[j][i], m.columns[j][i+1], m.columns[j+1][i], m.columns[j+1][i+1]
			some, all := a|b|c|d, a&b&c&d
			m.todo[j][i] = (some | some>>1) &^ (all & (all >> 1)) & (1<<brickCells - 1)
			surface |= m.todo[j][i]
		}
	}
	if surface != 0 && len(m.crossings) > 0 {
		clear(m.known[:])
		m.crossings = m.crossings[:0]
	}
	return surface != 0
}

// column is that of an upright ray.
func (m *mesher) column(r ray) (column uint16) {
	for i := range r {
		first, last := m.grid[geom.Z].between(float64(r[i].lo.at), float64(r[i].hi.at))
		if first, last = max(first-m.corner[2], 0), min(last-m.corner[2], brickCells); first <= last {
			column |= 2<<last - 1<<first
		}
	}
	return column
}

// cell takes a place within the brick.
func (m *mesher) cell(at [3]int) cell {
	near, far, k := m.columns[at[1]][at[0]:], m.columns[at[1]+1][at[0]:], uint(at[2])&15
	// Each column gives its lower corner to the low half, and its upper one to the high half.
	pairs := near[0]>>k&3 | near[1]>>k&3<<2 | far[0]>>k&3<<4 | far[1]>>k&3<<6
	return cell{[3]int{m.corner[0] + at[0], m.corner[1] + at[1], m.corner[2] + at[2]}, unzipped[uint8(pairs)]}
}

// unzipped has the even bits of a byte in its low half, and the odd ones in its high half.
var unzipped = func() (table [256]uint8) {
	for pairs := range table {
		for bit := range 8 {
			table[pairs] |= uint8(pairs>>bit&1) << (bit/2 + bit%2*4)
		}
	}
	return table
}()

// each calls visit for the cells still to be meshed, and strikes them off.
func (m *mesher) each(visit func(at [3]int, c cell)) {
	for j := range m.todo {
		for i := range m.todo[j] {
			for m.todo[j][i] != 0 {
				at := [3]int{i, j, bits.TrailingZeros16(m.todo[j][i])}
				m.todo[j][i] &^= 1 << at[2]
				visit(at, m.cell(at))
			}
		}
	}
}

// fill meshes one cell on its own.
func (m *mesher) fill(_ [3]int, c cell) {
	for _, loop := range loops[c.inside] {
		ring := m.outline(m.ring[:0], c, loop)
		m.ring = ring
		if len(ring) == len(loop) && len(ring) <= 4 {
			for i := 2; i < len(ring); i++ {
				m.add(&ring[0], &ring[i-1], &ring[i])
			}
			continue
		}
		hub := m.hub(c, ring, len(loops[c.inside]) == 1)
		for i := range ring {
			m.add(&hub, &ring[i], &ring[(i+1)%len(ring)])
		}
	}
}

// add emits a triangle. Vertices on a sharp edge take the look of the side that
// the triangle is on.
func (m *mesher) add(a, b, c *vertex) {
	side := c
	if side.sharp {
		side = b
	}
	if side.sharp {
		side = a
	}
	t := &m.triangle
	t.Face = side.face
	for i, v := range [3]*vertex{a, b, c} {
		t.At[i], t.Normal[i] = v.at.Add(m.origin), v.normal
		if v.sharp {
			t.Normal[i] = side.normal
		}
	}
	m.emit(t)
}

// Surface emits the whole part as a closed mesh, in which every edge belongs to
// exactly two triangles. A triangle is valid during the call only.
func (s *Stock) Surface(emit func(*Triangle)) { s.surface(0, s.Bricks(), emit) }

// surface emits some of the bricks. A part in a lathe comes whole with its first.
func (s *Stock) surface(from, to int, emit func(*Triangle)) {
	if s.spun == nil {
		m := mesher{Stock: s, look: &Look{}, emit: emit}
		for brick := from; brick < to; brick++ {
			if m.load(brick) {
				m.each(m.fill)
			}
			pause.After(4 * pause.Line)
		}
	} else {
		slabs := len(s.spun.slabs)
		s.spun.facets(slabs*from/s.Bricks(), slabs*to/s.Bricks(), func(f facet) {
			s.revolve(f, writtenSides, f.face(), emit)
			pause.After(4 * pause.Line)
		})
	}
}
