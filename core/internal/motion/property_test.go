package motion

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"cavaco/core/geom"
	"cavaco/core/stream"
)

func number(t *rapid.T, lo, hi float64) float64 {
	return lo + (hi-lo)*float64(rapid.IntRange(0, 1000).Draw(t, ""))/1000
}

func randomLimits(t *rapid.T) Limits {
	limits := Limits{Feed: 250, Tolerance: rapid.SampledFrom([]float64{0.002, 0.01, 0.05, 0.5}).Draw(t, "tolerance")}
	jerk := rapid.SampledFrom([]float64{0, 10_000, 150_000, 3e6}).Draw(t, "jerk")
	for axis := range geom.Axes {
		limits.Speed[axis], limits.Accel[axis], limits.Jerk[axis] = number(t, 100, 500), number(t, 500, 5000), jerk*number(t, 0.5, 1)
	}
	return limits
}

// randomProgram mixes sharp and gentle corners, long and tiny moves, arcs and
// helices in three planes, rotary moves, exact stops and straight rapids.
func randomProgram(t *rapid.T) *program {
	p, heading := new(program), geom.Pose{1}
	for range rapid.IntRange(1, 40).Draw(t, "moves") {
		size := rapid.SampledFrom([]float64{0.002, 0.05, 0.4, 3, 25}).Draw(t, "size") * number(t, 0.5, 1)
		swerve := rapid.SampledFrom([]float64{0, 0.002, 0.05, 1, 20}).Draw(t, "swerve")
		heading = heading.Add(geom.Pose{number(t, -1, 1), number(t, -1, 1), number(t, -1, 1)}.Scale(swerve)).Add(geom.Pose{1e-9})
		heading = heading.Scale(1 / heading.Len())
		path, kind, flags := geom.Path{From: p.at, To: p.at.Add(heading.Scale(size))}, stream.Feed, stream.Flags(0)
		switch rapid.IntRange(0, 12).Draw(t, "kind") {
		case 1:
			kind = stream.Rapid
		case 2:
			flags = stream.ExactStop
		case 3:
			path.To[geom.A] += number(t, -5, 5)
		case 4, 5, 6:
			plane := geom.Plane(rapid.IntRange(0, 2).Draw(t, "plane"))
			from, turn := plane.Flat(p.at.Linear()), number(t, 0.1, 7)*rapid.SampledFrom([]float64{-1, 1}).Draw(t, "turn")
			radial := plane.Flat(heading.Linear()).Add(geom.Vec2{Y: 1e-6}).Unit().Left().Scale(-math.Copysign(size, turn))
			path.Follow(plane, geom.Curve{From: from, To: from.Sub(radial).Add(radial.Rotate(turn)), Center: from.Sub(radial), Sweep: turn})
		}
		p.add(kind, path, rapid.SampledFrom([]float64{600, 3000, 15000}).Draw(t, "feed"), flags)
	}
	return p
}

// distance is from a pose to a path, by a coarse search and then a fine one.
func distance(at geom.Pose, path *geom.Path) float64 {
	track, best := path.Track(), math.Inf(1)
	steps := 1 + int(2*math.Abs(path.Sweep))
	for i := range steps {
		lo, hi := float64(i)/float64(steps), float64(i+1)/float64(steps)
		for range 40 {
			a, b := lo+(hi-lo)/3, hi-(hi-lo)/3
			if track.At(a).Sub(at).Len() < track.At(b).Sub(at).Len() {
				hi = b
			} else {
				lo = a
			}
		}
		best = min(best, track.At(lo).Sub(at).Len())
	}
	return best
}

func checkLimits(t *rapid.T, limits Limits, samples []sample) {
	var speed, accel geom.Pose
	for i := 1; i < len(samples)+3; i++ {
		last := len(samples) - 1
		v := samples[min(i, last)].at.Sub(samples[min(i-1, last)].at).Scale(1 / Tick)
		a := v.Sub(speed).Scale(1 / Tick)
		j := a.Sub(accel).Scale(1 / Tick)
		speed, accel = v, a
		for axis := range geom.Axes {
			if math.Abs(v[axis]) > limits.Speed[axis]+1e-4 || math.Abs(a[axis]) > limits.Accel[axis]+0.1 ||
				limits.Jerk[axis] > 0 && math.Abs(j[axis]) > limits.Jerk[axis]+50 {
				t.Fatalf("tick %d, %v: speed %g, acceleration %g, jerk %g; limits %+v", i, axis, v[axis], a[axis], j[axis], limits)
			}
		}
	}
}

func checkPath(t *rapid.T, limits Limits, p *program, samples []sample) {
	moves := len(p.ops) / 2
	for i := 0; i < len(samples); i += 1 + len(samples)/1500 {
		off := math.Inf(1)
		for n := 0; n < 2*moves && off > limits.Tolerance; n++ {
			// Look at the current move first, then further to each side.
			if move := samples[i].move + (n+1)/2*(1-n%2*2); move >= 0 && move < moves {
				off = min(off, distance(samples[i].at, &p.ops[2*move+1].Path))
			}
		}
		if off > limits.Tolerance {
			t.Fatalf("tick %d is %g off the path; tolerance %g", i, off, limits.Tolerance)
		}
	}
	if end := samples[len(samples)-1].at; end != p.at {
		t.Fatalf("ended at %v, not %v", end, p.at)
	}
}

func TestRandomPathsKeepLimitsToleranceAndEndPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limits, p := randomLimits(t), randomProgram(t)
		samples := play(t, limits, p, nil)
		checkLimits(t, limits, samples)
		checkPath(t, limits, p, samples)
		for i := 1; i < len(samples); i++ {
			before, op := p.ops[2*samples[i-1].move+1], p.ops[2*samples[i].move+1]
			speed := samples[i].at.Linear().Dist(samples[i-1].at.Linear()) / Tick
			if op.Kind == stream.Feed && before.Path == op.Path && op.Path.To[geom.A] == 0 && speed > op.Feed/60*1.01 {
				t.Fatalf("tick %d: %g mm/min at F%g", i, speed*60, op.Feed)
			}
		}
	})
}

func TestRandomOperatorsCannotBreakTheLimits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limits, p := randomLimits(t), randomProgram(t)
		overrides := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.3, 1, 2}), 1, 60).Draw(t, "overrides")
		period := rapid.IntRange(1, 150).Draw(t, "period")
		samples := play(t, limits, p, func(tick int, planner *Planner) {
			turn, override := tick/period, 1.0
			if turn < len(overrides) {
				override = overrides[turn]
			}
			planner.SetOverride(override)
			if tick%period == 0 {
				planner.SetSingleBlock(turn%7 == 3)
			}
		})
		checkLimits(t, limits, samples)
		checkPath(t, limits, p, samples)
	})
}
