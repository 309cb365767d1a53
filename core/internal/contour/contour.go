// Package contour turns a programmed contour into the path of the tool's
// centre: it inserts chamfers and roundings, then applies cutter compensation.
// Both need to see the next move, so operations leave later than they enter,
// in the same order.
package contour

import (
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// slack is how far apart two points may be and still count as one. Programs are
// written to 0.001 mm, so tangent elements miss each other by about this much.
const slack = 0.002

// maxWaiting is how many operations may lie between two moves in the plane.
const maxWaiting = 4096

// Treatment says what is to be done with a move.
type Treatment struct {
	Plane geom.Plane
	// Compensate puts the tool's centre Offset to the left of the move; to the
	// right when negative.
	Compensate bool
	Offset     float64
	// Corner, when not zero, breaks the corner at the end of the move: a radius
	// if Round, or else the distance from the corner to each end of a chamfer.
	Corner float64
	Round  bool
	// Across makes Corner the length of the chamfer itself. An Optional corner is left
	// out if no suitable move follows.
	Across, Optional bool
	// CornerAs, if given, is the block that asks for it: the corner takes its place and feed.
	CornerAs *stream.Op

	// Enters makes a move the start of compensation even if it goes nowhere in the plane.
	// With a Lead, that takes the place of its straight way.
	Enters bool
	Lead   *Lead
	// Join is how the tool passes the corner at the end of the move. Overrun, with
	// Arcs, is how far it first runs on past an outside corner.
	Join    Join
	Overrun float64
	// Edge is which arcs have their feed at the cutter's edge, not at its centre.
	Edge Edge
	// LookAhead is over how many moves the tool leaves out what it would gouge.
	LookAhead int
}

// Join is a way round a corner under compensation.
type Join uint8

const (
	Lines    Join = iota // straight lines round an outside corner
	Arcs                 // an arc about an outside corner
	Crossing             // through the crossing of the two paths, outside as inside
	Square               // to the full end of the one path, and straight to the start of the next
	Mitre                // as Crossing, but as Arcs round a tip of 10° or less, or where the paths do not cross
)

// Edge is a value of Treatment.Edge.
type Edge uint8

const (
	NoArcs Edge = iota
	InsideArcs
	AllArcs
	ContourArcs // all but those round a sharp corner
)

// FaultKind sorts faults, so that each dialect can give them its own numbers.
type FaultKind uint8

const (
	CornerAlone    FaultKind = iota // no suitable move follows a chamfer or rounding
	CornerTooLarge                  // it does not fit on its moves
	ArcTransition                   // compensation starts or ends on an arc
	Interference                    // the cutter would gouge the contour
	NoIntersection                  // two offset moves do not meet
	TooFarAhead                     // the next move in the plane is out of sight
	NoLead                          // the way onto the contour or off it cannot be drawn
)

// Fault is a contour that cannot be made.
type Fault struct {
	Kind    FaultKind
	Place   stream.Place
	Message *message.Message
}

// Builder takes programmed operations and gives the ones to carry out.
type Builder struct {
	corners cornerBreaker
	ahead   lookAhead
	cutter  compensator
	taken   int
}

// NewBuilder starts with the tool at a machine position.
func NewBuilder(at geom.Pose) *Builder {
	b := &Builder{}
	b.cutter.at = at
	b.corners.next, b.ahead.next = &b.ahead, &b.cutter
	return b
}

// At is where the operations given so far leave the tool.
func (b *Builder) At() geom.Pose { return b.cutter.at }

// Add takes the next programmed operation. After a fault, call Abandon.
func (b *Builder) Add(op *stream.Op, how Treatment) *Fault {
	// Most of a loop's operations are no moves, and have none to wait behind.
	if !op.Moves() && len(b.corners.waiting) == 0 && len(b.ahead.run) == 0 && !b.cutter.isOpen {
		b.cutter.done = append(b.cutter.done, *op)
		return nil
	}
	return b.corners.add(op, how)
}

// Finish says that no move follows, which releases all that was waiting for one.
func (b *Builder) Finish() *Fault {
	if fault := b.corners.finish(); fault != nil {
		return fault
	}
	if fault := b.ahead.finish(); fault != nil {
		return fault
	}
	return b.cutter.finish()
}

// Abandon drops the moves that were still waiting for the next one. The machine
// stops short of them, as it cannot know where they should end.
func (b *Builder) Abandon() {
	b.corners.waiting, b.ahead.run = b.corners.waiting[:0], nil
	b.cutter.abandon()
}

// Next gives the next finished operation, if there is one.
func (b *Builder) Next(op *stream.Op) bool {
	if b.taken == len(b.cutter.done) {
		b.cutter.done, b.taken = b.cutter.done[:0], 0
		return false
	}
	*op = b.cutter.done[b.taken]
	b.taken++
	return true
}

// inPlane reports whether op moves within the plane.
func inPlane(op *stream.Op, plane geom.Plane) bool {
	return op.Moves() && op.Path.Curve(plane).Len() > geom.Epsilon
}

func tooFarAhead(op *stream.Op) *Fault {
	return &Fault{TooFarAhead, op.Place, message.New("contour.too-far-ahead")}
}
