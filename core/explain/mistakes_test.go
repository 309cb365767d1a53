package explain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/dialect"
	"cavaco/core/explain"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/internal/trial"
)

// The part is 100 x 60 x 30, with its zero on the top's front left corner. The jaws reach up to Z-18.
const (
	tools = `"tools": [{"number": 1, "diameter": 10, "flute_length": 15, "stickout": 40},
		{"number": 2, "shape": "drill", "diameter": 5, "flute_length": 40, "stickout": 60},
		{"number": 3, "shape": "tap", "diameter": 6, "pitch": 1, "flute_length": 20, "stickout": 50}]`
	box    = `"box": {"min": [0, 0, -30], "max": [100, 60, 0]}`
	inVise = `{` + tools + `, "stock": {` + box + `}}`
)

// plate mills a step round the part, a round pocket and a slot, then drills and taps two holes.
const plate = `O1
G17 G21 G40 G80 G90
T1 M6
G54 S5000 M3
G0 X-15 Y-15
G43 H1 Z5
G1 Z-2.5 F600
G41 D1 X5 Y5
Y55 ,R8
X87
G2 X95 Y47 I0 J-8
G1 Y5
X5
G40 X-15 Y-15
G0 Z5
X50 Y30
G1 Z-2 F300
G41 X59
G3 I-9
G40 G1 X50
G0 Z5
X20 Y20
G1 Z-1
Y42.5
G0 Z20
G91 G28 Z0
G90 T2 M6
S3000 M3
G0 X75 Y20
G43 H2 Z20
G98 G81 Z-16 R2 F300
Y40
G80
Z50
T3 M6
G43 H3 Z10
M29 S500
G84 Y20 Z-8 R3 F500
G80
G91 G28 Z0
G90
M30`

const placa = `BEGIN PGM P MM
TOOL CALL 1 Z S5000
L X-15 Y-15 R0 FMAX M3
L Z+5 FMAX
L Z-2.5 F600
APPR LCT X+5 Y+5 R3 RL
L Y+55
RND R4
L X+95
L Y+5
L X+5
DEP LCT X-15 Y-15 R3
L Z+5 FMAX
L X+50 Y+30 FMAX
L Z-2 F300
L X+59 RL
CC X+50 Y+30
C X+59 Y+30 DR+
L X+50 R0
L Z+5 FMAX
L X+20 Y+20 FMAX
L Z-1
L Y+42.5
L Z+20 FMAX
TOOL CALL 2 Z S3000
CYCL DEF 200 DRILLING Q200=2 Q201=-16 Q206=300 Q202=16 Q210=0 Q203=+0 Q204=20 Q211=0
L X+75 Y+20 FMAX M3 M99
L Y+40 FMAX M99
L Z+50 FMAX M30
END PGM P MM`

// strapped has a clamp on the middle of each short side, and holes in front of one and behind it.
const (
	onStraps = `{` + tools + `, "stock": {` + box + `, "holding": "clamps"}}`
	strapped = "O1|T2 M6|G90 G54 S3000 M3|G0 X5 Y5|G43 H2 Z80|G98 G81 Z-6 R2 F300|Y55|G80|M30"
)

// enter changes the control's offsets, as a student at the panel would.
type enter func(c dialect.Control, s *machine.Setup)

func radius(number int, mm float64) enter {
	return func(c dialect.Control, s *machine.Setup) {
		t := *s.Tools[number]
		t.Diameter = 2 * mm
		c.SetTool(&t)
	}
}

func longer(number int, by float64) enter {
	return func(c dialect.Control, s *machine.Setup) {
		t := *s.Tools[number]
		t.Stickout += by
		c.SetTool(&t)
	}
}

func unmeasured(number int) enter {
	return func(c dialect.Control, s *machine.Setup) { longer(number, -s.Tools[number].Length())(c, s) }
}

func zeroOff(by geom.Vec) enter {
	return func(c dialect.Control, s *machine.Setup) { c.SetOrigin(0, s.Origin.Add(by)) }
}

// mistake is a sound program or set-up with one thing wrong.
type mistake struct {
	name, program, setup string
	// The text right becomes wrong, or the offsets are changed.
	right, wrong string
	enter        enter
	// fault is the first finding or alarm of the run and line its line. With no fault, the review must find the cause.
	fault string
	line  int
	cause string
	at    int
	says  string
}

