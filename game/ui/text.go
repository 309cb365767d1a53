package ui

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
	"sync"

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
	if f.glyphs[key] == nil {
		bounds, mask, at, _, _ := f.font.Glyph(fixed.Point26_6{X: key.phase}, key.r)
		f.glyphs[key] = image.NewAlpha(bounds)
		if mask != nil {
			draw.Draw(f.glyphs[key], bounds, mask, at, draw.Src)
		}
	}
	return f.glyphs[key]
}

func (f *face) paint(dst *image.RGBA, clip image.Rectangle, s *shape) {
	ink, x := image.NewUniform(s.Fill), fixed.I(s.rect.Min.X)
	for _, r := range s.text {
		mask, origin := f.glyph(glyphKey{r, x & 48}), image.Pt(x.Floor(), s.rect.Min.Y)
		if area := mask.Rect.Add(origin).Intersect(clip); !area.Empty() {
			draw.DrawMask(dst, area, ink, image.Point{}, mask, area.Min.Sub(origin), draw.Over)
		}
		x += f.advance(r)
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
