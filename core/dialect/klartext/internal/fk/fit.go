package fk

import (
	"math"
	"slices"
)

// fit is a small least-squares problem, solved by the Levenberg-Marquardt method.
type fit struct {
	// slots are the system's variables that may change, in rising order. Here they are
	// numbered from 1, in x and in rows.
	slots   []slot
	x       values
	rows    []poly
	weights []float64
	// The last conditions rows count only while they are under margin.
	conditions int
	margin     float64
	// held marks, by slot, variables that stay where they are. It may be nil.
	held []bool
	// normal is the lower triangle of JᵀJ, and factor its Cholesky factor. Row i of both
	// is zero before column first[i]: a contour is a chain, so they are nearly banded.
	normal, factor [][]float64
	first          []int
	// steps counts the factorings.
	steps int
}

// newFit takes rows that have no variables but the slots.
func newFit(slots []slot, rows []poly) *fit {
	n := len(slots) + 1
	f := &fit{slots: slots, x: make(values, n), normal: triangle(n), factor: triangle(n), first: make([]int, n)}
	f.x[0] = 1
	for i := range f.first {
		f.first[i] = i
	}
	local := func(s slot) slot {
		if i, found := slices.BinarySearch(slots, s); found {
			return slot(i + 1)
		}
		return 0
	}
	for _, p := range rows {
		p = slices.Clone(p)
		for i, t := range p {
			p[i] = term{local(t.a), local(t.b), t.k}
		}
		used := p.slots()
		for _, s := range used {
			f.first[s] = min(f.first[s], int(slices.Min(used)))
		}
		f.rows, f.weights = append(f.rows, p), append(f.weights, 1)
	}
	return f
}

func triangle(n int) [][]float64 {
	rows, cells := make([][]float64, n), make([]float64, n*(n+1)/2)
	for i := range rows {
		rows[i], cells = cells[:i+1], cells[i+1:]
	}
	return rows
}

// residual is false for a condition that is met.
func (f *fit) residual(row int, x values) (float64, bool) {
	value := f.rows[row].at(x)
	if row >= len(f.rows)-f.conditions {
		if value -= f.margin; value >= 0 {
			return 0, false
		}
	}
	return value * f.weights[row], true
}

func (f *fit) cost(x values) (sum float64) {
	for i := range f.rows {
		r, _ := f.residual(i, x)
		sum += r * r
	}
	return sum
}

// descend moves x downhill until a step gains less than a fraction of the sum of squares,
// and returns that sum.
func (f *fit) descend(damping, gain float64) float64 {
	cost := f.cost(f.x)
	slope, trial := make([]float64, len(f.x)), make(values, len(f.x))
	f.linearise(slope)
	for range 80 {
		if cost < 1e-22 {
			break
		}
		f.decompose(damping)
		copy(trial, slope)
		f.solve(trial)
		stride := 0.0
		for i := range trial {
			stride = max(stride, math.Abs(trial[i]))
			trial[i] = f.x[i] - trial[i]
		}
		if after := f.cost(trial); after < cost {
			copy(f.x, trial)
			stalled := after > cost*(1-gain)
			if cost, damping = after, max(damping/5, 1e-10); stalled {
				break
			}
			f.linearise(slope)
		} else {
			damping *= 8
		}
		if stride < 1e-10 {
			break
		}
	}
	return cost
}

// linearise fills normal, and slope with Jᵀr.
func (f *fit) linearise(slope []float64) {
	clear(slope)
	for i, line := range f.normal {
		clear(line[f.first[i]:])
	}
	gradient := make(poly, 0, 32)
	add := func(s slot, k float64) {
		for i := range gradient {
			if gradient[i].b == s {
				gradient[i].k += k
				return
			}
		}
		if s != 0 && (f.held == nil || !f.held[s]) {
			gradient = append(gradient, term{b: s, k: k})
		}
	}
	for i, p := range f.rows {
		r, counts := f.residual(i, f.x)
		if !counts {
			continue
		}
		gradient = gradient[:0]
		for _, t := range p {
			add(t.a, f.weights[i]*t.k*f.x[t.b])
			add(t.b, f.weights[i]*t.k*f.x[t.a])
		}
		for _, g := range gradient {
			slope[g.b] += g.k * r
			for _, h := range gradient {
				if h.b <= g.b {
					f.normal[g.b][h.b] += g.k * h.k
				}
			}
		}
	}
}

func (f *fit) decompose(damping float64) {
	f.steps++
	for i := 1; i < len(f.x); i++ {
		line := f.factor[i]
		for j := f.first[i]; j <= i; j++ {
			sum, other := f.normal[i][j], f.factor[j]
			for k := max(f.first[i], f.first[j]); k < j; k++ {
				sum -= line[k] * other[k]
			}
			if j < i {
				line[j] = sum / other[j]
			} else {
				line[j] = math.Sqrt(max(sum, 0) + damping)
			}
		}
	}
}

// solve divides b by the decomposed matrix, in place.
func (f *fit) solve(b []float64) {
	for i := 1; i < len(b); i++ {
		for k := f.first[i]; k < i; k++ {
			b[i] -= f.factor[i][k] * b[k]
		}
		b[i] /= f.factor[i][i]
	}
	for i := len(b) - 1; i > 0; i-- {
		b[i] /= f.factor[i][i]
		for k := f.first[i]; k < i; k++ {
			b[k] -= f.factor[i][k] * b[i]
		}
	}
}

// isLoose reports whether x can move while the rows still hold. Inverse iteration finds
// the direction in which they resist least. They do not resist at a double root either,
// but there a push is undone.
func (f *fit) isLoose() bool {
	probe := make([]float64, len(f.x))
	f.linearise(probe)
	f.decompose(1e-13)
	for i := range f.slots {
		probe[i+1] = math.Sin(float64(i*i + 1))
	}
	growth := 1.0
	for range 3 {
		for i := range probe {
			probe[i] /= growth
		}
		f.solve(probe)
		growth = max(slices.Max(probe), -slices.Min(probe))
	}
	if growth < 1e8 {
		return false
	}
	const push = 0.05
	root := slices.Clone(f.x)
	defer copy(f.x, root)
	for i := range probe {
		f.x[i] += probe[i] / growth * push
	}
	f.descend(1e-6, 1e-6)
	return !f.x.same(root)
}

func (f *fit) store(v values) {
	for i, s := range f.slots {
		v[s] = f.x[i+1]
	}
}
