package tnc

import (
	"slices"
	"strings"

	"cavaco/core/dialect/klartext"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// The editor's soft keys: marking, searching, and going back on changes.

func (p *Panel) editorSoftKeys() []panel.Soft {
	d, e := p.documents[p.front], &p.editing
	if d == nil {
		return nil
	}
	insert := func(blocks *[]klartext.Block) panel.Action {
		return func() hint {
			if len(*blocks) == 0 {
				return message.New("tnc.hint.nothing-copied")
			}
			copies := slices.Clone(*blocks)
			for i := range copies {
				copies[i].Number = unnumbered
			}
			return p.replace(d, d.insertion(), d.insertion(), copies...)
		}
	}
	mark := soft(message.New("tnc.soft.mark"), panel.Always(func() { e.mark = new(d.at) }))
	if e.mark != nil {
		mark = soft(message.New("tnc.soft.unmark"), panel.Always(func() { e.mark = nil }))
	}
	first := append(p.listKeys(d), soft(message.New("tnc.soft.find"), panel.Always(func() { p.find(d) })))
	if p.front == mdi {
		first = append(first, p.tableKeys()...)
	} else if p.layouts[programming] == withGraphic {
		first = append(first, p.solutionKeys(d)...)
	}
	return slices.Concat(fullRow(first), []panel.Soft{
		mark, soft(message.New("tnc.soft.cut"), func() hint { return p.copyMarked(d, true) }, "APAGAR BLOCO"),
		soft(message.New("tnc.soft.paste"), insert(&e.copied)), soft(message.New("tnc.soft.copy-block"), func() hint { return p.copyMarked(d, false) }),
		soft(message.New("tnc.soft.insert-last"), insert(&e.last)),
		soft(message.New("tnc.soft.store"), panel.Always(func() { d.stored = d.file.Text })),
		soft(message.New("tnc.soft.save-as"), panel.Always(func() { p.saveAs(d) })),
		soft(message.New("tnc.soft.revert"), panel.Always(func() {
			p.confirm(message.New("tnc.ask.revert"), panel.Guarded(p.toEditor, func() hint { return p.write(d.name, d.stored) }))
		})),

		soft(message.New("tnc.soft.add-comment"), func() hint { return p.setComment(d, true) }),
		soft(message.New("tnc.soft.remove-comment"), func() hint { return p.setComment(d, false) }),
		soft(message.New("tnc.soft.add-skip"), func() hint { return p.setSkip(d, true) }, "INSERIR"),
		soft(message.New("tnc.soft.remove-skip"), func() hint { return p.setSkip(d, false) }, "REMOVER"),
		p.parametersKey(), {}, {}, {},
	}, p.graphicKeys())
}

func (p *Panel) listKeys(d *document) []panel.Soft {
	return []panel.Soft{
		soft(message.New("tnc.soft.begin"), panel.Always(func() { d.at = 0 })),
		soft(message.New("tnc.soft.last"), panel.Always(func() { d.at = d.blocks.Len() - 1 })),
	}
}

// marked are the blocks of the selection, which never has BEGIN PGM or END PGM.
func (e *editing) marked(d *document) (from, to int) {
	if e.mark == nil || e.dialog != nil {
		return 0, 0
	}
	return max(1, min(*e.mark, d.at)), min(d.blocks.Len()-1, max(*e.mark, d.at)+1)
}

func (p *Panel) copyMarked(d *document, cuts bool) hint {
	from, to := p.editing.marked(d)
	if from >= to {
		return message.New("tnc.hint.nothing-marked")
	}
	if p.editing.copied, p.editing.mark = d.blocks.Between(from, to), nil; cuts {
		return p.replace(d, from, to)
	}
	return nil
}

// change rewrites the block at the cursor.
func (p *Panel) change(d *document, edit func(*klartext.Block)) hint {
	b := d.blocks.At(d.at)
	if b.IsFrame() {
		return message.New("tnc.hint.frame")
	}
	edit(&b)
	return p.replace(d, d.at, d.at+1, b)
}

func (p *Panel) setComment(d *document, on bool) hint {
	return p.change(d, func(b *klartext.Block) {
		if b.Text = strings.TrimPrefix(b.Text, ";"); on {
			b.Text = ";" + b.Text
		}
	})
}

func (p *Panel) setSkip(d *document, on bool) hint {
	return p.change(d, func(b *klartext.Block) { b.Skippable = on })
}

func (p *Panel) saveAs(d *document) {
	g := &manager{Panel: p}
	p.ask(message.New("tnc.ask.target", baseName(d.name)), "", func(typed string) hint {
		_, refusal := g.copyFile(d.name, typed)
		return refusal
	})
}

// goToBlock is GOTO, or after CYCL DEF the choice of a cycle by its number.
func (p *Panel) goToBlock(d *document) {
	if len(p.menus) > 0 && p.editing.menuKey == "CYCL DEF" {
		p.pickCycle()
		return
	}
	var typed *line
	lines := func(label *message.Message, way int) panel.Soft {
		return soft(label, func() hint {
			n, refusal := wholeNumber(typed.text, 0, d.blocks.Len())
			if refusal == nil {
				d.at = max(0, min(d.at+way*n, d.blocks.Len()-1))
				p.close()
				p.cursorMoved()
			}
			return refusal
		})
	}
	typed = p.ask(message.New("tnc.ask.block"), "", func(answer string) hint {
		at, refusal := d.numbered(answer)
		if refusal == nil {
			d.at = at
			p.cursorMoved()
		}
		return refusal
	}, lines(message.New("tnc.soft.lines-up"), -1), lines(message.New("tnc.soft.lines-down"), 1))
}

// numbered is the first block that has at least a number.
func (d *document) numbered(typed string) (int, hint) {
	n, refusal := wholeNumber(typed, 0, d.blocks.At(d.blocks.Len()-1).Number)
	for i := range d.blocks.Len() {
		if d.blocks.At(i).Number >= n {
			return i, refusal
		}
	}
	return 0, refusal
}

// find is the window that searches and replaces.
func (p *Panel) find(d *document) {
	fields, at := [2]line{{p.editing.sought, true}}, 0
	next := func() hint {
		sought := strings.ToUpper(fields[0].text)
		p.editing.sought, fields[0].fresh = fields[0].text, true
		for n := 1; n <= d.blocks.Len() && sought != ""; n++ {
			if i := (d.at + n) % d.blocks.Len(); strings.Contains(strings.ToUpper(d.blocks.At(i).Text), sought) {
				d.at = i
				return nil
			}
		}
		return message.New("tnc.hint.not-found", fields[0].text)
	}
	replace := func(from, to int) hint {
		blocks, was := d.blocks.Between(from, to), d.at
		for i := range blocks {
			if b := &blocks[i]; !b.IsFrame() && fields[0].text != "" {
				b.Text = strings.NewReplacer(fields[0].text, fields[1].text, strings.ToUpper(fields[0].text), strings.ToUpper(fields[1].text)).Replace(b.Text)
			}
		}
		defer func() { d.at = min(was, d.blocks.Len()-1) }()
		return p.replace(d, from, to, blocks...)
	}
	p.open(&window{
		show: func(s *display) {
			w := s.corner(message.New("tnc.screen.find"), 2)
			w.fields([]*message.Message{message.New("tnc.screen.sought"), message.New("tnc.screen.replacement")}, []string{fields[0].text, fields[1].text}, at)
		},
		typed: func(r rune) hint { return fields[at].typed(r) },
		key: func(name string) (hint, bool) {
			if name == enter {
				return next(), true
			}
			return nil, fields[at].key(name) || moved(&at, name, len(fields))
		},
		soft: func() []panel.Soft {
			return withLast([]panel.Soft{
				soft(message.New("tnc.soft.find"), next),
				soft(message.New("tnc.soft.replace"), func() hint {
					refusal := replace(d.at, d.at+1)
					_ = next() // none may be left
					return refusal
				}),
				soft(message.New("tnc.soft.replace-all"), func() hint { return replace(0, d.blocks.Len()) }),
			}, p.endKey())
		},
	})
}
