package render

import (
	"image"
	"math"
	"slices"

	"cavaco/core/geom"
)

// A pixel of a layer is one number, so that keeping the nearer of two is one
// comparison. From the low bits up it holds 8 of shade, 5 of material and 19 of
// depth. Zero is nothing at all.
const (
	materialShift = 8
	depthShift    = 13
	depthRange    = 1 << 19
	depthPerMM    = 128
	// FullLight is the shade at which a material has its own colour.
	FullLight = 196
)

// material is an index into Palette.
type material uint8

const (
	_ material = iota
	tableTop
	tableSlot
	visePaint
	hardSteel
	parallelSteel
	rawStock
	cutStock
	fluteGold
	shankSteel
	holderBlack
	spindleSteel
	headPaint
	feedPath
	rapidPath
	axisX
	axisY
	axisZ
	pickedPath
	rawSteel
	rawPlastic
	sectionFace
	gouged
	leftOver
	onSize
	materials
)

func kindOf(pixel uint32) material {
	return material(pixel >> materialShift & (1<<(depthShift-materialShift) - 1))
}

// Palette is each material's red, green and blue from 0 to 1. The first is the
// top of the background.
func Palette() (palette [materials][3]float32) {
	for i, rgb := range [materials]uint32{
		0: 0x3a414d, tableTop: 0x757d88, tableSlot: 0x30353c, visePaint: 0x35639f, hardSteel: 0x7c828b,
		parallelSteel: 0x565c66, rawStock: 0xa9b1ba, cutStock: 0xf3dfb4, fluteGold: 0xe2a92e, shankSteel: 0xc6cad0,
		holderBlack: 0x50545c, spindleSteel: 0xc9ccd1, headPaint: 0xdfe2e6,
		feedPath: 0x17c8ea, rapidPath: 0xf56c73, axisX: 0xff4d4d, axisY: 0x2fd06b, axisZ: 0x5aa2ff, pickedPath: 0xffd21f,
		rawSteel: 0x8f7f72, rawPlastic: 0xf4f6f8, sectionFace: 0xc98f4e, gouged: 0xe5383b, leftOver: 0x3b82f6, onSize: 0x86c98f,
	} {
		palette[i] = [3]float32{float32(rgb>>16) / 255, float32(rgb>>8&0xff) / 255, float32(rgb&0xff) / 255}
	}
	return palette
}

// Layer is a rectangle of pixels.
type Layer struct {
	Rect image.Rectangle
	Pix  []uint32
	// Changed lists what has been redrawn. Whoever shows the layer empties it.
	Changed []image.Rectangle
	// Covered, in the head's layer, holds every pixel that is not empty.
	Covered []image.Rectangle
	// touched holds all that has been drawn since the layer was last emptied.
	touched image.Rectangle
}

// touch adds an area to those that have changed.
func (l *Layer) touch(area image.Rectangle) {
	l.touched = l.touched.Union(area)
	if !area.Empty() && !slices.ContainsFunc(l.Changed, area.In) {
		l.Changed = append(l.Changed, area)
	}
}

// wipe is reset, for a layer whose drawing has all been touched.
func (l *Layer) wipe(rect image.Rectangle) {
	if rect != l.Rect {
		l.reset(rect)
	}
	for y := l.touched.Min.Y; y < l.touched.Max.Y; y++ {
		clear(l.Row(y, l.touched.Min.X, l.touched.Max.X))
	}
	l.touch(l.touched)
	l.touched = image.Rectangle{}
}

func (l *Layer) reset(rect image.Rectangle) {
	l.Rect, l.Changed, l.touched = rect, append(l.Changed[:0], rect), image.Rectangle{}
	if n := rect.Dx() * rect.Dy(); n <= cap(l.Pix) {
		l.Pix = l.Pix[:n]
		clear(l.Pix)
	} else {
		l.Pix = make([]uint32, n)
	}
}

