package ui

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Family is a typeface.
type Family uint8

const (
	Regular Family = iota
	Strong
	Mono
)

// MonoAdvance is the width of a Mono character as a part of the size.
const MonoAdvance = 0.6

var families = sync.OnceValue(func() (parsed [3]*opentype.Font) {
	for i, data := range [3][]byte{Regular: goregular.TTF, Strong: gomedium.TTF, Mono: gomono.TTF} {
		// The fonts are built in, and parse.
		parsed[i], _ = opentype.Parse(data)
	}
	return parsed
})

// Align places text within a rectangle's width.
type Align uint8

const (
	Left Align = iota
	Middle
	Right
)

// Font is how text looks. Size is in logical pixels.
type Font struct {
	Family Family
	Size   float64
	Color  color.RGBA
	Align  Align
}

// In is the font in another colour.
func (f Font) In(ink color.RGBA) Font {
	f.Color = ink
	return f
}

// At is the font with another alignment.
func (f Font) At(align Align) Font {
	f.Align = align
	return f
}

type faceKey struct {
	family Family
	size   float64
}

// face is a font at one size in device pixels, with the glyphs drawn so far.
type face struct {
	font     font.Face
	size     float64
	latin    [256]fixed.Int26_6 // the advances of the usual characters, 0 until they are known
	advances map[rune]fixed.Int26_6
	glyphs   map[glyphKey]*image.Alpha
}

// glyphKey has the quarter of a pixel at which a glyph starts, for even spacing.
type glyphKey struct {
	r     rune
	phase fixed.Int26_6
}

func (c *Canvas) face(f Font) *face {
	key := faceKey{f.Family, f.Size}
	if c.lastFace != nil && key == c.lastKey {
		return c.lastFace
	}
	if c.faces[key] == nil {
		size := max(1, f.Size*c.Scale)
		// NewFace cannot fail.
		made, _ := opentype.NewFace(families()[f.Family], &opentype.FaceOptions{Size: size, DPI: 72})
		c.faces[key] = &face{font: made, size: size, advances: map[rune]fixed.Int26_6{}, glyphs: map[glyphKey]*image.Alpha{}}
	}
	c.lastKey, c.lastFace = key, c.faces[key]
	return c.lastFace
}

func (f *face) advance(r rune) fixed.Int26_6 {
	if r < 256 && f.latin[uint8(r)] != 0 {
		return f.latin[uint8(r)]
	}
	return f.lookUp(r)
}

func (f *face) lookUp(r rune) fixed.Int26_6 {
	advance, ok := f.advances[r]
	if !ok {
		advance, _ = f.font.GlyphAdvance(r)
		if f.advances[r] = advance; r < 256 {
			f.latin[uint8(r)] = advance
		}
	}
	return advance
}

func (f *face) width(text string) (width fixed.Int26_6) {
	for _, r := range text {
		width += f.advance(r)
	}
	return width
}

func (f *face) glyph(key glyphKey) *image.Alpha {
	glyph := f.glyphs[key]
	if glyph == nil {
		bounds, mask, at, _, _ := f.font.Glyph(fixed.Point26_6{X: key.phase}, key.r)
		if glyph = image.NewAlpha(bounds); mask != nil {
			draw.Draw(glyph, bounds, mask, at, draw.Src)
		}
		f.glyphs[key] = glyph
	}
	return glyph
}

func (f *face) paint(dst *image.RGBA, clip image.Rectangle, s *shape) {
	x := fixed.I(s.rect.Min.X)
	for _, r := range s.text {
		mask, origin := f.glyph(glyphKey{r, x & 48}), image.Pt(x.Floor(), s.rect.Min.Y)
		if area := mask.Rect.Add(origin).Intersect(clip); !area.Empty() {
			stamp(dst, area, mask, origin, s.Fill)
		}
		x += f.advance(r)
	}
}

// stamp is draw.DrawMask for one ink. It takes a pixel's four parts at once, which is faster in WebAssembly.
func stamp(dst *image.RGBA, area image.Rectangle, mask *image.Alpha, origin image.Point, ink color.RGBA) {
	const halves = 0x00ff00ff
	// scale takes so much in 256 of all four parts of a pixel.
	scale := func(pixel, by uint32) uint32 { return (pixel&halves*by>>8)&halves | (pixel>>8&halves*by)&^halves }
	whole := binary.LittleEndian.Uint32([]uint8{ink.R, ink.G, ink.B, ink.A})
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(area.Min.X, y):]
		for x, cover := range mask.Pix[mask.PixOffset(area.Min.X-origin.X, y-origin.Y):][:area.Dx()] {
			if cover != 0 {
				over, pixel := scale(whole, uint32(cover)+1), row[4*x:][:4]
				binary.LittleEndian.PutUint32(pixel, over+scale(binary.LittleEndian.Uint32(pixel), 256-over>>24))
			}
		}
	}
}

// Measure is the width of a text.
func (c *Canvas) Measure(f Font, text string) float64 {
	return float64(c.face(f).width(text)) / 64 / c.Scale
}

// Text paints one line, centred in a rectangle's height. What does not fit its
// width gives way to an ellipsis.
func (c *Canvas) Text(r Rect, f Font, text string) {
	face, width := c.face(f), c.Measure(f, text)
	if width > r.W+1 {
		text = text[:c.fits(f, text, r.W-c.Measure(f, "…"))] + "…"
		width = c.Measure(f, text)
	}
	// The middle of a capital letter is about 0.36 of the size above the baseline.
	start := c.devicePoint(Point{r.X + (r.W-width)*float64(f.Align)/2, r.Y + r.H/2 + 0.36*f.Size})
	bounds := image.Rect(-2, -int(1.05*face.size)-1, int(width*c.Scale)+3, int(math.Ceil(0.3*face.size))).Add(start)
	c.add(shape{kind: textShape, bounds: bounds, rect: image.Rectangle{Min: start}, Style: Style{Fill: f.Color}, text: text, face: face})
}

// fits is how many bytes of a text fit in a width.
func (c *Canvas) fits(f Font, text string, width float64) int {
	face, room := c.face(f), fixed.Int26_6(width*c.Scale*64)
	for i, r := range text {
		if room -= face.advance(r); room < 0 {
			return i
		}
	}
	return len(text)
}

// Wrap breaks a text into lines of at most some width, at spaces where it can.
func (c *Canvas) Wrap(f Font, text string, width float64) (lines []string) {
	for text != "" {
		end := c.fits(f, text, max(width, 2*f.Size))
		if end < len(text) {
			if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
				end = space
			}
		}
		lines, text = append(lines, text[:end]), strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// retyped gives what has changed, if a shape is another but for the end of its text.
func (s *shape) retyped(was *shape) (area image.Rectangle, ok bool) {
	if s.kind != textShape || was.kind != textShape || s.face != was.face || s.rect != was.rect || s.Style != was.Style || s.text == was.text ||
		s.bounds.Min != was.bounds.Min || s.bounds.Max.Y != was.bounds.Max.Y {
		return area, false
	}
	same := 0
	for same < min(len(s.text), len(was.text)) && s.text[same] == was.text[same] && s.text[same] < utf8.RuneSelf {
		same++
	}
	area = s.bounds.Union(was.bounds)
	// A glyph may lean back over the one before it.
	area.Min.X = max(area.Min.X, s.rect.Min.X+s.face.width(s.text[:same]).Floor()-int(s.face.size/4)-2)
	return area, !area.Empty()
}
