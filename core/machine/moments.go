package machine

import (
	"slices"
	"sort"

	"cavaco/core/cutting"
	"cavaco/core/geom"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// moments is a list of them in order of time. It holds few pointers, as a page takes no input
// while the garbage collector follows them.
type moments struct {
	figures []figures
	casts   []cast
}

// cast is the part of a Moment that has pointers. It seldom changes.
type cast struct {
	file  string
	tool  *tool.Tool
	solid geom.Solid
}

// figures are the rest of a Moment.
type figures struct {
	cast, millis, line, move int
	pose                     geom.Pose
	path                     geom.Path
	rpm, feed, done          float64
	cutting                  cutting.Data
	coolant, moving, cuts    bool
}

func (l *moments) len() int { return len(l.figures) }

func (l *moments) add(m *Moment) {
	if c := (cast{m.Place.File, m.Tool, m.cut.Solid}); len(l.casts) == 0 || c != l.casts[len(l.casts)-1] {
		l.casts = append(l.casts, c)
	}
	if n := len(l.figures); n == cap(l.figures) {
		l.figures = slices.Grow(l.figures, min(n, mostMoments+1-n))
	}
	l.figures = append(l.figures, figures{
		cast: len(l.casts) - 1, millis: m.Millis, line: m.Place.Line, move: m.cut.Move, pose: m.Pose, path: m.cut.Path,
		rpm: m.RPM, feed: m.Feed, done: m.cut.Done, cutting: m.Cutting, coolant: m.Coolant, moving: m.moving, cuts: m.cut.Cuts,
	})
}

func (l *moments) at(i int) Moment {
	f := &l.figures[i]
	c := &l.casts[f.cast]
	return Moment{
		Millis: f.millis, Pose: f.pose, Place: stream.Place{File: c.file, Line: f.line}, Tool: c.tool, RPM: f.rpm, Feed: f.feed, Coolant: f.coolant,
		Cutting: f.cutting, moving: f.moving, cut: stock.Instant{Move: f.move, Done: f.done, Cuts: f.cuts, Solid: c.solid, Path: f.path},
	}
}

// after is the first that is later than a time, or the length of the list.
func (l *moments) after(millis int) int {
	return sort.Search(l.len(), func(i int) bool { return l.figures[i].millis > millis })
}

// thin drops every second one.
func (l *moments) thin() {
	all := *l
	*l = moments{figures: all.figures[:0]}
	for i := 0; i < all.len(); i += 2 {
		l.add(new(all.at(i)))
	}
}
