package klartext

import (
	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext/cycles"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// reading is a look at a program's shapes, with no machine: its coordinates are the program's
// own, and it needs no feeds.
type reading struct {
	// outline is true for the subprogram of a contour, and false for a drawing of the whole text.
	outline bool
	begun   bool
	side    float64
	drawing Drawing
}

// starts takes the first point of the plane as given, and reports whether a path leads to it.
func (r *reading) starts(in *interpreter, path *geom.Path) bool {
	if r.outline {
		// An outline lies in its plane, whatever its blocks say of the depth.
		path.From, path.To = in.plane.Join(in.plane.Flat(path.From.Linear()), 0).Pose(), in.plane.Join(in.plane.Flat(path.To.Linear()), 0).Pose()
		if r.side == 0 {
			r.side = in.side
		}
	}
	if r.begun || !r.outline {
		return false
	}
	in.at = path.To.Linear()
	r.begun, in.plain = in.block.Code != "" && in.namesPlane(), contour.NewBuilder(path.To)
	return true
}

// namesPlane reports whether the current block has a coordinate of the working plane.
func (in *interpreter) namesPlane() bool {
	words, _ := Words(in.block.Code)
	first, second, _ := in.plane.Axes()
	for _, w := range words {
		if w.Name == first.String() || w.Name == second.String() || w.Name == "PR" || w.Name == "PA" {
			return true
		}
	}
	return false
}

// outline reads the contour that a subprogram describes in a plane.
func (in *interpreter) outline(label string, plane geom.Plane, diameters uint) (o cycles.Outline) {
	sub := *in
	sub.reading, sub.contour, sub.plain, sub.staged, sub.words = &reading{outline: true}, nil, contour.NewBuilder(geom.Pose{}), nil, nil
	sub.course, sub.free = course{plane: plane, diameters: diameters, pole: in.pole}, freeContour{}
	sub.transform, sub.side, sub.everyMove, sub.run.Typed, sub.run.Machine = neutral(), 0, false, false, nil
	sub.calls = []*call{{program: in.running().program}}
	const mostBlocks = 100_000
	sub.meter, sub.run.MaxBlocks = dialect.Meter{}, mostBlocks
	sub.reframe()
	collect := func() {
		for op := (stream.Op{}); sub.plain.Next(&op); {
			if op.Moves() {
				o.Curves = append(o.Curves, op.Path.Curve(plane))
			}
		}
	}
	for sub.callSubprogram(label); len(sub.calls) > 1 && sub.last == nil; collect() {
		sub.step()
	}
	sub.report(sub.flush())
	switch collect(); {
	case sub.failed():
		in.alarm(sub.last.Name, sub.last.Place, sub.last.Message)
	case len(o.Curves) == 0:
		in.fail(message.New("tnc.empty-contour", label))
	}
	o.Side = sub.reading.side
	return o
}

// outlines are those that cycle 14 names.
func (in *interpreter) outlines() (all []cycles.Outline) {
	if in.contours == nil {
		in.fail(message.New("tnc.none-selected", "CYCL DEF 14"))
		return nil
	}
	for _, label := range *in.contours {
		all = append(all, in.outline(label, geom.XY, 0))
	}
	return all
}
