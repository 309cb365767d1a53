package turning

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// chordError is how far the chords of a roughing cut may stray from an arc, in mm.
const chordError = 0.002

// hair is a length that counts as none.
const hair = 1e-6

// skyline is the lowest that a tool may go at each X. Its points run towards -X, and may stand above each other.
type skyline []geom.Vec2

func chords(c geom.Curve) int {
	return max(1, int(math.Ceil(math.Abs(c.Sweep)*math.Sqrt(c.Radius()/(8*chordError)))))
}

func flatten(path area.Path) skyline {
	points := skyline{path.Start()}
	for _, c := range path {
		for i, n := 1, chords(c); i <= n; i++ {
			points = append(points, area.At(c, float64(i)/float64(n)))
		}
	}
	return points
}

// skylineOver keeps a radius from a path that runs towards -X, and then a margin sideways and upwards.
// It is the upper edge of each chord moved out, and of the bend about each outside corner.
func skylineOver(path area.Path, radius float64, margin geom.Vec2) skyline {
	var edges []geom.Curve
	points, facing := flatten(path), 0.0
	moved := func(p geom.Vec2, angle, side float64) geom.Vec2 {
		return p.Add(geom.Polar(radius, angle)).Add(geom.Vec2{X: side * margin.X, Y: margin.Y})
	}
	both := func(a, b geom.Vec2, angleA, angleB float64) {
		for _, side := range [2]float64{1, -1} {
			edges = append(edges, geom.Curve{From: moved(a, angleA, side), To: moved(b, angleB, side)})
		}
	}
	for i, p := range points {
		next := math.Pi
		if i+1 < len(points) {
			way := points[i+1].Sub(p)
			next = math.Atan2(math.Abs(way.X), way.Y)
			both(p, points[i+1], next, next)
		}
		if facing <= math.Pi/2+hair && next >= math.Pi/2-hair {
			edges = append(edges, geom.Curve{From: moved(p, math.Pi/2, 1), To: moved(p, math.Pi/2, -1)})
		}
		// The bend is cut at its top, so that a level cut is exact.
		for _, bend := range [2][2]float64{{facing, min(next, math.Pi/2)}, {max(facing, math.Pi/2), next}} {
			turn := bend[1] - bend[0]
			for k, n := 0.0, float64(chords(geom.Curve{From: geom.Vec2{X: radius}, Sweep: turn})); turn > 0 && k < n; k++ {
				both(p, p, bend[0]+turn*k/n, bend[0]+turn*(k+1)/n)
			}
		}
		facing = next
	}
	return upperEdge(edges)
}

func heightOf(c geom.Curve, x float64) float64 {
	return c.From.Lerp(c.To, geom.Clamp((x-c.From.X)/(c.To.X-c.From.X), 0, 1)).Y
}

// upperEdge is the highest of some lines at each X. They all run towards -X.
func upperEdge(edges []geom.Curve) (top skyline) {
	var xs []float64
	for _, c := range edges {
		xs = append(xs, c.From.X, c.To.X)
	}
	slices.SortFunc(xs, func(a, b float64) int { return cmp.Compare(b, a) })
	xs = slices.CompactFunc(xs, func(a, b float64) bool { return math.Abs(a-b) < hair/1000 })
	strips := make([][]geom.Curve, len(xs)-1)
	for _, c := range edges {
		middle := func(i int) float64 { return (xs[i] + xs[i+1]) / 2 }
		for i := sort.Search(len(strips), func(i int) bool { return middle(i) < c.From.X }); i < len(strips) && middle(i) > c.To.X; i++ {
			strips[i] = append(strips[i], c)
		}
	}
	var cover func(lines []geom.Curve, from, to float64)
	cover = func(lines []geom.Curve, from, to float64) {
		highest := func(x float64) geom.Curve {
			return slices.MaxFunc(lines, func(a, b geom.Curve) int { return cmp.Compare(heightOf(a, x), heightOf(b, x)) })
		}
		a, b := highest(from), highest(to)
		if before, after := heightOf(a, from)-heightOf(b, from), heightOf(b, to)-heightOf(a, to); before > hair && after > hair && from-to > hair {
			crossing := from + (to-from)*before/(before+after)
			cover(lines, from, crossing)
			cover(lines, crossing, to)
			return
		}
		top = top.with(geom.Vec2{X: from, Y: heightOf(a, from)}).with(geom.Vec2{X: to, Y: heightOf(b, to)})
	}
	for i, lines := range strips {
		if len(lines) > 0 {
			cover(lines, xs[i], xs[i+1])
		}
	}
	return top
}

