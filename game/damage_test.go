package game

import (
	"image"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestDamageCoversEachMarkedPixelOnceAndLittleElse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var d damage
		screen := image.Rect(0, 0, rapid.IntRange(1, 90).Draw(t, "width"), rapid.IntRange(1, 70).Draw(t, "height"))
		require.Equal(t, []image.Rectangle{screen}, d.take(screen.Max))
		var marked []image.Rectangle
		for _, c := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-20, 100), 4, 4), 0, 5).Draw(t, "areas") {
			marked = append(marked, image.Rect(c[0], c[1], c[2], c[3]))
			d.add(marked[len(marked)-1])
		}
		holding := func(areas []image.Rectangle, at image.Point, margin int) (n int) {
			for _, area := range areas {
				if at.In(area.Inset(-margin)) {
					n++
				}
			}
			return n
		}
		taken := d.take(screen.Max)
		for i := range screen.Dx() * screen.Dy() {
			at := image.Pt(i%screen.Dx(), i/screen.Dx())
			if n := holding(taken, at, 0); n < min(1, holding(marked, at, 0)) || n > min(1, holding(marked, at, damageTile)) {
				t.Fatalf("%v is in %d of %v", at, n, taken)
			}
		}
		require.Empty(t, d.take(screen.Max))
	})
}
