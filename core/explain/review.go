package explain

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/internal/pause"
)

// mostOfKind is how many findings of one kind a review gives.
const mostOfKind = 5

// Review reads a program without running it, and gives the mistakes that spoil a part and need not crash (Mild findings).
func (u Subject) Review() []machine.Note {
	s := u.at
	if s == nil {
		return nil
	}
	r := &review{reading: s.read()}
	var stint []cut
	for i := range r.steps {
		b := &r.steps[i]
		pause.After(pause.Line)
		for _, slip := range b.Slips {
			if slip.Plain {
				r.add(fromSlip(slip))
			}
		}
		if s.setup.Profile.Lathe {
			r.turned(i)
			continue
		}
		if i > 0 && b.changed != r.steps[i-1].changed {
			r.judge(stint, true)
			stint = nil
			r.changeInCompensation(i - 1)
		}
		for k := range b.moves {
			if b.moves[k].cuts() {
				stint = append(stint, cut{i, &b.moves[k]})
			}
		}
		if b.Side != 0 && (i == 0 || r.steps[i-1].Side != b.Side) {
			if w, found := r.wallFrom(i); found && r.crosses(w, w.inside) {
				r.add(r.sideFault(i, w.inside))
			}
		}
	}
	r.judge(stint, r.last.Kind == stream.End)
	slices.SortStableFunc(r.found, func(a, b machine.Note) int {
		return cmp.Or(count(a.Place.File != u.main.Name)-count(b.Place.File != u.main.Name), a.Place.Line-b.Place.Line)
	})
	return r.found
}

type review struct {
	*reading
	found []machine.Note
}

// cut is a feed move, with its step.
type cut struct {
	step int
	*move
}

// add takes nil for nothing.
func (r *review) add(s *suspect) {
	if s == nil {
		return
	}
	alike := 0
	for _, n := range r.found {
		if alike += count(n.Code == s.Code); n.Code == s.Code && n.Place == s.Place {
			return
		}
	}
	if s.Mild = true; alike < mostOfKind {
		r.found = append(r.found, s.Note)
	}
}

func (r *review) changeInCompensation(change int) {
	if r.steps[change].Side == 0 {
		return
	}
	start := r.stretchStart(change)
	if at := r.leaves(start, change); at >= 0 {
		r.add(r.leftOnFault(start, at))
	} else {
		r.add(r.leftOnFault(start, change))
	}
}

// judge takes the cuts of one tool, which are all that it makes if whole is set.
func (r *review) judge(cuts []cut, whole bool) {
	blank := r.blank().Grow(geom.Vec{X: slightly, Y: slightly, Z: slightly})
	// reaches has the systems in which the tool comes to the part.
	reaches := map[int]bool{}
	for _, c := range cuts {
		if c.swept().Overlaps(blank) {
			reaches[r.steps[c.step].System] = true
		}
	}
	offsetsSound := true
	var last *step
	for _, c := range cuts {
		b := &r.steps[c.step]
		if last == b {
			continue
		}
		if last == nil || b.Length != last.Length || b.LengthOn != last.LengthOn || b.Origin != last.Origin {
			s := r.offsetFault(c, reaches[b.System])
			r.add(s)
			offsetsSound = offsetsSound && s == nil
		}
		if last == nil || b.Side != last.Side || b.Radius != last.Radius {
			r.add(r.radiusFault(c.step, c.held))
		}
		if offsetsSound && c.swept().Overlaps(blank) {
			r.add(r.runsAway(c))
			r.add(r.crawls(c))
		}
		last = b
	}
	// After another mistake, it is most likely only the result.
	if whole && len(r.found) == 0 && len(reaches) == 0 {
		r.add(r.cutsNothing(cuts))
	}
}

// offsetFault is a length or a work zero that is wrong for a cut.
func (r *review) offsetFault(c cut, reaches bool) *suspect {
	b := &r.steps[c.step]
	if b.System < 0 || c.step > r.probed {
		return nil
	}
	if b.Origin == (geom.Vec{}) {
		return r.zeroFault(c.step, c.held)
	}
	// What the program itself enters is its own choice.
	entered, _ := r.control.Tool(b.Length.Number)
	if s, _ := r.lengthFault(c.step, c.held, plainly); s != nil && (!b.LengthOn || near(entered, b.Length.Value)) {
		return s
	}
	if b.Origin != r.steps[0].Origin && b.Origin != r.control.Origin(b.System) {
		return nil
	}
	// A zero may be anywhere on the part, unless it is the one that the student was to find and has nearly found.
	const nearMiss = 12
	off := r.zeroError(c.step, c.held)
	on := r.setup.Origin.Add(off)
	if off.Len() > plainly && (!reaches && r.blank().Nearest(on).Dist(on) > plainly || r.setup.Shop && b.System == 0 && off.Len() < nearMiss) {
		return r.zeroFault(c.step, c.held)
	}
	return nil
}

// runsAway is a cut that leaves the part for a place far from it.
func (r *review) runsAway(c cut) *suspect {
	b, blank := &r.steps[c.step], r.blank()
	to := b.moves[len(b.moves)-1].path.To.Linear().With(geom.Z, blank.Max.Z)
	if blank.Nearest(to).Dist(to) < max(blank.Size().X, blank.Size().Y)+2*c.tool.Diameter {
		return nil
	}
	for axis := geom.X; axis <= geom.Y; axis++ {
		// A round number may well be a long way out on purpose.
		if w, given := r.words(c.step).Named(axis.String()); given && (math.Mod(w.Value, 10) != 0 || r.writesPoints()) {
			if s := r.lostPoint(c.step, axis, w, c.tool); len(s) > 0 {
				return s[0]
			}
		}
	}
	return nil
}

// crawls is a feed for each turn that is read as one for each minute.
func (r *review) crawls(c cut) *suspect {
	const slowest = 3 // mm/min
	if c.rate >= slowest || c.flags&(stream.PerRev|stream.Tapping) != 0 || c.rpm == 0 || c.path.From[geom.A] != c.path.To[geom.A] {
		return nil
	}
	at, _ := r.giver(c.step, "F")
	if at < 0 {
		return nil
	}
	if r.setup.Profile.Lathe {
		return r.suspect(at, FeedTooLow, message.New("cause.turn.crawls", c.rate))
	}
	return r.suspect(at, FeedTooLow, message.New("cause.crawls", c.rate, math.Round(c.rate*math.Abs(c.rpm))))
}

// cutsNothing is for a turning tool that never comes to the part.
func (r *review) cutsNothing(cuts []cut) *suspect {
	cuts = slices.DeleteFunc(slices.Clone(cuts), func(c cut) bool { return c.rpm == 0 && c.flags&stream.Tapping == 0 })
	if len(cuts) == 0 || cuts[0].step > min(r.stopped, r.probed) {
		return nil
	}
	above := slices.ContainsFunc(cuts, func(c cut) bool {
		over := c.swept()
		over.Min.Z = math.Inf(-1)
		return over.Overlaps(r.blank())
	})
	for _, c := range cuts {
		part := r.steps[c.step].seen(r.blank(), c.tool)
		if z, _ := r.words(c.step).Named("Z"); above && z.Value > 0 && -z.Value < part.Max.Z && -z.Value > part.Min.Z-part.Size().Z/2 {
			return r.suspect(c.step, WrongSign, message.New("cause.sign-up", c.listed, z, z.Valued(-z.Value)))
		}
	}
	return r.suspect(cuts[0].step, CutsNothing, message.New("cause.cuts-nothing", cuts[0].listed))
}
