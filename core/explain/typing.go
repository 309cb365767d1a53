package explain

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/cutting"
	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// spindle is a tool that does not turn, or turns backwards.
func (q *inquiry) spindle() []*suspect {
	h, key := q.holder(), q.note.Message.Key
	var words dialect.Words
	if h.turned >= 0 {
		words = q.words(h.turned)
	}
	if q.inAPT {
		return []*suspect{q.spindleInAPT(words)}
	}
	starts := words.Has("M3") || words.Has("M13")
	backwards := words.Has("M4") || words.Has("M14")
	var s *suspect
	switch stopped := key == "finding.spindle-stopped" || slices.Contains(q.vocabulary.Terms().NeedsSpindle, key); {
	case key == "finding.spindle-reversed" && backwards && h.rpm < 0:
		s = q.suspect(h.turned, SpindleDirection, message.New("cause.backwards", h.listed))
	case key == "finding.spindle-reversed" && starts && h.rpm > 0 && h.tool.Hand == tool.LeftHand:
		s = q.suspect(h.turned, SpindleDirection, message.New("cause.left-hand", h.listed))
	case !stopped || h.rpm != 0:
	case starts || backwards:
		s = q.suspect(h.turned, SpeedMissing, message.New("cause.no-speed"))
	case words.Has("M5") || words.Has("M0") || words.Has("M19"):
		s = q.suspect(h.turned, SpindleNotStarted, message.New("cause.spindle-off", q.note.Place.Line))
	case h.turned < 0 && h.changed >= 0:
		s = q.suspect(h.changed, SpindleNotStarted, message.New("cause.spindle-after-change", h.listed))
	case h.turned < 0:
		s = q.suspect(q.at, SpindleNotStarted, message.New("cause.spindle-never"))
	}
	return []*suspect{s}
}

func (q *inquiry) spindleInAPT(last dialect.Words) *suspect {
	switch h, key := q.holder(), q.note.Message.Key; {
	case key == "finding.spindle-reversed" && h.turned >= 0:
		return q.suspect(h.turned, SpindleDirection, message.New("cause.apt.direction", h.listed, map[bool]string{true: "CLW", false: "CCLW"}[h.rpm < 0]))
	case key != "finding.spindle-stopped" || h.rpm != 0:
		return nil
	case last.Has("OFF") || last.Has("END"):
		return q.suspect(h.turned, SpindleNotStarted, message.New("cause.apt.spindle-off", q.note.Place.Line))
	case h.changed >= 0:
		return q.suspect(h.changed, SpindleNotStarted, message.New("cause.apt.no-spindle"))
	}
	return q.suspect(q.at, SpindleNotStarted, message.New("cause.apt.no-spindle"))
}

// units is a program in millimetres that is read as inches.
func (q *inquiry) units() []*suspect {
	inches := func(s *step) bool { return s.Frame.Z.Len() < 0.5 }
	terms, i := q.vocabulary.Terms(), q.since(q.at, inches)
	if q.inAPT && q.words(i).Has("INCH") {
		terms.Inch = "INCH"
	}
	if !inches(&q.steps[q.at]) || !q.words(i).Has(terms.Inch) && i > 0 || !q.inAPT && (q.note.Then.State == nil || !q.note.Then.State.Inch) {
		return nil
	}
	// A true inch program would also run clear if it were shrunk, but it stays near the part.
	to := q.move.path.To.Linear().Sub(q.move.tool.Reach())
	if blank := q.blank(); blank.Nearest(to).Dist(to) < blank.Size().Len() {
		return nil
	}
	return []*suspect{q.suspect(i, WrongUnit, message.New("cause.inches", terms.Inch, terms.Metric)).
		mendedBy(func(w dialect.Words) string { return w.Swap(terms.Inch, terms.Metric) })}
}

// plunges reports whether a step, which may be nil, starts a cut from above.
func (s *step) plunges() bool {
	return s != nil && (s.Cycle.Line != 0 || s.moves[0].feeds && s.moves[0].travel().XY().Len() < slightly)
}

// signs is a rapid to below the top of the part, where the same height above it makes sense.
func (q *inquiry) signs() []*suspect {
	b, m := &q.steps[q.at], q.move
	if m.feeds || m.tool == nil || b.Cycle.Line != 0 && (!b.drillsDown() || m.travel().Z >= 0) {
		return nil
	}
	at, z := q.giver(q.at, "Z")
	if b.Cycle.Line != 0 {
		at, z = q.giver(q.at, q.vocabulary.Terms().CycleStart)
	} else if at >= 0 {
		// It went down where it was to rise from a cut, or to stop above one.
		down, next, part := &q.steps[at].moves[len(q.steps[at].moves)-1], q.nextMove(q.at), b.seen(q.blank(), m.tool)
		fromCut := b.Frame.Point(down.path.From.Linear()).Z < part.Max.Z
		retracts := fromCut && next != nil && (at != q.at || !next.moves[0].feeds)
		if down.feeds || down.travel().Z >= 0 || at != q.at && at != q.lastMove(q.at) || !next.plunges() && !retracts && z.Value > part.Min.Z {
			return nil
		}
	}
	if at < 0 || z.Value >= 0 {
		return nil
	}
	return []*suspect{q.suspect(at, WrongSign, message.New("cause.sign-down", z, z.Valued(-z.Value))).
		mendedBy(func(w dialect.Words) string { return w.With(z, z.Valued(-z.Value)) })}
}

