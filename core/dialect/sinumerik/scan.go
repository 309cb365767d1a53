package sinumerik

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"cavaco/core/dialect"
	"cavaco/core/message"
)

type tokenKind uint8

const (
	endToken    tokenKind = iota
	nameToken             // in upper case; an address is a name of one letter
	numberToken           // without its sign
	stringToken           // without its quotes
	signToken
)

type token struct {
	kind  tokenKind
	rank  rank // if it is an operator
	text  string
	value float64
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

// scan appends the tokens of a line, and gives its comment. A name starts with two letters, which
// is how G1X5 is told from one. What is not understood becomes a sign that nothing takes.
func scan(tokens []token, line string) (_ []token, comment string) {
	line = line[:min(len(line), dialect.LongestBlock)] // a longer one is never run
	span := func(i int, in func(byte) bool) int {
		for i < len(line) && in(line[i]) {
			i++
		}
		return i
	}
	for i := 0; i < len(line); {
		c, from, t := line[i], i, token{kind: signToken}
		switch i++; {
		case c <= ' ':
			continue
		case c == ';':
			return tokens, strings.TrimSpace(line[i:])
		case isLetter(c) || c == '$':
			if c == '_' || i < len(line) && isLetter(line[i]) {
				i = span(i, func(c byte) bool { return isLetter(c) || isDigit(c) })
			}
			t = token{kind: nameToken, text: strings.ToUpper(line[from:i])}
		case isDigit(c) || c == '.':
			i = span(i, func(c byte) bool { return isDigit(c) || c == '.' })
			digits := line[from:i]
			if i+2 < len(line) && strings.EqualFold(line[i:i+2], "EX") {
				end := span(i+3, isDigit)
				digits, i = digits+"e"+line[i+2:end], end
			}
			if v, err := dialect.Decimal(digits); err == nil && !math.IsInf(v, 0) {
				t.kind, t.value = numberToken, v
			}
			t.text = line[from:i]
		case c == '"':
			if t.text = line[from:]; strings.Contains(line[i:], `"`) {
				t = token{kind: stringToken, text: line[i:span(i, func(c byte) bool { return c != '"' })]}
				i++
			}
			i += len(t.text)
		default:
			_, size := utf8.DecodeRuneInString(line[from:])
			if i = from + size; i < len(line) && slices.Contains([]string{"==", "<>", "<=", ">=", "<<"}, line[from:i+1]) {
				i++
			}
			t.text = line[from:i]
		}
		if t.kind != stringToken {
			t.rank = rankOf(t.text)
		}
		tokens = append(tokens, t)
	}
	return tokens, ""
}

// reader goes through the tokens of a block.
type reader struct{ rest []token }

func (r *reader) ahead(n int) token {
	if n < len(r.rest) {
		return r.rest[n]
	}
	return token{}
}

func (r *reader) done() bool { return len(r.rest) == 0 }

func (r *reader) next() (t token) {
	if len(r.rest) > 0 {
		t, r.rest = r.rest[0], r.rest[1:]
	}
	return t
}

func (t token) is(text string) bool { return t.text == text && t.kind != stringToken }

// accept takes the next token if it is some name or sign.
func (r *reader) accept(text string) bool {
	if len(r.rest) == 0 || !r.rest[0].is(text) {
		return false
	}
	r.rest = r.rest[1:]
	return true
}

// head is what may stand before a block's words.
type head struct {
	skip          bool
	digits, label string // the digits are those of the block's number, as written
}

// numberLabel is such as N10, however many zeros the digits have.
func numberLabel(digits string) string { return "N" + strings.TrimLeft(digits, "0") }

func (r *reader) head() (h head) {
	if h.skip = r.accept("/"); h.skip && r.ahead(0).kind == numberToken {
		r.next()
	}
	if t := r.ahead(0); (t.is("N") || t.is(":")) && r.ahead(1).kind == numberToken {
		r.next()
		h.digits = r.next().text
	}
	if r.ahead(0).kind == nameToken && r.ahead(1).is(":") {
		h.label = r.next().text
		r.next()
	}
	return h
}

// unexpected fails on the next token, where something else was wanted.
func (in *interpreter) unexpected(wanted any) {
	switch t := in.next(); {
	case t.kind == endToken:
		in.fail(syntaxError, message.New("sinumerik.ends-early", wanted))
	case t.is(",") && in.ahead(0).kind == numberToken:
		in.fail(syntaxError, message.New("sinumerik.comma"))
	default:
		in.fail(syntaxError, message.New("sinumerik.syntax", t.text, wanted))
	}
}

func (in *interpreter) expect(text string) {
	if !in.accept(text) {
		in.unexpected(text)
	}
}

// name takes a name of two letters or more.
func (in *interpreter) name() string {
	if t := in.ahead(0); t.kind != nameToken || len(t.text) < 2 {
		in.unexpected(message.New("sinumerik.a-name"))
		return ""
	}
	return in.next().text
}
