package scenes

import "time"

// haste is how roughly this computer must draw a picture that changes in every frame.
type haste struct {
	level int
	// streak counts the frames in a row that were too slow, or if negative, needlessly fast.
	streak int
}

// densities are parts of that of a picture at rest. Each has half the pixels of the one before.
var densities = [...]float64{0.5, 0.35, 0.25, 0.18}

func (h *haste) density() float64 { return densities[h.level] }

func (h *haste) learn(took time.Duration) {
	const slow, fast = 9 * time.Millisecond, 3 * time.Millisecond
	switch {
	case took > slow:
		h.streak = max(h.streak, 0) + 1
	case took < fast:
		h.streak = min(h.streak, 0) - 1
	default:
		h.streak = 0
	}
	switch h.streak {
	case 2:
		*h = haste{level: min(h.level+1, len(densities)-1)}
	case -30:
		*h = haste{level: max(h.level-1, 0)}
	}
}

// pace is how often frames come while the picture moves.
type pace struct {
	last time.Time
	gap  time.Duration // the mean of the last few
	// slow is true once they have come too seldom for a fine picture, as they do with no graphics card
	// or in a run to the end. It holds until the picture rests.
	slow bool
}

func (p *pace) tick(now time.Time, moves bool) {
	const late, longest = 80 * time.Millisecond, 250 * time.Millisecond
	if !moves {
		*p = pace{last: now}
		return
	}
	p.gap += (min(now.Sub(p.last), longest) - p.gap) / 8
	p.last, p.slow = now, p.slow || p.gap > late
}

// brisk reports whether frames come often enough to take turns at the work.
func (p *pace) brisk() bool { return p.gap < 25*time.Millisecond }

// budget is a frame's time for following the cuts, at real speed. Where frames are few, each has more to follow.
// It grows with a scene's lag, as a tool must not be seen to go through material.
func (p *pace) budget(lag int) time.Duration {
	return min(max(p.gap/12, meshBudget)*time.Duration(max(1, lag)), 2*restBudget)
}

func within(budget time.Duration) func() bool {
	start := time.Now()
	return func() bool { return time.Since(start) < budget }
}
