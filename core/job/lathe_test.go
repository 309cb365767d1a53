package job_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/internal/trial"
)

// The jaws take 30 mm of this bar, so they begin at Z-50, and reach to Ø104. The chuck's face is at Z-95.
const bar = `{"machine": "skt-802d", "stock": {"cylinder": {"axis": "z", "diameter": 40, "from": -80, "to": 0}, "grip": 30, "material": "aluminium"}, "tools": [
	{"number": 1, "shape": "turn"}, {"number": 2, "shape": "groove", "flute_length": 12}, {"number": 3, "shape": "thread"},
	{"number": 4, "shape": "drill", "diameter": 16, "flute_length": 60}, {"number": 5, "shape": "turn", "orientation": 2, "nose_radius": 0.4}]}`

const drilled = "T4|G0 X0 Z2|G1 Z-30|G0 Z2|X150 Z100|"

func turn(t *testing.T, setup, blocks string) (*job.Job, *machine.Machine) {
	t.Helper()
	j := trial.Job(t, setup, "G18 DIAMON G54|T1 D1|G95 S1000 M3 F0.2|"+blocks+"|M30")
	m, err := j.Machine(job.Options{Unattended: true})
	require.NoError(t, err)
	require.Nil(t, job.Run(m, 0.1, func() {}))
	return j, m
}

// radii are where the material begins and ends at a Z, from the axis outwards.
func radii(m *machine.Machine, z float64) (found []float64) {
	ends := trial.Material(m, geom.X, geom.Vec{Z: z})
	return append(found, ends[len(ends)/2:]...)
}

func TestTheLatheCutsWhatIsProgrammed(t *testing.T) {
	_, m := turn(t, bar, "G0 X36 Z2|G1 Z-40|X42|G0 X150 Z100|T2|G0 X42 Z-36|G1 X30 F0.08|G0 X42|X150 Z100|F0.2|"+drilled+"T5|G0 X19 Z2|G1 Z-15|X15.6|G0 Z2")
	assert.Empty(t, m.Findings())
	for z, want := range map[float64][]float64{-5: {9.5, 18}, -20: {8, 18}, -32.9: {18}, -33.1: {15}, -35.9: {15}, -36.1: {18}, -40.01: {20}} {
		assert.InDeltaSlice(t, want, radii(m, z), 0.001, z)
	}
}

// The nose's centre is off the tip by its radius both ways, so at 45° it stays (√2 - 1) radii short.
func TestATaperNeedsCompensation(t *testing.T) {
	for word, short := range map[string]float64{"G40": (math.Sqrt2 - 1) * 0.8, "G42": 0} {
		_, m := turn(t, bar, "G0 X26 Z6|G1 "+word+" X28 Z2|X44 Z-6|G40 X50")
		assert.InDeltaSlice(t, []float64{18 + short*math.Sqrt2}, radii(m, -2), 0.002, word)
	}
}

func TestEachCrashOfALatheIsFound(t *testing.T) {
	for _, c := range []struct{ kind, name, hits, misses string }{
		{machine.FixtureCollision, "jaws", "G0 X38 Z2|G1 Z-50.5", "G0 X38 Z2|G1 Z-49.5"},
		{machine.FixtureCollision, "jaws", "G0 X102 Z2|Z-60", "G0 X106 Z2|Z-60"},
		{machine.FixtureCollision, "chuck", "G0 X120 Z2|Z-96", "G0 X120 Z2|Z-90"},
		{machine.RapidIntoStock, "", "G0 X39 Z2|Z-10", "G0 X40.1 Z2|Z-10"},
		{machine.SpindleStopped, "", "M5|G94 F100|G0 X39 Z2|G1 Z-10", "G94 F100|G0 X39 Z2|G1 Z-10"},
		{machine.RapidIntoStock, "", "T2|G0 X42 Z-20|G1 X30 F0.08|G0 X150 Z100", "T2|G0 X42 Z-20|G1 X30 F0.08|G0 X42|X150 Z100"},
		{machine.ShankContact, "", "T2|G0 X42 Z-20|G1 X14 F0.08", "T2|G0 X42 Z-20|G1 X18 F0.08"},
		{machine.ShankContact, "", drilled + "T5|G0 X15.8 Z2|G1 Z-15|X13", drilled + "T5|G0 X15.8 Z2|G1 Z-15|X15.4"},
		{machine.ToolOverload, "axis", "T4|G0 X2 Z2|G1 Z-10", "T4|G0 X0 Z2|G1 Z-10"},
		{machine.ToolOverload, "", "G0 X24 Z2|G1 Z-20 F2", "G0 X34 Z2|G1 Z-20 F0.3"},
	} {
		_, m := turn(t, bar, c.hits)
		if assert.NotEmpty(t, m.Findings(), c.hits) {
			assert.Equal(t, c.kind, m.Findings()[0].Code, c.hits)
			assert.Contains(t, assets.English.Say(m.Findings()[0].Message), c.name, c.hits)
		}
		_, m = turn(t, bar, c.misses)
		assert.Empty(t, m.Findings(), c.misses)
	}
}

