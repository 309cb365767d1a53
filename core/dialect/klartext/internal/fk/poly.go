package fk

import (
	"math"
	"slices"

	"cavaco/core/geom"
)

// slot numbers a variable. Slot 0 always holds 1.
type slot int32

// values has a number for each slot, NaN while it is unknown.
type values []float64

func (v values) knows(s slot) bool { return !math.IsNaN(v[s]) }

// term is k times the variables a and b, with a <= b.
type term struct {
	a, b slot
	k    float64
}

func product(a, b slot, k float64) term { return term{min(a, b), max(a, b), k} }

// poly is a polynomial of degree two at most. Its terms are sorted, so the constant
// comes first and the products last. It is never changed once it is made.
type poly []term

// negligible is a coefficient that only floating-point error keeps from being zero.
const negligible = 1e-9

func number(k float64) poly { return poly{{k: k}} }

// tidy sorts the terms and adds like ones, in place.
func tidy(p poly) poly {
	// The terms are few and nearly in order, where this beats slices.SortFunc.
	for i, t := range p {
		for ; i > 0 && (p[i-1].a > t.a || p[i-1].a == t.a && p[i-1].b > t.b); i-- {
			p[i] = p[i-1]
		}
		p[i] = t
	}
	sums := p[:0]
	for i := 0; i < len(p); {
		sum := p[i]
		for i++; i < len(p) && p[i].a == sum.a && p[i].b == sum.b; i++ {
			sum.k += p[i].k
		}
		if sum.b == 0 || math.Abs(sum.k) > negligible {
			sums = append(sums, sum)
		}
	}
	return sums
}

// plus is p + k·q.
func (p poly) plus(k float64, q poly) poly {
	sum := append(make(poly, 0, len(p)+len(q)), p...)
	for _, t := range q {
		sum = append(sum, term{t.a, t.b, k * t.k})
	}
	return tidy(sum)
}

func (p poly) add(q poly) poly      { return p.plus(1, q) }
func (p poly) sub(q poly) poly      { return p.plus(-1, q) }
func (p poly) scale(k float64) poly { return poly{}.plus(k, p) }
func (p poly) isConstant() bool     { return len(p) == 0 || p[len(p)-1].b == 0 }
func (p poly) isLinear() bool       { return len(p) == 0 || p[len(p)-1].a == 0 }

// times multiplies two linear polynomials.
func (p poly) times(q poly) poly {
	all := make(poly, 0, len(p)*len(q))
	for _, s := range p {
		for _, t := range q {
			all = append(all, product(s.b, t.b, s.k*t.k))
		}
	}
	return tidy(all)
}

func (p poly) coefficient(a, b slot) float64 {
	for _, t := range p {
		if t.a == a && t.b == b {
			return t.k
		}
	}
	return 0
}

// at is NaN if p has an unknown.
func (p poly) at(v values) (sum float64) {
	for _, t := range p {
		sum += t.k * v[t.a] * v[t.b]
	}
	return sum
}

// given is what is left of p once the known values are put in.
func (p poly) given(v values) poly {
	rest := make(poly, len(p))
	for i, t := range p {
		if v.knows(t.a) {
			t.a, t.k = 0, t.k*v[t.a]
		}
		if v.knows(t.b) {
			t.b, t.k = 0, t.k*v[t.b]
		}
		rest[i] = product(t.a, t.b, t.k)
	}
	return tidy(rest)
}

// replace puts the linear q in place of the variable s.
func (p poly) replace(s slot, q poly) poly {
	if !slices.ContainsFunc(p, func(t term) bool { return t.a == s || t.b == s }) {
		return p
	}
	all := make(poly, 0, len(p)+2*len(q))
	for _, t := range p {
		switch {
		case t.a == s && t.b == s:
			all = append(all, q.times(q).scale(t.k)...)
		case t.a == s || t.b == s:
			for _, u := range q {
				all = append(all, product(t.a+t.b-s, u.b, t.k*u.k))
			}
		default:
			all = append(all, t)
		}
	}
	return tidy(all)
}

// slots lists the variables of p.
func (p poly) slots() []slot {
	all := make([]slot, 0, 2*len(p))
	for _, t := range p {
		for _, s := range [...]slot{t.a, t.b} {
			if s != 0 && !slices.Contains(all, s) {
				all = append(all, s)
			}
		}
	}
	return all
}

// pair is a point or a direction whose coordinates are polynomials.
type pair struct{ x, y poly }

func fixed(p geom.Vec2) pair { return pair{number(p.X), number(p.Y)} }

func (a pair) add(b pair) pair       { return pair{a.x.add(b.x), a.y.add(b.y)} }
func (a pair) sub(b pair) pair       { return pair{a.x.sub(b.x), a.y.sub(b.y)} }
func (a pair) times(k poly) pair     { return pair{a.x.times(k), a.y.times(k)} }
func (a pair) dot(b pair) poly       { return a.x.times(b.x).add(a.y.times(b.y)) }
func (a pair) cross(b pair) poly     { return a.x.times(b.y).sub(a.y.times(b.x)) }
func (a pair) left() pair            { return pair{a.y.scale(-1), a.x} }
func (a pair) at(v values) geom.Vec2 { return geom.Vec2{X: a.x.at(v), Y: a.y.at(v)} }

// turn rotates a by an angle: counter-clockwise if sense is 1, clockwise if it is -1.
func (a pair) turn(degrees float64, sense poly) pair {
	sin, cos := math.Sincos(geom.Radians(degrees))
	return a.times(number(cos)).add(a.left().times(sense.scale(sin)))
}
