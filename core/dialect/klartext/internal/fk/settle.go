package fk

import (
	"math"
	"slices"
)

const (
	// firmPivot is a coefficient large enough to divide by without looking for a better one.
	firmPivot = 0.25
	// exact is a miss that is not worth spreading.
	exact = 1e-6
	// widest is how many unsolved equations are looked at together.
	widest = 240
)

// assignment gives a variable its value.
type assignment struct {
	slot  slot
	value float64
}

// deadEnd is a branch that broke an equation or a condition.
type deadEnd struct {
	values   values
	equation int
	miss     float64
}

// search finds the solutions after one more element.
type search struct {
	*system
	found []values
	// nearest is the dead end that came closest to a solution, and known is its progress.
	nearest *deadEnd
	known   int
}

// extend follows every branch of an earlier solution through the equations from first on.
func (s *search) extend(earlier values, first int) {
	var fresh []int
	for i := first; i < len(s.equations); i++ {
		fresh = append(fresh, i)
	}
	signs := s.previous().signs
	for bits := range 1 << len(signs) {
		v := append(make(values, 0, len(s.kinds)), earlier...)
		for len(v) < len(s.kinds) {
			v = append(v, math.NaN())
		}
		for i, choice := range signs {
			v[choice] = float64(1 - 2*(bits>>i&1))
		}
		s.settle(v, slices.Clone(fresh), nil)
	}
}

func (s *search) overwhelmed() bool { return len(s.found) > mostSolutions || s.effort > mostEffort }

// settle works out all that follows from the changed equations, cheapest method first.
// open are unsolved equations that changed earlier.
func (s *search) settle(v values, changed, open []int) {
	if s.overwhelmed() {
		return
	}
	open, ok := s.propagate(v, changed, open)
	if !ok {
		return
	}
	rows := s.around(v, open)
	branches := s.eliminate(rows)
	if branches == nil {
		if branches, ok = s.solveCoupled(v, rows); !ok {
			s.fail(deadEnd{v, rows[0].equation, math.Inf(1)})
			return
		}
	}
	if branches == nil && !slices.ContainsFunc(s.found, v.same) {
		s.found = append(s.found, v)
	}
	for i, branch := range branches {
		next := v
		if i < len(branches)-1 {
			next = slices.Clone(v)
		}
		var touched []int
		for _, a := range branch {
			if math.IsNaN(a.value) {
				s.fail(deadEnd{next, rows[0].equation, math.Inf(1)})
				return
			}
			next[a.slot], touched = a.value, append(touched, s.uses[a.slot]...)
		}
		s.settle(next, touched, open)
	}
}

// propagate solves the equations that are linear in their one unknown, checks those
// that have none, and returns the rest, oldest first.
func (s *search) propagate(v values, queue, earlier []int) (open []int, ok bool) {
	var closed []int
	for i := 0; i < len(queue); i++ {
		e := &s.equations[queue[i]]
		if !math.IsNaN(e.at(v)) {
			closed = append(closed, queue[i])
			continue
		}
		rest := e.given(v)
		if rest.isConstant() {
			closed = append(closed, queue[i])
			continue
		}
		last := rest[len(rest)-1]
		if e.breach == nil && rest.isLinear() && rest[:len(rest)-1].isConstant() && math.Abs(last.k) >= firmPivot {
			if v[last.b] = -rest.coefficient(0, 0) / last.k; v.knows(last.b) {
				queue = append(queue, s.uses[last.b]...)
			}
		}
	}
	slices.Sort(closed)
	if end := s.verify(v, slices.Compact(closed)); end != nil {
		s.fail(*end)
		return nil, false
	}
	open = slices.DeleteFunc(append(queue, earlier...), func(i int) bool {
		return s.equations[i].breach != nil || !math.IsNaN(s.equations[i].at(v))
	})
	slices.Sort(open)
	return slices.Compact(open), true
}

// value is that of an equation which no unknown affects.
func (e *equation) value(v values) float64 {
	if value := e.at(v); !math.IsNaN(value) {
		return value
	}
	if rest := e.given(v); rest.isConstant() {
		return rest.coefficient(0, 0)
	}
	return math.NaN()
}

// verify checks equations that have no unknown left, and spreads a small miss.
func (s *system) verify(v values, closed []int) *deadEnd {
	for _, i := range closed {
		if e := &s.equations[i]; e.breach != nil && e.value(v) < 0 {
			return &deadEnd{v, i, math.Inf(1)}
		}
	}
	var spread []int
	for _, i := range closed {
		e := &s.equations[i]
		miss := math.Abs(e.value(v)) * e.perLength(v)
		if e.breach == nil && miss > exact && !slices.Contains(spread, i) {
			if miss > gross {
				return &deadEnd{v, i, miss}
			}
			adjusted := s.adjustment(v, i)
			if !adjusted.reconcile() {
				return &deadEnd{v, i, miss}
			}
			// The way to the nearest contour may pass through a radius or a length of zero.
			if adjusted.store(v); !s.admits(v, adjusted.slots) {
				return &deadEnd{v, i, math.Inf(1)}
			}
			spread = append(spread, adjusted.equations...)
		}
	}
	return nil
}

func (s *search) fail(end deadEnd) {
	known := 0
	for i := range end.values {
		if end.values.knows(slot(i)) {
			known++
		}
	}
	if s.nearest == nil || end.miss < s.nearest.miss || end.miss == s.nearest.miss && known > s.known {
		s.nearest, s.known = &end, known
	}
}

// row is what is left of an equation.
type row struct {
	poly
	equation int
}

// around gathers the unsolved equations that share unknowns with the open ones, nearest first.
func (s *system) around(v values, open []int) (rows []row) {
	seen := map[int]bool{}
	visit := func(i int) {
		if !seen[i] && s.equations[i].breach == nil && len(rows) < widest {
			seen[i] = true
			if rest := s.equations[i].given(v); !rest.isConstant() {
				rows = append(rows, row{rest, i})
			}
		}
	}
	for _, i := range slices.Backward(open) {
		visit(i)
	}
	reached := make([]bool, len(v))
	reached[0] = true
	for n := 0; n < len(rows); n++ {
		for _, t := range rows[n].poly {
			for _, unknown := range [...]slot{t.a, t.b} {
				if !reached[unknown] {
					reached[unknown] = true
					for _, i := range s.uses[unknown] {
						visit(i)
					}
				}
			}
		}
	}
	return rows
}

// same reports whether two solutions know the same variables and agree on them.
func (v values) same(w values) bool {
	for i := len(v) - 1; i > 0; i-- {
		if v.knows(slot(i)) != w.knows(slot(i)) || math.Abs(v[i]-w[i]) > tolerance {
			return false
		}
	}
	return true
}
