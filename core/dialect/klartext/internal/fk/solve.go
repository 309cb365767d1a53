package fk

import (
	"slices"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// mostSolutions is how many solutions may wait for an FSELECT.
const mostSolutions = 64

// solution is one way to meet the words read so far.
type solution struct {
	values values
	// parent is the index of the solution of the stage before that it grew from.
	parent int
}

// stage holds the solutions of a section's first elements.
type stage struct {
	elements  int
	solutions []solution
}

// Solve works a section out. It reads one element at a time and keeps every solution of
// what it has read, so that no later block changes what an FSELECT means.
func Solve(section Section) Result {
	s := newSystem(section)
	// history goes back to the last stage with a single solution.
	history := []stage{{solutions: []solution{{values: values{1}}}}}
	for i := range section.Elements {
		next, fault := s.advance(history[len(history)-1])
		switch {
		case len(next.solutions) == 1:
			history = []stage{next}
		case len(next.solutions) > 1:
			history = append(history, next)
		}
		if fault != nil {
			result := s.result(history)
			result.Fault, result.FaultAt, result.Wrong = fault, i, true
			return result
		}
	}
	return s.result(history)
}

// advance reads one more element. With a fault, it may still give solutions.
func (s *system) advance(last stage) (stage, *message.Message) {
	e, first := &s.section.Elements[last.elements], len(s.equations)
	if fault := s.check(e); fault != nil {
		return stage{}, fault
	}
	s.describe(e)
	next, search := stage{elements: last.elements + 1}, search{system: s}
	for parent, earlier := range last.solutions {
		search.extend(earlier.values, first)
		for _, v := range search.found[len(next.solutions):] {
			next.solutions = append(next.solutions, solution{v, parent})
		}
	}
	switch count := len(next.solutions); {
	case count > mostSolutions:
		return stage{}, message.New("fk.too-many", mostSolutions)
	case search.overwhelmed():
		return stage{}, message.New("fk.too-entangled")
	case count == 0:
		return stage{}, s.explain(search.nearest)
	case e.Select < 0 || e.Select > count:
		return next, message.New("fk.no-such-solution", e.Select, count)
	case e.Select > 0:
		s.rank(next.solutions, next.elements)
		next.solutions = next.solutions[e.Select-1 : e.Select]
	}
	return next, nil
}

func (s *system) result(history []stage) Result {
	last := history[len(history)-1]
	result := Result{Elements: make([]Solved, len(s.section.Elements)), Choice: s.choice(history)}
	for i, e := range s.section.Elements {
		solved := Solved{Status: Open}
		if i < last.elements {
			solved = s.solved(last.solutions, i)
		}
		if result.Elements[i] = solved; solved.Status == Fixed || result.Fault != nil {
			continue
		}
		result.Fault, result.FaultAt = s.lack(last, i), i
		if solved.Status == Several && result.Choice != nil {
			after := s.section.Elements[result.Choice.After].Block
			result.Fault = message.New("fk.several", e.Block, len(result.Choice.Options), after)
		}
	}
	return result
}

func (s *system) solved(solutions []solution, i int) Solved {
	var curves []geom.Curve
	for _, one := range solutions {
		curve, complete := s.curve(one.values, i)
		if !complete {
			if sketch, ok := s.sketch(one.values, i); ok {
				return Solved{Open, []geom.Curve{sketch}}
			}
			return Solved{Status: Open}
		}
		if !slices.ContainsFunc(curves, func(c geom.Curve) bool { return alike(c, curve) }) {
			curves = append(curves, curve)
		}
	}
	if len(curves) > 1 {
		return Solved{Several, curves}
	}
	return Solved{Fixed, curves}
}

// lack says what is unknown of an element whose start is known.
func (s *system) lack(last stage, i int) *message.Message {
	block := s.section.Elements[i].Block
	for _, one := range last.solutions {
		if i < last.elements && s.shapes[i].arc && !isKnown(s.shapes[i].center.at(one.values)) {
			return message.New("fk.circle-unknown", block)
		}
	}
	return message.New("fk.end-unknown", block)
}
