package stock

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
)

// Touch finds where a solid that is carried along a path first meets material,
// as a fraction of the path. It changes nothing.
//
// If a cutter travels below the solid, the material that it clears on the way is
// left out: a shank may follow its flutes down into their hole.
func (s *Stock) Touch(solid geom.Solid, cutter *geom.Solid, path geom.Path) (fraction float64, touches bool) {
	track := path.Track()
	if !solid.Swept(track.Box()).Overlaps(s.Bounds()) {
		return 0, false
	} else if s.spun != nil {
		return s.touchSpun(solid, cutter, path)
	}
	path = path.Move(s.origin.Scale(-1))
	// A degree is counted as a millimetre, which it is at a radius of 57.
	probe, length := s.body(solid), track.Len()+math.Abs(track.Drift()[geom.A])
	touchesBetween := func(from, to float64) (touches bool) {
		sweeps(probe, &path, from, to, func(w *sweep, _ bool) bool {
			touches = !s.scan(w, func(geom.Axis, [3]int, *interval) bool { return false })
			return !touches
		})
		return touches
	}
	// The cuts that are queued can only take material away.
	if !touchesBetween(0, 1) || s.Flush() && !touchesBetween(0, 1) {
		return 0, false
	}
	if cutter == nil || !path.IsArc() && path.To[geom.Z] >= path.From[geom.Z] {
		return FirstContact(length, touchesBetween), true
	}

	// Cut for real, a piece at a time, and put the material back afterwards.
	saved := [3]map[int]ray{{}, {}, {}}
	defer func() {
		for axis, rays := range saved {
			for i, was := range rays {
				s.rays[axis].set(i, was)
			}
		}
	}()
	remove := func(w *sweep) {
		s.scan(w, func(axis geom.Axis, node [3]int, in *interval) bool {
			i := s.index(axis, node)
			if _, ok := saved[axis][i]; !ok {
				saved[axis][i] = slices.Clone(s.rays[axis].at(i))
			}
			s.rays[axis].remove(i, in)
			return true
		})
	}
	n, _ := probe.division(&path, &track)
	sweeps(s.body(*cutter), &path, 0, 1, func(w *sweep, _ bool) bool {
		// Going down, the cutter comes to each point first; going up, the solid does.
		if w.to.Z <= w.from.Z {
			remove(w)
		}
		if touches = touchesBetween(fraction/n, (fraction+1)/n); touches {
			fraction += FirstContact(length/n, func(from, to float64) bool { return touchesBetween((fraction+from)/n, (fraction+to)/n) })
			return false
		}
		if fraction++; w.to.Z > w.from.Z {
			remove(w)
		}
		return true
	})
	return min(1, fraction/n), touches
}

// FirstContact narrows down where along a path of some length a contact begins,
// to 0.0001 mm. It gives a fraction of the path at which there is contact.
func FirstContact(length float64, touchesBetween func(from, to float64) bool) float64 {
	free, touching := 0.0, 1.0
	for range int(math.Ceil(math.Log2(1 + length/0.0001))) {
		if middle := (free + touching) / 2; touchesBetween(free, middle) {
			touching = middle
		} else {
			free = middle
		}
	}
	return touching
}

// Overlap is a point of the material inside a solid at a pose, near the middle of all such points.
func (s *Stock) Overlap(solid geom.Solid, pose geom.Pose) (at geom.Vec, found bool) {
	if s.spun != nil {
		path := geom.Path{From: pose, To: pose}.Move(s.axis().Scale(-1))
		p, found := s.spun.touches(solid.Section(), &path, 0, 1)
		return s.axis().Add(geom.Vec{X: p.Y, Z: p.X}), found
	}
	s.Flush()
	var points []geom.Vec
	var sum geom.Vec
	path := geom.Path{From: pose, To: pose}.Move(s.origin.Scale(-1))
	sweeps(s.body(solid), &path, 0, 1, func(w *sweep, _ bool) bool {
		return s.scan(w, func(axis geom.Axis, node [3]int, in *interval) bool {
			for _, span := range s.ray(axis, node) {
				if lo, hi := max(in.lo, float64(span.lo.at)), min(in.hi, float64(span.hi.at)); lo < hi {
					points = append(points, s.node(node).With(axis, (lo+hi)/2))
					sum = sum.Add(points[len(points)-1])
				}
			}
			return true
		})
	})
	if len(points) == 0 {
		return at, false
	}
	middle := sum.Scale(1 / float64(len(points)))
	return slices.MinFunc(points, func(a, b geom.Vec) int { return cmp.Compare(a.Dist(middle), b.Dist(middle)) }).Add(s.origin), true
}
