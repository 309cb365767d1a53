package dialect

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Words is a line of a program, divided so that single words can be changed.
type Words struct {
	Line string
	All  []Word
	end  int // of the code, before a last comment
}

// Word is letters, and the plain number after them if there is one.
type Word struct {
	Name, Number string
	Value        float64
	from, to     int
	// label is what a number that stands by itself is spoken of with. The line does not have it.
	label string
}

func (w Word) String() string { return cmp.Or(w.label, w.Name) + w.Number }

// Pointed reports whether the number is written with a decimal mark.
func (w Word) Pointed() bool { return strings.ContainsAny(w.Number, ".,") }

var wordPattern = regexp.MustCompile(`([A-Za-z]+) *([+-]?(?:\d+(?:\.\d*|,\d+)?|\.\d+))?`)

// SplitWords takes a line, and a copy of it in which spaces stand for all that is not code.
func SplitWords(line, code string) Words {
	words := Words{Line: line, end: len(strings.TrimRight(code, " \t"))}
	for _, at := range wordPattern.FindAllStringSubmatchIndex(code, -1) {
		w := Word{Name: strings.ToUpper(code[at[2]:at[3]]), from: at[0], to: max(at[3], at[5])}
		if at[4] >= 0 {
			w.Number = code[at[4]:at[5]]
			w.Value, _ = strconv.ParseFloat(strings.Replace(w.Number, ",", ".", 1), 64)
		}
		words.All = append(words.All, w)
	}
	return words
}

// Place adds a number of the line that has no letters, but means what some do by its place.
func (w *Words) Place(name, label string, from, to int) {
	if value, err := strconv.ParseFloat(w.Line[from:to], 64); err == nil {
		w.All = append(w.All, Word{name, w.Line[from:to], value, from, to, label})
	}
}

// Named finds the last word with some letters and a number.
func (w Words) Named(name string) (Word, bool) {
	for _, word := range slices.Backward(w.All) {
		if word.Name == name && word.Number != "" {
			return word, true
		}
	}
	return Word{}, false
}

// Find looks for a word such as "G1", however many zeros it is written with.
func (w Words) Find(term string) (Word, bool) {
	for _, wanted := range SplitWords(term, term).All {
		for _, word := range w.All {
			if word.Name == wanted.Name && word.Value == wanted.Value && (word.Number == "") == (wanted.Number == "") {
				return word, true
			}
		}
	}
	return Word{}, false
}

// Has reports whether Find finds a word.
func (w Words) Has(term string) bool {
	_, found := w.Find(term)
	return found
}

// With is the line with another text in the place of a word.
func (w Words) With(old Word, text string) string {
	return w.Line[:old.from] + strings.TrimPrefix(text, old.label) + w.Line[old.to:]
}

// Plus is the line with one more word.
func (w Words) Plus(term string) string { return w.Line[:w.end] + " " + term + w.Line[w.end:] }

// Swap is the line with one word for another, or with that other added if it lacks the first.
func (w Words) Swap(old, term string) string {
	if word, found := w.Find(old); found {
		return w.With(word, term)
	}
	return w.Plus(term)
}

// Valued writes the word with another value, and with a decimal point if that is not whole or if it had one.
func (w Word) Valued(value float64) string {
	text := strings.TrimRight(strconv.FormatFloat(value+0, 'f', 4, 64), "0")
	if !w.Pointed() {
		text = strings.TrimSuffix(text, ".")
	}
	if value >= 0 && (strings.HasPrefix(w.Number, "+")) {
		text = "+" + text
	}
	return cmp.Or(w.label, w.Name) + text
}

// LineOf finds where a line of a text starts and ends. Lines count from 1, and those past the end are empty.
func LineOf(text string, number int) (from, to int) {
	for ; number > 1; number-- {
		next := strings.IndexByte(text[from:], '\n')
		if next < 0 {
			return len(text), len(text)
		}
		from += next + 1
	}
	line, _, _ := strings.Cut(text[from:], "\n")
	return from, from + len(line)
}

// SkipBlanks is strings.TrimLeft for spaces and tabs, which scanners call too often to build a set each time.
func SkipBlanks(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '\t') {
		text = text[1:]
	}
	return text
}
