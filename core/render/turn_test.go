package render

import (
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

// grooving has cut a groove round a third of a bar, with the tool still in it, when it has run to its end.
func grooving(t *testing.T) *machine.Machine {
	m, err := trial.Job(t, `{"tools": [{"number": 1, "diameter": 8}], "stock": {"cylinder": {"axis": "x", "diameter": 40, "from": 0, "to": 90}}}`,
		"T1 M6|S6000 M3|G0 X20 Y0 A0|G43 H1 Z22|G1 Z17 F600|A120 F2000|M30").Machine(job.Options{})
	require.NoError(t, err)
	require.Nil(t, m.CycleStart())
	return m
}

func withPath(s *Scene) *Scene {
	path := &Path{Axle: &geom.Vec{}}
	path.Add(&stream.Op{Kind: stream.Feed, Path: geom.Line(geom.Vec{X: 5, Z: 30}, geom.Vec{X: 60, Y: 25, Z: 30})})
	s.SetPath(path)
	return s
}

func TestAPartThatTurnsInSmallStepsEndsAsOneDrawnAfresh(t *testing.T) {
	m := grooving(t)
	s, view := withPath(NewScene(m)), View{Camera: Look(IsoLeft, m.Stock().Box()), Size: image.Pt(400, 300), Line: 1}
	s.Update(view, allTime)
	// This has only what the scene has said to be changed.
	shown := [2]Layer{{Rect: s.Work.Rect, Pix: make([]uint32, 400*300)}, {Rect: s.Work.Rect, Pix: make([]uint32, 400*300)}}
	angles := map[float64]bool{}
	for m.State() == machine.Running || s.Behind() {
		m.Step(16)
		s.Glide(noTime)
		angles[s.angle] = true
		for i, l := range []*Layer{&s.Work, &s.Path} {
			for ; len(l.Changed) > 0; l.Changed = l.Changed[1:] {
				shown[i].copy(l, l.Changed[0])
			}
		}
	}
	assert.Greater(t, len(angles), 5, "it is seen to turn")
	fresh := withPath(NewScene(m))
	fresh.Update(view, allTime)
	assert.Equal(t, 120.0, s.angle)
	assert.True(t, slices.Equal(fresh.Work.Pix, shown[0].Pix))
	assert.True(t, slices.Equal(fresh.Path.Pix, shown[1].Pix))
}

func TestAnotherViewArrivesWhileThePartTurns(t *testing.T) {
	m := grooving(t)
	s, view := NewScene(m), View{Camera: Look(IsoLeft, m.Stock().Box()), Size: image.Pt(400, 300)}
	for m.Now().Pose[geom.A] == 0 {
		m.Step(16)
	}
	for s.View() != view {
		m.Step(4)
		s.Approach(view, noTime)
	}
	assert.Less(t, m.Now().Pose[geom.A], 120.0)
}

// Zoomed in, there is no lattice, and joining the bricks must change nothing but the count of triangles.
func TestJoinedRowsShowTheSameSurface(t *testing.T) {
	m := grooving(t)
	m.Step(60_000)
	view := View{Camera: Look(IsoLeft, m.Stock().Box()), Size: image.Pt(900, 800)}
	exact, joined := NewScene(m), NewScene(m)
	exact.Update(view, allTime)
	view.Rough = true
	joined.Update(view, allTime)
	require.Zero(t, joined.roughCell(&joined.projection))
	differing, before, after := 0, 0, 0
	for i, a := range exact.Work.Pix {
		if b := joined.Work.Pix[i]; kindOf(a) != kindOf(b) || max(a, b)>>depthShift-min(a, b)>>depthShift > depthPerMM/10 {
			differing++
		}
	}
	for i := range exact.bricks {
		before += len(exact.bricks[i].triangles)
	}
	for _, r := range joined.rows {
		after += len(r.joined.triangles)
		for _, loose := range r.loose {
			after += len(loose.triangles)
		}
	}
	assert.Less(t, differing, 200, "on the outlines")
	assert.Less(t, after, before*2/3)
}
