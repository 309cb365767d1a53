package apt

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// usualTolerance is how far chords may stray from a curve, in mm.
const usualTolerance = 0.005

// location is the cutter as the program sees it, in the program's unit and before TRACUT.
type location struct {
	at     point
	placed bool
	// heading is forward, as seen from above. It is pointed if INDIRV or INDIRP has just set it.
	heading geom.Vec2
	pointed bool

	cutter    tool.Tool // in mm
	described bool
	side      side
	// partSurface is the zero plane if there is none.
	partSurface plane
	thick       [3]float64
	tolerance   float64
	transform   matrix
	silent      bool
	// arc is a CIRCLE record that waits for its GOTO.
	arc   *arc
	holes *holes
}

type arc struct {
	center, axis geom.Vec
	radius       float64 // 0 if the record has none
}

func (p *processor) here() point {
	if !p.placed {
		fail(message.New("apt.no-from"))
	}
	return p.at
}

// targets reads the points that a statement opens with, and a feed after them.
func (p *processor) targets(a values) (all pattern, ok bool) {
	switch a.form() {
	case "n,n,n,n":
		if a.allWhole() {
			p.warn(message.New("apt.fourth-value"))
		}
		fallthrough
	case "POINT,n", "PATERN,n":
		p.setFeed(a[len(a)-1:])
		return p.targets(a[:len(a)-1])
	case "POINT":
		return pattern{a.point(0)}, true
	case "PATERN":
		return get[pattern](a, 0), true
	case "PATERN,INVERS":
		for i, forward := 1, get[pattern](a, 0); i <= len(forward); i++ {
			all = append(all, forward[len(forward)-i])
		}
		return all, true
	case "n,n":
		xy := geom.Vec2{X: a.n(0), Y: a.n(1)}
		return pattern{xy.AtZ(p.zSurface.height(xy))}, true
	case "n,n,n", "n,n,n,n,n,n":
		if len(a) == 6 && a.allWhole() && a.vec(3).Len() >= 2 && a.vec(3).XY() != (geom.Vec2{}) {
			fail(message.New("apt.six-values"))
		}
		return pattern{a.vec(0)}, len(a) == 3 || upright(a.vec(3))
	}
	return nil, false
}

// from says where the tool is. The machine takes it there at rapid.
func (p *processor) from(a values) bool {
	to, ok := p.targets(a)
	if ok = ok && len(to) == 1; ok {
		p.at, p.placed, p.heading, p.away = to[0], true, geom.Vec2{}, true
		p.record("FROM", p.listed(p.at)...)
		p.arrive(p.inMM(p.at), true)
	}
	return ok
}

func (p *processor) goTo(a values) bool {
	all, ok := p.targets(a)
	rapid := p.rapid
	for _, to := range all {
		switch p.rapid = rapid; {
		case p.arc != nil:
			p.endArc(to)
		case p.holes != nil && !p.holes.off && !p.silent:
			p.drill(to)
		default:
			p.move(geom.Line(p.at, to))
		}
	}
	return ok
}

// goDelta takes one number as a move along the tool's axis.
func (p *processor) goDelta(a values) bool {
	var by geom.Vec
	switch a.form() {
	case "n":
		by.Z = a.n(0)
	case "VECTOR":
		by = geom.Vec(get[vector](a, 0))
	case "n,n,n,n":
		p.setFeed(a[3:])
		fallthrough
	case "n,n,n":
		by = a.vec(0)
	default:
		return false
	}
	return p.goTo(values{p.here().Add(by)})
}

// beginArc reads a CL file's centre, axis and radius. What may follow those is about chords.
func (p *processor) beginArc(a values) bool {
	const longest = 12
	if len(a) < 6 || !a[:6].numbers(6, 6) {
		fail(message.New("apt.unnamed", "CIRCLE"))
	}
	p.arc = &arc{center: a.vec(0), axis: flat(a.vec(3), point{}).normal}
	if axis := p.arc.axis; max(math.Abs(axis.X), math.Abs(axis.Y), math.Abs(axis.Z)) < 1-1e-9 {
		lack(message.New("apt.tilted-arc"))
	}
	if len(a) > 6 {
		p.arc.radius = a.n(6)
	}
	return a.numbers(6, longest)
}

