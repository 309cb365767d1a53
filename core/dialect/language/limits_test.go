package language_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/post"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

// loops go round some blocks for ever, and count their turns.
var loops = map[string]string{
	job.Fanuc:         "N1 #1=#1+1|@|GOTO1",
	job.Klartext:      "LBL 1|Q1=Q1+1|@|FN 9: IF +0 EQU +0 GOTO LBL 1",
	job.SinumerikMill: "AA: R1=R1+1|@|GOTOB AA",
	job.Fadal:         "#:A|#V1=V1+1|@|#GOTO :A",
	job.APT:           "1) X=1|@|JUMPTO/1",
}

func looped(control, blocks string) string { return strings.Replace(loops[control], "@", blocks, 1) }

func TestAnEndlessLoopIsStoppedWhateverItHolds(t *testing.T) {
	for control, bodies := range map[string][]string{
		job.Fanuc:         {"", "G1 X1. F9|X0", strings.Repeat("(A)|", 5000), "#2=" + strings.Repeat("1+", 20_000) + "1", "G83 Z-19. R0 Q0.002 F9"},
		job.Klartext:      {"", "L X1 F9|L X0", strings.Repeat(";A|", 5000), "CYCL DEF 200 Q200=2 Q201=-20 Q206=9 Q202=0.005 Q210=0 Q203=0 Q204=5 Q211=0|CYCL CALL"},
		job.SinumerikMill: {"", "G1 X1 F9|X0", strings.Repeat(";A|", 5000), "F9|CYCLE83(5,0,1,-20,,-0.01,,0,0,0,1,1)"},
		job.Fadal:         {"", "G1 X1. F9.|X0", strings.Repeat("(A|", 5000)},
		job.APT:           {"GOTO/1,0,5|GOTO/0,0,5", "GOTO/(PATERN/LINEAR,(POINT/0,0,0),(POINT/9,0,0),999)"},
	} {
		for _, body := range bodies {
			j := prepared(t, control, looped(control, body), nil)
			var op stream.Op
			turns := 0
			for program := j.Start(j.NewControl(), j.Profile.Parked()); !op.Last(); turns++ {
				program.Next(&op)
			}
			assert.Equal(t, stream.Limit, op.Name, "%s %.40s: %v", control, body, op.Message)
			if len(body) > 10_000 {
				assert.Less(t, turns, mostBlocks, "%s: what is only read counts too", control)
			}
			_, err := post.Write(j, post.Options{Target: post.LinuxCNC})
			assert.ErrorContains(t, err, "limit.", control)
		}
	}
}

func TestNestingAndLengthHaveLimits(t *testing.T) {
	deep := func(open string) string { return strings.Repeat(open, 9000) + "1" }
	stops(t, "deep|levels|malformed", map[string][]string{
		job.Fanuc: {"#1=" + deep("["), "#1=" + deep("-"), "#1=" + deep("SIN["), "#1=" + deep("#[")}, job.Fadal: {"#V1=" + deep("("), "#V1=" + deep("-"), "#V1=" + deep("SIN(")},
		job.Klartext: {"Q1=" + deep("("), "Q1=" + deep("-"), "Q1=" + deep("SIN ")}, job.SinumerikMill: {"R1=" + deep("("), "R1=" + deep("NOT "), "R1=" + deep("R[")},
		job.APT: {"X=" + deep("("), deep("X="), "RESERV/A,2|X=" + deep("A("), "RESERV/A,2|" + deep("A(")},
	})
	long := strings.Repeat("1+", 40_000) + "1"
	stops(t, "longer than 65536", map[string][]string{
		job.Fanuc: {"#1=" + long}, job.Fadal: {"#V1=" + long}, job.SinumerikMill: {"R1=" + long},
		job.Klartext: {"Q1=" + long}, job.APT: {"X=" + long},
	})
}

func TestWhatCouldNeverEndDoesNotReachTheMachine(t *testing.T) {
	stops(t, "would never end", map[string][]string{
		job.Klartext: {"Q1=1/99999/99999|L X9 FQ1"}, job.SinumerikMill: {"G1 X9 F1EX-300"}, job.SinumerikLathe: {"G33 Z-9 K1EX-12"}, job.APT: {"FEDRAT/1E-200|GOTO/9,0,5"},
	})
	stops(t, "from the machine's zero", map[string][]string{job.APT: {"GOTO/99999999,0,5"}})
}

