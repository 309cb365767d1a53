package geom

import "math"

// Plane is a working plane. Its first axis, second axis and normal are
// right-handed, so "counter-clockwise" means the same in all three.
type Plane uint8

const (
	XY Plane = iota
	ZX
	YZ
)

// Axes are the plane's first axis, second axis and normal.
func (p Plane) Axes() (first, second, normal Axis) {
	switch p {
	case ZX:
		return Z, X, Y
	case YZ:
		return Y, Z, X
	default:
		return X, Y, Z
	}
}

// Normal is the unit vector that points out of the plane.
func (p Plane) Normal() Vec { return p.Join(Vec2{}, 1) }

// Flat is the part of v that lies in the plane.
func (p Plane) Flat(v Vec) Vec2 {
	first, second, _ := p.Axes()
	return Vec2{v.At(first), v.At(second)}
}

// Height is the part of v along the normal.
func (p Plane) Height(v Vec) float64 {
	_, _, normal := p.Axes()
	return v.At(normal)
}

// Join undoes Flat and Height.
func (p Plane) Join(flat Vec2, height float64) Vec {
	first, second, normal := p.Axes()
	return Vec{}.With(first, flat.X).With(second, flat.Y).With(normal, height)
}

// Frame maps one coordinate system into another: X, Y and Z are where the unit
// vectors land and Origin is where zero lands.
type Frame struct{ X, Y, Z, Origin Vec }

// Identity is the frame that changes nothing.
func Identity() Frame { return Frame{X: Vec{X: 1}, Y: Vec{Y: 1}, Z: Vec{Z: 1}} }

// Scaling scales each axis about a centre. A factor of -1 mirrors.
func Scaling(center, factor Vec) Frame {
	return Frame{X: Vec{X: factor.X}, Y: Vec{Y: factor.Y}, Z: Vec{Z: factor.Z}}.about(center)
}

// Rotation turns a plane counter-clockwise about a centre.
func Rotation(plane Plane, center Vec, angle float64) Frame {
	turn := func(v Vec) Vec { return plane.Join(plane.Flat(v).Rotate(angle), plane.Height(v)) }
	return Frame{X: turn(Vec{X: 1}), Y: turn(Vec{Y: 1}), Z: turn(Vec{Z: 1})}.about(center)
}

func (f Frame) about(center Vec) Frame {
	f.Origin = center.Sub(f.Direction(center))
	return f
}

// Direction maps a vector, which the origin does not affect.
func (f Frame) Direction(v Vec) Vec {
	return f.X.Scale(v.X).Add(f.Y.Scale(v.Y)).Add(f.Z.Scale(v.Z))
}

// Point maps a point.
func (f Frame) Point(p Vec) Vec { return f.Direction(p).Add(f.Origin) }

// Then is the frame that applies f and then g.
func (f Frame) Then(g Frame) Frame {
	return Frame{g.Direction(f.X), g.Direction(f.Y), g.Direction(f.Z), g.Point(f.Origin)}
}

// Inverse undoes f, which must not flatten space.
func (f Frame) Inverse() Frame {
	k := 1 / f.X.Dot(f.Y.Cross(f.Z))
	a, b, c := f.Y.Cross(f.Z).Scale(k), f.Z.Cross(f.X).Scale(k), f.X.Cross(f.Y).Scale(k)
	inverse := Frame{X: Vec{a.X, b.X, c.X}, Y: Vec{a.Y, b.Y, c.Y}, Z: Vec{a.Z, b.Z, c.Z}}
	inverse.Origin = inverse.Direction(f.Origin).Scale(-1)
	return inverse
}

// OnPlane tells what f does to figures in a plane: the factor by which they
// grow, negative when they are mirrored. ok is false when circles do not stay
// circles in that plane.
func (f Frame) OnPlane(p Plane) (factor float64, ok bool) {
	u, v := f.Direction(p.Join(Vec2{X: 1}, 0)), f.Direction(p.Join(Vec2{Y: 1}, 0))
	ok = math.Abs(p.Height(u))+math.Abs(p.Height(v))+math.Abs(u.Len()-v.Len())+math.Abs(u.Dot(v)) < Epsilon
	return math.Copysign(u.Len(), p.Flat(u).Cross(p.Flat(v))), ok
}
