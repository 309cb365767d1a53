package turning

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/message"
)

// Removal clears all between a contour and the box about it, and finishes the contour.
type Removal struct {
	// Contour may run either way.
	Contour []geom.Curve
	// Facing cuts along X, and otherwise cuts run along Z.
	Facing, Inside, Rough, Finish bool
	// Depth is the most that one cut takes.
	Depth float64
	// Roughing leaves Allowance along each axis, and Skin square to the contour on top of that.
	Allowance geom.Vec2
	Skin      float64
	// PlungeFeed is for the way down into an undercut.
	RoughFeed, PlungeFeed, FinishFeed float64
	// A level cut rests for Pause seconds after every BreakEvery mm, to break the chip.
	BreakEvery, Pause float64
	Lift              float64
}

// view goes by the hand of the tool. One that has none starts at the end where there is most to take off.
func (r *Removal) view(t Tool) (v view, path area.Path, fault *Fault) {
	path = area.Tidy(r.Contour, 0)
	if len(path) == 0 {
		return v, nil, &Fault{BadContour, message.New("turning.no-contour")}
	}
	outward, way := geom.Vec2{Y: 1}, t.way()
	if r.Inside {
		outward.Y = -1
	}
	if way.Dot(outward) < 0 {
		return v, nil, &Fault{BadOrientation, message.New("turning.other-side", t.Orientation)}
	}
	span := path.End().Sub(path.Start())
	front := geom.Vec2{X: cmp.Or(way.X, math.Copysign(1, -span.X*cmp.Or(span.Dot(outward), 1)))}
	if v = (view{x: front, y: outward}); r.Facing {
		v = view{x: outward, y: front}
	}
	for i, c := range path {
		path[i] = v.curve(c, v.in)
	}
	if span = v.in(span); span.X > hair || span.X > -hair && span.Y < 0 {
		path = path.Reverse()
	}
	const slack = 0.005
	reached := path.Start().X
	for _, p := range flatten(path) {
		if reached = min(reached, p.X); p.X > reached+slack {
			at := v.out(p)
			return v, nil, &Fault{BadContour, message.New("turning.turns-back", at.X, at.Y)}
		}
	}
	return v, path, nil
}

// slopes are the steepest ways down and up, in degrees, on which the insert's edges clear the work.
func (r *Removal) slopes(t Tool) (down, up float64) {
	if t.Clearance == 0 {
		return 90, 90
	}
	down = t.Clearance
	if way := t.way(); r.Facing != (way.Y == 0 && way.X != 0) {
		down = 90 - t.Clearance - t.point()
	}
	return max(down, 0), 180 - down - t.point()
}

// Plan gives the moves of a tool whose tip is at a point.
func (r Removal) Plan(t Tool, at geom.Vec2) (Plan, *Fault) {
	v, path, fault := r.view(t)
	if fault != nil {
		return Plan{}, fault
	}
	r.Lift = cmp.Or(r.Lift, usualLift)
	p, margin := newPen(v, at, t.way().Scale(t.NoseRadius)), r.Allowance
	if r.Facing {
		margin = geom.Vec2{X: margin.Y, Y: margin.X}
	}
	outline := flatten(path)
	_, top := outline.levels()
	stand := t.NoseRadius + r.Skin + r.Lift
	home := geom.Vec2{X: path.Start().X + margin.X + stand, Y: top + margin.Y + stand}
	down, up := r.slopes(t)
	for _, c := range outline.path() {
		way := c.To.Sub(c.From)
		if slope := geom.Degrees(math.Atan2(way.Y, -way.X)); -slope > down+0.5 || slope > up+0.5 {
			p.Warning = message.New("turning.too-steep", math.Round(math.Abs(slope)), pick(slope < 0, down, up))
		}
	}

	if r.Rough {
		// The ground is level in front of the contour, and a wall stands where it ends.
		first, last := path.Start(), path.End()
		ground := slices.Concat(area.Path{{From: geom.Vec2{X: home.X, Y: first.Y}, To: first}}, path)
		if last.Y < top-hair {
			ground = append(ground, geom.Curve{From: last, To: geom.Vec2{X: last.X, Y: top}})
		}
		limit := between(skylineOver(ground, t.NoseRadius+r.Skin, margin), home.X, last.X).eased(down).mirrored().eased(up).mirrored()
		p.rapid(home.X, home.Y)
		r.rough(p, limit, top+t.NoseRadius, home.Y)
		p.over(home.X, home.Y)
	}
	if r.Finish {
		way := nosePath(path, t.NoseRadius)
		p.rapid(p.at.X, home.Y)
		p.rapid(home.X, home.Y)
		p.rapid(home.X, way.Start().Y)
		p.follow(way, r.FinishFeed)
		if last := way[len(way)-1]; last.Tangent(last.To).Y > 0.5 && p.at.Y >= top-hair {
			p.rapid(p.at.X+r.Lift, p.at.Y+r.Lift)
		}
		p.over(home.X, home.Y)
	}
	return p.plan()
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// between is the part of a skyline from one X to a lesser one.
func between(s skyline, from, to float64) (out skyline) {
	for _, c := range s.path() {
		if c.To.X > from || c.From.X < to-hair {
			continue
		}
		for _, p := range [2]geom.Vec2{c.From, c.To} {
			if x := geom.Clamp(p.X, to, from); math.Abs(x-p.X) > hair {
				p = geom.Vec2{X: x, Y: heightOf(c, x)}
			}
			out = out.with(p)
		}
	}
	return out
}

// rough first cuts as if there were no undercuts, and then clears each of them.
func (r *Removal) rough(p *pen, limit skyline, top, safe float64) {
	for _, open := range limit.eased(0).under(top) {
		r.clear(p, open, top, true)
	}
	for i := 0; i+1 < len(limit); i++ {
		brim := limit[i].Y
		if limit[i+1].Y > brim-hair {
			continue
		}
		end := i + 1
		for end+1 < len(limit) && limit[end].Y < brim-hair {
			end++
		}
		for _, hollow := range limit[i : end+1].under(min(brim, top)) {
			p.over(hollow[0].X, safe)
			r.clear(p, hollow, min(brim, top), false)
		}
		i = end - 1
	}
}

// clear takes a stretch down from a level in equal cuts. Each cut follows the limit wherever that
// is higher, so it leaves no steps. The tool starts above the level. An open stretch begins in the air.
func (r *Removal) clear(p *pen, stretch skyline, level float64, open bool) {
	bottom, _ := stretch.levels()
	next := level - (level-bottom)/float64(count(level-bottom, r.Depth))
	cut := stretch.raised(next)
	p.rapid(cut[0].X, p.at.Y)
	p.rapid(cut[0].X, cut[0].Y+pick(open, 0, r.Lift))
	for _, to := range cut {
		from := p.at
		if length := from.X - to.X; r.BreakEvery > 0 && math.Abs(to.Y-from.Y) < hair {
			for i := 1; i < count(length, r.BreakEvery) && !p.spent(); i++ {
				p.feed(from.Lerp(to, float64(i)*r.BreakEvery/length), r.RoughFeed)
				p.dwell(r.Pause)
			}
		}
		p.feed(to, pick(to.Y < from.Y-hair, r.PlungeFeed, r.RoughFeed))
	}
	p.rapid(min(p.at.X+r.Lift, cut[0].X), p.at.Y+r.Lift)
	for _, deeper := range stretch.under(next) {
		if p.spent() {
			return
		}
		p.rapid(p.at.X, max(p.at.Y, level+r.Lift))
		r.clear(p, deeper, next, open)
	}
}
