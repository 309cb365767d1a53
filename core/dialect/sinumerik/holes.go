package sinumerik

import (
	"cmp"
	"fmt"
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

func init() {
	const planes, modes, both = "RTP RFP SDIS DP DPR ", " GMODE DMODE AMODE", onMill | onLathe
	define("CYCLE81", planes+"| DTB"+modes, both, message.New("sinumerik.cycle.drill"), drilled(plainHole))
	define("CYCLE82", planes+"DTB |"+modes, both, message.New("sinumerik.cycle.counterbore"), drilled(plainHole))
	define("CYCLE83", planes+"FDEP FDPR DAM DTB DTS FRF VARI | AXN MDEP VRT DTD DIS1", both, message.New("sinumerik.cycle.deep"), drilled(deepHole)).
		Meanings = map[string]*message.Message{"VARI": message.New("sinumerik.p.vari-deep")}
	define("CYCLE84", planes+"DTB SDAC MPIT PIT POSS SST SST1 | AXN PTAB TECHNO VARI DAM VRT", both, message.New("sinumerik.cycle.rigid"), drilled(rigidTap))
	define("CYCLE840", planes+"DTB SDR SDAC ENC MPIT PIT | AXN PTAB TECHNO", both, message.New("sinumerik.cycle.floating"), drilled(floatingTap))
	define("CYCLE85", planes+"DTB FFR RFF", both, message.New("sinumerik.cycle.ream"), drilled(func(d *driller, h cycle.Hole) {
		h.Feed, h.Out = d.perMinute(d.rate("FFR")), d.perMinute(d.rate("RFF"))
		cycle.Ream(d, h)
	}))
	define("CYCLE86", planes+"DTB SDIR RPA RPO RPAP POSS", both, message.New("sinumerik.cycle.bore"), drilled(func(d *driller, h cycle.Hole) {
		d.liftOff(d.turned(h, d.real("SDIR")), geom.Vec{X: d.length("RPA"), Y: d.length("RPO"), Z: d.length("RPAP")}, d.real("POSS"))
	}))
	byHand := drilled(func(d *driller, h cycle.Hole) { cycle.BoreByHand(d, d.turned(h, d.real("SDIR"))) })
	define("CYCLE87", planes+"SDIR", both, message.New("sinumerik.cycle.stop"), byHand)
	define("CYCLE88", planes+"DTB SDIR", both, message.New("sinumerik.cycle.stop"), byHand)
	define("CYCLE89", planes+"DTB", both, message.New("sinumerik.cycle.ream"), drilled(func(d *driller, h cycle.Hole) { cycle.Ream(d, d.fed(h)) }))
	for n := 1; n <= 9; n++ {
		define(fmt.Sprint("L8", n), "", both, cycles[fmt.Sprint("CYCLE8", n)].Title, func(c *call) { olderCycle(c, n) })
	}
}

// driller is a cycle.Mill whose Z is the normal of a plane.
type driller struct {
	*call
	across geom.Plane
	// surface is the reference plane, and down is the direction of the depth: 1 or -1.
	surface, down float64
}

func (d *driller) place(p geom.Vec) geom.Vec { return d.across.Join(p.XY(), p.Z) }

func (d *driller) here() geom.Vec {
	at := d.position()
	return d.across.Flat(at).AtZ(d.across.Height(at))
}

func (d *driller) Rapid(to geom.Vec) { d.stage(d.place(to), d.across, geom.Curve{}, 0) }

func (d *driller) Feed(to geom.Vec, rate float64) {
	if d.perTurn() && !d.constantSpeed() {
		d.paced(d.place(to), rate, stream.PerRev)
	} else {
		d.paced(d.place(to), rate, 0)
	}
}

func (d *driller) Arc(to geom.Vec, center geom.Vec2, sweep, rate float64) {
	op := &d.stage(d.place(to), d.across, geom.Curve{Center: center, Sweep: sweep}, 0).op
	op.Kind, op.Feed = stream.Feed, rate
}

func (d *driller) Tap(to geom.Vec, rate, lead float64) { d.tap(d.place(to), rate, lead) }
func (d *driller) Dwell(seconds float64)               { d.wait(seconds) }
func (d *driller) Spindle(rpm float64)                 { d.turnAt(rpm) }
func (d *driller) Orient(degrees float64)              { d.orient(degrees) }
func (d *driller) AwaitOperator()                      { d.emit(stream.Stop).Name = stream.StopManual }

// newDriller works along the normal of the plane in force, or along the axis that AXN names.
func newDriller(c *call) *driller {
	d := &driller{call: c, across: c.plane()}
	if n := c.integer("AXN", 0, 3); n == 1 || n == 2 {
		first, second, _ := d.across.Axes()
		d.across = []geom.Plane{geom.YZ, geom.ZX, geom.XY}[[]geom.Axis{first, second}[n-1]]
	}
	c.need(!c.lathe || d.across == geom.XY, stream.Invalid, message.New("sinumerik.needs-plane", c.cycle.Name, "G17"))
	c.need(c.side() == 0, stream.Invalid, message.New("sinumerik.cycle-in-contour", c.cycle.Name))
	return d
}

// hole takes the planes. A relative depth goes from the reference plane, away from the retract plane.
func (d *driller) hole() cycle.Hole {
	retract, depth := d.length("RTP"), d.size("DPR")
	d.surface = d.length("RFP")
	d.down = sign(d.surface - retract)
	h := cycle.Hole{At: d.here().XY(), Return: retract, Bottom: d.length("DP"), RPM: d.rpm()}
	mode := d.integer("AMODE", 0, 99)
	if depth != 0 && mode%10 != 2 {
		h.Bottom = d.surface + d.down*depth
		d.need(retract != d.surface, wrongPlanes, message.New("sinumerik.planes", retract, d.surface, h.Bottom))
	} else if d.need(d.gives("DP"), wrongPlanes, message.New("sinumerik.argument-needed", d.cycle.Name, "DP / DPR")) && retract == d.surface {
		d.down = sign(h.Bottom - d.surface)
	}
	d.need((h.Bottom-d.surface)*d.down >= 0, wrongPlanes, message.New("sinumerik.planes", retract, d.surface, h.Bottom))
	if d.real("GMODE") != 0 {
		d.refuse("GMODE")
	} else if plane := d.integer("DMODE", 0, 3); plane != 0 && geom.Plane(plane-1) != d.across {
		d.refuse("DMODE")
	}
	if h.Retract, h.Dwell = d.surface-d.down*d.size("SDIS"), d.real("DTB"); (h.Dwell < 0 || mode/10 == 2) && d.needSpindle() {
		h.Dwell = math.Abs(h.Dwell * 60 / h.RPM)
	}
	return h
}

func drilled(makeHole func(*driller, cycle.Hole)) func(*call) {
	return func(c *call) {
		d := newDriller(c)
		if h := d.hole(); !c.failed() {
			makeHole(d, h)
		}
	}
}

// fed gives a hole the feed in force.
func (d *driller) fed(h cycle.Hole) cycle.Hole {
	h.Feed = d.perMinute(d.programmedFeed())
	return h
}

// turn sets the spindle as M3, M4 or M5 would.
func (d *driller) turn(m float64) {
	if d.need(m == 3 || m == 4 || m == 5, noDirection, message.New("sinumerik.direction", d.cycle.Name, m)) {
		d.turning = [3]float64{1, -1, 0}[int(m)-3]
		d.spin()
	}
}

// turned starts the spindle for a hole.
func (d *driller) turned(h cycle.Hole, m float64) cycle.Hole {
	d.turn(m)
	d.needSpindle()
	h.RPM = d.rpm()
	return d.fed(h)
}

func plainHole(d *driller, h cycle.Hole) { cycle.Drill(d, d.fed(h), cycle.Pecks{}) }

// liftOff bores, holds the spindle at an angle, and comes out clear of the wall.
func (d *driller) liftOff(h cycle.Hole, lift geom.Vec, degrees float64) {
	if d.lathe {
		d.need(lift.Y == 0, stream.Unsupported, message.New("sinumerik.no-axis", "Y", lift.Y))
	}
	d.Rapid(h.At.AtZ(h.Retract))
	d.Feed(h.At.AtZ(h.Bottom), h.Feed)
	d.wait(h.Dwell)
	d.orient(degrees)
	d.Rapid(h.At.AtZ(h.Bottom).Add(lift))
	d.Rapid(h.At.Add(lift.XY()).AtZ(h.Retract))
	d.Rapid(h.At.AtZ(h.Return))
	d.turnAt(h.RPM)
}

// pecking is how a deep hole is divided.
type pecking struct {
	// Each stroke after the first is shorter by less, or by the factor that a negative less is, down to least.
	first, less, least float64
	// out takes the drill out of the hole, to come back to short of the last bottom. Otherwise it backs off by lift.
	out                              bool
	lift, short                      float64
	firstFeed, bottomDwell, topDwell float64
}

func deepHole(d *driller, h cycle.Hole) {
	k := pecking{
		first: d.size("FDPR"), less: d.size("DAM"), least: d.size("MDEP"), out: d.integer("VARI", 0, 1) == 1, lift: cmp.Or(d.size("VRT"), 1),
		short: d.size("DIS1"), firstFeed: cmp.Or(d.real("FRF"), 1), bottomDwell: cmp.Or(d.real("DTD"), h.Dwell), topDwell: d.real("DTS"),
	}
	if d.real("DAM") < 0 {
		k.less = max(d.real("DAM"), -1)
	}
	if k.first == 0 && d.gives("FDEP") {
		k.first = (d.length("FDEP") - d.surface) * d.down
	}
	d.need(k.firstFeed >= 0.001 && k.firstFeed <= 1, wrongVariant, message.New("sinumerik.range", "FRF", k.firstFeed, 0.001, 1))
	d.peck(d.fed(h), k)
}

// peck shares the end between two equal strokes, once the strokes are as short as they get and less than two remain.
func (d *driller) peck(h cycle.Hole, k pecking) {
	const mostPecks = 10_000
	if !d.need(k.first > 0, wrongFirstPeck, message.New("sinumerik.first-peck")) {
		return
	}
	total, step, feed := (h.Bottom-d.surface)*d.down, k.first, h.Feed*k.firstFeed
	level := func(depth float64) geom.Vec { return h.At.AtZ(d.surface + d.down*depth) }
	d.Rapid(h.At.AtZ(h.Retract))
	for depth, n := step, 1; depth < total-geom.Epsilon; depth, n = depth+step, n+1 {
		if !d.need(n < mostPecks, stream.Limit, message.New("sinumerik.cycle-too-long", d.cycle.Name)) {
			return
		}
		d.Feed(level(depth), feed)
		d.wait(h.Dwell)
		if feed = h.Feed; k.out {
			d.Rapid(h.At.AtZ(h.Retract))
			d.wait(k.topDwell)
			d.Rapid(level(depth - cmp.Or(k.short, geom.Clamp(depth/50, 0.6, 7))))
		} else {
			d.Feed(level(depth-k.lift), feed)
		}
		if k.less < 0 {
			step = max(-k.less*step, k.least)
		} else if k.less > 0 {
			step = max(step-k.less, min(k.less, k.first))
		}
		if left := total - depth; k.less > 0 && step <= k.less && left > step && left < 2*step {
			step = left / 2
		}
	}
	d.Feed(level(total), feed)
	d.wait(k.bottomDwell)
	d.Rapid(h.At.AtZ(h.Return))
}

// pitch is PIT, or the coarse pitch of the metric size MPIT. It is negative for a left-hand thread.
func (d *driller) pitch() float64 {
	pitch, size := d.real("PIT"), d.real("MPIT")
	switch table := d.integer("PTAB", 0, 3); {
	case pitch == 0:
	case table == 2:
		pitch = 25.4 / pitch
	default:
		pitch *= [4]float64{d.unit(), 1, 0, 25.4}[table]
	}
	if coarse := (&tool.Tool{Diameter: math.Abs(size)}).Pitches(); size != 0 && d.need(len(coarse) > 0, wrongPitch, message.New("sinumerik.pitch")) {
		d.need(pitch == 0 || math.Abs(math.Abs(pitch)-coarse[0]) < 1e-6, wrongPitch, message.New("sinumerik.pitch"))
		pitch = sign(size) * coarse[0]
	}
	d.need(pitch != 0, wrongPitch, message.New("sinumerik.pitch"))
	return pitch
}

func rigidTap(d *driller, h cycle.Hole) {
	pitch, rpm := d.pitch(), min(cmp.Or(math.Abs(d.real("SST")), d.speed), d.build.MaxRPM)
	if !d.need(rpm > 0, noDirection, message.New("sinumerik.argument-needed", d.cycle.Name, "SST")) {
		return
	}
	t := cycle.Tapping{Rigid: true, Out: min(cmp.Or(math.Abs(d.real("SST1")), rpm), d.build.MaxRPM) / rpm}
	if variant := d.integer("VARI", 0, 2); variant != 0 {
		t.Pecks = cycle.Pecks{Depth: d.size("DAM"), Air: d.size("SDIS"), Clearance: cmp.Or(d.size("VRT"), 1)}
		if variant == 2 {
			t.Pecks.Clearance = math.Inf(1)
		}
	}
	h.RPM, h.Feed = rpm*sign(pitch), rpm*math.Abs(pitch)
	if d.need(t.Pecks.Count(h) < 1000, stream.Limit, message.New("sinumerik.cycle-too-long", d.cycle.Name)) {
		if d.real("POSS") != 0 {
			d.orient(d.real("POSS"))
		}
		cycle.Tap(d, h, t)
		d.turn(d.real("SDAC"))
	}
}

func floatingTap(d *driller, h cycle.Hole) {
	d.needSpindle()
	if d.integer("ENC", 0, 20)%10 == 1 {
		h = d.fed(h)
	} else {
		h.Feed = math.Abs(d.pitch() * h.RPM)
	}
	d.float(h, d.real("SDR"))
	if d.real("SDAC") != 0 {
		d.turn(d.real("SDAC"))
	}
}

// float taps with a floating holder, and comes out turning as M3 or M4; 0 is the other way.
func (d *driller) float(h cycle.Hole, out float64) {
	d.need(out == 0 || out == 3.5+d.turning/2, noDirection, message.New("sinumerik.tap-out", out))
	d.need(!d.constantSpeed(), stream.Invalid, message.New("sinumerik.needs-plane", d.cycle.Name, "G94 / G95"))
	cycle.Tap(d, h, cycle.Tapping{Out: 1})
}

// olderCycle is G81 to G89, or L81 to L89, whose values are in R parameters.
func olderCycle(c *call, n int) {
	d, r := newDriller(c), &c.r
	length := func(i int) float64 { return r[i] * c.unit() }
	h := cycle.Hole{At: d.here().XY(), Retract: length(2), Bottom: length(3), Return: length(10), RPM: c.rpm()}
	if d.surface, d.down = h.Retract, -1; n != 1 && n != 7 {
		h.Dwell = r[4]
	}
	if !c.need(h.Bottom < h.Retract && h.Return >= h.Retract, wrongPlanes, message.New("sinumerik.older-planes", r[10], r[2], r[3])) {
		return
	}
	own := cmp.Or(r[7], 3.5-c.turning/2)
	switch n {
	case 1, 2:
		plainHole(d, h)
	case 3:
		d.peck(d.fed(h), pecking{first: math.Abs(length(1)), less: math.Abs(length(5)), out: r[11] != 0, lift: 1, firstFeed: 1, bottomDwell: r[4], topDwell: r[0]})
	case 4:
		if d.turn(own); c.needSpindle() && r[9] == 0 {
			h = d.fed(h)
		} else {
			h.Feed = math.Abs(length(9) * c.rpm())
		}
		h.RPM = c.rpm()
		d.float(h, r[6])
	case 5, 9:
		cycle.Ream(d, d.fed(h))
	case 6:
		d.liftOff(d.turned(h, own), geom.Vec{X: length(12), Y: length(13)}, 0)
	default:
		cycle.BoreByHand(d, d.turned(h, own))
	}
}
