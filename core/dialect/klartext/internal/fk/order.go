package fk

import (
	"cmp"
	"math"
	"slices"
)

// rank puts solutions in the order in which FSELECT numbers them. The first element in
// which two of them differ decides.
func (s *system) rank(solutions []solution, elements int) {
	slices.SortStableFunc(solutions, func(a, b solution) int {
		for i := range elements {
			if order := greaterFirst(s.traits(a.values, i, elements), s.traits(b.values, i, elements)); order != 0 {
				return order
			}
		}
		return greaterFirst(a.values, b.values)
	})
}

func greaterFirst(a, b []float64) int {
	return slices.CompareFunc(a, b, func(x, y float64) int {
		if math.Abs(x-y) <= tolerance {
			return 0
		}
		return cmp.Compare(y, x)
	})
}

// traits tell an element's solutions apart, weightiest first: its signs and those of the
// next element, which place the two lines or circles; whether they meet where a line
// leaves a circle; and its length.
func (s *system) traits(v values, i, elements int) (traits []float64) {
	near := s.shapes[i:min(i+2, elements)]
	for _, shape := range near {
		for _, choice := range shape.signs {
			traits = append(traits, v[choice])
		}
	}
	if len(near) == 2 && near[0].arc != near[1].arc && !near[1].tangent {
		line, arc := near[0], near[1]
		if line.arc {
			line, arc = arc, line
		}
		outwards := line.entry.at(v).Dot(near[0].to.at(v).Sub(arc.center.at(v)))
		traits = append(traits, float64(cmp.Compare(outwards, 0)))
	}
	curve, _ := s.curve(v, i)
	return append(traits, curve.Len()/unit)
}