// By Kienzle, mild steel takes 1500 f^0.75 N for each mm of the chip: 2520 at 2 mm a turn, and 890 at 0.5.
func TestAChipTooThickBreaksTheInsertButASkimDoesNot(t *testing.T) {
	steel := strings.Replace(bar, "aluminium", "mild-steel", 1)
	for blocks, breaks := range map[string]bool{"G0 X36 Z2|G1 Z-20 F2": true, "G0 X36 Z2|G1 Z-20 F0.5": false, "G0 X39.8 Z2|G1 Z-20 F2": false} {
		_, m := turn(t, steel, "S300|"+blocks)
		assert.Equal(t, breaks, slices.ContainsFunc(m.Findings(), func(n machine.Note) bool { return n.Code == machine.ToolOverload }), blocks)
	}
}

// A turn takes 2πr / v, so from r₁ to r₂ at f for each turn takes π (r₁² - r₂²) / (v f).
func TestTheSpindleFollowsTheDiameter(t *testing.T) {
	seconds := func(limit int, to float64) float64 {
		_, m := turn(t, bar, fmt.Sprintf("G96 S100 LIMS=%d F0.1|G0 X200 Z5|G4 F3|G1 X%g", limit, to))
		return float64(m.Clock()) / 1000
	}
	assert.InEpsilon(t, 60*math.Pi*(80*80-20*20)/(100_000*0.1), seconds(4000, 40)-seconds(4000, 160), 0.005)
	assert.InEpsilon(t, 60*20/(300*0.1), seconds(300, 20)-seconds(300, 60), 0.005, "LIMS holds below Ø106")
}

func TestThePassesOfAThreadMeet(t *testing.T) {
	passes := "T3|"
	for _, x := range []string{"39.4", "38.9", "38.5"} {
		passes += "G0 X44 Z6|X" + x + "|G33 Z-20 K2|G0 X44|"
	}
	_, m := turn(t, bar, passes+"G0 Z6|X39.6|G33 Z-20 K2 SF=180|G0 X44")
	assert.Empty(t, m.Findings())
	for z := -4.0; z > -18; z -= 2 {
		assert.Less(t, radii(m, z)[0], 19.4, z)
		assert.InDelta(t, 19.85, radii(m, z-1)[0], 0.06, "half a turn later is half a pitch on")
		assert.InDelta(t, 20, radii(m, z-0.7)[0], 0.001, z)
	}
}

func TestEndForEndKeepsTheFirstCuts(t *testing.T) {
	j, m := turn(t, bar, "G0 X36 Z2|G1 Z-40|X42")
	next, err := j.TurnedOver(new(j.Draft()), m.Stock(), geom.X)
	require.NoError(t, err)
	_, m = turn(t, next.Text, "G0 X38 Z2|G1 Z-10|X42")
	assert.Empty(t, m.Findings())
	for z, want := range map[float64]float64{-5: 19, -39.9: 20, -41: 18, -79: 18} {
		assert.InDeltaSlice(t, []float64{want}, radii(m, z), 0.001, z)
	}
}

func TestABarIsMadeUpFromThePath(t *testing.T) {
	j, m := turn(t, "", "G0 X56 Z2|G1 Z-30|X62|G0 Z2|X52|G1 Z-20|X62")
	assert.Empty(t, m.Findings())
	assert.True(t, j.Profile.Lathe)
	assert.InDeltaSlice(t, []float64{26}, radii(m, -10), 0.001)
	assert.InDeltaSlice(t, []float64{28}, radii(m, -25), 0.001)
	assert.Greater(t, radii(m, -31)[0], 28.0)
}
