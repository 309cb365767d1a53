package render

import (
	"image"
	"math"

	"cavaco/core/machine"
)

// How the layers are combined. The app's shader takes these too.
const (
	// OutlineShade darkens an edge.
	OutlineShade = 0.55
	// HiddenPath is how much shows of a path that lies behind something.
	HiddenPath = 0.28
	// BackgroundFade is how much darker the background is at the bottom.
	BackgroundFade = 0.5
)

// Picture draws a machine's part from the standard oblique view.
func Picture(m *machine.Machine, width, height int) *image.RGBA {
	return NewScene(m).Snapshot(Look(Oblique(m.Stock().Blank()), m.Stock().Box()), width, height)
}

// composeRow combines the layers into a row of a picture half their size.
func (s *Scene) composeRow(picture *image.RGBA, y int) {
	palette, edge := Palette(), s.EdgeDepth()
	for x := range picture.Rect.Dx() {
		var sum [3]float32
		for i := range 4 {
			for c, v := range s.color(2*x+i%2, 2*y+i/2, &palette, edge) {
				sum[c] += min(v, 1) * 255 / 4
			}
		}
		copy(picture.Pix[picture.PixOffset(x, y):], []byte{byte(sum[0]), byte(sum[1]), byte(sum[2]), 255})
	}
}

// solid is the nearer of the work and the head.
func (s *Scene) solid(x, y int) uint32 {
	x, y = min(x, s.Work.Rect.Max.X-1), min(y, s.Work.Rect.Max.Y-1)
	head := s.Head.at(x-s.HeadShift.X, y-s.HeadShift.Y)
	if head != 0 {
		head += uint32(s.HeadDepth << depthShift)
	}
	return max(head, s.Work.at(x, y))
}

func (s *Scene) color(x, y int, palette *[materials][3]float32, edge float64) (rgb [3]float32) {
	pixel := s.solid(x, y)
	light := float32(uint8(pixel)) / FullLight
	if pixel == 0 {
		light = 1 - BackgroundFade*float32(y)/float32(s.Work.Rect.Dy())
	}
	step := func(other uint32) float64 { return math.Abs(float64(other>>depthShift) - float64(pixel>>depthShift)) }
	if max(step(s.solid(x+1, y)), step(s.solid(x, y+1))) > edge {
		light *= OutlineShade
	}
	line, shows := s.Path.at(x, y), float32(0)
	if line > pixel {
		shows = 1
	} else if line != 0 {
		shows = HiddenPath
	}
	for c := range rgb {
		rgb[c] = palette[kindOf(pixel)][c]*light*(1-shows) + palette[kindOf(line)][c]*shows
	}
	return rgb
}
