package sinumerik

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/cycle/turning"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The alarms of the turning cycles.
const (
	partTooSmall     = "61601"
	wrongToolWidth   = "61602"
	wrongGroove      = "61603"
	wrongContour     = "61606"
	wrongOrientation = "61608"
	wrongForm        = "61609"
	noInfeed         = "61610"
)

var turningAlarms = map[turning.FaultKind]string{
	turning.BadValue: stream.Invalid, turning.BadContour: wrongContour, turning.BadOrientation: wrongOrientation, turning.BladeTooWide: wrongToolWidth,
	turning.BadGroove: wrongGroove, turning.BadThread: wrongPitch, turning.TooSmall: partTooSmall, turning.TooLong: stream.Limit,
}

// planner is a turning cycle with its values.
type planner interface {
	Plan(t turning.Tool, at geom.Vec2) (turning.Plan, *turning.Fault)
}

func init() {
	const passes = " APP ROP TDEP FAL IANG NSP NRC NID "
	for _, t := range []struct {
		name, parameters, text string
		title                  *message.Message
		read                   func(*call) planner
		meanings               map[string]*message.Message
	}{
		{"CYCLE93", "SPD SPL WIDG DIAG STA1 ANG1 ANG2 RCO1 RCO2 RCI1 RCI2 FAL1 FAL2 IDEP DTB VARI | VRT", "", message.New("turning.cycle.groove"), readGroove, grooveMeanings},
		{"CYCLE94", "SPD SPL FORM", "FORM", message.New("turning.cycle.undercut"), readUndercut("SPD", "E", "F"), undercutMeanings},
		{"CYCLE95", "NPP MID FALZ FALX FAL FF1 FF2 FF3 VARI DT DAM VRT", "NPP", message.New("turning.cycle.removal"), readRemoval, removalMeanings},
		{"CYCLE96", "DIATH SPL FORM", "FORM", message.New("turning.cycle.relief"), readUndercut("DIATH", "A", "B", "C", "D"), reliefMeanings},
		{"CYCLE97", "PIT MPIT SPL FPL DM1 DM2" + passes + "VARI NUMT | VRT", "", message.New("turning.cycle.thread"), readThread, threadMeanings},
		{"CYCLE98", "PO1 DM1 PO2 DM2 PO3 DM3 PO4 DM4" + passes + "PP1 PP2 PP3 VARI NUMT | VRT", "", message.New("turning.cycle.chain"), readChain, chainMeanings()},
	} {
		c := define(t.name, t.parameters, onLathe, t.title, func(c *call) { c.runTurning(t.read(c)) })
		c.Meanings, c.Texts = t.meanings, strings.Fields(t.text)
	}
}

func (c *call) runTurning(cycle planner) {
	edge := c.cutter()
	c.need(c.plane() == geom.ZX, stream.Invalid, message.New("sinumerik.needs-plane", c.cycle.Name, "G18"))
	c.need(c.side() == 0, stream.Invalid, message.New("turning.compensating", c.cycle.Name))
	c.need(math.Abs(math.Abs(c.scale(geom.ZX))-1) < 1e-9, stream.Invalid, message.New("turning.scaled", c.cycle.Name))
	if c.tool == 0 {
		c.paced(c.position(), 1, 0) // the reading only asks whether a tool is counted on
		return
	}
	if !c.need(edge.Orientation != 0, wrongOrientation, message.New("turning.no-insert", c.tool)) {
		return
	}
	insert := turning.Tool{NoseRadius: max(0, edge.radius()), Orientation: edge.Orientation, Clearance: edge.Clearance, Width: edge.Width}
	plan, fault := cycle.Plan(insert, geom.ZX.Flat(c.position()))
	if fault != nil {
		c.fail(turningAlarms[fault.Kind], fault.Message)
		return
	}
	if plan.Warning != nil {
		c.warn(plan.Warning)
	}
	for _, m := range plan.Moves {
		switch to := geom.ZX.Join(m.To, c.position().Y); m.Kind {
		case turning.Rapid:
			c.rapidTo(to)
		case turning.Feed:
			c.follow(m.Curve, m.Rate)
		case turning.Threading:
			c.thread(to, m.Rate, m.Angle)
		case turning.Dwell:
			c.wait(m.Rate)
		}
	}
}

// orientationFor is that of the tool that a call suggests, if that works in a bore or a face. It is 0
// for any other, and for a call that has to be run to tell.
func orientationFor(name string, arguments reader, p *program) int {
	if !strings.HasPrefix(name, "CYCLE9") || cycles[name] == nil || slices.ContainsFunc(arguments.rest, func(t token) bool { return t.kind == nameToken }) {
		return 0
	}
	in := &interpreter{Control: &Control{lathe: true}, modal: powerOn(true), reader: arguments, levels: []*level{newLevel(p)}, warned: dialect.Warned{}}
	c := &call{interpreter: in, cycle: cycles[name], given: in.values()}
	switch bits, form := int(c.real("VARI"))-1, strings.ToUpper(c.string("FORM")); {
	case name == "CYCLE93" && bits%10&1 != 0:
		return 7
	case name == "CYCLE93" && bits%10&2 != 0, name == "CYCLE95" && bits&2 != 0, form == "C", form == "D":
		return 2
	case (name == "CYCLE97" || name == "CYCLE98") && bits&1 != 0:
		return 6
	}
	return 0
}

// needed is a size that cannot be left out.
func (c *call) needed(name, alarm string) float64 {
	c.need(c.size(name) > 0, alarm, message.New("sinumerik.argument-needed", c.cycle.Name, name))
	return c.size(name)
}

