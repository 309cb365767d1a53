package render

import (
	"image"
	"image/color"

	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/stock"
)

// Subject is a machine, now or as it was.
type Subject interface {
	Setup() *machine.Setup
	Stock() *stock.Stock
	Now() machine.Moment
}

// Follow turns to another time of the same machine.
func (s *Scene) Follow(subject Subject) { s.machine, s.next = subject, cutStep }

// SetLook shows the stock in section, or against a target.
func (s *Scene) SetLook(look stock.Look) {
	was, part := s.look, s.machine.Stock()
	changed := part.Box()
	if a, b := was.Section, look.Section; was.Target == look.Target && a != nil && b != nil && a.Axis == b.Axis && a.KeepsHigh == b.KeepsHigh {
		changed.Min, changed.Max = changed.Min.With(a.Axis, min(a.At, b.At)), changed.Max.With(a.Axis, max(a.At, b.At))
	}
	part.Redraw(changed.Grow(geom.Vec{X: 1, Y: 1, Z: 1}.Scale(part.Pitch())))
	s.look = look
	s.meshFixtures()
}

// meshFixtures cuts them by the section too, or they would stand in front of it.
func (s *Scene) meshFixtures() {
	var shown []machine.Fixture
	blank := s.machine.Stock().Blank()
	for _, f := range s.machine.Setup().Fixtures {
		if section := s.look.Section; section != nil && !f.Round() && f.Kind != machine.Table && !blank.Turns && !blank.Spins {
			f.Box = section.Clip(f.Box)
		}
		if size := f.Box.Size(); min(size.X, size.Y, size.Z) > 0 {
			shown = append(shown, f)
		}
	}
	s.fixtures, s.jaws = fixtureMeshes(shown, blank)
	s.fixtureCount, s.outdated = len(s.machine.Setup().Fixtures), true
}

// stockMaterials are by the kind of face.
func stockMaterials(setup *machine.Setup) [stock.LeftOver + 1]material {
	all := [...]material{
		stock.Raw: rawStock, stock.Machined: cutStock, stock.Sectioned: sectionFace,
		stock.OnSize: onSize, stock.Gouged: gouged, stock.LeftOver: leftOver,
	}
	if m := setup.Material; m != nil && m.ID == "mild-steel" {
		all[stock.Raw] = rawSteel
	} else if m != nil && m.ID == "plastic" {
		all[stock.Raw] = rawPlastic
	}
	return all
}

// Colour is that of a kind of face.
func (s *Scene) Colour(face stock.Face) color.RGBA {
	rgb := Palette()[s.materials[face]]
	return color.RGBA{uint8(255 * rgb[0]), uint8(255 * rgb[1]), uint8(255 * rgb[2]), 255}
}

// Pick is the point of the part at a pixel of the layers, with A at zero, and the kind of face
// that is drawn there. It is as near as the picture is fine: within Grain.
func (s *Scene) Pick(pixel image.Point) (at geom.Vec, face stock.Face, found bool) {
	if s.Work.Rect.Empty() {
		return at, face, false
	}
	seen, p := s.Work.at(pixel.X, pixel.Y), &s.turned
	for face, kind := range s.materials {
		if kind == kindOf(seen) {
			d := geom.Vec{X: float64(pixel.X) + 0.5, Y: float64(pixel.Y) + 0.5, Z: float64(seen>>depthShift) + 0.5}.Sub(p.shift)
			return p.x.Scale(d.X / p.x.Dot(p.x)).Add(p.y.Scale(d.Y / p.y.Dot(p.y))).Add(p.z.Scale(d.Z / p.z.Dot(p.z))), stock.Face(face), true
		}
	}
	return at, face, false
}

// Grain is in mm.
func (s *Scene) Grain() float64 { return s.machine.Stock().Pitch() + 2/s.projection.pixelsPerMM }

// Project is the place in the layers of a point of the machine, or of one that turns with the part.
func (s *Scene) Project(at geom.Vec, onPart bool) geom.Vec2 {
	if onPart {
		return s.turned.point(at).XY()
	}
	return s.projection.point(at).XY()
}
