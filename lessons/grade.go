package lessons

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/explain"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/measure"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
	"cavaco/lessons/part"
)

// Group is a kind of check.
type Group string

const (
	Safety    Group = "safety"
	Sizes     Group = "dimension"
	Surface   Group = "surface"
	Technique Group = "technique"
	Steps     Group = "step"
	Answers   Group = "answer"
)

// weights are the groups' parts in a score. Safety has none: without it, the score is at most unsafe.
var weights = map[Group]float64{Sizes: 50, Surface: 30, Technique: 20, Steps: 50, Answers: 30}

const (
	unsafe = 40
	// gradingRays is the detail at which a part is searched for flaws.
	gradingRays = 70_000
)

// Check is one thing that has been looked at.
type Check struct {
	ID     string
	Group  Group
	Passed bool
	Says   *message.Message
	// Place is the line that it points at, and At the point of the part, if any.
	Place stream.Place
	At    *geom.Vec
	// These are of a dimension or an answer. Measured is not a number if there was nothing to measure.
	Nominal, Measured, Tolerance float64
	// Feedback is the lesson's own word on this mistake.
	Feedback Text
}

// Result is a grade.
type Result struct {
	Score  int
	Passed bool
	Checks []Check
	// Causes are the mistakes that are known to lie behind a failure.
	Causes                   []machine.Note
	Seconds, SolutionSeconds float64
	// Cut is the machine on which the student's program has been run for the grade, if it has.
	Cut *machine.Machine
}

// Grade looks at the session as it is. A program is run on a new blank with the student's offsets,
// and in a guided lesson the part on the machine is measured.
func (s *Session) Grade(pause Pause) (*Result, error) {
	var program machine.Program
	if s.Panel != nil {
		program = machine.Program{Main: s.Panel.Selected(), Library: s.Panel.Programs()}
	}
	return s.grade(program, pause)
}

func (s *Session) grade(program machine.Program, pause Pause) (*Result, error) {
	if pause == nil {
		pause = func(string) {}
	}
	r, tick := &Result{}, func() { pause("") }
	program.Main = cmp.Or(program.Main, &source.File{})
	for i, step := range s.Steps {
		c := Check{ID: fmt.Sprint("step.", i+1), Group: Steps, Passed: i < s.Done, Says: message.New("check.step-done", i+1)}
		if !c.Passed {
			c.Says = message.New("check.step", i+1, step.Text)
		}
		r.Checks = append(r.Checks, c)
	}
	for _, crash := range s.crashes {
		r.Checks = append(r.Checks, unsafely(crash))
	}
	switch {
	case s.Kind == Guided:
		m := s.Panel.Machine()
		r.Checks = slices.Concat(r.Checks, s.inspect(m, tick), s.gradeTechniques(m, program, m.Stock()))
	case s.Kind != Questions:
		if err := s.run(r, program, tick); err != nil {
			return nil, err
		}
	}
	r.Checks = append(r.Checks, s.gradeAnswers(s.Answers)...)
	s.comment(r)
	r.score()
	return r, nil
}

func unsafely(n machine.Note) Check {
	return Check{ID: n.Code, Group: Safety, Says: n.Message, Place: n.Place}
}

// machine is the lesson's own, whatever the student has done to theirs.
func (l *Lesson) machine(program machine.Program, control dialect.Control, options job.Options) (*machine.Machine, error) {
	j, err := l.prepare(l.built.setup, program.Main, program.Library)
	if err != nil {
		return nil, err
	}
	options.Unattended, options.Control = true, control
	return j.Machine(options)
}

