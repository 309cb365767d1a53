package explain

import (
	"math"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// tipError is how far from its programmed place a lathe's tool has its tip, and the lengths' part of that.
func (r *reading) tipError(i int, h held) (whole, lengths geom.Vec) {
	b := &r.steps[i]
	// A grooving tool has a second edge, at its other corner.
	if lengths = b.Reach.Sub(h.tool.Reach()); h.tool.Shape == tool.Groove && lengths.Len() < h.tool.Width+slightly && lengths.Len() > h.tool.Width-slightly {
		lengths = geom.Vec{}
	}
	return lengths.Add(b.Origin).Sub(r.setup.Origin), lengths
}

// tipFault judges the offsets of a step on a lathe.
func (r *reading) tipFault(i int, h held, tolerance float64) *suspect {
	b, terms := &r.steps[i], r.vocabulary.Terms()
	if h.tool == nil || b.System < 0 || r.setup.Unknown[h.tool.Number] && b.LengthOn {
		return nil
	}
	whole, lengths := r.tipError(i, h)
	given := r.since(i, func(s *step) bool { return s.LengthOn == b.LengthOn && s.Length == b.Length })
	far, towards := mostly(whole)
	switch {
	case whole.Len() < tolerance:
		return nil
	case !b.LengthOn:
		return r.suspect(given, LengthOffsetMissing, message.New("cause.lengths-off", h.listed, terms.LengthOn))
	case b.Reach == geom.Vec{}:
		return r.suspect(given, LengthNotMeasured, message.New("cause.turn.unmeasured", b.Length.Name, terms.Offsets))
	case b.Origin == geom.Vec{} && r.steps[0].System == b.System:
		return r.suspect(r.since(i, func(s *step) bool { return s.System == b.System }), WorkZeroNotSet, message.New("cause.turn.zero-unset", b.SystemName))
	case lengths.Len() < whole.Len()/2:
		return r.zeroFault(i, h)
	}
	return r.suspect(given, WrongLength, message.New("cause.turn.length-wrong", b.Length.Name, r.amount(far), towards, terms.Offsets))
}

func (q *inquiry) turningOffsets() []*suspect {
	b, h := &q.steps[q.at], q.holder()
	s := q.tipFault(q.at, h, slightly)
	if s == nil || q.move.flags&stream.Machine != 0 {
		return nil
	}
	// A zero that is elsewhere may be meant.
	if off, _ := q.tipError(q.at, h); off.Len() < grossly || s.Code == WrongWorkZero {
		s.mend = func(in *situation) *situation {
			return in.entered(func(c dialect.Control) { c.SetOrigin(b.System, b.Origin.Sub(off)) })
		}
	}
	return []*suspect{s}
}

// noseFault judges the compensation that starts at a step. The centre of an insert's nose must run on
// the side of the contour that its holder is on.
func (r *reading) noseFault(start int) *suspect {
	b := &r.steps[start]
	if b.Side == 0 || !b.tool.HasInsert() {
		return nil
	}
	way, along, agrees := tool.NoseWay(b.tool.Orientation), 0.0, 0.0
	for i := start + 1; i < len(r.steps) && r.steps[i].Side == b.Side; i++ {
		for _, path := range r.steps[i].Contour {
			travel := geom.ZX.Flat(path.To.Sub(path.From).Linear())
			left := travel.Left().Scale(math.Copysign(1, r.steps[i].Offset))
			along, agrees = along+travel.Len(), agrees+left.Dot(way)
		}
	}
	if agrees >= -along/2 {
		return nil
	}
	return r.suspect(start, CompensationSide, message.New("cause.turn.side", r.sideWord(b.Side), r.sideWord(-b.Side)))
}

// turningSide is left for right.
func (q *inquiry) turningSide() []*suspect {
	if q.steps[q.at].Side == 0 {
		return nil
	}
	start := q.stretchStart(q.at)
	s := q.noseFault(start)
	if s != nil {
		s.mend = q.otherSide(start)
	}
	return []*suspect{s}
}

// turned reviews a step on a lathe.
func (r *review) turned(i int) {
	b := &r.steps[i]
	if b.Side != 0 && (i == 0 || r.steps[i-1].Side != b.Side) {
		r.add(r.noseFault(i))
	}
	for k := range b.moves {
		if c := (cut{i, &b.moves[k]}); c.cuts() {
			// A zero elsewhere on the part is taken as meant, unless it is the student's to find.
			if s := r.tipFault(i, c.held, plainly); s != nil && (s.Code != WrongWorkZero || r.setup.Shop) {
				r.add(s)
			}
			r.add(r.crawls(c))
			return
		}
	}
}
