package stock

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
)

// A capsule is the points within its radius of a segment.
func TestACapsuleEndsOneRadiusFromItsWay(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	const radius = 3
	hits := 0
	for n := range 20_000 {
		// Most ways are along an axis, or nearly so.
		part := func() float64 { return [...]float64{0, 1e-7, 0.01, 4}[r.IntN(4)] * r.NormFloat64() }
		w := sweep{from: geom.Vec{X: 50, Y: 40, Z: 7}}
		if w.to = w.from.Add(geom.Vec{X: part(), Y: part(), Z: part()}); w.to.Dist(w.from) < 1e-4 {
			continue
		}
		c := newCapsule(w.from.Add(geom.Vec{Z: radius}), w.to.Sub(w.from), radius, false)
		y, z := 40+4*r.NormFloat64(), c.way.Min.Z-radius*r.Float64()
		off := func(x float64) geom.Vec {
			p, way := geom.Vec{X: x, Y: y, Z: z - radius}.Sub(w.from), w.to.Sub(w.from)
			return p.Sub(way.Scale(geom.Clamp(p.Dot(way)/way.Dot(way), 0, 1)))
		}
		lo, hi := c.ends(y, z)
		if lo >= hi {
			for x := 30.0; x < 70; x += 0.1 {
				if off(x).Len() < radius-1e-6 {
					require.Fail(t, "missed", "case %d", n)
				}
			}
			continue
		}
		hits++
		require.LessOrEqual(t, off((lo+hi)/2).Len(), radius+1e-6, n)
		require.LessOrEqual(t, max(c.way.Min.Y-y, y-c.way.Max.Y, c.way.Min.X-lo, hi-c.way.Max.X), c.reach(z)+1e-6, n)
		for _, x := range []float64{lo, hi} {
			require.InDelta(t, radius, off(x).Len(), 1e-6, n)
			require.InDelta(t, 0, off(x).Unit().Dist(c.normal(x, y, z)), 1e-6, n)
		}
	}
	require.Greater(t, hits, 5000)
}
