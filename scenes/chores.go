package scenes

import (
	"time"

	"cavaco/game"
)

// offerChores comes at the end of a frame. What takes time in proportion to the student's work is done between frames.
func (s *Station) offerChores(f *game.Frame) {
	if f.Hurried = s.hurrying(); f.Hurried || s.editor.due() || s.keeper.due(f.Now) || s.keeper.encoding != nil || s.traces() || s.takesThumbnail() {
		f.Chore = s.chores
	}
}

// chores takes what could be lost first. A run to the end shares its time with the path, by which its headway is told.
func (s *Station) chores(until time.Time) (more bool) {
	if s.lookAtWork(time.Now()); s.editor.join(until) || s.keeper.encode(until) || s.takeThumbnail(until) {
		return true
	}
	if !s.hurrying() {
		return s.traceOn(until)
	}
	s.traceOn(time.Now().Add(time.Until(until) / 8))
	return hurry(taped{s.panel, s.tape}, until)
}
