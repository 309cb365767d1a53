package lessons

import (
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect/language"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// isScript tells a script from a program by its first action.
var isScript = regexp.MustCompile(`(?i)^(?:\s*//.*\n)*\s*(?:press|softkey|type|hold|turn|wheel|wait|send|answer|program)[ \t]+[^=\s]`)

// GradeFile grades what a student has handed in: a program, which finds its subprograms in a
// library; a script of keys and answers; or the work that the app has saved.
func (l *Lesson) GradeFile(file *source.File, library source.Library, pause Pause) (*Result, error) {
	s, program, err := l.take(file, library, pause)
	if err != nil {
		return nil, err
	}
	return s.grade(program, pause)
}

// take gives the session as a file leaves it, and the program to run.
func (l *Lesson) take(file *source.File, library source.Library, pause Pause) (s *Session, program machine.Program, err error) {
	options := panel.Options{Rays: 3000}
	if l.Kind == Guided {
		options.Rays = gradingRays
	}
	if s, err = l.Begin(options); err != nil {
		return nil, program, err
	}
	switch programmed := l.Kind == Program || l.Kind == Repair; {
	case isScript.MatchString(file.Text) || !programmed && strings.TrimSpace(file.Text) == "":
		err = s.Follow(file, pause)
	case !programmed:
		err = message.New("lesson.needs-script", file.Name)
	case panel.FormatOf(file.Text) != "":
		err = s.restore(file, options)
	default:
		if found := language.Foreign(file, l.built.job.Profile.Control); found != "" && found != language.Fanuc {
			return nil, program, message.New("lesson.other-control", file.Name, found, l.built.job.Profile.Name)
		}
		return s, machine.Program{Main: file, Library: shelves{library, l.library()}}, nil
	}
	if s.Panel != nil {
		program = machine.Program{Main: s.Panel.Selected(), Library: s.Panel.Programs()}
	}
	return s, program, err
}

// shelves are libraries that are searched in turn.
type shelves []source.Library

func (s shelves) Names() (names []string) {
	for _, library := range s {
		if library != nil {
			names = append(names, library.Names()...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s shelves) Open(name string) (*source.File, error) {
	for _, library := range s {
		if library != nil && slices.Contains(library.Names(), name) {
			return library.Open(name)
		}
	}
	return nil, message.New("file.missing", name)
}

// answersScript has the right answers, but for some.
func (l *Lesson) answersScript(but map[string]any) (script string) {
	for _, q := range l.Questions {
		for _, cell := range q.Cells() {
			value, other := but[cell.ID]
			if !other {
				value = cell.answer
			}
			script += "answer " + cell.ID + " " + plain(value) + "\n"
		}
	}
	return script
}

// solution is the lesson's file, or else the keys of all its steps and the right answers.
func (l *Lesson) solution() (*source.File, error) {
	if l.Solution != "" {
		return l.File(l.Solution)
	}
	file := &source.File{Name: Manifest}
	for _, step := range l.Steps {
		file.Text += step.Keys + "\n"
	}
	file.Text += l.answersScript(nil)
	return file, nil
}
