package part

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/message"
)

// The dimensions of circles, rectangles and outlines.

// between checks the size across a figure along a direction, and the place of its middle.
func (s *sizer) between(g *figure, id string, what *message.Message, way geom.Vec2, size, beside float64) (made *Dimension) {
	var ends [2]probe
	found := 0
	for end, sign := range [2]float64{-1, 1} {
		middle := g.center.Add(way.Scale(sign * size / 2))
		side := geom.Curve{From: middle.Sub(way.Left().Scale(beside)), To: middle.Add(way.Left().Scale(beside))}
		p, ok := s.along(side, anywhere...)
		if !ok {
			p, ok = s.wall(middle, way)
		}
		if ok {
			ends[end], found = p, found+1+end
		}
	}
	along := s.c.direction(way)
	shift := func(end int, o []float64) float64 { return o[min(end, len(o)-1)] * ends[end].normal.Dot(along) }
	if found == 3 {
		made = s.add(id, what, size, s.c.tolerance, func(o []float64) float64 { return size + shift(1, o) - shift(0, o) }, ends[:]...)
	}
	for axis := geom.X; axis <= geom.Z; axis++ {
		switch square, middle := math.Abs(along.At(axis)) > 1-1e-9, s.c.join(g.center, 0).At(axis); {
		case !square || found == 0:
		case found == 3:
			s.add(string("xyz"[axis]), message.New("dimension.centre", axis), middle, s.c.tolerance, func(o []float64) float64 {
				return middle + (shift(0, o)+shift(1, o))/2*along.At(axis)
			}, ends[:]...)
		default:
			end := ends[found-1]
			s.add(string("xyz"[axis]), plain(axis.String()), end.at.At(axis), s.c.tolerance, func(o []float64) float64 { return end.at.At(axis) + o[0]*end.normal.At(axis) }, end)
			s.ordinate(end.at, axis)
		}
	}
	return made
}

// shape takes what a callout says of the depth, if anything.
func (s *sizer) shape(g *figure, depth *message.Message) {
	right, up := s.c.axes()
	height := s.middle().At(s.c.axis)
	center, size, tip := s.c.join(g.center, height), "", s.middle()
	switch {
	case g.diameter > 0:
		across := s.between(g, "diameter", message.New("dimension.diameter"), geom.Vec2{X: 1}, g.diameter, 0)
		if other := s.between(g, "diameter_across", message.New("dimension.diameter-across"), geom.Vec2{Y: 1}, g.diameter, 0); across != nil && other != nil && s.Kind != "profile" && s.Kind != "pocket" {
			s.Dimensions = slices.DeleteFunc(s.Dimensions, func(d *Dimension) bool { return d == other })
		}
		if size, tip = "Ø"+Number(g.diameter), s.c.join(g.center.Add(geom.Polar(g.diameter/2, 0.6)), height); across != nil && s.Kind == "thread" {
			across.Pitch, size = s.Pitch, "M"+Number(g.diameter)+"×"+Number(s.Pitch)
		}
		if p, ok := s.along(geom.Circle(g.center, g.diameter/2), 0.1, 0.9, 0.8, 0.3, 0.7, 0.55); ok {
			tip = p.at
		}
		s.Marks = append(s.Marks, Mark{View: s.view(), At: center, Ordinate: geom.Axes, Centre: g.diameter / 2})
		s.ordinate(center, right)
		s.ordinate(center, up)
	case g.size != geom.Vec2{}:
		size, tip = s.rectangle(g, height)
	case g.loop != nil:
		s.corners(g)
		for _, curve := range g.loop {
			if p, ok := s.along(curve, 0.75); ok && (tip == s.middle() || p.at.At(right) > tip.At(right)) {
				tip = p.at
			}
		}
	default:
		tip = s.Blank.Box.Center().With(geom.X, s.Blank.Box.Max.X-1)
	}
	if size != "" && s.Kind != "thread" || s.c.tolerance != Usual {
		size += " ±" + Number(s.c.tolerance)
	}
	count := ""
	if s.copies > 1 {
		count = fmt.Sprint(s.copies, "× ")
	}
	heading := plain(count + size)
	// A slot's one number has its name, or "3× 8" would read as a rectangle's size.
	if s.Kind == "slot" && size != "" {
		heading = message.New("drawing.wide", count, size)
	}
	if s.Kind == "thread" && depth == nil {
		depth = message.New("drawing.through") // it has no floor within the blank
	} else if s.Kind == "thread" && !s.Through {
		depth = message.New("drawing.drilled", depth, Number(s.HoleDepth))
	}
	if count+size == "" || s.Kind == "face" {
		if depth != nil {
			s.callout(tip, message.New("drawing.lines", kindNames[s.Kind], depth))
		}
	} else {
		s.callout(tip, message.New("drawing.lines", heading, cmp.Or(depth, plain(""))))
	}
	s.breaks(g)
}

