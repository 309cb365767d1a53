package dialect

import "cavaco/core/message"

// LongestBlock is in bytes.
const LongestBlock = 64 << 10

// Meter holds a run to its limits. A loop may spend its time on comments, or on one huge formula,
// so all that is read counts.
type Meter struct {
	// Blocks are those that have been carried out, with the steps of cycles.
	Blocks int
	read   int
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
