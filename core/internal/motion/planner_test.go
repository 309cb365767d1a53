package motion

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/stream"
)

// program is a stream with one block for each move.
type program struct {
	ops  []stream.Op
	at   geom.Pose
	read int
}

func (p *program) Next(op *stream.Op) {
	*op = stream.Op{Kind: stream.End}
	if p.read < len(p.ops) {
		*op = p.ops[p.read]
	}
	p.read++
}

func (p *program) add(kind stream.Kind, path geom.Path, feed float64, flags stream.Flags) *program {
	path.From, p.at = p.at, path.To
	p.ops = append(p.ops, stream.Op{Kind: stream.Block}, stream.Op{Kind: kind, Path: path, Feed: feed, Flags: flags})
	return p
}

func (p *program) line(x, y, feed float64, flags stream.Flags) *program {
	return p.add(stream.Feed, geom.Path{To: geom.Pose{x, y}}, feed, flags)
}

func even(speed, accel, jerk, tolerance float64) Limits {
	all := geom.Pose{1, 1, 1, 1, 1, 1}
	return Limits{all.Scale(speed), all.Scale(accel), all.Scale(jerk), speed, tolerance, 50}
}

type sample struct {
	at   geom.Pose
	move int // index into the program's moves
}

// play runs a program to its end. operate, if any, is called before each tick.
func play(t require.TestingT, limits Limits, p *program, operate func(tick int, planner *Planner)) []sample {
	start := p.ops[1].Path.From
	planner := NewPlanner(limits, start)
	planner.Read(p, start)
	samples, move := []sample{{start, 0}}, -1
	for tick := 0; ; tick++ {
		require.Less(t, tick, 3_000_000, "the planner is stuck")
		if operate != nil {
			operate(tick, planner)
		}
		for !planner.Moving() {
			switch op := planner.Peek(); {
			case op.Last():
				return samples
			case op.Moves():
				planner.Launch()
			default:
				planner.Pop()
			}
		}
		planner.Step()
		for op := planner.Reached(); op != nil; op = planner.Reached() {
			if op.Moves() {
				move++
			}
		}
		samples = append(samples, sample{planner.Position(), move})
	}
}

func duration(samples []sample) float64 { return seconds(len(samples) - 1) }

func square(flags stream.Flags) *program {
	return new(program).line(100, 0, 3000, flags).line(100, 100, 3000, flags).line(0, 100, 3000, flags).line(0, 0, 3000, flags)
}

func polygon(flags stream.Flags) *program {
	p := &program{at: geom.Pose{20}}
	for degrees := 1.0; degrees <= 360; degrees++ {
		point := geom.Polar(20, geom.Radians(degrees))
		p.line(point.X, point.Y, 3000, flags)
	}
	return p
}

// The expected times were measured on LinuxCNC 2.9 with the same limits.
func linuxCNCTimes(t require.TestingT, each func(name string, ours, theirs float64)) {
	limits := even(500, 3000, 0, 0.01)
	each("square-exact-stop", duration(play(t, limits, square(stream.ExactStop), nil)), 8.075)
	each("circle-blended", duration(play(t, limits, polygon(0), nil)), 2.541)
	each("circle-exact-stop", duration(play(t, limits, polygon(stream.ExactStop), nil)), 7.935)
}

func TestTimesMatchLinuxCNC(t *testing.T) {
	linuxCNCTimes(t, func(name string, ours, theirs float64) { assert.InEpsilon(t, theirs, ours, 0.01, name) })
}

func BenchmarkAgainstLinuxCNC(b *testing.B) {
	linuxCNCTimes(b, func(name string, ours, theirs float64) {
		b.Run(name, func(b *testing.B) {
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours, "s")
			b.ReportMetric(100*(ours/theirs-1), "%-off")
		})
	})
}

func TestBlendingIsFasterThanExactStop(t *testing.T) {
	for _, jerk := range []float64{0, 20_000, 150_000} {
		limits := even(500, 3000, jerk, 0.01)
		assert.Less(t, duration(play(t, limits, square(0), nil)), duration(play(t, limits, square(stream.ExactStop), nil)))
	}
}

func TestLongRapidTakesTheTimeOfAnSCurve(t *testing.T) {
	p := new(program).add(stream.Rapid, geom.Path{To: geom.Pose{400}}, 0, 0)
	assert.InDelta(t, 400.0/500+500.0/3000+3000.0/100_000, duration(play(t, even(500, 3000, 100_000, 0.01), p, nil)), 0.002)
}

