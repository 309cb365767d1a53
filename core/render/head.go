package render

import (
	"image"
	"math"

	"cavaco/core/geom"
)

// placeHead shifts the head's layer to where the axes are. The head is drawn
// again only if a part that was cut off has come into view.
func (s *Scene) placeHead() {
	now := s.machine.Now()
	if t := now.Tool; t != s.tool {
		s.tool, s.head, s.headDrawn, s.draft.headDrawn = t, headMesh(s.machine.Setup().Profile, t), false, false
	}
	at := now.Pose.Linear()
	moved := s.projection.direction(at.Sub(s.headAt))
	s.HeadShift, s.HeadDepth = image.Pt(int(math.Round(moved.X)), int(math.Round(moved.Y))), int(math.Round(moved.Z))
	whole := s.projection.bounds(s.head.box.Move(s.headAt))
	if s.headDrawn && whole.Intersect(s.Work.Rect.Sub(s.HeadShift)).In(s.Head.Rect) {
		return
	}
	s.headAt, s.HeadShift, s.HeadDepth, s.headDrawn = at, image.Point{}, 0, true
	s.drawHead(&s.Head, s.projection, s.view.Size, at)
}

// drawHead takes in a margin about a picture of some size.
func (s *Scene) drawHead(l *Layer, carried projection, size image.Point, at geom.Vec) {
	carried.shift = carried.point(at)
	l.reset(carried.bounds(s.head.box).Intersect(image.Rectangle{Max: size}.Inset(-min(size.X, size.Y) / 5)))
	s.head.draw(l, &carried, l.Rect)
}
