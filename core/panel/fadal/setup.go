package fadal

import (
	"cavaco/core/dialect"
	"cavaco/core/dialect/fadal"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

func (p *Panel) Load(request job.Request) error { return p.LoadGiven(request, p.load) }

func (p *Panel) Open(files source.Files, library source.Library) error {
	return p.OpenNumbered(p, files, library, p.load, p.bringIn)
}

func (p *Panel) load(request job.Request, enter func(*job.Job, dialect.Control)) error {
	if request.Program != nil && len(fadal.Texts(request.Program)) == 0 {
		return message.New("in-file", request.Program.Name, message.New("fanuc.empty"))
	}
	j, err := panel.Prepare(request, job.Fadal, p.job)
	if err != nil {
		return err
	}
	control := p.control
	if control == nil {
		control, _ = j.NewControl().(*fadal.Control)
	}
	if err := p.mount(j, control, nil); err != nil {
		return err
	}
	control.PowerOn()
	control.SetAnswers(j.Parameters())
	if enter(j, control); request.Program != nil {
		for _, file := range j.Files()[1:] {
			p.bringIn(file)
		}
		p.editor.number, p.editor.at = p.bringIn(request.Program), 0
	}
	p.rest()
	return nil
}

// rest opens the page from which the machine is worked next.
func (p *Panel) rest() {
	if p.open(p.commandMenu()); p.Selected() != nil && p.homed {
		p.open(p.autoPage())
	}
}

// NewBlank puts uncut material on the machine, and sends it home.
func (p *Panel) NewBlank() error {
	err := p.mount(p.job, p.control, p.m.Setup().Magazine)
	if err == nil {
		p.rest()
	}
	return err
}

// mount makes a machine. The operator's switches stay as they are.
func (p *Panel) mount(j *job.Job, control *fadal.Control, magazine *machine.Magazine) error {
	m, err := j.Machine(job.Options{Rays: p.rays, Control: control, Magazine: magazine})
	if err != nil {
		return err
	}
	if p.m != nil {
		m.TakeOver(p.m)
	}
	p.job, p.m, p.control, p.run, p.graph.preview = j, m, control, run{}, nil
	p.wire()
	return nil
}
