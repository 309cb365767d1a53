package apt

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// statement reports false if its values are in none of its forms.
type statement func(p *processor, a values) bool

// recorded are the words that go to the listing as they stand.
var recorded = set("UNITS UNIT CUTTER LOADTL LOAD SPINDL FEDRAT COOLNT RAPID DELAY STOP OPSTOP CUTCOM CYCLE GOHOME END FINI")

var statements map[string]statement

func init() {
	statements = map[string]statement{
		"FROM": (*processor).from, "GOTO": (*processor).goTo, "GODLTA": (*processor).goDelta, "GO": (*processor).startUp,
		"GOFWD": drive("GOFWD", geom.Vec2{X: 1}), "GOBACK": drive("GOBACK", geom.Vec2{X: -1}),
		"GOLFT": drive("GOLFT", geom.Vec2{Y: 1}), "GORGT": drive("GORGT", geom.Vec2{Y: -1}),
		"INDIRV": (*processor).inDirection, "INDIRP": (*processor).towardsPoint, "CIRCLE": (*processor).beginArc,
		"PSIS":   func(p *processor, a values) bool { return floor(&p.partSurface, a) },
		"ZSURF":  func(p *processor, a values) bool { return floor(&p.zSurface, a) },
		"NOPS":   bare(func(p *processor) { p.partSurface = plane{} }),
		"AUTOPS": bare(func(p *processor) { p.partSurface = plane{geom.Vec{Z: 1}, p.here().Z - p.thick[0]} }),
		"DNTCUT": bare(func(p *processor) { p.silent = true }), "CUT": bare((*processor).resume),
		"THICK": (*processor).setThickness, "TRACUT": (*processor).setTransform,
		"TOLER": (*processor).setTolerance, "INTOL": (*processor).setTolerance, "OUTTOL": (*processor).setTolerance,

		"UNITS": (*processor).setUnit, "UNIT": (*processor).setUnit, "CUTTER": (*processor).setCutter,
		"LOADTL": (*processor).load, "LOAD": (*processor).load, "TOOLNO": (*processor).load,
		"SELCTL": (*processor).prepare, "SELECT": (*processor).prepare,
		"SPINDL": (*processor).setSpindle, "FEDRAT": (*processor).setFeed, "COOLNT": (*processor).setCoolant,
		"CUTCOM": (*processor).setCompensation, "CYCLE": (*processor).setCycle, "DELAY": (*processor).delay,
		"RAPID":  bare(func(p *processor) { p.rapid = true }),
		"STOP":   bare(func(p *processor) { p.emit(stream.Stop).Name = stream.StopProgram }),
		"OPSTOP": bare(func(p *processor) { p.emit(stream.Stop).Name = stream.StopOptional }),
		"GOHOME": bare((*processor).withdraw), "END": bare((*processor).switchOff), "FINI": bare((*processor).finish),

		"CLPRNT": func(p *processor, a values) bool {
			p.lists = !a.has("OFF")
			return len(a) == 0 || a.form() == "ON" || a.form() == "OFF"
		},
		"MACHIN": func(p *processor, _ values) bool { p.warn(message.New("apt.machin")); return true },
		"NOPOST": bare(func(p *processor) { p.warn(message.New("apt.nopost")) }),
		// These mark what needs no mark here: a loop, a program's end, and the tool's place on its floor.
		"LOOPST": bare(func(*processor) {}), "LOOPND": bare(func(*processor) {}), "REWIND": func(*processor, values) bool { return true },
		"TLONPS": bare(func(*processor) {}), "TLOFPS": bare(func(*processor) {}),
		"MULTAX": func(_ *processor, a values) bool { return len(a) == 0 || a.form() == "ON" || a.form() == "OFF" },

		"TLAXIS": func(_ *processor, a values) bool { return a.numbers(3, 3) && upright(a.vec(0)) },
		"TRNTYP": untilted("TRNTYP", "WORLD", 0., 0., 0.),
		"CSYS":   untilted("CSYS", 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0.),
		"MSYS":   untilted("MSYS", 0., 0., 0., 1., 0., 0., 0., 1., 0.),

		"CSI_SET_FLUTE_LENGTH":     func(p *processor, a values) bool { return p.size(&p.cutter.FluteLength, a) },
		"CSI_SET_EXTENSION_LENGTH": func(p *processor, a values) bool { return p.size(&p.cutter.Stickout, a) },
	}
}

