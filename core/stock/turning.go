package stock

import (
	"math"

	"cavaco/core/geom"
)

// turnStep is the most degrees of the A axis in one sweep. Within a sweep the tip
// follows its true way through the stock but the tool does not lean, so a wall is
// off by up to 0.002 mm for each millimetre of its height.
const turnStep = 0.25

// axle is the line along X about which a stock turns. As ISO 841 has it, +A takes
// the tool counter-clockwise about +X as the part sees it.
type axle struct {
	center geom.Vec2 // Y and Z
	bounds geom.Box
}

func newAxle(b *Blank) *axle {
	half := geom.YZ.Flat(b.Box.Size()).Scale(0.5)
	radius := half.Len()
	if b.Cylinder {
		radius = half.X
	}
	return &axle{geom.YZ.Flat(b.Box.Center()), b.Box.Grow(geom.Vec{Y: radius - half.X, Z: radius - half.Y})}
}

func radians(a float64) float64 { return geom.Radians(math.Mod(a, 360)) }

// angle is how far the stock is turned at a pose, in radians.
func (s *Stock) angle(pose geom.Pose) float64 {
	if s.axle == nil {
		return 0
	}
	return radians(pose[geom.A])
}

// turned is a direction turned about X, by the angle of a unit vector.
func turned(v geom.Vec, by geom.Vec2) geom.Vec {
	flat := geom.Vec2{X: v.Y, Y: v.Z}.Times(by)
	return geom.Vec{X: v.X, Y: flat.X, Z: flat.Y}
}

// point turns a point about the axle.
func (a *axle) point(p geom.Vec, by geom.Vec2) geom.Vec {
	center := geom.Vec{Y: a.center.X, Z: a.center.Y}
	return turned(p.Sub(center), by).Add(center)
}

// freeze takes a piece of a move in which A goes between two values, and gives the
// same way through the stock with A standing at their mean.
func (a *axle) freeze(from, to float64, start, end geom.Vec) (angle float64, frozenStart, frozenEnd geom.Vec) {
	if from == to {
		return radians(from), start, end
	}
	half := geom.Radians(to-from) / 2
	return radians((from + to) / 2), a.point(start, geom.Polar(1, -half)), a.point(end, geom.Polar(1, half))
}

// around bounds, as the stock sees it, the part of a box of the machine that the
// stock can reach.
func (a *axle) around(box geom.Box, angle float64) geom.Box {
	around, by := geom.EmptyBox(), geom.Polar(1, angle)
	if box.Overlaps(a.bounds) {
		for i := range 8 {
			around = around.Include(a.point(a.bounds.Nearest(box.Corner(i)), by))
		}
	}
	return around
}

// slanted finds the sweep that section faces and silhouette has traced, on a line
// that is turned against it. It uses the silhouette up.
func (s *Stock) slanted(axis geom.Axis, through geom.Vec, by geom.Vec2) {
	if s.found = s.found[:0]; axis != geom.X {
		s.silhouette.turnBack(s.axle, by)
		if lo, hi, enters, leaves := s.silhouette.clip(axis, through.At(geom.Y+geom.Z-axis)); enters != nil {
			s.found = append(s.found, interval{lo, hi, enters.normal, leaves.normal})
		}
		return
	}
	if at := s.axle.point(through, by); s.section.slice(at.Z) {
		s.found = s.section.along(s.found, at.Y)
	}
	back := geom.Vec2{X: by.X, Y: -by.Y}
	for i := range s.found {
		in := &s.found[i]
		in.loNormal, in.hiNormal = turned(in.loNormal, back), turned(in.hiNormal, back)
	}
}

