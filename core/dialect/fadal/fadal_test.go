package fadal_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/explain"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/post"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

const (
	setup = `{"tools": [{"number": 1, "diameter": 10}, {"number": 2, "diameter": 1}], "parameters": {"V7": 12.5},
		"stock": {"box": {"min": [-40, -30, -20], "max": [40, 30, 0]}}}`
	// The opening leaves the tool at X0 Y0 Z5, on its fourth line.
	opening = "G0 G17 G21 G40 G80 G90 M5 M9 H0 Z0|M6 T1|S2000 M3 E1 X0 Y0|H1 D1 Z5. F100.|"
)

// run gives what a body does. Subroutines stand before "M30|".
func run(t *testing.T, body string) (ops trial.Ops) {
	t.Helper()
	head := ""
	if subroutines, rest, found := strings.Cut(body, "M30|"); found {
		head, body = subroutines+"M30|", rest
	}
	all := trial.Trace(t, trial.Job(t, setup, head+opening+body+"|M2"))
	for i, op := range all {
		if op.Op == "rapid" && op.To == (trial.Point{Z: 5}) {
			for _, op := range all[i+1:] {
				if op.Op != "rapid" || op.To.Z < 100 {
					ops = append(ops, op)
				}
			}
			return ops
		}
	}
	return all
}

func TestMoves(t *testing.T) {
	for body, want := range map[string]string{
		"X10. Y20. Z1.":                                  "rapid 0 0 1|rapid 10 20 1",
		"G20 G1 X1. F4.":                                 "line 25.4 0 5",
		"G2 X10. Y10. R0+10.":                            "arc 10 10 5 about 10 0 5 by -90",
		"G2 X10. Y10. R-10.":                             "arc 10 10 5 about 0 10 5 by -270",
		"G3 I5. Z4.":                                     "arc 0 0 4 about 5 0 4 by 360",
		"G2 X6. I3. J4.|X12.":                            "arc 6 0 5 about 3 4 5 by -286.26|arc 12 0 5 about 9 4 5 by -286.26",
		"R9+7.|G1 X-R9 Y+R9":                             "line -7 7 5",
		"G41|G1 X10.|Y10.|X20.|G40|Y30.":                 "line 5 0 5|line 5 10 5|arc 10 15 5 about 10 10 5 by -90|line 20 15 5|line 20 30 5",
		"M97 G41|G1 X10.|Y10.|X20.|G40|Y30.":             "line 5 0 5|line 5 15 5|line 20 15 5|line 20 30 5",
		"X10.|G51.1 X0|G41 G1 X20.|Y10.|G40":             "rapid 10 0 5|line 5 0 5|line 5 10 5",
		"G51.1 X0|G68 R0+90. X0 Y0|G1 X0 Y10.":           "line 10 0 5",
		"G68 R0+90. X0 Y0|G68 R0+90. X10. Y0|G1 X20. Y0": "line -10 10 5",
		"G81 R0+2. Z-1.|G0 X5.|G80":                      "rapid 5 0 5|rapid 5 0 2|line 5 0 -1|rapid 5 0 5",
		"G73 G99 R0+2. Z-4. Q4. P0.5|X0|G80":             "rapid 0 0 2|line 0 0 -2|rapid 0 0 0|rapid 0 0 -1.5|line 0 0 -4|rapid 0 0 2",
		"G81 G99 R0+5. Z0|L9302 R0+10. R1+0 R2+90.|G80":  "rapid 10 10 5|line 10 10 0|rapid 10 10 5|rapid 0 0 5|line 0 0 0|rapid 0 0 5",
		"L9501 R0+100. R1+30.":                           "line 5 5 5|arc 10 0 5 about 5 0 5 by -90|arc 10 0 5 about 0 0 5 by -360|arc 5 -5 5 about 5 0 5 by -90|line 0 0 5",
		"L100|G91 G1 X1.|G90|M17|M30|L103":               "line 1 0 5|line 2 0 5|line 3 0 5",
		"L100|G1 Z4.|M17|M30|G66 L101|X1.|G67|G0 X2.":    "rapid 1 0 5|line 1 0 4|rapid 2 0 4",
		// An L 7 high with a tool of 1: its strokes are 6 by 4, half a tool in from the corner.
		"D2|L9201 R0+5. R1+0 R2+7. R3+90. Z4. (L": "rapid -6.5 0.5 5|line -6.5 0.5 4|line -0.5 0.5 4|line -0.5 4.5 4|rapid -0.5 4.5 5",
	} {
		ops := run(t, body)
		assert.Equal(t, "end", ops.Last().Op, "%s: %s", body, ops.Last().Message)
		assert.Equal(t, want, ops.Only("rapid", "line", "arc").String(), body)
	}
}

func TestATapTakesItsLeadFromQAndItsSpeedFromF(t *testing.T) {
	ops := run(t, "G84.1 R0+3. Z-9. F400. Q1.25|X0|G80").Only("line")
	assert.Equal(t, []float64{500, 1.25, -1.25}, []float64{ops[0].Feed, ops[0].Lead, ops[1].Lead})
}

