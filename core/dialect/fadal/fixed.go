package fadal

import (
	"fmt"
	"math"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// fixedSays has the fixed subroutines by the first two digits of their L word.
var fixedSays = map[int]*message.Message{
	92: message.New("fadal.says.engraves"), 93: message.New("fadal.says.bolt-circle"),
	94: message.New("fadal.says.finishes", message.New("explain.anticlockwise")), 95: message.New("fadal.says.finishes", message.New("explain.clockwise")),
	96: message.New("fadal.says.rectangle", message.New("explain.anticlockwise")), 97: message.New("fadal.says.rectangle", message.New("explain.clockwise")),
	98: message.New("fadal.says.disc", message.New("explain.anticlockwise")), 99: message.New("fadal.says.disc", message.New("explain.clockwise")),
}

// runFixed is a fixed subroutine. Each starts from where the tool is.
func (in *interpreter) runFixed(word int) {
	kind, times, name := word/100, word%100, fmt.Sprint("L", word)
	switch {
	case fixedSays[kind] == nil:
		in.unsupported(name)
	case times == 0 || kind == 92 && times != 1:
		in.invalid(message.New("fadal.fixed-times", name, kind))
	case in.block.waiting("XY") || kind != 92 && in.block.waiting("Z"):
		in.invalid(message.New("fadal.position-first", name))
	case kind == 93 && in.g[cycleGroup] == gNoCycle && in.modalCall == 0:
		in.invalid(message.New("fadal.needs-cycle", name))
	case kind == 93 && in.g[cycleGroup] == gNoCycle:
		in.unsupported("G66 + " + name)
	case kind != 93 && in.g[cycleGroup] != gNoCycle:
		in.invalid(message.New("fadal.cancel-first", name, in.g[cycleGroup], gNoCycle))
	}
	if in.needPlainXY(name); in.failed() {
		return
	}
	in.say(fixedSays[kind])
	pen, _ := in.pen()
	switch kind {
	case 92:
		in.engrave(pen, name)
	case 93:
		in.boltCircle(name, times)
	default:
		for ; times > 0 && !in.failed(); times-- {
			in.pocket(pen, name, kind)
		}
	}
	if pen.Spent() {
		in.fail(stream.Limit, message.New("fadal.too-many-moves", name, cycle.MoveLimit))
	}
}

// parameter is an R that a fixed subroutine needs. One that the block lacks is whatever it was left at.
func (in *interpreter) parameter(name string, index int) float64 {
	if !in.known[index] {
		in.invalid(message.New("fadal.needs-r", name, index))
	} else if in.block.r[index] == nil && !in.assignedR[index] {
		in.warn(message.New("fadal.inherited-r", name, index, in.r[index]))
	}
	return in.r[index]
}

// boltCircle goes clockwise for a positive step, and makes the hole at its starting point last.
func (in *interpreter) boltCircle(name string, holes int) {
	if !in.cycle.hasBottom {
		in.invalid(message.New("fanuc.cycle-needs-z", in.g[cycleGroup]))
	}
	start := in.position().XY()
	toCenter := geom.Vec2{X: in.parameter(name, 0), Y: in.parameter(name, 1)}.Scale(in.unit())
	step := -geom.Radians(in.parameter(name, 2))
	if toCenter.Len() == 0 || step == 0 && holes > 1 {
		in.invalid(message.New("fadal.no-circle", name))
	}
	for i := 1; i <= holes && !in.failed(); i++ {
		in.drill(start.Add(toCenter).Sub(toCenter.Rotate(step * float64(i%holes))))
	}
}

// pocket is L94 to L99. The even ones go counter-clockwise. All come back to the centre.
func (in *interpreter) pocket(pen *cycle.Pen, name string, kind int) {
	center, turn, radius := pen.At, float64(1-2*(kind%2)), in.Diameter[in.d]/2
	rate := in.rate(in.parameter(name, 0))
	if radius <= 0 {
		in.invalid(message.New("fadal.needs-diameter", name, in.d))
	}
	// reach is how far the tool's centre goes towards the wall that an R gives.
	reach := func(index int) float64 {
		size := in.parameter(name, index) * in.unit()
		if size < 2*radius {
			in.invalid(message.New("fadal.pocket-too-small", name, index, in.r[index], in.size(2*radius)))
		}
		return size/2 - radius
	}
	at := func(x, y float64) geom.Vec { return center.Add(geom.Vec{X: x, Y: turn * y}) }
	step := radius
	if kind >= 96 {
		if step -= in.parameter(name, 1) * in.unit(); step <= 0 || step > radius {
			in.invalid(message.New("fadal.corner-radius", name, in.size(radius)))
		}
	}
	switch kind {
	case 94, 95:
		r := reach(1)
		pen.Feed(at(r/2, -r/2), rate)
		pen.Arc(at(r, 0), at(r/2, 0).XY(), turn*math.Pi/2, rate)
		pen.Arc(at(r, 0), center.XY(), turn*2*math.Pi, rate)
		pen.Arc(at(r/2, r/2), at(r/2, 0).XY(), turn*math.Pi/2, rate)
	case 96, 97:
		a, b := reach(2), reach(3)
		rings := pen.Count(min(a, b), step)
		for i := rings; i >= 0 && !in.failed(); i-- {
			inset := min(a, b) * float64(i) / float64(max(rings, 1))
			for _, p := range [...]geom.Vec2{{X: 1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1}} {
				pen.Feed(at(p.X*(a-inset), p.Y*(b-inset)), rate)
			}
		}
	default:
		r := reach(2)
		for i, rings := 1, pen.Count(r, step); i <= rings && !in.failed(); i++ {
			ring := at(r*float64(i)/float64(rings), 0)
			pen.Feed(ring, rate)
			pen.Arc(ring, center.XY(), turn*2*math.Pi, rate)
		}
	}
	pen.Feed(center, rate)
}

// size takes mm.
func (m *modal) size(mm float64) *message.Message { return dialect.Size(mm/m.unit(), m.inch()) }
