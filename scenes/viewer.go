package scenes

import (
	"cmp"
	"net/url"
	"time"

	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
	"cavaco/lessons/class"
)

// viewing is why someone else's machine is on show.
type viewing uint8

const (
	watching viewing = iota
	replaying
	shownToAll
)

// viewer plays someone else's tape. It has a Station of its own, so the user's stays as it is.
type viewer struct {
	kind   viewing
	name   string
	player tape.Player
	fault  error
	// leave, for an instructor, goes back to the class's pages.
	leave func()
}

// over reports whether a replay has left the machine to the instructor.
func (v *viewer) over() bool { return v.kind == replaying && (v.player.Over() || v.fault != nil) }

// stationOf makes the one that a tape starts on.
func stationOf(reel class.Reel) (panel.Station, error) {
	start := reel.Tape.Start
	var l *lessons.Lesson
	folder, err := lessons.Builtin(start.Lesson)
	switch {
	case start.Assignment != 0:
		l, err = lessons.OpenHandout(reel.Files)
	case start.Lesson == "":
		return start.Station()
	case err == nil:
		l, err = lessons.Open(folder, start.Lesson, start.Seed)
	}
	if err != nil {
		return nil, err
	}
	session, err := l.Resume(&source.File{Text: start.Work}, start.Options())
	if err != nil || session.Panel == nil {
		return nil, cmp.Or[error](err, message.New("class.no-machine"))
	}
	return session.Panel, nil
}

// view goes on with the tape that is on show, or turns to the one that a piece begins.
func (s *Station) view(reel class.Reel, kind viewing) error {
	var had *tape.Tape
	if s.guest != nil {
		had = s.guest.viewer.player.Tape
	}
	if reel.Tape = had.Join(reel.Tape); reel.Tape == had {
		return nil
	}
	p, err := stationOf(reel)
	if err != nil {
		return err
	}
	s.leaveEditor()
	s.guest = &Station{
		language: s.language, settings: s.settings, speaker: s.speaker, progress: s.progress, playback: playback{speed: 1},
		area: workArea{shownPath: shownPath{showPath: true}}, viewer: &viewer{kind: kind, name: reel.Name, player: tape.Player{Tape: reel.Tape, Panel: p}},
	}
	if kind != shownToAll {
		s.guest.viewer.leave = func() { s.leaveFor(pick(kind == replaying, "attempts/"+url.PathEscape(s.options.Replay), "")) }
	}
	s.guest.showBench(s.unsavedBench(p))
	return nil
}

func (s *Station) watchStudent() {
	var has tape.Mark
	if s.guest != nil {
		has = s.guest.viewer.player.Tape.Mark()
	}
	exchange(&s.class, "students/"+url.PathEscape(s.options.Watch)+"/watch", has, time.Second/2, func(reel class.Reel) {
		if s.notes.hint = s.view(reel, watching); s.notes.hint == nil && s.guest == nil {
			s.notes.hint = message.New("class.await-machine", reel.Name)
		}
	})
}

// playTape keeps a live tape about a second behind, and a replay at the chosen speed.
func (s *Station) playTape(to time.Time) {
	const lag, chunk = 1500, 20 // ms
	v := s.viewer
	millis := s.playback.replay(to)
	if v.kind != replaying {
		millis = max(millis, v.player.Left()-lag)
	}
	for deadline := time.Now().Add(tapeBudget); millis > 0 && !v.player.Over() && v.fault == nil && time.Now().Before(deadline); {
		var passed int
		passed, v.fault = v.player.Play(min(millis, chunk))
		millis -= passed
	}
}

// drawViewerBar says whose machine it is, and how the playing goes.
func (s *Station) drawViewerBar(f *game.Frame, bar ui.Rect) {
	const behind = 5000 // ms
	v := s.viewer
	says := map[viewing]*message.Message{watching: message.New("class.watching", v.name), replaying: message.New("class.replaying", v.name), shownToAll: message.New("class.shown")}[v.kind]
	if v.leave != nil {
		f.Buttons(&bar, ui.Right, s.button("class", message.New("class.class"), message.New("class.class-help"), v.leave))
	}
	var state error
	switch {
	case v.over():
		f.Buttons(&bar, ui.Right, s.choice("editor", message.New("bar.editor"), nil, s.editor.open, s.toggleEditor), s.newBlankButton())
		state = cmp.Or[error](v.fault, message.New("class.replay-over"))
	case v.fault != nil || s.class.lost != nil:
		state = cmp.Or(v.fault, s.class.lost)
	case v.player.Tape.Full:
		state = message.New("tape.full")
	case v.kind != replaying && v.player.Left() > behind:
		state = message.New("class.catching-up")
	}
	if f.Page.Lesson = s.say(says); state != nil {
		f.Page.Lesson += " · " + s.language.Explain(state)
	}
	f.Text(bar, ui.Body.In(ui.Accent), f.Page.Lesson)
}
