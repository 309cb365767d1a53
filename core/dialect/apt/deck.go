package apt

import (
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/source"
	"cavaco/internal/pause"
)

// card is a statement, with its continuations joined and its comments gone.
type card struct {
	line        int
	label, text string
	// word is the one that it opens with. After one that takes free text, text has that alone.
	word string
}

// freeWordLength is that of each of freeWords.
const freeWordLength = 6

var (
	// Columns 73 to 80 of a punched card had its number.
	cardNumber = regexp.MustCompile(`^(.{71}) +\w{0,7}\d$`)
	label      = regexp.MustCompile(`^(?:(\w+)\s*\)|(\d+)\s)\s*`)
	freeWords  = []string{"PARTNO", "PPRINT", "REMARK", "INSERT"}
	freeText   = regexp.MustCompile(`(?i)^(` + strings.Join(freeWords, "|") + `)(?:\s*/|\s|$)\s*(.*)`)
)

// deck has the place of each card, which is read when it is asked for. A million cards would hold a
// page up whenever garbage is collected. It is never written to.
type deck struct {
	text   string
	places []place
	// lists is true if it has a plain CLPRNT. stockNotes are the INSERTs that state a blank.
	lists      bool
	stockNotes []string
}

// place is the start of a line.
type place struct{ offset, line int32 }

var lastDeck source.Remembered[deck]

func deckOf(text string) deck {
	return lastDeck.Of(text, func(deck) deck {
		d := deck{text: text, places: make([]place, 0, source.Breaks(text)+1)}
		var c card
		for at := (place{0, 1}); ; {
			start, found := d.read(&at, &c)
			if !found {
				return d
			}
			d.places, d.lists = append(d.places, start), d.lists || c.word == "CLPRNT" && !strings.Contains(c.text, "/")
			if c.word == "INSERT" && stockNote.MatchString(c.text) {
				d.stockNotes = append(d.stockNotes, c.text)
			}
		}
	})
}

func (d *deck) len() int { return len(d.places) }

func (d *deck) at(i int) (c card) {
	d.read(new(d.places[i]), &c)
	return c
}

// onLine finds the card that starts on a line.
func (d *deck) onLine(line int) (int, bool) {
	return slices.BinarySearchFunc(d.places, line, func(p place, line int) int { return int(p.line) - line })
}

// read takes the next card, if there is one, and gives where it starts.
func (d *deck) read(at *place, c *card) (start place, found bool) {
	for int(at.offset) < len(d.text) {
		pause.After(pause.Line)
		here := *at
		line, _, _ := strings.Cut(d.text[at.offset:], "\n")
		*at = place{at.offset + int32(len(line)) + 1, at.line + 1}
		if line = unpunched(line); !found {
			start, *c = here, card{line: int(here.line)}
			if c.label, line = cutLabel(line); c.takeFreeText(line) {
				return start, true
			}
		}
		code, rest, cut := strings.Cut(line, "$")
		switch code = strings.ToUpper(strings.TrimSpace(code)); {
		case code == "" && (found || c.label == ""):
			continue
		case !found:
			c.text, c.word, found = code, code[:nameLength(code)], true
		case len(c.text) <= dialect.LongestBlock: // a longer one is never run
			c.text += code
		}
		if !cut || strings.HasPrefix(rest, "$") {
			break
		}
	}
	return start, found
}

// unpunched is a line without its card's number, and without the blanks around it.
func unpunched(line string) string {
	if line = strings.TrimRight(line, " \t\x1a"); len(line) > 72 && len(line) <= 80 {
		if found := cardNumber.FindStringSubmatch(line); found != nil && !strings.HasSuffix(strings.TrimSpace(found[1]), ",") {
			line = found[1]
		}
	}
	return strings.TrimSpace(line)
}

// The patterns are slow, so these two try them only where a line could match.

func cutLabel(line string) (name, rest string) {
	if line != "" && (isDigit(line[0]) || strings.Contains(line, ")")) {
		if found := label.FindStringSubmatch(line); found != nil {
			return strings.ToUpper(found[1] + found[2]), line[len(found[0]):]
		}
	}
	return "", line
}

func (c *card) takeFreeText(line string) bool {
	if len(line) < freeWordLength || !slices.ContainsFunc(freeWords, func(word string) bool { return strings.EqualFold(word, line[:freeWordLength]) }) {
		return false
	}
	found := freeText.FindStringSubmatch(line)
	if found != nil {
		c.word, c.text = strings.ToUpper(found[1]), found[2]
	}
	return found != nil
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// nameLength is that of the letters and digits that a text opens with.
func nameLength(text string) (n int) {
	for n < len(text) && (isDigit(text[n]) || text[n] >= 'A' && text[n] <= 'Z' || text[n] == '_') {
		n++
	}
	return n
}
