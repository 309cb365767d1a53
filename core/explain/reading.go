package explain

import (
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// reading is a program's blocks in the order in which they run, as far as the bounds allow.
type reading struct {
	*situation
	steps []step
	last  stream.Op
	lines map[string][]string
	// From the step probed on, the offsets may be what a probe has found. From stopped on, the operator may have moved the tool.
	probed, stopped int
}

// step is one run of a block.
type step struct {
	*dialect.Block
	held
	moves []move
	// count is the blocks of the stream up to its end.
	count int
}

// drillsDown reports whether the step runs a cycle that starts above its work, as all do but back boring.
func (s *step) drillsDown() bool {
	i := slices.IndexFunc(s.moves, func(m move) bool { return m.feeds })
	return s.Cycle.Line != 0 && i >= 0 && s.moves[i].travel().Z <= 0
}

func (s *step) movesOnPart() bool { return len(s.moves) > 0 && s.moves[0].flags&stream.Machine == 0 }

// held is what the spindle truly has and does.
type held struct {
	tool *tool.Tool
	// listed is the number by which the control knows the tool.
	listed int
	rpm    float64
	// changed is the step of the last tool change, and turned that of the last order to the spindle. -1 is none.
	changed, turned int
}

type move struct {
	held
	feeds bool
	flags stream.Flags
	path  geom.Path
	rate  float64
}

// cuts reports whether the move is one that is meant to remove material.
func (m *move) cuts() bool {
	return m.feeds && m.flags&(stream.Skip|stream.Machine) == 0 && m.tool != nil && m.tool.Shape != tool.Probe
}

func (m *move) travel() geom.Vec { return m.path.To.Sub(m.path.From).Linear() }

// swept is the room that the cutter takes along the move, on the machine.
func (m *move) swept() geom.Box {
	track, cutter := m.path.Track(), m.tool.Cutter()
	return cutter.Swept(track.Box())
}

func (s *situation) read() *reading {
	r := &reading{situation: s, lines: map[string][]string{}, probed: math.MaxInt, stopped: math.MaxInt}
	now := held{tool: s.setup.Tools[s.magazine.Spindle.Holds], listed: s.magazine.Spindle.Listed, rpm: s.rpm, changed: -1, turned: -1}
	at, count := -1, 0
	r.last = s.stream(func(b *dialect.Block) {
		if b.Explain = nil; !b.Outline {
			r.steps = append(r.steps, step{Block: b})
		}
	}, func(op *stream.Op) bool {
		if op.Flags&stream.Skip != 0 {
			r.probed = min(r.probed, at)
		}
		switch {
		case op.Kind == stream.Stop && op.Name != stream.StopOptional:
			r.stopped = min(r.stopped, at)
		case op.Kind == stream.Block:
			if count++; at+1 < len(r.steps) && r.steps[at+1].Place == op.Place {
				at++
				r.steps[at].held = now
			}
			r.steps[max(0, at)].count = count
		case op.Kind == stream.Tool:
			now = held{tool: s.toolListedAs(op.Number), listed: op.Number, changed: at, turned: -1}
		case op.Kind == stream.Spindle || op.Kind == stream.Orient:
			if now.rpm, now.turned = op.Value, at; op.Kind == stream.Orient {
				now.rpm = 0
			}
		case op.Moves() && at >= 0:
			r.steps[at].moves = append(r.steps[at].moves, move{now, op.Kind == stream.Feed, op.Flags, op.Path, op.Feed})
		}
		return true
	})
	for at++; at < len(r.steps); at++ {
		r.steps[at].held, r.steps[at].count = now, count
	}
	return r
}

func (s *situation) toolListedAs(number int) *tool.Tool {
	pockets := append([]machine.Pocket{s.magazine.Spindle}, s.magazine.Pockets...)
	if i := slices.IndexFunc(pockets, func(p machine.Pocket) bool { return p.Listed == number }); i >= 0 {
		number = pockets[i].Holds
	}
	return s.setup.Tools[number]
}

// words are those of a step's line.
func (r *reading) words(i int) dialect.Words { return r.wordsAt(r.steps[i].Place) }

func (r *reading) wordsAt(place stream.Place) dialect.Words {
	lines := r.lines[place.File]
	if len(lines) <= place.Line {
		lines = strings.SplitN(r.file(place.File).Text, "\n", 2*place.Line+mostBlocks)
		r.lines[place.File] = append(lines, "")
	}
	const longest = 1000
	if place.Line > len(lines) || len(lines[place.Line-1]) > longest {
		return dialect.Words{}
	}
	return r.vocabulary.Words(lines[place.Line-1])
}

// since goes back from a step to the first of those before it for which something holds.
func (r *reading) since(i int, holds func(*step) bool) int {
	for i > 0 && holds(&r.steps[i-1]) {
		i--
	}
	return i
}

// giver is the latest step, up to one, whose line has a plain value for some letters. It is -1 if none is near.
func (r *reading) giver(i int, name string) (int, dialect.Word) {
	const farthest = 300
	for at := i; at >= max(0, i-farthest); at-- {
		words := r.words(at)
		if w, ok := words.Named(name); ok && (name == "F" || name == "S" || len(r.steps[at].moves) > 0 || at == i) {
			return at, w
		} else if words.Has(name) {
			break // it is worked out
		}
	}
	return -1, dialect.Word{}
}

// nextMove is the first step after one that moves, or nil.
func (r *reading) nextMove(i int) *step {
	for i++; i < len(r.steps); i++ {
		if len(r.steps[i].moves) > 0 {
			return &r.steps[i]
		}
	}
	return nil
}

// lastMove is the latest step before one that moves, or -1.
func (r *reading) lastMove(i int) int {
	for i--; i >= 0 && len(r.steps[i].moves) == 0; {
		i--
	}
	return i
}

// blank is the part before any cut, on the machine.
func (s *situation) blank() geom.Box { return s.setup.Stock.Bounds() }

// seen is a box of the machine as a step's program would write it, for the tip of a tool.
func (s *step) seen(box geom.Box, t *tool.Tool) geom.Box {
	out := geom.EmptyBox()
	for i := range 8 {
		out = out.Include(s.Frame.Point(box.Corner(i).Add(t.Reach())))
	}
	return out
}

// suspect is a mistake that a program or its offsets may have.
type suspect struct {
	machine.Note
	// mend is nil if it needs no trial.
	mend func(*situation) *situation
}

func (r *reading) suspect(i int, kind string, why *message.Message) *suspect {
	return &suspect{Note: machine.Note{Code: kind, Place: r.steps[i].Place, Message: why}}
}

// mendedBy gives the suspect a change of its own line to try.
func (s *suspect) mendedBy(change func(dialect.Words) string) *suspect {
	s.mend = func(in *situation) *situation { return in.edited(s.Place, change) }
	return s
}

func fromSlip(slip dialect.Slip) *suspect {
	return &suspect{
		machine.Note{Code: slip.Kind, Place: slip.Place, Message: slip.Message},
		func(in *situation) *situation { return in.edited(slip.MendAt, slip.Mend) },
	}
}
