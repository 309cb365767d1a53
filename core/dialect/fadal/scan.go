package fadal

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cavaco/core/dialect"
	"cavaco/core/message"
)

// Line is a line of a program in its parts.
type Line struct {
	Skippable bool
	// Number is the N word, or -1.
	Number float64
	// Rest is all that follows it, and Code that without its comment. A macro's Code starts with "#".
	Rest, Code, Comment string
}

// Split takes a line apart. A comment runs from "(" to the end of the line, or in a macro from an apostrophe.
func Split(text string) Line {
	l := Line{Number: -1}
	text, l.Skippable = strings.CutPrefix(strings.TrimSpace(text), "/")
	if text = strings.TrimSpace(text); text != "" && text[0]|0x20 == 'n' {
		digits := figures(text[1:])
		if n, err := dialect.Decimal(digits); err == nil {
			l.Number, text = n, strings.TrimSpace(text[1+len(digits):])
		}
	}
	if rest, skippable := strings.CutPrefix(text, "/"); skippable {
		text, l.Skippable = strings.TrimSpace(rest), true
	}
	l.Rest, l.Code = text, text
	macro, quoted := strings.HasPrefix(text, "#"), false
	for i, c := range []byte(text) {
		if quoted = quoted != (c == '"'); macro && c == '\'' && !quoted || !macro && (c == '(' || c == '*') {
			l.Code, l.Comment = strings.TrimSpace(text[:i]), text[i+1:]
			break
		}
	}
	return l
}

func (l Line) macro() bool { return strings.HasPrefix(l.Code, "#") }

// lead reads the whole number after a letter that opens the code.
func (l Line) lead(letter byte) (number int, found bool) {
	if l.Code == "" || l.Code[0]&^0x20 != letter {
		return 0, false
	}
	number, err := strconv.Atoi(figures(strings.TrimSpace(l.Code[1:])))
	return number, err == nil
}

// Program is the number of a line that opens a program.
func (l Line) Program() (number int, found bool) { return l.lead('O') }

