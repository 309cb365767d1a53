package fadal

import (
	"fmt"
	"image"
	"math"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// The screen has a line of status, the page, a rule with its title, and its menu or question.
const (
	columns, rows = 70, 24
	menuRow       = 18
	listHeight    = menuRow - 1
	// listRow is where a page goes on under the position.
	listRow = 8
)

type display struct {
	panel.Screen
	say message.Wording
}

func (p *Panel) Screen(say message.Wording) panel.Screen {
	d := &display{panel.Screen{Rows: rows, Columns: columns, Dark: !p.powered}, say}
	if d.Dark {
		return d.Screen
	}
	p.showStatus(d)
	p.page.show(d)
	if alarm := p.m.Alarm(); alarm != nil {
		d.alert(alarm.Message)
	}
	d.Put(menuRow, 0, panel.Label, "-----"+p.page.title+strings.Repeat("-", columns))
	if p.prompt != nil {
		d.Put(menuRow+1, 1, panel.Plain, p.prompt.about)
		d.Put(menuRow+2, 1, panel.Label, say(p.prompt.label))
		for i, line := range panel.Fold(p.entry+"_", columns-2) {
			d.Put(min(menuRow+3+i, rows-1), 1, panel.Plain, line)
		}
	} else {
		d.menu(p.page.options)
	}
	return d.Screen
}

// menu fills columns of four.
func (d *display) menu(options []option) {
	const height = 4
	left, widest, count := 1, 0, 0
	for _, o := range options {
		if o.label == "" {
			continue
		}
		if count%height == 0 && count > 0 {
			left, widest = left+widest+3, 0
		}
		text := o.key + "-" + o.label
		d.Put(menuRow+1+count%height, left, panel.Plain, text)
		widest, count = max(widest, len(text)), count+1
	}
}

// alert covers the foot of the page.
func (d *display) alert(what *message.Message) {
	lines := panel.Fold(d.say(what), columns-2)
	lines = lines[:min(len(lines), 5)]
	d.Fill(image.Rect(0, menuRow-len(lines), columns, menuRow), panel.Plain)
	for i, line := range lines {
		d.Put(menuRow-len(lines)+i, 1, panel.Alert, line)
	}
}

func (d *display) paragraphs(all ...*message.Message) {
	row := 1
	for _, paragraph := range all {
		for _, line := range panel.Fold(d.say(paragraph), columns-2) {
			if row < menuRow {
				d.Put(row, 1, panel.Plain, line)
			}
			row++
		}
	}
}

func fixed(v float64, places int) string {
	if math.Abs(v) < 0.5*math.Pow10(-places) {
		v = 0
	}
	return strconv.FormatFloat(v, 'f', places, 64)
}

// unit is the mm in one of the screen's units.
func (p *Panel) unit() float64 {
	if p.m.Display().Inch {
		return 25.4
	}
	return 1
}

// figure takes mm.
func (p *Panel) figure(mm float64) string {
	if p.unit() == 1 {
		return fixed(mm, 3)
	}
	return fixed(mm/p.unit(), 4)
}

func (p *Panel) showStatus(d *display) {
	m, state := p.m, ""
	switch {
	case m.Emergency():
		state = "EMERGENCY STOP"
	case m.Alarm() != nil:
		state = "ERROR"
	case m.State() == machine.Held:
		state = "SLIDE HOLD"
	case m.State() == machine.Running:
		state = "RUNNING"
	case m.State() == machine.Paused || p.run.waiting != nil || p.page.mode == automatic:
		state = "WAITING"
	case !p.homed:
		state = "COLD START: HOME AXES"
	}
	name := "O----"
	if file := p.Selected(); file != nil {
		name = file.Name
	}
	d.Put(0, 0, panel.Title, fmt.Sprintf(" %s  %-24s%-12sTOOL %-3d%s", name, state,
		map[bool]string{true: "SINGLE STEP"}[m.SingleBlock], m.Setup().Magazine.Spindle.Listed, map[bool]string{false: "MM", true: "INCH"}[m.Display().Inch]))
}

// list shows lines from a row on, with the cursor on one of them.
func (d *display) list(lines source.Lines, cursor, row, height int) {
	first := max(0, min(cursor-height/3, lines.Len()-height))
	for i := first; i < min(lines.Len(), first+height); i++ {
		if i == cursor {
			d.Put(row+i-first, 1, panel.Cursor, lines.At(i)+" ")
		} else {
			d.Put(row+i-first, 1, panel.Plain, lines.At(i))
		}
	}
}

func (p *Panel) showProgram(d *display) { d.list(p.lines(), p.cursor(), 1, listHeight) }

func (p *Panel) showPosition(d *display) {
	m, state, work, home := p.m, p.m.Display(), p.WorkPosition(), p.MachinePosition()
	d.Put(1, 27, panel.Label, fmt.Sprintf("%9s %9s", "TO GO", "MACHINE"))
	for axis := geom.X; axis <= geom.Z; axis++ {
		row := 2 + 2*int(axis)
		d.Put(row, 1, panel.Large, fmt.Sprintf("%v%10s", axis, p.figure(work[axis])))
		d.Put(row, 27, panel.Plain, fmt.Sprintf("%9s %9s", p.figure(m.ToGo()[axis]), p.figure(home[axis])))
	}
	d.Put(2, 50, panel.Plain, fmt.Sprintf("FEED %7s %3d%%", fixed(m.Feed()/p.unit(), 1), m.FeedOverride))
	d.Put(4, 50, panel.Plain, fmt.Sprintf("RPM  %7s %3d%%", fixed(m.RPM(), 0), m.SpindleOverride))
	d.Put(6, 50, panel.Plain, fmt.Sprintf("TIME %4d:%02d", m.Millis()/60_000, m.Millis()/1000%60))
	d.Put(7, 1, panel.Label, fmt.Sprintf("%s H%d D%d F%g S%g", strings.Join(state.Modes, " "), state.Length, state.Radius, state.Feed, state.Speed))
}

const printedLines = 3

func (p *Panel) showRun(d *display) {
	p.showPosition(d)
	file, line := p.Selected(), 1
	if at := p.m.Place(); at.Line > 0 && (p.m.UnderWay() || p.m.Alarm() != nil) {
		file, _ = p.run.files.Open(at.File) // without it, nothing is listed
		line = at.Line
	} else if p.run.waiting != nil {
		line = p.run.waiting.Line
	}
	d.list(p.editor.linesOf(file), line-1, listRow, menuRow-listRow-printedLines)
	p.showPrinted(d)
}

// showPrinted has the latest lines of this run's PRINT.
func (p *Panel) showPrinted(d *display) {
	var lines []string
	reports := p.m.Reports()
	for _, note := range reports[len(reports)-min(len(reports), printedLines, p.m.Reported()-p.run.printed):] {
		lines = append(lines, panel.Fold(d.say(note.Message), columns-2)...)
	}
	for i, line := range lines[max(0, len(lines)-printedLines):] {
		d.Put(menuRow-printedLines+i, 1, panel.Label, line)
	}
}
