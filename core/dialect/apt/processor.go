package apt

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/internal/pause"
)

// processor runs a deck, one statement at a time.
type processor struct {
	run    dialect.Run
	deck   deck
	cards  dialect.Memo[card]
	frames []frame
	place  stream.Place
	meter  dialect.Meter
	// labels has the card that each jump has found, by the first card of its frame.
	labels  map[labelIn]int
	symbols map[string]any

	// unit is in mm. It is fixed once anything has been measured in it.
	unit             float64
	united, measured bool
	looped           bool
	zSurface         plane
	lists            bool
	remark           string
	mentions         []dialect.ToolMention
	warned           map[string]bool

	location
	mill
	last *stream.Op
}

// frame is the program, or a macro that is being run. It has the cards from begin to before end.
type frame struct {
	begin, at, end int
	arguments      map[string]any
	laps           dialect.Laps
}

// macro has its parameters' usual values, or nil, for arguments.
type macro *frame

func (p *processor) top() *frame { return &p.frames[len(p.frames)-1] }

// fault ends a program from any depth of a statement. Only step recovers it.
type fault struct {
	code    string
	message *message.Message
}

func fail(m *message.Message) { panic(fault{stream.Invalid, m}) }
func lack(what any)           { panic(fault{stream.Unsupported, message.New("apt.unsupported", what)}) }

// unbuilt are words of APT and of its postprocessors that Cavaco does not have.
var unbuilt = set(`CYLNDR CONE SPHERE QADRIC ELLIPS HYPERB GCONIC LCONIC TABCYL RLDSRF POLCON SSURF SCURV TORUS
	GOUP GODOWN TLNDON POCKET COPY INDEX REFSYS SYN OFFSET SRFVCT OBTAIN READ PUNCH PRINT TITLES CANON VTLAXS WCORN
	ROTABL ROTHED ROTATE CLAMP ORIGIN TRANS CLEARP RETRCT THREAD PITCH TURRET AUXFUN PREFUN OPSKIP MOVARC NURBS PROBE
	GRID RANDOM OMIT RETAIN AVOID SCALE ORIENT`)

func (p *processor) Next(op *stream.Op) {
	for !p.contour.Next(op) {
		if p.last != nil {
			*op = *p.last
			return
		}
		p.step()
	}
}

// step lets a statement's operations out only if all of it is sound.
func (p *processor) step() {
	defer func() {
		switch f := recover().(type) {
		case nil:
		case fault:
			p.contour.Abandon()
			p.last = &stream.Op{Kind: stream.Alarm, Place: p.place, Name: f.code, Message: f.message}
		default:
			panic(f)
		}
	}()
	f := p.top()
	if p.place.File = p.run.Main.Name; f.at == f.end {
		p.place.Line = max(p.place.Line, 1)
		fail(message.New("apt.no-fini"))
	}
	pause.After(pause.Line)
	c := p.cards.Of(p.run.Main, f.at, func(c *card) int {
		*c = p.deck.at(f.at)
		return len(c.text)
	})
	f.at, p.place.Line, p.staged = f.at+1, c.line, p.staged[:0]
	switch past := cmp.Or(p.meter.Read(len(c.text)), p.meter.Spend(1, p.run.MaxBlocks)); {
	case p.build.Lathe:
		fail(message.New("apt.mills-only"))
	case p.meter.Blocks == 1 && p.run.Line > c.line:
		fail(message.New("apt.midway"))
	case past != nil:
		panic(fault{stream.Limit, past})
	}
	p.emit(stream.Block)
	if p.execute(c); p.run.Listen != nil {
		p.tell()
	}
	p.release()
}

func (p *processor) execute(c *card) {
	switch c.word {
	case "REMARK", "":
		if c.word != "" || c.text == "" {
			return
		}
	case "PARTNO", "INSERT", "PPRINT":
		p.note(c)
		return
	}
	s := &scanner{p: p, rest: c.text}
	ahead := *s
	if name := ahead.symbol(); ahead.take('=') {
		if body := ahead; body.name() == "MACRO" {
			p.defineMacro(name, &body)
			return
		}
		ahead.assignment(name)
		ahead.finish()
		return
	}
	major := s.major()
	if side, is := sides[major]; is {
		if p.side = side; s.atEnd() {
			return
		}
		s.need(',')
		major = s.major()
	}
	switch do := statements[major]; {
	case do != nil:
		a := s.list()
		s.finish()
		if p.arc != nil && major != "GOTO" && major != "FEDRAT" {
			fail(message.New("apt.circle-alone"))
		}
		if !do(p, a) {
			a.misfit(major)
		}
		if p.lists && recorded[major] {
			p.record(major, a...)
		}
	case !p.direct(major, s):
		if unbuilt[major] {
			lack(major)
		} else if forms[major] != nil {
			fail(message.New("apt.unnamed", major))
		}
		fail(message.New("apt.unknown", c.text))
	}
}

// major reads the word that says what to do. Blanks in it do not count, as in GO TO/.
func (s *scanner) major() string {
	name := s.name()
	for ahead := *s; ; {
		more := ahead.name()
		if more == "" || statements[name+more] == nil {
			return name
		}
		name, *s = name+more, ahead
	}
}

