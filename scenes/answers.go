package scenes

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"cavaco/core/message"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

// answerForm is a lesson's questions as they are being answered.
type answerForm struct {
	// at is the cell that has the keyboard. The first character takes the place of what it has, while fresh.
	at    string
	fresh bool
	// checked has the answers that the result is of.
	checked map[string]string
	of      *result
	texts   map[string]*column
	scroll  ui.Scroll
	height  float64
}

func (s *Station) setAnswer(id, typed string) {
	l := s.lesson
	l.Answers[id] = typed
	l.record.Answers = maps.Clone(l.Answers)
	l.progress.save()
}

// answerKey types into the cell at hand. Enter and the arrows go to its neighbours.
func (s *Station) answerKey(e ui.Event) {
	const longest = 12
	l, a := s.lesson, &s.lesson.answers
	var cells []string
	for i := range l.Questions {
		for _, cell := range l.Questions[i].Cells() {
			if l.Questions[i].Choices == nil {
				cells = append(cells, cell.ID)
			}
		}
	}
	typed := []rune(l.Answers[a.at])
	switch step := map[string]int{"Enter": 1, "ArrowDown": 1, "ArrowRight": 1, "ArrowUp": -1, "ArrowLeft": -1}[e.Text]; {
	case e.Kind == ui.Typing:
		if a.fresh {
			typed = nil
		}
		typed = append(typed, []rune(strings.TrimSpace(e.Text))...)
		s.setAnswer(a.at, string(typed[:min(len(typed), longest)]))
		a.fresh = false
	case step != 0:
		a.at, a.fresh = cells[(slices.Index(cells, a.at)+step+len(cells))%len(cells)], true
	case e.Text == "Backspace":
		s.setAnswer(a.at, string(typed[:max(0, len(typed)-1)]))
		a.fresh = false
	case e.Text == "Delete":
		s.setAnswer(a.at, "")
	case e.Text == "Escape":
		a.at = ""
	}
}

// verdict is the check of a cell, for as long as its answer has not been changed.
func (l *lesson) verdict(id string) *lessons.Check {
	if l.result != l.answers.of {
		l.answers.of, l.answers.checked = l.result, maps.Clone(l.Answers)
	}
	if l.result == nil || l.answers.checked[id] != l.Answers[id] {
		return nil
	}
	if i := slices.IndexFunc(l.result.Checks, func(c lessons.Check) bool { return c.ID == "answer."+id }); i >= 0 {
		return &l.result.Checks[i]
	}
	return nil
}

// drawAnswers is the right half of a lesson of questions.
func (s *Station) drawAnswers(f *game.Frame, r ui.Rect) {
	a := &s.lesson.answers
	f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	r = r.Inset(14)
	f.Scrolled("lesson-answers", r, &a.scroll, a.height, func(top float64) {
		rest := ui.Rect{X: r.X, Y: top, W: r.W}
		s.drawQuestions(f, &rest)
		a.height = rest.Y - top
	})
}

// drawQuestions takes its room from the top of an area.
func (s *Station) drawQuestions(f *game.Frame, r *ui.Rect) {
	l := s.lesson
	say := func(id, text string, write func(*prose)) {
		if l.answers.texts == nil {
			l.answers.texts = map[string]*column{}
		}
		if l.answers.texts[id] == nil {
			l.answers.texts[id] = &column{}
		}
		p := l.answers.texts[id].layOut(f, r.W, text, write)
		f.Page.Lesson += p.text.String()
		at := r.TakeTop(p.y + 4)
		p.paintAt(f, at, at.Y)
	}
	if result := l.result; result != nil && l.Kind == lessons.Questions {
		s.drawVerdict(f, r)
	}
	for i := range l.Questions {
		q, text := &l.Questions[i], l.Questions[i].Text.In(s.language)
		say(q.ID, text, func(p *prose) { p.markdown(fmt.Sprint(i+1, "."), text) })
		switch {
		case q.Choices != nil:
			s.drawChoices(f, r, q)
		case q.Answer != nil:
			row := r.TakeTop(stripHeight)
			row.TakeLeft(22)
			s.drawCell(f, row.TakeLeft(130), q.ID, lessons.PlainText(text))
			f.Text(row, ui.Body.In(ui.Quiet), " "+q.Unit.In(s.language))
		default:
			s.drawTable(f, r, q)
		}
		var said []string
		for _, cell := range q.Cells() {
			if c := l.verdict(cell.ID); c != nil && !c.Passed && c.Feedback.In(s.language) != "" && !slices.Contains(said, c.Feedback.In(s.language)) {
				said = append(said, c.Feedback.In(s.language))
			}
		}
		if all := strings.Join(said, " "); all != "" {
			say(q.ID+".", all, func(p *prose) { p.write(ui.Body.In(ui.Accent), "►", lessons.Spans(all)) })
		}
		r.TakeTop(12)
	}
}

