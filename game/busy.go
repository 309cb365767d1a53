package game

import (
	"image"
	"slices"
	"time"

	"cavaco/game/ui"
)

// Waiting is what to say while something takes long.
type Waiting struct {
	// Opening is for files, and Working for an input. KeysKept follows either, once there is more input.
	Opening, Working, KeysKept string
	// Cancel is the button that gives files up, and Cancelling what is said then.
	Cancel, Cancelling string
}

// busy is the loop while an input, or the opening of files, takes longer than a frame. That work has the scene
// and the canvas to itself. The last frame stays meanwhile, under a notice, and input is kept for afterwards.
type busy struct {
	work  Task
	since time.Time
	// says is what the notice is to say, and said what it does.
	says, said string
	covered    image.Rectangle
	// shown is true once it has taken the place of a frame.
	shown bool
	// cancels is the label of a button, if the work has one, and button is where that is on show.
	cancels string
	button  image.Rectangle
}

// tellAfter is how long the work may take before it says so.
const tellAfter = 60 * time.Millisecond

// do reports whether some work is over at once.
func (l *loop) do(says, cancels string, work func()) bool {
	l.interrupt()
	l.busy.since, l.busy.says, l.busy.cancels, l.busy.button = time.Now(), says, cancels, image.Rectangle{}
	l.busy.work = Start(work)
	return !l.isBusy()
}

func (l *loop) isBusy() bool { return l.busy.work.Going() }

// showBusy takes the place of a frame.
func (l *loop) showBusy() {
	b := &l.busy
	l.outdated, b.shown = true, true
	l.host.announce(b.said)
	if b.cancels != "" && slices.ContainsFunc(l.waiting, b.isCancel) {
		l.scene.Cancel()
		// What has been pressed was meant for what will not come.
		l.waiting, b.says, b.cancels = slices.DeleteFunc(l.waiting, presses), l.page.Waiting.Cancelling, ""
	}
	says := b.says
	if slices.ContainsFunc(l.waiting, presses) {
		says += " " + l.page.Waiting.KeysKept
	}
	if says == b.said || time.Since(b.since) < tellAfter || l.view.canvas.size != l.size {
		return
	}
	// The canvas is not to be read meanwhile, so a notice has to cover the one before.
	card, button := ui.Notice(says, b.cancels, b.covered.Size(), l.scale)
	corner := l.size.Sub(card.Rect.Max).Div(2)
	card.Rect = card.Rect.Add(corner)
	b.said, b.button = says, button.Add(corner)
	b.covered = b.covered.Union(l.view.showOver(card))
}

func (b *busy) isCancel(e ui.Event) bool {
	return e.Kind == ui.Keystroke && e.Text == "Escape" || e.Kind == ui.Down && image.Pt(int(e.At.X), int(e.At.Y)).In(b.button)
}

// endBusy takes the notice away, and reports whether frames have been left out.
func (l *loop) endBusy() (was bool) {
	if b := &l.busy; b.said != "" {
		if l.canvas.Image != nil {
			l.view.showCanvas(l.canvas.Image, b.covered.Intersect(l.canvas.Image.Rect))
		}
		b.said, b.covered = "", image.Rectangle{}
	}
	was, l.busy.shown = l.busy.shown, false
	return was
}

// presses tells an input that does something, from one that only moves the pointer or the focus.
func presses(e ui.Event) bool {
	return e.Kind == ui.Down || e.Kind == ui.Activate || e.Kind == ui.Typing || e.Kind == ui.Keystroke
}
