package game

import (
	"image"
	"slices"
)

// damageTile is the edge, in pixels, of the squares in which the screen is drawn again.
const damageTile = 16

// damage is the part of the screen that is out of date.
type damage struct {
	size  image.Point // in pixels
	tiles []bool
	any   bool
	areas []image.Rectangle
}

func tilesFor(pixels int) int { return (pixels + damageTile - 1) / damageTile }

func (d *damage) add(area image.Rectangle) {
	area = area.Intersect(image.Rectangle{Max: d.size})
	for y, across := area.Min.Y/damageTile, tilesFor(d.size.X); y*damageTile < area.Max.Y; y++ {
		for x := area.Min.X / damageTile; x*damageTile < area.Max.X; x++ {
			d.tiles[y*across+x], d.any = true, true
		}
	}
}

// take gives areas that do not overlap, and leaves no damage. They last until the next call.
// A screen of a new size is all damaged.
func (d *damage) take(size image.Point) []image.Rectangle {
	if size != d.size {
		d.size, d.tiles = size, make([]bool, tilesFor(size.X)*tilesFor(size.Y))
		d.add(image.Rectangle{Max: size})
	}
	d.areas = d.areas[:0]
	across := tilesFor(d.size.X)
	for i := 0; d.any && i < len(d.tiles); i++ {
		if !d.tiles[i] {
			continue
		}
		x, y, width := i%across, i/across, 1
		for x+width < across && d.tiles[i+width] {
			width++
		}
		rows := 0
		for at := i; at < len(d.tiles) && !slices.Contains(d.tiles[at:at+width], false); at += across {
			clear(d.tiles[at : at+width])
			rows++
		}
		area := image.Rectangle{image.Pt(x, y).Mul(damageTile), image.Pt(x+width, y+rows).Mul(damageTile)}
		d.areas = append(d.areas, area.Intersect(image.Rectangle{Max: d.size}))
	}
	d.any = false
	return d.areas
}
