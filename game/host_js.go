package game

import (
	"slices"
	"syscall/js"
	"time"
	"unicode/utf8"
	"unsafe"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/game/ui"
	"cavaco/internal/pause"
	"cavaco/internal/version"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

func element(id string) js.Value { return document.Call("getElementById", id) }

// ReadOptions reads the page's address. The loader has chosen the language.
func ReadOptions() Options {
	query := window.Get("URLSearchParams").New(window.Get("location").Get("search"))
	get := func(name string) string {
		if value := query.Call("get", name); !value.IsNull() {
			return value.String()
		}
		return ""
	}
	return Options{
		Language: assets.Choose(document.Get("documentElement").Get("lang").String()), Machine: get("machine"), Lesson: get("lesson"), Seed: get("seed"), Off: get("start") == "off",
		Server: findServer(), Assignment: get("assignment"), Watch: get("watch"), Replay: get("replay"), Show: get("show"),
		Version: version.Line(document.Get("body").Get("dataset").Get("version").String()) + " " + window.Get("navigator").Get("userAgent").String(), Fault: lastFault(),
	}
}

// PickFiles opens the browser's file dialog, and reports that there is one.
func PickFiles() bool {
	element("open").Call("click")
	return true
}

// host is a page. Input comes from the page's own events and not through Ebiten,
// which would lose a tap shorter than a frame and never hears of a cancelled touch.
type host struct {
	delivered chan delivery
	queue     []ui.Event
	shownAt   time.Time // when the page came back, if it was hidden since the last frame
	twin      twin
	field     textField
	graphics  js.Value
	lull      lull
	// catchUp is to be called, in a task of its own, while called is true.
	catchUp func()
	called  bool
}

// listen hears an event before anything on the page does.
func listen(target js.Value, name string, handle func(event js.Value)) {
	target.Call("addEventListener", name, js.FuncOf(func(_ js.Value, args []js.Value) any {
		impatient()
		shield(func() { handle(args[0]) })
		return nil
	}), map[string]any{"capture": true, "passive": false})
}

// newHost takes a way to have the events so far dealt with at once.
func newHost(catchUp func()) *host {
	h := &host{delivered: make(chan delivery, 1), catchUp: catchUp}
	// Ebiten gets the context that is made first. Its own would be multisampled, for a picture that is only copied.
	h.graphics = document.Call("querySelector", "canvas").Call("getContext", "webgl2", map[string]any{"antialias": false, "depth": false, "alpha": false, "stencil": true})
	// Ebiten asks for gamepads in every frame, and the app takes none.
	window.Get("navigator").Set("getGamepads", window.Get("Function").Get("prototype"))
	Go(h.paceCollector)
	h.twin.start(h.push)
	h.field.start(h.push, catchUp)
	listen(element("controls"), "focusin", func(js.Value) { h.field.leave() })
	h.listenToPointers()
	h.listenToKeys()
	listen(document, "visibilitychange", func(js.Value) {
		if !document.Get("hidden").Bool() {
			h.shownAt = time.Now()
		}
	})
	listen(element("open"), "change", func(event js.Value) {
		h.read(event.Get("target").Get("files"))
		// Choosing the same file again must count as a change.
		event.Get("target").Set("value", "")
	})
	listen(window, "dragover", func(event js.Value) { event.Call("preventDefault") })
	listen(window, "drop", func(event js.Value) {
		event.Call("preventDefault")
		event.Call("stopPropagation")
		h.read(event.Get("dataTransfer").Get("files"))
	})
	return h
}

func (h *host) listenToPointers() {
	pointer := func(kind ui.EventKind, event js.Value) ui.Event {
		ratio := window.Get("devicePixelRatio").Float()
		return ui.Event{Kind: kind, At: ui.Point{X: event.Get("clientX").Float() * ratio, Y: event.Get("clientY").Float() * ratio}}
	}
	for name, kind := range map[string]ui.EventKind{"pointerdown": ui.Down, "pointermove": ui.Move, "pointerup": ui.Up, "pointercancel": ui.Cancel} {
		listen(window, name, func(event js.Value) {
			e := pointer(kind, event)
			e.Pointer, e.Touch = event.Get("pointerId").Int(), event.Get("pointerType").String() == "touch"
			e.Second = event.Get("button").Int() > 0 || event.Get("shiftKey").Bool()
			h.push(e)
		})
	}
	listen(window, "wheel", func(event js.Value) {
		// A notch is about 100 pixels, or 3 lines.
		e, perNotch := pointer(ui.Wheel, event), 100.0
		if event.Get("deltaMode").Int() != 0 {
			perNotch = 3
		}
		e.Amount = -event.Get("deltaY").Float() / perNotch
		h.push(e)
	})
	listen(window, "blur", func(event js.Value) {
		if event.Get("target").Equal(window) {
			h.push(ui.Event{Kind: ui.Cancel})
		}
	})
}

func (h *host) listenToKeys() {
	listen(window, "keydown", func(event js.Value) {
		target, key := event.Get("target"), event.Get("key").String()
		// The canvas would swallow Tab, F5 and every other key.
		onButton := target.Get("tagName").String() == "BUTTON"
		if !onButton {
			event.Call("stopPropagation")
		}
		if target.Equal(h.field.element) {
			h.field.keyDown(event)
			return
		}
		// AltGr, which an ABNT2 keyboard needs, comes as Control with Alt.
		shortcut := event.Get("metaKey").Bool() || event.Get("ctrlKey").Bool() != event.Get("altKey").Bool()
		switch {
		case shortcut || onButton && (key == " " || key == "Enter" || target.Call("hasAttribute", "aria-valuenow").Bool()):
			return
		case utf8.RuneCountInString(key) == 1:
			h.push(ui.Event{Kind: ui.Typing, Text: key})
		case slices.Contains(keystrokes, key):
			h.push(ui.Event{Kind: ui.Keystroke, Text: key})
		default:
			return
		}
		event.Call("preventDefault")
	})
	listen(window, "paste", func(event js.Value) {
		event.Call("preventDefault")
		h.push(ui.Event{Kind: ui.Typing, Text: event.Get("clipboardData").Call("getData", "text").String()})
	})
}

// push does not leave a press to wait for the next frame, which may be late.
func (h *host) push(e ui.Event) {
	e.Time = time.Now()
	if h.queue = append(h.queue, e); !h.called && (presses(e) || e.Kind == ui.Up) {
		h.called = true
		later(func() {
			h.called = false
			h.catchUp()
		})
	}
}

func (h *host) events() []ui.Event {
	events := h.queue
	h.queue = nil
	return events
}

func (h *host) hidden() (until time.Time, was bool) {
	until, h.shownAt = h.shownAt, time.Time{}
	if document.Get("hidden").Bool() {
		until = time.Now()
	}
	return until, !until.IsZero()
}

// read delivers a FileList once the browser has read it.
func (h *host) read(list js.Value) {
	chosen := window.Get("Array").Call("from", list)
	Go(func() {
		var d delivery
		for i := 0; i < chosen.Length() && d.err == nil; i++ {
			var file *source.File
			patiently(nil, func() { file, d.err = readFile(chosen.Index(i)) })
			d.files = append(d.files, file)
		}
		if len(d.files) > 0 {
			h.delivered <- d
		}
	})
}

func readFile(file js.Value) (*source.File, error) {
	name := file.Get("name").String()
	if err := source.CheckSize(name, int64(file.Get("size").Float())); err != nil {
		return nil, err
	}
	buffer, ok := await(file.Call("arrayBuffer"))
	if !ok {
		return nil, message.New("file.unreadable", name, buffer.Get("name").String())
	}
	content := make([]byte, buffer.Get("byteLength").Int())
	for at := 0; at < len(content); at += pause.Long {
		piece := content[at:min(at+pause.Long, len(content))]
		pause.After(js.CopyBytesToGo(piece, window.Get("Uint8Array").New(buffer, at, len(piece))))
	}
	text, err := source.Admit(name, unsafe.String(unsafe.SliceData(content), len(content)))
	return &source.File{Name: name, Text: text}, err
}

func (h *host) mirror(f *Frame, cssPixels float64, until time.Time) (done bool) {
	if done = h.twin.update(f, cssPixels, until); done {
		h.field.update(f.Field, f.Controls(), cssPixels)
	}
	return done
}

// canDraw is asked in each frame. It is false without the graphics card, and in a lull. What is to be drawn then waits.
func (h *host) canDraw() bool {
	h.lull.tick()
	return !h.graphics.Call("isContextLost").Bool() && !h.lull.wanted
}

func (h *host) interrupted() bool { return false }

func (h *host) drew() { h.lull.drawn = time.Now() }

func (h *host) announce(text string) { h.twin.announce(text) }

func (h *host) setBusy(busy bool) { h.twin.note(h.twin.page.Notes, busy) }
