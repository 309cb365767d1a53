package render

import (
	"image"
	"math"

	"cavaco/core/geom"
	"cavaco/core/stream"
)

// pathEffort is how much of a path is drawn at once, and pathStep how much more at a time. A point counts 1, and so does each step of a line.
const pathEffort, pathStep = 30_000, 5000

// pathDrawing is how far a path has been drawn into its layer.
type pathDrawing struct {
	project        func(geom.Vec) geom.Vec
	width          int
	stretch, point int // the next to draw
	pen            geom.Vec
	// lit is the line that stands out. under has the pixels that it hides, of an area.
	lit   stream.Place
	area  image.Rectangle
	under []uint32
}

// updatePath goes on drawing the path, while more gives true, so that a long one comes over many frames.
func (s *Scene) updatePath(more func() bool) {
	p, l, view, origin := s.path, &s.Path, s.view, s.machine.Setup().Origin
	afresh := !s.pathDrawn
	if s.pathDrawn = true; p == nil {
		if afresh {
			l.reset(image.Rectangle{})
		}
		return
	}
	d := &p.drawing
	if afresh {
		l.wipe(s.Work.Rect)
		*d = pathDrawing{project: lifted(new(s.turned), origin, view.Line), width: view.Line, under: d.under}
		drawAxes(l, &s.projection, origin, view.Line)
	}
	if p.drawn() && d.lit == p.Lit {
		return
	}
	d.putOut(l)
	effort := pathStep
	if afresh {
		effort = pathEffort
	}
	for p.drawOn(l, effort); !p.drawn() && more(); {
		p.drawOn(l, pathStep)
	}
	p.light(l)
}

func (p *Path) drawn() bool {
	last := len(p.stretches) - 1
	return last < 0 || p.drawing.stretch == last && p.drawing.point == len(p.stretches[last].points)
}

// steps is about how many dots a line has within a layer.
func steps(l *Layer, from, to geom.Vec) int {
	return int(geom.Min(geom.Max(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y)), float64(l.Rect.Dx())))
}

// dot holds the pixels that a line of some width has at a point.
func dot(at geom.Vec, width int) image.Rectangle {
	corner := image.Pt(int(geom.Clamp(at.X, -1e6, 1e6)), int(geom.Clamp(at.Y, -1e6, 1e6)))
	return image.Rectangle{corner, corner}.Inset(-width - 1)
}

// drawOn dashes the rapids.
func (p *Path) drawOn(l *Layer, most int) {
	d := &p.drawing
	var area image.Rectangle
	for effort := 0; effort < most && !p.drawn(); effort++ {
		if d.point == len(p.stretches[d.stretch].points) {
			d.stretch, d.point = d.stretch+1, 0
		}
		point := &p.stretches[d.stretch].points[d.point]
		at := d.project(point.at())
		switch d.point++; {
		case point.material == rapidPath:
			l.line(d.pen, at, rapidPath, d.width, 4*d.width)
		case point.material == 0:
		case math.Abs(at.X-d.pen.X)+math.Abs(at.Y-d.pen.Y) < 1:
			continue
		default:
			l.line(d.pen, at, feedPath, d.width, 0)
		}
		if point.material != 0 {
			area = area.Union(dot(d.pen, d.width)).Union(dot(at, d.width))
		}
		d.pen, effort = at, effort+3+steps(l, d.pen, at)
	}
	l.touch(area.Intersect(l.Rect))
}

// putOut takes the light off a line.
func (d *pathDrawing) putOut(l *Layer) {
	for y := d.area.Min.Y; y < d.area.Max.Y; y++ {
		copy(l.Row(y, d.area.Min.X, d.area.Max.X), d.under[(y-d.area.Min.Y)*d.area.Dx():])
	}
	l.touch(d.area)
	d.area = image.Rectangle{}
}

// light draws the moves of the Lit line in front of everything, and wider, as colour is never
// the only signal.
func (p *Path) light(l *Layer) {
	d := &p.drawing
	strokes, width := p.litStrokes(l), 2*d.width+1
	d.lit, d.under = p.Lit, d.under[:0]
	for i := range strokes {
		for end := range 2 {
			at := &strokes[i][end]
			*at = geom.Vec{X: at.X - float64(width-d.width)/2, Y: at.Y - float64(width-d.width)/2, Z: depthRange}
			d.area = d.area.Union(dot(*at, width))
		}
	}
	d.area = d.area.Intersect(l.Rect)
	for y := d.area.Min.Y; y < d.area.Max.Y; y++ {
		d.under = append(d.under, l.Row(y, d.area.Min.X, d.area.Max.X)...)
	}
	for _, stroke := range strokes {
		l.line(stroke[0], stroke[1], pickedPath, width, 0)
	}
	l.touch(d.area)
}

