package explain

import (
	"maps"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/machine"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/internal/pause"
)

// edited is the situation with one line changed.
func (s *situation) edited(place stream.Place, change func(dialect.Words) string) *situation {
	next, text := *s, s.file(place.File).Text
	from, to := dialect.LineOf(text, place.Line)
	file := &source.File{Name: place.File, Text: text[:from] + change(s.vocabulary.Words(text[from:to])) + text[to:]}
	next.files = maps.Clone(s.files)
	if next.files[place.File] = file; place.File == s.program.Main.Name {
		next.program.Main = file
	}
	if s.program.Library != nil {
		next.program.Library = overlaid{s.program.Library, file}
	}
	return &next
}

// overlaid is a library with one file replaced.
type overlaid struct {
	source.Library
	file *source.File
}

func (o overlaid) Open(name string) (*source.File, error) {
	if name == o.file.Name {
		return o.file, nil
	}
	return o.Library.Open(name)
}

// entered is the situation with something changed in the control.
func (s *situation) entered(change func(dialect.Control)) *situation {
	next := *s
	next.control = s.control.Copy()
	change(next.control)
	return &next
}

// fault tells findings and alarms apart, whatever their figures.
type fault struct {
	key   string
	place stream.Place
}

func faultOf(n *machine.Note) fault { return fault{n.Message.Key, n.Place} }

// stage is how a program is rehearsed.
type stage struct {
	// blocks is how many are run, and resolution is the stock's.
	blocks     int
	resolution float64
	// weighs keeps the programmed feeds, so that an overload shows.
	weighs bool
}

// rehearse runs the program on an uncut blank and a much quicker machine. It gives the faults, and takes
// the milliseconds that it runs from a budget. It is not known what happens once that is spent.
func (s *situation) rehearse(on stage, budget *int) (faults []fault, known bool) {
	const quicker, partsCost = 1000, 2000
	setup, profile, magazine := *s.setup, *s.setup.Profile, s.magazine
	for axis := range profile.Rapid {
		profile.Rapid[axis], profile.Acceleration[axis], profile.Jerk[axis] = 4*profile.Rapid[axis], quicker*profile.Acceleration[axis], 0
	}
	profile.SpindleAcceleration, profile.TurnAcceleration = quicker*profile.SpindleAcceleration, quicker*profile.TurnAcceleration
	profile.ToolChangeTime, profile.OrientTime = 0.002, 0
	magazine.Pockets = slices.Clone(magazine.Pockets)
	part, err := stock.New(s.setup.Stock.Blank(), on.resolution)
	if *budget -= partsCost; err != nil || *budget < 0 {
		return nil, false
	}
	setup.Profile, setup.Magazine, setup.Stock, setup.Control, setup.MaxBlocks = &profile, &magazine, part, s.control.Copy(), mostOps
	setup.Program = machine.Program{Main: s.program.Main, Library: s.program.Library, Line: s.program.Line}
	m := machine.New(setup, s.from)
	if m.BlockDelete = s.skips; !on.weighs {
		m.DryRun = profile.Rapid[0]
	}
	if m.CycleStart() != nil {
		return nil, false
	}
	for ; m.State() == machine.Running && m.Blocks() <= on.blocks; m.Step(1) {
		pause.After(pause.Line)
		if *budget--; *budget < 0 {
			return nil, false
		}
	}
	for _, n := range m.Findings() {
		if !n.Mild && (on.weighs || !overloads(&n)) {
			faults = append(faults, faultOf(&n))
		}
	}
	if alarm := m.Alarm(); alarm != nil {
		faults = append(faults, faultOf(alarm))
	}
	return faults, true
}

// overloads reports whether a finding comes of how heavy a cut is, or of how fast a tap is fed.
func overloads(n *machine.Note) bool {
	return n.Code == machine.ToolOverload || n.Code == machine.SpindleOverload || n.Code == machine.TapPitch
}
