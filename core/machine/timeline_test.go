package machine_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/stock"
)

func sample(tb testing.TB, name string) *machine.Machine {
	j, err := job.Prepare(job.Sample(name, ""))
	require.NoError(tb, err)
	m, err := j.Machine(job.Options{Rays: 40_000})
	require.NoError(tb, err)
	m.Record()
	require.Nil(tb, m.CycleStart())
	return m
}

// samePart compares exact lines, and the volumes that the grids have.
func samePart(t *testing.T, want, got *stock.Stock) {
	t.Helper()
	random, box := rand.New(rand.NewPCG(1, 2)), want.Box()
	for i := range 150 {
		size := box.Size()
		through := box.Min.Add(geom.Vec{X: size.X * random.Float64(), Y: size.Y * random.Float64(), Z: size.Z * random.Float64()})
		a, b := want.Material(geom.Axis(i%3), through), got.Material(geom.Axis(i%3), through)
		require.Len(t, b, len(a))
		for n := range a {
			require.InDeltaSlice(t, a[n][:], b[n][:], 0.002)
		}
	}
	volume := func(s *stock.Stock) (sum float64) {
		s.Surface(func(t *stock.Triangle) {
			sum += t.At[0].Sub(box.Min).Dot(t.At[1].Sub(box.Min).Cross(t.At[2].Sub(box.Min))) / 6
		})
		return sum
	}
	require.InDelta(t, volume(want), volume(got), 0.5)
}

// seek stops wherever it can, and goes on.
func seek(r *machine.Review, millis int) {
	for arrived := false; !arrived; {
		arrived = r.Seek(millis, func() bool { return false })
	}
}

func TestAReviewShowsTheMachineAsItWas(t *testing.T) {
	for _, name := range []string{job.VisePart, job.KlartextPart} {
		whole := sample(t, name)
		until(t, whole, whole.Finished)
		review, total, again := whole.Review(), whole.Now().Millis, sample(t, name)
		for _, tenth := range []int{1, 3, 4, 6, 7, 9} {
			at := total * tenth / 10 / 20 * 20
			until(t, again, func() bool { return again.Now().Millis == at })
			// It comes from the future and from the past in turn.
			seek(review, at+(tenth%2*2-1)*total/5)
			// It may be sent elsewhere halfway.
			for range tenth * tenth * 20 {
				review.Seek(at+(tenth%3-1)*total/50, func() bool { return false })
			}
			seek(review, at)
			now := again.Now()
			assert.Equal(t, []any{now.Pose, now.Place, now.Tool.Number}, []any{review.Pose, review.Place, review.Tool.Number})
			samePart(t, again.Stock(), review.Stock())
		}
		seek(review, total)
		samePart(t, whole.Stock(), review.Stock())
		assert.Len(t, whole.Events(), len(whole.Uses())-1)
	}
}

func TestRewindingAndRunningOnGivesTheSamePart(t *testing.T) {
	stl := func(m *machine.Machine) []byte {
		var file bytes.Buffer
		require.NoError(t, m.Stock().WriteSTL(&file, geom.Vec{}))
		return file.Bytes()
	}
	straight, rewound := sample(t, job.VisePart), sample(t, job.VisePart)
	for !straight.Finished() {
		straight.Step(9000)
		rewound.Step(9000)
		straight.Stock()
		review := rewound.Review()
		seek(review, review.Millis/3)
		review.Close()
	}
	assert.True(t, bytes.Equal(stl(straight), stl(rewound)))
}

func TestATimelineOfAnHourStillFindsItsMoments(t *testing.T) {
	m := build(t, "Z-1|G1 X100 F2", false)
	m.Record()
	require.Nil(t, m.CycleStart())
	m.Step(3_500_000)
	review := m.Review()
	seek(review, m.Now().Millis-1_500_123)
	assert.InDelta(t, m.Position()[geom.X]-2*1500.123/60, review.Pose[geom.X], 0.001)
}

func TestACutKnowsItsBlock(t *testing.T) {
	m := build(t, "Z-4|G1 X50|G1 Y70", false)
	start(t, m)
	crossings := m.Stock().Crossings(geom.X, m.Setup().Origin.Add(geom.Vec{Y: 50, Z: -2}))
	require.Len(t, crossings, 4)
	assert.Equal(t, []bool{false, true, true, false}, []bool{crossings[0].Cut, crossings[1].Cut, crossings[2].Cut, crossings[3].Cut})
	assert.Equal(t, stock.Label{File: "main.nc", Line: 4, Tool: 1}, crossings[1].By)
	assert.EqualValues(t, 3, m.Stock().Crossings(geom.Z, m.Setup().Origin.Add(geom.Vec{X: 20, Y: 30}))[1].By.Line)
}
