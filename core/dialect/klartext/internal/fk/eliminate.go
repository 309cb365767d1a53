package fk

import (
	"math"
	"slices"
)

const (
	// weakPivot is the least coefficient to divide by. A smaller one may be nothing but
	// the rounding of data that say the same thing twice.
	weakPivot = 1e-3
	// safePivot is tried first, because a construction may magnify that rounding.
	safePivot = 0.03
	// nearestRows is how many rows get the second try: those of about ten elements.
	nearestRows = 60
	// longestRow drops rows that have grown past any use in a construction.
	longestRow = 40
	// touching is half the gap under which two roots are one: half a micrometre.
	touching = 0.0005 / unit
)

// eliminate finds what ruler and compass would. It substitutes the linear rows into the
// others, and subtracts those from each other until their squares cancel, as two circles
// give their common chord. It returns the variables that this determines or, failing
// that, the two roots of a quadratic; or nil.
func (s *system) eliminate(rows []row) [][]assignment {
	if branches := s.reduce(rows, safePivot); branches != nil {
		return branches
	}
	return s.reduce(rows[:min(len(rows), nearestRows)], weakPivot)
}

// reduce divides by no coefficient under least.
func (s *system) reduce(rows []row, least float64) [][]assignment {
	work := make([]poly, len(rows))
	for i, r := range rows {
		work[i] = r.poly
	}
	// Each of solved is a variable as a linear function of those still in work.
	var solved []poly
	var targets []slot
	for {
		for at, pivot := s.linearPivot(work, least); at >= 0; at, pivot = s.linearPivot(work, least) {
			value := work[at].sub(poly{pivot}).scale(-1 / pivot.k)
			work[at] = nil
			for _, list := range [...][]poly{work, solved} {
				for i := range list {
					list[i] = list[i].replace(pivot.b, value)
				}
			}
			work = slices.DeleteFunc(work, useless)
			solved, targets = append(solved, value), append(targets, pivot.b)
		}
		var found []assignment
		for i, value := range solved {
			if value.isConstant() {
				found = append(found, assignment{targets[i], value.coefficient(0, 0)})
			}
		}
		if found != nil {
			return [][]assignment{found}
		}
		cancelProducts(work, least)
		if at, _ := s.linearPivot(work, least); at < 0 {
			return roots(work, least)
		}
	}
}

func useless(p poly) bool { return p.isConstant() || len(p) > longestRow }

// linearPivot picks the largest coefficient of the linear rows. It takes lengths before
// directions, because what is left to say of a direction then stays in its own variables.
func (s *system) linearPivot(work []poly, least float64) (at int, pivot term) {
	at = -1
	best := 0.0
	for i, p := range work {
		if !p.isLinear() {
			continue
		}
		for _, t := range p {
			merit := math.Abs(t.k)
			if t.b == 0 || merit < least {
				continue
			}
			if s.kinds[t.b] == direction {
				merit /= 100
			}
			if merit > best {
				at, pivot, best = i, t, merit
			}
		}
	}
	return at, pivot
}

// cancelProducts is Gauss-Jordan elimination with each product taken as a variable.
func cancelProducts(work []poly, least float64) {
	// pivots holds each row's largest product, until the row has been used.
	pivots, used := make([]term, len(work)), make([]bool, len(work))
	for i, p := range work {
		pivots[i] = largestProduct(p)
	}
	for {
		at, best := -1, least
		for i, t := range pivots {
			if !used[i] && math.Abs(t.k) > best {
				at, best = i, math.Abs(t.k)
			}
		}
		if at < 0 {
			return
		}
		used[at] = true
		for i, p := range work {
			if k := p.coefficient(pivots[at].a, pivots[at].b); k != 0 && i != at {
				if work[i] = p.plus(-k/pivots[at].k, work[at]); useless(work[i]) {
					work[i] = nil
				}
				pivots[i] = largestProduct(work[i])
			}
		}
	}
}

func largestProduct(p poly) (best term) {
	for _, t := range p {
		if t.a != 0 && math.Abs(t.k) > math.Abs(best.k) {
			best = t
		}
	}
	return best
}

// roots solves a row that has one variable. If it has no root, the nearest miss stands in:
// the check that follows tells a rounded tangency from a contradiction.
func roots(work []poly, least float64) (branches [][]assignment) {
	for _, p := range work {
		if p.isLinear() {
			continue
		}
		x := p[len(p)-1].b
		if slices.ContainsFunc(p, func(t term) bool { return t.a != 0 && t.a != x || t.b != 0 && t.b != x }) {
			continue
		}
		a, b, c := p.coefficient(x, x), p.coefficient(0, x), p.coefficient(0, 0)
		if max(math.Abs(a), math.Abs(b)) < least {
			continue
		}
		found := []float64{-b / (2 * a)}
		if root := math.Sqrt(b*b - 4*a*c); root > 2*touching*math.Abs(a) {
			q := -(b + math.Copysign(root, b)) / 2
			found = []float64{c / q}
			// The other root runs off to infinity as an arc straightens.
			if math.Abs(q/a) < 4*largest/unit {
				found = append(found, q/a)
			}
		}
		for _, value := range found {
			branches = append(branches, []assignment{{x, value}})
		}
		return branches
	}
	return nil
}
