package game

import (
	"image"
	"slices"
	"time"

	"cavaco/game/ui"
)

// busy is the loop while an input, or the opening of files, takes longer than a frame. That work has the scene
// and the canvas to itself. The last frame stays meanwhile, under a notice, and input is kept for afterwards.
type busy struct {
	work  Task
	since time.Time
	// says is what the notice is to say, and said what it does.
	says, said string
	covered    image.Rectangle
}

// tellAfter is how long the work may take before it says so.
const tellAfter = 60 * time.Millisecond

// do reports whether some work is over at once.
func (l *loop) do(says string, work func()) bool {
	l.interrupt()
	l.busy.since, l.busy.says = time.Now(), says
	l.busy.work = Start(work)
	return !l.isBusy()
}

func (l *loop) isBusy() bool { return l.busy.work.Going() }

// showBusy takes the place of a frame.
func (l *loop) showBusy() {
	b := &l.busy
	l.outdated = true
	l.host.announce(b.said)
	says := b.says
	if slices.ContainsFunc(l.waiting, presses) {
		says += " " + l.page.KeysKept
	}
	if says == b.said || time.Since(b.since) < tellAfter || l.view.canvas.size != l.size {
		return
	}
	b.said = says
	card := ui.Notice(says, l.scale)
	card.Rect = card.Rect.Add(l.size.Sub(card.Rect.Max).Div(2))
	b.covered = b.covered.Union(l.view.showOver(card))
}

// endBusy takes the notice away.
func (l *loop) endBusy() {
	if b := &l.busy; b.said != "" {
		if l.canvas.Image != nil {
			l.view.showCanvas(l.canvas.Image, []image.Rectangle{b.covered.Intersect(l.canvas.Image.Rect)})
		}
		b.said, b.covered = "", image.Rectangle{}
	}
}

// presses tells an input that does something, from one that only moves the pointer or the focus.
func presses(e ui.Event) bool {
	return e.Kind == ui.Down || e.Kind == ui.Activate || e.Kind == ui.Typing || e.Kind == ui.Keystroke
}
