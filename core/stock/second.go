package stock

import (
	"runtime"
	"sync/atomic"

	"cavaco/core/geom"
)

const (
	// patience is how many times the second core looks for work before it leaves. A sweep takes about as
	// long as waking a thread does, so it looks and does not sleep.
	patience = 1 << 20
	// mostBehind is how many sweeps it may be behind by.
	mostBehind = 16
)

// apart keeps what two cores write on different lines of their caches.
type apart [64]byte

// second is another core, which takes sweeps out of the level rays while this one cuts the upright rays and
// runs the machine on. Either core takes up a grid that is waiting, and the part comes out the same.
type second struct {
	present atomic.Bool
	// Of so many sweeps that have been offered, so many have been accounted for.
	offered atomic.Int64
	_       apart
	settled int64
	tasks   [mostBehind]task
	lanes   [2]lane
}

// task is a sweep, and what it has taken from each grid.
type task struct {
	sweep  sweep
	behind wake
	box    geom.Box
	losses [3]rayLoss
	near   [3]bool
	_      apart
}

// lane is the cutting of one grid, in the order of the sweeps.
type lane struct {
	_    apart
	busy atomic.Bool
	done atomic.Int64
	_    apart
	caster
}

// UseSecondCore makes cutting faster, if there is one and nothing else needs it.
func (s *Stock) UseSecondCore() {
	if runtime.GOMAXPROCS(0) > 1 {
		s.second = &second{}
	}
}

// remove does not wait for the level rays if the upright ones have lost something.
func (c *second) remove(s *Stock, behind wake, w *sweep) (removed, near bool) {
	box, n := w.box(), c.offered.Load()
	if !box.Overlaps(s.blank.Box) {
		return false, false
	}
	c.catchUp(s, n+1-mostBehind)
	t := &c.tasks[n%mostBehind]
	*t = task{sweep: *w, behind: behind, box: box}
	if c.offered.Add(1); !c.present.Load() && c.present.CompareAndSwap(false, true) {
		go c.attend(s)
	}
	var lost [3]rayLoss
	s.near = false
	s.scanUpright(&behind, w, &box, s.taker(&lost))
	if t.losses[geom.Z], t.near[geom.Z] = lost[geom.Z], s.near; lost[geom.Z].length != 0 {
		return true, true
	}
	c.catchUp(s, n+1)
	removed = t.losses[geom.X].length != 0 || t.losses[geom.Y].length != 0
	return removed, removed || t.near != [3]bool{}
}

// catchUp returns once so many sweeps are out of all the rays, and accounted for.
func (c *second) catchUp(s *Stock, sweeps int64) {
	for ; c.settled < sweeps; c.settled++ {
		// On a busy computer the other core may not come.
		for looks := 1; min(c.lanes[geom.X].done.Load(), c.lanes[geom.Y].done.Load()) <= c.settled; looks++ {
			if !c.work(s, geom.Y) && !c.work(s, geom.X) && looks%(patience>>4) == 0 {
				runtime.Gosched()
			}
		}
		s.account(&c.tasks[c.settled%mostBehind].losses)
	}
}

// awaitSecond comes before anything reads the level rays, or what they have lost.
func (s *Stock) awaitSecond() {
	if c := s.second; c != nil {
		c.catchUp(s, c.offered.Load())
	}
}

func (c *second) attend(s *Stock) {
	for looks := 0; looks < patience; looks++ {
		if x, y := c.work(s, geom.X), c.work(s, geom.Y); x || y {
			looks = 0
		}
	}
	c.present.Store(false)
}

// work takes the next sweep out of a grid, if there is one and nobody is at that grid.
func (c *second) work(s *Stock, axis geom.Axis) bool {
	l := &c.lanes[axis]
	if l.done.Load() == c.offered.Load() || l.busy.Load() || !l.busy.CompareAndSwap(false, true) {
		return false
	}
	defer l.busy.Store(false)
	n := l.done.Load()
	if n == c.offered.Load() {
		return false
	}
	t := &c.tasks[n%mostBehind]
	var lost [3]rayLoss
	l.near = false
	s.scanLevel(&l.caster, &t.behind, &t.sweep, &t.box, axis, s.taker(&lost))
	t.losses[axis], t.near[axis] = lost[axis], l.near
	l.done.Add(1)
	return true
}
