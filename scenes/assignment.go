package scenes

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/tape"
	"cavaco/core/sheet"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
	"cavaco/lessons/class"
)

// assignment is a lesson that a class's server grades.
type assignment struct {
	class.Task
	// queued has the keys of what has been handed in, and is not known to have arrived.
	queued []string
	// handed is the work as it was last handed in.
	handed string
	// ends is zero unless an exam's time is running.
	ends       time.Time
	confirming bool
}

func (a *assignment) used() int { return len(a.Keys) + len(a.queued) }

func (a *assignment) spent() bool { return a.Allowed > 0 && a.used() >= a.Allowed }

func (a *assignment) letterKey(key string) string { return fmt.Sprint("attempt-", a.ID, "-", key) }

// inExam reports whether all help is off.
func (s *Station) inExam() bool {
	return s.lesson != nil && s.lesson.assignment != nil && s.lesson.assignment.Exam
}

// sitting reports whether the student is kept to an exam.
func (s *Station) sitting() bool { return s.inExam() && !s.lesson.assignment.ends.IsZero() }

func (s *Station) openAssignment(id string) error {
	c, a := &s.class, &assignment{}
	if err := c.ask("assignments/"+id, nil, &a.Task); err != nil {
		return err
	}
	opened, err := lessons.OpenHandout(a.Files)
	if err != nil {
		return err
	}
	for key := range c.letters {
		if key, ours := strings.CutPrefix(key, a.letterKey("")); ours {
			a.queued = append(a.queued, key)
		}
	}
	name := fmt.Sprint("assignment-", a.ID)
	c.Work[name] = a.Work
	if err := s.startLesson(&lesson{progress: openProgress(s.options, name), key: name, assignment: a, start: tape.Start{Assignment: a.ID}}, opened); err != nil {
		return err
	}
	s.hearStanding(a.Standing)
	return nil
}

func (s *Station) hearStanding(standing class.Standing) {
	l, a := s.lesson, s.lesson.assignment
	a.Standing, a.queued = standing, slices.DeleteFunc(a.queued, func(key string) bool { return slices.Contains(standing.Keys, key) })
	// When the server says that it is over, so it is, whatever this computer's clock has done.
	if standing.Seconds > 0 || !a.ends.IsZero() {
		a.ends = time.Now().Add(time.Duration(standing.Seconds) * time.Second)
	}
	if standing.Verdict != nil {
		s.showResult(standing.Verdict.Result())
		// The marks are for the answers that were graded.
		l.answers.of, l.answers.checked = l.result, standing.Verdict.Answers
	}
}

// refused hears of a letter that the server will never take. The work itself is still saved.
func (s *Station) refused(why error) {
	if s.notes.hint = why; s.lesson != nil && s.lesson.assignment != nil {
		s.lesson.assignment.queued, s.lesson.assignment.handed = nil, ""
	}
}

// submission gives the work, and a text that is the same for the same work.
func (s *Station) submission() (class.Submission, string) {
	l := s.lesson
	s.endDemonstration()
	s.leaveEditor()
	work := class.Submission{Version: class.Version, Key: newKey(), Answers: maps.Clone(l.Answers)}
	if l.bench != nil {
		work.Work, work.Tape = string(panel.Encode(l.Panel.Stored())), l.bench.tape.Since(tape.Mark{})
	}
	gist, _ := json.Marshal([]any{work.Work, work.Answers, l.Done})
	return work, string(gist)
}

func (s *Station) handIn() {
	l, a, c := s.lesson, s.lesson.assignment, &s.class
	work, gist := s.submission()
	switch l.answers.at, a.confirming, s.notes.hint = "", false, nil; {
	case a.spent():
		s.notes.hint = message.New("class.no-attempts", a.Allowed)
	case gist == a.handed:
		s.notes.hint = message.New("class.unchanged")
	case l.Kind == lessons.Guided && work.Tape.Full:
		s.notes.hint = message.New("tape.full")
	default:
		a.queued, a.handed = append(a.queued, work.Key), gist
		key, path := a.letterKey(work.Key), fmt.Sprint("assignments/", a.ID)
		game.Go(func() {
			if why := c.post(key, path, work); why != nil {
				c.news <- func() { s.refused(why) }
			}
		})
	}
}

// followAssignment hands an exam in when its time is over.
func (s *Station) followAssignment(now time.Time) {
	if s.sitting() && !now.Before(s.lesson.assignment.ends) {
		s.lesson.assignment.ends = time.Time{}
		s.handIn()
		s.notes.hint = message.New("class.time-over")
	}
}

// handInButton asks first if attempts are limited.
func (s *Station) handInButton() ui.Control {
	a := s.lesson.assignment
	return s.choice("lesson-check", pick(a.confirming, message.New("class.hand-in-sure"), message.New("class.hand-in")), nil, true, func() {
		if a.confirming = !a.confirming && a.Allowed > 0 && !a.spent(); !a.confirming {
			s.handIn()
		}
	})
}

// drawStanding takes its room from the top of an area.
func (s *Station) drawStanding(f *game.Frame, r *ui.Rect) {
	a := s.lesson.assignment
	parts := []string{s.say(message.New("class.handed-in", pick(a.Allowed > 0, fmt.Sprint(a.used(), "/", a.Allowed), fmt.Sprint(a.used()))))}
	if s.sitting() {
		parts = append(parts, s.say(message.New("class.time-left", sheet.Clock(int(max(0, a.ends.Sub(f.Now).Milliseconds()))))))
	}
	switch {
	case s.notes.hint != nil && !s.lesson.showsMachine():
		parts = append(parts, s.language.Explain(s.notes.hint))
	case len(a.queued) > 0 && s.class.lost != nil:
		parts = append(parts, s.say(message.New("class.queued")))
	case len(a.queued) > 0:
		parts = append(parts, s.say(message.New("bridge.sending")))
	case len(a.Keys) > 0 && a.Graded != a.Keys[len(a.Keys)-1]:
		parts = append(parts, s.say(pick(a.Exam, message.New("class.hidden"), message.New("class.arrived"))))
	}
	text := strings.Join(parts, " ")
	for _, line := range f.Wrap(ui.Body, text, r.W) {
		f.Text(r.TakeTop(lineHeight), ui.Body.In(ui.Accent), line)
	}
	r.TakeTop(4)
	f.Page.Lesson += text + "\n"
}