func bare(do func(*processor)) statement {
	return func(p *processor, a values) bool {
		if len(a) == 0 {
			do(p)
		}
		return len(a) == 0
	}
}

// untilted takes a CAM system's frame if that is the part's own.
func untilted(major string, plain ...any) statement {
	return func(_ *processor, a values) bool {
		for i := range min(len(a), len(plain)) {
			if n, ok := plain[i].(float64); ok && math.Abs(a.n(i)-n) > 1e-6 || !ok && kindOf(a[i]) != plain[i] {
				lack(message.New("apt.other-frame", major))
			}
		}
		return len(a) == len(plain)
	}
}

func upright(axis geom.Vec) bool {
	if axis.Unit().Dist(geom.Vec{Z: 1}) > 1e-6 {
		lack(message.New("apt.tilted", axis.X, axis.Y, axis.Z))
	}
	return true
}

func floor(into *plane, a values) bool {
	switch a.form() {
	case "n":
		*into = plane{geom.Vec{Z: 1}, a.n(0)}
	case "PLANE":
		if *into = a.plane(0); into.upright() {
			fail(message.New("apt.upright-floor"))
		}
	default:
		return false
	}
	return true
}

func (p *processor) setUnit(a values) bool {
	unit := map[string]float64{"MM": 1, "INCH": 25.4, "INCHES": 25.4}[a.form()]
	if unit != 0 && unit != p.unit && p.measured {
		fail(message.New("apt.units-late"))
	}
	p.unit, p.united = unit, true
	return unit != 0
}

func (p *processor) setTolerance(a values) bool {
	if a.numbers(1, 4) && a.n(0) > 0 {
		p.tolerance, p.measured = max(a.n(0)*p.unit, 0.001), true
	}
	return a.numbers(1, 4)
}

// setThickness takes the stock to leave on the part, drive and check surfaces. The last one given goes for the rest.
func (p *processor) setThickness(a values) bool {
	for i := 0; i < len(p.thick) && a.numbers(1, 3); i++ {
		p.thick[i] = a.n(min(i, len(a)-1))
	}
	return a.numbers(1, 3)
}

func (p *processor) setTransform(a values) bool {
	if p.transform = geom.Identity(); a.form() == "MATRIX" {
		p.transform = get[matrix](a, 0)
	}
	return a.form() == "MATRIX" || a.form() == "NOMORE"
}

// setCutter takes a diameter, a corner radius, and of the long form's five more the slope of the tip.
func (p *processor) setCutter(a values) bool {
	if !a.numbers(1, 2) && !a.numbers(7, 7) {
		return false
	}
	c := tool.Tool{Diameter: a.n(0) * p.unit}
	if len(a) > 1 {
		c.CornerRadius = a.n(1) * p.unit
	}
	switch {
	case c.CornerRadius < 0 || c.CornerRadius > c.Diameter/2+geom.Epsilon:
		fail(message.New("apt.cutter", a.n(0)))
	case len(a) == 7 && a.n(5) != 0:
		lack(message.New("apt.tapered"))
	case len(a) == 7 && a.n(4) > 0:
		c.Shape, c.Angle = tool.Drill, 180-2*a.n(4)
	case c.CornerRadius > c.Diameter/2-geom.Epsilon && c.Diameter > 0:
		c.Shape = tool.Ball
	case c.CornerRadius > 0:
		c.Shape = tool.Bull
	}
	p.cutter, p.described, p.checked, p.measured = c, true, false, true
	return true
}

func (p *processor) size(into *float64, a values) bool {
	if a.numbers(1, 1) {
		*into = a.n(0) * p.unit
	}
	return a.numbers(1, 1)
}

// toolNumber reads "n" or "TOOL,n", and the number of its own offset after ADJUST.
func toolNumber(a values) (number int, ok bool) {
	if len(a) > 0 && a[0] == word("TOOL") {
		a = a[1:]
	}
	if a.form() == "n,ADJUST,n" && a.n(0) != a.n(2) {
		lack(message.New("apt.other-offset"))
	} else if a.form() != "n" && a.form() != "n,ADJUST,n" {
		return 0, false
	}
	return whole(a[0], 1, maxTool), true
}

// prepare only checks the number: the changer fetches a tool when it is loaded.
func (p *processor) prepare(a values) bool {
	_, ok := toolNumber(a)
	return ok
}

func (p *processor) load(a values) bool {
	number, ok := toolNumber(a)
	if ok {
		p.withdraw()
		p.emit(stream.Tool).Number = number
		p.tool, p.rpm, p.checked = number, 0, false
		p.mention(tool.Tool{})
	}
	return ok
}

