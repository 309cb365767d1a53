package klartext

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect/klartext/cycles"
	"cavaco/core/message"
)

// definition is a cycle as CYCL DEF has given it.
type definition struct {
	number int
	cycle  *cycles.Cycle
	// own has the values that no Q parameter holds, in mm.
	own map[int]float64
	// program is what cycle 12 or SEL CYCLE calls.
	program string
	// crosswise is a slot or pocket whose first side is along Y.
	crosswise bool
	// feeds has those given as FAUTO, FU or FZ, by their Q.
	feeds map[int]toolFeed
}

// toolFeed is a cycle's feed that depends on the tool which is in the spindle at the call.
type toolFeed struct {
	feed
	auto bool
	// shown is what its Q parameter was given. A program that changes that has set a plain feed.
	shown float64
}

func parameterOf(c *cycles.Cycle, q int) *cycles.Parameter {
	if c == nil {
		return nil
	}
	if i := slices.IndexFunc(c.Parameters, func(p cycles.Parameter) bool { return p.Q == q }); i >= 0 {
		return &c.Parameters[i]
	}
	return nil
}

var (
	cycleHead     = regexp.MustCompile(`^ *(\d+)(?:\.(\d+))?`)
	nextParameter = regexp.MustCompile(`\bQS?\d+ *=`)
)

func (in *interpreter) defineCycle() {
	head := cycleHead.FindStringSubmatch(in.s.text[in.s.at:])
	if head == nil {
		in.expected(message.New("tnc.a-number"))
		return
	}
	in.s.at += len(head[0])
	in.endOfNumber()
	number, _ := strconv.Atoi(head[1])
	line, _ := strconv.Atoi(head[2])
	c := cycles.ByNumber[number]
	if in.older != nil && in.older.number != number {
		in.olderUnfinished()
	}
	switch inLines := slices.Contains([]int{7, 8, 9, 10, 11, 12, 13, 14, 19, 32}, number) || c != nil && c.Parameters[0].Line > 0; {
	case inLines && line > 0:
		if in.subBlock.cycle != number {
			in.fail(message.New("tnc.sub-block-alone", number, line))
		}
		in.subBlock.line = line
		in.cycleLine(c, number, line)
	case inLines:
		in.subBlock = subBlock{cycle: number}
		in.s.rest() // its name, in any language
		if number == 14 {
			in.contours = nil
		} else if c != nil {
			in.older = &definition{number: number, cycle: c, own: map[int]float64{}}
		}
	case number == 247:
		in.readParameters(PresetCycle)
		in.activate(in.ahead.presets, in.presetNumbered(in.get(339)), false)
	case c == nil:
		in.unsupported(message.New("tnc.function.cycle", strings.TrimSpace(strconv.Itoa(number)+" "+in.cycleName())))
	default:
		in.define(&definition{number: number, cycle: c, feeds: in.readParameters(c)})
	}
}

// PresetCycle is cycle 247.
var PresetCycle = &cycles.Cycle{Number: 247, Name: message.New("tnc.cycle.preset"), Parameters: []cycles.Parameter{{
	Q: 339, Comment: message.New("tnc.cycle.preset-number"), Question: message.New("tnc.ask.preset-number"), Unit: cycles.Whole, Default: 1, Max: math.MaxUint16,
}}}

// cycleName takes what comes before the parameters.
func (in *interpreter) cycleName() string {
	rest := in.s.text[in.s.at:]
	if at := nextParameter.FindStringIndex(rest); at != nil {
		rest = rest[:at[0]]
	}
	in.s.at += len(rest)
	return shortened(strings.TrimSpace(rest))
}

// readParameters puts a cycle's values into their Q parameters, in the program's unit.
func (in *interpreter) readParameters(c *cycles.Cycle) map[int]toolFeed {
	in.cycleName()
	given, feeds := map[int]bool{}, map[int]toolFeed{}
	for !in.s.done() && !in.failed() {
		q := in.result()
		named := q.IsText() // as a tool may be
		if named {
			q -= firstQS
		}
		switch p := parameterOf(c, int(q)); {
		case p == nil || given[int(q)]:
			in.refuse(message.New("tnc.not-of-cycle", q, c.Number))
		case named || in.s.peek() == '"':
			in.set(q, in.toolNumber(in.needText()))
		default:
			in.set(q, in.cycleValue(p, feeds))
		}
		given[int(q)] = true
	}
	for i := range c.Parameters {
		if p := &c.Parameters[i]; !given[p.Q] && p.Optional {
			in.set(Parameter(p.Q), p.Default/in.cycleUnit(p, p.Default))
		} else if !given[p.Q] {
			in.refuse(message.New("tnc.parameter-missing", p.Q, p.Comment, c.Number))
		}
	}
	return feeds
}

