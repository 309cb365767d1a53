package cycles

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

var pocketCycles = []*Cycle{
	define(208, message.New("tnc-cycle.208"), boreMill,
		clearance, depth, plungeFeed, helixPitch, surface, secondClearance, boreDiameter, pilotDiameter.added(),
		climb.added(), overlap.proposing(0).within(0, 1.999).added()),
	define(251, message.New("tnc-cycle.251"), rectangularPocket,
		operation, firstSide, secondSide, cornerRadius, sideAllowance, rotation, position, millFeed, climb, depth, infeed,
		floorAllowance, plungeFeed, finishInfeed, clearance, surface, secondClearance, overlap.within(0.0001, 1.414),
		plunge, finishFeed.added(), feedReference.added()),
	define(252, message.New("tnc-cycle.252"), circularPocket,
		operation, diameter, sideAllowance, millFeed, climb, depth, infeed, floorAllowance, plungeFeed, finishInfeed,
		clearance, surface, secondClearance, overlap, plunge, finishFeed.added(), feedReference.added()),
	define(253, message.New("tnc-cycle.253"), straightSlot,
		operation, slotLength, slotWidth, sideAllowance, slotRotation, slotPosition, millFeed, climb, depth, infeed,
		floorAllowance, plungeFeed, finishInfeed, clearance, surface, secondClearance, plunge.proposing(2),
		finishFeed.added(), feedReference.added()),
	define(254, message.New("tnc-cycle.254"), circularSlot,
		operation, slotWidth, sideAllowance, slotCircle, bentPosition, centerX, centerY, slotStart, slotSweep, slotStep,
		slotCount, millFeed, climb, depth, infeed, floorAllowance, plungeFeed, finishInfeed, clearance, surface,
		secondClearance, plunge.proposing(2), finishFeed.added(), feedReference.added()),
}

// hollow roughs and finishes cavities as Q215 says. Q q is their width, and overlap is 0 for slots.
func (r *run) hollow(q int, overlap float64, cavities ...cycle.Cavity) {
	c := r.cut()
	rough, hasWalls, hasFloor := r.stages(r.Q(368) > 0)
	if overlap > 0 {
		c.Stepover *= overlap
	}
	walls, floor := r.finishing(c)
	c.AtEdge, floor.AtEdge, walls.AtEdge = r.Q(439) == 3, r.Q(439) >= 2, r.Q(439) >= 1
	allowance := 0.0
	if rough {
		allowance = r.Q(368)
	}
	r.fits(q, 2*cavities[0].Room, allowance)
	if r.Q(366) != 0 && (rough || hasFloor) {
		c.Entry = r.entry(366, r.Q(366) == 1 && overlap > 0, c.Plunge)
		floor.Entry = c.Entry
		if c.Entry.Slope > 0 && cavities[0].Cramped(c.Radius+allowance) {
			r.fail(message.New("tnc-cycle.cramped", r.Q(366), 2*c.Radius))
		}
	}
	for _, v := range cavities {
		if !r.sound() || r.pen.Spent() {
			return
		}
		if rough {
			r.pen.Over(v.Start, c.Safe)
			v.Rough(r.pen, c, allowance)
		}
		if hasWalls {
			r.across(v.Hub, c)
			v.Finish(r.pen, walls)
		}
		if hasFloor {
			r.across(v.Start, c)
			v.Rough(r.pen, floor, 0)
		}
		r.pen.RapidZ(c.Safe)
	}
}

// across goes to another point of a cavity: from inside it, the set-up clearance is high enough.
func (r *run) across(to geom.Vec2, c cycle.Cut) {
	if r.pen.At.Z < c.Rim+c.Clearance {
		c.Safe = c.Rim + c.Clearance
	}
	r.pen.Over(to, c.Safe)
}

// home ends a cycle above where it was called.
func (r *run) home() { r.pen.Over(r.At.XY(), r.pen.At.Z) }

func rectangularPocket(r *run) {
	size, angle, narrow := geom.Vec2{X: r.Q(218), Y: r.Q(219)}, geom.Radians(r.Q(224)), 219
	if size.X < size.Y {
		narrow = 218
	}
	r.atLeast(narrow, 2*r.Q(220))
	r.hollow(narrow, r.positive(370), cycle.RectangularPocket(r.middle(size, angle), size, r.Q(220), angle))
	r.home()
}

func circularPocket(r *run) {
	r.hollow(223, r.positive(370), cycle.CircularPocket(r.At.XY(), r.Q(223)/2))
}

func straightSlot(r *run) {
	along, half := geom.Polar(1, geom.Radians(r.Q(374))), r.Q(218)/2
	reach := half - r.less(219, r.Q(218))/2
	center := r.At.XY().Add(along.Scale(map[float64]float64{1: half, 2: reach, 3: -reach, 4: -half}[r.Q(367)]))
	middle := geom.Curve{From: center.Sub(along.Scale(reach)), To: center.Add(along.Scale(reach))}
	if r.hollow(219, 0, cycle.Slot(middle, r.Q(219))); r.Q(367) == 0 {
		r.home()
	}
}

func circularSlot(r *run) {
	radius, start, sweep := r.atLeast(375, r.positive(219))/2, geom.Radians(r.Q(376)), geom.Radians(r.positive(248))
	center := geom.Vec2{X: r.Q(216), Y: r.Q(217)}
	if r.Q(367) > 0 {
		center = r.At.XY().Sub(geom.Polar(radius, start+sweep*(r.Q(367)-1)/2))
	}
	var slots []cycle.Cavity
	for i := range max(1, int(r.Q(377))) {
		from := start + float64(i)*geom.Radians(r.Q(378))
		slots = append(slots, cycle.Slot(geom.Curve{
			From: center.Add(geom.Polar(radius, from)), To: center.Add(geom.Polar(radius, from+sweep)), Center: center, Sweep: sweep,
		}, r.Q(219)))
	}
	if r.hollow(219, 0, slots...); r.Q(367) == 0 {
		r.home()
	}
}

func boreMill(r *run) {
	c := cycle.Cut{
		Top: r.surface(), Bottom: r.surface() - r.depth(201), Step: r.Q(334), Clearance: r.Q(200), Radius: r.radius(),
		Stepover: r.Q(370) * r.radius(), Turn: r.unmirrored(r.turn(r.Q(351))), Feed: r.feed(206),
	}
	r.fits(335, r.Q(335), 0)
	r.less(342, r.Q(335))
	if r.Q(335) > 2*c.Radius+geom.Epsilon {
		r.positive(334)
	}
	if c.Stepover == 0 {
		c.Stepover = 1.9 * c.Radius
	}
	if angle := r.Tool.PlungeAngle; angle > 0 && angle < 90 {
		c.Entry.Slope = math.Tan(geom.Radians(angle))
	}
	if r.sound() {
		cycle.MillBore(r.pen, c, r.Q(342)/2, r.Q(335)/2)
		r.pen.RapidZ(r.safe())
	}
}
