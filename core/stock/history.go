package stock

import (
	"slices"

	"cavaco/core/geom"
)

// fanOut is how many boxes of one level of the index share a box of the next.
const fanOut = 8

// history is the sweeps that removed material. Moves that follow each other lie
// near each other, so boxes around runs of them make a good index.
type history struct {
	sweeps []recorded
	bodies []*body    // that they refer to
	labels []labelled // one for each sweep
	// files has the names that the labels refer to.
	files []string
	// tail, in a past moment, has the pieces of the move that was under way.
	tail []sweep
	// boxes[0] has a box for each fanOut sweeps, boxes[1] one for each fanOut of
	// those, and so on.
	boxes [7][]geom.Box
	// current is the piece being cut, from its start; kept is whether it is the
	// last of sweeps.
	current sweep
	kept    bool
	// label is that of the tail.
	label labelled
	// visited is what near has last given out.
	visited sweep
}

// recorded is a sweep with no pointer, for the garbage collector to follow in a long record.
type recorded struct {
	body             int
	from, to         geom.Vec
	center           geom.Vec2
	turn, angle, end float64
}

func (h *history) record(w *sweep) recorded {
	// It is nearly always the latest.
	i := len(h.bodies) - 1
	for i >= 0 && h.bodies[i] != w.body {
		i--
	}
	if i < 0 {
		i, h.bodies = len(h.bodies), append(h.bodies, w.body)
	}
	return recorded{i, w.from, w.to, w.center, w.turn, w.angle, w.end}
}

func (h *history) at(i int) sweep {
	r := &h.sweeps[i]
	return sweep{h.bodies[r.body], r.from, r.to, r.center, r.turn, r.angle, r.end}
}

// Label says what has made a cut. The zero value is that of the blank's own faces.
type Label struct {
	File       string
	Line, Tool int32
}

// labelled also has the move that a sweep is of, and the fraction of it that the sweep ends at.
// It holds no pointer either.
type labelled struct {
	file, line, tool, move int32
	end                    float32
}

// numbered is a label, for a move.
func (h *history) numbered(l Label, move int32) labelled {
	file := slices.Index(h.files, l.File)
	if file < 0 {
		file, h.files = len(h.files), append(h.files, l.File)
	}
	return labelled{file: int32(file) + 1, line: l.Line, tool: l.Tool, move: move}
}

func (h *history) named(l *labelled) Label {
	if l.file == 0 {
		return Label{}
	}
	return Label{h.files[l.file-1], l.line, l.tool}
}

// add notes a sweep.
func (h *history) add(p *piece, removed bool) {
	w := &p.sweep
	if p.fresh || h.current.body != w.body || h.current.to.Dist(w.from) > exactness {
		h.current, h.kept = *w, false
	} else {
		h.current.to, h.current.turn = w.to, h.current.turn+w.turn
	}
	if !h.kept && removed {
		if n := len(h.sweeps); n == cap(h.sweeps) {
			// By itself, append would copy a long record five times over.
			h.sweeps, h.labels = slices.Grow(h.sweeps, n), slices.Grow(h.labels, n)
		}
		h.sweeps, h.labels, h.kept = append(h.sweeps, recorded{}), append(h.labels, labelled{}), true
	}
	if !h.kept {
		return
	}
	i, box := len(h.sweeps)-1, h.current.box()
	h.sweeps[i], h.labels[i] = h.record(&h.current), p.label
	for level := range h.boxes {
		if i /= fanOut; i == len(h.boxes[level]) {
			h.boxes[level] = append(h.boxes[level], box)
		} else if b := &h.boxes[level][i]; b.Holds(box) {
			break // and so do those above
		} else {
			*b = b.Join(box)
		}
	}
}

// near calls visit for every sweep that may overlap a box, and for some others, in
// the order of their cutting.
func (h *history) near(box *geom.Box, visit func(*sweep, *labelled)) {
	top := len(h.boxes) - 1
	h.search(top, 0, len(h.boxes[top]), box, visit)
	for i := range h.tail {
		visit(&h.tail[i], &h.label)
	}
}

func (h *history) search(level, from, to int, box *geom.Box, visit func(*sweep, *labelled)) {
	if level < 0 {
		for i := from; i < min(to, len(h.sweeps)); i++ {
			h.visited = h.at(i)
			visit(&h.visited, &h.labels[i])
		}
		return
	}
	for i := from; i < min(to, len(h.boxes[level])); i++ {
		if h.boxes[level][i].Overlaps(*box) {
			h.search(level-1, i*fanOut, (i+1)*fanOut, box, visit)
		}
	}
}