// scanSlanted is scan, for a sweep that leans against the grids.
func (s *Stock) scanSlanted(w *sweep, box *geom.Box, visit visitor) bool {
	by := geom.Polar(1, -w.angle)
	for i, last := s.grid[geom.X].between(box.Min.X, box.Max.X); i <= last; i++ {
		if !s.silhouette.trace(w, s.grid[geom.X].at(i), &s.section) {
			continue
		}
		if s.silhouette.turnBack(s.axle, by); !s.scanSilhouette(i, geom.Y, box, visit) || !s.scanSilhouette(i, geom.Z, box, visit) {
			return false
		}
	}
	return s.scanBesideAxle(w, box, by, visit)
}

// scanSilhouette takes the rays along Y or Z at one node of X.
func (s *Stock) scanSilhouette(i int, axis geom.Axis, box *geom.Box, visit visitor) bool {
	beside := geom.Y + geom.Z - axis
	rays, grid, row, from, to := &s.rays[axis], &s.grid[beside], s.grid[geom.X].nodes, box.Min.At(axis), box.Max.At(axis)
	for n, last := grid.between(box.Min.At(beside), box.Max.At(beside)); n <= last; n++ {
		r := rays.at(n*row + i)
		if !r.meets(from, to) {
			continue
		}
		lo, hi, enters, leaves := s.silhouette.clip(axis, grid.at(n))
		if s.near = s.near || enters != nil; enters != nil && r.meets(lo, hi) {
			if s.met = (interval{lo, hi, enters.normal, leaves.normal}); !visit(axis, [3]int{i, n, n}, &s.met) {
				return false
			}
		}
	}
	return true
}

// scanBesideAxle takes the rays along X. Each has a section of its own, so those are left out first that
// miss even the upright cylinder about the sweep.
func (s *Stock) scanBesideAxle(w *sweep, box *geom.Box, by geom.Vec2, visit visitor) bool {
	s.section.face(w, geom.X)
	way, center, radius := geom.Box{Min: w.from, Max: w.from}.Include(w.to), s.axle.center, w.body.Radius
	rays, ys, zs := &s.rays[geom.X], &s.grid[geom.Y], &s.grid[geom.Z]
	firstJ, lastJ := ys.between(box.Min.Y, box.Max.Y)
	for k, lastK := zs.between(box.Min.Z, box.Max.Z); k <= lastK; k++ {
		for j := firstJ; j <= lastJ; j++ {
			offY, offZ := ys.at(j)-center.X, zs.at(k)-center.Y
			y, z := center.X+offY*by.X-offZ*by.Y, center.Y+offY*by.Y+offZ*by.X
			aside := geom.Max(0, geom.Max(way.Min.Y-y, y-way.Max.Y))
			if z < way.Min.Z || aside >= radius {
				continue
			}
			if half := math.Sqrt(radius*radius - aside*aside); !rays.at(k*ys.nodes+j).meets(way.Min.X-half, way.Max.X+half) {
				continue
			}
			node := [3]int{0, j, k}
			if s.slanted(geom.X, s.node(node), by); !s.visitFound(rays, k*ys.nodes+j, geom.X, node, visit) {
				return false
			}
		}
	}
	return true
}

// turnedBox is Blank.along for a box that A has turned.
func (s *Stock) turnedBox(r ray, axis geom.Axis, through geom.Vec, angle float64) ray {
	box, by := s.blank.Box, geom.Polar(1, angle)
	if axis == geom.X {
		return s.blank.along(r, axis, s.axle.point(through, by))
	}
	if through.X < box.Min.X || through.X > box.Max.X {
		return r
	}
	s.silhouette.edges = s.silhouette.edges[:0]
	for _, out := range []geom.Vec{{Y: 1}, {Z: 1}} {
		s.silhouette.add(box.Max, out, out)
		s.silhouette.add(box.Min, out.Scale(-1), out.Scale(-1))
	}
	s.slanted(axis, through, by)
	for _, in := range s.found {
		r = append(r, span{newBoundary(in.lo, in.loNormal, false), newBoundary(in.hi, in.hiNormal, false)})
	}
	return r
}
