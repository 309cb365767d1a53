package explain

import (
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/message"
	"cavaco/core/stream"
)

func (s *situation) sideWord(side float64) string {
	if side > 0 {
		return s.vocabulary.Terms().Left
	}
	return s.vocabulary.Terms().Right
}

// stretchStart is the step that began the compensation that another is under.
func (r *reading) stretchStart(i int) int {
	return r.since(i, func(s *step) bool { return s.Side == r.steps[i].Side })
}

// wall is a closed contour that is milled under compensation.
type wall struct {
	loop area.Path
	// from is where the tool comes from, at the depth of the cut.
	from geom.Vec2
	// inside is true if the tool runs within the loop.
	inside bool
}

// wallFrom finds the first closed contour of the compensation that starts at a step.
func (r *reading) wallFrom(start int) (w wall, found bool) {
	const most = 400
	var paths []geom.Path
	offset, t := 0.0, r.steps[start].tool
	for i := start; i < len(r.steps) && r.steps[i].Side == r.steps[start].Side && len(paths) < most; i++ {
		for _, path := range r.steps[i].Contour {
			if path.Curve(geom.XY).Len() > geom.Epsilon {
				paths, offset = append(paths, path), r.steps[i].Offset
			}
		}
	}
	// From above the part, the tool may come over either side.
	if len(paths) < 2 || t == nil || offset == 0 || paths[0].From[geom.Z]-t.Length() > r.blank().Max.Z-slightly {
		return w, false
	}
	var curves area.Path
	for _, path := range paths[1:] {
		if path.From[geom.Z] < paths[0].From[geom.Z]-slightly {
			return w, false
		}
		curves = append(curves, path.Curve(geom.XY))
	}
	w.loop, w.from = firstLoop(curves), paths[0].From.Linear().XY()
	if w.loop == nil || math.Abs(w.loop.Enclosed()) < t.Diameter*t.Diameter/2 || w.loop.Distance(w.from) < slightly {
		return w, false
	}
	w.inside = w.loop.Enclosed()*offset > 0
	return w, true
}

// firstLoop is the first part of a path that comes back to itself, or nil.
func firstLoop(path area.Path) area.Path {
	for last, end := range path {
		if math.Abs(end.Sweep) > 2*math.Pi-geom.Epsilon {
			return area.Path{end}
		}
		for first, begin := range path[:last] {
			// The ends may meet, overlap or cross.
			points := []geom.Vec2{begin.From, end.To}
			if crossing, ok := geom.Intersect(begin, end, end.To, 0); ok && first < last-1 {
				points = append(points, crossing)
			}
			for _, p := range points {
				if (area.Path{begin}).Distance(p) < slightly && (area.Path{end}).Distance(p) < slightly {
					head, _ := begin.Trim(p, begin.To)
					tail, _ := end.Trim(end.From, p)
					return slices.Concat(area.Path{head}, path[first+1:last], area.Path{tail})
				}
			}
		}
	}
	return nil
}

// crosses reports whether a tool that runs on one side of a wall must cut through it to get there.
func (r *reading) crosses(w wall, inside bool) bool {
	if w.loop.Encloses(w.from) == inside {
		return false
	}
	// A pocket that opens to the side of the part is rightly entered from outside.
	blank, opens := r.blank(), false
	for _, c := range w.loop {
		p := c.From.AtZ(blank.Max.Z)
		if blank.Nearest(p).Dist(p) > slightly {
			return !inside
		}
		opens = opens || blank.Grow(geom.Vec{X: -slightly, Y: -slightly}).Nearest(p) != p
	}
	return !inside || !opens || w.loop.Encloses(blank.Center().XY())
}

// sideFault words compensation that starts at a step and puts the tool inside, or outside, by mistake.
func (r *reading) sideFault(start int, inside bool) *suspect {
	side := r.steps[start].Side
	why := message.New("cause.side-outside", r.sideWord(side), r.sideWord(-side))
	if inside {
		why = message.New("cause.side-inside", r.sideWord(side), r.sideWord(-side))
	}
	return r.suspect(start, CompensationSide, why)
}

// sides is left for right. The alarm that it raises cuts the contour short, so it is the mended one that is judged.
func (q *inquiry) sides() []*suspect {
	side := q.steps[q.at].Side
	if q.readings--; side == 0 || q.readings < 0 {
		return nil
	}
	start := q.stretchStart(q.at)
	mend := q.otherSide(start)
	mended := mend(q.situation).read()
	if start >= len(mended.steps) {
		return nil
	}
	w, found := mended.wallFrom(start)
	if !found || !q.crosses(w, !w.inside) {
		return nil
	}
	s := q.sideFault(start, !w.inside)
	s.mend = mend
	return []*suspect{s}
}

// otherSide changes the side of the compensation that starts at a step.
func (q *inquiry) otherSide(start int) func(*situation) *situation {
	side := q.steps[start].Side
	return func(in *situation) *situation {
		for i := start; i < len(q.steps) && q.steps[i].Side == side; i++ {
			if q.words(i).Has(q.sideWord(side)) {
				in = in.edited(q.steps[i].Place, func(w dialect.Words) string { return w.Swap(q.sideWord(side), q.sideWord(-side)) })
			}
		}
		return in
	}
}

// leaves is the step that takes the tool out of the part, after the compensation that starts at one has cut.
// It is -1 if there is none up to another.
func (r *reading) leaves(start, upTo int) int {
	cut := false
	for i := start; i <= upTo; i++ {
		b := &r.steps[i]
		for _, path := range b.Contour {
			low := path.To[geom.Z]-b.tool.Length() < r.blank().Max.Z
			if cut && !low {
				return i
			}
			cut = cut || low && path.Curve(geom.XY).Len() > geom.Epsilon
		}
	}
	return -1
}

func (r *reading) leftOnFault(start, at int) *suspect {
	return r.suspect(at, CompensationLeftOn, message.New("cause.side-left-on", r.sideWord(r.steps[start].Side), r.steps[start].Place.Line, r.vocabulary.Terms().NoSide))
}

// leftOn is compensation that goes on after its contour.
func (q *inquiry) leftOn() []*suspect {
	if q.steps[q.at].Side == 0 || q.note.Then != nil && q.note.Then.Move.Flags&stream.Machine != 0 {
		return nil
	}
	start := q.stretchStart(q.at)
	at := q.leaves(start, q.at)
	if at < 0 {
		return nil
	}
	return []*suspect{q.leftOnFault(start, at).mendedBy(func(w dialect.Words) string { return w.Plus(q.vocabulary.Terms().NoSide) })}
}
