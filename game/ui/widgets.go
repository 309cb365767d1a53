package ui

import (
	"image"
	"image/color"
	"time"
)

// RGB makes an opaque colour from 0xRRGGBB.
func RGB(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// Lighter is a colour moved towards white, or towards black by a negative amount.
func Lighter(c color.RGBA, amount float64) color.RGBA {
	if amount < 0 {
		return mix(c, RGB(0), -amount)
	}
	return mix(c, RGB(0xffffff), amount)
}

// The theme of all that is ours: dark and quiet, with one amber accent.
var (
	Backdrop = RGB(0x14171c)
	Card     = RGB(0x1d212a)
	Raised   = RGB(0x2a303c)
	Ink      = RGB(0xe8ebf0)
	Quiet    = RGB(0xa4acb9)
	Accent   = RGB(0xfbbf24)
	Danger   = RGB(0xff7b7b)

	Body    = Font{Size: 14, Color: Ink}
	Heading = Font{Family: Strong, Size: 14, Color: Ink}
)

// Corner is the radius of a card.
const Corner = 8

// ButtonWidth is the width that a button needs for its label.
func (c *Canvas) ButtonWidth(label string) float64 { return c.Measure(Body, label) + 22 }

// Button paints and offers one of our own buttons. One that is On is underlined
// as well as coloured.
func (c *Canvas) Button(control Control) {
	hovered, held := c.Offer(control)
	style, font, r := Style{Fill: Raised, Radius: 6}, Body.At(Middle), control.Rect
	if held {
		style.Fill = Lighter(Raised, -0.25)
	} else if hovered {
		style.Fill = Lighter(Raised, 0.12)
	}
	c.Box(r, style)
	if control.On {
		font.Color = Accent
		c.Box(Rect{r.X + 9, r.Y + r.H - 4, r.W - 18, 2}, Style{Fill: Accent})
	}
	c.Text(r, font, control.Label)
}

// Buttons lays buttons out along a strip, from its left or from its right end,
// and takes their room from it.
func (c *Canvas) Buttons(strip *Rect, from Align, controls ...Control) {
	const gap = 5
	var total float64
	for _, control := range controls {
		total += c.ButtonWidth(control.Label) + gap
	}
	row := strip.TakeLeft(total)
	if from == Right {
		strip.X, strip.W = row.X, strip.W+total
		row = strip.TakeRight(total)
		row.TakeLeft(gap)
	}
	for _, control := range controls {
		control.Rect = row.TakeLeft(c.ButtonWidth(control.Label))
		row.TakeLeft(gap)
		c.Button(control)
	}
}

// tipDelay is how long the mouse rests on a control before it explains itself.
const tipDelay = 450 * time.Millisecond

// Tip paints the help of the control that has the mouse or the keyboard's focus.
// It comes last in a frame.
func (c *Canvas) Tip(window Rect, now time.Time) {
	control := c.find(c.hover)
	if control.Help == "" || now.Sub(c.hoverSince) < tipDelay {
		control = c.find(c.focus)
	}
	if control.Help == "" {
		return
	}
	const pad, lineHeight = 9, 19
	lines, width := c.Wrap(Body, control.Help, 290), 0.0
	for _, line := range lines {
		width = max(width, c.Measure(Body, line))
	}
	box := Rect{W: width + 2*pad, H: lineHeight*float64(len(lines)) + 2*pad - 4}
	box.X = max(4, min(control.Rect.Center().X-box.W/2, window.W-box.W-4))
	if box.Y = control.Rect.Y - box.H - 6; box.Y < 4 {
		box.Y = control.Rect.Y + control.Rect.H + 6
	}
	c.Box(box, Style{Fill: RGB(0x0e1014), Border: RGB(0x59616f), Width: 1, Radius: 6})
	for i, line := range lines {
		c.Text(Rect{box.X + pad, box.Y + pad - 2 + lineHeight*float64(i), width, lineHeight}, Body, line)
	}
}

// Scroll is how far a tall content has been moved up in its window.
type Scroll struct{ offset float64 }

// Rewind goes back to the top.
func (s *Scroll) Rewind() { s.offset = 0 }

// To shows the content from a height.
func (s *Scroll) To(offset float64) { s.offset = offset }

// Drag follows a finger or the wheel.
func (s *Scroll) Drag(g Gesture) { s.offset -= g.Moved.Y + 40*g.Wheel }

// Scrolled shows content of some height in a rectangle. draw gets the y at which
// the content starts.
func (c *Canvas) Scrolled(id string, r Rect, s *Scroll, height float64, draw func(top float64)) {
	s.offset = max(0, min(s.offset, height-r.H))
	c.Offer(Control{ID: id, Rect: r, Drag: s.Drag})
	c.Clipped(r, func() { draw(r.Y - s.offset) })
	if height > r.H {
		thumb := max(16, r.H*r.H/height)
		c.Box(Rect{r.X + r.W + 3, r.Y + (r.H-thumb)*s.offset/(height-r.H), 4, thumb}, Style{Fill: Quiet, Radius: 2})
	}
}

// Notice is a few words on an opaque card. It has a button if there is a label, and is at least of some size.
func Notice(text, label string, least image.Point, scale float64) (picture *image.RGBA, button image.Rectangle) {
	var c Canvas
	c.Begin(image.Pt(1, 1), scale)
	size := Point{c.Measure(Heading, text) + 48, 48}
	if label != "" {
		size = Point{max(size.X, c.ButtonWidth(label)+48), 96}
	}
	pixels := c.devicePoint(size)
	card := c.Begin(image.Pt(max(pixels.X, least.X), max(pixels.Y, least.Y)), scale)
	c.Box(card, Style{Fill: Card, Border: Accent, Width: 1})
	if label != "" {
		r := card.TakeBottom(48)
		r = Rect{r.Center().X - c.ButtonWidth(label)/2, r.Y, c.ButtonWidth(label), 36}
		c.Button(Control{ID: "cancel", Rect: r, Label: label})
		button = c.Device(r)
	}
	c.Text(card, Heading.At(Middle), text)
	c.End()
	return c.Image, button
}