func (in *interpreter) toolNumber(name string) float64 {
	if name == "" {
		return 0
	}
	return in.evaluate(in.toolNamed(name))
}

// cycleValue takes a number, or any form of feed.
func (in *interpreter) cycleValue(p *cycles.Parameter, feeds map[int]toolFeed) float64 {
	name := in.s.name()
	if name == "F" && !isDigit(in.s.peek()) {
		name += in.s.name()
	}
	if name == "MAX" || name == "AUTO" {
		name = "F" + name
	}
	switch {
	case name == "":
		return in.operand()
	case name == "PREDEF":
		in.unsupported("PREDEF, GLOBAL DEF")
	case p.Unit == cycles.Feed && name == "FMAX":
		return cycles.Rapid
	case p.Unit == cycles.Feed && name == "FAUTO":
		feeds[p.Q] = toolFeed{auto: true, shown: in.rate(in.autoFeed) / in.cycleUnit(p, 0)}
		return feeds[p.Q].shown
	case p.Unit == cycles.Feed:
		if f, ok := in.feedOf(Word{name, in.s.value()}); ok {
			feeds[p.Q] = toolFeed{feed: f, shown: in.rate(f) / in.cycleUnit(p, 0)}
			return feeds[p.Q].shown
		}
	}
	in.refuse(message.New("tnc.stray-word", name))
	return 0
}

// cycleUnit is the factor that takes a parameter's value to mm or mm/min.
func (in *interpreter) cycleUnit(p *cycles.Parameter, value float64) float64 {
	switch {
	case p.Unit == cycles.Length || p.Unit == cycles.Size:
		return in.unit()
	case p.Unit == cycles.Feed && in.inch && value < math.Floor(cycles.Rapid):
		return mmPerIn / 10
	}
	return 1
}

// contourData is the cycle whose values the other SL cycles use.
const contourData = 20

// values reads a definition's parameters as they now are.
func (in *interpreter) values(d *definition) cycles.Values {
	return func(q int) float64 {
		if q >= cycles.Private {
			return d.own[q]
		}
		v, p := in.get(Parameter(q)), parameterOf(d.cycle, q)
		if p == nil {
			p = parameterOf(cycles.ByNumber[contourData], q)
		}
		if p == nil {
			return v
		}
		if p.Unit == cycles.Feed && v >= math.Floor(cycles.Rapid) {
			return min(cycles.Rapid, p.Max)
		}
		return v * in.cycleUnit(p, v)
	}
}

// withFeeds gives a definition's values with the feeds of the tool that is now in the spindle.
func (in *interpreter) withFeeds(d *definition, values cycles.Values) cycles.Values {
	return func(q int) float64 {
		f, follows := d.feeds[q]
		if !follows || in.get(Parameter(q)) != f.shown {
			return values(q)
		}
		if f.auto {
			f.feed, _ = in.feedOf(Word{Name: "FAUTO"})
		}
		return in.perMinute(f.feed)
	}
}

// check tests a definition against the ranges and the rules of its cycle.
func (in *interpreter) check(d *definition) bool {
	values := in.values(d)
	for _, p := range d.cycle.Parameters {
		name := any(Parameter(p.Q))
		if p.Q >= cycles.Private {
			name = p.Comment
		}
		if v := values(p.Q); v < p.Min || v > p.Max {
			in.fail(message.New("tnc.range", name, v, p.Min, p.Max))
		} else if p.Unit == cycles.Whole && v != math.Trunc(v) {
			in.fail(message.New("tnc.whole-range", name, v, p.Min, p.Max))
		}
	}
	if d.cycle.Check != nil && !in.failed() {
		in.fail(d.cycle.Check(values))
	}
	return !in.failed()
}

func (in *interpreter) define(d *definition) {
	switch {
	case !in.check(d):
	case d.cycle.Machine != nil:
		in.cycle, in.everyMove = d, false
	case d.cycle.Points != nil:
		in.runPatternCycle(d)
	}
}
