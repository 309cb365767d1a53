package render

// stepEffort is how many triangles are drawn between two looks at the time. So many pixels count as one.
const stepEffort, pixelsPerTriangle = 150, 64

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

// sliced is the part that draws a mesh, as it is now.
func (m mesh) sliced(l *Layer, p *projection) func() bool {
	return func() bool {
		m.triangles = m.drawSome(l, p, stepEffort)
		return len(m.triangles) == 0
	}
}

// stockSliced is the part that draws the stock. It counts the rows that it has drawn.
func (s *Scene) stockSliced(l *Layer, p *projection, rough bool, rows *int) func() bool {
	return func() bool {
		for effort := 0; effort < stepEffort && *rows < len(s.rows); *rows++ {
			if rough {
				effort += s.drawRow(*rows, l, p)
				continue
			}
			for bricks := s.bricksOf(*rows); len(bricks) > 0; bricks = bricks[1:] {
				if b := &bricks[0]; len(b.triangles) > 0 {
					b.draw(l, p)
					effort += len(b.triangles)
				}
			}
		}
		return *rows == len(s.rows)
	}
}
