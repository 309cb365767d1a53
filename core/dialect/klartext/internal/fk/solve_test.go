package fk

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
)

func requireEnds(t *testing.T, section Section, within float64, ends ...geom.Vec2) []geom.Curve {
	t.Helper()
	result := Solve(section)
	require.Nil(t, result.Fault)
	curves := fixedCurves(result)
	require.Len(t, curves, len(ends))
	for i, end := range ends {
		assert.InDelta(t, 0, curves[i].To.Dist(end), within, "block %d ends at %v, not %v", i+1, curves[i].To, end)
	}
	return curves
}

func TestContoursFromTheOrigin(t *testing.T) {
	root3 := math.Sqrt(3)
	for text, ends := range map[string][]geom.Vec2{
		"FL X10 AN45; FL LEN5 IAN45; FL IX-3 IY4":                       {at(10, 10), at(10, 15), at(7, 19)},
		"FL AN0; FL AN90 X30 Y20":                                       {at(30, 0), at(30, 20)},
		"FL AN0; FL IX5 IY5; FL IX5 IY-2; FL AN90 X40 Y9":               {at(30, 0), at(35, 5), at(40, 3), at(40, 9)},
		"FL AN0; FCT DR+ R5; FLT AN90 X30 Y20":                          {at(25, 0), at(30, 5), at(30, 20)},
		"FL AN0 LEN10; FCT X20 Y-10":                                    {at(10, 0), at(20, -10)},
		"FC AN0 DR+ R10 CCA60":                                          {at(5*root3, 5)},
		"FC AN0 R10 CCA-90":                                             {at(10, -10)},
		"FC DR- CCA90 X10 Y10; FLT LEN5":                                {at(10, 10), at(15, 10)},
		"FC DR- P1X2 P1Y4 P2X8 P2Y4 P3X9 P3Y3 X10":                      {at(10, 0)},
		"FL P1X3 P1Y4 Y20":                                              {at(15, 20)},
		"FL AN0; FL P1X0 P1Y-10 P2X40 P2Y30 Y5":                         {at(10, 0), at(15, 5)},
		"FPOL X10 Y0; FL PR10 PA90; FL IPR5 IPA-90":                     {at(10, 10), at(25, 0)},
		"FPOL X0 Y0; FL IPR10 PA90; FL PA45 AN0":                        {at(0, 10), at(10, 10)},
		"FPOL X0 Y0; FL X6 Y8; FL X0 Y30; FL IPR10 RPR1 IPA90 RPA1":     {at(6, 8), at(0, 30), at(-16, 12)},
		"FL X5 Y0; FL X9 Y7; FL IX1 RX1 IY1 RY2; FL IAN90 RAN1 LEN2":    {at(5, 0), at(9, 7), at(6, 8), at(6, 10)},
		"FL X5 Y1; FL X20 Y0; FC DR+ ICCX15 RCCX1 ICCY4 RCCY1 CCA180":   {at(5, 1), at(20, 0), at(20, 10)},
		"FL X20 Y0; FL AN90; FL AN180 PAR1 DP8 X0":                      {at(20, 0), at(20, 8), at(0, 8)},
		"FL CLSD+ AN0 LEN40; FL AN90 LEN30; FL CLSD-":                   {at(40, 0), at(40, 30), at(0, 0)},
		"FL CLSD+ AN0 LEN40; FCT DR+ R10; FLT AN180; FCT DR+ R10 CLSD-": {at(40, 0), at(40, 20), at(0, 20), at(0, 0)},
		// A belt that crosses between pulleys of 15 mm, 50 mm apart, runs at 3 in 4.
		"FC DR- CCX15 CCY0; FLT; FCT DR+ R15 CCX65 CCY0 X80": {at(24, 12), at(56, -12), at(80, 0)},
		// Only the last block tells the direction of the first.
		"FL LEN10; FCT DR+ R5 CCA90; FLT LEN7 AN180": {at(0, 10), at(-5, 15), at(-12, 15)},
	} {
		t.Run(text, func(t *testing.T) { requireEnds(t, listing(at(0, 0), text), 1e-6, ends...) })
	}
}

func TestAnArcThatEndsAtItsStartIsAWholeCircle(t *testing.T) {
	for _, text := range []string{"FC DR- CCX8 CCY2 X3 Y2", "FC DR- CCX8 CCY2 CCA0", "FC DR- CCX8 CCY2 CCA360"} {
		assert.InDelta(t, -2*math.Pi, requireEnds(t, listing(at(3, 2), text), 1e-6, at(3, 2))[0].Sweep, 1e-9, text)
	}
}

func TestMovesBeforeTheSectionCount(t *testing.T) {
	section := listing(at(10, 10), "FLT LEN5; FL IAN90 RAN90 IX7 RX91; FL PAR91 DP7 IY-6 AN-90")
	section.Heading = at(0, 1)
	section.Earlier = map[int]geom.Curve{
		90: {From: at(0, 9), To: at(0, 0)},
		91: {From: at(10, 0), To: at(10, 10)},
	}
	requireEnds(t, section, 1e-6, at(10, 15), at(17, 15), at(17, 9))
}

// Four bars of known length between two known points, with every angle between them known,
// turn as one: no element can be placed before the others.
func TestElementsThatOnlyHoldTogether(t *testing.T) {
	requireEnds(t, listing(at(0, 0), "FL LEN10; FL IAN90 LEN10; FL IAN-90 LEN20; FL IAN90 LEN30 X-40 Y30"), 1e-6,
		at(0, 10), at(-10, 10), at(-10, 30), at(-40, 30))
}

