package tnc

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"cavaco/core/dialect/klartext"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// The word that a dialog asks for lies between these two in a block's text.
const (
	fieldStart = "\x01"
	fieldEnd   = "\x02"
)

var unmarked = strings.NewReplacer(fieldStart, "", fieldEnd, "")

// shownDocument follows a run into the programs that it calls.
func (p *Panel) shownDocument() *document {
	m, _ := p.Shown()
	d, place := p.documents[p.front], m.Place()
	if d == nil || !p.Automatic() || place.File == d.name || p.drive.files[place.File] == nil || place.File == mdiProgram || !m.UnderWay() && m.Alarm() == nil {
		return d
	}
	if p.run.called == nil || p.run.called.file != p.drive.files[place.File] {
		p.run.called = p.openDocument(place.File)
	}
	p.run.called.at = p.run.called.blocks.Having(place.Line)
	return p.run.called
}

func (p *Panel) showProgram(w pane) {
	d := p.shownDocument()
	if d == nil {
		w.paragraph(1, w.say(message.New("tnc.screen.no-program")))
		return
	}
	w.put(0, 0, panel.Remark, onDrive(d.name))
	w = w.below(1)
	count, block, at := p.editing.preview(d)
	digits := len(strconv.Itoa(max(count, block(count-1).Number)))
	width := w.Dx() - digits - 3
	// The cursor's block starts near the middle, and higher if it needs the room.
	lines := foldBlock(new(block(at)), width)
	row := max(0, min(w.Dy()/2, w.Dy()-len(lines)))
	for i, line := range lines {
		if strings.Contains(line, fieldStart) {
			row = min(row, w.Dy()-2-i)
		}
	}
	first, above := at, 0
	for first > 0 && above < row {
		first--
		above += len(foldBlock(new(block(first)), width))
	}
	row = min(0, row-above)
	from, to := p.editing.marked(d)
	for i := first; i < count && row < w.Dy(); i++ {
		b := new(block(i))
		lines := foldBlock(b, width)
		if i == at || i >= from && i < to {
			w.choose(row, len(lines))
		}
		number, style := b.Number, panel.Plain
		if p.editing.dialog != nil {
			number = i
		}
		if p.front == programming && p.editing.dialog == nil && p.drawing().Misspelt[b.Line] {
			style = panel.Alert
		}
		w.put(row, 0, style, fmt.Sprintf("%*d", digits, number))
		commented := b.Code == ""
		for n, line := range lines {
			w.coloured(row, digits+1, line, n == 0, commented)
			row++
		}
	}
}

func foldBlock(b *klartext.Block, width int) (lines []string) {
	const longest = 600
	for n, line := range strings.Split(b.Text, "\n") {
		if line = strings.TrimRight(line[:min(len(line), longest)], " ~"); n > 0 {
			// A cycle's comment gives way, so that each of its parameters has one row.
			lines = append(lines, "  "+line)
			continue
		}
		if b.Skippable {
			line = "/ " + line
		}
		lines = append(lines, panel.Fold(line, width)...)
	}
	return lines
}

var feedWord = regexp.MustCompile(`^F(MAX|AUTO|[UZ]?[\d.Q].*)$`)

// firstToken is a field with its marks, a comment up to a field, a word, or the spaces between two. A pattern would be too slow for each frame.
func firstToken(line string) string {
	end := -1
	switch line[:1] {
	case fieldStart:
		if at := strings.Index(line, fieldEnd); at >= 0 {
			end = at + 1
		}
	case ";":
		end = strings.Index(line, fieldStart)
	case " ":
		end = len(line) - len(strings.TrimLeft(line, " "))
	default:
		end = strings.IndexAny(line, " ;"+fieldStart)
	}
	if end < 0 {
		return line
	}
	return line[:end]
}

// coloured writes a line of a block, with its function, its feed and its comment apart.
func (w pane) coloured(row, column int, line string, opens, commented bool) {
	for line != "" {
		text, style := firstToken(line), panel.Plain
		line = line[len(text):]
		switch keyword := strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/") == ""; {
		case strings.HasPrefix(text, fieldStart):
			style = panel.Field
		case commented || text[0] == ';':
			style = panel.Remark
		case text[0] == ' ':
		case opens && keyword:
			style = panel.Keyword
		case text[0] == 'F' && feedWord.MatchString(text):
			style = panel.Feed
		}
		opens = opens && (style == panel.Keyword || text[0] == ' ')
		if text = unmarked.Replace(text); strings.TrimSpace(text) != "" || style == panel.Field {
			w.put(row, column, style, text)
		}
		column += len([]rune(text))
	}
}

// showSections lists the structure blocks.
func (p *Panel) showSections(w pane) {
	d := p.shownDocument()
	if d == nil {
		return
	}
	var items []string
	at := 0
	for i, b := range d.blocks.Headings() {
		if b.IsFrame() || strings.HasPrefix(b.Text, "*") {
			if items = append(items, strings.TrimLeft(b.Text, "* ")); i <= d.at {
				at = len(items) - 1
			}
		}
	}
	w.list(len(items), at, func(i int) string { return items[i] })
}
