package cycle

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// Cut is what all milling cycles share.
type Cut struct {
	// Milling goes from Top down to Bottom, in infeeds of Step; a Step of 0 makes one.
	Top, Bottom, Step float64
	// Rim is the level of the part's surface, which is above Top when a floor is finished.
	// Feeding starts Clearance above the material. Safe is a level that clears everything.
	Rim, Clearance, Safe float64
	// Radius is the cutter's, and Stepover is the most between two paths.
	Radius, Stepover float64
	// Turn is 1 to keep the wall on the right, which is counter-clockwise in a pocket and
	// climbs under M3. It is -1 to keep it on the left.
	Turn float64
	// Feed is in the plane and Plunge is straight down, in mm/min. With AtEdge, Feed holds
	// on arcs where the cutter meets the wall and not at its centre.
	Feed, Plunge float64
	AtEdge       bool
	Entry        Entry
}

// Entry is how a cutter goes down into solid material. The zero value goes straight.
type Entry struct {
	// Slope is the most descent for each mm in the plane, on a helix or a ramp.
	Slope, Feed float64
	Helix       bool
}

// snug is a distance too small to matter to a cut, and large enough for the geometry.
const snug = 0.002

// These are in radii of the cutter. A helix of less than one leaves no core standing.
const helixRadius, rampLength = 0.9, 4

// infeeds calls mill with each level and the one before it.
func (c Cut) infeeds(p *Pen, mill func(above, z float64)) {
	step := c.Step
	if step <= 0 {
		step = c.Top - c.Bottom
	}
	if c.AtEdge {
		p.edge = c.Turn * c.Radius
		defer func() { p.edge = 0 }()
	}
	for i, n := 0, p.Count(c.Top-c.Bottom, step); i < n && !p.Spent(); i++ {
		above := c.Top - float64(i)*step
		mill(above, max(above-step, c.Bottom))
	}
}

// directed takes a path that has the wall on its right.
func (c Cut) directed(path area.Path) area.Path {
	if c.Turn < 0 {
		return path.Reverse()
	}
	return path
}

// helix goes down to a level in whole turns about a centre.
func (p *Pen) helix(center geom.Vec2, z, turn float64, e Entry) {
	turns := p.Count(p.At.Z-z, 2*math.Pi*p.At.XY().Dist(center)*e.Slope)
	for ; turns > 0; turns-- {
		p.Arc(p.At.XY().AtZ(p.At.Z+(z-p.At.Z)/float64(turns)), center, turn*2*math.Pi, e.Feed)
	}
}

// ramp goes down to a level along a path and back, as often as the slope needs.
func (p *Pen) ramp(path area.Path, z float64, e Entry) {
	length, both := 2*path.Len(), slices.Concat(path, path.Reverse())
	for trips := p.Count(p.At.Z-z, length*e.Slope); trips > 0 && !p.Spent(); trips-- {
		fall := (p.At.Z - z) / float64(trips) / length
		for _, c := range both {
			p.curve(c, p.At.Z-fall*c.Len(), e.Feed)
		}
	}
}
