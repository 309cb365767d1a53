package contour

import (
	"math"

	"cavaco/core/geom"
)

// through is the straight way through some points. A single point is a line of no length.
func through(points ...geom.Vec2) []geom.Curve {
	way := make([]geom.Curve, max(1, len(points)-1))
	for i := range way {
		way[i] = geom.Curve{From: points[i], To: points[min(i+1, len(points)-1)]}
	}
	return way
}

// cornerWay leads from the end of a's path to the start of b's. An inside corner is
// the crossing of the two offset curves.
func cornerWay(a, b *element) ([]geom.Curve, bool) {
	end, start := a.offset.To, b.offset.From
	if a.entry {
		return through(start), true
	}
	if end.Dist(start) <= slack {
		// Where one of the two is a line, it takes up the gap.
		if a.contour.IsArc() {
			return through(end), true
		}
		return through(start), true
	}
	ta, tb := a.contour.Tangent(a.contour.To), b.contour.Tangent(b.contour.From)
	turn, radius := ta.AngleTo(tb), math.Abs(b.how.Offset)
	changesSide := a.how.Offset*b.how.Offset < 0
	inside := turn*b.how.Offset > 0 && math.Abs(turn) < math.Pi-1e-6
	switch {
	case a.how.Join == Square && inside:
		return through(end, start), true
	case inside || changesSide || a.how.Join == Crossing:
		crossing, ok := geom.Intersect(a.offset, b.offset, end.Sub(ta.Scale(slack)).Lerp(start.Add(tb.Scale(slack)), 0.5), slack)
		if !ok && (changesSide || end.Dist(start) <= 5*slack) {
			return through(end, start), true
		}
		return through(crossing), ok
	case a.how.Join == Mitre && math.Abs(turn) < geom.Radians(170):
		if crossing, ok := geom.Intersect(a.offset, b.offset, end.Lerp(start, 0.5), slack); ok {
			return through(crossing), true
		}
		fallthrough
	case a.how.Join != Lines:
		return roundOutside(end, start, ta, tb, b.how.Offset, a.how.Overrun), true
	}

	// With lines, the way is through the crossing of the tangents up to a quarter turn,
	// and beyond that one radius on from each end.
	var way []geom.Vec2
	if a.contour.IsArc() {
		way = append(way, end)
	}
	if math.Abs(turn) <= math.Pi/2+1e-9 {
		way = append(way, end.Add(ta.Scale(radius*math.Tan(math.Abs(turn)/2))))
	} else {
		way = append(way, end.Add(ta.Scale(radius)), start.Sub(tb.Scale(radius)))
	}
	if b.contour.IsArc() {
		way = append(way, start)
	}
	return through(way...), true
}

// roundOutside is the arc about an outside corner. Running on along both tangents
// first makes it smaller.
func roundOutside(end, start, ta, tb geom.Vec2, offset, overrun float64) []geom.Curve {
	turn := math.Abs(ta.AngleTo(tb))
	reach := math.Abs(offset) * math.Tan(turn/2)
	overrun = min(overrun, reach)
	from, to := end.Add(ta.Scale(overrun)), start.Sub(tb.Scale(overrun))
	arc := geom.Curve{From: from, To: to, Center: from.Sub(ta.Left().Scale(offset * (1 - overrun/reach))), Sweep: -math.Copysign(turn, offset)}
	return []geom.Curve{{From: end, To: from}, arc, {From: to, To: start}}
}
