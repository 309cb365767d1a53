package tnc

import (
	"slices"
	"strconv"

	"cavaco/core/dialect/klartext"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// liftOff is how far M148 takes the tool off the part, in mm.
const liftOff = 2

// run is the program that NC START has begun.
type run struct {
	begun bool
	mode  mode
	uses  map[string]bool
	// adrift is true when a program has been given up, and no block has been chosen since.
	// scanned is true when the next start is to work its way to the cursor first.
	adrift, scanned    bool
	traversing, lifted bool
	called             *document
	line               int
	// printed is FN 16's window. reported counts the lines that it has had.
	printed  []machine.Note
	reported int
}

// choose selects a program for the mode that is in front.
func (p *Panel) choose(name string) hint {
	d := p.openDocument(name)
	switch p.editing.mark = nil; {
	case p.front == programming:
		p.documents[programming] = d
	case p.front == testRun:
		p.documents[testRun], p.test = d, test{}
	case p.m.UnderWay():
		return p.needNoProgram()
	default:
		p.chooseToRun(d)
		return p.followBlank()
	}
	return nil
}

func (p *Panel) chooseToRun(d *document) {
	p.documents[singleBlock], p.documents[fullSequence], p.run.adrift, p.run.scanned = d, d, false, false
	p.control.Select()
}

// cursorMoved follows GOTO, which says where to start.
func (p *Panel) cursorMoved() {
	if p.front.runs() {
		p.run.adrift, p.run.scanned = false, false
	} else if p.front == testRun {
		p.test.over = true
	}
}

// start is NC START, which acts on the machine's mode even while that is behind.
func (p *Panel) start() hint {
	m := p.m
	if refusal := panel.First(p.Pending, p.needNoError, p.needDoorClosed); refusal != nil || m.State() == machine.Running {
		return refusal
	}
	// NC START also ends the question that it is to act on.
	if len(p.windows) > 0 && p.top().kind == functionWindow {
		if refusal := p.press(enter); refusal != nil {
			return refusal
		}
	}
	switch {
	case m.UnderWay():
		displaced := m.Displaced() && p.run.traversing
		p.run.traversing, p.run.lifted = false, false
		return panel.First(m.CycleStart, func() hint { return panel.Unless(displaced, message.New("hint.returning")) })
	case p.machineMode.byHand():
		return p.runArmed()
	case p.machineMode == mdi:
		return p.startBlock()
	}
	return p.startProgram()
}

func (p *Panel) startBlock() hint {
	if p.front == mdi {
		if refusal := p.editing.leave(p); refusal != nil {
			return refusal
		}
	}
	d := p.documents[mdi]
	if d.blocks.At(d.at).IsFrame() {
		if d.at = 1; d.blocks.Len() <= 2 {
			d.at = 0
			return message.New("tnc.hint.mdi-empty")
		}
	}
	return p.begin(machine.Program{Main: d.file, Line: d.blocks.At(d.at).Line, Typed: true})
}

func (p *Panel) startProgram() hint {
	d := p.documents[fullSequence]
	switch {
	case d == nil:
		return message.New("tnc.screen.no-program")
	case p.run.adrift && d.at > 0:
		return message.New("tnc.hint.adrift", d.blocks.At(d.at).Number)
	case d.at == 0:
		p.notice = p.followBlank()
	}
	scanned, midway := p.run.scanned && d.at > 0, d.at > 0
	refusal := p.begin(machine.Program{Main: d.file, Line: d.blocks.At(d.at).Line, Restart: scanned, Restore: scanned})
	if refusal == nil && midway && !scanned {
		return message.New("tnc.hint.midway", d.blocks.At(d.at).Number)
	}
	return refusal
}

// begin starts a program. It sees the drive as it is now.
func (p *Panel) begin(program machine.Program) hint {
	program.Library = p.Programs()
	p.m.Select(program)
	if refusal := p.m.CycleStart(); refusal != nil {
		return refusal
	}
	p.run = run{begun: true, mode: p.machineMode, uses: map[string]bool{program.Main.Name: true}, reported: p.m.Reported()}
	return nil
}

// giveUp is INTERNAL STOP.
func (p *Panel) giveUp() {
	p.run.adrift = p.run.adrift || p.m.UnderWay() && p.run.mode.runs()
	p.run.traversing, p.manual.held.Sign = false, 0
	p.m.Reset()
}

func (p *Panel) watchRun() {
	m, r := p.m, &p.run
	if !r.begun {
		return
	}
	d := p.documents[r.mode]
	if place := m.Place(); place.Line != r.line && place.Line > 0 {
		if r.line, r.uses[place.File] = place.Line, true; d != nil && place.File == d.name {
			d.at = d.blocks.Having(place.Line)
		}
	}
	p.showPrinted(m, &r.reported)
	if m.State() == machine.Held && !r.lifted && !m.Settling() && !m.Working() {
		if r.lifted = true; klartext.StatusOf(m.Display()).LiftOff && m.Position()[geom.Z] < -liftOff {
			m.Nudge(geom.Z, liftOff)
		}
	}
	if m.UnderWay() {
		return
	}
	r.begun, r.adrift = false, r.mode.runs() && !m.Finished()
	p.control.HoldTool(m.Setup().Magazine.Spindle.Listed)
	for name, file := range p.control.TakeWritten() {
		_ = p.write(name, file.Text) // the control's own tables are not among these
	}
	switch {
	case d == nil || !m.Finished():
	case r.mode == mdi:
		d.at = min(d.at+1, d.blocks.Len()-1)
	default:
		d.at = 0
	}
}

// showPrinted keeps FN 16's window up to date.
func (p *Panel) showPrinted(m *machine.Machine, seen *int) {
	reports := m.Reports()
	if fresh := m.Reported() - *seen; fresh > 0 && m.Device(klartext.PrintWindow) {
		p.run.printed, *seen = slices.Concat(p.run.printed[max(0, len(p.run.printed)-bodyRows):], reports[max(0, len(reports)-fresh):]), m.Reported()
	}
}

// runKey is a key in a mode that runs or tests a program.
func (p *Panel) runKey(name string) hint {
	m, _ := p.Shown()
	d := p.documents[p.front]
	switch at := 0; {
	case name == "Q":
		p.openParameters()
	case d == nil:
		return message.New("tnc.screen.no-program")
	case name != goTo && !moved(&at, name, 1):
		return noUse(name)
	case m.UnderWay() && (p.front != testRun || m != p.m):
		return message.New("tnc.hint.under-way")
	case name == goTo:
		p.goToBlock(d)
	default:
		// Looking through a program does not choose where it starts.
		moved(&d.at, name, d.blocks.Len())
		p.run.adrift = p.run.adrift || p.front.runs()
	}
	return nil
}

func (p *Panel) runSoftKeys() []panel.Soft {
	m, d := p.m, p.documents[p.front]
	keys := []panel.Soft{{}, {}}
	switch {
	case m.State() == machine.Running:
	case m.UnderWay():
		keys[0] = soft(message.New("tnc.soft.internal-stop"), panel.Always(p.giveUp))
		keys[1] = switchKey(message.New("tnc.soft.traverse"), &p.run.traversing)
	case d != nil:
		keys[0] = soft(message.New("tnc.soft.begin"), panel.Always(func() { d.at = 0; p.cursorMoved() }))
		keys[1] = soft(message.New("tnc.soft.scan"), panel.Always(func() { p.askScan(d) }), "PROC. BLOCO")
	}
	return append(append(keys,
		switchKey(message.New("tnc.soft.skip"), &m.BlockDelete, "/"), switchKey(word("M1"), &m.OptionalStop), p.parametersKey(), panel.Soft{}), p.tableKeys()...)
}

func (p *Panel) askScan(d *document) {
	p.ask(message.New("tnc.ask.scan"), strconv.Itoa(d.blocks.At(d.at).Number), func(answer string) hint {
		at, refusal := d.numbered(answer)
		if refusal != nil {
			return refusal
		}
		// A comment is not run, so the scan would never come to it.
		for d.at = at; d.at < d.blocks.Len()-1 && d.blocks.At(d.at).Code == ""; {
			d.at++
		}
		p.run.adrift, p.run.scanned, p.notice = false, true, message.New("tnc.hint.scanned", d.blocks.At(d.at).Number)
		p.control.Select()
		return nil
	})
	p.top().kind = functionWindow
}
