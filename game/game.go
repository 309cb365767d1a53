// Package game is the Ebiten loop, and all that differs between a browser and a
// window: input, files, and the page's mirror of the controls.
package game

import (
	"time"

	"cavaco/assets"
	"cavaco/core/source"
	"cavaco/game/ui"
)

// Scene is what the loop runs.
type Scene interface {
	// Advance lets the wall clock's time pass, up to a moment.
	Advance(to time.Time)
	// Skip takes the clock to a moment without letting that time pass, after the
	// page was hidden.
	Skip(to time.Time)
	// Open takes files that the user has brought, or the reason that they failed. It may
	// take long. No other method but Cancel is called before it returns.
	Open(files source.Files, err error)
	// Cancel asks for that to be given up.
	Cancel()
	// Keyboard takes a Typing or a Keystroke.
	Keyboard(e ui.Event)
	// Frame describes what is to be shown now.
	Frame(f *Frame)
}

// Frame is one picture in the making.
type Frame struct {
	*ui.Canvas
	Window ui.Rect
	Now    time.Time
	// Unseen is true for a frame that only brings the controls up to date for the next input. Another follows it at once.
	Unseen bool
	// Between is true for one that is made ready while a frame of the display is late.
	Between bool
	// Unfinished is set for a frame whose View is about to follow. The screen then waits for that, if it is soon.
	Unfinished bool
	// View is the 3D picture that lies under the canvas.
	View *View
	Page Page
	// Field is the one that can have the keyboard, if there is any.
	Field Field
	// FieldEvents takes its Composing, FieldFocus and FieldBlur.
	FieldEvents func(ui.Event)
	// Chore, if there is one, has the time until the next frame. If it is Hurried, frames are few unless there is input.
	Chore   Chore
	Hurried bool
	// Glide is there while the View moves by itself.
	Glide Glide
}

// Page is what a scene tells those who cannot see the canvas.
type Page struct {
	Language              assets.Language
	Title                 string
	Screen, Notes, Lesson string
	// Unsaved asks the browser to warn before the page is left.
	Unsaved bool
	Waiting Waiting
	// Busy is true while what is on show is yet to catch up with the last input.
	Busy bool
}

// Options are what the address or the command line asks for.
type Options struct {
	Language        assets.Language
	Machine, Lesson string
	// Seed, if it is a number, picks a lesson's dimensions in the place of the student's own.
	Seed string
	Off  bool // the machine starts switched off
	// Natively: the files to open, and the folder for what is stored.
	Paths []string
	Data  string

	// Server is nil without a classroom. The others are its ids: an assignment to open, a student to
	// watch, an attempt to replay, and a class to show the machine to.
	Server                          Server
	Assignment, Watch, Replay, Show string
	// Stores, if given, takes the place of this computer's storage.
	Stores func(name string) (*Store, []byte)
	// Opened, if given, is told of each store.
	Opened func(name string, store *Store)

	// Version names this build. Fault is how the last run ended, if that was not in order.
	Version, Fault string
}
