package stock

import "cavaco/core/geom"

// brickCells is the edge of a brick, in cells of the grid. A brick is the unit in
// which the surface is meshed, so that a cut costs only the bricks that it reaches.
const brickCells = 8

// changes tracks which bricks have been cut since they were last taken.
type changes struct {
	count   [3]int // bricks along each axis
	pending []bool
	queue   []int
}

func newChanges(s *Stock) *changes {
	c := &changes{}
	for axis, scale := range s.grid {
		c.count[axis] = (scale.nodes - 2 + brickCells) / brickCells
	}
	c.pending = make([]bool, c.count[0]*c.count[1]*c.count[2])
	return c
}

// mark notes the bricks with a cell that touches a box.
func (c *changes) mark(s *Stock, box geom.Box) {
	var lo, hi [3]int
	for axis := geom.X; axis <= geom.Z; axis++ {
		first, last := s.grid[axis].between(box.Min.At(axis)-2*sliver, box.Max.At(axis)+2*sliver)
		lo[axis], hi[axis] = (first-1)/brickCells, last/brickCells
	}
	for k := lo[2]; k <= hi[2]; k++ {
		for j := lo[1]; j <= hi[1]; j++ {
			for i := lo[0]; i <= hi[0]; i++ {
				if brick := (k*c.count[1]+j)*c.count[0] + i; !c.pending[brick] {
					c.pending[brick], c.queue = true, append(c.queue, brick)
				}
			}
		}
	}
}

// corner is a brick's lowest node.
func (c *changes) corner(brick int) [3]int {
	return [3]int{brick % c.count[0] * brickCells, brick / c.count[0] % c.count[1] * brickCells, brick / (c.count[0] * c.count[1]) * brickCells}
}

// Bricks is how many bricks there are. They are numbered from 0.
func (s *Stock) Bricks() int { return len(s.changes.pending) }

// BricksInRow is how many of them follow each other along X.
func (s *Stock) BricksInRow() int { return max(1, s.changes.count[0]) }

// HasChanged reports whether Changed has a brick to give.
func (s *Stock) HasChanged() bool { return len(s.changes.queue) > 0 }

// Changed gives a brick that has been cut since it was last given, oldest first.
func (s *Stock) Changed() (brick int, ok bool) {
	c := s.changes
	if len(c.queue) == 0 {
		return 0, false
	}
	brick, c.queue = c.queue[0], c.queue[1:]
	c.pending[brick] = false
	return brick, true
}

// Redraw has Changed give the bricks that touch a box.
func (s *Stock) Redraw(box geom.Box) {
	if box = box.Move(s.origin.Scale(-1)); s.spun != nil {
		s.markBands(box.Min.Z, box.Max.Z)
	} else {
		s.changes.mark(s, box)
	}
}
