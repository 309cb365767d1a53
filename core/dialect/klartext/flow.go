package klartext

import (
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

const (
	maxNesting = 19
	maxRepeats = 65_534
)

// program is a file that is being run.
type program struct {
	file *source.File
	inch bool
	// begins is the line of its BEGIN PGM.
	begins int
	// labels is filled when it is first needed. twice has those that the file repeats.
	labels map[string]cursor
	twice  map[string]bool
}

// call is the main program, a program that it has called, or a subprogram of either.
type call struct {
	program *program
	at      cursor
	place   stream.Place // of the block at hand
	// label is that of a subprogram. callers are the QL parameters of a program's caller.
	label   string
	callers *[firstQR - firstQL]float64
	// back, if given, is done when a called program ends.
	back func()
	// repeats counts for each CALL LBL with REP, by its line.
	repeats map[int]int
	todo    []func()
	laps    dialect.Laps
}

func (in *interpreter) running() *call { return in.calls[len(in.calls)-1] }

// begin opens the main program, at the run's line.
func (in *interpreter) begin() {
	in.place = stream.Place{File: in.run.Main.Name, Line: 1}
	in.enter(in.run.Main)
	c := in.running()
	for ahead := c.at; ahead.next(&in.block) && in.block.Line < in.run.Line; {
		c.at = ahead
	}
}

// enter starts on a file, whose first block gives its unit.
func (in *interpreter) enter(file *source.File) {
	p := in.programs[file.Name]
	if p == nil {
		var first Block
		for at := top(file); at.next(&first) && first.Code == ""; {
		}
		p = &program{file: file, inch: strings.HasSuffix(first.Code, " INCH"), begins: first.Line}
		if s := (scanner{text: first.Code}); !s.accept("BEGIN PGM") && file.Text != "" || file.Text == "" && file.Name != "" {
			in.alarm(stream.Invalid, stream.Place{File: file.Name, Line: max(1, first.Line)}, message.New("tnc.no-begin"))
		}
		in.programs[file.Name] = p
	}
	in.calls, in.inch = append(in.calls, &call{program: p, at: top(file)}), p.inch
	in.mainInch = in.calls[0].program.inch
}

func (in *interpreter) beginProgram() {
	if rest := " " + in.s.rest(); !strings.HasSuffix(rest, " MM") && !strings.HasSuffix(rest, " INCH") {
		in.expected("MM, INCH")
	}
	if in.place.Line != in.running().program.begins {
		in.fail(message.New("tnc.begins-twice"))
	}
}

func (in *interpreter) endProgram() {
	in.s.rest()
	var b Block
	for ahead := in.running().at; b.Code == "" && ahead.next(&b); {
	}
	if b.Code != "" {
		in.warn(message.New("tnc.after-end", b.Line))
	}
	for in.running().label != "" {
		in.calls = in.calls[:len(in.calls)-1]
	}
	if len(in.calls) == 1 {
		in.end("")
		return
	}
	callers := in.running().callers
	if back := in.running().back; back != nil {
		back()
	}
	in.remember(func(m *memory) { copy(m.values[firstQL:], callers[:]) })
	in.calls = in.calls[:len(in.calls)-1]
	in.inch = in.running().program.inch
}

// labelName takes a number, or a name, which it gives in quotes.
func (in *interpreter) labelName() string {
	if name, ok := in.text(); ok {
		return `"` + name + `"`
	}
	return strconv.Itoa(in.whole("LBL", in.operand(), 0, maxRepeats+1))
}

func (in *interpreter) label() {
	in.calculates = true
	if in.labelName() == "0" && in.running().label != "" {
		in.calls = in.calls[:len(in.calls)-1]
	}
}

// find gives the place before a label of the running program.
func (in *interpreter) find(label string) (cursor, bool) {
	p := in.running().program
	if p.labels == nil {
		p.index()
	}
	at, found := p.labels[label]
	if !found || label == "0" {
		in.fail(message.New("tnc.no-label", label))
	} else if p.twice[label] {
		in.fail(message.New("tnc.label-twice", label))
	}
	return at, !in.failed()
}

func (p *program) index() {
	p.labels, p.twice = map[string]cursor{}, map[string]bool{}
	var b Block
	for before, at := top(p.file), top(p.file); at.next(&b); before = at {
		s := scanner{text: b.Code}
		if !s.accept("LBL") {
			continue
		}
		name, named := s.quoted()
		if name = `"` + name + `"`; !named {
			number, _ := strconv.Atoi(s.number())
			name = strconv.Itoa(number)
		}
		_, p.twice[name] = p.labels[name]
		p.labels[name] = before
	}
}

// follows reports whether jumps and calls are carried out. A drawing goes straight through.
func (in *interpreter) follows() bool {
	if in.run.Typed && len(in.calls) == 1 {
		in.fail(message.New("tnc.not-in-mdi"))
	}
	return !in.failed() && (in.reading == nil || in.reading.outline)
}

// jumpIf takes a label.
func (in *interpreter) jumpIf(condition bool) {
	in.listener.jumped = condition
	if label := in.labelName(); in.follows() && condition {
		if at, ok := in.find(label); ok {
			c := in.running()
			state := func() []any { return []any{in.ahead.values, in.ahead.texts, c.repeats, in.selected} }
			if why := in.meter.Lap(&c.laps, in.place.Line, in.run.MaxBlocks, state); why != nil {
				in.alarm(stream.Limit, in.place, why)
			}
			c.at = at
		}
	}
}

func (in *interpreter) callLabel() {
	in.calculates = true
	label, c := in.labelName(), in.running()
	// Older controls write REP with no number for a subprogram.
	if !in.s.accept("REP") || in.s.done() {
		if in.follows() {
			in.callSubprogram(label)
		}
		return
	}
	// Older controls show the repeats that are left after a stroke.
	times := in.whole("REP", in.operand(), 0, maxRepeats)
	if in.s.prefix("/") {
		in.s.value()
	}
	if !in.follows() {
		return
	}
	switch at, ok := in.find(label); {
	case !ok:
	case at.offset >= c.at.offset:
		in.fail(message.New("tnc.repeat-forwards", label))
	case c.repeats[in.place.Line] < times:
		if c.at = at; c.repeats == nil {
			c.repeats = map[int]int{}
		}
		c.repeats[in.place.Line]++
	default:
		delete(c.repeats, in.place.Line)
	}
}

func (in *interpreter) callSubprogram(label string) {
	at, ok := in.find(label)
	p, depth := in.running().program, 0
	for _, c := range in.calls {
		if c.label != "" && c.program == p {
			if depth++; c.label == label {
				in.fail(message.New("tnc.calls-itself", "LBL "+label))
			}
		}
	}
	if depth == maxNesting {
		in.fail(message.New("tnc.nested-too-deep", maxNesting))
	}
	if ok {
		in.calls = append(in.calls, &call{program: p, at: at, label: label})
	}
}

func (in *interpreter) callProgram() {
	if name := in.fileNamed(in.path(), ".H"); in.follows() {
		in.callFile(name)
	}
}

func (in *interpreter) selectProgram() { in.selected = in.path() }

func (in *interpreter) callSelected() {
	if in.follows() && in.selected == "" {
		in.fail(message.New("tnc.none-selected", "SEL PGM"))
	} else if in.follows() {
		in.callFile(in.fileNamed(in.selected, ".H"))
	}
}

func (in *interpreter) callFile(name string) {
	if strings.HasSuffix(strings.ToUpper(name), ".I") {
		in.unsupported(message.New("tnc.function.iso", name))
	}
	file := in.open(name)
	switch {
	case file == nil:
		return
	case slices.ContainsFunc(in.calls, func(c *call) bool { return c.program.file.Name == file.Name }):
		in.fail(message.New("tnc.calls-itself", name))
	case len(slices.DeleteFunc(slices.Clone(in.calls), func(c *call) bool { return c.label != "" })) > maxNesting:
		in.fail(message.New("tnc.nested-too-deep", maxNesting))
	}
	callers := [firstQR - firstQL]float64(in.ahead.values[firstQL:])
	in.remember(func(m *memory) { forget(m.values[firstQL:firstQR]) })
	in.enter(file)
	in.running().callers, in.lookAhead = &callers, 0
}
