package klartext

import (
	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// interpreter is one program being read. A block's operations gather in staged, and go
// on to the contour builder only when the whole block has proved sound.
type interpreter struct {
	*Control
	modal
	run      dialect.Run
	calls    []*call
	programs map[string]*program
	named    map[[2]string]string // the library's names, by a path and the file that has it
	opened   map[string]*source.File
	tables   map[*source.File]*table.Table
	// contour is nil when only the programmed outline is wanted, which plain gives.
	contour, plain *contour.Builder
	// reading is nil when the program is run, and not just looked at.
	reading *reading

	blocks dialect.Memo[scanned]
	block  Block
	place  stream.Place
	s      scanner
	words  []Word
	motion motion
	depth  int // of the formula at hand
	// staged starts with the last move, which a chamfer or rounding may yet follow. The
	// current block's operations start at mark.
	staged []staged
	mark   int

	course
	defined  map[int]toolDef
	older    *definition // a cycle whose sub-blocks are being read
	subBlock subBlock
	blank    blankForm
	free     freeContour
	printed  map[string]bool // the files that FN 16 has begun
	// toolTableSeen is true once a TOOL.T beside the program has been checked.
	toolTableSeen bool

	meter dialect.Meter
	// last is the End or the Alarm, once there is one. misspelt tells an error of syntax.
	last     *stream.Op
	misspelt bool
	warned   dialect.Warned
	listener listener
	display  *stream.State
	// displayed is true if nothing has been carried out since the last block took the display, and calculates if
	// the block at hand only calculates or jumps. The modal state, which is large, then need not be compared.
	displayed, calculates bool
}

type staged struct {
	op  stream.Op
	how contour.Treatment
	// breakable is a move of the contour, which may end in a chamfer or rounding.
	// offContour is a move of APPR or DEP.
	breakable, offContour bool
	side                  float64 // as contourSide gives it
}

func (c *Control) newInterpreter(run dialect.Run) *interpreter {
	in := &interpreter{
		Control: c, modal: c.kept, run: run, programs: map[string]*program{},
		named: map[[2]string]string{}, opened: map[string]*source.File{}, tables: map[*source.File]*table.Table{},
		defined: map[int]toolDef{}, warned: dialect.Warned{}, printed: map[string]bool{},
	}
	in.at = run.From.Linear()
	in.reframe()
	return in
}

func (in *interpreter) Next(op *stream.Op) {
	for !in.contour.Next(op) {
		if in.last != nil {
			*op = *in.last
			return
		}
		in.step()
	}
}

// step carries out a block, or the next piece of one.
func (in *interpreter) step() {
	in.mark = len(in.staged)
	if c := in.running(); len(c.todo) > 0 {
		next := c.todo[0]
		c.todo, in.place, in.displayed = c.todo[1:], c.place, false
		next()
	} else {
		in.readBlock()
	}
	in.commit()
}

func (in *interpreter) readBlock() {
	c := in.running()
	if in.run.Typed && in.meter.Blocks > 0 && len(in.calls) == 1 && !in.subBlockFollows() {
		in.end(stream.EndOpen)
		return
	}
	from := c.at.offset
	if !in.nextBlock(&c.at) {
		in.report(in.flush())
		in.fail(message.New("tnc.no-end"))
		return
	}
	in.place = c.at.place(&in.block)
	if why := in.meter.Read(c.at.offset - from); why != nil {
		in.alarm(stream.Limit, in.place, why)
		return
	}
	if c.place = in.place; in.block.Code == "" && !in.run.Typed || in.skips(&in.block) {
		return
	}
	in.emit(stream.Block)
	in.spend(1)
	in.s, in.words, in.calculates = scanner{text: in.block.Code}, in.words[:0], false
	if in.run.Listen != nil {
		in.tell()
	} else {
		in.execute()
		in.reportLeftOvers()
	}
	if !in.displayed || !in.calculates {
		in.state()
	}
	in.staged[in.mark].op.State, in.displayed = in.display, true
}

// scanned is what cursor.next has found at a place.
type scanned struct {
	block Block
	after cursor
	found bool
}

// nextBlock is cursor.next into the block at hand.
func (in *interpreter) nextBlock(at *cursor) bool {
	s := in.blocks.Of(at.file, at.line, func(s *scanned) int {
		s.after = *at
		s.found = s.after.next(&s.block)
		return s.after.offset - at.offset
	})
	if *at = s.after; s.found {
		in.block = s.block
	}
	return s.found
}

func (in *interpreter) skips(b *Block) bool {
	return b.Skippable && in.run.BlockDelete != nil && in.run.BlockDelete()
}

func (in *interpreter) state() *stream.State {
	if in.display == nil || *modalOf(in.display) != in.modal {
		in.display = in.modal.state()
	}
	return in.display
}

// later adds a piece of the current block, for after what it has begun.
func (in *interpreter) later(piece func()) {
	c := in.running()
	c.todo = append(c.todo, piece)
}

// emit stages an operation of the current block, for the caller to complete.
func (in *interpreter) emit(kind stream.Kind) *stream.Op {
	op := &dialect.Extend(&in.staged).op
	op.Kind, op.Place = kind, in.place
	return op
}

// spend counts work against the limit of an unattended run.
func (in *interpreter) spend(blocks int) {
	if why := in.meter.Spend(blocks, in.run.MaxBlocks); why != nil {
		in.alarm(stream.Limit, in.place, why)
	}
}

// maxBeforeCorner is how many operations may lie between a move and its CHF or RND.
const maxBeforeCorner = 64

// commit hands sound blocks' operations on, but for a last move that may still get a corner.
func (in *interpreter) commit() {
	if in.failed() {
		in.staged = in.staged[:min(in.mark, len(in.staged))]
	}
	keep := len(in.staged)
	for i := keep - 1; i >= max(0, len(in.staged)-maxBeforeCorner) && in.last == nil && !in.staged[i].op.Syncs(); i-- {
		if in.staged[i].op.Moves() {
			if in.staged[i].breakable {
				keep = i
			}
			break
		}
	}
	fault := in.pass(keep)
	if fault == nil && in.last != nil && !in.failed() {
		fault = in.flush()
	}
	if fault != nil {
		in.last = nil // the contour's fault is in an earlier block
	}
	if in.report(fault); in.failed() && in.contour != nil {
		in.contour.Abandon()
	}
}

// pass gives the first staged operations to the builders.
func (in *interpreter) pass(count int) (fault *contour.Fault) {
	for i := 0; i < count && fault == nil; i++ {
		s := &in.staged[i]
		if in.plain != nil {
			op := s.op
			if s.offContour {
				op.Kind = stream.Rapid // which a drawing of the contour leaves out
			}
			fault = in.plain.Add(&op, contour.Treatment{Plane: s.how.Plane, Corner: s.how.Corner, Round: s.how.Round, CornerAs: s.how.CornerAs})
		}
		if in.contour != nil && fault == nil {
			fault = in.contour.Add(&s.op, s.how)
		}
	}
	if count > 0 {
		in.staged = append(in.staged[:0], in.staged[count:]...)
	}
	return fault
}

// flush says that no move follows.
func (in *interpreter) flush() *contour.Fault {
	fault := in.pass(len(in.staged))
	for _, builder := range []*contour.Builder{in.plain, in.contour} {
		if builder != nil && fault == nil {
			fault = builder.Finish()
		}
	}
	return fault
}

func (in *interpreter) report(fault *contour.Fault) {
	switch {
	case fault == nil:
	case fault.Kind == contour.TooFarAhead:
		in.alarm(stream.Limit, fault.Place, fault.Message)
	case fault.Kind == contour.Interference || fault.Kind == contour.NoIntersection:
		in.alarm(stream.Invalid, fault.Place, message.New("tnc.radius-too-large", fault.Message))
	default:
		in.alarm(stream.Invalid, fault.Place, fault.Message)
	}
}

// end is the end of a program, which resets the control unless it is open.
func (in *interpreter) end(how string) {
	if in.failed() {
		return
	}
	left := in.modal
	if how != stream.EndOpen {
		left = in.afterEnd()
	}
	if in.run.Machine != nil {
		in.emit(stream.Assign).Write = func() { in.keep(left) }
	}
	in.last = &stream.Op{Kind: stream.End, Place: in.place, Name: how, Variables: in.ahead.assigned()}
}

// alarm stops the program. Only the first counts, so the code that follows may run on.
func (in *interpreter) alarm(code string, place stream.Place, why *message.Message) {
	if !in.failed() {
		in.last = &stream.Op{Kind: stream.Alarm, Place: place, Name: code, Message: why}
	}
}

// fail takes nil for no fault.
func (in *interpreter) fail(why *message.Message) {
	switch {
	case why == nil:
	case why.Key == stream.Unsupported:
		in.alarm(stream.Unsupported, in.place, why)
	default:
		in.alarm(stream.Invalid, in.place, why)
	}
}

// refuse is fail for a block that is wrong whatever comes before it.
func (in *interpreter) refuse(why *message.Message) {
	in.misspelt = in.misspelt || !in.failed()
	in.fail(why)
}

func (in *interpreter) failed() bool { return in.last != nil && in.last.Kind == stream.Alarm }

func (in *interpreter) unsupported(what any) { in.fail(message.New("unsupported", what)) }

// warn tells of what the control takes, but is probably not meant. A loop gives each warning once.
func (in *interpreter) warn(why *message.Message) {
	if in.warned.First(in.place, why.Key) {
		in.emit(stream.Warning).Message = why
	}
}

func (in *interpreter) switchDevice(name string, on bool) {
	op := in.emit(stream.Switch)
	op.Name, op.Number = name, int(truth(on))
}

// reframe follows a change of preset, tool or transformation. The tool stays where it is.
func (in *interpreter) reframe() {
	if in.toMachine = in.frame(); in.reading != nil {
		in.toMachine = in.transform.frame()
	}
	in.toProgram, in.slip = in.toMachine.Inverse(), geom.Vec{}
}
