package fk

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// mostCoupled is how many unknowns are searched for at once.
	mostCoupled = 64
	// mostEffort bounds a section's iterations, each counted once for every unknown.
	mostEffort = 12_000_000
)

// patience is how many starts in a row, for each unknown, must bring no new root. It is
// greater while the search would end in a refusal, or in a contour that nobody is asked about.
func patience(roots int) int {
	if roots < 2 {
		return 48
	}
	return 16
}

// solveCoupled searches for unknowns that are determined, but by no construction. It
// returns nil if there are none, and false if their equations have no solution.
func (s *system) solveCoupled(v values, rows []row) (branches [][]assignment, ok bool) {
	for _, group := range s.determined(rows) {
		if len(group) > mostCoupled {
			break
		}
		if branches, ok = s.searchRoots(v, group, rows); !ok || branches != nil {
			return branches, ok
		}
	}
	return nil, true
}

// determined finds groups of unknowns that have as many equations as members: the smallest,
// and then all together, in case the smallest counts on equations that repeat each other.
func (s *system) determined(rows []row) [][]slot {
	var unknowns [][]slot
	for _, r := range rows {
		if !s.equations[r.equation].implied {
			unknowns = append(unknowns, r.slots())
		}
	}
	// A maximum matching gives each unknown that it can an equation of its own.
	owner, visited := map[slot]int{}, make([]int, len(unknowns))
	var match func(at, round int) bool
	match = func(at, round int) bool {
		visited[at] = round
		for _, steal := range [...]bool{false, true} {
			for _, x := range unknowns[at] {
				if other, taken := owner[x]; !taken || steal && visited[other] != round && match(other, round) {
					owner[x] = at
					return true
				}
			}
		}
		return false
	}
	for at := range unknowns {
		match(at, at+1)
	}
	var smallest, all []slot
	for _, x := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(unknowns...)))) {
		if group := closure(x, owner, unknowns); group != nil {
			if all = append(all, x); smallest == nil || len(group) < len(smallest) {
				smallest = group
			}
		}
	}
	switch slices.Sort(smallest); len(all) {
	case 0:
		return nil
	case len(smallest):
		return [][]slot{all}
	}
	return [][]slot{smallest, all}
}

// closure lists the unknowns that x depends on. It is nil if one of them has no equation.
func closure(x slot, owner map[slot]int, unknowns [][]slot) []slot {
	group := []slot{x}
	for n := 0; n < len(group); n++ {
		at, matched := owner[group[n]]
		if !matched {
			return nil
		}
		for _, y := range unknowns[at] {
			if !slices.Contains(group, y) {
				group = append(group, y)
			}
		}
	}
	return group
}

// searchRoots descends from scattered starts, always the same ones. It returns nil if
// the equations turn out to leave a freedom.
func (s *system) searchRoots(v values, group []slot, rows []row) (branches [][]assignment, ok bool) {
	f, random := s.problem(v, group, rows), rand.New(rand.NewPCG(1, 1))
	points := make([]bool, len(f.x))
	for i, unknown := range group {
		points[i+1] = s.kinds[unknown] == coordinate
	}
	var found []values
	trial, scatter := slices.Clone(v), s.scatter(v, group)
	for idle := 0; idle < patience(len(found))*len(group) && s.effort <= mostEffort; idle++ {
		// The directions and radii first follow the scattered points. The margin keeps them
		// from lines and radii of no length, which meet most equations.
		scatter(f.x, random)
		f.steps, f.margin, f.held = 0, random.Float64()*random.Float64()/2, points
		f.descend(1, 0.3)
		f.held = nil
		f.descend(1, 0.2)
		f.margin = math.Inf(-1)
		cost := f.descend(1e-2, 0.03)
		if cost < 100*tolerance*tolerance {
			cost = f.descend(1e-6, 1e-6)
		}
		s.effort += f.steps * len(group)
		if f.store(trial); cost > tolerance*tolerance || math.IsNaN(cost) || !s.admits(trial, group) ||
			slices.ContainsFunc(found, f.x.same) {
			continue
		}
		if f.isLoose() || len(found) > mostSolutions {
			return nil, true
		}
		branch := make([]assignment, len(group))
		for i, unknown := range group {
			branch[i] = assignment{unknown, trial[unknown]}
		}
		found, branches, idle = append(found, slices.Clone(f.x)), append(branches, branch), 0
	}
	return branches, found != nil
}

// problem has the equations and the conditions that involve no unknown outside a group.
func (s *system) problem(v values, group []slot, rows []row) *fit {
	within := func(p poly) bool {
		return !p.isConstant() && !slices.ContainsFunc(p.slots(), func(x slot) bool { return !slices.Contains(group, x) })
	}
	var all []poly
	for _, r := range rows {
		if e := &s.equations[r.equation]; within(r.poly) && (!e.implied || r.isLinear()) {
			all = append(all, r.poly)
		}
	}
	equations := len(all)
	var near []int
	for _, x := range group {
		near = append(near, s.uses[x]...)
	}
	slices.Sort(near)
	for _, i := range slices.Compact(near) {
		if rest := s.equations[i].given(v); s.equations[i].breach != nil && within(rest) {
			all = append(all, rest)
		}
	}
	f := newFit(group, all)
	f.conditions = len(all) - equations
	return f
}

// scatter makes starts near the known part of the contour, from 8 to 256 mm around it.
func (s *system) scatter(v values, group []slot) func(values, *rand.Rand) {
	home := make([]float64, len(group))
	anchor := s.shapes[0].from.at(v)
	for _, shape := range s.shapes {
		for _, p := range [...]pair{shape.center, shape.to} {
			if p.x == nil {
				continue
			}
			if at := p.at(v); !math.IsNaN(at.X + at.Y) {
				anchor = at
			}
			if i, ok := slices.BinarySearch(group, p.x[0].b); ok {
				home[i] = anchor.X
			}
			if i, ok := slices.BinarySearch(group, p.y[0].b); ok {
				home[i] = anchor.Y
			}
		}
	}
	return func(x values, random *rand.Rand) {
		reach := math.Exp2(random.Float64()*5 - 1)
		for i, unknown := range group {
			if x[i+1] = random.NormFloat64(); s.kinds[unknown] != direction {
				x[i+1] = home[i] + x[i+1]*reach
			}
		}
	}
}

// admits reports whether the values of a group break no condition.
func (s *system) admits(v values, group []slot) bool {
	for _, x := range group {
		for _, i := range s.uses[x] {
			if e := &s.equations[i]; e.breach != nil && e.value(v) < 0 {
				return false
			}
		}
	}
	return true
}
