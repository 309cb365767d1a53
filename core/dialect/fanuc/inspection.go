package fanuc

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The variables in which a cycle leaves its results.
const (
	resultX       = 135 // then Y and Z
	resultSize    = 138
	resultAngle   = 139
	errorX        = 140 // then Y and Z; a corner has the angle of its Y face in the last
	errorSize     = 143 // a corner has the error of that angle here
	errorAngle    = 144
	errorPosition = 145
	metalOn       = 146
	directionFlag = 147
	toleranceFlag = 148
	probeError    = 149
)

// finding is what a cycle has measured, in mm and degrees. What does not apply is null.
type finding struct {
	at, off         geom.Vec // the feature in the work system, and how far from nominal
	size, sizeOff   float64
	angle, angleOff float64
	metal           float64 // the stock left on each surface
	alongZ          bool
	further         map[int]float64 // variables that only this cycle sets
}

// surface is O9811.
func (p probing) surface() {
	var axes []geom.Axis
	for axis := geom.X; axis <= geom.Z; axis++ {
		if p.given(axisLetter(axis)) {
			axes = append(axes, axis)
		}
	}
	if !p.need(len(axes) == 1, "X / Y / Z") {
		return
	}
	axis, start := axes[0], p.at.Linear()
	nominal, stylus := p.coordinateOf(axis), cycle.Stylus{Overtravel: math.Abs(p.size('Q', 10))}
	if axis == geom.Z {
		p.needLength()
	} else {
		stylus = p.stylus()
	}
	way := math.Copysign(1, nominal-start.At(axis))
	p.strokes(stylus.Wall(start, axis, nominal), nil, func(touches []geom.Vec) {
		found := touches[0].At(axis) + way*stylus.Radius
		at, off := start.With(axis, found).Sub(p.zero().Linear()), found-nominal
		p.conclude(finding{
			at: at, off: geom.Vec{}.With(axis, off), size: at.At(axis), sizeOff: off, angle: null, angleOff: null, metal: -way * off,
			alongZ: axis == geom.Z, further: map[int]float64{directionFlag: way * float64(axis+1)},
		})
	})
}

// width is O9812: a slot, or with Z a rib.
func (p probing) width() {
	axis := geom.X
	if p.given('Y') {
		axis = geom.Y
	}
	if size := p.size(axisLetter(axis), 0); p.need(p.given('X') != p.given('Y') && size > 0, "X / Y > 0") {
		p.across(cycle.Across{Axes: []geom.Axis{axis}, Size: size})
	}
}

// diameter is O9814: a bore, or with Z a boss.
func (p probing) diameter() {
	if size := p.size('D', 0); p.need(size > 0, "D > 0") {
		p.across(cycle.Across{Axes: []geom.Axis{geom.X, geom.Y}, Size: size})
	}
}

func (p probing) across(feature cycle.Across) {
	stylus, start := p.stylus(), p.at.Linear()
	if p.given('Z') {
		p.needLength()
		feature.Depth, feature.Clearance = p.coordinateOf(geom.Z), p.size('R', 5)
		p.need(feature.Clearance != 0, "R ≠ 0")
	} else {
		p.need(!p.given('R'), "Z")
	}
	p.strokes(feature.Strokes(stylus, start), nil, func(touches []geom.Vec) {
		center, size := feature.Measure(stylus, start, touches)
		f := finding{at: center.Sub(p.zero().Linear()), off: center.Sub(start), size: size, sizeOff: size - feature.Size, angle: null, angleOff: null}
		if f.metal = f.sizeOff / 2; feature.Clearance <= 0 {
			f.metal = -f.metal
		}
		p.strokes([]cycle.Stroke{{To: center}}, nil, func([]geom.Vec) { p.conclude(f) })
	})
}

// corner is O9815 inside and O9816 outside.
func (p probing) corner() {
	stylus, start := p.stylus(), p.at.Linear()
	feature := cycle.Corner{
		At: geom.Vec2{X: p.coordinateOf(geom.X), Y: p.coordinateOf(geom.Y)}, Internal: p.program == 9815,
		Second: geom.Vec2{X: math.Abs(p.size('I', 0)), Y: math.Abs(p.size('J', 0))},
	}
	away := feature.At.Sub(start.XY())
	p.need(p.given('X') && p.given('Y'), "X Y")
	p.need(min(math.Abs(away.X), math.Abs(away.Y)) > stylus.Radius, "|ΔX|, |ΔY| > R")
	p.strokes(feature.Strokes(stylus, start), nil, func(touches []geom.Vec) {
		at, turn := feature.Measure(stylus, start, touches)
		x, y := geom.Degrees(turn[0]), geom.Degrees(turn[1])
		p.conclude(finding{
			at: at.AtZ(start.Z).Sub(p.zero().Linear()), off: at.Sub(feature.At).AtZ(0), size: null, sizeOff: null, angle: x, angleOff: x, metal: null,
			further: map[int]float64{errorX + 2: 90 + y, errorSize: y},
		})
	})
}

