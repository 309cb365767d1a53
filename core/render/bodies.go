package render

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/stock"
	"cavaco/core/tool"
)

var fixtureMaterials = [...]material{
	machine.ViseBody: visePaint, machine.ViseJaw: hardSteel, machine.Parallel: parallelSteel,
	machine.RotaryBody: visePaint, machine.SetterBody: holderBlack, machine.SetterPad: spindleSteel, machine.Riser: parallelSteel,
	machine.Strap: visePaint, machine.Stud: holderBlack, machine.StepBlock: parallelSteel, machine.TableJaw: parallelSteel,
}

// fixtureMeshes gives what stands still, and what turns with the stock. The table is
// drawn with T-slots, though for collisions it is flat.
func fixtureMeshes(fixtures []machine.Fixture, blank stock.Blank) (still, turning mesh) {
	still.clear()
	turning.clear()
	for _, f := range fixtures {
		switch f.Kind {
		case machine.Table:
			still.addTable(f.Box)
		case machine.Chuck:
			from, size := len(still.triangles), f.Box.Size()
			still.addSolid(geom.Solid{Height: size.X, Radius: size.Y / 2, Corner: 3}, hardSteel)
			still.place(from, geom.Frame{X: geom.Vec{Y: 1}, Y: geom.Vec{Z: 1}, Z: geom.Vec{X: 1}, Origin: f.Box.Center().With(geom.X, f.Box.Min.X)})
		case machine.TableChuck:
			still.addRound(f.Box, hardSteel)
		case machine.LatheChuck:
			still.addLatheChuck(f.Box)
		case machine.LatheJaws:
			still.addLatheJaws(f.Box, machine.LatheJawHeight)
		case machine.ChuckJaws:
			turning.addJaws(f.Box, blank)
		default:
			still.addBox(f.Box, fixtureMaterials[f.Kind])
		}
	}
	return still, turning
}

// addJaws puts three jaws on a round blank, or four on a square one, within the
// space that they turn in.
func (m *mesh) addJaws(space geom.Box, blank stock.Blank) {
	const halfWidth = 8
	count, center, size := 4, space.Center(), blank.Box.Size()
	if blank.Cylinder {
		count = 3
	}
	outer := math.Sqrt(space.Size().Y*space.Size().Y/4 - halfWidth*halfWidth)
	for i := range count {
		from, inner := len(m.triangles), [2]float64{size.Z, size.Y}[i%2]/2
		m.addBox(geom.Box{
			Min: geom.Vec{X: space.Min.X, Y: center.Y - halfWidth, Z: center.Z + inner},
			Max: geom.Vec{X: space.Max.X, Y: center.Y + halfWidth, Z: center.Z + outer},
		}, parallelSteel)
		m.place(from, geom.Rotation(geom.YZ, center, 2*math.Pi*float64(i)/float64(count)))
	}
}

func (m *mesh) addTable(box geom.Box) {
	const slots, pitch, width, depth = 5, 89, 18, 16
	base, land := box, box
	base.Max.Z, land.Min.Z = box.Max.Z-depth, box.Max.Z-depth
	m.addBox(base, tableSlot)
	for i := range slots + 1 {
		slot := box.Center().Y + (float64(i)-(slots-1)/2.0)*pitch
		if land.Max.Y = slot - width/2; i == slots {
			land.Max.Y = box.Max.Y
		}
		m.addBox(land, tableTop)
		land.Min.Y = slot + width/2
	}
}

// headMesh hangs from the centre of the spindle's face. A bare one is the tool alone, or else the spindle's nose.
func headMesh(profile *machine.Profile, t *tool.Tool, bare bool) (m mesh) {
	if profile.Lathe {
		return turretMesh(profile, t)
	}
	m.clear()
	nose := profile.Nose()
	if !bare || t == nil {
		m.addSolid(nose, spindleSteel)
	}
	if half := 1.7 * nose.Radius; !bare {
		m.addBox(geom.Box{Min: geom.Vec{X: -half, Y: -half, Z: nose.Height}, Max: geom.Vec{X: half, Y: 3 * half, Z: nose.Height + 260}}, headPaint)
	}
	if t == nil {
		return m
	}
	switch {
	case t.Shape == tool.Probe:
		m.addSolid(t.Cutter(), axisX) // ruby
	case t.Broken:
		m.addSolid(t.Cutter(), gouged)
	default:
		m.addSolid(t.Cutter(), fluteGold)
	}
	if t.Shank().Height > 0 {
		m.addSolid(t.Shank(), shankSteel)
	}
	if bare {
		return m
	}
	for _, solid := range t.Holder() {
		m.addSolid(solid, holderBlack)
	}
	return m
}
