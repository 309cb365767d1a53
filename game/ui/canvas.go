// Package ui is the app's widgets, free of any window or graphics card.
//
// A scene describes its whole frame each time: shapes to paint, and controls to
// work. The canvas paints, in software, only what differs from the frame before,
// so a still screen costs no drawing.
package ui

import (
	"image"
	"image/color"
	"math"
	"slices"
)

// Rect is in logical pixels, of which Canvas.Scale device pixels make one.
type Rect struct{ X, Y, W, H float64 }

// Point is in logical pixels.
type Point struct{ X, Y float64 }

func (r Rect) Inset(by float64) Rect { return Rect{r.X + by, r.Y + by, r.W - 2*by, r.H - 2*by} }
func (r Rect) Center() Point         { return Point{r.X + r.W/2, r.Y + r.H/2} }

func (r Rect) Holds(p Point) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Square is the square of some size about a centre.
func Square(center Point, size float64) Rect {
	return Rect{center.X - size/2, center.Y - size/2, size, size}
}

// TakeTop cuts a strip off r and gives it. So do TakeBottom, TakeLeft and TakeRight.
func (r *Rect) TakeTop(h float64) Rect {
	r.Y, r.H = r.Y+h, r.H-h
	return Rect{r.X, r.Y - h, r.W, h}
}

func (r *Rect) TakeBottom(h float64) Rect {
	r.H -= h
	return Rect{r.X, r.Y + r.H, r.W, h}
}

func (r *Rect) TakeLeft(w float64) Rect {
	r.X, r.W = r.X+w, r.W-w
	return Rect{r.X - w, r.Y, w, r.H}
}

func (r *Rect) TakeRight(w float64) Rect {
	r.W -= w
	return Rect{r.X + r.W, r.Y, w, r.H}
}

// Canvas is one window's worth of widgets.
type Canvas struct {
	// Image has premultiplied alpha, and is clear where a scene shows through.
	Image *image.RGBA
	Scale float64

	shapes, painted []shape
	// unpainted is where the Image does not show the last frame yet.
	unpainted []image.Rectangle
	clip      image.Rectangle
	faces     map[faceKey]*face
	lastKey   faceKey
	lastFace  *face
	input
}

// shape is one thing to paint. Two that are equal paint the same pixels.
type shape struct {
	kind   shapeKind
	bounds image.Rectangle // what it may touch, after clipping
	rect   image.Rectangle // of a box; the ends of a stroke; the start of a text
	Style
	text    string
	face    *face
	dots    *image.Alpha
	picture *image.RGBA
	version int // of the dots
}

type shapeKind uint8

const (
	boxShape shapeKind = iota
	holeShape
	strokeShape
	textShape
	dotsShape
	pictureShape
)

// Style is how a box is filled and edged.
type Style struct {
	Fill color.RGBA
	// Lower, if given, shades the fill towards this colour at the bottom.
	Lower         color.RGBA
	Border        color.RGBA
	Radius, Width float64
}

// Begin starts a frame of some size in device pixels, and gives its area.
func (c *Canvas) Begin(size image.Point, scale float64) Rect {
	if c.Image == nil || c.Image.Rect.Max != size || c.Scale != scale {
		c.Image, c.Scale, c.faces = image.NewRGBA(image.Rectangle{Max: size}), scale, map[faceKey]*face{}
		c.painted, c.unpainted, c.lastFace = nil, nil, nil
	}
	c.shapes, c.controls, c.clip = c.shapes[:0], c.controls[:0], c.Image.Rect
	return Rect{W: float64(size.X) / scale, H: float64(size.Y) / scale}
}

// Device gives a rectangle in device pixels.
func (c *Canvas) Device(r Rect) image.Rectangle {
	return image.Rectangle{c.devicePoint(Point{r.X, r.Y}), c.devicePoint(Point{r.X + r.W, r.Y + r.H})}
}

func (c *Canvas) devicePoint(p Point) image.Point {
	return image.Pt(int(math.Round(p.X*c.Scale)), int(math.Round(p.Y*c.Scale)))
}

// Clipped keeps what draw paints inside a rectangle.
func (c *Canvas) Clipped(r Rect, draw func()) {
	was := c.clip
	c.clip = was.Intersect(c.Device(r))
	draw()
	c.clip = was
}

func (c *Canvas) add(s shape) {
	s.Radius, s.Width = s.Radius*c.Scale, s.Width*c.Scale
	if s.bounds = s.bounds.Intersect(c.clip); !s.bounds.Empty() {
		c.shapes = append(c.shapes, s)
	}
}

// Box paints a rectangle with rounded corners. A large radius makes a disc.
func (c *Canvas) Box(r Rect, style Style) {
	c.add(shape{kind: boxShape, bounds: c.Device(r), rect: c.Device(r), Style: style})
}

