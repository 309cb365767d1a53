package stock

import "slices"

// bundle is the rays along one axis. Most have at most one span, and are held without a
// pointer: the garbage collector would stop a page for as long as it takes to follow a million.
type bundle struct {
	slots []slot
	// split are those that have had more spans.
	split []ray
}

type slot struct {
	one [1]span
	// count is that of the spans in one, or the complement of a place in split.
	count int32
}

func newBundle(rays int) bundle { return bundle{slots: make([]slot, rays)} }

func (b *bundle) len() int { return len(b.slots) }

// at is good until that ray is changed.
func (b *bundle) at(i int) ray {
	s := &b.slots[i]
	if s.count < 0 {
		return b.split[^s.count]
	}
	return s.one[:s.count]
}

// set copies a ray.
func (b *bundle) set(i int, r ray) {
	switch s := &b.slots[i]; {
	case s.count < 0:
		b.split[^s.count] = append(b.split[^s.count][:0], r...)
	case len(r) <= 1:
		s.count = int32(copy(s.one[:], r))
	default:
		s.count, b.split = ^int32(len(b.split)), append(b.split, slices.Clone(r))
	}
}

// remove is ray.remove.
func (b *bundle) remove(i int, cut *interval) (from, to, lost float64) {
	s := &b.slots[i]
	if s.count < 0 {
		return b.split[^s.count].remove(cut)
	}
	r := ray(s.one[:s.count])
	if from, to, lost = r.remove(cut); len(r) > 1 {
		s.count, b.split = ^int32(len(b.split)), append(b.split, r)
	} else {
		s.count = int32(len(r))
	}
	return from, to, lost
}

func (b *bundle) clone() bundle {
	other := bundle{slices.Clone(b.slots), slices.Clone(b.split)}
	for i, r := range other.split {
		other.split[i] = slices.Clone(r)
	}
	return other
}
