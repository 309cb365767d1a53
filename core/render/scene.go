package render

import (
	"image"
	"math"

	"cavaco/core/geom"
	"cavaco/core/stock"
	"cavaco/core/tool"
)

// tileSize is the edge, in pixels, of the squares in which a cut is redrawn.
const tileSize = 32

// mendEffort is how many triangles an update redraws when it is out of time. The rest wait for the next.
const mendEffort = 50_000

// fewBricks keeps the picture moving on a computer that is always out of time.
const fewBricks = 6

// Scene keeps the layers of one machine up to date.
type Scene struct {
	Work, Head, Path Layer
	// The head has moved since it was drawn: by so many pixels, and so much depth.
	HeadShift image.Point
	HeadDepth int

	machine      Subject
	look         stock.Look
	materials    [stock.LeftOver + 1]material
	fixtures     mesh
	fixtureCount int
	jaws         mesh  // turn with the stock
	backdrop     Layer // Work without the stock
	bricks       []brick
	stale        []bool // tiles of Work
	behind       bool   // some are left from the last update
	head         mesh
	tool         *tool.Tool
	headAt       geom.Vec
	path         *Path

	view       View
	projection projection
	// turned is the projection of the stock, with the A axis at an angle.
	turned               projection
	angle                float64
	headDrawn, pathDrawn bool
}

// brick is a piece of the stock's surface, and the pixels that it can cover.
type brick struct {
	mesh
	covers image.Rectangle
	// rough is the mesh on a lattice of some cell. That is 0 until it is made.
	rough mesh
	cell  float32
}

// View is how a scene is to be drawn.
type View struct {
	Camera Camera
	Size   image.Point // in pixels of the layers
	// Line is the width of the path in pixels.
	Line int
	// Rough lets the part lose what is smaller than a few pixels, for speed.
	Rough bool
}

// NewScene meshes a machine as it now is. It takes over the stock's list of changes.
func NewScene(m Subject) *Scene { return NewSceneOf(m, stock.Look{}) }

// NewSceneOf has a look from the start.
func NewSceneOf(m Subject, look stock.Look) *Scene {
	s := &Scene{machine: m, look: look, tool: m.Now().Tool, head: headMesh(m.Setup().Profile, m.Now().Tool), materials: stockMaterials(m.Setup())}
	part := m.Stock()
	s.meshFixtures()
	for _, more := part.Changed(); more; {
		_, more = part.Changed()
	}
	s.bricks = make([]brick, part.Bricks())
	for i := range s.bricks {
		s.remesh(part, i)
	}
	return s
}

// SetPath shows a tool path, or none if it is nil.
func (s *Scene) SetPath(path *Path) { s.path, s.pathDrawn = path, false }

// EdgeDepth is the step in depth, from one pixel to the next, that is an edge to outline.
func (s *Scene) EdgeDepth() float64 { return 3 + 5*depthPerMM/s.projection.pixelsPerMM }

// Update brings the layers up to date. A few cuts are always meshed, and further
// ones for as long as more gives true; the rest wait for the next call.
func (s *Scene) Update(view View, more func() bool) {
	part := s.machine.Stock()
	// A lathe's presetter comes and goes.
	if len(s.machine.Setup().Fixtures) != s.fixtureCount {
		s.meshFixtures()
		s.view = View{}
	}
	// What is meshed already is drawn first.
	for n := 0; (!s.behind || view != s.view) && (n < fewBricks || more()); n++ {
		i, ok := part.Changed()
		if !ok {
			break
		}
		s.markStale(s.bricks[i].covers)
		s.remesh(part, i)
		s.markStale(s.bricks[i].covers)
	}
	angle := 0.0
	if part.Blank().Turns {
		angle = s.machine.Now().Pose[geom.A]
	}
	switch {
	case view != s.view:
		s.view, s.projection, s.headDrawn = view, view.Camera.project(view.Size, part.Box().Center()), false
		s.drawBackdrop()
		s.turn(angle, s.Work.Rect)
	case angle != s.angle:
		swept := s.projection.bounds(part.Bounds().Join(s.jaws.box).Grow(geom.Vec{Y: 10, Z: 10})).Intersect(s.Work.Rect)
		s.turn(angle, swept)
		s.Work.Changed = append(s.Work.Changed, swept)
	default:
		s.mendWork(more)
	}
	s.placeHead()
	s.updatePath(view, more)
}

func (s *Scene) remesh(part *stock.Stock, i int) {
	b := &s.bricks[i]
	b.clear()
	b.cell = 0
	part.Sketch(i, &s.look, func(t *stock.Triangle) { b.add(&t.At, &t.Normal, s.materials[t.Face]) })
	s.locate(b)
}

