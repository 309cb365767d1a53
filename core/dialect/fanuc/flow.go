package fanuc

import (
	"cmp"
	"errors"
	"slices"

	"cavaco/core/message"
	"cavaco/core/stream"
)

// maxNesting is how deep subprograms may call each other.
const maxNesting = 4

// flow is where a block sends the program once it is over.
type flow struct {
	m        int // M2, M30, M98, M99, or 0 to go on
	program  int // -1 for the running one
	sequence int // -1 for none
	times    int
}

// readFlow takes the words of M98 and M99 before anything else can.
func (in *interpreter) readFlow() {
	b := &in.block
	in.flow = flow{program: -1, sequence: -1, times: 1}
	at := slices.IndexFunc(b.m, func(m int) bool { return m == mEnd || m == mEndAndRewind || m == mCall || m == mReturn })
	if at < 0 {
		return
	}
	f := &in.flow
	switch f.m = b.m[at]; {
	case f.m == mReturn && b.has('P'):
		f.sequence = in.count('P')
	case f.m == mCall:
		if b.has('Q') {
			f.sequence = in.count('Q')
		}
		if b.has('P') {
			f.program = in.count('P')
		} else if f.sequence < 0 {
			in.fail(noProgramNumber, message.New("fanuc.call-needs-p"))
		}
		// Without L, the digits before the last four are the number of times.
		if b.has('L') {
			f.times = in.countIn('L', 0, maxRepeats, tooManyDigits)
		} else if f.program >= 10_000 {
			f.times, f.program = f.program/10_000, f.program%10_000
		}
	}
}

func (in *interpreter) follow() {
	switch in.flow.m {
	case mEnd, mEndAndRewind:
		in.end("")
	case mCall:
		in.callProgram()
	case mReturn:
		in.returnFromProgram()
	}
	in.flow.m = 0
}

// end is the end of a program, which resets the control unless it is open.
func (in *interpreter) end(how string) {
	in.last = &stream.Op{Kind: stream.End, Place: in.place, Name: how, Variables: in.assigned()}
	if in.kept = in.modal; how != stream.EndOpen {
		in.kept = in.afterReset()
	}
}

func (in *interpreter) findProgram(number int) (cursor, bool) {
	start, found, err := in.tape.program(number, in.tape.current().at.file)
	if why, unreadable := errors.AsType[*message.Message](err); unreadable {
		in.fail(numberNotFound, why)
	}
	if !found {
		in.fail(numberNotFound, message.New("fanuc.no-program", programName(number)))
	}
	return start, found
}

func (in *interpreter) callProgram() {
	f, caller := in.flow, in.tape.current()
	callee := call{start: caller.start, at: caller.at, repeats: f.times - 1}
	if f.program >= 0 {
		start, found := in.findProgram(f.program)
		if !found {
			return
		}
		callee.start, callee.at = start, start
	}
	if f.sequence >= 0 {
		if f.program >= 0 {
			// Step over the program's own number, which would end the search.
			s := callee.at.scanner()
			s.skip()
			callee.at.pass(&s)
		}
		callee.start = in.findSequence(&callee, f.sequence)
		callee.at = callee.start
	}
	switch {
	case len(in.tape.calls)-in.macroLevel() > maxNesting:
		in.fail(nestedTooDeep, message.New("fanuc.nested-too-deep", maxNesting))
	case f.times == 0:
		in.warn(message.New("fanuc.zero-calls"))
	default:
		in.tape.calls = append(in.tape.calls, callee)
	}
}

// returnFromProgram is M99. In the main program it is a jump, to the start if it has no P.
func (in *interpreter) returnFromProgram() {
	t := &in.tape
	switch running := t.current(); {
	case len(t.calls) == 1 && in.flow.sequence < 0:
		in.endless()
		running.at, running.begun, running.loops = running.start, false, nil
		return
	case running.repeats > 0:
		*running = call{start: running.start, at: running.start, repeats: running.repeats - 1, macro: running.macro}
		return
	case len(t.calls) > 1:
		if running.macro != nil {
			in.setLocals(&running.macro.callers)
		}
		t.calls = t.calls[:len(t.calls)-1]
	}
	if running := t.current(); in.flow.sequence >= 0 {
		running.jump(in.findSequence(running, in.flow.sequence))
		if running.landed == nil {
			running.landed = map[cursor]bool{}
		} else if running.landed[running.at] {
			in.endless()
		}
		running.landed[running.at] = true
	}
}

func (in *interpreter) findSequence(within *call, number int) cursor {
	at, found := in.tape.sequence(within, number)
	if !found {
		in.fail(numberNotFound, noSequence(within, number))
		return within.at
	}
	return at
}

// noSequence says that a program lacks a block, and where its file has one after a % that has ended it.
func noSequence(within *call, number int) *message.Message {
	closed := 0
	for at := within.at; !at.atEnd(); {
		s := at.scanner()
		if _, another := s.label('O'); another {
			break
		} else if s.peek() == '%' {
			closed = cmp.Or(closed, at.line)
		} else if n, ok := s.label('N'); ok && n == number && closed != 0 {
			return message.New("fanuc.sequence-after-end", number, at.line, closed)
		}
		s.skip()
		at.pass(&s)
	}
	return message.New("fanuc.no-sequence", number)
}

// endless ends an unattended program that has come round to where it has been.
// The block that closes the loop is sound, so its own operations stand.
func (in *interpreter) endless() {
	if in.run.MaxBlocks > 0 && !in.computes {
		in.looped = true
	}
}
