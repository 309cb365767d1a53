package fadal

import (
	"maps"
	"math"
	"regexp"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// Asks reports whether a message is that of an INPUT, which Control.Answer answers.
func Asks(m *message.Message) bool { return m.Key == "fadal.input" }

var (
	// unbuiltStatement has those of the real control that Cavaco lacks.
	unbuiltStatement = regexp.MustCompile(`(?i)^\s*(SPRINT|SINPUT|START|WAIT|END|INDEX|SET\s*(RUN|DEBUG))\b`)
	singleValue      = regexp.MustCompile(`(?i)^\s*[+-]?\s*([A-Z]{1,2}\d*|[\d.]+)\s*$`)
)

// runMacro carries out a line that starts with "#".
func (in *interpreter) runMacro(text string) {
	p := &parser{in: in, text: text}
	for p.take("IF") {
		holds := p.expression(0) != 0
		if p.need("THEN"); !holds {
			in.say(message.New("explain.false"))
			return
		}
		if in.say(message.New("explain.true")); p.done() {
			p.malformed()
		} else if rest := strings.TrimSpace(p.text); rest[0] == ':' || rest[0]|0x20 == 'n' {
			p.text = "GOTO" + rest
		}
	}
	// The pattern is slow, and most lines assign.
	var unbuilt []string
	if rest := dialect.SkipBlanks(p.text); rest != "" && strings.IndexByte("SWEIswei", rest[0]) >= 0 {
		unbuilt = unbuiltStatement.FindStringSubmatch(rest)
	}
	switch {
	case p.done():
	case unbuilt != nil:
		in.unsupported("#" + unbuilt[1])
	case p.take(":"):
		in.say(message.New("fadal.says.label", p.text))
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

func (p *parser) jump() {
	if p.take(":") {
		p.in.jump(":" + strings.ToUpper(strings.Join(strings.Fields(p.text), "")))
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
			items.Add(dialect.Valued("", p.expression(0)))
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
	if p.need("="); v.kind == "R" && !singleValue.MatchString(p.text) {
		p.fault(message.New("fadal.r-expression", v))
	} else if v.kind != "R" && v.cell(&p.in.Tables) == nil {
		p.fault(message.New("fadal.read-only", v.kind))
	}
	if value := p.expression(0); !p.in.failed() {
		p.in.store(v, value)
		p.in.say(message.New("explain.assigns", v, dialect.Shown(value)))
	}
}

// store changes the control's own tables only when the machine comes to the block.
func (in *interpreter) store(v variable, value float64) {
	if v.kind == "V" || v.kind == "R" {
		in.assigned[v.String()] = true
	} else {
		value *= in.unit()
	}
	switch {
	case v.kind != "V" && math.Abs(value) > MaxValue:
		in.invalid(message.New("fanuc.out-of-range", v, -MaxValue, MaxValue))
	case v.kind == "R":
		in.r[v.index], in.known[v.index] = value, true
	default:
		*v.cell(&in.Tables) = value
		in.emit(stream.Assign).Write = func() { *v.cell(&in.control.Tables) = value }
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
