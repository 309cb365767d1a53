package apt

import (
	"regexp"
	"strings"

	"cavaco/core/dialect"
	"cavaco/internal/pause"
)

// card is a statement, with its continuations joined and its comments gone.
type card struct {
	line        int
	label, text string
	// word is the one that it opens with. After one that takes free text, text has that alone.
	word string
}

var (
	// Columns 73 to 80 of a punched card had its number.
	cardNumber = regexp.MustCompile(`^(.{71}) +\w{0,7}\d$`)
	label      = regexp.MustCompile(`^(?:(\w+)\s*\)|(\d+)\s)\s*`)
	freeText   = regexp.MustCompile(`(?i)^(PARTNO|PPRINT|REMARK|INSERT)(?:\s*/|\s|$)\s*(.*)`)
)

func readDeck(text string) (deck []card) {
	// A long deck that grew by itself would leave several times its size behind.
	most := 0
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '$' {
			most++
		}
	}
	deck = make([]card, 0, most)
	number, continues := 0, false
	for line := range strings.Lines(text) {
		number++
		pause.After(pause.Line)
		if line = strings.TrimRight(line, " \t\n\x1a"); len(line) > 72 && len(line) <= 80 {
			if found := cardNumber.FindStringSubmatch(line); found != nil && !strings.HasSuffix(strings.TrimSpace(found[1]), ",") {
				line = found[1]
			}
		}
		line = strings.TrimSpace(line)
		c := card{line: number}
		if found := label.FindStringSubmatch(line); found != nil && !continues {
			c.label, line = strings.ToUpper(found[1]+found[2]), line[len(found[0]):]
		}
		if found := freeText.FindStringSubmatch(line); found != nil && !continues {
			c.word, c.text = strings.ToUpper(found[1]), found[2]
			deck = append(deck, c)
			continue
		}
		code, rest, cut := strings.Cut(line, "$")
		code = strings.ToUpper(strings.TrimSpace(code))
		switch {
		case code == "" && c.label == "":
			continue
		case continues && len(deck[len(deck)-1].text) > dialect.LongestBlock: // it is never run
		case continues:
			deck[len(deck)-1].text += code
		default:
			c.text, c.word = code, code[:nameLength(code)]
			deck = append(deck, c)
		}
		continues = cut && !strings.HasPrefix(rest, "$")
	}
	return deck
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// nameLength is that of the letters and digits that a text opens with.
func nameLength(text string) (n int) {
	for n < len(text) && (isDigit(text[n]) || text[n] >= 'A' && text[n] <= 'Z' || text[n] == '_') {
		n++
	}
	return n
}
