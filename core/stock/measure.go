package stock

import (
	"math"

	"cavaco/core/geom"
	"cavaco/internal/pause"
)

// Material lists where the line through a point, along X, Y or Z, enters and
// leaves the part, with A at zero. The result does not depend on the resolution.
func (s *Stock) Material(axis geom.Axis, through geom.Vec) [][2]float64 {
	if s.spun != nil {
		return s.spunMaterial(axis, through)
	}
	through = through.Sub(s.origin)
	r := s.cast(nil, axis, through, 0)
	spans := make([][2]float64, len(r))
	for i, span := range r {
		spans[i] = [2]float64{float64(span.lo.at) + s.origin.At(axis), float64(span.hi.at) + s.origin.At(axis)}
	}
	return spans
}

// Crossing is a place where a line meets the part's surface.
type Crossing struct {
	// Normal points outwards, to about half a degree.
	At, Normal geom.Vec
	// Cut is false for a face of the blank. By is empty for a cut of an earlier operation.
	Cut bool
	By  Label
}

// Crossings are the ends of Material, in order. The line enters at the even ones.
func (s *Stock) Crossings(axis geom.Axis, through geom.Vec) (found []Crossing) {
	if s.spun != nil {
		return s.spunCrossings(axis, through)
	}
	makers := map[float32]Label{}
	s.witness = func(in *interval, by *Label) { makers[float32(in.lo)], makers[float32(in.hi)] = *by, *by }
	defer func() { s.witness = nil }()
	for _, span := range s.cast(nil, axis, through.Sub(s.origin), 0) {
		for _, b := range [2]boundary{span.lo, span.hi} {
			c := Crossing{At: through.With(axis, float64(b.at)+s.origin.At(axis)), Normal: b.outward(), Cut: b.cut}
			if b.cut {
				c.By = makers[b.at]
			}
			found = append(found, c)
		}
	}
	return found
}

// Extent bounds the material that is left between two heights. It is exact for faces that
// are square to the axes, and otherwise a little short.
func (s *Stock) Extent(bottom, top float64) geom.Box {
	if s.spun != nil {
		return s.spunExtent(bottom, top)
	}
	box := geom.EmptyBox()
	bottom, top = bottom-s.origin.Z, top-s.origin.Z
	s.eachRay(func(axis geom.Axis, node [3]int, r ray) {
		for _, span := range r {
			lo, hi := s.node(node).With(axis, float64(span.lo.at)), s.node(node).With(axis, float64(span.hi.at))
			if lo.Z, hi.Z = max(lo.Z, bottom), min(hi.Z, top); lo.Z <= hi.Z {
				box = box.Include(lo).Include(hi)
			}
		}
	})
	return box.Move(s.origin)
}

// Points visits the exact places at which the grid's rays meet the surface.
func (s *Stock) Points(visit func(axis geom.Axis, at geom.Vec, machined bool)) {
	if s.spun != nil {
		s.spunPoints(visit)
		return
	}
	s.eachRay(func(axis geom.Axis, node [3]int, r ray) {
		for _, span := range r {
			for _, b := range [2]boundary{span.lo, span.hi} {
				visit(axis, s.node(node).With(axis, float64(b.at)).Add(s.origin), b.cut)
			}
		}
	})
}

// Makers visits what has made each cut.
func (s *Stock) Makers(visit func(Label)) {
	if s.spun != nil {
		for i := range s.spun.passes {
			visit(s.spun.passes[i].Label)
		}
	}
	for i := range s.history.sweeps {
		visit(s.history.named(&s.history.labels[i]))
	}
}

func (s *Stock) eachRay(visit func(axis geom.Axis, node [3]int, r ray)) {
	for axis := geom.X; axis <= geom.Z; axis++ {
		u, v := across(axis)
		for i := range s.rays[axis].len() {
			var node [3]int
			node[u], node[v] = i%s.grid[u].nodes, i/s.grid[u].nodes
			visit(axis, node, s.rays[axis].at(i))
		}
	}
}

// IsCut reports whether a tool has taken anything away.
func (s *Stock) IsCut() bool {
	if s.spun != nil {
		return s.Removed() != 0
	}
	return len(s.history.sweeps) > 0
}

// Removed is the volume that has been cut away, in mm³.
//
// Each upright ray stands for its cell of the grid. That is too coarse in a cell
// that a wall runs through, so there more rays are cast, as many as a fixed
// amount of work allows.
func (s *Stock) Removed() float64 {
	if s.spun != nil {
		if len(s.spun.passes) == 0 {
			return 0
		}
		return s.spun.whole - s.spun.volume()
	}
	x, y := s.grid[geom.X], s.grid[geom.Y]
	depth := make([]float64, s.rays[geom.Z].len())
	var scratch ray
	for n := range depth {
		scratch = s.blank.along(scratch[:0], geom.Z, s.node([3]int{n % x.nodes, n / x.nodes}))
		depth[n] = scratch.length() - s.rays[geom.Z].at(n).length()
	}
	var sum float64
	var walls []int
	for n := x.nodes; n < len(depth)-x.nodes; n++ {
		if i := n % x.nodes; i > 0 && i < x.nodes-1 && uneven(depth, n, x.nodes) {
			walls = append(walls, n)
		} else {
			sum += depth[n]
		}
	}

	// Rays on a lattice of two Fibonacci numbers are evenly spread along X and along Y.
	const budget = 2_000_000
	s.work = 0
	sample := func(n, count, stride int) (mean float64) {
		for k := range count {
			through := geom.Vec{
				X: (float64(n%x.nodes-1) + (float64(k)+0.5)/float64(count)) * x.pitch,
				Y: (float64(n/x.nodes-1) + (float64(k*stride%count)+0.5)/float64(count)) * y.pitch,
			}
			scratch = s.blank.along(scratch[:0], geom.Z, through)
			whole := scratch.length()
			scratch = s.cast(scratch[:0], geom.Z, through, 0)
			mean += (whole - scratch.length()) / float64(count)
		}
		return mean
	}
	const trials = 50
	for k := range min(trials, len(walls)) {
		sample(walls[k*len(walls)/min(trials, len(walls))], 1, 1)
	}
	affordable := budget * trials / max(1, s.work*len(walls))
	count, stride := 1, 1
	for count+stride <= min(affordable, 89) {
		count, stride = count+stride, count
	}
	for _, n := range walls {
		if count == 1 {
			sum += depth[n]
		} else {
			sum += sample(n, count, stride)
			pause.After(pause.Line)
		}
	}
	return sum * x.pitch * y.pitch
}

// uneven reports whether the depth at a ray is off the plane of its neighbours
// by enough to matter.
func uneven(depth []float64, n, row int) bool {
	for _, step := range [4]int{1, row - 1, row, row + 1} {
		if math.Abs(depth[n-step]-2*depth[n]+depth[n+step]) > 0.002+0.05*depth[n] {
			return true
		}
	}
	return false
}