func (s *Session) run(r *Result, program machine.Program, tick func()) error {
	control := s.Panel.Machine().Setup().Control
	start, err := s.machine(program, control.Copy(), job.Options{Resolution: 50})
	if err != nil {
		return err
	}
	tick()
	m, err := s.machine(program, control.Copy(), job.Options{Rays: gradingRays})
	if err != nil {
		return err
	}
	alarm, faults := job.Run(m, mostHours, seldom(tick)), m.Findings()
	if alarm != nil && alarm.Then == nil {
		r.Checks = append(r.Checks, Check{ID: "alarm", Group: Safety, Says: alarm.Message, Place: alarm.Place})
		faults = append(slices.Clip(faults), *alarm)
	}
	for i, finding := range m.Findings() {
		// One mistake may meet the same trouble in many lines.
		if !slices.ContainsFunc(m.Findings()[:i], func(n machine.Note) bool { return n.Code == finding.Code }) {
			r.Checks = append(r.Checks, unsafely(finding))
		}
	}
	for _, use := range m.Uses() {
		if m.Setup().Spares[use.Tool] {
			r.Checks = append(r.Checks, Check{ID: "tool", Group: Safety, Says: message.New("check.tool", use.Tool)})
		}
	}
	if len(r.Checks) == 0 {
		r.Checks = append(r.Checks, Check{ID: "safety", Group: Safety, Passed: true, Says: message.New("check.safe")})
	}
	r.Checks = slices.Concat(r.Checks, s.inspect(m, tick), s.gradeTechniques(start, program, m.Stock()))
	r.Cut = m
	tick()
	if r.Seconds = float64(m.Millis()) / 1000; s.solve(tick) != nil {
		r.SolutionSeconds = float64(s.solve(tick).Millis()) / 1000
	}
	if s.Slowest > 0 {
		limit := s.Slowest * r.SolutionSeconds
		r.Checks = append(r.Checks, Check{ID: "time", Group: Technique, Passed: r.Seconds <= limit, Says: message.New("check.time", math.Round(r.Seconds), math.Round(limit))})
	}
	if tick(); len(faults) > 0 {
		if cause := explain.Cause(m, program, faults[0]); cause != nil {
			r.Causes = append(r.Causes, *cause)
		}
	} else if slices.ContainsFunc(r.Checks, func(c Check) bool { return !c.Passed }) {
		r.Causes = explain.Of(start, program).Review()
	}
	return nil
}

// solve gives the machine as the solution has left it, or nil if that does not run.
func (l *Lesson) solve(tick func()) *machine.Machine {
	solution, err := l.solution()
	if l.built.solved != nil || err != nil {
		return l.built.solved
	}
	s, program, err := l.take(solution, l.library(), func(string) { tick() })
	if err != nil {
		return nil
	}
	tick()
	// A cut that meets no ray is not recorded.
	options := job.Options{Resolution: 50}
	if l.Match > 0 {
		options = job.Options{Rays: gradingRays}
	}
	if m, err := l.machine(program, s.Panel.Machine().Setup().Control, options); err == nil && job.Run(m, mostHours, seldom(tick)) == nil {
		l.built.solved = m
	}
	return l.built.solved
}

// seldom is for a tick after each millisecond of a run, which would take as long as that does.
func seldom(tick func()) func() {
	const every = 16
	count := 0
	return func() {
		if count++; count%every == 0 {
			tick()
		}
	}
}

func placeOf(by stock.Label) stream.Place { return stream.Place{File: by.File, Line: int(by.Line)} }

