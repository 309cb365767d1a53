package stock

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
)

// newBar is Ø40, from Z-60 to Z0.
func newBar(t *testing.T) *Stock {
	s, err := New(Blank{Box: geom.Box{Min: geom.Vec{X: -20, Y: -20, Z: -60}, Max: geom.Vec{X: 20, Y: 20}}, Cylinder: true, Axis: geom.Z, Spins: true}, 1)
	require.NoError(t, err)
	return s
}

var blade = geom.Solid{Plate: &geom.Convex{{}, {X: 3}, {X: 3, Y: 30}, {Y: 30}}}

func zx(z0, x0, z1, x1 float64) geom.Path {
	return geom.Line(geom.Vec{X: x0, Z: z0}, geom.Vec{X: x1, Z: z1})
}

func TestATurnedPartHasItsClosedForms(t *testing.T) {
	s := newBar(t)
	s.Begin(Label{Line: 1})
	for i := range 7 {
		s.Cut(blade, zx(0, 10, -20, 15), float64(i)/7, float64(i+1)/7)
	}
	s.Begin(Label{Line: 2})
	s.Cut(geom.Solid{Radius: 4, Height: 40, Point: 2}, zx(5, 0, -12, 0), 0, 1)
	cone := math.Pi * 20 * (100 + 150 + 225) / 3
	assert.InDelta(t, math.Pi*400*20-cone+math.Pi*16*(10+2.0/3), s.Removed(), 1e-5)
	assert.InDeltaSlice(t, []float64{-11, -4, 4, 11}, flatten(s.Material(geom.X, geom.Vec{Z: -4})), 1e-9)
	assert.InDeltaSlice(t, []float64{-60, -11}, flatten(s.Material(geom.Z, geom.Vec{Y: 2})), 1e-4)
	shoulder := s.Crossings(geom.Z, geom.Vec{X: 18})[1]
	assert.Equal(t, Crossing{At: geom.Vec{X: 18, Z: -20}, Normal: geom.Vec{Z: 1}, Cut: true, By: Label{Line: 1}}, shoulder)
	assert.False(t, s.Crossings(geom.Z, geom.Vec{X: 8})[1].Cut)
	assert.Less(t, len(s.spun.slabs), 8, "the pieces of a move make one face")

	at, touches := s.Touch(blade, nil, zx(0, 18, -40, 18))
	assert.True(t, touches)
	assert.InDelta(t, 0.5, at, 1e-5)
	assertClosed(t, s)
}

func flatten(spans [][2]float64) (ends []float64) {
	for _, span := range spans {
		ends = append(ends, span[:]...)
	}
	return ends
}

// assertClosed also has the mesh's volume within what its sides take off.
func assertClosed(t *testing.T, s *Stock) {
	edges, volume := map[[2]geom.Vec]int{}, 0.0
	s.Surface(func(tri *Triangle) {
		volume += tri.At[0].Dot(tri.At[1].Cross(tri.At[2])) / 6
		for i, p := range tri.At {
			edges[[2]geom.Vec{p, tri.At[(i+1)%3]}]++
		}
	})
	for edge, count := range edges {
		require.Equal(t, count, edges[[2]geom.Vec{edge[1], edge[0]}], edge)
	}
	assert.InEpsilon(t, s.spun.volume(), volume, 0.0005)
}

func TestRandomCutsLeaveWhatNoSweepCovers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 6 {
		s := newBar(t)
		var swept []geom.Convex
		// Whole numbers make faces and corners fall on each other.
		place := func() geom.Vec2 { return geom.Vec2{X: float64(random.IntN(40) - 35), Y: float64(random.IntN(18) + 4)} }
		for n := range 25 {
			tool, from, to := geom.Hull(geom.Vec2{}, geom.Vec2{X: 2}, geom.Vec2{X: random.Float64() * 3, Y: 2}, geom.Vec2{Y: 1}), place(), place()
			s.Begin(Label{Line: int32(n)})
			s.Cut(geom.Solid{Plate: &tool}, zx(from.X, from.Y, to.X, to.Y), 0, 1)
			swept = append(swept, tool.Swept(from, to))
		}
		for range 600 {
			p, left := geom.Vec2{X: -40 * random.Float64(), Y: 20 * random.Float64()}, true
			for _, c := range swept {
				left = left && !c.Meets(p, p.Add(geom.Vec2{X: 1e-9, Y: 1e-9}))
			}
			for _, axis := range []geom.Axis{geom.X, geom.Z} {
				at, inside := geom.Vec{X: p.Y, Z: p.X}, false
				for _, span := range s.Material(axis, at) {
					inside = inside || span[0] < at.At(axis) && at.At(axis) < span[1]
				}
				require.Equal(t, left, inside, "%v along %v", p, axis)
			}
		}
	}
}

func TestAThreadAPartingAndLookingBack(t *testing.T) {
	s, vee := newBar(t), geom.Solid{Plate: &geom.Convex{{}, {X: 2, Y: 4}, {X: -2, Y: 4}}}
	threading := s.Begin(Label{})
	s.Thread(vee, zx(4, 19, -16, 19), 0, 1, Teeth{First: 0.05, Every: 0.1})
	for z, radius := range map[float64]float64{-1: 19, -2: 20, -15: 19, -15.25: 19.5, -17: 20} {
		assert.InDelta(t, radius, s.Material(geom.X, geom.Vec{Z: z})[0][1], 1e-9, z)
	}
	s.Begin(Label{})
	s.Cut(blade, zx(-30, 22, -30, -0.5), 0, 1)
	_, touches := s.Touch(blade, nil, zx(-29, 5, 10, 5))
	assert.False(t, touches, "the part has come off")
	assert.InDeltaSlice(t, []float64{-60, -30, -27, 0}, flatten(s.Material(geom.Z, geom.Vec{})), 1e-9)
	assertClosed(t, s)

	past := s.Past()
	assert.True(t, past.Seek(Instant{Move: threading, Done: 0.5}, func() bool { return false }))
	assert.InDelta(t, 3*2*math.Pi*(20-1.0/3)*0.5, past.Removed(), 1e-6)
}
