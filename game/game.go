// Package game is the Ebiten loop, and all that differs between a browser and a
// window: input, files, and the page's mirror of the controls.
package game

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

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
	// take long. No other method is called before it returns.
	Open(files source.Files, err error)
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
	// Glide, if there is one, moves the View on. Until there is input, most frames then do only that,
	// and the canvas is described as often as a control's screen changes. It also stands in,
	// unseen, for the frames that a slow display leaves out, so that their work does not pile up.
	Glide func(steps, seen bool)
}

const (
	// CanvasEvery is the least time between two canvases while a frame's Glide stands in for them.
	CanvasEvery = 60 * time.Millisecond
	// glideEvery is a little longer than the frame of a common display.
	glideEvery = 18 * time.Millisecond
)

// Page is what a scene tells those who cannot see the canvas.
type Page struct {
	Language              assets.Language
	Title                 string
	Screen, Notes, Lesson string
	// Unsaved asks the browser to warn before the page is left.
	Unsaved bool
	// Opening and Working are what to say while files, or an input, take long. KeysKept follows once there is more input.
	Opening, Working, KeysKept string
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

// delivery is files that have been read, or why they were not.
type delivery struct {
	files source.Files
	err   error
}

// The layout is made for this size, and grows with a larger window.
const (
	designWidth  = 1366
	designHeight = 768
)

type loop struct {
	scene  App
	host   *host
	canvas ui.Canvas
	view   View
	field  func(ui.Event) // the last frame's FieldEvents
	// failed counts the frames in a row that have panicked.
	failed    int
	chores    chores
	metronome metronome
	glide     func(steps, seen bool)
	// described is when the canvas last was, and framed when the last frame of any kind ended.
	described, framed time.Time
	page              Page
	busy              busy
	waiting           []ui.Event // until it is over
	// outdated is true while the canvas has the controls of before the last input.
	outdated bool

	size         image.Point
	scale, ratio float64 // device pixels to a logical pixel, and to a CSS pixel
}

// Run shows a scene until the window is closed.
func Run(scene App) error {
	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetRunnableOnUnfocused(true)
	ebiten.SetWindowSize(designWidth, designHeight)
	ebiten.SetWindowSizeLimits(360, 480, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	l := &loop{scene: scene}
	l.host = newHost(func() { l.takeInput() })
	err := ebiten.RunGame(l)
	// What is saved at the end must not be half done.
	if l.busy.work.Awaited() {
		<-l.busy.work.done
	}
	return err
}

func (l *loop) Layout(width, height int) (int, int) {
	w, h := l.LayoutF(float64(width), float64(height))
	return int(w), int(h)
}

// LayoutF asks for one pixel of the screen for each of the display's, so that text is sharp.
func (l *loop) LayoutF(width, height float64) (float64, float64) {
	l.ratio = ebiten.Monitor().DeviceScaleFactor()
	l.scale = l.ratio * max(1, min(width/designWidth, height/designHeight))
	l.size = image.Pt(max(1, int(width*l.ratio)), max(1, int(height*l.ratio)))
	return float64(l.size.X), float64(l.size.Y)
}

// takeInput reports whether it has dealt with all, and the scene is free.
func (l *loop) takeInput() bool {
	if l.waiting = append(l.waiting, l.host.events()...); l.isBusy() {
		return false
	}
	for len(faults) > 0 {
		// The canvas may be halfway through a frame, and its controls are of what has failed.
		l.canvas, l.field, l.chores.chore, l.glide = ui.Canvas{}, nil, nil, nil
		l.scene.Fail(<-faults)
	}
	if until, was := l.host.hidden(); was {
		l.canvas.LetGo()
		l.scene.Skip(until)
	}
	for len(l.waiting) > 0 {
		event := l.waiting[0]
		l.waiting, l.chores.chore, l.glide = l.waiting[1:], nil, nil
		// An input acts at the moment that it was made, however late the frame is.
		if l.scene.Advance(event.Time); l.canvas.Image == nil {
			continue
		}
		// It must meet the soft keys and menus that the one before has brought.
		if l.outdated {
			l.describeUnseen()
		}
		if l.outdated = event.Kind == ui.Down || event.Kind == ui.Up || event.Kind == ui.Activate; !presses(event) && event.Kind != ui.Up {
			l.handle(event)
		} else if !l.do(l.page.Working, func() { l.handle(event) }) || len(faults) > 0 {
			return false
		}
	}
	return true
}

func (l *loop) handle(event ui.Event) {
	switch event.Kind {
	case ui.Typing, ui.Keystroke:
		l.scene.Keyboard(event)
	case ui.Composing, ui.FieldFocus, ui.FieldBlur:
		if l.field != nil {
			l.field(event)
		}
	default:
		l.canvas.Handle(event)
	}
}

func (l *loop) Update() error {
	if l.host.interrupted() {
		return ebiten.Termination
	}
	impatient()
	const hopeless = 4
	if l.failed++; l.failed == hopeless {
		// Not even the news can be shown. The next start has it.
		panic(<-faults)
	} else if shield(l.frame) {
		l.failed = 0
	}
	if l.framed = time.Now(); l.glide != nil {
		l.metronome.start(l.glideUnseen)
	}
	return l.view.err
}

// glideUnseen stands in for a frame that is late, and reports whether there is still something to glide.
func (l *loop) glideUnseen() bool {
	if time.Since(l.framed) < glideEvery {
		return true
	}
	// An input takes the glide away.
	switch {
	case l.glide == nil || !l.takeInput() || l.glide == nil:
	case l.described.Before(l.framed) && time.Since(l.described) >= CanvasEvery:
		// The late frame then has nothing left to do but to show this.
		l.describe(true)
	default:
		l.scene.Advance(time.Now())
		l.glide(true, false)
	}
	return l.glide != nil
}

func (l *loop) frame() {
	if !l.takeInput() {
		l.showBusy()
		return
	}
	select {
	case d := <-l.host.delivered:
		if !l.do(l.page.Opening, func() { l.scene.Open(d.files, d.err) }) || len(faults) > 0 {
			l.showBusy()
			return
		}
	default:
	}
	l.endBusy()
	// A new size has wiped the screen.
	if l.canvas.Image == nil || l.canvas.Image.Rect.Max != l.size {
		l.chores.chore, l.glide = nil, nil
	}
	if l.chores.holdFrame() {
		return
	}
	switch {
	case l.glide != nil && l.described.After(l.framed):
		l.glide(false, true)
	case l.glide != nil && time.Since(l.described) < CanvasEvery:
		l.scene.Advance(time.Now())
		l.glide(true, true)
	default:
		l.describe(false)
	}
}

func (l *loop) describe(between bool) {
	frame := l.begin()
	frame.Between = between
	l.scene.Advance(frame.Now)
	l.scene.Frame(frame)
	l.field, l.glide, l.described, l.page, l.outdated = frame.FieldEvents, frame.Glide, frame.Now, frame.Page, false
	l.canvas.Tip(frame.Window, frame.Now)
	l.view.showCanvas(l.canvas.Image, l.canvas.End())
	l.host.mirror(frame, l.scale/l.ratio)
	l.setCursor()
	l.chores.take(frame.Chore, frame.Hurried)
}

func (l *loop) begin() *Frame {
	return &Frame{Canvas: &l.canvas, Window: l.canvas.Begin(l.size, l.scale), Now: time.Now(), View: &l.view}
}

func (l *loop) describeUnseen() {
	frame := l.begin()
	frame.Unseen = true
	l.scene.Frame(frame)
}

func (l *loop) setCursor() {
	shape := ebiten.CursorShapeDefault
	if over := l.canvas.Hovered(); over.Grab != nil && over.Tap != nil {
		shape = ebiten.CursorShapeText
	} else if over.Press != nil || over.Adjust != nil {
		shape = ebiten.CursorShapePointer
	}
	if shape != ebiten.CursorShape() {
		ebiten.SetCursorShape(shape)
	}
}

func (l *loop) Draw(screen *ebiten.Image) {
	if l.host.canDraw() {
		shield(func() { l.view.draw(screen) })
	}
}
