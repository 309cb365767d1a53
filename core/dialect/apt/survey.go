package apt

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

func alone(main *source.File, statements int) *processor {
	return newProcessor(&control{}, dialect.Build{MaxFeed: math.Inf(1), MaxRPM: math.Inf(1)}, dialect.Run{Main: main, MaxBlocks: statements})
}

// readAlone processes a program with no machine, as far as it goes.
func readAlone(main *source.File, visit func(*stream.Op)) *processor {
	// What a deck does beyond its own length it does in loops, which may be endless.
	const opsPerCard, spare = 4, 300_000
	p := alone(main, math.MaxInt/2)
	var op stream.Op
	for left := opsPerCard*p.deck.len() + spare; left > 0 && !op.Last(); left-- {
		p.Next(&op)
		visit(&op)
	}
	return p
}

// Record is a line of the CLPRNT listing, with the line of the program that made it.
type Record struct {
	Line int
	Text string
}

// Listing gives what CLPRNT and PPRINT print, up to the end or the first fault.
func Listing(main *source.File) (records []Record) {
	readAlone(main, func(op *stream.Op) {
		if op.Kind == stream.Print {
			text, _ := op.Message.Args[0].(string)
			records = append(records, Record{op.Place.Line, text})
		}
	})
	return records
}

// stockNote is how some CAM systems state the blank, whose top corner is the origin.
var stockNote = regexp.MustCompile(`(?i)^Stock Size X([\d.]+) Y([\d.]+) Z([\d.]+)$`)

// Survey finds the tools by processing the program, as macros may work them out.
func Survey(main *source.File, _ source.Library) dialect.Needs {
	p := readAlone(main, func(*stream.Op) {})
	needs := dialect.Needs{Files: []*source.File{main}, Tools: p.mentions}
	for _, note := range p.deck.stockNotes {
		var size [3]float64
		for i, figure := range stockNote.FindStringSubmatch(note)[1:] {
			size[i], _ = strconv.ParseFloat(figure, 64) // what is no number stays 0, and is no blank
			size[i] *= p.unit
		}
		if slices.Min(size[:]) > 0 {
			needs.Blank = &stock.Blank{Box: geom.Box{Min: geom.Vec{Z: -size[2]}, Max: geom.Vec{X: size[0], Y: size[1]}}}
			needs.Remarks = []*message.Message{message.New("apt.stock-note", size[0], size[1], size[2])}
		}
	}
	return needs
}

// mention notes the tool in the spindle as the program describes it. A program that loads none means the first.
func (p *processor) mention(known tool.Tool) {
	known.Number = max(p.tool, 1)
	m := dialect.ToolMention{Known: known, Comments: []string{p.remark}, Inch: p.unit != 1}
	if i := slices.IndexFunc(p.mentions, func(m dialect.ToolMention) bool { return m.Known.Number == known.Number }); i < 0 {
		p.mentions = append(p.mentions, m)
	} else if p.mentions[i].Known.Diameter == 0 {
		p.mentions[i] = m
	}
}
