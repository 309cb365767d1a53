package apt

import (
	"slices"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// Geometry is in the program's unit. Lines and circles stand for upright walls, and have no ends.
type (
	point   = geom.Vec
	vector  geom.Vec
	pattern []point
	matrix  = geom.Frame
	line    struct{ geom.Curve }
	circle  struct {
		center point
		radius float64
	}
	// plane has the points whose product with its unit normal is its distance.
	plane struct {
		normal   geom.Vec
		distance float64
	}
)

func (c circle) curve() geom.Curve { return geom.Circle(c.center.XY(), c.radius) }

func (l line) direction() geom.Vec2 { return l.Tangent(l.From) }

func set(words string) map[string]bool {
	all := map[string]bool{}
	for w := range strings.FieldsSeq(words) {
		all[w] = true
	}
	return all
}

// minor are the words that may follow a slash.
var minor = set(`TO ON PAST TANTO INTOF CENTER RADIUS ATANGL PARLEL PERPTO LEFT RIGHT IN OUT LARGE SMALL
	XLARGE XSMALL YLARGE YSMALL ZLARGE ZSMALL XAXIS YAXIS XYPLAN YZPLAN ZXPLAN RTHETA SLOPE INTERC LINEAR ARC INCR
	CLW CCLW CW CCW OFF RPM SFM SMM FLOOD MIST THRU MM INCH INCHES MMPM IPM MMPR IPR PERMIN PERREV REV TOOL ADJUST
	TRANSL XYROT MIRROR SCALE NOMORE WORLD INVERS`)

// ways are the directions that choose between two answers.
var ways = map[word]geom.Vec{"XLARGE": {X: 1}, "XSMALL": {X: -1}, "YLARGE": {Y: 1}, "YSMALL": {Y: -1}, "ZLARGE": {Z: 1}, "ZSMALL": {Z: -1}}

// kinds stand for any one of their words in the table of forms.
var kinds = map[word]string{
	"LEFT": "side", "RIGHT": "side", "IN": "in", "OUT": "in", "LARGE": "size", "SMALL": "size", "XAXIS": "axis", "YAXIS": "axis",
	"CLW": "turn", "CCLW": "turn", "CW": "turn", "CCW": "turn",
}

// values are those of a statement.
type values []any

func kindOf(v any) string {
	switch v := v.(type) {
	case float64:
		return "n"
	case word:
		return string(v)
	case point:
		return "POINT"
	case line:
		return "LINE"
	case circle:
		return "CIRCLE"
	case plane:
		return "PLANE"
	case vector:
		return "VECTOR"
	case pattern:
		return "PATERN"
	case matrix:
		return "MATRIX"
	case array:
		return "RESERV"
	}
	return "MACRO"
}

// form names the kinds of the values, for the user.
func (a values) form() string {
	const numbers = "n,n,n,n,n,n,n,n"
	if len(a) == 1 {
		return kindOf(a[0])
	} else if a.numbers(1, (len(numbers)+1)/2) {
		return numbers[:2*len(a)-1]
	}
	names := make([]string, len(a))
	for i, v := range a {
		names[i] = kindOf(v)
	}
	return strings.Join(names, ",")
}

// key is the form as the tables have it.
func (a values) key() string {
	a = slices.Clone(a)
	for i, v := range a {
		if w, _ := v.(word); ways[w] != (geom.Vec{}) {
			a[i] = word("way")
		} else if kinds[w] != "" {
			a[i] = word(kinds[w])
		}
	}
	return a.form()
}

func (a values) mustBeDefined() {
	for _, v := range a {
		if w, ok := v.(word); ok && unbuilt[string(w)] {
			lack(string(w))
		} else if ok && !minor[string(w)] {
			fail(message.New("apt.undefined", string(w)))
		}
	}
}

// misfit ends a statement whose values are in no form that it has.
func (a values) misfit(major string) {
	a.mustBeDefined()
	fail(message.New("apt.form", major, a.form()))
}

// These are for values whose form has been seen.

func get[T any](a values, i int) T {
	v, _ := a[i].(T)
	return v
}

func (a values) n(i int) float64     { return number(a[i]) }
func (a values) point(i int) point   { return get[point](a, i) }
func (a values) xy(i int) geom.Vec2  { return a.point(i).XY() }
func (a values) line(i int) line     { return get[line](a, i) }
func (a values) circle(i int) circle { return get[circle](a, i) }
func (a values) plane(i int) plane   { return get[plane](a, i) }
func (a values) vec(i int) geom.Vec  { return geom.Vec{X: a.n(i), Y: a.n(i + 1), Z: a.n(i + 2)} }
func (a values) has(w word) bool {
	return slices.ContainsFunc(a, func(v any) bool { return v == any(w) })
}

// sign is 1 for the words that mean left, outside, larger or counter-clockwise, and else -1.
func (a values) sign(i int) float64 {
	if slices.Contains([]word{"LEFT", "OUT", "LARGE", "CCLW", "CCW"}, get[word](a, i)) {
		return 1
	}
	return -1
}

// numbers reports whether the values are so many numbers, at least and at most.
func (a values) numbers(least, most int) bool {
	return len(a) >= least && len(a) <= most && !slices.ContainsFunc(a, func(v any) bool { return kindOf(v) != "n" })
}

// towards is 1 if a direction goes the way that a word says, and -1 if it goes against it.
func (a values) towards(i int, direction geom.Vec) float64 {
	along := direction.Unit().Dot(ways[get[word](a, i)])
	if along > 1e-9 {
		return 1
	} else if along > -1e-9 {
		fail(message.New("apt.no-choice", kindOf(a[i])))
	}
	return -1
}

// choose takes the one of two points that a word says.
func (a values) choose(i int, both []geom.Vec2) geom.Vec2 {
	switch {
	case len(both) == 0:
		fail(message.New("apt.no-crossing"))
	case len(both) == 2 && a.towards(i, both[1].Sub(both[0]).AtZ(0)) > 0:
		return both[1]
	}
	return both[0]
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
