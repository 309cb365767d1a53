package game

import (
	"cmp"
	"syscall/js"
	"time"

	"cavaco/game/ui"
)

// twin is the transparent HTML that lies over the canvas: the screen and the notes
// as text, and an element for each control at its drawn place. Text goes in as
// text, never as HTML.
type twin struct {
	page     Page
	mirrored map[string]*mirrored
	frame    int
	shown    bool
}

type mirrored struct {
	element js.Value
	look    look
	frame   int // the last in which the control was there
}

// look is what the page shows of a control.
type look struct {
	rect        ui.Rect
	label, help string
	on, current bool
	value, most int
}

func (t *twin) start(push func(ui.Event)) {
	t.mirrored = map[string]*mirrored{}
	listen(window, "beforeunload", func(event js.Value) {
		if t.page.Unsaved {
			event.Call("preventDefault")
		}
	})
	controls := element("controls")
	id := func(event js.Value) string { return event.Get("target").Get("dataset").Get("control").String() }
	listen(controls, "click", func(event js.Value) { push(ui.Event{Kind: ui.Activate, Control: id(event)}) })
	listen(controls, "focusin", func(event js.Value) { push(ui.Event{Kind: ui.Focus, Control: id(event)}) })
	listen(controls, "focusout", func(js.Value) { push(ui.Event{Kind: ui.Focus}) })
	// The space bar holds a key that acts while it is held.
	const spaceBar = -100
	for name, kind := range map[string]ui.EventKind{"keydown": ui.Down, "keyup": ui.Up, "focusout": ui.Up} {
		listen(controls, name, func(event js.Value) {
			if event.Get("target").Call("hasAttribute", "data-held").Bool() && (name == "focusout" || event.Get("key").String() == " ") {
				if event.Call("preventDefault"); !event.Get("repeat").Truthy() {
					push(ui.Event{Kind: kind, Pointer: spaceBar, Control: id(event)})
				}
			}
		})
	}
	listen(controls, "keydown", func(event js.Value) {
		steps := map[string]float64{"ArrowUp": 1, "ArrowRight": 1, "ArrowDown": -1, "ArrowLeft": -1}[event.Get("key").String()]
		if steps != 0 && event.Get("target").Call("hasAttribute", "aria-valuenow").Bool() {
			push(ui.Event{Kind: ui.Activate, Control: id(event), Amount: steps})
		}
	})
}

// update reports whether it has had the time for all. If not, the next call goes on.
func (t *twin) update(f *Frame, cssPixels float64, until time.Time) (done bool) {
	t.frame++
	for _, control := range f.Controls() {
		if control.Label != "" && t.mirror(&control, cssPixels) && time.Now().After(until) {
			return false
		}
	}
	for id, m := range t.mirrored {
		if m.frame != t.frame {
			m.element.Call("remove")
			delete(t.mirrored, id)
		}
	}
	if f.Page.Screen != t.page.Screen {
		element("screen").Set("textContent", f.Page.Screen)
	}
	if f.Page.Lesson != t.page.Lesson {
		element("lesson").Set("textContent", f.Page.Lesson)
	}
	t.note(f.Page.Notes, f.Page.Busy)
	if f.Page.Title != t.page.Title || f.Page.Language != t.page.Language {
		document.Set("title", f.Page.Title)
		document.Get("documentElement").Set("lang", string(f.Page.Language))
	}
	if t.page = f.Page; !t.shown {
		t.shown = true
		element("loading").Set("hidden", true)
	}
	return true
}

// announce says that the page is busy, and with what if there is a text. It holds until the next update.
func (t *twin) announce(text string) { t.note(cmp.Or(text, t.page.Notes), true) }

func (t *twin) note(text string, busy bool) {
	if text != t.page.Notes {
		element("notes").Set("textContent", text)
	}
	if busy != t.page.Busy {
		element("controls").Call("setAttribute", "aria-busy", busy)
	}
	t.page.Notes, t.page.Busy = text, busy
}

func (t *twin) mirror(c *ui.Control, cssPixels float64) (changed bool) {
	m := t.mirrored[c.ID]
	if m == nil {
		m = &mirrored{element: newElement(c)}
		t.mirrored[c.ID] = m
	}
	m.frame = t.frame
	was, fresh := m.look, m.look == look{}
	now := look{scaled(c.Rect, cssPixels), c.Label, c.Help, c.On, c.Current, c.Value, c.Max}
	if now == was {
		return false
	}
	m.look = now
	set := func(name string, differs bool, value any) {
		if differs || fresh {
			m.element.Call("setAttribute", name, value)
		}
	}
	if now.rect != was.rect || fresh {
		m.element.Get("style").Set("cssText", placed(now.rect))
	}
	set("aria-label", now.label != was.label, c.Label)
	set("aria-description", now.help != was.help, c.Help)
	set("aria-current", now.current != was.current, c.Current)
	if c.Latches {
		set("aria-pressed", now.on != was.on, c.On)
	}
	if c.Adjust != nil {
		set("aria-valuenow", now.value != was.value, c.Value)
		set("aria-valuemax", now.most != was.most, c.Max)
	}
	return true
}

func newElement(c *ui.Control) js.Value {
	e := document.Call("createElement", "button")
	e.Call("setAttribute", "data-control", c.ID)
	if c.Key != "" {
		e.Call("setAttribute", "data-key", c.Key)
	}
	if c.Release != nil {
		e.Call("setAttribute", "data-held", "")
	}
	if c.Adjust != nil {
		e.Call("setAttribute", "role", "slider")
		e.Call("setAttribute", "aria-valuemin", c.Min)
	}
	element("controls").Call("append", e)
	return e
}
