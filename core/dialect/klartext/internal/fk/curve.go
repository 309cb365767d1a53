package fk

import (
	"math"

	"cavaco/core/geom"
)

const (
	// resolution, in mm, is the gap under which an arc's ends are one point.
	resolution = 0.001
	// sketchLength, in mm, is drawn of a line whose end is unknown.
	sketchLength = 20
)

func isKnown(p geom.Vec2) bool { return !math.IsNaN(p.X + p.Y) }

// curve is an element as a solution has it, if that is complete.
func (s *system) curve(v values, i int) (geom.Curve, bool) {
	shape := &s.shapes[i]
	from, to := s.locate(shape.from, v), s.locate(shape.to, v)
	if !isKnown(from) || !isKnown(to) {
		return geom.Curve{}, false
	}
	if !shape.arc {
		return geom.Curve{From: from, To: to}, true
	}
	center, radius := s.locate(shape.center, v), shape.radius.at(v)
	if !isKnown(center) || math.IsNaN(radius) {
		return geom.Curve{}, false
	}
	arc := geom.ArcByCenter(from, to, center, radius < 0)
	angle := math.Abs(s.section.Elements[i].Words["CCA"])
	if from.Dist(to) < resolution && (angle == 0 || angle > 180) {
		arc.Sweep = math.Copysign(2*math.Pi, radius)
	}
	return arc, true
}

// sketch is an element's curve or, if only its line or circle is known, a part of that.
func (s *system) sketch(v values, i int) (geom.Curve, bool) {
	if curve, complete := s.curve(v, i); complete {
		return curve, true
	}
	shape := &s.shapes[i]
	from, to := s.locate(shape.from, v), s.locate(shape.to, v)
	if shape.arc {
		center, radius := s.locate(shape.center, v), shape.radius.at(v)*unit
		if !isKnown(from) {
			from = center.Add(geom.Vec2{X: math.Abs(radius)})
		}
		return geom.Curve{From: from, To: from, Center: center, Sweep: math.Copysign(2*math.Pi, radius)},
			isKnown(center) && !math.IsNaN(radius)
	}
	along := shape.entry.at(v)
	stroke := along.Scale(sketchLength)
	switch {
	case isKnown(from):
		to = from.Add(stroke)
	case isKnown(to):
		from = to.Sub(stroke)
	default:
		foot := s.section.Start.Add(along.Left().Scale(shape.offset.at(v) * unit))
		middle := foot.Add(along.Scale(s.lastKnown(v, i).Sub(foot).Dot(along)))
		from, to = middle.Sub(stroke), middle.Add(stroke)
	}
	return geom.Curve{From: from, To: to}, isKnown(from) && isKnown(to)
}

// lastKnown is the last end point or centre that is known before an element.
func (s *system) lastKnown(v values, i int) geom.Vec2 {
	for i--; i >= 0; i-- {
		if p := s.locate(s.shapes[i].to, v); isKnown(p) {
			return p
		}
		if p := s.locate(s.shapes[i].center, v); s.shapes[i].arc && isKnown(p) {
			return p
		}
	}
	return s.section.Start
}

func alike(a, b geom.Curve) bool {
	return max(a.From.Dist(b.From), a.To.Dist(b.To), a.Center.Dist(b.Center), math.Abs(a.Sweep-b.Sweep)) <= tolerance*unit
}
