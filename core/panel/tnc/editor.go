package tnc

import (
	"slices"
	"strings"
	"unicode"

	"cavaco/core/dialect/klartext"
	"cavaco/core/dialect/klartext/cycles"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// editing is the state of the editor, which Programming and MDI share.
type editing struct {
	dialog *dialog
	// say words the dialog's block.
	say message.Wording
	// mark is where a selection starts, if there is one.
	mark         *int
	copied, last []klartext.Block
	sought       string
	menuKey      string // the key whose menu is on show
}

// preview is a program with the block of the dialog in its place: how many blocks it has, each of them, and the cursor's.
func (e *editing) preview(d *document) (count int, block func(int) klartext.Block, at int) {
	if e.dialog == nil {
		return d.blocks.Len(), d.blocks.At, d.at
	}
	from, to := e.dialog.place(d)
	return d.blocks.Len() + from + 1 - to, func(i int) klartext.Block {
		switch {
		case i < from:
			return d.blocks.At(i)
		case i > from:
			return d.blocks.At(i - from - 1 + to)
		}
		return klartext.Block{Number: unnumbered, Text: e.dialog.text(e.say, true), Code: "L"}
	}, from
}

// place is the blocks that a dialog's block takes the place of.
func (g *dialog) place(d *document) (from, to int) {
	if g.old != nil {
		return d.at, d.at + 1
	}
	return d.insertion(), d.insertion()
}

func (e *editing) helpFigure() cycles.Figure {
	if e.dialog == nil || len(e.dialog.entries) == 0 || e.dialog.field().parameter == nil {
		return nil
	}
	return e.dialog.field().parameter.Figure
}

// leave ends a dialog, as a key that has nothing to do with it does. A new block with nothing in it goes.
func (e *editing) leave(p *Panel) hint {
	g := e.dialog
	if g == nil {
		return nil
	}
	if g.old == nil && g.comment == "" && !slices.ContainsFunc(g.entries, func(e entry) bool { return !e.empty() }) {
		e.dialog = nil
		return nil
	}
	return p.finishDialog(false)
}

// toEditor is what every key that starts a block needs.
func (p *Panel) toEditor() hint {
	d := p.documents[p.front]
	switch {
	case !p.front.edits():
		return message.New("tnc.hint.edit-in")
	case d == nil:
		return message.New("tnc.screen.no-program")
	}
	p.windows = nil
	return panel.First(func() hint { return p.editing.leave(p) }, func() hint { return p.needWritable(d.name) })
}

// begins is a key that opens the dialog of a new block.
func (p *Panel) begins(f *form) panel.Action {
	return panel.Guarded(p.toEditor, func() hint {
		g := &dialog{form: f, entries: make([]entry, len(f.fields)), fresh: true}
		for i := range f.fields {
			if field := &f.fields[i]; field.parameter != nil && f.head != "PATTERN DEF" {
				g.entries[i] = proposal(field, p.documents[p.front].inch())
			}
		}
		p.editing.dialog, p.editing.say = g, p.options.Say
		if p.closeMenus(); len(f.fields) == 0 {
			return p.finishDialog(true)
		}
		return nil
	})
}

// finishDialog stores the block. With goesOn, the dialog of a block that always follows opens.
func (p *Panel) finishDialog(goesOn bool) hint {
	g, d := p.editing.dialog, p.documents[p.front]
	if len(g.entries) > 0 {
		if refusal := g.check(d.inch()); refusal != nil {
			return refusal
		}
	}
	if g.dropEmptyRepeat(); g.missing() >= 0 && (!g.commenting || g.form != freeForm) {
		g.commenting = false
		g.moveTo(g.missing())
		return message.New("tnc.hint.needed", g.field().ask)
	}
	text := g.text(p.options.Say, false)
	if g.form == freeForm {
		text = tidied(text, p.options.Say)
	}
	if refusal := p.store(d, g, text); refusal != nil {
		return refusal
	}
	p.editing.dialog = nil
	if p.closeMenus(); g.form.next != nil && g.old == nil && (goesOn || g.form == boxForm) {
		return p.begins(g.form.next)()
	}
	return nil
}

func (p *Panel) store(d *document, g *dialog, text string) hint {
	if text == "" || g.old != nil && text == g.opened {
		return nil
	}
	b := newBlock(text)
	if g.old != nil {
		b.Number, b.Skippable = g.old.Number, g.old.Skippable
	}
	if b.IsFrame() {
		return message.New("tnc.hint.frame")
	}
	trial := &source.File{Name: d.name, Text: listing([]klartext.Block{d.blocks.At(0), b, d.blocks.At(d.blocks.Len() - 1)})}
	if drawn := p.control.Draw(trial, nil, len(b.Text)+3); drawn.Misspelt[2] {
		return drawn.Faults[2]
	}
	from, to := g.place(d)
	p.editing.last = []klartext.Block{b}
	return p.replace(d, from, to, b)
}

// tidied writes a block that was typed freely as its dialog would.
func tidied(text string, say message.Wording) string {
	b := newBlock(text)
	g := reopen(b)
	switch {
	case g.form != freeForm && g.missing() < 0:
		return strings.Repeat("/", strings.Count(text[:min(1, len(text))], "/")) + g.text(say, false)
	case b.Code == "" || strings.ContainsAny(text, ";\n"):
		return text
	}
	return b.Code
}

// editorKey is a key in Programming or MDI.
func (p *Panel) editorKey(name string) hint {
	d := p.documents[p.front]
	switch {
	case d == nil:
		return message.New("tnc.screen.no-program")
	case p.editing.dialog != nil:
		return p.dialogKey(name)
	case moved(&d.at, name, d.blocks.Len()):
		return nil
	}
	switch name {
	case left, right:
		return p.reopenBlock(d, name == left)
	case erase:
		return p.deleteBlock(d)
	case goTo:
		p.goToBlock(d)
	case end:
		if len(p.menus) == 0 && p.front == programming {
			return p.openFiles()
		}
		p.closeMenus()
	case "X", "Y", "Z":
		return panel.First(p.begins(paraxialForm), func() hint { return p.dialogKey(name) })
	case "Q":
		return p.menu(p.parameterKeys)()
	case actual:
		return p.insertPosition(d)
	case enter, cancel:
	default:
		return noUse(name)
	}
	return nil
}

func (p *Panel) reopenBlock(d *document, atEnd bool) hint {
	b := d.blocks.At(d.at)
	if b.IsFrame() {
		return message.New("tnc.hint.frame")
	}
	if refusal := p.needWritable(d.name); refusal != nil {
		return refusal
	}
	g := reopen(b)
	for i := range g.entries {
		if atEnd && g.filled(i) {
			g.at = i
		}
	}
	g.opened = g.text(p.options.Say, false)
	p.editing.dialog, p.editing.say = g, p.options.Say
	p.closeMenus()
	return nil
}

// deleteBlock takes a cycle's further blocks with its first.
func (p *Panel) deleteBlock(d *document) hint {
	if d.blocks.At(d.at).IsFrame() {
		return message.New("tnc.hint.frame")
	}
	to := d.at + 1
	if head, _, ok := strings.Cut(d.blocks.At(d.at).Code, ".0"); ok && strings.HasPrefix(head, "CYCL DEF") {
		for to < d.blocks.Len() && strings.HasPrefix(d.blocks.At(to).Code, head+".") && !strings.HasPrefix(d.blocks.At(to).Code, head+".0") {
			to++
		}
	}
	p.editing.last = d.blocks.Between(d.at, to)
	return p.replace(d, d.at, to)
}

// position is an axis of the tool's tip, as a value of the program.
func (p *Panel) position(d *document, axis geom.Axis) string {
	if d.inch() {
		return table.Signed(p.WorkPosition()[axis]/25.4, 4)
	}
	return table.Signed(p.WorkPosition()[axis], 3)
}

func (p *Panel) insertPosition(d *document) hint {
	text := "L"
	for axis := geom.X; axis <= geom.Z; axis++ {
		text += " " + axis.String() + p.position(d, axis)
	}
	return p.replace(d, d.insertion(), d.insertion(), newBlock(text))
}

// typeInEditor opens a block of free syntax, unless a dialog is open.
func (p *Panel) typeInEditor(r rune) hint {
	if p.editing.dialog != nil {
		return p.editing.dialog.typed(r)
	}
	if refusal := p.toEditor(); refusal != nil || unicode.IsSpace(r) {
		return refusal
	}
	switch r {
	case '<', '>':
		return p.setComment(p.documents[p.front], r == '<')
	case '*':
		return p.begins(sectionForm)()
	}
	if refusal := p.begins(freeForm)(); refusal != nil || r == '?' {
		return refusal
	}
	p.editing.dialog.commenting = r == ';'
	if r == ';' {
		return nil
	}
	return p.editing.dialog.typed(r)
}
