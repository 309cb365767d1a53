package geom

import "math"

// Solid is a convex body of revolution about Z: a cylinder whose lower end is
// flat, rounded or pointed. Heights are measured from the lower end, which lies
// Base above the point that carries the body.
type Solid struct {
	Base, Height, Radius float64
	// Corner rounds the lower edge; equal to Radius, it makes a ball.
	Corner float64
	// Point, instead, is the height of a cone at the lower end.
	Point float64
	// Plate, if there is one, is the body in the place of all that: a flat one on a lathe, with
	// corners at (Z, X). Height is then only what messages say of it.
	Plate *Convex
}

// Section is the solid in a lathe's plane, with corners at (Z, X).
func (s *Solid) Section() Convex {
	if s.Plate != nil {
		return *s.Plate
	}
	var points []Vec2
	for _, level := range append(s.Levels(0.0005), 0, s.Height) {
		points = append(points, Vec2{s.Base + level, s.RadiusAt(level)}, Vec2{s.Base + level, -s.RadiusAt(level)})
	}
	return Hull(points...)
}

// Nose is the height at which the solid reaches its full radius.
func (s *Solid) Nose() float64 { return s.Corner + s.Point }

// Rise is the height of the underside at a distance from the axis.
func (s *Solid) Rise(distance float64) float64 {
	if s.Point > 0 {
		return s.Point * distance / s.Radius
	}
	if out := distance - (s.Radius - s.Corner); out > 0 {
		return s.Corner - math.Sqrt(Max(0, s.Corner*s.Corner-out*out))
	}
	return 0
}

// RadiusAt is the radius at a height.
func (s *Solid) RadiusAt(height float64) float64 {
	switch height = Max(height, 0); {
	case height >= s.Nose():
		return s.Radius
	case s.Point > 0:
		return s.Radius * height / s.Point
	default:
		return s.Radius - s.Corner + math.Sqrt(height*(2*s.Corner-height))
	}
}

// Normal is the outward normal of the side at a height, as its part away from
// the axis and its part upwards.
func (s *Solid) Normal(height float64) Vec2 { return s.NormalAt(height, s.RadiusAt(height)) }

// NormalAt is Normal for a caller that knows the radius there.
func (s *Solid) NormalAt(height, radius float64) Vec2 {
	switch {
	case height >= s.Nose() || s.Nose() == 0:
		return Vec2{X: 1}
	case s.Point > 0:
		return Vec2{s.Point, -s.Radius}.Unit()
	default:
		return Vec2{radius - (s.Radius - s.Corner), Max(height, 0) - s.Corner}.Scale(1 / s.Corner)
	}
}

// Levels are heights that divide the nose into cones within tolerance of it,
// from the lowest upwards. The last is the top of the nose.
func (s *Solid) Levels(tolerance float64) []float64 {
	if s.Corner == 0 {
		return []float64{s.Point}
	}
	levels := make([]float64, int(math.Ceil(math.Pi/2*math.Sqrt(s.Corner/(8*tolerance)))))
	for i := range levels {
		levels[i] = s.Corner * (1 - math.Cos(math.Pi/2*float64(i+1)/float64(len(levels))))
	}
	return levels
}

// Shrink takes at least a small margin off every side.
func (s Solid) Shrink(margin float64) Solid {
	if s.Plate != nil {
		s.Plate = new(s.Plate.Shrink(margin))
		return s
	}
	margin = min(margin, s.Radius/2, s.Height/8)
	lift, radius := margin, s.Radius-margin
	if s.Point > 0 {
		lift = min(margin*math.Hypot(s.Point, s.Radius)/s.Radius, s.Height/2)
	}
	return Solid{s.Base + lift, s.Height - lift - margin, radius, max(0, s.Corner-margin), s.Point * radius / s.Radius, nil}
}

// Swept bounds the solid while the point that carries it stays in a box.
func (s *Solid) Swept(carrier Box) Box {
	if s.Plate != nil {
		lo, hi := s.Plate.Bounds()
		return Box{carrier.Min.Add(Vec{lo.Y, -1, lo.X}), carrier.Max.Add(Vec{hi.Y, 1, hi.X})}
	}
	return Box{carrier.Min.Add(Vec{-s.Radius, -s.Radius, s.Base}), carrier.Max.Add(Vec{s.Radius, s.Radius, s.Base + s.Height})}
}

// Hits reports whether the solid, carried along a line, meets a box.
func (s *Solid) Hits(box Box, from, to Vec) bool {
	if !s.Swept(EmptyBox().Include(from).Include(to)).Overlaps(box) {
		return false
	}
	if s.Plate != nil {
		return s.Plate.Swept(ZX.Flat(from), ZX.Flat(to)).Meets(ZX.Flat(box.Min), ZX.Flat(box.Max))
	}
	// Keep to the part of the line on which the two overlap in height. There the
	// gap between them is a convex function, so its least value can be searched for.
	lo, hi := 0.0, 1.0
	if climb := to.Z - from.Z; climb != 0 {
		a, b := (box.Max.Z-s.Base-from.Z)/climb, (box.Min.Z-s.Base-s.Height-from.Z)/climb
		lo, hi = max(lo, min(a, b)), min(hi, max(a, b))
	}
	gap := func(t float64) float64 {
		at := from.Lerp(to, t)
		return box.Nearest(at).XY().Dist(at.XY()) - s.RadiusAt(box.Max.Z-at.Z-s.Base)
	}
	for range 50 {
		if a, b := lo+(hi-lo)/3, hi-(hi-lo)/3; gap(a) < gap(b) {
			hi = b
		} else {
			lo = a
		}
	}
	return gap(lo) <= 0
}
