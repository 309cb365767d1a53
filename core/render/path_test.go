package render

import (
	"image"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/stream"
)

// flat is a path that is drawn from above at one pixel to the millimetre.
func flat() (*Path, *Layer) {
	p, l := &Path{}, &Layer{}
	p.drawing = pathDrawing{project: func(at geom.Vec) geom.Vec { return at.Add(geom.Vec{Z: 1000}) }, width: 1}
	l.reset(image.Rect(0, 0, 100, 100))
	return p, l
}

func feed(p *Path, place stream.Place, from, to geom.Vec) {
	p.Add(&stream.Op{Kind: stream.Feed, Place: place, Path: geom.Line(from, to)})
}

func inkAt(l *Layer, x, y int) material { return material(l.at(x, y) >> materialShift & 31) }

func TestALineLightsItsMoveAndAMoveNamesItsLine(t *testing.T) {
	p, l := flat()
	across, down, above := stream.Place{File: "a", Line: 3}, stream.Place{File: "b", Line: 3}, stream.Place{File: "a", Line: 9}
	feed(p, across, geom.Vec{X: 10, Y: 10}, geom.Vec{X: 90, Y: 10})
	feed(p, down, geom.Vec{X: 90, Y: 10}, geom.Vec{X: 90, Y: 150})
	feed(p, above, geom.Vec{X: 10, Y: 10, Z: 5}, geom.Vec{X: 30, Y: 10, Z: 5})
	p.drawOn(l, pathEffort)
	plain := slices.Clone(l.Pix)

	p.Lit = down
	p.light(l)
	assert.Equal(t, []material{feedPath, pickedPath, pickedPath, 0}, []material{inkAt(l, 50, 10), inkAt(l, 90, 50), inkAt(l, 89, 50), inkAt(l, 87, 50)})
	p.drawing.putOut(l)
	assert.Equal(t, plain, l.Pix)

	for pixel, want := range map[image.Point]stream.Place{{50, 13}: across, {88, 60}: down, {20, 10}: above, {50, 50}: {}} {
		place, found := p.Pick(pixel)
		assert.Equal(t, want, place)
		assert.Equal(t, want.Line > 0, found)
	}
}

func TestALongPathIsDrawnInStepsAndMayGrowMeanwhile(t *testing.T) {
	p, l := flat()
	for row := range 2 {
		for i := range 3 * stretchPoints {
			feed(p, stream.Place{Line: i}, geom.Vec{X: 5, Y: float64(20*row + 5)}, geom.Vec{X: 95, Y: float64(20*row + 5)})
		}
		feed(p, stream.Place{}, geom.Vec{X: 5, Y: float64(20*row + 15)}, geom.Vec{X: 95, Y: float64(20*row + 15)})
		p.drawOn(l, pathEffort)
		require.Zero(t, inkAt(l, 50, 20*row+15))
		for !p.drawn() {
			p.drawOn(l, pathEffort)
		}
		assert.Equal(t, feedPath, inkAt(l, 50, 20*row+15))
		assert.Zero(t, inkAt(l, 50, 20*row+10), "the pen is lifted between moves that do not meet")
	}
}
