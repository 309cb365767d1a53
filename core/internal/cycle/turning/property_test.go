package turning_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/internal/cycle/turning"
	"cavaco/core/tool"
)

// randomContour runs from Z0 towards the chuck between the radii 16 and 29, with walls, tapers, arcs and hollows.
func randomContour(r *rand.Rand) (path area.Path) {
	at := geom.Vec2{Y: 17 + 8*r.Float64()}
	for range 2 + r.IntN(7) {
		c := geom.Curve{From: at, To: geom.Vec2{X: at.X - 0.1 - 5*r.Float64(), Y: 17 + 11*r.Float64()}}
		switch kind := r.IntN(4); {
		case kind == 0:
			c.To.Y = at.Y
		case kind == 1 && len(path) > 0 && path[len(path)-1].From.X != at.X:
			c.To.X = at.X
		case kind == 2:
			c.To.Y = geom.Clamp(c.To.Y, at.Y+(c.To.X-at.X)/2, at.Y-(c.To.X-at.X)/2)
			c = geom.ArcByRadius(at, c.To, at.Dist(c.To)*(0.8+r.Float64()), r.IntN(2) == 0)
		}
		path, at = append(path, c), c.To
	}
	return append(path, geom.Curve{From: at, To: geom.Vec2{X: at.X, Y: 30}})
}

// The nose keeps its allowance from the part on every move, rapids too, and no point of an edge is ever in the part.
func TestRoughingNeverGouges(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 95))
		contour := randomContour(r)
		// The same case is mirrored for a bore, and for a tool of the other hand.
		insert := tool.Tool{Orientation: 1 + r.IntN(4), Angle: []float64{35, 55, 80}[r.IntN(3)], NoseRadius: 0.4 * float64(r.IntN(4))}
		way := tool.NoseWay(insert.Orientation)
		mirror := func(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: p.X * way.X, Y: 30 + (p.Y-30)*way.Y} }
		unmirror := mirror
		facing, trails, sweep := seed%4 == 0, insert.Clearance(), way.X*way.Y
		if facing {
			// The contour's Z is then X, and the edge that leads along Z trails.
			mirror = func(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: p.Y * way.X, Y: 60 + p.X*way.Y} }
			unmirror = func(p geom.Vec2) geom.Vec2 { return geom.Vec2{X: (p.Y - 60) * way.Y, Y: p.X * way.X} }
			trails, sweep = 3, -sweep
		}
		cycle := turning.Removal{Facing: facing, Inside: way.Y < 0, Rough: true, Depth: 0.5 + 3*r.Float64(), Skin: 0.3 * float64(r.IntN(2)), RoughFeed: 1, PlungeFeed: 1, Lift: r.Float64()}
		margin := geom.Vec2{X: 0.2 * float64(r.IntN(3)), Y: 0.3 * float64(r.IntN(3))}
		if cycle.Allowance = margin; facing {
			cycle.Allowance = geom.Vec2{X: margin.Y, Y: margin.X}
		}
		for _, c := range contour {
			cycle.Contour = append(cycle.Contour, geom.Curve{From: mirror(c.From), To: mirror(c.To), Center: mirror(c.Center), Sweep: c.Sweep * sweep})
		}
		if r.IntN(2) == 0 {
			cycle.Contour = area.Path(cycle.Contour).Reverse()
		}
		plan, fault := cycle.Plan(turning.Tool{NoseRadius: insert.NoseRadius, Orientation: insert.Orientation, Clearance: insert.Clearance()}, mirror(geom.Vec2{X: 9, Y: 39}))
		require.Nil(t, fault, seed)
		solid, corners := contour, []geom.Vec2{contour.End(), {X: -99, Y: 30}, {X: -99}, {}, contour.Start()}
		for i := range 4 {
			solid = append(solid, geom.Curve{From: corners[i], To: corners[i+1]})
		}
		isClear := func(p geom.Vec2, by float64) bool {
			d := solid.Distance(p)
			return d > by-0.005 && (d < 0.005 || !solid.Encloses(p))
		}
		trailing := geom.Polar(1, geom.Radians(trails))
		for _, m := range plan.Moves {
			for f := 0.0; f <= 1; f += 0.25 {
				center := unmirror(m.From.Lerp(m.To, f).Add(way.Scale(insert.NoseRadius)))
				for _, side := range []float64{1, -1} {
					if !isClear(center.Sub(geom.Vec2{X: side * margin.X, Y: margin.Y}), insert.NoseRadius+cycle.Skin) {
						t.Fatalf("seed %d: the nose at %v on %v", seed, center, m)
					}
				}
				if along := 0.5 + 8*r.Float64(); !isClear(center.Add(trailing.Scale(along)), insert.NoseRadius) {
					t.Fatalf("seed %d: the edge at %v on %v", seed, center, m)
				}
			}
		}
	}
}

// On the machine nothing is struck, and the allowance is left everywhere.
func TestRandomContoursOnTheMeasuredPart(t *testing.T) {
	for seed := range uint64(12) {
		contour := randomContour(rand.New(rand.NewPCG(seed, 96)))
		text := fmt.Sprintf(`T8 D1;G0 X35 Z5;CYCLE95("AA:BB",2,0.1,0.2,0,0.4,0.3,0.2,1);M30;AA: G1 X%.5f Z0`, contour.Start().Y)
		for _, c := range contour {
			code := "G1"
			if c.IsArc() {
				code = fmt.Sprintf("G%v CR=%.5f", 2.5+math.Copysign(0.5, c.Sweep), c.Radius())
			}
			text += fmt.Sprintf(";%s X%.5f Z%.5f", code, c.To.Y, c.To.X)
		}
		p, left := made(t, 0, text+";BB:"), math.Inf(1)
		for _, c := range contour {
			for f := 0.1; f < 1 && c.From.X != c.To.X; f += 0.1 {
				at := area.At(c, f)
				left = min(left, p.outside(at.X)-at.Y)
			}
		}
		require.GreaterOrEqual(t, left, 0.195, seed)
	}
}

// A groove in a cylinder has its floor and both flanks where they were asked for, whatever its corners and allowances.
func TestRandomGroovesOnTheMeasuredPart(t *testing.T) {
	for seed := range uint64(25) {
		r := rand.New(rand.NewPCG(seed, 93))
		tenth := func(most int) float64 { return float64(r.IntN(most+1)) / 10 }
		width, depth, near, far := 5+tenth(50), 3+tenth(40), 15*float64(r.IntN(4)), 15*float64(r.IntN(4))
		p := made(t, 0, fmt.Sprintf("T3 D1;G0 X35 Z5;CYCLE93(30,-10,%v,%v,0,%v,%v,%.1f,%.1f,%.1f,%.1f,%v,%v,%v,0,15)",
			width, depth, near, far, tenth(20)-1, tenth(20)-1, tenth(18)-0.9, tenth(18)-0.9, tenth(3), tenth(3), tenth(2)*10))
		a, b := depth*math.Tan(geom.Radians(near)), depth*math.Tan(geom.Radians(far))
		require.InDeltaSlice(t, []float64{-100, -10 - a - width - b/2, -10 - a/2, 0}, p.spans(geom.Z, 0, 30-depth/2), 0.005, seed)
		p.has(p.outside, -8.9, 30, -11-a, 30-depth, -9-a-width, 30-depth, -11.1-a-width-b, 30)
	}
}
