package explain_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/dialect"
	"cavaco/core/explain"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/source"
	"cavaco/core/stream"
)

const (
	fanucHead = "O1|T1 M6|G90 G54 S1000 M3|G0 X10 Y10|G43 H1 D1 Z5|G1 Z-2 F300|"
	tncHead   = "BEGIN PGM P MM|TOOL CALL 1 Z S1000|L X+10 Y+10 Z+5 R0 FMAX M3|L Z-2 F300|"
	drilling  = "CYCL DEF 200 DRILLING ~|Q200=2 ~|Q201=-16 ~|Q206=250 ~|Q202=4 ~|Q210=0 ~|Q203=+0 ~|Q204=20 ~|Q211=0|"
)

// explained is for the line that has "@" in front of it.
func explained(tb testing.TB, language assets.Language, program string) (does, inherits string) {
	tb.Helper()
	before, _, marked := strings.Cut(program, "@")
	require.True(tb, marked)
	m := prepare(tb, "", strings.Replace(program, "@", "", 1), nil)
	e := explain.Of(m, m.Setup().Program).Block(stream.Place{File: "main.nc", Line: strings.Count(before, "|") + 1})
	if e.Inherits != nil {
		inherits = language.Say(e.Inherits)
	}
	return language.Say(e.Does), inherits
}

