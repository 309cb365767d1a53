package stock

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
)

// Gap is how far a solid can be carried from a pose, along X, Y or Z in the
// direction of a sign, before it touches the part. It is negative when the two
// overlap, and infinite when they never meet.
//
// It is the least free length of the lines ahead of the solid, found by casting
// exact lines and closing in on the best. It is right to 0.0005 mm whatever the
// grid, but can miss a ridge narrower than a tenth of the solid.
func (s *Stock) Gap(solid geom.Solid, pose geom.Pose, axis geom.Axis, sign float64) float64 {
	// A face that the solid only slides along is not in its way.
	const margin = 4e-4
	s.Flush()
	at, angle := pose.Linear().Sub(s.origin).Add(geom.Vec{Z: solid.Base}), s.angle(pose)
	u, v := across(axis)
	face, bounds := solid.Swept(geom.Box{}).Move(geom.Vec{Z: -solid.Base}), s.Bounds().Move(s.origin.Add(at).Scale(-1))
	lo := geom.Vec2{X: max(face.Min.At(u), bounds.Min.At(u)) + margin, Y: max(face.Min.At(v), bounds.Min.At(v)) + margin}
	hi := geom.Vec2{X: min(face.Max.At(u), bounds.Max.At(u)) - margin, Y: min(face.Max.At(v), bounds.Max.At(v)) - margin}
	if lo.X > hi.X || lo.Y > hi.Y {
		return math.Inf(1)
	}
	var line ray
	free := func(p geom.Vec2) float64 {
		back, front, ok := chord(&solid, axis, p, margin)
		if !ok {
			return math.Inf(1)
		}
		line = s.cast(line[:0], axis, at.Add(geom.Vec{}.With(u, p.X).With(v, p.Y)), angle)
		gap, middle := math.Inf(1), at.At(axis)+(back+front)/2
		for _, span := range line {
			near, far := float64(span.lo.at), float64(span.hi.at)
			if sign < 0 {
				near, far = far, near
			}
			if sign*(far-middle) > 0 {
				gap = min(gap, sign*(near-middle)-(front-back)/2)
			}
		}
		return gap
	}
	return least(free, lo, hi)
}

// chord is where a line along an axis runs inside a solid, from the solid's lower end.
func chord(solid *geom.Solid, axis geom.Axis, p geom.Vec2, margin float64) (back, front float64, ok bool) {
	if axis == geom.Z {
		return solid.Rise(p.Len()), solid.Height, p.Len() <= solid.Radius-margin
	}
	radius := solid.RadiusAt(p.Y)
	half := math.Sqrt(max(0, radius*radius-p.X*p.X))
	return -half, half, math.Abs(p.X) <= radius-margin
}

// least searches a rectangle for the least value of a function that may have steps.
func least(f func(geom.Vec2) float64, lo, hi geom.Vec2) float64 {
	const cells, starts, finest = 10, 2, 1e-4
	type sample struct {
		at    geom.Vec2
		value float64
	}
	var samples []sample
	pitch := hi.Sub(lo).Scale(1.0 / cells)
	for i := range (cells + 1) * (cells + 1) {
		at := lo.Add(geom.Vec2{X: pitch.X * float64(i%(cells+1)), Y: pitch.Y * float64(i/(cells+1))})
		samples = append(samples, sample{at, f(at)})
	}
	slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(a.value, b.value) })
	result := samples[0].value
	for _, best := range samples[:starts] {
		for step := pitch.Scale(0.5); step.Len() > finest && !math.IsInf(best.value, 0); {
			from := best
			for i := range 8 {
				way := geom.Polar(1, float64(i)*math.Pi/4)
				at := geom.Vec2{X: geom.Clamp(from.at.X+way.X*step.X, lo.X, hi.X), Y: geom.Clamp(from.at.Y+way.Y*step.Y, lo.Y, hi.Y)}
				if value := f(at); value < best.value {
					best = sample{at, value}
				}
			}
			if best.value > from.value-finest/10 {
				step = step.Scale(0.5)
			}
		}
		result = min(result, best.value)
	}
	return result
}

// Meet is the fraction of a straight path at which a solid first touches the part,
// as exactly as Gap. It is negative if they overlap already, and over 1 if they never meet.
func (s *Stock) Meet(solid geom.Solid, path geom.Path) float64 {
	if s.spun != nil {
		if at, touches := s.Touch(solid.Shrink(graze/2), nil, path); touches {
			return at
		}
		return math.Inf(1)
	}
	travel := path.To.Sub(path.From)
	length := travel.Len()
	// The grid sees every ridge, but sees it late.
	const margin = 0.01
	late, seen := s.Touch(solid.Shrink(margin), nil, path)
	if !seen {
		late = math.Inf(1)
	}
	var axes []geom.Axis
	for axis := geom.X; axis < geom.Axes; axis++ {
		if travel[axis] != 0 {
			axes = append(axes, axis)
		}
	}
	if len(axes) == 1 && axes[0] <= geom.Z {
		return min(late, s.Gap(solid, path.From, axes[0], math.Copysign(1, travel[axes[0]]))/length)
	}
	if !seen {
		return late
	}
	early := max(0, late-s.grid[geom.X].pitch*2/length)
	return early + (late-early)*FirstContact((late-early)*length, func(_, to float64) bool {
		at := path.From.Lerp(path.To, early+(late-early)*to)
		return slices.ContainsFunc(axes, func(axis geom.Axis) bool {
			return s.Gap(solid, at, min(axis, geom.Z), math.Copysign(1, travel[axis])) <= 0
		})
	})
}
