package stock

import (
	"slices"

	"cavaco/core/geom"
)

// turnedOver is the part of an earlier operation, lying on its other side in the same box.
type turnedOver struct {
	part  *Stock
	about geom.Axis
}

func (t *turnedOver) along(r ray, axis geom.Axis, through geom.Vec) ray {
	size := t.part.blank.Box.Max
	return t.flip(t.part.cast(r, axis, size.Sub(through).With(t.about, through.At(t.about)), 0), axis)
}

// flip works in place.
func (t *turnedOver) flip(r ray, axis geom.Axis) ray {
	size := t.part.blank.Box.Max.At(axis)
	for i, s := range r {
		if r[i] = (span{s.lo.flipped(t.about, axis, size), s.hi.flipped(t.about, axis, size)}); axis != t.about {
			r[i] = span{r[i].hi, r[i].lo}
		}
	}
	if axis != t.about {
		slices.Reverse(r)
	}
	return r
}

// TurnOver gives the part turned by half a turn about X or Y, through the middle of its blank.
// The blank must not be one that Turns, and this stock is not to be cut again.
func (s *Stock) TurnOver(about geom.Axis) *Stock {
	t := &Stock{origin: s.origin, blank: s.blank, grid: s.grid, bodies: map[geom.Solid]*body{}, earlier: &turnedOver{s, about}}
	if s.blank.Outline != nil && s.blank.Axis != about {
		outline := slices.Clone(*s.blank.Outline)
		for i := range outline {
			outline[i].Y = s.blank.Box.Max.At(s.blank.Axis) - outline[i].Y
		}
		t.blank.Outline = &outline
	}
	// With the grid mirrored too, each ray lies on one of the old.
	for axis := geom.X; axis <= geom.Z; axis++ {
		if t.rays[axis] = newBundle(s.rays[axis].len()); axis != about {
			t.grid[axis].phase = 1 - s.grid[axis].phase
		}
	}
	t.eachRay(func(axis geom.Axis, node [3]int, _ ray) {
		i := t.index(axis, node)
		for a := range node {
			if geom.Axis(a) != about {
				node[a] = s.grid[a].nodes - 1 - node[a]
			}
		}
		t.rays[axis].set(i, t.earlier.flip(s.ray(axis, node), axis))
	})
	s.rays, s.album, t.changes = [3]bundle{}, nil, newChanges(t)
	return t
}

// MoveBy shifts a stock that has not been looked at.
func (s *Stock) MoveBy(v geom.Vec) { s.origin = s.origin.Add(v) }

// Cuts visits all that has been cut since the part was last turned over, as moves of the
// solid's lower end. The blank must not be one that Turns.
func (s *Stock) Cuts(visit func(solid geom.Solid, path geom.Path)) {
	for i := range s.history.sweeps {
		w := s.history.at(i)
		solid, path := w.body.Solid, w.path()
		solid.Base = 0
		visit(solid, path.Move(s.origin))
	}
}
