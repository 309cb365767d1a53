package cycle

import (
	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// Stud is a convex boss that is milled from the outside in.
type Stud struct {
	// Shape is the finished outline, counter-clockwise.
	Shape area.Path
	// Stock is how far the blank reaches beyond Shape, at the most.
	Stock float64
	// Start is where the tool goes down, clear of the blank.
	Start geom.Vec2
	// Spiral is for a round stud: the cutter closes in steadily and not in steps.
	Spiral bool
}

// Mill takes the stud down to an allowance. The tool starts above Start, and ends there
// at the bottom.
func (s Stud) Mill(p *Pen, c Cut, allowance float64) {
	stock := max(0, s.Stock-allowance)
	laps := max(1, p.Count(stock, c.Stepover))
	lap := func(left int) area.Path {
		around := area.Area{s.Shape}.Grow(c.Radius + allowance + stock*float64(left)/float64(laps))
		return c.directed(around[0].Reverse().StartNear(s.Start))
	}
	p.RapidZ(c.Top + c.Clearance)
	c.infeeds(p, func(_, z float64) {
		p.FeedZ(z, c.Plunge)
		if s.Spiral {
			p.halfTurn(lap(laps).Start(), c.Turn, c.Feed)
			s.spiral(p, c, stock/float64(laps), laps)
			p.follow(lap(0), c.Feed)
		} else {
			p.halfTurn(lap(laps-1).Start(), c.Turn, c.Feed)
			for left := laps - 1; left >= 0 && !p.Spent(); left-- {
				p.follow(lap(left), c.Feed)
			}
		}
		p.halfTurn(s.Start, c.Turn, c.Feed)
	})
}

// spiral is made of half circles, each of which ends half a pitch further in.
func (s Stud) spiral(p *Pen, c Cut, pitch float64, laps int) {
	center := s.Shape[0].Center
	for i := 0; i < 2*laps && pitch > geom.Epsilon; i++ {
		radial := p.At.XY().Sub(center)
		p.halfTurn(center.Sub(radial.Scale(1-pitch/2/radial.Len())), -c.Turn, c.Feed)
	}
}
