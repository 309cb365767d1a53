//go:build !js

package game

import (
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/game/ui"
	"cavaco/internal/version"
)

// ReadOptions reads the command line.
func ReadOptions() Options {
	system := assets.SystemLanguage(os.Getenv)
	language := flag.String("lang", "", system.Say(message.New("help.lang")))
	machine := flag.String("machine", "", system.Say(message.New("help.machine")))
	lesson := flag.String("lesson", "", system.Say(message.New("help.lesson")))
	seed := flag.String("seed", "", system.Say(message.New("help.seed")))
	start := flag.String("start", "ready", system.Say(message.New("help.start")))
	config, _ := os.UserConfigDir() // without one, the working folder serves
	data := flag.String("data", filepath.Join(config, "cavaco"), system.Say(message.New("help.data")))
	tell, build := flag.Bool("version", false, system.Say(message.New("help.version"))), version.Line(version.Name())
	if flag.Parse(); *tell {
		fmt.Println(build)
		os.Exit(0)
	}
	if *start != "ready" && *start != "off" {
		flag.Usage()
		os.Exit(2)
	}
	return Options{
		Language: assets.Choose(*language, string(system)), Machine: *machine, Lesson: *lesson, Seed: *seed, Off: *start == "off", Paths: flag.Args(), Data: *data,
		Version: build, Fault: lastFault(*data),
	}
}

// PickFiles reports false: a window has no dialog of the system's, so the scene
// shows its own.
func PickFiles() bool { return false }

// host is a window. Ebiten gives its input as state, from which events are made.
type host struct {
	delivered chan delivery
	queue     []ui.Event
	cursor    ui.Point
	touches   []ebiten.TouchID
	focused   bool
	title     string
	keyboard  keyboard
	signals   chan os.Signal
}

func newHost(func()) *host {
	h := &host{delivered: make(chan delivery, 1), signals: make(chan os.Signal, 1)}
	signal.Notify(h.signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	return h
}

// interrupted makes Ctrl-C in the terminal the same as closing the window.
func (h *host) interrupted() bool { return len(h.signals) > 0 }

func (h *host) canDraw() bool { return true }

func (h *host) hidden() (time.Time, bool) { return time.Time{}, false }

func (h *host) events() []ui.Event {
	h.queue = h.queue[:0]
	add := func(e ui.Event) {
		e.Time = time.Now()
		h.queue = append(h.queue, e)
	}
	at := func(x, y int) ui.Point { return ui.Point{X: float64(x), Y: float64(y)} }
	if cursor := at(ebiten.CursorPosition()); cursor != h.cursor {
		h.cursor = cursor
		add(ui.Event{Kind: ui.Move, At: cursor})
	}
	for _, button := range []ebiten.MouseButton{ebiten.MouseButtonLeft, ebiten.MouseButtonRight, ebiten.MouseButtonMiddle} {
		if inpututil.IsMouseButtonJustPressed(button) {
			add(ui.Event{Kind: ui.Down, At: h.cursor, Second: button != ebiten.MouseButtonLeft || ebiten.IsKeyPressed(ebiten.KeyShift)})
		}
		if inpututil.IsMouseButtonJustReleased(button) {
			add(ui.Event{Kind: ui.Up, At: h.cursor})
		}
	}
	if _, notches := ebiten.Wheel(); notches != 0 {
		add(ui.Event{Kind: ui.Wheel, At: h.cursor, Amount: notches})
	}
	for _, id := range inpututil.AppendJustReleasedTouchIDs(h.touches[:0]) {
		add(ui.Event{Kind: ui.Up, Pointer: 1 + int(id), At: at(inpututil.TouchPositionInPreviousTick(id)), Touch: true})
	}
	h.touches = ebiten.AppendTouchIDs(h.touches[:0])
	for _, id := range h.touches {
		e := ui.Event{Kind: ui.Move, Pointer: 1 + int(id), At: at(ebiten.TouchPosition(id)), Touch: true}
		if inpututil.TouchPressDuration(id) == 1 {
			e.Kind = ui.Down
		}
		add(e)
	}
	h.keyboard.read(add)
	if focused := ebiten.IsFocused(); focused != h.focused {
		if h.focused = focused; !focused {
			add(ui.Event{Kind: ui.Cancel})
		}
	}
	if dropped := ebiten.DroppedFiles(); dropped != nil {
		Go(func() {
			files, err := source.Folder{FS: dropped}.OpenAll()
			h.delivered <- delivery{files, err}
		})
	}
	return h.queue
}

func (h *host) mirror(f *Frame, _ float64, _ time.Time) (done bool) {
	h.keyboard.field = f.Field.Active
	if f.Page.Title != h.title {
		h.title = f.Page.Title
		ebiten.SetWindowTitle(h.title)
	}
	return true
}

func (*host) announce(string) {}

func (*host) drew() {}

func (h *host) setBusy(bool) {}
