package render

import (
	"image"
	"slices"

	"cavaco/core/stock"
)

// Scene keeps the layers of one machine up to date.
type Scene struct {
	Work, Head, Path Layer
	// The head has moved since it was drawn: by so many pixels, and so much depth.
	HeadShift image.Point
	HeadDepth int

	machine      Subject
	part         *stock.Stock // as the machine last gave it
	look         stock.Look
	materials    [stock.LeftOver + 1]material
	fixtures     mesh
	fixtureCount int
	jaws         mesh  // turn with the stock
	backdrop     Layer // Work without the stock
	bricks       []brick
	rows         []row
	meshed       int    // so many of them have had their first mesh
	stale        []bool // tiles of Work
	patch        patch
	next         step
	lag          int
	glided       bool // since the last Update
	head         head
	shownHead    headPlace
	nextHead     headDraft
	path         *Path

	view       View
	projection projection
	// turned is the projection of the stock, with the A axis at an angle.
	turned    projection
	angle     float64
	pathDrawn bool
	// outdated is true if all is to be drawn anew, whatever the view.
	outdated bool
	draft    draft
	turn     turn
}

// step is one of those that bring a cut into the picture. They take turns where time is short.
type step int

const (
	cutStep step = iota
	meshStep
	mendStep
	// These take the place of mendStep for a part that has turned.
	turnStep
	showStep
)

// brick is a piece of the stock's surface, and the pixels that it can cover.
type brick struct {
	mesh
	covers image.Rectangle
}

// View is how a scene is to be drawn.
type View struct {
	Camera Camera
	Size   image.Point // in pixels of the layers
	// Line is the width of the path in pixels.
	Line int
	// Density is how many pixels of the layers make one of the screen. It is for whoever shows them.
	Density float64
	// Rough lets the part lose what is smaller than a few pixels, for speed.
	Rough bool
}

// Time tells a scene how long it may go on. It always gets on a little, and the rest waits for the next call.
type Time struct {
	// Spare is for the cuts and whatever else can wait. Urgent is for what the picture would be wrong without.
	Spare, Urgent func() bool
}

func never() bool { return false }

// NewScene is of a machine as it now is. It takes over the stock's list of changes.
func NewScene(m Subject) *Scene { return NewSceneOf(m, stock.Look{}) }

// NewSceneOf has a look from the start.
func NewSceneOf(m Subject, look stock.Look) *Scene {
	s := &Scene{machine: m, look: look, materials: stockMaterials(m.Setup())}
	s.part = m.Stock()
	s.meshFixtures()
	for _, more := s.part.Changed(); more; {
		_, more = s.part.Changed()
	}
	s.bricks, s.rows = make([]brick, s.part.Bricks()), make([]row, s.part.Bricks()/s.part.BricksInRow())
	return s
}

// SetPath shows a tool path, or none if it is nil.
func (s *Scene) SetPath(path *Path) { s.path, s.pathDrawn = path, false }

// EdgeDepth is the step in depth, from one pixel to the next, that is an edge to outline.
func (s *Scene) EdgeDepth() float64 { return 3 + 5*depthPerMM/s.projection.pixelsPerMM }

// View is the one that the layers are of. It is zero until they have been drawn.
func (s *Scene) View() View { return s.view }

// Lag is how many times in a row there has not been time to mesh all cuts.
func (s *Scene) Lag() int { return s.lag }

// Behind reports whether there are cuts, or a turn of the part, that the layers do not show yet.
func (s *Scene) Behind() bool {
	return s.part.HasChanged() || slices.Contains(s.stale, true) || !s.patch.Rect.Empty() || s.Turning() || len(s.nextHead.errand) > 0
}

// keepUp is an update from the view on show.
func (s *Scene) keepUp(time Time) {
	// The head comes first, as the cuts may take all the time.
	if s.placeHead(time.Urgent); !s.glided {
		s.follow(time.Spare)
	}
	s.glided = false
	s.updatePath(time.Spare)
}

// Glide comes between two updates of one view, and takes the cuts off the hands of the next. It makes one step with them.
func (s *Scene) Glide(time Time) {
	if s.view == (View{}) {
		return
	}
	s.glided = true
	s.placeHead(time.Urgent)
	// The cuts of a part that turns are slow, and must not pile up.
	if s.Turning() && s.next != showStep {
		s.part, s.next = s.machine.Stock(), max(s.next, meshStep)
	}
	if s.step(time.Spare); !s.pathDrawn {
		s.updatePath(time.Spare)
	}
}

// follow takes the next step, and those after it while there is time.
func (s *Scene) follow(more func() bool) {
	// A round that an earlier call began has not seen the latest cuts.
	for fresh := s.next == cutStep; ; fresh = fresh || s.next == cutStep {
		if s.step(more); fresh && s.next == cutStep && !s.Turning() || !more() {
			return
		}
	}
}

func (s *Scene) step(more func() bool) {
	switch s.next {
	case cutStep:
		if s.part = s.machine.Stock(); s.Behind() {
			s.next = meshStep
		}
	case meshStep:
		s.meshCuts(more)
		if s.next, s.lag = mendStep, s.lag+1; !s.part.HasChanged() {
			s.lag = 0
		}
		if s.Turning() {
			s.beginTurn()
		}
	case mendStep:
		if s.mendWork(more) {
			s.next = cutStep
		}
	case turnStep:
		s.turnOn(more)
	case showStep:
		s.showTurn()
	}
}

// Mesh takes the cuts in while more gives true, and has all drawn anew by the next update. That is quicker
// than following them, if they are all over the part. It reports whether none is left.
func (s *Scene) Mesh(more func() bool) bool {
	if s.part, s.outdated = s.machine.Stock(), true; !s.meshFirst(more) {
		return false
	}
	s.meshCuts(more)
	return !s.part.HasChanged()
}

// meshFirst goes on with the bricks that have no mesh yet, and reports whether all now have.
func (s *Scene) meshFirst(more func() bool) bool {
	for n := 0; s.meshed < len(s.bricks) && (n < s.fewBricks() || more()); n++ {
		s.remesh(s.meshed)
		s.meshed++
	}
	return s.meshed == len(s.bricks)
}

// fewBricks keeps the picture moving on a computer that is always out of time. One that is compared with a target takes far longer.
func (s *Scene) fewBricks() int {
	if s.look.Target != nil {
		return 1
	}
	return 6
}

func (s *Scene) meshCuts(more func() bool) {
	for n := 0; n < s.fewBricks() || more(); n++ {
		i, ok := s.part.Changed()
		if !ok {
			return
		}
		b, row := &s.bricks[i], i/s.part.BricksInRow()
		s.draft.spoil(row, b)
		s.markStale(b.covers)
		s.remesh(i)
		s.markStale(b.covers)
		s.draft.spoil(row, b)
	}
}

func (s *Scene) remesh(i int) {
	b := &s.bricks[i]
	b.clear()
	s.rows[i/s.part.BricksInRow()].ready = false
	s.part.Sketch(i, &s.look, func(t *stock.Triangle) { b.add(&t.At, &t.Normal, s.materials[t.Face]) })
	s.locate(b)
}

func (s *Scene) locate(b *brick) {
	if b.covers = (image.Rectangle{}); len(b.triangles) > 0 {
		b.covers = s.turned.bounds(b.box).Intersect(s.Work.Rect)
	}
}
