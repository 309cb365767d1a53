// Package drawing lays out technical drawings and small figures as lines and labels, for
// whatever can paint those.
package drawing

import (
	"fmt"
	"html"
	"iter"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"cavaco/core/geom"
	"cavaco/internal/pause"
)

// Pen is how a line looks.
type Pen uint8

const (
	Visible Pen = iota // an edge
	Thin               // leaders, dimensions and hatching
	Centre
	Faint  // a grid, or the blank
	Feed   // a tool's path
	Rapid  // the same
	Accent // what a figure is about
)

// Pens has each one's colour as 0xRRGGBB, its width, and its dashes and gaps in turn.
var Pens = [...]struct {
	RGB    uint32
	Width  float64
	Dashes []float64
}{
	Visible: {0x111418, 1.8, nil}, Thin: {0x4f79d8, 0.7, nil}, Centre: {0x8a3b12, 0.8, []float64{10, 3, 2, 3}}, Faint: {0xb4bac3, 0.8, nil},
	Feed: {0x0369a1, 1.6, nil}, Rapid: {0xdc2626, 1, []float64{5, 4}}, Accent: {0xea580c, 2.4, nil},
}

// The size of text, and the room that a character and a line are given.
const (
	TextSize   = 13
	charWidth  = 7.4
	lineHeight = 15
)

// Drawing is in pixels of its natural size, with Y downwards.
type Drawing struct {
	Size   geom.Vec2
	Lines  []Line
	Labels []Label
}

// Line goes through some points.
type Line struct {
	Pen    Pen
	Points []geom.Vec2
}

// Label is one line of text about its middle.
type Label struct {
	At   geom.Vec2
	Text string
	// Side is 1 for text that keeps to the left of its room, and -1 for the right.
	Side int
}

// Box is the room that it takes.
func (l *Label) Box() geom.Box {
	return geom.Box{}.Grow(geom.Vec{X: width(l.Text) / 2, Y: lineHeight/2 - 0.5}).Move(l.At.AtZ(0))
}

func width(text string) float64 { return charWidth * float64(utf8.RuneCountInString(text)) }

func xy(x, y float64) geom.Vec2 { return geom.Vec2{X: x, Y: y} }

func (d *Drawing) line(pen Pen, points ...geom.Vec2) { d.Lines = append(d.Lines, Line{pen, points}) }

// label has at on its left edge, in its middle or on its right edge, as side is 1, 0 or -1.
func (d *Drawing) label(at geom.Vec2, side int, text string) {
	d.Labels = append(d.Labels, Label{at.Add(xy(float64(side)*width(text)/2, 0)), text, side})
}

func (d *Drawing) arrow(pen Pen, from, tip geom.Vec2) {
	back := from.Sub(tip).Unit().Scale(8)
	d.line(pen, tip.Add(back.Rotate(0.25)), tip, tip.Add(back.Rotate(-0.25)), tip.Add(back.Rotate(0.25)))
}

func (d *Drawing) ring(pen Pen, center geom.Vec2, radius float64) {
	points := make([]geom.Vec2, 13+int(min(radius, 60)))
	for i := range points {
		points[i] = center.Add(geom.Polar(radius, 2*math.Pi*float64(i)/float64(len(points)-1)))
	}
	d.line(pen, points...)
}

func (d *Drawing) crowded(label Label) bool {
	return slices.ContainsFunc(d.Labels, func(l Label) bool { return l.Box().Overlaps(label.Box()) })
}

// hidesEdge reports whether a label would lie on an edge of the part.
func (d *Drawing) hidesEdge(label Label) bool {
	box := label.Box()
	for _, l := range d.Lines {
		for i := 1; i < len(l.Points) && l.Pen == Visible; i++ {
			from, to := l.Points[i-1], l.Points[i]
			for k, n := 0.0, max(1, math.Ceil(from.Dist(to))); k <= n; k++ {
				if at := from.Lerp(to, k/n).AtZ(0); box.Nearest(at) == at {
					return true
				}
			}
		}
	}
	return false
}

func (d *Drawing) bounds() geom.Box {
	box := geom.EmptyBox()
	for _, l := range d.Lines {
		for _, p := range l.Points {
			box = box.Include(p.AtZ(0))
		}
	}
	for i := range d.Labels {
		box = box.Join(d.Labels[i].Box())
	}
	if box.Empty() {
		return geom.Box{}
	}
	return box
}

func (d *Drawing) move(by geom.Vec2) {
	for _, l := range d.Lines {
		for i := range l.Points {
			l.Points[i] = l.Points[i].Add(by)
		}
	}
	for i := range d.Labels {
		d.Labels[i].At = d.Labels[i].At.Add(by)
	}
}

