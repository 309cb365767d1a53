package explain

import (
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// These are APT's words for the way along a drive surface, the side of it, and the end at a check surface.
var (
	wayWords  = []string{"GOLFT", "GORGT", "GOFWD", "GOBACK"}
	sideWords = []string{"TLLFT", "TLRGT", "TLON"}
	endWords  = []string{"TO", "PAST", "ON", "TANTO"}
	opposites = map[string]string{
		"GOLFT": "GORGT", "GORGT": "GOLFT", "GOFWD": "GOBACK", "GOBACK": "GOFWD", "TLLFT": "TLRGT", "TLRGT": "TLLFT", "TO": "PAST", "PAST": "TO",
	}
)

func among(words dialect.Words, names ...string) []dialect.Word {
	return slices.DeleteFunc(slices.Clone(words.All), func(w dialect.Word) bool { return !slices.Contains(names, w.Name) })
}

// continued reports whether a statement goes on in the next line, where its words are not seen.
func continued(words dialect.Words) bool {
	_, rest, marked := strings.Cut(words.Line, "$")
	return marked && !strings.HasPrefix(rest, "$")
}

// reversed is the situation with the opposite of a word of a line.
func (s *situation) reversed(place stream.Place, word dialect.Word) *situation {
	return s.edited(place, func(w dialect.Words) string { return w.With(word, opposites[word.Name]) })
}

// offDrive is the cause of APT's alarm for a tool on the wrong side of its drive surface. The side, the way and the end
// of the move before can each put it there. So all are tried, and one is named only if it alone lets the program end.
func (q *inquiry) offDrive() *machine.Note {
	const mostReadings = 7
	here, before := q.wordsAt(q.note.Place), q.lastPlacing()
	ways := among(here, wayWords...)
	if q.readings -= mostReadings; q.readings < 0 || len(ways) != 1 || continued(here) || before < 0 {
		return nil
	}
	ends, told := endsOf(q.words(before))
	sidePlace, side := q.sideInForce()
	if !told || opposites[side.Name] == "" || q.reversed(q.note.Place, ways[0]).runsThrough() {
		return nil
	}
	cause := q.otherToolSide(sidePlace, side, ways[0])
	for _, end := range ends {
		if opposites[end.Name] == "" || !q.reversed(q.steps[before].Place, end).runsThrough() {
			continue
		}
		// In a start-up, the point that the tool comes from may as well be on the wrong side.
		if cause != nil || q.names(before, "GO") {
			return nil
		}
		cause = &q.suspect(before, CheckSurfaceSide, message.New("cause.apt.end", end.Name, opposites[end.Name], side.Name, q.note.Place.Line)).Note
	}
	return cause
}

func (s *situation) runsThrough() bool { return s.read().last.Kind == stream.End }

// lastPlacing is the last step that has given the tool a place, even under DNTCUT, or -1.
func (r *reading) lastPlacing() int {
	i := len(r.steps) - 1
	for i >= 0 && len(r.steps[i].moves) == 0 && !r.names(i, wayWords...) && !r.names(i, "GO", "GOTO", "GODLTA") {
		i--
	}
	return i
}

// endsOf gives the words with which a move ends at its surfaces. told is false for any other move, and if one is left unsaid.
func endsOf(words dialect.Words) (ends []dialect.Word, told bool) {
	ends = among(words, endWords...)
	if start := slices.IndexFunc(words.All, func(w dialect.Word) bool { return w.Name == "GO" }); start >= 0 {
		// GO TO/ is a move to a point.
		told = strings.Contains(strings.ToUpper(strings.ReplaceAll(words.Line, " ", "")), "GO/") && len(words.All[start+1:]) == 2*len(ends)
	} else {
		told = len(ends) == 1 && len(among(words, wayWords...)) == 1
	}
	return ends, told && !continued(words)
}

// sideInForce finds the word that holds at the alarm. It is empty if there is none.
func (q *inquiry) sideInForce() (stream.Place, dialect.Word) {
	place := q.note.Place
	for i := len(q.steps) - 1; ; i-- {
		if given := among(q.wordsAt(place), sideWords...); len(given) > 0 {
			return place, given[0]
		} else if i < 0 {
			return place, dialect.Word{}
		}
		place = q.steps[i].Place
	}
}

// otherToolSide is the side as the cause, if the program runs through with the other.
func (q *inquiry) otherToolSide(given stream.Place, side, way dialect.Word) *machine.Note {
	const mostRepeats = 100
	at, other := q.note.Place, opposites[side.Name]
	// Who takes one side for the other may say so at each move of the contour.
	once := q.reversed(given, side)
	throughout := once
	for next := (stream.Place{File: at.File, Line: at.Line + 1}); next.Line <= at.Line+mostRepeats && len(among(q.wordsAt(next), wayWords...)) > 0; next.Line++ {
		for _, again := range among(q.wordsAt(next), side.Name) {
			throughout = throughout.reversed(next, again)
		}
	}
	switch {
	case once.runsThrough() || throughout != once && throughout.runsThrough():
		return &machine.Note{Code: CompensationSide, Place: given, Message: message.New("cause.apt.side", side.Name, other, at.Line)}
	case given != at && q.edited(at, func(w dialect.Words) string { return w.With(way, other+", "+way.Name) }).runsThrough():
		return &machine.Note{Code: CompensationSide, Place: at, Message: message.New("cause.apt.side-kept", side.Name, other, given.Line)}
	}
	return nil
}
