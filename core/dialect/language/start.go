package language

import (
	"math"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/internal/pause"
)

// What an operation may ask for. No machine comes near any of these.
const (
	farthest    = 1e7 // mm or degrees from the machine's zero
	mostTurns   = 10_000
	slowestFeed = 1e-6 // mm/min
	largest     = 1e9  // of a feed, a dwell, a speed or an angle

	// An unattended run may have so many operations for each block that it is allowed, and some to spare.
	opsPerBlock, spareOps = 2, 100_000
)

// Start begins any program on a control.
func Start(control dialect.Control, build dialect.Build, run dialect.Run) stream.Source {
	g := &guard{program: apt.Start(control, build, run), run: run, language: languageOf(control, build, run), left: math.MaxInt}
	if run.MaxBlocks > 0 {
		g.left = opsPerBlock*min(run.MaxBlocks, math.MaxInt/(2*opsPerBlock)) + spareOps
	}
	return g
}

// guard is the seam. Nothing that is not a number, is huge or goes nowhere passes it.
type guard struct {
	program  stream.Source
	run      dialect.Run
	language string
	left     int // operations
	alarm    *stream.Op
}

func (g *guard) Next(op *stream.Op) {
	for g.alarm == nil {
		pause.After(pause.Line)
		if g.program.Next(op); op.Kind == stream.Block {
			return
		}
		if g.left--; op.Kind == stream.Alarm {
			op.Message = g.withCause(op)
			g.alarm = new(*op)
		} else if why := g.fault(op); why != nil {
			g.alarm = &stream.Op{Kind: stream.Alarm, Place: op.Place, Name: stream.Limit, Message: why}
		} else if !op.Moves() || !goesNowhere(&op.Path) {
			return
		}
	}
	*op = *g.alarm
}

// fault is written so that a NaN fails each test.
func (g *guard) fault(op *stream.Op) *message.Message {
	switch path := &op.Path; {
	case g.left < 0:
		return message.New("limit.operations", g.run.MaxBlocks)
	case !(math.Abs(op.Value)+math.Abs(op.Lead)+math.Abs(op.Feed) <= largest):
		return message.New("limit.value", largest)
	case !op.Moves():
	case !near(path.To[:]...) || path.IsArc() && !near(path.Center.X, path.Center.Y, path.Center.Z, path.Axis.X, path.Axis.Y, path.Axis.Z):
		return message.New("limit.far", farthest)
	case !(math.Abs(path.Sweep) <= mostTurns*2*math.Pi):
		return message.New("limit.turns", mostTurns)
	case op.Kind == stream.Feed && op.Feed < slowestFeed:
		return message.New("limit.feed", op.Feed)
	}
	return nil
}

func near(coordinates ...float64) bool {
	for _, v := range coordinates {
		if !(v <= farthest && v >= -farthest) {
			return false
		}
	}
	return true
}

func goesNowhere(path *geom.Path) bool {
	if path.To != path.From {
		return false
	}
	track := path.Track()
	return track.Len() <= geom.Epsilon
}