// endArc makes a whole turn if it ends where it began.
func (p *processor) endArc(to point) {
	c := p.arc
	radial := func(at point) geom.Vec { return c.axis.Cross(at.Sub(c.center)).Cross(c.axis) }
	from, end := radial(p.here()), radial(to)
	if r := from.Len(); r < geom.Epsilon || math.Abs(r-end.Len()) > p.slack() {
		fail(message.New("apt.off-circle", r, end.Len()))
	} else if c.radius != 0 && math.Abs(r-c.radius) > p.slack() {
		fail(message.New("apt.other-radius", c.radius, r))
	}
	sweep := math.Atan2(c.axis.Dot(from.Cross(end)), from.Dot(end))
	if sweep*from.Len() < 1e-5 {
		sweep += 2 * math.Pi
	}
	path := geom.Line(p.at, to)
	path.Center, path.Axis, path.Sweep, p.arc = c.center, c.axis, sweep, nil
	p.move(path)
}

// slack is how far the tool may be from where a statement takes it to be: 0.01 mm.
func (p *processor) slack() float64 { return 0.01 / p.unit }

func (p *processor) inMM(at point) geom.Vec { return p.transform.Point(at).Scale(p.unit) }

// move takes the cutter along a path, and the machine too unless DNTCUT is in force.
func (p *processor) move(path geom.Path) {
	track, to, placed := path.Track(), path.To.Linear(), p.placed
	if heading := track.Rate(1).Linear().XY(); placed && heading.Len() > geom.Epsilon {
		p.heading = heading.Unit()
	}
	if p.at, p.placed, p.pointed = to, true, false; p.silent {
		return
	}
	out := geom.Line(p.inMM(path.From.Linear()), p.inMM(to))
	if path.IsArc() {
		// The axis is turned so that it points up its own coordinate, as controls have it.
		axis := p.transform.Direction(path.Axis).Scale(p.handedness())
		up := math.Copysign(1, axis.X+axis.Y+axis.Z)
		out.Center, out.Axis, out.Sweep = p.inMM(path.Center), axis.Scale(up), path.Sweep*up
		p.record("CIRCLE", append(p.listed(path.Center), track.Radius(), word(pick(out.Sweep > 0, "CCLW", "CLW")))...)
	}
	p.record("GOTO", p.listed(to)...)
	p.follow(out, placed)
	p.rapid = false
}

// handedness is -1 under a mirror.
func (p *processor) handedness() float64 { return p.transform.X.Cross(p.transform.Y).Z }

// resume goes straight to where the moves since DNTCUT have led.
func (p *processor) resume() {
	if heading := p.heading; p.silent {
		p.silent = false
		p.move(geom.Line(p.here(), p.at))
		p.heading = heading
	}
}

// listed is a point for record.
func (p *processor) listed(at point) values {
	if !p.lists {
		return nil
	}
	at = p.transform.Point(at)
	return values{at.X, at.Y, at.Z}
}

// record adds a line to the listing. Places stand in columns.
func (p *processor) record(major string, a ...any) {
	if !p.lists {
		return
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%4d %-6s", p.place.Line, major)
	for _, v := range a {
		switch n, is := v.(float64); {
		case !is:
			text.WriteString(" " + kindOf(v))
		case recorded[major]:
			text.WriteString(" " + strconv.FormatFloat(rounded(n), 'f', -1, 64))
		default:
			fmt.Fprintf(&text, " %9.4f", rounded(n))
		}
	}
	p.print(strings.TrimRight(text.String(), " "))
}

// print is silent on a machine: a listing comes from the processor, before anything is cut.
func (p *processor) print(text string) {
	if p.run.Machine == nil {
		p.emit(stream.Print).Message = message.New("apt.record", text)
	}
}

// rounded has four decimals, and is never a negative zero.
func rounded(v float64) float64 { return float64(int64(math.Round(v*1e4))) / 1e4 }

// allWhole is true of numbers that may have been written with decimal commas.
func (a values) allWhole() bool {
	return !slices.ContainsFunc(a, func(v any) bool { return number(v) != math.Trunc(number(v)) })
}
