package cycle

import (
	"cmp"

	"cavaco/core/geom"
)

// Pecking divides a deep hole into pecks that count from the material and may shrink.
// Its zero value, with a Surface, makes the hole in one go.
type Pecking struct {
	// Surface is the level of the material, and Clear is where the chips are shed.
	Surface, Clear float64
	// Each peck is shorter than the last by Decrement, down to Least.
	Depth, Decrement, Least float64
	// Breaks is how many pecks in a row end in a chip break instead of a withdrawal.
	// BreakEvery adds breaks inside a peck. A break backs off by Lift.
	Breaks           int
	BreakEvery, Lift float64
	// The tool comes back at rapid to short of the last bottom: by FirstStop the first
	// time, by LastStop the last. Resume, if not 0, is its feed from there to that bottom.
	FirstStop, LastStop, Resume float64
	// Seconds of dwell at the end of each peck but the last, and at Clear.
	PeckDwell, ClearDwell float64
}

// bottoms are the levels at which the pecks end.
func (k Pecking) bottoms(p *Pen, bottom float64) []float64 {
	var levels []float64
	for z, peck := k.Surface, k.Depth; peck > 0 && z-peck > bottom+geom.Epsilon; {
		if len(levels) > MoveLimit {
			p.giveUp()
			return nil
		}
		z -= peck
		levels = append(levels, z)
		// Without a least depth, the shrinking stops before nothing is left.
		if next := max(peck-k.Decrement, min(k.Least, peck)); next > geom.Epsilon {
			peck = next
		}
	}
	return append(levels, bottom)
}

// Peck drills down to the bottom of a hole from where the tool is, and leaves it there.
// Withdrawals are at the hole's Out feed.
func Peck(p *Pen, h Hole, k Pecking) {
	breakChip := func() { p.RapidZ(min(p.At.Z+k.Lift, k.Clear)) }
	from, levels := k.Surface, k.bottoms(p, h.Bottom)
	for i, z := range levels {
		if k.BreakEvery > 0 {
			for j, n := 1, p.Count(from-z, k.BreakEvery); j < n; j++ {
				p.FeedZ(from-float64(j)*k.BreakEvery, h.Feed)
				breakChip()
			}
		}
		p.FeedZ(z, h.Feed)
		if from = z; i == len(levels)-1 {
			break
		}
		p.Dwell(k.PeckDwell)
		if i%(k.Breaks+1) < k.Breaks {
			breakChip()
			continue
		}
		p.FeedZ(k.Clear, cmp.Or(h.Out, h.Feed))
		p.Dwell(k.ClearDwell)
		stop := k.FirstStop + (k.LastStop-k.FirstStop)*float64(i)/float64(max(1, len(levels)-2))
		p.RapidZ(min(z+stop, k.Clear))
		if k.Resume > 0 {
			p.FeedZ(z, k.Resume)
		}
	}
	p.Dwell(h.Dwell)
}
