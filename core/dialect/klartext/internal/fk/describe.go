package fk

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// previous is what the next element starts from.
func (s *system) previous() shape {
	if len(s.shapes) > 0 {
		return s.shapes[len(s.shapes)-1]
	}
	before := shape{to: s.place(s.section.Start)}
	if s.section.Heading.Len() > 0 {
		before.exit = fixed(s.section.Heading.Unit())
	}
	return before
}

// find looks up the element or earlier move that a reference names.
func (s *system) find(block float64) (shape, bool) {
	for i := len(s.shapes) - 1; i >= 0; i-- {
		if float64(s.section.Elements[i].Block) == block {
			return s.shapes[i], len(s.shapes)-i <= farthestReference
		}
	}
	curve, found := s.section.Earlier[int(block)]
	move := shape{arc: curve.IsArc(), to: s.place(curve.To)}
	if curve.Len() > geom.Epsilon {
		move.exit = fixed(curve.Tangent(curve.To))
		move.offset = move.exit.cross(move.to)
	}
	return move, found && block == math.Trunc(block) && len(s.shapes) < farthestReference
}

// describer turns the words of one element into equations.
type describer struct {
	*system
	*Element
	shape
}

// describe adds the next element, whose words have been checked.
func (s *system) describe(e *Element) {
	before := s.previous()
	d := describer{s, e, shape{arc: e.Arc, tangent: e.Tangent, from: before.to, to: s.point(), entry: before.exit}}
	// The end point's words come first, so that it takes their values unchanged.
	d.coordinates(d.to, "")
	d.closure()
	if !e.Tangent {
		d.entry = s.direction()
	}
	if e.has("AN") {
		s.aim("AN", d.entry, fixed(geom.Polar(1, geom.Radians(e.Words["AN"]))))
	}
	if e.has("IAN") {
		s.aim("IAN", d.entry, d.base("RAN").exit.turn(e.Words["IAN"], number(1)))
	}
	if e.Arc {
		d.circle()
	} else {
		d.line()
	}
	d.auxiliaryPoints()
	if e.Tangent && len(s.shapes) > 0 {
		d.touch(before)
	}
	s.shapes = append(s.shapes, d.shape)
}

func (d *describer) millimetres(word string) poly { return number(d.Words[word] / unit) }

// base is what an incremental word counts from: the block that its reference names,
// or else the one before.
func (d *describer) base(reference string) shape {
	if !d.has(reference) {
		return d.previous()
	}
	target, _ := d.find(d.Words[reference])
	return target
}

func (d *describer) eitherSign() poly {
	choice := d.variable(sign)
	d.signs = append(d.signs, choice[0].b)
	return choice
}

// eitherSide is a word's distance, with both signs.
func (d *describer) eitherSide(word string) poly {
	if d.Words[word] == 0 {
		return number(0)
	}
	return d.eitherSign().times(d.millimetres(word))
}

// coordinates reads the words of the end point or, with the prefix CC, of the centre.
func (d *describer) coordinates(p pair, prefix string) {
	x, y := prefix+"X", prefix+"Y"
	given := d.place(geom.Vec2{X: d.Words[x], Y: d.Words[y]})
	if d.has(x) {
		d.equal(x, p.x, given.x)
	}
	if d.has(y) {
		d.equal(y, p.y, given.y)
	}
	if d.has("I" + x) {
		d.equal("I"+x, p.x, d.base("R"+x).to.x.add(d.millimetres("I"+x)))
	}
	if d.has("I" + y) {
		d.equal("I"+y, p.y, d.base("R"+y).to.y.add(d.millimetres("I"+y)))
	}
	d.polarCoordinates(p, prefix+"PR", prefix+"PA")
}

func (d *describer) polarCoordinates(p pair, pr, pa string) {
	hasRadius := d.has(pr) || d.has("I"+pr)
	if !hasRadius && !d.has(pa) && !d.has("I"+pa) {
		return
	}
	// A point on the pole has no angle, so an angle alone must not be met by putting it there.
	radius, ray := d.polar(p)
	onPole, negative := message.New("fk.on-pole", d.Block), message.New("fk.negative-polar-radius", d.Block)
	switch {
	case d.has(pr):
		d.equal(pr, radius, d.millimetres(pr))
	case hasRadius:
		d.atLeast(radius, -tolerance/4, negative)
	default:
		d.atLeast(radius, tolerance, onPole)
	}
	if d.has(pa) {
		d.aim(pa, ray, fixed(geom.Polar(1, geom.Radians(d.Words[pa]))))
	}
	if d.has("I" + pr) {
		from, _ := d.polar(d.base("R" + pr).to)
		d.atLeast(from, -tolerance/4, negative)
		d.equal("I"+pr, radius, from.add(d.millimetres("I"+pr)))
	}
	if d.has("I" + pa) {
		away, from := d.polar(d.base("R" + pa).to)
		d.atLeast(away, tolerance, onPole)
		d.aim("I"+pa, ray, from.turn(d.Words["I"+pa], number(1)))
	}
}

