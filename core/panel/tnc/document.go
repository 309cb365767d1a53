package tnc

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect/klartext"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// document is a program as a mode has it: its blocks, and a cursor.
type document struct {
	name   string
	file   *source.File
	blocks klartext.Index
	// blank is true for a file without blocks, which is shown as a new program.
	blank bool
	at    int
	// stored is the text that CANCEL CHANGES goes back to.
	stored string
}

func (p *Panel) openDocument(name string) *document {
	d, file := &document{}, p.file(name)
	for _, other := range p.documents {
		if other != nil && other.file == file {
			d.name, d.file, d.blocks, d.blank = file.Name, file, other.blocks, other.blank
		}
	}
	if d.file == nil {
		d.read(file)
	}
	d.stored = d.file.Text
	return d
}

func (d *document) read(file *source.File) {
	if d.file != nil && !d.blank {
		d.blocks = d.blocks.Revised(file.Text)
	} else {
		d.blocks = klartext.NewIndex(file.Text)
	}
	if d.name, d.file, d.blank = file.Name, file, d.blocks.Len() == 0; d.blank {
		d.blocks = klartext.NewIndex(emptyProgram(file.Name, "MM"))
	}
	d.at = min(d.at, d.blocks.Len()-1)
}

func (d *document) inch() bool { return strings.HasSuffix(d.blocks.At(0).Code, " INCH") }

var (
	programName = regexp.MustCompile(`(?im)^( *\d* *(?:BEGIN|END) PGM)\b.*?\b(MM|INCH) *$`)
	reference   = regexp.MustCompile(`\b(RX|RY|RPR|RPA|RAN|PAR|RCCX|RCCY|RCCPR|RCCPA) *(\d+)`)
)

// unnumbered is the number of a block that is new.
const unnumbered = -1

// listing is the text of a program. It numbers the blocks anew, and with them the
// references of FK. One to a block that is gone becomes 0, which is an error.
func listing(blocks []klartext.Block) string {
	numbers := map[int]int{}
	if slices.ContainsFunc(blocks, isFree) {
		for i, b := range blocks {
			numbers[b.Number] = i
		}
	}
	var text strings.Builder
	for i, b := range blocks {
		if isFree(b) {
			b.Text = reference.ReplaceAllStringFunc(b.Text, func(word string) string {
				parts := reference.FindStringSubmatch(word)
				old, _ := strconv.Atoi(parts[2])
				return parts[1] + strconv.Itoa(numbers[old])
			})
		}
		if text.WriteString(strconv.Itoa(i) + " "); b.Skippable {
			text.WriteString("/ ")
		}
		text.WriteString(strings.ReplaceAll(b.Text, "\n", "\n    ") + "\n")
	}
	return text.String()
}

func isFree(b klartext.Block) bool {
	return strings.HasPrefix(b.Code, "FL") || strings.HasPrefix(b.Code, "FC")
}

// newBlock reads the text of one.
func newBlock(text string) klartext.Block {
	b := klartext.Blocks("0 " + strings.ReplaceAll(text, "\n", "\n "))[0]
	b.Number = unnumbered
	return b
}

// insertion is where a block goes that is to follow the cursor.
func (d *document) insertion() int {
	if strings.HasPrefix(d.blocks.At(d.at).Code, "END PGM") {
		return d.at
	}
	return d.at + 1
}

// replace puts some blocks in the place of others, with the cursor on the last of them.
func (p *Panel) replace(d *document, from, to int, blocks ...klartext.Block) hint {
	if refusal := p.needWritable(d.name); refusal != nil {
		return refusal
	}
	refusal := p.write(d.name, listing(slices.Concat(d.blocks.Between(0, from), blocks, d.blocks.Between(to, d.blocks.Len()))))
	d.at = max(0, min(from+max(0, len(blocks)-1), d.blocks.Len()-1))
	return refusal
}

func (p *Panel) Selected() *source.File {
	d := p.documents[fullSequence]
	if p.front == testRun && p.test.m != nil {
		d = p.documents[testRun]
	}
	if d == nil {
		return nil
	}
	return d.file
}

func (p *Panel) Block(at stream.Place) string {
	file := p.drive.files[at.File]
	if file == nil {
		return ""
	}
	for line := range strings.Lines(file.Text) {
		if at.Line--; at.Line == 0 {
			return strings.TrimRight(line, " ~\n")
		}
	}
	return ""
}
