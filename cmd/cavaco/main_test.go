package main

import (
	"bytes"
	"encoding/json"
	"image/png"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
)

// inFolder moves to a new folder with a slot's program and set-up, and with other
// files as name and text in turn.
func inFolder(t testing.TB, files ...string) {
	t.Chdir(t.TempDir())
	files = append(files,
		"slot.nc", "T1 M6\nS3000 M3\nG0 X-15 Y30\nG43 H1 Z-4\nG1 X95 F600\nM30\n",
		"slot.json", `{"tools": [{"number": 1, "diameter": 20}], "stock": {"box": {"min": [0, 0, -20], "max": [80, 60, 0]}}}`)
	for i := 0; i < len(files); i += 2 {
		require.NoError(t, os.WriteFile(files[i], []byte(files[i+1]), 0o600))
	}
}

func call(t *testing.T, line string) (status int, out, errors string) {
	var stdout, stderr strings.Builder
	status = (&console{t.Context(), &stdout, &stderr, assets.English, nil}).execute(strings.Fields(line))
	return status, stdout.String(), stderr.String()
}

func read(t testing.TB, name string) []byte {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return data
}

func TestTraceWritesJSONLines(t *testing.T) {
	inFolder(t)
	status, out, errors := call(t, "trace --setup slot.json slot.nc")
	assert.Equal(t, []any{0, ""}, []any{status, errors})
	assert.True(t, strings.HasSuffix(out, `{"op":"line","to":{"x":95,"y":30,"z":-4},"feed":600,"file":"slot.nc","line":5}`+"\n"+`{"op":"end","variables":{}}`+"\n"), out)
}

func TestRunWritesEveryOutput(t *testing.T) {
	inFolder(t)
	status, out, _ := call(t, "run --setup slot.json --json --stl p.stl --png p.png --samples p.csv slot.nc")
	require.Zero(t, status)
	var got result
	require.NoError(t, json.Unmarshal([]byte(out), &got))
	assert.InEpsilon(t, 80*20*4, got.Removed, 0.001)
	assert.Contains(t, out, `"alarm":null,"findings":[]`)

	rows := strings.Split(strings.TrimSpace(string(read(t, "p.csv"))), "\n")
	assert.Equal(t, "t,x,y,z", rows[0])
	assert.InDelta(t, got.CycleSeconds*1000+2, len(rows), 0.5)
	assert.True(t, strings.HasSuffix(rows[len(rows)-1], ",95.000000,30.000000,-4.000000"))
	assert.Zero(t, (len(read(t, "p.stl"))-84)%50)
	_, err := png.Decode(bytes.NewReader(read(t, "p.png")))
	assert.NoError(t, err)
}

func TestExitStatusAndCause(t *testing.T) {
	inFolder(t, "alarm.nc", "G2 X1\nM30", "crash.nc", "T1 M6\nG43 H1 X9 Y9\nZ-4\nM30", "slow.nc", "G4 X99999\nM30", "binary.nc", "\x7fELF\x02\x01")
	for line, want := range map[string]struct {
		status int
		says   string
	}{
		"trace alarm.nc":                  {1, "alarm.nc:1: alarm 011"},
		"--lang pt-BR trace alarm.nc":     {1, "alarme 011"},
		"run --setup slot.json crash.nc":  {1, "crash.nc:3: error rapid-into-stock"},
		"run --max-hours 0.01 slow.nc":    {1, "0.01"},
		"trace --max-blocks 2 slot.nc":    {1, "alarm limit"},
		"trace missing.nc":                {2, "missing.nc"},
		"trace binary.nc":                 {2, "binary.nc"},
		"trace --control haas slot.nc":    {2, "haas"},
		"run --resolution 0 slot.nc":      {2, "--resolution"},
		"run --resolution 0.001 slot.nc":  {2, "0.001"},
		"run --stl slot.nc slot.nc":       {2, "overwritten"},
		"run --stl nowhere/p.stl slot.nc": {2, "nowhere"},
		"polish":                          {2, "polish"},
		"serve":                           {2, "make build"},
	} {
		status, out, errors := call(t, line)
		assert.Equal(t, want.status, status, line)
		assert.Contains(t, out+errors, want.says, line)
	}
}