func TestBlocksAreExplainedWithTheirValues(t *testing.T) {
	for _, row := range [][3]string{
		{fanucHead + "G41 X20|@X45 Y31 F900|G40 X60|M30", "Feeds in a straight line to X45 Y31 at 900 mm/min.", "G01 (straight feed), G90 (absolute coordinates), G54 (work zero), G41 D1 (tool left of the contour), G43 H1 (tool length applied), S1000 M3"},
		{fanucHead + "G91|@X5|M30", "to X15 (a step of X5) at 300 mm/min", "G91 (incremental coordinates)"},
		{fanucHead + "@G2 X20 Y20 R10|M30", "clockwise to X20 Y20 at 300 mm/min, along an arc of 90° with radius 10 mm and centre X20 Y10", "G17 (plane XY)"},
		{fanucHead + "@G3 I5 Z-3|M30", "counter-clockwise to Z-3 at 300 mm/min, along a helix of 360° with radius 5 mm and centre X15 Y10", "F300"},
		{fanucHead + "G68 X0 Y0 R90|@X30 Y0|M30", "to X30 Y0", "G68 (rotated coordinates)"},
		{fanucHead + "G51.1 X0|X10 Y10|@G2 X20 Y20 I10|M30", "Feeds clockwise to X20 Y20", "G51.1 (mirror image)"},
		{fanucHead + "G52 X7|@G0 X1|M30", "Goes at rapid to X1.", "G52 X7 Y0 Z0"},
		{fanucHead + "G20|@X1 F10|M30", "to X1 at 10 in/min", "G20 (inches)"},
		{fanucHead + "G95|@X20 F0.1|M30", "at 0.1 mm a turn", "G95"},
		{fanucHead + "@G42 X20|G40 X30|M30", "5 mm (D1) to the right of the contour", "G01"},
		{fanucHead + "G0 Z20|G98 G83 Z-9 R2 Q3|@X40|M30", "G83 (peck drilling) at X40 Y10: at rapid to Z2, then at 300 mm/min to Z-9. After each 3 mm it withdraws to clear the chips. It ends at Z20.", "G98"},
		{fanucHead + "G0 Z20|@G91 G99 G81 X5 Z-6 R-18 K3|M30", "at X15 Y10: at rapid to Z2, then at 300 mm/min to Z-4. It ends at Z2. K runs this 3 times", "F300"},
		{fanucHead + "G0 Z20|M29 S400|@G84 Z-9 R2 F500|M30", "It advances 1.25 mm a turn", "M29 (rigid tapping), S400"},
		{fanucHead + "M5|@X20|M30", "to X20", "spindle stopped"},
		{fanucHead + "@G91 G28 Z0|M30", "Takes Z at rapid to the machine's reference point, from where the tool is.", ""},
		{fanucHead + "@G28 Z0|M30", "Goes first at rapid to Z0 of the part", "G90"},
		{fanucHead + "@G4 P1500|M30", "Waits 1.5 s", ""},
		{fanucHead + "@G10 L12 P3 R4.5|M30", "Sets the radius in D3 to 4.5 mm", "G90"},
		{fanucHead + "@G7.1 A25|G7.1 A0|M30", "a cylinder of radius 25 mm", ""},
		{fanucHead + "G7.1 A25|@G7.1 A0|M30", "Ends cylindrical interpolation", ""},
		{fanucHead + "@M3 T2 M6|M30", "changes to the tool T2. The change stops the spindle. Starts the spindle clockwise at 1000 rpm.", "S1000"},
		{fanucHead + "#1=3|@#2=#1*4+1|M30", "Stores 13 in #2.", ""},
		{fanucHead + "@IF [1 GT 2] GOTO 9|N9 M30", "The condition is false", ""},
		{fanucHead + "@G65 P2 A4 X7|M30|O2|M99", "Calls the macro O0002. The macro starts with #1=4, #24=7.", ""},
		{fanucHead + "M98 P2 L2|M30|O2|@G91 X5|M99", "to X15 (a step of X5) at 300 mm/min. The line runs more than once", "G01"},
		{fanucHead + "@X20; Y30|M30", "to X20 at 300 mm/min. Feeds in a straight line to Y30", "G01"},
		{fanucHead + "@(G1 X5)|M30", "A comment", ""},
		{fanucHead + "M30|@G0 X5 M8", "It has G0 (rapid). M8: Turns the coolant on. The program never runs this line", ""},
		{fanucHead + "@G2 X90|M30", "stops here with an alarm: G02 in plane G17 needs a radius", ""},
		{fanucHead + "G2 X90|@G0 Z5|M30", "an alarm stops it at line 7", ""},
		{fanucHead + strings.Repeat("X11|X12|", 3000) + "@G0 Z5|M30", "its position and modal state are not known", ""},
		{"#1=0|WHILE [1 EQ 1] DO1|#1=#1+1|END1|@M30", "its position and modal state are not known", ""},

		{tncHead + "L X+20 RL|@L X+45 Y+31|L X+60 R0|END PGM P MM", "Feeds in a straight line to X45 Y31 at 300 mm/min.", "RL (tool left of the contour), feed 300 mm/min, T1 (radius 5 mm), S1000 M3"},
		{tncHead + "@L IX+5 FMAX|END PGM P MM", "Goes at rapid to X15 (a step of X5).", "R0"},
		{tncHead + "CC X+20 Y+10|@C X+20 Y+20 DR-|END PGM P MM", "Feeds clockwise to X20 Y20 at 300 mm/min, along an arc of 90° with radius 10 mm and centre X20 Y10", "CC X20 Y10"},
		{tncHead + "CC X+0 Y+0|@LP PR+20 PA+90|END PGM P MM", "to X0 Y20", "CC X0 Y0"},
		{tncHead + "TRANS MIRROR AXIS X|L X+10|@CR X+20 Y+20 R+10 DR-|END PGM P MM", "Feeds clockwise to X20 Y20", "X mirrored"},
		{tncHead + "TRANS DATUM AXIS X+7|@L X+1|END PGM P MM", "to X1 at", "zero shifted by X7 Y0 Z0"},
		{tncHead + "@L Z-10 FMAX M91|END PGM P MM", "from the machine's zero, without the tool's length. Goes at rapid to Z-10.", ""},
		{tncHead + "@APPR LT X+30 Y+10 LEN5 RR|L X+50|DEP LT LEN5|END PGM P MM", "to the right of the contour, looking the way it travels. Comes onto the contour at X30 Y10 along a tangent line of 5 mm", "T1"},
		{tncHead + drilling + "@L X+40 FMAX M99|END PGM P MM", "Runs the cycle 200 DRILLING at X40 Y10.", "Q201=-16 (DEPTH)"},
		{tncHead + strings.Replace(drilling, "Q202", "@Q202", 1) + "END PGM P MM", `Q202 (PLUNGING DEPTH) answers the question "Depth of each cut?" Defines the cycle 200`, ""},
		{tncHead + "Q1 = 3|@FN 3: Q2 = +Q1 * +4|END PGM P MM", "Stores 12 in Q2.", ""},
		{tncHead + "@FN 11: IF +2 GT +1 GOTO LBL 5|LBL 5|END PGM P MM", "The condition is true. Jumps to LBL 5.", ""},
		{tncHead + "LBL 1|L IX+1|@CALL LBL 1 REP 3|END PGM P MM", "so it runs 4 times in all", ""},
		{tncHead + "@TOOL CALL 2 Z S900 DR+0.2|END PGM P MM", "with a radius of 2.5 mm. The spindle stays stopped until M3 or M4. Sets the spindle speed to 900 rpm. Adds 0 mm to its length (DL) and 0.2 mm", ""},
		{tncHead + "@; a note|END PGM P MM", "A comment", ""},
		{tncHead + "M30|@L X+5|END PGM P MM", "Moves in a straight line. The program never runs this line", ""},
		{tncHead + "@C X+5 DR+|END PGM P MM", "stops here with an alarm: No CC", ""},
		{tncHead + "CYCL DEF 14.0 CONTOUR|CYCL DEF 14.1 LABEL 1|CYCL DEF 25 TRAIN Q1=-3 Q3=0 Q5=0 Q7=50 Q10=-3 Q11=100 Q12=200 Q15=1|CYCL CALL|M30|LBL 1|L X+0 Y+0 RL|@L X+40|LBL 0|END PGM P MM", "Draws a contour up to X40 Y0.", ""},
	} {
		does, inherits := explained(t, assets.English, row[0])
		_, line, _ := strings.Cut(row[0], "@")
		assert.Contains(t, does, row[1], line)
		assert.Contains(t, inherits, row[2], line)
		assert.Equal(t, row[2] == "", inherits == "", line)
	}
}