// writesPoints reports whether the program gives nearly all its coordinates a decimal point.
func (r *reading) writesPoints() bool {
	const sample = 200
	with, without := 0, 0
	for i := range min(len(r.steps), sample) {
		for _, w := range r.words(i).All {
			if (w.Name == "X" || w.Name == "Y" || w.Name == "Z") && w.Value != 0 {
				with, without = with+count(w.Pointed()), without+count(!w.Pointed())
			}
		}
	}
	return with >= 4 && with >= 4*without
}

// lostPoint judges a coordinate without a decimal point that lies far from the part, where a tenth or less of it would not.
func (r *reading) lostPoint(i int, axis geom.Axis, w dialect.Word, t *tool.Tool) (suspects []*suspect) {
	b := &r.steps[i]
	if w.Pointed() || math.Abs(w.Value) < 10 || t == nil {
		return nil
	}
	part := b.seen(r.blank(), t)
	lo, hi, size := part.Min.At(axis), part.Max.At(axis), part.Size().At(axis)
	room := 2 * t.Diameter * b.Frame.Z.Len()
	far := w.Value < lo-room-size/2 || w.Value > hi+room+size/2
	if axis == geom.Z {
		// A hole may well go through, and a tool may well rise high.
		odd := math.Mod(w.Value, 10) != 0
		far = w.Value < lo-size || w.Value < lo && odd && b.Cycle.Line == 0 || w.Value < hi && odd && r.writesPoints()
		room = 0
	}
	for v := w.Value / 10; far && math.Abs(v) >= max(1, math.Abs(w.Value)/2000); v /= 10 {
		if v >= lo-room && v <= hi+room {
			s := r.suspect(i, DecimalPoint, message.New("cause.point", w, w.Valued(v)))
			suspects = append(suspects, s.mendedBy(func(words dialect.Words) string { return words.With(w, w.Valued(v)) }))
		}
	}
	return suspects
}

// points are the coordinates in force at the fault.
func (q *inquiry) points() (suspects []*suspect) {
	for axis := geom.X; axis <= geom.Z && q.move.flags&stream.Machine == 0; axis++ {
		if at, w := q.giver(q.at, axis.String()); at >= 0 {
			suspects = append(suspects, q.lostPoint(at, axis, w, q.move.tool)...)
		}
	}
	return suspects
}

// rates is a feed or a speed that is out by a power of ten.
func (q *inquiry) rates() []*suspect {
	// No cutter takes more than this for each tooth, as a part of its diameter.
	const heaviest = 0.03
	m := q.move
	d := (&cutting.Cut{Tool: m.tool, Material: cmp.Or(q.setup.Material, cutting.Materials[0]), Feed: m.rate, RPM: m.rpm}).Data()
	if d.ChipLoad < heaviest*m.tool.Diameter {
		return nil
	}
	name, factor := "F", 0.1
	// It is the speed that is out if the edge and the spindle would stand ten times as much.
	if 10*d.Heat <= 1 && 10*math.Abs(m.rpm) <= q.setup.Profile.MaxRPM {
		name, factor = "S", 10
	}
	at, w := q.giver(q.at, name)
	if at < 0 {
		return nil
	}
	mended := w.Valued(w.Value * factor)
	return []*suspect{q.suspect(at, DecimalPoint, message.New("cause.rate", w, mended, math.Round(d.ChipLoad*100)/100)).
		mendedBy(func(words dialect.Words) string { return words.With(w, mended) })}
}

// tapFeed is a feed that is not the speed times the pitch.
func (q *inquiry) tapFeed() []*suspect {
	m, pitches := q.move, q.move.tool.Pitches()
	at, f := q.giver(q.at, "F")
	rpm := math.Abs(m.rpm)
	if lead := q.note.Then.Move.Lead; lead != 0 {
		rpm = m.rate / math.Abs(lead)
	}
	if at < 0 || len(pitches) == 0 || m.rate == 0 || m.flags&stream.Tapping == 0 {
		return nil
	}
	mended := f.Valued(f.Value * pitches[0] * rpm / m.rate)
	mend := func(words dialect.Words) string { return words.With(f, mended) }
	// The feed of the tool before is right for that tool.
	if at < m.changed {
		at, mend = q.at, func(words dialect.Words) string { return words.Plus(mended) }
	}
	return []*suspect{q.suspect(at, TapFeed, message.New("cause.tap-feed", f, mended, math.Round(rpm), pitches[0])).mendedBy(mend)}
}
