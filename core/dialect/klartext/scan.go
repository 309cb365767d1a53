package klartext

import "strings"

// scanner reads a block's code. Spaces between tokens mean nothing.
type scanner struct {
	text string
	at   int
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c >= 'A' && c <= 'Z' || c == '_' }

// char is 0 past the end.
func (s *scanner) char(at int) byte {
	if at < len(s.text) {
		return s.text[at]
	}
	return 0
}

func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c != ' ' {
			return c
		}
	}
	return 0
}

func (s *scanner) done() bool { return s.peek() == 0 }

func (s *scanner) rest() string {
	s.peek()
	rest := s.text[s.at:]
	s.at = len(s.text)
	return rest
}

// sign takes one character, if it is next.
func (s *scanner) sign(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

// prefix takes some characters, whatever follows them.
func (s *scanner) prefix(text string) bool {
	if s.peek() != text[0] || !strings.HasPrefix(s.text[s.at:], text) {
		return false
	}
	s.at += len(text)
	return true
}

// accept takes some keywords, all or none.
func (s *scanner) accept(keywords string) bool {
	from := s.at
	s.peek()
	for i := range len(keywords) {
		switch keywords[i] {
		case ' ':
			s.peek()
		case s.char(s.at):
			s.at++
		default:
			s.at = from
			return false
		}
	}
	if isLetter(keywords[len(keywords)-1]) && isLetter(s.char(s.at)) && s.parameterEnd(s.at) == s.at {
		s.at = from
	}
	return s.at != from
}

// parameterEnd is the end of the parameter's name that starts at a place, or that place.
func (s *scanner) parameterEnd(from int) int {
	if s.char(from) != 'Q' {
		return from
	}
	at := from + 1
	if c := s.char(at); c == 'L' || c == 'R' || c == 'S' {
		at++
	}
	if digits := leadingDigits(s.text[at:]); digits > 0 {
		return at + digits
	}
	return from
}

// parameter takes a name such as QL7, if one is next.
func (s *scanner) parameter() string {
	if s.peek() != 'Q' {
		return ""
	}
	from := s.at
	s.at = s.parameterEnd(from)
	return s.text[from:s.at]
}

// name takes letters, up to a parameter that follows them without a space.
func (s *scanner) name() string {
	s.peek()
	from := s.at
	for c := s.char(s.at); isLetter(c) && (c != 'Q' || s.parameterEnd(s.at) == s.at); c = s.char(s.at) {
		s.at++
	}
	return s.text[from:s.at]
}

// number takes digits with a decimal point or comma, if they are next.
func (s *scanner) number() string {
	s.peek()
	from := s.at
	s.at += leadingDigits(s.text[s.at:])
	if c := s.char(s.at); c == '.' && (s.at > from || isDigit(s.char(s.at+1))) || c == ',' && s.at > from && isDigit(s.char(s.at+1)) {
		s.at += 1 + leadingDigits(s.text[s.at+1:])
	}
	return s.text[from:s.at]
}

// value takes a number or a parameter with its sign, or a sign alone.
func (s *scanner) value() string {
	sign := s.peek()
	from := s.at
	if sign == '+' || sign == '-' {
		s.at++
	}
	end := s.at
	if s.parameter() != "" || s.number() != "" {
		end = s.at
	}
	s.at = end
	return s.text[from:end]
}

func (s *scanner) quoted() (text string, ok bool) {
	if s.peek() != '"' {
		return "", false
	}
	if text, _, ok = strings.Cut(s.text[s.at+1:], `"`); ok {
		s.at += len(text) + 2
	}
	return text, ok
}

// Word is a name and the value after it, as written. Either may be empty.
type Word struct{ Name, Value string }

func (w Word) String() string { return w.Name + w.Value }

// Words divides code into words. rest starts with the first character that is none.
func Words(code string) (words []Word, rest string) {
	s := scanner{text: code}
	words = s.words(nil)
	return words, s.rest()
}

func (s *scanner) words(words []Word) []Word {
	for !s.done() {
		from := s.at
		w := Word{Name: s.name()}
		digit, after := s.char(s.at), s.char(s.at+1)
		switch {
		case w.Name == "P" && digit >= '1' && digit <= '3' && after >= 'X' && after <= 'Z':
			s.at += 2
			w.Name = s.text[from:s.at]
		case w.Name == "DR" && digit == '2' && (after == '+' || after == '-' || after == 'Q'):
			s.at++
			w.Name = "DR2"
		case w.Name == "F" && s.accept("MAX"):
			w.Name = "FMAX"
		case w.Name == "F" && s.accept("AUTO"):
			w.Name = "FAUTO"
		}
		if w.Value = s.value(); w.Name == "MB" && s.accept("MAX") {
			w.Value = "MAX"
		}
		if w == (Word{}) {
			break
		}
		words = append(words, w)
	}
	return words
}
