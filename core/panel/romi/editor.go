package romi

import (
	"slices"

	"cavaco/core/source"
)

// none is the number of an editor that has no program.
const none = -1

// place is a word of a program, counted from 0.
type place struct{ line, word int }

func (a place) before(b place) bool { return a.line < b.line || a.line == b.line && a.word < b.word }

// editor is a program's text with a cursor. Each line ends in the word ";", but for
// the last, which may be empty and ends in "%".
type editor struct {
	number int
	name   string
	text   string
	index  source.Lines
	at     place
	top    int // the first line on the screen
}

func newEditor(number int, name, text string) editor {
	e := editor{number: number, name: name}
	e.setText(text)
	return e
}

func newMDI() editor {
	e := newEditor(0, "MDI", "O0000\n")
	e.at.word = 1
	return e
}

func (e *editor) setText(text string) {
	e.text, e.index = text, source.LinesOf(text)
	e.at.line = min(e.at.line, e.lines()-1)
	e.at.word = min(e.at.word, len(e.words(e.at.line))-1)
}

func (e *editor) rewind()    { e.at, e.top = place{}, 0 }
func (e *editor) lines() int { return e.index.Len() }

// offset is where a line starts, or the end of the text.
func (e *editor) offset(line int) int { return e.index.Start(line) }

func (e *editor) line(n int) string { return e.index.Between(n, n+1) }

func (e *editor) words(line int) []string {
	words, end := splitWords(e.line(line)), endOfBlock
	if line >= e.lines()-1 {
		end = endOfTape
	}
	// A line that was typed on a computer may have its end written out.
	if len(words) > 0 && words[len(words)-1] == end {
		return words
	}
	return append(words, end)
}

func (e *editor) word(at place) string { return e.words(at.line)[at.word] }

// sequence is the N number of the cursor's block, or 0.
func (e *editor) sequence() int {
	n, _, _ := leading(sequenceNumber, e.line(e.at.line))
	return n
}

func (e *editor) endOf(line int) place { return place{line, len(e.words(line)) - 1} }
func (e *editor) end() place           { return e.endOf(e.lines() - 1) }

// step is the word after or before a place, or that place if there is none.
func (e *editor) step(at place, forwards bool) place {
	switch {
	case forwards && at != e.endOf(at.line):
		at.word++
	case forwards && at.line < e.lines()-1:
		at = place{at.line + 1, 0}
	case !forwards && at.word > 0:
		at.word--
	case !forwards && at.line > 0:
		at = e.endOf(at.line - 1)
	}
	return at
}

// move takes a cursor key, and reports whether it is one.
func (e *editor) move(key string) bool {
	const page = 12
	lines, ok := map[string]int{up: -1, down: 1, pageUp: -page, pageDown: page}[key]
	if key == up && e.at.word > 0 {
		lines = 0
	}
	if ok {
		e.at = place{min(max(e.at.line+lines, 0), e.lines()-1), 0}
	} else if ok = key == left || key == right; ok {
		e.at = e.step(e.at, key == right)
	}
	return ok
}

// search finds a word after or before a place.
func (e *editor) search(from place, wanted string, forwards bool) (place, bool) {
	for line := from.line; line >= 0 && line < e.lines(); {
		words := e.words(line)
		for i := range words {
			if !forwards {
				i = len(words) - 1 - i
			}
			if at := (place{line, i}); at != from && from.before(at) == forwards && matches(words[i], wanted) {
				return at, true
			}
		}
		if line--; forwards {
			line += 2
		}
	}
	return from, false
}

// between is the words from one place up to another, without that one.
func (e *editor) between(from, to place) (words []string) {
	for line := from.line; line <= to.line; line++ {
		all := e.words(line)
		if line == to.line {
			all = all[:to.word]
		}
		if line == from.line {
			all = all[min(from.word, len(all)):]
		}
		words = append(words, all...)
	}
	return words
}

// splice puts words in the place of those from one place up to another. The cursor
// goes to the last of them, or if there are none to what follows.
func (e *editor) splice(from, to place, words []string) {
	changed := slices.Concat(e.words(from.line)[:from.word], words, e.words(to.line)[to.word:])
	text := e.text[:e.offset(from.line)] + joinWords(changed) + e.text[e.offset(to.line+1):]
	e.at = from
	for _, word := range words[:max(0, len(words)-1)] {
		if e.at.word++; word == endOfBlock {
			e.at = place{e.at.line + 1, 0}
		}
	}
	e.setText(text)
}

// insert puts words after the cursor.
func (e *editor) insert(words []string) {
	next := e.step(e.at, true)
	e.splice(next, next, words)
}

// replace puts words in the place of those from the cursor through another place.
func (e *editor) replace(through place, words []string) { e.splice(e.at, e.step(through, true), words) }
