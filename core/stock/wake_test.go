package stock

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
)

func TestLeavingOutTheWakeLeavesNothingUncut(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, solid := range []geom.Solid{
		{Height: 30, Radius: 3}, {Height: 30, Radius: 3, Corner: 3}, {Height: 30, Radius: 3, Corner: 1}, {Height: 30, Radius: 3, Point: 2},
		{Height: 2, Radius: 4}, {Height: 3.5, Radius: 3, Corner: 3},
	} {
		s, err := New(Blank{Box: geom.Box{Max: geom.Vec{X: 30, Y: 30, Z: 12}}}, 0.5)
		require.NoError(t, err)
		at, wakes := geom.Vec{X: 15, Y: 15, Z: 6}, 0
		for range 300 {
			step := geom.Polar(2*random.Float64(), 7*random.Float64()).AtZ(float64(random.IntN(3)-1) * random.Float64())
			w := sweep{body: s.body(solid), from: at, to: s.blank.Box.Nearest(at.Add(step))}
			if wakeOf(&w, &s.lastRemoved, 12) != (wake{}) {
				wakes++
			}
			s.remove(&w)
			s.scan(&w, func(axis geom.Axis, node [3]int, in *interval) bool {
				// A section of a nose that climbs is exact only so far, which is more along a ray that grazes it.
				_, _, lost := s.rays[axis].remove(s.index(axis, node), in)
				require.Less(t, lost, map[bool]float64{true: 2 * sliver, false: 0.1}[axis == geom.Z || solid.Corner == 0], "%v %v %v", solid, axis, node)
				return true
			})
			at = w.to
		}
		require.Greater(t, wakes, 50)
	}
}