var mistakes = []mistake{
	{name: "G43 missing", program: plate, right: "G43 H1 Z5", wrong: "Z5", fault: "rapid-into-stock|fixture-collision", line: 6, cause: "length-offset-missing", at: 6, says: "G43 is missing for T1"},
	{name: "G43 without H", program: plate, right: "G43 H1 Z5", wrong: "G43 Z5", fault: "rapid-into-stock|fixture-collision", line: 6, cause: "length-offset-missing", at: 6, says: "Write G43 H1"},
	{name: "H of a shorter tool", program: plate, right: "G43 H2", wrong: "G43 H1", fault: "rapid-into-stock", line: 31, cause: "wrong-length-offset", at: 30, says: "20 mm lower than programmed. Write H2"},
	{name: "H of a longer tool", program: plate, right: "G43 H1", wrong: "G43 H2", cause: "wrong-length-offset", at: 6, says: "20 mm higher than programmed. Write H1"},
	{name: "no new G43 after a change", program: plate, right: "G43 H2 Z20", wrong: "Z20", fault: "rapid-into-stock", line: 31, cause: "wrong-length-offset", at: 30, says: "H1 is still active"},
	{name: "T without M6", program: plate, right: "T3 M6", wrong: "T3", cause: "tool-not-changed", at: 35, says: "add M6 here"},
	{name: "retract above the travel", program: plate, right: "Z50", wrong: "Z900", fault: "overtravel", line: 34, cause: "too-high", at: 34, says: "cannot rise to Z900"},
	{name: "G40 without a move", program: plate, right: "G40 G1 X50", wrong: "G40", fault: "rapid-into-stock", line: 21, cause: "compensation-left-on", at: 21, says: "Give G40 with a move"},
	{name: "retract with a minus, beside the part", program: plate, right: "Y-15\nG0 Z5", wrong: "Y-15\nG0 Z-5", fault: "rapid-into-stock", line: 16, cause: "wrong-sign", at: 15, says: "write Z5"},
	{name: "tap with the drill's feed", program: plate, right: "R3 F500", wrong: "R3", fault: "tap-pitch", line: 38, cause: "tap-feed", at: 38, says: "Write F500"},
	{name: "rapid down and across", program: plate, right: "G0 Z20\n", wrong: "G0 Z1\nX-20 Z-9\nZ20\n", fault: "rapid-into-stock", line: 26, cause: "diagonal-rapid", at: 26, says: "Move X and Y above the part first"},
	{name: "traverse below a clamp", setup: onStraps, program: strapped, right: "Z80", wrong: "Z10", fault: "fixture-collision", line: 7, cause: "low-traverse", at: 7, says: "reaches up to Z16"},
	{name: "G44 for G43", program: "O1|T1 M6|G90 G54 S5000 M3|G0 X50 Y30|G43 H1 Z5|G1 Z-1 F500|G0 Z5|M30", right: "G43", wrong: "G44", fault: "rapid-into-stock|overtravel", line: 5, cause: "length-subtracted", at: 5, says: "Write G43"},
	{name: "length never measured", program: plate, enter: unmeasured(2), fault: "rapid-into-stock", line: 30, cause: "length-not-measured", at: 30, says: "H2 is 0"},
	{name: "length 3 mm short", program: plate, enter: longer(2, -3), fault: "rapid-into-stock", line: 31, cause: "wrong-length", at: 30, says: "3 mm lower"},
	{name: "diameter in D, outside", program: "O1|T1 M6|G90 G54 S5000 M3|G0 X-15 Y-15|G43 H1 Z5|G1 Z-2 F600|G41 D1 X5 Y5|Y55|G40 X-15|G0 Z50|M30", enter: radius(1, 10), cause: "radius-is-diameter", at: 7, says: "Enter 5"},
	{name: "diameter in D, pocket", program: plate, enter: radius(1, 10), fault: "041", line: 19, cause: "radius-is-diameter", at: 18, says: "D1 holds 10 mm"},
	{name: "D of another tool", program: plate, right: "G41 D1", wrong: "G41 D2", cause: "wrong-radius-offset", at: 8, says: "Write D1"},
	{name: "G41 without D", program: plate, right: "G41 D1", wrong: "G41", cause: "wrong-radius-offset", at: 8, says: "Write G41 D1"},
	{name: "G42 for G41, outside", program: plate, right: "G41 D1", wrong: "G42 D1", cause: "compensation-side", at: 8, says: "G42 puts it inside"},
	{name: "G42 for G41, pocket", program: plate, right: "G41 X59", wrong: "G42 X59", cause: "compensation-side", at: 18, says: "G42 puts it outside"},
	{name: "G41 for G42, with an alarm", program: "O1|T1 M6|G90 G54 S5000 M3|G0 X-15 Y-15|G43 H1 Z5|G1 Z-2 F600|G42 D1 X5 Y5|X95 ,R3|Y55|X5|Y5|G40 X-15 Y-15|G0 Z50|M30", right: "G42", wrong: "G41", fault: "041", line: 8, cause: "compensation-side", at: 7, says: "write G42"},
	{name: "G40 missing", program: plate, right: "G40 G1 X50\nG0 Z5\nX20 Y20\nG1 Z-1\nY42.5", wrong: "G1 Y31", cause: "compensation-left-on", at: 21, says: "G41 from line 18 is still on"},
	{name: "G91 left on by G28", program: plate, right: "G90 T2", wrong: "T2", fault: "overtravel", line: 30, cause: "incremental-left-on", at: 26, says: "at line 29 the control takes X75 Y20 as a distance"},
	{name: "G91 left on by a subprogram", program: "O1|T1 M6|G90 G54 S5000 M3|G0 X20 Y30|G43 H1 Z2|M98 P2|X60 Y30|M98 P2|M30|O2|G91 G1 Z-3 F300|X10|G0 Z3|G90|M99", right: "|G90|M99", wrong: "|M99", cause: "incremental-left-on", at: 11, says: "at line 7"},
	{name: "G55 for G54", program: plate, right: "G54", wrong: "G55", fault: "overtravel", line: 6, cause: "wrong-work-offset", at: 4, says: "selects G55, but the part's zero is in G54"},
	{name: "work zero never set", program: plate, enter: func(c dialect.Control, _ *machine.Setup) { c.SetOrigin(0, geom.Vec{}) }, fault: "overtravel", line: 6, cause: "work-zero-not-set", at: 4, says: "G54 has not been set"},
	{name: "Z zero 4 mm low", program: plate, enter: zeroOff(geom.Vec{Z: -4}), fault: "rapid-into-stock", line: 31, cause: "wrong-work-zero", at: 4, says: "4 mm further towards Z-"},
	{name: "work zero off the part", program: plate, enter: zeroOff(geom.Vec{X: 150}), cause: "wrong-work-zero", at: 4, says: "150 mm further towards X+"},
	{name: "Z-25 for Z-2.5", program: strings.NewReplacer("X-15 Y-15", "X-15. Y-15.", "Z5", "Z5.", "X5 Y5", "X5. Y5.", "Y55", "Y55.").Replace("O1|T1 M6|G90 G54 S5000 M3|G0 X-15 Y-15|G43 H1 Z5|G1 Z-2.5 F200|X5 Y5|Y55|G0 Z5|M30"), right: "Z-2.5", wrong: "Z-25", fault: "fixture-collision", line: 6, cause: "decimal-point", at: 6, says: "Z-2.5 would"},
	{name: "Y425 for Y42.5", program: plate, right: "Y42.5", wrong: "Y425", fault: "overtravel", line: 24, cause: "decimal-point", at: 24, says: "Y42.5 would"},
	{name: "X225 for X22.5", program: plate, right: "Y42.5", wrong: "X225", cause: "decimal-point", at: 24, says: "X22.5 would"},
	{name: "no point in thousandths", setup: `{` + tools + `, "stock": {` + box + `}, "parameters": {"3401.0": 0}}`, program: "O1|T1 M6|G90 G54 S5000 M3|G0 X20. Y30.|G43 H1 Z5.|G1 Z-2. F300|X60.|G0 Z5.|M30", right: "X60.", wrong: "X60", cause: "decimal-point", at: 7, says: "reads it as 0.06 mm"},
	{name: "G0 for G1", program: plate, right: "G1 Z-1\nY42.5", wrong: "G0 Z-1\nG1 Y42.5", fault: "rapid-into-stock", line: 23, cause: "rapid-for-feed", at: 23, says: "Cut with G1"},
	{name: "G1 forgotten", program: plate, right: "G1 Z-1\nY42.5", wrong: "Z-1\nG1 Y42.5", fault: "rapid-into-stock", line: 23, cause: "rapid-for-feed", at: 23, says: "inherits G0 from line 21"},
	{name: "no M3 after M6", program: plate, right: "S3000 M3", wrong: "S3000", fault: "spindle-stopped", line: 31, cause: "spindle-not-started", at: 27, says: "The change to T2"},
	{name: "M4 for M3", program: plate, right: "S5000 M3", wrong: "S5000 M4", fault: "spindle-reversed", line: 8, cause: "spindle-direction", at: 4, says: "Write M3"},
	{name: "no S", program: plate, right: "S5000 M3", wrong: "M3", fault: "spindle-stopped", line: 8, cause: "speed-missing", at: 4, says: "Give S"},
	{name: "M5 too soon", program: plate, right: "X20 Y20", wrong: "X20 Y20 M5", fault: "spindle-stopped", line: 23, cause: "spindle-not-started", at: 22, says: "before the cut at line 23"},
	{name: "retract with a minus", program: plate, right: "G0 Z20", wrong: "G0 Z-10", fault: "rapid-into-stock", line: 25, cause: "wrong-sign", at: 25, says: "write Z10"},
	{name: "R with a minus", program: plate, right: "R2 F300", wrong: "R-2 F300", fault: "rapid-into-stock", line: 31, cause: "wrong-sign", at: 31, says: "write R2"},
	{name: "depth without a minus", program: "O1|T1 M6|G90 G54 S5000 M3|G0 X20 Y30|G43 H1 Z5|G1 Z-2 F300|X60|G0 Z5|M30", right: "Z-2", wrong: "Z2", cause: "wrong-sign", at: 6, says: "write Z-2"},
	{name: "cuts beside the part", program: "O1|T1 M6|G90 G54 S5000 M3|G0 X20 Y30|G43 H1 Z5|G1 Z-2 F300|Y40|G0 Z5|M30", right: "X20", wrong: "X-20", cause: "cuts-nothing", at: 6, says: "T1 never touches"},
	{name: "tool too short", program: plate, right: "G1 Z-1", wrong: "G1 Z-17", fault: "shank-contact", line: 24, cause: "tool-too-short", at: 23, says: "17 mm below the top of the part, and T1 has only 15 mm"},
	{name: "drills into the vise", program: "O1|T2 M6|G90 G54 S3000 M3|G0 X50 Y2|G43 H2 Z20|G81 Z-16 R2 F300|G80|M30", right: "Y2|G43 H2 Z20|G81 Z-16", wrong: "Y3|G43 H2 Z20|G81 Z-35", fault: "fixture-collision", line: 6, cause: "too-deep", at: 6, says: "past the underside of the part at Z-30"},
	{name: "contour below the jaws", program: "O1|T2 M6|G90 G54 S3000 M3|G0 X50 Y-10|G43 H2 Z5|G1 Z-10 F100|Y0|G0 Z5|M30", right: "Z-10", wrong: "Z-20", fault: "fixture-collision", line: 6, cause: "below-clamp", at: 6, says: "reaches up to Z-18"},
	{name: "no retract before a traverse", program: plate, right: "G0 Z5\nX20 Y20", wrong: "G0 X20 Y20", fault: "rapid-into-stock", line: 21, cause: "no-retract", at: 21, says: "still in its cut, at Z-2"},
	{name: "no retract before G28", program: plate, right: "G0 Z20\nG91 G28 Z0", wrong: "G91 G28 X0 Y0", fault: "rapid-into-stock", line: 25, cause: "no-retract", at: 25, says: "Raise Z alone first"},
	{name: "G28 Z0 under G90", setup: `{` + tools + `, "stock": {"box": {"min": [0, 0, 0], "max": [100, 60, 30]}}}`, program: "O1|T1 M6|G90 G54 S5000 M3|G0 X20 Y30|G43 H1 Z35|G1 Z28 F300|G0 Z35|G91 G28 Z0|G90|M30", right: "G91 G28", wrong: "G28", fault: "rapid-into-stock", line: 8, cause: "home-through-zero", at: 8, says: "G91 G28 Z0"},
	{name: "G80 missing before G28", program: plate, right: "F500\nG80\n", wrong: "F500\n", fault: "044", line: 39, cause: "cycle-left-on", at: 39, says: "G84 from line 38 is still on"},
	{name: "G80 missing before a retract", program: strapped, right: "G80", wrong: "Z90", cause: "cycle-left-on", at: 8, says: "Give G80"},
	{name: "G99 over a clamp", setup: onStraps, program: strapped, right: "G98", wrong: "G99", fault: "fixture-collision", line: 7, cause: "low-return", at: 6, says: "Use G98"},
	{name: "G20 for G21", program: plate, right: "G21", wrong: "G20", fault: "overtravel", line: 5, cause: "wrong-unit", at: 2, says: "write G21"},
	{name: "G1 missing after an arc", program: plate, right: "G1 Y5", wrong: "Y5", fault: "022", line: 12, cause: "arc-left-on", at: 12, says: "G02 from line 11"},
	{name: "I and J as a position", program: plate, right: "I0 J-8", wrong: "I87 J47", fault: "020", line: 11, cause: "absolute-center", at: 11, says: "I0. J-8. closes the arc"},
	{name: "J as the diameter", program: plate, right: "J-8", wrong: "J-16", fault: "020", line: 11, cause: "radius-is-diameter", at: 11, says: "I0. J-8. closes the arc"},
	{name: "tap fed at the wrong rate", program: plate, right: "R3 F500", wrong: "R3 F300", fault: "tap-pitch", line: 38, cause: "tap-feed", at: 38, says: "Write F500"},
	{name: "S with a zero too few", setup: `{` + tools + `, "stock": {` + box + `, "material": "aluminium"}}`, program: "O1|T1 M6|G90 G54 S8000 M3|G0 X-10 Y30|G43 H1 Z5|G1 Z-12 F2400|X60|G0 Z5|M30", right: "S8000", wrong: "S800", fault: "tool-overload", line: 7, cause: "decimal-point", at: 3, says: "with S8000"},
	{name: "feed per turn under G94", program: plate, right: "R2 F300", wrong: "R2 F0.1", fault: "limit", cause: "feed-too-low", at: 31, says: "300 mm/min"},

	{name: "TNC: no M3 after TOOL CALL", program: placa, right: "R0 FMAX M3", wrong: "R0 FMAX", fault: "spindle-stopped", line: 6, cause: "spindle-not-started", at: 2, says: "The change to T1"},
	{name: "TNC: no M3 before a cycle", program: placa, right: "M3 M99", wrong: "M99", fault: "invalid", line: 27, cause: "spindle-not-started", at: 25, says: "The change to T2"},
	{name: "TNC: M4 for M3", program: placa, right: "R0 FMAX M3", wrong: "R0 FMAX M4", fault: "spindle-reversed", line: 6, cause: "spindle-direction", at: 3, says: "Write M3"},
	{name: "TNC: FMAX into the part", program: placa, right: "L Z-1", wrong: "L Z-1 FMAX", fault: "rapid-into-stock", line: 22, cause: "rapid-for-feed", at: 22, says: "FMAX is only for moves in the air"},
	{name: "TNC: no retract", program: placa, right: "L Z+5 FMAX\nL X+20", wrong: "L X+20", fault: "rapid-into-stock", line: 20, cause: "no-retract", at: 20, says: "at Z-2"},
	{name: "TNC: Z with a minus", program: placa, right: "L Z+20", wrong: "L Z-10", fault: "rapid-into-stock", line: 24, cause: "wrong-sign", at: 24, says: "write Z10"},
	{name: "TNC: RR for RL, outside", program: placa, right: "R3 RL", wrong: "R3 RR", fault: "invalid", line: 8, cause: "compensation-side", at: 6, says: "RR puts it inside"},
	{name: "TNC: RR for RL, pocket", program: placa, right: "X+59 RL", wrong: "X+59 RR", cause: "compensation-side", at: 16, says: "write RL"},
	{name: "TNC: R0 missing", program: placa, right: "L X+50 R0\nL Z+5 FMAX\nL X+20 Y+20 FMAX\nL Z-1\nL Y+42.5\n", wrong: "", fault: "invalid", line: 20, cause: "compensation-left-on", at: 19, says: "RL from line 16 is still on"},
	{name: "TNC: diameter in R", program: placa, enter: radius(1, 10), fault: "invalid", line: 18, cause: "radius-is-diameter", at: 16, says: "Enter 5"},
	{name: "TNC: diameter in TOOL DEF", program: strings.Replace(placa, "MM\nTOOL", "MM\nTOOL DEF 1 L+0 R+5\nTOOL", 1), right: "R+5", wrong: "R+10", fault: "invalid", line: 19, cause: "radius-is-diameter", at: 17, says: "R holds 10 mm"},
	{name: "TNC: IZ for Z", program: placa, right: "L Z+5 FMAX\nL X+20", wrong: "L IZ+1 FMAX\nL X+20", fault: "rapid-into-stock", line: 21, cause: "incremental-word", at: 20, says: "from Z-2 to Z-1"},
	{name: "TNC: lost decimal point", program: placa, right: "Y+42.5", wrong: "Y+425", fault: "overtravel", line: 23, cause: "decimal-point", at: 23, says: "Y+42.5 would"},
	{name: "TNC: surface too low", program: placa, right: "Q203=+0", wrong: "Q203=-5", fault: "rapid-into-stock", line: 27, cause: "low-cycle-start", at: 26, says: "down to Z-3"},
	{name: "TNC: length never measured", program: placa, enter: unmeasured(2), fault: "rapid-into-stock", line: 27, cause: "length-not-measured", at: 25, says: "L is 0"},
	{name: "TNC: wrong preset", program: strings.Replace(placa, "MM\nTOOL", "MM\nCYCL DEF 247 PRESETTING Q339=1\nTOOL", 1), right: "Q339=1", wrong: "Q339=2", fault: "overtravel", line: 5, cause: "wrong-work-offset", at: 2, says: "selects preset 2"},
	{name: "TNC: INCH for MM", program: placa, right: "BEGIN PGM P MM", wrong: "BEGIN PGM P INCH", fault: "overtravel", line: 3, cause: "wrong-unit", at: 1, says: "write MM"},
}

