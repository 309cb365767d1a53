package render

import "image"

// draft is a picture that is drawn out of sight, over as many calls as it takes. There is none while its view is zero.
type draft struct {
	errand
	view View
	// urgent is true if it is to be shown even when another view has been asked for since.
	urgent             bool
	angle              float64
	projection, turned projection
	backdrop, work     Layer
	head               headDraft
	rows               int // of bricks, drawn so far
	// spoiled are the pixels of those that have been cut since.
	spoiled []image.Rectangle
}

// Drafting reports whether a picture is being drawn out of sight, or is yet to be.
func (s *Scene) Drafting() bool { return s.outdated || s.draft.view != View{} }

// Update brings the layers up to date, from a view that is wanted at once. They keep the view that they have until
// another is all drawn. One that is under way is finished first, or a camera that keeps moving would never be seen.
func (s *Scene) Update(view View, time Time) {
	if s.noteFixtures(); s.draft.view == (View{}) || !s.draft.urgent {
		if s.draft.view = (View{}); view == s.view && !s.outdated {
			s.keepUp(time)
			return
		}
		if s.part = s.machine.Stock(); !s.meshFirst(time.Urgent) {
			return
		}
		s.meshCuts(time.Spare)
		s.beginDraft(view, true)
	}
	s.draft.getOn(time.Urgent)
}

// Approach is Update for a view that can wait. The one on show follows the cuts meanwhile.
func (s *Scene) Approach(view View, time Time) {
	shown := s.view != View{}
	if s.noteFixtures(); view == s.view || shown && s.outdated || s.draft.view != (View{}) && s.draft.urgent {
		s.Update(view, time)
		return
	}
	if view != s.draft.view || s.outdated {
		s.beginDraft(view, false)
	}
	// A coarser view is asked for when the finer one takes too long.
	if shown && view.Density >= s.view.Density {
		s.keepUp(time)
	}
	if s.meshFirst(time.Spare) {
		s.draft.getOn(time.Spare)
	}
}

// noteFixtures sees a lathe's presetter come and go.
func (s *Scene) noteFixtures() {
	if len(s.machine.Setup().Fixtures) != s.fixtureCount {
		s.meshFixtures()
	}
}

func (s *Scene) beginDraft(view View, urgent bool) {
	d, whole, center := &s.draft, image.Rectangle{Max: view.Size}, s.part.Box().Center()
	d.view, d.urgent, d.angle, d.rows, d.spoiled, s.outdated = view, urgent, s.angleNow(), 0, nil, false
	d.projection = view.Camera.project(view.Size, center)
	d.turned = d.projection.turned(center, d.angle)
	d.errand = errand{
		atOnce(func() { d.backdrop.reset(whole) }),
		s.fixtures.sliced(&d.backdrop, &d.projection),
		atOnce(func() { d.work.become(&d.backdrop, whole) }),
		s.jaws.sliced(&d.work, &d.turned),
		s.stockSliced(&d.work, &d.turned, s.isRough(view), &d.rows),
		atOnce(func() { s.beginHead(&d.head, d.projection, view) }),
		func() bool { return d.head.getOn(never) },
		// Showing it is a step too.
		atOnce(s.showDraft),
	}
}

// spoil comes before and after a brick of some row is meshed again.
func (d *draft) spoil(row int, b *brick) {
	if d.view != (View{}) && row < d.rows && len(b.triangles) > 0 {
		d.spoiled = append(d.spoiled, d.turned.bounds(b.box).Intersect(d.work.Rect))
	}
}

func (s *Scene) showDraft() {
	d := &s.draft
	s.view, s.projection, d.view = d.view, d.projection, View{}
	s.backdrop, s.Work, d.backdrop, d.work = d.backdrop, d.work, s.backdrop, s.Work
	s.showHead(&d.head)
	s.pathDrawn, s.nextHead.errand = false, nil
	s.setAngle(d.angle, false)
	for _, area := range d.spoiled {
		s.markStale(area)
	}
	s.placeHead(never)
	s.updatePath(never)
}
