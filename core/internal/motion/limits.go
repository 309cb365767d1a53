// Package motion turns the stream's moves into an axis position for every
// millisecond, within the machine's limits.
//
// Moves that flow into each other form a run, which starts and ends at rest.
// Each millisecond passes through four stages:
//
//	ramp      how far along the run, under speed and acceleration limits
//	average   over the last few ms, which turns steps of acceleration into slopes
//	geometry  the point that far along, with corners cut by small parabolas
//	average   of the points, which does the same for steps of curvature
//
// An average never exceeds the speed or acceleration of what it averages, and
// it bounds jerk by the change of acceleration over its length. So the limits
// hold by construction, through feed holds and override changes too.
package motion

import (
	"math"

	"cavaco/core/geom"
)

// Tick is the interpolator's period in seconds.
const Tick = 0.001

// MaxOverride is the highest factor that SetOverride can apply to a feed.
const MaxOverride = 2.0

// Limits are what a machine's axes can do, in millimetres or degrees, and seconds.
type Limits struct {
	// A Jerk of 0 on every axis means that jerk has no limit.
	Speed, Accel, Jerk geom.Pose
	Feed               float64 // the highest cutting speed along a path
	Tolerance          float64 // how far the tool may stray from the programmed path
	SpindleAccel       float64 // turns/s², which bounds rigid tapping
}

const (
	// typicalFeed, in mm/s, is the speed that cutting ramps are quickest to reach.
	typicalFeed = 100
	// alongShare is the part of the jerk limit spent on changing speed while
	// cutting. The rest is for changing direction.
	alongShare = 0.6
	// turnShare is the most of the acceleration limit that turning may take, so
	// that there is always some left for braking.
	turnShare = 0.9
	// minTolerance keeps curves passable when the tolerance is set to nothing.
	minTolerance = 0.0005
)

// tuning is the limits, divided among the stages.
type tuning struct {
	speed, accel geom.Pose
	along        geom.Pose // acceleration along the path that the first average can smooth
	turning      geom.Pose // acceleration across the path that the second can
	// turningAll bounds that acceleration over all axes together: the second
	// average pulls the tool inwards by it, times the square of its length, over 24.
	turningAll    float64
	cornerCut     float64 // how far a corner's parabola may stray
	first, second int     // lengths of the averages in ticks; 1 is no averaging
}

func (l *Limits) tune(cutting bool) tuning {
	// The margin covers rounding in whatever measures the path.
	tolerance := 0.95 * max(l.Tolerance, minTolerance)
	t := tuning{
		speed: l.Speed, accel: l.Accel, along: l.Accel, turning: l.Accel.Scale(turnShare),
		turningAll: math.Inf(1), cornerCut: tolerance, first: 1, second: 1,
	}
	if l.Jerk == (geom.Pose{}) {
		return t
	}
	share, speed, weakest := 1.0, l.Speed[geom.X], math.Inf(1)
	if cutting {
		share, speed = alongShare, typicalFeed
	}
	for axis := geom.X; axis <= geom.Z; axis++ {
		jerk := share * l.Jerk[axis]
		t.first = max(t.first, 2, ticks(min(l.Accel[axis]/jerk, math.Sqrt(speed/jerk))))
		weakest = min(weakest, l.Jerk[axis])
	}
	t.along = l.Jerk.Scale(share * seconds(t.first))
	if !cutting {
		return t
	}
	// Turning acceleration can reverse within the second average, and mixes with
	// the acceleration along the path: three times itself in all. The length is
	// the one at which that jerk and half the tolerance run out together.
	t.cornerCut = tolerance / 2
	t.second = min(t.first, max(2, ticks(math.Cbrt(72*t.cornerCut/((1-share)*weakest)))))
	t.turningAll = 24 * t.cornerCut / (seconds(t.second) * seconds(t.second))
	for axis := range geom.Axes {
		t.turning[axis] = min(t.turning[axis], (1-share)*l.Jerk[axis]*seconds(t.second)/3)
	}
	return t
}

// allow gives the speed and acceleration along a stretch of path, from the most
// that each axis moves (rate) and curves (bend) per unit of its length.
func (t *tuning) allow(rate, bend geom.Pose, wanted float64) bound {
	squared := min(wanted*wanted, t.turningAll/bend.Len())
	for axis := range geom.Axes {
		if rate[axis] > 0 {
			top := t.speed[axis] / rate[axis]
			squared = geom.Min(geom.Min(squared, top*top), t.turning[axis]/bend[axis])
		}
	}
	accel := math.Inf(1)
	for axis := range geom.Axes {
		if rate[axis] > 0 {
			accel = geom.Min(accel, geom.Min(t.accel[axis]-bend[axis]*squared, t.along[axis])/rate[axis])
		}
	}
	return bound{math.Sqrt(squared), unbounded().feed, accel}
}

// lag is how many ticks the averages take to forget their input.
func (t *tuning) lag() int { return t.first + t.second - 2 }

func ticks(seconds float64) int { return int(math.Ceil(seconds/Tick - 1e-9)) }
func seconds(ticks int) float64 { return float64(ticks) * Tick }
