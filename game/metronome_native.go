//go:build !js

package game

// GlidesBetweenFrames is true where a Glide comes often, however few frames there are.
const GlidesBetweenFrames = false

// metronome is silent, as a window's loop has no time between its frames.
type metronome struct{}

func (metronome) start(func() bool) {}
