package language_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/job"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

// frames are whole programs, with a place for some blocks.
var frames = map[string]string{
	job.Fanuc:          "O1|T1 M6|S1000 M3|G0 G43 H1 X0 Y0 Z5.|@|M30",
	job.Klartext:       "BEGIN PGM A MM|TOOL CALL 1 Z S1000|L X0 Y0 Z5 FMAX M3|@|END PGM A MM",
	job.SinumerikMill:  "T1 M6|S1000 M3|G0 X0 Y0 Z5|@|M30",
	job.SinumerikLathe: "T1 D1|G97 S1000 M3|G0 X60 Z5|@|M30",
	job.Fadal:          "N1 O1|G21|T1 M6|S1000 M3|G0 E1 X0 Y0|H1 Z5.|@|M2",
	job.APT:            "PARTNO A|UNITS/MM|CUTTER/10|SPINDL/1000,CLW|FEDRAT/100|FROM/0,0,5|@|FINI",
}

const mostBlocks = 2000

func prepared(t *testing.T, control, blocks string, library source.Library) *job.Job {
	text := strings.ReplaceAll(strings.Replace(frames[control], "@", blocks, 1), "|", "\n")
	j, err := job.Prepare(job.Request{Program: &source.File{Name: "main", Text: text}, Library: library, Control: control, MaxBlocks: mostBlocks})
	require.NoError(t, err)
	return j
}

// stops takes blocks by control, and wants some words in the alarm of each.
func stops(t *testing.T, says string, cases map[string][]string) {
	t.Helper()
	for control, all := range cases {
		for _, blocks := range all {
			last := trial.Trace(t, prepared(t, control, blocks, nil)).Last()
			assert.Regexp(t, says, last.Message, "%s: %.80s", control, blocks)
		}
	}
}

func TestTheLetterOForAZeroIsNamed(t *testing.T) {
	iso := []string{"G1 X1O.5 F100", "G1 X10. F1OO", "GO1 X10. F100", "GO X5.", "G1 XO.5 F100", "G1X1OY5F100", "MO3", "N1O G0 X1.", "g0 x1o"}
	stops(t, "has the letter O", map[string][]string{
		job.Fanuc: append(iso, "#1=1O"), job.Fadal: append(iso, "#V1=1O"), job.SinumerikMill: append(iso, "R1O=1", "CYCLE81(5,0,1,-2O)"), job.SinumerikLathe: {"G0 Z1O"},
		job.Klartext: {
			"L X+1O.5 F100", "L X1 F1OO", "L X1 RO F9", "TOOL CALL 1O Z", "Q1O=5", "MO3", "CYCL DEF 2OO", "CYCL DEF 7.O DATUM", "CYCL DEF 9.0 DWELL|CYCL DEF 9.1 DWELL 1O",
			"CYCL DEF 1.0 PECKING|CYCL DEF 1.1 SET UP 2|CYCL DEF 1.2 DEPTH -2O", "CYCL DEF 200 DRILLING ~| Q200=2 ~| Q201=-2O",
		},
		job.APT: {"GOTO/1O,5,5", "GOTO/1,$|O,5", "SPINDL/1OOO,CLW"},
	})
}

func TestAZeroForTheLetterOIsNamed(t *testing.T) {
	stops(t, "has the digit 0", map[string][]string{
		job.Fanuc:         {"01000", "G0T0 5", "IF[#1EQ0]G0T05", "WHILE[#1LT1]D01|END1", "#1=C0S[1]", "#1=1 0R 2"},
		job.Fadal:         {"01000", "#G0T0 N1", "#V1=C0S(5)"},
		job.SinumerikMill: {"G0T0F AA|AA:", "AR0T RPL=5", "ST0PRE", "P0CKET3(1)"},
		job.Klartext:      {"T00L CALL 1 Z", "FN 9: IF +0 EQU +1 G0T0 LBL 1", "Q1=C0S 5", "ST0P"},
		job.APT:           {"G0T0/1,5,5", "P1=P0INT/1,2,3", "COOLNT/0N"},
	})
}

func TestADecimalCommaIsNamedWhereItIsNotRead(t *testing.T) {
	iso := []string{"G1 X10,5 F100", "G1 X,5 F100", "G1 X1. F0,5"}
	stops(t, "decimal comma|decimals with a point", map[string][]string{
		job.Fanuc: append(iso, "#1=1,5"), job.Fadal: append(iso, "#V1=1,5"), job.SinumerikMill: append(iso, "R1=1,5"), job.SinumerikLathe: iso,
		job.APT: {"X=1,5", "FEDRAT/100,5", "GOTO/10,5,20,5,3,5", "GOTO/10,5,20,5,3"},
	})
	stops(t, "both a point and a comma", map[string][]string{job.Klartext: {"L X1.000,5 F100"}})
	assert.Equal(t, "line 10.5 0 5", trial.Trace(t, prepared(t, job.Klartext, "L X10,5 F100", nil)).Only("line").String())
	assert.Contains(t, trial.Trace(t, prepared(t, job.APT, "GOTO/10,5,20,5", nil)).Only("warning")[0].Message, "decimal comma")
}

// Each block has an alarm for another reason.
func TestARightLetterIsNotBlamed(t *testing.T) {
	for control, all := range map[string][]string{
		job.Fanuc:         {"WHILE[#1LT1]DO1", "GOTO9 (X1O)", "#1=[1OR2]/0", "G1 X1. D01 H999"},
		job.Fadal:         {"G2 X9. (1O 1,5", "#GOTO :FORO1"},
		job.SinumerikMill: {"FOR R1=1 TO 2", "GOTOF FURO1 ; X1O", "CYCLE81(5,0,1,9)", "MSG(\"X1O\"<<NONE)", "OFFN=", "G2 X1 CR=0.1 F1"},
		job.Klartext:      {"CALL PGM A1O", `TOOL CALL "1O" W`, "L X1,5 ; T00L", "FN 9: IF +0 EQU +0 GOTO LBL 9"},
		job.APT:           {"GO/TO,L1", "GOTO/P1 $$ 1O", "COOLNT/ON,1,2,3", "P=POINT/INTOF,L1,L2"},
	} {
		for _, blocks := range all {
			last := trial.Trace(t, prepared(t, control, blocks, nil)).Last()
			assert.Equal(t, "alarm", last.Op, blocks)
			assert.NotRegexp(t, "Was the|decimal comma|another control", last.Message, blocks)
		}
	}
}
