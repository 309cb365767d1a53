package panel

import (
	"image"
	"math"

	"cavaco/core/geom"
)

// Plot is a line drawing on a control's screen, in coarse dots as the real one has.
type Plot struct {
	// Cells is the part of the screen's grid that it fills, in columns and rows.
	Cells image.Rectangle
	Dots  *image.Alpha
	// Version changes with the dots.
	Version int
}

// NewPlot makes an empty one. A cell is twice as high as it is wide.
func NewPlot(cells image.Rectangle) *Plot {
	return &Plot{Cells: cells, Dots: image.NewAlpha(image.Rect(0, 0, 8*cells.Dx(), 16*cells.Dy()))}
}

func (p *Plot) Clear() {
	clear(p.Dots.Pix)
	p.Version++
}

// Line joins two points, given in dots from the middle with Y upwards.
func (p *Plot) Line(from, to geom.Vec2, dotted bool) {
	size, steps := p.Dots.Rect.Max, geom.Min(math.Ceil(from.Dist(to)), 4000)
	for i := 0.0; i <= steps; i++ {
		at := from.Lerp(to, i/geom.Max(steps, 1))
		dot := image.Pt(size.X/2+int(math.Round(at.X)), size.Y/2-int(math.Round(at.Y)))
		if !dot.In(p.Dots.Rect) || dotted && (dot.X+2*dot.Y)/3%2 == 1 {
			continue
		}
		if pixel := &p.Dots.Pix[p.Dots.PixOffset(dot.X, dot.Y)]; *pixel == 0 {
			*pixel = 255
			p.Version++
		}
	}
}

// Lines joins points in turn, given as X and Y of each.
func (p *Plot) Lines(xy ...float64) {
	for i := 2; i < len(xy); i += 2 {
		p.Line(geom.Vec2{X: xy[i-2], Y: xy[i-1]}, geom.Vec2{X: xy[i], Y: xy[i+1]}, false)
	}
}

func (p *Plot) Circle(center geom.Vec2, radius float64) {
	const sides = 36
	for i := range sides {
		at := func(i int) geom.Vec2 { return center.Add(geom.Polar(radius, 2*math.Pi*float64(i)/sides)) }
		p.Line(at(i), at(i+1), false)
	}
}

// Arrow is a line with a head at its end.
func (p *Plot) Arrow(from, to geom.Vec2) {
	p.Line(from, to, false)
	for _, side := range []float64{-0.5, 0.5} {
		p.Line(to, to.Add(from.Sub(to).Unit().Rotate(side).Scale(6)), false)
	}
}
