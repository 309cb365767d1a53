package apt

import (
	"regexp"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
)

// Vocabulary is a dialect.Vocabulary.
type Vocabulary struct{}

// Terms are those of the postprocessor. A move that is not rapid has no word.
func (Vocabulary) Terms() dialect.Terms {
	return dialect.Terms{
		Rapid: "RAPID", Feed: "FEDRAT", Inch: "INCHES", Metric: "MM", OwnLengths: true,
		CycleStart: "RAPTO", CycleTravel: "RTRCTO", Offsets: message.New("apt.offsets"),
	}
}

var (
	plainPoint = regexp.MustCompile(`(?i)\b(?:GO *TO|FROM) */ *([-+\d.]+) *, *([-+\d.]+) *, *([-+\d.]+) *$`)
	plainRate  = regexp.MustCompile(`(?i)\b(FEDRAT|SPINDL) */ *(?:[A-Z]+ *, *)?([\d.]+)`)
)

// Words names the plain numbers of a point X, Y and Z, and those of a feed and a speed F and S.
func (Vocabulary) Words(line string) dialect.Words {
	code, _, _ := strings.Cut(line, "$")
	if found := freeText.FindStringSubmatch(strings.TrimSpace(code)); found != nil {
		code = strings.TrimSuffix(strings.TrimRight(code, " \t"), found[2])
	}
	words := dialect.SplitWords(line, code)
	// Any other word with a number is a name.
	for i := range words.All {
		words.All[i].Name, words.All[i].Number, words.All[i].Value = words.All[i].String(), "", 0
	}
	if at := plainPoint.FindStringSubmatchIndex(code); at != nil {
		for axis := geom.X; axis <= geom.Z; axis++ {
			words.Place(axis.String(), axis.String()+" = ", at[2+2*axis], at[3+2*axis])
		}
	} else if at := plainRate.FindStringSubmatchIndex(code); at != nil {
		major := strings.ToUpper(code[at[2]:at[3]])
		words.Place(major[:1], major+"/", at[4], at[5])
	}
	return words
}

// tell gives Run.Listen the statement at hand.
func (p *processor) tell() {
	length, _ := p.host.Tool(p.tool)
	frame := geom.Identity()
	frame.Origin = p.zero().Scale(-1)
	told := &dialect.Block{
		Place: p.place, Frame: frame.Then(geom.Scaling(geom.Vec{}, geom.Vec{X: 1, Y: 1, Z: 1}.Scale(1/p.unit))),
		Length: dialect.Register{Number: p.tool, Name: "L", Value: length}, LengthOn: true, Selected: p.tool,
		System: p.idle.System, SystemName: message.New("apt.zero"), Origin: p.host.Origin(p.idle.System),
	}
	if p.holes != nil && !p.holes.off && len(p.staged) > 1 {
		told.Cycle = p.holes.place
	}
	p.run.Listen(told)
}
