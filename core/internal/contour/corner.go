package contour

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// cornerBreaker inserts chamfers and roundings.
type cornerBreaker struct {
	next *lookAhead
	// waiting is a move that ends in a broken corner, then whatever came after it.
	waiting []stream.Op
	how     Treatment
}

func (c *cornerBreaker) add(op *stream.Op, how Treatment) *Fault {
	if len(c.waiting) > 0 {
		if !op.Moves() {
			if c.waiting = append(c.waiting, *op); len(c.waiting) > maxWaiting {
				return tooFarAhead(&c.waiting[0])
			}
			return nil
		}
		if fault := c.join(op, how); fault != nil {
			return fault
		}
	}
	if how.Corner == 0 || !op.Moves() {
		return c.next.add(op, how)
	}
	c.waiting, c.how = append(c.waiting, *op), how
	if !inPlane(op, how.Plane) {
		return c.finish()
	}
	return nil
}

func (c *cornerBreaker) finish() *Fault {
	if len(c.waiting) == 0 {
		return nil
	} else if !c.how.Optional {
		return &Fault{CornerAlone, c.place(), message.New("contour.corner-alone")}
	}
	return c.release(c.waiting)
}

func (c *cornerBreaker) release(ops []stream.Op) *Fault {
	for _, op := range ops {
		if fault := c.next.add(&op, c.how); fault != nil {
			return fault
		}
		c.how.Enters = false
	}
	c.waiting = c.waiting[:0]
	return nil
}

func (c *cornerBreaker) place() stream.Place { return cmp.Or(c.how.CornerAs, &c.waiting[0]).Place }

// join releases the waiting move and the corner, and shortens second to match.
func (c *cornerBreaker) join(second *stream.Op, how Treatment) *Fault {
	first, plane := c.waiting[0], c.how.Plane
	if second.Kind != stream.Feed || how.Plane != plane || !inPlane(second, plane) {
		return c.finish()
	}
	a, b := first.Path.Curve(plane), second.Path.Curve(plane)
	leg := c.how.Corner
	if c.how.Across {
		leg /= max(a.Tangent(a.To).Add(b.Tangent(b.From)).Len(), geom.Epsilon)
	}
	corner, ok := chamfer(a, b, leg)
	if c.how.Round {
		corner, ok = rounding(a, b, c.how.Corner)
	}
	shortA, leftA := a.Trim(a.From, corner.From)
	shortB, leftB := b.Trim(corner.To, b.To)
	if !ok || leftA < -slack || leftB < -slack || leftA > a.Len()+slack || leftB > b.Len()+slack {
		return &Fault{CornerTooLarge, c.place(), message.New("contour.corner-too-large", c.how.Corner, a.Len(), b.Len())}
	}

	// A move that also climbs keeps its slope; the corner makes up the difference.
	inserted := first
	first.Path.To = first.Path.From.Lerp(first.Path.To, max(0, leftA)/a.Len())
	second.Path.From = second.Path.To.Lerp(second.Path.From, max(0, leftB)/b.Len())
	inserted.Path.From, inserted.Path.To = first.Path.To, second.Path.From
	inserted.Path.Follow(plane, corner)
	first.Path.Follow(plane, usedUp(shortA, leftA, corner.From))
	second.Path.Follow(plane, usedUp(shortB, leftB, b.To))

	at := 1
	if as := c.how.CornerAs; as != nil {
		inserted.Kind, inserted.Place, inserted.Feed = stream.Feed, as.Place, as.Feed
		inserted.Flags = inserted.Flags&^stream.Fast | as.Flags&stream.Fast
		at = max(1, slices.IndexFunc(c.waiting, func(op stream.Op) bool { return op.Place == as.Place })+1)
	}
	c.waiting[0] = first
	return c.release(slices.Insert(c.waiting, at, inserted))
}

// usedUp is the curve, or just a point when the corner has left nothing of it.
func usedUp(c geom.Curve, left float64, point geom.Vec2) geom.Curve {
	if left < slack {
		return geom.Curve{From: point, To: point}
	}
	return c
}

// chamfer is the line between the points of a and b that lie size from their corner.
func chamfer(a, b geom.Curve, size float64) (geom.Curve, bool) {
	around := geom.Circle(a.To, size)
	from, okA := geom.Intersect(a, around, a.To.Sub(a.Tangent(a.To).Scale(size)), slack)
	to, okB := geom.Intersect(b, around, b.From.Add(b.Tangent(b.From).Scale(size)), slack)
	return geom.Curve{From: from, To: to}, okA && okB
}

// rounding is the arc of a radius that touches both a and b inside their corner.
func rounding(a, b geom.Curve, radius float64) (geom.Curve, bool) {
	ta, tb := a.Tangent(a.To), b.Tangent(b.From)
	turn := ta.AngleTo(tb)
	if math.Abs(turn)*radius < slack {
		return geom.Curve{From: a.To, To: a.To}, true
	}
	inward := math.Copysign(radius, turn)
	innerA, okA := a.Offset(inward, 0)
	innerB, okB := b.Offset(inward, 0)
	center, ok := geom.Intersect(innerA, innerB, innerA.To.Sub(ta.Scale(slack)).Lerp(innerB.From.Add(tb.Scale(slack)), 0.5), slack)
	return geom.ArcByCenter(a.Nearest(center), b.Nearest(center), center, turn < 0), ok && okA && okB
}