// degrees must lie in a range.
func (c *call) degrees(name string, lo, hi float64, alarm string) float64 {
	c.need(c.real(name) >= lo && c.real(name) <= hi, alarm, message.New("turning.angle", c.cycle.Name, name, c.real(name), lo, hi))
	return c.real(name)
}

func readRemoval(c *call) planner {
	variant := c.integer("VARI", 1, 12) - 1
	r := turning.Removal{
		Facing: variant&1 != 0, Inside: variant&2 != 0, Rough: variant/4 != 1, Finish: variant/4 != 0,
		Allowance: geom.Vec2{X: c.size("FALZ"), Y: c.size("FALX")}, Skin: c.size("FAL"),
		Pause: math.Abs(c.real("DT")), BreakEvery: c.size("DAM"), Lift: c.size("VRT"),
	}
	if r.Rough {
		r.Depth, r.RoughFeed = c.needed("MID", noInfeed), c.rate("FF1")
		if r.PlungeFeed = r.RoughFeed; c.real("FF2") != 0 {
			r.PlungeFeed = c.rate("FF2")
		}
	}
	if r.Finish {
		r.FinishFeed = c.rate("FF3")
	}
	if c.need(c.string("NPP") != "", noProgram, message.New("sinumerik.argument-needed", c.cycle.Name, "NPP")) {
		r.Contour = c.contourOf(c.string("NPP"))
	}
	return r
}

// readGroove has in VARI, less one, a bit for the face, one for inside, and one for the right.
func readGroove(c *call) planner {
	variant := c.integer("VARI", 1, 18)
	c.need(variant != 9 && variant != 10, wrongVariant, message.New("turning.groove-type", variant))
	bits := (variant - 1) % 10
	outward, right := 1-2*truth(bits&2 != 0), 2*truth(bits&4 != 0)-1
	g := turning.Groove{
		Start: geom.Vec2{X: c.length("SPL"), Y: c.length("SPD") * c.radial(geom.X, false)}, Across: geom.Vec2{X: -right}, Out: geom.Vec2{Y: outward},
		Width: c.needed("WIDG", wrongGroove), Depth: c.needed("DIAG", wrongGroove), Slant: c.degrees("STA1", 0, 180, wrongGroove),
		Flanks: [2]float64{c.degrees("ANG1", 0, 89.999, wrongGroove), c.degrees("ANG2", 0, 89.999, wrongGroove)},
		Mouth:  [2]float64{c.length("RCO1"), c.length("RCO2")}, Floor: [2]float64{c.length("RCI1"), c.length("RCI2")}, ByLegs: variant > 10,
		FloorAllowance: c.size("FAL1"), FlankAllowance: c.size("FAL2"), Peck: c.size("IDEP"),
		Dwell: math.Abs(c.real("DTB")), Feed: c.programmedFeed(), Lift: c.size("VRT"),
	}
	if bits&1 != 0 {
		g.Across, g.Out = geom.Vec2{Y: -outward}, geom.Vec2{X: right}
		c.need(c.d <= 1, wrongToolWidth, message.New("turning.first-edge"))
	}
	return g
}

func readUndercut(diameter string, forms ...string) func(*call) planner {
	return func(c *call) planner {
		form := strings.ToUpper(c.string("FORM"))
		if !c.need(slices.Contains(forms, form), wrongForm, message.New("turning.form", c.cycle.Name, form, strings.Join(forms, ", "))) {
			return nil
		}
		return turning.Undercut{Form: form[0], Diameter: c.size(diameter), Shoulder: c.length("SPL"), Feed: c.programmedFeed()}
	}
}

// crest is a point whose X is a diameter, even under DIAMOF.
func (c *call) crest(z, diameter string) geom.Vec2 {
	return geom.Vec2{X: c.length(z), Y: c.size(diameter) / 2}
}

func (c *call) threadPasses(crest []geom.Vec2, leads []float64) turning.Thread {
	const most = 999
	variant := c.integer("VARI", 1, 4)
	return turning.Thread{
		Crest: crest, Leads: leads, Inside: variant%2 == 0, EqualArea: variant > 2, RunIn: c.size("APP"), RunOut: c.size("ROP"),
		Depth: c.needed("TDEP", noInfeed), Allowance: c.size("FAL"), Cuts: c.integer("NRC", 1, most), Idle: c.integer("NID", 0, most),
		Flank: c.degrees("IANG", -60, 60, stream.Invalid), Starts: max(1, c.integer("NUMT", 0, most)), Angle: c.degrees("NSP", 0, 360, stream.Invalid), Lift: c.size("VRT"),
	}
}

func readThread(c *call) planner {
	const largest = 60
	lead := c.size("PIT")
	if size := math.Abs(c.real("MPIT")); size != 0 {
		coarse := turning.CoarsePitch(size)
		c.need(coarse != 0 && size <= largest, wrongPitch, message.New("turning.thread-size", size, largest))
		c.need(lead == 0 || math.Abs(lead-coarse) < 1e-6, wrongPitch, message.New("turning.two-pitches", lead, size, coarse))
		lead = coarse
	}
	return c.threadPasses([]geom.Vec2{c.crest("SPL", "DM1"), c.crest("FPL", "DM2")}, []float64{lead})
}

func readChain(c *call) planner {
	crest, leads := []geom.Vec2{c.crest("PO1", "DM1")}, []float64(nil)
	for i := 1; i <= 3; i++ {
		crest, leads = append(crest, c.crest(fmt.Sprint("PO", i+1), fmt.Sprint("DM", i+1))), append(leads, c.size(fmt.Sprint("PP", i)))
	}
	return c.threadPasses(crest, leads)
}