func TestMacros(t *testing.T) {
	for body, want := range map[string]float64{
		"#V1=2+3*4-6/2-1":                               10,
		"#V1=-(2+3)*-2 'A (NOTE":                        10,
		"#IF NOT 1>2 AND 2<>3 THEN V1=1":                1,
		"#V1=5|#IF 0.1+0.2<=0.3 OR 1=2 THEN V1=6":       6,
		"#V2=3|#V(V2)=8|#V1=V3":                         8,
		"#:A|#V1=V1+1|#IF V1<4 THEN :A":                 4,
		"#V1=1|#GOTO N7.5|#V1=2|N7.5 (HERE":             1,
		"#SET RADIANS|#V1=ATN(1)":                       math.Pi / 4,
		"#SET RND1|#V1=RND(2.26)+INT(-1.5)":             1.3,
		"#INPUT V7|#V1=V7":                              12.5,
		"X3.|G52 X1.|#V1=AX+AZ+TN+D1":                   18,
		"#D1=20|G41 G1 X10.|Y10.|G40|#V1=FX1+FY1+FZ1+1": 1,
	} {
		last := run(t, body).Last()
		require.Equal(t, "end", last.Op, "%s: %s", body, last.Message)
		assert.InDelta(t, want, last.Variables["V1"], 1e-9, body)
	}
	assert.Equal(t, "IT'S 2.5 MM", run(t, `#PRINT "IT'S ",5/2,"MM"`).Only("print")[0].Message)
}

func TestAlarmsNameTheirCause(t *testing.T) {
	for body, want := range map[string]string{
		"G2 X50. R0+20.": "at least 25", "G2 X0 Y0 R0+5.": "whole circle", "G2 X10. R0+7. I5.": "does not agree", "G2 X10.": "G1 is missing",
		"G0 G1 X1.": "exclude", "X1,5": "decimal comma", "X+V1": "#R9=V1", "G92 X0": "G92", "G12": "not a G code", "M6 T22": "1 to 21", "E49": "0 to 48",
		"G51.1 X5.": "only X0", "G81 R0+2. Z-1.|G0 H0 Z0": "give G80", "G81 R0+2. Z-1.|G0 Z50.": "give G80", "G83 R0+2. Z-9.|X1.": "needs Q", "G41|G81 R0+2. Z-1.|X1.": "Give G40",
		"L9304 R0+5. R1+0 R2+90.": "hole cycle", "L9801 R0+100. R1+5. R2+30.": "less than the tool's radius", "L9601 R0+100. R1+0 R2+30. R3+8.": "R3 is 8",
		"L9801 R0+100. R1+1.": "needs R2", "L9101": "L9101", "D2|L9201 R0+5. R1+0 R2+7. Z4. (AÇO": `no "Ç"`, "D2|L9201 R0+5. R1+2 R2+7. R4+1 Z4. (AB": "digits at the end",
		"L100|L9201 R0+5. R1+2 R2+7. R4+5 Z4. (N1|M17|M30|D2|L103": "last number", "L201": "L0200", "L100|X1.|L200|M17|M30|L101": "M17",
		"L100|L101|M17|M30|L101": "7 deep", "L100": "only at the start", "M17": "none is running", "M98 P5": "O5", "M99": "for ever",
		"#R1=V1+1": "cannot take an expression", "#V101=1": "V1 to V100", "#V1=1/0": "divided by zero", "#V1=SQR(-1)": "negative", "#V1=TAN(1)": "no function TAN",
		"#V1=(1": "too soon", "#AX=1": "not written", "#GOTO :NO": ":NO", "#GOTO 10": "with its N", "#:A|#GOTO :A": "blocks", "#WAIT": "#WAIT",
		"#set  debug": "#set  debug", "#IF 1 THEN END": "#END", "#SPRINT V1": "#SPRINT", "#R1=(2)": "cannot take an expression", "#R1=-V1*2": "cannot take an expression",
		"#V1=" + strings.Repeat("(", 500): "deep",
	} {
		last := run(t, body).Last()
		assert.Equal(t, "alarm", last.Op, body)
		assert.Contains(t, last.Message, want, body)
	}
}

func TestNothingIsIgnoredInSilence(t *testing.T) {
	for body, want := range map[string]string{
		"X10": "no decimal point", "Q5.": "no effect", "M77": "M77", "G2 X10. R5. I5.": "R0", "H0 G1 Z-1.": "No tool length", "#INPUT V2": "Nobody",
		"#V1=SIN(1)": "SET DEGREES", "D9|#D9=0|G41 G1 X9.": "diameter is 0",
	} {
		warnings := run(t, body).Only("warning")
		require.NotEmpty(t, warnings, body)
		assert.Contains(t, warnings[0].Message, want, body)
	}
}

func cut(t *testing.T, j *job.Job) *machine.Machine {
	m, err := j.Machine(job.Options{Unattended: true, Rays: 20_000})
	require.NoError(t, err)
	require.Nil(t, job.Run(m, 0.2, func() {}))
	return m
}

