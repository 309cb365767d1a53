package tnc

import (
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/dialect/language"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/core/tool"
)

func (p *Panel) Load(request job.Request) error {
	if err := p.load(request, (*job.Job).SetOffsets); err != nil {
		return err
	}
	if p.KeepSetup(nil); request.Program == nil {
		p.KeepSetup(request.Setup)
	}
	return nil
}

// Open puts tables and texts that come alone on the drive.
func (p *Panel) Open(files source.Files, library source.Library) error {
	var program, setup *source.File
	files = slices.Clone(files)
	for i, file := range files {
		file = asTheControlNames(file)
		switch files[i] = file; {
		case file.IsJSON():
			setup = file
		case table.Is(file.Name) || isText(file.Name):
		case program == nil || mentions(file, program):
			program = file
		}
	}
	if program != nil {
		if why := language.Misplaced(program, job.Klartext); why != nil {
			return why
		}
	}
	if program != nil || setup != nil {
		request := job.Request{Program: program, Library: library, Setup: setup, Machine: p.job.Profile.ID}
		if err := p.LoadOwn(request, p.load); err != nil {
			return err
		}
	}
	for _, file := range files {
		// The job has taken a tool table that came with a program.
		if file != program && file != setup && (program == nil || !strings.EqualFold(file.Name, baseName(klartext.ToolTable))) {
			if _, refusal := p.bringIn(file); refusal != nil {
				return refusal
			}
		}
	}
	return nil
}

// mentions reports whether one program names another, and so is likelier the main one.
func mentions(caller, callee *source.File) bool {
	return slices.ContainsFunc(klartext.Blocks(caller.Text), func(b klartext.Block) bool {
		return strings.Contains(b.Code, "PGM") && !b.IsFrame() && strings.Contains(strings.ToUpper(b.Code), strings.ToUpper(stem(callee.Name)))
	})
}

func (p *Panel) load(request job.Request, enter func(*job.Job, dialect.Control)) error {
	j, err := panel.Prepare(request, job.Klartext, p.job)
	if err != nil {
		return err
	}
	control := p.control
	if control == nil {
		control, _ = j.NewControl().(*klartext.Control)
	}
	if request.Program != nil && p.control != nil {
		if name, _ := p.spelt(inFolder(programFolder, request.Program.Name)); p.drive.protected[name] {
			return p.needWritable(name)
		}
	}
	if err := p.mount(j, control, nil); err != nil {
		return err
	}
	enter(j, control)
	control.Select()
	if p.datumSet = false; request.Program == nil {
		return nil
	}
	var name string
	for _, file := range slices.Backward(j.Files()) {
		name, _ = p.bringIn(file) // one that is protected stays as it is
	}
	p.editing.dialog, p.editing.mark, p.test = nil, nil, test{}
	p.documents[programming], p.documents[testRun] = p.openDocument(name), nil
	p.chooseToRun(p.openDocument(name))
	p.followed = j.Program.Text
	p.front, p.machineMode, p.m.SingleBlock, p.windows = fullSequence, fullSequence, false, nil
	p.closeMenus()
	return nil
}

func (p *Panel) NewBlank() error {
	p.test = test{}
	return p.mount(p.job, p.control, p.m.Setup().Magazine)
}

// mount makes a machine. The operator's switches stay as they are.
func (p *Panel) mount(j *job.Job, control *klartext.Control, magazine *machine.Magazine) error {
	m, err := j.Machine(job.Options{Rays: p.options.Rays, Control: control, Magazine: magazine})
	if err != nil {
		return err
	}
	if p.m != nil {
		m.TakeOver(p.m)
	}
	p.job, p.m, p.control, p.run, p.manual.held.Sign = j, m, control, run{}, 0
	if d := p.documents[fullSequence]; d != nil {
		d.at = 0
	}
	control.HoldTool(m.Setup().Magazine.Spindle.Listed)
	p.wire()
	return nil
}

// requestFor is a program with the tools that are on the machine, and its own blank.
func (p *Panel) requestFor(program *source.File) job.Request {
	setup := &source.File{Name: "setup", Text: p.job.ToolsText()}
	return job.Request{Program: program, Library: p.Programs(), Setup: setup, Control: job.Klartext, MaxBlocks: panel.SurveyBlocks, ToolsAsTheyAre: true}
}

// followBlank mounts the blank of the program that is to run, and sets the datum on it. It
// leaves a set-up that the student has made.
func (p *Panel) followBlank() hint {
	d := p.documents[fullSequence]
	if d.file.Text == p.followed {
		return nil
	}
	p.followed = d.file.Text
	j, err := job.Prepare(p.requestFor(d.file))
	if err == nil && j.Described() {
		err = j.Settle()
	}
	switch {
	case err != nil:
		return message.New("tnc.hint.failed", err)
	case !j.Described():
		return nil
	case p.datumSet || p.OwnSetup() != nil && p.job.StockGiven():
		return panel.Unless(j.Blank.Box.Size() != p.job.Blank.Box.Size(), message.New("tnc.hint.other-blank"))
	case j.Blank.Box == p.job.Blank.Box && j.Blank.Cylinder == p.job.Blank.Cylinder && j.Grip() >= p.job.Grip():
		return nil
	}
	if err := p.mount(j, p.control, p.m.Setup().Magazine); err != nil {
		return message.New("tnc.hint.failed", err)
	}
	j.SetOrigins(p.control)
	return message.New("tnc.hint.blank-mounted")
}

// withTrueLengths is a tool table as a simulation takes it, where every length is right.
func withTrueLengths(t *table.Table, tools map[int]*tool.Tool) *table.Table {
	for row, cells := range t.Rows {
		whole, _, _ := strings.Cut(cells[0], ".")
		if number, _ := strconv.Atoi(whole); tools[number] != nil {
			t = t.WithNumber(row, "L", tools[number].Length())
		}
	}
	return t
}
