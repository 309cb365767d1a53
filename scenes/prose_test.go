//go:build linux

package scenes

import (
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/game"
	"cavaco/game/ui"
)

// Portuguese has many words of one letter. With a bar for each word, none may be lost or stick out.
func TestProseShowsEveryWordWithinItsWidth(t *testing.T) {
	const words = 60
	for width := 100; width < 140; width += 3 {
		var canvas ui.Canvas
		f := &game.Frame{Canvas: &canvas, Window: canvas.Begin(image.Pt(300, 200), 1)}
		p := &prose{f: f, width: float64(width)}
		p.markdown("", strings.Repeat("I ", words))
		p.paintAt(f, f.Window, 0)
		canvas.End()
		bars := 0
		for _, line := range p.paints {
			y := int(line.top + line.height/2)
			for x := 1; x < 300; x++ {
				if canvas.Image.RGBAAt(x, y).A > 0 && canvas.Image.RGBAAt(x-1, y).A == 0 {
					bars++
					assert.Less(t, x, width)
				}
			}
		}
		assert.Equal(t, words, bars, width)
	}
}
