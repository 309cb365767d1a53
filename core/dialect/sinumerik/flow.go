package sinumerik

import (
	"maps"
	"slices"
	"strings"

	"cavaco/core/message"
	"cavaco/core/stream"
)

const maxLevels, maxPasses = 16, 9999

// level is a program that is running, or a section of one that REPEAT runs.
type level struct {
	*program
	locals map[string]*variable
	// formals name the locals that the caller gave.
	formals []string
	// Each of its passes goes from first. at is the next line to read, and ran the last.
	first, at cursor
	ran       int
	passes    int
	// blocks is how many the run had carried out when this pass began. It is 0 for the first.
	blocks int
	// last is the line with which a section ends.
	last int
	// called is false for the main program. acted is true once a block has done more than declare.
	called, acted bool
	// again tells a FOR that its ENDFOR has sent the program back.
	again bool
	// isModal marks the run of a modal subprogram, whose own moves do not call it.
	isModal bool
	saved   *modal
	// loops has, for each line that has jumped back, how many changes there had been.
	loops map[int]int
}

func newLevel(p *program) *level {
	return &level{program: p, locals: map[string]*variable{}, first: p.start, at: p.start, passes: 1, loops: map[int]int{}}
}

func (in *interpreter) level() *level { return in.levels[len(in.levels)-1] }

func (in *interpreter) push(l *level) {
	if in.need(len(in.levels) < maxLevels, nestedTooDeep, message.New("sinumerik.too-deep", maxLevels)) && l.passes > 0 {
		in.levels = append(in.levels, l)
	}
}

// pass ends one pass of the running level.
func (in *interpreter) pass() {
	l := in.level()
	// Passes over nothing but comments would keep the machine waiting, and have no block to stop at.
	if l.passes--; l.passes > 0 && l.blocks != in.meter.Blocks {
		l.blocks = in.meter.Blocks
		l.at, l.ran, l.acted = l.first, 0, l.last > 0
		if clear(l.loops); l.last == 0 {
			maps.DeleteFunc(l.locals, func(name string, _ *variable) bool { return !slices.Contains(l.formals, name) })
		}
		return
	}
	if in.levels = in.levels[:len(in.levels)-1]; l.saved != nil {
		in.g, in.frame, in.settled = l.saved.g, l.saved.frame, false
	}
}

// leave is M17 or RET, and M2 or M30 in a subprogram.
func (in *interpreter) leave() {
	for len(in.levels) > 1 && in.level().last > 0 {
		in.levels = in.levels[:len(in.levels)-1]
	}
	if len(in.levels) == 1 {
		in.say(message.New("explain.m.end"))
		in.end("")
		return
	}
	in.say(message.New("sinumerik.does.return"))
	in.pass()
}

var jumpWords = []string{"GOTOF", "GOTOB", "GOTO", "GOTOC"}

// statement carries out a word that steers the program, and reports whether it is one.
func (in *interpreter) statement(word string) bool {
	l := in.level()
	switch word {
	case "DEF":
		in.define()
	case "PROC":
		if name := in.next().text; !l.called && in.accept("(") && !in.accept(")") {
			in.fail(stream.Invalid, message.New("sinumerik.needs-caller", name))
		}
		fallthrough
	case "EXTERN":
		in.rest = nil
		in.say(message.New("sinumerik.does.declare"))
	case "GOTOF", "GOTOB", "GOTO", "GOTOC":
		in.jump(word, in.destination())
	case "GOTOS":
		in.goTo(l.start)
	case "IF":
		holds := in.condition()
		if slices.ContainsFunc(jumpWords, in.ahead(0).is) {
			if word, label := in.next().text, in.destination(); holds {
				in.jump(word, label)
			}
		} else if end := in.partner(word); !holds {
			in.goPast(end)
		}
	case "CASE":
		in.choose()
	case "ELSE":
		in.goPast(in.partner(word))
	case "WHILE":
		if end := in.partner(word); !in.condition() {
			in.goPast(end)
		}
	case "FOR":
		in.count()
	case "ENDFOR", "ENDWHILE", "ENDLOOP":
		l.again = word == "ENDFOR"
		in.goTo(in.partner(word))
	case "UNTIL":
		if start := in.partner(word); in.number() == 0 {
			in.goTo(start)
		}
	case "REPEAT", "REPEATB":
		if !in.done() {
			in.repeat(word == "REPEATB")
			break
		}
		fallthrough
	case "ENDIF", "LOOP":
		in.partner(word)
	default:
		return false
	}
	return true
}

func (in *interpreter) condition() bool {
	holds := in.number() != 0
	switch {
	case in.run.Listen == nil:
	case holds:
		in.say(message.New("explain.true"))
	default:
		in.say(message.New("sinumerik.does.false"))
	}
	return holds
}

func (in *interpreter) partner(word string) cursor {
	at, ok := in.level().partner(in.place.Line)
	if !ok {
		in.fail(badNesting, message.New("sinumerik.unpaired", word))
	}
	return at
}