func (s *sizer) rectangle(g *figure, height float64) (size string, tip geom.Vec) {
	right, up := s.c.axes()
	way, round := geom.Polar(1, g.angle), s.Kind == "slot"
	straight := g.size.Scale(0.5).Sub(geom.Vec2{X: 1, Y: 1}.Scale(max(g.loop[1].Radius(), 0)))
	length := s.between(g, "length", message.New("dimension.length"), way, g.size.X, straight.Y)
	width := s.between(g, "width", message.New("dimension.width"), way.Left(), g.size.Y, straight.X)
	size, tip = Number(g.size.X)+" × "+Number(g.size.Y), s.c.join(g.center.Add(way.Left().Scale(g.size.Y/2)).Add(way.Scale(straight.X/2)), height)
	switch {
	case length != nil && !round:
		tip = s.c.join(g.center.Add(way.Scale(g.size.X/2)).Add(way.Left().Scale(straight.Y/2)), height)
	case width != nil && length != nil:
		size = Number(g.size.Y)
	case width != nil:
		size, tip = Number(g.size.Y), width.probes[1].at
	case length != nil:
		size, tip = Number(g.size.X), length.probes[1].at
	default:
		size, tip = "", s.middle()
	}
	square, points := math.Abs(math.Sin(2*g.angle)) < 1e-9, []geom.Vec2{g.center}
	if round {
		points = []geom.Vec2{g.center.Sub(way.Scale(straight.X)), g.center.Add(way.Scale(straight.X))}
	} else if !square {
		size += ", " + Number(geom.Degrees(g.angle)) + "°"
	}
	for _, p := range points {
		at := s.c.join(p, height)
		for _, axis := range []geom.Axis{right, up} {
			if s.Blank.Box.Nearest(at).At(axis) == at.At(axis) && size != "" || !square {
				s.ordinate(at, axis)
			}
		}
		if s.inBlank(at) > 0 && size != "" {
			s.Marks = append(s.Marks, Mark{View: s.view(), At: at, Ordinate: geom.Axes, Centre: min(g.size.X, g.size.Y) / 2})
		}
	}
	return size, tip
}

// corners checks each coordinate of an outline once. A corner lies where its two edges meet.
func (s *sizer) corners(g *figure) {
	right, up := s.c.axes()
	seen := map[string]bool{}
	// Edges that are square to an axis come first, as they tell a coordinate by themselves.
	for _, squareOnly := range []bool{true, false} {
		for _, corner := range g.corners {
			var probes []probe
			for i, edge := range corner.edges {
				if p, ok := s.along(edge, 0.8-0.6*float64(i), 0.5, 0.2+0.6*float64(i)); ok {
					probes = append(probes, p)
				}
			}
			for _, axis := range []geom.Axis{right, up} {
				at, used := s.c.join(corner.at, s.middle().At(s.c.axis)), probes
				if i := slices.IndexFunc(probes, func(p probe) bool {
					return math.Abs(p.normal.At(axis)) > 1-1e-9 && math.Abs(p.at.At(axis)-at.At(axis)) < 1e-6
				}); i >= 0 {
					used = probes[i : i+1]
				} else if squareOnly || len(probes) == 0 || s.Blank.Box.Nearest(at).Dist(at) > 1e-6 && len(probes) < 2 {
					continue
				}
				if id := string("xyz"[axis]) + Number(at.At(axis)); !seen[id] {
					seen[id] = true
					s.coordinate(id, at, axis, used)
				}
			}
		}
	}
}

