package stock

import (
	"math"
	"slices"
	"sort"

	"cavaco/core/geom"
	"cavaco/internal/pause"
)

// Instant is how far the cutting has come: to a fraction of a move that Begin has numbered.
type Instant struct {
	Move int
	Done float64
	// Solid and Path are those of the move, if it Cuts.
	Cuts  bool
	Solid geom.Solid
	Path  geom.Path
}

// Past is a stock as it was. It holds only for as long as the present one is not cut. The two
// share their list of changed bricks, so that one picture can follow both.
type Past struct {
	*Stock
	present *Stock
	at      *Instant // nil while it equals the present, or is on its way to a shot
}

// Past starts at the present. The stock must Remember.
func (s *Stock) Past() *Past {
	if s.Flush(); s.spun != nil {
		return &Past{Stock: s.spunCopy(), present: s}
	}
	then := &Stock{
		origin: s.origin, blank: s.blank, grid: s.grid, history: s.history, bodies: s.bodies, changes: s.changes,
		axle: s.axle, earlier: s.earlier, album: &album{},
	}
	s.album.fill(s)
	for axis := range s.rays {
		then.rays[axis], then.album.pages[axis] = s.rays[axis].clone(), slices.Clone(s.album.pages[axis])
	}
	return &Past{Stock: then, present: s}
}

// Seek takes the stock to an instant since Remember was called, while more gives true. It reports
// whether it has arrived. If not, the stock is as it never was, until a later call has.
func (p *Past) Seek(to Instant, more func() bool) (arrived bool) {
	if p.spun != nil {
		p.spun.seek(p.present.spun, to)
		p.Leave()
		return true
	}
	all, shots := &p.present.history, p.present.album.shots
	count := sort.Search(len(all.labels), func(i int) bool {
		l := &all.labels[i]
		return int(l.move) > to.Move || int(l.move) == to.Move && float64(l.end) > to.Done
	})
	last := max(0, sort.Search(len(shots), func(i int) bool { return shots[i].sweeps > count })-1)
	from := len(p.history.sweeps)
	if p.at == nil || to.Move < p.at.Move || to.Move == p.at.Move && to.Done < p.at.Done || from < shots[last].sweeps {
		if p.at = nil; !p.restore(p.present.album.upTo(last), more) {
			return false
		}
		from = shots[last].sweeps
	}
	for i := from; i < count; i++ {
		w := all.at(i)
		if !p.chain.takes(&w) {
			if p.replay(); i > from && !more() {
				p.at, p.history.sweeps = &to, all.sweeps[:i]
				return false
			}
		}
		p.chain.links = append(p.chain.links, piece{sweep: w})
	}
	p.replay()
	p.at, p.history.sweeps, p.history.bodies, p.history.tail = &to, all.sweeps[:count], all.bodies, p.history.tail[:0]
	if count < len(all.labels) {
		p.history.label = all.labels[count]
	}
	if !to.Cuts || to.Done == 0 {
		return true
	}
	path := to.Path.Move(p.origin.Scale(-1))
	track := path.Track()
	pieces, _ := p.body(to.Solid).division(&path, &track)
	sweeps(p.body(to.Solid), &path, max(0, to.Done-1.001/pieces), to.Done, func(w *sweep, _ bool) bool {
		p.remove(w)
		p.history.tail = append(p.history.tail, *w)
		return true
	})
	return true
}

// replay takes the chain out of the rays, and leaves the record as it is.
func (p *Past) replay() {
	if len(p.chain.links) > 0 {
		whole := p.chain.whole()
		p.remove(&whole)
		p.chain.links = p.chain.links[:0]
	}
}

// Leave notes the bricks in which the present differs.
func (p *Past) Leave() {
	if p.spun != nil {
		p.Redraw(p.Box())
	} else {
		p.restore(p.present.album.pages, pause.Always)
	}
}

// spunCopy shares the list of changes.
func (s *Stock) spunCopy() *Stock {
	return &Stock{origin: s.origin, blank: s.blank, grid: s.grid, changes: s.changes, spun: new(*s.spun)}
}

// restore reports whether it has had the time for all pages.
func (p *Past) restore(pages [3][]*page, more func() bool) bool {
	// The rays of a page are taken some at a time, so that few bricks are marked in vain.
	const together = 8
	p.lastRemoved = sweep{}
	for axis := geom.X; axis <= geom.Z; axis++ {
		u, v := across(axis)
		for n, wanted := range pages[axis] {
			if p.album.pages[axis][n] == wanted {
				continue
			}
			p.album.pages[axis][n] = wanted
			row, rays := p.grid[u].nodes, &p.rays[axis]
			count := min(pageRays, rays.len()-n*pageRays)
			var node [3]int
			node[u], node[v] = n*pageRays%row, n*pageRays/row
			changed, some := geom.Box{}, false
			for i := range count {
				if lo, hi := wanted.ray(i).differs(rays.at(n*pageRays + i)); lo <= hi {
					at := p.node(node)
					if !some {
						changed.Min, changed.Max, some = at.With(axis, lo), at.With(axis, hi), true
					}
					changed.Min, changed.Max = changed.Min.With(axis, geom.Min(lo, changed.Min.At(axis))), at.With(axis, geom.Max(hi, changed.Max.At(axis)))
					rays.set(n*pageRays+i, wanted.ray(i))
				}
				if node[u]++; some && (i%together == together-1 || i == count-1 || node[u] == row) {
					p.changes.mark(p.Stock, changed)
					some = false
				}
				if node[u] == row {
					node[u], node[v] = 0, node[v]+1
				}
			}
			if !more() {
				return false
			}
		}
	}
	return true
}

// differs is the stretch outside which two rays are the same. Its ends are out of order if they are equal.
func (r ray) differs(other ray) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	include := func(b boundary) { lo, hi = geom.Min(lo, float64(b.at)), geom.Max(hi, float64(b.at)) }
	for len(r) > 0 && len(other) > 0 && r[0] == other[0] {
		r, other = r[1:], other[1:]
	}
	for len(r) > 0 && len(other) > 0 && r[len(r)-1] == other[len(other)-1] {
		r, other = r[:len(r)-1], other[:len(other)-1]
	}
	both := len(r) > 0 && len(other) > 0
	sameStart, sameEnd := both && r[0].lo == other[0].lo, both && r[len(r)-1].hi == other[len(other)-1].hi
	for _, spans := range [2]ray{r, other} {
		for i := range spans {
			if i > 0 || !sameStart {
				include(spans[i].lo)
			}
			if i < len(spans)-1 || !sameEnd {
				include(spans[i].hi)
			}
		}
	}
	return lo, hi
}

// Frozen is the part as it is now, to be measured whatever is cut from it later.
func (s *Stock) Frozen() Solid {
	if s.spun != nil {
		return s.spunCopy()
	}
	then := &Stock{origin: s.origin, blank: s.blank, history: s.history, axle: s.axle, earlier: s.earlier}
	then.history.sweeps, then.history.tail = slices.Clone(s.history.sweeps), slices.Clone(s.history.tail)
	return then
}
