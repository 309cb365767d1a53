package render

import (
	"image"
	"math"

	"cavaco/core/geom"
	"cavaco/core/tool"
)

// head is the mesh of one, with some tool.
type head struct {
	mesh
	tool *tool.Tool
	bare bool
}

// overhead is the pitch from which the head is left out, as it would hide the part.
const overhead = 1.25

// headPlace is where a head has been drawn, and with which tool.
type headPlace struct {
	at   geom.Vec
	box  geom.Box
	tool *tool.Tool
}

// headDraft is one that is drawn out of sight.
type headDraft struct {
	errand
	headPlace
	layer Layer
}

// placeHead shifts the head's layer to where the axes are. The head is drawn again,
// while more gives true, if it has another tool or a part that was cut off has come into view.
func (s *Scene) placeHead(more func() bool) {
	now, next := s.machine.Now(), &s.nextHead
	s.shiftHead(now.Pose.Linear())
	if len(next.errand) == 0 {
		inView := s.projection.bounds(s.shownHead.box).Intersect(s.Work.Rect.Sub(s.HeadShift))
		if now.Tool == s.shownHead.tool && inView.In(headRoom(s.view.Size)) {
			return
		}
		s.beginHead(next, s.projection, s.view)
	}
	if next.getOn(more) {
		s.showHead(next)
		s.shiftHead(now.Pose.Linear())
	}
}

func (s *Scene) shiftHead(to geom.Vec) {
	moved := s.projection.direction(to.Sub(s.shownHead.at))
	s.HeadShift, s.HeadDepth = image.Pt(int(math.Round(moved.X)), int(math.Round(moved.Y))), int(math.Round(moved.Z))
}

// headRoom is a picture of some size, with a margin for the head to come in from.
func headRoom(size image.Point) image.Rectangle {
	return image.Rectangle{Max: size}.Inset(-min(size.X, size.Y) / 5)
}

func (s *Scene) beginHead(h *headDraft, carried projection, view View) {
	now := s.machine.Now()
	if bare := view.Camera.Pitch > overhead; now.Tool != s.head.tool || bare != s.head.bare || s.head.triangles == nil {
		s.head = head{headMesh(s.machine.Setup().Profile, now.Tool, bare), now.Tool, bare}
	}
	h.at, h.tool, h.box = now.Pose.Linear(), now.Tool, s.head.box.Move(now.Pose.Linear())
	carried.shift = carried.point(h.at)
	h.layer.Covered = s.head.covered(&carried, headRoom(view.Size))
	var whole image.Rectangle
	for _, band := range h.layer.Covered {
		whole = whole.Union(band)
	}
	h.errand = errand{atOnce(func() { h.layer.reset(whole) }), s.head.sliced(&h.layer, &carried)}
}

func (s *Scene) showHead(h *headDraft) {
	s.Head, h.layer, s.shownHead = h.layer, s.Head, h.headPlace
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
