//go:build !js

package game

// runner works a slice in each tick of the window.
type runner struct{ slice func() bool }

func (r *runner) start(work func() bool) { r.slice = work }

func (r *runner) tick() {
	if r.slice != nil && !r.slice() {
		r.slice = nil
	}
}
