package fanuc

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// statement is a block of Macro B, worked out but not yet carried out.
type statement struct {
	kind statementKind
	from cursor // the block's start
	// number is of the variable, the sequence or the loop.
	number  int
	value   float64
	comment string
}

type statementKind uint8

const (
	noStatement statementKind = iota
	unmetCondition
	assignment
	jump
	enterLoop
	leaveLoop
	repeatLoop
)

// loop is an open DO: from its own block to the place after its END.
type loop struct {
	number     int
	start, end cursor
}

// atKeyword reports whether a statement's keyword comes next. "GO" alone is more
// likely G0 with the letter O.
func (s *scanner) atKeyword() bool {
	if s.at+1 >= len(s.text) || !isLetter(s.text[s.at+1]&^0x20) {
		return false
	}
	ahead := *s
	switch ahead.name() {
	case "IF", "GOTO", "WHILE", "WH", "DO", "END":
		return true
	case "GO":
		return isDigit(ahead.peek()) || ahead.peek() == '#'
	}
	return false
}

func (in *interpreter) scanStatement(s *scanner) {
	if in.block.given&^bit('N') != 0 || in.block.gGiven != 0 || len(in.block.m) > 0 {
		in.fail(mixedStatement, message.New("macro.mixed", s.around(0)))
		return
	}
	e, st := evaluator{in: in, scanner: s, steps: 1}, &in.statement
	if s.accept("IF") {
		if !e.condition() && !in.failed() {
			if st.kind = unmetCondition; !s.accept("GO") && !s.accept("TH") && s.peek() != '#' {
				e.malformed()
			}
			s.skip()
			return
		}
		_ = s.accept("THEN") || s.accept("TH")
	}
	switch {
	case s.peek() == '#':
		if st.kind, st.number, st.comment = assignment, e.variable(), ""; !s.accept("=") {
			e.malformed()
		}
		if st.value = e.sum(); s.peek() == '(' {
			st.comment, _ = s.comment()
		}
	case s.accept("GOTO") || s.accept("GO"):
		st.kind, st.value = jump, orZero(e.sum())
	case s.accept("END"):
		st.kind, st.number = repeatLoop, e.loopNumber()
	default:
		if st.kind = enterLoop; (s.accept("WHILE") || s.accept("WH")) && !e.condition() {
			st.kind = leaveLoop
		}
		if !s.accept("DO") {
			e.malformed()
		}
		st.number = e.loopNumber()
	}
	if c := s.peek(); c != 0 && c != '(' && !isLetter(c) {
		e.malformed()
	}
}

func (e *evaluator) loopNumber() int {
	v, _, _ := e.number()
	if v != 1 && v != 2 && v != 3 {
		e.in.fail(illegalLoopNumber, message.New("macro.loop-number", v))
	}
	return int(geom.Clamp(v, 0, 4))
}

func (in *interpreter) carryOut() {
	st, running := &in.statement, in.tape.current()
	if in.computes = true; st.kind > assignment && in.run.Tape && len(in.tape.calls) == 1 {
		in.fail(jumpOnTape, message.New("macro.on-tape"))
		return
	}
	switch st.kind {
	case assignment:
		in.write(st.number, st.value)
	case jump:
		if st.value = math.Round(st.value); st.value < 1 || st.value > 99_999 {
			in.fail(illegalJump, message.New("macro.jump-range", st.value))
		} else if at, found := in.tape.sequence(running, int(st.value)); found {
			running.jump(at)
		} else {
			in.fail(illegalJump, noSequence(running, int(st.value)))
		}
	case enterLoop:
		running.loops = append(running.loops, loop{st.number, st.from, in.loopEnd(running.at, st.number)})
	case leaveLoop:
		running.at = in.loopEnd(running.at, st.number)
	case repeatLoop:
		if n := len(running.loops) - 1; n >= 0 && running.loops[n].number == st.number {
			running.at, running.loops = running.loops[n].start, running.loops[:n]
		} else {
			in.fail(loopMismatch, message.New("macro.no-do", st.number))
		}
	}
	if st.kind == jump || st.kind == repeatLoop {
		if why := in.meter.Lap(&running.laps, in.place.Line, in.run.MaxBlocks, func() []any { return []any{in.ahead} }); why != nil {
			in.fail(stream.Limit, why)
		}
	}
}

// jump goes to a block, and closes the loops that this leaves.
func (c *call) jump(to cursor) {
	c.at = to
	c.loops = slices.DeleteFunc(c.loops, func(l loop) bool { return to.offset <= l.start.offset || to.offset >= l.end.offset })
}

var loopWord = regexp.MustCompile(`(?i)^[^(]*?(?:^|[^A-Z(])(DO|END)\s*(\d)`)

// loopEnd finds the place after the END of a loop whose body starts at a cursor.
func (in *interpreter) loopEnd(body cursor, number int) cursor {
	if end, ok := in.tape.loopEnds[body]; ok {
		return end
	}
	open := []int{number}
	for at := body; !at.atEnd(); {
		s, line := at.scanner(), at.line
		if _, another := s.label('O'); another {
			break
		}
		s.skip()
		at.pass(&s)
		match := loopWord.FindStringSubmatch(s.text[:s.at])
		if match == nil {
			continue
		}
		switch n, _ := strconv.Atoi(match[2]); {
		case len(match[1]) == len("DO") && !slices.Contains(open, n):
			open = append(open, n)
		case len(match[1]) == len("DO") || n != open[len(open)-1]:
			in.fail(loopMismatch, message.New("macro.crossed", number, line))
			return body
		case len(open) == 1:
			in.tape.loopEnds[body] = at
			return at
		default:
			open = open[:len(open)-1]
		}
	}
	in.fail(loopMismatch, message.New("macro.no-end", number))
	return body
}
