package stock

import (
	"slices"
	"sort"

	"cavaco/core/geom"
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
	at      *Instant // nil while it equals the present
}

// Past starts at the present. The stock must Remember.
func (s *Stock) Past() *Past {
	if s.Flush(); s.spun != nil {
		return &Past{Stock: s.spunCopy(), present: s}
	}
	then := &Stock{
		origin: s.origin, blank: s.blank, grid: s.grid, history: s.history, bodies: s.bodies, changes: s.changes,
		axle: s.axle, earlier: s.earlier, album: &album{pages: s.album.fill(s)},
	}
	for axis, rays := range s.rays {
		then.rays[axis] = copyRays(rays)
	}
	return &Past{Stock: then, present: s}
}

func copyRays(rays []ray) []ray {
	count := 0
	for _, r := range rays {
		count += max(1, len(r))
	}
	copies, room := make([]ray, len(rays)), make([]span, count)
	for i, r := range rays {
		n := max(1, len(r))
		copies[i], room = append(room[:0:n], r...), room[n:]
	}
	return copies
}

// Seek takes the stock to an instant since Remember was called.
func (p *Past) Seek(to Instant) {
	if p.spun != nil {
		p.spun.seek(p.present.spun, to)
		p.Leave()
		return
	}
	all, shots := &p.present.history, p.present.album.shots
	count := sort.Search(len(all.labels), func(i int) bool {
		l := &all.labels[i]
		return int(l.move) > to.Move || int(l.move) == to.Move && float64(l.end) > to.Done
	})
	last := shots[max(0, sort.Search(len(shots), func(i int) bool { return shots[i].sweeps > count })-1)]
	from := len(p.history.sweeps)
	if p.at == nil || to.Move < p.at.Move || to.Move == p.at.Move && to.Done < p.at.Done || from < last.sweeps {
		p.restore(last.pages)
		from = last.sweeps
	}
	for i := from; i < count; i++ {
		if !p.chain.takes(&all.sweeps[i]) {
			p.replay()
		}
		p.chain.links = append(p.chain.links, piece{sweep: all.sweeps[i]})
	}
	p.replay()
	p.at, p.history.sweeps, p.history.tail = &to, all.sweeps[:count], p.history.tail[:0]
	if count < len(all.labels) {
		p.history.label = all.labels[count].Label
	}
	if !to.Cuts || to.Done == 0 {
		return
	}
	path := to.Path.Move(p.origin.Scale(-1))
	track := path.Track()
	pieces, _ := p.body(to.Solid).division(&path, &track)
	sweeps(p.body(to.Solid), &path, max(0, to.Done-1.001/pieces), to.Done, func(w *sweep, _ bool) bool {
		p.remove(w)
		p.history.tail = append(p.history.tail, *w)
		return true
	})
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
		p.restore(p.present.album.pages)
	}
}

// spunCopy shares the list of changes.
func (s *Stock) spunCopy() *Stock {
	return &Stock{origin: s.origin, blank: s.blank, grid: s.grid, changes: s.changes, spun: new(*s.spun)}
}

func (p *Past) restore(pages [3][]*page) {
	// The rays of a page are taken some at a time, so that few bricks are marked in vain.
	const together = 8
	for axis := geom.X; axis <= geom.Z; axis++ {
		u, v := across(axis)
		for n, wanted := range pages[axis] {
			if p.album.pages[axis][n] == wanted {
				continue
			}
			p.album.pages[axis][n] = wanted
			changed, rays := geom.EmptyBox(), p.rays[axis][n*pageRays:min((n+1)*pageRays, len(p.rays[axis]))]
			for i := range rays {
				var node [3]int
				node[u], node[v] = (n*pageRays+i)%p.grid[u].nodes, (n*pageRays+i)/p.grid[u].nodes
				if r := wanted.ray(i); !slices.Equal(r, rays[i]) {
					lo, hi := r.differs(rays[i])
					changed = changed.Include(p.node(node).With(axis, lo)).Include(p.node(node).With(axis, hi))
					rays[i] = append(rays[i][:0], r...)
				}
				if !changed.Empty() && (i%together == together-1 || i == len(rays)-1 || node[u] == p.grid[u].nodes-1) {
					p.changes.mark(p.Stock, changed)
					changed = geom.EmptyBox()
				}
			}
		}
	}
}

// differs is the stretch outside which two rays that are not equal are the same.
func (r ray) differs(other ray) (lo, hi float64) {
	box := geom.EmptyBox()
	for _, pair := range [2][2]ray{{r, other}, {other, r}} {
		for _, s := range pair[0] {
			if !slices.ContainsFunc(pair[1], func(t span) bool { return t.lo == s.lo }) {
				box = box.Include(geom.Vec{X: float64(s.lo.at)})
			}
			if !slices.ContainsFunc(pair[1], func(t span) bool { return t.hi == s.hi }) {
				box = box.Include(geom.Vec{X: float64(s.hi.at)})
			}
		}
	}
	return box.Min.X, box.Max.X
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
