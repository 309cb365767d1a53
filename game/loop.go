package game

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cavaco/core/source"
	"cavaco/game/ui"
)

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
	failed  int
	chores  chores
	glider  glider
	page    Page
	busy    busy
	waiting []ui.Event // until it is over
	// outdated is true while the canvas has the controls of before the last input.
	outdated bool
	// unanswered is true while no frame has come since the last input.
	unanswered bool
	// held is true while the textures are halfway between two frames.
	held bool
	hold hold
	// unmirrored is the last frame, until the page has its twin.
	unmirrored *Frame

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
	l.host = newHost(l.catchUp)
	err := ebiten.RunGame(l)
	// What is saved at the end must not be half done.
	if l.isBusy() {
		<-l.busy.work.over
	}
	return err
}

func (l *loop) Layout(width, height int) (int, int) {
	w, h := l.LayoutF(float64(width), float64(height))
	return int(w), int(h)
}

// LayoutF asks for one pixel of the screen for each of the display's, so that text is sharp.
func (l *loop) LayoutF(width, height float64) (float64, float64) {
	growStack()
	l.ratio = ebiten.Monitor().DeviceScaleFactor()
	l.scale = l.ratio * max(1, min(width/designWidth, height/designHeight))
	l.size = image.Pt(max(1, int(width*l.ratio)), max(1, int(height*l.ratio)))
	return float64(l.size.X), float64(l.size.Y)
}

// interrupt drops what the last frame has left to be done until the next.
func (l *loop) interrupt() { l.chores.chore, l.glider.glide = nil, nil }

// takeInput reports whether it has dealt with all, and the scene is free.
func (l *loop) takeInput() bool {
	if l.waiting = append(l.waiting, l.host.events()...); l.isBusy() {
		return false
	}
	for len(faults) > 0 {
		// The canvas may be halfway through a frame, and its controls are of what has failed.
		l.canvas, l.field, l.unmirrored = ui.Canvas{}, nil, nil
		l.interrupt()
		l.scene.Fail(<-faults)
	}
	if until, was := l.host.hidden(); was {
		l.canvas.LetGo()
		l.scene.Skip(until)
	}
	for len(l.waiting) > 0 {
		event := l.waiting[0]
		l.waiting, l.unanswered = l.waiting[1:], true
		l.interrupt()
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
		} else if !l.do(l.page.Waiting.Working, "", func() { l.handle(event) }) || len(faults) > 0 {
			return false
		}
	}
	return true
}

// catchUp takes input between frames. A page that it brings for the first time is slow to lay out, which is so kept from the frame.
func (l *loop) catchUp() {
	if l.takeInput() && l.outdated && l.canvas.Image != nil {
		l.describeUnseen()
	}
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
	if l.glider.framed = time.Now(); l.glider.glide != nil {
		l.glider.start(l.standIn)
	}
	return l.view.err
}

func (l *loop) frame() {
	if !l.takeInput() {
		l.showBusy()
		return
	}
	select {
	case d := <-l.host.delivered:
		if !l.do(l.page.Waiting.Opening, l.page.Waiting.Cancel, func() { l.scene.Open(d.files, d.err) }) || len(faults) > 0 {
			l.showBusy()
			return
		}
	default:
	}
	if l.endBusy() && l.canvas.Image != nil {
		l.describeUnseen() // for the reason that catchUp has
		return
	}
	switch {
	case l.canvas.Image == nil || l.canvas.Image.Rect.Max != l.size:
		// A new size has wiped the screen.
		l.interrupt()
		l.perform(describes)
	case l.presenting():
		l.present(time.Now())
	case !l.chores.holdFrame():
		l.perform(l.glider.forFrame(time.Now()))
	}
}

func (l *loop) describe(between bool) {
	frame := l.begin()
	frame.Between = between
	l.scene.Advance(frame.Now)
	l.scene.Frame(frame)
	l.field, l.page, l.outdated, l.unanswered = frame.FieldEvents, frame.Page, false, false
	l.glider.take(frame)
	l.canvas.Tip(frame.Window, frame.Now)
	l.canvas.Compare()
	l.hold.take(frame)
	l.unmirrored = frame
	l.setCursor()
	l.chores.take(frame.Chore, frame.Hurried && !frame.Unfinished)
}

func (l *loop) begin() *Frame {
	return &Frame{Canvas: &l.canvas, Window: l.canvas.Begin(l.size, l.scale), Now: time.Now(), View: &l.view}
}

func (l *loop) describeUnseen() {
	frame := l.begin()
	frame.Unseen = true
	l.scene.Frame(frame)
	l.outdated = false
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
		shield(func() {
			if l.view.draw(screen, l.view.damage.size == l.size && (l.held || l.hold.holds(time.Now()))) {
				l.host.drew()
			}
		})
	}
}
