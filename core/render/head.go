package render

import (
	"image"
	"math"

	"cavaco/core/geom"
	"cavaco/core/tool"
)

// headDraft is the head, drawn out of sight with some tool at some place.
type headDraft struct {
	errand
	layer Layer
	at    geom.Vec
	tool  *tool.Tool
}

// placeHead shifts the head's layer to where the axes are. The head is drawn again,
// while more gives true, if it has another tool or a part that was cut off has come into view.
func (s *Scene) placeHead(more func() bool) {
	now, next := s.machine.Now(), &s.nextHead
	s.shiftHead(now.Pose.Linear())
	if len(next.errand) == 0 {
		inView := s.projection.bounds(s.head.box.Move(s.headAt)).Intersect(s.Work.Rect.Sub(s.HeadShift))
		if now.Tool == s.headTool && inView.In(headRoom(s.view.Size)) {
			return
		}
		s.beginHead(next, s.projection, s.view.Size)
	}
	if next.getOn(more) {
		s.showHead(next)
		s.shiftHead(now.Pose.Linear())
	}
}

func (s *Scene) shiftHead(to geom.Vec) {
	moved := s.projection.direction(to.Sub(s.headAt))
	s.HeadShift, s.HeadDepth = image.Pt(int(math.Round(moved.X)), int(math.Round(moved.Y))), int(math.Round(moved.Z))
}

// headRoom is a picture of some size, with a margin for the head to come in from.
func headRoom(size image.Point) image.Rectangle {
	return image.Rectangle{Max: size}.Inset(-min(size.X, size.Y) / 5)
}

func (s *Scene) beginHead(h *headDraft, carried projection, size image.Point) {
	now := s.machine.Now()
	if now.Tool != s.tool {
		s.tool, s.head = now.Tool, headMesh(s.machine.Setup().Profile, now.Tool)
	}
	h.at, h.tool = now.Pose.Linear(), now.Tool
	carried.shift = carried.point(h.at)
	h.layer.Covered = s.head.covered(&carried, headRoom(size))
	var whole image.Rectangle
	for _, band := range h.layer.Covered {
		whole = whole.Union(band)
	}
	h.errand = errand{atOnce(func() { h.layer.reset(whole) }), s.head.sliced(&h.layer, &carried)}
}

func (s *Scene) showHead(h *headDraft) {
	s.Head, h.layer, s.headAt, s.headTool = h.layer, s.Head, h.at, h.tool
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
