package render

import (
	"image"
	"slices"

	"cavaco/internal/pause"
)

// Still is a picture from a camera of its own, in the making. Its scene goes on meanwhile, with the view that it has.
type Still struct {
	errand
	picture *image.RGBA
}

// Still begins one, without the tool path.
func (s *Scene) Still(camera Camera, width, height int) *Still {
	return s.still(camera, width, height, nil)
}

// Snapshot makes one at once, with the path if that is on show.
func (s *Scene) Snapshot(camera Camera, width, height int) *image.RGBA {
	return s.still(camera, width, height, s.path).Take(pause.Always)
}

// Take goes on while more gives true, and gives nil unless the picture is then whole.
func (t *Still) Take(more func() bool) *image.RGBA {
	if !t.getOn(more) {
		return nil
	}
	return t.picture
}

func (s *Scene) still(camera Camera, width, height int, path *Path) *Still {
	var other Scene
	picture, meshed, y := image.NewRGBA(image.Rect(0, 0, width, height)), 0, 0
	return &Still{picture: picture, errand: errand{
		atOnce(func() { s.part = s.machine.Stock() }),
		func() bool { return s.meshFirst(never) },
		// A part that is being cut may never be up to date.
		func() bool {
			s.meshCuts(never)
			meshed += s.fewBricks()
			return !s.part.HasChanged() || meshed >= len(s.bricks)
		},
		atOnce(func() {
			other = Scene{machine: s.machine, part: s.part, fixtures: s.fixtures, jaws: s.jaws, head: s.head, bricks: slices.Clone(s.bricks), rows: s.rows}
			if path != nil {
				other.path = &Path{Lit: path.Lit, stretches: path.stretches}
			}
			other.beginDraft(View{Camera: camera, Size: image.Pt(2*width, 2*height), Line: 2}, false)
		}),
		func() bool { return other.draft.getOn(never) },
		func() bool {
			other.updatePath(never)
			return path == nil || other.path.drawn()
		},
		func() bool {
			other.composeRow(picture, y)
			y++
			return y >= height
		},
	}}
}
