package explain

import (
	"maps"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/pause"
)

// A reading ends after so many blocks, or operations.
const (
	mostBlocks = 5000
	mostOps    = 60_000
)

// situation is a program at its start on a machine. A changed copy of it tries a mending.
type situation struct {
	setup   *machine.Setup
	control dialect.Control
	// inAPT tells a program that no control speaks, and which so has no tutor.
	inAPT      bool
	tutor      dialect.Tutor
	vocabulary dialect.Vocabulary
	program    machine.Program
	// These are how the machine stands at the start.
	magazine machine.Magazine
	from     geom.Pose
	rpm      float64
	skips    bool
	// begun is the machine's last start, if that was of this program.
	begun *dialect.Start

	files map[string]*source.File
}

// Subject is a program on a machine as that was at one moment. Another goroutine may ask about it while the machine goes on.
type Subject struct {
	main *source.File
	// at is nil if there is no program, or the control cannot explain itself.
	at *situation
}

// Of takes no reading of the program.
func Of(m *machine.Machine, program machine.Program) Subject {
	return Subject{program.Main, newSituation(m, program)}
}

func newSituation(m *machine.Machine, program machine.Program) *situation {
	setup, magazine := new(*m.Setup()), *m.Setup().Magazine
	magazine.Pockets = slices.Clone(magazine.Pockets)
	setup.Control, setup.Magazine, setup.Tools, setup.Fixtures = setup.Control.Copy(), &magazine, maps.Clone(setup.Tools), slices.Clone(setup.Fixtures)
	tutor, ok := setup.Control.(dialect.Tutor)
	var vocabulary dialect.Vocabulary = tutor
	inAPT := !program.Typed && apt.Is(program.Main)
	if inAPT {
		tutor, vocabulary = nil, apt.Vocabulary{}
	} else if !ok || program.Main == nil {
		return nil
	}
	s := &situation{
		skips: m.BlockDelete, setup: setup, control: setup.Control, inAPT: inAPT, tutor: tutor, vocabulary: vocabulary, program: program,
		magazine: *setup.Magazine, from: setup.Profile.Parked(), files: map[string]*source.File{program.Main.Name: program.Main},
	}
	if program.Typed {
		s.from, s.rpm = m.Position(), m.RPM()
	} else {
		s.program.Line = 0
	}
	if own, _ := m.Setup().Control.(dialect.Tutor); !inAPT && own.Begun() != nil && own.Begun().Name == program.Main.Name {
		if s.begun = own.Begun(); m.UnderWay() || m.Alarm() != nil {
			s.startFrom(s.begun)
		}
	}
	return s
}

// startFrom puts the axes, the spindle and its tool back as they were.
func (s *situation) startFrom(start *dialect.Start) {
	s.from, s.rpm, s.magazine = start.From, start.RPM, *s.setup.Magazine
	g := &s.magazine
	g.Pockets = append(slices.Clone(g.Pockets), machine.Pocket{})
	if i := slices.IndexFunc(g.Pockets, func(p machine.Pocket) bool { return p.Listed == start.Tool }); i >= 0 && g.Spindle.Listed != start.Tool {
		p := &g.Pockets[i]
		p.Holds, p.Listed, g.Spindle.Holds, g.Spindle.Listed = g.Spindle.Holds, g.Spindle.Listed, p.Holds, p.Listed
	}
}

// file is empty if it cannot be opened.
func (s *situation) file(name string) *source.File {
	if s.files[name] == nil {
		s.files[name] = &source.File{Name: name}
		if s.program.Library != nil {
			if file, err := s.program.Library.Open(name); err == nil {
				s.files[name] = file
			}
		}
	}
	return s.files[name]
}

// stream reads the program until visit gives false or a bound is reached, and gives the last operation read.
func (s *situation) stream(listen func(*dialect.Block), visit func(*stream.Op) bool) (op stream.Op) {
	run := dialect.Run{
		Main: s.program.Main, Library: s.program.Library, Line: s.program.Line, Typed: s.program.Typed, From: s.from, RPM: s.rpm, Tool: s.magazine.Spindle.Listed,
		BlockDelete: func() bool { return s.skips }, MaxBlocks: mostOps, Listen: listen,
	}
	program := apt.Start(s.control.Copy(), s.setup.Profile.Build(nil), run)
	for ops, blocks := 0, 0; ops < mostOps && blocks < mostBlocks; ops++ {
		pause.After(4 * pause.Line)
		if program.Next(&op); !visit(&op) || op.Last() {
			break
		}
		if op.Kind == stream.Block {
			blocks++
		}
	}
	return op
}
