package stock

import "cavaco/core/geom"

// caster is scratch space for finding a sweep on a ray.
type caster struct {
	section    section
	silhouette silhouette
	found      []interval
	met        interval
	near       bool // a scan has come close to material
	work       int  // a count of what the sweeps tried so far have cost
	// witness, if there is one, hears of each interval that takes material from the ray.
	witness func(*interval, *Label)
}

// cast appends the material on one line of the machine, with A at an angle.
func (s *Stock) cast(r ray, axis geom.Axis, through geom.Vec, angle float64) ray {
	switch {
	case s.earlier != nil:
		r = s.earlier.along(r, axis, through)
	case angle == 0 || s.blank.Cylinder:
		r = s.blank.along(r, axis, through)
	default:
		r = s.turnedBox(r, axis, through, angle)
	}
	s.cutRay(&r, axis, through, angle)
	return r
}

// cutRay takes the recorded sweeps out of such a line.
func (s *Stock) cutRay(r *ray, axis geom.Axis, through geom.Vec, angle float64) {
	if len(*r) == 0 {
		return
	}
	line := geom.Box{Min: through.With(axis, float64((*r)[0].lo.at)), Max: through.With(axis, float64((*r)[len(*r)-1].hi.at))}
	if angle != 0 {
		line = s.axle.around(line, angle)
	}
	u, _ := across(axis)
	s.history.near(&line, func(w *sweep, by *labelled) {
		if s.work++; w.angle == angle && w.turn == 0 && w.misses(axis, through, *r) {
			return
		}
		s.found = s.found[:0]
		switch {
		case w.angle != angle:
			if s.section.face(w, geom.X); axis == geom.X || s.silhouette.trace(w, through.X, &s.section) {
				s.work += len(s.silhouette.edges)
				s.slanted(axis, through, geom.Polar(1, angle-w.angle))
			}
		case axis == geom.Z:
			if w.under(through.XY(), &s.met) {
				s.found = append(s.found, s.met)
			}
		default:
			if s.section.face(w, axis); s.section.slice(through.Z) {
				s.found = s.section.along(s.found, through.At(u))
			}
		}
		for i := range s.found {
			if _, _, lost := r.remove(&s.found[i]); lost > 0 && s.witness != nil {
				s.witness(&s.found[i], new(s.history.named(by)))
			}
		}
	})
}

// misses is a quick test of a straight sweep against the material on a line. It may fail to see a miss.
func (s *sweep) misses(axis geom.Axis, through geom.Vec, r ray) bool {
	radius := s.body.Radius
	beside := func(at, from, to float64) bool {
		return at < geom.Min(from, to)-radius || at > geom.Max(from, to)+radius
	}
	if axis != geom.X && beside(through.X, s.from.X, s.to.X) || axis != geom.Y && beside(through.Y, s.from.Y, s.to.Y) {
		return true
	}
	bottom, top := geom.Min(s.from.Z, s.to.Z), geom.Max(s.from.Z, s.to.Z)+s.body.Height
	if axis != geom.Z {
		return through.Z < bottom || through.Z > top
	}
	// The underside has risen at least as it has at the sweep's box.
	off := through.XY().Sub(geom.Vec2{
		X: geom.Clamp(through.X, geom.Min(s.from.X, s.to.X), geom.Max(s.from.X, s.to.X)),
		Y: geom.Clamp(through.Y, geom.Min(s.from.Y, s.to.Y), geom.Max(s.from.Y, s.to.Y)),
	})
	return !r.meets(bottom+s.body.Rise(off.Len()), top)
}
