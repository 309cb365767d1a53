package stock

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"cavaco/core/geom"
)

// A turned part is the section above its axis, where X is the place along the axis and Y the radius.
// That is held exactly, as slabs side by side. No face begins, ends or crosses another within a slab.

// fine is the least width of a slab, and how near two faces are the same.
const fine = 1e-7

// rim is a straight face, by two of its points. cut counts from 1 what has made it.
type rim struct {
	a, b geom.Vec2
	cut  int32
}

func (f *rim) at(z float64) float64 { return f.a.Y + (z-f.a.X)*(f.b.Y-f.a.Y)/(f.b.X-f.a.X) }

// normal points away from the axis.
func (f *rim) normal() geom.Vec2 { return f.b.Sub(f.a).Left().Unit() }

// layer is material from an inner face to an outer one.
type layer [2]rim

// slab is never written to. wall is the cut that has made the upright faces at its start.
type slab struct {
	from, to float64
	layers   []layer
	wall     int32
}

func (s *slab) volume(from, to float64) (volume float64) {
	for i := range s.layers {
		for side, f := range s.layers[i] {
			a, b := f.at(from), f.at(to)
			volume += float64(2*side-1) * (a*a + a*b + b*b)
		}
	}
	return volume * math.Pi * (to - from) / 3
}

// slabs follow each other without a gap. The last is empty, and has only its wall.
type slabs []slab

func (all slabs) volume() (sum float64) {
	for i := range all {
		sum += all[i].volume(all[i].from, all[i].to)
	}
	return sum
}

// index is that of the first slab that ends after a place.
func (all slabs) index(z float64) int {
	return sort.Search(len(all), func(i int) bool { return all[i].to > z })
}

// newSlabs fills a closed outline.
func newSlabs(outline []geom.Vec2) (all slabs) {
	var places []float64
	for _, p := range outline {
		places = append(places, p.X)
	}
	slices.Sort(places)
	places = slices.CompactFunc(places, func(a, b float64) bool { return math.Abs(a-b) < fine })
	for i, from := range places[:len(places)-1] {
		middle := (from + places[i+1]) / 2
		var faces []rim
		for n, a := range outline {
			if b := outline[(n+1)%len(outline)]; a.X < middle && middle < b.X {
				faces = append(faces, rim{a: a, b: b})
			} else if b.X < middle && middle < a.X {
				faces = append(faces, rim{a: b, b: a})
			}
		}
		sort.Slice(faces, func(i, j int) bool { return faces[i].at(middle) < faces[j].at(middle) })
		s := slab{from: from, to: places[i+1]}
		for n := 0; n+1 < len(faces); n += 2 {
			s.layers = append(s.layers, layer{faces[n], faces[n+1]})
		}
		all = append(all, s)
	}
	end := places[len(places)-1]
	return append(all, slab{from: end, to: end + 1})
}

// across calls visit for each stretch of Z, up to a limit, in which a slab and a body both have one
// face of each kind, and those do not cross. It stops when that gives false.
func (all slabs) across(body geom.Convex, limit float64, visit func(index int, from, to float64, tool *layer) bool) {
	var sides [2][]rim
	for i, a := range body {
		if b := body[(i+1)%len(body)]; b.X-a.X > fine {
			sides[0] = append(sides[0], rim{a: a, b: b})
		} else if a.X-b.X > fine {
			sides[1] = append(sides[1], rim{a: b, b: a})
		}
	}
	for _, side := range sides {
		slices.SortFunc(side, func(p, q rim) int { return cmp.Compare(p.a.X, q.a.X) })
	}
	lo, _ := body.Bounds()
	z := max(lo.X, all[0].from)
	for i := all.index(z); i < len(all) && len(sides[0]) > 0 && len(sides[1]) > 0 && z < limit; {
		tool := layer{sides[0][0], sides[1][0]}
		to := min(all[i].to, tool[0].b.X, tool[1].b.X, limit)
		for n := range 4 * len(all[i].layers) {
			own, other := &all[i].layers[n/4][n&1], &tool[n>>1&1]
			if a, b := own.at(z)-other.at(z), own.at(to)-other.at(to); a*b < 0 {
				if meet := z + (to-z)*a/(a-b); meet-z > fine && to-meet > fine {
					to = meet
				}
			}
		}
		if to-z > fine && !visit(i, z, to, &tool) {
			return
		}
		if z = max(z, to); all[i].to <= z {
			i++
		}
		for n := range sides {
			if sides[n][0].b.X <= z {
				sides[n] = sides[n][1:]
			}
		}
	}
}

// bite is the stretch of radii at a place that a tool takes from a layer, if it more than grazes it.
func bite(l, tool *layer, z float64) (lo, hi float64, bites bool) {
	lo, hi = max(l[0].at(z), tool[0].at(z)), min(l[1].at(z), tool[1].at(z))
	return lo, hi, hi-lo > 20*fine
}

// overlap gives a point that a body has in the material, short of a limit.
func (all slabs) overlap(body geom.Convex, limit float64) (at geom.Vec2, found bool) {
	all.across(body, limit, func(i int, from, to float64, tool *layer) bool {
		for n := range all[i].layers {
			if lo, hi, bites := bite(&all[i].layers[n], tool, (from+to)/2); bites && to-from > 20*fine {
				at, found = geom.Vec2{X: (from + to) / 2, Y: (lo + hi) / 2}, true
			}
		}
		return !found
	})
	return at, found
}

