package editor

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"cavaco/internal/pause"
)

// fold puts a text in capitals, but for the few letters whose capital has another length,
// so that offsets stay as they are.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r < 'a' {
			return r
		}
		if upper := unicode.ToUpper(r); utf8.RuneLen(upper) == utf8.RuneLen(r) {
			return upper
		}
		return r
	}, s)
}

// Matches gives the offsets of a sought text in another, in either case and without overlaps.
func Matches(text, sought string) (offsets []int) {
	sought = fold(sought)
	for from := 0; sought != "" && from < len(text); pause.After(pause.Long) {
		// A piece reaches so far into the next that no match is split.
		next := runeAfter(text, from+pause.Long)
		piece, at := fold(text[from:runeAfter(text, next+len(sought))]), 0
		for i := strings.Index(piece, sought); i >= 0; i = strings.Index(piece[at:], sought) {
			offsets, at = append(offsets, from+at+i), at+i+len(sought)
		}
		from = max(next, from+at)
	}
	return offsets
}

// runeAfter is the first place from some offset on that does not split a character.
func runeAfter(text string, offset int) int {
	for offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset++
	}
	return min(offset, len(text))
}

// searchStride is how many characters one step of a search reads.
const searchStride = 16 << 10

// Search goes once round a text, in steps that each take a bounded time.
type Search struct {
	text     Text
	sought   string
	forwards bool
	at, left int
}

// NewSearch looks for the first match that starts at an offset or after it, or else for
// the last that starts before it. Case does not count.
func NewSearch(text Text, sought string, from int, forwards bool) *Search {
	return &Search{text: text, sought: fold(sought), forwards: forwards, at: from, left: text.Len()}
}

// Step reads on. Once the search is over it gives the match's offset, or -1 if there is none.
func (s *Search) Step() (offset int, over bool) {
	if s.left <= 0 || s.sought == "" {
		return -1, true
	}
	t, from, to := s.text, s.at, s.at
	if s.forwards {
		from %= t.Len()
		to = t.step(from, searchStride)
		s.at = to
	} else {
		if to == 0 {
			to = t.Len()
		}
		from = t.step(to, -searchStride)
		s.at = from
	}
	s.left -= to - from
	// A match that starts in the stretch may end beyond it.
	window := fold(t.Slice(from, t.step(to, utf8.RuneCountInString(s.sought)-1)))
	i := strings.Index(window, s.sought)
	if i < 0 {
		return -1, s.left <= 0
	}
	if !s.forwards {
		i = strings.LastIndex(window, s.sought)
	}
	return from + i, true
}

// HasSelected reports whether the selection is a match.
func (b *Buffer) HasSelected(sought string) bool {
	from, to := b.Selection()
	return sought != "" && to-from == len(sought) && fold(b.Selected()) == fold(sought)
}

// ReplaceAll is one step to undo. It gives the number of matches, unless check refuses the
// size that the text would come to.
func (b *Buffer) ReplaceAll(sought, with string, check func(bytes int64) error) (int, error) {
	var whole Joining
	for !whole.Step(b.Text, pause.Long) {
		pause.After(pause.Long)
	}
	text, line := whole.out.String(), b.Line()
	found := Matches(text, sought)
	grown := int64(len(found)) * int64(len(with)-len(sought))
	if err := check(int64(len(text)) + grown); err != nil || len(found) == 0 {
		return 0, err
	}
	var changed strings.Builder
	changed.Grow(found[len(found)-1] + len(sought) - found[0] + int(grown))
	at := found[0]
	for _, match := range found {
		changed.WriteString(text[at:match])
		changed.WriteString(with)
		pause.After(match - at + len(with))
		at = match + len(sought)
	}
	b.change(found[0], at, changed.String(), false)
	b.MoveTo(b.Text.Offset(line, 0), false)
	return len(found), nil
}
