package scenes

import (
	"image"
	"math"
	"time"

	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/render"
	"cavaco/game"
	"cavaco/game/ui"
)

const (
	// settleTime is how long after the camera last moved the picture is drawn finely.
	settleTime = 200 * time.Millisecond
	// finestPixels is the largest area that is drawn at twice the screen's density.
	finestPixels = 900_000
	// meshBudget is the least time that a frame has for the picture, and restBudget what it has while nothing moves.
	meshBudget = 1500 * time.Microsecond
	restBudget = 16 * time.Millisecond
	// urgentBudget is the most, as an input may be waiting. jumpBudget is for meshing, over some frames, before another moment is shown.
	urgentBudget, jumpBudget = 24 * time.Millisecond, 200 * time.Millisecond
)

// picture is a 3D scene in the window, with its camera.
type picture struct {
	scene  *render.Scene
	camera render.Camera
	framed geom.Box // the blank that the camera was last aimed at
	// movedAt is when the view last changed, and drawnAt is that for the last frame.
	movedAt, drawnAt time.Time
	// jumpedAt is when it last went to another moment or size, which is drawn as hastily at first.
	jumpedAt time.Time
	// jumped is true when all of the part may look different from the last frame. meshing is what is left of the jumpBudget.
	jumped  bool
	meshing time.Duration
	haste   haste
	// drafted is the time that the frames so far have given to a hasty picture.
	drafted time.Duration
	// runs is true while the machine does.
	runs bool
	// unready is true while the subject has no part that could be drawn.
	unready bool
	// unfinished is true while a picture that is wanted at once is not whole.
	unfinished bool
	pace       pace
	// rect is where it was last drawn, with so many pixels of its layers to a logical one.
	rect   ui.Rect
	pixels float64
}

// look frames the part, with room above it for the tool.
func (p *picture) look(angle render.Angle, m *machine.Machine) {
	box := m.Setup().Stock.Box()
	if p.framed = box; m.Setup().Profile.Lathe {
		box = box.Grow(geom.Vec{Z: 12})
	} else if angle != render.Top {
		box.Max.Z += 50
	}
	p.camera = render.Look(angle.For(m.Setup().Stock.Blank()), box)
}

// lookAtAll frames the table and all that the head can reach.
func (p *picture) lookAtAll(m *machine.Machine) {
	profile := m.Setup().Profile
	p.camera = render.Look(render.Iso.For(m.Setup().Stock.Blank()), profile.Reach().Include(profile.TableTop()).Include(geom.Vec{Z: 150}))
	p.camera = p.camera.Zoom(1.15, geom.Vec2{})
}

func (p *picture) steer(g ui.Gesture) {
	r := p.rect
	side := min(r.W, r.H)
	moved := geom.Vec2{X: g.Moved.X / side, Y: g.Moved.Y / side}
	if g.Second {
		p.camera = p.camera.Pan(moved)
	} else {
		p.camera = p.camera.Orbit(-math.Pi*moved.X, math.Pi*moved.Y)
	}
	if factor := g.Pinch * math.Pow(1.2, g.Wheel); factor != 1 {
		p.camera = p.camera.Zoom(factor, geom.Vec2{X: (g.At.X - r.Center().X) / side, Y: (g.At.Y - r.Center().Y) / side})
	}
	p.movedAt = time.Now()
}

func (p *picture) moving(f *game.Frame) bool { return f.Now.Sub(p.movedAt) < settleTime }

// draw works on the picture for as long as a budget, and reports whether there is room for one.
// tap hears of a click, as a pixel of the layers.
func (p *picture) draw(f *game.Frame, r ui.Rect, budget time.Duration, tap func(image.Point)) bool {
	if area := f.Device(r); area.Dx() < 2 || area.Dy() < 2 {
		return false
	}
	if !f.Unseen {
		p.update(f, r, budget)
	}
	if f.View.Area() == f.Device(r) && p.pixels > 0 {
		f.Hole(r, ui.Corner)
	} else {
		f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	}
	f.Offer(ui.Control{ID: "work-area", Rect: r, Drag: p.steer, Tap: func(at ui.Point) {
		tap(image.Pt(int((at.X-r.X)*p.pixels), int((at.Y-r.Y)*p.pixels)))
	}})
	return true
}

