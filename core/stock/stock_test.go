package stock

import (
	"bytes"
	"encoding/binary"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"cavaco/core/geom"
)

func v(x, y, z float64) geom.Vec { return geom.Vec{X: x, Y: y, Z: z} }

func flatMill(diameter float64) geom.Solid { return geom.Solid{Height: 30, Radius: diameter / 2} }

func ball(diameter float64) geom.Solid {
	return geom.Solid{Height: 30, Radius: diameter / 2, Corner: diameter / 2}
}

func block(t require.TestingT, resolution float64) *Stock {
	s, err := New(Blank{Box: geom.Box{Min: v(0, 0, -20), Max: v(60, 50, 0)}}, resolution)
	require.NoError(t, err)
	return s
}

func (s *Stock) mill(tool geom.Solid, points ...geom.Vec) *Stock {
	for i := 1; i < len(points); i++ {
		s.Cut(tool, geom.Line(points[i-1], points[i]), 0, 1)
	}
	return s
}

func circleAt(center geom.Vec, radius, turns, climb float64) geom.Path {
	path := geom.Line(center.Add(v(radius, 0, 0)), center.Add(geom.Polar(radius, 2*math.Pi*turns).AtZ(climb)))
	path.Center, path.Axis, path.Sweep = center, v(0, 0, 1), 2*math.Pi*turns
	return path
}

// readSTL checks that a part's STL is closed and consistently wound, and gives its volume.
func readSTL(t require.TestingT, s *Stock) float64 {
	var file bytes.Buffer
	require.NoError(t, s.WriteSTL(&file, v(300, 200, 100)))
	data := file.Bytes()
	require.Len(t, data, 84+50*int(binary.LittleEndian.Uint32(data[80:])))
	edges, volume := map[[24]byte]int{}, 0.0
	for record := data[84:]; len(record) > 0; record = record[50:] {
		var p [3]geom.Vec
		for i := range p {
			at := func(n int) float64 {
				return float64(math.Float32frombits(binary.LittleEndian.Uint32(record[12+12*i+4*n:])))
			}
			p[i] = v(at(0), at(1), at(2))
			var key [24]byte
			copy(key[:12], record[12+12*i:])
			copy(key[12:], record[12+12*((i+1)%3):])
			edges[key]++
		}
		volume += p[0].Dot(p[1].Cross(p[2])) / 6
	}
	for key, count := range edges {
		reverse := [24]byte(append(key[12:24:24], key[:12]...))
		if count != 1 || edges[reverse] != 1 || reverse == key {
			require.Fail(t, "the mesh is not closed", "an edge is used %d times one way and %d the other", count, edges[reverse])
		}
	}
	return volume
}

type closedForm struct {
	cut    func(*Stock)
	volume float64
}

func closedForms() map[string]closedForm {
	drillPoint := 4.25 / math.Tan(geom.Radians(59))
	return map[string]closedForm{
		"slot":          {func(s *Stock) { s.mill(flatMill(7.3), v(-10, 20.1, -4), v(70, 20.1, -4)) }, 7.3 * 60 * 4},
		"shallow slot":  {func(s *Stock) { s.mill(flatMill(3.2), v(-10, 20, -0.1), v(70, 20, -0.1)) }, 3.2 * 60 * 0.1},
		"diagonal slot": {func(s *Stock) { s.mill(flatMill(6), v(10, 10, 5), v(10, 10, -3), v(50, 40, -3)) }, (50*6 + math.Pi*9) * 3},
		"pocket": {func(s *Stock) {
			s.mill(flatMill(10), v(20, 25, 2), v(20, 25, -6), v(45, 25, -6), v(45, 33, -6), v(15, 33, -6), v(15, 17, -6), v(45, 17, -6), v(45, 25, -6))
		}, (40*26 - (4-math.Pi)*25) * 6},
		"drilled hole": {func(s *Stock) {
			s.mill(geom.Solid{Height: 50, Radius: 4.25, Point: drillPoint}, v(30, 25, 2), v(30, 25, -15))
		}, math.Pi * 4.25 * 4.25 * (15 - drillPoint*2/3)},
		"small through hole": {func(s *Stock) { s.mill(flatMill(2), v(30, 25, 2), v(30, 25, -22)) }, math.Pi * 20},
		"ball groove":        {func(s *Stock) { s.mill(ball(8), v(-10, 25, -4), v(70, 25, -4)) }, math.Pi * 8 * 60},
		"bull slot": {func(s *Stock) {
			s.mill(geom.Solid{Height: 30, Radius: 5, Corner: 2}, v(-10, 25, -5), v(70, 25, -5))
		}, (50 - 2*(4-math.Pi)) * 60},
		"chamfer groove": {func(s *Stock) { s.mill(geom.Solid{Height: 6, Radius: 5, Point: 5}, v(-10, 25, -3), v(70, 25, -3)) }, 9 * 60},
		"ramp":           {func(s *Stock) { s.mill(flatMill(10), v(10, 25, 0), v(50, 25, -8)) }, 10*40*4 + math.Pi*25*8},
		"ring":           {func(s *Stock) { s.Cut(flatMill(6), circleAt(v(30, 25, -5), 15, -1, 0), 0, 1) }, 2 * math.Pi * 15 * 6 * 5},
		"undercut": {func(s *Stock) {
			s.mill(geom.Solid{Height: 4, Radius: 8}, v(-10, 25, -12), v(70, 25, -12))
		}, 16 * 4 * 60},
	}
}

