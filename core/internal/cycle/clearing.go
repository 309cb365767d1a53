package cycle

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// Clearing is the paths that empty an area of any shape, in the order of milling.
type Clearing struct {
	// free is where the cutter's centre may be.
	free   area.Area
	passes []pass
}

type pass struct {
	path area.Path
	// full is true for a cut as wide as the cutter.
	full bool
	// apart is true when the tool must lift to get here, and open when it then comes
	// down where an earlier tool has been.
	apart, open bool
}

// Rest says what an earlier, larger cutter has left to do.
type Rest struct {
	// Done is where the cutter's centre would find nothing to cut.
	Done area.Area
	// Lift takes the tool up between leftovers. Otherwise it follows the wall.
	Lift bool
}

// planLimit bounds the work of planning, which grows as the square of a ring's curves.
const planLimit = 30_000_000

// PlanClearing lays rings inside free, one Stepover apart, to be milled from the inside out.
func PlanClearing(p *Pen, free area.Area, c Cut, rest *Rest) Clearing {
	// tiers[i] has the rings that are i steps from the wall, and then the open paths
	// that take what those leave to the tier before.
	var tiers [][]area.Path
	work := 0
	for ring, corners := free, []area.Path(nil); len(ring)+len(corners) > 0; {
		tiers = append(tiers, slices.Concat([]area.Path(ring), corners))
		n := len(slices.Concat(ring...))
		if work += n*n + 5000; work > planLimit {
			p.giveUp()
			return Clearing{}
		}
		inner := ring.Inset(c.Stepover)
		ring, corners = inner, leftovers(ring, inner, c)
	}
	plan := Clearing{free: free}
	// Each path comes after the paths of the next tier that run beside it.
	var at geom.Vec2
	var visit func(tier int, beside area.Path) bool
	visit = func(tier int, beside area.Path) (found bool) {
		var paths []area.Path
		tiers[tier] = slices.DeleteFunc(tiers[tier], func(path area.Path) bool {
			if beside != nil && beside.Distance(area.At(path[0], 0.5)) > c.Stepover+snug {
				return false
			}
			paths = append(paths, path)
			return true
		})
		for found = len(paths) > 0; len(paths) > 0; {
			i := next(paths, at)
			path := paths[i]
			paths = slices.Delete(paths, i, i+1)
			opened := path.Closed() && tier+1 < len(tiers) && visit(tier+1, path)
			plan.add(pass{path: c.directed(path), full: path.Closed() && !opened}, tier, rest)
			if path.Closed() {
				path = path.StartNear(at)
			}
			at = c.directed(path).End()
		}
		return found
	}
	for tier := range tiers {
		visit(tier, nil)
	}
	plan.link(c, rest)
	return plan
}

// next picks the loop nearest to a point, or the nearest open path once no loop is left.
func next(paths []area.Path, at geom.Vec2) (best int) {
	least, loops := math.Inf(1), slices.ContainsFunc(paths, area.Path.Closed)
	for i, path := range paths {
		if d := path.Distance(at); d < least && path.Closed() == loops {
			best, least = i, d
		}
	}
	return best
}

// leftovers are the paths that take what stays between a ring and the next one in, where
// they are more than the cutter's radius apart: in corners, and along a ridge.
func leftovers(ring, inner area.Area, c Cut) (paths []area.Path) {
	// A cutter that only just reaches a point would leave a needle there.
	reach := c.Radius - snug
	if c.Stepover <= reach || reach <= 0 {
		return nil
	}
	// The loop one radius in covers the whole gap. A point of it is needless if the gap
	// is a plain band there, or so near the inner ring that this covers it.
	covered := inner.Grow(max(c.Stepover-reach+snug, 2*reach-c.Stepover))
	for _, loop := range ring.Inset(reach) {
		paths = append(paths, covered.Outside(loop)...)
	}
	return paths
}

func (plan *Clearing) add(s pass, tier int, rest *Rest) {
	if rest == nil {
		plan.passes = append(plan.passes, s)
		return
	}
	left := rest.Done.Outside(s.path)
	if len(left) > 0 && tier == 0 && !rest.Lift {
		left = []area.Path{s.path.StartNear(left[0].Start())}
	}
	for _, path := range left {
		open := rest.Done.Contains(path.Start()) || rest.Done.Distance(path.Start()) < snug
		plan.passes = append(plan.passes, pass{path: path, full: s.full && !open, open: open})
	}
}

// link starts each loop near the end of the last pass, and finds where the way is blocked.
func (plan *Clearing) link(c Cut, rest *Rest) {
	for i := range plan.passes {
		s := &plan.passes[i]
		if s.apart = true; i == 0 {
			continue
		}
		at := plan.passes[i-1].path.End()
		near := s.path
		if near.Closed() {
			near = near.StartNear(at)
		}
		way := geom.Curve{From: at, To: near.Start()}
		if (rest == nil || !rest.Lift || way.Len() < 2*c.Stepover) && plan.free.Holds(way) {
			s.path, s.apart = near, false
		}
	}
}

// Empty reports whether there is nothing to mill.
func (plan Clearing) Empty() bool { return len(plan.passes) == 0 }

// Entries are the points at which the tool goes down.
func (plan Clearing) Entries() (points []geom.Vec2) {
	for _, s := range plan.passes {
		if s.apart {
			points = append(points, s.path.Start())
		}
	}
	return points
}

// Mill clears the area level by level, and ends at Safe. fullFeed is for the cuts as wide
// as the cutter, and out is the feed of lifting.
func (plan Clearing) Mill(p *Pen, c Cut, fullFeed, out float64) {
	c.infeeds(p, func(above, z float64) {
		for i, s := range plan.passes {
			if p.Spent() {
				return
			}
			switch {
			case s.apart:
				p.Over(s.path.Start(), c.Safe)
				p.RapidZ(c.Rim + c.Clearance)
				plan.enter(p, c, s, above, z)
			case p.At.XY().Dist(s.path.Start()) > c.Stepover+snug:
				p.line(s.path.Start(), fullFeed)
			}
			if s.full {
				p.follow(s.path, fullFeed)
			} else {
				p.follow(s.path, c.Feed)
			}
			if i+1 == len(plan.passes) || plan.passes[i+1].apart {
				p.FeedZ(c.Rim+c.Clearance, out)
			}
		}
	})
	p.RapidZ(c.Safe)
}

// enter takes a helix where one fits, and otherwise a ramp along the path.
func (plan Clearing) enter(p *Pen, c Cut, s pass, above, z float64) {
	if c.Entry.Slope == 0 || s.open {
		p.FeedZ(z, c.Plunge)
		return
	}
	p.FeedZ(above, c.Plunge)
	start := s.path.Start()
	inward := s.path[0].Tangent(start).Left().Scale(c.Turn)
	ramp := s.path.Head(rampLength * c.Radius)
	for radius := helixRadius * c.Radius; radius > min(c.Radius/3, ramp.Len()/2); radius /= 2 {
		if center := start.Add(inward.Scale(radius)); plan.free.Holds(geom.Circle(center, radius)) {
			p.helix(center, z, c.Turn, c.Entry)
			return
		}
	}
	p.ramp(ramp, z, c.Entry)
}
