package cycles

import (
	"slices"

	"cavaco/core/geom/area"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

var contourData = []Parameter{
	contourDepth, overlap.as(2).within(0.0001, 1.9999), sideAllowance.as(3).signed(), floorAllowance.as(4).signed(),
	surface.as(5), clearance.as(6), clearHeight, rounding, direction,
}

var contourCycles = []*Cycle{
	{Number: 20, Name: message.New("tnc-cycle.20"), Parameters: contourData},
	define(21, message.New("tnc-cycle.21"), pilotDrill, contourInfeed, contourPlunge, roughTool),
	define(22, message.New("tnc-cycle.22"), roughOut,
		contourInfeed, contourPlunge, roughFeed, coarseTool.added(), rampFeed.added(), retractFeed.added(),
		fullCutFactor.added(), restStrategy.added()),
	define(23, message.New("tnc-cycle.23"), finishFloor, contourPlunge, roughFeed, retractFeed.added()),
	define(24, message.New("tnc-cycle.24"), finishSides,
		direction, contourInfeed, contourPlunge, roughFeed, finishAllowance, roughTool.as(438).within(-1, 32767.9).proposing(-1).added()),
	define(25, message.New("tnc-cycle.25"), contourTrain,
		contourDepth, sideAllowance.as(3).signed(), surface.as(5), clearHeight, contourInfeed, contourPlunge, roughFeed,
		trainClimb, coarseTool.added(), residue.added(), connection.added(), extension.added()),
}

var contourInfeed, contourPlunge = infeed.as(10).signed(), plungeFeed.as(11)

// contourCut has the levels and feeds of a contour cycle, down to the finished floor.
func (r *run) contourCut() cycle.Cut {
	r.parameters = slices.Concat(r.parameters, contourData)
	top := r.Q(5) + r.Lift
	return cycle.Cut{
		Top: top, Bottom: top - r.depth(1), Rim: top, Safe: r.atLeast(7, r.Q(5)) + r.Lift,
		Radius: r.radius(), Plunge: r.feed(11),
	}
}

// pocketCut adds the rest of cycle 20. Q9 is a direction, which M4 does not change.
func (r *run) pocketCut() cycle.Cut {
	if r.Q(2) == 0 {
		r.fail(message.New("tnc-cycle.no-data"))
	}
	c := r.contourCut()
	r.idle = r.idle && r.Q(2) != 0
	c.Clearance, c.Stepover, c.Turn = r.Q(6), r.positive(2)*c.Radius, r.unmirrored(1)
	if r.Q(9) < 0 {
		c.Turn = -c.Turn
	}
	r.less(4, -r.Q(1))
	return c
}

// contourStep is Q10, which programs write with either sign.
func (r *run) contourStep() float64 {
	if r.Q(10) < 0 {
		return -r.Q(10)
	}
	return r.positive(10)
}

// free is where the centre of a cutter may be that leaves the allowance Q q on the walls.
func (r *run) free(region area.Area, radius float64, q int) area.Area {
	allowance := r.atLeast(q, -radius)
	if !r.sound() {
		return nil
	}
	free := region.Inset(radius + allowance)
	if len(free) == 0 {
		r.fail(message.New("tnc-cycle.no-room", 2*radius, allowance))
	}
	return free
}

// pocket is the region of cycle 14 for a cycle that empties it.
func (r *run) pocket() area.Area {
	region, bounded := r.region()
	if !bounded {
		r.fail(message.New("tnc-cycle.no-pocket"))
	}
	return region
}

func (r *run) clearing(region area.Area, c cycle.Cut, rest *cycle.Rest) cycle.Clearing {
	return cycle.PlanClearing(r.pen, r.free(region, c.Radius, 3).Round(r.Q(8)), c, rest)
}

// roughing is the radius of the tool that Q q names.
func (r *run) roughing(q int) float64 {
	if r.Roughing <= 0 {
		r.fail(message.New("tnc-cycle.no-tool", r.name(q), r.Q(q)))
	}
	return r.Roughing
}

func pilotDrill(r *run) {
	c, region := r.pocketCut(), r.pocket()
	drill, step := c.Radius, r.contourStep()
	c.Radius = r.roughing(13)
	c.Stepover = r.Q(2) * c.Radius
	for _, at := range r.clearing(region, c, nil).Entries() {
		if room := region.Distance(at); room < drill-1e-6 {
			r.fail(message.New("tnc-cycle.drill-too-large", 2*drill, at.X, at.Y, 2*room))
			return
		}
		r.pen.Over(at, c.Safe)
		r.peckOlder(cycle.Hole{At: at, Retract: c.Top + c.Clearance, Bottom: c.Bottom + r.Q(4), Feed: c.Plunge}, c.Top, step)
		r.pen.RapidZ(c.Safe)
	}
}

func roughOut(r *run) {
	c, region := r.pocketCut(), r.pocket()
	c.Bottom, c.Step, c.Feed = c.Bottom+r.Q(4), r.contourStep(), r.feed(12)
	if r.Q(19) > 0 {
		if c.Entry = r.entry(19, true, r.feed(19)); c.Entry.Slope == 0 {
			c.Plunge = r.feed(19)
		}
	}
	var rest *cycle.Rest
	if r.Q(18) != 0 {
		coarse := r.roughing(18)
		if coarse <= c.Radius {
			r.fail(message.New("tnc-cycle.coarse-too-small", 2*coarse, 2*c.Radius))
		}
		if r.sound() {
			// The margin keeps a path along a wall that is already milled from counting as a leftover.
			done := region.Inset(coarse + r.Q(3)).Round(r.Q(8)).Grow(coarse - c.Radius + 0.002)
			rest = &cycle.Rest{Done: done, Lift: r.Q(404) == 1}
		}
	}
	plan, out := r.clearing(region, c, rest), r.feedOr(208, 12)
	switch {
	case !r.sound() || r.pen.Spent():
	case plan.Empty():
		r.warn(message.New("tnc-cycle.nothing-left", r.Q(18)))
	default:
		plan.Mill(r.pen, c, c.Feed*r.Q(401)/100, out)
	}
}

func finishFloor(r *run) {
	c, region := r.pocketCut(), r.pocket()
	c.Feed = r.feed(12)
	if plan, out := r.clearing(region, c, nil), r.feedOr(208, 12); r.sound() {
		plan.Mill(r.pen, c, c.Feed, out)
	}
}

func finishSides(r *run) {
	c := r.pocketCut()
	c.Step, c.Feed = r.contourStep(), r.feed(12)
	r.atLeast(3, r.Q(14))
	// The finishing cutter goes down where the roughing one has been.
	if r.Q(438) > 0 || r.Q(438) < 0 && r.Roughing > 0 {
		if rough := r.roughing(438); c.Radius+r.Q(14) > rough+r.Q(3)+1e-9 {
			r.fail(message.New("tnc-cycle.finisher-too-large", c.Radius, r.Q(14), rough, r.Q(3)))
		}
	}
	region, _ := r.region()
	if free := r.free(region, c.Radius, 14).Round(r.Q(8)); r.sound() {
		cycle.FinishWalls(r.pen, free, c)
	}
}

func contourTrain(r *run) {
	c, contour := r.contourCut(), r.outline(0)
	c.Step, c.Feed, c.Clearance = r.contourStep(), r.feed(12), min(2, c.Safe-c.Rim)
	if r.Q(18) != 0 {
		r.fail(message.New("unsupported", message.New("tnc-cycle.train-rest", r.Q(18))))
	}
	if len(r.Outlines) > 1 {
		r.warn(message.New("tnc-cycle.first-only", len(r.Outlines)))
	}
	if !r.sound() {
		return
	}
	side := r.Outlines[0].Side
	paths := r.beside(contour, side)
	// Beside has the wall on the right, as Turn 1 has. To and fro starts as programmed.
	backwards := side < 0
	if r.Q(15) != 0 && side != 0 {
		backwards = r.unmirrored(r.turn(r.Q(15))) < 0
	}
	for _, path := range paths {
		if backwards {
			path = path.Reverse()
		}
		cycle.Trace(r.pen, path, c, r.Q(15) == 0)
	}
}

// beside is the cutter's paths along one side of a contour, with the wall on their right.
func (r *run) beside(contour area.Path, side float64) []area.Path {
	if side == 0 {
		if r.Q(3) != 0 {
			r.fail(message.New("tnc-cycle.no-side", 1))
		}
		return []area.Path{contour}
	}
	if side < 0 {
		contour = contour.Reverse()
	}
	if !contour.Closed() {
		paths := contour.Beside(r.radius() + r.atLeast(3, -r.radius()))
		if len(paths) == 0 {
			r.fail(message.New("tnc-cycle.no-room", 2*r.radius(), r.Q(3)))
		}
		return paths
	}
	r.loop(0)
	paths := r.free(area.Area{contour}, r.radius(), 3)
	for i, loop := range paths {
		paths[i] = loop.StartNear(contour.Start())
	}
	return paths
}
