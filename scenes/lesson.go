package scenes

import (
	"cmp"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/internal/pause"
	"cavaco/lessons"
)

// lessonTab is what the left of a lesson shows.
type lessonTab uint8

const (
	pageTab lessonTab = iota
	drawingTab
	machineTab
	resultTab
)

// lesson is the one that is open.
type lesson struct {
	*lessons.Session
	// progress has the record under a key.
	progress *progress
	key      string
	record   *record
	// assignment is nil outside a class. start is what a tape of it starts from.
	assignment *assignment
	start      tape.Start
	bench      *bench // nil if it has no machine
	tab        lessonTab

	page    lessonPage
	answers answerForm
	coach   coach
	// lent is a machine that shows an example or a step, in the place of the student's.
	lent    *demonstration
	grading *task
	result  *result
	// read is the lessonText, for a language and a step.
	read struct {
		key  any
		text string
	}
	// confirming is true once starting again has been asked for, and hinted while the last hint is on show.
	confirming, hinted bool
}

func (s *Station) openBuiltin(id string) {
	folder, err := lessons.Builtin(id)
	if err == nil {
		err = s.openLesson(folder, id, id)
	}
	s.notes.hint = err
}

// lessonIn finds a lesson among files that the user has brought.
func lessonIn(files source.Files) (folder fs.FS, id string, err error) {
	if slices.Contains(files, nil) {
		return nil, "", nil
	}
	if len(files) == 1 && files[0].IsArchive() {
		return lessons.Unpack(files[0])
	}
	if _, err := files.Open(lessons.Manifest); err == nil {
		all := map[string][]byte{}
		for _, file := range files {
			all[file.Name] = []byte(file.Text)
		}
		return lessons.InMemory(all), "", nil
	}
	return nil, "", nil
}

// openLesson keeps the progress under a key, or with none under the lesson's title.
func (s *Station) openLesson(folder fs.FS, id, key string) error {
	seed, err := strconv.ParseUint(s.options.Seed, 10, 64)
	if err != nil {
		seed = s.progress.Seed
	}
	opened, err := lessons.Open(folder, id, seed)
	if err != nil {
		return err
	}
	l := &lesson{progress: s.progress, key: cmp.Or(key, "own: "+opened.Title.In(assets.English)), start: tape.Start{Lesson: key, Seed: seed}}
	return s.startLesson(l, opened)
}

// startLesson goes on from the lesson's record.
func (s *Station) startLesson(l *lesson, opened *lessons.Lesson) (err error) {
	s.leaveEditor()
	s.saveNow()
	l.record = l.progress.of(l.key)
	if l.Session, err = opened.Resume(&source.File{Name: "course.json", Text: string(l.record.Work)}, s.panelOptions()); err != nil {
		return err
	}
	if s.closeLesson(); opened.Unit != "" {
		lessons.Course() // a result offers the next one
	}
	s.lesson, s.home, s.onMap, s.editor.open = l, false, false, false
	maps.Copy(l.Answers, l.record.Answers)
	s.mountLesson(string(l.record.Work))
	// The first Markdown that a page reads would hold a frame up.
	pause.After(pause.Long)
	s.lessonText()
	pause.After(pause.Long)
	return nil
}

// mountLesson shows the machine that has been made from some work.
func (s *Station) mountLesson(work string) {
	l := s.lesson
	if l.Panel == nil {
		return
	}
	l.bench = &bench{control: l.Panel.Job().Profile.Control, panel: l.Panel, keeper: keeper{store: lessonShelf{l.progress.store, l.progress, l.record}, refusal: l.progress.refusal}}
	// Nobody else has a lesson that the student has brought.
	if l.start.Work, l.start.Language = work, s.language; l.start.Lesson != "" || l.assignment != nil {
		s.record(l.bench, l.start)
	}
	s.showBench(l.bench)
}

// closeLesson comes back to the student's own machine.
func (s *Station) closeLesson() {
	if l := s.lesson; l != nil {
		s.endDemonstration()
		l.stopGrading()
		s.lesson, s.area.inspection = nil, inspection{}
		s.showBench(s.benches[s.own])
	}
}

func (l *lesson) stopGrading() {
	if l.grading != nil {
		l.grading.stop()
		l.grading = nil
	}
}

// restartLesson asks first if that would lose a program.
func (s *Station) restartLesson() {
	l := s.lesson
	work := &source.File{}
	if l.Kind == lessons.Guided {
		work.Text = string(l.record.Work)
	} else if l.confirming = !l.confirming; l.confirming {
		return
	}
	s.endDemonstration()
	s.leaveEditor()
	session, err := l.Resume(work, s.panelOptions())
	if s.notes.hint = err; err != nil {
		return
	}
	l.stopGrading()
	l.Session, l.result, l.coach, l.tab, l.record.Answers = session, nil, coach{}, min(l.tab, machineTab), nil
	if s.mountLesson(work.Text); l.Kind != lessons.Guided {
		l.record.Work, l.tab = nil, pageTab
	}
	l.progress.save()
}

