package render

import (
	"math"
	"slices"

	"cavaco/core/geom"
)

// triangle is kept small: a finely cut part has hundreds of thousands.
type triangle struct {
	at       [3][3]float32
	normal   [3][3]int8
	material material
}

// mesh is the surface of one body.
type mesh struct {
	triangles []triangle
	box       geom.Box
}

func (m *mesh) clear() { m.triangles, m.box = m.triangles[:0], geom.EmptyBox() }

func (m *mesh) add(at, normal *[3]geom.Vec, kind material) {
	t := triangle{material: kind}
	for i := range at {
		p, n, box := at[i], normal[i].Scale(127), &m.box
		t.at[i], t.normal[i] = [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}, [3]int8{int8(n.X), int8(n.Y), int8(n.Z)}
		box.Min.X, box.Min.Y, box.Min.Z = geom.Min(box.Min.X, p.X), geom.Min(box.Min.Y, p.Y), geom.Min(box.Min.Z, p.Z)
		box.Max.X, box.Max.Y, box.Max.Z = geom.Max(box.Max.X, p.X), geom.Max(box.Max.Y, p.Y), geom.Max(box.Max.Z, p.Z)
	}
	m.triangles = append(m.triangles, t)
}

func (m *mesh) quad(at, normal [4]geom.Vec, kind material) {
	m.add(&[3]geom.Vec{at[0], at[1], at[2]}, &[3]geom.Vec{normal[0], normal[1], normal[2]}, kind)
	m.add(&[3]geom.Vec{at[0], at[2], at[3]}, &[3]geom.Vec{normal[0], normal[2], normal[3]}, kind)
}

func (m *mesh) addBox(box geom.Box, kind material) {
	for face := range 6 {
		axis, high := face/2, face%2
		u, v := 1<<((axis+1)%3), 1<<((axis+2)%3)
		if high == 0 {
			u, v = v, u
		}
		base, n := high<<axis, geom.Vec{}.With(geom.Axis(axis), float64(2*high-1))
		m.quad([4]geom.Vec{box.Corner(base), box.Corner(base | u), box.Corner(base | u | v), box.Corner(base | v)}, [4]geom.Vec{n, n, n, n}, kind)
	}
}

// place moves the triangles from some index on into a frame, which must be a turn and a shift.
func (m *mesh) place(from int, frame geom.Frame) {
	placed := slices.Clone(m.triangles[from:])
	m.triangles = m.triangles[:from]
	for _, t := range placed {
		var at, normal [3]geom.Vec
		for i := range at {
			at[i] = frame.Point(geom.Vec{X: float64(t.at[i][0]), Y: float64(t.at[i][1]), Z: float64(t.at[i][2])})
			normal[i] = frame.Direction(geom.Vec{X: float64(t.normal[i][0]), Y: float64(t.normal[i][1]), Z: float64(t.normal[i][2])}).Unit()
		}
		m.add(&at, &normal, t.material)
	}
}

func (m *mesh) addSolid(s geom.Solid, kind material) {
	const sides = 48
	// band joins two rings, each a radius and a height, with their normals.
	band := func(low, high, lowNormal, highNormal geom.Vec2) {
		for i := range sides {
			a, b := geom.Polar(1, 2*math.Pi*float64(i)/sides), geom.Polar(1, 2*math.Pi*float64(i+1)/sides)
			on := func(ring, out geom.Vec2) geom.Vec { return out.Scale(ring.X).AtZ(ring.Y) }
			m.quad([4]geom.Vec{on(low, a), on(low, b), on(high, b), on(high, a)},
				[4]geom.Vec{on(lowNormal, a), on(lowNormal, b), on(highNormal, b), on(highNormal, a)}, kind)
		}
	}
	ring := func(height float64) geom.Vec2 { return geom.Vec2{X: s.RadiusAt(height), Y: s.Base + height} }
	down, up := geom.Vec2{Y: -1}, geom.Vec2{Y: 1}
	band(geom.Vec2{Y: s.Base}, ring(0), down, down)
	last := 0.0
	for _, level := range append(s.Levels(s.Corner/300), s.Height) {
		if level > last {
			band(ring(last), ring(level), s.Normal(last), s.Normal(level-geom.Epsilon))
		}
		last = level
	}
	band(ring(s.Height), geom.Vec2{Y: s.Base + s.Height}, up, up)
}

// draw projects the mesh into a layer.
func (m *mesh) draw(l *Layer, p *projection) {
	m.drawSome(l, p, math.Inf(1))
}

// drawSome stops once it has filled so many triangles, and gives the rest.
func (m *mesh) drawSome(l *Layer, p *projection, effort float64) []triangle {
	clip := l.Rect
	var a, b, c corner
	left, top, right, bottom := float64(clip.Min.X), float64(clip.Min.Y), float64(clip.Max.X), float64(clip.Max.Y)
	// Triangles that follow each other mostly share a normal.
	var normal [3]int8
	shade := p.shade(normal)
	lit := func(n [3]int8) float64 {
		if n != normal {
			normal, shade = n, p.shade(n)
		}
		return shade
	}
	for i := range m.triangles {
		t := &m.triangles[i]
		a.y, b.y, c.y = along(&p.y, &t.at[0])+p.shift.Y, along(&p.y, &t.at[1])+p.shift.Y, along(&p.y, &t.at[2])+p.shift.Y
		if !spansPixel(a.y, b.y, c.y, top, bottom) {
			continue
		}
		a.x, b.x, c.x = along(&p.x, &t.at[0])+p.shift.X, along(&p.x, &t.at[1])+p.shift.X, along(&p.x, &t.at[2])+p.shift.X
		area := (b.x-a.x)*(c.y-a.y) - (c.x-a.x)*(b.y-a.y)
		if area > -1e-6 || !spansPixel(a.x, b.x, c.x, left, right) {
			continue
		}
		a.depth, b.depth, c.depth = along(&p.z, &t.at[0])+p.shift.Z, along(&p.z, &t.at[1])+p.shift.Z, along(&p.z, &t.at[2])+p.shift.Z
		a.shade, b.shade, c.shade = lit(t.normal[0]), lit(t.normal[1]), lit(t.normal[2])
		l.fill(&a, &b, &c, area, t.material)
		if effort -= 1 - area/(2*pixelsPerTriangle); effort < 0 {
			return m.triangles[i+1:]
		}
	}
	return nil
}

func along(row *geom.Vec, at *[3]float32) float64 {
	return row.X*float64(at[0]) + row.Y*float64(at[1]) + row.Z*float64(at[2])
}

// spansPixel reports whether the middle of a pixel between two bounds lies among three places.
func spansPixel(a, b, c, from, to float64) bool {
	first := geom.Max(from, math.Ceil(geom.Min(a, geom.Min(b, c))-0.5-overlap))
	return first < to && first < geom.Max(a, geom.Max(b, c))-0.5+overlap
}
