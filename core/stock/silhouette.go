package stock

import (
	"math"

	"cavaco/core/geom"
)

// silhouette is a straight sweep cut by a plane across X, as a convex polygon. Every
// line of that plane can be clipped by it, at whatever angle.
type silhouette struct {
	edges []silhouetteEdge
	found []interval
}

// silhouetteEdge keeps the points p with out·p at most offset.
type silhouetteEdge struct {
	out    geom.Vec2
	offset float64
	normal geom.Vec // of the sweep's surface there
}

func (o *silhouette) add(on, out, normal geom.Vec) {
	o.edges = append(o.edges, silhouetteEdge{geom.Vec2{X: out.Y, Y: out.Z}, out.Y*on.Y + out.Z*on.Z, normal})
}

// trace cuts a sweep at an X, and reports whether anything is there. It uses up a section.
func (o *silhouette) trace(w *sweep, x float64, c *section) bool {
	c.face(w, geom.Y)
	c.shadow()
	if o.found = c.along(o.found[:0], x); len(o.found) == 0 {
		return false
	}
	const inside = 1e-6
	left, right := geom.Vec2{X: x, Y: o.found[0].lo + inside}, geom.Vec2{X: x, Y: o.found[0].hi - inside}
	var a, b interval
	if left.Y >= right.Y || !w.under(left, &a) || !w.under(right, &b) {
		return false
	}
	g := w.glide()
	o.edges = o.edges[:0]
	o.add(left.AtZ(0), geom.Vec{Y: -1}, left.Sub(g.nearest(left)).Unit().AtZ(0))
	o.add(right.AtZ(0), geom.Vec{Y: 1}, right.Sub(g.nearest(right)).Unit().AtZ(0))
	o.chain(w, left.AtZ(a.lo), right.AtZ(b.lo), -1)
	o.chain(w, left.AtZ(a.hi), right.AtZ(b.hi), 1)
	return true
}

// chain adds the sweep's top (side 1) or its underside (-1) between two of its points.
func (o *silhouette) chain(w *sweep, a, b geom.Vec, side float64) {
	var in interval
	middle, out := a.Lerp(b, 0.5), geom.Vec{Y: a.Z - b.Z, Z: b.Y - a.Y}.Unit().Scale(side)
	found := w.under(middle.XY(), &in)
	z, normal := in.lo, in.loNormal
	if side > 0 {
		z, normal = in.hi, in.hiNormal
	}
	if !found || (z-middle.Z)*out.Z <= exactness {
		o.add(a, out, normal)
		return
	}
	middle.Z = z
	o.chain(w, a, middle, side)
	o.chain(w, middle, b, side)
}

// turnBack makes it the polygon as a line sees it that is turned against the sweep, about the axle.
func (o *silhouette) turnBack(a *axle, by geom.Vec2) {
	back := geom.Vec2{X: by.X, Y: -by.Y}
	for i := range o.edges {
		e := &o.edges[i]
		out := e.out.Times(back)
		e.out, e.offset, e.normal = out, e.offset+out.Sub(e.out).Dot(a.center), turned(e.normal, back)
	}
}

// clip finds the part that is inside of a line along Y or Z, at a place on the other of the two. It gives
// the edges by which the line enters and leaves, and none if it misses.
func (o *silhouette) clip(axis geom.Axis, at float64) (lo, hi float64, enters, leaves *silhouetteEdge) {
	lo, hi = -math.MaxFloat32, math.MaxFloat32
	for i := range o.edges {
		e := &o.edges[i]
		room, rate := e.offset-e.out.Y*at, e.out.X
		if axis == geom.Z {
			room, rate = e.offset-e.out.X*at, e.out.Y
		}
		switch {
		case rate > 0 && room < hi*rate:
			hi, leaves = room/rate, e
		case rate < 0 && room < lo*rate:
			lo, enters = room/rate, e
		case rate == 0 && room < 0:
			hi = lo
		}
		if lo >= hi {
			return 0, 0, nil, nil
		}
	}
	return lo, hi, enters, leaves
}
