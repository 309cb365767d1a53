package tnc

import (
	"slices"
	"strings"

	"cavaco/core/dialect/klartext"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// dialogKey is a key while a block's dialog is open.
func (p *Panel) dialogKey(name string) hint {
	g, d := p.editing.dialog, p.documents[p.front]
	switch name {
	case enter, noEnter:
		return p.answer(name == enter)
	case end:
		return p.finishDialog(false)
	case erase:
		p.editing.dialog = nil
	case backspace:
		g.rubOut()
	case cancel:
		if g.letters, g.fresh = "", false; g.commenting {
			g.comment = ""
		} else if !g.between() {
			g.entry().value = ""
		}
	case left, right, up, down:
		if refusal := g.check(d.inch()); refusal != nil {
			return refusal
		}
		if name != left && name != right && g.field().parameter == nil {
			return p.sameWord(d, name)
		}
		g.commenting = false
		g.step(map[string]int{left: -1, up: -1, right: 1, down: 1}[name])
	case actual:
		g.capturing, p.row = !g.capturing, 0
	case sign:
		if g.takesText() {
			return g.typed('-')
		}
		if g.between() {
			g.repeat()
		}
		return g.setSign("")
	default:
		return p.wordKey(g, name)
	}
	return nil
}

// wordKey is a digit, an axis, or one of P, I and Q.
func (p *Panel) wordKey(g *dialog, name string) hint {
	switch f := g.field(); {
	case name == "IV" || name == "V":
		return message.New("unsupported", message.New("tnc.function.axis", name))
	case len(name) > 1:
		return noUse(name)
	case g.takesText() || name[0] < 'A':
		return g.typed(rune(name[0]))
	case name == "P" && g.form.polar != nil:
		g.turnPolar()
	case name == "I" && f.incremental:
		g.entry().incremental = !g.entry().incremental
		g.entry().word = f.word()
	case name == "Q":
		return g.typed('Q')
	default:
		if g.between() {
			g.repeat()
		}
		if !g.goToWord(name) {
			return noUse(name)
		}
	}
	return nil
}

// answer is ENT, which takes the usual word if none is typed, or NO ENT, which takes the word out.
func (p *Panel) answer(keeps bool) hint {
	g := p.editing.dialog
	switch {
	case g.commenting || g.between() && !keeps:
		return p.finishDialog(true)
	case g.between():
		g.repeat()
		return nil
	case !keeps:
		*g.entry(), g.letters = entry{}, ""
	}
	if refusal := g.check(p.documents[p.front].inch()); refusal != nil {
		return refusal
	}
	if f := g.field(); keeps && !g.filled(g.at) && f.usual != "" {
		*g.entry() = entry{word: f.usual}
	} else if f.required && !g.filled(g.at) {
		return message.New("tnc.hint.needed", f.ask)
	}
	if g.following() == len(g.entries) && !g.form.again {
		return p.finishDialog(true)
	}
	g.moveTo(g.following())
	p.row = 0
	return nil
}

// sameWord goes to the next block, up or down, that has the word at the cursor.
func (p *Panel) sameWord(d *document, way string) hint {
	g := p.editing.dialog
	name, reopened := g.entry().word, g.old != nil
	if refusal := p.editing.leave(p); refusal != nil {
		return refusal
	}
	by := map[string]int{up: -1, down: 1}[way]
	for i := d.at + by; reopened && name != "" && i >= 0 && i < d.blocks.Len(); i += by {
		if words, _ := klartext.Words(d.blocks.At(i).Code); slices.ContainsFunc(words[min(1, len(words)):], func(w klartext.Word) bool { return w.Name == name || w.String() == name }) {
			d.at = i
			refusal := p.reopenBlock(d, false)
			if g = p.editing.dialog; g != nil {
				g.at = max(0, slices.IndexFunc(g.entries, func(e entry) bool { return e.word == name }))
			}
			return refusal
		}
	}
	moved(&d.at, way, d.blocks.Len())
	return nil
}

// formulaWords are the soft keys of a formula.
var formulaWords = map[*form][]string{
	formulaForm: strings.Fields("+ - * / ( ) ^ SQ SQRT SIN COS TAN ASIN ACOS ATAN PI LN LOG EXP NEG INT ABS FRAC SGN % TONUMB INSTR STRLEN STRCOMP"),
	stringForm:  strings.Fields("|| TOCHAR SUBSTR SYSSTR ( ) SRC_QS DAT BEG LEN DECIMALS"),
}

func (p *Panel) dialogSoftKeys() (keys []panel.Soft) {
	g, d := p.editing.dialog, p.documents[p.front]
	f := g.field()
	set := func(value string) { g.edit().value = value }
	switch {
	case g.commenting || g.between():
		return nil
	case g.capturing && f.kind <= unsigned:
		for axis := geom.X; axis <= geom.Z; axis++ {
			keys = append(keys, soft(message.New("tnc.soft.axis", axis), panel.Always(func() {
				if f.grouped {
					g.goToWord(axis.String())
				}
				set(p.position(d, axis))
			}), axis.String()))
		}
		return keys
	case f.kind == free && f.extension == "":
		for _, w := range formulaWords[g.form] {
			keys = append(keys, soft(word(w), panel.Always(func() {
				g.fresh = false
				set(strings.TrimLeft(strings.TrimRight(g.entry().value, " ")+" "+w+strings.Repeat(" ", 1-strings.Count(w, "_")), " "))
			})))
		}
		return keys
	case f.grouped && strings.HasPrefix(g.form.head, "F"):
		return p.groupKeys(g)
	}
	for _, c := range f.choices {
		keys = append(keys, soft(word(c), func() hint { *g.entry(), g.letters = entry{word: c}, ""; return p.answer(true) }))
	}
	for _, w := range f.words[min(len(f.words), max(0, 2-len(f.words))):] {
		if w != "" && (f.parameter == nil || f.parameter.Line == 0) {
			keys = append(keys, soft(word(w), panel.Always(func() { g.entry().word = w })))
		}
	}
	return append(keys, p.aidKeys(g)...)
}

// groupKeys has one for each word of an FK block.
func (p *Panel) groupKeys(g *dialog) (keys []panel.Soft) {
	for i, f := range g.form.fields {
		for _, name := range slices.Concat(f.words, f.choices) {
			if f.grouped {
				keys = append(keys, panel.Soft{Label: word(name), On: g.filled(i) && g.entries[i].word == name, Press: panel.Always(func() { g.goToWord(name) })})
			}
		}
	}
	return keys
}

// aidKeys fill a field from a list or a calculation.
func (p *Panel) aidKeys(g *dialog) (keys []panel.Soft) {
	f := g.field()
	start := func(label *message.Message, text string, aliases ...string) panel.Soft {
		return soft(label, panel.Always(func() { g.edit().value = text }), aliases...)
	}
	switch {
	case f.extension != "":
		return []panel.Soft{soft(message.New("tnc.soft.select-file"), func() hint { return p.pickFile(g) })}
	case f.ask == toolName.ask:
		return []panel.Soft{
			start(message.New("tnc.soft.tool-number"), ""), start(message.New("tnc.soft.tool-name"), ""), start(word("QS"), "QS", "EM QS"),
			soft(message.New("tnc.soft.select"), func() hint { return p.pickTool(func(key string) { g.edit().value = key }) }),
		}
	case f.ask == label.ask:
		return []panel.Soft{start(word("LBL-NAME"), ""), start(word("QS"), "QS")}
	case f.word() == "F" || f.word() == "S" || f.parameter != nil && len(f.words) > 2:
		return []panel.Soft{p.cuttingKey()}
	}
	return nil
}

func (p *Panel) pickFile(g *dialog) hint {
	var names []string
	for _, name := range p.names() {
		if !strings.HasSuffix(strings.ToUpper(name), g.field().extension) {
			continue
		}
		if folderOf(name) == folderOf(p.documents[p.front].name) {
			names = append(names, baseName(name))
		} else {
			names = append(names, onDrive(name))
		}
	}
	return p.pick(message.New("tnc.ask.file"), names, func(i int) hint { g.edit().value = names[i]; return nil })
}

func (p *Panel) pickTool(done func(key string)) hint {
	t := p.control.Table(klartext.ToolTable)
	var items []string
	for row, cells := range t.Rows {
		items = append(items, cells[0]+"  R"+t.Cell(row, "R")+"  "+t.Cell(row, "NAME"))
	}
	return p.pick(toolName.ask, items, func(i int) hint { done(t.Rows[i][0]); return nil })
}
