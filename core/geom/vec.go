// Package geom is the geometry that every other package shares: vectors,
// planes, frames, lines, arcs and helices, with their offsets and intersections.
// Lengths are millimetres. Angles are radians, except on rotary axes.
package geom

import "math"

// Epsilon is the distance below which two points are the same point. It is far
// under the 0.001 mm that a control resolves and far over rounding error.
const Epsilon = 1e-7

// Vec is a point or a direction in space.
type Vec struct{ X, Y, Z float64 }

func (a Vec) Add(b Vec) Vec       { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }
func (a Vec) Sub(b Vec) Vec       { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }
func (a Vec) Scale(k float64) Vec { return Vec{a.X * k, a.Y * k, a.Z * k} }
func (a Vec) Dot(b Vec) float64   { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }
func (a Vec) Len() float64        { return math.Sqrt(a.Dot(a)) }
func (a Vec) Dist(b Vec) float64  { return a.Sub(b).Len() }
func (a Vec) XY() Vec2            { return Vec2{a.X, a.Y} }

func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Lerp is the point a fraction t of the way from a to b.
func (a Vec) Lerp(b Vec, t float64) Vec { return a.Add(b.Sub(a).Scale(t)) }

// Unit is a at length 1. The zero vector stays zero.
func (a Vec) Unit() Vec {
	if l := a.Len(); l > 0 {
		return a.Scale(1 / l)
	}
	return a
}

// At is the component along X, Y or Z.
func (a Vec) At(axis Axis) float64 {
	switch axis {
	case X:
		return a.X
	case Y:
		return a.Y
	default:
		return a.Z
	}
}

// With is a with its component along X, Y or Z replaced.
func (a Vec) With(axis Axis, v float64) Vec {
	switch axis {
	case X:
		a.X = v
	case Y:
		a.Y = v
	default:
		a.Z = v
	}
	return a
}

// Vec2 is a point or a direction in a plane.
type Vec2 struct{ X, Y float64 }

// Polar is the point at a radius and an angle from the origin.
func Polar(radius, angle float64) Vec2 {
	sin, cos := math.Sincos(angle)
	return Vec2{radius * cos, radius * sin}
}

func (a Vec2) Add(b Vec2) Vec2      { return Vec2{a.X + b.X, a.Y + b.Y} }
func (a Vec2) Sub(b Vec2) Vec2      { return Vec2{a.X - b.X, a.Y - b.Y} }
func (a Vec2) Scale(k float64) Vec2 { return Vec2{a.X * k, a.Y * k} }
func (a Vec2) Dot(b Vec2) float64   { return a.X*b.X + a.Y*b.Y }
func (a Vec2) Cross(b Vec2) float64 { return a.X*b.Y - a.Y*b.X }
func (a Vec2) Len() float64         { return math.Sqrt(a.Dot(a)) }
func (a Vec2) Dist(b Vec2) float64  { return a.Sub(b).Len() }
func (a Vec2) Angle() float64       { return math.Atan2(a.Y, a.X) }
func (a Vec2) AtZ(z float64) Vec    { return Vec{a.X, a.Y, z} }

// Left is a turned a quarter counter-clockwise.
func (a Vec2) Left() Vec2 { return Vec2{-a.Y, a.X} }

// Lerp is the point a fraction t of the way from a to b.
func (a Vec2) Lerp(b Vec2, t float64) Vec2 { return a.Add(b.Sub(a).Scale(t)) }

// AngleTo is the turn from a to b, between -π and π.
func (a Vec2) AngleTo(b Vec2) float64 { return math.Atan2(a.Cross(b), a.Dot(b)) }

// Rotate turns a counter-clockwise.
func (a Vec2) Rotate(angle float64) Vec2 { return a.Times(Polar(1, angle)) }

// Times multiplies as complex numbers do: a unit b turns a by its own angle.
func (a Vec2) Times(b Vec2) Vec2 { return Vec2{a.X*b.X - a.Y*b.Y, a.X*b.Y + a.Y*b.X} }

// Unit is a at length 1. The zero vector stays zero.
func (a Vec2) Unit() Vec2 {
	if l := a.Len(); l > 0 {
		return a.Scale(1 / l)
	}
	return a
}

// Radians converts from degrees.
func Radians(degrees float64) float64 { return degrees * (math.Pi / 180) }

// Degrees converts from radians.
func Degrees(radians float64) float64 { return radians * (180 / math.Pi) }

// Min and Max stand in for the built-in ones in inner loops. Those take care of NaN
// and of negative zero, which in WebAssembly costs a call each.
func Min(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// Max is explained with Min.
func Max(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Clamp limits v to the range from lo to hi.
func Clamp(v, lo, hi float64) float64 {
	if v < lo {
		return lo
	}
	if v > hi {
		return hi
	}
	return v
}

// Sine takes degrees, and is exact at every quarter turn.
func Sine(degrees float64) float64 {
	// Below this size the subtraction is exact, and many times as fast as Mod.
	rest := degrees - 360*math.Trunc(degrees/360)
	if math.Abs(degrees) > 1e15 {
		rest = math.Mod(degrees, 360)
	}
	if rest == 0 || math.Abs(rest) == 180 {
		return 0
	}
	return math.Sin(Radians(rest))
}
