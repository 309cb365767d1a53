// Package sinumerik is the operator panel of the Sinumerik on the Discovery mill and on the SKT lathe:
// its keys, operating areas and forms, its interlocks, and its memory of programs.
package sinumerik

import (
	"cmp"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/dialect/sinumerik"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// hint is why a key has not worked, or what the operator should know. It is ours, and never on the control's screen.
type hint = *message.Message

// Panel works one machine.
type Panel struct {
	panel.Own
	m        *machine.Machine
	job      *job.Job
	control  *sinumerik.Control
	language string
	rays     int

	keys     []panel.Key
	power    power
	mode     mode
	run      run
	manual   manual
	settings settings
	notice   hint

	files    map[string]*source.File
	selected string
	sent     source.Files
	// edited is open in the PROGRAM area, or nil.
	edited, mda       *document
	listed            listing
	clipboard, sought string
	view              *view
	measuring         measuring
	history           []machine.Note
	lastAlarm         *machine.Note
}

// settings are the setting data, in mm/min and rpm.
type settings struct {
	JogFeed float64 `json:"jog_feed"`
	DryFeed float64 `json:"dry_run_feed"`
	JogRPM  float64 `json:"jog_rpm"`
}

// Maker gives what sets a machine up for one of the two controls, with the request's program in memory if it has one.
func Maker(control string) func(job.Request, panel.Options) (*Panel, error) {
	return func(request job.Request, options panel.Options) (*Panel, error) {
		p := &Panel{language: control, rays: options.Rays, files: map[string]*source.File{}, mda: newDocument("", ""), settings: settings{1000, 5000, 500}}
		p.power, p.manual.wheelStep = power{main: true, drives: true, homed: [3]bool{true, true, true}}, 2
		if err := p.Load(request); err != nil {
			return nil, err
		}
		if options.Off {
			p.leaveOff()
		}
		return p, nil
	}
}

func (p *Panel) Machine() *machine.Machine           { return p.m }
func (p *Panel) Job() *job.Job                       { return p.job }
func (p *Panel) Shown() (*machine.Machine, *job.Job) { return p.m, p.job }
func (p *Panel) Busy() bool                          { return p.m.Busy() || p.run.homing }
func (p *Panel) Offsets() any                        { return p.control.Clone() }
func (p *Panel) Coolant() bool                       { return p.m.Coolant() }
func (p *Panel) Automatic() bool                     { return p.mode == automatic }
func (p *Panel) lathe() bool                         { return p.language == job.SinumerikLathe }

func (p *Panel) Names() panel.Names {
	return panel.Names{Start: "CYCLE START", GiveUp: "RESET", Clear: "RESET"}
}

func (p *Panel) axes() []geom.Axis {
	if p.lathe() {
		return []geom.Axis{geom.X, geom.Z}
	}
	return []geom.Axis{geom.X, geom.Y, geom.Z}
}

func (p *Panel) Notice() *message.Message {
	notice := p.notice
	p.notice = nil
	return notice
}

// Step is the machine builder's logic, which runs beside the control.
func (p *Panel) Step(millis int) {
	for range millis {
		p.keepJogging()
		p.m.Step(1)
		p.watchRun()
		p.watchProbe()
	}
}

func (p *Panel) Load(request job.Request) error { return p.LoadGiven(request, p.load) }

func (p *Panel) Open(files source.Files, library source.Library) error {
	program, setup, err := job.SortFor(p.language, files)
	if err != nil {
		return err
	}
	request := job.Request{Program: program, Library: library, Setup: setup, Machine: p.job.Profile.ID}
	switch {
	case program == nil:
		request.Program, request.Library = p.Selected(), p.Programs()
	case isSubprogram(program.Name) && setup == nil:
		return p.PutFiles(files)
	case library == nil:
		request.Library = append(slices.Clone(files), p.Programs()...)
	}
	if err := p.LoadOwn(request, p.load); err != nil {
		return err
	}
	return p.PutFiles(slices.DeleteFunc(slices.Clone(files), func(f *source.File) bool { return f == program || f == setup }))
}

func (p *Panel) load(request job.Request, enter func(*job.Job, dialect.Control)) error {
	j, err := panel.Prepare(request, p.language, p.job)
	if err != nil {
		return err
	}
	control := p.control
	if control == nil {
		control, _ = j.NewControl().(*sinumerik.Control)
	}
	if err := p.mount(j, control, nil); err != nil {
		return err
	}
	if enter(j, control); request.Program != nil {
		for _, file := range j.Files() {
			p.bringIn(file)
		}
		p.selected = p.bringIn(request.Program)
		p.edited = newDocument(p.selected, request.Program.Text)
	}
	p.mode = automatic
	p.show(p.position())
	return nil
}

func (p *Panel) NewBlank() error { return p.mount(p.job, p.control, p.m.Setup().Magazine) }

// mount makes a machine. The operator's switches stay as they are.
func (p *Panel) mount(j *job.Job, control *sinumerik.Control, magazine *machine.Magazine) error {
	m, err := j.Machine(job.Options{Rays: p.rays, Control: control, Magazine: magazine})
	if err != nil {
		return err
	}
	if p.m != nil {
		if m.TakeOver(p.m); p.needHomed() != nil {
			m.Carry(p.m.Position())
		}
	}
	p.job, p.m, p.control, p.run, p.manual.held, p.measuring = j, m, control, run{dry: p.run.dry}, panel.Held{}, measuring{}
	control.PowerOn()
	p.holdTool()
	p.wire()
	p.show(p.position())
	return nil
}

// holdTool tells the control which tool is really at work.
func (p *Panel) holdTool() {
	if listed := p.m.Setup().Magazine.Spindle.Listed; sinumerik.StatusOf(p.control.Idle(), geom.Vec{}).Tool != listed {
		p.control.Activate(listed, 1)
	}
}

func (p *Panel) status() sinumerik.Status {
	return sinumerik.StatusOf(p.m.Display(), p.m.Commanded().Sub(p.power.countsFrom).Linear())
}

// MachinePosition means little until the axes are referenced. A lathe's X is a radius.
func (p *Panel) MachinePosition() geom.Pose { return p.m.Position().Sub(p.power.countsFrom) }

// WorkPosition is as displayed, so a lathe's X is usually a diameter.
func (p *Panel) WorkPosition() geom.Pose { return p.status().Work.Pose() }

func (p *Panel) Alarm() *machine.Note {
	if !p.power.main {
		return nil
	}
	return p.m.Alarm()
}

func (p *Panel) Advice() *message.Message {
	if p.mode == automatic && p.Selected() == nil && p.view.help == nil {
		return message.New("sin.hint.no-program")
	}
	return cmp.Or(p.view.help, modes[p.mode].advice)
}
