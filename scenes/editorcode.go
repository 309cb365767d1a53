package scenes

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"cavaco/core/editor"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/game"
	"cavaco/game/ui"
)

const (
	codeLineHeight = 18
	scrollBarWidth = 12
	// unbounded is the width of a text that is clipped, and never shortened.
	unbounded = 1e6
	// colourBack is how many columns left of the pane a line's colours are worked out from.
	colourBack = 1000
)

var (
	codeFont = ui.Font{Family: ui.Mono, Size: 8 / ui.MonoAdvance, Color: ui.Ink}

	codePaper     = ui.RGB(0x111419)
	codeCaretLine = ui.RGB(0x222833)
	codeRunning   = ui.RGB(0x173d2a)
	codeSelection = ui.RGB(0x2c4a78)
	codeMatch     = ui.RGB(0x54441a)
	codeInks      = [editor.Classes]color.RGBA{
		editor.Plain: ui.Ink, editor.Comment: ui.RGB(0x8fbf8f), editor.Label: ui.Quiet, editor.Function: ui.RGB(0xf5c65b),
		editor.Axis: ui.RGB(0x7fd4f0), editor.Rate: ui.RGB(0xf0a27a), editor.Auxiliary: ui.RGB(0xe79bd8), editor.Variable: ui.RGB(0xb9a8ff),
	}
)

// reveal is how the next frame is to bring the caret into view.
type reveal uint8

const (
	revealNot reveal = iota
	revealNear
	revealMiddle
)

// editorView is how the pane was last drawn.
type editorView struct {
	reveal     reveal
	rows       int
	firstTab   int
	tabsFollow bool
	presses    int
	// dragging is true while the mouse draws a selection. thumbAt is where it holds a scroll bar's thumb.
	dragging bool
	thumbAt  float64

	code ui.Group
	// These come with code: when it last changed, the longest line on show, and the lines as text.
	drawnAt time.Time
	widest  int
	mirror  string
	// spoken is the caret's line as it was when the caret came to it, for a screen reader.
	spoken     string
	spokenLine int
	spokenOf   *document
}

// codeView is all that the picture of the text depends on.
type codeView struct {
	editor.State
	syntax *editor.Syntax
	// The text lies in area, and the lines' numbers in gutter.
	gutter, area             ui.Rect
	cell                     float64
	top, left, rows, columns int
	running, alarm           int // lines, or -1
	sought                   string
}

func (v *codeView) x(column int) float64 { return v.area.X + v.cell*float64(column-v.left) }
func (v *codeView) y(line int) float64   { return v.area.Y + codeLineHeight*float64(line-v.top) }

func (v *codeView) offsetAt(t editor.Text, at ui.Point) int {
	line := v.top + int(math.Floor((at.Y-v.area.Y)/codeLineHeight))
	if line >= t.Lines() {
		return t.Len()
	}
	return t.Offset(line, v.left+int(math.Round((at.X-v.area.X)/v.cell)))
}

func (s *Station) drawCode(f *game.Frame, r ui.Rect, alarm *machine.Note) {
	e, d := &s.editor, s.editor.shown
	typing := e.focused && e.target == inText
	f.Box(r, ui.Style{Fill: codePaper, Border: pick(typing, ui.Lighter(ui.Accent, -0.45), ui.Raised), Width: 1, Radius: 4})
	r = r.Inset(2)
	bar := r.TakeRight(scrollBarWidth)
	v := codeView{syntax: editor.SyntaxOf(pick(s.editsAPT(), job.APT, s.control)), cell: f.Measure(codeFont, "0"), running: -1, alarm: -1, sought: e.sought()}
	f.Field.Area = r
	v.gutter = r.TakeLeft(v.cell * float64(3+max(2, len(strconv.Itoa(d.Text.Lines())))))
	v.area, v.rows, v.columns = r, max(1, int(r.H/codeLineHeight)), max(1, int(r.W/v.cell))
	if m := s.machine(); m.UnderWay() {
		v.running = lineIn(d, m.Place())
	}
	if alarm != nil {
		v.alarm = lineIn(d, alarm.Place)
	}
	// A selection that is dragged out of the pane goes on while the mouse rests there.
	if at, held := f.Gripped("editor-text"); held && e.dragging && !f.Field.Area.Holds(at) {
		v.top, v.left = int(d.top), int(d.left)
		d.MoveTo(v.offsetAt(d.Text, at), true)
		e.reveal = revealNear
	}
	e.scroll(d, v.rows, v.columns)
	v.State, v.top, v.left = d.State, int(d.top), int(d.left)
	s.offerCode(f, d, &v)

	f.Cached(&e.code, v, func() { f.Clipped(f.Field.Area, func() { e.drawLines(f, &v) }) })
	line := d.Line()
	if caret := (ui.Rect{X: v.x(d.Text.Column(d.Caret)), Y: v.y(line), W: 2, H: codeLineHeight}); typing {
		f.Clipped(v.area, func() { drawCaret(f, caret, e.composing) })
		caret.X, caret.Y = geom.Clamp(caret.X, r.X, r.X+r.W), geom.Clamp(caret.Y, r.Y, r.Y+r.H-codeLineHeight)
		f.Field.Caret = caret
	}
	e.drawScrollBar(f, "editor-scroll", bar, &d.top, v.rows, d.Text.Lines())
	e.drawScrollBar(f, "editor-across", r.TakeBottom(0.6*scrollBarWidth), &d.left, v.columns, max(e.widest+1, v.left+v.columns))

	if line != e.spokenLine || d != e.spokenOf {
		e.spoken, e.spokenLine, e.spokenOf = d.Text.Slice(d.Text.Start(line), d.Text.Offset(line, colourBack)), line, d
	}
	f.Field.Lines = e.mirror
	f.Field.Status += "\n" + s.say(message.New("in-file", message.New("editor.line", line+1), e.spoken))
}

