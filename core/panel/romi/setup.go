package romi

import (
	"cavaco/core/dialect"
	"cavaco/core/dialect/fanuc"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// Load sets the machine up for a job, with right offsets, and selects its program.
// If that fails, all stays as it was.
func (p *Panel) Load(request job.Request) error { return p.LoadGiven(request, p.load) }

// Open takes files that the student has brought: a program with its subprograms, a
// set-up, or both. library is where else the program may find subprograms.
func (p *Panel) Open(files source.Files, library source.Library) error {
	return p.OpenNumbered(p, files, library, p.load, p.bringIn)
}

func (p *Panel) load(request job.Request, enter func(*job.Job, dialect.Control)) error {
	var programs []program
	if request.Program != nil {
		if programs = readPrograms(request.Program); len(programs) == 0 {
			return message.New("in-file", request.Program.Name, message.New("fanuc.empty"))
		}
	}
	j, err := panel.Prepare(request, job.Fanuc, p.job)
	if err != nil {
		return err
	}
	control := p.control
	if control == nil {
		control, _ = j.NewControl().(*fanuc.Control)
	}
	if err := p.mount(j, control, nil); err != nil {
		return err
	}
	for number, value := range j.Parameters() {
		_ = control.SetParameter(number, value) // Prepare has seen them accepted.
	}
	control.PowerOn()
	if enter(j, control); request.Program != nil {
		for _, file := range j.Files()[1:] {
			p.bringIn(file)
		}
		p.editing.background = nil
		p.open(p.takeIn(request.Program, programs))
	}
	p.mode = automatic
	p.turnTo(programPage)
	return nil
}

func (p *Panel) bringIn(file *source.File) int { return p.takeIn(file, readPrograms(file)) }

// takeIn puts a file's programs in memory, and gives the number of the first. A
// different program of the same number is moved to the card.
func (p *Panel) takeIn(file *source.File, programs []program) (number int) {
	seen := map[int]bool{}
	for i, g := range programs {
		if g.number <= 0 {
			g.number = p.memory.numberFor(file, g)
		}
		if i == 0 {
			number = g.number
		}
		// As in a run, the first of two with one number is the one that counts.
		switch old := p.memory[g.number]; {
		case seen[g.number]:
			p.putOnCard(&source.File{Name: old.Name + ".BIS", Text: p.punch(g.text(g.number))})
			continue
		case old != nil && old.Text != g.text(g.number):
			p.putOnCard(&source.File{Name: old.Name + ".BAK", Text: p.punch(old.Text)})
			p.notice = message.New("hint.kept-on-card", old.Name, old.Name+".BAK")
		}
		seen[g.number] = true
		p.memory.store(g.number, g.text(g.number))
	}
	p.reopen()
	return number
}

// NewBlank puts uncut material on the machine, and sends it home.
func (p *Panel) NewBlank() error { return p.mount(p.job, p.control, p.m.Setup().Magazine) }

// mount makes a machine. The operator's switches stay as they are.
func (p *Panel) mount(j *job.Job, control *fanuc.Control, magazine *machine.Magazine) error {
	options := job.Options{Rays: p.rays, Control: control, Magazine: magazine}
	if !p.power.homed {
		options.At = parked
	}
	m, err := j.Machine(options)
	if err != nil {
		return err
	}
	if p.m != nil {
		m.TakeOver(p.m)
	}
	p.job, p.m, p.control, p.run.begun, p.run.homing, p.manual.held.Sign = j, m, control, false, false, 0
	p.editing.selected.rewind()
	p.wire()
	return nil
}