// polar gives a point a radius and a direction from the pole.
func (d *describer) polar(p pair) (radius poly, ray pair) {
	pole := d.place(*d.Pole)
	radius, ray = d.variable(length), d.direction()
	d.coincide("", p, pole.add(ray.times(radius)))
	d.imply(apart("", p, pole, radius))
	d.imply(equation{poly: ray.cross(p.sub(pole))})
	return radius, ray
}

func (d *describer) closure() {
	switch start := d.from; d.Words["CLSD"] {
	case 1:
		d.opening = &start
	case -1:
		d.coincide("CLSD", d.to, *d.opening)
	}
}

func (d *describer) line() {
	d.exit, d.offset = d.entry, d.previous().offset
	travel := d.to.sub(d.from)
	if !d.tangent || d.offset == nil {
		d.offset = d.variable(length)
		d.equal("", d.entry.cross(d.from), d.offset)
	}
	d.require(equation{poly: d.entry.cross(d.to).sub(d.offset), implied: d.has("LEN")})
	backwards := message.New("fk.backwards", d.Block)
	d.atLeast(d.entry.dot(travel), tolerance, backwards)
	d.atLeast(travel.dot(travel), tolerance*tolerance, backwards)
	if d.has("LEN") {
		d.coincide("LEN", travel, d.entry.times(d.millimetres("LEN")))
	}
	if d.has("PAR") {
		other, way := d.base("PAR"), d.eitherSign()
		d.aim("PAR", d.entry, other.exit.times(way))
		if d.has("DP") {
			d.equal("DP", other.offset.sub(d.offset.times(way)), d.eitherSide("DP"))
		}
	}
}

func (d *describer) circle() {
	d.center, d.radius, d.exit = d.point(), d.variable(length), d.direction()
	d.coordinates(d.center, "CC")
	way := d.rotation()
	if d.has("R") {
		d.equal("R", d.radius, way.times(d.millimetres("R")))
	}
	d.coincide("", d.center, d.from.add(d.entry.left().times(d.radius)))
	d.coincide("", d.center, d.to.add(d.exit.left().times(d.radius)))
	d.imply(apart("", d.from, d.center, d.radius))
	d.imply(apart("", d.to, d.center, d.radius))
	d.atLeast(d.radius.times(d.radius), tolerance*tolerance, message.New("fk.no-radius", d.Block))
	if way != nil {
		d.atLeast(d.radius.times(way), 0, message.New("fk.turns-other-way", d.Block))
	}
	if d.has("LEN") {
		d.require(apart("LEN", d.from, d.to, d.millimetres("LEN")))
	}
	if d.has("CCA") {
		angle := math.Abs(d.Words["CCA"])
		d.aim("CCA", d.exit, d.entry.turn(angle, way))
		miss := d.from.sub(d.center).turn(angle, way).sub(d.to.sub(d.center))
		d.imply(equation{poly: miss.x, source: source{word: "CCA"}})
		d.imply(equation{poly: miss.y, source: source{word: "CCA"}})
	}
}

// rotation is 1 for a counter-clockwise arc and -1 for a clockwise one. It is nil when
// no word gives or needs it, and the radius's sign will tell.
func (d *describer) rotation() poly {
	switch {
	case d.has("DR"):
		return number(d.Words["DR"])
	case d.Words["CCA"] < 0:
		return number(-1)
	case d.has("R") || d.has("CCA"):
		return d.eitherSign()
	}
	return nil
}

func (d *describer) auxiliaryPoints() {
	for _, name := range [...]string{"P1", "P2", "P3", "PD"} {
		if !d.has(name + "X") {
			continue
		}
		p := d.place(geom.Vec2{X: d.Words[name+"X"], Y: d.Words[name+"Y"]})
		// left is how far the point lies to the left of the element.
		word, left := name+"X", number(0)
		if name == "PD" {
			word, left = "D", d.eitherSide("D")
		}
		if !d.arc {
			d.equal(word, d.entry.cross(p).sub(d.offset), left)
			continue
		}
		d.require(apart(word, p, d.center, d.radius.sub(left)))
		if name == "PD" {
			d.atLeast(d.radius.times(d.radius.sub(left)), -negligible, message.New("fk.beyond-center", d.Block, d.spell("D")))
		}
	}
}

// touch relates the lines and circles of a tangent transition without its point.
func (d *describer) touch(before shape) {
	switch {
	case d.arc && before.arc:
		d.imply(apart("", d.center, before.center, d.radius.sub(before.radius)))
	case d.arc:
		d.imply(equation{poly: d.entry.cross(d.center).sub(before.offset).sub(d.radius)})
	case before.arc:
		d.imply(equation{poly: d.entry.cross(before.center).sub(d.offset).sub(before.radius)})
	}
}
