package dialect

import "cavaco/core/source"

// Memo keeps what an interpreter has made of the lines that it comes to again, so that a loop is not
// scanned on each pass. It has room for a fixed number of short lines, whatever the program's length.
type Memo[T any] struct {
	slots   *[memoSlots]memoSlot[T]
	passing T
}

const memoSlots, longestKept = 1024, 256

type memoSlot[T any] struct {
	file *source.File
	line int
	long bool
	kept *T
}

// Of gives what read makes of a line of a file, which holds until the next call. read gives the line's
// length in bytes. It may be given what it has made of another line, to use its slices again.
func (m *Memo[T]) Of(file *source.File, line int, read func(*T) (bytes int)) *T {
	if m.slots == nil {
		m.slots = new([memoSlots]memoSlot[T])
	}
	// The length keeps the first lines of a program and of its subprograms apart.
	switch slot := &m.slots[uint(line+len(file.Text))%memoSlots]; {
	case slot.file != file || slot.line != line:
		*slot = memoSlot[T]{file: file, line: line, long: read(&m.passing) > longestKept}
	case slot.long:
		read(&m.passing)
	case slot.kept == nil:
		slot.kept = new(T)
		read(slot.kept)
		fallthrough
	default:
		return slot.kept
	}
	return &m.passing
}
