package apt_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

func FuzzProcess(f *testing.F) {
	const head = "CUTTER/10,1|LOADTL/1|SPINDL/900,CLW|FEDRAT/100|FROM/-20,-20,5|"
	for _, seed := range []string{
		job.Sample(job.APTPart, "").Program.Text,
		head + "RESERV/P,3|I=1|1) P(I)=POINT/I*5,SINF(30)**2,0|GOTO/P(I)|I=I+1|IF(I-3) 1,1,2|2) GODLTA/5|FINI",
		head + "M=MACRO/A,B=2|GOTO/A,B,$|0|TERMAC|CALL/M,A=3|TRACUT/(MATRIX/XYROT,30,TRANSL,1,2,3)|CALL/M,A=4,B=1|DELAY/2|FINI",
		head + "CYCLE/DEEP,FEDTO,20,INCR,3,MMPM,100,RAPTO,2|GOTO/0,0,0|GOTO/(PATERN/LINEAR,(POINT/0,0,0),(POINT/9,0,0),3)|CYCLE/OFF|FINI",
		head + "CUTCOM/LEFT|GOTO/10,0,0|CIRCLE/0,0,0,0,0,1,10|GOTO/0,10,0|CUTCOM/OFF|RAPID|GOTO/0,30,9,0,0,1|INSERT/Stock Size X50 Y40 Z20|FINI",
		head + "L1=LINE/0,0,50,0|L2=LINE/(POINT/0,0),ATANGL,80|C1=CIRCLE/50,10,10|C2=CIRCLE/YLARGE,L1,XLARGE,L2,RADIUS,5|L3=LINE/(POINT/0,40),LEFT,TANTO,C1|" +
			"GO/TO,L1,TO,(PLANE/0,0,1,-2),TO,L2|TLRGT,GORGT/L1,TANTO,C1|GOFWD/C1,TANTO,L3|GOFWD/L3,PAST,L2|FINI",
	} {
		f.Add(seed, uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, deck string, which uint16, with uint8) {
		file := &source.File{Name: "f.apt", Text: strings.ReplaceAll(trial.Extreme(deck, which, with), "|", "\n")}
		// An endless program is left here: its survey would take the fuzzer's time.
		control, _ := apt.Dialect().New(dialect.Build{MaxFeed: 1e4, MaxRPM: 1e4})
		var op stream.Op
		for program := control.Start(dialect.Run{Main: file, From: geom.Pose{geom.Z: 100}, MaxBlocks: 3000}); !op.Last(); {
			program.Next(&op)
		}
		if op.Name != stream.Limit {
			j, err := job.Prepare(job.Request{Program: file, Control: job.APT, MaxBlocks: 3000})
			require.NoError(t, err)
			trial.Ends(t, j)
		}
	})
}
