package job_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/source"
	"cavaco/core/tool"
	"cavaco/internal/trial"
)

func TestFaultySetupsNameTheirCause(t *testing.T) {
	for setup, says := range map[string]string{
		`{"stok": 1}`: "stok",
		`{"tools": [{"number": 1, "diametre": 3}]}`:    "diametre",
		"{\n\"tools\": [,]}":                           "2",
		`{"tools": [{"number": 1, "diameter": null}]}`: "null",
		`{} {}`:                                      "1",
		`{"version": 2, "new": 1}`:                   "version 2",
		`{"machine": "haas"}`:                        "romi-d800",
		`{"tools": [{"number": "one"}]}`:             "tools.number",
		`{"tools": [{"number": 1}, {"number": 1}]}`:  "1",
		`{"tools": [{"number": 1, "shape": "x"}]}`:   "ball",
		`{"tools": [{"number": 1, "diameter": -1}]}`: "diameter",
		`{"parameters": {"9999": 1}}`:                "9999",
		`{"parameters": {"3401.0": 2}}`:              "3401.0",
		`{"limits": {"acceleration": 0}}`:            "acceleration",
		`{"work_offsets": {"G60": [0, 0, 0]}}`:       "G60",

		`{"stock": {"box": {"min": [0, 0], "max": [1, 1, 1]}}}`:       "stock.box.min",
		`{"stock": {"box": {"min": [0, 0, 0], "max": [9, 9, -9]}}}`:   "-9",
		`{"stock": {"box": {"min": [0, 0, 0], "max": [5000, 9, 9]}}}`: "5000",
	} {
		_, err := job.Prepare(job.Request{Program: &source.File{Name: "p", Text: "M30"}, Setup: &source.File{Name: "s.json", Text: setup}})
		require.Error(t, err, setup)
		assert.Contains(t, assets.English.Explain(err), "s.json", setup)
		assert.Contains(t, assets.English.Explain(err), says, setup)
	}
}

func TestToolsAndStockAreInferredWithAWarning(t *testing.T) {
	j := trial.Job(t, "", "T3 (FRESA TOPO D20)|M6|S900 M3|G0 X-15 Y0|G43 H3 Z-4|G1 X115 F500|G0 Z50|(BROCA D5)|T7 M6|M30")
	m, err := j.Machine(job.Options{Unattended: true})
	require.NoError(t, err)
	assert.Equal(t, []any{tool.Flat, 20.0, tool.Drill, 5.0}, []any{j.Tools[3].Shape, j.Tools[3].Diameter, j.Tools[7].Shape, j.Tools[7].Diameter})
	assert.Len(t, j.Assumptions, 3)
	require.Nil(t, job.Run(m, 1, func() {}))
	assert.Empty(t, m.Findings(), "the blank leaves room for the plunge")
	assert.Positive(t, m.Stock().Removed())
}

func TestTheSamplesAreSound(t *testing.T) {
	for name, id := range map[string]string{job.VisePart: "romi-d600", job.RotaryPart: "romi-d800", job.KlartextPart: "tnc-640"} {
		j, err := job.Prepare(job.Sample(name, id))
		require.NoError(t, err)
		m, err := j.Machine(job.Options{Unattended: true, Resolution: 1})
		require.NoError(t, err)
		require.Nil(t, job.Run(m, 1, func() {}))
		assert.Empty(t, m.Findings())
		assert.Empty(t, m.Warnings())
		assert.Empty(t, j.Assumptions)
	}
}

func TestASetUpMayWriteAWholeNumberWithAPoint(t *testing.T) {
	j := trial.Job(t, `{"version": 1.0, "tools": [{"number": 2.0, "name": "D10.0", "diameter": 10.05}]}`, "M30")
	assert.Equal(t, []any{"D10.0", 10.05}, []any{j.Tools[2].Name, j.Tools[2].Diameter})
}
