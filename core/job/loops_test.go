package job_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

// Each loop is to go round 3000 times. In the place of the @ stands its counter, or a reading of where the tool is.
var loops = []struct{ program, counter, position string }{
	{"O1|G0 X0|#1=0|WHILE [#1 LT 3000] DO1|#2=1|#2=2|@|END1|M30", "#1=#1+1", "G91 G1 X0.1 F500|IF [#5001 GT 299.95] THEN #1=3000"},
	{"BEGIN PGM K MM|L X0 FMAX|Q1=0|LBL 1|Q2=1|Q2=2|@|FN 12: IF +Q1 LT +3000 GOTO LBL 1|END PGM K MM", "Q1=Q1+1",
		"L IX0.1 F500|FN 18: SYSREAD Q2 = ID240 NR1 IDX1|Q1=3000*INT(Q2/299.95)|Q2=0"},
	{"N1 O1|G0 X0|#V1=0|#:AA|#V2=1|#V2=2|@|#IF V1<3000 THEN GOTO :AA|M2", "#V1=V1+1", "G91 G1 X0.1 F500.|#IF AX>299.95 THEN V1=3000"},
	{"PARTNO A|UNITS/MM|K=0|AA) J=1|J=2|@|IF (K-3000) AA,BB,BB|BB) FINI", "K=K+1", ""},
	{"%_N_A_MPF|G0 X0|R1=0|AA: R2=2|@|IF R1<3000 GOTOB AA|M30", "R1=R1+1", "G94 G1 X=IC(0.1) F500|R1=3000*($AA_IW[X]>299.95)"},
}

func TestALoopIsRefusedAtOnceOnlyIfNothingChangesInIt(t *testing.T) {
	for _, c := range loops {
		last := func(body string) trial.Op {
			return trial.Trace(t, trial.Job(t, "", strings.Replace(c.program, "@", body, 1))).Last()
		}
		assert.Contains(t, last("").Message, "never ends", c.program)
		assert.Equal(t, "end", last(c.counter).Op, "%s: %s", c.counter, last(c.counter).Message)
		if c.position != "" {
			assert.Equal(t, "end", last(c.position).Op, "%s: %s", c.position, last(c.position).Message)
		}
	}
}

// These count the wrong way, so only the limit ends them.
func BenchmarkRefusingALoopThatMissesItsEnd(b *testing.B) {
	for _, c := range loops {
		j := trial.Job(b, "", strings.Replace(c.program, "@", strings.Replace(c.counter, "+1", "-1", 1), 1))
		j.MaxBlocks = job.DefaultMaxBlocks
		b.Run(j.Language(), func(b *testing.B) {
			for b.Loop() {
				ended, _ := j.Trace(io.Discard, assets.English.Say, func(op *stream.Op) {
					assert.True(b, op.Kind != stream.Alarm || op.Message.Key == "limit.blocks", op.Message)
				})
				assert.False(b, ended)
			}
		})
	}
}
