package explain_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/dialect"
	"cavaco/core/explain"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/source"
)

// The bar is 50 across and reaches from Z-100 to Z1. The jaws hold it up to Z-70.
const inChuck = `{"machine": "skt-802d", "tools": [{"number": 1, "shape": "turn", "angle": 80, "nose_radius": 0.8},
	{"number": 3, "shape": "groove", "width": 3, "nose_radius": 0.2}, {"number": 5, "shape": "drill", "diameter": 8, "flute_length": 50, "stickout": 60}],
	"stock": {"cylinder": {"axis": "z", "diameter": 50, "from": -100, "to": 1}, "material": "mild-steel", "grip": 30}}`

// shaft faces the bar, turns a step, finishes it, cuts a groove and drills.
const shaft = `G18 G71 G90 G54 DIAMON
T1 D1
G95 S900 M4
G0 X54 Z0
G1 X-1.6 F0.15
G0 Z2
X46
G1 Z-32.5 F0.2
X52
G0 Z3
G1 G42 X45 Z2 F0.1
Z-32
X52
G40 G0 X60
X150 Z100
T3 D1
S600 M4
G0 X52 Z-20
G1 X38 F0.06
G0 X56
X150 Z100
T5 D1
S1000 M3
G0 X0 Z4
G1 Z-15 F0.1
G0 Z5
X150 Z100
M30`

func neverMeasured(number int) enter {
	return func(c dialect.Control, s *machine.Setup) {
		t := *s.Tools[number]
		t.Unmeasured = true
		c.SetTool(&t)
	}
}

var onTheLathe = of("lathe: ", inChuck, shaft, []mistake{
	{name: "D0", right: "T1 D1", wrong: "T1 D0", fault: "rapid-into-stock|holder-collision|fixture-collision", line: 4, cause: "length-offset-missing", at: 2, says: "Write D1"},
	{name: "never measured", enter: neverMeasured(1), fault: "rapid-into-stock|holder-collision|fixture-collision", line: 4, cause: "length-not-measured", at: 2, says: "T1 D1 have not been measured"},
	{name: "drill 5 mm longer than entered", enter: longer(5, -5), fault: "rapid-into-stock", line: 24, cause: "wrong-length", at: 22, says: "5 mm further towards Z-"},
	{name: "tool 1 mm shorter than entered", enter: longer(3, 1), cause: "wrong-length", at: 16, says: "1 mm further towards X+"},
	{name: "zero never set", enter: func(c dialect.Control, _ *machine.Setup) { c.SetOrigin(0, geom.Vec{}) }, fault: "overtravel|fixture-collision", line: 4, cause: "work-zero-not-set", at: 1, says: "G54 has not been set"},
	{name: "G55 for G54", right: "T3 D1", wrong: "G55 T3 D1", fault: "overtravel|fixture-collision", line: 18, cause: "wrong-work-offset", at: 16, says: "selects G55"},
	{name: "radius for diameter", right: "X54 Z0", wrong: "X27 Z0", fault: "rapid-into-stock", line: 4, cause: "radius-for-diameter", at: 4, says: "write X54"},
	{name: "radius for diameter in a cut", right: "X46", wrong: "X23", fault: "tool-overload|spindle-overload|shank-contact", line: 8, cause: "radius-for-diameter", at: 7, says: "write X46"},
	{name: "feed for a minute", right: "F0.2", wrong: "F180", fault: "tool-overload|spindle-overload", line: 8, cause: "feed-per-minute", at: 8, says: "180 mm for each turn"},
	{name: "F25 for F0.25", right: "F0.2", wrong: "F25", fault: "tool-overload|spindle-overload", line: 8, cause: "decimal-point", at: 8, says: "with F0.25"},
	{name: "G94 for G95", right: "G95", wrong: "G94", fault: "limit", cause: "feed-too-low", at: 5, says: "select G95"},
	{name: "Z-325 for Z-32.5", right: "Z-32.5", wrong: "Z-325", fault: "fixture-collision", line: 8, cause: "decimal-point", at: 8, says: "Z-32.5 would"},
	{name: "into the jaws", right: "Z-32.5", wrong: "Z-75", fault: "fixture-collision", line: 8, cause: "near-chuck", at: 8, says: "goes to Z-75, and the jaws begin at Z-70"},
	{name: "G41 for G42", right: "G42", wrong: "G41", cause: "compensation-side", at: 11, says: "Write G42"},
	{name: "G1 forgotten", right: "G1 Z-32.5", wrong: "Z-32.5", fault: "rapid-into-stock", line: 8, cause: "rapid-for-feed", at: 8, says: "inherits G0 from line 6"},
	{name: "approach with a minus", right: "X0 Z4", wrong: "X0 Z-4", fault: "rapid-into-stock", line: 24, cause: "wrong-sign", at: 24, says: "write Z4"},
	{name: "approach in the allowance", right: "G0 X54 Z0\nG1 X-1.6", wrong: "G0 X44 Z0.2\nG1 X-1.6", fault: "rapid-into-stock", line: 4, cause: "low-approach", at: 4, says: "face of the bar is at Z1"},
	{name: "out of a groove at a slant", right: "G0 X56\nX150", wrong: "G0 X150", fault: "rapid-into-stock", line: 20, cause: "no-retract", at: 20, says: "out in X first"},
	{name: "out of a hole at a slant", right: "G0 Z5\nX150", wrong: "G0 X150", fault: "rapid-into-stock", line: 26, cause: "no-retract", at: 26, says: "in the hole, at Z-15"},
	{name: "across the corner", right: "G0 Z5\nX150 Z100", wrong: "G0 Z5\nX150 Z100\nT1 D1\nX0 Z3\nX56 Z-20", fault: "rapid-into-stock", line: 30, cause: "diagonal-rapid", at: 30, says: "Use two blocks"},
	{name: "drill too short", right: "Z-15", wrong: "Z-62", fault: "holder-collision", line: 25, cause: "tool-too-short", at: 25, says: "63 mm past the face of the bar, and T5 stands only 60 mm"},
	{name: "drill turned backwards", right: "S1000 M3", wrong: "S1000 M4", fault: "spindle-reversed", line: 25, cause: "spindle-direction", at: 23, says: "Write M3"},
})

