package sinumerik

import (
	"cmp"
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

func init() {
	const cut = " MID FAL FALD FFP1 FFD CDIR VARI MIDA "
	meanings := map[string]*message.Message{"VARI": message.New("sinumerik.p.vari-pocket")}
	define("POCKET3", "RTP RFP SDIS DP LENG WID CRAD PA PO STA"+cut+"AP1 AP2 AD RAD1 DP1", onMill, message.New("sinumerik.cycle.rectangle"), func(c *call) {
		size, center := geom.Vec2{X: c.length("LENG"), Y: c.length("WID")}, geom.Vec2{X: c.length("PA"), Y: c.length("PO")}
		c.need(size.X > 0 && size.Y > 0, wrongVariant, message.New("sinumerik.argument-needed", c.cycle.Name, "LENG > 0, WID > 0"))
		if c.size("CRAD") < c.cutter().radius() {
			c.warn(message.New("sinumerik.corner-radius", c.size("CRAD"), c.cutter().radius()))
		}
		pocket(c, cycle.RectangularPocket(center, size, min(c.size("CRAD"), size.X/2, size.Y/2), geom.Radians(c.real("STA"))))
	}).Meanings = meanings
	define("POCKET4", "RTP RFP SDIS DP PRAD PA PO"+cut+"AP1 AD RAD1 DP1", onMill, message.New("sinumerik.cycle.circle"), func(c *call) {
		pocket(c, cycle.CircularPocket(geom.Vec2{X: c.length("PA"), Y: c.length("PO")}, c.size("PRAD")))
	}).Meanings = meanings
	define("HOLES1", "SPCA SPCO STA1 FDIS DBH NUM", onMill, message.New("sinumerik.cycle.row"), func(c *call) {
		pattern(c, func(i, _ float64) geom.Vec2 {
			return geom.Vec2{X: c.length("SPCA"), Y: c.length("SPCO")}.Add(geom.Polar(c.size("FDIS")+i*c.size("DBH"), geom.Radians(c.real("STA1"))))
		})
	})
	define("HOLES2", "CPA CPO RAD STA1 INDA NUM", onMill, message.New("sinumerik.cycle.ring"), func(c *call) {
		pattern(c, func(i, n float64) geom.Vec2 {
			return geom.Vec2{X: c.length("CPA"), Y: c.length("CPO")}.Add(geom.Polar(c.size("RAD"), geom.Radians(c.real("STA1")+i*cmp.Or(c.real("INDA"), 360/n))))
		})
	})
}

// pattern leaves its places for the modal call. A row starts from its nearer end.
func pattern(c *call, place func(i, n float64) geom.Vec2) {
	n := c.whole("NUM", c.real("NUM"), 1, maxPasses, noHoles)
	if !c.need(c.modalCall != nil && !c.insideModalCall() && c.holes == nil, stream.Invalid, message.New("sinumerik.no-mcall", c.cycle.Name)) {
		return
	}
	at := c.plane().Flat(c.position())
	backwards := c.cycle.Name == "HOLES1" && place(float64(n-1), 0).Dist(at) < place(0, 0).Dist(at)
	for i := range n {
		if backwards {
			i = n - 1 - i
		}
		c.holes = append(c.holes, place(float64(i), float64(n)))
	}
	c.patternPlace = c.place
}

func (in *interpreter) nextHole() {
	plane, left := in.plane(), in.holes[1:]
	in.place, in.block = in.patternPlace, block{}
	in.stage(plane.Join(in.holes[0], plane.Height(in.position())), plane, geom.Curve{}, 0)
	in.callModal()
	if in.holes = left; len(left) == 0 {
		in.holes = nil
	}
}

// pocket roughs a cavity, or finishes its wall and then its floor.
func pocket(c *call, v cycle.Cavity) {
	d := newDriller(c)
	h, radius := d.hole(), c.cutter().radius()
	variant, side, floor := c.integer("VARI", 1, 32), c.size("FAL"), c.size("FALD")
	finishes, entry := variant%10 == 2, variant/10
	c.need(variant%10 == 1 || finishes, wrongVariant, message.New("sinumerik.p.vari-pocket"))
	c.need(d.down < 0 && h.Bottom+floor < d.surface, wrongPlanes, message.New("sinumerik.planes", h.Return, d.surface, h.Bottom+floor))
	c.need(radius > 0, noToolOffset, message.New("sinumerik.no-tool"))
	if room := v.Room - side*truth(!finishes); !c.need(radius <= room+geom.Epsilon, cutterTooLarge, message.New("sinumerik.cutter-too-large", radius, room)) {
		return
	}
	cut := cycle.Cut{
		Top: d.surface, Rim: d.surface, Bottom: h.Bottom + floor, Clearance: c.size("SDIS"), Safe: h.Return, Radius: radius,
		Stepover: cmp.Or(c.size("MIDA"), 1.6*radius), Feed: c.perMinute(c.rate("FFP1")), Plunge: math.Inf(1),
	}
	c.need(cut.Stepover <= 2*radius, wrongVariant, message.New("sinumerik.range", "MIDA", cut.Stepover, 0, 2*radius))
	if depth := cut.Top - cut.Bottom; c.size("MID") > 0 {
		cut.Step = depth / math.Ceil(depth/c.size("MID")-1e-9)
	}
	direction := c.integer("CDIR", 0, 3)
	c.need(direction > 1 || c.turning != 0, noDirection, message.New("sinumerik.no-spindle"))
	cut.Turn = [4]float64{c.turning, -c.turning, -1, 1}[direction] * sign(c.scale(d.across)*truth(direction < 2))
	if entry == 1 || finishes {
		cut.Plunge = c.perMinute(c.rate("FFD"))
	} else if entry > 1 {
		cut.Plunge, cut.Entry = cut.Feed, cycle.Entry{Slope: math.Tan(geom.Radians(c.real("RAD1"))), Feed: cut.Feed, Helix: entry == 2}
		if entry == 2 {
			cut.Entry.Slope = c.size("DP1") / (2 * math.Pi * c.size("RAD1"))
		}
		c.need(cut.Entry.Slope > 0 && cut.Entry.Slope < 1e6, wrongVariant, message.New("sinumerik.argument-needed", c.cycle.Name, "RAD1, DP1"))
	}
	if c.failed() {
		return
	}
	if c.real("AP1") != 0 || c.real("AD") != 0 {
		c.warn(message.New("sinumerik.whole-pocket", c.cycle.Name))
	}
	p := &cycle.Pen{Mill: d, At: d.here()}
	p.Over(v.Start, h.Return)
	if !finishes {
		v.Rough(p, cut, side)
	} else if v.Finish(p, cut); floor > 0 {
		cut.Top, cut.Bottom, cut.Step = cut.Bottom, h.Bottom, 0
		v.Rough(p, cut, 0)
	}
	p.RapidZ(h.Return)
	c.need(!p.Spent(), stream.Limit, message.New("sinumerik.cycle-too-long", c.cycle.Name))
}
