package machine

import (
	"maps"
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/dialect/language"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// start begins reading the selected program.
func (m *Machine) start() *message.Message {
	p, at := m.setup.Program, m.Position()
	run := dialect.Run{
		Main: p.Main, Library: p.Library, Line: p.Line, Typed: p.Typed, Tape: p.Tape, From: at, RPM: m.spindle.commanded,
		Tool: m.setup.Magazine.Spindle.Listed, Machine: m, BlockDelete: func() bool { return m.BlockDelete }, MaxBlocks: m.setup.MaxBlocks,
	}
	if p.Restart {
		run.Line = 0
	}
	program, from := &paced{Source: language.Start(m.setup.Control, m.setup.Profile.Build(nil), run), feed: m.DryRun}, at
	if p.Restart {
		var refusal *message.Message
		if from, refusal = m.windOn(program); refusal != nil {
			return refusal
		}
	}
	m.abandon(at)
	if m.Test {
		m.locked, program.feed = &at, m.setup.Profile.MaxFeed
	}
	if m.planner.Read(program, from); from != at {
		m.takeAxes(at)
	}
	m.display, m.place, m.finished = m.setup.Control.Idle(), stream.Place{File: p.Main.Name, Line: max(1, p.Line)}, false
	m.blocksBefore = m.blocks
	m.millis, m.findings, m.warnings, m.found = 0, nil, nil, map[string]int{}
	if m.HasBroken() {
		m.warn(m.place, message.New("machine.broken-tool", slices.Min(slices.Collect(maps.Keys(m.stumps)))))
	}
	if !p.Typed && !m.Test {
		m.uses = nil
		if m.takeUp(); m.timeline != nil {
			m.recordAnew()
		}
	}
	return nil
}

// paced is a program whose feeds may be replaced, and that may have been read one
// operation too far.
type paced struct {
	stream.Source
	feed  float64
	first []stream.Op
}

func (p *paced) Next(op *stream.Op) {
	if len(p.first) > 0 {
		*op, p.first = p.first[0], p.first[1:]
		return
	}
	if p.Source.Next(op); p.feed != 0 && op.Kind == stream.Feed && op.Flags&(stream.Tapping|stream.Skip) == 0 {
		op.Feed, op.Flags = p.feed, op.Flags&^stream.PerRev
	}
}

// windOn reads up to the block of a restart, and gives the place that it starts from.
// Without Restore, tool and spindle are for the operator to have ready.
func (m *Machine) windOn(program *paced) (geom.Pose, *message.Message) {
	const mostOps = 3_000_000
	var op stream.Op
	devices := map[string]stream.Op{}
	p, at, tool, spindle := m.setup.Program, m.Position(), m.setup.Magazine.Spindle.Listed, stream.Op{Kind: stream.Spindle}
	for range mostOps {
		switch program.Next(&op); {
		case op.Last() || op.Flags&stream.Skip != 0:
			return at, message.New("restart.not-reached")
		case op.Kind == stream.Block && op.Place == stream.Place{File: p.Main.Name, Line: p.Line}:
			if p.Restore {
				program.first = m.restoring(op, at, tool, spindle, devices)
				return m.Position(), nil
			}
			if rpm := spindle.Value; tool != m.setup.Magazine.Spindle.Listed || rpm != 0 && math.Abs(rpm-m.spindle.commanded) > 0.5 {
				return at, message.New("restart.prepare", tool, rpm)
			}
			program.first = []stream.Op{op}
			return at, nil
		case op.Moves():
			at = op.Path.To
		case op.Kind == stream.Tool:
			tool, spindle = op.Number, stream.Op{Kind: stream.Spindle}
		case op.Kind == stream.Spindle:
			spindle = op
		case op.Kind == stream.Switch:
			devices[op.Name] = op
		case op.Kind == stream.Assign:
			m.carryOut(&op)
		}
	}
	return at, message.New("restart.not-reached")
}

// restoring takes the machine to a block: up, over, down to near its start, and the rest at feed.
// A lathe's tool goes home first, and comes down along X if it works on the outside.
func (m *Machine) restoring(block stream.Op, to geom.Pose, tool int, spindle stream.Op, devices map[string]stream.Op) []stream.Op {
	const near = 20
	ops, at, profile := []stream.Op{block}, m.Position(), m.setup.Profile
	travel := func(kind stream.Kind, point geom.Pose, axis geom.Axis, level float64) {
		if point[axis] = level; point != at {
			ops, at = append(ops, stream.Op{Kind: kind, Place: block.Place, Path: geom.Path{From: at, To: point}, Feed: returnFeed}), point
		}
	}
	if down := descent(m.tool); profile.Lathe {
		travel(stream.Rapid, at, down, profile.Home[down])
		travel(stream.Rapid, vec(profile.Home).Pose(), down, profile.Home[down])
	} else {
		travel(stream.Rapid, at, geom.Z, profile.ToolChangeZ)
	}
	spindle.Place = block.Place
	ops = append(ops, stream.Op{Kind: stream.Tool, Place: block.Place, Number: tool}, spindle)
	for _, name := range slices.Sorted(maps.Keys(devices)) {
		ops = append(ops, devices[name])
	}
	down := descent(m.toolOf(tool))
	travel(stream.Rapid, to, down, at[down])
	travel(stream.Rapid, to, down, min(at[down], to[down]+near))
	travel(stream.Feed, to, down, to[down])
	return ops
}

// descent is the axis along which a tool comes to its work.
func descent(t *tool.Tool) geom.Axis {
	if t.HasInsert() && t.Reach().X > 0 {
		return geom.X
	}
	return geom.Z
}
