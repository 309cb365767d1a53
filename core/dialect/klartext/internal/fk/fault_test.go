package fk

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
)

func TestFaultsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"FL Q5":                                 "fk.unknown-word[Q]",
		"FL R5":                                 "fk.arc-only[R+5]",
		"FL X1 Y1; FC PAR1":                     "fk.line-only[PAR 1]",
		"FL P1X4":                               "fk.needs-word[P1X+4 P1Y]",
		"FL PDX4 PDY2":                          "fk.needs-word[PDX+4 D]",
		"FL X1 Y1; FL X5 RX1":                   "fk.needs-word[RX 1 IX]",
		"FL PR5":                                "fk.no-pole[PR+5]",
		"FC R0":                                 "fk.too-small[R+0 0.016]",
		"FC CCA400":                             "fk.range[CCA+400 -360 360]",
		"FC DR+ CCA-40":                         "fk.against-dr[CCA-40]",
		"FLT X5":                                "fk.no-heading[]",
		"FL X1 Y1; FL CLSD-":                    "fk.never-opened[]",
		"FL IX5 RX1":                            "fk.no-such-block[RX 1 64]",
		"FC DR+ CCX5 CCY0 X10; FL PAR1":         "fk.parallel-to-arc[PAR 1]",
		"FL X30 Y40 LEN50.1":                    "fk.contradiction[LEN+50.1 X+30 Y+40 (1) 0.1 0.016]",
		"FL X3 Y4; FC DR+ R7 CCX3 CCY9":         "fk.contradiction[Y+4 (1), CCY+9 R+7 (2) 2 0.016]",
		"FL AN0 X-5":                            "fk.backwards[1]",
		"FL X9 Y0; FCT DR- X20 Y5":              "fk.turns-other-way[2]",
		"FC DR+ CCX5 CCY0; FC DR+ R9 CCX5 CCY0": "fk.no-solution[2 CCX+5 CCY+0 DR+ R+9]",
		"FC DR+ CCX5 CCY0 X8; FSELECT 3":        "fk.no-such-solution[3 2]",
		"FL X3 Y4; FSELECT 2":                   "fk.no-such-solution[2 1]",
		"FPOL X5 Y5; FL PA0 X-2":                "fk.on-pole[1]",
		"FPOL X3 Y4; FL IPR-6 PA0":              "fk.negative-polar-radius[1]",
		"FC DR+ R5 CCX5 CCY0 X12; FSELECT 1":    "fk.contradiction[CCX+5 R+5 X+12 (1) 2 0.016]",
	} {
		section := listing(at(0, 0), text)
		result := Solve(section)
		if assert.NotNil(t, result.Fault, text) {
			assert.Equal(t, want, result.Fault.Error(), text)
			assert.True(t, result.Wrong, text)
			assert.Equal(t, len(section.Elements)-1, result.FaultAt, text)
		}
	}
}

func TestDegenerateSectionsAreRefused(t *testing.T) {
	for _, text := range []string{
		"FL X10 Y0; FCT X20 Y0", "FL X10 Y0; FCT DR+ X20 Y0", "FL X0 Y0", "FC DR+ CCX0 CCY0 X0 Y0",
		"FC DR+ R5 X0 Y0", "FC DR+ P1X1 P1Y1 X2 Y2", "FPOL X0 Y0; FL PR5 IPA10", "FL AN0; FL AN0 X9 Y0",
		"FC DR+ CCX5 CCY0; FCT DR+ CCX5 CCY0 X10",
	} {
		assert.NotNil(t, Solve(listing(at(0, 0), text)).Fault, text)
	}
	assert.NotNil(t, Solve(listing(at(math.NaN(), math.Inf(1)), "FL X1 Y1; FCT LEN4 R9; FL AN0 X50")).Fault)
}

func TestElementsBeforeAFaultStay(t *testing.T) {
	result := Solve(listing(at(0, 0), "FL X5 Y0; FL R3; FL X9 Y9"))
	assert.Equal(t, []Solved{{Fixed, []geom.Curve{{To: at(5, 0)}}}, {Status: Open}, {Status: Open}}, result.Elements)
}

// waves is a row of pulleys under a belt that crosses between each two.
func waves(pulleys int) Section {
	text := "FC DR- R15 CCX15 CCY0"
	for i := 1; i < pulleys; i++ {
		text += fmt.Sprintf("; FLT; FCT DR%c R15 CCX%d CCY0", "-+"[i%2], 15+50*i)
	}
	return listing(at(0, 0), text+fmt.Sprintf(" X%d", 50*pulleys-20))
}

func TestLongSections(t *testing.T) {
	result := Solve(waves(250))
	require.Nil(t, result.Fault)
	assert.InDelta(t, 0, result.Elements[497].Curves[0].To.Dist(at(15+50*249-9, -12)), 1e-6)

	// Each element is placed by the one after it.
	result = Solve(listing(at(0, 0), "FL"+strings.Repeat("; FL AN90 LEN2", 300)+" X7 Y700"))
	require.Nil(t, result.Fault)
	assert.InDelta(t, 0, result.Elements[0].Curves[0].To.Dist(at(7, 100)), 1e-6)

	result = Solve(listing(at(0, 0), "FL"+strings.Repeat("; FC DR+ R9 IX4 IY0", 300)))
	assert.NotNil(t, result.Fault)
	result = Solve(listing(at(0, 0), "FL X1 Y0"+strings.Repeat("; FC DR+ R9 IX4 IY0", 300)))
	assert.Equal(t, "fk.too-many", result.Fault.Key)
	assert.Equal(t, 1, result.Choice.After)
}

func TestNonsenseGivesAFaultOrFiniteCurves(t *testing.T) {
	names := slices.Sorted(maps.Keys(rules))
	numbers := []float64{0, 1, 1, 1, -1, 2, 10, 20, -10, 90, 180, 0.02, 99999, math.NaN()}
	for seed := range 10 * *drawings {
		random := rand.New(rand.NewPCG(uint64(seed), 4))
		d := randomDrawing(random, 1+seed%4)
		for _, e := range d.Elements {
			for range random.IntN(6) {
				name := names[random.IntN(len(names))]
				for _, word := range append([]string{name}, rules[name].needs...) {
					if e.Arc || !rules[name].arcOnly {
						e.Words[word] = numbers[random.IntN(len(numbers))]
					}
				}
			}
		}
		result := Solve(d.Section)
		for _, e := range result.Elements {
			require.True(t, e.Status == Fixed || result.Fault != nil, d)
			for _, c := range e.Curves {
				require.Less(t, c.Len()+c.To.Len()+c.Center.Len(), math.Inf(1), d)
			}
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	rounded := waves(13)
	for _, e := range rounded.Elements {
		if !e.Arc {
			e.Words["LEN"] = 40.002
		}
	}
	for name, section := range map[string]Section{
		"25 elements": waves(13), "499 elements": waves(250), "25 rounded": rounded,
		"25 open":  listing(at(0, 0), "FL"+strings.Repeat("; FCT DR+ R9; FLT LEN20", 12)),
		"301 open": listing(at(0, 0), "FL"+strings.Repeat("; FCT DR+ R9; FLT LEN20", 150)),
		"coupled":  listing(at(0, 0), linkage),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Solve(section)
			}
		})
	}
}
