package scenes

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"

	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/panel/romi"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/game"
)

// Open takes files that the user has brought.
func (s *Station) Open(files source.Files, err error) {
	own := s.own
	s.open(files, files, err)
	switch {
	case errors.Is(s.notes.hint, job.ErrCancelled) && s.own != own:
		s.notes.hint = cmp.Or(s.turnTo(own, ""), job.ErrCancelled)
	case s.cancelled.Load() && s.notes.hint == nil:
		s.notes.hint = message.New("files.cancelled-late")
	}
	// A long program takes the editor some time too, which is better not a frame's.
	if s.editor.open {
		s.syncEditor()
	}
}

// open gives files to whatever waits for them: the serial port, the card, or else the
// machine that they are for.
func (s *Station) open(files source.Files, library source.Library, err error) {
	if s.cancelled.Store(false); s.lab.busy() {
		s.notes.hint = message.New("lab.no-files")
		return
	}
	if why := s.keepsOut(files, err == nil); why != nil {
		s.notes.hint = why
		return
	}
	s.lab.close()
	s.flushEditor()
	toCard := s.toCard
	s.toCard = false
	if folder, id, fault := lessonIn(files); err == nil && (folder != nil || fault != nil) {
		s.openOwnLesson(folder, id, fault)
		return
	}
	if err == nil && len(files) == 1 && panel.FormatOf(files[0].Text) == courseFormat {
		s.notes.hint = s.importProgress(files[0])
		return
	}
	if s.onQuestions() && err == nil {
		s.closeLesson()
	}
	r, isRomi := s.panel.(*romi.Panel)
	listening := isRomi && r.Listening()
	switch saved := slices.IndexFunc(files, func(f *source.File) bool { return f != nil && panel.FormatOf(f.Text) != "" }); {
	case err != nil:
	case saved >= 0 && len(files) > 1, listening && len(files) > 1:
		err = message.New("files.one-only")
	case saved >= 0:
		err = s.importWork(files[saved])
	case slices.ContainsFunc(files, isModel):
		model := files[slices.IndexFunc(files, isModel)]
		if rest := slices.DeleteFunc(slices.Clone(files), func(f *source.File) bool { return f == model }); len(rest) > 0 {
			s.open(rest, library, nil)
			err = s.notes.hint
		}
		err = cmp.Or(err, s.openTarget(model))
	case listening:
		s.act(tape.WithFiles(tape.Receive, files), func() *message.Message { return s.panel.Receive(files[0]) })
		return
	case toCard || isRomi && r.ShowsCard():
		s.give(tape.WithFiles(tape.Put, files))
		if err = s.panel.PutFiles(files); err == nil && isRomi {
			err = message.New("files.on-card", len(files))
		}
	default:
		if control := job.ControlFor(files, s.control); s.lesson == nil || control != s.control {
			err = s.turnTo(control, "")
		}
		if err == nil {
			err = s.openOnPanel(files, library)
		}
		if err == nil {
			s.showJob()
		}
	}
	if s.notes.hint = err; s.home {
		s.leaveHome()
	}
}

// Cancel asks an Open that is under way to leave all as it was, if it still can.
func (s *Station) Cancel() { s.cancelled.Store(true) }

func (s *Station) openOnPanel(files source.Files, library source.Library) error {
	s.panel.CancelBy(s.cancelled.Load)
	defer s.panel.CancelBy(nil)
	err := s.panel.Open(files, library)
	// A tape would play it to the end.
	if !errors.Is(err, job.ErrCancelled) {
		s.give(tape.WithFiles(tape.Open, files))
	}
	return err
}

// keepsOut says why files cannot be opened now, if they cannot.
func (s *Station) keepsOut(files source.Files, read bool) error {
	if !read || s.lesson == nil && s.guest == nil {
		return nil
	}
	folder, _, _ := lessonIn(files)
	saved := slices.ContainsFunc(files, func(f *source.File) bool { return panel.FormatOf(f.Text) != "" })
	leaves := folder != nil || saved || s.onQuestions() || job.ControlFor(files, s.control) != s.control
	switch _, setup := job.Sort(files); {
	case s.guest != nil:
		return message.New("class.only-looking")
	case leaves && s.sitting():
		return message.New("class.exam-only")
	case !leaves && setup != nil:
		return message.New("lesson.own-setup")
	}
	return nil
}

func (s *Station) openOwnLesson(folder fs.FS, id string, fault error) {
	if fault == nil {
		fault = s.openLesson(folder, id, "")
	}
	s.notes.hint = fault
}

func isModel(f *source.File) bool { return f.IsModel() }

// importWork hands the user the work that it replaces.
func (s *Station) importWork(file *source.File) error {
	start := tape.Start{Control: cmp.Or(models.OfWork(file.Text), s.control), Work: file.Text, Language: s.language}
	p, err := models.ByControl[start.Control].Restore(file, "", start.Options())
	if err == nil {
		err = s.turnTo(start.Control, "")
	}
	if err != nil {
		return err
	}
	where := s.exportWork()
	if where.Key == "file.unwritable" {
		return where
	}
	s.panel = p
	s.record(s.bench, start)
	s.showJob()
	return message.New("files.imported", where)
}

func (s *Station) exportWork() *message.Message {
	name := "cavaco-" + models.ByControl[s.control].Store + ".json"
	return game.Hand(s.options, &source.File{Name: name, Text: string(panel.Encode(s.panel.Stored()))})
}

func (s *Station) hand(files source.Files) *message.Message {
	said := message.New("files.none")
	for _, file := range files {
		said = game.Hand(s.options, file)
	}
	return said
}

func (s *Station) loadSample(name string) {
	s.give(tape.Input{Verb: tape.Sample, Name: name})
	if s.notes.hint = s.panel.Load(job.Sample(name, s.panel.Job().Profile.ID)); s.notes.hint == nil {
		s.showJob()
	}
}
