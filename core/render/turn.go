package render

import (
	"image"
	"slices"

	"cavaco/core/geom"
)

// turn is the part at a new angle of the A axis. It is drawn out of sight, over as many steps as it takes:
// roughly while the axis turns, and once more when it has come to rest.
type turn struct {
	errand
	angle      float64
	projection projection
	work       Layer
	// rough is true if this one is, and shownRough if the one on show is.
	rough, shownRough bool
}

func (s *Scene) angleNow() float64 {
	if !s.part.Blank().Turns {
		return 0
	}
	return s.machine.Now().Pose[geom.A]
}

// Turning reports whether the part is yet to be shown, in full, at the angle that it has.
func (s *Scene) Turning() bool {
	return s.view != View{} && (s.turn.shownRough || s.angleNow() != s.angle)
}

// setAngle goes with a Work that has all of the part at that angle.
func (s *Scene) setAngle(angle float64, rough bool) {
	s.angle, s.turned, s.pathDrawn = angle, s.projection.turned(s.part.Box().Center(), angle), s.pathDrawn && s.path == nil
	tiles := s.tiles().X * s.tiles().Y
	s.stale, s.next, s.turn.shownRough = slices.Grow(s.stale[:0], tiles)[:tiles], cutStep, rough
	clear(s.stale)
	s.patch.Rect = image.Rectangle{}
	// A rough one is never mended.
	for i := 0; i < len(s.bricks) && !rough; i++ {
		s.locate(&s.bricks[i])
	}
}

// swept is the pixels that the part and its jaws can cover, at any angle.
func (s *Scene) swept() image.Rectangle {
	return s.projection.bounds(s.part.Bounds().Join(s.jaws.box).Grow(geom.Vec{Y: 10, Z: 10})).Intersect(s.Work.Rect)
}

func (s *Scene) beginTurn() {
	t, angle, area := &s.turn, s.angleNow(), s.swept()
	t.angle, t.projection, t.rough = angle, s.projection.turned(s.part.Box().Center(), angle), angle != s.angle
	t.errand = errand{
		atOnce(func() { t.work.become(&s.backdrop, area) }), s.jaws.sliced(&t.work, &t.projection), s.stockSliced(&t.work, &t.projection, t.rough, new(0)),
	}
	s.next = turnStep
}

func (s *Scene) turnOn(more func() bool) {
	if t := &s.turn; !t.rough && s.angleNow() != t.angle {
		s.next = cutStep
	} else if t.getOn(more) {
		s.next = showStep
	}
}

func (s *Scene) showTurn() {
	t := &s.turn
	s.Work.copy(&t.work, t.work.Rect)
	s.Work.touch(t.work.Rect)
	s.setAngle(t.angle, t.rough)
}