// linkage is a four-bar linkage with a point of its coupler on a line: a sixth-degree problem.
const linkage = "FL LEN10; FL LEN20 X20; FL IAN90 LEN5; FL LEN10 X26 Y23"

func TestElementsThatNoConstructionPlaces(t *testing.T) {
	all, _ := contours(listing(at(0, 0), linkage))
	assert.True(t, slices.ContainsFunc(all, func(c []geom.Curve) bool {
		return c[0].To.Dist(at(0, 10))+c[1].To.Dist(at(20, 10))+c[2].To.Dist(at(20, 15)) < 1e-6
	}), all)
}

func TestALongRunOfIncrementsSlidesAsOne(t *testing.T) {
	result := Solve(listing(at(0, 0), "FL AN0"+strings.Repeat("; FL IX1 IY2", 30)+"; FL AN90 X50 Y99"))
	require.Nil(t, result.Fault)
	assert.InDelta(t, 20, result.Elements[0].Curves[0].To.X, 1e-6)
}

func TestRoundedDataAreReconciled(t *testing.T) {
	// The circles are 28.284 mm apart, and their radii add up to 28.28.
	curves := requireEnds(t, listing(at(-10, 0), "FC DR- R10 CCX0 CCY0; FCT DR+ R18.28 CCX20 CCY20 X38.28 Y20"), 0.005,
		at(math.Sqrt(50), math.Sqrt(50)), at(38.28, 20))
	assert.InDelta(t, 0, curves[0].Tangent(curves[0].To).AngleTo(curves[1].Tangent(curves[1].From)), 1e-6)
	assert.InDelta(t, 0, curves[1].To.Dist(at(38.28, 20)), 1e-4, "an end point gives way last")
}

func TestFSELECTNumbersTheSolutions(t *testing.T) {
	for text, ends := range map[string][]geom.Vec2{
		"FL AN0; FC DR+ R5 CCX20 CCY3 X20 Y8":          {at(24, 0), at(16, 0)},
		"FC DR+ CCX5 CCY0 X8":                          {at(8, 4), at(8, -4)},
		"FL X9 Y0; FL AN90 LEN5; FL PAR1 LEN4":         {at(13, 5), at(5, 5)},
		"FC DR- CCX5 CCY0; FL AN90 PDX5 PDY0 D3":       {at(8, 4), at(8, -4), at(2, 4), at(2, -4)},
		"FL X0 Y20; FL AN0; FL AN-90 PDX30 PDY0 D4 Y0": {at(26, 20), at(34, 20)},
	} {
		section := listing(at(0, 0), text)
		result := Solve(section)
		require.NotNil(t, result.Choice, text)
		assert.Equal(t, "fk.several", result.Fault.Key, text)
		assert.False(t, result.Wrong, text)
		assert.Equal(t, Several, result.Elements[result.FaultAt].Status, text)
		require.Len(t, result.Choice.Options, len(ends), text)
		for n, end := range ends {
			section.Elements[result.Choice.After].Select = n + 1
			chosen := Solve(section).Elements[result.FaultAt]
			require.Equal(t, Fixed, chosen.Status, text)
			assert.InDelta(t, 0, chosen.Curves[0].To.Dist(end), 1e-6, "%s: FSELECT %d", text, n+1)
			assert.Contains(t, result.Choice.Options[n], chosen.Curves[0], text)
		}
	}
}

func TestALateFSELECTSettlesAllThatWaits(t *testing.T) {
	const text = "FL AN0; FC DR+ R5 CCX20 CCY3 X20 Y8; FL X0 Y30; FC DR+ CCX5 CCY30 X8; FSELECT "
	requireEnds(t, listing(at(0, 0), text+"2"), 1e-6, at(24, 0), at(20, 8), at(0, 30), at(8, 26))
	requireEnds(t, listing(at(0, 0), text+"3"), 1e-6, at(16, 0), at(20, 8), at(0, 30), at(8, 34))
}

func TestALaterBlockMakesFSELECTNeedless(t *testing.T) {
	requireEnds(t, listing(at(0, 0), "FC DR+ CCX5 CCY0 X8; FL AN90 X8 Y0"), 1e-6, at(8, -4), at(8, 0))
}

func TestOpenElementsAreSketched(t *testing.T) {
	result := Solve(listing(at(0, 0), "FL X5 Y0; FL AN90; FL; FC DR- R4 CCX30 CCY9; FL; FL AN0 P1X0 P1Y50"))
	assert.Equal(t, []any{"fk.end-unknown", 1, false}, []any{result.Fault.Key, result.FaultAt, result.Wrong})
	assert.Equal(t, Fixed, result.Elements[0].Status)
	assert.InDelta(t, 0, result.Elements[1].Curves[0].To.Dist(at(5, 20)), 1e-9)
	assert.Equal(t, Solved{Status: Open}, result.Elements[2])
	assert.Equal(t, Solved{Open, []geom.Curve{{From: at(34, 9), To: at(34, 9), Center: at(30, 9), Sweep: -2 * math.Pi}}}, result.Elements[3])
	assert.InDelta(t, 50, result.Elements[5].Curves[0].From.Y, 1e-9)
}