func of(name, setup, program string, rows []mistake) []mistake {
	for i := range rows {
		rows[i].name, rows[i].setup, rows[i].program = name+rows[i].name, setup, program
	}
	return rows
}

// slots mills two slots in the part of the vise, and drills a hole.
const slots = `PARTNO SLOTS
UNITS/MM
LOADTL/1
CUTTER/10
SPINDL/5000, CLW
FEDRAT/500, MMPM
RAPID
GOTO/20, 20, 5
GOTO/20, 20, -2.5
GOTO/20, 42.5, -2.5
RAPID
GOTO/20, 42.5, 4
RAPID
GOTO/60, 20, 4
GOTO/60, 20, -2
GOTO/80, 20, -2
RAPID
GODLTA/20
LOADTL/2
CUTTER/5
SPINDL/3000, CLW
RAPID
GOTO/40, 30, 20
CYCLE/DRILL, FEDTO, 12, MMPM, 250, RAPTO, 3
GOTO/40, 30, 0
CYCLE/OFF
FINI`

var inAPT = of("APT: ", inVise, slots, []mistake{
	{name: "no SPINDL after LOADTL", right: "SPINDL/3000, CLW", wrong: "COOLNT/ON", fault: "spindle-stopped", line: 25, cause: "spindle-not-started", at: 19, says: "Give SPINDL"},
	{name: "SPINDL/OFF too soon", right: "RAPID\nGOTO/60, 20, 4", wrong: "SPINDL/OFF\nGOTO/60, 20, 4", fault: "spindle-stopped", line: 15, cause: "spindle-not-started", at: 13, says: "before the cut at line 15"},
	{name: "CCLW", right: "5000, CLW", wrong: "5000, CCLW", fault: "spindle-reversed", line: 9, cause: "spindle-direction", at: 5, says: "Write CLW"},
	{name: "RAPID before a plunge", right: "GOTO/60, 20, -2", wrong: "RAPID\nGOTO/60, 20, -2", fault: "rapid-into-stock", line: 16, cause: "rapid-for-feed", at: 15, says: "the one at line 16"},
	{name: "RAPID before a cut", right: "GOTO/80", wrong: "RAPID\nGOTO/80", fault: "rapid-into-stock", line: 17, cause: "rapid-in-cut", at: 17, says: "take out the RAPID"},
	{name: "no retract", right: "RAPID\nGOTO/20, 42.5, 4\n", wrong: "", fault: "rapid-into-stock", line: 12, cause: "no-retract", at: 12, says: "at Z-2.5"},
	{name: "approach with a minus", right: "20, 20, 5", wrong: "20, 20, -5", fault: "rapid-into-stock", line: 8, cause: "wrong-sign", at: 8, says: "write Z = 5"},
	{name: "lost point", right: "20, 42.5, -2.5", wrong: "20, 425, -2.5", fault: "overtravel", line: 10, cause: "decimal-point", at: 10, says: "Y = 42.5 would"},
	{name: "inches", right: "UNITS/MM", wrong: "UNITS/INCHES", fault: "overtravel", line: 8, cause: "wrong-unit", at: 2, says: "write MM"},
	{name: "tool too short", right: "60, 20, -2\nGOTO/80, 20, -2", wrong: "60, 20, -17\nGOTO/80, 20, -17", fault: "shank-contact", line: 16, cause: "tool-too-short", at: 15, says: "only 15 mm"},
	{name: "hole's top too low", right: "40, 30, 0", wrong: "40, 30, -5", fault: "rapid-into-stock", line: 25, cause: "low-cycle-start", at: 24, says: "down to Z-2"},
	{name: "length never measured", enter: unmeasured(2), fault: "rapid-into-stock", line: 23, cause: "length-not-measured", at: 19, says: "T2 has not been measured"},
	{name: "zero 4 mm low", enter: zeroOff(geom.Vec{Z: -4}), fault: "rapid-into-stock", line: 25, cause: "wrong-work-zero", at: 8, says: "4 mm further towards Z-"},
})

