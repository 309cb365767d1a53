package apt

import (
	"math"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
)

// scanner reads a statement, and works its values out as it goes. A value is a float64, a word, or geometry.
type scanner struct {
	p     *processor
	rest  string
	depth int
}

// word is one of the vocabulary, or a name that nothing defines.
type word string

// peek goes on to the next character, and gives it. It is 0 at the end.
func (s *scanner) peek() byte {
	for ; s.rest != ""; s.rest = s.rest[1:] {
		if c := s.rest[0]; c != ' ' && c != '\t' {
			return c
		}
	}
	return 0
}

func (s *scanner) take(sign byte) bool {
	if s.peek() != sign {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func (s *scanner) atEnd() bool { return s.rest == "" || strings.TrimSpace(s.rest) == "" }

func (s *scanner) need(sign byte) {
	if !s.take(sign) {
		s.expected(string(rune(sign)))
	}
}

func (s *scanner) expected(what any) {
	if s.atEnd() {
		fail(message.New("apt.cut-short", what))
	}
	fail(message.New("apt.expected", what, strings.TrimSpace(s.rest)))
}

func (s *scanner) finish() {
	if !s.atEnd() {
		s.expected(",")
	}
}

func (s *scanner) name() string {
	s.peek()
	name := s.rest[:nameLength(s.rest)]
	s.rest = s.rest[len(name):]
	return name
}

// symbol is a name with its subscript. In a macro, a parameter stands for the name that it was given.
func (s *scanner) symbol() string {
	name := s.name()
	if given, ok := s.p.top().arguments[name].(word); ok {
		name = string(given)
	}
	if s.peek() != '(' {
		return name
	}
	if size, reserved := s.p.symbols[name].(array); reserved && s.take('(') {
		s.descend()
		i := whole(s.sum(), 1, int(size))
		s.need(')')
		s.depth--
		name += "(" + strconv.Itoa(i) + ")"
	}
	return name
}

// array is the size that RESERV has given a name.
type array int

// list reads the values after a slash.
func (s *scanner) list() (all values) {
	if !s.take('/') || s.atEnd() {
		return nil
	}
	const usual = 4
	all = make(values, 0, usual)
	for more := true; more; more = s.take(',') {
		all = append(all, s.sum())
	}
	return all
}

// definition reads geometry or a formula, and gives it the name before it, if there is one.
func (s *scanner) definition() any {
	ahead := *s
	name := ahead.symbol()
	if ahead.take('=') {
		*s = ahead
		return s.assignment(name)
	}
	if name == "" || isDigit(name[0]) || forms[name] == nil && !unbuilt[name] {
		return s.sum()
	}
	*s = ahead
	return s.p.construct(name, s.list())
}

// assignment reads what follows a name and its =.
func (s *scanner) assignment(name string) any {
	s.descend()
	v := s.definition()
	s.p.define(name, v)
	s.depth--
	return v
}

func (s *scanner) sum() any {
	v := s.product()
	for {
		switch {
		case s.take('+'):
			v = finite(number(v) + number(s.product()))
		case s.take('-'):
			v = finite(number(v) - number(s.product()))
		default:
			return v
		}
	}
}

func (s *scanner) product() any {
	v := s.power()
	for {
		switch {
		case s.take('*'):
			v = finite(number(v) * number(s.power()))
		case s.take('/'):
			v = finite(number(v) / number(s.power()))
		default:
			return v
		}
	}
}

// descend goes one level into a statement. The caller lowers the depth again.
func (s *scanner) descend() {
	const deepest = 100
	if s.depth++; s.depth > deepest {
		fail(message.New("apt.too-deep", deepest))
	}
}

func (s *scanner) power() (v any) {
	switch s.descend(); {
	case s.take('-'):
		v = -number(s.power())
	case s.take('+'):
		v = number(s.power())
	default:
		if v = s.operand(); s.peek() == '*' && strings.HasPrefix(s.rest, "**") {
			s.rest = s.rest[len("**"):]
			v = finite(math.Pow(number(v), number(s.power())))
		}
	}
	s.depth--
	return v
}

// numeral is the number that a text opens with, if any: digits with at most one point, and perhaps an exponent.
func numeral(text string) string {
	digits := func(at int) int {
		for at < len(text) && isDigit(text[at]) {
			at++
		}
		return at
	}
	end := digits(0)
	if strings.HasPrefix(text[end:], ".") {
		end = digits(end + 1)
	}
	if end == 0 || text[:end] == "." {
		return ""
	}
	if power := end + 1; strings.HasPrefix(text[end:], "E") {
		if strings.HasPrefix(text[power:], "+") || strings.HasPrefix(text[power:], "-") {
			power++
		}
		if digits(power) > power {
			end = digits(power)
		}
	}
	return text[:end]
}

// functions have their angles in degrees. Their names may end in F.
var functions = map[string]func(float64) float64{
	"SIN": geom.Sine, "COS": cosine, "TAN": func(a float64) float64 { return geom.Sine(a) / cosine(a) },
	"ASIN": func(v float64) float64 { return geom.Degrees(math.Asin(v)) },
	"ACOS": func(v float64) float64 { return geom.Degrees(math.Acos(v)) },
	"ATAN": func(v float64) float64 { return geom.Degrees(math.Atan(v)) },
	"SQRT": math.Sqrt, "ABS": math.Abs, "EXP": math.Exp, "LOG": math.Log, "INT": math.Trunc,
}

func cosine(degrees float64) float64 { return geom.Sine(degrees + 90) }

func (s *scanner) operand() any {
	if s.take('(') {
		v := s.definition()
		s.need(')')
		return v
	}
	if digits := numeral(s.rest); digits != "" && nameLength(s.rest) <= len(digits) {
		v, _ := dialect.Decimal(digits) // one that is too large is infinite
		s.rest = s.rest[len(digits):]
		return finite(v)
	}
	name := s.symbol()
	if name == "" {
		s.expected(message.New("apt.a-value"))
	}
	if s.peek() == '(' {
		if f := functions[strings.TrimSuffix(name, "F")]; f != nil {
			s.need('(')
			v := f(number(s.sum()))
			s.need(')')
			return finite(v)
		}
	}
	if v, given := s.p.top().arguments[name]; given && v != nil {
		return v
	}
	if v, defined := s.p.symbols[name]; defined {
		return v
	}
	return word(name)
}

func finite(v float64) float64 {
	if !(math.Abs(v) < 1e9) {
		fail(message.New("apt.no-value"))
	}
	return v
}

func number(v any) float64 {
	n, ok := v.(float64)
	if !ok {
		values{v}.mustBeDefined()
		fail(message.New("apt.not-a-number", values{v}.form()))
	}
	return n
}

func whole(v any, least, most int) int {
	n := number(v)
	if n != math.Trunc(n) || n < float64(least) || n > float64(most) {
		fail(message.New("apt.whole", n, least, most))
	}
	return int(n)
}

func positive(what string, v float64) float64 {
	if v <= 0 {
		fail(message.New("apt.positive", what, v))
	}
	return v
}
