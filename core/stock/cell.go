package stock

import (
	"math"
	"slices"

	"cavaco/core/geom"
)

// The surface is built one cell of the grid at a time. Corner c of a cell is one
// node on along X, Y and Z where bits 0, 1 and 2 of c are set. The surface crosses
// each edge between a corner in the material and one outside. Those crossings are
// joined across the cell's faces into loops, and each loop is filled.
//
// A face is treated alike by the two cells that share it, and no two vertices can
// fall together, so the mesh is always closed. Where the normals at the two ends of
// a face's segment disagree, their planes meet in a vertex of a sharp edge.

// edge is a cell's edge: from a corner, one node on along an axis.
type edge struct {
	corner uint8
	axis   geom.Axis
}

// link is one step of a loop: a crossed edge, and the face by which the loop goes on.
type link struct {
	edge edge
	face geom.Axis
	// crowded is true when another segment shares the face.
	crowded bool
}

// loops lists the loops for each set of corners in the material. They run
// counter-clockwise seen from outside the material.
var loops = func() (table [256][][]link) {
	for inside := range table {
		table[inside] = findLoops(inside)
	}
	return table
}()

func findLoops(inside int) (found [][]link) {
	type step struct {
		link link
		to   edge
	}
	var steps []step
	between := func(a, b uint8) edge { return edge{a & b, geom.Axis((a ^ b) >> 1)} }
	for face := range uint8(6) {
		axis, side := face/2, face%2
		u, v := uint8(1)<<((axis+1)%3), uint8(1)<<((axis+2)%3)
		if side == 0 {
			u, v = v, u
		}
		base := side << axis
		ring := [4]uint8{base, base | u, base | u | v, base | v} // counter-clockwise from outside
		in := func(i int) bool { return inside>>ring[i%4]&1 != 0 }
		for i := range 4 {
			if in(i) || !in(i+1) {
				continue
			}
			j := i + 1
			for in(j + 1) {
				j++
			}
			crowded := !in(i+2) && in(i+3)
			steps = append(steps, step{link{between(ring[i], ring[(i+1)%4]), geom.Axis(axis), crowded}, between(ring[j%4], ring[(j+1)%4])})
		}
	}
	for len(steps) > 0 {
		var loop []link
		for i := 0; i >= 0; {
			taken := steps[i]
			loop, steps = append(loop, taken.link), slices.Delete(steps, i, i+1)
			i = slices.IndexFunc(steps, func(s step) bool { return s.link.edge == taken.to })
		}
		found = append(found, loop)
	}
	return found
}

// vertex is a point of the surface. One on a sharp edge has no normal.
type vertex struct {
	at, normal geom.Vec
	face       Face
	sharp      bool
}

const (
	// inset keeps vertices off the borders of their edge, face or cell.
	inset = 0.001
	// sharpCos is the cosine of the least angle between normals that makes an edge.
	sharpCos = 0.9
)

// crossing is where the surface meets the edge of the grid that leaves a node
// along an axis. The upright rays decide which nodes are in the material; a ray
// that disagrees, by a hair, gives the end of the edge.
func (m *mesher) crossing(node [3]int, axis geom.Axis, leavesMaterial bool) vertex {
	lo, hi := m.grid[axis].at(node[axis]), m.grid[axis].at(node[axis]+1)
	straight := geom.Vec{}.With(axis, -1)
	if leavesMaterial {
		straight = straight.Scale(-1)
	}
	v, at, best := vertex{normal: straight, face: Machined}, (lo+hi)/2, m.grid[axis].pitch
	for _, span := range m.ray(axis, node) {
		b := span.lo
		if leavesMaterial {
			b = span.hi
		}
		if off := math.Abs(float64(b.at) - geom.Clamp(float64(b.at), lo, hi)); off < best {
			if at, best, v.normal, v.face = float64(b.at), off, b.outward(), Machined; !b.cut {
				v.face = Raw
			}
		}
	}
	if m.look.Target != nil {
		v.face = m.look.compare(m.Stock, axis, node, at, &v, leavesMaterial)
	}
	if plane, ok := m.look.planeOn(m.Stock, axis, lo, hi); ok && leavesMaterial != m.look.Section.KeepsHigh && (best > 0 || (at-plane)*straight.At(axis) > 0) {
		v, at = vertex{normal: straight, face: Sectioned}, plane
	}
	v.at = m.node(node).With(axis, geom.Clamp(at, lo+inset, hi-inset))
	return v
}

