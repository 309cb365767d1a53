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
	"cavaco/internal/trial"
)

func slotting(t *testing.T, blocks string) *machine.Machine {
	m, err := trial.Job(t, `{"tools": [{"number": 1, "diameter": 10}], "stock": {"box": {"min": [-40, -30, -40], "max": [40, 30, 0]}}}`,
		"T1 M6|S3000 M3|G0 X-50 Y0|G43 H1 Z-8 F2000|"+blocks+"|M30").Machine(job.Options{})
	require.NoError(t, err)
	require.Nil(t, m.CycleStart())
	return m
}

// materialAt is what the picture shows where a point of the part is.
func materialAt(s *Scene, p geom.Vec) material {
	at := s.projection.point(p.Add(s.machine.Setup().Origin))
	return material(s.solid(int(at.X), int(at.Y)) >> materialShift & 31)
}

func TestBodiesHideEachOther(t *testing.T) {
	m := slotting(t, "G1 X0")
	m.Step(60_000)
	s := NewScene(m)
	look := func(angle Angle) {
		s.Update(View{Camera: Look(angle, m.Stock().Box()), Size: image.Pt(400, 400)}, always)
	}
	look(Front)
	assert.Equal(t, rawStock, materialAt(s, geom.Vec{Z: -4}), "the block hides the tip")
	assert.Equal(t, fluteGold, materialAt(s, geom.Vec{Z: 4}))
	assert.Equal(t, visePaint, materialAt(s, geom.Vec{Z: -35}), "the vise hides the block")
	look(Top)
	assert.Equal(t, headPaint, materialAt(s, geom.Vec{}))
}

func TestRedrawingTilesEqualsDrawingAfresh(t *testing.T) {
	m := slotting(t, "G1 X0|G2 I10 Z-12|G0 Z200")
	s, view := NewScene(m), View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}
	for m.State() == machine.Running {
		m.Step(50)
		if m.Millis()%1000 == 0 {
			s.Snapshot(Look(Top, m.Stock().Box()), 40, 30)
			require.Equal(t, view, s.View())
		}
		s.Update(view, always)
	}
	fresh := NewScene(m)
	fresh.Update(view, always)
	assert.True(t, slices.Equal(fresh.Work.Pix, s.Work.Pix))
	assert.Equal(t, cutStock, materialAt(s, geom.Vec{X: -30, Y: 5, Z: -3}))
}

func never() bool { return false }

func TestAViewThatIsApproachedWhileCuttingEqualsOneDrawnAfresh(t *testing.T) {
	m := slotting(t, "G1 X0|G2 I10 Z-12|G0 Z200")
	s, first := NewScene(m), View{Camera: Look(Top, m.Stock().Box()), Size: image.Pt(200, 150)}
	second := View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}
	s.Approach(first, never)
	require.Zero(t, s.View())
	for s.View() != first {
		s.Approach(first, never)
	}
	for m.Cutting().Removal == 0 {
		m.Step(50)
	}
	calls := 0
	for ; s.View() != second; calls++ {
		require.Equal(t, first.Size, s.Work.Rect.Max)
		m.Step(100)
		s.Glide(always)
		s.Approach(second, never)
	}
	assert.Greater(t, calls, 3)
	s.Update(second, always)
	fresh := NewScene(m)
	fresh.Update(second, always)
	assert.True(t, slices.Equal(fresh.Work.Pix, s.Work.Pix))
}

func TestWithNoTimeAtAllThePictureStillCatchesUp(t *testing.T) {
	m := slotting(t, "G1 X0|G2 I10 Z-12")
	s, view := NewScene(m), View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}
	s.Update(view, never)
	m.Step(60_000)
	for range m.Stock().Bricks() {
		s.Glide(never)
	}
	fresh := NewScene(m)
	fresh.Update(view, always)
	assert.True(t, slices.Equal(fresh.Work.Pix, s.Work.Pix))
}

func TestTheHeadCoversNoPixelOutsideItsBands(t *testing.T) {
	m := slotting(t, "G1 X0")
	m.Step(60_000)
	for _, angle := range []Angle{Iso, Top, Front} {
		s := NewScene(m)
		s.Update(View{Camera: Look(angle, m.Stock().Box()), Size: image.Pt(400, 300)}, always)
		// This layer has room for all of the head that could be on show.
		var whole Layer
		carried := s.projection
		carried.shift = carried.point(m.Now().Pose.Linear())
		whole.reset(headRoom(image.Pt(400, 300)))
		s.head.draw(&whole, &carried, whole.Rect)
		require.NotZero(t, slices.Max(whole.Pix))
		for i, pixel := range whole.Pix {
			at := whole.Rect.Min.Add(image.Pt(i%whole.Rect.Dx(), i/whole.Rect.Dx()))
			if pixel != 0 && (s.Head.at(at.X, at.Y) == 0 || !slices.ContainsFunc(s.Head.Covered, at.In)) {
				require.Fail(t, "not covered", "%v", at)
			}
		}
	}
}