// subroutine is the number of one that the line opens.
func (l Line) subroutine() (number int, found bool) {
	word, found := l.lead('L')
	return word / 100, found && word > 0 && word%100 == 0 && word/100 <= lastSubroutine
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

func upper(c byte) byte {
	if c >= 'a' && c <= 'z' {
		return c - 'a' + 'A'
	}
	return c
}

// packed is in upper case, and has no spaces.
func packed(text string) string {
	text = strings.TrimSpace(text)
	if strings.ContainsFunc(text, unicode.IsSpace) {
		text = strings.Join(strings.Fields(text), "")
	}
	return strings.ToUpper(text)
}

// figures is the digits and points that a text opens with.
func figures(text string) string {
	n := 0
	for n < len(text) && (isDigit(text[n]) || text[n] == '.') {
		n++
	}
	return text[:n]
}

// word is a letter and its value. The parameters are R with an index.
type word struct {
	letter byte
	index  int
	value  float64
	text   string
	// plain has neither a decimal point nor a parameter, and signless is an R that is not written as R0+ or R0-.
	plain, signless bool
	// A word that takes its value from a parameter has that, and the sign before it.
	parameter *float64
	sign      float64
}

// Canonical is a line's words in upper case, each with the address that a change of the line goes by.
func Canonical(code string) (addresses, texts []string, fault *message.Message) {
	words, fault := scan(code, new([10]float64))
	for _, w := range words {
		address := string(rune(w.letter))
		switch row, known := gCodes[w.code()]; {
		case w.letter == 'R':
			address += strconv.Itoa(w.index)
		case w.letter == 'G' && known && row.group != noGroup:
			address += strconv.Itoa(int(row.group))
		case w.letter == 'M' && w.value >= mClockwise && w.value <= mSpindleStop:
			address += " spindle"
		case w.letter == 'M' && mCodes[int(w.value)].device != "":
			address += mCodes[int(w.value)].device
		case w.letter == 'G' || w.letter == 'M':
			address += "=" + strconv.Itoa(int(w.code()))
		}
		addresses, texts = append(addresses, address), append(texts, w.text)
	}
	return addresses, texts, fault
}

func (w word) code() gCode { return gCode(math.Round(w.value * 10)) }

// scan reads the words of a block. Spaces and the commas between words mean nothing.
func scan(code string, r *[10]float64) ([]word, *message.Message) { return appendWords(nil, code, r) }

func appendWords(words []word, code string, r *[10]float64) (_ []word, fault *message.Message) {
	text := packed(code)
	digitAt := func(at int) bool { return at < len(text) && isDigit(text[at]) }
	signAt := func(at int) bool { return at < len(text) && (text[at] == '+' || text[at] == '-') }
	for text != "" {
		w, at, sign := word{letter: text[0]}, 1, 1.0
		switch {
		case w.letter == ',' && digitAt(1):
			return words, message.New("fanuc.decimal-comma", code)
		case w.letter == ',':
			text = text[1:]
			continue
		case digitAt(0) || signAt(0) || w.letter == '.':
			return words, message.New("fanuc.no-address", code)
		case w.letter == '#':
			return words, message.New("fadal.macro-first")
		case w.letter < 'A' || w.letter > 'Z':
			return words, message.New("fadal.character", string([]rune(text)[0]))
		case w.letter == 'R' && digitAt(1) && signAt(2):
			w.index, at = int(text[1]-'0'), 2
		case w.letter == 'R':
			w.signless = !signAt(1)
		}
		signed := signAt(at)
		if signed {
			sign, at = float64(','-int(text[at])), at+1
		}
		digits := figures(text[at:])
		value, err := dialect.Decimal(digits)
		switch w.plain = !strings.Contains(digits, "."); {
		case signed && strings.HasPrefix(text[at:], "R") && digitAt(at+1):
			w.parameter, w.sign = &r[text[at+1]-'0'], sign
			value, digits, w.plain = *w.parameter, "Rn", false
		case strings.HasPrefix(text[at:], "V") && digitAt(at+1):
			return words, message.New("fadal.v-in-block")
		case strings.Count(digits, ".") > 1:
			return words, message.New("fanuc.two-points", code)
		case strings.Trim(digits, ".") == "":
			return words, message.New("fanuc.no-value", code)
		}
		if w.value, w.text = sign*value, text[:at+len(digits)]; math.Abs(value) > MaxValue || err != nil && digits != "Rn" {
			return words, message.New("fanuc.too-many-digits", w.text, MaxValue)
		}
		words, text = append(words, w), text[len(w.text):]
	}
	return words, nil
}

// scanned is what the text alone tells of a line.
type scanned struct {
	Line
	// empty is true if it has nothing to execute.
	empty bool
	// words and fault are those of the code, once worded is set.
	worded bool
	words  []word
	fault  *message.Message
}

func (s *scanned) read(text string) int {
	*s = scanned{Line: Split(text), words: s.words[:0]}
	_, opens := s.Program()
	s.empty = s.Code == "" || s.Code == "%" || opens && strings.Trim(s.Code[1:], " 0123456789") == ""
	return len(text)
}

// block is the words of one line. Whatever gives a word its meaning takes it.
type block struct {
	words [26]*word
	taken [26]bool
	r     [10]*word
	g     []gCode
	m     []int
	// comment is the phrase of an engraving.
	comment string
}

func (b *block) has(letter byte) bool { return b.words[letter-'A'] != nil }
func (b *block) hasG(g gCode) bool    { return slices.Contains(b.g, g) }
func (b *block) hasM(m int) bool      { return slices.Contains(b.m, m) }

func (b *block) code(g group) (gCode, bool) {
	for _, code := range b.g {
		if gCodes[code].group == g {
			return code, true
		}
	}
	return 0, false
}

// waiting reports whether one of some letters has a word that nothing has taken.
func (b *block) waiting(letters string) bool {
	return strings.ContainsFunc(letters, func(c rune) bool { return b.has(byte(c)) && !b.taken[c-'A'] })
}
