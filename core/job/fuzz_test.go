package job_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/explain"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/post"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

// runsSoundly takes a job through a coarse machine for some seconds.
func runsSoundly(t *testing.T, request job.Request) *job.Job {
	request.MaxBlocks = 2000
	j, err := job.Prepare(request)
	var m *machine.Machine
	if err == nil {
		m, err = j.Machine(job.Options{Rays: 1500, Unattended: true})
	}
	if trial.Worded(t, err); err != nil {
		return nil
	}
	explain.Of(m, m.Setup().Program).Review()
	if alarm := job.Run(m, 20.0/3600, func() {}); alarm != nil {
		trial.Worded(t, alarm.Message)
	}
	sum := m.Position().Len() + m.Tip().Len() + m.RPM() + m.Stock().Removed()
	require.False(t, math.IsNaN(sum) || math.IsInf(sum, 0), "at %v, %v rpm", m.Position(), m.RPM())
	return j
}

func FuzzAnyProgramOnTheMachine(f *testing.F) {
	for _, seed := range []string{
		"O1|T1 M6|S3000 M3|G0 G43 H1 X0 Y0 Z2|G1 Z-1 F3000|G41 D1 X20 ,R6|Y20|G3 X0 Y40 R20 Z-2|G1 G40 X-9|G83 Z-5 R1 Q2 K2|G80|G4 X0.1|M29 S500|G84 Z-3 R2 F500|G80|M30",
		"O1|T1 M6|S3000 M3|G0 G43 H1 X0 Y0 Z2 A0|G51 X0 Y0 Z0 P2000|G68 X0 Y0 R30|G95 G1 Z-1 A30 F1|G69|G50|G31 X9|#1=#5061*2|G18 G2 I2|G7.1 A20|G19 G1 A9|G7.1 A0|M30",
		"BEGIN PGM A MM|BLK FORM 0.1 Z X0 Y0 Z-20|BLK FORM 0.2 X50 Y40 Z0|TOOL DEF 1 L0 R4|TOOL CALL 1 Z S3000 DR0.1|L X-9 Y0 Z-1 FMAX M3|APPR LCT X2 Y2 R3 RL F4000|L Y30|RND R5|L X30|CC X30 Y20|CP IPA-90 IZ-1 DR-|DEP LT LEN5|" +
			"CYCL DEF 208 BORE Q200=2 Q201=-2 Q206=4000 Q334=1 Q203=0 Q204=5 Q335=12 Q342=0 Q351=1|L Z5 FMAX M99|END PGM A MM",
		"%_N_A_MPF|T1 M6|S3000 M3|G0 X0 Y0 Z2|G1 Z-1 F4000|G2 I5 J0 Z-3 TURN=2|G1 X20 RND=2|Y9|CYCLE84(5,0,1,-4,,0,3,,1.5,0,900,900)|M30",
		"%_N_A_MPF|DIAMON|T1 D1|G96 S200 LIMS=3000 M4 F1|G0 X50 Z2|G42 G1 X40|Z-9 RND=2|G2 X48 Z-13 CR=4|G1 G40 X52|G97 S900|G0 Z3|X39|G33 Z-6 K1.5|G0 X60|M30",
		"N1 O1|G21|T1 M6|S3000 M3|G0 E1 X0 Y0|H1 Z2.|G1 Z-1. F4000.|L9401 R0+4000. R1+16.|G0 Z2.|G83 Z-4. R0+1. Q2. F900.|X9.|G80|M2",
		"PARTNO A|CUTTER/8,1|SPINDL/3000,CLW|FEDRAT/4000|FROM/0,0,9|GOTO/10,0,-1|CIRCLE/0,0,-1,0,0,1,10|GOTO/0,10,-1|DELAY/0.1|GODLTA/9|FINI",
	} {
		f.Add(seed, uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, which uint16, with uint8) {
		text = strings.ReplaceAll(trial.Extreme(text, which, with), "|", "\n")
		j := runsSoundly(t, job.Request{Program: &source.File{Name: "f", Text: text}})
		if j == nil {
			return
		}
		posted, err := post.Write(j, post.Options{Target: []string{post.GRBL, post.LinuxCNC, post.Fanuc, post.Klartext}[len(text)%4]})
		if refusal, refused := errors.AsType[*post.Remark](err); refused {
			trial.Worded(t, refusal.Message)
		} else {
			require.NoError(t, err)
			require.NotRegexp(t, `[A-Z][-+]*(NaN|Inf)`, posted.Text())
		}
	})
}

func FuzzSetup(f *testing.F) {
	for _, seed := range []string{
		`{"version":1,"tools":[{"number":1,"shape":"bull","diameter":12,"corner_radius":2,"flute_length":20,"stickout":40,"shank_diameter":10,"teeth":3}],"stock":{"box":{"min":[0,0,-20],"max":[50,40,0]},` +
			`"grip":5,"shift":[1,2],"material":"aluminium"},"work_offsets":{"G55":[5,0,0]},"parameters":{"5114":2,"3401.0":1},"limits":{"acceleration":3000,"jerk":90000,"tolerance":0.01}}`,
		`{"tools":[{"number":1,"shape":"chamfer","diameter":8,"angle":90},{"number":2,"shape":"tap","diameter":8,"pitch":1.25}],"rotary":true,"stock":{"cylinder":{"axis":"x","diameter":40,"from":0,"to":90,"center":[0,0,-20]}}}`,
		`{"machine":"skt-802d","tools":[{"number":1,"shape":"turn","nose_radius":0.8,"orientation":3},{"number":2,"shape":"groove","width":3}],"stock":{"cylinder":{"axis":"z","outline":[[0,0],[20,0],[25,-60],[0,-60]]}}}`,
		`{"stock":{"holding":"clamps","box":{"min":[0,0,-20],"max":[50,40,0]},"earlier":[{"turn":"x","cuts":[{"cutter":[5,20,1,0],"points":[[0,0,-2],[20,0,-2],[30,10,-2,20,10,90]]}]}]},"offsets":"shop"}`,
	} {
		f.Add(seed, uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, which uint16, with uint8) {
		request := job.Request{Setup: &source.File{Name: "setup", Text: trial.Extreme(text, which, with)}}
		request.Program = &source.File{Name: "f", Text: "T1 M6\nS3000 M3\nG0 G43 H1 X5 Y5 Z2\nG1 Z-1 F3000\nX15\nG2 I3\nG73 Z-4 R1 Q2\nM30\n"}
		if strings.Contains(text, "skt") {
			request.Program.Text = "DIAMON\nT1 D1\nG97 S2000 M4\nG0 X38 Z2\nG1 Z-9 F1\nX52\nM30\n"
		}
		if j := runsSoundly(t, request); j != nil {
			// What the app saves of a set-up, it can open again.
			request.Setup = &source.File{Name: "saved", Text: j.SetupText()}
			_, err := job.Prepare(request)
			require.NoError(t, err, request.Setup.Text)
		}
	})
}
