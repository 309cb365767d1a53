package cycles

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

var holeCycles = []*Cycle{
	define(200, message.New("tnc-cycle.200"), drill,
		clearance, depth, plungeFeed, infeed, dwellTop, surface, secondClearance, dwellBottom.added(), depthReference.added()),
	define(201, message.New("tnc-cycle.201"), ream,
		clearance, depth, plungeFeed, dwellBottom, retractFeed.proposing(0), surface, secondClearance),
	define(202, message.New("tnc-cycle.202"), bore,
		clearance, depth, plungeFeed, dwellBottom, retractFeed, surface, secondClearance, disengage,
		spindleAngle.added(), wallClearance.added()),
	define(203, message.New("tnc-cycle.203"), drillUniversal,
		clearance, depth, plungeFeed, infeed, dwellTop, surface, secondClearance, decrement, breaks, leastInfeed,
		dwellBottom, retractFeed, breakLift.added(), depthReference.added()),
	define(204, message.New("tnc-cycle.204"), backBore,
		clearance, counterbore, thickness, offCenter, edgeHeight, positionFeed, counterboreFeed, counterboreDwell,
		surface, secondClearance, disengage.within(1, 4), spindleAngle.added()),
	define(205, message.New("tnc-cycle.205"), peckUniversal,
		clearance, depth, plungeFeed, infeed, surface, secondClearance, decrement, leastInfeed, upperStop, lowerStop,
		breakDepth, breakLift, dwellBottom, deepStart.added(), positionFeed.added(), retractFeed.added(),
		depthReference.added(), resumeFeed.added()),
	define(206, message.New("tnc-cycle.206"), tap,
		clearance, depth, plungeFeed, dwellBottom, surface, secondClearance),
	define(207, message.New("tnc-cycle.207"), tapRigid,
		clearance, depth, pitch, surface, secondClearance),
	define(209, message.New("tnc-cycle.209"), tapInPecks,
		clearance, depth, pitch, surface, secondClearance, breakDepth, breakPitches, spindleAngle, speedFactor.added()),
	define(240, message.New("tnc-cycle.240"), center,
		clearance, byDiameter, depth.proposing(-2).showing(countersunk.span(55, 0, 55, -30)), sinkDiameter, plungeFeed,
		dwellBottom, surface, secondClearance, pilotDiameter.added(), positionFeed.added()),
	define(241, message.New("tnc-cycle.241"), gunDrill,
		clearance, depth, plungeFeed, dwellBottom, surface, secondClearance, deepStart, positionFeed,
		retractFeed.proposing(1000), entryTurning, entrySpeed, drillSpeed, coolantOn, coolantOff, dwellDepth.added(),
		lastFeedFactor.added(), infeed.proposing(fast).added(), decrement.added(), leastInfeed.added()),
}

// hole has the levels of a hole under the tool.
func (r *run) hole(depth float64) cycle.Hole {
	return cycle.Hole{
		At: r.At.XY(), Retract: r.surface() + r.Q(200), Bottom: r.surface() - depth, Return: r.safe(), RPM: r.RPM * r.Turning,
	}
}

// fedHole adds the feed Q206 and the dwell Q211.
func (r *run) fedHole(depth float64) cycle.Hole {
	h := r.hole(depth)
	h.Feed, h.Dwell = r.feed(206), r.Q(211)
	return h
}

// cone is how far the tool's tip is below a diameter of its point, which Q q asks for.
func (r *run) cone(diameter float64, q int) float64 {
	if r.Tool.PointAngle <= 0 || r.Tool.PointAngle > 180 {
		r.fail(message.New("tnc-cycle.point-angle", r.name(q), r.Tool.PointAngle))
		return 0
	}
	return diameter / 2 / math.Tan(geom.Radians(r.Tool.PointAngle/2))
}

// tipDepth is Q201, and the drill's point too if Q395 says so.
func (r *run) tipDepth() float64 {
	if r.Q(395) == 1 {
		return r.depth(201) + r.cone(2*r.Tool.Radius, 395)
	}
	return r.depth(201)
}

func drill(r *run) {
	h := r.fedHole(r.tipDepth())
	h.Out = math.Inf(1)
	if r.sound() {
		r.pen.RapidZ(h.Retract)
		cycle.Peck(r.pen, h, cycle.Pecking{
			Surface: r.surface(), Clear: h.Retract, Depth: r.Q(202),
			FirstStop: r.Q(200), LastStop: r.Q(200), PeckDwell: r.Q(211), ClearDwell: r.Q(210),
		})
		r.pen.RapidZ(h.Return)
	}
}

// pecking has what 203, 205 and 241 share.
func (r *run) pecking(h cycle.Hole) cycle.Pecking {
	return cycle.Pecking{
		Surface: r.surface(), Clear: h.Retract, Depth: r.Q(202), Decrement: r.Q(212), Least: r.Q(205),
		FirstStop: r.Q(200), LastStop: r.Q(200),
	}
}

func (r *run) withdraw(h cycle.Hole) {
	r.pen.FeedZ(h.Retract, h.Out)
	r.pen.RapidZ(h.Return)
}

func drillUniversal(r *run) {
	h := r.fedHole(r.tipDepth())
	h.Out = r.feedOr(208, 206)
	k := r.pecking(h)
	k.Breaks, k.Lift, k.ClearDwell = int(r.Q(213)), r.Q(256), r.Q(210)
	if r.sound() {
		r.pen.RapidZ(h.Retract)
		cycle.Peck(r.pen, h, k)
		r.withdraw(h)
	}
}

