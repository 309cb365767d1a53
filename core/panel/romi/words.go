package romi

import (
	"slices"
	"strconv"
	"strings"
)

const (
	endOfBlock = ";"
	endOfTape  = "%"
)

var keywords = []string{"IF", "GOTO", "WHILE", "DO", "END", "THEN"}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

// splitWords divides text into what the cursor steps over: an address with its value,
// a comment, a part of a macro statement, or an end of block.
func splitWords(text string) (words []string) {
	start, depth := 0, 0
	cut := func(at int) {
		if word := strings.TrimSpace(text[start:at]); word != "" {
			words = append(words, word)
		}
		start = at
	}
	for i := 0; i < len(text); i++ {
		sofar := strings.TrimSpace(text[start:i])
		awaitsValue := sofar != "" && (isLetter(sofar[len(sofar)-1]) || strings.ContainsAny(sofar[len(sofar)-1:], "=+-*/,"))
		switch c := text[i]; {
		case c == '(':
			cut(i)
			i += strings.IndexByte(text[i:]+")", ')')
			cut(min(i+1, len(text)))
		case c == ';':
			cut(i)
			cut(i + 1)
			depth = 0
		case c == '[':
			depth++
		case c == ']':
			depth--
		case depth > 0:
		case c == ',' && i+1 < len(text) && isLetter(text[i+1]):
			cut(i)
			i++
		case c == '#' && (!awaitsValue || strings.EqualFold(sofar, "THEN") || sofar == "/"):
			cut(i)
		case isLetter(c):
			end := i
			for end < len(text) && isLetter(text[end]) {
				end++
			}
			// Longer names are functions and operators, which belong to their expression.
			if end-i == 1 || slices.Contains(keywords, strings.ToUpper(text[i:end])) {
				cut(i)
			}
			i = end - 1
		}
	}
	cut(len(text))
	return words
}

// joinWords writes words as lines.
func joinWords(words []string) string {
	var text strings.Builder
	for i, word := range words {
		switch {
		case word == endOfBlock:
			text.WriteByte('\n')
		case word == endOfTape:
		case i > 0 && words[i-1] != endOfBlock:
			text.WriteString(" " + word)
		default:
			text.WriteString(word)
		}
	}
	return text.String()
}

// matches reports whether a word is what a search asks for: an address alone finds
// any value of it, T5 finds T05, and a variable or a keyword is found within a word.
func matches(word, wanted string) bool {
	word, wanted = strings.ToUpper(strings.ReplaceAll(word, " ", "")), strings.ReplaceAll(wanted, " ", "")
	if len(wanted) > 1 && (wanted[0] == '#' || isLetter(wanted[1])) && word[0] != '(' {
		return replaceWithin(word, wanted, "") != word
	}
	if word == wanted || word[0] != wanted[0] || !isLetter(word[0]) {
		return word == wanted
	}
	a, errA := strconv.ParseFloat(word[1:], 64)
	b, errB := strconv.ParseFloat(wanted[1:], 64)
	return len(wanted) == 1 && (len(word) == 1 || !isLetter(word[1])) || errA == nil && errB == nil && a == b
}

// replaceWithin replaces a text in a word, except where it is the start of a longer number.
func replaceWithin(word, old, with string) string {
	before, after, found := strings.Cut(word, old)
	if !found {
		return word
	}
	if isDigit := func(c byte) bool { return c >= '0' && c <= '9' }; after != "" && isDigit(after[0]) && isDigit(old[len(old)-1]) {
		return before + old + replaceWithin(after, old, with)
	}
	return before + with + replaceWithin(after, old, with)
}

// numbering is a number that a block may open with: what may stand before its letter, and that letter's forms.
type numbering struct{ before, letters string }

var programNumber, sequenceNumber = numbering{" \t%", "Oo:"}, numbering{" \t/0123456789", "Nn"}

// leading is such a number, of up to eight digits, and the rest of the text.
func leading(kind numbering, text string) (number int, rest string, found bool) {
	for rest = text; rest != "" && strings.IndexByte(kind.before, rest[0]) >= 0; {
		rest = rest[1:]
	}
	if rest == "" || strings.IndexByte(kind.letters, rest[0]) < 0 {
		return 0, text, false
	}
	rest = strings.TrimLeft(rest[1:], " \t")
	digits := min(len(rest)-len(strings.TrimLeft(rest, "0123456789")), 8)
	if digits == 0 {
		return 0, text, false
	}
	number, _ = strconv.Atoi(rest[:digits])
	return number, rest[digits:], true
}
