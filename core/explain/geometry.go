package explain

import (
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// geometry is what the place of a crash tells, once the offsets and the typing are above suspicion.
func (q *inquiry) geometry() []*suspect {
	m := q.move
	if m.tool == nil {
		return nil
	}
	// The heights that follow would be false under a wrong offset, and would give it away.
	if length, zero := q.errors(q.at, m.held); math.Abs(length+zero.Z) > plainly && (q.setup.Shop || math.Abs(length) > plainly) {
		return nil
	}
	if q.note.Message.Key == "finding.overtravel" {
		return []*suspect{q.tooHigh()}
	}
	if s := q.traverse(); s != nil {
		return []*suspect{s}
	}
	if q.note.Message.Key == "finding.rapid-into-stock" {
		return []*suspect{q.rapidCut()}
	}
	return []*suspect{q.depth()}
}

// tooHigh is a retract past the top of the travel.
func (q *inquiry) tooHigh() *suspect {
	_, to := q.tips()
	if z, given := q.words(q.at).Named("Z"); !given || !near(z.Value, q.height(to)) || q.note.Message.Args[0] != "Z+" || q.move.flags&stream.Machine != 0 {
		return nil
	}
	top := q.setup.Profile.Reach().Max.Z - q.move.tool.Length()
	return q.suspect(q.at, TooHigh, message.New("cause.too-high", q.height(to), math.Floor(q.height(top)/10)*10))
}

// height is the programmed Z at which the tip is level with a height of the machine.
func (q *inquiry) height(z float64) float64 {
	at := q.move.path.To.Linear().With(geom.Z, z+q.move.tool.Length())
	return math.Round(q.steps[q.at].Frame.Point(at).Z*1000)/1000 + 0
}

// tips are the heights on the machine at which the fault's move has the tip.
func (q *inquiry) tips() (from, to float64) {
	return q.move.path.From[geom.Z] - q.move.tool.Length(), q.move.path.To[geom.Z] - q.move.tool.Length()
}

// fixture is the one that was hit, or nil.
func (q *inquiry) fixture() (hit *machine.Fixture) {
	for i := range q.setup.Fixtures {
		f, p := &q.setup.Fixtures[i], q.note.Then.Contact
		if q.note.Message.Key == "finding.fixture-collision" && f.Box.Nearest(p).Dist(p) < slightly && (hit == nil || f.Box.Max.Z > hit.Box.Max.Z) {
			hit = f
		}
	}
	return hit
}

// traverse is a rapid across the part that is too low.
func (q *inquiry) traverse() *suspect {
	b, m, terms := &q.steps[q.at], q.move, q.vocabulary.Terms()
	if m.feeds || m.travel().XY().Len() < slightly {
		return nil
	}
	from, to := q.tips()
	top, before, next := q.blank().Max.Z, q.lastMove(q.at), q.nextMove(q.at)
	wasCutting := from < top && before >= 0 && q.steps[before].moves[len(q.steps[before].moves)-1].feeds
	homes := m.flags&stream.Machine != 0
	switch f := q.fixture(); {
	case b.Side == 0 && before >= 0 && q.steps[before].Side != 0 && b.Cycle.Line == 0 && !homes && !q.names(q.at, "X", "Y"):
		return q.suspect(q.at, CompensationLeftOn, message.New("cause.side-ends-late", terms.NoSide))
	case from < top && (homes || to > top):
		return q.suspect(q.at, NoRetract, message.New("cause.no-retract-leaving", q.height(from)))
	case f != nil && from >= top && to >= top && min(from, to) < f.Box.Max.Z:
		return q.suspect(q.at, LowTraverse, q.lowTraverse(min(from, to), f.Box.Max.Z))
	case b.Cycle.Line != 0 && from < top && m != &b.moves[0]:
		return q.suspect(q.at, LowTraverse, q.lowTraverse(from, top))
	case from > top && to < top && q.note.Message.Key == "finding.rapid-into-stock" && !q.within(m):
		return q.suspect(q.at, DiagonalRapid, message.New("cause.diagonal"))
	case from >= top || q.names(q.at, "F"):
	case wasCutting && (b.Cycle.Line != 0 || next.plunges()):
		return q.suspect(q.at, NoRetract, message.New("cause.no-retract", q.height(from)))
	case q.note.Message.Key == "finding.rapid-into-stock" && q.inAPT:
		return q.suspect(q.at, RapidInCut, message.New("cause.apt.rapid-across", q.height(from)))
	case q.note.Message.Key == "finding.rapid-into-stock":
		return q.suspect(q.at, RapidInCut, message.New("cause.rapid-across", terms.Rapid, terms.Feed, q.height(from)))
	}
	return nil
}

func (q *inquiry) lowTraverse(tip, obstacle float64) *message.Message {
	if q.steps[q.at].Cycle.Line != 0 {
		return message.New("cause.low-cycle-traverse", q.height(tip), q.height(obstacle), q.vocabulary.Terms().CycleTravel)
	}
	return message.New("cause.low-traverse", q.height(tip), q.height(obstacle))
}

// within reports whether a move ends with the cutter in the blank.
func (q *inquiry) within(m *move) bool {
	there := move{held: m.held, path: geom.Line(m.path.To.Linear(), m.path.To.Linear())}
	return there.swept().Overlaps(q.blank())
}

// names reports whether a step's line has a word with any of some letters.
func (r *reading) names(i int, names ...string) bool {
	return slices.ContainsFunc(r.words(i).All, func(w dialect.Word) bool { return slices.Contains(names, w.Name) })
}

// rapidCut is a rapid that does a feed's work.
func (q *inquiry) rapidCut() *suspect {
	b, terms := &q.steps[q.at], q.vocabulary.Terms()
	_, to := q.tips()
	switch {
	case q.move.flags&stream.Machine != 0 || q.move.travel().XY().Len() < slightly && q.move.travel().Z > 0:
		return nil
	case b.Cycle.Line != 0 && !b.drillsDown() || q.move.path.From[geom.A] != q.move.path.To[geom.A]:
		return nil
	case b.Cycle.Line == 0 && q.height(to) >= 0 && to < q.blank().Max.Z && !q.names(q.at, "F"):
		return q.suspect(q.at, LowApproach, message.New("cause.low-approach", q.height(to), q.height(q.blank().Max.Z)))
	case b.Cycle.Line != 0:
		s := q.suspect(q.at, LowCycleStart, message.New("cause.cycle-start", q.height(to), q.height(q.blank().Max.Z), terms.CycleStart))
		s.Place = b.Cycle
		return s
	}
	return q.rapidForFeed()
}

// rapidForFeed finds the word that has made the fault's move a rapid.
func (q *inquiry) rapidForFeed() *suspect {
	terms := q.vocabulary.Terms()
	for i := q.at; i >= 0; i-- {
		switch words := q.words(i); {
		case q.inAPT && words.Has(terms.Rapid):
			return q.suspect(i, RapidForFeed, message.New("cause.apt.rapid", q.note.Place.Line))
		case q.inAPT && i < q.at && len(q.steps[i].moves) > 0, !q.inAPT && words.Has(terms.Feed) && !words.Has(terms.Rapid):
			return nil
		case words.Has(terms.Rapid) && i == q.at:
			return q.suspect(q.at, RapidForFeed, message.New("cause.rapid", terms.Rapid, terms.Feed))
		case words.Has(terms.Rapid):
			return q.suspect(q.at, RapidForFeed, message.New("cause.rapid-inherited", terms.Rapid, terms.Feed, q.steps[i].Place.Line))
		}
	}
	return nil
}

func tenths(mm float64) float64 { return math.Ceil(mm*10-geom.Epsilon) / 10 }

// depth is a cut that is deeper than the tool, the part or the jaws allow.
func (q *inquiry) depth() *suspect {
	from, to := q.tips()
	blank, t, low := q.blank(), q.move.tool, min(from, to)
	if q.setup.Stock.Blank().Turns {
		return nil
	}
	// The line to blame is the one that went down.
	at := q.at
	for before := q.lastMove(at); q.steps[at].Cycle.Line == 0 && before >= 0 && q.steps[at].moves[0].path.From[geom.Z]-t.Length() < low+slightly; before = q.lastMove(at) {
		at = before
	}
	var s *suspect
	switch f, key, deep := q.fixture(), q.note.Message.Key, blank.Max.Z-low; {
	case f != nil && low < blank.Min.Z && (f.Box.Max.Z < blank.Min.Z+slightly || deep > 1.5*blank.Size().Z):
		s = q.suspect(at, TooDeep, message.New("cause.too-deep", q.height(low), q.height(blank.Min.Z)))
	case f != nil && low < f.Box.Max.Z:
		s = q.suspect(at, BelowClamp, message.New("cause.below-clamp", q.height(low), q.height(f.Box.Max.Z)))
	case key == "finding.holder-collision" && deep > t.Stickout:
		s = q.suspect(at, ToolTooShort, message.New("cause.short-stickout", t.Number, tenths(deep), tenths(t.Stickout)))
	case key == "finding.shank-contact" && deep > t.Cutter().Height && t.Shape != tool.Thread && t.Shape != tool.Bore:
		s = q.suspect(at, ToolTooShort, message.New("cause.short-flutes", t.Number, tenths(deep), tenths(t.Cutter().Height)))
	default:
		return nil
	}
	if z, own := q.words(at).Named("Z"); q.steps[at].Cycle.Line != 0 && (!own || !near(z.Value, q.height(low))) {
		s.Place = q.steps[at].Cycle
	}
	return s
}
