package game

import "time"

// Chore works until a moment, and reports whether there is more to do.
type Chore func(until time.Time) (more bool)

const (
	// These are how long an input, or a frame, may have to wait for a chore.
	choreSlice, hurriedSlice = 4 * time.Millisecond, 15 * time.Millisecond
	// While one is hurried, frames are this far apart at least and at most.
	oftenest, seldomest = 250 * time.Millisecond, 1500 * time.Millisecond
	// In between, they are so many times as far apart as the computer takes to show one. With no
	// graphics card, that is work for the same cores.
	showings = 5
)

// chores gives a frame's Chore the time that drawing would take, whatever the frame rate.
type chores struct {
	chore         Chore
	hurried       bool
	taken, ticked time.Time
	// showing is the longest that the next tick has taken since.
	showing time.Duration
	runner
}

func (c *chores) take(chore Chore, hurried bool) {
	c.hurried = hurried
	c.taken, c.ticked, c.showing = time.Now(), time.Now(), 0
	if c.chore = chore; chore != nil {
		c.start(c.work)
	}
}

func (c *chores) work() (more bool) {
	slice := choreSlice
	if c.hurried {
		slice = hurriedSlice
	}
	if c.chore != nil && !c.chore(time.Now().Add(slice)) {
		c.chore = nil
	}
	return c.chore != nil
}

// holdFrame reports whether the last frame is to stay.
func (c *chores) holdFrame() bool {
	c.showing = max(c.showing, time.Since(c.ticked))
	c.tick()
	c.ticked = time.Now()
	return c.chore != nil && c.hurried && time.Since(c.taken) < min(max(oftenest, showings*c.showing), seldomest)
}
