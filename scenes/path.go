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
	// traceBudget is a frame's time for reading a program. Cutting leaves half of it.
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
	path           *render.Path
	frames, blocks int
	readAt         time.Time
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
	if t.preview != nil && !f.Unseen && (t.frames < pathWait || !s.editorBusy()) {
		t.readOn(time.Now().Add(s.traceTime()))
		// A long program is judged by its start, or the path of another would have to wait for it.
		if program == s.panel.Selected() && (t.preview == nil || a.caller != program.Name && t.frames > pathWait) {
			a.caller, a.called = program.Name, t.files
		}
	}
	if a.path != t.path && (a.path == nil || t.preview == nil || t.frames > pathWait) {
		a.path = t.path
		a.applyPath()
	}
	if a.path.Lit = (stream.Place{}); s.editor.open || !m.UnderWay() {
		a.path.Lit = s.cursor()
	}
}

// traceTime is a frame's time for reading. Where frames are few, each has more of it, unless the picture is moving.
func (s *Station) traceTime() time.Duration {
	switch a := &s.area; {
	case s.hurrying():
		return 5 * traceBudget
	case s.machine().State() == machine.Running:
		return traceBudget / 2
	case s.editor.open || time.Since(a.movedAt) < settleTime:
		return traceBudget
	default:
		return min(max(traceBudget, time.Since(a.trace.readAt)/4), 6*traceBudget)
	}
}

// editorBusy reports whether the frame's time is better spent on other things than a long path.
func (s *Station) editorBusy() bool {
	e := &s.editor
	return e.open && (time.Since(e.drawnAt) < 100*time.Millisecond && !s.machine().UnderWay() || e.search != nil) || s.keeper.encoding != nil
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
}

func (t *pathTrace) readOn(deadline time.Time) {
	// Reading the clock takes longer than reading a block.
	const between = 64
	t.frames, t.readAt = t.frames+1, deadline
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
