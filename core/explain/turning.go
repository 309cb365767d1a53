package explain

import (
	"math"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// turningRates is a feed for each turn that no insert stands: one that was meant for each minute, or has lost its point.
func (q *inquiry) turningRates() (suspects []*suspect) {
	// In mm: the heaviest feed for a turn, and the least that is taken to be one for a minute.
	const heaviest, slowest = 1, 40
	at, f := q.giver(q.at, "F")
	if at < 0 || !q.move.feeds || q.move.flags&stream.PerRev == 0 || q.move.flags&(stream.Threading|stream.Tapping) != 0 || f.Value < heaviest {
		return nil
	}
	if f.Value >= slowest {
		return []*suspect{q.suspect(at, FeedPerMinute, message.New("cause.turn.per-minute", f, f.Value))}
	}
	for v := f.Value / 10; overloads(q.note) && v > 0.04; v /= 10 {
		if v < heaviest {
			suspects = append(suspects, q.suspect(at, DecimalPoint, message.New("cause.turn.rate", f, f.Value, f.Valued(v))).
				mendedBy(func(w dialect.Words) string { return w.With(f, f.Valued(v)) }))
		}
	}
	return suspects
}

// turningSigns is a rapid to just behind the face, where the same distance before it makes sense.
func (q *inquiry) turningSigns() []*suspect {
	const clearance = 10
	at, z := q.giver(q.at, "Z")
	if next := q.nextMove(q.at); q.move.feeds || at < 0 || z.Value >= 0 || z.Value < -clearance || q.names(q.at, "F") ||
		next == nil || !next.moves[0].feeds && next.Cycle.Line == 0 {
		return nil
	}
	return []*suspect{q.suspect(at, WrongSign, message.New("cause.turn.sign", z, z.Valued(-z.Value))).
		mendedBy(func(w dialect.Words) string { return w.With(z, z.Valued(-z.Value)) })}
}

// radii is an X that would make sense as a radius: a cut that still cuts, or a rapid that just clears the bar.
func (q *inquiry) radii() []*suspect {
	const clearance = 12
	b := &q.steps[q.at]
	at, x := q.giver(q.at, "X")
	if at < 0 || x.Value <= 0 || b.Cycle.Line != 0 || b.Frame.X.Len() < 1.5*b.Frame.Z.Len() || !q.move.tool.HasInsert() || q.move.tool.Inside() {
		return nil
	}
	if over := 2*x.Value - b.seen(q.blank(), q.move.tool).Max.X; q.move.feeds != (over < 0) || math.Abs(over) > clearance {
		return nil
	}
	return []*suspect{q.suspect(at, RadiusForDiameter, message.New("cause.turn.radius", x, x.Value/2, x.Valued(2*x.Value))).
		mendedBy(func(w dialect.Words) string { return w.With(x, x.Valued(2*x.Value)) })}
}

// turningGeometry is what the place of a crash on a lathe tells.
func (q *inquiry) turningGeometry() []*suspect {
	b, m := &q.steps[q.at], q.move
	if m.tool == nil || m.flags&stream.Machine != 0 {
		return nil
	}
	// The places that follow would be false under a wrong offset, and would give it away.
	if off, _ := q.tipError(q.at, m.held); off.Len() > plainly {
		return nil
	}
	written := func(z float64) float64 { return q.height(z - m.tool.Length()) }
	deepest := min(m.path.From[geom.Z], m.path.To[geom.Z])
	switch key, depth := q.note.Message.Key, q.blank().Max.Z+m.tool.Length()-deepest; {
	case key == "finding.fixture-collision":
		jaws := math.Inf(-1)
		for _, f := range q.setup.Fixtures {
			if f.Kind == machine.LatheJaws {
				jaws = f.Box.Max.Z
			}
		}
		return []*suspect{q.suspect(q.at, NearChuck, message.New("cause.turn.chuck", written(deepest), q.height(jaws)))}
	case key == "finding.holder-collision" && m.feeds && (!m.tool.HasInsert() || m.tool.Inside()) && depth > m.tool.Stickout:
		return []*suspect{q.suspect(q.at, ToolTooShort, message.New("cause.turn.short", m.tool.Number, tenths(depth), tenths(m.tool.Stickout)))}
	case m.feeds || b.Cycle.Line != 0 || key == "finding.overtravel":
		return nil
	}
	return []*suspect{q.turningRapid()}
}

// turningRapid is a rapid that meets the part.
func (q *inquiry) turningRapid() *suspect {
	m, blank := q.move, q.blank()
	from, to := m.path.From.Linear().Sub(m.tool.Reach()), m.path.To.Linear().Sub(m.tool.Reach())
	within := func(tip geom.Vec) bool { return tip.Z < blank.Max.Z-slightly && math.Abs(tip.X) < blank.Max.X-slightly }
	across, along, inBore := !near(from.X, to.X), !near(from.Z, to.Z), !m.tool.HasInsert() || m.tool.Inside()
	leaves := within(from) && !q.names(q.at, "F")
	switch {
	case leaves && inBore && across && to.X > from.X:
		return q.suspect(q.at, NoRetract, message.New("cause.turn.in-bore", q.height(from.Z)))
	case leaves && !inBore && along && (to.X > from.X+slightly || to.Z > from.Z || m.tool.Shape == tool.Groove):
		return q.suspect(q.at, NoRetract, message.New("cause.turn.in-cut"))
	case !within(from) && !within(to) && across && along:
		return q.suspect(q.at, DiagonalRapid, message.New("cause.turn.diagonal"))
	case q.note.Message.Key != "finding.rapid-into-stock":
		return nil
	case within(to) && q.height(to.Z) >= 0 && along && !q.names(q.at, "F"):
		return q.suspect(q.at, LowApproach, message.New("cause.turn.approach", q.height(to.Z), q.height(blank.Max.Z)))
	}
	return q.rapidForFeed()
}
