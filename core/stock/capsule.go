package stock

import (
	"math"

	"cavaco/core/geom"
)

// capsule is what the ball of a ball mill sweeps along a line. Up to the ball's centre that is all of the
// sweep, and level rays meet it in closed form. As in a section, they lie along X.
type capsule struct {
	from, along    geom.Vec // of the centre
	length, radius float64
	// slant is the squared sine of the angle between the way and the rays.
	slant float64
	// The centre stays within way.
	way     geom.Box
	swapped bool
}

func newCapsule(from, travel geom.Vec, radius float64, swapped bool) capsule {
	length := travel.Len()
	along, way := travel.Scale(1/length), geom.Box{Min: from, Max: from}.Include(from.Add(travel))
	return capsule{from, along, length, radius, geom.Max(1e-12, along.Y*along.Y+along.Z*along.Z), way, swapped}
}

// ballSweep is the straight sweep of a ball mill.
type ballSweep struct {
	// Above the ball, each level is as that of the flat one's centre.
	nose, flat capsule
	top        float64 // of the body, where that is lowest
}

// ballOf is the sweep that a section faces, if it is one.
func ballOf(c *section) (ball ballSweep, ok bool) {
	w, b := &c.sweep, c.sweep.body
	from, travel := w.from.Add(geom.Vec{Z: b.Radius}), w.to.Sub(w.from)
	if b.Corner != b.Radius || w.turn != 0 || travel.XY().Len() < geom.Epsilon {
		return ball, false
	}
	return ballSweep{newCapsule(from, travel, b.Radius, c.swapped), newCapsule(from, travel.XY().AtZ(0), b.Radius, c.swapped), geom.Min(w.from.Z, w.to.Z) + b.Height}, true
}

// at is the capsule that has the sweep's section at a level, and the level of it that does. It is nil if neither has.
func (b *ballSweep) at(z float64) (c *capsule, level float64) {
	switch {
	case z >= b.top:
	case z <= b.nose.way.Min.Z:
		return &b.nose, z
	case z >= b.nose.way.Max.Z:
		return &b.flat, b.flat.from.Z
	}
	return nil, 0
}

// reach is the most that it extends from the centre's way at a level below that, or 0.
func (c *capsule) reach(z float64) float64 {
	below := c.way.Min.Z - z
	return math.Sqrt(geom.Max(0, c.radius*c.radius-below*below))
}

// ends are where a ray enters and leaves. They are out of order if it misses.
func (c *capsule) ends(y, z float64) (lo, hi float64) {
	y, z = y-c.from.Y, z-c.from.Z
	// The ray meets the endless cylinder about the way, or else nothing.
	ahead, aside := y*c.along.Y+z*c.along.Z, y*c.along.Z-z*c.along.Y
	square := c.slant*c.radius*c.radius - aside*aside
	if square <= 0 {
		return 1, 0
	}
	middle, half := c.along.X*ahead/c.slant, math.Sqrt(square)/c.slant
	return c.capped(middle-half, ahead, y, z, -1), c.capped(middle+half, ahead, y, z, 1)
}

// capped takes a crossing of the cylinder to the ball at the end that it lies beyond, if any.
func (c *capsule) capped(x, ahead, y, z, side float64) float64 {
	travelled := ahead + x*c.along.X
	if travelled >= 0 && travelled <= c.length {
		return c.from.X + x
	}
	travelled = geom.Clamp(travelled, 0, c.length)
	y, z = y-travelled*c.along.Y, z-travelled*c.along.Z
	square := c.radius*c.radius - y*y - z*z
	if square <= 0 {
		return -side * math.MaxFloat32
	}
	return c.from.X + travelled*c.along.X + side*math.Sqrt(square)
}

// normal is that at a point of the surface.
func (c *capsule) normal(x, y, z float64) geom.Vec {
	x, y, z = x-c.from.X, y-c.from.Y, z-c.from.Z
	travelled, per := geom.Clamp(x*c.along.X+y*c.along.Y+z*c.along.Z, 0, c.length), 1/c.radius
	x, y, z = (x-travelled*c.along.X)*per, (y-travelled*c.along.Y)*per, (z-travelled*c.along.Z)*per
	if c.swapped {
		return geom.Vec{X: y, Y: x, Z: z}
	}
	return geom.Vec{X: x, Y: y, Z: z}
}