func BenchmarkRemovedVolume(b *testing.B) {
	for _, name := range []string{"slot", "pocket", "drilled hole"} {
		b.Run(name, func(b *testing.B) {
			c, removed := closedForms()[name], 0.0
			for b.Loop() {
				s := block(b, 0.5)
				c.cut(s)
				removed = s.Removed()
			}
			b.ReportMetric(100*(removed/c.volume-1), "%-off")
		})
	}
}

func TestRemovedVolumeMatchesClosedForms(t *testing.T) {
	for name, c := range closedForms() {
		t.Run(name, func(t *testing.T) {
			s := block(t, 0.5)
			c.cut(s)
			assert.InEpsilon(t, c.volume, s.Removed(), 0.01)
			assert.InDelta(t, 60*50*20-c.volume, readSTL(t, s), 0.01*c.volume+3)
		})
	}
}

func TestCylinderBlanks(t *testing.T) {
	for axis := geom.X; axis <= geom.Z; axis++ {
		s, err := New(Blank{Box: geom.Box{Max: v(40, 40, 40).With(axis, 30)}, Cylinder: true, Axis: axis}, 0.5)
		require.NoError(t, err)
		assert.InEpsilon(t, math.Pi*400*30, readSTL(t, s), 0.001)
		// Facing off the top 5 mm takes a disc, or a circular segment when the bar lies down.
		want := (400*math.Acos(0.75) - 15*math.Sqrt(400-225)) * 30
		if axis == geom.Z {
			want = math.Pi * 400 * 5
		}
		top := s.Box().Max.Z - 5
		assert.InEpsilon(t, want, s.mill(flatMill(80), v(-50, 20, top), v(90, 20, top)).Removed(), 0.005)
	}
}

func TestMeasuringIsExactOnACoarseGrid(t *testing.T) {
	s := block(t, 2).mill(flatMill(10), v(20.123, 20.456, 5), v(20.123, 20.456, -7.891))
	s.mill(geom.Solid{Height: 3, Radius: 6}, v(45.5, -10, -15), v(45.5, 60, -15))
	same := func(want, got [][2]float64) {
		require.Len(t, got, len(want))
		for i := range want {
			assert.InDeltaSlice(t, want[i][:], got[i][:], 1e-4)
		}
	}
	same([][2]float64{{0, 16.123}, {24.123, 60}}, s.Material(geom.X, v(0, 23.456, -1)))
	same([][2]float64{{0, 15.456}, {25.456, 50}}, s.Material(geom.Y, v(20.123, 0, -7.8)))
	same([][2]float64{{-20, -7.891}}, s.Material(geom.Z, v(21, 21, 0)))
	same([][2]float64{{-20, -15}, {-12, 0}}, s.Material(geom.Z, v(47, 3, 0)))
}

func randomCut(t *rapid.T) (geom.Solid, geom.Path) {
	number := func(lo, hi float64) float64 { return lo + (hi-lo)*float64(rapid.IntRange(0, 200).Draw(t, ""))/200 }
	point := func() geom.Vec { return v(number(-5, 65), number(-5, 55), number(-22, 3)) }
	tool := geom.Solid{Radius: number(1, 8)}
	switch rapid.IntRange(0, 3).Draw(t, "shape") {
	case 1:
		tool.Corner = tool.Radius
	case 2:
		tool.Corner = tool.Radius * number(0.1, 0.9)
	case 3:
		tool.Point = tool.Radius * number(0.3, 2)
	}
	tool.Height = tool.Nose() + number(1, 20)
	from, to := point(), point()
	switch rapid.IntRange(0, 4).Draw(t, "move") {
	case 1:
		to.Z = from.Z
	case 2:
		to = from.With(geom.Z, to.Z)
	case 3:
		return tool, circleAt(from, number(0.5, 20), number(-1, 1.01), 0)
	case 4:
		return tool, circleAt(from, number(0.5, 10), number(-1, 1.01), number(-5, 5))
	}
	return tool, geom.Line(from, to)
}

// depthIn is roughly how deep a point lies in a sweep, negative outside. It tries
// the tool at many places along the path, and shares no code with the sweeps.
func depthIn(tool geom.Solid, path geom.Path, p geom.Vec) float64 {
	track, deepest := path.Track(), math.Inf(-1)
	for i := range 10001 {
		off := p.Sub(track.At(float64(i) / 10000).Linear())
		out := off.XY().Len()
		depth := min(off.Z, tool.Height-off.Z, tool.Radius-out)
		if tool.Point > 0 {
			depth = min(depth, (off.Z*tool.Radius-out*tool.Point)/math.Hypot(tool.Radius, tool.Point))
		} else if out > tool.Radius-tool.Corner && off.Z < tool.Corner {
			depth = tool.Corner - math.Hypot(out-tool.Radius+tool.Corner, off.Z-tool.Corner)
		}
		deepest = max(deepest, depth)
	}
	return deepest
}

