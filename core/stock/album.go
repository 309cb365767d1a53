package stock

import "slices"

const (
	pageRays = 64
	// albumBytes bounds an album. When it is full, every second shot goes.
	albumBytes = 24 << 20
	// shotEvery is the work between two shots of a new album, in rays visited.
	shotEvery = 60_000
)

// album has shots of the rays, from which any moment is a short replay of the history.
// A shot has only the pages that have changed since the one before.
type album struct {
	shots []shot
	// shot has the pages of the last shot.
	shot [3][]*page
	// pages are those that the rays now equal. One that has been cut since is nil.
	pages       [3][]*page
	work, every float64
	counted     int // the sweeps whose work has been added
	bytes       int
}

type shot struct {
	sweeps int // how many of the history it has had
	leaves []leaf
}

// leaf is a page in its place.
type leaf struct {
	axis, number int32
	*page
}

// page is some rays that follow each other. It is never written to.
type page struct {
	spans []span
	ends  [pageRays]int32
}

func (p *page) ray(i int) ray {
	if i == 0 {
		return p.spans[:p.ends[0]]
	}
	return p.spans[p.ends[i-1]:p.ends[i]]
}

func (p *page) bytes() int { return 4*pageRays + 48 + 16*cap(p.spans) }

// Remember lets the stock be looked back on, as far as now.
func (s *Stock) Remember() {
	if s.Flush(); s.spun != nil {
		return
	}
	a := &album{every: shotEvery, counted: len(s.history.sweeps)}
	for axis := range s.rays {
		count := (s.rays[axis].len() + pageRays - 1) / pageRays
		a.pages[axis], a.shot[axis] = make([]*page, count), make([]*page, count)
	}
	if s.album != nil {
		a.pages = s.album.pages
	}
	s.album = a
	a.shoot(s)
}

// consider comes between two sweeps.
func (a *album) consider(s *Stock) {
	for ; a.counted < len(s.history.sweeps); a.counted++ {
		size, pitch := new(s.history.at(a.counted)).box().Size(), s.Pitch()
		height := min(size.Z, s.blank.Box.Max.Z/2)
		a.work += (size.X*size.Y + (size.X+size.Y)*height) / (pitch * pitch)
	}
	if a.work < a.every {
		return
	}
	for a.shoot(s); a.bytes > albumBytes && len(a.shots) > 2; {
		a.thin()
	}
}

func (a *album) shoot(s *Stock) {
	a.fill(s)
	next := shot{sweeps: len(s.history.sweeps)}
	for axis, pages := range a.pages {
		for n, p := range pages {
			if p != a.shot[axis][n] {
				a.shot[axis][n], next.leaves, a.bytes = p, append(next.leaves, leaf{int32(axis), int32(n), p}), a.bytes+p.bytes()
			}
		}
	}
	a.shots, a.work = append(a.shots, next), 0
}

// fill makes the pages that are missing.
func (a *album) fill(s *Stock) {
	for axis := range a.pages {
		for n, p := range a.pages[axis] {
			if p != nil {
				continue
			}
			p = &page{spans: make([]span, 0, pageRays)}
			for i := range min(pageRays, s.rays[axis].len()-n*pageRays) {
				p.spans = append(p.spans, s.rays[axis].at(n*pageRays+i)...)
				p.ends[i] = int32(len(p.spans))
			}
			a.pages[axis][n] = p
		}
	}
}

// thin keeps the first shot, and of each two after it the later.
func (a *album) thin() {
	kept := a.shots[:1]
	for pair := range slices.Chunk(a.shots[1:], 2) {
		if len(pair) == 1 {
			kept = append(kept, pair[0])
			break
		}
		kept = append(kept, shot{pair[1].sweeps, a.merge(pair[0].leaves, pair[1].leaves)})
	}
	clear(a.shots[len(kept):])
	a.shots, a.every = kept, 2*a.every
}

// merge keeps the leaves in order, and drops the earlier ones that a later one replaces.
func (a *album) merge(earlier, later []leaf) []leaf {
	all := make([]leaf, 0, max(len(earlier), len(later)))
	for len(earlier) > 0 && len(later) > 0 {
		switch e, l := &earlier[0], &later[0]; {
		case e.axis == l.axis && e.number == l.number:
			a.bytes, earlier = a.bytes-e.bytes(), earlier[1:]
		case e.axis < l.axis || e.axis == l.axis && e.number < l.number:
			all, earlier = append(all, *e), earlier[1:]
		default:
			all, later = append(all, *l), later[1:]
		}
	}
	return append(append(all, earlier...), later...)
}

// upTo gives all the pages of a shot.
func (a *album) upTo(last int) (pages [3][]*page) {
	for axis := range pages {
		pages[axis] = make([]*page, len(a.pages[axis]))
	}
	for _, shot := range a.shots[:last+1] {
		for _, l := range shot.leaves {
			pages[l.axis][l.number] = l.page
		}
	}
	return pages
}
