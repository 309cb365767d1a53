package apt

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// meanings are those of the words that a beginner meets.
var meanings = map[string]*message.Message{
	"PARTNO": message.New("apt.does.partno"), "UNITS": message.New("apt.does.units"), "CLPRNT": message.New("apt.does.clprnt"),
	"CUTTER": message.New("apt.does.cutter"), "LOADTL": message.New("apt.does.loadtl"), "SPINDL": message.New("apt.does.spindl"),
	"FEDRAT": message.New("apt.does.fedrat"), "COOLNT": message.New("apt.does.coolnt"), "RAPID": message.New("apt.does.rapid"),
	"CYCLE": message.New("apt.does.cycle"), "AUTOPS": message.New("apt.does.autops"), "ZSURF": message.New("apt.does.zsurf"),
	"CALL": message.New("apt.does.call"), "TERMAC": message.New("apt.does.termac"), "GOHOME": message.New("apt.does.gohome"),
	"FINI": message.New("apt.does.fini"),
}

// Explain says what a line comes to, the first time that it is run.
func Explain(main *source.File, number int) *message.Message {
	const mostStatements = 20_000
	p := alone(main, mostStatements)
	i, found := p.deck.onLine(number)
	if !found {
		return message.New("apt.does.nothing")
	}
	c, was := p.deck.at(i), p.location
	for op := new(stream.Op); p.place.Line != number && p.last == nil; {
		was = p.location
		for p.step(); p.contour.Next(op); {
		}
	}
	switch defined := p.symbols[c.word]; {
	case p.place.Line != number:
		return message.New("apt.does.unreached")
	case p.last != nil && p.last.Message != nil:
		return p.last.Message
	case p.at != was.at || p.placed != was.placed:
		return message.New("apt.does.move", rounded(p.at.X), rounded(p.at.Y), rounded(p.at.Z))
	case defined != nil:
		return describe(c.word, defined)
	case meanings[c.word] != nil:
		return meanings[c.word]
	}
	return message.New("apt.does.other", c.word)
}

func describe(name string, v any) *message.Message {
	switch v := v.(type) {
	case float64:
		return message.New("apt.is.number", name, v)
	case point:
		return message.New("apt.is.point", name, rounded(v.X), rounded(v.Y), rounded(v.Z))
	case line:
		return message.New("apt.is.line", name, rounded(v.From.X), rounded(v.From.Y), rounded(math.Mod(geom.Degrees(v.direction().Angle())+360, 180)))
	case circle:
		return message.New("apt.is.circle", name, rounded(v.center.X), rounded(v.center.Y), rounded(v.radius))
	}
	return message.New("apt.is.other", name, kindOf(v))
}
