package tnc

import (
	"image"
	"strings"

	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// The screen's grid: a header of two rows, then the body. The soft keys' labels follow as text.
const (
	Columns  = 88
	Rows     = 21
	bodyTop  = 2
	bodyRows = Rows - bodyTop
	// half is the column at which a layout's right window starts.
	half = 48
)

// display is a screen that is being written.
type display struct {
	panel.Screen
	say message.Wording
}

// pane is a part of it, with its own rows and columns.
type pane struct {
	*display
	image.Rectangle
}

func (d *display) body() pane { return pane{d, image.Rect(0, bodyTop, Columns, Rows)} }

// below is the pane less its first rows.
func (w pane) below(rows int) pane {
	w.Min.Y += rows
	return w
}

// put leaves the pane's first column for the cursor's mark.
func (w pane) put(row, column int, style panel.Style, text string) {
	room := w.Dx() - column - 2
	if style == panel.Large {
		room /= 2
	}
	if row >= 0 && row < w.Dy() && room > 0 {
		w.Put(w.Min.Y+row, w.Min.X+1+column, style, panel.Clip(text, room))
	}
}

func (w pane) text(row, column int, text string)         { w.put(row, column, panel.Plain, text) }
func (w pane) label(row, column int, m *message.Message) { w.put(row, column, panel.Label, w.say(m)) }

// field shows the end of what is being typed.
func (w pane) field(row, column int, text string) {
	runes := []rune(text + " ")
	w.put(row, column, panel.Field, string(runes[max(0, len(runes)+column+2-w.Dx()):]))
}

func (w pane) choose(row, rows int) {
	if cells := image.Rect(w.Min.X, w.Min.Y+row, w.Max.X, w.Min.Y+row+rows).Intersect(w.Rectangle); !cells.Empty() {
		w.Areas = append(w.Areas, panel.Area{Cells: cells, Style: panel.Chosen})
	}
}

// paragraph folds a text, and gives the row after it.
func (w pane) paragraph(row int, text string) int {
	for _, line := range panel.Fold(text, w.Dx()-2) {
		w.text(row, 0, line)
		row++
	}
	return row
}

// firstShown is the item at the top of a list that keeps its cursor in the middle.
func firstShown(count, at, rows int) int { return max(0, min(at-rows/2, count-rows)) }

// list marks no item if at is negative.
func (w pane) list(count, at int, item func(i int) string) {
	first := firstShown(count, at, w.Dy())
	for i := first; i < min(count, first+w.Dy()); i++ {
		if w.text(i-first, 0, item(i)); i == at {
			w.choose(i-first, 1)
		}
	}
}

// popup is a window with a title, and some rows under that.
func (d *display) popup(title *message.Message, rows int) pane {
	const margin = 12
	return d.window(title, rows, margin, Columns-margin)
}

// corner is one that leaves the program in sight.
func (d *display) corner(title *message.Message, rows int) pane {
	return d.window(title, rows, half+1, Columns-1)
}

// fields are values beside their names, with the cursor on one.
func (w pane) fields(names []*message.Message, values []string, at int) {
	const column = 15
	for row, name := range names {
		if w.text(row, 0, w.say(name)); row == at {
			w.field(row, column, values[row])
		} else {
			w.text(row, column, values[row])
		}
	}
}

func (d *display) window(title *message.Message, rows, from, to int) pane {
	lines := panel.Fold(d.say(title), to-from-2)
	height := min(len(lines)+rows+1, bodyRows)
	top := bodyTop + (bodyRows-height)/2
	w := pane{d, image.Rect(from, top, to, top+height)}
	d.Fill(w.Rectangle, panel.Window)
	for row, line := range lines {
		w.put(row, 0, panel.Label, line)
	}
	w.Max.Y--
	return w.below(len(lines))
}

// whole is a window that hides the mode's own screen.
func (d *display) whole() pane {
	d.Fill(d.body().Rectangle, panel.Plain)
	d.Figure, d.Areas = nil, nil
	return d.body()
}

func (p *Panel) Screen(say message.Wording) panel.Screen {
	const labelRows = 3
	p.options.Say = say
	d := display{panel.Screen{Rows: Rows + labelRows, Columns: Columns, Spans: make([]panel.Span, 0, 128)}, say}
	if d.Dark = !p.power.main; d.Dark {
		return d.Screen
	}
	if p.power.acknowledged {
		p.showBody(&d)
	}
	if len(p.windows) == 0 && p.run.printed != nil && p.front != programming {
		lines := p.run.printed[max(0, len(p.run.printed)-bodyRows+4):]
		d.popup(word("FN 16"), len(lines)).list(len(lines), -1, func(i int) string { return say(lines[i].Message) })
	}
	for _, w := range p.windows {
		w.show(&d)
	}
	p.showHeader(&d)
	var labels []string
	for _, key := range p.SoftKeys()[1 : softKeyCount+1] {
		if key.Label != nil {
			labels = append(labels, "["+say(key.Label)+"]")
		}
	}
	lines := panel.Fold(strings.Join(labels, " "), Columns-1)
	for row, line := range lines[:min(len(lines), labelRows)] {
		d.Put(Rows+row, 1, panel.Hidden, line)
	}
	return d.Screen
}

func (p *Panel) showBody(d *display) {
	main, side := d.body(), d.body()
	layout, help := p.layouts[p.front], p.editing.helpFigure()
	if layout != alone || help != nil {
		main.Max.X, side.Min.X = half, half
		d.Areas = append(d.Areas, panel.Area{Cells: side.Rectangle, Style: panel.Inactive})
	}
	switch {
	case p.front.byHand():
		p.showPositions(main)
	case p.front == programming:
		p.showProgram(main)
	default:
		const footRows = 4
		foot := main.below(main.Dy() - footRows)
		main.Max.Y -= footRows
		p.showProgram(main)
		p.showFoot(foot)
	}
	switch {
	case help != nil:
		d.Figure = helpDrawing(side.Rectangle, help)
	case layout == withStatus:
		p.showStatus(side)
	case layout == withSections:
		p.showSections(side)
	case layout == withGraphic:
		d.Figure = p.drawGraphic(side.Rectangle)
	}
}

// showHeader has the machine's mode on the left and that of programming on the right. The
// one in front is wider, and has the question or the error.
func (p *Panel) showHeader(d *display) {
	const narrow = 24
	front, back, behind := image.Rect(0, 0, Columns-narrow, bodyTop), image.Rect(Columns-narrow, 0, Columns, bodyTop), p.programMode
	if p.front == p.programMode {
		front, back, behind = image.Rect(narrow, 0, Columns, bodyTop), image.Rect(0, 0, narrow, bodyTop), p.machineMode
	}
	d.Fill(front, panel.Active)
	d.Fill(back, panel.Inactive)
	w := pane{d, front}
	if !p.power.acknowledged {
		w.put(0, 0, panel.Alert, d.say(message.New("tnc.screen.power-interrupted")))
		return
	}
	title := d.say(modes[behind].title)
	if behind == p.machineMode && p.m.UnderWay() {
		title = "* " + title
	}
	pane{d, back}.paragraph(0, title)
	w.put(0, 0, panel.Title, d.say(modes[p.front].title))
	switch alarm := p.Alarm(); {
	case len(p.windows) > 0 && p.top().title != nil:
		w.text(1, 0, d.say(p.top().title))
	case p.editing.dialog != nil:
		w.text(1, 0, d.say(p.editing.dialog.question()))
	case p.m.Emergency() || alarm != nil && alarm.Code == machine.Emergency:
		w.put(1, 0, panel.Alert, d.say(message.New("tnc.screen.emergency")))
	case alarm != nil:
		lines := panel.Fold(d.say(alarm.Message), w.Dx()-4)
		w.put(1, 0, panel.Alert, lines[0]+strings.Repeat(" …", min(1, len(lines)-1)))
	case !p.power.drives:
		w.put(1, 0, panel.Alert, d.say(message.New("tnc.screen.control-voltage")))
	case p.manual.armed != "":
		w.text(1, 0, d.say(message.New("tnc.screen.armed", p.manual.armed)))
	}
}