// with adds a point, and drops the last if that only lies on the way to it.
func (s skyline) with(p geom.Vec2) skyline {
	n := len(s)
	if n > 0 && s[n-1].Dist(p) < hair {
		return s
	}
	if n > 1 && math.Abs(p.Sub(s[n-2]).Unit().Cross(s[n-1].Sub(s[n-2]))) < hair/10 {
		s = s[:n-1]
	}
	return append(s, p)
}

func (s skyline) path() (path area.Path) {
	for i := 1; i < len(s); i++ {
		path = append(path, geom.Curve{From: s[i-1], To: s[i]})
	}
	return path
}

func (s skyline) levels() (lowest, highest float64) {
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, p := range s {
		lowest, highest = min(lowest, p.Y), max(highest, p.Y)
	}
	return lowest, highest
}

// height is the lower one at a step.
func (s skyline) height(x float64) float64 {
	y := math.Inf(1)
	for _, c := range s.path() {
		if x <= c.From.X+hair && x >= c.To.X-hair {
			if c.From.X-c.To.X < hair {
				y = min(y, c.From.Y, c.To.Y)
			} else {
				y = min(y, heightOf(c, x))
			}
		}
	}
	return y
}

func (s skyline) mirrored() skyline {
	other := make(skyline, len(s))
	for i, p := range s {
		other[len(s)-1-i] = geom.Vec2{X: -p.X, Y: p.Y}
	}
	return other
}

// eased falls by no more than an angle, in degrees. With 0, it fills each hollow to its brim.
func (s skyline) eased(degrees float64) skyline {
	if degrees >= 90 {
		return s
	}
	slope, peak, out := math.Tan(geom.Radians(degrees)), s[0], skyline{s[0]}
	above := func(p geom.Vec2) float64 { return p.Y - peak.Y + slope*(peak.X-p.X) }
	for i := 1; i < len(s); i++ {
		before, after := min(above(s[i-1]), 0), above(s[i])
		if after >= 0 {
			if before < 0 {
				out = out.with(s[i-1].Lerp(s[i], before/(before-after)))
			}
			out, peak = out.with(s[i]), s[i]
		} else if i == len(s)-1 {
			out = out.with(s[i].Sub(geom.Vec2{Y: after}))
		}
	}
	return out
}

// under gives the stretches that lie below a level, each from where it comes down to where it goes back up.
func (s skyline) under(level float64) (stretches []skyline) {
	below := func(i int) bool { return i >= 0 && i < len(s) && s[i].Y < level-10*hair }
	crossing := func(in, out int) geom.Vec2 { return s[in].Lerp(s[out], min(1, (level-s[in].Y)/(s[out].Y-s[in].Y))) }
	var one skyline
	for i, p := range s {
		if !below(i) {
			continue
		}
		if i > 0 && !below(i-1) {
			one = append(one, crossing(i, i-1))
		}
		if one = append(one, p); !below(i + 1) {
			if i+1 < len(s) {
				one = append(one, crossing(i, i+1))
			}
			stretches, one = append(stretches, one), nil
		}
	}
	return stretches
}

// raised is nowhere below a level.
func (s skyline) raised(level float64) (out skyline) {
	for i, p := range s {
		if i > 0 && s[i-1].Y < level != (p.Y < level) {
			out = out.with(s[i-1].Lerp(p, (level-s[i-1].Y)/(p.Y-s[i-1].Y)))
		}
		out = out.with(geom.Vec2{X: p.X, Y: max(p.Y, level)})
	}
	return out
}
