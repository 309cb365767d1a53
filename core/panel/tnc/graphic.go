package tnc

import (
	"fmt"
	"image"
	"slices"

	"cavaco/core/dialect/klartext"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// drawnBlocks is how much of a program the graphic shows.
const drawnBlocks = 3000

// graphic is the programming graphic, which is drawn again whenever the text changes.
type graphic struct {
	automatic, hidesPaths, numbers bool
	zoom                           int
	pan                            geom.Vec2
	solution                       int

	of      drawnFrom
	drawing klartext.Drawing
	view    graphicView
	figure  *panel.Figure
}

type drawnFrom struct {
	file   *source.File
	dialog string
	tables any
}

// graphicView is all else that the figure depends on.
type graphicView struct {
	cells               image.Rectangle
	line, zoom, offered int
	pan                 geom.Vec2
	hidesPaths, numbers bool
}

// drawing is of the program in front, with the block that is being entered.
func (p *Panel) drawing() *klartext.Drawing {
	g, d, dialog := &p.graphic, p.documents[p.front], p.editing.dialog
	from := drawnFrom{tables: p.Offsets()}
	if d != nil {
		from.file = d.file
	}
	if dialog != nil && dialog.missing() < 0 {
		from.dialog = dialog.text(p.options.Say, false)
	}
	if from == g.of || !g.automatic && g.of.file != nil && from.file != nil && g.of.file.Name == from.file.Name {
		return &g.drawing
	}
	g.of, g.drawing, g.figure, g.solution = from, klartext.Drawing{}, nil, 0
	if file := from.file; file != nil {
		if from.dialog != "" && d.at < drawnBlocks {
			lo, hi := dialog.place(d)
			file = &source.File{Name: d.name, Text: listing(slices.Concat(d.blocks.Between(0, lo), []klartext.Block{newBlock(from.dialog)}, d.blocks.Between(hi, min(d.blocks.Len(), drawnBlocks))))}
		}
		g.drawing = p.control.Draw(file, p.Programs(), drawnBlocks)
	}
	return &g.drawing
}

// faultAtCursor is what the graphic has found wrong with the block.
func (p *Panel) faultAtCursor() *message.Message {
	if d := p.documents[programming]; p.front == programming && d != nil {
		if fault := p.drawing().Faults[d.blocks.At(d.at).Line]; fault != nil && d.at < d.blocks.Len()-2 {
			return message.New("tnc.advice.fault", d.blocks.At(d.at).Number, fault)
		}
		if len(p.drawing().Options) > 0 {
			return message.New("tnc.advice.solutions", len(p.drawing().Options))
		}
	}
	return nil
}

var strokeInks = [...]panel.Ink{
	klartext.Contour: panel.Settled, klartext.ToolCenter: panel.ToolPath, klartext.Rapid: panel.Traverse,
	klartext.Hole: panel.Marker, klartext.Unsettled: panel.Unsettled, klartext.Ambiguous: panel.Faint,
}

func (p *Panel) drawGraphic(cells image.Rectangle) *panel.Figure {
	g, drawing, d := &p.graphic, p.drawing(), p.documents[p.front]
	view := graphicView{cells, 0, g.zoom, g.solution, g.pan, g.hidesPaths, g.numbers}
	if d != nil {
		view.line = d.blocks.At(d.at).Line
		if dialog := p.editing.dialog; dialog != nil {
			from, _ := dialog.place(d)
			view.line = d.blocks.At(min(from, d.blocks.Len()-1)).Line
		}
	}
	if g.figure != nil && g.view == view {
		return g.figure
	}
	g.view, g.figure = view, &panel.Figure{Cells: cells}
	center, scale := g.fit(drawing, float64(cells.Dx())/float64(2*cells.Dy()))
	trace := func(ink panel.Ink, text string, points ...geom.Vec2) {
		for i := range points {
			points[i] = points[i].Sub(center).Scale(scale)
		}
		g.figure.Traces = append(g.figure.Traces, panel.Trace{Ink: ink, Points: points, Text: text})
	}
	if blank := drawing.Blank; blank != nil && blank.Cylinder && blank.Axis == geom.Z {
		trace(panel.Faint, "", panel.Chords(geom.Circle(blank.Box.Center().XY(), blank.Box.Size().X/2), scale)...)
	} else if blank != nil {
		box := blank.Box
		trace(panel.Faint, "", box.Corner(0).XY(), box.Corner(1).XY(), box.Corner(3).XY(), box.Corner(2).XY(), box.Corner(0).XY())
	}
	arm := 0.05 / scale
	trace(panel.Outline, "", geom.Vec2{X: -arm}, geom.Vec2{X: arm})
	trace(panel.Outline, "", geom.Vec2{Y: -arm}, geom.Vec2{Y: arm})
	// The contour lies over the tool's path, and the cursor's block over both.
	for _, kinds := range [][]klartext.StrokeKind{{klartext.Rapid, klartext.ToolCenter, klartext.Ambiguous}, {klartext.Contour, klartext.Hole, klartext.Unsettled}} {
		for _, s := range drawing.Strokes {
			ink, path := strokeInks[s.Kind], s.Kind == klartext.Rapid || s.Kind == klartext.ToolCenter
			if !slices.Contains(kinds, s.Kind) || path && g.hidesPaths || s.Len() < geom.Epsilon {
				continue
			}
			if s.Line == view.line && s.Kind == klartext.Contour {
				ink = panel.Highlight
			}
			if trace(ink, "", panel.Chords(s.Curve, scale)...); g.numbers && !path && p.editing.dialog == nil {
				trace(panel.Outline, fmt.Sprint(d.blocks.At(d.blocks.Having(s.Line)).Number), s.At(0.5))
			}
		}
	}
	if n := len(drawing.Options); n > 0 {
		for _, c := range drawing.Options[g.solution%n] {
			trace(panel.Offered, "", panel.Chords(c, scale)...)
		}
		g.figure.Traces = append(g.figure.Traces, panel.Trace{Ink: panel.Offered, Points: []geom.Vec2{{Y: 0.92}}, Text: fmt.Sprintf("FSELECT %d/%d", g.solution%n+1, n)})
	}
	return g.figure
}

// fit frames the blank and the contour, in a window that is some times as wide as it is high.
func (g *graphic) fit(drawing *klartext.Drawing, aspect float64) (center geom.Vec2, scale float64) {
	box := geom.EmptyBox()
	if drawing.Blank != nil {
		box = drawing.Blank.Box
	}
	for _, s := range drawing.Strokes {
		for i := 0.0; i <= 4 && (s.Kind == klartext.Contour || s.Kind == klartext.Hole); i++ {
			box = box.Include(s.At(i / 4).AtZ(0))
		}
	}
	if box.Empty() {
		box = box.Include(geom.Vec{})
	}
	half := max(box.Size().X/aspect, box.Size().Y, 10) / 2
	scale = 0.68 / half * float64(int(1)<<(g.zoom+maxZoom)) / (1 << maxZoom)
	return box.Center().XY().Add(g.pan.Scale(half)), scale
}

const maxZoom = 6

func (p *Panel) graphicKeys() []panel.Soft {
	g := &p.graphic
	if p.layouts[p.front] != withGraphic {
		return nil
	}
	zoom := func(label string, by int) panel.Soft {
		return soft(word(label), panel.Always(func() { g.zoom = max(-2, min(g.zoom+by, maxZoom)) }))
	}
	pan := func(label string, by geom.Vec2) panel.Soft {
		return soft(word(label), panel.Always(func() { g.pan = g.pan.Add(by.Scale(2 / float64(int(1)<<(g.zoom+2)))) }))
	}
	return []panel.Soft{
		switchKey(message.New("tnc.soft.auto-draw"), &g.automatic), soft(word("RESET + START"), panel.Always(func() { g.of = drawnFrom{} }), "RESET + START", "RESET START"),
		switchKey(message.New("tnc.soft.block-numbers"), &g.numbers), switchKey(message.New("tnc.soft.hide-paths"), &g.hidesPaths), {}, {}, {}, {},
		pan("←", geom.Vec2{X: -1}), pan("→", geom.Vec2{X: 1}), pan("↑", geom.Vec2{Y: 1}), pan("↓", geom.Vec2{Y: -1}), zoom("ZOOM +", 1), zoom("ZOOM -", -1),
		soft(word("RESET FORM"), panel.Always(func() { g.zoom, g.pan = 0, geom.Vec2{} })),
	}
}

// solutionKeys choose among the solutions of FK.
func (p *Panel) solutionKeys(d *document) []panel.Soft {
	g, drawing := &p.graphic, p.drawing()
	if len(drawing.Options) == 0 {
		return nil
	}
	return []panel.Soft{
		soft(message.New("tnc.soft.show-solution"), panel.Always(func() { g.solution = (g.solution + 1) % len(drawing.Options) })),
		soft(message.New("tnc.soft.select-solution"), func() hint {
			at := d.blocks.Having(drawing.ChoiceAfter) + 1
			was := max(d.at+1, at)
			refusal := p.replace(d, at, at, newBlock(fmt.Sprint("FSELECT ", g.solution+1)))
			d.at = min(was, d.blocks.Len()-1)
			return refusal
		}),
	}
}
