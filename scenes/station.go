// Package scenes is what a student sees. It paints the state of the core and
// passes input to it, and holds no rule of any machine.
package scenes

import (
	"cmp"
	"image/color"
	"sync/atomic"
	"time"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/panel/tape"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

// Station is one machine: its work area, its panel, and our notes about the run.
type Station struct {
	options  game.Options
	language assets.Language

	*bench
	benches  map[string]*bench
	playback playback
	area     workArea
	notes    notes
	editor   editorPane
	keys     ui.Group
	wheel    int // the mark that the handwheel is at

	teacher  teacher
	settings settings
	speaker  *game.Speaker

	class classroom
	// guest has the window while someone else's machine is on show. It alone has a viewer.
	guest  *Station
	viewer *viewer

	progress *progress
	lesson   *lesson
	// own is the control of the student's own machine, which a lesson's takes the place of.
	own string
	// onMap is the course's page of the home.
	home, onMap bool
	setup       *setupPage
	lab         lab
	menu        menu
	picker      *picker
	lastFolder  string
	toCard      bool
	// cancelled is true once the user has asked to give up the files that are being opened.
	cancelled atomic.Bool
	// panelTab is which half a narrow window shows.
	panelTab bool
}

// NewStation opens the saved work or else the sample, and then the files that the options name.
// If they ask for nothing, it starts at home.
func NewStation(options game.Options) (*Station, error) {
	s := &Station{options: options, language: options.Language, speaker: &game.Speaker{}, benches: map[string]*bench{}, playback: playback{speed: 1}, area: workArea{shownPath: shownPath{showPath: true}}}
	// Storage can be waited for only now, before the first frame.
	unmet := s.meetClass()
	options = s.options
	var hint error
	s.settings, hint = openSettings(options)
	s.progress = openProgress(options, "course")
	for _, other := range models.Controls() {
		b := &bench{control: other}
		b.keeper.store, b.keeper.found = game.OpenStore(options, models.ByControl[other].Store)
		s.benches[other] = b
	}
	control := job.Fanuc
	s.home = options.Machine == "" && options.Lesson == "" && !options.Off && len(options.Paths) == 0
	if profile, err := job.MachineOf(job.Request{Machine: options.Machine}); err != nil {
		options.Machine, hint = "", err
	} else if control = profile.Control; s.home && s.benches[s.settings.Last] != nil {
		control = s.settings.Last
	}
	if err := s.turnTo(control, options.Machine); err != nil {
		return nil, err
	}
	if s.notes.hint = hint; options.Lesson != "" {
		s.home, s.onMap = true, true
		s.openBuiltin(options.Lesson)
	}
	if len(options.Paths) > 0 {
		s.openPaths(options.Paths...)
	}
	if err := cmp.Or(unmet, s.enterClass()); err != nil {
		s.notes.hint = err
	}
	if !s.home && s.lesson == nil {
		s.leaveHome()
	}
	return s, nil
}

func (s *Station) panelOptions() panel.Options {
	return tape.Start{Off: s.options.Off, Language: s.language}.Options()
}

// turnTo shows a control's station. The one that is left stands still meanwhile.
func (s *Station) turnTo(control, machineID string) (err error) {
	s.closeLesson()
	b := s.benches[control]
	if b == s.bench {
		return nil
	}
	if b.panel == nil {
		start := tape.Start{Control: control, Machine: machineID, Work: string(b.keeper.found), Off: s.options.Off, Language: s.language}
		if b.panel, err = start.Station(); err != nil && start.Work != "" {
			b.keeper.refusal, start.Work = err, ""
			b.panel, err = start.Station()
		}
		if err != nil {
			return err
		}
		s.record(b, start)
	}
	s.own = control
	s.showBench(b)
	return nil
}

// showBench saves the work of the one that is left.
func (s *Station) showBench(b *bench) {
	if s.bench != nil {
		s.saveNow()
	}
	s.bench, b.keeper.found = b, nil
	s.keeper.keep(s.panel, time.Now())
	s.showJob()
}

// Close saves what the last moments have changed.
func (s *Station) Close() {
	s.lab.close()
	s.saveNow()
	for _, store := range s.stores() {
		store.Flush()
	}
}

func (s *Station) saveNow() {
	s.flushEditor()
	s.keeper.keepNow(s.panel)
}

func (s *Station) stores() []shelf {
	all := []shelf{s.progress.store}
	for _, b := range s.allBenches() {
		all = append(all, b.keeper.store)
	}
	if s.lesson != nil {
		all = append(all, s.lesson.progress.store)
	}
	if s.settings.store != nil {
		all = append(all, s.settings.store)
	}
	return all
}

// machine is the one on show.
func (s *Station) machine() *machine.Machine {
	m, _ := s.panel.Shown()
	return m
}

// showJob turns to a new set-up.
func (s *Station) showJob() {
	s.notes, s.teacher, s.setup, s.keeper.looked = notes{}, teacher{}, nil, time.Time{}
	s.area.watch(s.panel)
	s.area.look(s.area.oblique(), s.machine())
}

// act works a key. Its hint stays until the next.
func (s *Station) act(in tape.Input, press panel.Action) {
	if l := s.lesson; l != nil && l.lent != nil && l.lent.task != nil {
		s.endDemonstration()
		return
	} else if l != nil {
		// A key of the panel does something that is to be seen.
		if l.answers.at, l.hinted = "", false; l.tab == pageTab && l.Kind == lessons.Guided {
			l.tab = machineTab
		}
	}
	s.flushEditor()
	s.notes.hint, s.keeper.looked, s.editor.focused = nil, time.Time{}, false
	if !s.give(in) {
		return
	}
	s.area.rewind.close(&s.area)
	s.area.inspection.forget()
	if hint := press(); hint != nil {
		s.notes.hint = hint
	}
}

func (s *Station) Keyboard(e ui.Event) {
	switch {
	case s.guest != nil:
		s.guest.Keyboard(e)
		return
	case e.Kind == ui.Keystroke && e.Text == "Escape" && (s.picker != nil || s.menu != noMenu):
		s.picker, s.menu = nil, noMenu
	case s.lab.busy():
		s.lab.key(e)
	case s.picker != nil || s.home:
	case s.setup != nil:
		s.setup.entry.key(e)
	case s.editor.open && s.editor.focused:
		s.editorKeyboard(e)
	case s.lab.open:
		s.lab.key(e)
	case s.lesson != nil && s.lesson.answers.at != "" && !s.lesson.showsMachine():
		s.answerKey(e)
	case s.onQuestions():
	case e.Kind == ui.Typing:
		s.act(tape.Input{Verb: tape.Type, Text: e.Text}, func() *message.Message { return s.panel.Type(e.Text) })
	default:
		s.act(tape.Input{Verb: tape.Keystroke, Name: e.Text}, func() *message.Message { return s.panel.Keystroke(e.Text) })
	}
	if s.lesson != nil && !s.editor.focused {
		s.lesson.coach.typed(e)
	}
}

// onQuestions reports whether a lesson with no machine to work is on show.
func (s *Station) onQuestions() bool {
	return s.lesson != nil && s.lesson.Kind == lessons.Questions && s.lesson.lent == nil
}

// Advance lets the machine's time pass, unless something else is being looked at.
func (s *Station) Advance(to time.Time) {
	s.playback.driven = false
	switch w := &s.area.rewind; {
	case s.guest != nil:
		s.playback.last = to
		s.guest.Advance(to)
	case w.playing:
		w.seek(&s.area, w.wanted+s.playback.replay(to))
	case s.home || s.setup != nil || s.lab.open || w.review != nil || s.onQuestions() || s.lesson != nil && s.lesson.grading != nil:
		s.playback.last = to
	case s.lesson != nil && s.lesson.lent != nil && s.lesson.lent.task != nil:
		s.play(s.lesson.lent, to)
	case s.viewer != nil && !s.viewer.over():
		s.playTape(to)
	default:
		s.playback.driven = true
		s.playback.advance(taped{s.panel, s.tape}, to)
	}
}

func (s *Station) Skip(to time.Time) {
	if s.playback.last = to; s.machine().State() == machine.Running {
		s.notes.hint = message.New("station.was-hidden")
	}
}

// catchUp deals with what the panel has done by itself.
func (s *Station) catchUp(now time.Time) {
	if s.lesson != nil {
		s.followLesson()
	}
	s.followLab()
	if notice := s.panel.Notice(); notice != nil {
		s.notes.hint = notice
	}
	if sent := s.panel.TakeSent(); len(sent) > 0 && s.viewer == nil {
		s.notes.hint = s.hand(sent)
	}
	if m, j := s.panel.Shown(); m != s.area.machine {
		was := s.area.blank.Box
		if s.area.watch(s.panel); j.Blank.Box != was || m.Stock().Box() != s.area.framed {
			s.area.look(s.area.oblique(), m)
		}
	}
	if s.keeper.looked.IsZero() {
		s.lookAtWork(now)
	}
	if !s.speaker.Play(s.sound()) && s.settings.Sound {
		s.settings.Sound, s.notes.hint = false, message.New("effects.no-sound")
	}
}

func (s *Station) lookAtWork(now time.Time) {
	s.area.pathStale = s.keeper.keep(s.panel, now) || s.area.pathStale
}

type colour = color.RGBA

func (s *Station) say(m *message.Message) string { return s.language.Say(m) }

// button is one of our own buttons. It may have no help.
func (s *Station) button(id string, label, help *message.Message, press func()) ui.Control {
	control := ui.Control{ID: id, Label: s.say(label), Press: press}
	if help != nil {
		control.Help = s.say(help)
	}
	return control
}

// choice is a button that shows whether it is on.
func (s *Station) choice(id string, label, help *message.Message, on bool, press func()) ui.Control {
	control := s.button(id, label, help, press)
	control.Latches, control.On = true, on
	return control
}
