package machine_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/stock"
	"cavaco/internal/trial"
	"cavaco/internal/workload"
)

// cutDense runs a program, and looks at the part every so many milliseconds.
func cutDense(t *testing.T, setup, program string, every int) *machine.Machine {
	m, err := trial.Job(t, setup, program).Machine(job.Options{Resolution: 0.5})
	require.NoError(t, err)
	require.Nil(t, m.CycleStart())
	for m.State() == machine.Running {
		m.Step(every)
		m.Stock()
	}
	return m
}

func TestShortMovesGiveTheSamePartAtEveryFrameRate(t *testing.T) {
	var parts [2][]float64
	for i, every := range []int{7, 100_000} {
		m := cutDense(t, workload.Setup, workload.Surface(4, 500), every)
		require.True(t, m.Finished(), m.Alarm())
		m.Stock().Points(func(axis geom.Axis, at geom.Vec, _ bool) {
			if axis == geom.Z {
				parts[i] = append(parts[i], at.Z)
			}
		})
	}
	require.Len(t, parts[1], len(parts[0]))
	for i, at := range parts[0] {
		// That is how exactly a long move that climbs is swept.
		if math.Abs(at-parts[1][i]) > 0.001 {
			t.Fatalf("point %d is at %v and at %v", i, at, parts[1][i])
		}
	}
}

func TestShortMovesLeaveTheGrooveThatTheBallSweeps(t *testing.T) {
	m := cutDense(t, workload.Setup, workload.Loop(3601), 16)
	worst, points := 0.0, 0
	m.Stock().Points(func(_ geom.Axis, at geom.Vec, machined bool) {
		// The ball's centre runs on a circle of R40 at Z2. The way in is left out.
		if at = at.Sub(m.Setup().Origin); machined && at.Y > 55 {
			worst = max(worst, math.Abs(math.Hypot(at.XY().Dist(geom.Vec2{X: 50, Y: 50})-40, at.Z-2)-3))
			points++
		}
	})
	assert.Greater(t, points, 2000)
	assert.Less(t, worst, 0.005)
}

func TestGoingOverACutAgainDoesNotFillTheRecord(t *testing.T) {
	recorded := func(laps int) (cuts int) {
		cutDense(t, workload.Setup, workload.Loop(3600*laps), 1000).Stock().Makers(func(stock.Label) { cuts++ })
		return cuts
	}
	assert.InDelta(t, 3600, recorded(5), 100, "one lap")
}

func TestAShankFindsTheWayThatShortMovesHaveCleared(t *testing.T) {
	// The flutes are 12 long, so the shank follows them down into their hole, and cannot leave it.
	m := build(t, "X50|G1 Z0|#1=0|WHILE [#1 LT 140] DO1|#1=#1+1|Z-[#1/10]|END1|X60", false)
	start(t, m)
	require.Equal(t, machine.Alarmed, m.State())
	assert.Equal(t, machine.ShankContact, m.Alarm().Code)
	assert.InDelta(t, -14, m.Tip().Z, 0.001)
}

func TestASecondCoreCutsTheSamePart(t *testing.T) {
	var files [2]bytes.Buffer
	for i := range files {
		m, err := trial.Job(t, workload.Setup, workload.Surface(10, 300)).Machine(job.Options{Unattended: true})
		require.NoError(t, err)
		if i == 1 {
			m.Stock().UseSecondCore()
		}
		require.Nil(t, job.Run(m, 1, func() {}))
		require.NoError(t, m.Stock().WriteSTL(&files[i], geom.Vec{}))
	}
	assert.True(t, bytes.Equal(files[0].Bytes(), files[1].Bytes()))
}
