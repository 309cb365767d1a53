package klartext

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
)

// result takes the parameter and the = that a calculation starts with.
func (in *interpreter) result() Parameter {
	p := in.parameterNamed(in.s.parameter())
	in.need("=")
	return p
}

// assign is a formula of numbers or of texts.
func (in *interpreter) assign() {
	in.calculates = true
	if p := in.result(); p.IsText() {
		in.setText(p, in.textFormula())
	} else {
		in.set(p, in.sum())
	}
}

// Calculate works out a formula that has no parameters.
func Calculate(formula string) (float64, *message.Message) {
	c := &Control{kept: modal{}.afterEnd()}
	in := c.newInterpreter(dialect.Run{Main: &source.File{}})
	in.s.text, _ = codeOf(formula)
	v := in.sum()
	if in.reportLeftOvers(); in.failed() {
		return 0, in.last.Message
	}
	return v, nil
}

const (
	maxResult = 1e10
	maxDepth  = 100
)

// checked refuses what has no value, or one that no parameter holds.
func (in *interpreter) checked(operation string, argument, result float64) float64 {
	if !(math.Abs(result) <= maxResult) {
		in.fail(message.New("tnc.arithmetic", operation, argument))
		return 0
	}
	return result + 0 // never a negative zero
}

func (in *interpreter) sum() float64 {
	for v := in.product(); ; {
		switch {
		case in.s.sign('+'):
			v = in.checked("+", v, v+in.product())
		case in.s.sign('-'):
			v = in.checked("-", v, v-in.product())
		default:
			return v
		}
	}
}

func (in *interpreter) product() float64 {
	for v := in.power(); ; {
		switch {
		case in.s.sign('*'):
			v = in.checked("*", v, v*in.power())
		case in.s.sign('/'):
			v = in.checked("/", v, v/in.divisor(in.power()))
		case in.s.sign('%'):
			v = math.Mod(v, in.divisor(in.power()))
		default:
			return v
		}
	}
}

func (in *interpreter) divisor(v float64) float64 {
	if v == 0 {
		in.fail(message.New("tnc.divided-by-zero"))
		return 1
	}
	return v
}

// power binds less tightly than a sign or a function, and from the right.
func (in *interpreter) power() float64 {
	v := in.unary()
	if in.s.sign('^') && in.deeper() {
		defer func() { in.depth-- }()
		return in.checked("^", v, math.Pow(v, in.power()))
	}
	return v
}

func (in *interpreter) deeper() bool {
	if in.depth++; in.depth > maxDepth {
		in.refuse(message.New("tnc.nested-too-deep", maxDepth))
	}
	return in.depth <= maxDepth
}

// functions are tried in order, so SQRT comes before SQ.
var functions = []struct {
	name  string
	apply func(float64) float64
}{
	{"SQRT", math.Sqrt}, {"SQ", func(v float64) float64 { return v * v }},
	{"SIN", geom.Sine}, {"COS", func(v float64) float64 { return geom.Sine(v + 90) }},
	{"TAN", func(v float64) float64 { return geom.Sine(v) / geom.Sine(v+90) }},
	{"ASIN", func(v float64) float64 { return geom.Degrees(math.Asin(v)) }},
	{"ACOS", func(v float64) float64 { return geom.Degrees(math.Acos(v)) }},
	{"ATAN", func(v float64) float64 { return geom.Degrees(math.Atan(v)) }},
	{"LN", math.Log}, {"LOG", math.Log10}, {"EXP", math.Exp}, {"ABS", math.Abs},
	{"NEG", func(v float64) float64 { return -v }},
	{"INT", func(v float64) float64 { return math.Trunc(tidy(v)) }},
	{"FRAC", func(v float64) float64 { return tidy(v) - math.Trunc(tidy(v)) }},
	{"SGN", func(v float64) float64 { return truth(v > 0) - truth(v < 0) }},
}

// tidy takes the rounding error off a result, so that 0.3 / 0.1 counts as 3.
func tidy(v float64) float64 { return math.Round(v*1e10) / 1e10 }

