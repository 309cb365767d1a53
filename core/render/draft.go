package render

import (
	"image"

	"cavaco/core/geom"
)

// draftRows is how much of a draft's backdrop is drawn at a time.
const draftRows = 64

// draft is a picture that is drawn out of sight, over as many calls as it takes.
type draft struct {
	view                 View
	angle                float64
	projection, turned   projection
	backdrop, work, head Layer
	// So many rows of the backdrop and so many bricks have been drawn.
	rows, bricks int
	headDrawn    bool
	headAt       geom.Vec
	// spoiled are the pixels of those bricks that have been cut since.
	spoiled []image.Rectangle
}

// Approach is Update, but the layers keep the view that they have until another is all drawn. Those of a
// new scene stay empty until then.
func (s *Scene) Approach(view View, more func() bool) {
	d, angle := &s.draft, s.angleNow()
	// What has been drawn may be of no use any more.
	outdated := s.view == View{} && !s.Work.Rect.Empty() || len(s.machine.Setup().Fixtures) != s.fixtureCount
	if view == s.view || view.Rough || outdated {
		s.Update(view, more)
		return
	}
	if view != d.view {
		whole, center := image.Rectangle{Max: view.Size}, s.part.Box().Center()
		*d = draft{view: view, angle: angle, projection: view.Camera.project(view.Size, center), backdrop: d.backdrop, work: d.work, head: d.head}
		d.turned = d.projection.turned(center, angle)
		d.backdrop.reset(whole)
		d.work.reset(whole)
	}
	// A coarser view is asked for when the finer one takes too long.
	if s.view != (View{}) && view.Density >= s.view.Density {
		s.update(s.view, more)
	}
	if s.meshFirst(more) && s.drawDraft(more) {
		s.showDraft()
	}
}

// spoil comes before and after a brick is meshed again.
func (d *draft) spoil(i int, b *brick) {
	if d.view != (View{}) && i < d.bricks && len(b.triangles) > 0 {
		d.spoiled = append(d.spoiled, d.turned.bounds(b.box).Intersect(d.work.Rect))
	}
}

// drawDraft reports whether it is done, with time left to show it.
func (s *Scene) drawDraft(more func() bool) bool {
	for d := &s.draft; ; {
		switch size := d.view.Size; {
		case d.rows < size.Y:
			band := image.Rect(0, d.rows, size.X, min(d.rows+draftRows, size.Y))
			s.fixtures.draw(&d.backdrop, &d.projection, band)
			d.work.copy(&d.backdrop, band)
			s.jaws.draw(&d.work, &d.turned, band)
			d.rows = band.Max.Y
		case d.bricks < len(s.bricks):
			for effort := 0; effort < mendEffort && d.bricks < len(s.bricks); d.bricks++ {
				if b := &s.bricks[d.bricks]; len(b.triangles) > 0 {
					b.draw(&d.work, &d.turned, d.work.Rect)
					effort += len(b.triangles)
				}
			}
		case !d.headDrawn:
			d.headAt, d.headDrawn = s.machine.Now().Pose.Linear(), true
			s.drawHead(&d.head, d.projection, size, d.headAt)
		default:
			return true
		}
		if !more() {
			return false
		}
	}
}

func (s *Scene) showDraft() {
	d := &s.draft
	s.view, s.projection, d.view = d.view, d.projection, View{}
	s.backdrop, s.Work, s.Head, d.backdrop, d.work, d.head = d.backdrop, d.work, d.head, s.backdrop, s.Work, s.Head
	s.headAt, s.headDrawn, s.pathDrawn = d.headAt, true, false
	s.setAngle(d.angle, false)
	for _, area := range d.spoiled {
		s.markStale(area)
	}
	s.placeHead()
	s.updatePath(s.view, func() bool { return false })
}