// note takes a statement of free text.
func (p *processor) note(c *card) {
	if c.word != "PARTNO" {
		p.remark = c.text
	}
	if c.word == "INSERT" {
		p.warn(message.New("apt.insert", c.text))
	}
	if c.word == "PPRINT" && !p.lists {
		p.print(c.text)
	}
	p.record(c.word, word(c.text))
}

// define keeps geometry as it first was. A number may change.
func (p *processor) define(name string, v any) {
	values{v}.mustBeDefined()
	_, parameter := p.top().arguments[name]
	old, defined := p.symbols[name]
	switch {
	case !defined && !isFree(name):
		fail(message.New("apt.bad-name", name))
	case parameter:
		p.top().arguments[name] = v
	case defined && (kindOf(old) != kindOf(v) || kindOf(v) != "n" && !p.repeating()):
		fail(message.New("apt.twice", name))
	default:
		p.symbols[name] = v
	}
}

// isFree reports whether a program may give a name to something of its own.
func isFree(name string) bool {
	return strings.Trim(name, "0123456789") != "" && !minor[name] && forms[name] == nil && statements[name] == nil
}

// repeating is true in a macro or a loop, whose geometry is worked out anew each time.
func (p *processor) repeating() bool { return len(p.frames) > 1 || p.looped }

func (p *processor) defineMacro(name string, s *scanner) {
	f := p.top()
	last := f.at
	for last < f.end && p.deck.at(last).word != "TERMAC" {
		last++
	}
	if last == f.end || len(p.frames) > 1 {
		fail(message.New("apt.no-termac", name))
	}
	m := &frame{begin: f.at, at: f.at, end: last + 1, arguments: map[string]any{}}
	for more := s.take('/') && !s.atEnd(); more; more = s.take(',') {
		parameter := s.name()
		if m.arguments[parameter] = nil; s.take('=') {
			m.arguments[parameter] = s.sum()
		}
	}
	s.finish()
	p.define(name, macro(m))
	f.at = m.end
}

// direct runs the statements whose operands are names and labels, and reports whether it was one.
func (p *processor) direct(major string, s *scanner) bool {
	switch major {
	case "CALL":
		p.call(s)
	case "TERMAC":
		if len(p.frames) == 1 {
			fail(message.New("apt.stray-termac"))
		}
		p.frames = p.frames[:len(p.frames)-1]
	case "JUMPTO":
		s.need('/')
		p.jump(s.name())
	case "IF":
		s.need('(')
		v := number(s.sum())
		s.need(')')
		var labels [3]string
		for i := range labels {
			if labels[i] = s.name(); i < 2 {
				s.need(',')
			}
		}
		const zero = 1e-9
		p.jump(pick(v < -zero, labels[0], pick(v > zero, labels[2], labels[1])))
	case "RESERV":
		const mostElements = 100_000
		for s.need('/'); !s.atEnd(); s.take(',') {
			name := s.name()
			s.need(',')
			p.define(name, array(whole(s.sum(), 1, mostElements)))
		}
	default:
		return false
	}
	s.finish()
	return true
}

func (p *processor) call(s *scanner) {
	const deepest = 20
	s.need('/')
	name := s.symbol()
	m, ok := p.symbols[name].(macro)
	if !ok {
		fail(message.New("apt.no-macro", name))
	} else if len(p.frames) > deepest {
		fail(message.New("apt.too-deep", deepest))
	}
	f := *m
	f.arguments = maps.Clone(f.arguments)
	for s.take(',') {
		parameter := s.name()
		if _, has := f.arguments[parameter]; !has {
			fail(message.New("apt.no-parameter", name, parameter))
		}
		s.need('=')
		f.arguments[parameter] = s.sum()
	}
	var missing []string
	for parameter, v := range f.arguments {
		if v == nil {
			missing = append(missing, parameter)
		}
	}
	if missing != nil {
		fail(message.New("apt.no-argument", name, slices.Min(missing)))
	}
	p.frames = append(p.frames, f)
}

type labelIn struct {
	label string
	begin int
}

// jump stays in the macro that is being run, or outside all macros.
func (p *processor) jump(label string) {
	f := p.top()
	i, known := p.labels[labelIn{label, f.begin}]
	if !known {
		i = p.find(label)
		p.labels[labelIn{label, f.begin}] = i
	}
	if why := p.meter.Lap(&f.laps, p.place.Line, p.run.MaxBlocks, func() []any { return []any{p.symbols, f.arguments, p.at} }); why != nil {
		panic(fault{stream.Limit, why})
	}
	f.at, p.looped = i, p.looped || i < f.at
}

func (p *processor) find(label string) int {
	f := p.top()
	for i := f.begin; i < f.end && label != ""; i++ {
		c := p.deck.at(i)
		if c.label == label {
			return i
		}
		if m, ok := p.symbols[c.word].(macro); ok && m.begin == i+1 {
			i = m.end - 1
		}
	}
	fail(message.New("apt.no-label", label))
	return 0
}