func (in *interpreter) unary() (v float64) {
	switch next := in.s.peek(); {
	case !in.deeper():
	case in.s.sign('+'):
		v = in.unary()
	case in.s.sign('-'):
		v = 0 - in.unary()
	case in.s.sign('('):
		v = in.sum()
		in.need(")")
	case !isLetter(next) || next == 'Q':
		v = in.checked("=", 0, in.operand())
	default:
		v = in.namedValue()
	}
	in.depth--
	return v
}

// namedValue is PI or a function.
func (in *interpreter) namedValue() float64 {
	if in.s.accept("PI") {
		return math.Pi
	}
	if v, ok := in.ofText(); ok {
		return v
	}
	for _, f := range functions {
		if in.s.prefix(f.name) {
			v := in.unary()
			return in.checked(f.name, v, f.apply(v))
		}
	}
	return in.operand()
}

// argument takes a text after a name such as SRC_.
func (in *interpreter) argument(name string) (text string, defined bool) {
	if !in.s.prefix(name) {
		in.expected(name)
	}
	ahead := in.s
	p, _ := ParameterNamed(ahead.parameter())
	_, defined = in.ahead.texts[p]
	return in.needText(), defined || !p.IsText()
}

func (in *interpreter) count(name string) int {
	in.need(name)
	return in.whole(name, in.operand(), 0, maxText)
}

// ofText takes a function that gives a number for a text, if one is next.
func (in *interpreter) ofText() (v float64, ok bool) {
	before := in.s
	name := in.s.name()
	if name == "CFGREAD" {
		in.unsupported(name)
	}
	if name != "TONUMB" && name != "INSTR" && name != "STRLEN" && name != "STRCOMP" {
		in.s = before
		return 0, false
	}
	in.need("(")
	text, defined := in.argument("SRC_")
	switch runes := []rune(text); name {
	case "TONUMB":
		s := scanner{text: text}
		if digits := s.value(); strings.Trim(digits, "+-") == "" || strings.Contains(digits, "Q") || !s.done() {
			in.fail(message.New("tnc.not-a-number", text))
		} else {
			v = in.checked(name, 0, in.evaluate(digits))
		}
	case "STRLEN":
		v = float64(len(runes)) - truth(!defined)
	case "STRCOMP":
		other, _ := in.argument("SEA_")
		v = float64(slices.CompareFunc(runes, []rune(other), lexical))
	default:
		sought, _ := in.argument("SEA_")
		from := min(in.count("BEG"), len(runes))
		skipped, _, _ := strings.Cut(string(runes[from:]), sought)
		v = float64(from + len([]rune(skipped)))
	}
	in.need(")")
	return v, true
}

// lexical is the control's order: signs, digits, capitals, small letters.
func lexical(a, b rune) int {
	rank := func(r rune) float64 {
		return truth(unicode.IsDigit(r)) + 2*truth(unicode.IsUpper(r)) + 3*truth(unicode.IsLower(r))
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}

func (in *interpreter) textFormula() string {
	text := in.textPiece()
	for in.s.prefix("||") {
		text += in.textPiece()
	}
	return text
}

func (in *interpreter) textPiece() (text string) {
	switch {
	case in.s.accept("TOCHAR ("):
		in.need("DAT")
		v := in.operand()
		if text = strconv.FormatFloat(tidy(v), 'f', -1, 64); in.s.accept("DECIMALS") {
			text = strconv.FormatFloat(v, 'f', in.whole("DECIMALS", in.operand(), 0, 15), 64)
		}
	case in.s.accept("SUBSTR ("):
		whole, _ := in.argument("SRC_")
		runes := []rune(whole)
		runes = runes[min(in.count("BEG"), len(runes)):]
		text = string(runes[:min(in.count("LEN"), len(runes))])
	case in.s.accept("SYSSTR ("):
		text = in.systemText()
	case in.s.accept("CFGREAD"):
		in.unsupported("CFGREAD")
	default:
		return in.needText()
	}
	in.need(")")
	return text
}
