// Package job puts a program and its set-up on a machine. It reads the set-up
// file, infers from the program what that leaves out, and sets the control's
// offsets as a careful operator would.
package job

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"sync"

	"cavaco/assets"
	"cavaco/core/cutting"
	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/language"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
	"cavaco/internal/pause"
)

// Request is what a user brings. Without a Program it is a machine for an operator to
// use, whose magazine has a spare tool in every pocket that the set-up leaves empty.
type Request struct {
	Program *source.File
	Library source.Library
	Setup   *source.File
	// Control and Machine are ids. The set-up's machine comes before this one, unless
	// MachineFirst is set.
	Control, Machine string
	MachineFirst     bool
	// ToolsAsTheyAre infers no tool: the pockets that the set-up leaves empty keep their spares.
	ToolsAsTheyAre bool
	// MaxBlocks bounds every unattended reading of the program. 0 is DefaultMaxBlocks.
	MaxBlocks int
	// Before is the job that this one takes the place of, if any.
	Before *Job
	// Cancelled, if there is one, is asked now and then until the first machine is made. Once it gives true, that fails with ErrCancelled.
	Cancelled func() bool
}

// ErrCancelled is the end of a request that the user has taken back.
var ErrCancelled error = message.New("files.cancelled")

func (r *Request) cancelled() bool { return r.Cancelled != nil && r.Cancelled() }

// DefaultMaxBlocks is well above the programs that fit a control of this class.
const DefaultMaxBlocks = 5_000_000

// Job is a program with all that it needs to run.
type Job struct {
	Request
	Profile *machine.Profile
	Tools   map[int]*tool.Tool
	// Blank is in the part's own coordinates.
	Blank stock.Blank
	// Material is nil if the set-up does not name one.
	Material *cutting.Material
	// Assumptions say what was inferred because the set-up does not give it.
	Assumptions []*message.Message

	language    string
	dialect     dialect.Dialect
	setup       *setup
	needs       dialect.Needs
	workOffsets map[int]geom.Vec
	// guessed has the inferred tools, as they were before Complete.
	guessed map[int]tool.Tool
	unsized map[int]bool // those of them of which nothing told the size
	// found has the tools of the job before, if that had its offsets found by the operator.
	found      map[int]*tool.Tool
	stepGrip   float64 // on a part that has been turned over
	setupText  string
	stockGiven bool
	described  bool // by the program, and not by the set-up
	measured   bool // Settle has done its work
	loaded     int
	// touchedOff is true when Z zero was set with the loaded tool's tip, for a
	// program that uses no length offset.
	touchedOff bool
	origin     geom.Vec
	fixtures   []machine.Fixture
}

// Prepare reads a request. It leaves the stock to be inferred by Machine, which
// takes a whole reading of the program.
func Prepare(request Request) (*Job, error) {
	request.MaxBlocks = cmp.Or(request.MaxBlocks, DefaultMaxBlocks)
	operated := request.Program == nil
	if operated {
		request.Program = &source.File{}
	}
	chosen, err := chooseControl(request.language(), request.Program)
	if err != nil {
		return nil, err
	}
	j := &Job{Request: request, language: chosen.name, dialect: chosen.dialect}
	if j.Before != nil && j.Before.Shop() {
		j.found, _ = j.Before.withSpares()
	}
	j.Before = nil
	if pause.After(pause.Long); j.cancelled() {
		return nil, ErrCancelled
	}
	j.needs = j.survey(j.Program, j.Library)
	pause.After(pause.Long)
	if err := j.readSetup(chosen.machine, operated); err != nil {
		if request.Setup != nil {
			return nil, message.New("in-file", request.Setup.Name, err)
		}
		return nil, err
	}
	if why := language.Misplaced(j.Program, j.language); why != nil {
		j.Assumptions = append(j.Assumptions, why)
	}
	j.Assumptions = append(j.Assumptions, j.needs.Remarks...)
	if !j.ToolsAsTheyAre {
		j.inferTools()
	}
	return j, nil
}

// survey knows APT on every control.
func (j *Job) survey(program *source.File, library source.Library) dialect.Needs {
	if apt.Is(program) {
		return apt.Survey(program, library)
	}
	return j.dialect.Survey(program, library)
}

// MachineOf is the machine that a request without a program is for.
func MachineOf(request Request) (*machine.Profile, error) {
	s, err := parseSetup(request.Setup)
	if err != nil {
		return nil, message.New("in-file", request.Setup.Name, err)
	}
	return request.profile(s, controls[Fanuc].machine)
}

