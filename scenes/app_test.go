//go:build linux

package scenes

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
)

// run works an App as the loop would, panics included.
type run struct {
	*App
	t      *testing.T
	canvas ui.Canvas
	notes  string
}

func newRun(t *testing.T, options game.Options) *run {
	options.Language, options.Version = assets.English, "Cavaco 7"
	app, err := NewApp(options)
	require.NoError(t, err)
	t.Cleanup(app.Close)
	r := &run{App: app, t: t}
	r.frames()
	return r
}

func (r *run) frames() {
	for range 2 {
		if r.station != nil {
			r.station.settings.Sound = false
		}
		f := &game.Frame{Canvas: &r.canvas, Window: r.canvas.Begin(image.Pt(1366, 768), 1), Now: time.Now(), View: &game.View{}}
		if fault := game.Attempt(func() { r.Frame(f); r.canvas.End() }); fault != "" {
			r.canvas = ui.Canvas{}
			r.Fail(fault)
		}
		for _, store := range r.stores {
			store.Flush()
		}
		r.notes = f.Page.Notes
	}
}

func (r *run) press(id string) {
	require.True(r.t, slices.ContainsFunc(r.canvas.Controls(), func(c ui.Control) bool { return c.ID == id }), "%s in %s", id, r.notes)
	r.canvas.Handle(ui.Event{Kind: ui.Activate, Control: id, Time: time.Now()})
	r.frames()
}

func (r *run) file(name ...string) string {
	data, err := os.ReadFile(filepath.Join(append([]string{r.options.Data}, name...)...))
	require.NoError(r.t, err)
	return string(data)
}

func (r *run) savedReport() (saved report) {
	r.press("stop-report")
	require.NoError(r.t, json.Unmarshal([]byte(r.file("files", "cavaco-report.json")), &saved))
	assert.Equal(r.t, "Cavaco 7", saved.Build)
	return saved
}

// broken panics in a frame, before the keeper has looked. With work, it gives that as its own.
type broken struct {
	panel.Station
	work any
}

func (broken) Notice() *message.Message { panic("a broken panel") }

func (b broken) Stored() any { return pick(b.work != nil, b.work, b.Station.Stored()) }

func TestAPanicSavesWhatWasNotSavedYet(t *testing.T) {
	r := newRun(t, game.Options{Data: t.TempDir(), Machine: "romi-d600"})
	r.Open(source.Files{{Name: "a.nc", Text: "O0077\nG0 X77\nM30\n"}}, nil)
	r.station.panel = broken{Station: r.station.panel}
	r.frames()
	assert.Contains(t, r.notes, "Your saved work is safe")
	assert.Contains(t, r.file("romi.json"), "G0 X77")
	saved := r.savedReport()
	assert.Regexp(t, `a broken panel.*broken\.Notice`, fmt.Sprint(saved.Stacks))
	assert.Equal(t, []string{"romi-d600", "O0077\nG0 X77\nM30\n"}, []string{saved.Machine, saved.Text})
	assert.Contains(t, saved.Setup, "romi-d600")
	r.press("lang-pt")
	r.press("stop-restart")
	assert.Equal(t, []any{"O0077", assets.Portuguese}, []any{r.station.panel.Selected().Name, r.station.language})
}

func TestWorkThatAPanicHasSpoiltIsNotSavedOverTheGood(t *testing.T) {
	r := newRun(t, copyOfVersionOne(t))
	r.station.panel = broken{r.station.panel, "spoilt"}
	r.frames()
	assert.Contains(t, r.notes, "could not be saved")
	assert.Equal(t, string(fixture(t, "tnc.json")), r.file("tnc.json"))
	r.press("stop-export")
	assert.Contains(t, r.file("files", "cavaco-tnc.json"), "spoilt")
}

func TestSavedWorkThatPanicsAtEveryStartCanBeSetAside(t *testing.T) {
	here := copyOfVersionOne(t)
	options := here
	var romi *game.Store
	// The TNC's store is opened after the Romi's, and here that fails while the Romi has any work.
	options.Stores = func(name string) (*game.Store, []byte) {
		store, data := game.OpenStore(here, name)
		if name == "romi" {
			romi = store
		} else if name == "tnc" && len(romi.Latest()) > 0 {
			panic("poisoned work")
		}
		return store, data
	}
	r := newRun(t, options)
	r.press("stop-restart")
	require.Nil(t, r.station)
	assert.Equal(t, string(fixture(t, "romi.json")), r.savedReport().Saved["romi"])
	r.press("stop-aside-romi")
	r.press("stop-restart")
	require.NotNil(t, r.station)
	assert.Equal(t, string(fixture(t, "tnc.json")), r.file("tnc.json"))

	r.Open(source.Files{{Name: "cavaco-romi.json", Text: r.file("files", "cavaco-romi.json")}}, nil)
	assert.Contains(t, r.station.panel.Selected().Text, "PEÇA", "what was set aside can be brought back")
}

func TestAfterAFatalEndNoWorkIsOpenedAndTheCourseKeepsItsScores(t *testing.T) {
	options := copyOfVersionOne(t)
	options.Fault = "fatal error: stack overflow"
	r := newRun(t, options)
	require.Nil(t, r.station)
	saved := r.savedReport()
	assert.Equal(t, [][]string{{options.Fault}}, saved.Stacks)
	assert.Len(t, saved.Saved, 7)
	r.press("stop-aside-course")
	assert.Equal(t, string(fixture(t, "course.json")), r.file("files", "cavaco-course.json"))
	r.press("stop-restart")
	assert.True(t, r.station.progress.passed("axes"))
	assert.Empty(t, r.station.progress.of("romi-lines").Work)
}
