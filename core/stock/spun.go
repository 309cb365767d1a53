package stock

import (
	"math"
	"slices"
	"sort"

	"cavaco/core/geom"
)

const (
	// chordError is how far the chords of an arc that is turned stray from it.
	chordError = 0.0005
	// A spun part keeps its slabs from before every so many passes, to look back from.
	passesPerShot = 32
)

// spun is a part in a lathe, in the place of the rays. Its Z counts from the stock's origin.
type spun struct {
	slabs
	whole  float64 // the blank's volume
	passes []pass
	shots  []slabs
	// held is where the material that hangs on the chuck ends. What has been parted off stays
	// where it was, to be measured, and nothing touches it.
	held float64
}

// Teeth makes a pass cut only at some fractions of its path, where a thread's groove comes round to the tool.
type Teeth struct{ First, Every float64 }

// pass is what one move has cut.
type pass struct {
	Label
	move  int
	body  geom.Convex
	path  geom.Path
	teeth Teeth
	done  float64
}

func newSpun(blank *Blank) *spun {
	size := blank.Box.Size()
	outline := []geom.Vec2{{}, {X: size.Z}, {X: size.Z, Y: size.X / 2}, {Y: size.X / 2}}
	if blank.Outline != nil {
		outline = nil
		for _, p := range *blank.Outline {
			outline = append(outline, geom.Vec2{X: p.Y, Y: p.X})
		}
	}
	p := &spun{slabs: newSlabs(outline), held: math.Inf(1)}
	p.whole = p.volume()
	return p
}

// axis is the point of a spun stock's axis at its Z of 0.
func (s *Stock) axis() geom.Vec { return s.Box().Center().With(geom.Z, s.origin.Z) }

// chords visits the straight pieces between two fractions of a path, until visit gives false.
// They are those of the whole path, so the part does not depend on how it is divided.
func chords(path *geom.Path, from, to float64, visit func(a, b geom.Vec2) bool) {
	track := path.Track()
	n := float64(track.Chords(chordError))
	for i := min(math.Floor(from*n), n-1); ; i++ {
		a, b := geom.ZX.Flat(track.At(i/n).Linear()), geom.ZX.Flat(track.At((i+1)/n).Linear())
		if !visit(a.Lerp(b, max(0, from*n-i)), a.Lerp(b, min(1, to*n-i))) || i+1 >= to*n {
			return
		}
	}
}

// sides are a body's halves on both sides of the axis, each as it meets the part.
func sides(body geom.Convex) []geom.Convex {
	if lo, _ := body.Bounds(); lo.Y >= 0 {
		return []geom.Convex{body}
	}
	return []geom.Convex{body, body.Map(func(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: p.X, Y: -p.Y} })}
}

// cut takes a stretch of the pass with a number out.
func (p *spun) cut(number int, one *pass, from, to float64, lost *loss) {
	take := func(a, b geom.Vec2) bool {
		for _, body := range sides(one.body.Swept(a, b)) {
			p.slabs = p.without(body, p.held, int32(number), lost)
		}
		return true
	}
	if teeth := one.teeth; teeth.Every == 0 {
		chords(&one.path, from, to, take)
	} else {
		for n := math.Ceil((from - teeth.First) / teeth.Every); teeth.First+n*teeth.Every <= to+1e-9; n++ {
			at := min(1, teeth.First+n*teeth.Every)
			chords(&one.path, at, at, take)
		}
	}
	p.findHeld()
}

func (p *spun) findHeld() {
	if gap := slices.IndexFunc(p.slabs, func(s slab) bool { return len(s.layers) == 0 }); gap >= 0 {
		p.held = p.slabs[gap].from
	}
}

// Thread is Cut for a stock that Spins, where a thread's pass has Teeth.
func (s *Stock) Thread(solid geom.Solid, path geom.Path, from, to float64, teeth Teeth) bool {
	p, one := s.spun, pass{s.history.named(&s.label), int(s.label.move), solid.Section(), path.Move(s.axis().Scale(-1)), teeth, to}
	before, lost, number := p.slabs, loss{bounds: geom.EmptyBox()}, len(p.passes)+1
	goesOn := number > 1 && p.passes[number-2].move == one.move && p.passes[number-2].path == one.path
	if goesOn {
		number--
	}
	if p.cut(number, &one, from, to, &lost); goesOn {
		p.passes[number-1].done = to
	}
	if lost.bounds.Empty() {
		return false
	} else if !goesOn {
		if len(p.passes)%passesPerShot == 0 {
			p.shots = append(p.shots, before)
		}
		p.passes = append(p.passes, one)
	}
	s.markBands(lost.bounds.Min.Z, lost.bounds.Max.Z)
	// TakeRemoval counts from the origin.
	if lost.bounds = lost.bounds.Move(s.axis().Sub(s.origin)); s.removal.Volume != (geom.Vec{}) {
		lost.bounds = lost.bounds.Join(s.removal.Box)
	}
	s.removal = Removal{s.removal.Volume.Add(geom.Vec{X: 1, Y: 1, Z: 1}.Scale(max(lost.volume, 1e-12))), lost.bounds}
	return true
}

// seek makes this the part as another was at an instant.
func (p *spun) seek(present *spun, to Instant) {
	count := sort.Search(len(present.passes), func(i int) bool { return present.passes[i].move > to.Move })
	if *p = *present; len(p.shots) == 0 {
		return
	}
	shot := min(max(0, count-1)/passesPerShot, len(p.shots)-1)
	p.slabs, p.passes = p.shots[shot], p.passes[:count]
	p.findHeld()
	for i := shot * passesPerShot; i < count; i++ {
		one := &p.passes[i]
		if done := one.done; one.move < to.Move {
			p.cut(i+1, one, 0, done, &loss{})
		} else if to.Done > 0 {
			p.cut(i+1, one, 0, min(done, to.Done), &loss{})
		}
	}
}

// touches gives a point at which a body meets the material, between two fractions of a path.
func (p *spun) touches(body geom.Convex, path *geom.Path, from, to float64) (at geom.Vec2, found bool) {
	chords(path, from, to, func(a, b geom.Vec2) bool {
		for i, side := range sides(body.Swept(a, b)) {
			if at, found = p.overlap(side, p.held); found {
				at.Y *= float64(1 - 2*i)
				break
			}
		}
		return !found
	})
	return at, found
}

// touchSpun is Touch.
func (s *Stock) touchSpun(solid geom.Solid, cutter *geom.Solid, path geom.Path) (float64, bool) {
	// The cutter clears the way in steps of this many mm.
	const step = 0.2
	path = path.Move(s.axis().Scale(-1))
	trial, body, track := *s.spun, solid.Section(), path.Track()
	between := func(from, to float64) bool {
		_, found := trial.touches(body, &path, from, to)
		return found
	}
	if !between(0, 1) {
		return 0, false
	}
	first := FirstContact(track.Len(), between)
	if cutter == nil {
		return first, true
	}
	clears := pass{body: cutter.Section(), path: path}
	// It does not come to anything before it would with nothing cleared.
	for from, cleared, by := first, 0.0, min(1, step/track.Len()); from < 1; {
		to := min(1, from+by)
		trial.cut(0, &clears, cleared, to, &loss{})
		if cleared = to; between(from, to) {
			return from + (to-from)*FirstContact(step, func(a, b float64) bool { return between(from+(to-from)*a, from+(to-from)*b) }), true
		}
		// Where it meets nothing with this much cleared, no step is needed.
		from = to
		for reach := by; from < 1 && !between(from, min(1, from+reach)); reach *= 2 {
			from += reach
		}
	}
	return 0, false
}
