package contour

import (
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// maxLookedAt is the most operations in one contour that is checked for gouges.
const maxLookedAt = 200_000

// lookAhead compensates a contour whose details may be too small for the cutter. It
// offsets every move, cuts the results where they cross, and follows the pieces that
// keep their distance. What it passes on needs no further offset.
type lookAhead struct {
	next *compensator
	run  []element
}

func (l *lookAhead) add(op *stream.Op, how Treatment) *Fault {
	looks := how.Compensate && how.LookAhead > 0 && how.Offset != 0
	if op.Moves() && len(l.run) > 0 && (!looks || how.Enters || how.Offset != l.run[0].how.Offset) {
		if fault := l.finish(); fault != nil {
			return fault
		}
	}
	switch {
	case len(l.run) == 0 && (!looks || !op.Moves() || l.next.isOpen && !how.Enters):
		return l.next.add(op, how)
	case len(l.run) == maxLookedAt:
		return tooFarAhead(op)
	}
	l.run = append(l.run, element{op: *op, how: how, contour: op.Path.Curve(how.Plane)})
	return nil
}

// piece is a stretch of the tool's path that belongs to one element of the run.
type piece struct {
	geom.Curve
	element int
}

func (l *lookAhead) finish() *Fault {
	run := l.run
	if l.run = nil; len(run) == 0 {
		return nil
	}
	how := run[0].how
	var moves []int
	for i := 1; i < len(run); i++ {
		if inPlane(&run[i].op, how.Plane) {
			moves = append(moves, i)
		}
	}
	path := clearPath(run, moves, how.Offset, how.LookAhead)
	if len(moves) > 0 && (len(path) == 0 || path[len(path)-1].element < moves[max(0, len(moves)-how.LookAhead)]) {
		at := run[moves[0]].op.Place
		if len(path) > 0 {
			at = run[path[len(path)-1].element].op.Place
		}
		return &Fault{Interference, at, message.New("contour.look-further", math.Abs(how.Offset), how.LookAhead)}
	}
	for i := range run {
		e := &run[i]
		if e.how.Offset = 0; len(moves) == 0 || moves[0] != i {
			if fault := l.next.add(&e.op, e.how); fault != nil {
				return fault
			}
			continue
		}
		for moves = moves[1:]; len(path) > 0 && path[0].element == i; path = path[1:] {
			op := e.op
			op.Path.Follow(how.Plane, path[0].Curve)
			op.Feed *= e.how.edgeFactor(path[0].Curve, e.contour.Radius())
			if fault := l.next.add(&op, Treatment{Plane: how.Plane, Compensate: true}); fault != nil {
				return fault
			}
		}
	}
	return nil
}

// clearPath is the chain of pieces that come no nearer than the offset to any move in sight.
func clearPath(run []element, moves []int, offset float64, sight int) (path []piece) {
	raw := make([][]geom.Curve, len(moves))
	for n, i := range moves {
		c := run[i].contour
		tb := c.Tangent(c.From)
		if before := run[moves[max(0, n-1)]].contour; n > 0 {
			ta := before.Tangent(before.To)
			if turn := ta.AngleTo(tb); turn*offset < -slack || math.Abs(turn) > math.Pi-1e-6 {
				raw[n] = roundOutside(c.From.Add(ta.Left().Scale(offset)), c.From.Add(tb.Left().Scale(offset)), ta, tb, offset, 0)[1:2]
			}
		}
		if moved, fits := c.Offset(offset, 0); fits {
			raw[n] = append(raw[n], moved)
		}
	}
	for n, i := range moves {
		lo, hi := max(0, n-sight), min(len(moves), n+sight+1)
		for _, curve := range raw[n] {
			for _, part := range curve.Split(slices.Concat(raw[lo:hi]...), slack) {
				middle := part.At(0.5)
				gouges := slices.ContainsFunc(moves[lo:hi], func(i int) bool { return run[i].contour.Distance(middle) < math.Abs(offset)-slack/20 })
				if !gouges && (len(path) == 0 || path[len(path)-1].To.Dist(part.From) < 5*slack) {
					path = append(path, piece{part, i})
				}
			}
		}
	}
	return path
}
