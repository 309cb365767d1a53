package explain

import (
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// How far, in mm, an offset must be off: to differ at all, to be more than wear, and to need no trial.
const (
	slightly = 0.02
	plainly  = 0.5
	grossly  = 5
)

func near(a, b float64) bool { return math.Abs(a-b) < slightly }

// amount words an error, but not so that a student who is to find the offset could work it out.
func (s *situation) amount(mm float64) *message.Message {
	switch mm = math.Abs(mm); {
	case !s.setup.Shop:
		return dialect.Size(math.Round(mm*1000)/1000, false)
	case mm < grossly:
		return message.New("cause.a-little")
	}
	return message.New("cause.a-lot")
}

// errors gives how much too long the control takes a tool to be, and how far its zero lies from the part's. The
// tip is higher than the program says by the sum of the two in Z.
func (r *reading) errors(i int, h held) (length float64, zero geom.Vec) {
	b := &r.steps[i]
	if length = -h.tool.Length(); b.LengthOn {
		length += b.Length.Value
	}
	return length, b.Origin.Sub(r.setup.Origin)
}

// firstWork is the first step since a tool came, up to one, that moves it along Z over the part.
func (r *reading) firstWork(i int, h held, holds func(*step) bool) int {
	for at := max(h.changed+1, r.since(i, holds)); at < i; at++ {
		for _, m := range r.steps[at].moves {
			if m.flags&stream.Machine == 0 && m.travel().Z != 0 {
				return at
			}
		}
	}
	return i
}

// lengthFault judges the length offset of a step. high is how much higher than programmed the tip is.
func (r *reading) lengthFault(i int, h held, tolerance float64) (s *suspect, high float64) {
	b := &r.steps[i]
	if h.tool == nil || b.System < 0 {
		return nil, 0
	}
	length, zero := r.errors(i, h)
	high, terms := length+zero.Z, r.vocabulary.Terms()
	same := func(s *step) bool { return s.LengthOn == b.LengthOn && s.Length == b.Length }
	given := r.since(i, same)
	for at := i; at > given; at-- {
		if at > h.changed && b.Length.Number != h.listed && r.words(at).Has(b.Length.Name) {
			given = at
		}
	}
	other := b.LengthOn && b.Length.Number != h.listed
	way := message.New("cause.lower", r.amount(high))
	if high > 0 {
		way = message.New("cause.higher", r.amount(high))
	}
	switch right := math.Abs(length) < tolerance || math.Abs(high) < tolerance; {
	case other && b.Length.Number == b.Selected && b.Selected > 0 && (h.changed >= 0 || !right):
		asked := r.since(i, func(s *step) bool { return s.Selected == b.Selected })
		s = r.suspect(asked, ToolNotChanged, message.New("cause.not-changed", b.Selected, h.listed, b.Length.Name))
	case right && other && h.changed >= 0 && r.described(b.Length.Number):
		return r.suspect(r.firstWork(i, h, same), WrongLengthOffset, message.New("cause.other-length-alike", b.Length.Name, h.listed)), 0
	case right:
		return nil, 0
	case !b.LengthOn && math.Abs(zero.Z) > math.Abs(high) && !r.someToolHas(zero.Z):
		return nil, 0 // Z zero was set with this tool's tip, and is not the part's
	case !b.LengthOn && terms.OwnLengths:
		s = r.suspect(given, LengthOffsetMissing, message.New("cause.lengths-off", h.listed, terms.LengthOn))
	case !b.LengthOn:
		s = r.suspect(r.firstWork(i, h, same), LengthOffsetMissing, message.New("cause.no-length", terms.LengthOn, h.listed, way))
	case other && given <= h.changed:
		s = r.suspect(r.firstWork(i, h, same), WrongLengthOffset, message.New("cause.stale-length", b.Length.Name, h.listed, way, terms.LengthOn))
	case other && b.Length.Number == 0:
		s = r.suspect(given, LengthOffsetMissing, message.New("cause.no-register", terms.LengthOn, h.listed, way))
	case other:
		s = r.suspect(given, WrongLengthOffset, message.New("cause.other-length", b.Length.Name, h.listed, way))
	case h.tool.Number != h.listed:
		return nil, 0 // the changer's table is wrong, as the machine has said
	case b.Length.Value == 0:
		s = r.suspect(given, LengthNotMeasured, message.New("cause.length-unmeasured", b.Length.Name, h.listed, terms.Offsets))
	case math.Abs(zero.Z) < math.Abs(length)/2:
		s = r.suspect(given, WrongLength, message.New("cause.length-wrong", b.Length.Name, h.listed, way, terms.Offsets))
	default:
		s = r.suspect(given, WrongLength, message.New("cause.height-wrong", b.Length.Name, h.listed, way, b.SystemName))
	}
	return s, high
}

// described reports whether a number is that of a tool of this job.
func (s *situation) described(number int) bool {
	return s.setup.Tools[number] != nil && !s.setup.Spares[number]
}

func (s *situation) someToolHas(length float64) bool {
	for _, t := range s.setup.Tools {
		if near(t.Length(), length) {
			return true
		}
	}
	return false
}

// zeroError is how far a step's work zero lies from the part's, without what makes up for a tool's length.
func (r *reading) zeroError(i int, h held) geom.Vec {
	length, zero := r.errors(i, h)
	if math.Abs(zero.Z+length) < math.Abs(zero.Z) {
		zero.Z += length
	}
	return zero
}

// mostly is the largest part of an error, and its direction.
func mostly(off geom.Vec) (far float64, towards string) {
	axis := geom.X
	for a := geom.Y; a <= geom.Z; a++ {
		if math.Abs(off.At(a)) > math.Abs(off.At(axis)) {
			axis = a
		}
	}
	return off.At(axis), axis.String() + map[bool]string{true: "+", false: "-"}[off.At(axis) > 0]
}

// zeroFault words a work zero that is not the part's.
func (r *reading) zeroFault(i int, h held) *suspect {
	b, first := &r.steps[i], &r.steps[0]
	chosen := r.since(i, func(s *step) bool { return s.System == b.System && s.Origin == b.Origin })
	// A program that selects none counts on the one that was active, from its first move.
	for kept := chosen == 0; kept && chosen < i && !r.steps[chosen].Selects && !r.steps[chosen].movesOnPart(); {
		chosen++
	}
	far, towards := mostly(r.zeroError(i, h))
	switch {
	case first.System != b.System && first.Origin.Dist(r.setup.Origin) < plainly:
		return r.suspect(chosen, WrongWorkOffset, message.New("cause.other-zero", b.SystemName, first.SystemName))
	case b.Origin == geom.Vec{}:
		return r.suspect(chosen, WorkZeroNotSet, message.New("cause.zero-unset", b.SystemName))
	}
	return r.suspect(chosen, WrongWorkZero, message.New("cause.zero-wrong", b.SystemName, r.amount(far), towards))
}

// offsets are the faults of the set-up that put the tool elsewhere than the program says.
func (q *inquiry) offsets() []*suspect {
	b, h := &q.steps[q.at], q.holder()
	if h.tool == nil || b.System < 0 || q.move.flags&stream.Machine != 0 {
		return nil
	}
	if b.Origin == (geom.Vec{}) {
		return []*suspect{q.zeroFault(q.at, h)}
	}
	s, high := q.lengthFault(q.at, h, slightly)
	// A tool that is too high can only overtravel, and only along Z.
	overtravels := q.note.Message.Key == "finding.overtravel"
	if s == nil || high == 0 || overtravels && q.note.Message.Args[0] != map[bool]string{true: "Z+", false: "Z-"}[high > 0] || !overtravels && high > 0 {
		return nil
	}
	if math.Abs(high) < grossly {
		s.mend = func(in *situation) *situation {
			return in.entered(func(c dialect.Control) { c.SetOrigin(b.System, b.Origin.Sub(geom.Vec{Z: high})) })
		}
	}
	return []*suspect{s}
}

// zero is a work zero that has been set, but not on the part's. That may be on purpose, if the program has several.
func (q *inquiry) zero() []*suspect {
	b, h := &q.steps[q.at], q.holder()
	if h.tool == nil || b.System < 0 || q.zeroError(q.at, h).Len() < slightly {
		return nil
	}
	for _, other := range q.steps {
		if other.System != b.System && len(other.moves) > 0 && other.moves[0].feeds {
			return nil
		}
	}
	s := q.zeroFault(q.at, h)
	s.mend = func(in *situation) *situation {
		return in.entered(func(c dialect.Control) { c.SetOrigin(b.System, b.Origin.Sub(q.zeroError(q.at, h))) })
	}
	return []*suspect{s}
}

// radiusFault judges the radius with which a step compensates.
func (r *reading) radiusFault(i int, h held) *suspect {
	b, terms := &r.steps[i], r.vocabulary.Terms()
	if b.Side == 0 || h.tool == nil || h.tool.Number != h.listed {
		return nil
	}
	radius, register := h.tool.Diameter/2, b.Radius
	start := r.since(i, func(s *step) bool { return s.Side != 0 && s.Radius == register })
	switch other := register.Number != h.listed; {
	case start <= h.changed || other && register.Number == b.Selected: // it is meant for the tool before, or the next
	case other && register.Number == 0:
		return r.suspect(start, WrongRadiusOffset, message.New("cause.no-radius-register", r.sideWord(b.Side), h.listed))
	case other && register.Value == 0:
		return r.suspect(start, WrongRadiusOffset, message.New("cause.empty-radius", register.Name, h.listed))
	case other && r.described(register.Number) && near(register.Value, r.setup.Tools[register.Number].Diameter/2):
		return r.suspect(start, WrongRadiusOffset, message.New("cause.other-radius", register.Name, h.listed, register.Value, radius))
	case r.setup.Unknown[h.tool.Number]:
	case math.Abs(register.Value-2*radius) < radius/20:
		return r.suspect(start, RadiusIsDiameter, message.New("cause.diameter", register.Name, h.listed, register.Value, radius, terms.Offsets))
	}
	return nil
}

// radius is a register with which the cutter does not fit, or cuts where it should not.
func (q *inquiry) radius() []*suspect {
	b, h := &q.steps[q.at], q.holder()
	s := q.radiusFault(q.at, h)
	if s == nil {
		return nil
	}
	// The program itself may have given the radius, and then no change of the register would show.
	gouges := slices.Contains(q.vocabulary.Terms().Gouges, q.note.Message.Key)
	if _, entered := q.control.Tool(b.Radius.Number); !near(entered, b.Radius.Value) && gouges && b.Radius.Value > h.tool.Diameter/2 {
		return []*suspect{s}
	}
	s.mend = func(in *situation) *situation {
		t := *h.tool
		if owner := q.setup.Tools[b.Radius.Number]; owner != nil {
			t = *owner
		}
		t.Number, t.Diameter = b.Radius.Number, h.tool.Diameter
		return in.entered(func(c dialect.Control) { c.SetTool(&t) })
	}
	return []*suspect{s}
}
