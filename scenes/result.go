package scenes

import (
	"fmt"
	"image"
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/render"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

// result is a grade on show, with the part that it is of.
type result struct {
	*lessons.Result
	picture picture
	list    column
}

// drawVerdict takes its room from the top of an area.
func (s *Station) drawVerdict(f *game.Frame, r *ui.Rect) {
	l, row := s.lesson, r.TakeTop(stripHeight+6)
	row.H = stripHeight - 5
	verdict, ink := message.New("grade.failed", l.result.Score), ui.Accent
	if l.result.Passed {
		verdict, ink = message.New("grade.passed", l.result.Score), ui.RGB(0x4ade80)
		if next := s.progress.after(l.ID); next != nil && l.Unit != "" {
			f.Buttons(&row, ui.Right, s.choice("lesson-next", message.New("lesson.next"), next.Title.Message(), true, func() { s.openBuiltin(next.ID) }))
		}
	}
	f.Text(row, ui.Font{Family: ui.Strong, Size: 18, Color: ink}, s.say(verdict))
	f.Page.Lesson += s.say(verdict) + "\n"
}

func (s *Station) drawResult(f *game.Frame, r ui.Rect) {
	g := s.lesson.result
	if g.Cut != nil {
		s.drawGradedPart(f, r.TakeTop(0.42*r.H))
		r.TakeTop(gap)
	}
	f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	r = r.Inset(14)
	s.drawVerdict(f, &r)
	list := g.list.layOut(f, r.W, s.language, s.writeResult)
	f.Page.Lesson += list.text.String()
	f.Scrolled("lesson-result", r, &g.list.scroll, list.y, func(top float64) { list.paintAt(f, r, top) })
}

// drawGradedPart colours the part against the drawing, and marks its worst flaws.
func (s *Station) drawGradedPart(f *game.Frame, r ui.Rect) {
	g, origin := s.lesson.result, s.lesson.result.Cut.Setup().Origin
	if p := &g.picture; p.scene == nil {
		p.scene = render.NewSceneOf(g.Cut, stock.Look{Target: stock.NewTarget(s.lesson.Part().At(origin), 0)})
		p.camera = render.Look(render.Oblique(g.Cut.Stock().Blank()), g.Cut.Stock().Box()).Zoom(1.35, geom.Vec2{})
	}
	if !g.picture.draw(f, r, urgentBudget, func(image.Point) {}) {
		return
	}
	f.Clipped(r, func() {
		for _, c := range g.Checks {
			if c.At != nil {
				at, what := g.picture.place(c.At.Add(origin), true), map[string]*message.Message{"gouge": message.New("target.gouge"), "leftover": message.New("target.left")}[c.ID]
				f.Box(ui.Square(at, 14), ui.Style{Border: white, Width: 2.5, Radius: round})
				g.picture.drawTag(f, at, fmt.Sprintf("%s %.2f", s.say(what), c.Measured), ui.Style{Fill: ui.Card}, ui.Heading)
			}
		}
	})
}

// writeResult has what has failed first, each with a way to its line.
func (s *Station) writeResult(p *prose) {
	g, links := s.lesson.result, 0
	link := func(place stream.Place) {
		if place.Line == 0 {
			return
		}
		links++
		id, text := fmt.Sprint("result-line-", links), s.say(s.placeOf(place))
		p.text.WriteString(text + "\n")
		p.controlRoom(lineHeight, func(f *game.Frame, r ui.Rect) {
			r.TakeLeft(22)
			font := proseFonts[lessons.Code]
			if hovered, _ := f.Offer(ui.Control{ID: id, Rect: r, Label: text, Press: func() { s.showLine(place) }}); hovered {
				font.Color = white
			}
			f.Text(r, font, "→ "+text)
		})
	}
	for _, cause := range g.Causes {
		p.write(ui.Body.In(ui.Accent), "►", []lessons.Span{{Text: s.say(cause.Message)}})
		link(cause.Place)
	}
	for _, c := range g.Checks {
		if !c.Passed {
			if p.write(ui.Body.In(ui.Danger), "×", lessons.Spans(s.say(c.Says))); c.Feedback.In(s.language) != "" {
				p.markdown(" ", c.Feedback.In(s.language))
			}
			link(c.Place)
		}
	}
	if g.SolutionSeconds > 0 {
		p.write(ui.Body, "•", []lessons.Span{{Text: s.say(message.New("grade.time", math.Round(g.Seconds), math.Round(g.SolutionSeconds)))}})
	}
	for _, c := range g.Checks {
		if c.Passed {
			p.write(ui.Body.In(ui.Quiet), "√", lessons.Spans(s.say(c.Says)))
		}
	}
}
