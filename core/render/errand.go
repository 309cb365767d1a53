package render

import "image"

// stepEffort is how many triangles are drawn between two looks at the time. So many pixels count as one.
const stepEffort, pixelsPerTriangle = 400, 64

// errand is drawing that is done a little at a time. Each of its parts is called until it reports that it is over.
type errand []func() (over bool)

// getOn takes one step, and others while more gives true. It reports whether the errand is over.
func (e *errand) getOn(more func() bool) bool {
	for len(*e) > 0 {
		if (*e)[0]() {
			*e = (*e)[1:]
		}
		if len(*e) > 0 && !more() {
			return false
		}
	}
	return true
}

// atOnce is a part of one step.
func atOnce(do func()) func() bool {
	return func() bool {
		do()
		return true
	}
}

// sliced is the part that draws a mesh, as it is now, over all of a layer.
func (m mesh) sliced(l *Layer, p *projection) func() bool {
	return func() bool {
		m.triangles = m.drawSome(l, p, l.Rect, stepEffort)
		return len(m.triangles) == 0
	}
}

// stockSliced is the part that draws the stock over all of a layer. It counts the rows that it has drawn.
func (s *Scene) stockSliced(l *Layer, p *projection, rough bool, rows *int) func() bool {
	return func() bool {
		for effort := 0; effort < stepEffort && *rows < len(s.rows); *rows++ {
			if rough {
				effort += s.drawRow(*rows, l, p, l.Rect)
			} else {
				effort += drawBricks(s.bricksOf(*rows), l, p, l.Rect)
			}
		}
		return *rows == len(s.rows)
	}
}

// drawBricks gives the count of triangles that it has looked at.
func drawBricks(bricks []brick, l *Layer, p *projection, clip image.Rectangle) (effort int) {
	for i := range bricks {
		if b := &bricks[i]; len(b.triangles) > 0 {
			b.draw(l, p, clip)
			effort += len(b.triangles)
		}
	}
	return effort
}
