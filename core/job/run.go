package job

import (
	"io"

	"cavaco/core/dialect"
	"cavaco/core/dialect/language"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// visitMove takes a move of the tool's tip, from the part's origin, and reports
// whether it wants more. The tool is nil when the spindle is empty.
type visitMove func(op *stream.Op, t *tool.Tool) bool

func tips(tools map[int]*tool.Tool, origin geom.Vec, number int, visit visitMove) func(*stream.Op) bool {
	return func(op *stream.Op) bool {
		if op.Kind == stream.Tool {
			number = op.Number
		}
		if !op.Moves() {
			return true
		}
		op.Path = op.Path.Move(origin.Add(tools[number].Reach()).Scale(-1))
		return visit(op, tools[number])
	}
}

func (j *Job) moves(visit visitMove) {
	tools, _ := j.withSpares()
	j.read(tips(tools, j.origin, j.loaded, visit))
}

// Preview reads the moves that a machine would make of a program, with its offsets as they
// were at the start. It changes nothing, and may be spread over any time.
type Preview struct {
	start   func() stream.Source
	program stream.Source
	visit   func(*stream.Op) bool
	op      stream.Op
}

// NewPreview is for at most some blocks. visit takes each move of the tool's tip, from the part's
// origin. The way of an empty spindle to its first tool is left out.
func NewPreview(m *machine.Machine, program machine.Program, blocks int, visit func(op *stream.Op)) *Preview {
	setup, skips, begun := m.Setup(), m.BlockDelete, false
	run := dialect.Run{Main: program.Main, Library: program.Library, MaxBlocks: blocks, BlockDelete: func() bool { return skips }}
	run.From, run.Tool = setup.Profile.Parked(), setup.Magazine.Spindle.Listed
	control, build := setup.Control.Copy(), setup.Profile.Build(nil)
	return &Preview{
		start: func() stream.Source { return language.Start(control, build, run) },
		visit: tips(setup.Tools, setup.Origin, setup.Magazine.Spindle.Holds, func(op *stream.Op, t *tool.Tool) bool {
			if begun = begun || op.Kind == stream.Feed; t != nil || begun {
				visit(op)
			}
			return true
		}),
	}
}

// Begin does what the first Next would, which may be to go over the whole text. Another goroutine may call it.
func (p *Preview) Begin() {
	if p.program == nil {
		p.program = p.start()
	}
}

// Next reads one operation, which is good until the next call. None follows the Last.
func (p *Preview) Next() *stream.Op {
	p.Begin()
	p.program.Next(&p.op)
	p.visit(&p.op)
	return &p.op
}

// Trace writes the motion stream, and passes its warnings and its alarm to tell.
// It reports whether the program reached its end.
func (j *Job) Trace(out io.Writer, say message.Wording, tell func(*stream.Op)) (ended bool, err error) {
	trace := stream.Trace{Out: out, Say: say, Zero: func(tool int) geom.Pose { return j.tipZero(tool).Pose() }}
	trace.Start(j.Profile.Parked(), j.loaded)
	err = trace.WriteAll(j.Start(j.NewControl(), j.Profile.Parked()), func(op *stream.Op) {
		if ended = op.Kind == stream.End; op.Message != nil && op.Kind != stream.Print {
			tell(op)
		}
	})
	return ended, err
}

// Run takes an unattended machine through its program for at most some hours, calling
// each after every millisecond. It gives the alarm that stopped it, if any.
func Run(m *machine.Machine, hours float64, each func()) *machine.Note {
	if refusal := m.CycleStart(); refusal != nil {
		return &machine.Note{Code: stream.Invalid, Place: m.Place(), Message: refusal}
	}
	for m.State() == machine.Running {
		if float64(m.Millis()) >= hours*3600_000 {
			return &machine.Note{Code: stream.Limit, Place: m.Place(), Message: message.New("limit.time", hours)}
		}
		if m.Millis() == ForecastAfter {
			if limit := Forecast(m, hours, m.Setup().MaxBlocks); limit != nil {
				return limit
			}
		}
		m.Step(1)
		each()
	}
	return m.Alarm()
}