func TestPortugueseReadsAsSentences(t *testing.T) {
	does, inherits := explained(t, assets.Portuguese, fanucHead+"@X45 Y31 M8|M30")
	assert.Equal(t, "Liga o refrigerante. Avança em linha reta até X45 Y31, a 300 mm/min.", does)
	assert.Contains(t, inherits, "Continua valendo: G01 (avanço em linha reta)")
}

// A code that the control takes must have words of its own, whether the program comes to it or not.
func TestEveryCodeThatRunsHasWords(t *testing.T) {
	check := func(head, code, end string) {
		m := prepare(t, "", head+code+end+"|"+code, nil)
		line := strings.Count(head, "|") + 1
		say := func(line int) string {
			return assets.English.Say(explain.Of(m, m.Setup().Program).Block(stream.Place{Line: line}).Does)
		}
		if does := say(line); !strings.Contains(does, "is not a G code") && !strings.Contains(does, "table of M codes") {
			assert.NotRegexp(t, `not a code of|does nothing on this machine|changes nothing|explain\.`, does+say(line+2), code)
		}
	}
	for n := range 200 {
		check(fanucHead, fmt.Sprint("M", n), "|M30")
		check(tncHead, fmt.Sprint("M", n), "|END PGM P MM")
	}
	for _, code := range strings.Fields("5.1 7.1 50.1 51.1 54.1 92.1 107 464") {
		check(fanucHead, "G"+code, "|M30")
	}
	for n := range 100 {
		check(fanucHead, fmt.Sprint("G", n), "|M30")
	}
}

func TestNothingIsChanged(t *testing.T) {
	m := prepare(t, "", "O1|G91 G10 L10 P1 R-9|#500=1|G90 T1 M6|S900 M3|G0 X10 Y10|G43 H1 Z5|M30", nil)
	program, control := m.Setup().Program, m.Setup().Control
	length, _ := control.Tool(1)
	explain.Of(m, program).Block(stream.Place{Line: 8})
	explain.Of(m, program).Review()
	now, _ := control.Tool(1)
	assert.Equal(t, length, now)

	faults := run(m)
	require.NotEmpty(t, faults)
	removed, tool := m.Stock().Removed(), m.Tool()
	cause := explain.Cause(m, program, faults[0])
	require.NotNil(t, cause)
	assert.Contains(t, assets.English.Say(cause.Message), "9 mm lower", "the entry counts once")
	now, _ = control.Tool(1)
	assert.Equal(t, []any{length - 9, removed, tool}, []any{now, m.Stock().Removed(), m.Tool()})
}