func (r *Request) profile(s *setup, usual string) (*machine.Profile, error) {
	if r.MachineFirst {
		s.Machine = cmp.Or(r.Machine, s.Machine)
	}
	id := cmp.Or(s.Machine, r.Machine, usual)
	known, _ := profiles.Load(id)
	p, ok := known.(*machine.Profile)
	if !ok {
		var err error
		if p, err = machine.LoadProfile(assets.Machines(), id); err != nil {
			return nil, err
		}
		profiles.Store(id, p)
	}
	own := *p
	own.References = slices.Clone(p.References)
	return &own, nil
}

// profiles has those that have been read, by id.
var profiles sync.Map

func (j *Job) readSetup(usualMachine string, operated bool) error {
	s, err := parseSetup(j.Setup)
	if err != nil {
		return err
	}
	if j.Profile, err = j.profile(s, usualMachine); err != nil {
		return err
	}
	if j.Profile.Lathe != (j.language == SinumerikLathe) {
		return message.New("lathe.other-kind", j.language, j.Profile.Name)
	}
	if err := s.applyLimits(j.Profile); err != nil {
		return err
	}
	j.setup = s
	if j.Material, err = s.material(); err != nil {
		return err
	}
	if err := cmp.Or(s.checkHolding(), s.checkEarlier()); err != nil {
		return err
	}
	if _, err := j.dialect.New(j.Profile.Build(s.Parameters)); err != nil {
		return err
	}
	if j.Tools, err = s.tools(j.dialect.MaxTool, j.Profile.Lathe); err != nil {
		return err
	}
	if j.workOffsets, err = s.workOffsets(j.dialect.WorkSystems); err != nil {
		return err
	}
	blank, err := s.blank()
	if err != nil {
		return err
	}
	if j.Profile.Lathe {
		return j.chuck(blank)
	}
	turns := j.needs.Rotary || operated && blank != nil && blank.Cylinder && blank.Axis == geom.X
	if s.Rotary != nil {
		turns = *s.Rotary
	}
	if j.stockGiven = blank != nil; !j.stockGiven && j.needs.Blank != nil && !turns {
		// A blank that the machine cannot take does not keep the program from being read.
		tooLarge, ok := errors.AsType[*message.Message](j.clamp(*j.needs.Blank))
		if j.described = !ok; j.described {
			return nil
		}
		j.Assumptions = append(j.Assumptions, tooLarge)
	}
	switch {
	case len(s.Stock.Earlier) > 0 && turns:
		return message.New("setup.turn-rotary")
	case !j.stockGiven && turns:
		blank = new(bar(0, 100, 25, -25))
	case !j.stockGiven:
		blank = &stock.Blank{Box: geom.Box{Min: geom.Vec{X: -50, Y: -40, Z: -25}, Max: geom.Vec{X: 50, Y: 40}}}
	case turns && blank.Cylinder && blank.Axis != geom.X:
		return message.New("setup.rotary-axis")
	}
	if blank.Turns = turns; j.needs.Rotary && !turns {
		j.Assumptions = append(j.Assumptions, message.New("rotary.not-mounted"))
	}
	return j.clamp(*blank)
}

func (j *Job) clamp(blank stock.Blank) (err error) {
	j.Blank = blank
	j.origin, j.fixtures, err = j.Profile.Clamp(blank, j.holding())
	return err
}

// Grip is how much of the blank's height is between the jaws.
func (j *Job) Grip() float64 {
	if j.setup.Stock.Grip != nil {
		return *j.setup.Stock.Grip
	}
	return machine.UsualGrip(j.Blank)
}

func (j *Job) holding() machine.Holding {
	h := machine.Holding{Kind: cmp.Or(j.setup.Stock.Holding, machine.InVise), Grip: j.Grip()}
	if shift := j.setup.Stock.Shift; shift != nil {
		h.Shift = geom.Vec2{X: shift[0], Y: shift[1]}
	}
	return h
}

// NewControl switches on a control whose offsets are right.
func (j *Job) NewControl() dialect.Control {
	// Prepare has seen these parameters accepted.
	control, _ := j.dialect.New(j.Profile.Build(j.setup.Parameters))
	pause.After(pause.Long)
	j.SetOffsets(control)
	pause.After(pause.Long)
	return control
}

// For is this set-up, as it stands, with another program.
func (j *Job) For(program *source.File, library source.Library) *Job {
	other := *j
	other.Program, other.Library, other.MaxBlocks = program, library, DefaultMaxBlocks
	other.needs = j.survey(program, library)
	return &other
}

