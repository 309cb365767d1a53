package fk

import (
	"slices"

	"cavaco/core/geom"
)

// choice finds the first stage at which the solutions that last to the end can be told
// apart on the screen. Its options are all that an FSELECT there would count, also those
// that later blocks rule out.
func (s *system) choice(history []stage) *Choice {
	lasting := make([][]solution, len(history))
	lasting[len(history)-1] = history[len(history)-1].solutions
	for n := len(history) - 1; n > 0; n-- {
		// Solutions are stored in the order of their parents.
		for i, child := range lasting[n] {
			if i == 0 || child.parent != lasting[n][i-1].parent {
				lasting[n-1] = append(lasting[n-1], history[n-1].solutions[child.parent])
			}
		}
	}
	for n, at := range history {
		if len(lasting[n]) < 2 || s.differing(lasting[n], at.elements) == nil {
			continue
		}
		ranked := slices.Clone(at.solutions)
		s.rank(ranked, at.elements)
		choice, differing := &Choice{After: at.elements - 1}, s.differing(ranked, at.elements)
		for _, one := range ranked {
			var curves []geom.Curve
			for _, i := range differing {
				if curve, ok := s.sketch(one.values, i); ok {
					curves = append(curves, curve)
				}
			}
			choice.Options = append(choice.Options, curves)
		}
		return choice
	}
	return nil
}

// differing lists the elements that the solutions draw differently.
func (s *system) differing(solutions []solution, elements int) (list []int) {
	for i := range elements {
		first, drawn := s.sketch(solutions[0].values, i)
		if slices.ContainsFunc(solutions[1:], func(other solution) bool {
			curve, ok := s.sketch(other.values, i)
			return ok != drawn || ok && !alike(first, curve)
		}) {
			list = append(list, i)
		}
	}
	return list
}