// marked gives a cell's border, its sign and its state in words.
func (s *Station) marked(id string) (border colour, sign, state string) {
	switch c := s.lesson.verdict(id); {
	case c == nil:
		return ui.RGB(0x59616f), "", ""
	case c.Passed:
		return lampGreen, "√", ", " + s.say(message.New("lesson.right"))
	}
	return ui.Danger, "×", ", " + s.say(message.New("lesson.wrong-answer"))
}

func (s *Station) drawCell(f *game.Frame, r ui.Rect, id, label string) {
	a, typed := &s.lesson.answers, s.lesson.Answers[id]
	border, sign, state := s.marked(id)
	style := ui.Style{Fill: ui.Backdrop, Border: border, Width: 1.5, Radius: 4}
	r = r.Inset(2)
	f.Offer(ui.Control{ID: "answer-" + id, Rect: r, Label: label + ": " + typed + state, Types: true, Press: func() { a.at, a.fresh = id, true }})
	if a.at == id {
		style.Border = ui.Accent
		typeInto(f, r, label, typed, func() { a.at = "" })
	}
	f.Box(r, style)
	f.Text(r.TakeRight(20), ui.Heading.In(border).At(ui.Middle), sign)
	f.Text(r, ui.Body.At(ui.Middle), typed)
}

func (s *Station) drawTable(f *game.Frame, r *ui.Rect, q *lessons.Question) {
	const first = 84
	width, cells := min(120, (r.W-first)/float64(len(q.Columns))), q.Cells()
	head := r.TakeTop(lineHeight)
	head.TakeLeft(first)
	for _, name := range q.Columns {
		f.Text(head.TakeLeft(width), ui.Heading.At(ui.Middle), name)
	}
	for i, line := range q.Rows {
		row := r.TakeTop(stripHeight)
		f.Text(row.TakeLeft(first), ui.Heading.At(ui.Middle), line.Label)
		for n, name := range q.Columns {
			s.drawCell(f, row.TakeLeft(width), cells[i*len(q.Columns)+n].ID, line.Label+" "+name)
		}
	}
}

func (s *Station) drawChoices(f *game.Frame, r *ui.Rect, q *lessons.Question) {
	for i, choice := range q.Choices {
		number, text := fmt.Sprint(i+1), lessons.PlainText(choice.In(s.language))
		lines := f.Wrap(ui.Body, text, r.W-80)
		row := r.TakeTop(lineHeight*float64(len(lines)) + 10)
		row.TakeLeft(22)
		chosen, dot := s.lesson.Answers[q.ID] == number, ui.Style{Border: ui.Quiet, Width: 1.5, Radius: round}
		border, sign, state := s.marked(q.ID)
		if !chosen {
			sign, state = "", ""
		}
		control := ui.Control{ID: "answer-" + q.ID + "-" + number, Rect: row, Label: text + state, Latches: true, On: chosen, Press: func() { s.setAnswer(q.ID, number) }}
		if hovered, _ := f.Offer(control); hovered || chosen {
			f.Box(row.Inset(1), ui.Style{Fill: ui.Raised, Radius: 6})
		}
		if chosen {
			dot.Fill = ui.Accent
		}
		f.Box(ui.Square(row.TakeLeft(30).Center(), 14), dot)
		f.Text(row.TakeRight(24), ui.Heading.In(border).At(ui.Middle), sign)
		row.TakeTop(5)
		for _, line := range lines {
			f.Text(row.TakeTop(lineHeight), ui.Body, line)
		}
	}
}
