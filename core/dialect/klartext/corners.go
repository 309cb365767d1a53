package klartext

import (
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

func (in *interpreter) chamfer() {
	in.readWords()
	in.breakCorner("CHF", in.required(""), false)
}

func (in *interpreter) rounding() {
	in.readWords()
	in.breakCorner("RND", in.required("R"), true)
}

// breakCorner marks the move before the block. The block's feed is for the corner alone.
func (in *interpreter) breakCorner(name string, size float64, round bool) {
	f, own := in.takeFeed()
	if !own {
		f = in.feed
	}
	as := &stream.Op{Place: in.place, Feed: in.build.MaxFeed, Flags: stream.Fast}
	if !in.flag("FMAX") {
		as.Flags = 0
		in.pace(as, f)
	}
	size = in.within(name, size, 0, maxValue) * in.unit() * in.transform.scale
	switch last := &in.staged[0]; {
	case !last.breakable || last.how.Corner != 0:
		in.fail(message.New("tnc.corner-alone", name))
	case !round && last.op.Path.IsArc():
		in.fail(message.New("tnc.chamfer-on-arc"))
	case !last.how.Enters || last.side == 0:
		last.how.Corner, last.how.Round, last.how.CornerAs = size, round, as
	case !round:
		in.fail(message.New("tnc.corner-sides", name))
	case size > 0:
		// After the move that starts compensation, RND is a smooth approach, as APPR LCT is.
		last.how.Lead = &contour.Lead{Shape: contour.LineAndArc, Size: size, Side: last.side, Reach: max(last.op.Feed, truth(in.reading != nil))}
		if last.op.Flags&stream.Fast != 0 {
			last.how.Lead.Reach = truth(in.reading != nil)
		}
		last.op.Feed, last.op.Flags, last.breakable, last.offContour = as.Feed, last.op.Flags&^stream.Fast|as.Flags&stream.Fast, false, true
		in.heading, in.lastWay = geom.Vec{}, geom.Vec{}
	}
}

// openCorner is the last move, if a CHF or RND after it is waiting for the next one.
func (in *interpreter) openCorner() *staged {
	if last := &in.staged[0]; last.breakable && last.how.Corner != 0 {
		return last
	}
	return nil
}

func (s *staged) cornerName() string {
	if s.how.Round {
		return "RND"
	}
	return "CHF"
}

// contourSide is 1 if the machine runs left of the contour, and -1 if right. In an outline,
// RL and RR only tell a pocket from an island.
func (in *interpreter) contourSide() float64 {
	if in.reading != nil && in.reading.outline {
		return 0
	}
	return in.side * in.handedness()
}

// leavesByCorner checks the move after a CHF or RND. Before the move that ends compensation,
// RND is a smooth departure, as DEP LCT is: then it makes that move, and reports so.
func (in *interpreter) leavesByCorner(m *motion, path *geom.Path) bool {
	last := in.openCorner()
	switch {
	case last == nil:
	case !last.how.Round && path.IsArc():
		in.fail(message.New("tnc.chamfer-on-arc"))
	case last.side == in.contourSide() && m.how.Lead == nil:
	case m.path.Curve(in.plane).Len() <= geom.Epsilon:
		in.fail(message.New("contour.corner-alone"))
	case last.side == 0 || !last.how.Round || path.IsArc():
		in.fail(message.New("tnc.corner-sides", last.cornerName()))
	default:
		lead, as := &contour.Lead{Shape: contour.LineAndArc, Size: last.how.Corner, Side: last.side}, last.how.CornerAs
		last.how.Corner, last.breakable = 0, false
		if arc := in.leave(m, lead, path.To.Linear()); arc != nil {
			arc.Feed = as.Feed
		}
		return true
	}
	return false
}