func prepare(tb testing.TB, setup, program string, change enter) *machine.Machine {
	tb.Helper()
	if setup == "" {
		setup = inVise
	}
	m, err := trial.Job(tb, setup, program).Machine(job.Options{Unattended: true, Resolution: 0.8})
	require.NoError(tb, err)
	if change != nil {
		change(m.Setup().Control, m.Setup())
	}
	return m
}

// run gives the findings, with the alarm last.
func run(m *machine.Machine) []machine.Note {
	const hours = 0.05
	alarm := job.Run(m, hours, func() {})
	if alarm == nil {
		return m.Findings()
	}
	return append(slices.Clone(m.Findings()), *alarm)
}

func TestClassicMistakes(t *testing.T) {
	checked := map[string]bool{}
	for _, row := range slices.Concat(mistakes, onTheLathe, inAPT, alongSurfaces) {
		t.Run(row.name, func(t *testing.T) {
			if !checked[row.setup+row.program] {
				checked[row.setup+row.program] = true
				corrected := prepare(t, row.setup, row.program, nil)
				assert.Empty(t, explain.Of(corrected, corrected.Setup().Program).Review())
				assert.Empty(t, run(corrected))
			}

			require.Contains(t, row.program, row.right)
			m := prepare(t, row.setup, strings.Replace(row.program, row.right, row.wrong, 1), row.enter)
			program := m.Setup().Program
			review := explain.Of(m, program).Review()
			faults := run(m)
			var cause *machine.Note
			if row.line == 0 {
				assert.True(t, len(faults) == 0 || faults[0].Code == row.fault, "%v", faults)
				require.NotEmpty(t, review)
				cause = &review[0]
				assert.True(t, cause.Mild)
			} else {
				require.NotEmpty(t, faults)
				assert.Contains(t, strings.Split(row.fault, "|"), faults[0].Code)
				assert.Equal(t, row.line, faults[0].Place.Line)
				cause = explain.Cause(m, program, faults[0])
				require.NotNil(t, cause, "%v", faults[0].Message)
			}
			assert.Equal(t, row.cause, cause.Code)
			assert.Equal(t, row.at, cause.Place.Line)
			assert.Contains(t, assets.English.Say(cause.Message), row.says)
			assert.NotContains(t, assets.Portuguese.Say(cause.Message), "cause.")
		})
	}
}
