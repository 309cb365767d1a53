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
	haste    haste
	// runs is true while the machine does.
	runs bool
	// drafting is true while another view is being drawn out of sight.
	drafting bool
	pace     pace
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
	if !f.Unseen || p.pixels == 0 {
		p.update(f, r, budget)
	}
	f.Hole(r, ui.Corner)
	f.Offer(ui.Control{ID: "work-area", Rect: r, Drag: p.steer, Tap: func(at ui.Point) {
		tap(image.Pt(int((at.X-r.X)*p.pixels), int((at.Y-r.Y)*p.pixels)))
	}})
	return true
}

func (p *picture) update(f *game.Frame, r ui.Rect, budget time.Duration) {
	area := f.Device(r)
	density := 2.0
	if area.Dx()*area.Dy() > finestPixels {
		density = 1
	}
	// A new size cannot wait to be drawn out of sight. A new scene can, if another stands in for it.
	if r != p.rect {
		p.jumpedAt = f.Now
	}
	waits := p.scene.View().Density == 0 && f.View.Area() == area
	hasty := !waits && (p.moving(f) || f.Now.Sub(p.jumpedAt) < settleTime)
	if hasty {
		density *= p.haste.density()
	} else if p.pace.slow {
		density = 1
	}
	scaled := func(pixels int) int { return int(math.Ceil(float64(pixels) * density)) }
	view := render.View{
		Camera: p.camera, Size: image.Pt(scaled(area.Dx()), scaled(area.Dy())), Density: density,
		Line: max(1, int(math.Round(f.Scale*density))), Rough: hasty && p.haste.level > 0,
	}
	start := time.Now()
	if hasty {
		p.scene.Update(view, within(budget))
	} else {
		p.scene.Approach(view, within(budget))
	}
	if shown := p.scene.View(); shown.Density > 0 {
		// A frame between two is followed by a glide that shows the picture as it is then.
		if p.pixels = f.Scale * shown.Density; !f.Between {
			f.View.Show(p.scene, area)
		}
	}
	if p.movedAt != p.drawnAt {
		p.drawnAt = p.movedAt
		p.haste.learn(time.Since(start))
	}
	p.drafting = p.scene.View() != view
	p.rect, f.Page.Busy = r, f.Page.Busy || p.scene.View().Camera != view.Camera || !p.runs && !p.moving(f) && p.scene.Behind()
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
			p.scene.Glide(within(budget))
		}
		if seen {
			f.View.Show(p.scene, area)
		}
	}
}

// place is where a point of the machine, or of the part, is in the window.
func (p *picture) place(at geom.Vec, onPart bool) ui.Point {
	const far = 1e4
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
