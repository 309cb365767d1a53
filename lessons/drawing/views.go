package drawing

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/internal/pause"
	"cavaco/lessons/part"
)

// view is the part seen along an axis: from above, or in a section at a place.
type view struct {
	*Drawing
	part      *part.Part
	axis      geom.Axis
	at        float64
	right, up geom.Axis
	// zero is where the part's zero is drawn, with so many pixels to a mm.
	zero  geom.Vec2
	scale float64
	marks []part.Mark
}

func (v *view) flat(p geom.Vec) geom.Vec2   { return xy(p.At(v.right), p.At(v.up)) }
func (v *view) pixel(p geom.Vec2) geom.Vec2 { return v.zero.Add(xy(p.X, -p.Y).Scale(v.scale)) }

func (v *view) blank() (lo, hi geom.Vec2) {
	return v.flat(v.part.Blank.Box.Min), v.flat(v.part.Blank.Box.Max)
}

func (v *view) stroke(pen Pen, points []geom.Vec2) {
	points = slices.Clone(points)
	for i := range points {
		points[i] = v.pixel(points[i])
	}
	v.line(pen, simplified(points, 0.12)...)
}

// where draws the stretches of a curve at which a test holds.
func (v *view) where(pen Pen, c geom.Curve, holds func(at, across geom.Vec2) bool) {
	var run []geom.Vec2
	lo, hi := v.blank()
	if !c.IsArc() && c.Len() > 2*lo.Dist(hi) {
		// Only the piece near the blank matters.
		middle, reach := c.Nearest(lo.Lerp(hi, 0.5)), c.Tangent(c.From).Scale(lo.Dist(hi))
		whole := c
		c, holds = geom.Curve{From: middle.Sub(reach), To: middle.Add(reach)}, within(whole, holds)
	}
	n := math.Ceil(c.Len() * v.scale / 0.7)
	for i := 0.0; i <= n; i++ {
		pause.After(pause.Line)
		if at := area.At(c, (i+0.5)/n); i < n && holds(at, c.Tangent(at).Left()) {
			if run == nil {
				run = append(run, area.At(c, i/n))
			}
			run = append(run, area.At(c, (i+1)/n))
		} else if run != nil {
			v.stroke(pen, run)
			run = nil
		}
	}
}

func within(c geom.Curve, holds func(at, across geom.Vec2) bool) func(at, across geom.Vec2) bool {
	return func(at, across geom.Vec2) bool { return c.Distance(at) < 1e-3 && holds(at, across) }
}

// plan draws the edges that are seen from above: where the top steps, or has a crease.
func (v *view) plan() {
	const hair = 0.01
	height := func(p geom.Vec2) float64 {
		if spans := v.part.Material(geom.Z, p.AtZ(0)); len(spans) > 0 {
			return spans[len(spans)-1][1]
		}
		return -1e4
	}
	isEdge := func(at, across geom.Vec2) bool {
		h := func(steps float64) float64 { return height(at.Add(across.Scale(steps * hair))) }
		a, b := h(-1), h(1)
		return max(a, b) > -1e4 && math.Abs(h(-3)-a-b+h(3))/hair > 0.2 || math.Abs(a-b) > 20*hair
	}
	blank := v.part.Blank
	lo, hi := v.blank()
	curves := area.Rectangle(hi.Sub(lo).Scale(0.5), 0).Place(lo.Lerp(hi, 0.5), 0)
	if blank.Cylinder && blank.Axis == geom.Z {
		curves = area.Path{geom.Circle(lo.Lerp(hi, 0.5), (hi.X-lo.X)/2)}
	}
	for _, e := range v.part.Edges() {
		if e.Axis == geom.Z {
			curves = append(curves, e.Curve)
			continue
		}
		// A feature that lies on its side shows as lines along its axis, and across it at its ends.
		line := func(along0, side0, along1, side1 float64) {
			if e.Axis == geom.Y {
				along0, side0, along1, side1 = side0, along0, side1, along1
			}
			curves = append(curves, geom.Curve{From: xy(along0, side0), To: xy(along1, side1)})
		}
		sides := []float64{e.From.X, e.To.X}
		if e.IsArc() {
			sides = append(sides, e.Center.X-e.Radius(), e.Center.X+e.Radius())
		}
		for _, side := range append(sides, v.rims(e)...) {
			line(e.Lo, side, e.Hi, side)
		}
		line(e.Lo, -1e4, e.Lo, 1e4)
		line(e.Hi, -1e4, e.Hi, 1e4)
	}
	seen := map[geom.Curve]bool{}
	for _, c := range curves {
		if !seen[c] && c.Len() > hair {
			seen[c] = true
			v.where(Visible, c, isEdge)
		}
	}
}

