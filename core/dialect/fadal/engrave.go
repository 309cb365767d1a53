package fadal

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// A glyph is strokes on a grid 4 wide and 6 high, each point as its two digits, X and Y.
const (
	glyphWidth, glyphHeight, glyphGap = 4, 6, 1.5
	// slant is the lean of the second font.
	slant       = 0.25
	mostLetters = 63
)

var glyphs = map[rune]string{
	' ': "", 'A': "0004264440 0242", 'B': "00063645443303 3342413000", 'C': "4536160501103041", 'D': "00062644422000", 'E': "46060040 0333",
	'F': "460600 0333", 'G': "45361605011030414323", 'H': "0006 0343 4640", 'I': "1636 2620 1030", 'J': "4641301001", 'K': "0006 4602 1340",
	'L': "060040", 'M': "0006234640", 'N': "00064046", 'O': "100105163645413010", 'P': "00063645443303", 'Q': "100105163645413010 2240",
	'R': "00063645443303 2340", 'S': "453616050413334241301001", 'T': "0646 2620", 'U': "060110304146", 'V': "062046", 'W': "0610233046",
	'X': "0046 0640", 'Y': "062346 2320", 'Z': "06460040",
	'0': "100105163645413010 1135", '1': "152620 1030", '2': "05163645440040", '3': "05163645443323 334241301001", '4': "30360242",
	'5': "460604344341301001", '6': "36160501103041423303", '7': "064610", '8': "13040516364544331302011030414233", '9': "10304145361605041343",
	'.': "2021", ',': "2110", ':': "2122 2425", ';': "2425 2210", '-': "1333", '+': "0343 2125", '=': "0242 0444", '/': "0046", '\\': "0640",
	'(': "36242230", ')': "16242210", '!': "2622 2120", '?': "05163645442322 2120", '\'': "2624", '"': "1614 3634", '#': "1016 3036 0242 0444",
	'*': "2125 0442 0244", '%': "0046 0515 3141", '<': "450341", '>': "054301", '_': "0040", '$': "45150413334231 3101 2620", '&': "4014152635340201102042",
}

// engrave is L9201. The tool starts at the phrase's lower left corner, and R2 is the height over the groove's edges.
func (in *interpreter) engrave(pen *cycle.Pen, name string) {
	phrase, diameter := strings.ToUpper(in.block.comment), in.Diameter[in.d]
	base := 0.0
	if in.g[distanceGroup] == gIncremental {
		base = pen.At.Z
	}
	retract, mode, height := base+in.parameter(name, 0)*in.unit(), in.parameter(name, 1), in.parameter(name, 2)*in.unit()
	bottom, rate, angle := base+in.length('Z'), in.rate(in.feed), 0.0
	if in.block.r[3] != nil || in.assignedR[3] {
		angle = geom.Radians(in.r[3])
	}
	switch {
	case mode != math.Trunc(mode) || mode < 0 || mode > 3:
		in.invalid(message.New("fadal.whole", "R1", 0, 3))
	case !in.block.has('Z') || bottom >= retract:
		in.invalid(message.New("fadal.cycle-upwards", name))
	case strings.TrimSpace(phrase) == "" || len([]rune(phrase)) > mostLetters:
		in.invalid(message.New("fadal.phrase", mostLetters))
	case height <= diameter:
		in.invalid(message.New("fadal.letters-too-small", in.r[2], in.size(diameter)))
	}
	var count func()
	if mode >= 2 && !in.failed() {
		phrase, count = in.serial(name, phrase)
	}
	start, scale, left := pen.At.XY(), (height-diameter)/glyphHeight, diameter/2
	for _, letter := range phrase {
		glyph, known := glyphs[letter]
		if !known {
			in.invalid(message.New("fadal.no-glyph", string(letter)))
		}
		for stroke := range strings.FieldsSeq(glyph) {
			for i := 0; i < len(stroke); i += 2 {
				x, y := float64(stroke[i]-'0'), float64(stroke[i+1]-'0')
				point := start.Add(geom.Vec2{X: left + scale*(x+y*slant*math.Mod(mode, 2)), Y: diameter/2 + scale*y}.Rotate(angle))
				if i == 0 {
					pen.Over(point, retract)
					pen.RapidZ(retract)
				}
				pen.Feed(point.AtZ(bottom), rate)
			}
			pen.RapidZ(retract)
		}
		left += scale*(glyphWidth+glyphGap) + diameter
	}
	if in.applied = in.Length[in.h]; count != nil {
		in.emit(stream.Assign).Write = count
	}
}

// serial gives a phrase with this part's number in the place of its last digits, and what counts the part.
func (in *interpreter) serial(name, phrase string) (numbered string, count func()) {
	const mostDigits = 9
	head := strings.TrimRight(phrase, "0123456789")
	digits, step := len(phrase)-len(head), in.parameter(name, 4)
	if digits == 0 || digits > mostDigits || step != math.Trunc(step) || step < 1 || step > 9 {
		in.invalid(message.New("fadal.series", mostDigits))
		return phrase, nil
	}
	number, begun := in.serials[phrase]
	if !begun {
		number, _ = strconv.Atoi(phrase[len(head):]) // they are a few digits
	}
	if numbered = fmt.Sprintf("%s%0*d", head, digits, number); len(numbered) > len(phrase) {
		in.invalid(message.New("fadal.series-over", phrase))
	}
	in.serials[phrase] = number + int(step)
	return numbered, func() { in.control.serials[phrase] = number + int(step) }
}
