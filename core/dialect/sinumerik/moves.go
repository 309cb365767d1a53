package sinumerik

import (
	"cmp"
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// stage adds a move to a point of the program, along a curve of its plane if that is an arc. The
// feed is as programmed, in mm for each minute or each turn, and 0 makes a rapid.
func (in *interpreter) stage(to geom.Vec, plane geom.Plane, c geom.Curve, feed float64) *staged {
	const farthest = 1e7
	f := in.mapping()
	op := in.emit(stream.Rapid)
	s := &in.staged[len(in.staged)-1]
	end := f.Point(to)
	op.Path, s.how.Plane = geom.Line(in.at, end), plane
	if in.at = end; !(in.at.Len() < farthest) {
		in.fail(stream.Invalid, message.New("sinumerik.too-far"))
		in.at = geom.Vec{}
	}
	if feed != 0 {
		op.Kind, op.Feed = stream.Feed, feed
		if in.perTurn() && in.outline == nil && in.needSpindle() {
			if op.Flags |= stream.PerRev; !in.constantSpeed() {
				op.Feed *= math.Abs(in.rpm())
			}
		}
	}
	if in.g[pathGroup] == "G60" && in.account.running == nil || in.block.codes[stopOnce] != "" {
		op.Flags |= stream.ExactStop
	}
	if !c.IsArc() {
		return s
	}
	u, v := f.Direction(plane.Join(geom.Vec2{X: 1}, 0)), f.Direction(plane.Join(geom.Vec2{Y: 1}, 0))
	if math.Abs(u.Len()/v.Len()-1) > 1e-9 || math.Abs(u.Unit().Dot(v.Unit())) > 1e-9 {
		in.fail(stream.Invalid, message.New("sinumerik.uneven-arc"))
	}
	op.Path.Center, op.Path.Axis, op.Path.Sweep = f.Point(plane.Join(c.Center, plane.Height(to))), u.Cross(v).Unit(), c.Sweep
	if along := op.Path.Axis.Dot(plane.Normal()); math.Abs(along) > 1-1e-12 {
		op.Path.Follow(plane, geom.Curve{From: plane.Flat(op.Path.From.Linear()), To: plane.Flat(in.at), Center: plane.Flat(op.Path.Center), Sweep: c.Sweep * sign(along)})
	}
	return s
}

// compensate has the tool's centre keep to a side of a staged move: 1 is the left. A lathe's axes
// carry the tip that the tool is measured to, so the contour is shifted by the way from centre to tip.
func (in *interpreter) compensate(s *staged, side float64) {
	if side == 0 || in.outline != nil {
		return
	}
	edge := in.edge(in.tool, in.d)
	s.how.Compensate, s.how.Offset, s.how.Join = true, side*edge.radius()*sign(in.scale(s.how.Plane)), contour.Arcs
	if in.g[cornerGroup] == "G451" {
		s.how.Join = contour.Mitre
	}
	switch in.g[edgeFeedGroup] {
	case "CFC":
		s.how.Edge = contour.ContourArcs
	case "CFIN":
		s.how.Edge = contour.InsideArcs
	}
	if in.lathe && in.need(s.how.Plane == geom.ZX, stream.Invalid, message.New("sinumerik.needs-plane", in.g[radiusGroup], "G18")) {
		s.op.Path = s.op.Path.Move(geom.ZX.Join(tool.NoseWay(edge.Orientation).Scale(-edge.radius()), 0))
	}
}

// scale is the factor by which the frame enlarges figures in a plane; negative if it mirrors them.
func (in *interpreter) scale(plane geom.Plane) float64 {
	factor, ok := in.mapping().OnPlane(plane)
	if ok {
		return factor
	}
	// An uneven scale still has a left and a right, and a tilted plane has none.
	f := in.mapping()
	normal := f.Direction(plane.Join(geom.Vec2{X: 1}, 0)).Cross(f.Direction(plane.Join(geom.Vec2{Y: 1}, 0)))
	if plane.Flat(normal.Unit()).Len() > 1e-9 {
		in.unsupported(message.New("sinumerik.tilted-contour"))
	}
	return sign(plane.Height(normal))
}

func (in *interpreter) rapidInMachine(to geom.Vec) {
	op := in.emit(stream.Rapid)
	op.Path, op.Flags, in.at = geom.Line(in.at, to), stream.Machine|stream.ExactStop, to
}

// goHome is G74 and G75: the axes that the block names go to the reference point, whatever their values.
func (in *interpreter) goHome() {
	point := 0
	if w, given := in.block.take("FP"); given {
		point = in.whole("FP", w.number, 1, len(in.build.References), syntaxError) - 1
	}
	to := in.at
	for axis := geom.X; axis <= geom.Z; axis++ {
		if _, given := in.block.take(axis.String()); given {
			to = to.With(axis, in.build.References[point][axis])
		}
	}
	in.need(in.block.has("X", "Y", "Z"), syntaxError, message.New("sinumerik.ends-early", message.New("sinumerik.an-axis")))
	in.rapidInMachine(to)
}

// point takes the words of some axes. Under G91, or with IC, they count from a point.
func (in *interpreter) point(names [3]string, from geom.Vec, incremental bool) (to geom.Vec, named uint) {
	to = from
	for axis := geom.X; axis <= geom.Z; axis++ {
		if axis == geom.Y && in.lathe {
			continue
		}
		if w, given := in.block.take(names[axis]); given {
			steps := w.incremental || incremental && !w.absolute
			v := w.number * in.unit()
			if !steps || names[axis] == "X" {
				v *= in.radial(axis, steps)
			}
			to, named = to.With(axis, v+truth(steps)*from.At(axis)), named|1<<axis
		}
	}
	return to, named
}

var axisWords = [3]string{"X", "Y", "Z"}

// programmedFeed is F, or for one block FB.
func (in *interpreter) programmedFeed() float64 {
	feed := in.feed
	if v, given := in.amount("FB"); given {
		feed = v * in.feedUnit()
	}
	if feed == 0 && in.outline != nil {
		return 1
	} else if feed == 0 {
		in.fail(noFeed, message.New("sinumerik.no-feed", in.g[feedGroup]))
	}
	return feed
}

// move is the block's own move, if it has one.
func (in *interpreter) move() {
	b, code, plane := &in.block, in.g[motionGroup], in.plane()
	isArc := code == "G2" || code == "G3" || code == "CIP" || code == "CT"
	if !b.has("X", "Y", "Z", "AP", "RP", "ANG") && (!isArc || !b.has("I", "J", "K", "CR", "AR")) {
		return
	}
	from := in.position()
	to, named := in.point(axisWords, from, in.g[distanceGroup] == "G91")
	first, second, _ := plane.Axes()
	inPlane := named & (1<<first | 1<<second)
	c := geom.Curve{From: plane.Flat(from), To: plane.Flat(to)}
	if b.has("AP", "RP") && in.need(inPlane == 0, syntaxError, message.New("sinumerik.polar-and-axes")) {
		c.To = in.polarPoint(c.From)
	}
	if in.moved = true; code[:2] == "G3" && code != "G3" || b.codes[oneShot] == "G63" {
		in.threadMove(code, plane.Join(c.To, plane.Height(to)))
		return
	}
	var feed float64
	if code != "G0" {
		feed = in.programmedFeed()
	}
	if isArc {
		c = in.arc(code, c, inPlane != 0)
	}
	if (b.has("ANG") && !isArc || in.open != nil) && !in.angle(&c, named>>first&1 != 0, named>>second&1 != 0, feed) {
		return
	}
	if to = plane.Join(c.To, plane.Height(to)); in.lathe && math.Abs(to.Y-from.Y)+math.Abs(c.Sweep)*truth(plane != geom.ZX) > geom.Epsilon {
		in.fail(stream.Invalid, message.New("sinumerik.needs-plane", code, "G18"))
	}
	if in.outline != nil && !in.outline.begun {
		in.beginOutline(to)
		return
	}
	if c.Len() > geom.Epsilon {
		in.heading = c.Tangent(c.To)
	}
	s := in.stage(to, plane, c, feed)
	if b.codes[suppressOnce] != "" {
		s.op.Flags |= stream.Machine
	}
	in.compensate(s, in.side())
	in.breakCorner(&s.how, feed)
	in.noteMove(from, to, c, named, feed)
}

// breakCorner takes RND, CHR or CHF, or else applies RNDM.
func (in *interpreter) breakCorner(how *contour.Treatment, feed float64) {
	if feed == 0 {
		if in.block.has("RND", "CHR", "CHF") {
			in.fail(stream.Unsupported, message.New("sinumerik.rapid-corner"))
		}
		return
	}
	how.Corner, how.Round, how.Optional = in.rounding, true, true
	for _, name := range []string{"RND", "CHR", "CHF"} {
		if size, given := in.amount(name); given {
			how.Corner, how.Round, how.Across, how.Optional = size*in.unit(), name == "RND", name == "CHF", false
			in.say(message.New("sinumerik.does.corner", name, size))
			break
		}
	}
	own, _ := in.amount("FRC")
	if how.Corner == 0 {
		return
	}
	how.Corner *= math.Abs(in.scale(how.Plane))
	if own = cmp.Or(own*in.feedUnit(), in.cornerFeed); own != 0 && in.open == nil {
		how.CornerAs = &stream.Op{Place: in.place, Feed: in.staged[len(in.staged)-1].op.Feed * own / feed}
	}
}

// openLine is a block with ANG and no end point.
type openLine struct {
	staged
	way  geom.Vec2
	feed float64
}

// angle completes a line from ANG and one coordinate. With none, the line waits for the next block,
// which has an angle and both; it then reports false.
func (in *interpreter) angle(c *geom.Curve, hasFirst, hasSecond bool, feed float64) bool {
	w, given := in.block.take("ANG")
	way, plane := geom.Vec2{X: geom.Sine(w.number + 90), Y: geom.Sine(w.number)}, in.plane()
	reach := func(distance, rate float64) float64 {
		if !in.need(math.Abs(rate) > 1e-9 && distance/rate > -geom.Epsilon, stream.Invalid, message.New("sinumerik.angle-misses", w.number)) {
			return 0
		}
		return distance / rate
	}
	switch open, step := in.open, c.To.Sub(c.From); {
	case open != nil:
		if in.open = nil; !in.need(given && hasFirst && hasSecond, stream.Invalid, message.New("sinumerik.open-angle")) {
			return false
		}
		c.From = c.From.Add(open.way.Scale(reach(step.Cross(way), open.way.Cross(way))))
		s := in.stage(plane.Join(c.From, plane.Height(in.position())), plane, geom.Curve{}, open.feed)
		s.op.Place, s.how = open.op.Place, open.how
		in.compensate(s, in.side())
	case hasFirst && hasSecond:
		in.fail(stream.Invalid, message.New("sinumerik.angle-and-point"))
	case hasFirst:
		c.To = c.From.Add(way.Scale(reach(step.X, way.X)))
	case hasSecond:
		c.To = c.From.Add(way.Scale(reach(step.Y, way.Y)))
	default:
		in.open, in.moved = &openLine{staged{stream.Op{Place: in.place}, contour.Treatment{Plane: plane}}, way, feed}, false
		in.breakCorner(&in.open.how, feed)
		in.say(message.New("sinumerik.does.angle", w.number))
		return false
	}
	return true
}

// threadMove is G33, G331, G332 and G63.
func (in *interpreter) threadMove(code string, to geom.Vec) {
	if in.block.codes[oneShot] == "G63" {
		in.tap(to, in.perMinute(in.programmedFeed()), 0)
		return
	}
	for _, name := range []string{"I", "J", "K"} {
		if w, given := in.block.take(name); given {
			in.lead = w.number * in.unit()
		}
	}
	if w, given := in.block.take("SF"); given {
		in.threadStart = w.number
	}
	lead := in.lead
	in.say(message.New("sinumerik.does.thread", math.Abs(lead)))
	switch {
	case !in.need(lead != 0, stream.Invalid, message.New("sinumerik.argument-needed", code, "I, J, K")):
	case code == "G33":
		in.thread(to, math.Abs(lead), in.threadStart)
	case in.need(in.speed > 0 && in.turning == 0, stream.Invalid, message.New("sinumerik.needs-spos", code)):
		in.tap(to, math.Abs(lead)*min(in.speed, in.build.MaxRPM), lead*(1-2*truth(code == "G332")))
	}
}

// perMinute converts a feed as programmed, with the spindle as it is.
func (in *interpreter) perMinute(feed float64) float64 {
	if in.perTurn() && in.needSpindle() {
		return feed * math.Abs(in.rpm())
	}
	return feed
}

// paced stages a straight feed at some mm/min, whatever the kind of feed in force.
func (in *interpreter) paced(to geom.Vec, rate float64, flags stream.Flags) *stream.Op {
	op := &in.stage(to, in.plane(), geom.Curve{}, 0).op
	op.Kind, op.Feed, op.Flags = stream.Feed, rate, op.Flags|flags
	return op
}

func (in *interpreter) tap(to geom.Vec, rate, lead float64) {
	op := in.paced(to, rate, stream.Tapping|stream.ExactStop)
	op.Lead = lead
}

// thread is a pass whose lead counts along the axis that moves most. It starts at an angle of the spindle, in degrees.
func (in *interpreter) thread(to geom.Vec, lead, degrees float64) {
	way := in.toMachine(to).Sub(in.at)
	longest := max(math.Abs(way.X), math.Abs(way.Y), math.Abs(way.Z))
	if !in.needSpindle() || longest < geom.Epsilon {
		return
	}
	rate := lead * math.Abs(in.rpm()) * way.Len() / longest
	in.need(rate <= in.build.MaxFeed, stream.Invalid, message.New("sinumerik.thread-too-fast", math.Round(rate), in.build.MaxFeed))
	if !in.lathe {
		in.tap(to, rate, 0)
		return
	}
	op := in.paced(to, rate, stream.Threading)
	op.Lead, op.Value, op.Flags = lead, degrees, op.Flags&^stream.ExactStop
}
