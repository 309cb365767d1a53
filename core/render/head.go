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
	if s.headDrawn && whole.Intersect(s.Work.Rect.Sub(s.HeadShift)).In(headRoom(s.view.Size)) {
		return
	}
	s.headAt, s.HeadShift, s.HeadDepth, s.headDrawn = at, image.Point{}, 0, true
	s.drawHead(&s.Head, s.projection, s.view.Size, at)
}

// headRoom is a picture of some size, with a margin for the head to come in from.
func headRoom(size image.Point) image.Rectangle {
	return image.Rectangle{Max: size}.Inset(-min(size.X, size.Y) / 5)
}

func (s *Scene) drawHead(l *Layer, carried projection, size image.Point, at geom.Vec) {
	carried.shift = carried.point(at)
	l.Covered = s.head.covered(&carried, headRoom(size))
	var whole image.Rectangle
	for _, band := range l.Covered {
		whole = whole.Union(band)
	}
	l.reset(whole)
	s.head.draw(l, &carried, whole)
}

// covered is bands, one below the other, that hold all that a mesh draws within clip.
func (m *mesh) covered(p *projection, clip image.Rectangle) []image.Rectangle {
	// The head is often parked out of sight.
	if !p.bounds(m.box).Overlaps(clip) {
		return nil
	}
	bands := make([]image.Rectangle, (clip.Dy()+tileSize-1)/tileSize)
	span := func(row *geom.Vec, t *triangle, shift float64, from, to int) (int, int) {
		a, b, c := along(row, &t.at[0]), along(row, &t.at[1]), along(row, &t.at[2])
		return int(geom.Max(geom.Min(a, geom.Min(b, c))+shift-2, float64(from))), int(geom.Min(geom.Max(a, geom.Max(b, c))+shift+2, float64(to)))
	}
	for i := range m.triangles {
		var area image.Rectangle
		if area.Min.Y, area.Max.Y = span(&p.y, &m.triangles[i], p.shift.Y, clip.Min.Y, clip.Max.Y); area.Min.Y >= area.Max.Y {
			continue
		}
		area.Min.X, area.Max.X = span(&p.x, &m.triangles[i], p.shift.X, clip.Min.X, clip.Max.X)
		for n := (area.Min.Y - clip.Min.Y) / tileSize; n*tileSize < area.Max.Y-clip.Min.Y; n++ {
			top := clip.Min.Y + n*tileSize
			bands[n] = bands[n].Union(image.Rect(area.Min.X, top, area.Max.X, top+tileSize))
		}
	}
	return bands
}
