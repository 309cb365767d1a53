package lessons

import (
	"cmp"
	"encoding/json"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"cavaco/assets"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/panel/script"
	"cavaco/core/source"
	"cavaco/core/tool"
	"cavaco/lessons/part"
)

// The limits of a run that nobody watches.
const (
	mostBlocks = 300_000
	mostHours  = 1.5
)

// built is what is worked out from a lesson when it is first needed.
type built struct {
	setup  *source.File
	job    *job.Job
	part   *part.Part
	solved *machine.Machine
}

// Build works the set-up and the part out.
func (l *Lesson) Build() error {
	if l.built.job != nil {
		return nil
	}
	keys := map[string]any{"version": 1, "machine": l.Machine}
	maps.Copy(keys, l.Setup)
	delete(keys, "crib")
	var tools []any
	if own, err := json.Marshal(keys["tools"]); err != nil || json.Unmarshal(own, &tools) != nil {
		return l.fault("setup", 0, "tools", message.New("lesson.crib", "tools"))
	}
	profile, _ := job.MachineOf(job.Request{Machine: l.Machine}) // prepare has the error
	crib, _ := l.Setup["crib"].(map[string]any)
	for _, key := range slices.Sorted(maps.Keys(crib)) {
		shelf := job.Crib(profile != nil && profile.Lathe)
		i := slices.IndexFunc(shelf, func(t tool.Tool) bool { return t.Name == crib[key] })
		n, _ := strconv.Atoi(strings.TrimPrefix(key, "T"))
		if i < 0 || n == 0 {
			return l.fault("setup", 0, "crib", message.New("lesson.crib", key))
		}
		shelf[i].Number = n
		tools = append(tools, shelf[i])
	}
	if delete(keys, "tools"); tools != nil {
		keys["tools"] = tools
	}
	text, _ := json.Marshal(keys) // what it cannot write is refused as an empty file
	setup := &source.File{Name: "setup.json", Text: string(text)}
	j, err := l.prepare(setup, nil, nil)
	if err == nil && len(l.Features) > 0 && (!j.StockGiven() || j.Blank.Outline != nil) {
		err = message.New("lesson.needs", "[[feature]]", "setup.stock")
	}
	if err != nil {
		return l.fault("setup", 0, "", err)
	}
	if len(l.Features) > 0 {
		var fault *part.Fault
		if l.built.part, fault = part.New(j.Blank, l.Features); fault != nil {
			return l.fault("feature", fault.Feature, fault.Key, fault.Message)
		}
	}
	l.built.setup, l.built.job = setup, j
	return nil
}

func (l *Lesson) prepare(setup, program *source.File, library source.Library) (*job.Job, error) {
	request := job.Request{Setup: setup, ToolsAsTheyAre: true, MaxBlocks: mostBlocks}
	profile, err := job.MachineOf(request)
	if err != nil {
		return nil, err
	}
	request.Program, request.Library, request.Control = program, library, profile.Control
	return job.Prepare(request)
}

// Part is nil if the lesson has none. It is there after Build.
func (l *Lesson) Part() *part.Part { return l.built.part }

// Session is a student at work on a lesson.
type Session struct {
	*Lesson
	// Panel is nil for questions that need no machine.
	Panel   panel.Station
	Answers map[string]string
	// Done counts the steps that are.
	Done int

	waiting []condition
	crashes []machine.Note
}

// Begin puts a machine into the lesson's starting state.
func (l *Lesson) Begin(options panel.Options) (*Session, error) { return l.begin(options, nil) }

// Resume goes on with the work that a machine's panel has stored, if there is any. Steps start anew,
// and keep only a program that the student has had to write.
func (l *Lesson) Resume(work *source.File, options panel.Options) (*Session, error) {
	if err := l.Build(); err != nil || work == nil || work.Text == "" || l.Machine == "" || l.Kind == Guided && l.Shows(len(l.Steps)-1) {
		return l.Begin(options)
	}
	s := &Session{Lesson: l, Answers: map[string]string{}}
	if options.Off = false; l.Kind != Guided {
		return s, s.restore(work, options)
	}
	if err := s.restore(work, options); err != nil {
		return nil, err
	}
	return l.begin(options, s.Panel.Selected())
}

// Example is a machine that is ready to run one of the lesson's programs.
func (l *Lesson) Example(program *source.File, options panel.Options) (panel.Station, error) {
	options.Off = false
	return l.model().New(job.Request{Program: program, Library: l.library(), Setup: l.built.setup}, options)
}

// begin has the student's own program in the place of the lesson's, if there is one.
func (l *Lesson) begin(options panel.Options, own *source.File) (*Session, error) {
	s := &Session{Lesson: l, Answers: map[string]string{}}
	if err := l.Build(); err != nil || l.Machine == "" {
		return s, err
	}
	if options.Off = false; options.Say == nil {
		options.Say = assets.Portuguese.Say
	}
	var err error
	if s.Panel, err = l.model().New(job.Request{Setup: l.built.setup}, options); err != nil {
		return nil, l.fault("setup", 0, "", err)
	}
	s.Panel.KeepSetup(l.built.setup)
	for _, name := range slices.Concat(l.Start.Files, []string{l.Start.Program}) {
		if name == "" {
			continue
		}
		file, err := l.File(name)
		if err == nil && own != nil && name == l.Start.Program {
			file.Text = own.Text
		}
		if err == nil {
			err = s.bring(file, name == l.Start.Program)
		}
		if err != nil {
			return nil, l.fault("start", 0, "", err)
		}
	}
	if l.Kind == Program && s.Panel.Selected() == nil {
		name, _ := s.Panel.Create(s.Panel.FreeName()) // a new machine takes one
		_ = s.Panel.Choose(name)
	}
	steps := l.Steps
	l.Steps = nil // nothing that the lesson does itself counts as the student's
	err = s.Follow(&source.File{Name: Manifest, Text: l.Start.Keys}, nil)
	if l.Steps = steps; err != nil {
		return nil, l.fault("start", 0, "keys", err)
	}
	if options.Off = l.Start.Off; options.Off {
		err = s.restore(&source.File{Text: string(panel.Encode(s.Panel.Stored()))}, options)
	}
	return s, err
}

