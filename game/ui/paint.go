package ui

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"math"

	"cavaco/core/geom"
)

func (c *Canvas) repaint(area image.Rectangle) {
	// What lies under an opaque box need not be painted.
	first := len(c.painted) - 1
	for first >= 0 && !c.painted[first].covers(area) {
		first--
	}
	if first < 0 {
		draw.Draw(c.Image, area, image.Transparent, image.Point{}, draw.Src)
	}
	for i := max(first, 0); i < len(c.painted); i++ {
		s := &c.painted[i]
		clip := s.bounds.Intersect(area)
		switch {
		case clip.Empty():
		case s.kind == textShape:
			s.face.paint(c.Image, clip, s)
		case s.kind == dotsShape:
			c.paintDots(clip, s)
		case s.kind == pictureShape:
			draw.Draw(c.Image, clip, s.picture, clip.Min.Sub(s.rect.Min), draw.Src)
		case s.kind == strokeShape:
			c.paintStroke(clip, s)
		default:
			c.paintBox(clip, s)
		}
	}
}

func (s *shape) covers(area image.Rectangle) bool {
	return (s.kind == boxShape && s.Fill.A == 255 || s.kind == holeShape) && area.In(s.bounds) && area.In(s.rect.Inset(int(s.Radius+s.Width)+1))
}

// paintBox works out coverage only near the edge; the middle of a row is one fill.
func (c *Canvas) paintBox(clip image.Rectangle, s *shape) {
	halfW, halfH := float64(s.rect.Dx())/2, float64(s.rect.Dy())/2
	radius := min(s.Radius, halfW, halfH)
	rim := int(math.Ceil(max(radius, s.Width)))
	// Between the upper and the lower rim, rows that hide all that was there are the same.
	even := s.Lower.A == 0 && (s.kind == holeShape || s.Fill.A == 255 && (s.Width == 0 || s.Border.A == 255))
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		if even && y > max(clip.Min.Y, s.rect.Min.Y+rim) && y < s.rect.Max.Y-rim {
			copy(c.row(clip.Min.X, clip.Max.X, y), c.row(clip.Min.X, clip.Max.X, y-1))
			continue
		}
		fill := s.Fill
		if s.Lower.A != 0 {
			fill = mix(s.Fill, s.Lower, float64(y-s.rect.Min.Y)/(2*halfH))
		}
		dy := math.Abs(float64(y-s.rect.Min.Y)+0.5-halfH) - halfH + radius
		for x := clip.Min.X; x < clip.Max.X; {
			dx := math.Abs(float64(x-s.rect.Min.X)+0.5-halfW) - halfW + radius
			outside := geom.Max(dx, dy) - radius
			if dx > 0 && dy > 0 {
				outside = math.Sqrt(dx*dx+dy*dy) - radius
			}
			end := x + 1
			if x >= s.rect.Min.X+rim {
				end = max(end, min(clip.Max.X, s.rect.Max.X-rim))
			}
			ink, cover := fill, unit(0.5-outside)
			if s.Width > 0 {
				ink = mix(fill, s.Border, unit(0.5+outside+s.Width))
			}
			ink = mix(color.RGBA{}, ink, cover)
			hides := ink.A
			if s.kind == holeShape {
				hides = uint8(255 * cover)
			}
			c.blend(x, end, y, ink, hides)
			x = end
		}
	}
}

func (c *Canvas) paintStroke(clip image.Rectangle, s *shape) {
	along := s.rect.Size()
	for y := clip.Min.Y; y < clip.Max.Y; y++ {
		for x := clip.Min.X; x < clip.Max.X; x++ {
			px, py, ax, ay := float64(x-s.rect.Min.X)+0.5, float64(y-s.rect.Min.Y)+0.5, float64(along.X), float64(along.Y)
			t := unit((px*ax + py*ay) / max(ax*ax+ay*ay, 1))
			ink := mix(color.RGBA{}, s.Fill, unit(0.5+s.Width/2-math.Hypot(px-t*ax, py-t*ay)))
			c.blend(x, x+1, y, ink, ink.A)
		}
	}
}

// paintDots gives each dot at least one pixel, so that no thin line is lost.
func (c *Canvas) paintDots(clip image.Rectangle, s *shape) {
	size, to := s.dots.Rect.Max, s.rect.Size()
	for y := range size.Y {
		row := s.dots.Pix[y*s.dots.Stride:][:size.X]
		for x := 0; x < len(row); x++ {
			if x+8 <= len(row) && binary.LittleEndian.Uint64(row[x:]) == 0 {
				x += 7
				continue
			}
			if row[x] == 0 {
				continue
			}
			at := image.Pt(x*to.X/size.X, y*to.Y/size.Y)
			r := image.Rect(at.X, at.Y, max(at.X+1, (x+1)*to.X/size.X), max(at.Y+1, (y+1)*to.Y/size.Y)).Add(s.rect.Min).Intersect(clip)
			for row := r.Min.Y; row < r.Max.Y; row++ {
				c.blend(r.Min.X, r.Max.X, row, s.Fill, 255)
			}
		}
	}
}

func (c *Canvas) row(x0, x1, y int) []uint8 {
	return c.Image.Pix[c.Image.PixOffset(x0, y):c.Image.PixOffset(x1, y)]
}

// blend puts ink on part of a row, hiding so much in 255 of what was there.
func (c *Canvas) blend(x0, x1, y int, ink color.RGBA, hides uint8) {
	row := c.row(x0, x1, y)
	parts := [4]uint8{ink.R, ink.G, ink.B, ink.A}
	switch hides {
	case 0:
	case 255:
		for done := copy(row, parts[:]); done < len(row); {
			done += copy(row[done:], row[:done])
		}
	default:
		for i, was := range row {
			row[i] = parts[i&3] + uint8(uint32(was)*uint32(255-hides)/255)
		}
	}
}

func unit(v float64) float64 { return geom.Clamp(v, 0, 1) }

func mix(a, b color.RGBA, t float64) color.RGBA {
	if t == 0 {
		return a
	}
	if t == 1 {
		return b
	}
	part := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*t + 0.5) }
	return color.RGBA{part(a.R, b.R), part(a.G, b.G), part(a.B, b.B), part(a.A, b.A)}
}