// step mills a step round the part, which has a notch in one corner, and then a pocket the other way round.
const step = `PARTNO STEP
UNITS/MM
LOADTL/1
CUTTER/10
SPINDL/5000, CLW
FEDRAT/500, MMPM
L1 = LINE/XAXIS, 5
L2 = LINE/YAXIS, 95
L3 = LINE/XAXIS, 40
L4 = LINE/YAXIS, 80
L5 = LINE/XAXIS, 55
L6 = LINE/YAXIS, 5
FROM/-15, -15, -2
GO/TO, L1, TO, L6
TLRGT
GORGT/L1, PAST, L2
GOLFT/L2, PAST, L3
GOLFT/L3, TO, L4
GORGT/L4, PAST, L5
GOLFT/L5, PAST, L6
GOLFT/L6, PAST, L1
GODLTA/10
GOTO/40, 30, 8
GODLTA/-9
GO/TO, (LINE/XAXIS, 15)
L7 = LINE/YAXIS, 60
GO/TO, L7
TLLFT, GOLFT/L7, TO, L3
GOLFT/L3, TO, L6
GODLTA/10
FINI`

var alongSurfaces = of("APT: ", inVise, step, []mistake{
	{name: "TLLFT for TLRGT", right: "TLRGT", wrong: "TLLFT", fault: "invalid", line: 16, cause: "compensation-side", at: 15, says: "With TLRGT here"},
	{name: "TLRGT for TLLFT", right: "TLLFT", wrong: "TLRGT", fault: "invalid", line: 28, cause: "compensation-side", at: 28, says: "With TLLFT here"},
	{
		name: "TLLFT at each move", right: "TLRGT\nGORGT/L1, PAST, L2\nGOLFT", wrong: "TLLFT, GORGT/L1, PAST, L2\nTLLFT, GOLFT",
		fault: "invalid", line: 15, cause: "compensation-side", at: 15, says: "With TLRGT here",
	},
	{name: "TLRGT left in force", right: "TLLFT, ", wrong: "REMARK NOT TLRGT\n", fault: "invalid", line: 29, cause: "compensation-side", at: 29, says: "TLRGT from line 15"},
	{name: "TO for PAST", right: "L1, PAST", wrong: "L1, TO", fault: "invalid", line: 17, cause: "check-surface-side", at: 16, says: "With PAST here"},
	{name: "PAST for TO", right: "L3, TO, L4", wrong: "L3, PAST, L4", fault: "invalid", line: 19, cause: "check-surface-side", at: 18, says: "With TO here"},
})

// Each of these puts the tool on the wrong side of a surface, but not by its side or by a TO or PAST, or not by one that can be told.
func TestNoCauseIsGuessedForAToolOffItsDriveSurface(t *testing.T) {
	for name, change := range map[string][2]string{
		"the wrong way":               {"GOLFT/L2", "GORGT/L2"},
		"a start-up, or its point":    {"GO/TO, L1", "GO/PAST, L1"},
		"either side of the last leg": {"L5, PAST", "L5, TO"},
		"a point for a start-up":      {"GO/TO, L1, TO, L6", "GOTO/-15, 10, -2"},
		"ON for PAST":                 {"L1, PAST", "L1, ON"},
		"a PAST out of sight":         {"L5, PAST, L6", "L5, $\nTO, L6"},
	} {
		t.Run(name, func(t *testing.T) {
			m := prepare(t, inVise, strings.Replace(step, change[0], change[1], 1), nil)
			faults := run(m)
			require.NotEmpty(t, faults)
			alarm := faults[len(faults)-1]
			require.Equal(t, "apt.off-drive", alarm.Message.Key)
			require.Nil(t, explain.Cause(m, m.Setup().Program, alarm))
		})
	}
}

// A few characters changed anywhere in a sound program give the crashes whose causes are looked for.
func FuzzCauses(f *testing.F) {
	for i := range 4 {
		f.Add(uint8(i), uint16(90), "-7", uint16(200), "")
	}
	f.Fuzz(func(t *testing.T, which uint8, first uint16, one string, second uint16, other string) {
		setup, program := [...]string{inVise, inChuck, inVise, inVise}[which%4], [...]string{plate, shaft, slots, step}[which%4]
		for _, change := range []struct {
			at   uint16
			with string
		}{{first, one}, {second, other}} {
			at := int(change.at) % len(program)
			program = program[:at] + change.with[:min(len(change.with), 6)] + program[at+1:]
		}
		j, err := job.Prepare(job.Request{Program: &source.File{Name: "main.nc", Text: program}, Setup: &source.File{Text: setup}, MaxBlocks: 3000})
		if err != nil {
			return
		}
		m, err := j.Machine(job.Options{Unattended: true, Resolution: 2})
		require.NoError(t, err)
		for _, cause := range explain.Of(m, m.Setup().Program).Causes(run(m)...) {
			if cause != nil {
				require.NotRegexp(t, `NaN|Inf|cause\.|\{\d`, assets.Portuguese.Say(cause.Message))
			}
		}
	})
}
