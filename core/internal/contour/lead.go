package contour

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// LeadShape is how the tool comes onto a contour, or leaves it.
type LeadShape uint8

const (
	Tangent    LeadShape = iota // along a tangent of some Size
	Normal                      // along a normal of some Size
	Arc                         // on a tangent arc of radius Size, through an Angle
	LineAndArc                  // on such an arc, and on the tangent that joins it to a point
)

// Lead is a way onto a contour or off it. Its sizes are those of the tool's centre.
type Lead struct {
	Shape       LeadShape
	Size, Angle float64
	// Side is 1 if the lead lies to the left of the contour, and -1 if to the right.
	// With 0 it lies where its far point does.
	Side float64
	// Reach is the feed of the way to the lead's own start, or 0 for a rapid.
	Reach float64
}

// Off is the way from a point of the tool's path, where it has a heading. far is where
// a LineAndArc ends.
func (l *Lead) Off(at, heading, far geom.Vec2) ([]geom.Curve, *message.Message) {
	side := l.Side
	if side == 0 {
		side = math.Copysign(1, heading.Cross(far.Sub(at)))
	}
	out := heading.Left().Scale(side * l.Size)
	center, sweep := at.Add(out), side*l.Angle
	switch l.Shape {
	case Tangent:
		return through(at, at.Add(heading.Scale(l.Size))), nil
	case Normal:
		return through(at, center), nil
	case LineAndArc:
		away := far.Sub(center)
		if away.Len() < l.Size-slack {
			return nil, message.New("contour.lead-inside", l.Size)
		}
		sweep = at.Sub(center).AngleTo(away.Rotate(-side * math.Acos(min(1, l.Size/away.Len()))))
		if sweep*side*l.Size < -slack {
			sweep += side * 2 * math.Pi
		}
	}
	arc := geom.Curve{From: at, To: center.Sub(out.Rotate(sweep)), Center: center, Sweep: sweep}
	if l.Shape == Arc {
		return []geom.Curve{arc}, nil
	}
	return []geom.Curve{arc, {From: arc.To, To: far}}, nil
}

// leadIn ends an entry with its lead, which is the way off the contour run backwards.
func (c *compensator) leadIn(next *element) *Fault {
	e, lead, plane := &c.open, *c.open.how.Lead, next.how.Plane
	here, heading := plane.Flat(c.at.Linear()), next.contour.Tangent(next.contour.From)
	lead.Side = -lead.Side
	off, why := lead.Off(next.offset.From, heading.Scale(-1), here)
	if why != nil {
		return &Fault{NoLead, e.op.Place, why}
	}
	last := geom.Curve{From: off[0].To, To: off[0].From, Center: off[0].Center, Sweep: -off[0].Sweep}

	reach, onto := e.op, e.op
	reach.Path = geom.Path{From: c.at, To: c.at}
	depth := plane.Height(e.op.Path.To.Linear())
	if rise := plane.Height(next.op.Path.To.Linear()) - plane.Height(next.op.Path.From.Linear()); lead.Shape == LineAndArc {
		reach.Path.To = e.op.Path.To
	} else if lead.Shape == Arc && next.contour.IsArc() && rise != 0 {
		// The lead of a helix climbs as the helix does.
		reach.Path.To = c.at.WithLinear(plane.Join(here, depth-rise*last.Len()/max(next.offset.Len(), slack)))
	}
	if reach.Feed = lead.Reach; lead.Reach == 0 {
		reach.Kind = stream.Rapid
	} else {
		reach.Kind, reach.Flags = stream.Feed, reach.Flags&^stream.Fast
	}
	reach.Path.Follow(plane, geom.Curve{From: here, To: last.From})
	onto.Path.Follow(plane, last)
	c.release()
	c.held = c.extend(c.extend(c.held, &reach), &onto)
	c.passBetween()
	return nil
}
