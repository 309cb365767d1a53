package explain

import (
	"cmp"
	"slices"

	"cavaco/core/machine"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

const (
	// trialMillis is the time on the quick machine that all the trials of one inquiry may take.
	trialMillis = 400_000
	// trialReadings is how many mended programs it may read.
	trialReadings = 40
	// beyond is how many blocks past a fault a mended program must run without a new one.
	beyond = 25
)

// Cause is the mistake behind a finding or an alarm, or nil where that cannot be known. Its Place may be an earlier line than the note's.
func Cause(m *machine.Machine, program machine.Program, note machine.Note) *machine.Note {
	return Of(m, program).Causes(note)[0]
}

// Causes is Cause for each note of a run. They share one reading and one bound, so the first have the best chance.
func (u Subject) Causes(notes ...machine.Note) []*machine.Note {
	causes := make([]*machine.Note, len(notes))
	var q *inquiry
	for i, note := range notes {
		if note.Message == nil || note.Place.Line == 0 || note.Mild || note.Then != nil && note.Then.ByHand {
			continue
		}
		if q == nil {
			if u.at == nil {
				break
			}
			s := new(*u.at)
			// The fault came of the offsets and the modal state that the run began with.
			if start := s.begun; start != nil {
				s.startFrom(start)
				s.control, s.program.Line = start.Control, start.Line
			}
			q = &inquiry{reading: s.read(), millis: trialMillis, readings: trialReadings, before: map[stage][]fault{}}
		}
		causes[i] = q.cause(&note)
	}
	return causes
}

// inquiry is the search for causes in one program.
type inquiry struct {
	*reading
	millis, readings int
	// before has the faults of the program as it is.
	before map[stage][]fault

	// These are of the note at hand: its step, and the move that met it, which an alarm lacks.
	note *machine.Note
	at   int
	move *move
}

func (q *inquiry) cause(note *machine.Note) *machine.Note {
	if q.note = note; note.Message.Key == "apt.off-drive" && q.isLastAlarm() {
		return q.offDrive()
	} else if !q.locate() {
		return nil
	}
	// The surer a kind of evidence, the sooner it comes.
	searches := []func() []*suspect{q.spindle, q.radius, q.plainSlips, q.nearSlips, q.sides, q.leftOn}
	switch key := note.Message.Key; {
	case q.move == nil && q.setup.Profile.Lathe:
		searches = []func() []*suspect{q.spindle, q.turningSide}
	case q.move == nil:
	case key == "finding.spindle-stopped" || key == "finding.spindle-reversed":
		searches = []func() []*suspect{q.spindle}
	case key == "finding.tap-pitch":
		searches = []func() []*suspect{q.tapFeed}
	case q.setup.Profile.Lathe:
		searches = []func() []*suspect{q.turningOffsets, q.units, q.turningSide, q.turningRates, q.turningSigns, q.points, q.radii, q.turningGeometry}
	case key == "finding.broken-tool" || key == "finding.probe-crash":
		searches = []func() []*suspect{q.offsets}
	case overloads(note):
		searches = []func() []*suspect{q.offsets, q.plainSlips, q.units, q.points, q.rates}
	default:
		searches = []func() []*suspect{q.offsets, q.plainSlips, q.units, q.radius, q.sides, q.signs, q.nearSlips, q.points, q.zero, q.leftOn, q.geometry}
	}
	for _, search := range searches {
		for _, s := range search() {
			if s != nil && (s.mend == nil || q.mends(s)) {
				return &s.Note
			}
		}
	}
	return nil
}

// isLastAlarm reports whether the reading has ended with the note's alarm.
func (q *inquiry) isLastAlarm() bool {
	return q.last.Kind == stream.Alarm && (fault{q.last.Message.Key, q.last.Place}) == faultOf(q.note)
}

// locate finds the run of a block in which the note arose.
func (q *inquiry) locate() bool {
	q.at, q.move = -1, nil
	then := q.note.Then
	if then == nil {
		if q.isLastAlarm() {
			for i := range q.steps {
				if q.steps[i].Place == q.note.Place {
					q.at = i
				}
			}
		}
		return q.at >= 0
	}
	// A move that the reading does not have comes of a probe, the operator or a change since, and is not judged.
	for i := range q.steps {
		for k := 0; k < len(q.steps[i].moves) && q.steps[i].Place == q.note.Place; k++ {
			m := &q.steps[i].moves[k]
			if m.feeds == (then.Move.Kind == stream.Feed) && m.path.To.Sub(then.Move.Path.To).Len() < slightly && numberOf(m.tool) == numberOf(then.Tool) &&
				(q.move == nil || m.path.From.Sub(then.Move.Path.From).Len() < q.move.path.From.Sub(then.Move.Path.From).Len()) {
				q.at, q.move = i, m
			}
		}
	}
	return q.move != nil
}

func numberOf(t *tool.Tool) int {
	if t == nil {
		return 0
	}
	return t.Number
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// mends reports whether the program loses the fault, and gains none, when it is rid of a suspect.
func (q *inquiry) mends(s *suspect) bool {
	if q.move == nil {
		if q.readings--; q.readings < 0 {
			return false
		}
		r := s.mend(q.situation).read()
		return r.last.Kind != stream.Alarm || len(r.steps) > len(q.steps) && r.last.Place != q.note.Place
	}
	if q.program.Typed {
		return false
	}
	const coarse, fewRays = 1, 60_000
	blank := q.setup.Stock.Blank()
	// The faults of one stretch share the run of the program as it is.
	on := stage{blocks: (q.steps[q.at].count/beyond + 2) * beyond, weighs: overloads(q.note)}
	for _, on.resolution = range []float64{max(q.setup.Stock.Pitch(), stock.Resolution(blank, coarse, fewRays)), q.setup.Stock.Pitch()} {
		before, tried := q.before[on]
		if !tried {
			before, _ = q.rehearse(on, &q.millis)
			q.before[on] = before
		}
		if !slices.Contains(before, faultOf(q.note)) {
			continue
		}
		// What lay past an overtravel has not been seen, so it cannot be called new.
		if q.note.Message.Key == "finding.overtravel" {
			on.blocks = q.steps[q.at].count + 1
		}
		after, known := s.mend(q.situation).rehearse(on, &q.millis)
		return known && !slices.ContainsFunc(after, func(f fault) bool { return f.place == q.note.Place || !slices.Contains(before, f) })
	}
	return false
}

// plainSlips are the language's own that the text shows, the latest first.
func (q *inquiry) plainSlips() (suspects []*suspect) {
	const most = 3
	for i := q.at; i >= 0 && len(suspects) < most; i-- {
		for _, slip := range q.steps[i].Slips {
			if slip.Plain {
				suspects = append(suspects, fromSlip(slip))
			}
		}
	}
	return suspects
}

// nearSlips are the language's guesses for the block of the fault, and for the last moves before it.
func (q *inquiry) nearSlips() (suspects []*suspect) {
	const moves = 3
	for i, n := q.at, 0; i >= 0 && n < moves; i, n = q.lastMove(i), n+1 {
		for _, slip := range q.steps[i].Slips {
			if !slip.Plain {
				suspects = append(suspects, fromSlip(slip))
			}
		}
	}
	return suspects
}

// holder is what the spindle had at the fault.
func (q *inquiry) holder() held { return cmp.Or(q.move, &move{held: q.steps[q.at].held}).held }
