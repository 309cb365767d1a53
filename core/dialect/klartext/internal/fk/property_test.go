package fk

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/core/geom"
	"cavaco/core/message"
)

var drawings = flag.Int("drawings", 200, "how many random contours each property is tried on")

// contours pages through every choice, as a student could.
func contours(section Section) (all [][]geom.Curve, refusals []string) {
	result := Solve(section)
	switch {
	case result.Fault == nil:
		return [][]geom.Curve{fixedCurves(result)}, nil
	case result.Choice == nil:
		return nil, []string{result.Fault.Key}
	}
	section.Elements = slices.Clone(section.Elements)
	for n := range result.Choice.Options {
		section.Elements[result.Choice.After].Select = n + 1
		more, refused := contours(section)
		all, refusals = append(all, more...), append(refusals, refused...)
	}
	return all, refusals
}

// atOnce lists the solutions of the last stage, which is quicker than paging.
func atOnce(section Section) (all [][]geom.Curve, refusals []string) {
	s, last := newSystem(section), stage{solutions: []solution{{values: values{1}}}}
	for range section.Elements {
		var fault *message.Message
		if last, fault = s.advance(last); fault != nil {
			return contours(section)
		}
	}
	for _, one := range last.solutions {
		var curves []geom.Curve
		for i := range section.Elements {
			if curve, complete := s.curve(one.values, i); complete {
				curves = append(curves, curve)
			}
		}
		if len(curves) == len(section.Elements) {
			all = append(all, curves)
		}
	}
	return all, nil
}

func fixedCurves(result Result) (curves []geom.Curve) {
	for _, e := range result.Elements {
		curves = append(curves, e.Curves[0])
	}
	return curves
}

func (d drawing) String() string {
	text := fmt.Sprint(d.Start, d.Heading, *d.Elements[0].Pole)
	for _, e := range d.Elements {
		text += "\n" + map[bool]string{false: "FL", true: "FC"}[e.Arc] + map[bool]string{true: "T"}[e.Tangent]
		for _, word := range e.names() {
			text += " " + e.spell(word)
		}
	}
	return text
}

// verify requires every solution to be a contour that meets the words, and one to be the drawing.
func (d drawing) verify(t *testing.T, seed int, slack float64, solve func(Section) ([][]geom.Curve, []string)) {
	t.Helper()
	all, refusals := solve(d.Section)
	for _, curves := range all {
		from, heading := d.Start, d.Heading
		for i, c := range curves {
			worst, what := c.From.Dist(from), "start"
			note := func(name string, miss float64) {
				if math.Abs(miss) > worst {
					worst, what = math.Abs(miss), name
				}
			}
			if d.Elements[i].Tangent {
				note("tangent", geom.Degrees(heading.AngleTo(c.Tangent(from))))
			}
			if c.IsArc() {
				note("radius", 16*(c.To.Dist(c.Center)-c.Radius()))
			}
			for _, word := range d.Elements[i].names() {
				note(word, d.miss(curves, i, word))
			}
			assert.LessOrEqual(t, worst, 0.0165, "seed %d, block %d, %s: %v", seed, i+1, what, d)
			from, heading = c.To, c.Tangent(c.To)
		}
	}
	found := slices.ContainsFunc(all, func(curves []geom.Curve) bool {
		return slices.EqualFunc(curves, d.curves(d.turtle), func(a, b geom.Curve) bool {
			return max(a.To.Dist(b.To), a.Center.Dist(b.Center), math.Abs(a.Sweep-b.Sweep)) < slack
		})
	})
	assert.True(t, found, "seed %d: not among %d solutions [%s]: %v", seed, len(all), strings.Join(refusals, " "), d)
}

func TestSufficientWordsGiveTheDrawing(t *testing.T) {
	for seed := range *drawings {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		d := randomDrawing(random, 1+seed%5)
		d.determine(random)
		d.verify(t, seed, 0.001, atOnce)
	}
}

func TestSurplusRoundedWordsGiveTheDrawing(t *testing.T) {
	for seed := range *drawings {
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		d := randomDrawing(random, 1+seed%6)
		d.determine(random)
		for range 2 * len(d.Elements) {
			i, word := d.unusedWord(random)
			d.dimension(random, i, word)
		}
		for _, e := range d.Elements {
			for word, value := range e.Words {
				e.Words[word] = math.Round(value*1000) / 1000
			}
		}
		d.verify(t, seed, 0.2, contours)
	}
}

func TestOneWordTooFewIsRefused(t *testing.T) {
	for seed := range *drawings {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		d := randomDrawing(random, 1+seed%4)
		d.determine(random)
		for _, e := range d.Elements {
			if i := slices.IndexFunc(strings.Fields("X Y PR PA AN LEN R CCA CCX CCY"), e.has); i >= 0 {
				delete(e.Words, strings.Fields("X Y PR PA AN LEN R CCA CCX CCY")[i])
				assert.NotNil(t, Solve(d.Section).Fault, "seed %d: %v", seed, d)
				break
			}
		}
	}
}
