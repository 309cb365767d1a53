package language_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/stream"
	"cavaco/internal/trial"
)

// Each program goes four times to an X of its counter, at a feed of a hundred times that, and then counts.
// What an interpreter keeps of a line, and of the state on show, must not outlast a pass.
func TestEachPassOfALoopHasItsOwnValues(t *testing.T) {
	for program, counts := range map[string]int{
		"BEGIN PGM K MM|Q1=1|LBL 1|Q2=100*Q1|L X+Q1 FQ2|Q1=Q1+1|FN 12: IF +Q1 LT +5 GOTO LBL 1|END PGM K MM":                    6,
		"N1 O1|#V1=1|#:AA|#V2=100*V1|#R8=V1|#R9=V2|G1 R8+7. X+R8 F+R9|#V1=V1+1|#IF V1<5 THEN GOTO :AA|M2":                       8,
		"PARTNO A|UNITS/MM|K=1|AA) FEDRAT/100*K|GOTO/K,0,0|K=K+1|IF (K-5) AA,BB,BB|BB) FINI":                                    6,
		"%_N_A_MPF|R1=1|WHILE R1<5|DIAMOF G94 G1 X=R1 F=100*R1|R1=R1+1|ENDWHILE|M30":                                            5,
		"%_N_A_MPF|DEF INT II|FOR II=1 TO 4|GOES(II)|ENDFOR|M30|%_N_GOES_SPF|PROC GOES(INT XX)|DIAMOF G94 G1 X=XX F=100*XX|RET": 5,
	} {
		j := trial.Job(t, "", program)
		var xs, shown []float64
		for _, op := range trial.Trace(t, j).Only("line") {
			xs = append(xs, op.To.X)
		}
		assert.Equal(t, []float64{1, 2, 3, 4}, slices.Compact(xs), program)

		var op stream.Op
		for source := j.Start(j.NewControl(), j.Profile.Parked()); !op.Last(); {
			if source.Next(&op); op.Kind == stream.Block && op.Place.Line == counts {
				shown = append(shown, op.State.Feed)
			}
		}
		require.Equal(t, stream.End, op.Kind, program)
		assert.Equal(t, []float64{100, 200, 300, 400}, shown, program)
	}
}
