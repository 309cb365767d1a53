package contour

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// compensator keeps the tool's centre one radius from the contour.
//
// A move's end is known once the next move in the plane has been read, and it
// is safe once that next move is known not to run backwards. So each move goes
// from open, through held, to done, and the tool stops before a gouge.
type compensator struct {
	at      geom.Pose // where the held and done moves leave the tool
	open    element
	isOpen  bool
	between []stream.Op // what followed the open move
	held    []stream.Op
	done    []stream.Op
}

// element is a move in the plane under compensation.
type element struct {
	op              stream.Op
	how             Treatment
	contour, offset geom.Curve
	// entry is the move that starts compensation. It runs straight to the point
	// square to the start of the next move.
	entry bool
}

func (c *compensator) add(op *stream.Op, how Treatment) *Fault {
	switch {
	case op.Moves() && !how.Compensate:
		return c.uncompensated(op)
	case inPlane(op, how.Plane) || how.Enters && op.Moves():
		return c.compensated(op, how)
	case !c.isOpen:
		c.done = c.inPlace(c.done, op, how.Plane)
	case len(c.between) == maxWaiting:
		return tooFarAhead(&c.open.op)
	default:
		c.between = append(c.between, *op)
	}
	return nil
}

// uncompensated goes straight to the programmed point from wherever the tool is.
func (c *compensator) uncompensated(op *stream.Op) *Fault {
	if fault := c.finish(); fault != nil {
		return fault
	}
	if op.Path.IsArc() && op.Path.From.Linear().Dist(c.at.Linear()) > slack {
		return &Fault{ArcTransition, op.Place, message.New("contour.ends-on-arc")}
	}
	c.done = c.extend(c.done, op)
	return nil
}

func (c *compensator) compensated(op *stream.Op, how Treatment) *Fault {
	// A new radius on the same side takes effect as a new entry does.
	if was := c.open.how; c.isOpen && (how.Enters || was.Plane != how.Plane || was.Offset != how.Offset && was.Offset*how.Offset >= 0) {
		if fault := c.finish(); fault != nil {
			return fault
		}
	}
	next := element{op: *op, how: how, contour: op.Path.Curve(how.Plane), entry: !c.isOpen}
	if next.entry && next.contour.IsArc() {
		return &Fault{ArcTransition, op.Place, message.New("contour.starts-on-arc")}
	}
	var fits bool
	if next.offset, fits = next.contour.Offset(how.Offset, slack); !fits {
		return &Fault{Interference, op.Place, message.New("contour.arc-too-small", next.contour.Radius(), math.Abs(how.Offset))}
	}
	if c.isOpen {
		if fault := c.turn(&next); fault != nil {
			return fault
		}
	}
	c.open, c.isOpen = next, true
	return nil
}

// turn takes the tool round the corner between the open move and the next.
func (c *compensator) turn(next *element) *Fault {
	if c.open.entry && c.open.how.Lead != nil {
		return c.leadIn(next)
	}
	way, ok := cornerWay(&c.open, next)
	if !ok {
		return &Fault{NoIntersection, next.op.Place, message.New("contour.no-intersection", math.Abs(next.how.Offset))}
	}
	if fault := c.close(way[0].From); fault != nil {
		return fault
	}
	link := next.op
	link.Flags &^= stream.ExactStop
	for _, curve := range way {
		link.Path, link.Feed = geom.Path{From: c.at, To: c.at}, next.op.Feed*c.open.how.edgeFactor(curve, curve.Radius()-math.Abs(next.how.Offset))
		link.Path.Follow(next.how.Plane, curve)
		c.held = c.extend(c.held, &link)
	}
	return nil
}

// edgeFactor is what keeps the feed at the cutter's edge, on a path whose contour has a radius.
func (how *Treatment) edgeFactor(path geom.Curve, contour float64) float64 {
	const most = 5 // round a sharp corner, the edge would stand still
	if how.Edge == NoArcs || !path.IsArc() || how.Edge == ContourArcs && contour < slack {
		return 1
	}
	factor := geom.Clamp(path.Radius()/max(contour, geom.Epsilon), 0.01, most)
	if how.Edge == InsideArcs {
		return min(1, factor)
	}
	return factor
}

// close ends the open move at a point.
func (c *compensator) close(end geom.Vec2) *Fault {
	e := &c.open
	start := e.how.Plane.Flat(c.at.Linear())
	path := geom.Curve{From: start, To: end}
	if !e.entry && e.offset.Len() > geom.Epsilon {
		var left float64
		if path, left = e.offset.Trim(start, end); left < -slack {
			c.held = c.held[:0]
			return &Fault{Interference, e.op.Place, message.New("contour.gouge", e.contour.Len(), math.Abs(e.how.Offset))}
		} else if left < slack {
			path.Sweep = 0
		}
	}
	c.release()
	e.op.Path.Follow(e.how.Plane, path)
	e.op.Feed *= e.how.edgeFactor(path, e.contour.Radius())
	c.held = c.extend(c.held, &e.op)
	c.passBetween()
	return nil
}

func (c *compensator) passBetween() {
	for i := range c.between {
		c.held = c.inPlace(c.held, &c.between[i], c.open.how.Plane)
	}
	c.between, c.isOpen = c.between[:0], false
}

// finish ends the open move square to its own end.
func (c *compensator) finish() *Fault {
	if !c.isOpen {
		return nil
	}
	if c.open.entry && c.open.how.Lead != nil {
		return &Fault{NoLead, c.open.op.Place, message.New("contour.lead-alone")}
	}
	if fault := c.close(c.open.offset.To); fault != nil {
		return fault
	}
	c.release()
	return nil
}

func (c *compensator) abandon() {
	c.release()
	c.between, c.isOpen = c.between[:0], false
}

func (c *compensator) release() {
	c.done, c.held = append(c.done, c.held...), c.held[:0]
}

// inPlace appends an operation that leaves the tool where it is in the plane.
func (c *compensator) inPlace(ops []stream.Op, op *stream.Op, plane geom.Plane) []stream.Op {
	if !op.Moves() {
		return append(ops, *op)
	}
	op.Path.Follow(plane, geom.Curve{To: plane.Flat(c.at.Linear())})
	return c.extend(ops, op)
}

// extend appends a move, starting from the tool's position, unless it goes nowhere.
func (c *compensator) extend(ops []stream.Op, op *stream.Op) []stream.Op {
	for axis, at := range c.at {
		if math.Abs(op.Path.To[axis]-at) <= geom.Epsilon {
			op.Path.To[axis] = at
		}
	}
	if !op.Path.IsArc() && op.Path.To == c.at {
		return ops
	}
	ops = append(ops, *op)
	ops[len(ops)-1].Path.From, c.at = c.at, op.Path.To
	return ops
}