func TestTheShopKeepsItsValuesSecret(t *testing.T) {
	shop := strings.Replace(inVise, "{", `{"offsets": "shop", `, 1)
	found := func(lengthOff, zeroOff float64) *machine.Machine {
		return prepare(t, shop, plate, func(c dialect.Control, s *machine.Setup) {
			for number := 1; number <= 3; number++ {
				longer(number, lengthOff)(c, s)
			}
			s.Control.SetOrigin(0, s.Origin.With(geom.X, s.Origin.X+zeroOff))
		})
	}
	figure := regexp.MustCompile(`[^A-Z\d]\d`)
	for says, m := range map[string]*machine.Machine{
		"G54 has not been set":        prepare(t, shop, plate, nil),
		"a little lower":              found(-3, 0),
		"much higher":                 found(17, 0),
		"a little further towards X+": found(0, 3),
	} {
		review := explain.Of(m, m.Setup().Program).Review()
		require.NotEmpty(t, review, says)
		text := assets.English.Say(review[0].Message)
		assert.Contains(t, text, says)
		assert.NotRegexp(t, figure, strings.Replace(text, "are 0", "", 1))
	}
	m := found(0, 0)
	assert.Empty(t, explain.Of(m, m.Setup().Program).Review())
}

// Lengths from a reference tool, with the rest in the work zero, are as right as true ones.
func TestOffsetsThatAgreeAreNoMistake(t *testing.T) {
	m := prepare(t, "", plate, func(c dialect.Control, s *machine.Setup) {
		for number := 1; number <= 3; number++ {
			longer(number, -30)(c, s)
		}
		c.SetOrigin(0, s.Origin.With(geom.Z, s.Origin.Z+30))
	})
	assert.Empty(t, explain.Of(m, m.Setup().Program).Review())
	assert.Empty(t, run(m))
}

func TestTheSamplesAreSound(t *testing.T) {
	for program, setup := range map[string]string{"fanuc.nc": "fanuc.json", "fanuc-rotary.nc": "fanuc-rotary.json", "PLACA.H": "klartext.json"} {
		samples := source.Folder{FS: os.DirFS("../../assets/samples")}
		text, err := samples.Open(program)
		require.NoError(t, err)
		tools, err := samples.Open(setup)
		require.NoError(t, err)
		m := prepare(t, tools.Text, text.Text, nil)
		assert.Empty(t, explain.Of(m, m.Setup().Program).Review(), program)
	}
}

func TestNoCauseWithoutEvidence(t *testing.T) {
	for _, program := range []string{
		fanucHead + "G0 Z5|G53 X50|M30",
		fanucHead + "G2 X33 Y17 I4 J1|M30",
		fanucHead + "G41 X20|Y30|X18|Y12|G40 X10|M30",
	} {
		m := prepare(t, "", program, nil)
		faults := run(m)
		require.NotEmpty(t, faults, program)
		assert.Nil(t, explain.Cause(m, m.Setup().Program, faults[0]), program)
	}
}

func FuzzAnyProgram(f *testing.F) {
	for _, program := range []string{plate, placa, shaft, slots, tncHead + drilling, "G41", "BEGIN PGM A MM|APPR", "%|:1;/2 G4"} {
		f.Add(program, 3)
	}
	machines := map[bool]*machine.Machine{false: prepare(f, "", plate, nil), true: prepare(f, "", placa, nil)}
	lathe := prepare(f, inChuck, shaft, nil)
	f.Fuzz(func(t *testing.T, text string, line int) {
		m := machines[strings.Contains(text, "PGM")]
		if strings.Contains(text, "DIAMON") {
			m = lathe
		}
		program := machine.Program{Main: &source.File{Name: "main.nc", Text: strings.ReplaceAll(text, "|", "\n")}}
		assert.NotNil(t, explain.Of(m, program).Block(stream.Place{Line: line % 50}).Does)
		for _, note := range explain.Of(m, program).Review() {
			assert.True(t, note.Mild)
		}
	})
}

func BenchmarkBlock(b *testing.B) {
	for name, program := range map[string]string{"fanuc": plate, "klartext": placa, "bound": fanucHead + strings.Repeat("X11|X12|", 50_000) + "M30"} {
		m, last := prepare(b, "", program, nil), strings.Count(strings.ReplaceAll(program, "|", "\n"), "\n")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				explain.Of(m, m.Setup().Program).Block(stream.Place{Line: last})
			}
		})
		b.Run(name+"-review", func(b *testing.B) {
			for b.Loop() {
				explain.Of(m, m.Setup().Program).Review()
			}
		})
	}
}

func BenchmarkCause(b *testing.B) {
	m := prepare(b, "", strings.Replace(plate, "R2 F300", "R-2 F300", 1), nil)
	faults := run(m)
	for b.Loop() {
		require.NotNil(b, explain.Cause(m, m.Setup().Program, faults[0]))
	}
}
