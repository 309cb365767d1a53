package scenes

import (
	"image"
	"reflect"
	"slices"
	"time"

	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/render"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/game"
)

const (
	// traceBudget is a frame's time for reading a program. The rest is read between frames.
	traceBudget = 2500 * time.Microsecond
	// pathWait is for how many frames the old path stays, so that a new one does not flicker in.
	pathWait = 20
	// A program is read for one block a line, and this many more for its loops and calls.
	previewBlocks = 200_000
	// shortestLine is in bytes. It saves counting the lines.
	shortestLine = 8
)

// shownPath is the tool path in the work area.
type shownPath struct {
	path                *render.Path
	trace               pathTrace
	showPath, pathStale bool
	// called are the files that a run of caller comes to.
	caller string
	called map[string]bool
}

// pathTrace is a reading of a program, which goes on over as many frames as it needs.
type pathTrace struct {
	of             pathSource
	preview        *job.Preview // nil once it is over
	beginning      game.Task    // of a long program
	path           *render.Path
	frames, blocks int
	files          map[string]bool
	// fault is what has stopped the reading short.
	fault *machine.Note
}

// pathSource is what a path is worked out from.
type pathSource struct {
	program *source.File
	library source.Files
	offsets any
	skips   bool
}

func (a pathSource) same(b pathSource) bool {
	return a.program == b.program && a.skips == b.skips && slices.Equal(a.library, b.library) && reflect.DeepEqual(a.offsets, b.offsets)
}

// forgetPath follows a change of machine or of scene.
func (a *workArea) forgetPath() { a.path, a.pathStale, a.trace = nil, true, pathTrace{} }

// pathProgram is the program in the editor, unless the selected one calls it or is running.
func (s *Station) pathProgram() *source.File {
	selected, a := s.panel.Selected(), &s.area
	if d := s.editor.shown; s.editor.open && d != nil && d.panel == s.panel {
		if selected == nil || !s.machine().UnderWay() && a.caller == selected.Name && !a.called[d.file.Name] {
			return d.file
		}
	}
	return selected
}

// updatePath comes before each frame of the work area.
func (s *Station) updatePath(f *game.Frame) {
	a, m := &s.area, s.machine()
	if !a.showPath && !s.editor.open {
		return
	}
	// The offsets of a run are not those that it started with, so its path stays.
	program := s.pathProgram()
	if program != a.trace.of.program || a.trace.path == nil || (a.pathStale || m.BlockDelete != a.trace.of.skips) && !m.UnderWay() {
		a.pathStale = false
		if from := (pathSource{program, s.panel.Programs(), s.panel.Offsets(), m.BlockDelete}); a.trace.path == nil || !from.same(a.trace.of) {
			a.startTrace(m, from)
		}
	}
	t := &a.trace
	if t.preview != nil && !f.Unseen {
		// A short program that has been changed is read in the frame that brings it.
		if t.frames++; t.frames == 1 && t.begun() && a.path != nil {
			t.readOn(time.Now().Add(traceBudget))
		}
	}
	// A long program is judged by its start, or the path of another would have to wait for it.
	if program != nil && program == s.panel.Selected() && (t.preview == nil || a.caller != program.Name && t.frames > pathWait) {
		a.caller, a.called = program.Name, t.files
	}
	f.Page.Busy = f.Page.Busy || t.preview != nil && t.frames < pathWait
	if a.path != t.path && (a.path == nil || t.preview == nil || t.frames > pathWait) {
		a.path = t.path
		a.applyPath()
	}
	if a.path.Lit = (stream.Place{}); s.editor.open || !m.UnderWay() {
		a.path.Lit = s.cursor()
	}
}

// traces reports whether a reading is to go on. While the user types or searches, only one that has just begun does.
func (s *Station) traces() bool {
	e, t := &s.editor, &s.area.trace
	busy := e.open && (time.Since(e.drawnAt) < 100*time.Millisecond && !s.machine().UnderWay() || e.search != nil)
	return t.preview != nil && t.begun() && (s.area.showPath || e.open) && (t.frames < pathWait || !busy)
}

// traceOn is a game.Chore.
func (s *Station) traceOn(until time.Time) (more bool) {
	if s.traces() {
		s.area.trace.readOn(until)
	}
	return s.traces()
}

// startTrace begins on where a program would take the tool, with the offsets as they are.
func (a *workArea) startTrace(m *machine.Machine, from pathSource) {
	a.trace = pathTrace{of: from, path: &render.Path{}, files: map[string]bool{}}
	if a.blank.Turns {
		a.trace.path.Axle = new(a.blank.Box.Center())
	}
	if from.program == nil {
		return
	}
	blocks := previewBlocks
	for _, file := range from.library {
		blocks += len(file.Text) / shortestLine
	}
	a.trace.preview = job.NewPreview(m, machine.Program{Main: from.program, Library: from.library}, blocks, a.trace.path.Add)
	if len(from.program.Text) > source.Long {
		preview := a.trace.preview
		a.trace.beginning = game.Start(preview.Begin)
	}
}

func (t *pathTrace) begun() bool {
	return !t.beginning.Going()
}

func (t *pathTrace) readOn(deadline time.Time) {
	// Reading the clock takes longer than reading a block.
	const between = 64
	for n, file := 1, ""; n%between != 0 || time.Now().Before(deadline); n++ {
		op := t.preview.Next()
		if op.Place.File != file {
			file, t.files[op.Place.File] = op.Place.File, true
		}
		switch op.Kind {
		case stream.Block:
			t.blocks++
		case stream.Alarm:
			t.fault = &machine.Note{Code: op.Name, Place: op.Place, Message: op.Message}
		}
		if op.Last() {
			t.preview = nil
			return
		}
	}
}

// remark says how much of the program the path does not show.
func (t *pathTrace) remark() *message.Message {
	switch {
	case t.preview != nil && t.frames > pathWait:
		return message.New("editor.tracing")
	case t.path != nil && t.path.Full(), t.cutShort():
		return message.New("editor.path-cut")
	}
	return nil
}

func (t *pathTrace) cutShort() bool {
	return t.fault != nil && (t.fault.Message.Key == "limit.blocks" || t.fault.Message.Key == "limit.never-ends")
}

// mistake is the alarm that the program would raise. To loop for ever is none: an operator stops that.
func (t *pathTrace) mistake() *machine.Note {
	if t.fault == nil || t.fault.Code == stream.Endless || t.cutShort() {
		return nil
	}
	return t.fault
}

// pickPath reports whether a move of the path lies at a pixel of the scene's layers, and goes to its line.
func (s *Station) pickPath(pixel image.Point) bool {
	if !s.area.showPath || s.area.path == nil {
		return false
	}
	place, found := s.area.path.Pick(pixel)
	if found {
		s.showLine(place)
	}
	return found
}

func (a *workArea) applyPath() {
	if a.showPath {
		a.scene.SetPath(a.path)
	} else {
		a.scene.SetPath(nil)
	}
}
