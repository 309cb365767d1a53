package fk

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"cavaco/core/message"
)

const (
	// gross is a miss that no rounding explains, however a construction magnifies it.
	gross = 4 / unit
	// mostAdjusted is how many variables share a miss: about a dozen elements.
	mostAdjusted = 80
	// geometry and endPoint are how much more those misses weigh than other words'.
	geometry, endPoint = 2000, 20
)

// adjustment spreads a miss over the words around it. Drawings are rounded, so words that
// say the same thing twice never quite agree, and a construction from some of them can
// miss the others by much more than the best contour does.
type adjustment struct {
	*fit
	*system
	equations []int
	// perLength and firmness are by row.
	perLength, firmness []float64
}

// firmness makes words give way before geometry does, and end points last among words.
func (s source) firmness() float64 {
	switch s.word {
	case "":
		return geometry
	case "X", "Y", "IX", "IY", "CLSD":
		return endPoint
	default:
		return 1
	}
}

// adjustment gathers the solved equations around one that is missed.
func (s *system) adjustment(v values, missed int) *adjustment {
	a := &adjustment{system: s, equations: []int{missed}}
	var slots []slot
	seen, freed := map[int]bool{missed: true}, slices.Clone(v)
	for n := 0; n < len(a.equations) && len(slots) < mostAdjusted; n++ {
		for _, known := range s.equations[a.equations[n]].slots() {
			if !freed.knows(known) || s.kinds[known] == sign {
				continue
			}
			slots, freed[known] = append(slots, known), math.NaN()
			for _, i := range s.uses[known] {
				if e := &s.equations[i]; !seen[i] && e.breach == nil && !math.IsNaN(e.value(v)) {
					seen[i], a.equations = true, append(a.equations, i)
				}
			}
		}
	}
	// An unknown that is left here has no effect, so any value will do for it.
	for i := range v {
		if !v.knows(slot(i)) {
			freed[i] = 0
		}
	}
	var rows []poly
	for _, i := range a.equations {
		e := &s.equations[i]
		rows = append(rows, e.given(freed))
		a.perLength, a.firmness = append(a.perLength, e.perLength(v)), append(a.firmness, e.firmness())
	}
	slices.Sort(slots)
	a.fit = newFit(slots, rows)
	for i, known := range slots {
		a.x[i+1] = v[known]
	}
	return a
}

func (a *adjustment) miss(row int) float64 { return math.Abs(a.rows[row].at(a.x)) * a.perLength[row] }

// spread starts without the weights, which make a valley too narrow to follow far.
func (a *adjustment) spread() {
	copy(a.weights, a.perLength)
	a.descend(1e-6, 1e-4)
	for i := range a.weights {
		a.weights[i] *= a.firmness[i]
	}
	a.descend(1e-4, 1e-4)
}

// reconcile reports whether there is a contour nearby that meets every word within tolerance.
func (a *adjustment) reconcile() bool {
	if a.spread(); a.withinTolerance() {
		return true
	}
	// Where elements meet at a shallow angle, it is the end point's rounding that counts.
	for row, firmness := range a.firmness {
		if firmness == endPoint {
			a.firmness[row] = 1
		}
	}
	a.spread()
	return a.withinTolerance()
}

func (a *adjustment) withinTolerance() bool {
	for row, i := range a.equations {
		allowed := tolerance
		if a.system.equations[i].word == "" {
			allowed /= 16
		}
		if miss := a.miss(row); miss > allowed || math.IsNaN(miss) {
			return false
		}
	}
	return true
}

// explain says why the last element has no solution.
func (s *system) explain(end *deadEnd) *message.Message {
	e := &s.equations[end.equation]
	if e.breach != nil {
		return e.breach
	}
	if !math.IsInf(end.miss, 0) {
		if conflict := s.adjustment(end.values, end.equation).conflict(); conflict != nil {
			return conflict
		}
	}
	last := &s.section.Elements[len(s.shapes)-1]
	var words []string
	for _, word := range last.names() {
		words = append(words, last.spell(word))
	}
	return message.New("fk.no-solution", last.Block, strings.Join(words, " "))
}

// conflict names the words that pull against each other, and the change to the one that
// pulls hardest that would end it.
func (a *adjustment) conflict() *message.Message {
	a.spread()
	pulls := map[source]float64{}
	var cost, hardest float64
	for row, i := range a.equations {
		if e := &a.system.equations[i]; e.word != "" {
			pull := a.miss(row) * a.firmness[row] * a.firmness[row]
			pulls[e.source] = math.Hypot(pulls[e.source], pull)
			cost, hardest = cost+pull*a.miss(row), max(hardest, pulls[e.source])
		}
	}
	gap := cost / hardest
	if math.IsNaN(gap) || gap < tolerance {
		return nil
	}
	var blocks []string
	for i := range a.shapes {
		e := &a.section.Elements[i]
		var words []string
		for _, word := range e.names() {
			if pulls[source{i, word}] > hardest/50 {
				words = append(words, e.spell(word))
			}
		}
		if words != nil {
			blocks = append(blocks, fmt.Sprintf("%s (%d)", strings.Join(words, " "), e.Block))
		}
	}
	return message.New("fk.contradiction", strings.Join(blocks, ", "), math.Round(gap*unit*1000)/1000, tolerance*unit)
}