// scroll keeps the view on the text, and brings the caret into it if that is wanted.
func (e *editorPane) scroll(d *document, rows, columns int) {
	line, height := float64(d.Line()), float64(rows)
	// A message that takes room from the text must not hide the caret.
	if rows < e.rows && e.reveal == revealNot && line >= d.top && line < d.top+float64(e.rows) {
		e.reveal = revealNear
	}
	if e.reveal == revealMiddle && (line < d.top || line >= d.top+height-1) {
		d.top = line - math.Floor(height/3)
	}
	if e.reveal != revealNot {
		column := float64(d.Text.Column(d.Caret))
		d.top = geom.Clamp(math.Floor(d.top), line-height+1, line)
		if d.left = math.Floor(d.left); column < d.left || column > d.left+float64(columns-2) {
			d.left = column - float64(columns*3/4)
		}
	}
	d.top, d.left = max(0, min(d.top, float64(d.Text.Lines()-rows))), max(0, d.left)
	e.rows, e.reveal = rows, revealNot
}

func (s *Station) offerCode(f *game.Frame, d *document, v *codeView) {
	e := &s.editor
	grab := func(g ui.Grip) {
		s.focusEditor(inText)
		if offset := v.offsetAt(d.Text, g.At); g.Clicks == 1 && !g.Extend && v.gutter.Holds(g.At) {
			d.SelectLine(d.Text.LineOf(offset))
			e.dragging = false
		} else {
			e.grab(d.Buffer, offset, g)
		}
	}
	f.Offer(ui.Control{
		ID: "editor-text", Rect: f.Field.Area, Grab: grab, Tap: func(at ui.Point) { grab(ui.Grip{At: at, Clicks: 1}) },
		Drag: func(g ui.Gesture) {
			d.top, e.roaming = d.top-g.Moved.Y/codeLineHeight-3*g.Wheel, true
			d.left = min(d.left-g.Moved.X/v.cell, max(d.left, float64(e.widest+1-v.columns)))
		},
	})
}

// drawScrollBar is for a view of some size on a whole. It lies along the longer side of its track.
func (e *editorPane) drawScrollBar(f *game.Frame, id string, track ui.Rect, first *float64, size, whole int) {
	if whole <= size {
		return
	}
	upright := track.H > track.W
	start, length, last := pick(upright, track.Y, track.X), max(track.H, track.W), float64(whole-size)
	thumb := min(max(24, length*float64(size)/float64(whole)), length/1.1)
	at := start + (length-thumb)**first/last
	hovered, held := f.Offer(ui.Control{ID: id, Rect: track, Grab: func(g ui.Grip) {
		pointer := pick(upright, g.At.Y, g.At.X)
		if g.Clicks > 0 {
			e.thumbAt = pick(pointer >= at && pointer <= at+thumb, pointer-at, thumb/2)
		}
		*first, e.roaming = math.Round(geom.Clamp((pointer-e.thumbAt-start)/(length-thumb), 0, 1)*last), true
	}})
	r := pick(upright, ui.Rect{X: track.X + 3, Y: at, W: track.W - 4, H: thumb}, ui.Rect{X: at, Y: track.Y + 2, W: thumb, H: track.H - 2})
	f.Box(r, ui.Style{Fill: pick(hovered || held, ui.Quiet, ui.RGB(0x59616f)), Radius: 4})
}