// At its feed, each program would take days. It is stopped after the ten minutes that are simulated first.
func TestALongProgramIsRefusedWithoutBeingRunOut(t *testing.T) {
	for control, all := range map[string][]string{
		job.Fanuc:         {"G4 X99999.", looped(job.Fanuc, "G1 X90. F1|X0")},
		job.Klartext:      {"CYCL DEF 9.0 DWELL|CYCL DEF 9.1 DWELL 99999"},
		job.SinumerikMill: {"G2 I9 J0 TURN=999 F10"},
		job.Fadal:         {"G1 X90. F0.001"},
		job.APT:           {"DELAY/99999999"},
	} {
		for _, blocks := range all {
			m, err := prepared(t, control, blocks, nil).Machine(job.Options{Rays: 500, Unattended: true})
			require.NoError(t, err)
			alarm := job.Run(m, 24, func() {})
			require.NotNil(t, alarm, blocks)
			assert.Contains(t, assets.English.Say(alarm.Message), "more than 24 hours", blocks)
			assert.Equal(t, job.ForecastAfter, m.Millis(), blocks)
		}
	}
	m, err := prepared(t, job.Fanuc, "G4 X700.", nil).Machine(job.Options{Rays: 500, Unattended: true})
	require.NoError(t, err)
	assert.Nil(t, job.Run(m, 0.2, func() {}), "720 s are enough")
}

func TestAProgramStaysInItsFolder(t *testing.T) {
	top := t.TempDir()
	own := filepath.Join(top, "own")
	require.NoError(t, os.Mkdir(own, 0o700))
	outside := map[string]string{
		"X.H": "BEGIN PGM X MM\nL X77 F9\nEND PGM X MM\n", "X.D": "BEGIN X.D MM\nD X  Y\n0 77 0\n[END]\n", "X.TAB": "BEGIN X.TAB MM\nNR A\n0  77\n[END]\n", "X.A": "\"77\";\n",
		"XX.SPF": "G1 X77 F9\nM17\n", "O0077.NC": "O77\nG1 X77. F9\nM99\n", "X.APT": "GOTO/77,0,0\n",
	}
	for name, text := range outside {
		require.NoError(t, os.WriteFile(filepath.Join(top, name), []byte(text), 0o600))
		require.NoError(t, os.Symlink(filepath.Join(top, name), filepath.Join(own, name)))
	}
	require.NoError(t, os.Symlink(top, filepath.Join(own, "up")))
	require.NoError(t, os.WriteFile(filepath.Join(own, "OWN.A"), []byte("\"written\";\n"), 0o600))
	folder := source.Folder{FS: os.DirFS(own)}

	for _, way := range []string{"", "../", `..\`, "up/", top + "/", `C:\` + top + `\`, `TNC:\..\`, `\\host\share\`} {
		for control, calls := range map[string][]string{
			job.Klartext: {
				"CALL PGM @X.H", `SEL PGM "@X.H"|CALL SELECTED PGM`, "CYCL DEF 12.0 PGM CALL|CYCL DEF 12.1 PGM @X|CYCL CALL", `SEL TABLE "@X.D"|CYCL DEF 7.0 A|CYCL DEF 7.1 #0`,
				`FN 26: TABOPEN @X.TAB|FN 27: TABWRITE 0/"A" = Q1`, `FN 16: F-PRINT "@X.A" / SCREEN:`,
			},
			job.SinumerikMill: {`EXTCALL("@XX.SPF")`, `CALL "@XX"`, "PCALL @XX", `CALLPATH("@")|XX`},
			job.Fanuc:         {"M98 <@O0077.NC>", "M98 P77", "M198 P77", "G65 P77"},
			job.Fadal:         {"M98 P77"},
			job.APT:           {"INCLUDE/@X.APT", "READ/@X.APT", "CALL/@X.APT"},
		} {
			for _, call := range calls {
				call = strings.ReplaceAll(call, "@", way)
				ops := trial.Trace(t, prepared(t, control, call, folder))
				assert.Equal(t, "alarm", ops.Last().Op, call)
				assert.Empty(t, ops.Only("line", "print"), call)
				assert.Equal(t, "main", ops.Last().File, call)
			}
		}
		_, err := folder.Open(way + "X.H")
		assert.Regexp(t, `^file\.(outside|link)`, err, way)
		// What a program writes stays in the control's memory.
		for _, name := range []string{"X.A", "NEW.A"} {
			assert.Equal(t, "end", trial.Trace(t, prepared(t, job.Klartext, "FN 16: F-PRINT OWN.A / "+way+name, folder)).Last().Op, way)
		}
	}
	for name, text := range outside {
		now, err := os.ReadFile(filepath.Join(top, name))
		require.NoError(t, err)
		assert.Equal(t, text, string(now))
	}
	assert.NoFileExists(t, filepath.Join(top, "NEW.A"))
	assert.NoFileExists(t, filepath.Join(own, "NEW.A"))
}

func TestRepeatsOfNothingTakeNoWork(t *testing.T) {
	// Read 9999 times, the comments would be past the limit.
	j := prepared(t, job.SinumerikMill, "N10|"+strings.Repeat(";A|", 100)+"N20|REPEAT N10 N20 P9999", nil)
	assert.Equal(t, "end", trial.Trace(t, j).Last().Op)
}
