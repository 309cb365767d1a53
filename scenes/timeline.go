package scenes

import (
	"fmt"
	"math"

	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/sheet"
	"cavaco/game"
	"cavaco/game/ui"
)

// rewind looks back on a run. The machine stands still meanwhile.
type rewind struct {
	review *machine.Review // nil in the present
	// wanted is the time to show. It is gone to once a frame, however fast it is dragged.
	wanted  int
	playing bool
	// seeking is true while the review is on its way to some time, and has no part that could be looked at.
	seeking bool
	sought  int
}

func (w *rewind) seek(a *workArea, millis int) {
	if millis >= a.machine.Now().Millis {
		w.close(a)
		return
	}
	if w.wanted = max(0, millis); w.review == nil {
		w.review = a.machine.Review()
		a.scene.Follow(w.review)
	}
}

// update goes on while more gives true. Another time has to wait until the last is on show, or none would be while it is dragged.
func (w *rewind) update(a *workArea, more func() bool) {
	if w.review != nil && !w.seeking && w.review.Millis != w.wanted && !a.unfinished {
		w.seeking, w.sought = true, w.wanted
	}
	if w.seeking && w.review.Seek(w.sought, more) {
		a.inspection.forget()
		w.seeking, a.jumped = false, !w.playing
	}
}

// arrive comes before the part on show is used outside a frame.
func (w *rewind) arrive(a *workArea) {
	if w.seeking {
		w.update(a, func() bool { return true })
	}
}

// close comes back to the present.
func (w *rewind) close(a *workArea) {
	if w.review != nil {
		w.review.Close()
		a.scene.Follow(a.machine)
		a.jumped = true
	}
	*w = rewind{}
}

// drawPlayback has the speeds and the timeline, on one row if there is room.
func (s *Station) drawPlayback(f *game.Frame, r *ui.Rect) {
	row := func() ui.Rect {
		defer r.TakeBottom(5)
		return r.TakeBottom(stripHeight - 5)
	}
	strip := row()
	var speeds []ui.Control
	for _, speed := range []int{1, 5, 50, toTheEnd} {
		id, label, help := fmt.Sprint("speed-", speed), message.New("speed.times", speed), message.New("speed.help")
		if speed == toTheEnd {
			id, label, help = "speed-end", message.New("speed.end"), message.New("speed.end-help")
		}
		speeds = append(speeds, s.choice(id, label, help, s.playback.speed == speed, func() { s.playback.speed = speed }))
	}
	if strip = flow(f, &strip, speeds...); s.machine().Now().Millis == 0 {
		return
	}
	if strip.W < 250 {
		strip = row()
	}
	s.drawTimeline(f, strip)
}

func (s *Station) drawTimeline(f *game.Frame, strip ui.Rect) {
	a, w, total := &s.area, &s.area.rewind, s.machine().Now().Millis
	f.Box(strip, ui.Style{Fill: ui.Card, Radius: 6})
	at := total
	if w.review != nil {
		at = w.wanted
	}
	play := s.choice("replay", message.New("timeline.play"), message.New("timeline.play-help"), w.playing, func() {
		if w.playing = !w.playing; w.review == nil {
			w.seek(a, 0)
		}
	})
	play.Rect = strip.TakeLeft(f.ButtonWidth(play.Label) - 7)
	f.Button(play)
	f.Text(strip.TakeRight(54), ui.Body.At(ui.Middle).In(map[bool]colour{true: ui.Ink, false: ui.Accent}[w.review == nil]), sheet.Clock(at))
	bar := ui.Rect{X: strip.X + 12, Y: strip.Center().Y - 2, W: strip.W - 18, H: 4}
	x := func(millis int) float64 { return math.Round(bar.X + bar.W*float64(millis)/float64(total)) }
	events := s.machine().Events()
	f.Offer(ui.Control{
		ID: "timeline", Rect: strip, Label: s.say(message.New("timeline.name")), Help: s.say(message.New("timeline.help")), Value: at / 1000, Max: total / 1000,
		Adjust: func(steps int) { w.seek(a, at+1000*steps) },
		Grab: func(g ui.Grip) {
			to := int(float64(total) * (g.At.X - bar.X) / bar.W)
			// A press goes to the mark that it is near.
			for _, e := range events {
				if g.Clicks > 0 && math.Abs(x(e.Millis)-g.At.X) <= 4 {
					to = e.Millis + 1
				}
			}
			w.playing = false
			w.seek(a, to)
		},
	})
	f.Box(bar, ui.Style{Fill: ui.Quiet, Radius: 2})
	free := 0.0
	for _, e := range events {
		switch at := x(e.Millis); {
		case e.Finding != nil:
			f.Text(ui.Rect{X: at - 8, Y: strip.Y - 1, W: 16, H: 14}, ui.Font{Family: ui.Strong, Size: 13, Color: ui.Danger, Align: ui.Middle}, "▼")
		case e.Tool != nil && at >= free:
			f.Box(ui.Rect{X: at - 1, Y: bar.Y - 4, W: 2, H: 12}, ui.Style{Fill: ui.Ink})
			f.Text(ui.Rect{X: at + 2, Y: bar.Y + 4, W: 26, H: 11}, ui.Font{Size: 10, Color: ui.Ink}, fmt.Sprint("T", e.Tool.Number))
			free = at + 20
		}
	}
	f.Box(ui.Square(ui.Point{X: x(at), Y: bar.Center().Y}, 12), ui.Style{Fill: ui.Accent, Radius: round})
}
