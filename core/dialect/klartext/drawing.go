package klartext

import (
	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext/internal/fk"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
)

// Drawing is the programming graphic: a program read from top to bottom, without its jumps
// and calls, and past its errors.
type Drawing struct {
	Blank   *stock.Blank
	Strokes []Stroke
	// Options are the solutions that an FSELECT after the line ChoiceAfter could choose from.
	Options     [][]geom.Curve
	ChoiceAfter int
	// Faults has the errors by their lines, and Misspelt tells those of syntax.
	Faults   map[int]*message.Message
	Misspelt map[int]bool
}

// Stroke is a piece of a drawing, as seen from above.
type Stroke struct {
	geom.Curve
	Kind StrokeKind
	Line int
}

// StrokeKind is what a stroke shows.
type StrokeKind uint8

const (
	Contour    StrokeKind = iota
	ToolCenter            // under compensation, and on the way onto the contour and off it
	Rapid
	Hole      // where a cycle is called
	Unsettled // an FK element that lacks data
	Ambiguous // one of its several solutions
)

// Draw reads at most some blocks of a program. It leaves the control as it is.
func (c *Control) Draw(program *source.File, library source.Library, blocks int) Drawing {
	return c.read(program, library, blocks, false).reading.drawing
}

func (c *Control) read(program *source.File, library source.Library, blocks int, toBlank bool) *interpreter {
	other := *c
	other.ahead, other.kept = c.current, c.kept.afterEnd()
	in := other.newInterpreter(dialect.Run{Main: program, Library: library})
	in.reading = &reading{drawing: Drawing{Faults: map[int]*message.Message{}, Misspelt: map[int]bool{}}}
	d := &in.reading.drawing
	in.reframe()
	restart := func() { in.contour, in.plain = contour.NewBuilder(in.at.Pose()), contour.NewBuilder(in.at.Pose()) }
	restart()
	for in.begin(); in.meter.Blocks < blocks && (!toBlank || in.blank.shape == nil); {
		if in.last == nil {
			in.step()
		}
		ended := in.running().at.atEnd() && len(in.running().todo) == 0
		if in.last != nil || ended {
			in.report(in.flush())
		}
		in.collect()
		if in.failed() {
			d.Faults[in.last.Place.Line], d.Misspelt[in.last.Place.Line] = in.last.Message, in.misspelt
			in.staged, in.running().todo, in.entered, in.led, in.depth = nil, nil, false, false, 0
			restart()
		}
		if in.last, in.misspelt = nil, false; ended {
			break
		}
	}
	d.Blank = in.blank.shape
	return in
}

// collect takes what the builders have finished.
func (in *interpreter) collect() {
	var op stream.Op
	add := func(kind StrokeKind) {
		d, track := &in.reading.drawing, op.Path.Track()
		if op.Path.IsArc() && op.Path.Axis.Z == 0 {
			op.Path = geom.Line(track.At(0).Linear(), track.At(1).Linear())
		}
		d.Strokes = append(d.Strokes, Stroke{op.Path.Curve(geom.XY), kind, op.Place.Line})
	}
	for in.contour.Next(&op) {
		switch op.Kind {
		case stream.Rapid:
			add(Rapid)
		case stream.Feed:
			add(ToolCenter)
		}
	}
	for in.plain.Next(&op) {
		if op.Kind == stream.Feed {
			add(Contour)
		}
	}
}

// mark shows a cycle's call as a circle of the tool's size.
func (r *reading) mark(in *interpreter) {
	r.drawing.Strokes = append(r.drawing.Strokes, Stroke{geom.Circle(in.at.XY(), max(in.radius(), 1)), Hole, in.place.Line})
}

// unsolved draws the elements of an FK section that cannot be run yet.
func (r *reading) unsolved(in *interpreter, result *fk.Result, places []stream.Place) {
	d := &r.drawing
	placed := func(c geom.Curve) geom.Curve {
		path := geom.Line(c.From.AtZ(0), c.To.AtZ(0))
		path.Follow(geom.XY, c)
		path = in.onMachine(path)
		return path.Curve(geom.XY)
	}
	for i, e := range result.Elements {
		for _, c := range e.Curves {
			if in.free.solved[places[i].Line] == nil {
				d.Strokes = append(d.Strokes, Stroke{placed(c), [...]StrokeKind{fk.Fixed: Contour, fk.Several: Ambiguous, fk.Open: Unsettled}[e.Status], places[i].Line})
			}
		}
	}
	if result.Wrong {
		d.Faults[places[result.FaultAt].Line] = result.Fault
	}
	if result.Choice == nil || d.Options != nil {
		return
	}
	d.ChoiceAfter = places[result.Choice.After].Line
	for _, option := range result.Choice.Options {
		var curves []geom.Curve
		for _, c := range option {
			curves = append(curves, placed(c))
		}
		d.Options = append(d.Options, curves)
	}
}