func (p *picture) update(f *game.Frame, r ui.Rect, budget time.Duration) {
	area, start, allowed := f.Device(r), time.Now(), allow(f.Now, budget)
	if r != p.rect {
		p.rect, p.jumpedAt = r, f.Now
	}
	if p.unready || !p.meshJump(f, allowed.Urgent) {
		f.Unfinished, f.Page.Busy = true, true
		return
	}
	// A new size cannot wait for a fine picture. A new scene can, if another stands in for it.
	waits := p.scene.View().Density == 0 && f.View.Area() == area
	hasty := !waits && (p.unfinished || p.moving(f) || f.Now.Sub(p.jumpedAt) < settleTime)
	view := p.view(f, area, hasty)
	if hasty {
		p.scene.Update(view, allowed)
		p.drafted += time.Since(start)
	} else {
		p.scene.Approach(view, allowed)
	}
	shown := p.scene.View()
	if p.unfinished = hasty && p.scene.Drafting(); !p.unfinished {
		if p.movedAt != p.drawnAt {
			p.haste.learn(p.drafted)
		}
		p.drawnAt, p.drafted = p.movedAt, 0
	}
	if shown.Density > 0 {
		// A frame between two is followed by a glide that shows the picture as it is then.
		if p.pixels = f.Scale * shown.Density; !f.Between {
			f.View.Show(p.scene, area)
		}
	}
	f.Unfinished = p.unfinished
	f.Page.Busy = f.Page.Busy || p.unfinished || shown.Camera != view.Camera || !p.runs && !p.moving(f) && p.scene.Behind()
}

// meshJump reports whether the part is ready to be drawn, or has had its time for that.
func (p *picture) meshJump(f *game.Frame, more func() bool) bool {
	if p.jumped && !p.unfinished && p.meshing <= 0 {
		p.jumped, p.meshing = false, jumpBudget
	}
	if p.meshing <= 0 {
		return true
	}
	start := time.Now()
	if p.scene.Mesh(more) {
		p.meshing = 0
	}
	p.meshing -= time.Since(start)
	p.jumpedAt, p.unfinished = f.Now, true
	return p.meshing <= 0
}

func (p *picture) view(f *game.Frame, area image.Rectangle, hasty bool) render.View {
	density := 2.0
	if area.Dx()*area.Dy() > finestPixels {
		density = 1
	}
	if hasty {
		density *= p.haste.density()
	} else if p.pace.slow {
		density = 1
	}
	scaled := func(pixels int) int { return int(math.Ceil(float64(pixels) * density)) }
	return render.View{
		Camera: p.camera, Size: image.Pt(scaled(area.Dx()), scaled(area.Dy())), Density: density,
		Line: max(1, int(math.Round(f.Scale*density))), Rough: hasty && p.haste.level > 0,
	}
}

// allow gives a scene a budget, within what is left for the picture in a frame that began at some time.
func allow(began time.Time, budget time.Duration) render.Time {
	left := urgentBudget - time.Since(began)
	return render.Time{Spare: within(min(budget, max(left, meshBudget))), Urgent: within(max(left, restBudget/2))}
}

// glide is a game.Frame's Glide, after draw.
func (p *picture) glide(f *game.Frame) game.Glide {
	area := f.Device(p.rect)
	return func(steps, seen bool) {
		if p.pace.tick(time.Now(), true, seen); p.scene.View().Density == 0 {
			return
		}
		if budget := p.pace.budget(p.scene.Lag()); steps {
			if p.scene.Turning() {
				budget += meshBudget / 2
			}
			p.scene.Glide(allow(time.Now(), budget))
		}
		if seen {
			f.View.Show(p.scene, area)
		}
	}
}

// place is where a point of the machine, or of the part, is in the window.
func (p *picture) place(at geom.Vec, onPart bool) ui.Point {
	const far = 1e4
	if p.scene.View().Density == 0 {
		return ui.Point{X: -far, Y: -far}
	}
	pixel := p.scene.Project(at, onPart).Scale(1 / p.pixels)
	return ui.Point{X: p.rect.X + geom.Clamp(pixel.X, -far, far), Y: p.rect.Y + geom.Clamp(pixel.Y, -far, far)}
}

// drawTag writes a few words beside a point of the picture.
func (p *picture) drawTag(f *game.Frame, at ui.Point, text string, style ui.Style, font ui.Font) {
	if !p.rect.Holds(at) {
		return
	}
	width := f.Measure(font, text) + 14
	r := ui.Rect{X: max(p.rect.X, min(at.X+14, p.rect.X+p.rect.W-width)), Y: max(p.rect.Y, at.Y-36), W: width, H: 22}
	style.Radius = 5
	f.Box(r, style)
	f.Text(r, font.At(ui.Middle), text)
}
