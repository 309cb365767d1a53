package sinumerik

import (
	"fmt"
	"math"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// lowerTop is the first row under the readouts.
const lowerTop = 10

// position is the machine's area, which differs with the mode.
func (p *Panel) position() *view {
	v := &view{area: message.New("sin.area.machine"), draw: p.drawReadouts, top: lowerTop + 1, under: p.modeKeys, beside: p.displayKeys}
	switch p.mode {
	case mda:
		v.text = p.mda
		v.draw = func(d *display) {
			p.drawReadouts(d)
			d.window("MDA")
			p.mda.draw(d, lowerTop+1, Rows)
		}
	case automatic:
		v.draw = p.drawRun
	default:
		v.draw = func(d *display) {
			p.drawReadouts(d)
			d.window(modes[p.mode].key)
			d.paragraph(lowerTop+1, Rows, panel.Remark, modes[p.mode].advice)
		}
	}
	return v
}

// window heads the lower part of the screen.
func (d *display) window(title any) {
	d.band(lowerTop, 0, columns, panel.Inactive)
	d.put(lowerTop, 1, panel.Label, title)
}

func (p *Panel) modeKeys() []panel.Soft {
	switch p.mode {
	case jog:
		return []panel.Soft{
			p.soft(message.New("sin.soft.measure-part"), panel.Guarded(p.needHomed, p.needNoProgram, panel.Always(func() { p.show(p.measurePart()) }))),
			p.soft(message.New("sin.soft.measure-tool"), panel.Guarded(p.needHomed, p.needNoProgram, p.needTool, panel.Always(func() { p.show(p.chooseMeasuring()) }))),
			7: p.opens(message.New("sin.soft.settings"), p.settingData),
		}
	case mda:
		return []panel.Soft{p.soft(message.New("sin.soft.clear-mda"), panel.Guarded(p.needNoProgram, panel.Always(func() {
			p.mda = newDocument("", "")
			p.show(p.position())
		})))}
	case automatic:
		return []panel.Soft{
			p.soft(message.New("sin.soft.control"), panel.Always(func() { p.show(p.programControl()) })),
			p.soft(message.New("sin.soft.search"), panel.Guarded(p.needSelected, p.needNoProgram, panel.Always(func() { p.show(p.blockSearch()) }))),
			7: p.soft(message.New("sin.soft.correct"), panel.Guarded(p.needSelected, p.correct)),
		}
	}
	return nil
}

func (p *Panel) displayKeys() []panel.Soft {
	return []panel.Soft{p.switches(message.New("sin.soft.codes"), &p.manual.showsCodes), 6: p.switches(message.New("sin.soft.machine"), &p.manual.showsMachine)}
}

func (p *Panel) needSelected() hint {
	return panel.Unless(p.Selected() == nil, message.New("sin.hint.no-program"))
}

// correct opens the program at the block that has stopped it.
func (p *Panel) correct() hint {
	at := p.m.Place()
	if p.files[at.File] == nil {
		at.File, at.Line = p.selected, 1
	}
	p.edited = newDocument(at.File, p.files[at.File].Text)
	p.edited.MoveTo(p.edited.Text.Start(max(0, at.Line-1)), false)
	return p.openEditor()
}

func (p *Panel) programControl() *view {
	v, m := p.position(), p.m
	v.back, v.help = p.position, message.New("sin.advice.control")
	v.beside = func() []panel.Soft {
		return []panel.Soft{
			p.switches(message.New("sin.soft.test"), &m.Test, p.needNoProgram), p.switches(message.New("sin.soft.dry"), &p.run.dry, p.needNoProgram),
			p.switches(message.New("sin.soft.optional"), &m.OptionalStop), p.switches(message.New("sin.soft.skip"), &m.BlockDelete),
			7: p.soft(message.New("sin.soft.back"), p.recall),
		}
	}
	return v
}

// blockSearch lets the operator choose the block at which CYCLE START is to take the program up.
func (p *Panel) blockSearch() *view {
	doc := newDocument(p.selected, p.Selected().Text)
	doc.readOnly = true
	v := &view{area: message.New("sin.area.machine"), title: message.New("sin.soft.search"), help: message.New("sin.advice.search"), text: doc, back: p.position}
	v.draw = func(d *display) { doc.draw(d, bodyTop, Rows) }
	v.beside = func() []panel.Soft {
		return p.closers([]panel.Soft{p.findKey(doc)}, func() hint {
			if p.control.Line(doc.file(), doc.Line()+1).First == 0 {
				return message.New("sin.hint.no-block")
			}
			p.run.from = doc.Line() + 1
			return nil
		})
	}
	return v
}

func (p *Panel) drawReadouts(d *display) {
	const right = 42
	m, status, state := p.m, p.status(), p.m.Display()
	at, heading, unit := status.Work, d.say(message.New("sin.work"))+" "+p.control.Systems()[state.System], 1.0
	if state.Inch {
		unit = 25.4
	}
	if len(state.Modes) > 3 && state.Modes[3] == "G500" {
		heading = d.say(message.New("sin.work")) + " G500"
	}
	inMachine := p.manual.showsMachine || p.mode == reference
	if inMachine {
		at, heading = p.MachinePosition().Linear(), d.say(message.New("sin.machine"))
	}
	d.band(2, 0, columns, panel.Inactive)
	d.put(2, 1, panel.Label, heading)
	d.put(2, 30, panel.Remark, fmt.Sprintf("%10s", d.say(message.New("sin.to-go"))))
	for i, axis := range p.axes() {
		row, togo := 4+2*i, m.ToGo()[axis]
		d.put(row, 1, panel.Large, fmt.Sprintf("%v%10s", axis, fixed(at.At(axis)/unit)))
		switch {
		case p.mode == reference && p.power.homed[axis]:
			d.put(row, 24, panel.Label, "REF")
		case p.mode == reference:
			d.put(row, 24, panel.Feed, "?")
		case axis == geom.X && status.Diameter && !inMachine:
			d.put(row, 24, panel.Label, "Ø")
			togo *= 2
		}
		d.put(row, 30, panel.Plain, fmt.Sprintf("%10s", fixed(togo/unit)))
	}
	if p.manual.showsCodes {
		d.put(2, right, panel.Label, message.New("sin.soft.codes"))
		for i, line := range panel.Fold(strings.Join(state.Modes, " "), columns-right-1) {
			d.put(min(4+i, lowerTop-1), right, panel.Plain, line)
		}
		return
	}
	feed, per := m.Feed(), "mm/min"
	if status.PerTurn && m.UnderWay() && m.RPM() != 0 && !m.Rapid() {
		feed, per = feed/math.Abs(m.RPM()), d.say(message.New("sin.per-turn"))
	}
	d.put(2, right, panel.Label, "T, F, S")
	d.put(4, right, panel.Plain, fmt.Sprintf("T %-3d D %d  %s", status.Tool, status.Edge, clip(p.control.Tools[status.Tool].Name, 17)))
	d.put(6, right, panel.Plain, fmt.Sprintf("F %10s %-8s %4d%%", fixed(feed), per, m.FeedOverride))
	d.put(7, right, panel.Remark, fmt.Sprintf("  %10s", fixed(state.Feed)))
	d.put(8, right, panel.Plain, fmt.Sprintf("S %10.0f %-8s %4d%%", math.Round(m.RPM())+0, "rpm", m.SpindleOverride))
	d.put(9, right, panel.Remark, fmt.Sprintf("  %10.0f", state.Speed))
}

// drawRun has the blocks about the one that runs.
func (p *Panel) drawRun(d *display) {
	p.drawReadouts(d)
	file, line := p.Selected(), max(1, p.run.from)
	if running, err := p.run.files.Open(p.m.Place().File); err == nil && p.m.State() != machine.Ready && p.run.mode == automatic {
		file, line = running, p.m.Place().Line
	}
	if file == nil {
		d.window("AUTO")
		d.paragraph(lowerTop+1, Rows, panel.Remark, message.New("sin.hint.no-program"))
		return
	}
	d.window(clip(file.Name, 50))
	d.put(lowerTop, columns-9, panel.Plain, fmt.Sprintf("%4d:%02d", p.m.Millis()/60_000, p.m.Millis()/1000%60))
	if p.listed.source != file {
		p.listed = listing{file, source.LinesOf(file.Text)}
	}
	first := max(0, line-3)
	for i := first; i < min(p.listed.Len(), first+Rows-lowerTop-1); i++ {
		if row := lowerTop + 1 + i - first; i == line-1 {
			d.band(row, 0, columns, panel.Chosen)
		}
		d.put(lowerTop+1+i-first, 1, panel.Plain, clip(p.listed.At(i), columns-2))
	}
}
