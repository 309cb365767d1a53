package tool

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// keywords tell a shape from a comment in Portuguese or English. The first that
// matches wins.
var keywords = []struct {
	shape Shape
	words *regexp.Regexp
}{
	{Probe, regexp.MustCompile(`APALPADOR|PROBE`)},
	{Thread, regexp.MustCompile(`FRESA (DE )?ROSCA|THREAD ?MILL`)},
	{Tap, regexp.MustCompile(`MACHO|\bTAP\b`)},
	{Chamfer, regexp.MustCompile(`ESCAREADOR|(FRESA|FERRAMENTA) (DE )?CHANFR|CHAMFER|COUNTERSINK|SPOT|CENT(ER|RE) ?DRILL`)},
	{Drill, regexp.MustCompile(`BROCA|\bDRILL\b`)},
	{Bore, regexp.MustCompile(`MANDRIL|BARRA DE|ROMICRON|BORING`)},
	{Ball, regexp.MustCompile(`ESF[EÉ]RICA|BALL`)},
	{Bull, regexp.MustCompile(`TOROIDAL|T[OÓ]RICA|BULL`)},
	{Flat, regexp.MustCompile(`FRESA|CABE[CÇ]OTE|ALARGADOR|REAMER|(END|FACE) ?MILL|FLAT|\bE\.?M\b|\b\d ?FL\b|^MILL\b`)},
}

// size is a decimal number or a fraction.
const size = `(\d+/\d+|\d*[.,]\d+|\d+\.?)`

var (
	diameters = []*regexp.Regexp{
		regexp.MustCompile(`(?:\bD|Ø|\bDI[AÂ](?:M|METER|METRO)?\.?) *=? *` + size + ` *(MM|"|IN\b)?`),
		regexp.MustCompile(size + ` *(MM|"|IN\b)? *DIA\b`),
		regexp.MustCompile(`\bM(\d+(?:[.,]\d+)?)()`),
		regexp.MustCompile(size + ` *(MM|")`),
	}
	// A comment on an operation may name the tool that came before, or the size of what is made.
	earlierTool = regexp.MustCompile(`\b(LEFT (OVER )?BY|SOBRAS? D[AE]|DEIXAD[OA]S? PEL[OA])\b.*`)
	features    = regexp.MustCompile(`(?i)\b\d+X (Ø|\d)`)
	// teeth is a count, which may follow the word DIA as a size does.
	teeth        = regexp.MustCompile(`\b\d+[ -]*(FLUTES?|FL|CORTES|FACAS|DENTES)\b`)
	cornerRadius = regexp.MustCompile(`\bC?R *=? *` + size + ` *(MM|")?`)
	radiusAfter  = regexp.MustCompile(size + ` *(MM|")? *(?:CORNER )?RAD(?:IUS)?\b`)
)

// Guess reads a tool from the comments that may describe it, likeliest first. It
// reports whether they gave a diameter. The tool still needs Complete.
func Guess(number int, comments []string, inch bool) (t Tool, sized bool) {
	t.Number = number
	for _, comment := range slices.Concat(slices.DeleteFunc(slices.Clone(comments), features.MatchString), comments) {
		text := earlierTool.ReplaceAllString(strings.ToUpper(strings.ReplaceAll(comment, "_", " ")), "")
		shape, diameter := shapeIn(text), 0.0
		text = teeth.ReplaceAllString(text, ",")
		for i, pattern := range diameters {
			// A metric thread's name is in mm whatever the program's unit.
			if diameter == 0 && (i < 2 || shape != "") {
				diameter = millimetres(pattern.FindStringSubmatch(text), inch && i != 2)
			}
		}
		if t.Shape == "" && shape != "" {
			t.Shape, t.Name = shape, strings.Trim(comment, " -:")
		}
		if diameter < 0.05 || diameter > 250 {
			continue
		}
		t.Diameter, t.Name = diameter, strings.Trim(comment, " -:")
		if corner := cmp.Or(millimetres(cornerRadius.FindStringSubmatch(text), inch), millimetres(radiusAfter.FindStringSubmatch(text), inch)); t.Shape == Bull && corner <= diameter/2 {
			t.CornerRadius = corner
		}
		return t, true
	}
	return t, false
}

func shapeIn(text string) Shape {
	for _, k := range keywords {
		if k.words.MatchString(text) {
			return k.shape
		}
	}
	return ""
}

// millimetres reads a match of a size and a unit, or gives 0.
func millimetres(match []string, inch bool) float64 {
	if match == nil {
		return 0
	}
	above, below, fraction := strings.Cut(strings.Replace(match[1], ",", ".", 1), "/")
	value, _ := strconv.ParseFloat(above, 64)
	if divisor, _ := strconv.ParseFloat(below, 64); fraction {
		value, inch = value/max(divisor, 1), true
	}
	if match[2] != "MM" && (inch || match[2] != "") {
		value *= 25.4
	}
	return value
}
