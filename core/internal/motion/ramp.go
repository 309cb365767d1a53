package motion

import (
	"math"
	"slices"

	"cavaco/core/geom"
)

// near is the distance at which the ramp has arrived.
const near = 1e-8

// ramp moves one point along a line as fast as a row of cells allows:
//
//	speed   ____________                  ________
//	       /            \______          /        \
//	      /                    \________/          \
//	     |    cell        | cell |  cell |   cell   | stop
//
// plan works backwards from the stop and gives each cell the highest speed at
// which it may be left. step works forwards, and never goes faster than would
// let it brake to that speed. So the point can always stop in what is known.
type ramp struct {
	cells    []cell // the last one reaches to infinity
	head     int    // the cell that holds the point
	at       float64
	speed    float64
	stop     float64
	override float64

	// coast is how many ticks must pass between speeding up and braking, either
	// way round. With that gap, acceleration changes by no more than its limit
	// within the average that follows.
	coast               int
	now, sped, lastSlow int
}

// cell is the stretch from the previous cell's end to this one's.
type cell struct {
	end float64
	bound
	exit float64
}

// bound limits motion. The override scales feed, and never speed.
type bound struct{ speed, feed, accel float64 }

func unbounded() bound { return bound{math.Inf(1), math.MaxFloat32, math.Inf(1)} }

func (b bound) and(c bound) bound {
	return bound{geom.Min(b.speed, c.speed), geom.Min(b.feed, c.feed), geom.Min(b.accel, c.accel)}
}

func (r *ramp) reset(coast int) {
	*r = ramp{cells: append(r.cells[:0], cell{end: math.Inf(1), bound: unbounded()}), coast: coast, now: coast, override: r.override}
}

func (r *ramp) top(c *cell) float64 { return geom.Min(c.speed, c.feed*r.override) }

// restrict applies a bound between two places ahead of the point.
func (r *ramp) restrict(from, to float64, b bound) {
	from = geom.Max(from, r.at)
	i := len(r.cells) - 1
	for i > r.head && r.cells[i-1].end > from {
		i--
	}
	for ; from < to; i++ {
		if c := &r.cells[i]; b.speed < c.speed || b.feed < c.feed || b.accel < c.accel {
			tighter := c.and(b)
			if r.split(i, from) {
				i++
			}
			r.split(i, to)
			r.cells[i].bound = tighter
		}
		from = r.cells[i].end
	}
}

// split divides cell i at a place, if that lies inside it.
func (r *ramp) split(i int, at float64) bool {
	if at <= r.start(i) || at >= r.cells[i].end {
		return false
	}
	r.cells = slices.Insert(r.cells, i, r.cells[i])
	r.cells[i].end = at
	return true
}

func (r *ramp) start(i int) float64 {
	if i == r.head {
		return r.at
	}
	return r.cells[i-1].end
}

// plan must follow any change of the cells, the stop or the override.
func (r *ramp) plan() {
	r.cells, r.head = slices.Delete(r.cells, 0, r.head), 0
	i := len(r.cells) - 1
	for i > 0 && r.cells[i-1].end >= r.stop {
		i--
	}
	r.split(i, r.stop)
	for exit := 0.0; i >= 0; i-- {
		c := &r.cells[i]
		c.exit = geom.Min(exit, r.top(c))
		exit = geom.Min(r.top(c), math.Sqrt(c.exit*c.exit+2*c.accel*(c.end-r.start(i))))
	}
}

// step advances one tick, in phases of constant acceleration.
func (r *ramp) step() {
	r.now++
	for left := Tick; left > 0 && r.at < r.stop; {
		c := &r.cells[r.head]
		distance := c.end - r.at
		if distance <= near && (r.speed == 0 || c.end < r.stop) {
			r.at = c.end
			r.head++
			continue
		}
		accel, duration := r.phase(c, distance)
		duration = geom.Min(duration, left)
		travel := (r.speed + accel*duration/2) * duration
		if travel >= distance {
			travel = distance
			duration = 2 * distance / (r.speed + math.Sqrt(geom.Max(0, r.speed*r.speed+2*accel*distance)))
		}
		r.at += travel
		if r.speed += accel * duration; r.speed < 1e-9 {
			r.speed = 0
		}
		left -= duration
	}
	if r.at >= r.stop || r.speed == 0 && r.at >= r.stop-near {
		r.at, r.speed = r.stop, 0
	}
}

// phase decides the acceleration from here, and for how long it holds.
func (r *ramp) phase(c *cell, distance float64) (accel, duration float64) {
	const sameSpeed = 1e-9
	top := r.top(c)
	free := distance - (r.speed*r.speed-c.exit*c.exit)/(2*c.accel) // before braking must begin
	if free <= near && r.speed > c.exit+sameSpeed {
		top = c.exit
	}
	if r.speed > top+sameSpeed {
		if !r.rested(r.sped) {
			return 0, Tick
		}
		r.lastSlow = r.now
		return -c.accel, (r.speed - top) / c.accel
	}
	if r.speed < top-sameSpeed && r.rested(r.lastSlow) {
		peak := math.Sqrt(r.speed*r.speed + c.accel*free)
		if target := r.sustainable(geom.Min(top, peak)); r.speed < target-sameSpeed {
			r.sped = r.now
			return c.accel, (target - r.speed) / c.accel
		}
	}
	if r.speed > c.exit+sameSpeed {
		return 0, free / r.speed
	}
	return 0, Tick
}

func (r *ramp) rested(since int) bool { return r.coast == 0 || r.now-since > r.coast }

// coastTime includes the rest of this tick and the one in which braking starts.
func (r *ramp) coastTime() float64 { return seconds(r.coast + 2) }

// sustainable lowers a speed to one that can be kept up for the coasting time.
func (r *ramp) sustainable(speed float64) float64 {
	if r.coast == 0 {
		return speed
	}
	time := r.coastTime()
	for i := r.head; r.start(i) < r.stop && r.start(i)-r.at < speed*time; i++ {
		c := &r.cells[i]
		shed := c.accel * time
		meetsBraking := math.Sqrt(shed*shed+c.exit*c.exit+2*c.accel*(c.end-r.at)) - shed
		speed = geom.Min(speed, geom.Max(geom.Max(c.exit, meetsBraking), (r.start(i)-r.at)/time))
	}
	return speed
}

// earliestStop is the nearest place at which the point can be at rest.
func (r *ramp) earliestStop() float64 {
	at, squared := r.at+r.speed*r.coastTime(), r.speed*r.speed
	for i := r.head; at < r.stop; i++ {
		if c := &r.cells[i]; c.end > at {
			if stop := at + squared/(2*c.accel); stop <= c.end {
				return stop
			}
			at, squared = c.end, squared-2*c.accel*(c.end-at)
		}
	}
	return r.stop
}
