package motion

import (
	"math"

	"cavaco/core/geom"
)

// maxBlend is the furthest, in mm, that a corner's parabola reaches along a
// move. Longer ones gain nothing and would spread an arc's limits over the line
// beside it.
const maxBlend = 1.0

// run is a chain of moves from rest to rest.
type run struct {
	tuning *tuning
	ramp   ramp
	legs   fifo[leg] // from the one under the tool onwards
	length float64
	// open is true while more legs may follow. Their bounds reach back by up to
	// margin, so the ramp stops that far short until they are known.
	open   bool
	margin float64

	from, to geom.Pose
	first    average
	second   [geom.Axes]average // of the travel since from
	delayed  average            // keeps travelled in step with second
	moving   geom.Pose          // not zero on the axes that have moved
	settled  int                // ticks since the ramp last advanced

	at        geom.Pose
	travelled float64
}

// leg is one move of a run. Its length counts a degree as a millimetre.
type leg struct {
	track         geom.Track
	to            geom.Pose
	start, length float64
	rate, bend    geom.Pose // as for tuning.allow
	limit         bound
	// kink is the change of direction at the start. The parabola that smooths it
	// reaches blend to each side.
	kink  geom.Pose
	blend float64
}

func (r *run) begin(t *tuning, from geom.Pose) {
	r.tuning, r.from, r.to, r.at = t, from, from, from
	r.length, r.travelled, r.settled, r.margin, r.open, r.moving = 0, 0, 0, 0, true, geom.Pose{}
	r.legs.keep(0)
	coast := t.first
	if coast == 1 {
		coast = 0
	}
	r.ramp.reset(coast)
	r.first.reset(t.first)
	r.delayed.reset(t.second)
	for axis := range r.second {
		r.second[axis].reset(t.second)
	}
}

// newLeg measures a move. Its limit is in terms of the distance that X, Y and Z
// cover, or of the rotary axes' turn when they move alone.
func newLeg(path *geom.Path, limit bound) leg {
	l := leg{track: path.Track(), to: path.To, limit: limit}
	linear := l.track.Len()
	l.length = max(near, math.Hypot(linear, l.track.Drift().WithLinear(geom.Vec{}).Len()))
	l.limit.speed = math.Inf(1)
	if linear > geom.Epsilon {
		l.limit.speed, l.limit.feed = limit.speed*l.length/linear, limit.feed*l.length/linear
	}
	l.limit.speed = min(l.limit.speed, l.limit.feed*MaxOverride)
	rate, bend := l.track.Bounds()
	l.rate, l.bend = rate.Scale(1/l.length), bend.Scale(1/(l.length*l.length))
	return l
}

// add appends a leg, unless stopping before it is quicker than turning into it.
func (r *run) add(l leg) bool {
	l.start = r.length
	if r.legs.len() > 0 && !r.corner(r.legs.last(), &l) {
		return false
	}
	r.length += l.length
	r.to, r.moving = l.to, r.moving.Add(l.rate)
	top := r.tuning.allow(l.rate, l.bend, l.limit.speed)
	r.restrict(l.start, r.length, top.speed, top)
	r.restrict(l.start, r.length, min(l.limit.feed, top.speed), bound{math.Inf(1), l.limit.feed, l.limit.accel})
	*r.legs.push() = l
	return true
}

// corner fits a parabola between two legs and bounds the speed through it.
func (r *run) corner(before, after *leg) bool {
	kink := after.track.Rate(0).Scale(1 / after.length).Sub(before.track.Rate(1).Scale(1 / before.length))
	size := kink.Len()
	if size < 1e-9 {
		return true
	}
	blend := min(4*r.tuning.cornerCut/size, before.length/2, after.length/2, maxBlend)
	var halves [2]bound
	for side, l := range [2]*leg{before, after} {
		rate, bend := l.rate, l.bend
		for axis := range geom.Axes {
			change := math.Abs(kink[axis])
			bend[axis] += change / (2 * blend)
			if l.bend[axis] > 0 {
				rate[axis] += change / 2
			} else {
				rate[axis] = geom.Max(before.rate[axis], after.rate[axis])
			}
		}
		halves[side] = r.tuning.allow(rate, bend, l.limit.speed)
	}

	// Under a jerk limit a sharp corner is a crawl. Where it stands alone, the time
	// on the parabola can exceed what is saved by not coming quite to rest.
	crawl, feed, lag := halves[0].speed, min(before.limit.feed, after.limit.feed), seconds(r.tuning.lag())
	if alone := min(before.length, after.length) > feed*lag; alone && lag > 0 &&
		2*blend/crawl > 2*crawl/halves[0].accel+(lag+2*blend/crawl)*crawl/feed {
		return false
	}
	after.kink, after.blend = kink, blend
	r.restrict(after.start-blend, after.start, halves[0].speed, halves[0])
	r.restrict(after.start, after.start+blend, halves[1].speed, halves[1])
	return true
}

// restrict widens a stretch by the distance covered in half the averages' lag.
// Whenever their mean is on the stretch, all that they average is then within
// the widened one, and obeys its bound.
func (r *run) restrict(from, to, speed float64, b bound) {
	if reach := speed * seconds(r.tuning.lag()) / 2; reach > 0 {
		// Ends on a coarse grid let dense paths share cells.
		_, exponent := math.Frexp(reach)
		grid := math.Ldexp(1, exponent-5)
		from, to = math.Floor((from-reach)/grid)*grid, math.Ceil((to+reach)/grid)*grid
	}
	r.ramp.restrict(from, to, b)
}

func (r *run) plan() {
	r.ramp.stop = r.length
	if r.open {
		r.ramp.stop = max(r.ramp.at, r.length-r.margin)
	}
	r.ramp.plan()
}

// endAt shortens the run to the start of leg i, if it can still stop there.
func (r *run) endAt(i int) bool {
	l := r.legs.at(i)
	if l.start-l.blend < r.ramp.at || l.start < r.ramp.earliestStop() {
		return false
	}
	r.length, r.to, r.open = l.start, r.legs.at(i-1).to, false
	r.legs.keep(i)
	r.plan()
	return true
}

func (r *run) step() {
	before := r.ramp.at
	r.ramp.step()
	if r.settled++; r.ramp.at != before {
		r.settled = 0
	}
	if r.arrived() {
		r.at, r.travelled = r.to, r.length
		return
	}
	along := r.first.add(r.ramp.at)
	r.travelled = r.delayed.add(along)
	point := r.point(along)
	for axis, moves := range r.moving {
		if moves != 0 {
			r.at[axis] = r.from[axis] + r.second[axis].add(point[axis]-r.from[axis])
		}
	}
}

func (r *run) arrived() bool {
	return !r.open && r.ramp.at == r.length && r.settled >= r.tuning.lag()
}

// resting reports whether the axes stand still, at the end or short of it.
func (r *run) resting() bool { return r.ramp.speed == 0 && r.settled > r.tuning.lag() }

// point is the pose at a distance along the run, which must not go backwards.
func (r *run) point(along float64) geom.Pose {
	for r.legs.len() > 1 && r.legs.at(1).start <= along {
		r.legs.pop()
	}
	l := r.legs.at(0)
	point := l.track.At((along - l.start) / l.length)
	for i := range min(2, r.legs.len()) {
		l = r.legs.at(i)
		if within := l.blend - math.Abs(along-l.start); within > 0 {
			point = point.Add(l.kink.Scale(within * within / (4 * l.blend)))
		}
	}
	return point
}
