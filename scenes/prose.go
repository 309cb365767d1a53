package scenes

import (
	"strings"

	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

var proseFonts = [...]ui.Font{
	lessons.Plain: ui.Body, lessons.Strong: ui.Heading.In(ui.Accent), lessons.Code: {Family: ui.Mono, Size: 13.5, Color: ui.RGB(0x8fd6ff)},
}

// prose is text that has been laid out down a column, from its top left corner.
type prose struct {
	f     *game.Frame
	width float64
	y     float64
	// paints take the corner's place in the window.
	paints []paint
	// text is all of it, for a screen reader.
	text strings.Builder
}

type paint struct {
	top, height float64
	draw        func(f *game.Frame, r ui.Rect)
	// offers is true if it has a control, which the keyboard must reach wherever it has been scrolled to.
	offers bool
}

// room takes a strip of the column.
func (p *prose) room(height float64, draw func(f *game.Frame, r ui.Rect)) {
	p.paints, p.y = append(p.paints, paint{top: p.y, height: height, draw: draw}), p.y+height
}

// controlRoom is room for a strip that has a control.
func (p *prose) controlRoom(height float64, draw func(f *game.Frame, r ui.Rect)) {
	p.room(height, draw)
	p.paints[len(p.paints)-1].offers = true
}

// write folds some spans. Plain ones have a font, and a marker hangs to their left.
func (p *prose) write(plain ui.Font, marker string, spans []lessons.Span) {
	type piece struct {
		x    float64
		font ui.Font
		text string
	}
	var line []piece
	indent := 0.0
	if marker != "" {
		indent, line = 22, []piece{{4, plain.In(ui.Quiet), marker}}
	}
	x := indent
	end := func() {
		pieces := line
		p.room(max(lineHeight, 1.5*plain.Size), func(f *game.Frame, r ui.Rect) {
			for _, w := range pieces {
				f.Text(ui.Rect{X: r.X + w.x, Y: r.Y, W: unbounded, H: r.H}, w.font, w.text)
			}
		})
		line, x = nil, indent
	}
	for _, span := range spans {
		font := proseFonts[span.Style]
		if p.text.WriteString(span.Text); span.Style == lessons.Plain {
			font = plain
		}
		for word := range strings.SplitAfterSeq(span.Text, " ") {
			// A stop after code or emphasis stays with it.
			bare := strings.TrimSpace(word)
			if x+p.f.Measure(font, bare) > p.width && x > indent && strings.Trim(bare, ".,;:!?)") != "" {
				end()
			}
			if n := len(line) - 1; n >= 0 && line[n].font == font && x > indent {
				line[n].text += word
			} else {
				line = append(line, piece{x, font, word})
			}
			x += p.f.Measure(font, word)
		}
	}
	end()
	p.text.WriteString("\n")
}

func (p *prose) plain(font ui.Font, text string) { p.write(font, "", []lessons.Span{{Text: text}}) }

// markdown is a short text with emphasis and code.
func (p *prose) markdown(marker, text string) { p.write(ui.Body, marker, lessons.Spans(text)) }

func (p *prose) heading(text string) {
	p.y += 8
	p.plain(ui.Font{Family: ui.Strong, Size: 16, Color: ui.Ink}, text)
	p.y += 2
}

// paintAt paints what lies within a rectangle, with the column's top at a height.
func (p *prose) paintAt(f *game.Frame, r ui.Rect, top float64) {
	for _, part := range p.paints {
		if y := top + part.top; part.offers || y+part.height > r.Y && y < r.Y+r.H {
			part.draw(f, ui.Rect{X: r.X, Y: y, W: p.width, H: part.height})
		}
	}
}

// column is prose that is laid out again only when its key changes.
type column struct {
	key    any
	prose  *prose
	scroll ui.Scroll
}

func (c *column) layOut(f *game.Frame, width float64, key any, write func(*prose)) *prose {
	if whole := [3]any{width, f.Scale, key}; c.key != whole {
		c.key, c.prose = whole, &prose{f: f, width: width}
		write(c.prose)
	}
	return c.prose
}
