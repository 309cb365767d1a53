package tool

import (
	"math"
	"sync/atomic"

	"cavaco/core/geom"
)

// These give a lathe's tool as plates in its plane. Each is first drawn with the tip at the origin, as an
// outside tool that cuts towards the chuck.

func corners(lo, hi geom.Vec2) []geom.Vec2 {
	return []geom.Vec2{lo, hi, {X: lo.X, Y: hi.Y}, {X: hi.X, Y: lo.Y}}
}

// round has points of a circle, within 0.0005 mm of it and exact along the axes.
func round(center geom.Vec2, radius float64) (points []geom.Vec2) {
	n := 4 * max(1, math.Ceil(math.Pi/2*math.Sqrt(radius/0.004)))
	for i := range int(n) {
		points = append(points, center.Add(geom.Polar(radius, 2*math.Pi*float64(i)/n)))
	}
	return points
}

// neutral reports whether the insert's two edges lie alike about the way to its holder.
func (t *Tool) neutral() bool { return t.Orientation >= 5 && t.Orientation <= 8 }

// edges are the ways of the leading and the trailing edge from the nose, each as long as it is.
func (t *Tool) edges() (leading, trailing geom.Vec2) {
	trails := geom.Radians(t.Clearance())
	length := t.FluteLength
	if t.Shape == Thread {
		length /= math.Sin(trails)
	}
	return geom.Polar(length, trails+geom.Radians(t.Angle)), geom.Polar(length, trails)
}

// insert has the corners of what cuts, and of the seat from which its holder goes on.
func (t *Tool) insert() (points, seat []geom.Vec2) {
	r := t.NoseRadius
	if t.Shape == Groove {
		seat = []geom.Vec2{{Y: t.FluteLength}, {X: t.Width, Y: t.FluteLength}}
		return append(append(round(geom.Vec2{X: r, Y: r}, r), round(geom.Vec2{X: t.Width - r, Y: r}, r)...), seat...), seat
	}
	center := geom.Vec2{X: r, Y: r}
	if t.neutral() {
		center.X = 0
	} else if t.Orientation == 9 {
		center = geom.Vec2{}
	}
	leading, trailing := t.edges()
	point := center.Sub(leading.Add(trailing).Unit().Scale(r / math.Sin(geom.Radians(t.Angle/2))))
	seat = []geom.Vec2{point.Add(leading), point.Add(trailing)}
	if points = append(round(center, r), seat...); t.Shape == Turn {
		points = append(points, point.Add(leading).Add(trailing))
	}
	return points, seat
}

// oriented takes a point of the drawn tool to where its orientation has it.
func (t *Tool) oriented(p geom.Vec2) geom.Vec2 {
	way := NoseWay(t.Orientation)
	if way.Y == 0 && way.X != 0 {
		p = geom.Vec2{X: p.Y, Y: p.X}
	}
	return geom.Vec2{X: p.X * math.Copysign(1, way.X), Y: p.Y * math.Copysign(1, way.Y)}
}

// plate hangs from the turret's station.
func (t *Tool) plate(points []geom.Vec2, place func(geom.Vec2) geom.Vec2) geom.Solid {
	reach := geom.ZX.Flat(t.Reach())
	return geom.Solid{Height: t.FluteLength, Plate: new(geom.Convex(points).Map(func(p geom.Vec2) geom.Vec2 { return place(p).Sub(reach) }))}
}

func unmoved(p geom.Vec2) geom.Vec2 { return p }

// plates are those of a tool with an insert. They are never changed.
type plates struct {
	of            Tool
	insert, shank geom.Solid
}

// lastPlates saves drawing them again for each move.
var lastPlates atomic.Pointer[plates]

func (t *Tool) plates() *plates {
	p := lastPlates.Load()
	if p == nil || p.of != *t {
		p = &plates{*t, t.insertPlate(), t.shankPlate()}
		lastPlates.Store(p)
	}
	return p
}

func (t *Tool) insertPlate() geom.Solid {
	points, _ := t.insert()
	return t.plate(points, t.oriented)
}

// shankPlate is a boring bar, or a square shank that stays behind both edges.
func (t *Tool) shankPlate() geom.Solid {
	_, seat := t.insert()
	size, left := t.ShankDiameter, seat[0].X
	if t.Inside() {
		if left = min(t.oriented(seat[0]).X, t.oriented(seat[1]).X); t.Shape == Turn && t.Orientation == 2 {
			left = seat[0].X
		}
		return t.plate(corners(geom.Vec2{X: left, Y: -t.barOffset() - size/2}, geom.Vec2{X: t.Stickout, Y: size/2 - t.barOffset()}), unmoved)
	}
	if t.neutral() && t.Shape != Thread {
		left = (seat[0].X + seat[1].X - size) / 2
	}
	// It widens at 45° where it has no edge to follow.
	right := geom.Vec2{X: left + size, Y: seat[1].Y + left + size - seat[1].X}
	if t.Shape == Turn && !t.neutral() {
		right.Y = seat[1].Y + (right.X-seat[1].X)*math.Tan(geom.Radians(t.Clearance()))
	}
	points := seat
	points = append(points, geom.Vec2{X: left, Y: seat[0].Y + seat[0].X - left}, right, geom.Vec2{X: left, Y: t.Stickout}, geom.Vec2{X: right.X, Y: t.Stickout})
	for i := range points {
		points[i].Y = min(points[i].Y, t.Stickout)
	}
	return t.plate(points, t.oriented)
}

// blockPlates are the block that holds a tool on the turret, in two halves.
func (t *Tool) blockPlates() (halves [2]geom.Solid) {
	half := max(22, t.ShankDiameter/2+8)
	for i := range halves {
		from, to := -blockLength*float64(2-i)/2, -blockLength*float64(1-i)/2
		points := corners(geom.Vec2{X: from, Y: -half}, geom.Vec2{X: to, Y: half})
		if !t.axial() {
			points = corners(geom.Vec2{X: -t.ShankDiameter / 2, Y: from}, geom.Vec2{X: half + t.ShankDiameter, Y: to})
		}
		halves[i].Plate = new(geom.Hull(points...))
	}
	return halves
}
