package sinumerik_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/explain"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

func onDiscovery(t *testing.T, program string) *machine.Machine {
	t.Helper()
	const setup = `{"machine": "discovery-810d", "tools": [{"number": 1, "diameter": 10}], "stock": {"box": {"min": [0, 0, -30], "max": [100, 60, 0]}}}`
	m, err := trial.Job(t, setup, "T1 M6|S3000 M3|G0 X-10 Y10 Z5|"+program+"|M30").Machine(job.Options{Rays: 20_000, Unattended: true})
	require.NoError(t, err)
	return m
}

func TestBlocksAreExplained(t *testing.T) {
	for block, want := range map[string]string{
		"G2 X0 Y20 CR=10 F300":      "clockwise to X0 Y20 at 300 mm/min, along an arc of 90° with radius 10 mm and centre X0 Y10",
		"G1 G41 X=IC(2) F100":       "5 mm (T1 D1) to the left",
		"R1=2*3":                    "Stores 6 in R1.",
		"F90 CYCLE81(5,0,1,-1) M8":  "Runs CYCLE81: drilling and centring.",
		"IF 1>2 GOTOF NOWHERE ; no": "The condition is false.",
	} {
		m := onDiscovery(t, block)
		assert.Contains(t, assets.English.Say(explain.Of(m, m.Setup().Program).Block(stream.Place{File: "main.nc", Line: 4}).Does), want)
	}
}

func TestTheMistakeBehindACrashIsNamed(t *testing.T) {
	for program, want := range map[string]string{
		"Z-2 F300|X50":             explain.RapidInCut,
		"D0|X50|G1 Z-2 F300|X60":   explain.LengthOffsetMissing,
		"G1 Z-2 F300|G0 Z5|X9|Z-2": explain.RapidForFeed,
	} {
		m := onDiscovery(t, program)
		job.Run(m, 1, func() {})
		require.NotEmpty(t, m.Findings(), program)
		cause := explain.Cause(m, m.Setup().Program, m.Findings()[0])
		require.NotNil(t, cause, program)
		assert.NotContains(t, assets.English.Say(cause.Message), "H1", "this control has no H")
		assert.Equal(t, want, cause.Code, assets.English.Say(cause.Message))
	}
}

func TestTheArcRoundACornerKeepsTheFeed(t *testing.T) {
	assert.Equal(t, 100.0, milled(t, "G41 X10|Y10|X20").Only("arc").Last().Feed)
}
