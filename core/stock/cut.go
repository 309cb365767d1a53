package stock

import "cavaco/core/geom"

// Removal is what some cuts have taken.
type Removal struct {
	// Volume is in mm³, as the rays along X, Y and Z each see it. A layer thinner than their
	// spacing is seen rightly only by the rays that cross it.
	Volume geom.Vec
	Box    geom.Box
}

// TakeRemoval gives what has been cut since it was last called.
func (s *Stock) TakeRemoval() Removal {
	s.Flush()
	taken := s.removal
	s.removal = Removal{}
	if taken.Volume != (geom.Vec{}) {
		taken.Box = taken.Box.Move(s.origin)
	}
	return taken
}

// Pitch is the spacing of the rays.
func (s *Stock) Pitch() float64 { return s.grid[geom.X].pitch }

// Begin says what makes the cuts that follow, and gives the number of that move.
func (s *Stock) Begin(label Label) (move int) {
	s.label, s.cutting = s.history.numbered(label, s.label.move+1), geom.Path{}
	return int(s.label.move)
}

// Cut removes what a solid sweeps between two fractions of a path, and reports
// whether that was anything. The pieces of one path must be cut in order.
func (s *Stock) Cut(solid geom.Solid, path geom.Path, from, to float64) bool {
	if s.spun != nil {
		return s.Thread(solid, path, from, to, Teeth{})
	}
	s.Flush()
	removed := false
	s.divide(solid, path, from, to, func(p piece) {
		s.chain.links = append(s.chain.links, p)
		removed = s.cutChain(false) || removed
	})
	s.awaitSecond()
	return removed
}

// Queues reports whether a path is one for Queue: a line so short that it is better cut together with others.
func (s *Stock) Queues(path *geom.Path) bool {
	return s.spun == nil && !path.IsArc() && path.From[geom.A] == path.To[geom.A] && path.From.Linear().Dist(path.To.Linear()) <= longestChain/2
}

// Queue is Cut, but may leave the cut for later. Until Flush, the part lacks at most the last
// longestChain mm of its cuts, except to the methods that find contact or the Removal. With
// UseSecondCore, no others may be called until then.
func (s *Stock) Queue(solid geom.Solid, path geom.Path, from, to float64) {
	lift := geom.Vec{Z: solid.Base}.Sub(s.origin)
	if s.chain.repeats(&sweep{body: s.body(solid), from: path.From.Linear().Add(lift), to: path.To.Linear().Add(lift), angle: s.angle(path.From)}, &s.history) {
		return
	}
	s.divide(solid, path, from, to, func(p piece) {
		if len(s.chain.links) > 0 && !s.chain.takes(&p.sweep) {
			s.cutChain(true)
		}
		s.chain.links = append(s.chain.links, p)
	})
}

func (s *Stock) divide(solid geom.Solid, path geom.Path, from, to float64, visit func(piece)) {
	path = path.Move(s.origin.Scale(-1))
	// Another move may have come between two pieces of this one.
	interrupted := path != s.cutting
	s.cutting = path
	track := path.Track()
	short := track.Len() < 2*s.grid[geom.X].pitch && path.From[geom.A] == path.To[geom.A]
	sweeps(s.body(solid), &path, from, to, func(w *sweep, fresh bool) bool {
		s.label.end = float32(w.end)
		visit(piece{*w, s.label, fresh || interrupted, short})
		return true
	})
}

// Flush makes the cuts that are queued, and reports whether there were any.
func (s *Stock) Flush() bool {
	queued := len(s.chain.links) > 0
	if queued {
		s.cutChain(true)
	}
	s.awaitSecond()
	return queued
}

// cutChain reports whether it has removed anything.
func (s *Stock) cutChain(queued bool) bool {
	pieces := s.chain.links
	if s.album != nil && pieces[0].fresh {
		s.album.consider(s)
	}
	whole := s.chain.whole()
	lost, near := s.remove(&whole)
	for i := range pieces {
		// A move that is short beside the grid may take material from between the rays.
		p := &pieces[i]
		if s.history.add(p, lost || near && p.short); queued && p.end == 1 && s.history.kept {
			s.chain.note(&s.history.current, len(s.history.sweeps)-1)
		}
	}
	s.chain.links = pieces[:0]
	return lost
}
