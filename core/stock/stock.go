// Package stock is the part being made: it removes what a tool sweeps, tells
// whether a body would touch what is left, and measures and meshes the result.
//
// The material is held on three grids of rays, along X, Y and Z. Each ray has the
// exact places where it enters and leaves material, with the surface's normal
// there, so undercuts are kept and the spacing of the rays limits only how small
// a feature is drawn. Measuring does not use the grids: it takes the blank and
// removes the recorded sweeps from one ray, wherever that lies.
//
// A part in a lathe has no rays, and is held exactly by its section.
package stock

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/internal/pause"
)

// spunPitch is the spacing of the Points of a part in a lathe.
const spunPitch = 0.05

// MaxRays bounds memory, at 20 bytes a ray and more for those that are cut in two.
const MaxRays = 12_000_000

// Stock is a blank and what has been cut from it.
type Stock struct {
	// Inside, all is relative to origin, the blank's low corner, where float32 is
	// finest.
	origin   geom.Vec
	blank    Blank
	grid     [3]scale
	rays     [3]bundle
	history  history
	cutting  geom.Path // the last that was cut, unless another move has begun
	label    labelled  // of that move
	bodies   map[geom.Solid]*body
	lastBody *body
	changes  *changes
	axle     *axle // nil unless the blank turns
	earlier  *turnedOver
	spun     *spun  // nil unless the blank spins, when there are no rays
	album    *album // nil unless the stock can be looked back on
	// lastRemoved is the sweep that the rays have lost last.
	lastRemoved sweep
	removal     Removal
	chain       chain

	caster
	second   *second // nil unless another core helps
	sketcher mesher
}

// scale places nodes along one axis. The first and the last lie outside the blank.
type scale struct {
	pitch, phase float64
	nodes        int
}

// phase is where in its cell a node lies. It is a little off the middle, so that
// the round numbers of a drawing do not fall on rays.
const phase = 0.4863

func (s scale) at(i int) float64 { return (float64(i) - s.phase) * s.pitch }

// between gives the first and the last node from lo to hi that lie in the blank.
func (s scale) between(lo, hi float64) (first, last int) {
	top := float64(s.nodes - 1)
	return int(math.Ceil(geom.Clamp(lo/s.pitch+s.phase, 1, top))), int(geom.Clamp(hi/s.pitch+s.phase, 0, top-1))
}

func rayCount(size geom.Vec, resolution float64) float64 {
	n := size.Scale(1 / resolution).Add(geom.Vec{X: 3, Y: 3, Z: 3})
	return n.X*n.Y + n.Y*n.Z + n.Z*n.X
}

// Resolution is the wanted spacing of rays, made coarser until a blank needs no
// more than a number of them.
func Resolution(blank Blank, wanted float64, rays int) float64 {
	for wanted = max(wanted, 1e-3); rayCount(blank.Box.Size(), wanted) > float64(rays); {
		wanted *= 1.05
	}
	return wanted
}

// New makes an uncut stock with rays at most resolution mm apart.
func New(blank Blank, resolution float64) (*Stock, error) {
	size := blank.Box.Size()
	if blank.Spins {
		s := &Stock{origin: blank.Box.Min, blank: blank.Move(blank.Box.Min.Scale(-1)), changes: &changes{pending: make([]bool, bands)}}
		s.grid[geom.X].pitch, s.spun = spunPitch, newSpun(&s.blank)
		return s, nil
	}
	if rayCount(size, resolution) > MaxRays {
		return nil, message.New("stock.too-fine", resolution, math.Ceil(Resolution(blank, resolution, MaxRays)*1000)/1000)
	}
	s := &Stock{origin: blank.Box.Min, blank: blank.Move(blank.Box.Min.Scale(-1)), bodies: map[geom.Solid]*body{}}
	for axis := geom.X; axis <= geom.Z; axis++ {
		cells := max(2, math.Ceil(size.At(axis)/resolution-1e-9))
		s.grid[axis] = scale{size.At(axis) / cells, phase, int(cells) + 2}
	}
	for axis := geom.X; axis <= geom.Z; axis++ {
		u, v := across(axis)
		rays := newBundle(s.grid[u].nodes * s.grid[v].nodes)
		var r ray
		for i := range rays.len() {
			through := geom.Vec{}.With(u, s.grid[u].at(i%s.grid[u].nodes)).With(v, s.grid[v].at(i/s.grid[u].nodes))
			r = s.blank.along(r[:0], axis, through)
			rays.set(i, r)
			pause.After(pause.Line / 16)
		}
		s.rays[axis] = rays
	}
	if blank.Turns {
		s.axle = newAxle(&s.blank)
	}
	s.changes = newChanges(s)
	return s, nil
}

// across gives the two axes that number the rays along an axis.
func across(axis geom.Axis) (u, v geom.Axis) {
	switch axis {
	case geom.X:
		return geom.Y, geom.Z
	case geom.Y:
		return geom.X, geom.Z
	default:
		return geom.X, geom.Y
	}
}

// ray is the ray along an axis through a node.
func (s *Stock) ray(axis geom.Axis, node [3]int) ray {
	return s.rays[axis].at(s.index(axis, node))
}

func (s *Stock) index(axis geom.Axis, node [3]int) int {
	u, v := across(axis)
	return node[v]*s.grid[u].nodes + node[u]
}

// Box bounds the blank.
func (s *Stock) Box() geom.Box { return s.blank.Box.Move(s.origin) }

// Blank is what the stock was made from.
func (s *Stock) Blank() Blank { return s.blank.Move(s.origin) }

// Bounds holds the blank at every angle of the A axis.
func (s *Stock) Bounds() geom.Box {
	if s.axle == nil {
		return s.Box()
	}
	return s.axle.bounds.Move(s.origin)
}

func (s *Stock) body(solid geom.Solid) *body {
	if s.lastBody == nil || s.lastBody.Solid != solid {
		if s.bodies[solid] == nil {
			s.bodies[solid] = &body{solid, solid.Levels(exactness), s.axle}
		}
		s.lastBody = s.bodies[solid]
	}
	return s.lastBody
}

func (s *Stock) node(node [3]int) geom.Vec {
	return geom.Vec{X: s.grid[0].at(node[0]), Y: s.grid[1].at(node[1]), Z: s.grid[2].at(node[2])}
}
