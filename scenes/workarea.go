package scenes

import (
	"fmt"
	"image/color"
	"math"
	"time"

	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/romi"
	"cavaco/core/panel/tape"
	"cavaco/core/render"
	"cavaco/core/stock"
	"cavaco/game"
	"cavaco/game/ui"
)

// workArea is the picture of the machine on show, and all that lies over it.
type workArea struct {
	picture
	shownPath
	machine *machine.Machine
	blank   stock.Blank

	headway    headway
	rewind     rewind
	inspection inspection
	gauges     gauges
	spray      spray
}

// stripHeight is that of a row of buttons, with the gap after it.
const stripHeight = 33

// watch turns to a new machine.
func (a *workArea) watch(p panel.Station) {
	a.rewind.close(a)
	m, j := p.Shown()
	m.Record()
	a.machine, a.scene, a.blank = m, render.NewScene(m), j.Blank
	a.inspection.restart(a)
	a.forgetPath()
}

func (a *workArea) oblique() render.Angle { return render.Oblique(a.blank) }

// subject is the machine, or the past moment of it that is on show.
func (a *workArea) subject() render.Subject {
	if a.rewind.review != nil {
		return a.rewind.review
	}
	return a.machine
}

// pictureTime is a frame's time for the picture. If it glides, that has frames of its own between those of the canvas.
func (s *Station) pictureTime(f *game.Frame) (budget time.Duration, glides bool) {
	a := &s.area
	a.runs = a.machine.State() == machine.Running && a.rewind.review == nil || a.rewind.playing
	a.pace.tick(f.Now, a.runs, !f.Between)
	a.pace.slow = a.pace.slow || s.hurrying() || a.runs && a.blank.Turns
	switch {
	case a.moving(f):
		return meshBudget, false
	case !a.runs && s.editor.open && !a.scene.Drafting() && !a.scene.Behind():
		return meshBudget, false // for a long path, which must not hold typing up
	case s.hurrying():
		return restBudget * 3 / 4, false
	case !a.runs:
		return restBudget, false
	case a.scene.Drafting():
		return min(max(restBudget/2, a.pace.frames.gap/4), urgentBudget), false
	case s.playback.speed != 1 || a.rewind.playing:
		return max(8*meshBudget, a.pace.budget(a.scene.Lag())), false
	}
	return a.pace.budget(a.scene.Lag()), s.playback.driven && (game.GlidesBetweenFrames || a.pace.brisk())
}

func (s *Station) drawWorkArea(f *game.Frame, r ui.Rect) {
	a := &s.area
	s.updatePath(f)
	var budget time.Duration
	var glides bool
	if !f.Unseen {
		a.rewind.update(a, allow(f.Now, 0).Urgent)
		a.unready = a.rewind.seeking
		budget, glides = s.pictureTime(f)
	}
	if !a.draw(f, r, budget, s.tapWorkArea) {
		return
	}
	if glides && !a.unfinished {
		f.Glide = a.glide(f)
	}
	now := a.subject().Now()
	f.Clipped(r, func() {
		s.drawSpray(f, &now)
		s.drawContact(f, &now)
		s.drawReading(f)
	})
	r = r.Inset(10)
	s.drawViewButtons(f, &r)
	s.drawInspection(f, &r)
	s.drawPlayback(f, &r)
	s.drawHeadway(f, &r)
	s.drawSigns(f, r.TakeBottom(stripHeight-5), &now)
	if r.TakeBottom(5); r.H > stripHeight {
		s.drawGauges(f, r.TakeBottom(stripHeight-5), &now)
	}
}

// flow lays buttons out from the top left of an area, in as many rows as they need, and takes their room.
func flow(f *game.Frame, r *ui.Rect, controls ...ui.Control) (rest ui.Rect) {
	for _, control := range controls {
		width := f.ButtonWidth(control.Label) - 7
		if width > rest.W {
			rest = r.TakeTop(stripHeight)
			rest.H -= 5
		}
		control.Rect = rest.TakeLeft(width)
		rest.TakeLeft(4)
		f.Button(control)
	}
	return rest
}

