package turning

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// Undercut is a standard relief where a cylinder meets a shoulder. The tool's orientation says
// on which side of the shoulder it lies, and whether in a bore.
type Undercut struct {
	// Form is E or F of DIN 509, or A to D of DIN 76, for which Diameter is the thread's nominal one.
	Form                     byte
	Diameter, Shoulder, Feed float64
}

// relief is an undercut's section. Its ramp leaves a level at a length from the shoulder, and
// into is how far it goes into the shoulder.
type relief struct{ depth, length, radius, into, level, ramp float64 }

// din509 has the undercuts for usual loads, up to each diameter.
var din509 = []struct{ diameter, depth, length, radius, into float64 }{
	{10, 0.2, 2, 0.4, 0.1}, {18, 0.2, 2, 0.6, 0.1}, {80, 0.3, 2.5, 0.6, 0.2}, {math.Inf(1), 0.4, 4, 1, 0.3},
}

// din76 has the coarse threads, from each nominal diameter: how much less the diameter of an outside
// undercut is, its radius, and the length of each form.
var din76 = []struct {
	diameter, pitch, less, radius float64
	lengths                       [4]float64
}{
	{3, 0.5, 0.8, 0.2, [4]float64{1.75, 1.25, 2.7, 2}}, {3.5, 0.6, 1, 0.4, [4]float64{2.1, 1.5, 3.3, 2.4}},
	{4, 0.7, 1.1, 0.4, [4]float64{2.45, 1.75, 3.8, 2.75}}, {4.5, 0.75, 1.2, 0.4, [4]float64{2.6, 1.9, 4, 2.9}},
	{5, 0.8, 1.3, 0.4, [4]float64{2.8, 2, 4.2, 3}}, {6, 1, 1.6, 0.6, [4]float64{3.5, 2.5, 5.2, 3.7}},
	{8, 1.25, 2, 0.6, [4]float64{4.4, 3.2, 6.7, 4.9}}, {10, 1.5, 2.3, 0.8, [4]float64{5.2, 3.8, 7.8, 5.6}},
	{12, 1.75, 2.6, 1, [4]float64{6.1, 4.3, 9.1, 6.4}}, {14, 2, 3, 1, [4]float64{7, 5, 10.3, 7.3}},
	{18, 2.5, 3.6, 1.2, [4]float64{8.7, 6.3, 13, 9.3}}, {24, 3, 4.4, 1.6, [4]float64{10.5, 7.5, 15.2, 10.7}},
	{30, 3.5, 5, 1.6, [4]float64{12, 9, 17.7, 12.7}}, {36, 4, 5.7, 2, [4]float64{14, 10, 20, 14}},
	{42, 4.5, 6.4, 2, [4]float64{16, 11, 23, 16}}, {48, 5, 7, 2.5, [4]float64{17.5, 12.5, 26, 18.5}},
	{56, 5.5, 7.7, 3.2, [4]float64{19, 14, 28, 20}}, {64, 6, 8.3, 3.2, [4]float64{21, 15, 30, 21}},
}

const largestThread = 68

// threadRow is that of the largest standard size that is not above a diameter, or -1.
func threadRow(diameter float64) int {
	i := len(din76) - 1
	for i >= 0 && (din76[i].diameter > diameter+hair || diameter > largestThread) {
		i--
	}
	return i
}

// CoarsePitch is that of a metric thread from M3 to M68, or else 0.
func CoarsePitch(diameter float64) float64 {
	if i := threadRow(diameter); i >= 0 {
		return din76[i].pitch
	}
	return 0
}

func (u *Undercut) relief(inside bool) (relief, *Fault) {
	if u.Form >= 'E' {
		for _, row := range din509 {
			if u.Diameter > 3 && u.Diameter <= row.diameter {
				return relief{depth: row.depth, length: row.length, radius: row.radius, into: pick(u.Form == 'F', row.into, 0), ramp: 15}, nil
			}
		}
		return relief{}, &Fault{TooSmall, message.New("turning.undercut-small", u.Diameter)}
	}
	i := threadRow(u.Diameter)
	if i < 0 {
		return relief{}, &Fault{BadThread, message.New("turning.thread-size", u.Diameter, largestThread)}
	} else if inside != (u.Form >= 'C') {
		return relief{}, &Fault{BadOrientation, message.New("turning.undercut-side", string(u.Form))}
	}
	row := din76[i]
	f := relief{depth: row.less / 2, length: row.lengths[u.Form-'A'], radius: row.radius, ramp: 30}
	if inside {
		// The ramp starts at the nut's core diameter.
		f.depth, f.level = pick(row.pitch < 1, 0.15, 0.25), 0.54127*row.pitch
	}
	return f, nil
}

// Plan goes down the ramp, along the floor and up the shoulder, in cuts of at most 2 mm.
func (u Undercut) Plan(t Tool, at geom.Vec2) (Plan, *Fault) {
	const deepestCut, faceAngle = 2, 8
	way := t.way()
	if way.X*way.Y == 0 {
		return Plan{}, &Fault{BadOrientation, message.New("turning.undercut-tool", t.Orientation)}
	}
	f, fault := u.relief(way.Y < 0)
	if fault != nil {
		return Plan{}, fault
	}
	v, r := view{geom.Vec2{X: u.Shoulder, Y: u.Diameter / 2}, geom.Vec2{X: way.X}, geom.Vec2{Y: way.Y}}, t.NoseRadius
	onRamp := func(y float64) geom.Vec2 {
		return geom.Vec2{X: f.length + (y-f.level)/math.Tan(geom.Radians(f.ramp)), Y: y}
	}
	// A nose that is larger than the standard's radius leaves its own.
	radius, rising := max(f.radius, r), geom.Vec2{Y: 1}
	corner := geom.Vec2{X: -f.into, Y: -f.depth}
	length := max(f.depth+f.level, radius) + 0.5
	if f.into > 0 {
		rising = geom.Polar(1, geom.Radians(90-faceAngle))
		corner.X += radius * (1 - 1/math.Tan(geom.Radians(90-faceAngle)/2))
		length = 0.1 - corner.X/rising.X
	}
	points := []geom.Vec2{onRamp(f.level + 0.3), onRamp(-f.depth), corner, corner.Add(rising.Scale(length))}
	outline, fits := broken(points, []float64{pick(u.Form < 'E', f.radius, 0), radius}, false)
	if !fits {
		return Plan{}, &Fault{BadValue, message.New("turning.undercut-nose", r, f.radius)}
	}
	p, path := newPen(v, at, way.Scale(r)), nosePath(outline, r)
	switch {
	case r > f.radius+hair:
		p.Warning = message.New("turning.altered", message.New("turning.undercut-nose", r, f.radius))
	case t.Clearance != 0 && t.Clearance < f.ramp:
		p.Warning = message.New("turning.altered", message.New("turning.too-steep", f.ramp, t.Clearance))
	case t.Clearance != 0 && f.into > 0 && t.Clearance+t.point() > 90-faceAngle:
		p.Warning = message.New("turning.altered", message.New("turning.undercut-face", 90-t.Clearance-t.point()))
	}
	safe, depth := f.level+r+usualLift, f.depth+f.level
	for n, i := count(depth, deepestCut), 1; i <= n; i++ {
		cut := path.Place(geom.Vec2{Y: depth * float64(n-i) / float64(n)}, 0)
		p.over(cut.Start().X, max(safe, cut.Start().Y))
		p.follow(cut, u.Feed)
		p.rapid(p.at.X+usualLift, max(p.at.Y, safe))
	}
	return p.plan()
}
