package fanuc

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"cavaco/core/message"
)

// maxWhole is the largest number that fits the control's eight digits, and
// maxMeasure the largest that leaves room for three decimals.
const (
	maxWhole   = 99_999_999
	maxMeasure = 99_999.999
	// measures are the addresses that take a decimal point.
	measures = linearAxes | centers | 7 | 1<<('Q'-'A') | 1<<('R'-'A') | 1<<(corner-'A')
)

// scanner reads the text of one block.
type scanner struct {
	text string // to the end of the line
	at   int
}

// seenAs has each byte as peek gives it, and a space for those that it passes over.
var seenAs = func() (table [256]byte) {
	for c := range table {
		if table[c] = byte(c); c >= 'a' && c <= 'z' {
			table[c] -= 'a' - 'A'
		}
	}
	table['\t'], table[';'] = ' ', 0
	return table
}()

// peek gives the next character that is not a space, in upper case, or 0 at the
// end of the block.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := seenAs[s.text[s.at]]; c != ' ' {
			return c
		}
	}
	return 0
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c >= 'A' && c <= 'Z' }

// number reads digits with an optional sign and decimal point.
func (s *scanner) number() (value float64, pointed, ok bool) {
	sign := 1.0
	if c := s.peek(); c == '-' || c == '+' {
		if c == '-' {
			sign = -1
		}
		s.at++
		s.peek()
	}
	text, at, scale := s.text, s.at, 1.0
	for ; at < len(text) && isDigit(text[at]); at++ {
		value, ok = value*10+float64(text[at]-'0'), true
	}
	if pointed = at < len(text) && text[at] == '.'; !pointed {
		s.at = at
		return sign * value, false, ok
	}
	for at++; at < len(text) && isDigit(text[at]); at++ {
		if ok = true; scale < 1e12 {
			value, scale = value*10+float64(text[at]-'0'), scale*10
		}
	}
	s.at = at
	return sign * value / scale, true, ok
}

// comment reads from a "(" to its ")". One that is not closed ends with the line.
func (s *scanner) comment() (text string, closed bool) {
	text, _, closed = strings.Cut(s.text[s.at+1:], ")")
	s.at = min(s.at+len(text)+2, len(s.text))
	return text, closed
}

// skip moves to the end of the block.
func (s *scanner) skip() {
	for c := s.peek(); c != 0; c = s.peek() {
		if c == '(' {
			s.comment()
		} else {
			s.at++
		}
	}
}

// around is the unbroken stretch of text at a place, for messages.
func (s *scanner) around(at int) string {
	from, to := strings.LastIndexAny(s.text[:at], " \t")+1, len(s.text)
	if i := strings.IndexAny(s.text[at:], " \t"); i >= 0 {
		to = at + i
	}
	return strings.ToValidUTF8(s.text[max(from, at-20):min(to, at+20)], "")
}

// scan reads a block's words into in.block.
func (in *interpreter) scan(s *scanner) {
	in.block.clear()
	in.statement.kind, in.wantsMachine, in.wantsPosition = noStatement, false, false
	for c := s.peek(); c != 0 && !in.failed(); c = s.peek() {
		switch {
		case in.statement.kind != noStatement && c != '(':
			in.fail(mixedStatement, message.New("macro.mixed", s.around(s.at)))
		case c == '#' || s.atKeyword():
			in.scanStatement(s)
		case isLetter(c):
			s.at++
			in.scanWord(s, c)
		case c == '(':
			if _, closed := s.comment(); !closed {
				in.warn(message.New("fanuc.open-comment"))
			}
		case c == '/':
			// The panel has one switch; /2 to /9 are for switches that it lacks.
			first := true
			if s.at++; s.at < len(s.text) && isDigit(s.text[s.at]) {
				first = s.text[s.at] == '1'
				s.at++
			}
			if first && in.run.BlockDelete != nil && in.run.BlockDelete() {
				s.skip()
			}
		case c == ',':
			in.scanCorner(s)
		default:
			in.refuse(s, c)
		}
	}
}

func (in *interpreter) scanCorner(s *scanner) {
	comma := s.at
	s.at++
	switch c := s.peek(); {
	case c == 'C' || c == 'R':
		s.at++
		in.block.round = c == 'R'
		in.scanWord(s, corner)
	case isDigit(c):
		in.fail(illegalAddress, message.New("fanuc.decimal-comma", s.around(comma)))
	default:
		in.fail(illegalAddress, message.New("fanuc.character", ","))
	}
}