func (l *Lesson) model() *models.Model { return models.ByControl[l.built.job.Profile.Control] }

func (s *Session) restore(work *source.File, options panel.Options) error {
	p, err := s.model().Restore(work, s.Machine, options)
	if err == nil {
		s.Panel = p
	}
	return err
}

// bring puts a file in the control's memory, and leaves the machine as it is.
func (s *Session) bring(file *source.File, selects bool) error {
	p, name := s.Panel, ""
	if table.Is(file.Name) || strings.EqualFold(path.Ext(file.Name), ".txt") {
		return p.PutFiles(source.Files{file})
	}
	var refusal *message.Message
	switch selected := p.Selected(); {
	case selects && selected != nil:
		name = selected.Name
	case job.IsSinumerik(p.Job().Profile.Control):
		name, refusal = p.Create(file.Name)
	case p.Job().Profile.Control == job.Klartext:
		name, refusal = p.Create(strings.TrimSuffix(file.Name, path.Ext(file.Name)))
	default:
		name, refusal = p.Create("O9999")
	}
	if refusal == nil {
		name, refusal = p.Rewrite(name, file.Text)
	}
	if refusal == nil && selects {
		refusal = p.Choose(name)
	}
	if refusal != nil {
		return refusal
	}
	return nil
}

// Watch looks at the machine, and reports whether a step has been done since it last did.
func (s *Session) Watch() (advanced bool) {
	if s.Panel == nil || s.Kind != Guided {
		return false
	}
	m := s.Panel.Machine()
	if alarm := m.Alarm(); alarm != nil && alarm.Then != nil && len(s.crashes) < 20 && !slices.Contains(s.crashes, *alarm) {
		if !slices.ContainsFunc(m.Findings(), func(n machine.Note) bool { return n.Then == alarm.Then && n.Code == machine.Overtravel }) {
			s.crashes = append(s.crashes, *alarm)
		}
	}
	for s.Done < len(s.Steps) {
		if s.waiting == nil {
			s.waiting = s.Steps[s.Done].conditions()
		}
		if slices.ContainsFunc(s.waiting, func(c condition) bool { return !c.holds(seen{s.Panel, m, c.of}) }) {
			break
		}
		s.Done, s.waiting, advanced = s.Done+1, nil, true
	}
	return advanced
}

// Crashed reports whether a guided lesson can no longer be passed without starting again.
func (s *Session) Crashed() bool { return len(s.crashes) > 0 }

// watched is a panel that a session looks at as time passes.
type watched struct {
	panel.Station
	session *Session
	millis  int
	pause   Pause
}

// Pause is called now and then during long work. After a line of a script it has that line, and
// after a millisecond of the machine's it has none.
type Pause func(line string)

func (w *watched) Step(millis int) {
	const every = 50
	if w.Station.Step(millis); w.millis%every == 0 {
		w.session.Watch()
	}
	w.millis++
	w.pause("")
}

// Follow carries a script out. Besides keys, it may have "answer CELL VALUE", and "program FILE",
// which puts one of the lesson's files in the place of the selected program.
func (s *Session) Follow(actions *source.File, pause Pause) error {
	if pause == nil {
		pause = func(string) {}
	}
	operator := script.Operator{
		Panel: &watched{Station: s.Panel, session: s, pause: pause}, Files: s.library(), MaxBlocks: mostBlocks, MaxHours: mostHours, Hint: func(int, *message.Message) {},
	}
	for i, line := range strings.Split(actions.Text, "\n") {
		var err error
		words := append(strings.Fields(line), "", "", "")
		switch words[0] = strings.ToLower(words[0]); {
		case words[0] == "" || strings.HasPrefix(words[0], "//"):
			continue
		case words[0] == "answer" && s.hasCell(words[1]):
			s.Answers[words[1]] = strings.Join(words[2:], "")
		case words[0] == "answer":
			err = message.New("lesson.no-cell", words[1])
		case s.Panel == nil:
			err = message.New("lesson.answers-only")
		case words[0] == "program":
			var file *source.File
			if file, err = s.File(words[1]); err == nil {
				err = s.bring(file, true)
			}
		default:
			pause(strings.TrimSpace(line))
			if fault := operator.Do(line, i+1); fault != nil || operator.Limit != nil {
				err = cmp.Or(fault, cmp.Or(operator.Limit, &machine.Note{}).Message)
			}
		}
		if err != nil {
			return &Fault{actions.Name, i + 1, err}
		}
		s.Watch()
	}
	return nil
}

func (s *Session) hasCell(id string) bool {
	return slices.ContainsFunc(s.Questions, func(q Question) bool {
		return slices.ContainsFunc(q.Cells(), func(c Cell) bool { return c.ID == id })
	})
}

// library has the files that a student starts with.
func (l *Lesson) library() (files source.Files) {
	for _, name := range l.Start.Files {
		if file, err := l.File(name); err == nil {
			files = append(files, file)
		}
	}
	return files
}

// Shows reports whether a step can be demonstrated without giving a program away.
func (l *Lesson) Shows(step int) bool {
	return step < len(l.Steps) && !slices.ContainsFunc(l.Steps[:step+1], Step.takesProgram)
}
