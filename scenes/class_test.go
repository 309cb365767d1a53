//go:build linux

package scenes

import (
	"fmt"
	"image"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/internal/visit"
	server "cavaco/web/classroom"
)

func TestMain(m *testing.M) {
	server.Work()
	m.Run()
}

// direct is a page's link to the server, with an outbox that delivers at once.
type direct struct{ *visit.Browser }

func (d direct) Ask(path string, body []byte) (int, []byte) {
	reply := d.Do(pick(body == nil, http.MethodGet, http.MethodPost), "/"+path, body)
	return reply.Status, []byte(reply.Body)
}

func (d direct) Post(_ int64, _, path string, body []byte) bool {
	return d.Do(http.MethodPost, path, body).Status == http.StatusOK
}

func (direct) Letters(int64) map[string]string { return nil }
func (direct) Deliver(int64, func([]byte))     {}
func (direct) Go(string)                       {}

// newClass gives its instructor, its page and one student.
func newClass(t *testing.T) (teacher direct, path string, student direct) {
	s, err := server.Open(server.Options{Data: t.TempDir(), Trainer: http.NotFoundHandler(), Log: log.New(os.Stderr, "", 0)})
	require.NoError(t, err)
	site := httptest.NewServer(s)
	t.Cleanup(func() { site.Close(); _ = s.Close() })
	invitation, err := s.FirstInvitation()
	require.NoError(t, err)
	teacher = direct{visit.New(t, site.URL).Accept(invitation, "Instructor")}
	path, code := teacher.AddClass("Class")
	return teacher, path, direct{visit.New(t, site.URL).Join(code, "One")}
}

func (w *window) says(text string) {
	w.t.Helper()
	w.until(text, func() bool { return strings.Contains(w.page.Lesson+w.page.Notes, text) })
}

// mirrors waits until the machine that one window is looking at is the same as another's own.
func (w *window) mirrors(other *window) {
	w.t.Helper()
	state := func(p panel.Station) string {
		m, _ := p.Shown()
		return fmt.Sprint(string(panel.Encode(p.Stored())), m.Position(), p.Screen(other.say).Spans)
	}
	w.until("the same machine", func() bool {
		other.frame()
		return w.guest != nil && w.guest.viewer.player.Over() && !other.panel.Busy() && state(w.guest.panel) == state(other.panel)
	})
	// Each station cuts a move in the pieces that its own frames give, which round differently.
	assert.InDelta(w.t, other.machine().Stock().Removed(), w.guest.machine().Stock().Removed(), 0.01)
}

// The student presses whichever key is lit.
func TestAGuidedLessonIsGradedFromItsTapeAndReplayed(t *testing.T) {
	t.Parallel()
	teacher, path, student := newClass(t)
	w := newWindow(t, game.Options{Server: student, Assignment: teacher.Assign(path, "romi-mdi", "allowed", "2", "varied", "on")})
	w.press("lesson-check", "lesson-check")
	w.says("Not yet, 0 of 100")
	w.press("tab-machine", "speed-end")
	w.until("every step", func() bool {
		for _, c := range w.canvas.Controls() {
			if c.Current {
				w.canvas.Handle(ui.Event{Kind: ui.Activate, Control: c.ID})
			}
		}
		return w.lesson.Done == len(w.lesson.Steps)
	})
	w.press("lesson-check", "lesson-check")
	w.says("Passed, 100")
	w.press("lesson-check")
	w.says("All 2 attempts")

	replay := newWindow(t, game.Options{Server: teacher, Replay: "2"})
	replay.press("speed-end")
	replay.says("It has ended")
	assert.Equal(t, []any{w.machine().Position(), w.machine().Tool().Number}, []any{replay.guest.machine().Position(), replay.guest.machine().Tool().Number})
}

func TestAnInstructorWatchesEitherMachine(t *testing.T) {
	for _, machine := range []string{"romi-d800", "tnc-640"} {
		t.Run(machine, func(t *testing.T) {
			t.Parallel()
			teacher, _, student := newClass(t)
			w := newWindow(t, game.Options{Server: student, Machine: machine})
			w.press("editor")
			w.Keyboard(ui.Event{Kind: ui.Keystroke, Text: "End"})
			w.Keyboard(ui.Event{Kind: ui.Typing, Text: pick(machine == "tnc-640", "\n; peça", " (peça)")})
			w.canvas.Handle(ui.Event{Kind: ui.Activate, Control: "FEEDRATE OVERRIDE", Amount: 3})
			w.press("editor", "speed-end", pick(machine == "tnc-640", "NC START", "CYCLE START"))
			w.says("Finished")
			watcher := newWindow(t, game.Options{Server: teacher, Watch: "1"})
			watcher.mirrors(w)
			watcher.press("DOOR")
			watcher.says("someone else's machine")
			w.press("new-blank", "DOOR")
			watcher.mirrors(w)

			// The work follows the student to another computer.
			w.Close()
			assert.Contains(t, strings.ToLower(newWindow(t, game.Options{Server: student, Machine: machine}).panel.Selected().Text), "peça")
			left, _ := os.ReadDir(w.options.Data)
			assert.Empty(t, left)
		})
	}
}

func TestTheInstructorsMachineIsOnEveryScreenWithoutItsOtherPrograms(t *testing.T) {
	t.Parallel()
	teacher, _, student := newClass(t)
	w, own := newWindow(t, game.Options{Server: teacher, Machine: "romi-d800", Show: "1"}), newWindow(t, game.Options{Server: student})
	w.Open(source.Files{{Name: "slot.nc", Text: labProgram}}, nil)
	require.Contains(t, w.panel.Programs().Names(), "O0100")
	// An upright tablet has a menu in its bar, and the button stays in sight beside that.
	w.size = image.Pt(768, 1024)
	require.True(t, w.offers("menu"))
	w.press("show", "speed-end", "CYCLE START")
	w.says("Finished")
	own.mirrors(w)
	assert.Equal(t, []string{"O0012"}, own.guest.panel.Programs().Names())
	w.press("show")
	own.until("the student's own page", func() bool { w.frame(); return own.guest == nil && own.home })
}

func TestAnExamHasNoHelpAndIsHandedInAtItsEnd(t *testing.T) {
	t.Parallel()
	teacher, path, student := newClass(t)
	id := teacher.Assign(path, "romi-lines", "minutes", "30")
	student.Form("/class/assignments/" + id + "/start")
	w := newWindow(t, game.Options{Server: student, Lesson: "axes"})
	w.says("Time left")
	assert.False(t, w.offers("lesson-hint") || w.offers("course"))
	w.Open(source.Files{{Name: "a.h", Text: "BEGIN PGM A MM\nEND PGM A MM\n"}}, nil)
	w.says("During an exam")
	teacher.Form("/class/assignments/"+id+"/limits", "minutes", "30", "due", time.Now().Add(-time.Hour).Format("2006-01-02T15:04"))
	w.says("Not yet")
	assert.Contains(t, teacher.Get("/class/assignments/", id).Body, "late")
}
