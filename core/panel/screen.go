package panel

import (
	"image"
	"slices"
	"strings"
)

// Style is how a span of the screen looks.
type Style uint8

const (
	Plain  Style = iota
	Title        // fills its row
	Label        // a heading
	Cursor       // the running block, or the word or field that keys act on
	Large        // twice as wide, and as high as its row and the one above
	Alert
	SoftKey // the label over a soft key
	Keyword
	Feed
	Remark
	Field  // the word that a dialog asks for
	Chosen // a background, as are the next three
	Active
	Inactive
	Window
	Hidden // is only read out
)

// Span is a run of text at a place of the screen's grid.
type Span struct {
	Row, Column int
	Text        string
	Style       Style
}

// Fold breaks a text at spaces, into lines of some width.
func Fold(text string, width int) (lines []string) {
	for runes := []rune(text); ; {
		end := len(runes)
		if end > width {
			end = width
			for space := width; space > width/3; space-- {
				if runes[space] == ' ' {
					end = space
					break
				}
			}
		}
		if lines, runes = append(lines, string(runes[:end])), runes[end:]; len(runes) > 0 && runes[0] == ' ' {
			runes = runes[1:]
		}
		if len(runes) == 0 {
			return lines
		}
	}
}

// Screen is a control's display: a grid of characters.
type Screen struct {
	Rows, Columns int
	Spans         []Span
	// Plot, if there is one, lies under the text.
	Plot *Plot
	// Areas lie under the text. A Window also covers the Figure.
	Areas  []Area
	Figure *Figure
	// Dark is a screen with no power.
	Dark bool
}

// Area is a rectangle of columns and rows with a background.
type Area struct {
	Cells image.Rectangle
	Style Style
}

// Fill adds an area, which hides the text that is there.
func (s *Screen) Fill(cells image.Rectangle, style Style) {
	spans := s.Spans
	s.Areas, s.Spans = append(s.Areas, Area{cells, style}), make([]Span, 0, len(spans))
	for _, span := range spans {
		if span.Row < cells.Min.Y || span.Row >= cells.Max.Y {
			s.Spans = append(s.Spans, span)
			continue
		}
		runes, width := []rune(span.Text), 1
		if span.Style == Large {
			width = 2
		}
		before := min(max((cells.Min.X-span.Column)/width, 0), len(runes))
		after := min(max((cells.Max.X-span.Column+width-1)/width, 0), len(runes))
		s.Put(span.Row, span.Column, span.Style, string(runes[:before]))
		s.Put(span.Row, span.Column+after*width, span.Style, string(runes[after:]))
	}
}

// Put adds text, cut off at the screen's edge.
func (s *Screen) Put(row, column int, style Style, text string) {
	if text = Clip(text, s.Columns-column); text != "" {
		s.Spans = append(s.Spans, Span{row, column, text, style})
	}
}

// Clip is as many of a text's characters as fit in some columns.
func Clip(text string, columns int) string {
	if len(text) > columns {
		for at := range text {
			if columns--; columns < 0 {
				return text[:at]
			}
		}
	}
	return text
}

// Lines is the screen as text. The cursor's line starts with ">".
func (s *Screen) Lines() []string {
	grid, blank := make([][]rune, s.Rows), slices.Repeat([]rune{' '}, s.Rows*s.Columns)
	for row := range grid {
		grid[row] = blank[row*s.Columns:][:s.Columns]
	}
	for _, span := range s.Spans {
		copy(grid[span.Row][span.Column:], []rune(span.Text))
	}
	for _, span := range s.Spans {
		if span.Style == Cursor {
			grid[span.Row][0] = '>'
		}
	}
	for _, area := range s.Areas {
		if area.Style == Chosen {
			grid[area.Cells.Min.Y][area.Cells.Min.X] = '>'
		}
	}
	lines := make([]string, s.Rows)
	for row := range lines {
		lines[row] = strings.TrimRight(string(grid[row]), " ")
	}
	return lines
}