// drawCaret does not blink, so that a still screen draws nothing. What is being composed lies at it, underlined.
func drawCaret(f *game.Frame, caret ui.Rect, composing string) {
	if r := caret; composing != "" {
		r.W = f.Measure(codeFont, composing)
		f.Box(r, ui.Style{Fill: ui.Raised})
		f.Text(r, codeFont, composing)
		f.Box(r.TakeBottom(1), ui.Style{Fill: ui.Accent})
		caret.X += r.W
	}
	f.Box(caret, ui.Style{Fill: ui.Accent})
}

func (e *editorPane) drawLines(f *game.Frame, v *codeView) {
	var mirror strings.Builder
	t, caretLine := v.Text, v.Line()
	e.widest, e.drawnAt = 0, time.Now()
	// The last row may show in part.
	for line := v.top; line <= v.top+v.rows; line++ {
		row, number, sign, ink := ui.Rect{X: v.gutter.X, Y: v.y(line), W: v.gutter.W + v.area.W, H: codeLineHeight}, "", " ", ui.RGB(0x7d8694)
		if line < t.Lines() {
			number = strconv.Itoa(line + 1)
		}
		if line == v.running || line == caretLine {
			f.Box(row, ui.Style{Fill: pick(line == v.running, codeRunning, codeCaretLine)})
			sign, ink = pick(line == v.running, "►", " "), ui.Ink
		}
		if line == v.alarm {
			sign, ink = "!", ui.Danger
		}
		f.Text(ui.Rect{X: row.X + v.cell/2, Y: row.Y, W: unbounded, H: row.H}, codeFont.In(ink), fmt.Sprintf("%s%*s", sign, int(v.gutter.W/v.cell+0.5)-3, number))
		var text string
		f.Clipped(v.area, func() { text = e.drawLine(f, v, line) })
		if line < min(t.Lines(), v.top+v.rows) {
			fmt.Fprintf(&mirror, "%s%s%s %s\n", pick(line == caretLine, ">", " "), sign, number, text)
		}
	}
	// The rule keeps a line's number apart from its block's.
	f.Box(ui.Rect{X: v.area.X - v.cell*0.9, Y: v.area.Y, W: 1, H: v.area.H}, ui.Style{Fill: ui.RGB(0x3a4150)})
	e.mirror = mirror.String()
}

// drawLine gives the text that it has shown.
func (e *editorPane) drawLine(f *game.Frame, v *codeView, line int) string {
	t, y := v.Text, v.y(line)
	band := func(from, to int) ui.Rect {
		return ui.Rect{X: v.x(from), Y: y, W: v.x(to) - v.x(from), H: codeLineHeight}
	}
	text, first := "", max(0, v.left-colourBack)
	if line < t.Lines() {
		start, end := t.Start(line), t.End(line)
		var length int
		if first == 0 && end-start <= v.left+v.columns {
			text = t.Slice(start, end)
			length = utf8.RuneCountInString(text)
		} else {
			text, length = t.Slice(t.Offset(line, first), t.Offset(line, v.left+v.columns+1)), t.Column(end)
		}
		e.widest = max(e.widest, length)
		for _, at := range editor.Matches(text, v.sought) {
			column := first + utf8.RuneCountInString(text[:at])
			f.Box(band(column, column+utf8.RuneCountInString(v.sought)), ui.Style{Fill: codeMatch})
		}
		if from, to := v.Selection(); from < to && from <= end && to > start {
			f.Box(band(t.Column(max(from, start)), pick(to > end, length+1, t.Column(min(to, end)))), ui.Style{Fill: codeSelection})
		}
		if line == v.alarm {
			f.Box(new(band(0, max(length, 4))).TakeBottom(2), ui.Style{Fill: ui.Danger})
		}
	}
	// Each colour is one text, with spaces where the others go. Every row then has as many
	// shapes, which keeps the canvas from painting all that follows the pane anew.
	var inked [editor.Classes][]byte
	var filled [editor.Classes]int
	classes, column, shown := v.syntax.Classify(text), first-v.left, len(text)
	for at, r := range text {
		if column++; column == 1 {
			shown = at
		}
		if class := classes[at]; column > 0 && r != ' ' && r != '\t' {
			inked[class] = utf8.AppendRune(append(inked[class], strings.Repeat(" ", column-1-filled[class])...), r)
			filled[class] = column
		}
	}
	for class, ink := range codeInks {
		f.Text(ui.Rect{X: v.area.X, Y: y, W: unbounded, H: codeLineHeight}, codeFont.In(ink), string(inked[class]))
	}
	return text[shown:]
}
