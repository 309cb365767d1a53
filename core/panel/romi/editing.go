package romi

import (
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect/fanuc"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// maxMDIBlocks is how many blocks the MDI page holds.
const maxMDIBlocks = 10

// editing is the programs that are open.
type editing struct {
	selected, mdi editor
	// background is the program of simultaneous editing, while that is on.
	background *editor
	// followed is the file that a run has come to.
	followed editor
	teach    bool
	extended extended
}

// edited is the program that the editing keys act on.
func (p *Panel) edited() *editor {
	switch {
	case p.editing.background != nil:
		return p.editing.background
	case p.mode == mdi:
		return &p.editing.mdi
	default:
		return &p.editing.selected
	}
}

// listed is the program on the screen: the one that runs, or else the edited one.
func (p *Panel) listed() *editor {
	at, e := p.m.Place(), &p.editing.followed
	if at.Line == 0 || !p.run.begun || p.editing.background != nil && p.menu.page == programPage {
		return p.edited()
	}
	if file, err := p.run.files.Open(at.File); err == nil && (file.Name != e.name || file.Text != e.text) {
		number, _ := ownNumber(file.Text)
		if p.memory[keptAs(file.Name)] == file {
			number = keptAs(file.Name)
		}
		*e = newEditor(number, file.Name, file.Text)
	}
	e.at = place{line: min(at.Line, e.lines()) - 1}
	return e
}

// needEditing is what every change to the memory needs.
func (p *Panel) needEditing() hint {
	if p.editing.background != nil {
		return p.needUnlocked()
	}
	if p.editing.teach && p.mode >= jog {
		return panel.First(p.needUnlocked, p.needNoProgram)
	}
	return panel.First(p.needMode(edit), p.needUnlocked, p.needNoProgram)
}

// change edits a copy of the open program, and keeps it if the result is allowed.
func (p *Panel) change(edit func(e *editor) hint) hint {
	e := p.edited()
	isMDI, need := e == &p.editing.mdi, p.needEditing
	if isMDI {
		need = p.needNoProgram
	}
	if refusal := need(); refusal != nil {
		return refusal
	}
	if e.number == none {
		return message.New("hint.no-program")
	}
	next := *e
	if refusal := edit(&next); refusal != nil {
		return refusal
	}
	number, numbered := ownNumber(next.text)
	switch {
	case !numbered || isMDI && number != 0:
		return message.New("hint.keep-number")
	case isMDI && strings.Count(strings.TrimSuffix(next.text, "\n"), "\n") > maxMDIBlocks:
		return message.New("hint.mdi-full", maxMDIBlocks)
	case isMDI:
		*e = next
		return nil
	case p.inUse(e.number):
		return message.New("hint.in-use", e.name)
	case number != e.number:
		if refusal := p.needFreeNumber(number); refusal != nil {
			return refusal
		}
		delete(p.memory, e.number)
	}
	next.number, next.name = number, programName(number)
	*e = next
	p.memory.store(number, next.text)
	p.reopen()
	return nil
}

// inUse reports whether a program is out of the background's reach: the selected one,
// and those that a running one calls.
func (p *Panel) inUse(number int) bool {
	if p.editing.background == nil {
		return false
	}
	return number == p.editing.selected.number || p.m.UnderWay() && p.inRun(number)
}

// inRun reports whether a program is the one that was last started, or one that it calls.
func (p *Panel) inRun(number int) bool {
	running := p.m.Setup().Program
	if running.Main == p.memory[number] {
		return true
	}
	if p.run.surveyed != running.Main {
		p.run.surveyed, p.run.uses = running.Main, fanuc.Dialect().Survey(running.Main, running.Library).Files
	}
	return slices.Contains(p.run.uses, p.memory[number])
}

// reopen brings the open programs up to date with the memory.
func (p *Panel) reopen() {
	// A number that a text has been asking for may have come free.
	for _, number := range p.memory.numbers() {
		p.refile(number)
	}
	for _, e := range []*editor{&p.editing.selected, p.editing.background} {
		switch {
		case e == nil:
		case p.memory[e.number] == nil:
			*e = newEditor(none, "", "")
		case p.memory[e.number].Text != e.text:
			e.setText(p.memory[e.number].Text)
		}
	}
}

// editKey is a cursor or editing key on a program's page.
func (p *Panel) editKey(key string) (hint, bool) {
	switch typed := p.entry.text != ""; {
	case key == insert:
		return p.take(p.insertTyped), true
	case key == alter:
		return p.take(func(typed string) hint {
			return p.change(func(e *editor) hint {
				words := splitWords(typed)
				refusal := needNoO(words[bit(e.at == place{}):])
				e.replace(e.at, words)
				return refusal
			})
		}), true
	case key == erase && typed:
		return p.take(p.eraseTyped), true
	case key == erase:
		return p.change(func(e *editor) hint { e.replace(e.at, nil); return nil }), true
	case key == input && p.editing.extended.operation != nil:
		return p.take(p.editing.extended.takeNumber), true
	case key == input:
		return message.New("hint.use-insert"), true
	case typed && key != pageUp && key != pageDown:
		return p.take(func(typed string) hint { return p.search(typed, key == down || key == right) }), true
	}
	return panel.First(p.needCursor, panel.Always(func() { p.edited().move(key) })), true
}

// needCursor refuses while the cursor belongs to a run.
func (p *Panel) needCursor() hint {
	if p.editing.background != nil {
		return nil
	}
	return p.needNoProgram()
}

func (p *Panel) search(typed string, forwards bool) hint {
	if _, _, isProgram := leading(programNumber, typed); isProgram {
		return p.selectProgram(typed)
	}
	return panel.First(p.needCursor, func() hint {
		e := p.edited()
		at, found := e.search(e.at, typed, forwards)
		e.at = at
		return panel.Unless(!found, message.New("hint.not-found", typed))
	})
}

// needNoO refuses an O within a program, where it is nearly always meant as a zero.
func needNoO(words []string) hint {
	return panel.Unless(slices.ContainsFunc(words, func(word string) bool { return word[0] == 'O' }), message.New("fanuc.letter-o", joinWords(words)))
}

func (p *Panel) insertTyped(typed string) hint {
	if number, rest, isProgram := leading(programNumber, typed); isProgram && p.edited() != &p.editing.mdi {
		return panel.First(p.needEditing, func() hint { return p.create(number, joinWords(splitWords(programName(number)+rest))) })
	}
	words := splitWords(typed)
	if refusal := needNoO(words); refusal != nil {
		return refusal
	}
	for i, word := range words {
		// In teaching, an axis's letter alone stands for where that axis is.
		if axis := strings.Index("XYZA", word); p.editing.teach && len(word) == 1 && axis >= 0 {
			words[i] += p.shown(p.WorkPosition()[axis], geom.Axis(axis))
		}
	}
	return p.change(func(e *editor) hint {
		if e.insert(words); e.word(e.at) == endOfBlock && p.control.Parameter("0.5") != 0 && p.edited() != &p.editing.mdi {
			e.insert([]string{"N" + strconv.Itoa(e.sequence()+10)})
		}
		return nil
	})
}

// eraseTyped deletes a program, or from the cursor through a word. A sequence number
// takes its whole block with it.
func (p *Panel) eraseTyped(typed string) hint {
	if typed[0] == 'O' {
		return panel.First(p.needEditing, func() hint { return p.eraseProgram(typed) })
	}
	return p.change(func(e *editor) hint {
		through, found := e.at, matches(e.word(e.at), typed)
		if !found {
			through, found = e.search(e.at, typed, true)
		}
		if !found {
			return message.New("hint.not-found", typed)
		}
		if typed[0] == 'N' {
			through = e.endOf(through.line)
		}
		e.replace(through, nil)
		return nil
	})
}

// showListing writes a program into some rows, scrolled to its cursor.
func (p *Panel) showListing(d *display, e *editor, row, last int) {
	if e.number == none {
		return
	}
	const width = columns - 2
	height := func(line int) int { return 1 + (len(e.line(line))+len(e.words(line)))/width }
	running := e == &p.editing.followed
	if e.top = min(max(e.top, e.at.line-(last-row)), e.at.line); running {
		e.top = max(0, e.at.line-1)
	}
	for used, line := 0, e.at.line; line >= e.top; line-- {
		if used += height(line); used > last-row+1 && line < e.at.line {
			e.top = line + 1
		}
	}
	for line := e.top; line < e.lines() && row <= last; line, row = line+1, row+1 {
		// Words in a row go out together, as far as they look alike.
		column, text, marked := 1, "", false
		flush := func() {
			d.cell(row, column, marked, strings.TrimSuffix(text, " "))
			column, text = column+len([]rune(text)), ""
		}
		for i, word := range e.words(line) {
			if mark := line == e.at.line && (running || i == e.at.word); mark != marked {
				flush()
				marked = mark
			}
			for piece := range slices.Chunk([]rune(word), width) {
				if column+len([]rune(text))+len(piece) > width+1 {
					if flush(); row == last {
						return
					}
					row, column = row+1, 1
				}
				text += string(piece) + " "
			}
		}
		flush()
	}
}

// Selected is the program that AUTO would run, as its name and text, or nil.
func (p *Panel) Selected() *source.File { return p.memory[p.editing.selected.number] }

// Block is the text of a line of the program that has run, for a message about it.
func (p *Panel) Block(at stream.Place) string {
	file, _ := p.run.files.Open(at.File)
	return panel.LineOf(file, at.Line)
}
