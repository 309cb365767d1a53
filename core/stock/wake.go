package stock

import (
	"math"

	"cavaco/core/geom"
)

// wake is the side of an upright plane on which a sweep has nothing to take, as the sweep before
// has ended where this one starts. That is nearly half of the rays of a short one.
type wake struct {
	// A point is in the wake if it lies less than so far along this level direction, which is zero if there is none.
	along geom.Vec2
	reach float64
}

// wakeOf is that of a sweep after another, in a blank with some top.
func wakeOf(w, before *sweep, top float64) wake {
	b, travel := w.body, w.to.Sub(w.from)
	length := travel.XY().Len()
	if before.body != b || w.turn != 0 || w.angle != 0 || before.angle != 0 || before.to.Dist(w.from) > geom.Epsilon || length < exactness {
		return wake{}
	}
	// No body narrows upwards, so one that rises cuts behind it only with its top. A ball that
	// sinks is wider at each level than it was, as far back as its slope says.
	margin := exactness
	switch {
	case travel.Z > 0 && w.from.Z+b.Height < top, travel.Z < 0 && b.Corner != b.Radius:
		return wake{}
	case travel.Z < 0:
		margin -= b.Radius * travel.Z / length
	}
	along := travel.XY().Scale(1 / length)
	return wake{along, along.Dot(w.from.XY()) - margin}
}

// clip narrows a stretch along an axis to what is out of the wake, for some places across that axis.
func (k *wake) clip(axis geom.Axis, from, to, least, most float64) (float64, float64) {
	on, aside := k.along.X, k.along.Y
	if axis == geom.Y {
		on, aside = aside, on
	}
	if math.Abs(on) < 0.1 {
		return from, to
	}
	edge := (k.reach - geom.Max(aside*least, aside*most)) / on
	if on > 0 {
		return geom.Max(from, edge), to
	}
	return from, geom.Min(to, edge)
}
