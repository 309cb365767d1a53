package scenes

import (
	"fmt"
	"time"

	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel/tape"
	"cavaco/core/render"
	"cavaco/lessons"
	"cavaco/lessons/class"
)

// studentState is what a student's trainer keeps between two reports.
type studentState struct {
	doing           class.Doing
	alarm           *machine.Note
	hand, handMoved bool
	// wanted is how much of the tape the instructor has, while they watch.
	wanted *tape.Mark
	// The server's thumbnail was made at pictured, when the machine had run for so long.
	pictured   time.Time
	picturedOf *machine.Machine
	millis     int
	// still is the next, until it is whole. Then thumbnail has it, until it is sent.
	still     *render.Still
	thumbnail []byte
}

// noteAlarm keeps the last one for the board, however soon it is cleared.
func (s *Station) noteAlarm(alarm, cause *machine.Note) {
	st := &s.class.student
	if s.class.Student == 0 || alarm == nil || alarm == st.alarm || alarm.Code == machine.Emergency {
		return
	}
	says := message.New("in-file", s.alarmHeading(alarm), alarm.Message)
	if st.alarm, st.doing.Mistake = alarm, alarm.Code; cause != nil {
		says, st.doing.Mistake = message.New("in-file", s.alarmHeading(alarm), cause.Message), cause.Code
	}
	st.doing.Alarm = class.Worded(says)
}

// beginThumbnail does if one is due. It takes some time, so it is seldom made of a running machine.
func (s *Station) beginThumbnail(now time.Time) {
	st, m := &s.class.student, s.area.machine
	every := pick(m.State() == machine.Running, 20*time.Second, 3*time.Second)
	if st.still != nil || s.home || s.guest != nil || s.onQuestions() || now.Sub(st.pictured) < every || st.picturedOf == m && st.millis == m.Now().Millis {
		return
	}
	st.pictured, st.picturedOf, st.millis = now, m, m.Now().Millis
	st.still = s.area.scene.Still(render.Look(s.area.oblique(), m.Stock().Box()), class.ThumbnailWidth, class.ThumbnailHeight)
}

// takesThumbnail reports whether one is under way, and can go on.
func (s *Station) takesThumbnail() bool {
	return s.class.student.still != nil && !s.area.rewind.seeking
}

// takeThumbnail is a game.Chore.
func (s *Station) takeThumbnail(until time.Time) (more bool) {
	if st := &s.class.student; s.takesThumbnail() {
		if picture := st.still.Take(within(time.Until(until))); picture != nil {
			st.still, st.thumbnail = nil, asPNG(picture)
		}
	}
	return s.takesThumbnail()
}

// report tells the server what the student is doing, and hears what the instructor wants.
func (s *Station) report(now time.Time) {
	c, st := &s.class, &s.class.student
	live := class.Live{Doing: st.doing, Thumbnail: st.thumbnail}
	if st.thumbnail = nil; live.Thumbnail == nil {
		s.beginThumbnail(now)
	}
	if l := s.lesson; l != nil {
		if live.Lesson, live.Step, live.Steps = l.Title, min(l.Done+1, len(l.Steps)), len(l.Steps); l.assignment != nil {
			live.Assignment, live.Graded = l.assignment.ID, l.assignment.Graded
		}
	} else if name := s.panel.Job().Profile.Name; !s.home {
		live.Lesson = lessons.Text{En: name, Pt: name}
	}
	hand := st.hand
	if st.handMoved {
		live.Hand = &hand
	}
	if st.wanted != nil {
		live.Tape = s.tape.Since(*st.wanted)
	}
	if s.guest != nil {
		live.Shown = s.guest.viewer.player.Tape.Mark()
	}
	exchange(c, fmt.Sprint("students/", c.Student, "/live"), live, time.Second, func(reply class.Reply) {
		if st.handMoved = st.handMoved && (live.Hand == nil || hand != st.hand); !st.handMoved {
			st.hand = reply.Hand
		}
		if st.wanted = reply.Wanted; !reply.Pictured && st.still == nil && st.thumbnail == nil {
			st.picturedOf = nil
		}
		if l := s.lesson; reply.Standing != nil && l != nil && l.assignment != nil {
			s.hearStanding(*reply.Standing)
		}
		if reply.Show == nil {
			s.guest = nil
		} else if err := s.view(class.Reel{Tape: reply.Show}, shownToAll); err != nil {
			s.notes.hint = err
		}
	})
}
