package classroom

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/lessons"
	"cavaco/lessons/class"
	"cavaco/lessons/publish"
	"cavaco/web/classroom/internal/db"
	"cavaco/web/classroom/internal/grader"
)

// units are the course's, for a list to pick from.
func units(language assets.Language) (all []data) {
	for _, unit := range lessons.Units {
		var list []*lessons.Entry
		for _, l := range lessons.Course() {
			if l.Unit == unit.ID {
				list = append(list, l)
			}
		}
		all = append(all, data{"Title": language.Say(unit.Title), "Lessons": list})
	}
	return all
}

func (s *Server) source(a db.Assignment) (grader.Source, error) {
	zip, err := s.db.Zip(a.Lesson)
	return grader.Source{Builtin: a.Builtin, Zip: zip}, err
}

// handout is all that a browser ever gets of an assignment's lesson.
func (s *Server) handout(a db.Assignment, to db.Student) (map[string][]byte, error) {
	source, err := s.source(a)
	if err != nil {
		return nil, err
	}
	l, err := source.Open(a.Seed(to))
	if err != nil {
		return nil, err
	}
	return lessons.Handout(l, strings.FieldsFunc(a.Handed, func(r rune) bool { return r == '\n' }), a.Minutes > 0)
}

// lookOver runs a job on a lesson. Its faults are the error.
func (q *request) lookOver(job grader.Job) (out grader.Outcome, err error) {
	place, err := q.pool.Take(q.r.Context())
	if err != nil {
		return out, err
	}
	defer place.Leave()
	job.Limit = 100 * time.Second
	if out, err = place.Run(q.r.Context(), job); out.Faults != nil {
		var said []string
		for _, fault := range out.Faults {
			said = append(said, fault.In(q.language))
		}
		err = message.New("class.lesson-faults", strings.Join(said, "\n"))
	}
	return out, err
}

func (q *request) addLesson(job grader.Job) error {
	out, err := q.lookOver(job)
	if err == nil {
		_, err = q.db.AddLesson(q.who.Instructor, out.Title, append(out.Zip, job.Zip...))
	}
	return q.then(err, "/class/")
}

func (q *request) uploadLesson() error {
	name, zip := q.upload()
	if len(zip) == 0 {
		return message.New("lesson.not-zip", name)
	}
	return q.addLesson(grader.Job{Source: grader.Source{Zip: zip}, Verify: true})
}

func (q *request) downloadLesson() error {
	zip, err := q.db.Zip(q.lesson.ID)
	if err == nil {
		q.send("application/zip", fmt.Sprintf("lesson-%d.zip", q.lesson.ID), zip)
	}
	return err
}

func (q *request) deleteLesson() error { return q.then(q.db.DeleteLesson(q.lesson.ID), "/class/") }

// takeDraft keeps an instructor's latest, in memory, while they fill in the form.
func (q *request) takeDraft() error {
	var draft class.Draft
	if err := q.read(&draft); err != nil {
		return err
	}
	q.drafts.Store(q.who.Instructor, &draft)
	return q.answer(true)
}

func (q *request) publishForm() error {
	_, has := q.drafts.Load(q.who.Instructor)
	return q.page(nil, "publish", data{"HasDraft": has})
}

func (q *request) publish() error {
	draft, has := q.drafts.Load(q.who.Instructor)
	if !has {
		return message.New("class.publish-how")
	}
	title, err := q.words("title")
	if err != nil {
		return err
	}
	typed := q.r.PostFormValue("tolerance")
	tolerance, _ := strconv.ParseFloat(strings.Replace(strings.TrimSpace(typed), ",", ".", 1), 64)
	if sound := tolerance >= 0.01 && tolerance <= 2; !sound {
		return message.New("class.bad-tolerance", typed)
	}
	return q.addLesson(grader.Job{Draft: draft.(*class.Draft), Form: publish.Form{Title: title, Task: q.r.PostFormValue("task"), Tolerance: tolerance}})
}