// enter goes down the part of a hole that Q379 says is there. Drilling starts a fifth of
// that depth above its end, and chips are shed four fifths above; both at most Q200.
func (r *run) enter(h cycle.Hole, k *cycle.Pecking) {
	r.pen.RapidZ(h.Retract)
	if drilled := r.less(379, r.surface()-h.Bottom); drilled > 0 {
		k.Surface -= drilled
		k.Clear = k.Surface + min(0.8*drilled, r.Q(200))
		r.pen.FeedZ(k.Surface+min(0.2*drilled, r.Q(200)), r.feed(253))
	}
}

func peckUniversal(r *run) {
	h := r.fedHole(r.tipDepth())
	h.Out = r.feedOr(208, 206)
	k := r.pecking(h)
	k.FirstStop, k.LastStop, k.BreakEvery, k.Lift = r.Q(258), r.Q(259), r.Q(257), r.Q(256)
	if r.Q(373) > 0 {
		k.Resume = r.feed(373)
	}
	if r.sound() {
		r.enter(h, &k)
		cycle.Peck(r.pen, h, k)
		r.withdraw(h)
	}
}

func gunDrill(r *run) {
	h := r.fedHole(r.depth(201))
	h.Out = r.feedOr(208, 206)
	k, bottom, speed, pause := r.pecking(h), h.Bottom, r.positive(428), r.Q(435)
	if pause > 0 {
		r.atLeast(435, r.Q(379))
		h.Bottom = r.surface() - r.less(435, -r.Q(201))
	}
	entry := map[float64]float64{3: r.Q(427), 4: -r.Q(427)}[r.Q(426)]
	if !r.sound() {
		return
	}
	r.pen.RapidZ(h.Retract)
	r.Spindle(entry)
	r.enter(h, &k)
	r.Spindle(math.Copysign(speed, r.Turning))
	r.function(429)
	cycle.Peck(r.pen, h, k)
	r.pen.FeedZ(bottom, h.Feed*r.Q(401)/100)
	r.function(430)
	r.Spindle(entry)
	r.withdraw(h)
	r.Spindle(h.RPM)
}

func (r *run) function(q int) {
	if m := int(r.Q(q)); m != 0 && (r.Function == nil || !r.Function(m)) {
		r.fail(message.New("unsupported", message.New("tnc-cycle.function", m)))
	}
}

func center(r *run) {
	var h cycle.Hole
	if r.Q(343) == 1 {
		h = r.fedHole(r.cone(r.depth(344), 344))
	} else {
		h = r.fedHole(r.depth(201))
	}
	if !r.sound() {
		return
	}
	r.pen.RapidZ(h.Retract)
	if r.Q(342) > 0 {
		// The point meets the rim of a drilled hole only this far down.
		free := r.cone(r.Q(342), 342)
		r.less(342, r.Q(342)*(r.surface()-h.Bottom)/free)
		h.Retract -= free
		r.pen.FeedZ(h.Retract, r.feedOr(253, 206))
	}
	cycle.Drill(r.pen, h, cycle.Pecks{})
}

func ream(r *run) {
	h := r.fedHole(r.depth(201))
	if h.Out = r.feedOr(208, 206); r.sound() {
		cycle.Ream(r.pen, h)
	}
}

// offWall is the shift in the direction Q214. It sets the hole's skew so that the
// spindle is held at Q336, which the control does not relate to that direction.
func (r *run) offWall(h *cycle.Hole, distance float64) (shift geom.Vec2) {
	if r.Q(214) > 0 {
		away := 90 * (r.Q(214) - 1)
		shift = geom.Polar(-distance, geom.Radians(away))
		if math.Abs(math.Remainder(r.Q(336)-away, 360)) >= 90 {
			r.warn(message.New("tnc-cycle.edge", r.Q(336), r.Q(214), away))
		}
	}
	h.Skew = r.Q(336) - geom.Degrees(geom.Vec2{}.Sub(shift).Angle())
	return shift
}

func bore(r *run) {
	h := r.fedHole(r.depth(201))
	if h.Out, h.Return = r.feedOr(208, 206), h.Retract; r.sound() {
		shift := r.offWall(&h, r.Q(357))
		cycle.FineBore(r.pen, h, shift)
		r.pen.RapidZ(r.safe())
	}
}

func backBore(r *run) {
	// The tool is measured to the end of the bar, which is Q252 below its edge.
	under := r.surface() - r.Q(250) - r.Q(252)
	h := cycle.Hole{
		At: r.At.XY(), Retract: under - r.Q(200), Bottom: under + r.less(249, r.Q(250)), Return: r.surface() + r.Q(200),
		Feed: r.feed(254), Out: r.feed(253), Dwell: r.Q(255), RPM: r.RPM * r.Turning,
	}
	if r.Q(249) < 0 {
		r.fail(message.New("unsupported", message.New("tnc-cycle.downwards", r.Q(249))))
	}
	if r.idle = r.Q(249) == 0; r.sound() {
		shift := r.offWall(&h, r.Q(251))
		r.pen.RapidZ(h.Return)
		cycle.BackBore(r.pen, h, shift)
		r.pen.RapidZ(r.safe())
	}
}
