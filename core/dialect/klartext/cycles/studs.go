package cycles

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

var studCycles = []*Cycle{
	define(256, message.New("tnc-cycle.256"), rectangularStud,
		firstSide, firstBlank, secondSide, secondBlank, studCorner, sideAllowance.signed().showing(stud.span(70, 0, 85, 0)),
		rotation, position, millFeed, climb, depth.on(step), infeed.on(step), studPlunge, clearance.on(step),
		surface.on(step), secondClearance.on(step), overlap, approach.added(), operation.proposing(1).added(),
		floorAllowance.on(step).added(), finishInfeed.on(step).added(), finishFeed.added()),
	define(257, message.New("tnc-cycle.257"), circularStud,
		diameter.showing(piloted.span(-28, 0, 28, 0)), blankDiameter, sideAllowance.signed().showing(piloted.span(28, 0, 42, 0)),
		millFeed, climb, depth.on(step), infeed.on(step), studPlunge, clearance.on(step), surface.on(step),
		secondClearance.on(step), overlap, approachAngle.added(), operation.proposing(1).added(),
		floorAllowance.on(step).added(), finishInfeed.on(step).added(), finishFeed.added()),
}

var studPlunge = plungeFeed.within(0, Rapid).on(step)

// standOff is from the blank to the cutter where it goes down beside a stud.
func (r *run) standOff() float64 { return r.radius() + max(0, r.Q(368)) + 2 + r.Q(200) }

func rectangularStud(r *run) {
	size, angle := geom.Vec2{X: r.positive(218), Y: r.positive(219)}, geom.Radians(r.Q(224))
	blank := geom.Vec2{X: r.atLeast(424, size.X), Y: r.atLeast(425, size.Y)}.Scale(0.5)
	r.atLeast(218, 2*math.Abs(r.Q(220)))
	r.atLeast(219, 2*math.Abs(r.Q(220)))
	shape, center := area.Rectangle(size.Scale(0.5), r.Q(220)), r.middle(size, angle)
	stock := shape.Distance(blank)
	// The start is outside the first lap, which has to pass the blank's corners.
	start := geom.Vec2{X: max(blank.X+r.standOff(), size.X/2+stock+r.radius())}
	if side, ok := corners[r.Q(437)]; ok {
		start = geom.Vec2{X: side.X * (blank.X + r.standOff()), Y: side.Y * (blank.Y + r.standOff())}
	}
	r.boss(cycle.Stud{Shape: shape.Place(center, angle), Stock: stock, Start: center.Add(start.Rotate(angle))})
}

func circularStud(r *run) {
	radius, blank := r.positive(223)/2, r.atLeast(222, r.Q(223))/2
	r.boss(cycle.Stud{
		Shape: area.Tidy([]geom.Curve{geom.Circle(r.At.XY(), radius)}, 0), Stock: blank - radius, Spiral: true,
		Start: r.At.XY().Add(geom.Polar(blank+r.standOff(), geom.Radians(max(0, r.Q(376))))),
	})
}

// boss roughs and finishes a stud as Q215 says.
func (r *run) boss(s cycle.Stud) {
	c := r.cut()
	c.Stepover *= r.positive(370)
	allowance := r.atLeast(368, 0.01-c.Radius)
	if s.Shape.Len() < 0.1 {
		r.fail(message.New("tnc-cycle.tiny-stud"))
	}
	rough, hasWalls, hasFloor := r.stages(allowance > 0)
	walls, floor := r.finishing(c)
	if !r.sound() {
		return
	}
	r.pen.Over(s.Start, c.Safe)
	if rough {
		s.Mill(r.pen, c, allowance)
	}
	if hasFloor {
		s.Mill(r.pen, floor, allowance)
	}
	if hasWalls {
		s.Stock, walls.Bottom = 0, floor.Bottom
		s.Mill(r.pen, walls, 0)
	}
	r.pen.RapidZ(c.Safe)
}