func (s *sizer) coordinate(id string, at geom.Vec, axis geom.Axis, probes []probe) {
	a, b := probes[0].normal, probes[len(probes)-1].normal
	cos, tolerance := a.Dot(b), s.c.tolerance
	shift := func(o []float64) float64 { return (o[0]*a.At(axis) + o[len(o)-1]*b.At(axis)) / 2 }
	if math.Abs(cos) < 0.9 {
		shift = func(o []float64) float64 {
			return (a.At(axis)*(o[0]-cos*o[1]) + b.At(axis)*(o[1]-cos*o[0])) / (1 - cos*cos)
		}
		// Each edge may be off by the tolerance, and their meeting by more.
		tolerance *= math.Ceil(math.Abs(shift([]float64{1, 0})) + math.Abs(shift([]float64{0, 1})) - 1e-9)
	}
	if !s.c.turned || axis == s.c.axis {
		s.add(id, plain(axis.String()), at.At(axis), tolerance, func(o []float64) float64 { return at.At(axis) + shift(o) }, probes...)
		s.ordinate(at, axis)
		return
	}
	diameter := 2 * s.c.flat(at).Y
	s.add("diameter"+Number(diameter), message.New("dimension.diameter"), diameter, tolerance, func(o []float64) float64 { return diameter + 2*shift(o) }, probes...)
	s.Marks = append(s.Marks, Mark{View: s.view(), At: at, Ordinate: axis, Text: plain("Ø" + Number(diameter))})
}

// breaks checks the radii, each by three points, and the chamfers.
func (s *sizer) breaks(g *figure) {
	called := map[string]int{}
	call := func(text string, at geom.Vec, inwards geom.Vec2) {
		if called[text]++; s.copy == 0 && (called[text] == 1 || g.corners != nil) {
			s.callout(at, plain(text))
			s.Marks[len(s.Marks)-1].Inwards = s.c.direction(inwards.Unit())
		}
	}
	for i, arc := range g.rounds {
		var probes []probe
		for _, f := range []float64{0.08, 0.5, 0.92} {
			if p, ok := s.along(arc, f); ok {
				probes = append(probes, p)
			}
		}
		if len(probes) < 3 {
			continue
		}
		// A short arc tells its radius less well.
		tolerance := cornerTimes * s.c.tolerance * math.Ceil(0.2/(1-math.Cos(min(0.42*math.Abs(arc.Sweep), math.Pi/2))))
		// One that bends the wrong way has a negative radius.
		s.add(fmt.Sprint("radius", i+1), message.New("dimension.radius"), arc.Radius(), tolerance, func(o []float64) float64 {
			var at [3]geom.Vec2
			for i, p := range probes {
				at[i] = s.c.flat(touched(p, o[i]))
			}
			return at[0].Dist(at[1]) * at[1].Dist(at[2]) * at[2].Dist(at[0]) / (2 * math.Copysign(1, arc.Sweep) * at[1].Sub(at[0]).Cross(at[2].Sub(at[0])))
		}, probes...)
		call("R"+Number(arc.Radius()), probes[1].at, arc.Center.Sub(area.At(arc, 0.5)))
	}
	for i, c := range g.chamfers {
		p, ok := s.along(c.Curve, anywhere...)
		if !ok {
			continue
		}
		// The chamfer's middle lies this far from the corner that it cuts off.
		height := math.Sqrt(max(c.size*c.size-c.Len()*c.Len()/4, 1e-9))
		nearest := slices.MinFunc(g.corners, func(a, b corner) int { return cmp.Compare(a.at.Dist(c.At(0.5)), b.at.Dist(c.At(0.5))) })
		grows := math.Copysign(c.size/height, s.c.direction(c.At(0.5).Sub(nearest.at)).Dot(p.normal))
		s.add(fmt.Sprint("chamfer", i+1), message.New("dimension.chamfer"), c.size, cornerTimes*s.c.tolerance, func(o []float64) float64 { return c.size + grows*o[0] }, p)
		call("C"+Number(c.size), p.at, c.At(0.5).Sub(nearest.at))
	}
}
