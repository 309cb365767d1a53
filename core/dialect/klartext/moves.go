package klartext

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// course is where the program has the tool, and how it came there.
type course struct {
	// at is on the programmed contour, in machine coordinates. So is heading, the direction
	// of the last move in the plane, and lastWay, that of the last move of any kind.
	at, heading, lastWay geom.Vec
	// slip is how far R+, R- or the end of compensation have left the tool from the
	// programmed point, in the program's coordinates.
	slip                 geom.Vec
	toMachine, toProgram geom.Frame
	plane                geom.Plane
	diameters            uint // has a bit for the axis whose absolute coordinates are diameters
	pole                 *pole
	lastInMachine        map[geom.Axis]float64 // of M91
	wasRapid             bool
	climb                float64 // of the tool's centre on the last helix, for each mm in the plane
	// entered is true once the move that starts compensation has been made. led is true
	// from an APPR without compensation until the move after it.
	entered, led bool
}

// motion is a block's move in the making. The next block uses it again, so what is left for later must copy from it.
type motion struct {
	// path is in the program's coordinates. Nothing moves unless goes is set.
	path  geom.Path
	goes  bool
	rapid bool
	how   contour.Treatment
	// datum is the zero of M91 or M92, and fromDatum is set once the path has used it.
	datum     *geom.Vec
	fromDatum bool
	// side is that of the block's RL, RR or R0, if it has one.
	side *float64
}

// pathFunctions give a motion its path.
var pathFunctions map[string]func(*interpreter, *motion)

func init() {
	type in = interpreter
	free := func(in *in, m *motion) { in.freeElement(m) }
	pathFunctions = map[string]func(*in, *motion){
		"L": (*in).line, "LP": (*in).polarLine, "C": (*in).circle, "CP": (*in).polarCircle, "CR": (*in).circleByRadius,
		"CT": (*in).tangentCircle, "CTP": (*in).polarTangentCircle, "FL": free, "FLT": free, "FC": free, "FCT": free,
	}
}

// position is the programmed point in the program's coordinates.
func (in *interpreter) position() geom.Vec { return in.toProgram.Point(in.at) }

// move carries out a block that may have M functions, a feed and compensation.
func (in *interpreter) move(shape func(*interpreter, *motion)) {
	in.readWords()
	m := &in.motion
	*m = motion{}
	m.how.Plane, m.how.Join = in.plane, contour.Arcs
	after := in.beforeMove(m)
	if f, ok := in.takeFeed(); ok {
		in.feed = f
	}
	m.rapid = in.flag("FMAX")
	in.dropUndefined()
	in.takeSide(m)
	nominal := in.at
	if m.side != nil && *m.side == 0 {
		in.endCompensation()
	}
	here := in.position()
	m.path = geom.Line(here, here)
	if shape(in, m); m.datum != nil && !m.fromDatum {
		in.unsupported(message.New("tnc.function.machine-datum"))
	}
	if m.goes && !in.failed() {
		in.stage(m, nominal)
	}
	in.afterMove(m, after)
}

func (in *interpreter) takeSide(m *motion) {
	for i, w := range in.words {
		side := truth(w.Name == "RL") - truth(w.Name == "RR")
		if (side == 0 || w.Value != "") && w != (Word{"R", "0"}) {
			continue
		}
		in.words, m.side = append(in.words[:i], in.words[i+1:]...), new(side)
		switch {
		case side*in.side < 0:
			in.fail(message.New("tnc.change-of-side"))
		case side != 0 && in.run.Typed && len(in.calls) == 1:
			in.fail(message.New("tnc.not-in-mdi"))
		case side != 0:
			in.side = side
		}
		return
	}
}

// handedness is -1 if the working plane is mirrored.
func (in *interpreter) handedness() float64 {
	return math.Copysign(1, in.transform.mirror.X*in.transform.mirror.Y)
}

// offset is how far left of the contour the tool runs, on the machine.
func (in *interpreter) offset() float64 { return in.side * in.radius() * in.handedness() }

// endCompensation takes the tool's centre as the programmed point, so that an axis which the
// block leaves out does not move.
func (in *interpreter) endCompensation() {
	if in.entered && (in.reading == nil || !in.reading.outline) {
		aside := in.heading.XY().Unit().Left().Scale(in.offset()).AtZ(0)
		in.at, in.slip = in.at.Add(aside), in.toProgram.Direction(aside)
	}
	in.side, in.entered, in.lookAhead = 0, false, 0
}

// onMachine transforms a path. An arc's axis keeps pointing up its plane's normal.
func (in *interpreter) onMachine(path geom.Path) geom.Path {
	f := &in.toMachine
	out := geom.Line(f.Point(path.From.Linear()), f.Point(path.To.Linear()))
	if path.IsArc() {
		out.Center, out.Axis = f.Point(path.Center), f.Direction(path.Axis).Unit()
		out.Sweep = path.Sweep * math.Copysign(1, f.X.Dot(f.Y.Cross(f.Z)))
		if out.Axis.Dot(path.Axis) < 0 {
			out.Axis, out.Sweep = geom.Vec{}.Sub(out.Axis), -out.Sweep
		}
	}
	return out
}

// travel stages a straight move to a point of the machine, with no compensation.
func (in *interpreter) travel(kind stream.Kind, to geom.Vec) *staged {
	in.emit(kind).Path, in.at = geom.Line(in.at, to), to
	return &in.staged[len(in.staged)-1]
}

