// Package tool describes real tools: their shapes, and the shank and holder that
// carry them. What a control believes about a tool is not here.
package tool

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// Shape is the form of a tool's cutting end.
type Shape string

const (
	Flat    Shape = "flat"
	Ball    Shape = "ball"
	Bull    Shape = "bull"
	Drill   Shape = "drill"
	Tap     Shape = "tap"
	Bore    Shape = "bore"
	Chamfer Shape = "chamfer"
	Thread  Shape = "thread"
	Probe   Shape = "probe"
)

var shapeNames = map[Shape]*message.Message{
	Flat: message.New("shape.flat"), Ball: message.New("shape.ball"), Bull: message.New("shape.bull"),
	Drill: message.New("shape.drill"), Tap: message.New("shape.tap"), Bore: message.New("shape.bore"),
	Chamfer: message.New("shape.chamfer"), Thread: message.New("shape.thread"), Probe: message.New("shape.probe"),
	Turn: message.New("shape.turn"), Groove: message.New("shape.groove"),
}

// The values of Tool.Hand.
const (
	RightHand = "right"
	LeftHand  = "left"
)

// The values of Tool.Material.
const (
	Carbide        = "carbide"
	HighSpeedSteel = "hss"
)

// Tool is one tool, in mm and degrees, as the set-up file gives it.
type Tool struct {
	Number      int     `json:"number"`
	Name        string  `json:"name,omitempty"`
	Shape       Shape   `json:"shape,omitempty"`
	Diameter    float64 `json:"diameter,omitempty"`
	FluteLength float64 `json:"flute_length,omitempty"`
	// CornerRadius is for a bull nose; Angle is the point of a drill or chamfer mill.
	CornerRadius  float64 `json:"corner_radius,omitempty"`
	Angle         float64 `json:"angle,omitempty"`
	ShankDiameter float64 `json:"shank_diameter,omitempty"`
	// Stickout is from the tip to the holder.
	Stickout float64 `json:"stickout,omitempty"`
	// Hand is the way that the tool must turn: right is clockwise. A tap without
	// one has the hand of the cycle that drives it.
	Hand string `json:"hand,omitempty"`
	// These may stay empty: Edges, Pitches, IsSteel and HeldBy give the usual ones.
	Teeth    int     `json:"teeth,omitempty"`
	Pitch    float64 `json:"pitch,omitempty"`
	Material string  `json:"material,omitempty"`
	HolderID string  `json:"holder,omitempty"`
	Broken   bool    `json:"-"`

	// Lathe is set before Complete, for a tool on a turret. An insert has the Angle of its point, its
	// edge's length for FluteLength, and the size of its shank or bar for ShankDiameter. A Groove's
	// tip is the corner towards the chuck, or with orientation 7, on the face, the inner one.
	Lathe bool `json:"-"`
	// Unmeasured gives it no Reach, as a control has it before the operator has found that.
	Unmeasured  bool    `json:"-"`
	NoseRadius  float64 `json:"nose_radius,omitempty"`
	Orientation int     `json:"orientation,omitempty"`
	Width       float64 `json:"width,omitempty"`
}

// Complete fills in what was left out with usual values, and checks the whole.
func (t *Tool) Complete() error {
	t.Shape = cmp.Or(Shape(strings.ToLower(string(t.Shape))), map[bool]Shape{true: Turn, false: Flat}[t.Lathe && t.Diameter == 0])
	switch {
	case !t.HasInsert() && (t.Shape == Turn || t.Shape == Groove || t.NoseRadius != 0 || t.Orientation != 0 || t.Width != 0):
		return message.New("tool.lathe", t.Number)
	case t.Lathe && t.Shape == Probe:
		return message.New("tool.not-on-lathe", t.Number)
	case shapeNames[t.Shape] == nil:
		return message.New("tool.shape", t.Number, string(t.Shape), fmt.Sprint(slices.Sorted(maps.Keys(shapeNames))))
	case t.Hand != "" && t.Hand != RightHand && t.Hand != LeftHand:
		return message.New("tool.hand", t.Number, t.Hand)
	case t.Material != "" && t.Material != Carbide && t.Material != HighSpeedSteel:
		return message.New("tool.one-of", t.Number, "material", t.Material, Carbide+", "+HighSpeedSteel)
	case t.HeldBy() == nil:
		var ids []string
		for _, kind := range Holders {
			ids = append(ids, kind.ID)
		}
		return message.New("tool.one-of", t.Number, "holder", t.HolderID, strings.Join(ids, ", "))
	case t.HasInsert():
		return t.completeInsert()
	case t.Pitch != 0 && t.Shape != Tap:
		return message.New("tool.not-for-shape", t.Number, "pitch", string(t.Shape))
	case t.CornerRadius != 0 && t.Shape != Bull:
		return message.New("tool.not-for-shape", t.Number, "corner_radius", string(t.Shape))
	case t.Angle != 0 && t.Shape != Drill && t.Shape != Chamfer:
		return message.New("tool.not-for-shape", t.Number, "angle", string(t.Shape))
	}
	t.fillIn()
	return t.checkSizes([]bounded{
		{"diameter", t.Diameter, 0.05, 250},
		{"corner_radius", t.CornerRadius, 0, t.Diameter / 2},
		{"angle", cmp.Or(t.Angle, 90), 10, 179},
		{"teeth", float64(t.Edges()), 1, 60},
		{"pitch", t.Pitch, 0, t.Diameter / 2},
		{"flute_length", t.FluteLength, 0.05, 400},
		{"shank_diameter", t.ShankDiameter, 0.01, 250},
		{"stickout", t.Stickout, t.Cutter().Height, 500},
	})
}

