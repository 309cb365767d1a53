package job

import (
	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/language"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// ForecastAfter is the machine time, in ms, after which it pays to ask whether a program will end.
const ForecastAfter = 10 * 60_000

// Forecast reads the program that a machine is running once more, without simulating it, and gives
// the alarm of the limit that it is sure to pass within some more hours or blocks. It is nil if the
// program will stop by itself, or if only the machine can tell.
func Forecast(m *machine.Machine, hours float64, blocks int) *machine.Note {
	setup := m.Setup()
	program, attended := reread(m, blocks), setup.MaxBlocks == 0
	if program == nil || m.Test || m.DryRun != 0 || m.SingleBlock {
		return nil
	}
	// Feeds and dwells alone count, and at the overrides' best, so the program takes at least this long.
	fastest := max(1, float64(m.FeedOverride)/100) * max(1, float64(m.SpindleOverride)/100)
	left := hours * 3600
	if attended {
		left += float64(m.Millis()) / 1000
	}
	for op := new(stream.Op); ; {
		switch program.Next(op); {
		case op.Kind == stream.Alarm && (op.Name == stream.Limit || op.Name == stream.Endless):
			return &machine.Note{Code: stream.Limit, Place: op.Place, Message: op.Message}
		case op.Last() || op.Flags&stream.Skip != 0 || op.Kind == stream.Sync && op.Name == stream.Reading,
			op.Kind == stream.Stop && attended && (op.Name != stream.StopOptional || m.OptionalStop):
			return nil
		case op.Kind == stream.Dwell:
			left -= op.Value
		case op.Kind == stream.Feed:
			track := op.Path.Track()
			way := track.Len()
			if way <= geom.Epsilon {
				way = track.Drift().Len()
			}
			left -= 60 * way / op.Feed / fastest
		}
		if left < 0 {
			return &machine.Note{Code: stream.Limit, Place: op.Place, Message: message.New("limit.forecast", hours)}
		}
	}
}

// reread starts the machine's program as that has been started, on a copy of the control. It is nil if that cannot be done.
func reread(m *machine.Machine, blocks int) stream.Source {
	setup := m.Setup()
	p, control := setup.Program, setup.Control
	if m.State() != machine.Running || p.Restart {
		return nil
	}
	run := dialect.Run{
		Main: p.Main, Library: p.Library, Line: p.Line, Typed: p.Typed, Tape: p.Tape, MaxBlocks: blocks,
		From: m.Position(), Tool: setup.Magazine.Spindle.Listed, BlockDelete: func() bool { return m.BlockDelete },
	}
	// APT leaves the control as it finds it.
	if tutor, ok := control.(dialect.Tutor); ok && (p.Typed || !apt.Is(p.Main)) {
		begun := tutor.Begun()
		if begun == nil {
			return nil
		}
		control, run.From, run.RPM, run.Tool = begun.Control, begun.From, begun.RPM, begun.Tool
	}
	return language.Start(control.Copy(), setup.Profile.Build(nil), run)
}