func TestEveryCutSurfaceLiesOnTheToolsEnvelope(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := block(t, 3)
		tool, path := randomCut(t)
		s.Cut(tool, path, 0, 1)
		for axis := geom.X; axis <= geom.Z; axis++ {
			u, w := across(axis)
			for n := int(axis); n < s.rays[axis].len(); n += 3 {
				var node [3]int
				node[u], node[w] = n%s.grid[u].nodes, n/s.grid[u].nodes
				for _, span := range s.rays[axis].at(n) {
					at := func(along float32) geom.Vec { return s.node(node).With(axis, float64(along)).Add(s.origin) }
					for _, b := range []boundary{span.lo, span.hi} {
						if b.cut {
							require.InDelta(t, 0, depthIn(tool, path, at(b.at)), 0.005, "along %v at %v", axis, at(b.at))
						}
					}
					if n%4 == 0 {
						require.Less(t, depthIn(tool, path, at((span.lo.at+span.hi.at)/2)), 0.005)
					}
				}
			}
		}
	})
}

func TestRandomPartsAreWatertight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := block(t, rapid.SampledFrom([]float64{1, 1.7, 4}).Draw(t, "resolution"))
		for range rapid.IntRange(1, 8).Draw(t, "cuts") {
			tool, path := randomCut(t)
			s.Cut(tool, path, 0, 1)
		}
		volume := readSTL(t, s)

		// By the divergence theorem, the sketch holds the same volume only if it has no gaps.
		var sketched float64
		for brick := range s.Bricks() {
			s.Sketch(brick, &Look{}, func(t *Triangle) { sketched += t.At[0].Dot(t.At[1].Cross(t.At[2])) / 6 })
		}
		require.InDelta(t, volume, sketched, 10)
	})
}

func TestCuttingInPiecesGivesTheSamePart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole, pieces := block(t, 2), block(t, 2)
		tool, path := randomCut(t)
		whole.Cut(tool, path, 0, 1)
		n := float64(rapid.IntRange(2, 40).Draw(t, "pieces"))
		for i := 0.0; i < n; i++ {
			pieces.Cut(tool, path, i/n, (i+1)/n)
		}
		require.InDelta(t, whole.Removed(), pieces.Removed(), 0.01+1e-5*whole.Removed())
	})
}

func TestChangedCoversEveryBrickThatACutAlters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := block(t, 1.5)
		sketch := func(brick int) (triangles []Triangle) {
			s.Sketch(brick, &Look{}, func(t *Triangle) { triangles = append(triangles, *t) })
			return triangles
		}
		before := map[int][]Triangle{}
		for brick := range s.Bricks() {
			before[brick] = sketch(brick)
		}
		tool, path := randomCut(t)
		s.Cut(tool, path, 0, 1)
		for brick, ok := s.Changed(); ok; brick, ok = s.Changed() {
			delete(before, brick)
		}
		for brick, triangles := range before {
			require.Equal(t, triangles, sketch(brick))
		}
	})
}

func TestTouch(t *testing.T) {
	s, flutes := block(t, 0.5), geom.Solid{Height: 8, Radius: 5}
	shank := geom.Solid{Base: 8, Height: 20, Radius: 5}.Shrink(0.01)

	fraction, touches := s.Touch(flutes, nil, geom.Line(v(-45, 25, -2), v(155, 25, -2)))
	assert.True(t, touches, "both ends are clear, the middle is not")
	assert.InDelta(t, 40, 200*fraction, 0.01)

	plunge := geom.Line(v(30, 25, 5), v(30, 25, -15))
	_, touches = s.Touch(shank, &flutes, plunge)
	assert.False(t, touches, "a shank follows its flutes into their hole")
	s.Cut(flutes, plunge, 0, 1)
	_, touches = s.Touch(flutes.Shrink(0.01), nil, geom.Line(v(30, 25, -15), v(30, 25, 5)))
	assert.False(t, touches, "a tool leaves its own hole freely")
	_, touches = s.Touch(shank, &flutes, geom.Line(v(30, 25, -15), v(40, 25, -15)))
	assert.True(t, touches, "sideways, the wall is higher than the flutes")
	_, touches = s.Touch(shank, &flutes, circleAt(v(10, 10, 0), 3, 6, -15))
	assert.False(t, touches, "a helix opens its own way down")
}

func TestTooFineAResolutionIsRefused(t *testing.T) {
	_, err := New(Blank{Box: geom.Box{Max: v(500, 400, 100)}}, 0.01)
	assert.ErrorContains(t, err, "stock.too-fine")
}