// between is O9834. Alone it stores the last feature; with arguments it compares
// the last one with the stored one.
func (p probing) between() {
	last := geom.Vec{X: orZero(p.ahead[resultX]), Y: orZero(p.ahead[resultX+1]), Z: orZero(p.ahead[resultX+2])}.Scale(p.unit())
	x, y, z, a, d := p.given('X'), p.given('Y'), p.given('Z'), p.given('A'), p.given('D')
	switch {
	case !x && !y && !z && !a && !d:
		p.stored = &last
		return
	case p.stored == nil:
		p.fail(probeFormat, message.New("probe.nothing-stored"))
		return
	case !p.need((x || y) && !z && !a && !d || !x && !y && (a && d) != z, "X, Y, X Y, A D, Z, A Z / D Z"):
		return
	}
	apart, angle := last.Sub(*p.stored), geom.Radians(p.raw('A'))
	nominal := geom.Vec{X: p.size('X', apart.X), Y: p.size('Y', apart.Y), Z: p.size('Z', apart.Z)}
	if a && d {
		nominal = geom.Polar(p.size('D', 0), angle).AtZ(apart.Z)
	}
	f := finding{at: apart, off: apart.Sub(nominal), angle: null, angleOff: null, metal: null, alongZ: z}
	switch {
	case z:
		if f.size, f.sizeOff, f.metal = apart.Z, f.off.Z, f.off.Z; a || d {
			run := p.size('D', nominal.Z/math.Tan(angle))
			f.angle = geom.Degrees(math.Atan2(apart.Z, run))
			f.angleOff = f.angle - geom.Degrees(math.Atan2(nominal.Z, run))
		}
	case x != y:
		f.size, f.sizeOff = nominal.X+f.off.X, f.off.X+f.off.Y
		if y {
			f.size = apart.Y
		}
		// The second feature's wall faces the way that the probe came from.
		if way := p.ahead[directionFlag]; !math.IsNaN(way) {
			f.metal = -math.Copysign(1, way) * f.sizeOff
		}
	default:
		f.size, f.sizeOff = apart.XY().Len(), apart.XY().Len()-nominal.XY().Len()
		f.angle, f.angleOff = geom.Degrees(apart.XY().Angle()), geom.Degrees(nominal.XY().AngleTo(apart.XY()))
	}
	p.conclude(f)
}

// conclude stores a finding, reports it, checks its tolerances, and only then
// corrects the offsets that the call names.
func (p probing) conclude(f finding) {
	lengths := map[int]float64{resultSize: f.size, errorSize: f.sizeOff, errorPosition: f.off.Len(), metalOn: f.metal}
	for axis := geom.X; axis <= geom.Z; axis++ {
		lengths[resultX+int(axis)], lengths[errorX+int(axis)] = f.at.At(axis), f.off.At(axis)
	}
	values := map[int]float64{resultAngle: f.angle, errorAngle: f.angleOff, directionFlag: null, toleranceFlag: 0, probeError: 0}
	for n, v := range lengths {
		values[n] = v / p.unit()
	}
	for _, set := range []map[int]float64{values, f.further} {
		for n, v := range set {
			p.SetVariable(n, roundTo(v, 10_000))
		}
	}
	if w := orZero(p.raw('W')); w != 0 && p.need(w == 1 || w == 2, "W1 / W2") {
		if p.reported[1]++; w == 2 || p.reported[0] == 0 {
			p.reported = [2]int{p.reported[0] + 1, 1}
		}
		v := func(n int) float64 { return orZero(p.ahead[n]) }
		p.emit(stream.Print).Message = message.New("probe.report", p.reported[0], p.reported[1], v(resultX), v(resultX+1), v(resultSize), v(errorSize), v(errorPosition))
	}
	// The report comes out even if the part is bad.
	p.then = func() {
		if p.withinTolerance(); !p.failed() && !p.pretends() {
			p.correct(f)
		}
	}
}

func (p probing) withinTolerance() {
	angleOff := p.ahead[errorAngle]
	if p.program != 9834 && math.Abs(p.ahead[errorSize]) > math.Abs(angleOff) {
		angleOff = p.ahead[errorSize]
	}
	size, position := p.ahead[errorSize], p.ahead[errorPosition]
	for _, check := range []struct {
		off, allowed, flag float64
		why                *message.Message
	}{
		{size, p.raw('H'), 1, message.New("probe.size", size, p.raw('H'))},
		{position, p.raw('M'), 2, message.New("probe.position", position, p.raw('M'))},
		{angleOff, p.raw('B'), 4, message.New("probe.angle", angleOff, p.raw('B'))},
	} {
		if math.Abs(check.off) > math.Abs(check.allowed) && !p.failed() {
			p.SetVariable(toleranceFlag, check.flag)
			p.fail(outOfTolerance, check.why)
		}
	}
}

// correct changes the wear of tool T so that the next part is right, and moves work
// system S to where the feature has its nominal place.
func (p probing) correct(f finding) {
	t, s := p.register(), p.raw('S')
	if !p.need(t == 0 || !math.IsNaN(f.metal), "X / Y / Z") || !p.need(!p.given('S') || s == math.Trunc(s) && (s >= 0 && s <= basicSystems || s > 100 && s <= 100+extraSystems), "S0–S6, S101–S148") {
		return
	}
	if t != 0 {
		wear := &p.offsets.Tools[t].RadiusWear
		if f.alongZ {
			wear = &p.offsets.Tools[t].LengthWear
		}
		*wear = roundTo(*wear-f.metal, 1000)
	}
	if !p.given('S') {
		return
	}
	from, to := p.offsets.Work[p.work], &p.offsets.Common
	switch {
	case s == 0:
		from = *to
	case s > 100:
		to = &p.offsets.Work[basicSystems+int(s)-101]
	default:
		to = &p.offsets.Work[int(s)-1]
	}
	for axis := geom.X; axis <= geom.Z; axis++ {
		if p.measures(axis) {
			to[axis] = roundTo(from[axis]+f.off.At(axis), 1000)
		}
	}
}

// measures reports whether the cycle finds its feature along an axis.
func (p probing) measures(axis geom.Axis) bool {
	if axis == geom.Z {
		return p.given('Z') && (p.program == 9811 || p.program == 9834)
	}
	return p.given(axisLetter(axis)) || p.given('D') && (p.program == 9814 || !p.given('Z'))
}
