package tnc

import (
	"slices"
	"sort"
	"strings"

	"cavaco/core/dialect/klartext"
	textedit "cavaco/core/editor"
	"cavaco/core/source"
)

// reread gives the blocks of a text from those of an older one, reading only what differs.
// How a text divides from the start of a block on depends on nothing before it.
func reread(blocks []klartext.Block, old, text string) []klartext.Block {
	before, after := textedit.Common(old, text)
	firstLine := 1 + source.Breaks(old[:before])
	lastLine := firstLine + source.Breaks(old[before:len(old)-after])
	beyond := func(line int) int {
		return sort.Search(len(blocks), func(i int) bool { return blocks[i].Line > line })
	}
	// Reading starts at a block that begins before the change, and must come to one that began after it.
	from, to := max(0, beyond(firstLine-1)-1), beyond(lastLine)
	line, start, end := 1, before, len(text)
	if from > 0 {
		line = blocks[from].Line
	}
	for range firstLine - line + 1 {
		start = max(0, strings.LastIndexByte(text[:start], '\n'))
	}
	if line > 1 {
		start++
	}
	if to < len(blocks) {
		end = len(text) - after
		for range blocks[to].Line - lastLine + 1 {
			end += lineLength(text[end:])
		}
	}
	// A copy lets the rest of each version of the text be collected.
	fresh := klartext.Blocks(strings.Clone(text[start:end]))
	for i := range fresh {
		fresh[i].Line += line - 1
	}
	added := source.Breaks(text[before:len(text)-after]) - (lastLine - firstLine)
	if to < len(blocks) {
		if len(fresh) == 0 || fresh[len(fresh)-1].Line != blocks[to].Line+added {
			return klartext.Blocks(text)
		}
		fresh = fresh[:len(fresh)-1]
	}
	all := slices.Concat(blocks[:from], fresh, blocks[to:])
	changed := from + len(fresh)
	for i := changed; i < len(all) && added != 0; i++ {
		all[i].Line += added
	}
	if len(all) != len(blocks) {
		changed = len(all)
	}
	numberByPlace(all[:changed], from, text[start:], line)
	return all
}

func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end + 1
	}
	return len(text)
}

// numberByPlace gives the blocks from an index on that were written without a number their
// place. text starts at some line before them.
func numberByPlace(blocks []klartext.Block, from int, text string, line int) {
	for i := from; i < len(blocks); i++ {
		for ; line < blocks[i].Line; line++ {
			text = text[lineLength(text):]
		}
		if !hasNumber(text) {
			blocks[i].Number = i
		}
	}
}

// hasNumber is about the block at the start of a text. One without gets another number in another place.
func hasNumber(text string) bool {
	if c := text[0]; c >= '0' && c <= '9' || c >= 'A' && c <= 'Z' {
		return c <= '9'
	}
	line := text[:lineLength(text)]
	return klartext.Blocks(line)[0].Number == klartext.Blocks("STOP\n" + line)[1].Number
}