// bounded is a key of the set-up file, with its range.
type bounded struct {
	key           string
	value, lo, hi float64
}

func (t *Tool) checkSizes(sizes []bounded) error {
	for _, size := range sizes {
		if size.value < size.lo || size.value > size.hi {
			return message.New("tool.size", t.Number, size.key, size.value, size.lo, size.hi)
		}
	}
	return nil
}

func (t *Tool) fillIn() {
	if t.Shape == Probe {
		t.Diameter = cmp.Or(t.Diameter, 6)
	}
	t.Diameter = cmp.Or(t.Diameter, 10)
	d := t.Diameter
	flutes, shank, neck := min(3*d, 50), min(d, 32), 20.0
	switch t.Shape {
	case Bull:
		t.CornerRadius = cmp.Or(t.CornerRadius, d/10)
	case Drill:
		t.Angle, flutes = cmp.Or(t.Angle, 118), min(8*d, 130)
	case Chamfer:
		t.Angle, flutes = cmp.Or(t.Angle, 90), d
	case Tap:
		shank = 0.75 * d
	case Bore:
		flutes, shank, neck = min(d/4, 4), d/4, geom.Clamp(4*d, 30, 100)
	case Thread:
		flutes, shank, neck = d/12, 0.6*d, 2*d
	case Probe:
		flutes, shank, neck = d, 0.7*d, 45
	}
	if t.Stickout > 0 {
		flutes = min(flutes, t.Stickout)
	}
	t.FluteLength, t.ShankDiameter = cmp.Or(t.FluteLength, flutes), cmp.Or(t.ShankDiameter, shank)
	t.Stickout = cmp.Or(t.Stickout, math.Ceil(t.Cutter().Height+neck))
}

// Describe names the tool by its shape and diameter.
func (t *Tool) Describe() *message.Message {
	if t.Broken {
		return message.New("tool.broken")
	}
	if t.HasInsert() {
		return t.describeInsert()
	}
	return message.New("tool.described", shapeNames[t.Shape], t.Diameter)
}

// Cutter is the part that cuts. Like the other solids, it hangs from the centre of
// the spindle's face.
func (t *Tool) Cutter() geom.Solid {
	if t.HasInsert() {
		return t.plates().insert
	}
	s := geom.Solid{Base: -t.Length(), Radius: t.Diameter / 2, Corner: t.CornerRadius}
	if t.Shape == Ball || t.Shape == Probe {
		s.Corner = s.Radius
	}
	if t.Angle > 0 {
		s.Point = s.Radius / math.Tan(geom.Radians(t.Angle/2))
	}
	s.Height = max(t.FluteLength, s.Nose())
	return s
}

// Shank is the part between the cutter and the holder. It may have no height.
func (t *Tool) Shank() geom.Solid {
	if t.HasInsert() {
		return t.plates().shank
	}
	flutes := t.Cutter().Height
	return geom.Solid{Base: flutes - t.Length(), Height: t.Stickout - flutes, Radius: t.ShankDiameter / 2}
}

// Edges is how many teeth the tool has.
func (t *Tool) Edges() int {
	switch {
	case t.Teeth != 0:
		return t.Teeth
	case t.Shape == Flat || t.Shape == Ball || t.Shape == Bull:
		return 4
	case t.Shape == Bore || t.Shape == Tap || t.HasInsert():
		return 1
	}
	return 2
}

// IsSteel tells a tool of high-speed steel from one of carbide.
func (t *Tool) IsSteel() bool {
	return t.Material == HighSpeedSteel || t.Material == "" && (t.Shape == Drill || t.Shape == Tap)
}

// Stump is what stays in the holder when the tool snaps at the end of its flutes.
func (t *Tool) Stump() *Tool {
	const rough = 0.5
	if stump := *t; t.HasInsert() {
		stump.Broken = true
		return &stump
	}
	return &Tool{
		Number: t.Number, Name: t.Name, Shape: Flat, Diameter: t.ShankDiameter, ShankDiameter: t.ShankDiameter, FluteLength: rough,
		Stickout: max(rough, t.Stickout-t.Cutter().Height), HolderID: t.HolderID, Broken: true, Lathe: t.Lathe,
	}
}

// Standing is the cutting end of a boring tool that does not turn: the end of
// its bar, and its one insert, whose centre is reach from the axis.
func (t *Tool) Standing() (bar, insert geom.Solid, reach float64) {
	bar, insert = t.Cutter(), t.Cutter()
	bar.Radius, insert.Radius = t.ShankDiameter/2, min(1, t.Diameter/8)
	return bar, insert, t.Diameter/2 - insert.Radius
}