// stage makes a motion's move, from a point of the machine.
func (in *interpreter) stage(m *motion, from geom.Vec) {
	path := in.onMachine(m.path)
	if path.From = from.Pose(); in.reading != nil && in.reading.starts(in, &path) {
		return
	}
	if in.leavesByCorner(m, &path) {
		return
	}
	inPlane := path.Curve(in.plane).Len() > geom.Epsilon
	upright := path.IsArc() && math.Abs(in.plane.Height(path.Axis)) < 0.5
	if m.how.Compensate = in.side != 0 || in.led || m.how.Lead != nil; m.how.Compensate {
		if upright {
			in.unsupported(message.New("tnc.function.upright-arc"))
		}
		m.how.Enters = m.how.Enters && !in.entered && !in.led
		m.how.Offset, m.how.Edge, m.how.LookAhead = in.offset(), in.edge, in.lookAhead
		in.entered, in.led = in.side != 0 && (in.entered || inPlane || m.how.Enters), in.side == 0 && (m.how.Lead != nil || !inPlane)
	}
	s := in.travel(stream.Rapid, path.To.Linear())
	s.op.Path, s.how, s.breakable = path, m.how, inPlane && !upright && m.how.Lead == nil
	s.offContour, s.side = m.how.Lead != nil, in.contourSide()
	switch in.wasRapid = m.rapid; {
	case !m.rapid:
		in.pace(&s.op, in.feed)
	case path.IsArc() || inPlane && (m.how.Compensate || in.openCorner() != nil):
		// A rapid is always straight, and this move may be bent.
		s.op.Kind, s.op.Feed, s.op.Flags = stream.Feed, in.build.MaxFeed, s.op.Flags|stream.Fast
	}
	if m.datum != nil {
		s.op.Flags |= stream.Machine
	}
	track := path.Track()
	if in.lastWay = track.Rate(1).Linear(); inPlane {
		in.heading, in.climb = in.lastWay, 0
		if center, _ := path.Curve(geom.XY).Offset(m.how.Offset, 0); path.IsArc() && !upright {
			in.climb = track.Drift()[geom.Z] / max(center.Len(), circleDeviation)
		}
		in.free.note(in.block.Number, m.path.Curve(in.plane))
	}
	if m.how.Lead != nil {
		in.heading, in.lastWay = geom.Vec{}, geom.Vec{}
	}
}

var axisWords = [...]struct{ absolute, incremental, overlay string }{{"X", "IX", "LIN_X"}, {"Y", "IY", "LIN_Y"}, {"Z", "IZ", "LIN_Z"}}

// target takes the coordinates of a point. given has a bit for each axis that has a word.
func (in *interpreter) target(from geom.Vec) (to geom.Vec, given uint) {
	to = from
	for axis := geom.X; axis <= geom.Z; axis++ {
		v, ok := in.length(axisWords[axis].absolute)
		if in.diameters>>axis&1 != 0 {
			v /= 2
		}
		if !ok {
			v, ok = in.length(axisWords[axis].incremental)
			v += from.At(axis) - in.slip.At(axis)
		}
		if ok {
			to, given = to.With(axis, v), given|1<<axis
		}
	}
	return to, given
}

// endPoint is target for a move.
func (in *interpreter) endPoint(m *motion) (given uint) {
	to, given := in.target(m.path.From.Linear())
	for axis := geom.X; axis <= geom.Z; axis++ {
		if given>>axis&1 != 0 {
			in.slip = in.slip.With(axis, 0)
		}
	}
	in.otherAxes()
	m.path.To, m.goes = to.Pose(), true
	return given
}

// otherAxes takes the axes that the machine lacks, which may be sent to 0.
func (in *interpreter) otherAxes() {
	for i := 0; i < len(in.words); i++ {
		switch w := in.words[i]; w.Name {
		case "A", "B", "C", "IA", "IB", "IC", "U", "V", "W", "IU", "IV", "IW":
			if v, _ := in.take(w.Name); v != 0 {
				in.unsupported(message.New("tnc.function.axis", w))
			}
			i--
		}
	}
}

func (in *interpreter) line(m *motion) {
	if m.datum != nil {
		in.machineLine(m)
		return
	}
	given := in.endPoint(m)
	m.how.Enters, m.goes = given&^(1<<geom.Z) != 0, given != 0
}

// machineLine is under M91 or M92, which know nothing of the preset or of the tool's length.
func (in *interpreter) machineLine(m *motion) {
	from := in.at.Sub(*m.datum)
	for axis, last := range in.lastInMachine {
		from = from.With(axis, last-m.datum.At(axis))
	}
	in.slip = geom.Vec{}
	aim, given := in.target(from)
	to := in.at
	for axis := geom.X; axis <= geom.Z && in.reading == nil; axis++ {
		if given>>axis&1 != 0 {
			to = to.With(axis, aim.Add(*m.datum).At(axis))
			in.lastInMachine = with(in.lastInMachine, axis, to.At(axis))
		}
	}
	in.otherAxes()
	m.path.To, m.goes, m.fromDatum = in.toProgram.Point(to).Pose(), true, true
}

// paraxial is a block without a path key: one axis, or M functions alone.
func (in *interpreter) paraxial(m *motion) {
	longer := in.direction("R")
	axis := geom.X
	if in.has("Y") || in.has("IY") {
		axis = geom.Y
	}
	in.line(m)
	if way := m.path.To.Sub(m.path.From).Linear(); longer != 0 {
		if !m.goes || way.With(axis, 0).Len() > geom.Epsilon || in.side != 0 {
			in.fail(message.New("tnc.paraxial"))
		}
		by := longer * math.Copysign(1, way.At(axis)) * in.radius() / in.transform.scale
		m.path.To[axis] += by
		in.slip = in.slip.With(axis, by)
	}
}
