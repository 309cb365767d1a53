package scenes

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"cavaco/core/geom"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/internal/pause"
	"cavaco/lessons/drawing"
)

// slowly is something that takes longer than a frame to make. It is begun when it is first asked for.
type slowly[T any] struct {
	begun  bool
	coming game.Coming[*T]
	made   *T
}

// get gives nil, and leaves the page busy, until it is there.
func (s *slowly[T]) get(f *game.Frame, work func() *T) *T {
	if !s.begun {
		s.begun, s.coming = true, game.ExpectLater(work)
	}
	if made, ok := s.coming.Take(); ok {
		s.made = made
	}
	f.Page.Busy = f.Page.Busy || s.coming.Awaited()
	return s.made
}

// picture is fitted to the column, in the display's own pixels.
func (p *prose) picture(from image.Image) {
	var fitted slowly[image.RGBA]
	scale := min(1, p.width/float64(from.Bounds().Dx())) * p.f.Scale
	size := image.Pt(max(1, int(float64(from.Bounds().Dx())*scale)), max(1, int(float64(from.Bounds().Dy())*scale)))
	p.room(float64(size.Y)/p.f.Scale+4, func(f *game.Frame, r ui.Rect) {
		if picture := fitted.get(f, func() *image.RGBA { return scaledImage(from, size) }); picture != nil {
			f.Picture(ui.Point{X: r.X, Y: r.Y}, picture)
		}
	})
}

// drawing is painted once, in the display's own pixels.
func (p *prose) drawing(d *drawing.Drawing, scale float64) {
	var lines slowly[image.RGBA]
	for _, label := range d.Labels {
		p.text.WriteString(label.Text + "; ")
	}
	p.room(d.Size.Y*scale+4, func(f *game.Frame, r ui.Rect) {
		pixels := scale * f.Scale
		r.X += (r.W - d.Size.X*scale) / 2
		painted := lines.get(f, func() *image.RGBA { return paintLines(d, pixels) })
		if painted == nil {
			f.Box(ui.Rect{X: r.X, Y: r.Y, W: d.Size.X * scale, H: d.Size.Y * scale}, ui.Style{Fill: white})
			return
		}
		f.Picture(ui.Point{X: r.X, Y: r.Y}, painted)
		for _, label := range d.Labels {
			font, box := ui.Font{Size: math.Round(4*drawing.TextSize*scale) / 4, Color: lcdInk}, label.Box()
			width := f.Measure(font, label.Text)
			at := ui.Rect{X: r.X + scale*box.Min.X + (scale*box.Size().X-width)*float64(1-label.Side)/2, Y: r.Y + scale*box.Min.Y, W: width, H: scale * box.Size().Y}
			f.Box(at.Inset(1), ui.Style{Fill: white})
			f.Text(at, font, label.Text)
		}
	})
}

func paintLines(d *drawing.Drawing, scale float64) *image.RGBA {
	const bandRows = 64
	sheet := image.NewRGBA(image.Rect(0, 0, int(d.Size.X*scale)+1, int(d.Size.Y*scale)+1))
	draw.Draw(sheet, sheet.Rect, image.White, image.Point{}, draw.Src)
	var outlines vector.Rasterizer
	for _, which := range []drawing.Pen{drawing.Faint, drawing.Thin, drawing.Centre, drawing.Visible, drawing.Rapid, drawing.Feed, drawing.Accent} {
		strokes := strokesOf(d, which, scale)
		for top := 0; top < sheet.Rect.Dy() && len(strokes) > 0; top += bandRows {
			band := image.Rect(0, top, sheet.Rect.Dx(), min(top+bandRows, sheet.Rect.Dy()))
			if outlines.Reset(band.Dx(), band.Dy()); outline(&outlines, strokes, band) {
				outlines.Draw(sheet, band, image.NewUniform(ui.RGB(drawing.Pens[which].RGB)), image.Point{})
			}
			pause.After(pause.Long)
		}
	}
	return sheet
}

// strokesOf gives the corners of each stroke of a pen, in pixels.
func strokesOf(d *drawing.Drawing, pen drawing.Pen, scale float64) (strokes []geom.Convex) {
	for _, line := range d.Lines {
		if line.Pen != pen {
			continue
		}
		for from, to := range line.Strokes() {
			along := to.Sub(from).Unit().Scale(max(drawing.Pens[pen].Width*scale, 0.9) / 2)
			a, b, side := from.Scale(scale).Sub(along.Scale(0.5)), to.Scale(scale).Add(along.Scale(0.5)), along.Left()
			strokes = append(strokes, geom.Convex{a.Add(side), b.Add(side), b.Sub(side), a.Sub(side)})
		}
	}
	return strokes
}

// outline reports whether any of some strokes is within a band.
func outline(to *vector.Rasterizer, strokes []geom.Convex, band image.Rectangle) (some bool) {
	top := float64(band.Min.Y)
	for _, corners := range strokes {
		if lo, hi := corners.Bounds(); hi.Y < top || lo.Y > float64(band.Max.Y) {
			continue
		}
		some = true
		to.MoveTo(float32(corners[0].X), float32(corners[0].Y-top))
		for _, corner := range corners[1:] {
			to.LineTo(float32(corner.X), float32(corner.Y-top))
		}
		to.ClosePath()
	}
	return some
}

// scaledImage takes the mean of nine points for each pixel, over white.
func scaledImage(from image.Image, size image.Point) *image.RGBA {
	to, bounds := image.NewRGBA(image.Rectangle{Max: size}), from.Bounds()
	for i := range size.X * size.Y {
		var sum [3]uint32
		pause.After(pause.Line)
		for n := range 9 {
			r, g, b, a := from.At(bounds.Min.X+(3*(i%size.X)+n%3)*bounds.Dx()/(3*size.X), bounds.Min.Y+(3*(i/size.X)+n/3)*bounds.Dy()/(3*size.Y)).RGBA()
			sum = [3]uint32{sum[0] + r + 0xffff - a, sum[1] + g + 0xffff - a, sum[2] + b + 0xffff - a}
		}
		to.SetRGBA(i%size.X, i/size.X, color.RGBA{uint8(sum[0] / 9 >> 8), uint8(sum[1] / 9 >> 8), uint8(sum[2] / 9 >> 8), 255})
	}
	return to
}
