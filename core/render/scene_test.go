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
	"cavaco/core/stock"
	"cavaco/internal/pause"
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
		s.Update(View{Camera: Look(angle, m.Stock().Box()), Size: image.Pt(400, 400)}, allTime)
	}
	look(Front)
	assert.Equal(t, rawStock, materialAt(s, geom.Vec{Z: -4}), "the block hides the tip")
	assert.Equal(t, fluteGold, materialAt(s, geom.Vec{Z: 4}))
	assert.Equal(t, visePaint, materialAt(s, geom.Vec{Z: -35}), "the vise hides the block")
	look(Top)
	assert.Equal(t, shankSteel, materialAt(s, geom.Vec{}))
	assert.Equal(t, cutStock, materialAt(s, geom.Vec{X: -8, Z: -8}), "from above, neither head nor holder hides the slot")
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
		s.Update(view, allTime)
	}
	fresh := NewScene(m)
	fresh.Update(view, allTime)
	assert.True(t, slices.Equal(fresh.Work.Pix, s.Work.Pix))
	assert.Equal(t, cutStock, materialAt(s, geom.Vec{X: -30, Y: 5, Z: -3}))
}

var allTime, noTime = Time{pause.Always, pause.Always}, Time{never, never}

func TestAViewThatIsApproachedWhileCuttingEqualsOneDrawnAfresh(t *testing.T) {
	m := slotting(t, "G1 X0|G2 I10 Z-12|G0 Z200")
	s, first := NewScene(m), View{Camera: Look(Top, m.Stock().Box()), Size: image.Pt(200, 150)}
	second := View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}
	s.Approach(first, noTime)
	require.Zero(t, s.View())
	for s.View() != first {
		s.Approach(first, noTime)
	}
	for m.Cutting().Removal == 0 {
		m.Step(50)
	}
	calls := 0
	for ; s.View() != second; calls++ {
		require.Equal(t, first.Size, s.Work.Rect.Max)
		m.Step(100)
		s.Glide(allTime)
		s.Approach(second, noTime)
	}
	assert.Greater(t, calls, 3)
	s.Update(second, allTime)
	fresh := NewScene(m)
	fresh.Update(second, allTime)
	assert.True(t, slices.Equal(fresh.Work.Pix, s.Work.Pix))
}

func TestWithNoTimeAtAllThePictureStillCatchesUp(t *testing.T) {
	m := slotting(t, "G1 X0|G2 I10 Z-12")
	s, view := NewScene(m), View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}
	for s.View() != view {
		s.Update(view, noTime)
	}
	m.Step(60_000)
	for range m.Stock().Bricks() {
		s.Glide(noTime)
	}
	fresh := NewScene(m)
	fresh.Update(view, allTime)
	assert.True(t, slices.Equal(fresh.Work.Pix, s.Work.Pix))
}

func TestACameraThatNeverRestsIsStillSeenToMove(t *testing.T) {
	m := slotting(t, "G1 X0")
	m.Step(60_000)
	s, view := NewScene(m), View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}
	for seen := map[View]bool{{}: true}; len(seen) < 4; seen[s.View()] = true {
		view.Camera = view.Camera.Orbit(1e-4, 0)
		s.Update(view, noTime)
	}
	fresh := NewScene(m)
	fresh.Update(s.View(), allTime)
	assert.True(t, slices.Equal(slices.Concat(fresh.Work.Pix, fresh.Head.Pix), slices.Concat(s.Work.Pix, s.Head.Pix)))
}

func TestALookThatChangesDuringADraftIsTheOneShownInTheEnd(t *testing.T) {
	m := slotting(t, "G1 X0")
	m.Step(60_000)
	view, look := View{Camera: Look(Iso, m.Stock().Box()), Size: image.Pt(400, 300)}, stock.Look{Section: &stock.Section{Axis: geom.X, At: m.Setup().Origin.X}}
	fresh := NewSceneOf(m, look)
	fresh.Update(view, allTime)
	for _, update := range []func(*Scene, View, Time){(*Scene).Update, (*Scene).Approach} {
		s := NewScene(m)
		for s.draft.rows == 0 {
			update(s, view, noTime)
		}
		for s.SetLook(look); s.Drafting() || s.Behind(); {
			update(s, view, noTime)
		}
		assert.True(t, slices.Equal(slices.Concat(fresh.Work.Pix, fresh.Head.Pix), slices.Concat(s.Work.Pix, s.Head.Pix)))
	}
}

func TestAHeadThatIsDrawnInStepsEndsWithItsToolAtItsPlace(t *testing.T) {
	m := slotting(t, "G1 X0")
	s, view := NewScene(m), View{Camera: Look(Front, m.Stock().Box()), Size: image.Pt(400, 400)}
	s.Update(view, allTime)
	m.Step(60_000)
	s.Glide(noTime)
	require.NotEqual(t, fluteGold, materialAt(s, geom.Vec{Z: 4}), "the old head stays until the new one is whole")
	for s.Behind() {
		s.Glide(noTime)
	}
	assert.Equal(t, fluteGold, materialAt(s, geom.Vec{Z: 4}))
}

func TestAStillThatIsTakenBetweenUpdatesEqualsOneTakenAtOnce(t *testing.T) {
	m := slotting(t, "G1 X0")
	s, view, camera := NewScene(m), View{Camera: Look(Top, m.Stock().Box()), Size: image.Pt(200, 150)}, Look(Iso, m.Stock().Box())
	s.Update(view, allTime)
	m.Step(60_000)
	still := s.Still(camera, 80, 60)
	for still.Take(never) == nil {
		s.Update(view, noTime)
	}
	assert.Equal(t, NewScene(m).Snapshot(camera, 80, 60), still.Take(never))
}

func TestTheHeadCoversNoPixelOutsideItsBands(t *testing.T) {
	m := slotting(t, "G1 X0")
	m.Step(60_000)
	for _, angle := range []Angle{Iso, Top, Front} {
		s := NewScene(m)
		s.Update(View{Camera: Look(angle, m.Stock().Box()), Size: image.Pt(400, 300)}, allTime)
		// This layer has room for all of the head that could be on show.
		var whole Layer
		carried := s.projection
		carried.shift = carried.point(m.Now().Pose.Linear())
		whole.reset(headRoom(image.Pt(400, 300)))
		s.head.draw(&whole, &carried)
		require.NotZero(t, slices.Max(whole.Pix))
		for i, pixel := range whole.Pix {
			at := whole.Rect.Min.Add(image.Pt(i%whole.Rect.Dx(), i/whole.Rect.Dx()))
			if pixel != 0 && (s.Head.at(at.X, at.Y) == 0 || !slices.ContainsFunc(s.Head.Covered, at.In)) {
				require.Fail(t, "not covered", "%v", at)
			}
		}
	}
}
