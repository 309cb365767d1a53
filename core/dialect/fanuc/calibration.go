package fanuc

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The variables that hold what calibration has found, in mm. While one is null, the
// builder's value is used.
const (
	stylusRadius = 980
	setterX      = 981 // then Y and Z
	setterWidth  = 984
)

func (p probing) calibrated(n int, builders float64) float64 {
	if math.IsNaN(p.ahead[n]) {
		return builders
	}
	return geom.Clamp(p.ahead[n], -maxMeasure, maxMeasure)
}

// calibrateLength is O9801: a surface of known Z gives the probe's length, in offset T.
func (p probing) calibrateLength() {
	t, surface := p.register(), p.coordinateOf(geom.Z)
	p.needLength()
	p.need(p.given('Z') && t != 0, "Z T")
	p.strokes(cycle.Stylus{Overtravel: p.size('Q', 10)}.Wall(p.at.Linear(), geom.Z, surface), nil, func(touches []geom.Vec) {
		if r := &p.offsets.Tools[t]; p.feels() {
			r.Length, r.LengthWear = roundTo(p.appliedLength+touches[0].Z-surface, 1000), 0
		}
	})
}

// calibrateRadius is O9803: a ring of diameter D gives the stylus's radius.
func (p probing) calibrateRadius() {
	ring, start := cycle.Across{Axes: []geom.Axis{geom.X, geom.Y}, Size: p.size('D', 0)}, p.at.Linear()
	p.need(ring.Size > 0, "D > 0")
	p.strokes(ring.Strokes(cycle.Stylus{Overtravel: p.size('Q', 10)}, start), nil, func(touches []geom.Vec) {
		center, size := ring.Measure(cycle.Stylus{}, start, touches)
		if p.feels() {
			p.SetVariable(stylusRadius, roundTo((ring.Size-size)/2, 10_000))
		}
		p.strokes([]cycle.Stroke{{To: center}}, nil, func([]geom.Vec) {})
	})
}

// How a tool meets the setter, in mm: it starts above the pad, and touches its sides
// a little below its top.
const (
	abovePad  = 10
	besidePad = 5
	belowPad  = 4
	// Wider tools are measured on their rim, turning backwards so that they do not cut.
	widestStill = 12
	settingRPM  = -800
)

// calibrateSetter is O9851: a bar of length K and diameter S, just above the pad,
// finds the pad's place and width. Q is the quadrant of the table that it is in.
func (p probing) calibrateSetter() {
	length, bar, start := p.size('K', 0), cycle.Stylus{Radius: p.size('S', 0) / 2, Overtravel: abovePad}, p.at.Linear()
	p.need(length > 0 && bar.Radius > 0, "K S")
	if quadrant := math.Floor(fullTurn(start.Sub(p.build.Table).XY().Angle())/90) + 1; p.given('Q') && p.raw('Q') != quadrant {
		p.fail(probeFormat, message.New("probe.quadrant", quadrant, p.raw('Q')))
	}
	p.strokes(bar.Wall(start, geom.Z, start.Z-abovePad), nil, func(top []geom.Vec) {
		pad := cycle.Across{Axes: []geom.Axis{geom.X, geom.Y}, Size: p.build.SetterWidth, Clearance: 2 * besidePad, Depth: top[0].Z - belowPad}
		p.strokes(pad.Strokes(bar, start), nil, func(touches []geom.Vec) {
			center, _ := pad.Measure(bar, start, touches)
			for i, v := range []float64{center.X, center.Y, top[0].Z - length, touches[1].X - touches[0].X - 2*bar.Radius} {
				if p.feels() {
					p.SetVariable(setterX+i, roundTo(v, 10_000))
				}
			}
		})
	})
}

// setTool is O9853: it measures the length of the tool in the spindle into offset T,
// and with B3 its radius too. D and K are its diameter and length, roughly.
func (p probing) setTool() {
	t, radius, both := p.register(), p.size('D', 0)/2, p.raw('B') == 3
	if !p.need(t != 0, "T") || !p.need(both && radius > 0 || orZero(p.raw('B')) <= 1, "B1 / B3 D") {
		return
	}
	pad := p.build.Setter
	pad = geom.Vec{X: p.calibrated(setterX, pad.X), Y: p.calibrated(setterX+1, pad.Y), Z: p.calibrated(setterX+2, pad.Z)}
	top, r := pad.With(geom.Z, p.build.ToolChangeZ), &p.offsets.Tools[t]
	if !p.feels() {
		r = new(*r) // what is not measured is not kept
	}
	leave := func([]geom.Vec) {
		p.turnSpindle(0)
		p.rapidInMachine(p.at.WithLinear(p.at.Linear().With(geom.Z, top.Z)))
	}
	leave(nil)
	over := top
	if 2*radius > widestStill {
		over.X += radius - 1
		p.emit(stream.Spindle).Value = settingRPM
	}
	p.rapidInMachine(p.at.WithLinear(over))
	// Without a length, the search goes all the way from the top to the shortest of tools.
	down := cycle.Stroke{To: over.With(geom.Z, pad.Z+50), Measures: true, Expected: over.With(geom.Z, pad.Z+r.Length)}
	if length := p.size('K', 0); length > 0 {
		p.rapidInMachine(p.at.WithLinear(over.With(geom.Z, min(top.Z, pad.Z+length+3*abovePad))))
		down.To.Z = pad.Z + length - 3*abovePad
	}
	p.strokes([]cycle.Stroke{down}, nil, func(touches []geom.Vec) {
		if r.Length, r.LengthWear = roundTo(touches[0].Z-pad.Z, 1000), 0; !both {
			leave(nil)
			return
		}
		start, tool := pad.With(geom.Z, touches[0].Z+abovePad), cycle.Stylus{Radius: radius, Overtravel: besidePad}
		sides := cycle.Across{Axes: []geom.Axis{geom.X}, Size: p.calibrated(setterWidth, p.build.SetterWidth), Clearance: besidePad, Depth: touches[0].Z - belowPad}
		p.strokes(append([]cycle.Stroke{{To: over.With(geom.Z, start.Z)}}, sides.Strokes(tool, start)...), nil, func(touches []geom.Vec) {
			r.Radius, r.RadiusWear = roundTo((touches[1].X-touches[0].X-sides.Size)/2, 1000), 0
			leave(nil)
		})
	})
}
