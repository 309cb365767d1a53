package scenes

import (
	"strings"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
	"cavaco/lessons/drawing"
)

// lessonPage is a lesson's explanation and its drawing.
type lessonPage struct {
	text, sheet column
	// These are in one language.
	language assets.Language
	content  slowly[pageContent]
	drawing  slowly[drawing.Drawing]
	// toEnd asks for the page's end to be shown, where the hints are.
	toEnd  bool
	height float64
}

type pageContent struct {
	blocks []lessons.Block
	err    error
}

func (p *lessonPage) turnTo(language assets.Language) {
	if language != p.language {
		p.language, p.content, p.drawing = language, slowly[pageContent]{}, slowly[drawing.Drawing]{}
	}
}

// read is begun on a copy of the lesson, as a grade may be at work on that.
func (p *lessonPage) read(f *game.Frame, l *lessons.Lesson, language assets.Language) *pageContent {
	if p.turnTo(language); !p.content.begun {
		l = l.Copy()
	}
	return p.content.get(f, func() *pageContent {
		blocks, err := l.Page(language)
		return &pageContent{blocks, err}
	})
}

func (s *Station) drawPage(f *game.Frame, r ui.Rect) {
	l, p := s.lesson, &s.lesson.page
	f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	r = r.Inset(14)
	if p.read(f, l.Lesson, s.language) == nil {
		f.Text(r, ui.Body.At(ui.Middle), s.say(message.New("lesson.preparing")))
		return
	}
	text := p.text.layOut(f, r.W, [2]any{s.language, l.record.Hints}, s.writePage)
	if f.Page.Lesson += text.text.String(); p.toEnd {
		p.toEnd = false
		p.text.scroll.To(text.y - r.H)
	}
	f.Scrolled("lesson-page", r, &p.text.scroll, max(p.height, text.y), func(top float64) {
		text.paintAt(f, r, top)
		rest := ui.Rect{X: r.X, Y: top + text.y + 10, W: r.W}
		if l.Kind != lessons.Questions || f.Window.W < narrowest {
			s.drawQuestions(f, &rest)
		}
		if l.Kind != lessons.Questions {
			flow(f, &rest, s.choice("lesson-begin", message.New("lesson.begin"), nil, true, func() { l.tab = machineTab }))
		}
		p.height = rest.Y - top
	})
}

func (s *Station) writePage(p *prose) {
	l := s.lesson
	p.plain(ui.Font{Family: ui.Strong, Size: 20, Color: ui.Ink}, l.Title.In(s.language))
	about := s.say(kindNames[l.Kind])
	if manual := l.Manual.In(s.language); manual != "" {
		about += " · " + manual
	}
	if l.Varies() {
		about += " · " + s.say(message.New("lesson.variant", l.Seed))
	}
	p.plain(ui.Body.In(ui.Quiet), about)
	blocks, err := l.page.content.made.blocks, l.page.content.made.err
	for i := range blocks {
		p.y += 8
		s.writeBlock(p, &blocks[i])
	}
	if err != nil {
		p.plain(ui.Body.In(ui.Danger), s.language.Explain(err))
	}
	if task := l.Task.In(s.language); task != "" {
		p.heading(s.say(message.New("lesson.task")))
		p.markdown("", task)
	}
	if l.Part() != nil && l.Panel != nil {
		for _, number := range l.Panel.Job().ToolNumbers() {
			p.write(ui.Body.In(ui.Quiet), "•", []lessons.Span{{Text: s.say(message.New("lesson.tool", number, s.toolName(l.Panel.Job().Tools[number])))}})
		}
	}
	for i, hint := range l.Hints[:max(0, min(l.record.Hints, len(l.Hints)))] {
		p.heading(s.say(message.New("lesson.hint", i+1, len(l.Hints))))
		p.markdown("", hint.In(s.language))
	}
}

