// Package editor is a text that is being typed: its cursor and selection, its history, its
// searches and its colours. It knows no screen and no clock.
package editor

import (
	"strings"
	"unicode/utf8"

	"cavaco/core/source"
)

// leafBytes is the most text that one leaf holds.
const leafBytes = 4096

// Text is a balanced tree of pieces that is never changed: an edit makes a new one, which
// shares all but one path with the old. So an edit takes logarithmic time, and undoing it
// takes none. Offsets are in bytes, at the start of a character; lines and columns count
// from 0. Two Texts that are == hold the same.
type Text struct{ root *node }

// The things that a node counts.
const (
	inBytes = iota
	inRunes
	inBreaks
)

type node struct {
	left, right *node
	piece       string // of a leaf
	count       [3]int
	height      int // 0 for a leaf
}

// NewText shares the string's memory.
func NewText(s string) Text { return Text{build(s)} }

func build(s string) *node {
	switch {
	case s == "":
		return nil
	case len(s) <= leafBytes:
		return &node{piece: s, count: measure(s)}
	}
	middle := len(s) / 2
	for back := 0; back < utf8.UTFMax && !utf8.RuneStart(s[middle]); back++ {
		middle--
	}
	return join(build(s[:middle]), build(s[middle:]))
}

func measure(s string) [3]int {
	runes := len(s)
	if !source.Plain(s) {
		runes = utf8.RuneCountInString(s)
	}
	return [3]int{inBytes: len(s), inRunes: runes, inBreaks: source.Breaks(s)}
}

func pair(left, right *node) *node {
	n := &node{left: left, right: right, height: 1 + max(left.height, right.height)}
	for unit := range n.count {
		n.count[unit] = left.count[unit] + right.count[unit]
	}
	return n
}

// balanced pairs two trees whose heights differ by at most two.
func balanced(l, r *node) *node {
	switch {
	case l.height > r.height+1 && l.left.height >= l.right.height:
		return pair(l.left, pair(l.right, r))
	case l.height > r.height+1:
		return pair(pair(l.left, l.right.left), pair(l.right.right, r))
	case r.height > l.height+1 && r.right.height >= r.left.height:
		return pair(pair(l, r.left), r.right)
	case r.height > l.height+1:
		return pair(pair(l, r.left.left), pair(r.left.right, r.right))
	}
	return pair(l, r)
}

func join(l, r *node) *node {
	switch {
	case l == nil:
		return r
	case r == nil:
		return l
	case l.height > r.height+1:
		return balanced(l.left, join(l.right, r))
	case r.height > l.height+1:
		return balanced(join(l, r.left), r.right)
	}
	return pair(l, r)
}

func (n *node) replace(from, to int, with string) *node {
	switch {
	case n == nil || from == 0 && to == n.count[inBytes]:
		return build(with)
	case n.height == 0:
		return build(n.piece[:from] + with + n.piece[to:])
	}
	switch middle := n.left.count[inBytes]; {
	case to <= middle:
		return join(n.left.replace(from, to, with), n.right)
	case from >= middle:
		return join(n.left, n.right.replace(from-middle, to-middle, with))
	default:
		return join(n.left.replace(from, middle, with), n.right.replace(0, to-middle, ""))
	}
}

// Replace gives the text with a string in the place of a stretch.
func (t Text) Replace(from, to int, with string) Text { return Text{t.root.replace(from, to, with)} }

func (t Text) total(unit int) int {
	if t.root == nil {
		return 0
	}
	return t.root.count[unit]
}

func (t Text) Len() int   { return t.total(inBytes) }
func (t Text) Lines() int { return t.total(inBreaks) + 1 }

// leafAt finds the piece in which a count reaches some value, and what comes before it.
func (t Text) leafAt(unit, value int) (piece string, before [3]int) {
	n := t.root
	if n == nil {
		return "", before
	}
	for n.height > 0 {
		if value <= before[unit]+n.left.count[unit] {
			n = n.left
			continue
		}
		for u := range before {
			before[u] += n.left.count[u]
		}
		n = n.right
	}
	return n.piece, before
}

// upTo counts what lies before an offset.
func (t Text) upTo(offset, unit int) int {
	piece, before := t.leafAt(inBytes, offset)
	return before[unit] + measure(piece[:offset-before[inBytes]])[unit]
}

// LineOf is the line that an offset is in.
func (t Text) LineOf(offset int) int { return t.upTo(offset, inBreaks) }

// Start is the offset of a line, or the text's end if there is no such line.
func (t Text) Start(line int) int {
	if line >= t.Lines() {
		return t.Len()
	}
	piece, before := t.leafAt(inBreaks, line)
	at := 0
	for range line - before[inBreaks] {
		at += strings.IndexByte(piece[at:], '\n') + 1
	}
	return before[inBytes] + at
}

// End is the offset after a line's last character.
func (t Text) End(line int) int {
	if line+1 >= t.Lines() {
		return t.Len()
	}
	return t.Start(line+1) - 1
}

// Column counts the characters before an offset in its line.
func (t Text) Column(offset int) int {
	return t.upTo(offset, inRunes) - t.upTo(t.Start(t.LineOf(offset)), inRunes)
}

// Offset is the nearest place to a line and a column.
func (t Text) Offset(line, column int) int {
	line = max(0, min(line, t.Lines()-1))
	return min(t.step(t.Start(line), max(0, column)), t.End(line))
}

// step is the offset some characters after another, or before it.
func (t Text) step(offset, characters int) int {
	wanted := max(0, t.upTo(offset, inRunes)+characters)
	piece, before := t.leafAt(inRunes, wanted)
	wanted -= before[inRunes]
	for at := range piece {
		if wanted--; wanted < 0 {
			return before[inBytes] + at
		}
	}
	return before[inBytes] + len(piece)
}

// Slice is a stretch of the text.
func (t Text) Slice(from, to int) string {
	if piece, before := t.leafAt(inBytes, to); from >= before[inBytes] {
		return piece[from-before[inBytes] : to-before[inBytes]]
	}
	var out strings.Builder
	out.Grow(to - from)
	t.root.write(&out, from, to)
	return out.String()
}

func (n *node) write(out *strings.Builder, from, to int) {
	switch {
	case to <= 0 || from >= n.count[inBytes]:
	case n.height == 0:
		out.WriteString(n.piece[max(0, from):min(to, len(n.piece))])
	default:
		n.left.write(out, from, to)
		n.right.write(out, from-n.left.count[inBytes], to-n.left.count[inBytes])
	}
}

func (t Text) String() string { return t.Slice(0, t.Len()) }

// Joining is String in steps, for a text too long to copy between two frames.
type Joining struct {
	of  Text
	out *strings.Builder
}

// Step copies some more bytes of a text, and reports whether that was all. It starts again if the text is another.
func (j *Joining) Step(t Text, bytes int) (done bool) {
	if j.out == nil || j.of != t {
		*j = Joining{t, &strings.Builder{}}
		j.out.Grow(t.Len())
	}
	if from := j.out.Len(); from < t.Len() {
		t.root.write(j.out, from, min(from+bytes, t.Len()))
	}
	return j.out.Len() == t.Len()
}

// Done reports whether the steps have come to the end of a text.
func (j *Joining) Done(t Text) bool { return j.out != nil && j.of == t && j.out.Len() == t.Len() }

// Take does what is left, and gives the string.
func (j *Joining) Take(t Text) string {
	j.Step(t, t.Len())
	whole := j.out.String()
	*j = Joining{}
	return whole
}
