package fk

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
)

const (
	// unit is the millimetres in one length of the equations. It brings lengths to
	// about the size of directions, so that one threshold serves both.
	unit = 16.0
	// tolerance is how far a contour may miss a word: the control's input tolerance.
	tolerance = 0.016 / unit
	// lever is the distance at which an angle's miss is measured.
	lever = 100 / unit
	// largest is the control's input range, in mm or degrees.
	largest = 99999.9999
)

// kind is what a variable stands for.
type kind uint8

const (
	coordinate kind = iota // of an end point or a centre
	length
	direction // one coordinate of a unit vector
	sign      // 1 or -1: an alternative that the words leave open
)

// source is the word that an equation comes from. It has no name if the equation is
// plain geometry, which a contour must meet exactly.
type source struct {
	element int
	word    string
}

// equation requires a polynomial to be zero.
type equation struct {
	poly
	source
	// gain turns the polynomial's value into a length. If it compares squares, span
	// is the length that was squared and takes the place of gain.
	gain float64
	span poly
	// implied equations follow from the others. They shorten a construction, but take
	// away no freedom.
	implied bool
	// breach makes this a condition instead: the polynomial must not be negative.
	breach *message.Message
}

// perLength is the factor between the polynomial's value and the distance missed.
func (e *equation) perLength(v values) float64 {
	if e.span == nil {
		return e.gain
	}
	if span := math.Abs(e.span.at(v)); !math.IsNaN(span) {
		return 1 / (2 * max(span, 10*tolerance))
	}
	return 1
}

// shape holds the variables of an element, or the numbers of an earlier move.
type shape struct {
	arc, tangent bool
	from, to     pair
	// entry and exit are the directions of travel at the ends, nil if there are none.
	entry, exit pair
	// offset places a line: it is entry × p for each of its points p.
	offset poly
	center pair
	// radius is negative on a clockwise arc.
	radius poly
	signs  []slot
}

// system is the equations of the elements read so far. Its origin is the section's start.
type system struct {
	section   Section
	shapes    []shape
	kinds     []kind
	equations []equation
	// uses lists, for each slot, the equations that have it.
	uses [][]int
	// opening is the start of the element with the last CLSD+.
	opening *pair
	// effort counts the iterative search's steps, so that it can be given up.
	effort int
}

func newSystem(section Section) *system {
	return &system{section: section, kinds: []kind{sign}, uses: [][]int{nil}}
}

func (s *system) place(p geom.Vec2) pair { return fixed(p.Sub(s.section.Start).Scale(1 / unit)) }

func (s *system) locate(p pair, v values) geom.Vec2 {
	return p.at(v).Scale(unit).Add(s.section.Start)
}

func (s *system) variable(k kind) poly {
	s.kinds, s.uses = append(s.kinds, k), append(s.uses, nil)
	return poly{{b: slot(len(s.kinds) - 1), k: 1}}
}

func (s *system) point() pair { return pair{s.variable(coordinate), s.variable(coordinate)} }

func (s *system) direction() pair {
	d := pair{s.variable(direction), s.variable(direction)}
	s.require(equation{poly: d.dot(d).sub(number(1)), gain: 0.5})
	return d
}

// require adds an equation of the element that is being read.
func (s *system) require(e equation) {
	e.element = len(s.shapes)
	if e.gain == 0 {
		e.gain = 1
	}
	for _, used := range e.slots() {
		s.uses[used] = append(s.uses[used], len(s.equations))
	}
	s.equations = append(s.equations, e)
}

func (s *system) equal(word string, a, b poly) {
	s.require(equation{poly: a.sub(b), source: source{word: word}})
}

func (s *system) coincide(word string, a, b pair) {
	s.equal(word, a.x, b.x)
	s.equal(word, a.y, b.y)
}

// aim makes two directions the same, which takes away one freedom and not two.
func (s *system) aim(word string, a, b pair) {
	s.require(equation{poly: a.x.sub(b.x), source: source{word: word}, gain: lever})
	s.require(equation{poly: a.y.sub(b.y), source: source{word: word}, gain: lever, implied: true})
}

// apart says that two points lie at a distance, of either sign.
func apart(word string, a, b pair, distance poly) equation {
	between := a.sub(b)
	return equation{poly: between.dot(between).sub(distance.times(distance)), source: source{word: word}, span: distance}
}

func (s *system) imply(e equation) {
	e.implied = true
	s.require(e)
}

func (s *system) atLeast(p poly, least float64, breach *message.Message) {
	s.require(equation{poly: p.sub(number(least)), breach: breach})
}
