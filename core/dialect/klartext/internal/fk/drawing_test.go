package fk

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"cavaco/core/geom"
)

// drawing is a contour that the tests make with a turtle and measure with trigonometry,
// so that it owes nothing to the solver's equations.
type drawing struct {
	Section
	// turtle has, for each element, its turn at the corner, its length and its sweep.
	turtle []float64
}

func randomDrawing(random *rand.Rand, elements int) drawing {
	between := func(lo, hi float64) float64 { return lo + random.Float64()*(hi-lo) }
	eitherWay := func(lo, hi float64) float64 { return between(lo, hi) * float64(1-2*random.IntN(2)) }
	d := drawing{Section: Section{Start: at(between(-99, 99), between(-99, 99)), Heading: geom.Polar(1, between(0, 7))}}
	pole := at(between(-99, 99), between(-99, 99))
	for i := range elements {
		e := Element{Block: i + 1, Arc: random.IntN(2) == 0, Tangent: random.IntN(2) == 0, Words: map[string]float64{}, Pole: &pole}
		d.Elements = append(d.Elements, e)
		d.turtle = append(d.turtle, eitherWay(0.3, 2.5), between(8, 60), eitherWay(0.4, 4))
	}
	return d
}

func (d drawing) curves(turtle []float64) (curves []geom.Curve) {
	from, heading := d.Start, d.Heading
	for i, e := range d.Elements {
		turn, length, sweep := turtle[3*i], turtle[3*i+1], turtle[3*i+2]
		if !e.Tangent {
			heading = heading.Rotate(turn)
		}
		c := geom.Curve{From: from, To: from.Add(heading.Scale(length))}
		if e.Arc {
			c.Center, c.Sweep = from.Add(heading.Left().Scale(length/sweep)), sweep
			c.To, heading = c.Center.Add(from.Sub(c.Center).Rotate(sweep)), heading.Rotate(sweep)
		}
		curves, from = append(curves, c), c.To
	}
	return curves
}

var references = map[string]string{
	"IX": "RX", "IY": "RY", "IPR": "RPR", "IPA": "RPA", "IAN": "RAN",
	"ICCX": "RCCX", "ICCY": "RCCY", "ICCPR": "RCCPR", "ICCPA": "RCCPA",
}

// miss is by how much the curves miss a word, in mm or degrees.
func (d drawing) miss(curves []geom.Curve, i int, word string) float64 {
	c, words, pole := curves[i], d.Elements[i].Words, *d.Elements[i].Pole
	base := geom.Curve{From: d.Start.Sub(d.Heading), To: d.Start}
	if block, ok := words[references[word]]; ok {
		base = curves[int(block)-1]
	} else if i > 0 {
		base = curves[i-1]
	}
	p := c.To
	if strings.Contains(word, "CC") {
		p = c.Center
	}
	angle := func(radians float64) float64 { return math.Remainder(geom.Degrees(radians)-words[word], 360) }
	beside := func(name string) float64 {
		q := at(words[name+"X"], words[name+"Y"])
		if c.IsArc() {
			return q.Dist(c.Center) - c.Radius()
		}
		return c.Tangent(q).Cross(q.Sub(c.From))
	}
	if word == "CCA" {
		return angle(math.Abs(c.Sweep))
	}
	switch strings.Replace(word, "CC", "", 1) {
	case "X":
		return p.X - words[word]
	case "Y":
		return p.Y - words[word]
	case "IX":
		return p.X - base.To.X - words[word]
	case "IY":
		return p.Y - base.To.Y - words[word]
	case "PR":
		return p.Dist(pole) - words[word]
	case "IPR":
		return math.Abs(p.Dist(pole)) - math.Abs(base.To.Dist(pole)+words[word])
	case "PA":
		return angle(p.Sub(pole).Angle())
	case "IPA":
		return angle(base.To.Sub(pole).AngleTo(p.Sub(pole)))
	case "AN":
		return angle(c.Tangent(c.From).Angle())
	case "IAN":
		return angle(base.Tangent(base.To).AngleTo(c.Tangent(c.From)))
	case "LEN":
		return c.From.Dist(c.To) - words[word]
	case "R":
		return c.Radius() - words[word]
	case "DR":
		return math.Copysign(1, c.Sweep) - words[word]
	case "P1X", "P2X", "P3X":
		return beside(word[:2])
	case "D":
		return math.Abs(beside("PD")) - words[word]
	}
	return 0
}

var (
	lineWords = strings.Fields("X Y X Y IX IY PR PA IPR IPA AN AN IAN LEN P1X P2X D")
	arcWords  = slices.Concat(lineWords, strings.Fields("R R R CCA CCX CCY CCX CCY ICCX ICCY CCPR CCPA ICCPR ICCPA P3X"))
)

// dimension writes a word with its true value, and returns all the words that it added.
func (d drawing) dimension(random *rand.Rand, i int, word string) []string {
	curves, words, added := d.curves(d.turtle), d.Elements[i].Words, []string{word}
	if reference, ok := references[word]; ok && i > 0 && random.IntN(2) == 0 {
		words[reference], added = float64(1+random.IntN(i)), append(added, reference)
	}
	if word == "D" || word[0] == 'P' && word[len(word)-1] == 'X' {
		name, p := "PD", curves[i].From.Add(geom.Polar(20, random.Float64()*7))
		if word != "D" {
			name, p = word[:2], curves[i].Nearest(p)
		}
		words[name+"X"], words[name+"Y"], added = p.X, p.Y, append(added, name+"X", name+"Y")
		if word != "D" {
			return added
		}
	}
	words[word] = 0
	if words[word] = d.miss(curves, i, word); word == "CCA" {
		words[word] = geom.Degrees(math.Abs(curves[i].Sweep))
	}
	return added
}

// determine adds random words, each telling something new, until they leave no freedom.
func (d drawing) determine(random *rand.Rand) {
	freedom := 0
	for i, e := range d.Elements {
		if freedom++; !e.Tangent {
			freedom++
		}
		if e.Arc {
			if freedom++; random.IntN(8) > 0 {
				e.Words["DR"] = math.Copysign(1, d.turtle[3*i+2])
			}
		}
	}
	var basis [][]float64
	for len(basis) < freedom {
		i, word := d.unusedWord(random)
		added := d.dimension(random, i, word)
		gradient := d.gradient(i, word)
		whole := math.Sqrt(dot(gradient, gradient))
		for _, b := range basis {
			along := dot(gradient, b)
			for k := range b {
				gradient[k] -= along * b[k]
			}
		}
		if news := math.Sqrt(dot(gradient, gradient)); news > 0.05*whole+0.01 {
			for k := range gradient {
				gradient[k] /= news
			}
			basis = append(basis, gradient)
			continue
		}
		for _, name := range added {
			delete(d.Elements[i].Words, name)
		}
	}
}

func (d drawing) unusedWord(random *rand.Rand) (int, string) {
	for {
		i, choices := random.IntN(len(d.Elements)), lineWords
		if d.Elements[i].Arc {
			choices = arcWords
		}
		if word := choices[random.IntN(len(choices))]; !d.Elements[i].has(word) {
			return i, word
		}
	}
}

// gradient takes a radian as 30 mm.
func (d drawing) gradient(i int, word string) (gradient []float64) {
	for k := range d.turtle {
		moved := slices.Clone(d.turtle)
		moved[k] += []float64{1e-6, 30e-6, 1e-6}[k%3]
		gradient = append(gradient, d.miss(d.curves(moved), i, word)/30e-6)
	}
	return gradient
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