// litStrokes are projected. Of a line that runs very often, they are the first.
func (p *Path) litStrokes(l *Layer) (strokes [][2]geom.Vec) {
	line, effort := int32(p.Lit.Line), 0
	for i := 0; i < len(p.stretches) && effort < 2*pathEffort; i++ {
		s := &p.stretches[i]
		if line < s.first || line > s.last || s.file != p.Lit.File {
			continue
		}
		for j := 1; j < len(s.points) && effort < 2*pathEffort; j++ {
			if point := &s.points[j]; point.line == line && point.material != 0 {
				from, to := p.drawing.project(s.points[j-1].at()), p.drawing.project(point.at())
				strokes, effort = append(strokes, [2]geom.Vec{from, to}), effort+4+steps(l, from, to)
			}
		}
	}
	return strokes
}

// Pick is the line whose move was drawn nearest to a pixel, within a few widths of the path.
// Of two that are as near, it is the one in front.
func (p *Path) Pick(pixel image.Point) (place stream.Place, found bool) {
	d := &p.drawing
	if d.project == nil {
		return place, false
	}
	// A line's dots lie to the right of its points and below them.
	aim := geom.Vec2{X: float64(pixel.X) - float64(d.width-1)/2, Y: float64(pixel.Y) - float64(d.width-1)/2}
	nearest, depth := 5*float64(d.width), math.Inf(1)
	for _, s := range p.stretches {
		var from geom.Vec
		for i := range s.points {
			to := d.project(s.points[i].at())
			if way := to.Sub(from); s.points[i].material != 0 {
				at := from.Add(way.Scale(geom.Clamp(aim.Sub(from.XY()).Dot(way.XY())/(way.XY().Dot(way.XY())+1e-12), 0, 1)))
				if gap := at.XY().Dist(aim); gap < nearest-0.01 || gap < nearest+0.01 && at.Z > depth {
					nearest, depth, place, found = gap, at.Z, stream.Place{File: s.file, Line: int(s.points[i].line)}, true
				}
			}
			from = to
		}
	}
	return place, found
}

// lifted projects points from an origin, so that a line on a surface wins against that surface.
func lifted(view *projection, origin geom.Vec, width int) func(geom.Vec) geom.Vec {
	lift := geom.Vec{Z: 2 * float64(width) * depthPerMM / view.pixelsPerMM}
	return func(at geom.Vec) geom.Vec { return view.point(at.Add(origin)).Add(lift) }
}

// drawAxes marks the origin.
func drawAxes(l *Layer, view *projection, origin geom.Vec, width int) {
	// These are in widths of the line: an axis, how far out its letter stands, and half of that letter.
	const long, lettered, letter = 26, 34, 3.5
	project := lifted(view, origin, width)
	l.touch(dot(project(geom.Vec{}), int(lettered+2*letter)*width).Intersect(l.Rect))
	for axis := geom.X; axis <= geom.Z; axis++ {
		unit := float64(width) / view.pixelsPerMM
		tip, kind := project(geom.Vec{}.With(axis, long*unit)), axisX+material(axis)
		l.line(project(geom.Vec{}), tip, kind, width+width/2, 0)
		at := project(geom.Vec{}.With(axis, lettered*unit))
		if at.XY().Dist(project(geom.Vec{}).XY()) < 12*float64(width) {
			continue // the axis points at the eye
		}
		for _, s := range letters[axis] {
			size := letter * float64(width)
			l.line(at.Add(geom.Vec{X: s[0], Y: s[1]}.Scale(size)), at.Add(geom.Vec{X: s[2], Y: s[3]}.Scale(size)), kind, width+width/2, 0)
		}
	}
}

// letters are the strokes of X, Y and Z.
var letters = [3][][4]float64{
	{{-0.8, -1, 0.8, 1}, {-0.8, 1, 0.8, -1}},
	{{-0.8, -1, 0, 0}, {0.8, -1, 0, 0}, {0, 0, 0, 1}},
	{{-0.8, -1, 0.8, -1}, {0.8, -1, -0.8, 1}, {-0.8, 1, 0.8, 1}},
}
