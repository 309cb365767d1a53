package ui

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRepaintingChangesEqualsPaintingAfresh(t *testing.T) {
	frame := func(c *Canvas, seed uint64) []image.Rectangle {
		random := rand.New(rand.NewPCG(seed, 0))
		c.Box(c.Begin(image.Pt(300, 200), 1.25), Style{Fill: Backdrop})
		for i := range 40 {
			r := Rect{float64(i % 8 * 25), float64(i / 8 * 25), 40, 30}
			if random.IntN(8) > 0 {
				c.Box(r, Style{Fill: RGB(uint32(i * 99991)), Border: Ink, Width: 1, Radius: 6})
			}
			c.Text(r, Body, fmt.Sprint("fj", random.IntN(12)/9*random.IntN(30)))
			if random.IntN(20) == 0 {
				c.Hole(r, 4)
			}
		}
		return c.End()
	}
	var kept Canvas
	for seed := range uint64(30) {
		var fresh Canvas
		frame(&kept, seed)
		frame(&fresh, seed)
		require.Equal(t, fresh.Image.Pix, kept.Image.Pix)
		require.Empty(t, frame(&kept, seed), "a still frame paints nothing")
	}
}

func TestAFrameThatEndsBeforeTheLastIsPaintedLeavesNothingOut(t *testing.T) {
	frame := func(c *Canvas, text string) {
		page := c.Begin(image.Pt(900, 700), 1)
		c.Box(page.Inset(5), Style{Fill: Card, Lower: Accent, Border: Ink, Width: 2, Radius: 200})
		for y := 0.0; y < page.H; y += 17 {
			c.Text(Rect{y, y, 200, 20}, Body, text)
		}
	}
	var kept, fresh Canvas
	frame(&kept, "first")
	kept.Compare()
	kept.PaintSome()
	require.False(t, kept.Painted())
	frame(&kept, "second")
	kept.End()
	frame(&fresh, "second")
	fresh.Compare()
	fresh.repaint(fresh.Image.Rect)
	assert.True(t, slices.Equal(fresh.Image.Pix, kept.Image.Pix))
}

func TestKeysActGoingDownAndButtonsComingUp(t *testing.T) {
	var c Canvas
	var done []string
	c.Begin(image.Pt(100, 100), 2)
	c.Offer(Control{ID: "key", Key: "key", Rect: Rect{0, 0, 10, 10}, Press: func() { done = append(done, "key") }, Release: func() { done = append(done, "released") }})
	c.Offer(Control{ID: "button", Rect: Rect{20, 0, 10, 10}, Press: func() { done = append(done, "button") }})
	for _, e := range []Event{
		{Kind: Down, At: Point{50, 5}}, {Kind: Up, At: Point{90, 5}}, // dragged off
		{Kind: Down, At: Point{5, 5}}, {Kind: Cancel},
		{Kind: Down, At: Point{50, 5}}, {Kind: Up, At: Point{50, 5}},
	} {
		c.Handle(e)
	}
	assert.Equal(t, []string{"key", "released", "button"}, done)
	assert.False(t, c.Held("key"))
}

func TestAStampIsWhatTheLibraryDraws(t *testing.T) {
	random, area := rand.New(rand.NewPCG(1, 0)), image.Rect(0, 0, 256, 1)
	mask := image.NewAlpha(area)
	for i := range mask.Pix {
		mask.Pix[i] = uint8(i)
	}
	for range 200 {
		ink, ours, theirs := RGB(random.Uint32()), image.NewRGBA(area), image.NewRGBA(area)
		under := image.NewUniform(mix(color.RGBA{}, RGB(random.Uint32()), float64(random.IntN(3))/2))
		draw.Draw(ours, area, under, image.Point{}, draw.Src)
		draw.Draw(theirs, area, under, image.Point{}, draw.Src)
		stamp(ours, area, mask, image.Point{}, ink)
		draw.DrawMask(theirs, area, image.NewUniform(ink), image.Point{}, mask, image.Point{}, draw.Over)
		require.InDeltaSlice(t, theirs.Pix, ours.Pix, 2)
		require.Equal(t, ink, ours.RGBAAt(255, 0))
	}
}