func (s *Station) writeBlock(p *prose, b *lessons.Block) {
	switch {
	case b.Heading:
		p.heading(b.Text())
	case b.Drawing != nil:
		p.drawing(b.Drawing, min(1, p.width/b.Drawing.Size.X))
		p.write(ui.Font{Size: 13, Color: ui.Quiet}, "", b.Spans)
	case b.Image != nil:
		p.picture(b.Image)
		p.write(ui.Font{Size: 13, Color: ui.Quiet}, "", b.Spans)
	case b.Keys != nil:
		p.keys(b.Keys)
		p.write(ui.Font{Size: 13, Color: ui.Quiet}, "", b.Spans)
	case b.Listing != "":
		s.writeListing(p, b)
	default:
		p.write(ui.Body, b.Marker, b.Spans)
	}
}

func (s *Station) writeListing(p *prose, b *lessons.Block) {
	const pitch = 18
	if b.Example != nil {
		p.controlRoom(stripHeight, func(f *game.Frame, r ui.Rect) {
			r.H -= 5
			f.Buttons(&r, ui.Right, s.button("example-"+b.Example.Name, message.New("lesson.run-example"), nil, func() { s.showExample(b.Example) }))
			f.Text(r, ui.Heading, (&lessons.Block{Spans: b.Spans}).Text())
		})
	}
	lines := strings.Split(strings.TrimRight(b.Listing, "\n"), "\n")
	p.text.WriteString(b.Text() + "\n")
	p.room(pitch*float64(len(lines))+12, func(f *game.Frame, r ui.Rect) {
		f.Box(r, ui.Style{Fill: ui.Backdrop, Radius: 6})
		r = r.Inset(6)
		for _, line := range lines {
			f.Text(r.TakeTop(pitch), proseFonts[lessons.Code], " "+line)
		}
	})
}

// keys are pictures of keys, in as many rows as they need.
func (p *prose) keys(names []string) {
	const height = 44
	font := ui.Font{Family: ui.Strong, Size: 12, Color: lcdInk, Align: ui.Middle}
	p.text.WriteString(strings.Join(names, ", ") + ". ")
	x := 0.0
	for _, name := range names {
		width := max(height, p.f.Measure(font, legendOf(name))+20)
		if x+width > p.width {
			x, p.y = 0, p.y+height
		}
		left := x
		p.room(height, func(f *game.Frame, r ui.Rect) {
			f.Text(drawCap(f, ui.Rect{X: r.X + left, Y: r.Y, W: width, H: height - 8}, keyGrey, false), font, name)
		})
		x, p.y = x+width+8, p.y-height
	}
	p.y += height
}

// drawDrawing fits the part's drawing into a rectangle, unless its text would then be too small to read.
func (p *lessonPage) drawDrawing(s *Station, f *game.Frame, r ui.Rect) {
	f.Box(r, ui.Style{Fill: white, Radius: ui.Corner})
	r = r.Inset(8)
	p.turnTo(s.language)
	part, language := s.lesson.Part(), s.language
	d := p.drawing.get(f, func() *drawing.Drawing { return drawing.Of(part, language.Say) })
	if d == nil {
		f.Text(r, ui.Body.At(ui.Middle).In(lcdInk), s.say(message.New("lesson.preparing")))
		return
	}
	sheet := p.sheet.layOut(f, r.W, [2]any{s.language, r.H}, func(column *prose) {
		column.drawing(d, min(r.W/d.Size.X, max((r.H-4)/d.Size.Y, 0.85)))
		for _, size := range s.lesson.Part().Dimensions {
			column.text.WriteString("\n" + s.say(message.New("lesson.size", size.Name, size.Nominal, size.Tolerance)))
		}
	})
	f.Page.Lesson += sheet.text.String()
	f.Scrolled("lesson-drawing", r, &p.sheet.scroll, sheet.y, func(top float64) { sheet.paintAt(f, r, top) })
}
