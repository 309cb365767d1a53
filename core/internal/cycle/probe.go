package cycle

import (
	"math"

	"cavaco/core/geom"
)

// Stroke is one move of a probe, to a point of the machine.
type Stroke struct {
	To geom.Vec
	// Measures is true when the stroke is to end on a touch, nominally at Expected.
	// Any other stroke must touch nothing.
	Measures bool
	Expected geom.Vec
}

// Stylus is a probe's ball, and how far past a nominal surface it searches.
type Stylus struct{ Radius, Overtravel float64 }

// Wall goes from a point along an axis to a surface at a coordinate, and comes back.
// Along Z it is the tip that touches.
func (s Stylus) Wall(from geom.Vec, axis geom.Axis, at float64) []Stroke {
	way := at - from.At(axis)
	if axis != geom.Z {
		at -= math.Copysign(s.Radius, way)
	}
	beyond := at + math.Copysign(s.Overtravel, way)
	return []Stroke{{To: from.With(axis, beyond), Measures: true, Expected: from.With(axis, at)}, {To: from}}
}

// Across is a slot, a rib, a bore or a boss about the point where the probe starts.
type Across struct {
	Axes []geom.Axis // one for a width, X and Y for a diameter
	Size float64
	// With a Clearance the probe goes down to Depth that far from each wall: outside
	// the feature if it is positive, and inside if it is negative.
	Clearance, Depth float64
}

// Strokes touches the low and the high side along each axis.
func (a Across) Strokes(s Stylus, start geom.Vec) (strokes []Stroke) {
	for _, axis := range a.Axes {
		for _, side := range []float64{-1, 1} {
			wall := start.At(axis) + side*a.Size/2
			if a.Clearance == 0 {
				strokes = append(strokes, s.Wall(start, axis, wall)...)
				continue
			}
			above := start.With(axis, wall+side*(a.Clearance+math.Copysign(s.Radius, a.Clearance)))
			beside := above.With(geom.Z, a.Depth)
			strokes = append(append(strokes, Stroke{To: above}, Stroke{To: beside}), s.Wall(beside, axis, wall)...)
			strokes = append(strokes, Stroke{To: above}, Stroke{To: start})
		}
	}
	return strokes
}

// Measure gives the middle and the size from the touches. Each chord's middle lies
// on a diameter, so the start need not be at the centre.
func (a Across) Measure(s Stylus, start geom.Vec, touches []geom.Vec) (center geom.Vec, size float64) {
	center = start
	for i, axis := range a.Axes {
		center = center.With(axis, (touches[2*i].At(axis)+touches[2*i+1].At(axis))/2)
	}
	for _, touch := range touches {
		size += 2 * touch.XY().Dist(center.XY()) / float64(len(touches))
	}
	if a.Clearance > 0 {
		return center, size - 2*s.Radius
	}
	return center, size + 2*s.Radius
}

// Corner is two upright faces that meet, one along X and one along Y.
type Corner struct {
	At       geom.Vec2
	Internal bool
	// Second is how much further along each face a second point lies, or 0 for none.
	Second geom.Vec2
}

// Strokes touches the face along X, then the one along Y. Outside a corner, the
// first points lie as far along the faces as the start lies from them.
func (c Corner) Strokes(s Stylus, start geom.Vec) (strokes []Stroke) {
	corner := c.At.AtZ(start.Z)
	for along := geom.X; along <= geom.Y; along++ {
		away := start.At(along) - corner.At(along)
		if !c.Internal {
			away = -away
		}
		for _, further := range c.points(along) {
			from := start.With(along, corner.At(along)+away+math.Copysign(further, away))
			strokes = append(append(strokes, Stroke{To: from}), s.Wall(from, 1-along, corner.At(1-along))...)
		}
		strokes = append(strokes, Stroke{To: start})
	}
	return strokes
}

func (c Corner) points(along geom.Axis) []float64 {
	if second := c.Second.AtZ(0).At(along); second != 0 {
		return []float64{0, second}
	}
	return []float64{0}
}

// Measure gives the corner, and how far each face is turned from its axis, in
// radians. A face with one point is taken to be square to the other.
func (c Corner) Measure(s Stylus, start geom.Vec, touches []geom.Vec) (at geom.Vec2, turn [2]float64) {
	faces := [2][]geom.Vec{touches[:len(c.points(geom.X))], touches[len(c.points(geom.X)):]}
	for i, face := range faces {
		if len(face) == 2 {
			d := face[1].Sub(face[0])
			if turn[i] = math.Atan(d.At(geom.Axis(1-i))/d.At(geom.Axis(i))) * float64(1-2*i); len(faces[1-i]) == 1 {
				turn[1-i] = turn[i]
			}
		}
	}
	var lines [2]geom.Curve
	for i, face := range faces {
		along := geom.Polar(1, turn[i]+float64(i)*math.Pi/2)
		towards := along.Left().Scale(math.Copysign(s.Radius, along.Left().Dot(c.At.Sub(start.XY()))))
		lines[i].From = face[0].XY().Add(towards)
		lines[i].To = lines[i].From.Add(along)
	}
	at, _ = geom.Intersect(lines[0], lines[1], c.At, 0)
	return at, turn
}
