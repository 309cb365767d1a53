package klartext

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

var leadShapes = map[string]contour.LeadShape{"LT": contour.Tangent, "LN": contour.Normal, "CT": contour.Arc, "LCT": contour.LineAndArc}

// leadForm takes the word after APPR or DEP.
func (in *interpreter) leadForm() (shape contour.LeadShape, polar bool) {
	before := in.s
	name := in.s.name()
	if polar = len(name) > 2 && name[0] == 'P'; polar {
		name = name[1:]
	}
	shape, ok := leadShapes[name]
	if !ok {
		in.s = before
		in.expected("LT, LN, CT, LCT")
	}
	return shape, polar
}

// lead takes the sizes of a form, for a side of the contour.
func (in *interpreter) lead(shape contour.LeadShape, side float64) *contour.Lead {
	l := &contour.Lead{Shape: shape, Side: side * in.handedness()}
	switch shape {
	case contour.Arc:
		l.Angle, l.Size = geom.Radians(in.within("CCA", in.required("CCA"), 0, 360)), in.required("R")
		l.Size, l.Side = math.Abs(l.Size), l.Side*math.Copysign(1, l.Size)
	case contour.LineAndArc:
		l.Size = in.within("R", in.required("R"), 0, maxValue)
	default:
		l.Size = in.within("LEN", in.required("LEN"), 0, maxValue)
	}
	if side == 0 && (shape == contour.Arc || shape == contour.Normal) {
		in.fail(message.New("tnc.lead-needs-side"))
	}
	l.Size *= in.unit() * in.transform.scale
	return l
}

func (in *interpreter) leadPoint(m *motion, polar bool) {
	if polar {
		in.polarPoint(m)
	} else {
		in.endPoint(m)
	}
}

func (in *interpreter) approach() {
	shape, polar := in.leadForm()
	last, wasRapid := in.feed, in.wasRapid
	if in.entered {
		in.fail(message.New("tnc.under-compensation", "APPR"))
	}
	in.move(func(in *interpreter, m *motion) {
		in.leadPoint(m, polar)
		m.how.Lead, m.how.Enters = in.lead(shape, in.side), true
		// Only LCT goes to its auxiliary point with its own feed.
		if shape == contour.LineAndArc {
			last, wasRapid = in.feed, m.rapid
		}
		if reach := (stream.Op{}); !wasRapid {
			in.pace(&reach, last)
			m.how.Lead.Reach = max(reach.Feed, truth(in.reading != nil))
		}
	})
}

func (in *interpreter) depart() {
	shape, polar := in.leadForm()
	side := in.side
	in.move(func(in *interpreter, m *motion) {
		if polar && shape != contour.LineAndArc {
			in.refuse(message.New("tnc.stray-word", "P"))
		}
		in.endCompensation()
		m.path = geom.Line(in.position(), in.position())
		if shape == contour.LineAndArc {
			in.leadPoint(m, polar)
		}
		lead := in.lead(shape, side)
		if m.goes = false; in.openCorner() != nil {
			in.fail(message.New("tnc.corner-sides", in.openCorner().cornerName()))
		}
		in.leave(m, lead, in.toMachine.Point(m.path.To.Linear()))
	})
}

// leave stages the way off the contour, from the tool's centre. far is the point of the
// machine where a LineAndArc ends. It gives the first move, if there is one.
func (in *interpreter) leave(m *motion, lead *contour.Lead, far geom.Vec) *stream.Op {
	heading := in.heading.XY().Unit()
	if in.slip = (geom.Vec{}); heading == (geom.Vec2{}) {
		in.fail(message.New("tnc.no-tangent", "DEP"))
	}
	if in.failed() || in.reading != nil && in.reading.outline {
		return nil
	}
	curves, fault := lead.Off(in.at.XY(), heading, far.XY())
	if in.fail(fault); in.failed() {
		return nil
	}
	for i, curve := range curves {
		z := in.at.Z
		if i == 1 {
			z = far.Z
		} else if lead.Shape == contour.Arc {
			// The lead of a helix climbs as the helix does.
			z += curve.Len() * in.climb
		}
		s := in.travel(stream.Feed, curve.To.AtZ(z))
		if s.op.Path.Follow(geom.XY, curve); m.rapid {
			s.op.Feed, s.op.Flags = in.build.MaxFeed, s.op.Flags|stream.Fast
		} else {
			in.pace(&s.op, in.feed)
		}
		s.offContour = true
	}
	in.heading, in.wasRapid = geom.Vec{}, m.rapid
	return &in.staged[len(in.staged)-len(curves)].op
}
