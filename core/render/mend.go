package render

import (
	"image"
	"slices"
)

// tileSize is the edge, in pixels, of the squares in which a cut is redrawn.
const tileSize = 32

// With no time to spare, no patch is begun once mendEffort triangles have been looked at, and one is left halfway after patchEffort.
const mendEffort, patchEffort = 2000, 10_000

// patch is a few tiles that are redrawn out of sight. There is none while it is empty.
type patch struct {
	Layer
	rows int // of bricks, drawn so far
}

func (s *Scene) tiles() image.Point {
	return s.Work.Rect.Max.Add(image.Pt(tileSize-1, tileSize-1)).Div(tileSize)
}

func (s *Scene) markStale(r image.Rectangle) {
	for y, across := r.Min.Y/tileSize, s.tiles().X; y*tileSize < r.Max.Y; y++ {
		for x := r.Min.X / tileSize; x*tileSize < r.Max.X; x++ {
			s.stale[y*across+x] = true
		}
	}
}

// mendWork redraws the stale tiles, and reports whether that was all.
func (s *Scene) mendWork(more func() bool) bool {
	for p, effort := &s.patch, 0; ; {
		if p.Rect.Empty() {
			first := slices.Index(s.stale, true)
			if first < 0 {
				return true
			} else if effort > mendEffort && !more() {
				return false
			}
			s.beginPatch(first)
		}
		for ; p.rows < len(s.rows); p.rows++ {
			if effort > patchEffort && !more() {
				return false
			}
			effort += s.mendRow(p.rows)
		}
		s.Work.copy(&p.Layer, p.Rect)
		s.Work.Changed, p.Rect = append(s.Work.Changed, p.Rect), image.Rectangle{}
	}
}

// beginPatch takes the stale tiles near the first one.
func (s *Scene) beginPatch(first int) {
	most, tiles := image.Pt(8, 2), s.tiles()
	// The row below may begin further to the left.
	corner := image.Pt(max(0, first%tiles.X-most.X/4), first/tiles.X)
	var area image.Rectangle
	for y := corner.Y; y < min(corner.Y+most.Y, tiles.Y); y++ {
		for x := corner.X; x < min(corner.X+most.X, tiles.X); x++ {
			if stale := &s.stale[y*tiles.X+x]; *stale {
				*stale, area = false, area.Union(image.Rect(x*tileSize, y*tileSize, (x+1)*tileSize, (y+1)*tileSize))
			}
		}
	}
	p := &s.patch
	p.rows = 0
	p.become(&s.backdrop, area.Intersect(s.Work.Rect))
	s.jaws.draw(&p.Layer, &s.turned)
}

// mendRow gives the count of triangles that it has looked at.
func (s *Scene) mendRow(row int) (effort int) {
	l := &s.patch.Layer
	if s.isRough(s.view) {
		return s.drawRow(row, l, &s.turned)
	}
	for bricks := s.bricksOf(row); len(bricks) > 0; bricks = bricks[1:] {
		if b := &bricks[0]; len(b.triangles) > 0 && b.covers.Overlaps(l.Rect) {
			b.draw(l, &s.turned)
			effort += len(b.triangles)
		}
	}
	return effort
}