func (l *Lesson) inspect(m *machine.Machine, tick func()) (checks []Check) {
	var report part.Report
	switch {
	case l.built.part != nil:
		report = l.built.part.Inspect(m.Stock(), m.Setup().Origin, tick)
	case l.Match == 0:
		return nil
	case l.solve(tick) == nil:
		return []Check{{ID: "solution", Group: Safety, Says: message.New("check.no-solution")}}
	default:
		report = part.Match(m.Stock(), l.solve(tick).Stock(), m.Setup().Origin, l.Match, tick)
	}
	mm := measure.Millimetres
	for _, r := range report.Readings {
		c := Check{ID: r.ID, Group: Sizes, Passed: r.Within(), Nominal: r.Nominal, Measured: r.Measured, Tolerance: r.Tolerance, Place: placeOf(r.By)}
		c.Says = message.New("check.size", r.Name, part.Number(r.Nominal), part.Number(r.Tolerance), mm(r.Measured))
		switch t := m.Setup().Tools[int(r.By.Tool)]; {
		case math.IsNaN(r.Measured):
			c.Says = message.New("check.not-cut", r.Name, part.Number(r.Nominal))
		case r.Pitch != 0 && (t == nil || t.Shape != tool.Tap || !slices.Contains(t.Pitches(), r.Pitch)):
			c.Passed, c.Says = false, message.New("check.not-tapped", r.Name, r.Pitch)
		}
		checks = append(checks, c)
	}
	flaw := func(id string, f part.Flaw, sound *message.Message, says func(...any) *message.Message) Check {
		if f.Depth == 0 {
			return Check{ID: id, Group: Surface, Passed: true, Says: sound}
		}
		return Check{ID: id, Group: Surface, Says: says(mm(f.Depth), math.Round(f.At.X*10)/10, math.Round(f.At.Y*10)/10, math.Round(f.At.Z*10)/10), Place: placeOf(f.By), At: &f.At, Measured: f.Depth}
	}
	return append(checks,
		flaw("gouge", report.Gouge, message.New("check.no-gouge"), func(args ...any) *message.Message { return message.New("check.gouge", args...) }),
		flaw("leftover", report.Leftover, message.New("check.no-leftover"), func(args ...any) *message.Message { return message.New("check.leftover", args...) }))
}

// shows reports whether a check has failed as this mistake makes it fail.
func (w *Wrong) shows(c *Check) bool {
	if named, _ := path.Match(w.Fails, c.ID); !named || c.Passed {
		return false
	}
	near := func(v float64) bool { return math.Abs(c.Measured-v) <= max(c.Tolerance, 0.01) }
	if typed, given := w.Answers[c.ID[min(len(c.ID), len("answer.")):]]; given && c.Group == Answers {
		return near(readAnswer(plain(typed)))
	}
	return w.Measured == nil || near(*w.Measured)
}

// comment gives each known mistake's feedback to the first check that shows it.
func (l *Lesson) comment(r *Result) {
	taken := map[int]bool{}
	for _, w := range l.Wrongs {
		for i := range r.Checks {
			// The steps after the first that is undone have not been tried.
			if i > 0 && r.Checks[i].Group == Steps && !r.Checks[i-1].Passed {
				continue
			}
			// What is not there at all shows no mistake in particular.
			if c := &r.Checks[i]; !taken[i] && w.shows(c) && (c.Group == Safety || c.Group == Steps || c.Group == Answers || r.begun()) {
				c.Feedback, taken[i] = w.Feedback, true
				break
			}
		}
	}
}

// begun reports whether any face of the part has been cut.
func (r *Result) begun() bool {
	if r.Cut != nil && !r.Cut.Stock().IsCut() {
		return false
	}
	return slices.ContainsFunc(r.Checks, func(c Check) bool { return c.Group == Sizes && !math.IsNaN(c.Measured) || c.ID == "gouge" && !c.Passed }) ||
		!slices.ContainsFunc(r.Checks, func(c Check) bool { return c.Group == Sizes })
}

func (r *Result) score() {
	passed, count, begun := map[Group]float64{}, map[Group]float64{}, r.begun()
	for _, c := range r.Checks {
		// To have done no harm to a part that has not been begun earns nothing.
		if count[c.Group]++; c.Passed && (c.Group != Surface && c.Group != Technique || begun) {
			passed[c.Group]++
		}
	}
	var earned, whole float64
	for _, group := range []Group{Sizes, Surface, Technique, Steps, Answers} {
		if count[group] > 0 {
			earned, whole = earned+weights[group]*passed[group]/count[group], whole+weights[group]
		}
	}
	r.Passed = !slices.ContainsFunc(r.Checks, func(c Check) bool { return !c.Passed })
	if r.Score = min(99, int(100*earned/whole)); r.Passed {
		r.Score = 100
	} else if passed[Safety] < count[Safety] {
		r.Score = min(r.Score, unsafe)
	}
}