// on is the crossing of a cell's edge. Each is worked out once for the cells of a brick that share it.
func (m *mesher) on(c *cell, e edge) *vertex {
	x, y, z := c.node[0]+int(e.corner&1), c.node[1]+int(e.corner>>1&1), c.node[2]+int(e.corner>>2)
	known := &m.known[z-m.corner[2]][y-m.corner[1]][x-m.corner[0]][e.axis]
	if *known == 0 {
		m.crossings = append(m.crossings, m.crossing([3]int{x, y, z}, e.axis, c.inside>>e.corner&1 != 0))
		*known = uint16(len(m.crossings))
	}
	return &m.crossings[*known-1]
}

// cell is one cube of the grid.
type cell struct {
	node   [3]int
	inside uint8
}

func (c cell) cornerNode(corner uint8) [3]int {
	return [3]int{c.node[0] + int(corner&1), c.node[1] + int(corner>>1&1), c.node[2] + int(corner>>2)}
}

// interior is the space that a cell's own vertices may take.
func (s *Stock) interior(c cell) geom.Box {
	return geom.Box{Min: s.node(c.node), Max: s.node(c.cornerNode(7))}.Grow(geom.Vec{X: -inset, Y: -inset, Z: -inset})
}

// outline appends the vertices of one loop of a cell.
func (m *mesher) outline(ring []vertex, c cell, loop []link) []vertex {
	a := m.on(&c, loop[0].edge)
	for i := range loop {
		next := i + 1
		if next == len(loop) {
			next = 0
		}
		b := m.on(&c, loop[next].edge)
		if ring = append(ring, *a); !loop[i].crowded && a.normal.Dot(b.normal) < sharpCos {
			ring = m.crease(ring, c, a, b, loop[i].face)
		}
		a = b
	}
	return ring
}

// crease appends the vertex of a sharp edge between a and b, if they have one.
func (s *Stock) crease(ring []vertex, c cell, a, b *vertex, face geom.Axis) []vertex {
	if a.normal.Dot(b.normal) >= sharpCos {
		return ring
	}
	point, ok := meet(a, b, face)
	if !ok {
		return ring
	}
	return append(ring, vertex{at: s.interior(c).Nearest(point).With(face, a.at.At(face)), sharp: true})
}

// meet is where the tangent planes of two vertices cross the face that holds
// both. Exchanging a and b changes no bit of the result.
func meet(a, b *vertex, face geom.Axis) (geom.Vec, bool) {
	if a.at.X > b.at.X || a.at.X == b.at.X && (a.at.Y > b.at.Y || a.at.Y == b.at.Y && a.at.Z > b.at.Z) {
		a, b = b, a
	}
	along := a.normal.Cross(geom.Vec{}.With(face, 1))
	approach := along.Dot(b.normal)
	if math.Abs(approach) < 0.1 {
		return geom.Vec{}, false
	}
	return a.at.Add(along.Scale(b.at.Sub(a.at).Dot(b.normal) / approach)), true
}

// hub is the vertex that a loop's triangles fan out from: on the sharp edge or
// corner if the loop has one, and else in its middle.
func (s *Stock) hub(c cell, ring []vertex, alone bool) vertex {
	var all, sharp, normal geom.Vec
	var sharps float64
	for _, v := range ring {
		all, normal = all.Add(v.at), normal.Add(v.normal)
		if v.sharp {
			sharp, sharps = sharp.Add(v.at), sharps+1
		}
	}
	hub := vertex{at: all.Scale(1 / float64(len(ring))), normal: normal.Unit(), face: ring[0].face}
	if sharps == 0 || !alone {
		return hub
	}
	// Step onto each crossing's plane in turn, which closes in on where they meet.
	hub.at, hub.sharp = sharp.Scale(1/sharps), true
	for range 3 * int(min(sharps-2, 1)) {
		for _, v := range ring {
			hub.at = hub.at.Add(v.normal.Scale(v.at.Sub(hub.at).Dot(v.normal)))
		}
	}
	hub.at = s.interior(c).Nearest(hub.at)
	return hub
}
