package stock

import (
	"math"

	"cavaco/core/geom"
)

const (
	// straight is how far, in mm, the joints of a chain may lie from the line between its ends. It is
	// how far the rays may be from the record, and well under the overlap that counts as a contact.
	straight = 0.004
	// longestChain, in mm, is how far the picture may lag behind the tool.
	longestChain = 2.0
	// mostLinks bounds the work of testing a chain.
	mostLinks = 32
)

// chain is sweeps that follow each other nearly in a line, as those of a CAM program do.
// Each would go over nearly the same rays, so the rays take them as one. The record keeps each.
type chain struct {
	links []piece
	// recorded finds, by their marks, the moves that chains have put in the record. A program that
	// goes over its cuts again and again would otherwise fill it.
	recorded map[uint64]int32
}

// piece is a sweep that waits to be cut. One that is not fresh continues the one before.
type piece struct {
	sweep
	label        labelled
	fresh, short bool
}

// takes reports whether the chain is still straight with one more sweep.
func (c *chain) takes(w *sweep) bool {
	if len(c.links) == 0 || len(c.links) == mostLinks {
		return false
	}
	last, from := &c.links[len(c.links)-1], c.links[0].from
	travel := w.to.Sub(from)
	length := travel.Len()
	if w.body != last.body || w.turn != 0 || last.turn != 0 || w.angle != last.angle || w.from.Dist(last.to) > geom.Epsilon ||
		length > longestChain || length < geom.Epsilon {
		return false
	}
	along := travel.Scale(1 / length)
	for i := range c.links {
		joint := c.links[i].to.Sub(from)
		if off := joint.Sub(along.Scale(geom.Clamp(joint.Dot(along), 0, length))); off.Dot(off) > straight*straight {
			return false
		}
	}
	return true
}

// whole is the one sweep that stands for the chain.
func (c *chain) whole() sweep {
	whole := c.links[0].sweep
	whole.to = c.links[len(c.links)-1].to
	return whole
}

// mark is the same for equal sweeps, and seldom for others.
func (s *sweep) mark() (mark uint64) {
	for _, v := range [...]float64{s.from.X, s.from.Y, s.from.Z, s.to.X, s.to.Y, s.to.Z, s.angle, s.body.Radius} {
		mark = (mark + uint64(int64(math.Floor(v*1e4+0.37)))) * 0x9e3779b97f4a7c15
	}
	return mark
}

// note takes a whole move, and its place in the record.
func (c *chain) note(w *sweep, place int) {
	if c.recorded == nil {
		c.recorded = map[uint64]int32{}
	}
	c.recorded[w.mark()] = int32(place)
}

// repeats reports whether the record has a move already.
func (c *chain) repeats(w *sweep, record *history) bool {
	place, ok := c.recorded[w.mark()]
	if !ok {
		return false
	}
	was := record.at(int(place))
	return was.body == w.body && was.angle == w.angle && was.from.Dist(w.from)+was.to.Dist(w.to) < geom.Epsilon
}