// frame moves all to the top left corner, and sets the size.
func (d *Drawing) frame() *Drawing {
	margin, box := xy(8, 8), d.bounds()
	d.move(margin.Sub(box.Min.XY()))
	d.Size = box.Size().XY().Add(margin.Scale(2))
	return d
}

// Overlap gives two labels that lie on each other, if there are any.
func (d *Drawing) Overlap() (a, b string, found bool) {
	for i := range d.Labels {
		for j := range i {
			if d.Labels[i].Box().Overlaps(d.Labels[j].Box()) {
				return d.Labels[i].Text, d.Labels[j].Text, true
			}
		}
	}
	return "", "", false
}

// SVG is the drawing as a file.
func (d *Drawing) SVG() string {
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" font-family="sans-serif" font-size="%d" stroke="#fff" stroke-width="4" paint-order="stroke">`, d.Size.X, d.Size.Y, d.Size.X, d.Size.Y, TextSize)
	out.WriteString("\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")
	for _, l := range d.Lines {
		pen := Pens[l.Pen]
		fmt.Fprintf(&out, `<polyline fill="none" stroke-linejoin="round" stroke="#%06x" stroke-width="%g"`, pen.RGB, pen.Width)
		if pen.Dashes != nil {
			fmt.Fprintf(&out, ` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(pen.Dashes), "[]"))
		}
		out.WriteString(` points="`)
		for _, p := range l.Points {
			fmt.Fprintf(&out, "%.1f,%.1f ", p.X, p.Y)
		}
		out.WriteString("\"/>\n")
	}
	for _, l := range d.Labels {
		anchor := [...]string{"end", "middle", "start"}[l.Side+1]
		fmt.Fprintf(&out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=%q>%s</text>\n", l.At.X-float64(l.Side)*width(l.Text)/2, l.At.Y+0.36*TextSize, anchor, html.EscapeString(l.Text))
	}
	return out.String() + "</svg>\n"
}

// spread moves places, which are in order, as little as it can to keep each its room.
func spread(places, rooms []float64) []float64 {
	// Neighbours that crowd each other become one run, which lies about their mean.
	type run struct {
		first, count int
		sum, room    float64 // sum is of where each would have the run start
	}
	var runs []run
	start := func(r run) float64 { return r.sum / float64(r.count) }
	for i, at := range places {
		r := run{i, 1, at - rooms[i]/2, rooms[i]}
		for n := len(runs) - 1; n >= 0 && start(runs[n])+runs[n].room > start(r); n-- {
			before := runs[n]
			r, runs = run{before.first, before.count + r.count, before.sum + r.sum - float64(r.count)*before.room, before.room + r.room}, runs[:n]
		}
		runs = append(runs, r)
	}
	moved := make([]float64, len(places))
	for _, r := range runs {
		for i, at := r.first, start(r); i < r.first+r.count; i++ {
			moved[i], at = at+rooms[i]/2, at+rooms[i]
		}
	}
	return moved
}

// simplified leaves out the points that lie in a line with their neighbours.
func simplified(points []geom.Vec2, tolerance float64) []geom.Vec2 {
	if len(points) < 3 {
		return points
	}
	pause.After(len(points) * pause.Line / 8)
	chord, worst, at := geom.Curve{From: points[0], To: points[len(points)-1]}, tolerance, 0
	for i, p := range points {
		off := p.Dist(chord.From)
		if chord.Len() > geom.Epsilon {
			off = chord.Distance(p)
		}
		if off > worst {
			worst, at = off, i
		}
	}
	if at == 0 {
		return []geom.Vec2{chord.From, chord.To}
	}
	return append(simplified(points[:at+1:at+1], tolerance), simplified(points[at:], tolerance)[1:]...)
}

// Strokes are the line's straight pieces, without the gaps between its dashes.
func (l *Line) Strokes() iter.Seq2[geom.Vec2, geom.Vec2] {
	return func(yield func(from, to geom.Vec2) bool) {
		dashes := append(slices.Clone(Pens[l.Pen].Dashes), math.Inf(1))[:max(1, len(Pens[l.Pen].Dashes))]
		n, left := 0, dashes[0]
		for i := 1; i < len(l.Points); i++ {
			for from, to := l.Points[i-1], l.Points[i]; from.Dist(to) > 1e-6; {
				step := min(left, from.Dist(to))
				next := from.Lerp(to, step/from.Dist(to))
				if n%2 == 0 && !yield(from, next) {
					return
				}
				if from, left = next, left-step; left <= 0 {
					n = (n + 1) % len(dashes)
					left = dashes[n]
				}
			}
		}
	}
}
