package render

import (
	"image"

	"cavaco/core/geom"
)

// turn is the part at a new angle of the A axis. It is drawn out of sight, over as many steps as it takes:
// roughly while the axis turns, and once more when it has come to rest.
type turn struct {
	angle      float64
	projection projection
	work       Layer
	rows       int // drawn so far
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
	s.stale, s.next, s.turn.shownRough = make([]bool, s.tiles().X*s.tiles().Y), cutStep, rough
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
	t.angle, t.projection, t.rows, t.rough = angle, s.projection.turned(s.part.Box().Center(), angle), 0, angle != s.angle
	if t.work.Rect != area {
		t.work.reset(area)
	}
	s.next = turnStep
}

func (s *Scene) turnOn(more func() bool) {
	const leastEffort = 150
	t := &s.turn
	if !t.rough && s.angleNow() != t.angle {
		s.next = cutStep
		return
	}
	if t.rows == 0 {
		t.work.copy(&s.backdrop, t.work.Rect)
		s.jaws.draw(&t.work, &t.projection, t.work.Rect)
	}
	for effort := 0; t.rows < len(s.rows); t.rows++ {
		if effort > leastEffort {
			if effort = 0; !more() {
				return
			}
		}
		if t.rough {
			effort += s.drawRow(t.rows, &t.work, &t.projection, t.work.Rect)
			continue
		}
		for bricks := s.bricksOf(t.rows); len(bricks) > 0; bricks = bricks[1:] {
			if b := &bricks[0]; len(b.triangles) > 0 {
				b.draw(&t.work, &t.projection, t.work.Rect)
				effort += len(b.triangles)
			}
		}
	}
	s.next = showStep
}

func (s *Scene) showTurn() {
	t := &s.turn
	s.Work.copy(&t.work, t.work.Rect)
	s.Work.touch(t.work.Rect)
	s.setAngle(t.angle, t.rough)
}
