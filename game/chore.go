package game

import "time"

// Chore works until a moment, and reports whether there is more to do.
type Chore func(until time.Time) (more bool)

const (
	// choreSlice is how long an input may have to wait for a chore.
	choreSlice = 15 * time.Millisecond
	// choreFrames is the time between frames while there is one.
	choreFrames = 250 * time.Millisecond
)

// chores gives a frame's Chore the time that drawing would take, whatever the frame rate.
type chores struct {
	chore Chore
	taken time.Time
	runner
}

func (c *chores) take(chore Chore) {
	if c.chore, c.taken = chore, time.Now(); chore != nil {
		c.start(c.work)
	}
}

func (c *chores) work() (more bool) {
	if c.chore != nil && !c.chore(time.Now().Add(choreSlice)) {
		c.chore = nil
	}
	return c.chore != nil
}

// holdFrame reports whether the last frame is to stay.
func (c *chores) holdFrame() bool {
	c.tick()
	return c.chore != nil && time.Since(c.taken) < choreFrames
}
