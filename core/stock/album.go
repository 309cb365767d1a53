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
// Shots share the pages that have not changed between them.
type album struct {
	shots []shot
	// pages are those that the rays now equal. One that has been cut since is nil.
	pages       [3][]*page
	work, every float64
	counted     int // the sweeps whose work has been added
	bytes       int
}

type shot struct {
	sweeps int // how many of the history it has had
	pages  [3][]*page
}

// page is some rays that follow each other. It is never written to.
type page struct {
	ends  [pageRays]int32
	spans []span
}

func (p *page) ray(i int) ray {
	if i == 0 {
		return p.spans[:p.ends[0]]
	}
	return p.spans[p.ends[i-1]:p.ends[i]]
}

func (p *page) bytes() int { return 4*pageRays + 16*len(p.spans) }

// Remember lets the stock be looked back on, as far as now.
func (s *Stock) Remember() {
	if s.Flush(); s.spun != nil {
		return
	}
	a := &album{every: shotEvery, counted: len(s.history.sweeps)}
	for axis := range s.rays {
		a.pages[axis] = make([]*page, (s.rays[axis].len()+pageRays-1)/pageRays)
	}
	if s.album != nil {
		a.pages = s.album.pages
	}
	s.album = a
	a.shoot(s)
	a.weigh()
}

// consider comes between two sweeps.
func (a *album) consider(s *Stock) {
	for ; a.counted < len(s.history.sweeps); a.counted++ {
		size, pitch := s.history.sweeps[a.counted].box().Size(), s.Pitch()
		height := min(size.Z, s.blank.Box.Max.Z/2)
		a.work += (size.X*size.Y + (size.X+size.Y)*height) / (pitch * pitch)
	}
	if a.work < a.every {
		return
	}
	for a.shoot(s); a.bytes > albumBytes && len(a.shots) > 2; a.weigh() {
		kept := a.shots[:0]
		for i := 0; i < len(a.shots); i += 2 {
			kept = append(kept, a.shots[i])
		}
		clear(a.shots[len(kept):])
		a.shots, a.every = kept, 2*a.every
	}
}

func (a *album) shoot(s *Stock) {
	a.work = 0
	a.shots = append(a.shots, shot{len(s.history.sweeps), a.fill(s)})
}

// fill makes the pages that are missing, and gives all of them.
func (a *album) fill(s *Stock) (pages [3][]*page) {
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
			a.pages[axis][n], a.bytes = p, a.bytes+p.bytes()
		}
		pages[axis], a.bytes = slices.Clone(a.pages[axis]), a.bytes+8*len(a.pages[axis])
	}
	return pages
}

func (a *album) weigh() {
	a.bytes = 0
	for i, now := range a.shots {
		for axis, pages := range now.pages {
			for n, p := range pages {
				if a.bytes += 8; i == 0 || p != a.shots[i-1].pages[axis][n] {
					a.bytes += p.bytes()
				}
			}
		}
	}
}
