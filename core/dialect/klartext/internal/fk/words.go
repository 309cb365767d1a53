package fk

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"cavaco/core/message"
)

// rule says where a word may stand and what it may hold.
type rule struct {
	lineOnly, arcOnly bool
	holds             content
	polar             bool
	// needs are the words without which it means nothing.
	needs []string
}

type content uint8

const (
	anyNumber content = iota
	size              // more than zero
	distance          // zero or more
	sense             // 1 or -1
	angleOfArc
	blockNumber
)

var rules = map[string]rule{
	"X": {}, "Y": {}, "IX": {}, "IY": {},
	"PR": {polar: true}, "PA": {polar: true}, "IPR": {polar: true}, "IPA": {polar: true},
	"LEN": {holds: size}, "AN": {}, "IAN": {}, "CLSD": {holds: sense},

	"R":   {arcOnly: true, holds: size},
	"DR":  {arcOnly: true, holds: sense},
	"CCA": {arcOnly: true, holds: angleOfArc},
	"CCX": {arcOnly: true}, "CCY": {arcOnly: true}, "ICCX": {arcOnly: true}, "ICCY": {arcOnly: true},
	"CCPR": {arcOnly: true, polar: true}, "ICCPR": {arcOnly: true, polar: true},
	"CCPA": {arcOnly: true, polar: true}, "ICCPA": {arcOnly: true, polar: true},

	"P1X": {needs: []string{"P1Y"}}, "P1Y": {needs: []string{"P1X"}},
	"P2X": {needs: []string{"P2Y"}}, "P2Y": {needs: []string{"P2X"}},
	"P3X": {arcOnly: true, needs: []string{"P3Y"}}, "P3Y": {arcOnly: true, needs: []string{"P3X"}},
	"PDX": {needs: []string{"PDY", "D"}}, "PDY": {needs: []string{"PDX", "D"}},
	"D": {holds: distance, needs: []string{"PDX", "PDY"}},

	"RX":    {holds: blockNumber, needs: []string{"IX"}},
	"RY":    {holds: blockNumber, needs: []string{"IY"}},
	"RPR":   {holds: blockNumber, needs: []string{"IPR"}},
	"RPA":   {holds: blockNumber, needs: []string{"IPA"}},
	"RAN":   {holds: blockNumber, needs: []string{"IAN"}},
	"PAR":   {lineOnly: true, holds: blockNumber},
	"DP":    {lineOnly: true, holds: distance, needs: []string{"PAR"}},
	"RCCX":  {arcOnly: true, holds: blockNumber, needs: []string{"ICCX"}},
	"RCCY":  {arcOnly: true, holds: blockNumber, needs: []string{"ICCY"}},
	"RCCPR": {arcOnly: true, holds: blockNumber, needs: []string{"ICCPR"}},
	"RCCPA": {arcOnly: true, holds: blockNumber, needs: []string{"ICCPA"}},
}

// farthestReference is how many positioning blocks a reference may reach back.
const farthestReference = 64

func (e *Element) has(word string) bool {
	_, ok := e.Words[word]
	return ok
}

func (e *Element) names() []string { return slices.Sorted(maps.Keys(e.Words)) }

// spell writes a word with its value, for a message.
func (e *Element) spell(word string) string {
	value := e.Words[word]
	text := strconv.FormatFloat(math.Round(value*1e4)/1e4, 'f', -1, 64)
	switch holds := rules[word].holds; {
	case holds == blockNumber:
		return word + " " + text
	case holds == sense && value == -1:
		return word + "-"
	case holds == sense && value == 1:
		return word + "+"
	case !math.Signbit(value):
		return word + "+" + text
	default:
		return word + text
	}
}

// check finds what is wrong with the next element's words, before it adds any equation.
func (s *system) check(e *Element) *message.Message {
	for _, word := range e.names() {
		if fault := e.checkWord(word); fault != nil {
			return fault
		}
		if rules[word].holds == blockNumber {
			if fault := s.checkReference(e, word); fault != nil {
				return fault
			}
		}
	}
	switch {
	case (e.Tangent || e.has("IAN") && !e.has("RAN")) && s.previous().exit.x == nil:
		return message.New("fk.no-heading")
	case e.Words["CLSD"] < 0 && s.opening == nil:
		return message.New("fk.never-opened")
	case e.Words["CCA"] < 0 && e.Words["DR"] > 0:
		return message.New("fk.against-dr", e.spell("CCA"))
	}
	return nil
}

func (e *Element) checkWord(word string) *message.Message {
	rule, known := rules[word]
	value := e.Words[word]
	switch {
	case !known:
		return message.New("fk.unknown-word", word)
	case rule.arcOnly && !e.Arc:
		return message.New("fk.arc-only", e.spell(word))
	case rule.lineOnly && e.Arc:
		return message.New("fk.line-only", e.spell(word))
	case math.IsNaN(value) || math.Abs(value) > largest:
		return message.New("fk.range", e.spell(word), -largest, largest)
	case rule.holds == size && value <= tolerance*unit:
		return message.New("fk.too-small", e.spell(word), tolerance*unit)
	case rule.holds == distance && value < 0:
		return message.New("fk.range", e.spell(word), 0, largest)
	case rule.holds == angleOfArc && math.Abs(value) > 360:
		return message.New("fk.range", e.spell(word), -360, 360)
	case rule.holds == sense && math.Abs(value) != 1:
		return message.New("fk.sign-only", word)
	case rule.polar && e.Pole == nil:
		return message.New("fk.no-pole", e.spell(word))
	}
	for _, needed := range rule.needs {
		if !e.has(needed) {
			return message.New("fk.needs-word", e.spell(word), needed)
		}
	}
	return nil
}

func (s *system) checkReference(e *Element, word string) *message.Message {
	target, found := s.find(e.Words[word])
	switch {
	case !found:
		return message.New("fk.no-such-block", e.spell(word), farthestReference)
	case word == "PAR" && target.arc:
		return message.New("fk.parallel-to-arc", e.spell(word))
	case (word == "PAR" || word == "RAN") && target.exit.x == nil:
		return message.New("fk.no-direction", e.spell(word))
	}
	return nil
}
