package measure

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
)

const (
	mostTriangles = 1_500_000
	// binsAcross is the edge of the squares that sort a mesh's triangles along each axis.
	binsAcross  = 96
	mostEntries = 40_000_000
)

// Mesh is a closed surface of triangles, in mm.
type Mesh struct {
	Box       geom.Box
	triangles [][3][3]float32
	bins      [3][][]int32
}

// ReadSTL takes the binary form and the text form.
func ReadSTL(file *source.File) (*Mesh, error) {
	const head, record = 84, 50
	m, data := &Mesh{Box: geom.EmptyBox()}, file.Text
	var numbers []float32
	word := func(at int) uint32 { return binary.LittleEndian.Uint32([]byte(data[at : at+4])) }
	if file.IsBinarySTL() {
		for at := head; at < len(data) && len(numbers) <= 9*mostTriangles; at += record {
			for i := 3; i < 12; i++ {
				numbers = append(numbers, math.Float32frombits(word(at+4*i)))
			}
		}
	} else if text, err := source.Decode("", data); err == nil && strings.Contains(strings.ToLower(text[max(0, len(text)-400):]), "endsolid") {
		wanted := 0
		for field := range strings.FieldsSeq(text) {
			if wanted > 0 {
				v, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 32)
				if err != nil {
					v = math.NaN()
				}
				numbers, wanted = append(numbers, float32(v)), wanted-1
			} else if strings.EqualFold(field, "vertex") {
				wanted = 3
			}
		}
	}
	if len(numbers) > 9*mostTriangles {
		return nil, message.New("target.too-large", file.Name, mostTriangles)
	}
	if len(numbers) == 0 || len(numbers)%9 != 0 || slices.ContainsFunc(numbers, func(v float32) bool { return !(v > -1e6 && v < 1e6) }) {
		return nil, message.New("target.not-stl", file.Name)
	}
	for t := range slices.Chunk(numbers, 9) {
		m.triangles = append(m.triangles, [3][3]float32{[3]float32(t), [3]float32(t[3:]), [3]float32(t[6:])})
		m.Box = m.Box.Join(m.bounds(len(m.triangles) - 1))
	}
	if !m.sort() {
		return nil, message.New("target.tangled", file.Name)
	}
	return m, nil
}

func (m *Mesh) corner(t, i int) geom.Vec {
	p := m.triangles[t][i]
	return geom.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
}

func (m *Mesh) bounds(t int) geom.Box {
	return geom.EmptyBox().Include(m.corner(t, 0)).Include(m.corner(t, 1)).Include(m.corner(t, 2))
}

func (m *Mesh) bin(axis geom.Axis, p geom.Vec) (u, v int) {
	at, size := across(axis).Flat(p.Sub(m.Box.Min)), across(axis).Flat(m.Box.Size())
	return int(geom.Clamp(binsAcross*at.X/(size.X+1), 0, binsAcross-1)), int(geom.Clamp(binsAcross*at.Y/(size.Y+1), 0, binsAcross-1))
}

// sort gives up on large triangles that lie over each other in their thousands, as no solid's do.
func (m *Mesh) sort() bool {
	entries := 0
	for axis := geom.X; axis <= geom.Z; axis++ {
		m.bins[axis] = make([][]int32, binsAcross*binsAcross)
		for t := range m.triangles {
			box := m.bounds(t)
			u0, v0 := m.bin(axis, box.Min)
			u1, v1 := m.bin(axis, box.Max)
			if entries += (u1 - u0 + 1) * (v1 - v0 + 1); entries > mostEntries {
				return false
			}
			for v := v0; v <= v1; v++ {
				for u := u0; u <= u1; u++ {
					m.bins[axis][v*binsAcross+u] = append(m.bins[axis][v*binsAcross+u], int32(t))
				}
			}
		}
	}
	return true
}

// Material is as stock.Solid has it.
func (m *Mesh) Material(axis geom.Axis, through geom.Vec) (spans [][2]float64) {
	// The line is moved by a trace, so that it meets no edge that two triangles share.
	plane := across(axis)
	p := plane.Flat(through).Add(geom.Vec2{X: 1.37e-6, Y: 0.83e-6})
	u, v := m.bin(axis, plane.Join(p, 0))
	var found []float64
	for _, t := range m.bins[axis][v*binsAcross+u] {
		var weights [3]float64
		var sum, at float64
		for i := range weights {
			weights[i] = plane.Flat(m.corner(int(t), (i+1)%3)).Sub(p).Cross(plane.Flat(m.corner(int(t), (i+2)%3)).Sub(p))
			sum, at = sum+weights[i], at+weights[i]*m.corner(int(t), i).At(axis)
		}
		if weights[0]*weights[1] > 0 && weights[1]*weights[2] > 0 {
			found = append(found, at/sum)
		}
	}
	slices.SortFunc(found, cmp.Compare)
	for i := 1; i < len(found); i += 2 {
		spans = append(spans, [2]float64{found[i-1], found[i]})
	}
	return spans
}

// Moved is a solid that has been shifted.
type Moved struct {
	stock.Solid
	By geom.Vec
}

func (m Moved) Material(axis geom.Axis, through geom.Vec) [][2]float64 {
	spans := m.Solid.Material(axis, through.Sub(m.By))
	for i := range spans {
		spans[i][0], spans[i][1] = spans[i][0]+m.By.At(axis), spans[i][1]+m.By.At(axis)
	}
	return spans
}

// Off is how far a face stands out of a target, along its normal: negative for a gouge. It is
// infinite where the target has nothing behind the face.
func Off(f Face, target stock.Solid) float64 {
	axis := facing(f.Normal, geom.Axes)
	return stock.Deviation(target.Material(axis, f.At), f.At.At(axis), f.Normal.At(axis) > 0) * math.Abs(f.Normal.At(axis))
}