func (in *interpreter) goPast(at cursor) {
	l := in.level()
	_, l.at = l.read(at)
	l.ran = at.line
}

// goTo sees that a loop is endless when nothing has changed since it last came round. That is known on its second
// pass, and is an Endless; dialect.Meter.Lap would run a thousand more, and give a Limit.
func (in *interpreter) goTo(at cursor) {
	l := in.level()
	if at.line <= in.place.Line && in.run.MaxBlocks > 0 {
		if changes, seen := l.loops[in.place.Line]; seen && changes == in.changes {
			in.fail(stream.Endless, message.New("sinumerik.endless"))
		}
		l.loops[in.place.Line] = in.changes
	}
	if l.at, l.ran = at, 0; in.run.Listen != nil {
		in.say(message.New("sinumerik.does.jump", at.line))
	}
}

// destination reads a label, a block number, or a text that holds one.
func (in *interpreter) destination() string {
	if in.ahead(0).is("N") && in.ahead(1).kind == numberToken {
		in.next()
	}
	switch t := in.ahead(0); {
	case t.kind == numberToken:
		return numberLabel(in.next().text)
	case t.kind == stringToken || in.level().locals[t.text] != nil && len(in.level().places(t.text)) == 0:
		return strings.ToUpper(in.expression().String())
	}
	return in.name()
}

// search finds a label: GOTOF looks forwards, GOTOB backwards, and any other word both ways.
func (in *interpreter) search(word, label string, from int) (at cursor, found bool) {
	places := in.level().places(label)
	i, _ := slices.BinarySearchFunc(places, from+1, func(at cursor, line int) int { return at.line - line })
	switch {
	case i > 0 && word != "GOTOF" && (i == len(places) || word == "GOTOB" || word == "REPEAT"):
		return places[i-1], true
	case i < len(places) && word != "GOTOB":
		return places[i], true
	case word == "GOTOC":
	case len(places) > 0:
		in.fail(noDestination, message.New("sinumerik.other-way", label, places[0].line))
	default:
		in.fail(noDestination, message.New("sinumerik.no-label", label))
	}
	return at, false
}

func (in *interpreter) jump(word, label string) {
	if at, found := in.search(word, label, in.place.Line); found {
		in.rest = nil
		in.goTo(at)
	}
}

// choose is CASE(n) OF 1 GOTOF A ... DEFAULT GOTOF B.
func (in *interpreter) choose() {
	v := in.numberOf(in.operand())
	for in.expect("OF"); !in.done() && !in.failed(); {
		fits := in.accept("DEFAULT") || in.numberOf(in.operand()) == v
		if !slices.ContainsFunc(jumpWords, in.ahead(0).is) {
			in.unexpected("GOTOF")
		} else if word, label := in.next().text, in.destination(); fits {
			in.jump(word, label)
		}
	}
}

// count is FOR.
func (in *interpreter) count() {
	l, end, counter := in.level(), in.partner("FOR"), in.reference()
	in.expect("=")
	v := in.number()
	if in.expect("TO"); l.again {
		v = in.load(&counter).number + 1
	}
	in.store(&counter, numeric(v))
	if l.again = false; in.load(&counter).number > in.number() {
		in.goPast(end)
	}
}

// passes reads the P of a call or a REPEAT.
func (in *interpreter) passes() int {
	if !in.accept("P") {
		return 1
	}
	in.accept("=")
	return in.whole("P", in.number(), 0, maxPasses, wrongType)
}

// section is the lines from one label to another.
func (in *interpreter) section(from, to string) *level {
	l := newLevel(in.level().program)
	l.locals, l.called, l.acted = in.level().locals, in.level().called, true
	l.first, _ = in.search("REPEAT", from, in.place.Line)
	if l.at, l.last = l.first, l.first.line; to != "" {
		end, _ := in.search("GOTOF", to, l.first.line-1)
		l.last = end.line
	}
	return l
}

// repeat runs from a label to another, to ENDLABEL, or to the block before this one.
func (in *interpreter) repeat(oneBlock bool) {
	from, to := in.destination(), ""
	if !oneBlock && !in.done() && !in.ahead(0).is("P") {
		to = in.destination()
	}
	l := in.section(from, to)
	if to == "" && !oneBlock {
		l.last = in.place.Line - 1
		for _, end := range slices.Backward(l.places("ENDLABEL")) {
			if end.line >= l.first.line && (end.line < in.place.Line || l.first.line > in.place.Line) {
				l.last = end.line
			}
		}
	}
	l.passes = in.passes()
	in.need(l.last >= l.first.line && (in.place.Line < l.first.line || in.place.Line > l.last), noDestination, message.New("sinumerik.section", from))
	in.say(message.New("sinumerik.does.repeat", l.first.line, l.last, l.passes))
	in.push(l)
}