func (s *Station) drawViewButtons(f *game.Frame, r *ui.Rect) {
	a, help := &s.area, message.New("view.help")
	from := func(id string, label *message.Message, angle render.Angle) ui.Control {
		return s.button(id, label, help, func() {
			a.look(angle, a.machine)
			a.movedAt = time.Now()
		})
	}
	flow(f, r, append([]ui.Control{
		from("view-iso", message.New("view.iso"), a.oblique()), from("view-top", message.New("view.top"), render.Top),
		from("view-front", message.New("view.front"), render.Front), from("view-side", message.New("view.side"), render.Side),
		s.button("view-machine", message.New("view.machine"), help, func() {
			a.lookAtAll(a.machine)
			a.movedAt = time.Now()
		}),
		s.choice("path", message.New("view.path"), message.New("view.path-help"), a.showPath, func() {
			a.showPath = !a.showPath
			a.applyPath()
		}),
	}, s.inspectionButtons()...)...)
}

// drawBadge takes its room from the right end of a strip.
func drawBadge(f *game.Frame, strip *ui.Rect, text string, fill, ink color.RGBA) {
	if width := f.ButtonWidth(text); width < strip.W {
		badge := strip.TakeRight(width)
		strip.TakeRight(5)
		f.Box(badge, ui.Style{Fill: fill, Radius: 6})
		f.Text(badge, ui.Body.At(ui.Middle).In(ink), text)
	}
}

// drawSigns has the door, and what one would see or feel at the real machine.
func (s *Station) drawSigns(f *game.Frame, strip ui.Rect, now *machine.Moment) {
	m := s.machine()
	door, _ := s.keyControl(ui.Rect{}, "DOOR")
	if door.Label = s.say(message.New("view.door-closed")); door.On {
		door.Label = s.say(message.New("view.door-open"))
	}
	if f.Buttons(&strip, ui.Left, door); m.HasBroken() {
		f.Buttons(&strip, ui.Left, s.button("mend", message.New("view.mend"), nil, func() { s.act(tape.Input{Verb: tape.Mend}, m.Mend) }))
	}
	if _, depth, touching := m.Contact(); touching {
		drawBadge(f, &strip, s.say(message.New("view.contact", fmt.Sprintf("%.3f", depth))), ui.Accent, lcdInk)
	} else if gap := m.Ahead(); gap > 0 && gap < 50 {
		// This much can be judged by eye, and no more.
		drawBadge(f, &strip, s.say(message.New("view.gap", math.Ceil(gap))), ui.Card, ui.Ink)
	}
	text := s.say(message.New("view.no-tool"))
	if t := now.Tool; t != nil {
		text = fmt.Sprintf("T%d %s", t.Number, s.say(t.Describe()))
	}
	if drawBadge(f, &strip, text, ui.Card, ui.Ink); s.panel.Coolant() {
		drawBadge(f, &strip, s.say(message.New("view.coolant")), ui.Card, ui.Ink)
	}
	if m != s.panel.Machine() {
		drawBadge(f, &strip, s.say(message.New("view.simulation")), ui.Accent, lcdInk)
	}
	if r, ok := s.panel.(*romi.Panel); ok && r.Conveyor() != 0 {
		drawBadge(f, &strip, s.say(message.New("view.conveyor", map[int]string{1: "→", -1: "←"}[r.Conveyor()])), ui.Card, ui.Ink)
	}
}

// drawContact marks where the last crash up to a moment has hit.
func (s *Station) drawContact(f *game.Frame, now *machine.Moment) {
	const lingers = 1500 // ms of the timeline
	var crash *machine.Note
	if alarm := s.machine().Alarm(); s.area.rewind.review == nil && alarm != nil && alarm.Then != nil {
		crash = alarm
	}
	for _, e := range s.machine().Events() {
		if s.area.rewind.review != nil && e.Finding != nil && e.Millis <= now.Millis && now.Millis < e.Millis+lingers {
			crash = e.Finding
		}
	}
	if crash == nil {
		return
	}
	at := s.area.place(crash.Then.Contact, crash.Code != machine.FixtureCollision)
	f.Box(ui.Square(at, 30), ui.Style{Border: white, Width: 5, Radius: round})
	f.Box(ui.Square(at, 28), ui.Style{Border: lampRed, Width: 3, Radius: round})
	for _, arm := range []float64{-5, 5} {
		f.Stroke(ui.Point{X: at.X - 5, Y: at.Y - arm}, ui.Point{X: at.X + 5, Y: at.Y + arm}, 2.5, lampRed)
	}
	tag := message.New("notes.by-hand")
	if crash.Place.Line > 0 {
		tag = message.New("view.line", crash.Place.Line)
	}
	s.area.drawTag(f, at, s.say(tag), ui.Style{Fill: lampRed}, ui.Heading.In(white))
}
