package fanuc

import (
	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// interpreter is one program being read. It works a block at a time: the block's
// operations gather in staged, and go on to the contour builder only when the
// whole block has proved sound.
type interpreter struct {
	*Control
	modal
	run     dialect.Run
	tape    tape
	contour *contour.Builder

	block  block
	place  stream.Place
	staged []staged
	flow   flow
	holes  int  // still to drill for this block
	synced bool // the machine has caught up, for a block that writes to memory
	// then is the rest of a block, for when the machine has caught up.
	then func()
	// wantsMachine is true when the block has read what only the machine knows.
	wantsMachine, wantsPosition bool
	statement                   statement
	computes                    bool      // a macro statement has run
	moved                       bool      // the block has a move
	skipped                     geom.Pose // where the last skip move ended
	timed                       bool      // a timer is in use
	millis                      float64   // an estimate of the time since, for when there is no machine
	looped                      bool      // the block closes an endless loop
	meter                       dialect.Meter
	// last is the End or the Alarm, once there is one.
	last *stream.Op

	warned  dialect.Warned
	shown   shown
	display *stream.State

	listener listener
}

type staged struct {
	op  stream.Op
	how contour.Treatment
}

func (in *interpreter) Next(op *stream.Op) {
	for !in.finished(op) {
		if in.last != nil {
			*op = *in.last
			return
		}
		in.staged = in.staged[:0]
		switch then := in.then; {
		case then != nil:
			in.then = nil
			then()
			in.endBlock()
		case in.holes > 0:
			in.drillHole()
			in.endBlock()
		case !in.readBlock():
		case in.run.Listen != nil:
			in.tell()
		default:
			in.execute()
		}
		in.commit()
	}
}

// emit stages an operation of the current block, for the caller to complete.
func (in *interpreter) emit(kind stream.Kind) *stream.Op {
	in.staged = append(in.staged, staged{})
	op := &in.staged[len(in.staged)-1].op
	op.Kind, op.Place = kind, in.place
	return op
}

// readBlock scans the next block, and reports whether there is anything to execute.
func (in *interpreter) readBlock() bool {
	call := in.tape.current()
	if call.at.atEnd() {
		in.ranOffTheEnd()
		return false
	}
	s, before := call.at.scanner(), call.at
	leader := s.peek() == '%'
	if leader {
		s.at++
	}
	_, numbered := s.label('O')
	if (leader || numbered) && call.begun {
		in.ranOffTheEnd()
		return false
	}
	in.place = stream.Place{File: call.at.file.Name, Line: call.at.line}
	in.emit(stream.Block)
	in.statement.from = before
	in.scan(&s)
	if why := in.meter.Read(s.at); why != nil {
		in.fail(stream.Limit, why)
	}
	call.at.pass(&s)
	call.begun = call.begun || numbered || !in.empty()

	// What outlives the program must not change while earlier blocks can still be
	// cancelled, and the machine cannot be asked about the future. So such a block is
	// read again once the machine has caught up.
	if (in.writesMemory() || in.wantsMachine) && !in.synced {
		in.staged, in.synced, in.last, call.at = in.staged[1:], true, nil, before
		if in.wantsPosition {
			if in.g[radiusGroup] != gNoRadius {
				in.warn(message.New("macro.breaks-compensation", in.g[radiusGroup]))
			}
			in.report(in.contour.Finish())
		}
		if sync := in.emit(stream.Sync); in.wantsMachine {
			sync.Name = stream.Reading
		}
		return false
	}
	in.synced = false
	if in.empty() {
		in.staged = in.staged[:copy(in.staged, in.staged[1:])]
	}
	return !in.empty() && !in.failed()
}

func (in *interpreter) empty() bool { return in.block.empty() && in.statement.kind == noStatement }

func (in *interpreter) writesMemory() bool {
	return in.block.is(oneShot, gData) || in.block.is(oneShot, gShift) || in.block.is(oneShot, gNoShift) ||
		in.statement.kind == assignment && in.statement.number >= firstSystem
}

func (in *interpreter) ranOffTheEnd() {
	switch call := in.tape.current(); {
	case len(in.tape.calls) > 1:
		in.fail(endOfRecord, message.New("fanuc.no-m99"))
	case in.run.Typed:
		in.end(stream.EndOpen)
	case in.meter.Blocks == 0:
		in.failAt(stream.Place{File: call.start.file.Name, Line: 1}, endOfRecord, message.New("fanuc.empty"))
	default:
		// All that was programmed has been read, so the last move can be finished.
		in.report(in.contour.Finish())
		in.fail(endOfRecord, message.New("fanuc.no-m30"))
	}
}

// execute carries out a block in the control's order, whatever the order of its words.
func (in *interpreter) execute() {
	in.spend(1)
	var write func()
	switch in.moved = false; {
	case in.statement.kind != noStatement:
		in.carryOut()
	case in.enteringParameters:
		write = in.enterParameter()
	case in.block.calls():
		in.callMacro()
	default:
		in.readFlow()
		in.setModes()
		in.setTransform()
		in.beforeMove()
		write = in.act()
	}
	in.reportLeftOvers()
	in.endBlock()
	if write != nil && !in.failed() {
		write()
	}
	in.staged[0].op.State = in.state()
}

// act does the block's one-shot code, cycle or move. A code that writes to the
// control's memory gives the writing back, to be done if the block is sound.
func (in *interpreter) act() (write func()) {
	code, ok := in.block.code(oneShot)
	if !ok {
		code = -1
	}
	switch code {
	case gDwell:
		in.dwell()
	case gData:
		return in.enterData()
	case gShift, gNoShift:
		return in.shiftOrigin(code == gShift)
	case gLocal:
		in.setLocal()
	case gMachine:
		in.moveInMachine()
	case gHome, gReference:
		in.returnToReference(code)
	case gCylinder:
		in.setCylinder()
	case gSkip:
		in.skipMove()
	case gSpindleAngle:
		in.orientSpindle()
	case gLookAhead:
		in.switchDevice("look-ahead", in.countIn('P', 0, 1, illegalGCode) == 1)
		in.moveOrDrill()
	case gContourControl:
		in.switchDevice("contour-control", in.countIn('Q', 0, 1, illegalGCode) == 1)
		in.block.take('R') // the precision level, which the machine's one tolerance stands for
		in.moveOrDrill()
	default:
		in.moveOrDrill()
	}
	return nil
}

func (in *interpreter) moveOrDrill() {
	if in.g[cycleGroup] != gNoCycle {
		in.runCycle()
	} else {
		in.move()
	}
}

// endBlock does what comes after the block's last move.
func (in *interpreter) endBlock() {
	if in.holes == 0 && in.then == nil && !in.failed() {
		in.afterMove()
		if in.follow(); in.moved && len(in.modalCalls) > 0 && in.last == nil {
			in.callAfterMove()
		}
	}
}

// spend counts work against the limit of an unattended run.
func (in *interpreter) spend(blocks int) {
	if why := in.meter.Spend(blocks, in.run.MaxBlocks); why != nil {
		in.fail(stream.Limit, why)
	}
}

// commit hands a sound block's operations on.
func (in *interpreter) commit() {
	for i := 0; i < len(in.staged) && !in.failed(); i++ {
		if in.timed {
			in.estimateTime(&in.staged[i].op)
		}
		in.report(in.contour.Add(&in.staged[i].op, in.staged[i].how))
	}
	if !in.failed() && (in.last != nil || in.block.is(radiusGroup, gNoRadius) && !in.cornerOpen()) {
		in.report(in.contour.Finish())
	}
	if in.looped {
		in.fail(stream.Endless, message.New("fanuc.endless"))
	}
	if in.failed() {
		in.contour.Abandon()
	}
}

// cornerOpen reports whether the block ends in a chamfer or rounding.
func (in *interpreter) cornerOpen() bool { return in.block.given&bit(corner) != 0 }

func (in *interpreter) report(fault *contour.Fault) {
	if fault != nil {
		in.failAt(fault.Place, contourAlarms[fault.Kind], fault.Message)
	}
}
