package klartext

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"cavaco/core/source"
)

// Index gives a text's blocks by their places, and reads each when it is asked for. A million
// Blocks would hold a page up whenever garbage is collected. It is never written to.
type Index struct {
	file  *source.File
	marks []mark
}

// mark is where a block starts.
type mark struct {
	offset, line int32
	heading      bool
}

// NewIndex reads a whole text.
func NewIndex(text string) Index { return Index{file: &source.File{}}.Revised(text) }

func (x Index) Len() int { return len(x.marks) }

// At is as Blocks would have it.
func (x Index) At(i int) (b Block) {
	c := cursor{x.file, int(x.marks[i].offset), int(x.marks[i].line), i}
	c.next(&b)
	return b
}

// Between is the blocks from one place up to another.
func (x Index) Between(from, to int) (blocks []Block) {
	for i := from; i < to; i++ {
		blocks = append(blocks, x.At(i))
	}
	return blocks
}

// Having is the place of the block that has a line.
func (x Index) Having(line int) int {
	return max(0, sort.Search(x.Len(), func(i int) bool { return int(x.marks[i].line) > line })-1)
}

// Headings are BEGIN PGM, END PGM, TOOL CALL and the structure's items, with their places.
func (x Index) Headings() iter.Seq2[int, Block] {
	return func(yield func(int, Block) bool) {
		for i := range x.marks {
			if x.marks[i].heading && !yield(i, x.At(i)) {
				return
			}
		}
	}
}

func isHeading(b *Block) bool {
	return strings.HasPrefix(b.Text, "*") || strings.HasPrefix(b.Code, "TOOL CALL") || b.IsFrame()
}

// Revised is the index of another text, of which only what differs is read. How a text divides
// from the start of a block on depends on nothing before it.
func (x Index) Revised(text string) Index {
	head, tail := source.Alike(x.file.Text, text)
	grown := len(text) - len(x.file.Text)
	find := func(offset int) (int, bool) {
		return slices.BinarySearchFunc(x.marks, offset, func(m mark, offset int) int { return int(m.offset) - offset })
	}
	// The block before the one that has changed may now go on into it.
	after, _ := find(head + 1)
	kept, c := max(0, after-2), top(&source.File{Text: text})
	if kept > 0 {
		c.offset, c.line = int(x.marks[kept].offset), int(x.marks[kept].line)
	}
	marks := append(make([]mark, 0, len(x.marks)+source.Breaks(text[head:len(text)-tail])+2), x.marks[:kept]...)
	for b := new(Block); !c.atEnd(); {
		if strings.TrimSpace(c.peekLine()) == "" {
			c.takeLine()
			continue
		}
		if c.offset >= len(text)-tail {
			if i, found := find(c.offset - grown); found {
				first, lines := len(marks), int32(c.line)-x.marks[i].line
				marks = append(marks, x.marks[i:]...)
				for i := first; i < len(marks); i++ {
					marks[i].offset, marks[i].line = marks[i].offset+int32(grown), marks[i].line+lines
				}
				break
			}
		}
		at := mark{offset: int32(c.offset), line: int32(c.line)}
		c.next(b)
		at.heading = isHeading(b)
		marks = append(marks, at)
	}
	return Index{c.file, marks}
}