// loss is what a cut has taken: a volume, and its bounds in the section.
type loss struct {
	volume float64
	bounds geom.Box
}

// without gives the slabs less a body, and adds to what is lost. If that is nothing, they are the same.
func (all slabs) without(body geom.Convex, limit float64, cut int32, lost *loss) slabs {
	var rest slabs
	next, z := 0, all[0].from
	// keep copies what lies before a place. A slab that the cut has split gets its wall.
	keep := func(to float64) {
		for ; next < len(all) && z < to-fine/2; next++ {
			s := all[next]
			if z-s.from > fine {
				s.wall = cut
			}
			s.from, s.to = z, min(s.to, to)
			if rest, z = rest.with(s), s.to; z < all[next].to {
				return
			}
		}
	}
	all.across(body, limit, func(i int, from, to float64, tool *layer) bool {
		piece, middle, bitten := slab{from: from, to: to, wall: cut}, (from+to)/2, false
		tool[0].cut, tool[1].cut = cut, cut
		for _, l := range all[i].layers {
			lo, hi, bites := bite(&l, tool, middle)
			if !bites {
				piece.layers = append(piece.layers, l)
				continue
			}
			bitten, lost.bounds = true, lost.bounds.Include(geom.Vec{X: lo, Z: from}).Include(geom.Vec{X: hi, Z: to})
			if lo-l[0].at(middle) > fine {
				piece.layers = append(piece.layers, layer{l[0], tool[0]})
			}
			if l[1].at(middle)-hi > fine {
				piece.layers = append(piece.layers, layer{tool[1], l[1]})
			}
		}
		if !bitten {
			return true
		}
		lost.volume += all[i].volume(from, to) - piece.volume(from, to)
		if keep(from); from-all[i].from <= fine && i > 0 && len(all[i-1].layers) > 0 {
			piece.wall = cmp.Or(all[i].wall, cut)
		}
		piece.from = z
		if rest, z, next = rest.with(piece), to, i; all[i].to-to <= fine {
			rest[len(rest)-1].to, z, next = all[i].to, all[i].to, i+1
		}
		return true
	})
	if rest == nil {
		return all
	}
	keep(math.Inf(1))
	return rest
}

// with appends a slab, as one with the last if it only continues that.
func (all slabs) with(s slab) slabs {
	if n := len(all); n > 0 {
		last := &all[n-1]
		same := func(a, b rim) bool {
			return a.cut == b.cut && math.Abs(a.at(s.from)-b.at(s.from)) < 10*fine && math.Abs(a.at(s.to)-b.at(s.to)) < 10*fine
		}
		if slices.EqualFunc(last.layers, s.layers, func(a, b layer) bool { return same(a[0], b[0]) && same(a[1], b[1]) }) {
			last.to = s.to
			return all
		}
	}
	return append(all, s)
}

// radii are the ends of the layers at a place within a slab.
func (s *slab) radii(z float64) (ends []float64) {
	for i := range s.layers {
		ends = append(ends, max(0, s.layers[i][0].at(z)), max(0, s.layers[i][1].at(z)))
	}
	return ends
}

// facet is a piece of the section's outline, with the material on its left.
type facet struct {
	from, to geom.Vec2
	cut      int32
}

func (f *facet) outward() geom.Vec2 { return f.from.Sub(f.to).Left().Unit() }

// facets visits those of some slabs, and of the wall before each. Their ends meet exactly.
func (all slabs) facets(first, last int, visit func(facet)) {
	snap := func(v float64) float64 { return math.Round(v*1e5)/1e5 + 0 }
	ends := func(s *slab, z float64) []float64 {
		radii := s.radii(z)
		for i := range radii {
			radii[i] = snap(radii[i])
		}
		return radii
	}
	for i := first; i < last; i++ {
		s := &all[i]
		from, to, near, far := snap(s.from), snap(s.to), ends(s, s.from), ends(s, s.to)
		var before []float64
		if i > 0 {
			before = ends(&all[i-1], s.from)
		}
		// The wall is where only one side has material.
		steps := slices.Sorted(slices.Values(slices.Concat(before, near)))
		for n := 0; n+1 < len(steps); n += 2 {
			if wall := (facet{geom.Vec2{X: from, Y: steps[n]}, geom.Vec2{X: from, Y: steps[n+1]}, s.wall}); steps[n] < steps[n+1] {
				if sort.SearchFloat64s(near, (steps[n]+steps[n+1])/2)%2 == 1 {
					wall.from, wall.to = wall.to, wall.from
				}
				visit(wall)
			}
		}
		for n := range near {
			f := facet{geom.Vec2{X: from, Y: near[n]}, geom.Vec2{X: to, Y: far[n]}, s.layers[n/2][n%2].cut}
			if n%2 == 1 {
				f.from, f.to = f.to, f.from
			}
			if f.from != f.to && near[n]+far[n] > 0 {
				visit(f)
			}
		}
	}
}
