package game

import (
	"fmt"
	"math"
	"slices"
	"syscall/js"

	"cavaco/game/ui"
)

// textField is the page's hidden text area, which stands in for a Field. The browser composes
// accents in it, and it is emptied after each.
type textField struct {
	element js.Value
	push    func(ui.Event)
	// shown has its rectangles in CSS pixels.
	shown Field
	// boxes are the controls that a tap makes the field.
	boxes     []ui.Rect
	composing bool
	touched   ui.Point
}

// copying is the event that Copy answers.
var copying js.Value

// Copy answers a Field's Copy or Cut.
func Copy(text string) {
	if copying.Truthy() {
		copying.Get("clipboardData").Call("setData", "text/plain", text)
	}
}

// start takes a way to have the events so far dealt with at once.
func (t *textField) start(push func(ui.Event), catchUp func()) {
	t.element, t.push = element("typing"), push
	listen(t.element, "compositionstart", func(js.Value) { t.composing = true })
	listen(t.element, "compositionend", func(js.Value) {
		t.composing = false
		push(ui.Event{Kind: ui.Composing})
		t.take()
	})
	listen(t.element, "input", func(js.Value) { t.take() })
	// A touch keyboard names no keys.
	listen(t.element, "beforeinput", func(event js.Value) {
		key := map[string]string{"deleteContentBackward": "Backspace", "deleteContentForward": "Delete", "insertLineBreak": "Enter"}[event.Get("inputType").String()]
		if key != "" && !t.composing {
			event.Call("preventDefault")
			push(ui.Event{Kind: ui.Keystroke, Text: key})
		}
	})
	listen(t.element, "focus", func(js.Value) {
		if !t.shown.Active {
			t.shown.Active = true
			push(ui.Event{Kind: ui.FieldFocus})
		}
	})
	// The browser lends its clipboard only while its event lasts.
	for name, key := range map[string]string{"copy": "Copy", "cut": "Cut"} {
		listen(window, name, func(event js.Value) {
			if t.shown.Active {
				event.Call("preventDefault")
				push(ui.Event{Kind: ui.Keystroke, Text: key})
				copying = event
				catchUp()
				copying = js.Undefined()
			}
		})
		// Safari would otherwise find nothing selected.
		listen(t.element, "before"+name, func(event js.Value) { event.Call("preventDefault") })
	}
	t.listenToPointers()
}

func (t *textField) listenToPointers() {
	at := func(event js.Value) ui.Point {
		return ui.Point{X: event.Get("clientX").Float(), Y: event.Get("clientY").Float()}
	}
	listen(window, "pointerdown", func(event js.Value) {
		// What is being composed belongs where the caret has been.
		if t.touched = at(event); t.composing {
			t.element.Call("blur")
			t.focus()
		}
	})
	// A touch keyboard comes up only for a focus that is given within the tap.
	listen(window, "pointerup", func(event js.Value) {
		p := at(event)
		within := t.shown.Area.Holds(p) || slices.ContainsFunc(t.boxes, func(box ui.Rect) bool { return box.Holds(p) })
		if event.Get("pointerType").String() == "touch" && within && math.Hypot(p.X-t.touched.X, p.Y-t.touched.Y) < 8 {
			t.element.Set("hidden", false)
			t.element.Call("blur")
			t.focus()
		}
	})
	// The canvas would take the focus.
	for _, name := range []string{"mousedown", "touchstart"} {
		listen(window, name, func(event js.Value) {
			if t.shown.Active {
				event.Call("preventDefault")
				event.Call("stopPropagation")
			}
		})
	}
}

func (t *textField) focus() { t.element.Call("focus", map[string]any{"preventScroll": true}) }

func (t *textField) take() {
	if text := t.element.Get("value").String(); t.composing {
		t.push(ui.Event{Kind: ui.Composing, Text: text})
	} else if text != "" {
		t.element.Set("value", "")
		t.push(ui.Event{Kind: ui.Typing, Text: text})
	}
}

// leave gives the keyboard up, as the focus goes to another element.
func (t *textField) leave() {
	if t.shown.Active {
		t.shown.Active = false
		t.push(ui.Event{Kind: ui.FieldBlur})
	}
}

// keyDown leaves to the text area what types and what works the clipboard, and to the browser
// what is not the field's.
func (t *textField) keyDown(event js.Value) {
	if event.Get("isComposing").Truthy() {
		return
	}
	name, alt := event.Get("key").String(), event.Get("altKey").Bool()
	if name == "Tab" && !alt {
		t.leave()
	}
	e, known := fieldKey(name, event.Get("metaKey").Bool() || event.Get("ctrlKey").Bool(), event.Get("shiftKey").Bool())
	if known && !alt && e.Text != "Copy" && e.Text != "Cut" && e.Text != "Paste" {
		event.Call("preventDefault")
		t.push(e)
	}
}

func (t *textField) update(f Field, controls []ui.Control, cssPixels float64) {
	t.boxes = t.boxes[:0]
	for i := range controls {
		if controls[i].Types {
			t.boxes = append(t.boxes, scaled(controls[i].Rect, cssPixels))
		}
	}
	f.Area, f.Caret = scaled(f.Area, cssPixels), scaled(f.Caret, cssPixels)
	was := t.shown
	t.shown = f
	if f.Label != was.Label {
		t.element.Set("hidden", f.Label == "")
		t.element.Call("setAttribute", "aria-label", f.Label)
	}
	if f.Caret != was.Caret {
		t.element.Get("style").Set("cssText", placed(f.Caret))
	}
	if f.Lines != was.Lines {
		element("editor").Set("textContent", f.Lines)
	}
	if f.Status != was.Status {
		element("editor-status").Set("textContent", f.Status)
	}
	if f.Active != was.Active || f.Active {
		if focused := document.Get("activeElement").Equal(t.element); f.Active && !focused {
			t.focus()
		} else if !f.Active && focused {
			t.element.Call("blur")
		}
	}
}

func scaled(r ui.Rect, by float64) ui.Rect {
	return ui.Rect{X: r.X * by, Y: r.Y * by, W: r.W * by, H: r.H * by}
}

// placed is the style of an element that covers a rectangle.
func placed(r ui.Rect) string {
	return fmt.Sprintf("left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx", r.X, r.Y, r.W, r.H)
}
