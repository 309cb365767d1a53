package dialect

import (
	"fmt"

	"cavaco/core/message"
)

// LongestBlock is in bytes.
const LongestBlock = 64 << 10

// Meter holds a run to its limits. A loop may spend its time on comments, or on one huge formula,
// so all that is read counts.
type Meter struct {
	// Blocks are those that have been carried out, with the steps of cycles.
	Blocks int
	// Looks counts the readings of anything but a variable, which may differ on each pass of a loop.
	Looks int
	read  int
}

// Read counts a line, with or without a block to carry out. It says why one is too long, or gives nil.
func (m *Meter) Read(bytes int) *message.Message {
	if m.read += 1 + bytes>>6; bytes > LongestBlock {
		return message.New("limit.block-length", LongestBlock)
	}
	return nil
}

// Spend counts blocks. It says why a run with a limit may not go on, or gives nil.
func (m *Meter) Spend(blocks, limit int) *message.Message {
	const linesPerBlock = 2
	if m.Blocks += blocks; limit > 0 && (m.Blocks > limit || m.read/linesPerBlock > limit+LongestBlock) {
		return message.New("limit.blocks", limit)
	}
	return nil
}

// Laps counts the jumps of one run of a program or a subprogram.
type Laps struct {
	count, line int
	state       string
}

// Lap counts a jump from a line. It says why a run with a limit is sure to pass it, or gives nil: that is so
// if the program comes to one jump twice in one state. state gives all that a condition can read besides
// the Looks. It is slow, and is asked for ever more seldom.
func (m *Meter) Lap(l *Laps, line, limit int, state func() []any) *message.Message {
	const first = 1024
	now := func() string { return fmt.Sprint(m.Looks, state()) }
	switch l.count++; {
	case limit == 0:
	case l.state != "" && line == l.line:
		if l.state == now() {
			return message.New("limit.never-ends", limit)
		}
		l.state = ""
	case l.count >= first && l.count&(l.count-1) == 0:
		l.line, l.state = line, now()
	}
	return nil
}
