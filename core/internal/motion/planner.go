package motion

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/stream"
)

const (
	// LookAhead is the fewest moves that are planned ahead of the tool, when the
	// program has them. More are planned if they do not cover the distance needed
	// to stop.
	LookAhead = 150
	// batch is how many moves are added at a time, to plan less often.
	batch = 50
	// maxPlanned bounds memory. A path so dense that this many operations do not
	// cover the planning margin is taken with stops.
	maxPlanned = 8000
	// maxPassive is how many blocks without motion a run can flow across.
	maxPassive = 256
)

// Planner reads a stream ahead of the machine and moves the axes through it.
//
// At rest, the caller takes operations with Peek and Pop until it meets a move,
// and calls Launch. It then calls Step once a tick and drains Reached, until
// Moving is false.
type Planner struct {
	limits         Limits
	rapid, cutting tuning
	source         stream.Source
	ahead          fifo[stream.Op] // read, but in no run yet
	riding         fifo[rider]     // in the run, and not reached yet
	// lanes[0] is the run. A dog-leg rapid has one lane for each axis that moves.
	lanes   [geom.Axes]run
	active  int
	flags   stream.Flags // of the latest move to join the run
	sight   float64      // how far ahead is enough to cruise at the run's top feed
	current [2]float64
	// Like a servo loop, the planner spends a tick confirming that the axes are in
	// position, except where it only stops because a corner is sharp.
	inPosition, confirms bool
	singleBlock          bool
	at                   geom.Pose
}

// rider is an operation, and where on the run it happens.
type rider struct {
	op       stream.Op
	from, to float64
}

// NewPlanner has the axes at rest at a position.
func NewPlanner(limits Limits, at geom.Pose) *Planner {
	p := &Planner{limits: limits, rapid: limits.tune(false), cutting: limits.tune(true), at: at}
	p.SetOverride(1)
	return p
}

// Read drops whatever was under way, with no braking, and turns to a new stream
// that starts at a position.
func (p *Planner) Read(source stream.Source, at geom.Pose) {
	p.source, p.at, p.active = source, at, 0
	p.ahead.keep(0)
	p.riding.keep(0)
}

// Place tells a planner that is not Moving where the axes have been taken. Its next
// move must be a rapid.
func (p *Planner) Place(at geom.Pose) { p.at = at }

// Position is where the axes are.
func (p *Planner) Position() geom.Pose { return p.at }

// Moving reports whether a run is under way, even if it is held.
func (p *Planner) Moving() bool { return p.active > 0 }

// Resting reports whether the axes stand still.
func (p *Planner) Resting() bool {
	for i := range p.active {
		if !p.lanes[i].resting() && !p.lanes[i].arrived() {
			return false
		}
	}
	return true
}

// Peek is the next operation. It is valid until the next call.
func (p *Planner) Peek() *stream.Op { return p.peek(0) }

// Pop discards the operation that Peek gave.
func (p *Planner) Pop() { p.ahead.pop() }

func (p *Planner) peek(i int) *stream.Op {
	for p.ahead.len() <= i {
		p.source.Next(p.ahead.push())
	}
	return p.ahead.at(i)
}

// SetOverride scales the programmed speed from now on. At 0 the axes brake along
// the path and wait, which is feed hold.
func (p *Planner) SetOverride(factor float64) {
	if p.lanes[0].ramp.override == factor {
		return
	}
	for i := range p.lanes {
		if p.lanes[i].ramp.override = factor; i < p.active {
			p.lanes[i].ramp.plan()
		}
	}
}

// SetSingleBlock makes runs end with their block. A run under way ends with the
// first block at whose end the axes can still stop.
func (p *Planner) SetSingleBlock(on bool) {
	p.singleBlock = on
	if !on || p.active != 1 {
		return
	}
	run, leg := &p.lanes[0], 1
	for i := range p.riding.len() {
		r := p.riding.at(i)
		for leg < run.legs.len() && run.legs.at(leg).start < r.from {
			leg++
		}
		if r.op.Kind == stream.Block && leg < run.legs.len() && run.legs.at(leg).start == r.from && run.endAt(leg) {
			p.unplan(i)
			return
		}
	}
}

// unplan hands the riders from i on back to be planned again.
func (p *Planner) unplan(i int) {
	var again fifo[stream.Op]
	for j := i; j < p.riding.len(); j++ {
		*again.push() = p.riding.at(j).op
	}
	for p.ahead.len() > 0 {
		*again.push() = *p.ahead.pop()
	}
	p.ahead = again
	p.riding.keep(i)
}

// Launch starts a run with the move that Peek gave.
func (p *Planner) Launch() {
	p.inPosition, p.confirms, p.sight = false, true, 0
	if p.Peek().Kind == stream.Rapid {
		p.launchRapid()
		return
	}
	p.active = 1
	run := &p.lanes[0]
	run.begin(&p.cutting, p.at)
	// The grid of run.restrict can add a sixteenth to the reach.
	run.margin = maxBlend + 0.6*p.limits.Feed*seconds(p.cutting.lag())
	p.board(1)
	p.extend()
}