func (s *Station) checkLesson() {
	l := s.lesson
	s.endDemonstration()
	s.leaveEditor()
	l.stopGrading()
	l.answers.at, l.confirming = "", false
	l.grading = startSliced(func(pause lessons.Pause) {
		r, err := l.Grade(pause)
		if s.notes.hint = err; err == nil {
			l.record.Passed, l.record.Score = l.record.Passed || r.Passed, max(l.record.Score, r.Score)
			l.progress.save()
			s.showResult(r)
		}
	})
}

func (s *Station) showResult(r *lessons.Result) {
	l := s.lesson
	if l.result = (&result{Result: r}); l.Kind != lessons.Questions {
		l.tab = resultTab
	}
}

// followLesson comes before each frame.
func (s *Station) followLesson() {
	l := s.lesson
	if l.grading != nil && l.grading.step() {
		l.grading = nil
	}
	if l.lent == nil && l.Watch() {
		// Whoever plays the tape looks at this moment too.
		l.bench.tape.Add(tape.Input{})
		if l.coach, l.hinted = (coach{}), false; l.Done == len(l.Steps) && len(l.Questions) == 0 && l.assignment == nil {
			s.checkLesson()
		}
	}
	if n := &s.area.inspection; n.target == nil && l.Part() != nil && l.lent == nil && l.bench != nil && !s.inExam() {
		n.target, n.targetName = l.Part(), message.New("lesson.the-drawing")
	}
}

// showsMachine reports whether the station is laid out as it is outside lessons.
func (l *lesson) showsMachine() bool { return l.tab == machineTab || l.lent != nil }

// drawLessonStrip has the tabs and the buttons, and takes their room.
func (s *Station) drawLessonStrip(f *game.Frame, r *ui.Rect) {
	l := s.lesson
	if l.lent != nil {
		flow(f, r, s.button("lesson-back", message.New("lesson.back"), nil, s.endDemonstration))
		return
	}
	tab := func(id string, label *message.Message, which lessonTab) ui.Control {
		return s.choice(id, label, nil, l.tab == which, func() { l.tab, l.confirming = which, false })
	}
	var tabs []ui.Control
	if l.Kind != lessons.Questions {
		tabs = append(tabs, tab("tab-lesson", message.New("lesson.page"), pageTab))
		if l.Part() != nil {
			tabs = append(tabs, tab("tab-drawing", message.New("lesson.drawing"), drawingTab))
		}
		if tabs = append(tabs, tab("tab-machine", message.New("lesson.machine"), machineTab)); l.result != nil {
			tabs = append(tabs, tab("tab-result", message.New("lesson.result"), resultTab))
		}
	}
	again, check := message.New("lesson.restart"), message.New("lesson.check")
	if l.confirming {
		again = message.New("lesson.restart-sure")
	}
	if l.grading != nil {
		check = message.New("lesson.checking")
	}
	actions := []ui.Control{s.choice("lesson-restart", again, nil, l.confirming, s.restartLesson)}
	if len(l.Hints) > 0 {
		actions = append(actions, s.button("lesson-hint", message.New("lesson.hint", min(l.record.Hints, len(l.Hints)), len(l.Hints)), message.New("lesson.hint-help"), func() {
			l.record.Hints, l.hinted, l.page.toEnd = min(l.record.Hints+1, len(l.Hints)), true, true
			if l.tab != machineTab {
				l.tab = pageTab
			}
			l.progress.save()
		}))
	}
	if l.assignment != nil {
		actions = append(actions, s.handInButton())
		defer s.drawStanding(f, r)
	} else {
		actions = append(actions, s.choice("lesson-check", check, nil, true, s.checkLesson))
	}
	rest, wanted := flow(f, r, tabs...), 0.0
	for _, a := range actions {
		wanted += f.ButtonWidth(a.Label) + 5
	}
	if wanted > rest.W {
		rest = r.TakeTop(stripHeight)
		rest.H -= 5
	}
	f.Buttons(&rest, ui.Right, actions...)
	r.TakeTop(2)
}

// drawLessonTab is all but the machine's.
func (s *Station) drawLessonTab(f *game.Frame, r ui.Rect) {
	switch l := s.lesson; l.tab {
	case drawingTab:
		l.page.drawDrawing(s, f, r)
	case resultTab:
		s.drawResult(f, r)
	default:
		s.drawPage(f, r)
	}
}

// lessonText is the current step or the task, for those who cannot see it.
func (s *Station) lessonText() string {
	l := s.lesson
	if key := [2]any{s.language, l.Done}; l.read.key != key {
		lines := []string{l.Title.In(s.language), lessons.PlainText(l.Task.In(s.language))}
		if l.Done < len(l.Steps) {
			lines[1] = s.say(message.New("lesson.step", l.Done+1, len(l.Steps))) + ": " + lessons.PlainText(l.Steps[l.Done].Text.In(s.language))
		}
		l.read.key, l.read.text = key, strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")+"\n"
	}
	return l.read.text
}
