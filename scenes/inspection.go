package scenes

import (
	"fmt"
	"image"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/measure"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons/part"
)

// onSize is how far, in mm, a surface may be from the target and be shown as right.
const onSize = 0.05

// instrument is what a click on the part does.
type instrument uint8

const (
	finger instrument = iota // asks which block has cut the place
	caliper
	depthGauge
	boreGauge
	pointGauge
)

// inspection is the measuring of the part, its section, and its comparison with a target.
type inspection struct {
	instrument instrument
	// first is the face that a gauge has been put on, while it waits for the second.
	first   *measure.Face
	reading *measure.Reading
	// said is what has been found, under a heading. cutBy is the block, if that is what was asked.
	said  *message.Message
	cutBy stream.Place

	look stock.Look
	// target is in the part's own coordinates.
	target     stock.Solid
	targetName *message.Message
	comparing  bool
}

func (n *inspection) forget() { n.first, n.reading, n.said, n.cutBy = nil, nil, nil, stream.Place{} }

// restart follows a change of the part. The target stays, and the section if it cuts the new one.
func (n *inspection) restart(a *workArea) {
	n.forget()
	if c, box := n.look.Section, a.machine.Stock().Box(); c != nil && (c.At < box.Min.At(c.Axis) || c.At > box.Max.At(c.Axis)) {
		n.look.Section = nil
	}
	if n.look.Section != nil || n.comparing {
		n.compare(a, n.comparing)
	}
}

func (n *inspection) placedTarget(a *workArea) stock.Solid {
	if drawn, ok := n.target.(*part.Part); ok {
		return drawn.At(a.machine.Setup().Origin)
	}
	return measure.Moved{Solid: n.target, By: a.machine.Setup().Origin}
}

func (n *inspection) compare(a *workArea, on bool) {
	if n.comparing, n.look.Target = on, nil; on && n.target != nil {
		n.look.Target = stock.NewTarget(n.placedTarget(a), onSize)
	}
	n.cut(a, n.look.Section)
}

func (n *inspection) cut(a *workArea, section *stock.Section) {
	n.look.Section, a.jumped = section, true
	a.scene.SetLook(n.look)
}

// openTarget takes an STL file, whose coordinates are the part's.
func (s *Station) openTarget(file *source.File) error {
	mesh, err := measure.ReadSTL(file)
	if err != nil {
		return err
	}
	a, n := &s.area, &s.area.inspection
	n.target, n.targetName = mesh, message.New("tnc.printed", file.Name)
	n.compare(a, true)
	if room := a.blank.Box.Grow(geom.Vec{X: 1, Y: 1, Z: 1}); room.Join(mesh.Box) != room {
		return message.New("target.outside", file.Name)
	}
	return nil
}

func (s *Station) inspectionButtons() []ui.Control {
	a, n := &s.area, &s.area.inspection
	return []ui.Control{
		s.choice("section", message.New("view.section"), message.New("view.section-help"), n.look.Section != nil, func() {
			if n.look.Section != nil {
				n.cut(a, nil)
			} else {
				s.sectionAcross(geom.Y)
			}
		}),
		s.choice("measure", message.New("view.measure"), message.New("view.measure-help"), n.instrument != finger, func() {
			n.forget()
			n.instrument = caliper - min(n.instrument, caliper)
		}),
		s.choice("compare", message.New("view.compare"), message.New("view.compare-help"), n.comparing, func() { n.compare(a, !n.comparing) }),
	}
}

// sectionAcross cuts through the middle, and hides the side that the camera is on.
func (s *Station) sectionAcross(axis geom.Axis) {
	a := &s.area
	a.inspection.cut(a, &stock.Section{Axis: axis, At: a.machine.Stock().Box().Center().At(axis), KeepsHigh: a.camera.Towards().At(axis) < -0.01})
}

