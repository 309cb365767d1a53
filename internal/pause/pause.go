// Package pause marks the places at which work on a long program may give way. A page has one
// thread, and takes no input while that is busy. Anywhere else, a pause does nothing.
package pause

import (
	"io"
	"iter"
)

const (
	// Line stands for reading one line of a program, and Long for work that is worth a pause by itself.
	Line = 1 << 10
	Long = 64 * Line
)

var giveWay func(work int)

// With sets what a pause does. It is called once, before any work starts.
func With(do func(work int)) { giveWay = do }

// After follows some work, which is counted in bytes that have been searched or copied.
func After(work int) {
	if giveWay != nil {
		giveWay(work)
	}
}

// Always is for work that asks whether there is more time, and is to have all that it takes. It pauses.
func Always() bool {
	After(Long)
	return true
}

// Pieces gives a text bit by bit, with the place of each bit, and pauses between them.
func Pieces(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for at := 0; at < len(text); at += Long {
			piece := text[at:min(at+Long, len(text))]
			if !yield(at, piece) {
				return
			}
			After(len(piece))
		}
	}
}

// Reader pauses before each read, for a decoder that has no pauses of its own.
func Reader(from io.Reader) io.Reader { return reader{from} }

type reader struct{ io.Reader }

func (r reader) Read(into []byte) (int, error) {
	After(Long)
	return r.Reader.Read(into)
}
