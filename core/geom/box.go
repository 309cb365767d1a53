package geom

import "math"

// Box is an axis-aligned box.
type Box struct{ Min, Max Vec }

// EmptyBox holds no point: joined with another box, it gives that box.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Vec{inf, inf, inf}, Vec{-inf, -inf, -inf}}
}

func (b Box) Empty() bool    { return b.Min.X > b.Max.X }
func (b Box) Size() Vec      { return b.Max.Sub(b.Min) }
func (b Box) Center() Vec    { return b.Min.Lerp(b.Max, 0.5) }
func (b Box) Move(v Vec) Box { return Box{b.Min.Add(v), b.Max.Add(v)} }
func (b Box) Grow(v Vec) Box { return Box{b.Min.Sub(v), b.Max.Add(v)} }

// Include is the smallest box around b and p.
func (b Box) Include(p Vec) Box { return b.Join(Box{p, p}) }

// Join is the smallest box around b and c.
func (b Box) Join(c Box) Box {
	return Box{
		Vec{Min(b.Min.X, c.Min.X), Min(b.Min.Y, c.Min.Y), Min(b.Min.Z, c.Min.Z)},
		Vec{Max(b.Max.X, c.Max.X), Max(b.Max.Y, c.Max.Y), Max(b.Max.Z, c.Max.Z)},
	}
}

// Holds reports whether all of c is in b.
func (b Box) Holds(c Box) bool {
	return b.Min.X <= c.Min.X && c.Max.X <= b.Max.X && b.Min.Y <= c.Min.Y && c.Max.Y <= b.Max.Y && b.Min.Z <= c.Min.Z && c.Max.Z <= b.Max.Z
}

// Overlaps reports whether b and c share a point.
func (b Box) Overlaps(c Box) bool {
	return b.Min.Z <= c.Max.Z && c.Min.Z <= b.Max.Z &&
		b.Min.X <= c.Max.X && c.Min.X <= b.Max.X &&
		b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Corner is one of the eight corners: bits 0, 1 and 2 of i pick the high side
// in X, Y and Z.
func (b Box) Corner(i int) Vec {
	corner := b.Min
	for axis := X; axis <= Z; axis++ {
		if i>>axis&1 != 0 {
			corner = corner.With(axis, b.Max.At(axis))
		}
	}
	return corner
}

// Nearest is the point of b closest to p.
func (b Box) Nearest(p Vec) Vec {
	return Vec{Clamp(p.X, b.Min.X, b.Max.X), Clamp(p.Y, b.Min.Y, b.Max.Y), Clamp(p.Z, b.Min.Z, b.Max.Z)}
}
