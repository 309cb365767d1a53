package part

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/measure"
	"cavaco/core/stock"
)

// Reading is a dimension as it has been cut.
type Reading struct {
	*Dimension
	// Measured is not a number if a face of it is not there. By is the cut that is most off.
	Measured float64
	By       stock.Label
}

// Within reports whether it is in tolerance.
func (r *Reading) Within() bool { return math.Abs(r.Measured-r.Nominal) <= r.Tolerance+slack }

// slack is what measuring may be off by.
const slack = 0.0015

// Flaw is the worst place at which the surface is out of tolerance, if Depth is not 0.
type Flaw struct {
	At    geom.Vec
	Depth float64
	By    stock.Label
}

// Report is an inspection.
type Report struct {
	Readings        []Reading
	Gouge, Leftover Flaw
}

// facing is the axis along which a probe is touched.
func facing(normal geom.Vec) (axis geom.Axis) {
	for a := geom.Y; a <= geom.Z; a++ {
		if math.Abs(normal.At(a)) > math.Abs(normal.At(axis))+1e-9 {
			axis = a
		}
	}
	return axis
}

// touched is where the surface has been met, if it stands out by an offset.
func touched(p probe, offset float64) geom.Vec {
	axis := facing(p.normal)
	return p.at.With(axis, p.at.At(axis)+offset/p.normal.At(axis))
}

// Inspect measures a stock whose part has its zero at an origin. pause is called now and then.
func (p *Part) Inspect(cut *stock.Stock, origin geom.Vec, pause func()) (r Report) {
	for _, d := range p.Dimensions {
		reading, worst := Reading{Dimension: d}, -1.0
		offsets := make([]float64, len(d.probes))
		for i, probe := range d.probes {
			var by stock.Label
			if offsets[i], by = touch(cut, probe.at.Add(origin), probe.normal); math.Abs(offsets[i]) > worst {
				reading.By, worst = by, math.Abs(offsets[i])
			}
		}
		if d.gauge != nil {
			reading.Measured, reading.By = d.gauge(cut, origin)
		} else {
			reading.Measured = d.value(offsets)
		}
		r.Readings = append(r.Readings, reading)
		pause()
	}
	r.search(cut, origin, pause, func(_ geom.Axis, at geom.Vec, machined bool) (float64, float64) { return p.flaws(at, machined) })
	return r
}

// search finds the worst flaws of a surface, of whose points a judge tells.
func (r *Report) search(cut *stock.Stock, origin geom.Vec, pause func(), judge func(ray geom.Axis, at geom.Vec, machined bool) (gouge, left float64)) {
	var axes [2]geom.Axis
	count := 0
	cut.Points(func(axis geom.Axis, at geom.Vec, machined bool) {
		if count++; count%64 == 0 {
			pause()
		}
		at = at.Sub(origin)
		if gouge, left := judge(axis, at, machined); gouge > r.Gouge.Depth {
			r.Gouge, axes[0] = Flaw{At: at, Depth: gouge}, axis
		} else if left > r.Leftover.Depth {
			r.Leftover, axes[1] = Flaw{At: at, Depth: left}, axis
		}
	})
	for i, flaw := range []*Flaw{&r.Gouge, &r.Leftover} {
		for _, c := range cut.Crossings(axes[i], flaw.At.Add(origin)) {
			if flaw.Depth > 0 && c.At.Dist(flaw.At.Add(origin)) < 0.01 {
				flaw.By = c.By
			}
		}
	}
}

// touch finds the machined face that a point of the drawing has become: the first that is met on the
// way out of the material, or on the way into it.
func touch(cut *stock.Stock, at, normal geom.Vec) (offset float64, by stock.Label) {
	axis := facing(normal)
	crossings, outwards := cut.Crossings(axis, at), normal.At(axis) > 0
	var found *stock.Crossing
	for i := 0; i < len(crossings); i += 2 {
		enter, leave := &crossings[i], &crossings[i+1]
		if outwards && enter.At.At(axis) <= at.At(axis) {
			found = leave
		} else if !outwards && found == nil && leave.At.At(axis) >= at.At(axis) {
			found = enter
		}
	}
	if found == nil || !found.Cut {
		return math.NaN(), by
	}
	return found.At.Sub(at).Dot(normal), found.By
}

// flaws tells how far a point of a cut part's surface lies inside the finished part, or inside
// what should have gone. Each is 0 within the tolerance.
func (p *Part) flaws(at geom.Vec, machined bool) (gouge, left float64) {
	if p.inScrew(at) {
		return 0, 0
	}
	if gouge = p.inBlank(at); !machined || gouge <= Usual {
		gouge = 0
	}
	for _, c := range p.cuts {
		walls, ends := c.depth(at)
		if walls > -c.tolerance-slack && ends > -c.depthTolerance-slack {
			gouge = 0
		}
		gouge = min(gouge, max(-walls, -ends, 0))
		// The point of a drill may be of any angle, or not there.
		if ends -= c.slope * max(0, walls); walls > c.tolerance+slack && ends > c.depthTolerance+slack {
			left = max(left, min(walls, ends))
		}
	}
	return gouge, left
}

// Placed is the part with its zero at a place, for a stock to be compared with.
type Placed struct {
	measure.Moved
	part *Part
}

func (p *Part) At(origin geom.Vec) Placed { return Placed{measure.Moved{Solid: p, By: origin}, p} }

// Judge is as stock.Judge has it.
func (p Placed) Judge(at geom.Vec, machined bool) stock.Face {
	switch gouge, left := p.part.flaws(at.Sub(p.By), machined); {
	case gouge > 0:
		return stock.Gouged
	case left > 0:
		return stock.LeftOver
	}
	return stock.OnSize
}
