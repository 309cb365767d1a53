package stock

import (
	"math"
	"runtime"
	"sync/atomic"

	"cavaco/core/geom"
)

// The states of a second core's task.
const (
	noTask = iota
	offered
	begun
)

// patience is how many times the second core looks for a task before it leaves. A sweep takes about as
// long as waking a thread does, so it looks and does not sleep.
const patience = 1 << 20

// second is another core, which cuts the level rays across a sweep while this one cuts the other two grids.
// The part comes out the same whichever does it.
type second struct {
	state   atomic.Int32
	present atomic.Bool
	_       [64]byte // so that looking at the state does not slow down the writing of what follows

	caster
	sweep  sweep
	box    geom.Box
	axis   geom.Axis
	losses [3]rayLoss
}

// UseSecondCore makes cutting faster, if there is one and nothing else needs it.
func (s *Stock) UseSecondCore() {
	if runtime.GOMAXPROCS(0) > 1 {
		s.second = &second{}
	}
}

func (c *second) remove(s *Stock, w *sweep, losses *[3]rayLoss) {
	box, own := w.box(), geom.X
	if !box.Overlaps(s.blank.Box) {
		return
	}
	if math.Abs(w.to.X-w.from.X) < math.Abs(w.to.Y-w.from.Y) {
		own = geom.Y
	}
	c.sweep, c.box, c.axis, c.losses, c.near = *w, box, geom.X+geom.Y-own, [3]rayLoss{}, false
	if c.state.Store(offered); c.present.CompareAndSwap(false, true) {
		go c.attend(s)
	}
	s.scanUpright(w, &box, s.taker(losses))
	s.scanLevel(&s.caster, w, &box, own, s.taker(losses))
	// On a busy computer the other core may not have come.
	for looks := 1; c.state.Load() != noTask && !c.work(s); looks++ {
		if looks%(patience>>4) == 0 {
			runtime.Gosched()
		}
	}
	losses[c.axis], s.near = c.losses[c.axis], s.near || c.near
}

func (c *second) attend(s *Stock) {
	for looks := 0; looks < patience; looks++ {
		if c.work(s) {
			looks = 0
		}
	}
	c.present.Store(false)
}

// work does the task, if one is on offer.
func (c *second) work(s *Stock) bool {
	if c.state.Load() != offered || !c.state.CompareAndSwap(offered, begun) {
		return false
	}
	s.scanLevel(&c.caster, &c.sweep, &c.box, c.axis, s.taker(&c.losses))
	c.state.Store(noTask)
	return true
}