func (s *Scene) locate(b *brick) {
	if b.covers = (image.Rectangle{}); len(b.triangles) > 0 {
		b.covers = s.turned.bounds(b.box).Intersect(s.Work.Rect)
	}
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

func (s *Scene) drawBackdrop() {
	whole := image.Rectangle{Max: s.view.Size}
	s.backdrop.reset(whole)
	s.fixtures.draw(&s.backdrop, &s.projection, whole)
	s.Work.reset(whole)
	s.stale = make([]bool, s.tiles().X*s.tiles().Y)
}

// turn redraws an area that holds all of the stock, with A at an angle.
func (s *Scene) turn(angle float64, area image.Rectangle) {
	s.angle, s.turned, s.pathDrawn = angle, s.projection.turned(s.machine.Stock().Box().Center(), angle), s.pathDrawn && s.path == nil
	for i := range s.bricks {
		s.locate(&s.bricks[i])
	}
	s.redraw(area)
	clear(s.stale)
	s.behind = false
}

// mendWork redraws the stale tiles, in rectangles of a few rows that follow each other.
func (s *Scene) mendWork(more func() bool) {
	const mostRows = 4
	var patch image.Rectangle
	tiles, effort := s.tiles(), 0
	s.behind = false
	for y := range tiles.Y + 1 {
		var row image.Rectangle
		for x := 0; y < tiles.Y && x < tiles.X; x++ {
			if s.stale[y*tiles.X+x] {
				row = row.Union(image.Rect(x*tileSize, y*tileSize, (x+1)*tileSize, (y+1)*tileSize))
			}
		}
		if !patch.Empty() && (row.Empty() || patch.Dy() == mostRows*tileSize) {
			patch = patch.Intersect(s.Work.Rect)
			effort += s.redraw(patch)
			s.Work.Changed, patch = append(s.Work.Changed, patch), image.Rectangle{}
			if clear(s.stale[:y*tiles.X]); effort > mendEffort && !more() {
				s.behind = true
				return
			}
		}
		patch = patch.Union(row)
	}
}

// redraw gives the count of the part's triangles that it has looked at.
func (s *Scene) redraw(r image.Rectangle) (effort int) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		copy(s.Work.Row(y, r.Min.X, r.Max.X), s.backdrop.Row(y, r.Min.X, r.Max.X))
	}
	cell := s.roughCell()
	for i := range s.bricks {
		switch b := &s.bricks[i]; {
		case len(b.triangles) == 0 || !b.covers.Overlaps(r):
		case cell == 0:
			b.draw(&s.Work, &s.turned, r)
			effort += len(b.triangles)
		default:
			if b.cell != cell {
				b.cell = cell
				b.rough.roughen(&b.mesh, cell)
			}
			b.rough.draw(&s.Work, &s.turned, r)
		}
	}
	s.jaws.draw(&s.Work, &s.turned, r)
	return effort
}

// roughCell is the lattice that the part is drawn on, in mm, or 0 for none. It is a power of two,
// so that zooming seldom changes it.
func (s *Scene) roughCell() float32 {
	const pixels = 3
	cell := math.Exp2(math.Floor(math.Log2(pixels / s.projection.pixelsPerMM)))
	if part := s.machine.Setup().Stock; !s.view.Rough || part.Blank().Spins || cell < 1.5*part.Pitch() {
		return 0
	}
	return float32(cell)
}

// placeHead shifts the head's layer to where the axes are. The head is drawn
// again only if a part that was cut off has come into view.
func (s *Scene) placeHead() {
	now := s.machine.Now()
	if t := now.Tool; t != s.tool {
		s.tool, s.head, s.headDrawn = t, headMesh(s.machine.Setup().Profile, t), false
	}
	at := now.Pose.Linear()
	moved := s.projection.direction(at.Sub(s.headAt))
	s.HeadShift, s.HeadDepth = image.Pt(int(math.Round(moved.X)), int(math.Round(moved.Y))), int(math.Round(moved.Z))
	whole := s.projection.bounds(s.head.box.Move(s.headAt))
	if s.headDrawn && whole.Intersect(s.Work.Rect.Sub(s.HeadShift)).In(s.Head.Rect) {
		return
	}
	s.headAt, s.HeadShift, s.HeadDepth, s.headDrawn = at, image.Point{}, 0, true
	carried := s.projection
	carried.shift = carried.point(at)
	s.Head.reset(carried.bounds(s.head.box).Intersect(s.Work.Rect.Inset(-min(s.view.Size.X, s.view.Size.Y) / 5)))
	s.head.draw(&s.Head, &carried, s.Head.Rect)
}
