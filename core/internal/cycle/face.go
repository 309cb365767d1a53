package cycle

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
)

// Face is a rectangle that is milled flat, in rows or in a spiral. Its own coordinates
// go from Origin along the rows and across them.
type Face struct {
	Origin, Along, Across geom.Vec2 // the last two are unit vectors
	Length, Width         float64
	// Gap is kept between the cutter and the part where it goes down.
	Gap float64
	// Overrun is how far the cutter's centre goes past the open end of a row.
	Overrun float64
	// OneWay mills every row the same way. Otherwise the rows go to and fro, and with
	// Onward the next infeed works its way back from where the last one ended.
	OneWay, Onward bool
	// Shift is the feed of the moves that position the tool.
	Shift float64
	// Walls stand at the start of the rows, at their end, before the first row and after
	// the last, in that order. The first and the third each need the one opposite, and
	// one side is open. Two walls meet in a radius of Corner.
	Walls  [4]bool
	Corner float64
}

func (f Face) at(u, v float64) geom.Vec2 {
	return f.Origin.Add(f.Along.Scale(u)).Add(f.Across.Scale(v))
}

// Start is where the tool goes down, beside an open side.
func (f Face) Start(c Cut, allowance float64) geom.Vec2 {
	keep, air := c.Radius+allowance, -c.Radius-f.Gap
	if f.Walls[0] {
		return f.at(keep, air)
	}
	first, _, _ := f.rows(c, keep)
	return f.at(air, first)
}

// rows gives the places of the first and the last row, and how many steps lie between.
// keep is the least from a wall to the cutter's centre.
func (f Face) rows(c Cut, keep float64) (first, last, steps float64) {
	// Each row takes an equal strip, and the outer ones overhang an open side.
	strips := math.Ceil(f.Width/c.Stepover - 1e-9)
	first, last = f.Width/strips/2, f.Width-f.Width/strips/2
	if f.Walls[3] {
		last = f.Width - keep
		first = min(first, last)
	}
	if f.Walls[2] {
		first = keep
	}
	return first, last, math.Ceil((last-first)/c.Stepover - 1e-9)
}

// ends are where a row starts and ends.
func (f Face) ends(c Cut, v, allowance float64) (from, to float64) {
	keep, radius := c.Radius+allowance, max(0, f.Corner-c.Radius-allowance)
	into := 0.0 // how far the row is into a corner's rounding
	if f.Walls[2] {
		into = max(into, keep+radius-v)
	}
	if f.Walls[3] {
		into = max(into, v-(f.Width-keep-radius))
	}
	keep += radius - math.Sqrt(max(0, radius*radius-into*into))
	from, to = -f.Overrun, f.Length+f.Overrun
	if f.Walls[0] {
		from = keep
	}
	if f.Walls[1] {
		to = f.Length - keep
	}
	return from, to
}

// Rows mills the face and leaves an allowance on its walls. The tool starts above Start
// and ends at the bottom.
func (f Face) Rows(p *Pen, c Cut, allowance float64) {
	first, last, steps := f.rows(c, c.Radius+allowance)
	if steps > MoveLimit {
		p.giveUp()
	}
	start, back := f.Start(c, allowance), false
	c.infeeds(p, func(above, z float64) {
		if f.Onward && !f.OneWay && above < c.Top {
			first, last = last, first
			p.FeedZ(z, f.shift(c))
		} else {
			f.hop(p, start, above+c.Clearance)
			p.FeedZ(z, f.Shift)
			back = false
		}
		rowStart := start
		for i := 0.0; i <= steps && !p.Spent(); i++ {
			v := first + (last-first)*i/max(1, steps)
			from, to := f.ends(c, v, allowance)
			if back {
				from, to = to, from
			}
			switch {
			case !f.OneWay:
				p.line(f.at(from, v), f.shift(c))
				back = !back
			case f.Walls[0]:
				// There is no air at the start of this row: come in through the last one.
				f.hop(p, rowStart, above+c.Clearance)
				p.FeedZ(z, c.Feed)
				rowStart = f.at(from, v)
				p.line(rowStart, c.Feed)
			case i > 0:
				f.hop(p, f.at(-c.Radius-f.Gap, v), above+c.Clearance)
				p.FeedZ(z, f.Shift)
			}
			p.line(f.at(to, v), c.Feed)
		}
		// The rows leave scallops on a wall at their ends.
		if f.Walls[1] {
			f.wall(p, c, allowance, above, z)
		}
	})
}

// shift is the feed at the end of a row: that of milling, unless the cutter is clear of the part.
func (f Face) shift(c Cut) float64 {
	if f.Overrun >= c.Radius && !f.Walls[1] {
		return f.Shift
	}
	return c.Feed
}

// hop goes to above a point by way of a level that clears the face. Between walls the
// way is free, for the room that they leave is convex.
func (f Face) hop(p *Pen, to geom.Vec2, level float64) {
	if p.At.XY().Dist(to) > geom.Epsilon {
		p.RapidZ(max(p.At.Z, level))
		p.Feed(to.AtZ(p.At.Z), f.Shift)
	}
	p.RapidZ(min(p.At.Z, level))
}

// Wall mills along the walls alone, and ends at the bottom.
func (f Face) Wall(p *Pen, c Cut) {
	c.infeeds(p, func(above, z float64) { f.wall(p, c, 0, above, z) })
}

func (f Face) wall(p *Pen, c Cut, allowance, above, z float64) {
	// The path is a rounded rectangle whose open sides are moved out into the air.
	radius := max(0, f.Corner-c.Radius-allowance)
	air := c.Radius + f.Gap + 2*snug
	var in [4]float64
	for i, walled := range f.Walls {
		if in[i] = -air - radius; walled {
			in[i] = c.Radius + allowance
		}
	}
	box := func(in [4]float64, radius float64) area.Path {
		half := geom.Vec2{X: f.Length - in[0] - in[1], Y: f.Width - in[2] - in[3]}.Scale(0.5)
		return area.Rectangle(half, radius).Place(f.at(in[0]+half.X, in[2]+half.Y), f.Along.Angle())
	}
	near := area.Area{box([4]float64{snug - air, snug - air, snug - air, snug - air}, 0).Reverse()}
	for _, path := range near.Outside(box(in, radius)) {
		path = c.directed(path)
		f.hop(p, path.Start(), above+c.Clearance)
		p.FeedZ(z, f.Shift)
		p.follow(path, c.Feed)
	}
}

// Spiral mills a face without walls from the outside in, going round from its Origin
// along the rows. The tool starts above Start and ends at the bottom.
func (f Face) Spiral(p *Pen, c Cut) {
	// Each lap takes a band on whose middle it runs. A wider one would leave its corners.
	half := min(f.Length, f.Width) / 2
	laps := p.Count(half, min(c.Stepover, 1.4*c.Radius))
	band := half / float64(laps)
	c.infeeds(p, func(above, z float64) {
		f.hop(p, f.at(-c.Radius-f.Gap, band/2), above+c.Clearance)
		p.FeedZ(z, f.Shift)
		for i := 0; i < laps && !p.Spent(); i++ {
			in := band * (float64(i) + 0.5)
			p.line(f.at(f.Length-in, in), c.Feed)
			p.line(f.at(f.Length-in, f.Width-in), c.Feed)
			p.line(f.at(in, f.Width-in), c.Feed)
			p.line(f.at(in, min(in+band, f.Width-in)), c.Feed)
		}
	})
}
