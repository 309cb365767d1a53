package fanuc

import (
	"math"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
)

const maxBrackets = 5

// null is the value of a variable that has none. It counts as zero, except when it
// is copied, compared by EQ or NE, or given to an address.
var null = math.NaN()

func orZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

// evaluator reads an expression, and works it out as it goes.
type evaluator struct {
	in *interpreter
	*scanner
	depth    int
	compared bool
	// steps is how many of an address's least steps make one: ROUND rounds to them.
	steps float64
}

// name reads the letters that stand together at the scanner, in upper case.
func (s *scanner) name() string {
	from := s.at
	for s.at < len(s.text) && isLetter(s.text[s.at]&^0x20) {
		s.at++
	}
	return strings.ToUpper(s.text[from:s.at])
}

// accept steps over a word, if that comes next.
func (s *scanner) accept(word string) bool {
	if s.peek() != word[0] || len(word) > 1 && (len(s.text)-s.at < len(word) || !strings.EqualFold(s.text[s.at:s.at+len(word)], word)) {
		return false
	}
	s.at += len(word)
	return true
}

func (e *evaluator) malformed() {
	switch e.peek() {
	case 0:
		e.in.fail(macroFormat, message.New("macro.unfinished"))
	case '(':
		e.in.fail(macroFormat, message.New("macro.parentheses"))
	case ',':
		e.in.fail(macroFormat, message.New("fanuc.decimal-comma", e.around(e.at)))
	default:
		e.in.fail(macroFormat, message.New("macro.format", e.around(e.at)))
	}
}

func (e *evaluator) checked(v float64) float64 {
	if size := math.Abs(v); size > 1e47 || size < 1e-29 && size != 0 {
		e.in.fail(valueOverflow, message.New("macro.overflow", v))
		return 0
	}
	return v
}

var comparisons = [...]string{"EQ", "NE", "GT", "GE", "LT", "LE"}

// bracket reads from "[" to its "]". A comparison inside gives 1 or 0.
func (e *evaluator) bracket() float64 {
	if !e.accept("[") {
		e.malformed()
	}
	if e.depth++; e.depth > maxBrackets {
		e.in.fail(bracketsTooDeep, message.New("macro.brackets", maxBrackets))
	}
	if e.in.failed() {
		return 0
	}
	v := e.sum()
	for i := 0; i < len(comparisons) && isLetter(e.peek()); i++ {
		if e.accept(comparisons[i]) {
			v, e.compared = compare(i, v, e.sum()), true
			break
		}
	}
	if e.depth--; !e.accept("]") {
		e.malformed()
	}
	return v
}

// condition reads a bracket that must hold a comparison.
func (e *evaluator) condition() bool {
	holds := orZero(e.bracket()) != 0
	if !e.compared {
		e.in.fail(macroFormat, message.New("macro.no-comparison"))
	}
	return holds
}

func compare(how int, a, b float64) float64 {
	// The control works in decimal digits, so 0.1+0.2 must equal 0.3.
	x, y := orZero(a), orZero(b)
	near := math.Abs(x-y) <= 1e-12*geom.Max(1, math.Abs(x))
	same := near && math.IsNaN(a) == math.IsNaN(b)
	if [...]bool{same, !same, x > y && !near, x > y || near, x < y && !near, x < y || near}[how] {
		return 1
	}
	return 0
}

func whole(v float64) int64 { return int64(math.Round(geom.Clamp(orZero(v), -1e15, 1e15))) }

func (e *evaluator) sum() float64 {
	for v := e.product(); ; {
		switch c := e.peek(); {
		case c == ']' || c == 0:
			return v
		case e.accept("+"):
			v = e.checked(orZero(v) + orZero(e.product()))
		case e.accept("-"):
			v = e.checked(orZero(v) - orZero(e.product()))
		case e.accept("OR"):
			v = float64(whole(v) | whole(e.product()))
		case e.accept("XOR"):
			v = float64(whole(v) ^ whole(e.product()))
		default:
			return v
		}
	}
}

func (e *evaluator) product() float64 {
	for v := e.signed(); ; {
		switch c := e.peek(); {
		case c != '*' && c != '/' && !isLetter(c):
			return v
		case e.accept("*"):
			v = e.checked(orZero(v) * orZero(e.signed()))
		case e.accept("/"):
			v = e.checked(orZero(v) / e.divisor(v, orZero(e.signed())))
		case e.accept("MOD"):
			v = math.Mod(float64(whole(v)), e.divisor(v, float64(whole(e.signed()))))
		case e.accept("AND"):
			v = float64(whole(v) & whole(e.signed()))
		default:
			return v
		}
	}
}

func (e *evaluator) divisor(dividend, v float64) float64 {
	if v == 0 {
		e.in.fail(dividedByZero, message.New("macro.divided", orZero(dividend)))
		return 1
	}
	return v
}

func (e *evaluator) signed() float64 {
	switch e.peek() {
	case '-':
		e.at++
		return 0 - e.operand()
	case '+':
		e.at++
	}
	return e.operand()
}

