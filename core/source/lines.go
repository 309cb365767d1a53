package source

import (
	"slices"
	"strings"

	"cavaco/internal/pause"
)

// Lines is a text with the place of each line. It has no pointer for the collector to follow, however
// many those are, and is never changed. What follows the last line end is a line too.
type Lines struct {
	text   string
	starts []int32
}

var lastLines Remembered[Lines]

// LinesOf takes little time for a long text that is the one before, or a revision of that.
func LinesOf(text string) Lines {
	return lastLines.Of(text, func(before Lines) Lines { return before.revised(text) })
}

func (l Lines) revised(text string) Lines {
	if l.starts == nil {
		l.starts = []int32{0}
	}
	head, tail := Alike(l.text, text)
	first, last, changed := l.Having(head)+1, l.Having(len(l.text)-tail)+1, text[head:len(text)-tail]
	starts := append(make([]int32, 0, first+Breaks(changed)+len(l.starts)-last), l.starts[:first]...)
	for at, piece := range pause.Pieces(changed) {
		starts = lineStarts(starts, piece, head+at)
	}
	for some := range slices.Chunk(l.starts[last:], 4096) {
		starts = appendMoved(starts, some, int32(len(text)-len(l.text)))
	}
	return Lines{text, starts}
}

func appendMoved(to, starts []int32, by int32) []int32 {
	for _, start := range starts {
		to = append(to, start+by)
	}
	return to
}

func (l Lines) Len() int { return len(l.starts) }

// Start is the place of a line, counted from 0, or the end of the text if there is none such.
func (l Lines) Start(line int) int {
	if line >= l.Len() {
		return len(l.text)
	}
	return int(l.starts[line])
}

// Having is the line that a place is in.
func (l Lines) Having(offset int) int {
	after, _ := slices.BinarySearch(l.starts, int32(offset)+1)
	return after - 1
}

// At is a line without its end.
func (l Lines) At(line int) string { return strings.TrimSuffix(l.Between(line, line+1), "\n") }

// Between is the text from the start of one line to that of another.
func (l Lines) Between(from, to int) string { return l.text[l.Start(from):l.Start(to)] }

// Before is the lines that come before one.
func (l Lines) Before(line int) Lines { return Lines{l.text[:l.Start(line)], l.starts[:line]} }

// Ended leaves out what follows the last line end, if that is nothing.
func (l Lines) Ended() Lines {
	if strings.HasSuffix(l.text, "\n") {
		return l.Before(l.Having(len(l.text)-1) + 1)
	}
	return l
}