// Parameters are those that the set-up gives.
func (j *Job) Parameters() map[string]float64 { return j.setup.Parameters }

// Files are the program's own and those that it calls.
func (j *Job) Files() source.Files { return j.needs.Files }

// withSpares adds the usual tool for each pocket that has none.
func (j *Job) withSpares() (tools map[int]*tool.Tool, spares map[int]bool) {
	tools, spares = maps.Clone(j.Tools), map[int]bool{}
	for number := 1; number <= j.Profile.Pockets; number++ {
		if tools[number] == nil {
			tools[number], spares[number] = &tool.Tool{Number: number, Lathe: j.Profile.Lathe}, true
			_ = tools[number].Complete() // the usual tool is sound
		}
	}
	return tools, spares
}

// read passes the program's operations to visit, until the last or until visit gives false.
func (j *Job) read(visit func(*stream.Op) bool) {
	each(j.Start(j.NewControl(), j.Profile.Parked()), func(op *stream.Op) bool { return visit(op) && !j.cancelled() })
}

// Start begins reading the program on a control, with no machine and the axes at some place.
func (j *Job) Start(control dialect.Control, from geom.Pose) stream.Source {
	return language.Start(control, j.Profile.Build(nil), dialect.Run{Main: j.Program, Library: j.Library, MaxBlocks: j.MaxBlocks, From: from, Tool: j.loaded})
}

// Loaded is the tool that the program counts on being in the spindle, or 0. If it is touched
// off, Z zero has been set with its tip, and no length applies.
func (j *Job) Loaded() (number int, touchedOff bool) { return j.loaded, j.touchedOff }

// Language is the id of the program's control, which need not be the machine's own.
func (j *Job) Language() string { return j.language }

func each(program stream.Source, visit func(*stream.Op) bool) {
	var op stream.Op
	for program.Next(&op); visit(&op) && !op.Last(); {
		program.Next(&op)
	}
}

// tipZero is the machine position that puts a tool's tip on the part's origin.
func (j *Job) tipZero(tool int) geom.Vec {
	return j.origin.Add(j.Tools[tool].Reach())
}

// ToolNumbers lists the tools in order.
func (j *Job) ToolNumbers() []int { return slices.Sorted(maps.Keys(j.Tools)) }

// Options say how a machine is to be run.
type Options struct {
	// Resolution is the spacing of the stock's rays in mm. 0 picks one that suits
	// the smallest tool, within Rays.
	Resolution float64
	Rays       int
	Unattended bool
	// Control and Magazine, if given, are those of an earlier machine.
	Control  dialect.Control
	Magazine *machine.Magazine
	// At is where the axes stand, if they are not parked.
	At geom.Pose
}

// Machine makes a machine that is ready to start, with an uncut blank.
func (j *Job) Machine(options Options) (*machine.Machine, error) {
	if err := j.Settle(); j.cancelled() {
		return nil, ErrCancelled
	} else if err != nil {
		return nil, err
	}
	j.Cancelled = nil
	if options.Resolution == 0 {
		wanted := 0.5
		for _, t := range j.Tools {
			if !t.HasInsert() {
				wanted = min(wanted, t.Diameter/12)
			}
		}
		options.Resolution = stock.Resolution(j.Blank, wanted, cmp.Or(options.Rays, 1_000_000))
	}
	pause.After(pause.Long)
	part, err := j.newStock(options.Resolution)
	if pause.After(pause.Long); err != nil {
		return nil, err
	}
	setup := machine.Setup{
		Profile: j.Profile, Control: options.Control, Program: machine.Program{Main: j.Program, Library: j.Library},
		Magazine: options.Magazine, Stock: part, Fixtures: j.fixtures, Origin: j.origin, Material: j.Material, Shop: j.Shop(),
	}
	if setup.Tools, setup.Spares = j.withSpares(); setup.Control == nil {
		setup.Control = j.NewControl()
	}
	setup.Unknown = maps.Clone(setup.Spares)
	maps.Copy(setup.Unknown, j.unsized)
	if setup.Magazine == nil {
		setup.Magazine = machine.NewMagazine(j.Profile.Pockets, j.ToolNumbers(), j.loaded)
	}
	if options.Unattended {
		setup.MaxBlocks = j.MaxBlocks
	}
	return machine.New(setup, cmp.Or(options.At, j.Profile.Parked())), nil
}

// StockGiven reports whether the set-up has the blank.
func (j *Job) StockGiven() bool { return j.stockGiven }

// Described reports whether the blank is the program's own.
func (j *Job) Described() bool { return j.described }