// rims are the sides at which an edge of a feature on its side comes out of the blank.
func (v *view) rims(e part.Edge) (sides []float64) {
	right, up := part.Across(e.Axis)
	box := v.part.Blank.Box
	lo, hi := xy(box.Min.At(right), box.Min.At(up)), xy(box.Max.At(right), box.Max.At(up))
	surface := geom.Curve{From: xy(lo.X, hi.Y), To: hi}
	if v.part.Blank.Cylinder && v.part.Blank.Axis == e.Axis {
		surface = geom.Circle(lo.Lerp(hi, 0.5), (hi.X-lo.X)/2)
	}
	for _, piece := range e.Split([]geom.Curve{surface}, 1e-3) {
		sides = append(sides, piece.From.X)
	}
	return sides
}

func (v *view) inside(p geom.Vec2) bool {
	return v.part.Inside(geom.Vec{}.With(v.axis, v.at).With(v.right, p.X).With(v.up, p.Y))
}

// section hatches the material, and goes round it on a fine grid.
func (v *view) section() {
	const hatch = 9
	lo, hi := v.blank()
	height := hi.Y - lo.Y
	for x := lo.X - height; x < hi.X; x += hatch / v.scale {
		v.where(Faint, geom.Curve{From: xy(x, lo.Y), To: xy(x+height, hi.Y)}, func(at, _ geom.Vec2) bool { return v.inside(at) })
	}
	step := 0.35 / v.scale
	nx, ny := int((hi.X-lo.X)/step)+3, int(height/step)+3
	node := func(i, j int) geom.Vec2 { return lo.Add(xy(float64(i)-0.513, float64(j)-0.513).Scale(step)) }
	solid := make([]bool, nx*ny)
	for j := range ny {
		pause.After(pause.Long)
		for _, span := range v.part.Material(v.right, geom.Vec{}.With(v.axis, v.at).With(v.up, node(0, j).Y)) {
			for i := int(math.Ceil((span[0]-lo.X)/step + 0.513)); node(i, j).X < span[1]; i++ {
				solid[j*nx+i] = true
			}
		}
	}
	// Each side between a solid node and an empty one is a step, with the material on its left.
	next := map[[2]int][2]int{}
	var starts [][2]int
	for n, is := range solid {
		i, j := n%nx, n/nx
		if i == 0 {
			pause.After(pause.Long)
		}
		for _, side := range [4][6]int{{0, -1, 0, 0, 1, 0}, {1, 0, 1, 0, 1, 1}, {0, 1, 1, 1, 0, 1}, {-1, 0, 0, 1, 0, 0}} {
			if is && !solid[n+side[0]+side[1]*nx] {
				from := [2]int{i + side[2], j + side[3]}
				next[from], starts = [2]int{i + side[4], j + side[5]}, append(starts, from)
			}
		}
	}
	for _, at := range starts {
		var loop []geom.Vec2
		for more := true; more; {
			pause.After(pause.Line / 8)
			loop = append(loop, v.pixel(node(at[0], at[1]).Sub(xy(step/2, step/2))))
			from := at
			at, more = next[from]
			delete(next, from)
		}
		if len(loop) > 4 {
			v.line(Visible, simplified(loop, 0.45)...)
		}
	}
}