// become is reset, to a copy of some area of another layer.
func (l *Layer) become(other *Layer, area image.Rectangle) {
	pixels := area.Dx() * area.Dy()
	l.Rect, l.Changed, l.Pix = area, append(l.Changed[:0], area), slices.Grow(l.Pix[:0], pixels)[:pixels]
	l.copy(other, area)
}

// Row is the pixels from x0 up to x1 on line y.
func (l *Layer) Row(y, x0, x1 int) []uint32 {
	start := (y-l.Rect.Min.Y)*l.Rect.Dx() - l.Rect.Min.X
	return l.Pix[start+x0 : start+x1]
}

func (l *Layer) copy(from *Layer, r image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		copy(l.Row(y, r.Min.X, r.Max.X), from.Row(y, r.Min.X, r.Max.X))
	}
}

func (l *Layer) at(x, y int) uint32 {
	if !image.Pt(x, y).In(l.Rect) {
		return 0
	}
	return l.Row(y, x, x+1)[0]
}

// corner is a projected vertex.
type corner struct{ x, y, depth, shade float64 }

// overlap widens each row of a triangle by a trace, so that no pixel falls in the
// crack where a long edge meets several short ones.
const overlap = 0.004

// fill draws a triangle. area is twice its own, and negative, as it runs counter-clockwise on the screen.
func (l *Layer) fill(a, b, c *corner, area float64, m material) {
	clip := &l.Rect
	if a.y > b.y {
		a, b, area = b, a, -area
	}
	if b.y > c.y {
		b, c, area = c, b, -area
	}
	if a.y > b.y {
		a, b, area = b, a, -area
	}
	top, bottom := max(clip.Min.Y, ceil(a.y-0.5-overlap)), min(clip.Max.Y, ceil(c.y-0.5+overlap))
	// Depth and shade are planes over the screen.
	per := 1 / area
	bx, by, cx, cy := (b.x-a.x)*per, (b.y-a.y)*per, (c.x-a.x)*per, (c.y-a.y)*per
	depthX, depthY := (b.depth-a.depth)*cy-(c.depth-a.depth)*by, (c.depth-a.depth)*bx-(b.depth-a.depth)*cx
	shadeX, shadeY := (b.shade-a.shade)*cy-(c.shade-a.shade)*by, (c.shade-a.shade)*bx-(b.shade-a.shade)*cx
	long, upper, lower := (c.x-a.x)/(c.y-a.y), (b.x-a.x)/(b.y-a.y+1e-12), (c.x-b.x)/(c.y-b.y+1e-12)
	// On a sliver those planes are steep, so the overlap could read far outside them.
	if math.Abs(depthX)+math.Abs(depthY) > 1e5 || math.Abs(shadeX)+math.Abs(shadeY) > 1e3 {
		depthX, depthY, shadeX, shadeY = 0, 0, 0, 0
	}
	const one = 1 << 16
	depthStep, shadeStep, bits := int64(depthX*one), int64(shadeX*one), uint32(m)<<materialShift
	for y := top; y < bottom; y++ {
		at := geom.Clamp(float64(y)+0.5, a.y, c.y)
		left, right := a.x+(at-a.y)*long, b.x+(at-b.y)*lower
		if at < b.y {
			right = a.x + (at-a.y)*upper
		}
		if left > right {
			left, right = right, left
		}
		x0, x1 := max(clip.Min.X, ceil(left-0.5-overlap)), min(clip.Max.X, ceil(right-0.5+overlap))
		if x0 >= x1 {
			continue
		}
		dx, dy := float64(x0)+0.5-a.x, at-a.y
		depth, shade := int64((a.depth+dx*depthX+dy*depthY)*one), int64((a.shade+dx*shadeX+dy*shadeY)*one)
		if row := l.Row(y, x0, x1); shadeStep == 0 {
			fillEven(row, depth, depthStep, bits|shaded(shade))
		} else {
			fillShaded(row, depth, depthStep, shade, shadeStep, bits)
		}
	}
}

