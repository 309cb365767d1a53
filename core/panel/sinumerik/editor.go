package sinumerik

import (
	"fmt"
	"image"
	"regexp"
	"strings"

	"cavaco/core/editor"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// document is a text on the screen. One with a name is a program of the memory, which follows each change.
type document struct {
	*editor.Buffer
	name              string
	readOnly, marking bool
}

// listing is the program on show in AUTO, divided into lines once.
type listing struct {
	source *source.File
	source.Lines
}

func newDocument(name, text string) *document {
	return &document{Buffer: editor.NewBuffer(text), name: name}
}

func (doc *document) file() *source.File {
	return &source.File{Name: doc.name, Text: doc.Text.String()}
}

func (doc *document) line(i int) string {
	const longest = 2000
	from := doc.Text.Start(i)
	return strings.ToValidUTF8(strings.ReplaceAll(doc.Text.Slice(from, min(doc.Text.End(i), from+longest)), "\t", " "), "")
}

// draw shows the page that has the cursor. The cursor's line moves sideways to keep it in sight.
func (doc *document) draw(d *display, top, end int) {
	const room = columns - 2
	from, to := doc.Selection()
	first := doc.Line() / (end - top) * (end - top)
	for i := first; i < min(doc.Text.Lines(), first+end-top); i++ {
		row, runes := top+i-first, []rune(doc.line(i))
		if from < to && doc.Text.Start(i) < to && doc.Text.End(i) >= from {
			d.band(row, 0, columns, panel.Active)
		}
		if i != doc.Line() {
			d.put(row, 1, panel.Plain, clip(string(runes), room))
			continue
		}
		at := min(doc.Text.Column(doc.Caret), len(runes))
		skip := max(0, at+1-room)
		if runes = append(runes, ' '); from == to {
			d.Fill(image.Rect(0, row, columns, row+1), panel.Chosen)
		}
		d.put(row, 1, panel.Plain, string(runes[skip:at]))
		d.put(row, 1+at-skip, panel.Field, string(runes[at]))
		d.put(row, 2+at-skip, panel.Plain, string(runes[at+1:]))
	}
}

// change edits a document, if that may be.
func (p *Panel) change(doc *document, edit func()) hint {
	switch {
	case doc.readOnly:
		return message.New("editor.read-only")
	case doc == p.mda && p.m.UnderWay() && p.run.mode == mda:
		return p.needNoProgram()
	case doc != p.mda && p.Writable(doc.name) != nil:
		return p.Writable(doc.name)
	}
	if edit(); doc != p.mda {
		p.store(doc.file())
	}
	doc.marking = false
	return nil
}

// typeInto writes capitals, as the keys do, except in comments and between quotes.
func (p *Panel) typeInto(doc *document, text string) hint {
	return p.change(doc, func() {
		for c := range strings.SplitSeq(text, "") {
			if before := doc.Text.Slice(doc.Text.Start(doc.Line()), doc.Caret); !strings.Contains(before, ";") && strings.Count(before, `"`)%2 == 0 {
				c = strings.ToUpper(c)
			}
			doc.Insert(c)
		}
	})
}

func (p *Panel) strike(doc *document, name string, useless hint) hint {
	key := editor.Key{Name: name}
	if key.Shift = doc.marking && !key.Changes(); key.Changes() {
		return p.change(doc, func() { doc.Press(key, 0) })
	}
	return panel.Unless(!doc.Press(key, Rows-bodyTop), useless)
}

func (p *Panel) openEditor() hint {
	if p.edited == nil && p.Selected() != nil {
		p.edited = newDocument(p.selected, p.Selected().Text)
	}
	if p.edited == nil {
		p.show(p.manager())
		return message.New("sin.hint.no-program")
	}
	p.show(p.editor())
	return nil
}

func (p *Panel) editor() *view {
	doc := p.edited
	v := &view{area: message.New("sin.area.program"), title: message.New("sin.editor", doc.name), help: message.New("sin.advice.editor"), text: doc, back: p.manager}
	v.draw, v.under = func(d *display) { doc.draw(d, bodyTop, Rows) }, p.editorKeys
	v.beside = func() []panel.Soft {
		return []panel.Soft{
			p.soft(message.New("sin.soft.execute"), func() hint { return p.execute(doc.name) }),
			{Label: message.New("sin.soft.mark"), On: doc.marking, Press: panel.Always(func() {
				doc.marking = !doc.marking
				doc.MoveTo(doc.Caret, false)
			})},
			p.soft(message.New("sin.soft.copy-block"), panel.Always(func() {
				caret := doc.Caret
				doc.selectSomething()
				p.clipboard, doc.marking = doc.Selected(), false
				doc.MoveTo(caret, false)
			})),
			p.soft(message.New("sin.soft.paste"), func() hint {
				if p.clipboard == "" {
					return message.New("sin.hint.nothing-copied")
				}
				return p.change(doc, func() { doc.Insert(p.clipboard) })
			}),
			p.soft(message.New("sin.soft.delete-block"), func() hint {
				return p.change(doc, func() {
					doc.selectSomething()
					p.clipboard = doc.Selected()
					doc.Insert("")
				})
			}),
			p.findKey(doc),
			p.soft(message.New("sin.soft.renumber"), func() hint { return p.renumber(doc) }),
			p.soft(message.New("editor.undo"), func() hint { return p.change(doc, doc.Undo) }),
		}
	}
	return v
}

// selectSomething takes the cursor's line if nothing is marked.
func (doc *document) selectSomething() {
	if doc.Anchor == doc.Caret {
		doc.SelectLine(doc.Line())
	}
}

func (p *Panel) findKey(doc *document) panel.Soft {
	return p.soft(message.New("editor.find"), panel.Always(func() {
		p.show(p.dialog(message.New("editor.find"), func() []field { return []field{{message.New("editor.find"), textCell(&p.sought, nil)}} }, func() hint {
			for search := editor.NewSearch(doc.Text, p.sought, min(doc.Caret+1, doc.Text.Len()), true); p.sought != ""; {
				if at, over := search.Step(); over && at >= 0 {
					doc.MoveTo(at, false)
					return nil
				} else if over {
					break
				}
			}
			return message.New("editor.not-found", p.sought)
		}))
	}))
}

var (
	blockNumber   = regexp.MustCompile(`^(\s*(?:/\d?)?)\s*(?:[Nn]\d+ ?)?`)
	jumpsByNumber = regexp.MustCompile(`(?i)\b(GOTO[FBC]?|REPEATB?)\s+"?N?\d`)
)

// renumber gives the blocks N10, N20... It leaves a program whose jumps name those numbers.
func (p *Panel) renumber(doc *document) hint {
	old := doc.Text.String()
	if jumpsByNumber.MatchString(old) {
		return message.New("sin.hint.numbered-jumps")
	}
	lines, n := strings.Split(old, "\n"), 0
	for i, line := range lines {
		if code := strings.ToUpper(strings.TrimSpace(line)); code != "" && !strings.ContainsAny(code[:1], "%;") && !strings.HasPrefix(code, "PROC ") {
			n += 10
			lines[i] = blockNumber.ReplaceAllString(line, fmt.Sprint("${1}N", n, " "))
		}
	}
	return p.change(doc, func() { doc.Follow(old, strings.Join(lines, "\n")) })
}