// drawInspection has a row for each of the three that is on.
func (s *Station) drawInspection(f *game.Frame, r *ui.Rect) {
	a, n := &s.area, &s.area.inspection
	if n.instrument != finger {
		gauge := func(id string, label *message.Message, which instrument) ui.Control {
			return s.choice(id, label, nil, n.instrument == which, func() { n.forget(); n.instrument = which })
		}
		flow(f, r, gauge("caliper", message.New("gauge.caliper"), caliper), gauge("depth", message.New("gauge.depth"), depthGauge),
			gauge("bore", message.New("gauge.bore"), boreGauge), gauge("point", message.New("gauge.point"), pointGauge))
	}
	if n.look.Section != nil {
		s.drawSectionRow(f, r)
	}
	if !n.comparing {
		return
	}
	rest := flow(f, r,
		s.button("target-open", message.New("target.open"), message.New("target.open-help"), func() { s.pickFiles(false) }),
		s.button("target-keep", message.New("target.keep"), message.New("target.keep-help"), func() {
			n.target = measure.Moved{Solid: a.subject().Stock().Frozen(), By: a.machine.Setup().Origin.Scale(-1)}
			n.targetName = message.New("target.kept")
			n.compare(a, true)
		}))
	for _, key := range slices.Backward([]struct {
		label *message.Message
		face  stock.Face
	}{{message.New("target.gouge"), stock.Gouged}, {message.New("target.on-size"), stock.OnSize}, {message.New("target.left"), stock.LeftOver}}) {
		if n.target != nil {
			drawBadge(f, &rest, s.say(key.label), ui.Lighter(a.scene.Colour(key.face), 0.25), lcdInk)
		}
	}
}

func (s *Station) drawSectionRow(f *game.Frame, r *ui.Rect) {
	a, n := &s.area, &s.area.inspection
	section := *n.look.Section
	var buttons []ui.Control
	for axis := geom.X; axis <= geom.Z; axis++ {
		buttons = append(buttons, ui.Control{ID: "section-" + axis.String(), Label: axis.String(), Latches: true, On: axis == section.Axis, Press: func() { s.sectionAcross(axis) }})
	}
	strip := flow(f, r, append(buttons, s.button("section-flip", message.New("view.section-flip"), nil, func() {
		section.KeepsHigh = !section.KeepsHigh
		n.cut(a, &section)
	}))...)
	strip.W = min(strip.W, 320)
	f.Box(strip, ui.Style{Fill: ui.Card, Radius: 6})
	zero, box := a.machine.Setup().Origin.At(section.Axis), a.blank.Box
	lo, hi, at := box.Min.At(section.Axis), box.Max.At(section.Axis), section.At-zero
	f.Text(strip.TakeRight(64), ui.Body.At(ui.Middle), fmt.Sprintf("%v%.1f", section.Axis, at+0))
	bar := ui.Rect{X: strip.X + 12, Y: strip.Center().Y - 2, W: strip.W - 18, H: 4}
	move := func(to float64) {
		if moved := zero + geom.Clamp(math.Round(2*to)/2, lo, hi); moved != n.look.Section.At {
			a.movedAt = f.Now
			n.cut(a, &stock.Section{Axis: section.Axis, At: moved, KeepsHigh: section.KeepsHigh})
		}
	}
	f.Offer(ui.Control{
		ID: "section-place", Rect: strip, Label: s.say(message.New("view.section")), Value: int(at), Min: int(lo), Max: int(hi),
		Adjust: func(steps int) { move(at + float64(steps)) }, Grab: func(g ui.Grip) { move(lo + (hi-lo)*(g.At.X-bar.X)/bar.W) },
	})
	f.Box(bar, ui.Style{Fill: ui.Quiet, Radius: 2})
	f.Box(ui.Square(ui.Point{X: bar.X + bar.W*(at-lo)/(hi-lo), Y: bar.Center().Y}, 12), ui.Style{Fill: ui.Accent, Radius: round})
}

// tapWorkArea measures, or else asks about the move or the surface that is clicked.
func (s *Station) tapWorkArea(pixel image.Point) {
	a, n := &s.area, &s.area.inspection
	a.rewind.arrive(a)
	first := n.first
	n.forget()
	if s.notes.hint = nil; n.instrument == finger && s.editor.open && s.pickPath(pixel) {
		return
	}
	var face measure.Face
	near, kind, found := a.scene.Pick(pixel)
	if found && kind != stock.Sectioned {
		face, found = measure.Snap(a.subject().Stock(), near, a.scene.Grain())
	}
	switch {
	case n.instrument == finger && found && kind != stock.Sectioned && (face.Cut || n.look.Target != nil):
		s.blame(face)
	case n.instrument == finger:
		s.pickPath(pixel)
	case !found:
		n.first, n.said = first, message.New("gauge.missed")
	case kind == stock.Sectioned:
		n.first, n.said = first, message.New("gauge.on-section")
	default:
		s.gauge(first, face)
	}
}