func (p *Planner) launchRapid() {
	target, from, dogLeg := p.Peek().Path.To, p.at, p.Peek().Flags&stream.DogLeg != 0
	for axis := range geom.Axes {
		path := geom.Path{From: from, To: target}
		if dogLeg {
			path.To = from
			path.To[axis] = target[axis]
		}
		if path.To == from || !dogLeg && axis > 0 {
			continue
		}
		lane := &p.lanes[p.active]
		p.active++
		lane.begin(&p.rapid, from)
		lane.add(newLeg(&path, bound{math.Inf(1), p.rapidSpeed(&path), math.Inf(1)}))
		lane.open = false
		lane.plan()
	}
	if p.active == 0 {
		// The axes are there already.
		p.Pop()
		return
	}
	*p.riding.push() = rider{*p.ahead.pop(), 0, p.lanes[0].length}
}

// rapidSpeed is the speed of a straight path when its slowest axis is flat out.
func (p *Planner) rapidSpeed(path *geom.Path) float64 {
	travel, time := path.To.Sub(path.From), 0.0
	for axis, distance := range travel {
		if distance != 0 {
			time = max(time, math.Abs(distance)/p.limits.Speed[axis])
		}
	}
	if linear := travel.Linear().Len(); linear > geom.Epsilon {
		return linear / time
	}
	return travel.Len() / time
}

// board takes the next n operations, of which the last is a feed move, into the
// run, unless the run is better ended before them.
func (p *Planner) board(n int) bool {
	run, move := &p.lanes[0], p.ahead.at(n-1)
	limit := bound{p.limits.Feed, move.Feed / 60, math.Inf(1)}
	if move.Lead != 0 && move.Flags&stream.Threading == 0 {
		limit.accel = math.Abs(move.Lead) * p.limits.SpindleAccel
	}
	start := run.length
	if !run.add(newLeg(&move.Path, limit)) {
		return false
	}
	p.flags = move.Flags
	for range n {
		*p.riding.push() = rider{*p.ahead.pop(), start, start}
	}
	p.riding.last().to = run.length

	// Curves leave as little as a tenth of the acceleration for braking.
	top := min(limit.feed*MaxOverride, p.limits.Feed)
	accel := min(p.cutting.along[geom.X], (1-turnShare)*p.limits.Accel[geom.X])
	p.sight = max(p.sight, run.margin+top*run.ramp.coastTime()+top*top/(2*accel))
	return true
}

// extend adds moves to the run until it sees far enough or must end.
func (p *Planner) extend() {
	run := &p.lanes[0]
	for added := 0; run.open && (added < batch || p.shortSighted()); added++ {
		if p.riding.len() >= maxPlanned {
			run.open = run.length-run.margin > run.ramp.at+maxBlend
			break
		}
		n := 0
		for n < maxPassive && p.peek(n).Passive() && (!p.singleBlock || p.peek(n).Kind != stream.Block) {
			n++
		}
		const alike = stream.PerRev | stream.Tapping | stream.Skip | stream.Threading
		next := p.peek(n)
		flows := next.Kind == stream.Feed && p.flags&(stream.ExactStop|stream.Tapping|stream.Skip) == 0 && next.Flags&alike == p.flags&alike
		run.open = flows && p.board(n+1)
		p.confirms = !flows
	}
	run.plan()
}

func (p *Planner) shortSighted() bool {
	run := &p.lanes[0]
	return run.legs.len() <= LookAhead || run.length-run.ramp.at < p.sight
}

// Step advances the run by one tick.
func (p *Planner) Step() {
	if p.inPosition {
		p.active = 0
		return
	}
	// A run that has used up what is planned must go on or end, however little room there is.
	if run := &p.lanes[0]; run.open && p.shortSighted() && (p.riding.len() < maxPlanned-2*batch || run.ramp.at >= run.ramp.stop) {
		p.extend()
	}
	p.inPosition = true
	for i := range p.active {
		lane := &p.lanes[i]
		lane.step()
		p.inPosition = p.inPosition && lane.arrived()
		for axis, moves := range lane.moving {
			if moves != 0 {
				p.at[axis] = lane.at[axis]
			}
		}
	}
	if p.inPosition && !p.confirms {
		p.active = 0
	}
}

// Reached gives, one by one, the operations of the run that the tool has come
// to, and then nil. Each is valid until the next Step.
func (p *Planner) Reached() *stream.Op {
	if p.riding.len() == 0 || p.riding.at(0).from > p.lanes[0].travelled {
		return nil
	}
	r := p.riding.pop()
	p.current = [2]float64{r.from, r.to}
	return &r.op
}

// Progress is the fraction done of the last move that Reached gave. It means
// nothing while Wandering.
func (p *Planner) Progress() float64 {
	return geom.Clamp((p.lanes[0].travelled-p.current[0])/(p.current[1]-p.current[0]), 0, 1)
}

// Wandering reports whether the axes are off the move's own path, each going to
// its end at its own speed.
func (p *Planner) Wandering() bool { return p.active > 1 }
