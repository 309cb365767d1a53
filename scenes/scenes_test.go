//go:build linux

package scenes

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/game"
	"cavaco/game/ui"
)

// window works a station as the loop would, with no display.
type window struct {
	*Station
	t      *testing.T
	canvas ui.Canvas
	view   game.View
	page   game.Page
	size   image.Point
}

func newWindow(t *testing.T, options game.Options) *window {
	if options.Language = assets.English; options.Data == "" {
		options.Data = t.TempDir()
	}
	s, err := NewStation(options)
	require.NoError(t, err)
	s.settings.Sound = false
	t.Cleanup(s.Close)
	return &window{Station: s, t: t, size: image.Pt(1366, 768)}
}

// frame gives the areas that it has painted.
func (w *window) frame() []image.Rectangle {
	f := &game.Frame{Canvas: &w.canvas, Window: w.canvas.Begin(w.size, 1), Now: time.Now(), View: &w.view}
	w.Advance(f.Now)
	w.Frame(f)
	if w.page = f.Page; f.Chore != nil {
		f.Chore(time.Now().Add(15 * time.Millisecond))
	}
	return w.canvas.End()
}

func (w *window) offers(id string) bool {
	w.frame()
	return slices.ContainsFunc(w.canvas.Controls(), func(c ui.Control) bool { return c.ID == id })
}

func (w *window) until(what string, holds func() bool) {
	w.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(10 * time.Millisecond) {
		if w.frame(); holds() {
			return
		}
		require.True(w.t, time.Now().Before(deadline), "waiting for %s: %s", what, w.page.Notes)
	}
}

// press waits for each control in turn.
func (w *window) press(ids ...string) {
	w.t.Helper()
	for _, id := range ids {
		w.until(id, func() bool { return w.offers(id) })
		w.canvas.Handle(ui.Event{Kind: ui.Activate, Control: id, Time: time.Now()})
	}
}

func (w *window) fill(id, text string) {
	w.press(id)
	w.Keyboard(ui.Event{Kind: ui.Typing, Text: text})
	w.Keyboard(ui.Event{Kind: ui.Keystroke, Text: "Enter"})
}

// shoot keeps all but the 3D picture, if CAVACO_SCREENSHOTS names a folder.
func (w *window) shoot(name string) {
	if folder := os.Getenv("CAVACO_SCREENSHOTS"); folder != "" {
		for _, w.language = range []assets.Language{assets.Portuguese, assets.English} {
			w.frame()
			file, err := os.Create(filepath.Join(folder, name+"-"+string(w.language)+".png"))
			require.NoError(w.t, err)
			require.NoError(w.t, png.Encode(file, w.canvas.Image))
			require.NoError(w.t, file.Close())
		}
	}
}
