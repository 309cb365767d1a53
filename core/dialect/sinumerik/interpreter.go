package sinumerik

import (
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// interpreter is one program being read. It works a block at a time: the block's operations
// gather in staged, and go on to the contour builder only when the whole block has proved sound.
type interpreter struct {
	*Control
	modal
	reader
	run     dialect.Run
	shelf   *shelf
	levels  []*level
	contour *contour.Builder
	// r is ahead of the control's own R, and assigned has those that this program has set.
	r        [Parameters]float64
	assigned [Parameters]bool
	// changes counts what could end a loop.
	changes int

	// at is the programmed point in machine coordinates, before compensation. heading is the
	// direction in which the last move ended, in the program's plane.
	at      geom.Vec
	heading geom.Vec2
	polar   polar
	// open is a line that has only its angle, until the next block tells where it ends.
	open *openLine
	// modalCall is of the MCALL at modalPlace, and holes are the places of a pattern that still await it.
	modalCall    func()
	modalPlace   stream.Place
	holes        []geom.Vec2
	patternPlace stream.Place
	// spun is the last order to the spindle, and pacer follows it out of the contour builder.
	spun  spin
	pacer pacer
	// outline is set while a contour is read for a cycle.
	outline *outline

	lines    dialect.Memo[scanned]
	brackets int
	block    block
	place    stream.Place
	staged   []staged
	moved    bool
	synced   bool // the machine has caught up, for a block that waits for it
	meter    dialect.Meter
	// last is the End or the Alarm, once there is one.
	last *stream.Op

	warned  dialect.Warned
	display *stream.State
	// settled is true if the modal state has not changed since the display was made.
	settled bool
	account account
}

type staged struct {
	op  stream.Op
	how contour.Treatment
}

func (in *interpreter) Next(op *stream.Op) {
	for !in.pacer.next(in.contour, op) {
		if in.last != nil {
			*op = *in.last
			return
		}
		in.step()
	}
}

// step reads a line, or makes a hole of a pattern.
func (in *interpreter) step() {
	in.staged = in.staged[:0]
	switch l := in.level(); {
	case len(in.holes) > 0 && !in.insideModalCall():
		in.settled = false
		in.nextHole()
	case l.last > 0 && l.ran == l.last:
		in.pass()
	case l.over(l.at):
		in.ranOffTheEnd()
	default:
		in.readBlock()
	}
	in.commit()
}

// emit stages an operation of the current block, for the caller to complete.
func (in *interpreter) emit(kind stream.Kind) *stream.Op {
	op := &dialect.Extend(&in.staged).op
	op.Kind, op.Place = kind, in.place
	return op
}

// scanned is what the text alone tells of a line.
type scanned struct {
	head
	// tokens include those of the head, and rest follows it.
	tokens, rest []token
	waits        bool
	bytes        int
}

func (s *scanned) read(line string) int {
	s.tokens, _ = scan(s.tokens[:0], line)
	r := reader{s.tokens}
	s.head = r.head()
	s.rest, s.waits, s.bytes = r.rest, waitsForMachine(r.rest), len(line)
	return s.bytes
}

func (in *interpreter) readBlock() {
	l := in.level()
	s := in.lines.Of(l.file, l.at.line, func(s *scanned) int {
		line, _ := l.read(l.at)
		return s.read(line)
	})
	in.rest, in.place = s.rest, stream.Place{File: l.file.Name, Line: l.at.line}
	if why := in.meter.Read(s.bytes); why != nil {
		in.fail(stream.Limit, why)
		return
	}
	skipped := s.skip && in.run.BlockDelete != nil && in.run.BlockDelete()
	if !skipped && !in.synced && s.waits {
		in.synced = true
		in.emit(stream.Sync)
		return
	}
	l.ran, l.at, in.synced = l.at.line, l.at.past(s.bytes), false
	if skipped || in.done() && s.label == "" {
		return
	}
	if why := in.meter.Spend(1, in.run.MaxBlocks); why != nil {
		in.fail(stream.Limit, why)
	}
	first := in.ahead(0)
	words, m := in.block.words[:0], in.block.m[:0]
	in.block, in.moved, in.account = block{}, false, account{}
	in.block.words, in.block.m = words, m
	in.emit(stream.Block)
	in.parse()
	if !in.failed() {
		in.execute()
	}
	l.acted = l.acted || !first.is("DEF") && !first.is("PROC") && !first.is("EXTERN")
	if in.staged[0].op.State = in.state(); in.run.Listen != nil {
		in.tell()
	}
}

// waitsForMachine reports whether look-ahead stops at a block: what outlives the program must
// not change while earlier blocks can still be cancelled.
func waitsForMachine(tokens []token) bool {
	writes := false
	for _, t := range tokens {
		if t.kind == nameToken && (t.text == "STOPRE" || strings.HasPrefix(t.text, "$AA_")) || writes && t.is("=") {
			return true
		}
		writes = writes || t.kind == nameToken && (t.text == "$P_UIFR" || strings.HasPrefix(t.text, "$TC_"))
	}
	return false
}

func (in *interpreter) ranOffTheEnd() {
	switch l := in.level(); {
	case in.outline != nil:
		in.leave()
	case len(in.levels) > 1:
		in.fail(endOfFile, message.New("sinumerik.no-m17", l.name))
	case in.run.Typed:
		in.end(stream.EndOpen)
	default:
		if in.meter.Blocks == 0 {
			in.place = stream.Place{File: l.file.Name, Line: 1}
		}
		// All that was programmed has been read, so the last move can be finished.
		in.report(in.contour.Finish())
		in.fail(endOfFile, message.New("sinumerik.no-m30"))
	}
}

func (in *interpreter) end(name string) {
	if in.open != nil {
		in.failAt(in.open.op.Place, stream.Invalid, message.New("sinumerik.open-angle"))
	}
	if in.last == nil {
		in.last = &stream.Op{Kind: stream.End, Place: in.place, Name: name, Variables: in.variables()}
	}
}

// execute carries out a block in the control's order, whatever the order of its words.
func (in *interpreter) execute() {
	b := &in.block
	if len(b.words)+len(b.m) == 0 && !b.coded && b.call == nil && !b.returns {
		in.spin() // an offset that the block has written may move the axis of G96
		return
	}
	in.settled = false
	in.setModes()
	in.beforeMove()
	switch code := b.codes[oneShot]; code {
	case "", "G63":
		in.move()
	case "G4":
		in.dwell()
	case "G26":
	case "G74", "G75":
		in.goHome()
	case "G110", "G111", "G112":
		in.setPole(code)
	default:
		in.setFrame(code)
	}
	in.reportLeftOvers()
	if in.g[drillGroup] != "G80" && (in.moved || b.codes[drillGroup] != "") && !in.failed() {
		in.runCycle(cycles["L"+in.g[drillGroup][1:]], nil)
	}
	if in.moved && in.modalCall != nil && !in.insideModalCall() && !in.failed() {
		in.callModal()
	}
	if b.call != nil && !in.failed() {
		b.call()
	}
	in.afterMove()
}

func (in *interpreter) insideModalCall() bool {
	return slices.ContainsFunc(in.levels, func(l *level) bool { return l.isModal })
}

func (in *interpreter) callModal() {
	depth := len(in.levels)
	if in.modalCall(); len(in.levels) > depth {
		in.level().isModal = true
	}
	in.account.cycle = in.modalPlace
}

func (in *interpreter) setModes() {
	b, was := &in.block, in.modal
	if b.codes[feedGroup] != "" && in.constantSpeed() && in.turning != 0 {
		in.speed = math.Abs(in.rpm())
	}
	for g, code := range b.codes[:oneShot] {
		if code != "" {
			in.g[g] = code
		}
	}
	if in.perTurn() != was.perTurn() {
		in.feed = 0
	}
	if was.side() != 0 && in.side() != 0 && in.plane() != was.plane() {
		in.fail(planeChange, message.New("sinumerik.plane-change"))
	}
	if in.plane() != was.plane() {
		in.polar, in.heading = polar{}, geom.Vec2{}
	}
	if b.codes[oneShot] != "G4" {
		if f, given := in.amount("F"); given {
			in.feed = f * in.feedUnit()
		}
	}
	if v, given := in.amount("RNDM"); given {
		in.rounding = v * in.unit()
	}
	if v, given := in.amount("FRCM"); given {
		in.cornerFeed = v * in.feedUnit()
	}
}

// commit hands a sound block's operations on.
func (in *interpreter) commit() {
	for i := 0; i < len(in.staged) && !in.failed(); i++ {
		in.report(in.contour.Add(&in.staged[i].op, in.staged[i].how))
	}
	ends := in.block.codes[radiusGroup] == "G40" && !in.block.has("RND", "CHF", "CHR") && in.rounding == 0
	if !in.failed() && (in.last != nil || ends) {
		in.report(in.contour.Finish())
	}
	if in.failed() {
		in.contour.Abandon()
	}
}