// Hole clears a rounded rectangle, for what lies under the canvas to show.
func (c *Canvas) Hole(r Rect, radius float64) {
	c.add(shape{kind: holeShape, bounds: c.Device(r), rect: c.Device(r), Style: Style{Radius: radius}})
}

// Stroke paints a line with round ends.
func (c *Canvas) Stroke(from, to Point, width float64, ink color.RGBA) {
	ends := image.Rectangle{c.devicePoint(from), c.devicePoint(to)}
	c.add(shape{kind: strokeShape, bounds: ends.Canon().Inset(-int(width*c.Scale) - 1), rect: ends, Style: Style{Fill: ink, Width: width}})
}

// Dots paints a picture of one ink over a rectangle. Its version changes with its dots.
func (c *Canvas) Dots(r Rect, dots *image.Alpha, version int, ink color.RGBA) {
	c.add(shape{kind: dotsShape, bounds: c.Device(r), rect: c.Device(r), Style: Style{Fill: ink}, dots: dots, version: version})
}

// Picture paints an opaque image, pixel for pixel, from its top left corner. It must not change.
func (c *Canvas) Picture(at Point, picture *image.RGBA) {
	r := picture.Rect.Add(c.devicePoint(at))
	c.add(shape{kind: pictureShape, bounds: r, rect: r, picture: picture})
}

// Group is a part of the frame that seldom changes.
type Group struct {
	key      groupKey
	shapes   []shape
	controls []Control
}

type groupKey struct {
	state       any
	image       *image.RGBA
	hover, held string
}

// Cached calls draw only when a state, which must be comparable, or the pointer's
// part in the group has changed. Otherwise it repeats what draw gave.
func (c *Canvas) Cached(g *Group, state any, draw func()) {
	key := groupKey{state: state, image: c.Image, hover: c.hover}
	for _, grip := range c.grips {
		key.held += grip.control + "\n"
	}
	if key == g.key {
		c.shapes, c.controls = append(c.shapes, g.shapes...), append(c.controls, g.controls...)
		return
	}
	shapes, controls := len(c.shapes), len(c.controls)
	draw()
	g.key, g.shapes, g.controls = key, append(g.shapes[:0], c.shapes[shapes:]...), append(g.controls[:0], c.controls[controls:]...)
}

// End is Compare, and paints all at once. It gives the areas that it has painted.
func (c *Canvas) End() (damage []image.Rectangle) {
	for c.Compare(); !c.Painted(); {
		damage = append(damage, c.PaintSome())
	}
	return damage
}

// Compare ends a frame, and finds what has changed since the last.
func (c *Canvas) Compare() {
	// The two frames are walked side by side. Where they part, a shape that the other
	// has a little further on brings them back in step.
	const sight = 24
	now, was, damage := c.shapes, c.painted, c.unpainted
	for len(now) > 0 || len(was) > 0 {
		added, gone := min(1, len(now)), min(1, len(was))
		if added > 0 && gone > 0 {
			if now[0] == was[0] {
				now, was = now[1:], was[1:]
				continue
			}
			if i := slices.Index(now[:min(sight, len(now))], was[0]); i > 0 {
				added, gone = i, 0
			} else if i := slices.Index(was[:min(sight, len(was))], now[0]); i > 0 {
				added, gone = 0, i
			} else if area, ok := now[0].retyped(&was[0]); ok {
				damage, now, was = Merge(damage, area), now[1:], was[1:]
				continue
			}
		}
		for _, changed := range [2][]shape{now[:added], was[:gone]} {
			for i := range changed {
				damage = Merge(damage, changed[i].bounds)
			}
		}
		now, was = now[added:], was[gone:]
	}
	c.shapes, c.painted, c.unpainted = c.painted, c.shapes, damage
}

// Painted reports whether the Image shows all of the last frame that has ended.
func (c *Canvas) Painted() bool { return len(c.unpainted) == 0 }

// PaintSome gives the area that it has painted.
func (c *Canvas) PaintSome() image.Rectangle {
	const pixels = 100_000
	area := TakeBand(&c.unpainted, pixels)
	c.repaint(area)
	return area
}

// TakeBand cuts about so many pixels, in whole rows, off the last of some areas.
func TakeBand(areas *[]image.Rectangle, pixels int) image.Rectangle {
	last := &(*areas)[len(*areas)-1]
	band := *last
	band.Max.Y = min(band.Max.Y, band.Min.Y+1+pixels/max(1, band.Dx()))
	if last.Min.Y = band.Max.Y; last.Empty() {
		*areas = (*areas)[:len(*areas)-1]
	}
	return band
}

// Merge adds an area to a list in which none overlap.
func Merge(areas []image.Rectangle, area image.Rectangle) []image.Rectangle {
	if i := slices.IndexFunc(areas, area.Overlaps); i >= 0 {
		area = area.Union(areas[i])
		return Merge(slices.Delete(areas, i, i+1), area)
	}
	return append(areas, area)
}