// deep puts a depth with 16 bits of fraction in its place in a pixel.
func deep(depth int64) uint32 { return uint32(depth>>16) << depthShift }

// shaded does that for a shade.
func shaded(shade int64) uint32 { return uint32(uint8(shade >> 16)) }

// fillEven draws a row of one shade. It takes eight pixels at a time, because in
// WebAssembly each turn of a loop costs as much as several of them.
func fillEven(row []uint32, depth, step int64, bits uint32) {
	for ; len(row) >= 8; row, depth = row[8:], depth+8*step {
		p := (*[8]uint32)(row)
		p[0] = max(p[0], deep(depth)|bits)
		p[1] = max(p[1], deep(depth+step)|bits)
		p[2] = max(p[2], deep(depth+2*step)|bits)
		p[3] = max(p[3], deep(depth+3*step)|bits)
		p[4] = max(p[4], deep(depth+4*step)|bits)
		p[5] = max(p[5], deep(depth+5*step)|bits)
		p[6] = max(p[6], deep(depth+6*step)|bits)
		p[7] = max(p[7], deep(depth+7*step)|bits)
	}
	for i := range row {
		row[i], depth = max(row[i], deep(depth)|bits), depth+step
	}
}

func fillShaded(row []uint32, depth, depthStep, shade, shadeStep int64, bits uint32) {
	for ; len(row) >= 4; row, depth, shade = row[4:], depth+4*depthStep, shade+4*shadeStep {
		p := (*[4]uint32)(row)
		p[0] = max(p[0], deep(depth)|bits|shaded(shade))
		p[1] = max(p[1], deep(depth+depthStep)|bits|shaded(shade+shadeStep))
		p[2] = max(p[2], deep(depth+2*depthStep)|bits|shaded(shade+2*shadeStep))
		p[3] = max(p[3], deep(depth+3*depthStep)|bits|shaded(shade+3*shadeStep))
	}
	for i := range row {
		row[i] = max(row[i], deep(depth)|bits|shaded(shade))
		depth, shade = depth+depthStep, shade+shadeStep
	}
}

func ceil(v float64) int { return int(math.Ceil(v)) }

// line draws between two projected points, width pixels wide. With a dash length
// it is dashed.
func (l *Layer) line(from, to geom.Vec, m material, width, dash int) {
	travel, lo, hi := to.Sub(from), 0.0, 1.0
	for _, side := range [2][4]float64{
		{from.X, travel.X, float64(l.Rect.Min.X), float64(l.Rect.Max.X - width)},
		{from.Y, travel.Y, float64(l.Rect.Min.Y), float64(l.Rect.Max.Y - width)},
	} {
		a, b := (side[2]-side[0])/(side[1]+1e-12), (side[3]-side[0])/(side[1]+1e-12)
		lo, hi = geom.Max(lo, geom.Min(a, b)), geom.Min(hi, geom.Max(a, b))
	}
	if lo > hi {
		return
	}
	steps := math.Ceil(geom.Max(geom.Max(math.Abs(travel.X), math.Abs(travel.Y)), 1))
	step, bits, stride := travel.Scale(1/steps), uint32(m)<<materialShift|FullLight, l.Rect.Dx()
	for i := math.Ceil(lo * steps); i <= hi*steps; i++ {
		if dash > 0 && int(i)/dash%2 == 1 {
			continue
		}
		x, y := int(from.X+i*step.X)-l.Rect.Min.X, int(from.Y+i*step.Y)-l.Rect.Min.Y
		if x < 0 || y < 0 || x+width > stride || y+width > l.Rect.Dy() {
			continue // by rounding, as the line has been clipped
		}
		pixel := uint32(geom.Clamp(from.Z+i*step.Z, 1, depthRange-1))<<depthShift | bits
		for at, end := y*stride+x, (y+width)*stride; at < end; at += stride {
			row := l.Pix[at : at+width]
			for n := range row {
				row[n] = max(row[n], pixel)
			}
		}
	}
}
