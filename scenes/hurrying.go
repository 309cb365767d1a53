package scenes

import (
	"cavaco/core/message"
	"cavaco/core/sheet"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
)

// headway is how far a run to the end has come.
type headway struct {
	// lines is how many a program has.
	of    *source.File
	lines int
	// done is a fraction, which does not go back while the count of blocks goes on.
	done   float64
	blocks int
}

// hurrying reports whether the program is to run on between frames.
func (s *Station) hurrying() bool {
	return s.playback.speed == toTheEnd && s.playback.driven && gettingOn(s.panel)
}

// headway goes by the blocks of the whole path, or by the program's lines while those are not known.
func (s *Station) headway() float64 {
	h, m, trace := &s.area.headway, s.machine(), &s.area.trace
	if program := m.Setup().Program.Main; program != h.of || m.BlocksRun() < h.blocks {
		*h = headway{of: program, lines: source.Breaks(program.Text) + 1}
	}
	h.blocks = m.BlocksRun()
	if shown := trace.of.program; shown != nil && shown.Name == h.of.Name && trace.preview == nil && trace.fault == nil && trace.blocks > 0 {
		h.done = float64(h.blocks) / float64(trace.blocks)
	} else if m.Place().File == h.of.Name {
		h.done = max(h.done, float64(m.Place().Line-1)/float64(h.lines))
	}
	return min(h.done, 0.99)
}

// drawHeadway takes a row of the work area while the program is hurried.
func (s *Station) drawHeadway(f *game.Frame, r *ui.Rect) {
	if !s.hurrying() {
		return
	}
	strip, done := r.TakeBottom(stripHeight-5), s.headway()
	r.TakeBottom(5)
	f.Buttons(&strip, ui.Right, s.button("hurry-cancel", message.New("speed.cancel"), message.New("speed.cancel-help"), func() { s.playback.speed = 1 }))
	f.Box(strip, ui.Style{Fill: ui.Card, Radius: 6})
	text := s.say(message.New("speed.headway", int(100*done), sheet.Clock(s.machine().Millis())))
	f.Offer(ui.Control{ID: "headway", Rect: strip, Label: text})
	f.Box(ui.Rect{X: strip.X + 6, Y: strip.Y + strip.H - 5, W: done * (strip.W - 12), H: 3}, ui.Style{Fill: ui.Accent})
	f.Text(ui.Rect{X: strip.X + 10, Y: strip.Y, W: strip.W - 20, H: strip.H - 3}, ui.Body, text)
}
