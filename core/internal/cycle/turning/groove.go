package turning

import (
	"cmp"
	"math"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/message"
)

// Groove is a recess in a straight stretch of a part. Of each pair, the first is on the side of Start.
type Groove struct {
	// Start is a corner of the mouth, before it is broken. Across points from there to the other side
	// and Out from the floor to the mouth, each along an axis.
	Start, Across, Out geom.Vec2
	// Width is at the floor, which lies Depth below Start.
	Width, Depth float64
	// Slant is the angle of the part's surface from +Z, and Flanks are from upright, all in degrees.
	Slant  float64
	Flanks [2]float64
	// Mouth and Floor break the corners: a radius if positive, and else a chamfer by its length or ByLegs.
	Mouth, Floor [2]float64
	ByLegs       bool
	// Roughing leaves these, and goes down by a Peck at a time, if there is one.
	FloorAllowance, FlankAllowance, Peck float64
	Dwell, Feed, Lift                    float64
}

// outline runs from the surface on one side to that on the other, with Start at the origin.
func (g *Groove) outline(v view) (area.Path, *Fault) {
	surface := v.in(v.origin.Add(geom.Polar(1, geom.Radians(g.Slant))))
	if surface.X > 0 {
		surface = surface.Scale(-1)
	}
	near := geom.Vec2{X: -g.Depth * math.Tan(geom.Radians(g.Flanks[0])), Y: -g.Depth}
	far, rising := near.Sub(geom.Vec2{X: g.Width}), geom.Polar(1, geom.Radians(90+g.Flanks[1]))
	mouth, meets := geom.Intersect(geom.Curve{To: surface}, geom.Curve{From: far, To: far.Add(rising)}, far, 0)
	if !meets || surface.X > -1e-3 || mouth.Y < far.Y+hair {
		return nil, &Fault{BadGroove, message.New("turning.groove-slant", g.Slant)}
	}
	const ample = 1e4
	points := []geom.Vec2{surface.Scale(-ample), {}, near, far, mouth, mouth.Add(surface.Scale(ample))}
	path, fits := broken(points, []float64{g.Mouth[0], g.Floor[0], g.Floor[1], g.Mouth[1]}, g.ByLegs)
	if !fits {
		return nil, &Fault{BadGroove, message.New("turning.groove-corners")}
	}
	// Only a stub of the surface is kept, for the nose to roll over.
	const stub = 0.01
	first, last := &path[0], &path[len(path)-1]
	first.From, last.To = first.To.Sub(surface.Scale(stub)), last.From.Add(surface.Scale(stub))
	return path, nil
}

// Plan plunges side by side, smooths the flanks, and finishes from each side of the mouth to the middle.
func (g Groove) Plan(t Tool, at geom.Vec2) (Plan, *Fault) {
	v, r := view{g.Start, g.Across.Scale(-1), g.Out}, t.NoseRadius
	if t.way().Dot(g.Out) <= 0 || g.Out.X != 0 && t.way().Y != 0 {
		return Plan{}, &Fault{BadOrientation, message.New("turning.other-side", t.Orientation)}
	} else if t.Width <= 0 || t.Width < 2*r {
		return Plan{}, &Fault{BladeTooWide, message.New("turning.no-blade")}
	}
	outline, fault := g.outline(v)
	if fault != nil {
		return Plan{}, fault
	}
	// The pen is midway between the centres of the blade's corners, which are half to either side.
	half, lift := t.Width/2-r, cmp.Or(g.Lift, usualLift)
	toMiddle := pick(g.Out.X == 0, geom.Vec2{X: t.way().X}, geom.Vec2{Y: 1})
	p := newPen(v, at, toMiddle.Scale(t.Width/2).Add(g.Out.Scale(r)))
	way, floor := nosePath(outline, r), r-g.Depth
	var sides [2]area.Path
	for i, path := range [2]area.Path{way, way.Reverse()} {
		shift := geom.Vec2{X: pick(i == 0, -half, half)}
		for _, c := range path {
			if sides[i] = append(sides[i], area.Path{c}.Place(shift, 0)...); c.To.Y < floor+1e-5 {
				break
			}
		}
	}
	near, far := sides[0].End(), sides[1].End()
	if near.X < far.X-1e-4 || near.Y > floor+1e-4 {
		return Plan{}, &Fault{BladeTooWide, message.New("turning.blade-wide", t.Width, g.Width)}
	}

	_, top := flatten(outline).levels()
	safe, play := top+r+lift, max(0, near.X-far.X)/2
	margin := geom.Vec2{X: half + min(g.FlankAllowance, play), Y: min(g.FloorAllowance, g.Depth)}
	limit := between(skylineOver(outline, r, margin), sides[0].Start().X, sides[1].Start().X)
	if len(limit) < 2 {
		limit = skyline{near.Add(geom.Vec2{Y: margin.Y}), far.Add(geom.Vec2{Y: margin.Y})}
	}
	bottom, _ := limit.levels()
	first, last := len(limit), 0
	for i, point := range limit {
		if point.Y < bottom+1e-5 {
			first, last = min(first, i), i
		}
	}
	plunge := func(x float64) {
		p.over(x, safe)
		y := limit.height(x)
		for i, n := 1, count(top+r-y, cmp.Or(g.Peck, math.Inf(1))); i < n && !p.spent(); i++ {
			p.feed(geom.Vec2{X: x, Y: top + r + (y-top-r)*float64(i)/float64(n)}, g.Feed)
			p.rapid(x, p.at.Y+lift)
		}
		if p.feed(geom.Vec2{X: x, Y: min(y, safe)}, g.Feed); y < bottom+1e-5 {
			p.dwell(g.Dwell)
		}
	}
	// Cuts overlap by a twentieth of the blade's straight edge.
	step := max(1.9*half, t.Width/4)
	row := func(from, to float64, toEnd bool) {
		for i, n := 1, count(math.Abs(to-from), step); math.Abs(to-from) > hair && (i < n || toEnd && i == n) && !p.spent(); i++ {
			plunge(from + (to-from)*float64(i)/float64(n))
		}
	}
	plunge(limit[first].X)
	row(limit[first].X, limit[last].X, true)
	for _, flank := range [2]area.Path{limit[:first+1].path(), limit[last:].path().Reverse()} {
		if len(flank) > 0 && math.Abs(flank.Start().X-flank.End().X) > hair {
			row(flank.End().X, flank.Start().X, false)
			p.over(flank.Start().X, max(safe, flank.Start().Y))
			p.follow(flank, g.Feed)
		}
	}
	for _, side := range sides {
		p.over(side.Start().X, safe)
		p.follow(side, g.Feed)
		p.feed(near.Lerp(far, 0.5), g.Feed)
	}
	p.rapid(p.at.X, safe)
	return p.plan()
}
