package tool

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// The shapes that only a lathe has. There, a Thread is an insert too, and all others lie along the axis.
const (
	Turn   Shape = "turn"
	Groove Shape = "groove"
)

// A lathe's plane has Z to the right, away from the chuck, and X upwards: a Vec2 is (Z, X).

// NoseWay points from the tip that a tool is measured to towards the centre of its nose, in nose radii.
// Orientation 3 is an outside tool that cuts towards the chuck, 2 a boring bar, and 9 is measured to the centre.
func NoseWay(orientation int) geom.Vec2 {
	return noseWays[orientation]
}

var noseWays = map[int]geom.Vec2{1: {X: -1, Y: -1}, 2: {X: 1, Y: -1}, 3: {X: 1, Y: 1}, 4: {X: -1, Y: 1}, 5: {X: -1}, 6: {Y: -1}, 7: {X: 1}, 8: {Y: 1}}

// HasInsert tells a lathe's own tools from those that lie along its axis.
func (t *Tool) HasInsert() bool {
	return t != nil && t.Lathe && (t.Shape == Turn || t.Shape == Groove || t.Shape == Thread)
}

// Inside reports whether an insert points away from the axis, to work in a bore.
func (t *Tool) Inside() bool { return NoseWay(t.Orientation).Y < 0 }

func (t *Tool) completeInsert() error {
	t.Orientation = cmp.Or(t.Orientation, map[Shape]int{Turn: 3, Groove: 3, Thread: 8}[t.Shape])
	known := map[Shape]string{Turn: "123456789", Groove: "237", Thread: "68"}[t.Shape]
	if t.Orientation > 9 || !strings.Contains(known, strconv.Itoa(t.Orientation)) {
		return message.New("tool.one-of", t.Number, "orientation", t.Orientation, known)
	}
	for key, given := range map[string]bool{
		"width": t.Width != 0 && t.Shape != Groove, "angle": t.Angle != 0 && t.Shape == Groove, "diameter": t.Diameter != 0,
		"corner_radius": t.CornerRadius != 0, "teeth": t.Teeth != 0, "pitch": t.Pitch != 0, "holder": t.HolderID != "",
	} {
		if given {
			return message.New("tool.not-for-shape", t.Number, key, string(t.Shape))
		}
	}
	edge := 12.0
	switch {
	case t.Shape == Groove:
		t.Width, edge = cmp.Or(t.Width, 3), 26
	case t.Shape == Thread:
		t.Angle, edge = cmp.Or(t.Angle, 60), 4
	case t.Inside():
		t.Angle, t.NoseRadius, edge = cmp.Or(t.Angle, 55), cmp.Or(t.NoseRadius, 0.4), 7
	default:
		t.Angle, t.NoseRadius = cmp.Or(t.Angle, 55), cmp.Or(t.NoseRadius, 0.8)
	}
	if t.Shape == Groove && t.Inside() {
		edge = 4
	}
	t.FluteLength = cmp.Or(t.FluteLength, edge)
	t.ShankDiameter = cmp.Or(t.ShankDiameter, map[bool]float64{true: 12, false: 25}[t.Inside()])
	t.Stickout = cmp.Or(t.Stickout, map[bool]float64{true: 60, false: t.FluteLength + 30}[t.Inside()])
	return t.checkSizes([]bounded{
		{"nose_radius", t.NoseRadius, 0, cmp.Or(t.Width/2, t.FluteLength/3)}, {"angle", cmp.Or(t.Angle, 60), 25, 85}, {"width", cmp.Or(t.Width, 1), 0.3, 20},
		{"flute_length", t.FluteLength, 1, 60}, {"shank_diameter", t.ShankDiameter, 3, 50}, {"stickout", t.Stickout, t.FluteLength + 5, 250},
	})
}

func (t *Tool) describeInsert() *message.Message {
	side := message.New("insert.outside")
	if t.Inside() {
		side = message.New("insert.inside")
	} else if t.Orientation == 7 {
		side = message.New("insert.face")
	}
	switch t.Shape {
	case Groove:
		return message.New("insert.groove", shapeNames[Groove], side, t.Width)
	case Thread:
		return message.New("insert.thread", side, t.Angle)
	}
	return message.New("insert.turn", shapeNames[Turn], side, t.Angle, t.NoseRadius)
}

// blockLength is that of the block that holds a tool on the turret.
const blockLength = 45

// axial reports whether a lathe's tool sticks out of the turret along Z.
func (t *Tool) axial() bool {
	return !t.HasInsert() || t.Inside() || t.Orientation == 7
}

// Reach is from the tip to the point that the machine's axes carry: the middle of the spindle's face, or of
// a station of the turret. It is what a control's lengths must be. With no tool, it is nothing.
func (t *Tool) Reach() geom.Vec {
	switch {
	case t == nil || !t.Lathe:
		return geom.Vec{Z: t.Length()}
	case t.Unmeasured:
		return geom.Vec{}
	case !t.HasInsert():
		return geom.Vec{Z: t.Stickout + blockLength}
	case t.Inside():
		return geom.Vec{X: -t.barOffset(), Z: t.Stickout + blockLength}
	case t.axial():
		return geom.Vec{Z: t.Stickout + blockLength}
	}
	return geom.Vec{X: t.Stickout + blockLength, Z: math.Copysign(t.ShankDiameter/2, NoseWay(t.Orientation).X)}
}

// barOffset is from the middle of a boring bar to its tip.
func (t *Tool) barOffset() float64 {
	if t.Shape == Turn {
		return t.ShankDiameter/2 + 0.25*t.ShankDiameter
	}
	return t.ShankDiameter/2 + t.FluteLength
}

// Clearance is the angle in degrees between a turning insert's trailing edge and the axis: the steepest
// way into an undercut. The leading edge leans back by 3°.
func (t *Tool) Clearance() float64 {
	if way := NoseWay(t.Orientation); way.X*way.Y == 0 && t.Orientation != 9 {
		return 90 - t.Angle/2
	}
	return 87 - t.Angle
}