// blame says which block has cut a face.
func (s *Station) blame(face measure.Face) {
	n := &s.area.inspection
	n.cutBy = stream.Place{File: face.By.File, Line: int(face.By.Line)}
	switch {
	case !face.Cut:
		n.said = message.New("surface.raw")
	case n.cutBy.Line > 0:
		if n.said = message.New("surface.cut-by", face.By.Tool, s.placeOf(n.cutBy)); s.editor.open {
			s.showLine(n.cutBy)
		}
	case face.By.Tool != 0:
		n.said = message.New("surface.by-hand", face.By.Tool)
	default:
		n.said = message.New("surface.earlier")
	}
	n.reading, n.said = &measure.Reading{From: face.At, To: face.At, Value: math.NaN()}, s.withDeviation(n.said, face)
}

func (s *Station) withDeviation(said *message.Message, face measure.Face) *message.Message {
	n := &s.area.inspection
	if n.look.Target == nil {
		return said
	}
	switch off := measure.Off(face, n.placedTarget(&s.area)); {
	case math.IsInf(off, 0):
		return message.New("surface.not-in-target", said)
	case off < 0:
		return message.New("surface.under", said, measure.Millimetres(-off))
	default:
		return message.New("surface.over", said, measure.Millimetres(off))
	}
}

func (s *Station) gauge(first *measure.Face, face measure.Face) {
	n := &s.area.inspection
	at := func(p geom.Vec, but geom.Axis) (text string) {
		for axis := geom.X; axis <= geom.Z; axis++ {
			if axis != but {
				text += " " + axis.String() + measure.Millimetres(p.Sub(s.machine().Setup().Origin).At(axis))
			}
		}
		return text[1:]
	}
	var r measure.Reading
	var refusal *message.Message
	switch {
	case n.instrument == pointGauge:
		r = measure.Reading{From: face.At, To: face.At, Value: math.NaN(), Says: s.withDeviation(message.New("gauge.at", at(face.At, geom.Axes)), face)}
	case n.instrument == boreGauge:
		r, refusal = measure.Bore(face)
		r.Says = message.New("gauge.centred", r.Says, at(face.Center, face.Axis))
	case first == nil && n.instrument == depthGauge && measure.Rests(face) != nil:
		refusal = measure.Rests(face)
	case first == nil:
		n.first = &face
		return
	case n.instrument == caliper:
		r, refusal = measure.Caliper(*first, face)
	default:
		r, refusal = measure.Depth(*first, face)
	}
	if n.said = refusal; refusal == nil {
		n.reading, n.said = &r, r.Says
	}
}

// inspected is for the notes: what has been found, or what to click next.
func (n *inspection) inspected() *message.Message {
	switch {
	case n.said != nil:
		return n.said
	case n.first != nil && n.instrument == depthGauge:
		return message.New("gauge.depth-second")
	case n.first != nil:
		return message.New("gauge.caliper-second")
	case n.instrument == finger && n.comparing && n.target == nil:
		return message.New("target.none")
	case n.instrument == finger && n.comparing:
		return message.New("target.shown", n.targetName, onSize)
	}
	return [...]*message.Message{
		caliper: message.New("gauge.caliper-first"), depthGauge: message.New("gauge.depth-first"),
		boreGauge: message.New("gauge.bore-first"), pointGauge: message.New("gauge.point-first"),
	}[n.instrument]
}

func (s *Station) drawReading(f *game.Frame) {
	a, n := &s.area, &s.area.inspection
	dot := func(at geom.Vec) {
		f.Box(ui.Square(a.place(at, true), 10), ui.Style{Fill: ui.Accent, Border: lcdInk, Width: 2, Radius: round})
	}
	if n.first != nil {
		dot(n.first.At)
	}
	if r := n.reading; r != nil {
		from, to := a.place(r.From, true), a.place(r.To, true)
		f.Stroke(from, to, 4, lcdInk)
		f.Stroke(from, to, 2, ui.Accent)
		dot(r.From)
		if dot(r.To); !math.IsNaN(r.Value) {
			text := map[bool]string{true: "Ø"}[n.instrument == boreGauge] + measure.Millimetres(r.Value)
			a.drawTag(f, a.place(r.From.Lerp(r.To, 0.5), true), text, ui.Style{Fill: ui.Accent}, ui.Heading.In(lcdInk))
		}
	}
}