func TestPocketsLeaveNothingStanding(t *testing.T) {
	m := cut(t, trial.Job(t, setup, opening+"X-20.|G1 Z-2. F3000.|L9701 R0+3000. R1+0 R2+27. R3+41.|G0 Z5.|X20.|G1 Z-2.|L9801 R0+3000. R1+0 R2+33.|G0 Z5.|M2"))
	assert.Empty(t, m.Findings())
	for y := -16.0; y <= 16; y++ {
		half, corner := math.Sqrt(16.5*16.5-y*y), 5-math.Sqrt(25-math.Pow(max(0, math.Abs(y)-15.5), 2))
		assert.InDeltaSlice(t, []float64{-40, -33.5 + corner, -6.5 - corner, 20 - half, 20 + half, 40}, trial.Material(m, geom.X, geom.Vec{Y: y, Z: -1}), 0.02, y)
	}
}

func TestBlocksAreExplained(t *testing.T) {
	j := trial.Job(t, setup, opening+"G81 G99 R0+2. Z-1.|X5.|G80|#V1=2*3|M2")
	m, err := j.Machine(job.Options{Rays: 2000})
	require.NoError(t, err)
	for line, want := range map[int]string{1: "Cancels the tool's length", 4: "Goes at rapid to Z5", 5: "makes no hole here", 6: "at X5 Y0", 8: "Stores 6 in V1", 9: "table goes home"} {
		said := explain.Of(m, machine.Program{Main: j.Program}).Block(stream.Place{Line: line})
		assert.Contains(t, assets.English.Say(said.Does), want)
	}
}

func TestCrashesAreTracedToTheirCause(t *testing.T) {
	for body, want := range map[string]string{"X-50. Z-3.": "z-first", "H2 Z1.": "wrong-length-offset"} {
		j := trial.Job(t, setup, opening+body+"|M2")
		m := cut(t, j)
		require.NotEmpty(t, m.Findings(), body)
		cause := explain.Cause(m, machine.Program{Main: j.Program}, m.Findings()[0])
		require.NotNil(t, cause, body)
		assert.Equal(t, want, cause.Code)
	}
}

func TestAPostedProgramCutsTheSamePath(t *testing.T) {
	j := trial.Job(t, setup, opening+"G68 R0+30. X0 Y0|G1 Z-1.|L9401 R0+200. R1+30.|G0 Z5.|G83 R0+2. Z-6. Q3.|L9303 R0+9. R1+0 R2+120.|G80|H0 Z0|E0 X0 Y200.|M2")
	for _, target := range []string{post.Fanuc, post.Klartext} {
		posted, err := post.Write(j, post.Options{Target: target})
		require.NoError(t, err)
		all, sweep := trial.Trace(t, trial.Job(t, strings.Replace(setup, `"V7": 12.5`, "", 1), posted.Text())), 0.0
		for _, op := range all.Only("arc") {
			sweep += op.Sweep
		}
		assert.InDelta(t, 90+360+90, sweep, 0.1, target)
		want, got := trial.Trace(t, j).Only("line"), all.Only("line")
		require.Len(t, got, len(want), target)
		for i, op := range want {
			assert.InDelta(t, 0, geom.Vec{X: op.To.X - got[i].To.X, Y: op.To.Y - got[i].To.Y, Z: op.To.Z - got[i].To.Z}.Len(), 0.002, target)
		}
	}
	_, err := post.Write(trial.Job(t, setup, opening+"#INPUT V1|M2"), post.Options{Target: post.Fanuc})
	assert.Error(t, err, "nobody has answered")
}

func TestDetection(t *testing.T) {
	for text, want := range map[string]string{
		"O1\nS900 M3 E1 X0 Y0": job.Fadal, "%\nN10O2(A\nG2X1.Y1.R0+5.": job.Fadal, "#V1=2": job.Fadal, "O3\nG0 G90 M5 M9 H0 Z0": job.Fadal,
		"O1\nG65 P9 E1 X0": job.Fanuc, "O1\nG49 H0 Z0 (R0+1)": job.Fanuc, "O1\n#1=2\nG81 R0 Z-5.": job.Fanuc,
	} {
		assert.Equal(t, want, job.Detect(&source.File{Name: "a.nc", Text: text}), text)
	}
}

func FuzzNoProgramPanics(f *testing.F) {
	f.Add("L100|G91G1X1.|M17|M30|" + opening + "G66L102|X1.|#IFV1<2THENGOTO:A|#:A|G2I5.|L9801R0+9.R1+1.R2+20.|M2")
	f.Fuzz(func(t *testing.T, text string) {
		request := job.Request{Program: &source.File{Name: "a", Text: strings.ReplaceAll(text, "|", "\n")}, Control: job.Fadal, MaxBlocks: 300}
		if j, err := job.Prepare(request); err == nil {
			assert.Contains(t, []string{"end", "alarm"}, trial.Trace(t, j).Last().Op)
		}
	})
}
