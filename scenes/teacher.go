package scenes

import (
	"reflect"
	"time"

	"cavaco/core/explain"
	"cavaco/core/machine"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/game"
)

// thinkAfter is how long the cursor or the text rests before it is explained.
const thinkAfter = 150 * time.Millisecond

// mostExplained is the longest program, in bytes, whose blocks are explained.
const mostExplained = 2 << 20

// teacher keeps what package explain has said, as that takes readings of the program.
type teacher struct {
	asked, answered question
	askedAt         time.Time

	block  explain.Explanation
	review []machine.Note
	// cause is the mistake behind alarm, if that is known.
	alarm, cause *machine.Note
	// seeking looks for that, and explaining for the rest.
	seeking    game.Coming[*machine.Note]
	explaining game.Coming[answer]
}

type answer struct {
	to     question
	block  explain.Explanation
	review []machine.Note
}

type question struct {
	m       *machine.Machine
	program *source.File
	// file has the line at, and may be a subprogram.
	file    *source.File
	at      stream.Place
	offsets any
}

func (q question) same(other question) bool {
	return q.m == other.m && q.program == other.program && q.file == other.file && q.at == other.at && reflect.DeepEqual(q.offsets, other.offsets)
}

// think keeps the explanations up to date, except while a program runs. They are worked out aside, as a reading takes many frames' time.
func (s *Station) think(f *game.Frame) {
	t := &s.teacher
	if s.seekCause(); t.seeking.Awaited() {
		f.Page.Busy = true
	} else {
		s.noteAlarm(s.panel.Alarm(), t.cause)
	}
	a, answered := t.explaining.Take()
	if s.inExam() || s.machine().State() == machine.Running && s.area.rewind.review == nil || s.area.rewind.playing {
		t.block, t.answered.at = explain.Explanation{}, stream.Place{}
		return
	}
	q := question{m: s.machine(), program: s.pathProgram(), at: s.lookedAt(), offsets: s.area.trace.of.offsets}
	q.file, _ = s.panel.Programs().Open(q.at.File)
	if answered && q.same(a.to) {
		t.answered, t.block, t.review = q, a.block, a.review
	}
	if !q.same(t.asked) {
		t.asked, t.askedAt = q, f.Now
	}
	if f.Now.Sub(t.askedAt) >= thinkAfter && !q.same(t.answered) && !t.explaining.Awaited() {
		s.ask(q)
	}
}

func (s *Station) seekCause() {
	t, m := &s.teacher, s.machine()
	if alarm := m.Alarm(); alarm != t.alarm {
		if t.alarm, t.cause, t.seeking = alarm, nil, (game.Coming[*machine.Note]{}); alarm != nil && alarm.Place.Line > 0 && !s.inExam() {
			subject, note := explain.Of(m, m.Setup().Program), *alarm
			t.seeking = game.Expect(func() *machine.Note { return subject.Causes(note)[0] })
		}
	}
	if cause, found := t.seeking.Take(); found {
		t.cause = cause
	}
}

func (s *Station) ask(q question) {
	t := &s.teacher
	if q.program == nil || len(q.program.Text) > mostExplained {
		t.answered, t.block, t.review = q, explain.Explanation{}, nil
		return
	}
	moved := t.answered
	moved.at = q.at
	a, reviews := answer{to: q, review: t.review}, !q.same(moved) && !q.m.UnderWay()
	subject := explain.Of(q.m, machine.Program{Main: q.program, Library: s.panel.Programs()})
	t.explaining = game.Expect(func() answer {
		if q.file != nil {
			a.block = subject.Block(q.at)
		}
		if reviews {
			a.review = subject.Review()
		}
		return a
	})
}

// lookedAt is the line that has cut a clicked surface, or that was running at a past moment, or else the cursor's.
func (s *Station) lookedAt() stream.Place {
	switch a := &s.area; {
	case a.inspection.cutBy.Line > 0:
		return a.inspection.cutBy
	case a.rewind.review != nil:
		return a.rewind.review.Place
	}
	return s.cursor()
}
