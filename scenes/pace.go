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
	const slow, fast = 7 * time.Millisecond, 2500 * time.Microsecond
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

// beat is how often something happens.
type beat struct {
	last time.Time
	gap  time.Duration // the mean of the last few
}

func (b *beat) tick(now time.Time) {
	const longest = 250 * time.Millisecond
	b.last, b.gap = now, b.gap+(min(now.Sub(b.last), longest)-b.gap)/8
}

// pace is how often the picture is worked on while it moves, and how often that is seen.
type pace struct {
	steps, frames beat
	// slow is true once frames have come too seldom for a fine picture, as they do with no graphics card
	// or in a run to the end, and for a part that turns. It holds until the picture rests.
	slow bool
}

func (p *pace) tick(now time.Time, moves, seen bool) {
	const late = 80 * time.Millisecond
	if !moves {
		*p = pace{steps: beat{last: now}, frames: beat{last: now}}
		return
	}
	if p.steps.tick(now); seen {
		p.frames.tick(now)
		p.slow = p.slow || p.frames.gap > late
	}
}

// brisk reports whether steps come often enough to take turns at the work.
func (p *pace) brisk() bool { return p.steps.gap < 25*time.Millisecond }

// budget is a step's time for following the cuts, at real speed. Where steps are few, each has more to follow.
// It grows with a scene's lag, as a tool must not be seen to go through material.
func (p *pace) budget(lag int) time.Duration {
	return min(max(p.steps.gap/12, meshBudget)*time.Duration(max(1, lag)), urgentBudget)
}

func within(budget time.Duration) func() bool {
	start := time.Now()
	return func() bool { return time.Since(start) < budget }
}
