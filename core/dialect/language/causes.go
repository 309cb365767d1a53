package language

import (
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/fadal"
	"cavaco/core/dialect/fanuc"
	"cavaco/core/dialect/klartext"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/dialect/sinumerik"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// languageOf is the one that a run is read in.
func languageOf(control dialect.Control, build dialect.Build, run dialect.Run) string {
	if !run.Typed && apt.Is(run.Main) {
		return APT
	}
	switch control.(type) {
	case *fanuc.Control:
		return Fanuc
	case *fadal.Control:
		return Fadal
	case *klartext.Control:
		return Klartext
	case *sinumerik.Control:
		if build.Lathe {
			return SinumerikLathe
		}
		return SinumerikMill
	}
	return APT
}

// Misplaced says that a file is no program for a control, or is nil.
func Misplaced(file *source.File, own string) *message.Message {
	if table.NameOf(file) != "" {
		return message.New("language.table", file.Name)
	}
	if other := Foreign(file, own); other != "" {
		return message.New("language.other", file.Name, other, own)
	}
	return nil
}

// withCause puts before an alarm's own words what a control cannot know: that the file is
// another control's, or that one character has been typed for another.
func (g *guard) withCause(alarm *stream.Op) *message.Message {
	file := g.run.Main
	if alarm.Place.File != file.Name && g.run.Library != nil {
		file, _ = g.run.Library.Open(alarm.Place.File)
	}
	if file == nil || alarm.Name == stream.Limit || alarm.Name == stream.Endless {
		return alarm.Message
	}
	var cause *message.Message
	if !g.run.Typed {
		cause = Misplaced(file, g.language)
	}
	if cause == nil && !slices.Contains(namesItsCause, alarm.Message.Key) {
		cause = mistyped(codeAt(file, alarm.Place.Line, g.language), g.language)
	}
	var all dialect.Phrases
	all.Add(cause, alarm.Message)
	return all.Spaced()
}

// namesItsCause has the keys of the alarms that need nothing added.
var namesItsCause = []string{"fanuc.letter-o", "fanuc.decimal-comma", "fanuc.bare-text", "tnc.letter-o", "sinumerik.comma"}

// comments match what is not code in each language.
var comments = map[string]*regexp.Regexp{
	Fanuc:          regexp.MustCompile(`\([^)\n]*\)?`),
	Fadal:          regexp.MustCompile(`'.*|"[^"\n]*"`),
	Klartext:       regexp.MustCompile(`(?m)^[\d \t]*\*.*|\bPGM\b.*|"[^"\n]*"|;.*`),
	SinumerikMill:  remarks,
	SinumerikLathe: remarks,
	APT:            regexp.MustCompile(`\$.*|\b(PARTNO|PPRINT|REMARK|INSERT)\b.*`),
}

// goesOn matches a line that belongs to the block before it, in Klartext.
var goesOn = regexp.MustCompile(`(?i)^[ \t]*Q[\dO]+[ \t]*=`)

// codeAt is the block that starts on a line, in capitals and without its comments.
func codeAt(file *source.File, line int, language string) string {
	const longest = 4 << 10
	from, _ := dialect.LineOf(file.Text, line)
	block, last := "", ""
	for next := range strings.Lines(strings.ToUpper(file.Text[from:min(len(file.Text), from+longest)])) {
		continued := language == Klartext && strings.Contains(block, "CYCL") && goesOn.MatchString(next) ||
			language == APT && strings.Count(last, "$") == 1
		if block != "" && !continued {
			break
		}
		block, last = block+next, next
	}
	if language == Fadal && !strings.HasPrefix(fadal.Split(block).Code, "#") {
		return fadal.Split(block).Code
	}
	return comments[language].ReplaceAllString(block, " ")
}

var (
	// figure is an address with its number, or a number alone, as it is with some O among the digits.
	figure = regexp.MustCompile(`[A-NP-Z_]*[-+]?[\d.O]+[A-NP-Z_]*`)
	// keywords have the letter O in some language. Each O may be either.
	keywords = regexp.MustCompile(`(?:^|[^A-Z_.])(` + strings.ReplaceAll(strings.Join(strings.Fields(
		`GOTO[FBC]? GODLTA GOFWD GOBACK GOLFT GORGT JUMPTO FROM POINT COOLNT LOADTL LOAD CUTCOM MACRO TOOL FORM STOP STOPRE `+
			`A?ROT A?MIRROR A?COS ROUND POCKET HOLES DIAMO[NF] PROC LOOP FOR XOR MOD FLOOD OFF`), "|"), "O", "[O0]") +
		`|\][ \t]*D0[123]|0N\b| 0R\b|^[ \t]*(?:N\d+[ \t]*)?0\d{3,4}[ \t]*$)`)
	// decimalComma is one in the value of an address or a variable.
	decimalComma = regexp.MustCompile(`[A-Z]\d*[ \t]*=?[-+ \t]*\d*,\d+`)
	twoMarks     = regexp.MustCompile(`\d+(\.\d+,|,\d+\.)\d+`)
)

// mistyped looks in a block that has an alarm for a character typed in the place of another.
func mistyped(code, language string) *message.Message {
	for _, found := range keywords.FindAllStringSubmatch(strings.TrimSpace(code), -1) {
		word := strings.TrimLeft(found[1], "] \t")
		if number := strings.Trim(word, "N0123456789 \t") == "" && word != "0N"; strings.Contains(word, "0") && (!number || language == Fanuc || language == Fadal) {
			return message.New("language.zero", word)
		}
	}
	for _, at := range figure.FindAllStringIndex(code, -1) {
		// The pattern takes a word with two O in pieces.
		if word := code[at[0]:at[1]]; !midWord.MatchString(code[max(0, at[0]-2):at[0]+1]) && hasLetterO(word, code[at[1]:]) {
			return message.New("language.letter-o", word)
		}
	}
	// Klartext takes either mark, and where commas divide values they are no mistake.
	divides := language == APT && strings.Contains(code, "/") || IsSinumerik(language) && strings.ContainsAny(code, "([")
	if found := decimalComma.FindString(code); found != "" && language != Klartext && !divides {
		return message.New("fanuc.decimal-comma", found)
	}
	if found := twoMarks.FindString(code); found != "" && language == Klartext {
		return message.New("language.two-marks", found)
	}
	return nil
}

var (
	// withO is at most one letter, then a number with an O in it, and perhaps the next address.
	withO   = regexp.MustCompile(`^[A-NP-Z]?[-+]?[\d.O]*O[\d.O]*[A-NP-Z]?$`)
	midWord = regexp.MustCompile(`[A-Z_]{2}O`)
	// properO is what is written with the letter: a program's number, and the short keywords.
	properO = regexp.MustCompile(`^(O\d+|[TN]O|[\d.]*O[RNF]|DO\d*|[A-Z]O+[A-Z])$`)
)

func hasLetterO(word, rest string) bool {
	endsInAddress := !strings.ContainsAny(word[len(word)-1:], "0123456789.O")
	if endsInAddress && (rest == "" || !strings.ContainsAny(rest[:1], "0123456789.+-")) {
		return false
	}
	return withO.MatchString(word) && !properO.MatchString(word) && !strings.HasPrefix(rest, "/")
}
