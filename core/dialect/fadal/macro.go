package fadal

import (
	"maps"
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// Asks reports whether a message is that of an INPUT, which Control.Answer answers.
func Asks(m *message.Message) bool { return m.Key == "fadal.input" }

// unbuiltStatements are those of the real control that Cavaco lacks, by their words.
var unbuiltStatements = [][]string{{"SPRINT"}, {"SINPUT"}, {"START"}, {"WAIT"}, {"END"}, {"INDEX"}, {"SET", "RUN"}, {"SET", "DEBUG"}}

var (
	holdsMessage = message.New("explain.true")
	failsMessage = message.New("explain.false")
)

// runMacro carries out a line that starts with "#".
func (in *interpreter) runMacro(text string) {
	p := &parser{in: in, text: text}
	for p.take("IF") {
		holds := p.expression() != 0
		if p.need("THEN"); !holds {
			in.say(failsMessage)
			return
		}
		if in.say(holdsMessage); p.done() {
			p.malformed()
		} else if rest := strings.TrimSpace(p.text); rest[0] == ':' || rest[0]|0x20 == 'n' {
			p.text = "GOTO" + rest
		}
	}
	switch {
	case p.done():
	case p.peek() == 'V':
		p.assign() // as most lines do
	case p.unbuilt():
	case p.take(":"):
		if in.run.Listen != nil {
			in.say(message.New("fadal.says.label", p.text))
		}
		p.text = ""
	case p.take("GOTO"):
		p.jump()
	case p.take("SET"):
		p.set()
	case p.take("CLEAR"):
		p.clear()
	case p.take("PRINT"):
		p.print()
	case p.take("INPUT"):
		in.input(p.needV())
	default:
		p.assign()
	}
	if !p.done() {
		p.malformed()
	}
}

// unbuilt reports whether one of the unbuiltStatements comes next, and refuses it.
func (p *parser) unbuilt() bool {
	text := dialect.SkipBlanks(p.text)
	for _, words := range unbuiltStatements {
		if upper(text[0]) != words[0][0] {
			continue
		}
		ahead := parser{text: text}
		if slices.ContainsFunc(words, func(word string) bool { return !ahead.take(word) }) {
			continue
		}
		if rest := ahead.text; rest == "" || !isLetter(rest[0]) && !isDigit(rest[0]) && rest[0] != '_' {
			p.in.unsupported("#" + text[:len(text)-len(rest)])
			return true
		}
	}
	return false
}

func (p *parser) jump() {
	if label := p.text; p.take(":") {
		p.in.jump(packed(label))
		p.text = ""
		return
	}
	named := p.take("N")
	if number, found := p.number(); found && named {
		p.in.jump(numberMark(number))
	} else {
		p.fault(message.New("fadal.goto"))
	}
}

func (p *parser) set() {
	a, text := &p.in.angles, strings.TrimSpace(p.text)
	switch {
	case p.take("DEGREES"):
		a.radians, a.chosen = false, true
	case p.take("RADIANS"):
		a.radians, a.chosen = true, true
	case p.take("RND"):
		places, found := p.number()
		if !found || places != math.Trunc(places) || places > 9 {
			places = p.fault(message.New("fadal.whole", "RND", 0, 9))
		}
		a.decimals = int(places)
	default:
		p.malformed()
	}
	p.in.say(message.New("fadal.says.set", text))
}

func (p *parser) needV() variable {
	v, _ := p.variable()
	if v.kind != "V" {
		p.fault(message.New("fadal.needs-v"))
		return variable{"V", 1}
	}
	return v
}

// clear takes variables and ranges of them, or with none all.
func (p *parser) clear() {
	in := p.in
	if in.say(message.New("fadal.says.clears")); p.done() {
		clear(in.V[:])
		in.emit(stream.Assign).Write = func() { clear(in.control.V[:]) }
		return
	}
	for more := true; more; more = p.take(",") {
		first := p.needV()
		last := first
		if p.take("-") {
			last = p.needV()
		}
		for n := min(first.index, last.index); n <= max(first.index, last.index); n++ {
			in.store(variable{"V", n}, 0)
		}
	}
}

func (p *parser) print() {
	var items dialect.Phrases
	for more := !p.done(); more; more = p.take(",") {
		if !p.take(`"`) {
			items.Add(dialect.Valued("", p.expression()))
			continue
		}
		text, rest, closed := strings.Cut(p.text, `"`)
		if p.text = rest; !closed {
			p.fault(message.New("fadal.open-quote"))
		}
		items.Add(message.New("explain.word", strings.TrimSpace(text), ""))
	}
	if len(items) == 0 {
		items.Add(message.New("explain.word", "", ""))
	}
	p.in.emit(stream.Print).Message = items.Spaced()
	p.in.say(message.New("fadal.says.prints", items.Spaced()))
}

func (p *parser) assign() {
	v, found := p.variable()
	if !found {
		p.malformed()
		return
	}
	if p.need("="); v.kind == "R" && !isSingleValue(p.text) {
		p.fault(message.New("fadal.r-expression", v))
	} else if v.kind != "R" && v.cell(&p.in.Tables) == nil {
		p.fault(message.New("fadal.read-only", v.kind))
	}
	if value := p.expression(); !p.in.failed() {
		if p.in.store(v, value); p.in.run.Listen != nil {
			p.in.say(message.New("explain.assigns", v, dialect.Shown(value)))
		}
	}
}

// isSingleValue reports whether a text is no more than a variable or a number, with its sign.
func isSingleValue(text string) bool {
	const mostLetters = 2
	p := parser{text: text}
	if !p.take("+") {
		p.take("-")
	}
	rest, letters := dialect.SkipBlanks(p.text), 0
	for letters < min(len(rest), mostLetters) && isLetter(rest[letters]) {
		letters++
	}
	digits := figures(rest[letters:])
	p.text = rest[letters+len(digits):]
	return p.done() && (letters == 0 && digits != "" || letters > 0 && !strings.Contains(digits, "."))
}

// store changes the control's own tables only when the machine comes to the block.
func (in *interpreter) store(v variable, value float64) {
	switch v.kind {
	case "V":
		in.assignedV[v.index] = true
	case "R":
		in.assignedR[v.index] = true
	default:
		value *= in.unit()
	}
	switch {
	case v.kind != "V" && math.Abs(value) > MaxValue:
		in.invalid(message.New("fanuc.out-of-range", v, -MaxValue, MaxValue))
	case v.kind == "R":
		in.r[v.index], in.known[v.index] = value, true
	default:
		*v.cell(&in.Tables) = value
		own, kept := v.cell(&in.control.Tables), value
		in.emit(stream.Assign).Write = func() { *own = kept }
	}
}

// input waits for the operator, who may leave the variable as it is. With nobody there, the set-up answers.
func (in *interpreter) input(v variable) {
	in.say(message.New("fadal.says.asks", v))
	if in.run.Machine == nil || in.run.MaxBlocks > 0 {
		value, given := in.control.answers[v.String()]
		if !given {
			value = in.V[v.index]
			if in.emit(stream.Sync).Name = stream.Reading; in.run.Listen == nil {
				in.warn(message.New("fadal.unanswered", v, value))
			}
		}
		in.store(v, value)
		return
	}
	if in.g[sideGroup] != gNoSide {
		in.invalid(message.New("fadal.cancel-first", "INPUT", in.g[sideGroup], gNoSide))
	}
	stop := in.emit(stream.Stop)
	stop.Name, stop.Message = stream.StopMessage, message.New("fadal.input", v, dialect.Shown(in.V[v.index]))
	in.emit(stream.Sync).Name = stream.Reading
	in.drains, in.then = true, func() {
		if answer := in.control.answer; answer != nil {
			in.store(v, *answer)
			// Those who look for the cause of a fault run this start again, and need the same answer.
			if again, ok := in.control.begun.Control.(*Control); ok {
				answers := map[string]float64{}
				maps.Copy(answers, again.answers)
				answers[v.String()], again.answers = *answer, answers
			}
		}
		in.control.answer = nil
	}
}
