package stock

import (
	"math"
	"slices"

	"cavaco/core/geom"
)

const (
	// graze is the deepest overlap, in mm, that does not count as cutting. It is
	// above the rounding of a float32 and of a repeated pass.
	graze = 2e-4
	// sliver is the thinnest material that is kept.
	sliver = 1e-3
)

// interval is the stretch of a ray that lies inside a body, with the body's
// outward normal at each end.
type interval struct {
	lo, hi             float64
	loNormal, hiNormal geom.Vec
}

// boundary is a place where a ray meets the surface of the material.
type boundary struct {
	at     float32
	normal [3]int8 // outward, of length 127
	cut    bool    // made by a tool, not a face of the blank
}

func newBoundary(at float64, normal geom.Vec, cut bool) boundary {
	part := func(v float64) int8 { return int8(int(v*127+128.5) - 128) }
	return boundary{float32(at), [3]int8{part(normal.X), part(normal.Y), part(normal.Z)}, cut}
}

func (b boundary) outward() geom.Vec {
	return geom.Vec{X: float64(b.normal[0]), Y: float64(b.normal[1]), Z: float64(b.normal[2])}.Unit()
}

// flipped is the boundary of material that has been mirrored along two axes.
func (b boundary) flipped(kept, along geom.Axis, size float64) boundary {
	for axis := range b.normal {
		if geom.Axis(axis) != kept {
			b.normal[axis] = -b.normal[axis]
		}
	}
	if along != kept {
		b.at = float32(size - float64(b.at))
	}
	return b
}

// span is a stretch of material.
type span struct{ lo, hi boundary }

// ray is the material along one line: spans in order, apart from each other.
type ray []span

// meets reports whether there is material between two places.
func (r ray) meets(lo, hi float64) bool {
	for i := range r {
		if float64(r[i].hi.at) > lo+graze && float64(r[i].lo.at) < hi-graze {
			return true
		}
	}
	return false
}

func (r ray) length() float64 {
	var sum float64
	for _, s := range r {
		sum += float64(s.hi.at) - float64(s.lo.at)
	}
	return sum
}

// holds reports whether a place is inside material.
func (r ray) holds(at float64) bool {
	for i := range r {
		if float64(r[i].hi.at) > at && float64(r[i].lo.at) < at {
			return true
		}
	}
	return false
}

// remove takes an interval out of the ray. It gives the stretch that lost material, and how much
// of it did. It reads the normals only of those ends that the ray holds.
func (r *ray) remove(cut *interval) (from, to, lost float64) {
	from, to = math.Inf(1), math.Inf(-1)
	for i := 0; i < len(*r); i++ {
		s := &(*r)[i]
		lo, hi := float64(s.lo.at), float64(s.hi.at)
		if hi <= cut.lo+graze || lo >= cut.hi-graze {
			continue
		}
		from, to, lost = geom.Min(from, geom.Max(lo, cut.lo)), geom.Max(to, geom.Min(hi, cut.hi)), lost+hi-lo
		switch before, after := cut.lo-lo, hi-cut.hi; {
		case before > sliver && after > sliver:
			rest := span{cutBoundary(cut.hi, &cut.hiNormal), s.hi}
			s.hi, lost = cutBoundary(cut.lo, &cut.loNormal), lost-before-after
			i++
			*r = slices.Insert(*r, i, rest)
		case before > sliver:
			s.hi, lost = cutBoundary(cut.lo, &cut.loNormal), lost-before
		case after > sliver:
			s.lo, lost = cutBoundary(cut.hi, &cut.hiNormal), lost-after
		default:
			*r = slices.Delete(*r, i, i+1)
			i--
		}
	}
	return from, to, lost
}

// cutBoundary is what a body leaves where it has a normal.
func cutBoundary(at float64, normal *geom.Vec) boundary {
	return newBoundary(at, normal.Scale(-1), true)
}
