package stock

import (
	"math"

	"cavaco/core/geom"
)

// exactness is how far, in mm, a swept surface may be from the true one where it
// has no closed form: along helices and upright arcs, and on the sides of a
// rounded nose that climbs.
const exactness = 0.001

// body is a solid made ready for sweeping.
type body struct {
	geom.Solid
	levels []float64
	axle   *axle // of the stock, if it turns
}

// sweep is the space that a body fills while its lower end travels a line, or a
// level arc of at most a quarter turn.
type sweep struct {
	body     *body
	from, to geom.Vec
	center   geom.Vec2
	turn     float64
	// angle is that of the A axis, in radians. The rest is as the machine sees it then.
	angle float64
	// end is the fraction of the path that it ends at.
	end float64
}

// sweeps divides part of a path, between two fractions of it, and calls visit for
// each piece until it gives false. The division does not depend on the fractions,
// so a move cut bit by bit removes the same space as one cut at once. fresh is
// false for a piece that began before from.
func sweeps(b *body, path *geom.Path, from, to float64, visit func(s *sweep, fresh bool) bool) {
	track := path.Track()
	n, level := b.division(path, &track)
	lift := geom.Vec{Z: b.Base}
	for i := min(math.Floor(from*n), n-1); i < n && (i < to*n || i == 0); i++ {
		a, z := max(from, i/n), min(to, (i+1)/n)
		s := sweep{body: b, end: z}
		if level {
			s.from, s.to = track.At(a).Linear().Add(lift), track.At(z).Linear().Add(lift)
			s.to.Z, s.center, s.turn = s.from.Z, path.Center.XY(), path.Sweep*path.Axis.Z*(z-a)
		} else {
			start, end := track.At(i/n).Linear().Add(lift), track.At((i+1)/n).Linear().Add(lift)
			if b.axle != nil {
				s.angle, start, end = b.axle.freeze(track.At(i / n)[geom.A], track.At((i + 1) / n)[geom.A], start, end)
			}
			s.from, s.to = start.Lerp(end, a*n-i), start.Lerp(end, z*n-i)
		}
		if !visit(&s, from <= i/n) {
			return
		}
	}
	// The last piece did not lean as the tool does where it comes to rest.
	if end := path.To.Linear().Add(lift); b.axle != nil && to == 1 && track.Drift()[geom.A] != 0 {
		visit(&sweep{body: b, from: end, to: end, angle: radians(path.To[geom.A]), end: 1}, true)
	}
}

// division is how many pieces a path is swept in, and whether they are arcs.
func (b *body) division(path *geom.Path, track *geom.Track) (pieces float64, level bool) {
	if b.axle != nil {
		return max(float64(track.Chords(exactness)), math.Ceil(math.Abs(track.Drift()[geom.A])/turnStep)), false
	}
	if path.IsArc() && math.Abs(path.Axis.Z) == 1 && track.Drift().Len() <= exactness {
		return math.Ceil(math.Abs(path.Sweep) / (math.Pi / 2)), true
	}
	return float64(track.Chords(exactness)), false
}

func (s *sweep) path() geom.Path {
	path := geom.Line(s.from, s.to)
	path.Center, path.Axis, path.Sweep = s.center.AtZ(s.from.Z), geom.Vec{Z: 1}, s.turn
	return path
}

// box bounds the sweep as the stock sees it.
func (s *sweep) box() geom.Box {
	way := geom.Box{Min: s.from, Max: s.from}.Include(s.to)
	if s.turn != 0 {
		path := s.path()
		track := path.Track()
		way = track.Box()
	}
	box := s.body.Swept(way).Move(geom.Vec{Z: -s.body.Base})
	if s.angle != 0 {
		return s.body.axle.around(box, s.angle)
	}
	return box
}

// side is the body's normal at a circle of it, in the level direction out.
func (s *sweep) side(out geom.Vec2, height, radius float64) geom.Vec {
	normal := s.body.NormalAt(height, radius)
	return out.Scale(normal.X).AtZ(normal.Y)
}

// edge is the normal where the sweep's surface is traced by the moving body and
// faces the level direction out. Such a surface is parallel to the travel.
func (s *sweep) edge(out geom.Vec2) geom.Vec {
	travel := s.to.Sub(s.from)
	return out.AtZ(-out.Dot(travel.XY()) / travel.Z).Unit()
}
