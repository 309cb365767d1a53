package klartext

import (
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect/klartext/cycles"
	"cavaco/core/message"
)

// subBlock is the last block of the form CYCL DEF 7.2.
type subBlock struct{ cycle, line int }

func (in *interpreter) subBlockFollows() bool {
	var next Block
	ahead := in.running().at
	if !ahead.next(&next) {
		return false
	}
	s := scanner{text: next.Code}
	return (s.accept("CYCL DEF") || s.accept("CYCLE DEF")) && strings.Contains(strings.TrimSuffix(s.number(), ".0"), ".") || s.accept("BLK FORM 0.2")
}

// lineValues takes the numbers of a sub-block, whose words may be in any language. A sign
// alone, as in DR+, is 1 or -1.
func (in *interpreter) lineValues() (values []float64) {
	for !in.s.done() {
		switch value := in.s.value(); value {
		case "":
			// A point ends an abbreviation, but after a single letter it starts a number, as in T.002.
			if in.s.char(in.s.at+1) == '.' && (in.s.text[in.s.at-1] != ' ' || !isDigit(in.s.char(in.s.at+2))) {
				in.s.at++
			}
			in.s.at++
		case "+", "-":
			if before := in.s.text[:in.s.at-1]; strings.HasSuffix(before, "DR") {
				values = append(values, in.evaluate(value+"1"))
			}
		default:
			values = append(values, in.evaluate(value))
			in.endOfNumber()
		}
	}
	return values
}

var letterO = regexp.MustCompile(`^\.?O+($|[^A-Z]|[A-Z][-+\d])`)

// endOfNumber keeps an O that is typed for a zero from being taken for the start of free words.
func (in *interpreter) endOfNumber() {
	if letterO.MatchString(in.s.text[in.s.at:]) {
		in.expected(message.New("tnc.a-number"))
	}
}

func (in *interpreter) lineValue() float64 {
	values := in.lineValues()
	if len(values) != 1 {
		in.refuse(message.New("tnc.line-values", 1, len(values)))
		return 0
	}
	return values[0]
}

// cycleLine is a sub-block of a cycle that has them.
func (in *interpreter) cycleLine(c *cycles.Cycle, number, line int) {
	switch number {
	case 7:
		if in.s.prefix("#") {
			in.shiftTo(in.operand(), in.datumTable)
		} else {
			in.shiftBy()
		}
	case 8:
		in.mirrorAxes()
	case 9:
		in.dwellFor(in.lineValue())
	case 10:
		in.transRotation()
	case 11:
		in.transScale()
	case 12:
		in.s.accept("PGM")
		in.selectCycle()
	case 13:
		in.orientation = in.within("ANGLE", in.lineValue(), 0, 360)
	case 14:
		in.listContours()
	case 19:
		in.tiltByCycle()
	case 32:
		// The second line has the filter, and the tolerance of rotary axes.
		if values := in.lineValues(); line == 1 {
			in.tolerance = in.within("T", append(values, 0)[0]*in.unit(), 0, 10)
			in.switchDevice("tolerance", in.tolerance > 0)
		}
	default:
		in.olderLine(c, line)
	}
}

func (in *interpreter) selectCycle() {
	in.cycle, in.everyMove = &definition{number: 12, program: in.fileNamed(in.path(), ".H")}, false
}

// listContours adds the labels of a line of cycle 14.
func (in *interpreter) listContours() {
	const most = 12
	for in.s.parameterEnd(in.s.at) == in.s.at && !isDigit(in.s.char(in.s.at)) && in.s.char(in.s.at) != '"' && in.s.at < len(in.s.text) {
		in.s.at++
	}
	var labels []string
	if in.contours != nil {
		labels = slices.Clone(*in.contours)
	}
	for more := true; more && !in.failed(); more = in.s.prefix("/") && !in.s.done() {
		labels = append(labels, in.labelName())
	}
	if in.contours = &labels; len(labels) > most {
		in.fail(message.New("tnc.too-many-contours", most))
	}
}

func (in *interpreter) olderLine(c *cycles.Cycle, line int) {
	crosswise := line == 4 && in.s.peek() == 'Y'
	d, values := in.older, in.lineValues()
	if d == nil {
		in.fail(message.New("tnc.sub-block-alone", c.Number, line))
		return
	}
	d.crosswise = d.crosswise || crosswise
	wanted := slices.DeleteFunc(slices.Clone(c.Parameters), func(p cycles.Parameter) bool { return p.Line != line })
	for i, p := range wanted {
		if i < len(values) {
			d.own[p.Q] = values[i] * in.cycleUnit(&p, values[i])
		} else if d.own[p.Q] = p.Default; !p.Optional {
			in.refuse(message.New("tnc.line-values", len(wanted), len(values)))
		}
	}
	if len(values) > len(wanted) {
		in.refuse(message.New("tnc.line-values", len(wanted), len(values)))
	}
	if line == c.Parameters[len(c.Parameters)-1].Line {
		if len(d.own) < len(c.Parameters) {
			in.olderUnfinished()
		}
		in.older = nil
		in.define(d)
	}
}

func (in *interpreter) olderUnfinished() {
	in.fail(message.New("tnc.cycle-unfinished", in.older.number))
	in.older = nil
}