func TestDogLegStartsAt45Degrees(t *testing.T) {
	rapid := func(flags stream.Flags) []sample {
		return play(t, even(500, 3000, 0, 0.01), new(program).add(stream.Rapid, geom.Path{To: geom.Pose{400, 150}}, 0, flags), nil)
	}
	dogLeg, straight := rapid(stream.DogLeg), rapid(0)
	assert.InDelta(t, dogLeg[250].at[geom.X], dogLeg[250].at[geom.Y], 1e-9)
	assert.InDelta(t, 150, dogLeg[600].at[geom.Y], 1e-9, "Y is there while X goes on")
	assert.InDelta(t, straight[250].at[geom.X]*150/400, straight[250].at[geom.Y], 1e-9)
	assert.InDelta(t, 400.0/500+500.0/3000, duration(dogLeg), 0.002)
}

func TestArcSpeedIsLimitedByAcceleration(t *testing.T) {
	circle := geom.Path{Center: geom.Vec{X: 2}, Axis: geom.Vec{Z: 1}, Sweep: 20 * math.Pi}
	samples := play(t, even(500, 3000, 0, 0.01), new(program).add(stream.Feed, circle, 15000, 0), nil)
	middle := len(samples) / 2
	speed, limit := samples[middle].at.Sub(samples[middle-1].at).Len()/Tick, math.Sqrt(3000*2)
	assert.LessOrEqual(t, speed, limit)
	assert.Greater(t, speed, 0.9*limit)
}

// At 200 mm/s and 1000 mm/s², stopping takes 20 mm: 400 of these blocks.
func TestLookAheadKeepsFullFeedOnTinyBlocks(t *testing.T) {
	p := new(program)
	for i := 1; i <= 4000; i++ {
		p.line(float64(i)*0.05, 0, 12000, 0)
	}
	assert.InDelta(t, 200.0/200+200.0/1000, duration(play(t, even(500, 1000, 0, 0.01), p, nil)), 0.003)
}

func TestLookAheadReadsAtLeast120BlocksAndNotAll(t *testing.T) {
	p := new(program)
	for i := 1; i <= 1000; i++ {
		p.line(float64(i), float64(i%2), 3000, 0)
	}
	play(t, even(500, 3000, 0, 0.01), p, func(tick int, planner *Planner) {
		if ahead := float64(p.read/2) - planner.Position()[geom.X]; tick > 0 && p.read < len(p.ops) {
			require.Greater(t, ahead, 120.0)
			require.Less(t, ahead, 400.0)
		}
	})
}

func TestPathTooDenseToSeeAcrossStillEnds(t *testing.T) {
	// The longer steps nearly cover the planning margin with a full queue.
	for _, step := range []float64{0.0001, 0.0005, 0.001, 0.0015, 0.002, 0.003} {
		for _, jerk := range []float64{0, 30_000} {
			p := new(program).line(10, 0, 9000, 0)
			for i := range 12_000 {
				p.line(10+step*float64(i+1), 0, 9000, 0)
			}
			samples := play(t, even(250, 3000, jerk, 0.01), p, nil)
			assert.Equal(t, p.at, samples[len(samples)-1].at)
		}
	}
}

func TestFeedHoldBrakesInTheShortestDistanceAndResumes(t *testing.T) {
	var heldAt float64
	samples := play(t, even(500, 1000, 0, 0.01), new(program).line(100, 0, 6000, 0), func(tick int, planner *Planner) {
		switch tick {
		case 300:
			heldAt = planner.Position()[geom.X]
			planner.SetOverride(0)
		case 1000:
			assert.True(t, planner.Resting())
			assert.InDelta(t, heldAt+100*100/(2*1000), planner.Position()[geom.X], 1e-6)
			planner.SetOverride(1)
		}
	})
	assert.Equal(t, geom.Pose{100}, samples[len(samples)-1].at)
}

func TestOverrideScalesFeedUpToTheMachineLimit(t *testing.T) {
	for _, c := range []struct{ feed, override, speed float64 }{{3000, 0.5, 25}, {3000, 2, 100}, {12000, 2, 250}} {
		limits := even(500, 3000, 0, 0.01)
		limits.Feed = 250
		samples := play(t, limits, new(program).line(300, 0, c.feed, 0), func(_ int, p *Planner) { p.SetOverride(c.override) })
		assert.InDelta(t, c.speed, (samples[501].at[geom.X]-samples[500].at[geom.X])/Tick, 1e-6)
	}
}

func TestSingleBlockSwitchedOnMidRunStopsOnTheCorner(t *testing.T) {
	samples := play(t, even(500, 3000, 150_000, 0.02), square(0), func(tick int, p *Planner) { p.SetSingleBlock(tick > 500) })
	assert.Contains(t, samples, sample{geom.Pose{100}, 0})
}

// With X10 A360 at F1000, A would need 36,000 degrees/min; its limit is 7200.
func TestRotaryAxisSlowsTheLinearOne(t *testing.T) {
	limits := even(500, 30_000, 0, 0.01)
	limits.Speed[geom.A] = 120
	p := new(program).add(stream.Feed, geom.Path{To: geom.Pose{10, 0, 0, 360}}, 1000, 0)
	assert.InEpsilon(t, 3, duration(play(t, limits, p, nil)), 0.005)
}