func (e *evaluator) operand() float64 {
	switch c := e.peek(); {
	case e.in.failed():
	case c == '#':
		return e.in.read(e.variable())
	case c == '[':
		return e.bracket()
	case isLetter(c):
		return e.function(e.name())
	default:
		if v, _, ok := e.number(); ok {
			return e.checked(v)
		}
		e.malformed()
	}
	return 0
}

// variable reads from "#" to the end of the variable's number.
func (e *evaluator) variable() int {
	if e.at++; e.peek() == '[' {
		return int(geom.Clamp(math.Round(orZero(e.bracket())), -1, maxWhole))
	}
	v, pointed, ok := e.number()
	if !ok || pointed {
		e.malformed()
	}
	return int(geom.Clamp(v, -1, maxWhole))
}

// functions give NaN outside their domain. Each may be written by its first two letters.
var functions = []struct {
	name  string
	apply func(float64) float64
}{
	{"SIN", geom.Sine},
	{"COS", func(v float64) float64 { return geom.Sine(v + 90) }},
	{"TAN", func(v float64) float64 { return geom.Sine(v) / geom.Sine(v+90) }},
	{"ASIN", func(v float64) float64 { return fullTurn(math.Asin(v)) }},
	{"ACOS", func(v float64) float64 { return geom.Degrees(math.Acos(v)) }},
	{"ATAN", func(v float64) float64 { return geom.Degrees(math.Atan(v)) }},
	{"SQRT", math.Sqrt},
	{"ABS", math.Abs},
	{"ROUND", math.Round},
	{"FIX", func(v float64) float64 { return math.Trunc(tidy(v)) }},
	{"FUP", func(v float64) float64 { return math.Copysign(math.Ceil(math.Abs(tidy(v))), v) }},
	{"LN", math.Log},
	{"EXP", math.Exp},
	{"BIN", func(v float64) float64 { return rebase(v, 16, 10) }},
	{"BCD", func(v float64) float64 { return rebase(v, 10, 16) }},
}

func (e *evaluator) function(name string) float64 {
	for _, f := range functions {
		if len(name) < 2 || !strings.HasPrefix(f.name, name) {
			continue
		}
		argument := orZero(e.bracket())
		ahead := *e.scanner
		if f.name == "ATAN" && ahead.accept("/") && ahead.peek() == '[' {
			*e.scanner = ahead
			return fullTurn(math.Atan2(argument, orZero(e.bracket())))
		}
		if f.name == "ROUND" {
			return roundTo(argument, e.steps)
		}
		v := f.apply(argument)
		if math.IsNaN(v) || math.IsInf(v, 0) {
			alarm := valueOverflow
			if f.name == "SQRT" || f.name[0] == 'B' {
				alarm = illegalArgument
			}
			e.in.fail(alarm, message.New("macro.domain", f.name, argument))
			return 0
		}
		return e.checked(v)
	}
	e.in.fail(illegalFunction, message.New("macro.function", name))
	return 0
}

// fullTurn gives an angle in degrees from 0 to 360.
func fullTurn(radians float64) float64 { return math.Mod(geom.Degrees(radians)+360, 360) }

// tidy drops the trace by which binary arithmetic misses a whole number.
func tidy(v float64) float64 {
	if nearest := math.Round(v); math.Abs(v-nearest) < 1e-9 {
		return nearest
	}
	return v
}

// roundTo rounds to so many steps in one, with a half going away from zero.
func roundTo(v, steps float64) float64 {
	if v = math.Round(tidy(2*v*steps) / 2); v == 0 {
		return 0 // and never a negative one
	}
	return v / steps
}

// rebase writes a number's digits in one base, and reads them in another.
func rebase(v float64, written, read int) float64 {
	n, err := strconv.ParseUint(strconv.FormatInt(whole(v), written), read, 32)
	if err != nil {
		return math.NaN()
	}
	return float64(n)
}

// addressValue reads the expression after an address, and rounds it to the least
// step of that address.
func (in *interpreter) addressValue(s *scanner, letter byte) float64 {
	e := evaluator{in: in, scanner: s, steps: 1}
	switch {
	case letter == 'N' || letter == 'O':
		in.fail(macroFormat, message.New("macro.format", s.around(s.at)))
	case in.block.calls() && letter != 'P' && letter != 'L':
		return e.ofAddress()
	case letter == 'G':
		e.steps = 10
	case letter == 'F' || measures&bit(letter) != 0 && in.g[unitGroup] == gInch:
		e.steps = 10_000
	case measures&bit(letter) != 0:
		e.steps = 1000
	}
	return roundTo(e.ofAddress(), e.steps)
}

// ofAddress reads a variable alone, or an expression that opens with a bracket.
func (e *evaluator) ofAddress() float64 {
	ahead := *e.scanner
	if _ = ahead.accept("-") || ahead.accept("+"); ahead.peek() == '[' {
		return e.sum()
	}
	v := e.signed()
	if c := e.peek(); c == '+' || c == '-' || c == '*' || c == '/' {
		e.in.fail(macroFormat, message.New("macro.needs-brackets", e.around(e.at)))
	}
	return v
}