// amount is the one number among words, all of which must be allowed.
func amount(a values, allowed string) (n float64, given, ok bool) {
	words := set(allowed)
	for _, v := range a {
		if kindOf(v) == "n" && !given {
			n, given = number(v), true
		} else if !words[kindOf(v)] {
			return 0, false, false
		}
	}
	return n, given, len(a) > 0
}

func (p *processor) setSpindle(a values) bool {
	if a.form() == "OFF" {
		p.turn(0)
		return true
	}
	speed, given, ok := amount(a, "ON RPM SMM SFM CLW CW CCLW CCW")
	if !ok {
		return false
	}
	if !given {
		speed = math.Abs(p.speed)
	} else if a.has("SMM") || a.has("SFM") {
		speed *= pick(a.has("SMM"), 1000, 304.8) / (math.Pi * positive("CUTTER", p.cutter.Diameter))
	}
	if positive("SPINDL", speed) > p.build.MaxRPM {
		p.warn(message.New("apt.too-fast", "SPINDL", speed, p.build.MaxRPM))
		speed = p.build.MaxRPM
	}
	if a.has("CCLW") || a.has("CCW") || p.speed < 0 && !a.has("CLW") && !a.has("CW") {
		speed = -speed
	}
	p.speed = speed
	p.turn(speed)
	return true
}

// rate is a feed in mm, for each minute or each revolution.
type rate struct {
	mm     float64
	perRev bool
}

// feedUnits are in mm. 0 is the program's own unit.
var feedUnits = map[word]rate{"MMPM": {1, false}, "IPM": {25.4, false}, "PERMIN": {}, "MMPR": {1, true}, "IPR": {25.4, true}, "PERREV": {0, true}}

func (p *processor) rateIn(unit word, n float64) rate {
	r := feedUnits[unit]
	if r.mm == 0 {
		r.mm, p.measured = p.unit, true
	}
	r.mm *= positive("FEDRAT", n)
	return r
}

// setFeed keeps the unit that was last named.
func (p *processor) setFeed(a values) bool {
	n, given, ok := amount(a, "MMPM IPM PERMIN MMPR IPR PERREV")
	for _, v := range a {
		if unit, is := v.(word); is {
			p.feedUnit = unit
		}
	}
	if ok && given {
		p.feed = p.rateIn(p.feedUnit, n)
	}
	return ok && given && len(a) <= 2
}

func (p *processor) setCoolant(a values) bool {
	switch a.form() {
	case "OFF":
		p.cool(stream.Coolant, false)
		p.cool(stream.ThroughCoolant, false)
	case "THRU":
		p.cool(stream.ThroughCoolant, true)
	case "MIST":
		p.warn(message.New("apt.mist"))
		fallthrough
	case "ON", "FLOOD":
		p.cool(stream.Coolant, true)
	default:
		return false
	}
	return true
}

func (p *processor) setCompensation(a values) bool {
	register, given, ok := amount(a, "LEFT RIGHT ON OFF XYPLAN ADJUST")
	switch {
	case given && register != float64(p.tool):
		lack(message.New("apt.other-offset"))
	case a.has("OFF"):
		p.compensating = false
	case a.has("LEFT"), a.has("RIGHT"):
		p.compensating, p.compensated = true, pick(a.has("LEFT"), 1., -1)
	default:
		p.compensating, ok = true, ok && a.has("ON") && p.compensated != 0
	}
	return ok
}

func (p *processor) delay(a values) bool {
	seconds, given, ok := amount(a, "REV")
	if a.has("REV") {
		seconds *= 60 / positive("SPINDL", math.Abs(p.rpm))
	}
	if ok && given {
		p.emit(stream.Dwell).Value = positive("DELAY", seconds)
	}
	return ok && given
}

func (p *processor) switchOff() {
	if p.rpm != 0 {
		p.turn(0)
	}
	p.setCoolant(values{word("OFF")})
}

func (p *processor) finish() {
	p.switchOff()
	p.last = &stream.Op{Kind: stream.End, Place: p.place, Variables: map[string]any{}}
	for name, v := range p.symbols {
		if n, ok := v.(float64); ok {
			p.last.Variables[name] = n
		}
	}
	if f := p.top(); f.at < p.deck.len() && len(p.frames) == 1 {
		p.warn(message.New("apt.after-fini", p.deck.at(f.at).line))
	}
}
