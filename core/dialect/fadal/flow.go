package fadal

import (
	"fmt"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

const maxDepth = 7

// call is a program or a subroutine under way. Lines count from 0.
type call struct {
	*program
	start, next int
	repeats     int // still to come
	// subroutine is its number, or 0 for a program. modal is true if G66 has called it.
	subroutine int
	modal      bool
	laps       dialect.Laps
}

func (in *interpreter) current() *call { return &in.calls[len(in.calls)-1] }

// readLine goes on to the next line, and reports whether it has anything to execute.
func (in *interpreter) readLine() (*scanned, bool) {
	c := in.current()
	if in.place.File == "" {
		in.place = stream.Place{File: c.file.Name, Line: 1}
	}
	switch {
	case c.twice != 0:
		in.place = stream.Place{File: c.file.Name, Line: c.twice}
		in.invalid(message.New("fadal.defined-twice"))
	case c.unclosed:
		in.place = stream.Place{File: c.file.Name, Line: c.lines.Len()}
		in.invalid(message.New("fadal.no-m30"))
	case c.next >= c.lines.Len():
		in.ranOffTheEnd()
	}
	if in.last != nil || in.then != nil {
		return nil, false
	}
	if why := in.meter.Read(len(c.lines.At(c.next))); why != nil {
		in.place = stream.Place{File: c.file.Name, Line: c.next + 1}
		in.fail(stream.Limit, why)
		return nil, false
	}
	line := in.lines.Of(c.file, c.next, func(s *scanned) int { return s.read(c.lines.At(c.next)) })
	if c.next++; line.empty || line.Skippable && in.run.BlockDelete != nil && in.run.BlockDelete() {
		return nil, false
	}
	in.place = stream.Place{File: c.file.Name, Line: c.next}
	if number, defines := line.subroutine(); defines && c.subroutine == number && c.next == c.start+1 {
		// Words may follow the L that opens a subroutine.
		code := strings.TrimLeft(line.Code[1:], " 0123456789")
		if code == "" {
			return nil, false
		}
		return &scanned{Line: Line{Code: code, Comment: line.Comment}}, true
	} else if defines && c.subroutine != 0 {
		in.invalid(message.New("fadal.no-m17", c.subroutine))
	} else if defines {
		in.invalid(message.New("fadal.late-subroutine", line.Code))
	}
	return line, !in.failed()
}

func (in *interpreter) ranOffTheEnd() {
	switch {
	case len(in.calls) > 1:
		in.invalid(message.New("fanuc.no-m99"))
	case in.run.Typed:
		in.end(stream.EndOpen, in.modal)
	case in.meter.Blocks == 0:
		in.invalid(message.New("fanuc.empty"))
	default:
		// All that was programmed has been read, so the last move can be finished.
		in.drains, in.then = true, func() { in.invalid(message.New("fadal.no-m2")) }
	}
}

// end leaves the control with a modal state.
func (in *interpreter) end(name string, kept modal) {
	in.emit(stream.Assign).Write = func() { in.control.kept = kept }
	variables := map[string]any{}
	for kind, assigned := range map[string][]bool{"V": in.assignedV[:], "R": in.assignedR[:]} {
		for n := range assigned {
			if v := (variable{kind, n}); assigned[n] {
				variables[v.String()] = v.read(in)
			}
		}
	}
	if !in.failed() {
		in.last = &stream.Op{Kind: stream.End, Place: in.place, Name: name, Variables: variables}
	}
}

// endProgram is M2, which takes the head up and then the table home.
func (in *interpreter) endProgram() {
	home, kept := in.control.Home(), powerOn()
	in.rapidInMachine(in.at.Linear().With(geom.Z, home.Z))
	in.rapidInMachine(home)
	kept.g[unitGroup], kept.speed = in.g[unitGroup], in.speed
	in.end("", kept)
}

// follow decides which block comes next.
func (in *interpreter) follow() {
	b, c := &in.block, in.current()
	inModal := slices.ContainsFunc(in.calls, func(c call) bool { return c.modal })
	ways := 0
	for _, taken := range []bool{b.waiting("L") && !b.hasM(mCall), b.hasM(mCall), b.hasM(mReturn), b.hasM(mSubEnd), b.hasM(mEnd) || b.hasM(mSubsEnd)} {
		if taken {
			ways++
		}
	}
	switch {
	case ways > 1:
		in.invalid(message.New("fadal.two-ways"))
	case b.hasM(mCall):
		in.callProgram()
	case b.waiting("L"):
		in.callSubroutine(in.count('L', 100, 9999), false)
	case b.hasM(mSubEnd) && c.subroutine == 0:
		in.invalid(message.New("fadal.stray-m17"))
	case c.subroutine != 0 && (b.hasM(mSubsEnd) || b.hasM(mReturn) && !b.has('P')):
		in.invalid(message.New("fadal.no-m17", c.subroutine))
	case b.hasM(mReturn) && b.has('P'):
		in.jump(numberMark(in.amount('P')))
	case b.hasM(mReturn) && len(in.calls) == 1:
		if c.next = c.body; in.run.MaxBlocks > 0 {
			in.fail(stream.Endless, message.New("fadal.endless"))
		}
	case b.hasM(mReturn) || b.hasM(mSubEnd):
		if c.next, c.repeats = c.start, c.repeats-1; c.repeats < 0 {
			in.calls = in.calls[:len(in.calls)-1]
		}
	case b.hasM(mEnd) || b.hasM(mSubsEnd):
		in.endProgram()
	}
	if in.moved && in.modalCall != 0 && !inModal && in.last == nil {
		in.callSubroutine(in.modalCall, true)
	}
}

func (in *interpreter) push(c call, times int) {
	if len(in.calls) > maxDepth {
		in.invalid(message.New("fanuc.nested-too-deep", maxDepth))
		return
	}
	c.next, c.repeats = c.start, times-1
	if in.calls = append(in.calls, c); times > 1 {
		in.say(message.New("explain.fanuc.times", times))
	}
}

// callSubroutine takes an L word: the subroutine's number, and then two digits for how often it runs.
func (in *interpreter) callSubroutine(word int, modal bool) {
	for _, c := range slices.Backward(in.calls) {
		if start, found := c.subroutines[word/100]; found && word%100 != 0 {
			in.say(message.New("fadal.says.calls", word/100))
			in.push(call{program: c.program, start: start, subroutine: word / 100, modal: modal}, word%100)
			return
		} else if !modal {
			break // a subroutine is its own program's alone
		}
	}
	in.invalid(message.New("fadal.no-subroutine", fmt.Sprintf("L%04d", word), fmt.Sprintf("L%02d00", word/100)))
}

func (in *interpreter) callProgram() {
	if !in.block.has('P') {
		in.invalid(message.New("fanuc.call-needs-p"))
	}
	number, times := in.count('P', 1, 9999), 1
	if in.block.has('L') {
		times = in.count('L', 1, 9999)
	}
	p := in.shelf.find(number, in.current().file)
	if p == nil {
		in.invalid(message.New("fanuc.no-program", fmt.Sprint("O", number)))
		return
	}
	in.say(message.New("explain.fanuc.calls", fmt.Sprint("O", number)))
	in.push(call{program: p, start: p.body}, times)
}

func (in *interpreter) jump(mark string) {
	c := in.current()
	line, found := c.mark(mark)
	switch {
	case !found:
		in.invalid(message.New("fadal.no-mark", mark))
	case c.subroutine != 0 && line >= c.body || c.subroutine == 0 && line < c.body:
		in.invalid(message.New("fadal.jump-across", mark))
	}
	if why := in.meter.Lap(&c.laps, in.place.Line, in.run.MaxBlocks, func() []any { return []any{in.V, in.r, c.repeats} }); why != nil {
		in.fail(stream.Limit, why)
	}
	if c.next = line; in.run.Listen != nil {
		in.say(message.New("explain.jumps", mark))
	}
}