// refuse explains a character that starts no word.
func (in *interpreter) refuse(s *scanner, c byte) {
	switch {
	case c == '[' || c == ']':
		in.fail(macroFormat, message.New("macro.format", s.around(s.at)))
	case c == '.' && s.at > 0 && (isDigit(s.text[s.at-1]) || s.text[s.at-1] == '.'):
		in.fail(illegalPoint, message.New("fanuc.two-points", s.around(s.at)))
	case isDigit(c) || c == '.' || c == '-' || c == '+':
		in.fail(addressMissing, message.New("fanuc.no-address", s.around(s.at)))
	default:
		r, _ := utf8.DecodeRuneInString(s.text[s.at:])
		in.fail(illegalAddress, message.New("fanuc.character", string(r)))
	}
}

func (in *interpreter) scanWord(s *scanner, letter byte) {
	start := s.at - 1
	ahead := *s
	value, pointed, ok := s.number()
	b, limit := &in.block, float64(maxWhole)
	if c := s.peek(); !ok && (c == '#' || c == '[') {
		*s = ahead
		if value = in.addressValue(s, letter); math.IsNaN(value) && !b.calls() {
			return
		}
		pointed, ok, b.computed = true, true, b.computed|bit(letter)
	}
	if ok && b.calls() && letter != 'P' && letter != 'L' {
		in.scanArgument(letter, value, pointed)
		return
	}
	if measures&bit(letter) != 0 && (pointed || in.parameters.on(wholeUnits) && !in.enteringParameters) {
		limit = maxMeasure
	}
	switch {
	case !ok || letter == 'O':
		in.refuseWord(s, letter, start)
		return
	case math.Abs(value) > limit:
		in.fail(tooManyDigits, message.New("fanuc.too-many-digits", s.around(start), limit))
		return
	case letter == 'G':
		in.scanG(value, s.text[start:s.at])
		return
	case b.given&bit(letter) != 0 && letter != 'M':
		in.warn(message.New("fanuc.repeated", b.word(letter), s.text[start:s.at]))
	}
	b.value[letter-'A'] = value
	b.given, b.waiting, b.pointed = b.given|bit(letter), b.waiting|bit(letter), b.pointed&^bit(letter)
	if pointed {
		b.pointed |= bit(letter)
	}
	if b.is(distanceGroup, gAbsolute) {
		b.afterAbsolute |= bit(letter)
	} else if b.is(distanceGroup, gIncremental) {
		b.afterIncremental |= bit(letter)
	}
	if letter == 'M' {
		if b.m = append(b.m, in.count('M')); len(b.m) > maxM {
			in.fail(illegalAddress, message.New("fanuc.too-many-m", maxM))
		}
	}
}

// refuseWord explains a letter that has no number, or an O among other words.
func (in *interpreter) refuseWord(s *scanner, letter byte, start int) {
	next, text := s.peek(), strings.ToUpper(s.around(start))
	startsWith := func(keyword string) bool { return strings.HasPrefix(strings.ToUpper(s.text[start:]), keyword) }
	switch {
	case slices.ContainsFunc([]string{"POPEN", "DPRNT", "BPRNT", "PCLOS", "SETVN"}, startsWith):
		in.unsupported(message.New("fanuc.function.macro", text))
	case letter == 'O':
		in.fail(illegalAddress, message.New("fanuc.letter-o", text))
	case next == 'O' && (s.at+1 == len(s.text) || !isLetter(s.text[s.at+1]&^0x20) || strings.Contains(text, "OO")):
		in.fail(valueMissing, message.New("fanuc.letter-o", text))
	case isLetter(next) && s.at == start+1 && (s.at+1 == len(s.text) || !isDigit(s.text[s.at+1])):
		in.fail(valueMissing, message.New("fanuc.bare-text", s.around(start)))
	default:
		in.fail(valueMissing, message.New("fanuc.no-value", text))
	}
}

func (in *interpreter) scanG(value float64, text string) {
	b, tenths := &in.block, math.Round(value*10)
	code := gCode(min(max(tenths, -1), math.MaxInt16))
	if code == 1070 {
		code = gCylinder // G107 is its other name
	}
	g, known := groupOf[code]
	if math.Abs(value*10-tenths) > 1e-9 || !known {
		if what := unbuilt(code); what != nil {
			in.unsupported(what)
		}
		in.fail(illegalGCode, message.New("fanuc.unknown-g", text))
		return
	}
	if was, again := b.code(g); again && was != code && (g != distanceGroup || b.afterAbsolute|b.afterIncremental == 0) {
		in.warn(message.New("fanuc.repeated", was, code))
	}
	// A motion code cancels a cycle, even one that stands before it in the block.
	if cycle, ok := b.code(cycleGroup); ok && g == motionGroup && cycle != gNoCycle {
		in.warn(message.New("fanuc.repeated", cycle, code))
		b.g[cycleGroup] = gNoCycle
	}
	if b.g[g], b.gGiven = code, b.gGiven|1<<g; b.calls() {
		in.beginArguments()
	}
}
