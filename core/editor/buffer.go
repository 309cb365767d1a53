package editor

import (
	"slices"
	"strings"
	"unicode/utf8"

	"cavaco/core/source"
)

// The history forgets its oldest steps beyond either of these.
const (
	maxSteps        = 2000
	maxHistoryBytes = 100 << 20
)

// State is a text with its selection, which runs from Anchor to Caret.
type State struct {
	Text          Text
	Anchor, Caret int
}

// Selection is in the order of the text.
func (s State) Selection() (from, to int) { return min(s.Anchor, s.Caret), max(s.Anchor, s.Caret) }

func (s State) Selected() string { return s.Text.Slice(s.Selection()) }

// Line is the caret's.
func (s State) Line() int { return s.Text.LineOf(s.Caret) }

// step is a state to go back to, and the bytes that the history holds for it.
type step struct {
	State
	bytes int
}

// run is what the last keys have been doing. More of the same is undone with it.
type run uint8

const (
	noRun run = iota
	typingWord
	typingGap
	erasingBack
	erasingOn
)

// Buffer is a text that is being edited. Its zero value is an empty one.
type Buffer struct {
	State
	undo, redo []step
	held       int // the bytes of undo
	run        run
	// goal is the column that moving up and down aims at, while aiming.
	goal   int
	aiming bool
}

func NewBuffer(text string) *Buffer { return &Buffer{State: State{Text: NewText(text)}} }

// Select takes two offsets, in either order.
func (b *Buffer) Select(anchor, caret int) {
	b.Anchor, b.Caret, b.run, b.aiming = anchor, caret, noRun, false
}

// MoveTo puts the caret at an offset. With extend, the selection follows it.
func (b *Buffer) MoveTo(offset int, extend bool) {
	if extend {
		b.Select(b.Anchor, offset)
	} else {
		b.Select(offset, offset)
	}
}

// change replaces a stretch, and leaves the caret after what is new.
func (b *Buffer) change(from, to int, with string, joins bool) {
	if !joins {
		b.undo = append(b.undo, step{State: b.State})
	}
	b.undo[len(b.undo)-1].bytes += to - from
	b.held += to - from
	for len(b.undo) > 1 && (len(b.undo) > maxSteps || b.held > maxHistoryBytes) {
		b.held -= b.undo[0].bytes
		b.undo = slices.Delete(b.undo, 0, 1)
	}
	b.Text, b.redo = b.Text.Replace(from, to, with), nil
	b.MoveTo(from+len(with), false)
}

// Insert puts text in the place of the selection. A word that is typed is one step to
// undo, with the spaces after it; so is a new line, and so is a paste.
func (b *Buffer) Insert(text string) {
	from, to := b.Selection()
	if text == "" && from == to {
		return
	}
	now := typingWord
	if utf8.RuneCountInString(text) != 1 || text == "\n" {
		now = noRun
	} else if text == " " {
		now = typingGap
	}
	b.change(from, to, text, now != noRun && (b.run == typingWord || b.run == now))
	b.run = now
}

// erase takes the selection out, or else all from the caret to an offset.
func (b *Buffer) erase(to int) {
	now := erasingOn
	if to < b.Caret {
		now = erasingBack
	}
	if b.Anchor != b.Caret {
		b.Insert("")
	} else if to != b.Caret {
		b.change(min(to, b.Caret), max(to, b.Caret), "", b.run == now)
		b.run = now
	}
}

func (b *Buffer) CanUndo() bool { return len(b.undo) > 0 }
func (b *Buffer) CanRedo() bool { return len(b.redo) > 0 }

func (b *Buffer) Undo() { b.held -= b.travel(&b.undo, &b.redo) }
func (b *Buffer) Redo() { b.held += b.travel(&b.redo, &b.undo) }

func (b *Buffer) travel(from, to *[]step) (bytes int) {
	if len(*from) == 0 {
		return 0
	}
	last := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, step{b.State, last.bytes})
	b.Text = last.Text
	b.Select(last.Anchor, last.Caret)
	return last.bytes
}

// Follow takes a change that was made elsewhere, from what the buffer holds to another
// text, as a step that can be undone. The caret stays with its text.
func (b *Buffer) Follow(old, text string) {
	before, after := common(old, text)
	if before == len(old) && len(old) == len(text) {
		return
	}
	caret := b.Caret
	// A copy lets the rest of the new text be collected.
	b.change(before, len(old)-after, strings.Clone(text[before:len(text)-after]), false)
	if caret <= before {
		b.MoveTo(caret, false)
	} else if caret >= len(old)-after {
		b.MoveTo(caret+len(text)-len(old), false)
	}
}

// common gives the bytes that two texts share at their starts, and of the rest those that
// they share at their ends. Neither cuts a character.
func common(a, b string) (before, after int) {
	before, after = source.Alike(a, b)
	for before > 0 && before < len(a) && !utf8.RuneStart(a[before]) {
		before--
	}
	for after > 0 && !utf8.RuneStart(a[len(a)-after]) {
		after--
	}
	return before, after
}