func TestRunGivesCausesAndWarnings(t *testing.T) {
	inFolder(t, "stopped.nc", "T1 M6\nG0 X-15 Y30\nG43 H1 Z-4\nG1 X95 F600\nM30\n", "air.nc", "T1 M6\nS3000 M3\nG0 X-15 Y30\nG43 H1 Z9\nG1 Z4 F600\nX95\nM30\n",
		"arc.nc", "G0 X0 Y0\nG2 X10 R5 F100\nX20\nM30\n")
	report := func(program string) (status int, got result) {
		status, out, _ := call(t, "run --json --setup slot.json "+program)
		require.NoError(t, json.Unmarshal([]byte(out), &got))
		return status, got
	}
	status, got := report("stopped.nc")
	require.Len(t, got.Findings, 1)
	assert.Equal(t, []any{1, 4, "stopped.nc", 1}, []any{status, got.Findings[0].Line, got.Findings[0].Cause.File, got.Findings[0].Cause.Line})
	_, text, _ := call(t, "run --setup slot.json stopped.nc")
	assert.Contains(t, text, "\n  cause, at stopped.nc:1: The change to T1")

	status, got = report("air.nc")
	require.Len(t, got.Findings, 1)
	assert.Equal(t, []any{0, "wrong-sign", "warning", 5}, []any{status, got.Findings[0].Kind, got.Findings[0].Severity, got.Findings[0].Line})

	_, got = report("arc.nc")
	assert.Equal(t, []any{"022", "arc-left-on"}, []any{got.Alarm.Code, got.Alarm.Cause.Kind})
}

func TestEveryCommandHasHelp(t *testing.T) {
	_, top, _ := call(t, "--help")
	commands := regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(top, -1)
	require.NotEmpty(t, commands)
	for _, command := range commands {
		status, out, _ := call(t, command[1]+" --help --lang pt-BR")
		assert.Zero(t, status)
		assert.NotRegexp(t, `help\.\w`, top+out)
	}
}

func TestOperatePrintsThePanel(t *testing.T) {
	inFolder(t, "keys", "// A tool, and a step.\r\npress MDI\npress prog\ntype T1 M6;S800 M4\npress EOB\npress insert\npress CycleStart\nwait idle\n"+
		"press EDIT\ntype O7\npress INSERT\npress INC JOG\npress X100\npress X-\npress POS\nsoftkey [ tudo ]\n")
	status, out, errors := call(t, "operate --machine romi-d600 --setup slot.json keys")
	require.Equal(t, []any{0, ""}, []any{status, errors})
	var got operated
	require.NoError(t, json.Unmarshal([]byte(out), &got))
	assert.Equal(t, []any{1, -800.0, axes{X: -0.1}, 339.9, map[string]string{"O0007": "O0007"}}, []any{got.Tool, got.Spindle, got.Machine, got.Work.X, got.Programs})
	assert.Contains(t, strings.Join(got.Screen, "\n"), "(MACHINE)")
}

func TestOperateNamesTheFaultyLine(t *testing.T) {
	for script, want := range map[string]struct {
		status int
		says   string
	}{
		"\npress TURBO":                 {2, `keys:2: The panel has no key "TURBO"`},
		"softkey MEDIR":                 {2, "MEDIR"},
		"kick X":                        {2, "kick"},
		"turn FEEDRATE OVERRIDE 900":    {2, "0–200"},
		"hold X- soon":                  {2, "soon"},
		"wait -1":                       {2, "-1"},
		"wheel 1.5":                     {2, "1.5"},
		"send ../secret":                {2, "secret"},
		"press EDIT\npress CYCLE START": {0, "keys:2: note: That needs the AUTO mode"},
		"press EMERGENCY STOP":          {1, `"code":"emergency"`},

		"press MDI\ntype N1 GOTO1;\npress INSERT\npress CYCLE START\nwait idle": {1, "9000 blocks"},
	} {
		inFolder(t, "keys", script)
		status, out, errors := call(t, "operate --max-blocks 9000 keys")
		assert.Equal(t, want.status, status, script)
		assert.Contains(t, out+errors, want.says, script)
	}
}
