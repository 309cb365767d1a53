package scenes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/romi"
	"cavaco/core/panel/tnc"
	"cavaco/core/sheet"
	"cavaco/core/stream"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

// notes is our own card beside the machine: what is going on, and what went wrong.
type notes struct {
	// hint is why the last thing that the user tried did not work, until the next.
	hint error

	status          []paragraph
	key             notesKey
	lines           []textLine
	text            string
	scroll, jobList ui.Scroll
	// jobLines describe the set-up, and jobOf is all that they depend on.
	jobLines []textLine
	jobOf    [5]any
}

// notesKey has all that the wrapped text depends on, besides the status.
type notesKey struct {
	warnings, findings int
	review             *machine.Note
	width              float64
	scale              float64
}

type textLine struct {
	font ui.Font
	text string
}

// paragraph is a note with its heading, if it has one.
type paragraph struct {
	heading textLine
	text    string
}

const lineHeight = 20

func (s *Station) drawNotes(f *game.Frame, card ui.Rect) {
	f.Box(card, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	card = card.Inset(12)
	// A crash and its cause need the whole card.
	if card.W > 560 && card.H > shortNotes && s.teacher.cause == nil {
		s.drawJob(f, card.TakeRight(max(240, 0.38*card.W)))
		card.TakeRight(20)
	}
	n, status := &s.notes, s.status()
	key := notesKey{len(s.machine().Warnings()), len(s.machine().Findings()), nil, card.W, f.Scale}
	if len(s.teacher.review) > 0 {
		key.review = &s.teacher.review[0]
	}
	if news := !slices.Equal(status, n.status); news || key != n.key {
		if news {
			n.scroll.Rewind()
		}
		n.status, n.key, n.lines = status, key, n.lines[:0]
		var text strings.Builder
		for _, p := range slices.Concat(status, s.remarks()) {
			for _, part := range []textLine{p.heading, {ui.Body, p.text}} {
				for _, line := range f.Wrap(part.font, part.text, card.W) {
					n.lines = append(n.lines, textLine{part.font, line})
				}
				text.WriteString(part.text + "\n")
			}
		}
		n.text = text.String()
	}
	drawLines(f, "notes", card, &n.scroll, n.lines)
	f.Page.Notes = n.text
}

func drawLines(f *game.Frame, id string, r ui.Rect, scroll *ui.Scroll, lines []textLine) {
	f.Scrolled(id, r, scroll, lineHeight*float64(len(lines)), func(top float64) {
		for i, line := range lines {
			if y := top + lineHeight*float64(i); y > r.Y-lineHeight && y < r.Y+r.H {
				f.Text(ui.Rect{X: r.X, Y: y, W: r.W, H: lineHeight}, line.font, line.text)
			}
		}
	})
}

// status is what matters now: a hint, then an alarm or what the machine waits for.
func (s *Station) status() (status []paragraph) {
	m, names := s.machine(), s.panel.Names()
	r, isRomi := s.panel.(*romi.Panel)
	goOn := message.New("notes.go-on", names.Start, names.GiveUp)
	add := func(font ui.Font, heading, text *message.Message) {
		status = append(status, paragraph{textLine{font, s.say(heading)}, s.say(text)})
	}
	if s.notes.hint != nil {
		status = append(status, paragraph{textLine{ui.Heading.In(ui.Accent), s.say(message.New("notes.hint"))}, s.language.Explain(s.notes.hint)})
	}
	if l := s.lesson; l != nil && l.hinted && l.tab == machineTab && l.record.Hints > 0 {
		status = append(status, paragraph{
			textLine{ui.Heading.In(ui.Accent), s.say(message.New("lesson.hint", l.record.Hints, len(l.Hints)))}, lessons.PlainText(l.Hints[l.record.Hints-1].In(s.language)),
		})
	}
	if trouble := s.keeper.trouble(); trouble != nil {
		add(ui.Heading.In(ui.Danger), message.New("notes.saving"), trouble)
	}
	if s.class.lost != nil {
		add(ui.Heading.In(ui.Accent), message.New("class.class"), message.New("tnc.printed", s.class.lost))
	}
	if note := m.Message(); note != nil {
		add(ui.Heading.In(ui.Accent), message.New("notes.message"), note.Message)
	}
	if said := s.area.inspection.inspected(); said != nil {
		add(ui.Heading.In(ui.Accent), message.New("notes.inspection"), said)
	}
	if review := s.area.rewind.review; review != nil {
		add(ui.Heading.In(ui.Accent), message.New("notes.past", sheet.Clock(review.Millis)), message.New("notes.past-text"))
		return append(status, s.explanation()...)
	}
	// What is being looked into comes before the state of a machine that has no trouble.
	explained := s.panel.Alarm() == nil && (s.editor.open || s.area.inspection.cutBy.Line > 0)
	if explained {
		status = append(status, s.explanation()...)
	}
	axis, depth, touching := m.Contact()
	switch alarm, pending := s.panel.Alarm(), s.panel.Pending(); {
	case pending != nil && (alarm == nil || alarm.Code == machine.Emergency) && !m.Homing():
		if hint, _ := errors.AsType[*message.Message](s.notes.hint); hint == nil || hint.Key != pending.Key {
			add(ui.Heading, message.New("notes.not-ready"), pending)
		}
	case alarm != nil && s.teacher.cause != nil:
		add(ui.Heading.In(ui.Danger), s.alarmHeading(alarm), alarm.Message)
		add(ui.Heading.In(ui.Accent), message.New("notes.cause", s.placeOf(s.teacher.cause.Place)), message.New("notes.then-reset", s.teacher.cause.Message, names.Clear))
	case alarm != nil:
		add(ui.Heading.In(ui.Danger), s.alarmHeading(alarm), message.New("notes.then-reset", alarm.Message, names.Clear))
	case m.Homing():
		add(ui.Heading, message.New("notes.homing"), message.New("notes.homing-text"))
	case isRomi && r.Listening():
		add(ui.Heading.In(ui.Accent), message.New("notes.listening"), message.New("notes.listening-text"))
	case touching && depth < 0.0005:
		add(ui.Heading.In(ui.Accent), message.New("notes.contact", axis), message.New("notes.just-touching"))
	case touching:
		add(ui.Heading.In(ui.Accent), message.New("notes.contact", axis), message.New("notes.past-touching", fmt.Sprintf("%.3f", depth)))
	case m.State() == machine.Held:
		add(ui.Heading, message.New("notes.held"), goOn)
	case m.Pause() == stream.StopManual:
		add(ui.Heading, message.New("notes.manual"), message.New("notes.manual-text", names.Start))
	case m.Pause() != "":
		add(ui.Heading, message.New("notes.program-stop"), goOn)
	case m.State() == machine.Paused:
		add(ui.Heading, message.New("notes.single-block"), message.New("notes.next-block", names.Start))
	case m.Changing():
		add(ui.Heading, message.New("notes.changing"), message.New("notes.changing-text"))
	case m.State() == machine.Running && m.FeedOverride == 0:
		add(ui.Heading.In(ui.Accent), message.New("notes.running"), message.New("notes.override-zero"))
	case m.State() == machine.Running || m.State() == machine.Stopping:
		add(ui.Heading, message.New("notes.running"), message.New("view.help"))
	case s.panel.Automatic() && m.Finished() && m.Test:
		add(ui.Heading, message.New("notes.tested"), message.New("notes.tested-text"))
	case m.Finished() && m != s.panel.Machine():
		add(ui.Heading, message.New("notes.finished", m.Millis()/60_000, m.Millis()/1000%60), message.New("notes.simulated"))
	case s.panel.Automatic() && m.Finished():
		add(ui.Heading, message.New("notes.finished", m.Millis()/60_000, m.Millis()/1000%60), message.New("notes.finished-text"))
	case s.lesson != nil && len(s.lesson.Steps) > 0, s.viewer != nil && !s.viewer.over():
		status = append(status, paragraph{text: s.say(message.New("view.help"))})
	default:
		add(ui.Heading, message.New("notes.ready"), s.panel.Advice())
	}
	if !explained {
		status = append(status, s.explanation()...)
	}
	return status
}

// explanation is of the line that is being looked at.
func (s *Station) explanation() (paragraphs []paragraph) {
	if t := &s.teacher; t.block.Does != nil {
		heading := message.New("notes.line", t.answered.at.Line)
		if file := t.answered.file; file != s.panel.Selected() {
			heading = message.New("in-file", shortName(file), heading)
		}
		paragraphs = append(paragraphs, paragraph{textLine{ui.Heading, s.say(heading)}, s.say(t.block.Does)})
		if t.block.Inherits != nil {
			paragraphs[0].text += " " + s.say(t.block.Inherits)
		}
	}
	return paragraphs
}

func (s *Station) alarmHeading(alarm *machine.Note) *message.Message {
	place := s.placeOf(alarm.Place)
	if _, err := strconv.Atoi(alarm.Code); err == nil {
		return message.New("notes.alarm", alarm.Code, place)
	}
	if alarm.Then != nil {
		return message.New("notes.crash", place)
	}
	return message.New("notes.stopped", place)
}

func (s *Station) placeOf(place stream.Place) *message.Message {
	if place.Line == 0 {
		return message.New("notes.by-hand")
	}
	block := []rune(s.panel.Block(place))
	if len(block) == 0 {
		// A program that has been graded need not have run here.
		file, _ := s.panel.Programs().Open(place.File)
		block = []rune(panel.LineOf(file, place.Line))
	}
	return message.New("notes.place", tnc.ShortName(place.File), place.Line, string(block[:min(len(block), 60)]))
}

// remarks are the mistakes that stop no machine, the run's warnings, newest first, then what the job had to assume.
func (s *Station) remarks() (remarks []paragraph) {
	mild := slices.DeleteFunc(slices.Clone(s.machine().Findings()), func(n machine.Note) bool { return !n.Mild })
	for _, warning := range slices.Backward(slices.Concat(s.machine().Warnings(), s.teacher.review, mild)) {
		heading := s.say(message.New("notes.warning", s.placeOf(warning.Place)))
		remarks = append(remarks, paragraph{textLine{ui.Heading.In(ui.Accent), heading}, s.say(warning.Message)})
	}
	for i, assumption := range s.panel.Job().Assumptions {
		p := paragraph{text: s.say(assumption)}
		if i == 0 {
			p.heading = textLine{ui.Heading.In(ui.Accent), s.say(message.New("notes.assumed"))}
		}
		remarks = append(remarks, p)
	}
	return remarks
}

// drawJob lists the blank and the tools.
func (s *Station) drawJob(f *game.Frame, r ui.Rect) {
	_, j := s.panel.Shown()
	n := &s.notes
	if of := [...]any{j, s.panel.Job(), s.panel.OwnSetup(), s.machine().Tool(), s.language}; of != n.jobOf {
		n.jobOf, n.jobLines = of, s.jobLines(j)
	}
	drawLines(f, "job", r, &n.jobList, n.jobLines)
}

func (s *Station) jobLines(j *job.Job) []textLine {
	quiet := ui.Body.In(ui.Quiet)
	lines := []textLine{{ui.Heading, s.say(message.New("notes.setup"))}}
	if own := s.panel.OwnSetup(); own != nil {
		lines = append(lines, textLine{quiet, own.Name})
	}
	for _, line := range j.Summary() {
		lines = append(lines, textLine{quiet, s.say(line)})
	}
	for _, number := range s.panel.Job().ToolNumbers() {
		t, font := s.panel.Job().Tools[number], quiet
		text := fmt.Sprintf("T%d  %s", number, s.say(message.New("notes.tool", t.Describe(), t.Length())))
		if j.Shop() {
			text = fmt.Sprintf("T%d  %s", number, s.toolName(t))
		}
		if t == s.machine().Tool() {
			font, text = ui.Body, text+"  ◄"
		}
		lines = append(lines, textLine{font, text})
	}
	return lines
}
