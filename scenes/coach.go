package scenes

import (
	"slices"
	"strings"
	"time"

	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/script"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

// coach lights the next key of a step. It follows the student along the step's own keys, and lets them skip some.
type coach struct {
	cues []script.Cue
	// coming has the controls of the next few cues, as they were in the last frame.
	coming []string
	serial int
	begun  bool
	card   column
}

// controlOf is the id of what a cue wants pressed or turned, or empty.
func (s *Station) controlOf(c script.Cue) string {
	switch c.Verb {
	case "softkey":
		keys := s.panel.SoftKeys()
		at := slices.IndexFunc(keys, func(k panel.Soft) bool { return script.IsCalled(k, c.Name) })
		if at < 0 {
			at = len(keys) - 1 // it is on another row
		}
		return s.softControl(ui.Rect{}, at, keys[at]).ID
	case "wheel":
		if _, hasButton := s.panel.Key(script.Enabling); hasButton {
			return "HANDWHEEL"
		}
		return "WHEEL"
	case "type":
		name := strings.Replace(strings.ToUpper(c.Name), ";", "EOB", 1)
		if at := slices.IndexFunc(s.panel.Keys(), func(k panel.Key) bool { return k.Name == name || k.Shifted == name || name == "-" && k.Name == "-/+" }); at >= 0 {
			return s.panel.Keys()[at].Name
		}
		return ""
	}
	key, _ := s.panel.Key(c.Name)
	return key.Name
}

// typed follows the PC's keyboard.
func (c *coach) typed(e ui.Event) {
	for _, r := range e.Text {
		if len(c.cues) > 0 && (e.Kind == ui.Typing && panel.Same(c.cues[0].Name, string(r)) || e.Kind != ui.Typing && c.cues[0].Verb == "press") {
			c.cues = c.cues[1:]
		}
		if e.Kind != ui.Typing {
			return
		}
	}
}

// nextCue follows the last press, and gives the cue that is to come, if any.
func (s *Station) nextCue(f *game.Frame) *script.Cue {
	const sight = 4
	l, c := s.lesson, &s.lesson.coach
	pressed, serial := f.Pressed()
	if !c.begun {
		c.cues, c.serial, c.begun = script.Cues(l.Steps[l.Done].Keys), serial, true
	}
	if at := slices.Index(c.coming, pressed); serial != c.serial && pressed != "" && at >= 0 && at < len(c.cues) {
		// A knob takes more than one press, and the key that turns the row is not the one that is sought.
		if verb := c.cues[at].Verb; verb != "turn" && verb != "wheel" && (verb != "softkey" || !strings.Contains(pressed, "►")) {
			at++
		}
		c.cues = c.cues[at:]
	}
	for len(c.cues) > 0 && c.cues[0].Holds(s.panel) {
		c.cues = c.cues[1:]
	}
	c.serial, c.coming = serial, c.coming[:0]
	for _, cue := range c.cues[:min(len(c.cues), sight)] {
		c.coming = append(c.coming, s.controlOf(cue))
	}
	if len(c.cues) == 0 {
		return nil
	}
	return &c.cues[0]
}

func (s *Station) cueText(c *script.Cue) string {
	switch c.Verb {
	case "wait":
		return s.say(message.New("coach.wait"))
	case "type":
		return s.say(message.New("coach.type", c.Rest))
	case "wheel":
		return s.say(message.New("coach.wheel", map[bool]string{true: "−", false: "+"}[strings.HasPrefix(c.Rest, "-")]))
	case "turn":
		return s.say(message.New("coach.turn", c.Name, c.Rest))
	case "hold":
		return s.say(message.New("coach.hold", c.Name))
	case "softkey":
		keys := s.panel.SoftKeys()
		if at := slices.IndexFunc(keys, func(k panel.Soft) bool { return script.IsCalled(k, c.Name) }); at >= 0 {
			return s.say(message.New("coach.soft", keys[at].Label))
		}
		return s.say(message.New("coach.soft", "►"))
	}
	return s.say(message.New("coach.press", c.Name))
}

// lightCue comes after the panel has been drawn.
func (s *Station) lightCue(f *game.Frame, cue *script.Cue) {
	id := s.controlOf(*cue)
	if at := slices.IndexFunc(f.Controls(), func(c ui.Control) bool { return c.ID == id }); at >= 0 && id != "" {
		f.Controls()[at].Current = true
		f.Box(f.Controls()[at].Rect.Inset(-5), ui.Style{Border: lcdInk, Width: 5, Radius: 9})
		f.Box(f.Controls()[at].Rect.Inset(-4), ui.Style{Border: ui.Accent, Width: 3, Radius: 8})
	}
}

// stepCardHeight is that of the card under the work area of a guided lesson.
const stepCardHeight = 124

// drawStep gives the cue that is to be lit, if any.
func (s *Station) drawStep(f *game.Frame, r ui.Rect) (cue *script.Cue) {
	l := s.lesson
	f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	f.Box(ui.Rect{X: r.X + 6, Y: r.Y, W: (r.W - 12) * float64(l.Done) / float64(len(l.Steps)), H: 3}, ui.Style{Fill: ui.Accent})
	r = r.Inset(10)
	head := r.TakeTop(stripHeight - 5)
	title, text := s.say(message.New("lesson.steps-done")), s.say(message.New("lesson.now-check"))
	if l.assignment != nil {
		text = s.say(message.New("class.now-hand-in"))
	}
	switch {
	case l.lent != nil && l.lent.task != nil:
		title, text, cue = s.say(message.New("lesson.showing")), l.Steps[l.Done].Text.In(s.language), l.lent.cue
	case l.Crashed():
		title, text = s.say(message.New("lesson.crashed")), s.say(message.New("lesson.crashed-text"))
	case l.Done < len(l.Steps):
		if title, text = s.say(message.New("lesson.step", l.Done+1, len(l.Steps))), l.Steps[l.Done].Text.In(s.language); s.inExam() {
			break
		}
		if cue = s.nextCue(f); l.Shows(l.Done) {
			f.Buttons(&head, ui.Right, s.button("lesson-show", message.New("lesson.show"), message.New("lesson.show-help"), s.showStep))
		}
	}
	if f.Text(head.TakeLeft(f.Measure(ui.Heading, title)+16), ui.Heading, title); cue != nil {
		f.Text(head, ui.Body.In(ui.Accent), s.cueText(cue))
		f.Page.Lesson += s.cueText(cue) + "\n"
	}
	card := l.coach.card.layOut(f, r.W-6, text, func(p *prose) { p.markdown("", text) })
	f.Scrolled("lesson-step", r, &l.coach.card.scroll, card.y, func(top float64) { card.paintAt(f, r, top) })
	return cue
}

// demonstration is a machine that the lesson works. With no task, it is an example that the student may work too.
type demonstration struct {
	task *task
	// caughtUp is true once the earlier steps have been done.
	caughtUp bool
	cue      *script.Cue
	// resumeAt is when the next key comes.
	resumeAt time.Time
	over     bool
}

func (s *Station) lend(p panel.Station, d *demonstration) {
	s.leaveEditor()
	s.lesson.lent, s.area.inspection = d, inspection{}
	s.showBench(s.unsavedBench(p))
}

func (s *Station) showExample(program *source.File) {
	p, err := s.lesson.Example(program, s.panelOptions())
	if s.notes.hint = err; err == nil {
		s.lend(p, &demonstration{})
		key, _ := p.Key("CYCLE START")
		s.act(tape.Input{Verb: tape.Press, Name: key.Name}, key.Press)
	}
}

// showStep plays the keys of the step at hand on another machine, so that the student's stays as it is.
func (s *Station) showStep() {
	l, d := s.lesson, &demonstration{}
	other, err := l.Begin(s.panelOptions())
	if s.notes.hint = err; err != nil {
		return
	}
	d.task = startTask(func(pause lessons.Pause) {
		for i, step := range l.Steps[:l.Done+1] {
			if d.caughtUp = i == l.Done; d.caughtUp {
				pause("")
			}
			// The lesson's check has seen these keys work.
			_ = other.Follow(&source.File{Text: step.Keys}, pause)
		}
	})
	s.lend(other.Panel, d)
}

// play takes a demonstration on to a moment.
func (s *Station) play(d *demonstration, to time.Time) {
	const betweenKeys, atEnd, leastSpeed = 900 * time.Millisecond, 2 * time.Second, 4
	millis := s.playback.replay(to)
	if s.playback.speed == 1 {
		millis *= leastSpeed
	}
	switch deadline := time.Now().Add(tapeBudget); {
	case to.Before(d.resumeAt):
	case d.over:
		s.endDemonstration()
	default:
		for n := 1; (!d.caughtUp || millis > 0) && (n%64 != 0 || time.Now().Before(deadline)); n, millis = n+1, millis-1 {
			line, more := d.task.next()
			if !more {
				d.cue, d.over, d.resumeAt = nil, true, to.Add(atEnd)
				return
			}
			if cues := script.Cues(line); d.caughtUp && len(cues) > 0 {
				d.cue, d.resumeAt = &cues[0], to.Add(betweenKeys)
				return
			}
		}
	}
}

func (s *Station) endDemonstration() {
	l := s.lesson
	if l == nil || l.lent == nil {
		return
	}
	if l.lent.task != nil {
		l.lent.task.stop()
	}
	if s.leaveEditor(); l.bench != nil {
		s.showBench(l.bench)
	}
	l.lent = nil
}
